//! Recomputes the items and glyphs in a window of the text.
//!
//! The window starts and ends with graphemes whose items do not change. New glyphs are joined to
//! the old ones as at the edges of a line (see `shape::splice`): at a seam, with a margin of glyphs
//! on which both must agree.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_shape::internal::EditGlyph;

use super::change::{Change, has_many_unused_styles};
use crate::paragraph::analyze::Analysis;
use crate::paragraph::analyze::atoms::{Atom, Kind};
use crate::paragraph::analyze::characters::is_mark;
use crate::paragraph::fonts::{self, Callback, FallbackAnswer, FontPicker, Item, Items, Shifts};
use crate::paragraph::shape::annotations::MarkKey;
use crate::paragraph::shape::glyphs::{index_of, offset};
use crate::paragraph::shape::splice::{self, Edge, Margin};
use crate::paragraph::shape::{Excerpt, Shaped, fit_fonts};
use crate::paragraph::style::{Source, Uses};
use crate::{FontId, Glyph, ShapeError, Shaper};

/// How many margins each attempt skips. If no attempt agrees, the whole item is reshaped.
const MARGINS_PASSED: [usize; 4] = [0, 1, 4, 16];

/// Describes how a paragraph changed, so that its lines can be updated.
pub(super) struct Update {
    /// The part of the new text whose items or glyphs may differ.
    pub dirty: Range<usize>,
    /// How far the offsets, item indexes and glyph indexes after `dirty` have moved.
    pub bytes: isize,
    pub items: isize,
    pub glyphs: isize,
}

/// Whether updating a window can be enough. It cannot if features or the caller's breaks are tied
/// to offsets.
pub(super) fn can_be_local(old: &Shaped, new: &Source, has_callback: bool) -> bool {
    let mut styles = [&new.spans.base].into_iter().chain(&*new.spans.others);
    !old.items.is_empty()
        && !new.text.is_empty()
        && old.analysis.own_breaks.is_none()
        && old.fallbacks.has_callback == has_callback
        && !old.annotations.has_own_answers
        && !has_many_unused_styles(&new.spans)
        && !styles.any(|style| style.features.as_ref().is_some_and(|own| own.has_ranges()))
}

/// Updates a paragraph that already has its new source. Gives up if the change affects text outside
/// the window.
pub(super) fn update(
    paragraph: &mut Shaped,
    old: &Source,
    atoms: &[Atom],
    change: &Change<'_>,
    mut window: Range<usize>,
    mut callback: Option<&mut Callback<'_>>,
    shaper: &mut Shaper,
) -> Result<Option<Update>, ShapeError> {
    let (facts, bytes) = (Facts::of(paragraph, old), change.growth());
    paragraph.analysis = Analysis::new(&paragraph.source, atoms, None);
    if paragraph.source.settings.cell_width.is_some() {
        // Fallback fonts are shrunk an item at a time, and no item spans a hard break.
        let ends = atoms.iter().filter(|atom| atom.kind == Kind::HardBreak).map(|atom| atom.end);
        let start = ends.take_while(|&end| end <= window.start).last().unwrap_or(0);
        window =
            start..paragraph.analysis.hard_end(window.end - 1).unwrap_or(paragraph.text().len());
    }
    let window =
        Window { old: window.start..window.end.wrapping_add_signed(-bytes), new: window, bytes };
    let Some(items) = find_items(paragraph, atoms, &window, callback.as_deref_mut(), shaper) else {
        return Ok(None);
    };
    let update = replace_items(paragraph, old, items, &window, shaper)?;

    let (rubies, has_own_answers) =
        paragraph.add_signs(paragraph.source.rubies.within(&window.new), callback, shaper)?;
    paragraph.annotations.rubies.splice(old.rubies.within(&window.old), rubies);
    paragraph.shifts = Shifts::new(&paragraph.items, &paragraph.source.spans);
    Ok((!has_own_answers && facts == Facts::of(paragraph, &paragraph.source)).then_some(update))
}

/// The part of the text that is itemized again, before the change and after it.
struct Window {
    old: Range<usize>,
    new: Range<usize>,
    /// How many bytes longer the window has become.
    bytes: isize,
}

