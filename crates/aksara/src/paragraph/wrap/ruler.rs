//! Measures a paragraph once, for wrapping at any width.
//!
//! A position is the advance of all that comes before an offset in the text, with nothing for tabs.

use alloc::vec::Vec;

use aksara_unicode::internal::JoiningType;

use crate::paragraph::atoms::Kind;
use crate::paragraph::characters::{
    SOFT_HYPHEN, content_length, is_mark, is_see_through, nearest_joiner,
};
use crate::paragraph::item::{advance, index_of};
use crate::paragraph::splice::is_seam;
use crate::paragraph::{BreakKind, Shaped, spacing};

#[derive(Debug)]
pub(in crate::paragraph) struct Ruler {
    pub words: Vec<Word>,
    /// The offset and the position of each.
    pub tabs: Vec<(usize, i64)>,
    /// The letter spacing before each offset that has some.
    gaps: Vec<(usize, i32)>,
}

/// The text up to a place where a line may end.
#[derive(Clone, Copy, Debug)]
pub(in crate::paragraph) struct Word {
    pub end: usize,
    /// The position at which the next word starts.
    pub position: i64,
    /// The position before its trailing spaces, or after its hyphen.
    pub reach: i64,
    pub content_end: usize,
    /// The index in its item of the next glyph, if a break here changes neither side.
    pub clean_cut: Option<u32>,
    /// The index of the first word from this one on that must end its line.
    pub last: u32,
    pub is_hyphenated: bool,
}

impl Ruler {
    pub fn new(paragraph: &Shaped) -> Self {
        let mut ruler = Self { words: Vec::new(), tabs: Vec::new(), gaps: gaps(paragraph) };
        let mut pen = ruler.pen(paragraph, 0, 0);
        let tabs = paragraph.items.iter().filter(|item| item.kind == Kind::Tab);
        ruler.tabs = tabs.map(|tab| (tab.range.start, pen.end_at(tab.range.start))).collect();
        ruler.words = find_words(paragraph, ruler.pen(paragraph, 0, 0));
        ruler
    }

    /// A pen at `offset`, where a line would start at `position`.
    pub(super) fn pen<'a>(
        &'a self,
        paragraph: &'a Shaped,
        offset: usize,
        position: i64,
    ) -> Pen<'a> {
        let gaps = &self.gaps[self.gaps.partition_point(|&(at, _)| at <= offset)..];
        Pen { gaps, position, ..Pen::plain(paragraph, offset) }
    }
}

/// Moves forward over the paragraph's own glyphs.
pub(super) struct Pen<'a> {
    paragraph: &'a Shaped,
    item: usize,
    glyph: usize,
    gaps: &'a [(usize, i32)],
    position: i64,
}

impl<'a> Pen<'a> {
    /// A pen that counts from `offset`, for a paragraph with no letter spacing.
    pub fn plain(paragraph: &'a Shaped, offset: usize) -> Self {
        let item = paragraph.item_at(offset);
        let glyph = paragraph
            .items
            .get(item)
            .map_or(0, |item| index_of(&item.glyphs, offset - item.range.start));
        Self { paragraph, item, glyph, gaps: &[], position: 0 }
    }

    /// The position of the end of a line that stops at `offset`.
    #[inline]
    pub fn end_at(&mut self, offset: usize) -> i64 {
        while let Some((&(_, gap), rest)) =
            self.gaps.split_first().filter(|(gap, _)| gap.0 < offset)
        {
            (self.position, self.gaps) = (self.position + i64::from(gap), rest);
        }
        while let Some(item) =
            self.paragraph.items.get(self.item).filter(|item| item.range.start < offset)
        {
            let limit = offset - item.range.start;
            for glyph in
                item.glyphs[self.glyph..].iter().take_while(|g| (g.cluster() as usize) < limit)
            {
                (self.position, self.glyph) = (self.position + advance(glyph), self.glyph + 1);
            }
            if offset < item.range.end {
                break;
            }
            self.position +=
                self.paragraph.object(item).map_or(0, |object| object.size.width.into());
            (self.item, self.glyph) = (self.item + 1, 0);
        }
        self.position
    }

    /// The position of the start of a line that starts at `offset`.
    #[inline]
    pub fn start_at(&mut self, offset: usize) -> i64 {
        let position = self.end_at(offset);
        position + self.gaps.first().filter(|gap| gap.0 == offset).map_or(0, |gap| gap.1.into())
    }

