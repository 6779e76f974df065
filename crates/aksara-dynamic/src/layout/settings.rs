//! The options of layout.

use std::ops::Range;

use aksara::paragraph::{
    Align, BlockOptions, LineBreak, OverflowWrap, Style, WordBreak, Wrap, has_hyphenation_patterns,
};
use aksara::{Direction, Feature, Font, Language};

use super::Indexed;
use crate::limits::Limit;
use crate::{Error, Input, Result, shaping};

const WRAPS: [(&str, Wrap); 4] = [
    ("greedy", Wrap::Greedy),
    ("optimal", Wrap::Optimal),
    ("balance", Wrap::Balance),
    ("truncate", Wrap::Truncate),
];
const ALIGNS: [(&str, Align); 3] =
    [("start", Align::Start), ("end", Align::End), ("center", Align::Center)];
const LINE_BREAKS: [(&str, LineBreak); 4] = [
    ("strict", LineBreak::Strict),
    ("normal", LineBreak::Normal),
    ("loose", LineBreak::Loose),
    ("anywhere", LineBreak::Anywhere),
];
const WORD_BREAKS: [(&str, WordBreak); 3] = [
    ("normal", WordBreak::Normal),
    ("break-all", WordBreak::BreakAll),
    ("keep-all", WordBreak::KeepAll),
];
const OVERFLOW_WRAPS: [(&str, OverflowWrap); 3] = [
    ("normal", OverflowWrap::Normal),
    ("break-word", OverflowWrap::BreakWord),
    ("anywhere", OverflowWrap::Anywhere),
];

/// Gives the font that a value is, if it is one.
pub type FontReader<'a, I> = dyn FnMut(&I) -> Option<Font> + 'a;

/// All that layout needs, read from the caller's values.
#[derive(Debug)]
pub struct Settings {
    pub(super) base: Look,
    pub(super) spans: Vec<(Range<usize>, Look)>,
    pub(super) fonts: Vec<Font>,
    pub(super) direction: Option<Direction>,
    pub(super) tab_stops: Vec<i32>,
    pub(super) cell_width: Option<i32>,
    pub(super) block: BlockOptions,
}

/// The options that a span may change.
#[derive(Clone, Debug, Default)]
pub(super) struct Look {
    /// Among all that have been read.
    pub fonts: Range<usize>,
    pub size: Option<i32>,
    language: Option<Language>,
    pub features: std::sync::Arc<[Feature]>,
    letter_spacing: i32,
    word_spacing: i32,
    baseline_shift: i32,
    line_height: Option<i32>,
    hyphenate: bool,
    line_break: LineBreak,
    word_break: WordBreak,
    overflow_wrap: OverflowWrap,
}

impl Settings {
    pub fn read<I: Input>(
        text: &Indexed,
        fonts: &I,
        options: &I,
        font: &mut FontReader<'_, I>,
    ) -> Result<Self> {
        let mut reader = Reader { text, font, fonts: Vec::new(), feature_count: Limit::FEATURES };
        let mut base = Look { fonts: reader.fonts(fonts)?, ..Look::default() };
        let (mut direction, mut tab_stops, mut cell_width, mut block) =
            (None, Vec::new(), None, BlockOptions::new());
        let mut spans = None;
        options.options(&mut |name, value| {
            match name {
                "direction" => direction = Some(value.parsed()?),
                "tab_stops" => tab_stops = value.list(I::whole)?,
                "cell_width" => cell_width = Some(value.whole()?),
                "width" => block = block.clone().with_width(value.whole::<u64>()? as i64),
                "wrap" => block = block.clone().with_wrap(value.one_of(&WRAPS)?),
                "align" => block = block.clone().with_align(value.one_of(&ALIGNS)?),
                "justify" => block = block.clone().with_justify(value.flag()?),
                "indent" => block = block.clone().with_indent(value.whole()?),
                "max_lines" => block = block.clone().with_max_lines(value.whole()?),
                "spans" => spans = Some(value.clone()),
                _ => reader.set(&mut base, name, value)?,
            }
            Ok(())
        })?;
        // Spans start from the whole of the base.
        let spans = spans.map(|spans| spans.list(|span| reader.span(&base, span))).transpose();
        let spans = spans.map_err(|error| error.within("spans"))?.unwrap_or_default();
        Ok(Self { base, spans, fonts: reader.fonts, direction, tab_stops, cell_width, block })
    }