/// Returns the window's items, or `None` if the fallback callback now answers differently there.
fn find_items(
    Shaped { source, fallbacks, .. }: &mut Shaped,
    atoms: &[Atom],
    Window { old, new, bytes }: &Window,
    callback: Option<&mut Callback<'_>>,
    shaper: &mut Shaper,
) -> Option<Items> {
    if fallbacks.has_callback && fallbacks.companion != fonts::companion(atoms) {
        return None;
    }
    let [earlier, later] =
        [old.start, old.end].map(|at| fallbacks.answers.partition_point(|own| own.offset < at));
    let callback = callback.map(|own| own as _);
    let mut picker =
        FontPicker::new(&source.text, callback, fallbacks.companion, &fallbacks.answers[..earlier]);
    let [first, last] =
        [new.start, new.end - 1].map(|at| atoms.partition_point(|atom| atom.end <= at));
    let items = fonts::itemize(source, &atoms[first..=last], new.clone(), &mut picker, shaper);
    let answers = picker.answers;
    if answers.len() != later - earlier
        || !answers.iter().zip(&fallbacks.answers[earlier..]).all(is_same_answer)
    {
        return None;
    }
    fallbacks.answers[later..]
        .iter_mut()
        .for_each(|own| own.offset = own.offset.wrapping_add_signed(*bytes));
    fallbacks.answers.splice(earlier..later, answers);
    Some(items)
}

/// Shapes the window's `new` items, and replaces the old items and glyphs with them.
fn replace_items(
    Shaped { source, items, glyphs, .. }: &mut Shaped,
    old: &Source,
    mut new: Items,
    &Window { old: ref old_window, new: ref window, bytes }: &Window,
    shaper: &mut Shaper,
) -> Result<Update, ShapeError> {
    // The window's first and last items extend outside it, as the old ones did.
    let first = items.partition_point(|item| item.range.end <= window.start);
    let last = items.partition_point(|item| item.range.end < old_window.end);
    let (count, outer) = (new.len(), [items[first].range.clone(), items[last].range.clone()]);
    if outer[0].start < window.start {
        (new[0].range.start, new[0].script) = (outer[0].start, items[first].script);
    }
    new[count - 1].range.end = outer[1].end.wrapping_add_signed(bytes);
    fit_fonts(source, &mut new, shaper)?;

    let has_mark = |text: &str| text.chars().skip(1).any(is_mark);
    let marks_stay = first == last
        && count == 1
        && has_mark(&old.text[old_window.clone()]) == has_mark(&source.text[window.clone()]);
    // A mark anywhere in a run changes how the whole run is normalized.
    let is_kept = |old_range: &Range<usize>, item: &Item| {
        marks_stay
            || has_mark(&old.text[old_range.clone()]) == has_mark(&source.text[item.range.clone()])
    };
    let index = |at| index_of(glyphs, at);
    let mut kept =
        [index(outer[0].start)..index(window.start), index(old_window.end)..index(outer[1].end)];
    let stale = kept[0].start..kept[1].end;
    for (side, item) in [&new[0], &new[count - 1]].into_iter().enumerate() {
        kept[side].end = if kept[side].is_empty() || is_kept(&outer[side], item) {
            kept[side].end
        } else {
            kept[side].start
        };
    }
    move_clusters(&mut glyphs[kept[1].start..], bytes);
    let changed = kept[0].start + index_of(&glyphs[kept[0].start..kept[1].start], window.start)
        ..kept[1].start;
    let (mut replaced, own) = shape_items(source, &new, glyphs, kept, stale, shaper)?;
    let own = without_equal_ends(&own, glyphs, &mut replaced, changed, window);

    // The clusters on either side may have lost or gained glyphs.
    let start = glyphs[..replaced.start].last().map_or(0, offset).min(window.start);
    let rest = &glyphs[replaced.end..];
    let end =
        rest.iter().map(offset).find(|&next| next > offset(&rest[0])).unwrap_or(source.text.len());
    let dirty = start..end.max(window.end);
    let update = Update {
        dirty,
        bytes,
        items: count as isize - (last + 1 - first) as isize,
        glyphs: own.len() as isize - replaced.len() as isize,
    };
    glyphs.splice(replaced, own.iter().copied());
    for Item { range, .. } in &mut items[last + 1..] {
        *range = range.start.wrapping_add_signed(bytes)..range.end.wrapping_add_signed(bytes);
    }
    let mut all = core::mem::take(items).into_vec();
    all.splice(first..=last, new);
    *items = Items::from_vec(all);

    Ok(update)
}

