//! Measures a paragraph once, for wrapping at any width.

use alloc::vec;
use alloc::vec::Vec;

use aksara_unicode::internal::JoiningType;
use unicode_linebreak::{BreakOpportunity, linebreaks};

use super::Shaped;
use super::atoms::Kind;
use super::characters::{SOFT_HYPHEN, boundary_from, hangs, is_mark, nearest_joiner};
use super::item::advance;
use super::splice::is_seam;

#[derive(Debug)]
pub(super) struct Ruler {
    /// For each offset, the advance of the clusters that start before it, with nothing for tabs.
    pub positions: Vec<i64>,
    pub words: Vec<Word>,
    pub tabs: Vec<usize>,
}

/// The text up to a place where a line may end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Word {
    pub end: usize,
    /// The position before its trailing spaces, or after its hyphen.
    pub reach: i64,
    pub content_end: usize,
    /// The index in its item of the next glyph, if a break here changes neither side.
    pub clean_cut: Option<u32>,
    /// The index of the first word from this one on that must end its line.
    pub last: usize,
}

impl Ruler {
    pub fn new(paragraph: &Shaped) -> Self {
        let length = paragraph.text.len();
        let (mut positions, mut tabs) = (vec![0; length + 1], Vec::new());
        let mut seams = vec![None; length + 1];
        for item in &paragraph.items {
            tabs.extend((item.kind == Kind::Tab).then_some(item.range.start));
            for (index, glyph) in item.glyphs.iter().enumerate() {
                let offset = item.range.start + glyph.cluster() as usize;
                positions[offset + 1] += advance(glyph);
                if item.level == item.base && is_seam(&item.glyphs, index) {
                    seams[offset] = Some(index as u32);
                }
            }
        }
        let mut sum = 0;
        for position in &mut positions {
            sum += *position;
            *position = sum;
        }
        Self { words: find_words(paragraph, &positions, &seams), positions, tabs }
    }
}

fn find_words(paragraph: &Shaped, positions: &[i64], seams: &[Option<u32>]) -> Vec<Word> {
    let text = &*paragraph.text;
    let (mut words, mut start, mut unended) = (Vec::<Word>::new(), 0, 0);
    // The end of the last grapheme that was looked at, which may hold many opportunities.
    let mut boundary = 0;
    for (end, opportunity) in linebreaks(text) {
        let may_cut_grapheme =
            text[end..].starts_with(|c: char| !c.is_ascii()) || !text[..end].ends_with(' ');
        if may_cut_grapheme && end > boundary {
            boundary = boundary_from(text, start.max(boundary), end);
        }
        if end == start || may_cut_grapheme && end < boundary {
            continue;
        }
        let content_end = start + text[start..end].trim_end_matches(hangs).len();
        let content_end = words
            .last()
            .filter(|_| content_end == start)
            .map_or(content_end, |word| word.content_end);
        let hyphen = text[..end].ends_with(SOFT_HYPHEN).then(|| {
            let item = &paragraph.items[paragraph.item_at(end - 1)];
            let glyph = item.font.glyph(paragraph.hyphen(item, end)?)?;
            Some(i64::from(item.font.shaping().h_advance(glyph)))
        });
        let reach = positions[content_end] + hyphen.flatten().unwrap_or(0);
        let clean_cut = seams[end].filter(|_| hyphen.is_none() && has_no_context(text, end));
        words.push(Word { end, reach, content_end, clean_cut, last: 0 });
        if opportunity == BreakOpportunity::Mandatory {
            let last = words.len() - 1;
            words[unended..].iter_mut().for_each(|word| word.last = last);
            unended = last + 1;
        }
        start = end;
    }
    words
}

/// Whether the text on neither side of `offset` is shaped differently for the other's being there.
fn has_no_context(text: &str, offset: usize) -> bool {
    let (before, after) = text.split_at(offset);
    nearest_joiner(before.chars().rev()) == JoiningType::NonJoining && !after.starts_with(is_mark)
}