    /// The index of the glyph that the pen is at, if it starts at `offset` and a cut there is safe.
    #[inline]
    fn seam(&self, offset: usize) -> Option<u32> {
        let item = self.paragraph.items.get(self.item).filter(|item| item.level == item.base)?;
        let starts_here =
            item.range.start + item.glyphs.get(self.glyph)?.cluster() as usize == offset;
        (starts_here && is_seam(&item.glyphs, self.glyph)).then_some(self.glyph as u32)
    }
}

/// The letter spacing as it would be if all the text ran one way.
fn gaps(paragraph: &Shaped) -> Vec<(usize, i32)> {
    let items = paragraph.items.iter().enumerate().filter(|_| paragraph.has_letter_spacing);
    let mut units = items.flat_map(|(index, item)| {
        spacing::units(paragraph, (index, item), item.range.clone(), item.level, &item.glyphs)
    });
    let Some(mut previous) = units.next() else { return Vec::new() };
    let gap = |unit| {
        let before = core::mem::replace(&mut previous, unit);
        (unit.start, spacing::letter_gap(&before, &unit))
    };
    units.map(gap).filter(|&(_, gap)| gap != 0).collect()
}

fn find_words(paragraph: &Shaped, mut pen: Pen<'_>) -> Vec<Word> {
    let (text, breaks) = (&*paragraph.text, paragraph.breaks());
    let (mut words, mut start, mut unended) = (Vec::<Word>::with_capacity(breaks.len()), 0, 0);
    let (mut content_end, mut content_position) = (0, 0);
    for opportunity in breaks.iter() {
        let (end, is_hyphenated) =
            (opportunity.offset(), opportunity.kind() == BreakKind::Hyphenated);
        let hyphen = is_hyphenated
            .then(|| paragraph.hyphen_width(&paragraph.items[paragraph.item_at(end - 1)]));
        // A hyphen needs letters before it, and a font that has it.
        if hyphen.is_some_and(|width| {
            width.is_none() || text[start..end].chars().all(|c| c == SOFT_HYPHEN)
        }) {
            continue;
        }
        let length = content_length(&text[start..end]);
        let goes_on_hanging =
            || content_end < start && text[start..start + length].chars().all(is_see_through);
        if length > 0 && !goes_on_hanging() {
            content_end = start + length;
            content_position = pen.end_at(content_end);
        }
        let (reach, position) =
            (content_position + hyphen.flatten().map_or(0, i64::from), pen.start_at(end));
        let is_plain = !is_hyphenated && !paragraph.has_letter_spacing && has_no_context(text, end);
        let clean_cut = pen.seam(end).filter(|_| is_plain);
        words.push(Word { end, position, reach, content_end, clean_cut, last: 0, is_hyphenated });
        if opportunity.kind() == BreakKind::Mandatory {
            let last = words.len() - 1;
            words[unended..].iter_mut().for_each(|word| word.last = last as u32);
            unended = last + 1;
        }
        start = end;
    }
    words
}

/// Whether the text on neither side of `offset` is shaped differently for the other's being there.
#[inline]
fn has_no_context(text: &str, offset: usize) -> bool {
    let (before, after) = text.split_at(offset);
    nearest_joiner(before.chars().rev()) == JoiningType::NonJoining
        && !before.ends_with(SOFT_HYPHEN)
        && !after.starts_with(is_mark)
}

/// Estimates the lengths of longer and longer lines from one start.
pub(super) struct Tape<'a> {
    paragraph: &'a Shaped,
    /// The tabs not yet passed.
    tabs: &'a [(usize, i64)],
    /// The position at which the line would have started, had its tabs no width.
    origin: i64,
    indent: i64,
    /// A length that is far too long for a line. A word can have any number of tabs beyond it.
    horizon: i64,
}

impl<'a> Tape<'a> {
    pub fn new(
        paragraph: &'a Shaped,
        ruler: &'a Ruler,
        start: super::Start,
        room: super::Room,
    ) -> Self {
        let tabs = &ruler.tabs[ruler.tabs.partition_point(|&(tab, _)| tab < start.offset)..];
        let margin = if tabs.is_empty() { 0 } else { paragraph.spans.at(start.offset).size };
        let horizon = room.width.saturating_add(margin.max(0).into());
        Self { paragraph, tabs, origin: start.position, indent: room.indent, horizon }
    }

    /// The length up to `end`, which is at `position`.
    #[inline]
    pub fn measure(&mut self, end: usize, position: i64) -> i64 {
        while let Some((&(_, tab), rest)) = self.tabs.split_first().filter(|(tab, _)| tab.0 < end) {
            let stop =
                self.paragraph.tab_stops.after(self.indent + tab - self.origin) - self.indent;
            if stop > self.horizon {
                return stop;
            }
            (self.origin, self.tabs) = (tab - stop, rest);
        }
        position - self.origin
    }
}