/// The properties of a paragraph that all of its lines depend on.
#[derive(PartialEq)]
struct Facts {
    shifts: Shifts,
    signs: BTreeSet<(&'static str, FontId, u32)>,
    stacks_rightward: bool,
    marks: Vec<(MarkKey, Option<(FontId, u32)>)>,
    uses: Uses,
}

impl Facts {
    fn of(paragraph: &Shaped, source: &Source) -> Self {
        let signs = paragraph
            .fallbacks
            .signs
            .0
            .values()
            .map(|(text, font, index)| (*text, font.id(), *index));
        let marks = paragraph.annotations.marks.iter();
        Self {
            shifts: paragraph.shifts.clone(),
            signs: signs.collect(),
            stacks_rightward: paragraph.analysis.stacks_rightward,
            marks: marks
                .map(|(&key, own)| {
                    (key, own.runs.first().map(|(item, _)| (item.font.id(), item.font_index)))
                })
                .collect(),
            // Leave this out: East Asian spacing has no effect on text without such characters.
            uses: Uses { east_asian: false, ..source.uses },
        }
    }
}

/// Trims from the new glyphs, and from `replaced`, the glyphs outside the window that did not
/// change. `changed` is the range of the window's old glyphs.
fn without_equal_ends<'a>(
    new: &'a [Glyph],
    old: &[Glyph],
    replaced: &mut Range<usize>,
    changed: Range<usize>,
    window: &Range<usize>,
) -> &'a [Glyph] {
    let head = new.iter().zip(&old[replaced.start..changed.start]);
    let head = head.take_while(|&(new, old)| new == old && offset(new) < window.start).count();
    let tail = new[head..].iter().rev().zip(old[changed.end..replaced.end].iter().rev());
    let tail = tail.take_while(|(new, old)| new == old).count();
    *replaced = replaced.start + head..replaced.end - tail;
    &new[head..new.len() - tail]
}

fn is_same_answer((a, b): (&FallbackAnswer, &FallbackAnswer)) -> bool {
    let facts = |own: &FallbackAnswer| (own.font.source.id(), own.script, own.is_used);
    facts(a) == facts(b) && a.style.shapes_like(&b.style)
}

pub(super) fn move_clusters(glyphs: &mut [Glyph], bytes: isize) {
    if bytes != 0 {
        glyphs
            .iter_mut()
            .for_each(|glyph| glyph.set_cluster(glyph.cluster().wrapping_add_signed(bytes as i32)));
    }
}

/// Returns the range of `stale` glyphs to remove, and the new glyphs of `items`. The first item may
/// reuse some of the glyphs `kept[0]`, and the last item some of `kept[1]`.
fn shape_items(
    source: &Source,
    items: &[Item],
    old: &[Glyph],
    kept: [Range<usize>; 2],
    mut stale: Range<usize>,
    shaper: &mut Shaper,
) -> Result<(Range<usize>, Vec<Glyph>), ShapeError> {
    let mut glyphs = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let own = [(0, 0), (1, items.len() - 1)]
            .map(|(side, at)| if index == at { kept[side].clone() } else { 0..0 });
        let whole = Excerpt::whole(source, item);
        match shape_middle(&whole, old, own, shaper)? {
            Some(([before, after], middle)) => {
                stale = before.map_or(stale.start, |own| own.seam)
                    ..after.map_or(stale.end, |own| own.seam);
                glyphs.extend(middle);
            }
            None => whole.shape_item(shaper, &mut glyphs)?,
        }
    }
    Ok((stale, glyphs))
}

/// The margins before and after some new glyphs, and those glyphs.
type Middle = ([Option<Margin>; 2], Vec<Glyph>);

/// Reshapes the part of an item between a margin before the window and a margin after it.
fn shape_middle(
    whole: &Excerpt<'_>,
    old: &[Glyph],
    [before, after]: [Range<usize>; 2],
    shaper: &mut Shaper,
) -> Result<Option<Middle>, ShapeError> {
    if before.is_empty() && after.is_empty() || whole.item.kind != Kind::Text {
        return Ok(None);
    }
    let locality = splice::locality(whole, shaper);
    let Some(reach) = locality.reach().filter(|_| locality.flags_every_cut()) else {
        return Ok(None);
    };
    let mut sides = [(before, Edge::End), (after, Edge::Start)]
        .map(|(free, edge)| splice::margins(old, free, edge, reach, &whole.item.font));
    for passed in MARGINS_PASSED {
        let margins @ [before, after] = sides.each_mut().map(|side| side.nth(passed));
        let limit =
            |margin: Option<Margin>, edge| margin.map_or(edge, |own| offset(&old[own.limit]));
        let window = whole.part(limit(before, whole.start)..limit(after, whole.end()));
        if window.text.len() == whole.text.len() {
            break;
        }
        if splice::normalizes_alike(window.text, &splice::locality(whole, shaper)) {
            let mut glyphs = window.shape(shaper)?;
            if [after, before].into_iter().flatten().all(|margin| margin.trim(old, &mut glyphs)) {
                return Ok(Some((margins, glyphs)));
            }
        }
    }
    Ok(None)
}
