//! Recomputes the atoms around a change, and finds the text whose level or script has changed.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::internal::Properties;

use super::enclosures;
use crate::Script;
use crate::paragraph::analyze::atoms::{self, Atom, is_strong};
use crate::paragraph::analyze::characters::is_hard_break;
use crate::paragraph::analyze::graphemes::grapheme_at;
use crate::paragraph::analyze::resolve;
use crate::paragraph::style::Source;

/// Updates the atoms of the old text to match `source`. Returns the range that must be itemized
/// again.
pub(super) fn update(
    atoms: &mut Vec<Atom>,
    source: &Source,
    changed: Range<usize>,
    growth: isize,
) -> Range<usize> {
    let text = &*source.text;
    let (start, last) = (anchor_before(text, changed.start), anchor_after(text, changed.end));
    // A phrase may stop at a mark, so the window ends with the anchor's first character.
    let end = match text[last..].chars().next() {
        Some(letter) if !is_hard_break(letter) => last + letter.len_utf8(),
        _ => grapheme_at(text, last).end,
    };
    let first = atoms.partition_point(|atom| atom.end <= start);
    let last = atoms.partition_point(|atom| atom.end < end.wrapping_add_signed(-growth));
    let mut new = atoms::split(source, start..end);
    atoms[last..].iter_mut().for_each(|atom| atom.end = atom.end.wrapping_add_signed(growth));
    new.last_mut().into_iter().for_each(|atom| atom.end = atoms[last].end);

    // The window's first and last atoms extend beyond it. Save their old traits for comparison.
    let (old_traits, base) = ([traits(&atoms[first]), traits(&atoms[last])], atoms[first].base);
    let (last, Range { start: from, end: to }, keeps_base) = splice(atoms, first..last + 1, &new);
    let mut before: Vec<_> = atoms[from..to].iter().map(traits).collect();
    resolve(source, &mut atoms[from..to], keeps_base.then_some(base));
    before[first - from] = old_traits[0];
    let has_changed = |before: &[_], index: usize| before[index - from] != traits(&atoms[index]);
    let earliest = (from..=first).find(|&index| has_changed(&before, index));
    before[last - from] = old_traits[1];
    let latest = (last..to).rfind(|&index| has_changed(&before, index));
    let start = earliest.map_or(start, |index| {
        anchor_before(text, atoms[..index].last().map_or(0, |atom| atom.end))
    });
    let last_start = latest.map(|index| anchor_after(text, atoms[index].end));
    start..grapheme_at(text, last_start.unwrap_or(end - 1)).end
}

/// Replaces the atoms at the indexes `old` with `new`. Returns the index of the last new atom, the
/// range of atoms whose level or script may change, and whether their base level is unchanged.
fn splice(atoms: &mut Vec<Atom>, old: Range<usize>, new: &[Atom]) -> (usize, Range<usize>, bool) {
    let from =
        atoms[..old.start].iter().rposition(Atom::ends_paragraph).map_or(0, |index| index + 1);
    let rest = &atoms[old.end - 1..];
    let to = old.end - 1
        + rest.iter().position(Atom::ends_paragraph).map_or(rest.len(), |index| index + 1);
    let (window, after) = (old.start - from..old.start - from + new.len(), to - old.end);
    // The first letter of a paragraph decides its direction.
    let is_inside =
        [&atoms[old.clone()], new].iter().all(|own| !own.iter().any(Atom::ends_paragraph))
            && old.start > 0;
    let delimiters = |own: &[Atom]| {
        Vec::from_iter(own.iter().filter(|own| enclosures::is_delimiter(own)).map(|own| own.first))
    };
    let mut old_enclosures = Vec::new();
    if is_inside && delimiters(&atoms[old.clone()]) != delimiters(new) {
        let moved = |index: usize, inside| match index {
            _ if index <= window.start => index,
            _ if index + from >= old.end => index + new.len() - old.len(),
            _ => inside,
        };
        let found = enclosures::find(&atoms[from..to]).into_iter();
        old_enclosures
            .extend(found.map(|own| moved(own.start, window.start)..moved(own.end, window.end)));
        // Enclosures that had an end in the window now overlap.
        old_enclosures.dedup_by(|next: &mut Range<usize>, own| {
            let overlaps = next.start < own.end;
            own.end = if overlaps { next.end } else { own.end };
            overlaps
        });
    }
    atoms.splice(old, new.iter().copied());
    let paragraph = &atoms[from..from + window.end + after];
    let part = enclosures::widen(
        paragraph,
        window.clone(),
        [&enclosures::find(paragraph), &old_enclosures],
    );
    let keeps_base = is_inside && paragraph[part.start].is_phrase();
    let part = if keeps_base { part } else { 0..paragraph.len() };
    (from + window.end - 1, from + part.start..from + part.end, keeps_base)
}

fn traits(atom: &Atom) -> impl Copy + PartialEq + use<> {
    (atom.level, atom.base, atom.script)
}

/// Whether a grapheme that starts with this character is an *anchor*. An anchor's script,
/// direction, font and orientation do not depend on its neighbours, and it stops them from
/// affecting each other.
fn is_anchor(character: char) -> bool {
    is_hard_break(character)
        || is_strong(character) && Properties::of(character).script() != Script::COMMON
}

/// Returns the start of the second anchor before `offset`, or the start of the text. The nearest
/// anchor will not do, because the change may add to its grapheme.
fn anchor_before(text: &str, offset: usize) -> usize {
    let mut start = offset;
    let starts = core::iter::from_fn(|| {
        start = grapheme_at(text, text[..start].rfind(is_anchor)?).start;
        Some(start)
    });
    starts.filter(|&start| text[start..].starts_with(is_anchor)).nth(1).unwrap_or(0)
}

/// Returns the start of the second anchor at or after `offset`, or the end of the text.
fn anchor_after(text: &str, offset: usize) -> usize {
    let mut end = offset;
    let starts = core::iter::from_fn(|| {
        let grapheme = grapheme_at(text, end + text[end..].find(is_anchor)?);
        end = grapheme.end;
        Some(grapheme.start)
    });
    starts
        .filter(|&start| start >= offset && text[start..].starts_with(is_anchor))
        .nth(1)
        .unwrap_or(text.len())
}
