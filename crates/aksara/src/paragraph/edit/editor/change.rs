//! What an edit does to the text, its spans and its objects.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use crate::paragraph::error::{ParagraphError, check_range};
use crate::paragraph::style::{
    InlineObject, Objects, Placed, Source, Spans, Style, StyleId, share_features,
};

/// New text or a new style for one part of the text.
pub(super) struct Change<'a> {
    /// In the old text. It cuts no object.
    pub range: Range<usize>,
    pub text: Option<&'a str>,
    style: Option<&'a Style>,
    object: Option<InlineObject>,
}

impl<'a> Change<'a> {
    pub fn new(
        source: &Source,
        range: Range<usize>,
        text: &'a str,
    ) -> Result<Self, ParagraphError> {
        check_range(source.given_text(), &range)?;
        let cut = |offset| source.objects.at(offset).filter(|object| object.range.start < offset);
        let start = cut(range.start).map_or(range.start, |object| object.range.start);
        let end = cut(range.end).map_or(range.end, |object| object.range.end);
        Ok(Self { range: start..end, text: Some(text), style: None, object: None })
    }

    pub fn of_object(
        source: &Source,
        range: Range<usize>,
        object: InlineObject,
    ) -> Result<Self, ParagraphError> {
        if !object.has_size() {
            return Err(ParagraphError::InvalidObject(range));
        }
        Ok(Self { object: Some(object), ..Self::new(source, range, "\u{FFFC}")? })
    }

    pub fn of_style(
        source: &Source,
        range: Range<usize>,
        style: &'a Style,
    ) -> Result<Self, ParagraphError> {
        if style.fonts.is_empty() {
            return Err(ParagraphError::NoFonts);
        }
        Ok(Self { text: None, style: Some(style), ..Self::new(source, range, "")? })
    }

    /// Where the changed part is in the new text.
    pub fn new_range(&self) -> Range<usize> {
        self.range.start..self.text.map_or(self.range.end, |text| self.range.start + text.len())
    }

    /// How many bytes longer the text gets.
    pub fn growth(&self) -> isize {
        self.new_range().end as isize - self.range.end as isize
    }

    /// Where an offset of the old text is in the new. One in replaced text goes to the end of the new.
    pub fn moved(&self, offset: usize) -> usize {
        match offset <= self.range.start || self.text.is_none() {
            true => offset,
            false => offset.max(self.range.end).wrapping_add_signed(self.growth()),
        }
    }

    /// Where a part of the old text is in the new, unless the change replaces some of it.
    pub fn moved_whole(&self, part: Range<usize>) -> Option<Range<usize>> {
        if self.text.is_none() || part.end <= self.range.start {
            return Some(part);
        }
        let moved = |offset: usize| offset.wrapping_add_signed(self.growth());
        (part.start >= self.range.end).then(|| moved(part.start)..moved(part.end))
    }

    pub fn apply_to(&self, old: &Source) -> Result<Source, ParagraphError> {
        let (given, Range { start, end }) = (old.given_text(), self.range.clone());
        self.text.into_iter().try_for_each(Source::check_length)?;
        let text =
            [&given[..start], self.text.unwrap_or(&given[start..end]), &given[end..]].concat();
        Source::check_length(&text)?;
        Ok(Source::new(
            text,
            self.spans(&old.spans),
            self.objects(&old.objects),
            old.settings.clone(),
        ))
    }

    fn objects(&self, old: &Objects) -> Objects {
        let kept =
            |own: &Placed| Some(Placed { range: self.moved_whole(own.range.clone())?, ..*own });
        let mut objects: Vec<_> = old.0.iter().filter_map(kept).collect();
        if let Some(size) = self.object {
            let index = old.0.iter().map(|own| own.index + 1).max().unwrap_or(0);
            let place = objects.partition_point(|own| own.range.end <= self.range.start);
            objects.insert(place, Placed { range: self.new_range(), size, index });
        }
        Objects(objects)
    }

    fn spans(&self, old: &Spans) -> Spans {
        let (Range { start, end }, new_end) = (self.range.clone(), self.new_range().end);
        let mut spans = Spans {
            base: old.base.clone(),
            others: old.others.clone(),
            stretches: Default::default(),
        };
        let neighbour =
            old.from(if start == end { start.saturating_sub(1) } else { start }).first();
        let id = match self.style {
            Some(style) => add_style(&mut spans, style),
            None => neighbour.map_or(StyleId(0), |&(_, id)| id),
        };
        let before = old.within(&(0..start)).iter().map(|&(end, id)| (end.min(start), id));
        let after =
            old.from(end).iter().map(|&(end, id)| (end.wrapping_add_signed(self.growth()), id));
        for (end, id) in before.chain([(new_end, id)]).chain(after) {
            match spans.stretches.last_mut() {
                Some(last) if last.1 == id => last.0 = end,
                last if last.as_ref().map_or(0, |last| last.0) == end => {}
                _ => spans.stretches.push((end, id)),
            }
        }
        spans
    }
}

/// The number of a style among those of `spans`, to which it is added if it is new.
fn add_style(spans: &mut Spans, style: &Style) -> StyleId {
    let mut styles = Vec::from_iter(spans.others.iter().chain([style]).cloned());
    share_features(&mut spans.base, &mut styles);
    let new = &styles[styles.len() - 1];
    let first = [&spans.base].into_iter().chain(&styles).position(|own| is_same(own, new));
    let index = first.unwrap_or(styles.len());
    if index == styles.len() {
        spans.others = styles.into();
    }
    StyleId(index as u32)
}

fn is_same(a: &Style, b: &Style) -> bool {
    let rest = |s: &Style| {
        let breaking = (s.line_break, s.word_break, s.overflow_wrap);
        #[cfg(feature = "hyphenation")]
        let breaking = (breaking, s.wants_hyphens);
        (breaking, s.color, s.is_underlined, s.is_struck_out, s.user_value)
    };
    a.shapes_like(b) && rest(a) == rest(b)
}

/// Whether so many styles are out of use that it is time to drop them.
pub(super) fn is_cluttered(spans: &Spans) -> bool {
    spans.others.len() > 2 * spans.stretches.len() + 256
}

/// The source without the styles that no text has.
pub(super) fn compacted(mut source: Source) -> Source {
    let (old, mut numbers, mut kept) = (source.spans.clone(), BTreeMap::new(), Vec::new());
    for (_, id) in source.spans.stretches.iter_mut().filter(|(_, id)| id.0 != 0) {
        *id = *numbers.entry(*id).or_insert_with(|| {
            kept.push(old.style(*id).clone());
            StyleId(kept.len() as u32)
        });
    }
    source.spans.others = kept.into();
    source
}
