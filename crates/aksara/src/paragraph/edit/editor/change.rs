//! Applies an edit to the text, its spans and its objects.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use crate::paragraph::analyze::graphemes::grapheme_at;
use crate::paragraph::error::{ParagraphError, check_range};
use crate::paragraph::style::{
    InlineObject, Objects, Placed, Rubies, Ruby, Source, Spans, Style, StyleId, share_features,
};

/// New text, a new style or new ruby for one range of the text.
pub(super) struct Change<'a> {
    /// A range of the old text. It never ends inside an object.
    pub range: Range<usize>,
    pub text: Option<&'a str>,
    style: Option<&'a Style>,
    object: Option<InlineObject>,
    /// New ruby for the range. An empty string only removes the old ruby.
    ruby: Option<&'a str>,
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
        Ok(Self { range: start..end, text: Some(text), style: None, object: None, ruby: None })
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

    pub fn of_ruby(
        source: &Source,
        range: Range<usize>,
        text: &'a str,
    ) -> Result<Self, ParagraphError> {
        let (ruby, given) = (Ruby { range: range.clone(), text: text.into() }, source.given_text());
        if !text.is_empty()
            && !ruby.is_valid(given, &source.objects, |edge| grapheme_at(given, edge).start == edge)
        {
            return Err(ParagraphError::InvalidRuby(range));
        }
        Ok(Self { text: None, ruby: Some(text), ..Self::new(source, range, "")? })
    }

    /// Returns the changed range of the new text, extended to cover the bases of any ruby that the
    /// change removes or restyles.
    pub fn affected(&self, old: &Source) -> Range<usize> {
        let (rubies, own) = (&old.rubies.0[old.rubies.within(&self.range)], self.new_range());
        let start = rubies.first().map_or(own.start, |ruby| ruby.range.start.min(own.start));
        start..rubies.last().map_or(own.end, |ruby| self.moved(ruby.range.end).max(own.end))
    }

    /// Returns the changed range in the new text.
    pub fn new_range(&self) -> Range<usize> {
        self.range.start..self.text.map_or(self.range.end, |text| self.range.start + text.len())
    }

    /// How many bytes longer the text gets.
    pub fn growth(&self) -> isize {
        self.new_range().end as isize - self.range.end as isize
    }

    /// Maps an offset in the old text to the new text. An offset inside the replaced text maps to
    /// the end of the replacement.
    pub fn moved(&self, offset: usize) -> usize {
        match offset <= self.range.start || self.text.is_none() {
            true => offset,
            false => offset.max(self.range.end).wrapping_add_signed(self.growth()),
        }
    }

    /// Maps a range of the old text to the new text. Returns `None` if the change replaces part of
    /// it.
    pub fn moved_whole(&self, part: Range<usize>) -> Option<Range<usize>> {
        if self.text.is_none() || part.end <= self.range.start {
            return Some(part);
        }
        let moved = |offset: usize| offset.wrapping_add_signed(self.growth());
        (part.start >= self.range.end).then(|| moved(part.start)..moved(part.end))
    }

    pub fn apply_to(&self, old: &Source) -> Result<Source, ParagraphError> {
        let (given, Range { start, end }) = (old.given_text(), self.range.clone());
        Source::check_length(self.text)?;
        let text =
            [&given[..start], self.text.unwrap_or(&given[start..end]), &given[end..]].concat();
        Source::check_length([text.as_str()])?;
        let rubies = self.rubies(&old.rubies);
        Source::check_length(rubies.0.iter().map(|ruby| &*ruby.text))?;
        Ok(Source::new(
            text,
            self.spans(&old.spans),
            self.objects(&old.objects),
            rubies,
            old.settings.clone(),
        ))
    }

    fn rubies(&self, old: &Rubies) -> Rubies {
        let kept = |own: &Ruby| {
            Some(Ruby { range: self.moved_whole(own.range.clone())?, text: own.text.clone() })
        };
        let mut rubies: Vec<_> = old.0.iter().filter_map(kept).collect();
        if let Some(text) = self.ruby {
            let new =
                (!text.is_empty()).then(|| Ruby { range: self.range.clone(), text: text.into() });
            rubies.splice(old.within(&self.range), new);
        }
        Rubies(rubies)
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
            None if self.text.is_none() => return old.clone(),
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

/// Returns a style's id in `spans`, adding the style if it is new.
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
        let breaking = (breaking, s.hyphenation);
        (breaking, s.tab_size, s.color, s.is_underlined, s.is_struck_out, s.user_value)
    };
    a.shapes_like(b) && rest(a) == rest(b)
}

/// Whether enough styles are unused that it is time to drop them.
pub(super) fn has_many_unused_styles(spans: &Spans) -> bool {
    spans.others.len() > 2 * spans.stretches.len() + 256
}

/// Drops the styles that no text uses.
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