    /// What to tell the caller if hyphenation was asked for and cannot be done.
    pub fn warning(&self) -> Option<String> {
        let looks = [&self.base].into_iter().chain(self.spans.iter().map(|(_, look)| look));
        looks.filter(|look| look.hyphenate).find_map(|look| match &look.language {
            None => Some("not hyphenating: give the text a language".into()),
            Some(language) if has_hyphenation_patterns(language) => None,
            Some(language) => {
                Some(format!("not hyphenating: there are no patterns for '{}'", language.as_str()))
            }
        })
    }
}

struct Reader<'a, 'b, I> {
    text: &'a Indexed,
    font: &'a mut FontReader<'b, I>,
    fonts: Vec<Font>,
    feature_count: Limit,
}

impl<I: Input> Reader<'_, '_, I> {
    fn fonts(&mut self, given: &I) -> Result<Range<usize>> {
        let (first, list) = (self.fonts.len(), given.as_list()?);
        let list = list.as_deref().unwrap_or(std::slice::from_ref(given));
        Limit::STYLE_ITEMS.check(first + list.len())?;
        for value in list {
            self.fonts
                .push((self.font)(value).ok_or_else(|| Error::needs("a Font, or a list of them"))?);
        }
        Ok(first..self.fonts.len())
    }

    fn span(&mut self, base: &Look, given: &I) -> Result<(Range<usize>, Look)> {
        let (mut range, mut look) = (0..self.text.text.len(), base.clone());
        given.options(&mut |name, value| {
            match name {
                "start" => range.start = self.text.offset(value.whole()?)?,
                "end" => range.end = self.text.offset(value.whole()?)?,
                "fonts" => look.fonts = self.fonts(value)?,
                _ => self.set(&mut look, name, value)?,
            }
            Ok(())
        })?;
        if range.start <= range.end {
            Ok((range, look))
        } else {
            Err(Error::of("a span ends before it starts"))
        }
    }

    fn set(&mut self, look: &mut Look, name: &str, value: &I) -> Result<()> {
        let offset =
            |index: u32| self.text.offset(index as usize).map_or(u32::MAX, |offset| offset as u32);
        let in_bytes = |feature: Feature| {
            feature.with_range(offset(feature.range().start)..offset(feature.range().end))
        };
        match name {
            "size" => look.size = Some(value.whole()?),
            "language" => look.language = Some(value.parsed()?),
            "features" => {
                let features = shaping::features(value, &mut self.feature_count)?;
                look.features = features.into_iter().map(in_bytes).collect();
            }
            "letter_spacing" => look.letter_spacing = value.whole()?,
            "word_spacing" => look.word_spacing = value.whole()?,
            "baseline_shift" => look.baseline_shift = value.whole()?,
            "line_height" => look.line_height = Some(value.whole()?),
            "hyphenate" => look.hyphenate = value.flag()?,
            "line_break" => look.line_break = value.one_of(&LINE_BREAKS)?,
            "word_break" => look.word_break = value.one_of(&WORD_BREAKS)?,
            "overflow_wrap" => look.overflow_wrap = value.one_of(&OVERFLOW_WRAPS)?,
            _ => return Err(Error::unknown()),
        }
        Ok(())
    }
}

impl Look {
    /// `plain` has its fonts and its size.
    pub(super) fn style(&self, plain: Style) -> Style {
        let style = plain
            .with_letter_spacing(self.letter_spacing)
            .with_word_spacing(self.word_spacing)
            .with_baseline_shift(self.baseline_shift)
            .with_hyphenation(self.hyphenate)
            .with_line_break(self.line_break)
            .with_word_break(self.word_break)
            .with_overflow_wrap(self.overflow_wrap);
        let style = self.language.iter().cloned().fold(style, Style::with_language);
        self.line_height.into_iter().fold(style, Style::with_line_height)
    }
}
