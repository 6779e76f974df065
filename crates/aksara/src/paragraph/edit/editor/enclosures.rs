//! Finds *enclosures*: text inside paired brackets or bidi controls. An edit inside one can change
//! the direction or script of text far away.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::internal::{PairedBracket, paired_bracket};

use crate::paragraph::analyze::atoms::{Atom, Kind};

/// The bidirectional algorithm stops pairing brackets a little deeper than this.
const DEEPEST: usize = 60;

/// Whether an atom can open or close an enclosure.
pub(super) fn is_delimiter(atom: &Atom) -> bool {
    paired_bracket(atom.first).is_some() || confuses_pairs(atom)
}

/// Whether bidi resolution and script resolution might pair brackets differently after this atom.
fn confuses_pairs(atom: &Atom) -> bool {
    let is_formatting = matches!(atom.first, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    is_formatting || matches!(atom.first, '\u{2329}' | '\u{232A}') || atom.kind == Kind::HardBreak
}

/// Returns the range of atoms in each outermost pair of brackets of a paragraph, in order. From the
/// first point where pairing is uncertain, the rest of the paragraph counts as one enclosure.
pub(super) fn find(atoms: &[Atom]) -> Vec<Range<usize>> {
    let (mut open, mut found) = (Vec::<(char, usize)>::new(), Vec::<Range<usize>>::new());
    let mut enclose = |range: Range<usize>| {
        found.truncate(found.partition_point(|inner| inner.start < range.start));
        found.push(range);
    };
    for (index, atom) in atoms.iter().enumerate().filter(|(_, atom)| !atom.is_phrase()) {
        if open.len() >= DEEPEST || confuses_pairs(atom) && !atom.ends_paragraph() {
            enclose(open.first().map_or(index, |&(_, start)| start)..atoms.len());
            break;
        }
        match paired_bracket(atom.first) {
            Some(PairedBracket::Open(closer)) => open.push((closer, index)),
            Some(_)
                if let Some(depth) = open.iter().rposition(|&(closer, _)| closer == atom.first) =>
            {
                enclose(open[depth].1..index + 1);
                open.truncate(depth);
            }
            _ => {}
        }
    }
    found
}

/// Widens a range of atoms until each end is at a phrase or at the paragraph's edge, and it cuts no
/// enclosure in either list.
pub(super) fn widen(
    atoms: &[Atom],
    mut range: Range<usize>,
    lists: [&[Range<usize>]; 2],
) -> Range<usize> {
    loop {
        let start = atoms[..=range.start].iter().rposition(Atom::is_phrase).unwrap_or(0);
        let end = atoms[range.end - 1..]
            .iter()
            .position(Atom::is_phrase)
            .map_or(atoms.len(), |count| range.end + count);
        let around = |index: usize| {
            let own = lists.map(|list| list.get(list.partition_point(|own| own.end <= index)));
            own.into_iter().flatten().filter(move |own| own.start <= index)
        };
        let wider = around(start).fold(start, |start, own| own.start.min(start))
            ..around(end - 1).fold(end, |end, own| own.end.max(end));
        if wider == range {
            return range;
        }
        range = wider;
    }
}
