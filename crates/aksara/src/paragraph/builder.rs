use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::atoms::Kind;
use super::bidi::Level;
use super::breaks::Revision;
use super::error::LONGEST_TEXT;
use super::fallback::{Callback, FontPicker};
use super::item::Item;
use super::objects::{Objects, Placed};
use super::signs::{self, Sign};
use super::spans::Spans;
use super::tabs::TabStops;
use super::{
    Break, FontRequest, InlineObject, Paragraph, ParagraphError, Shaped, Style, atoms, baselines,
    bidi, breaks, error, grid, itemize, scripts,
};
use crate::{Direction, Font, Script, ShapeError, Shaper, WordCache};

/// The text and settings of a paragraph, from [`Paragraph::builder`].
#[must_use]
pub struct ParagraphBuilder<'a> {
    text: &'a str,
    /// The base style, then that of each span.
    styles: Vec<Style>,
    ranges: Vec<Range<usize>>,
    direction: Option<Direction>,
    script: Option<Script>,
    fallback: Option<Callback<'a>>,
    cache: Option<&'a mut WordCache>,
    objects: Vec<Placed>,
    tab_stops: Vec<i32>,
    cell_width: Option<i32>,
    revision: Option<Revision<'a>>,
}

impl<'a> ParagraphBuilder<'a> {
    pub(super) fn new(text: &'a str, style: &Style) -> Self {
        Self {
            text,
            styles: vec![style.clone()],
            ranges: Vec::new(),
            direction: None,
            script: None,
            fallback: None,
            cache: None,
            objects: Vec::new(),
            tab_stops: Vec::new(),
            cell_width: None,
            revision: None,
        }
    }

    /// Gives part of the text another style. Where spans overlap, the later one holds. A grapheme
    /// has the style of its first character.
    pub fn with_span(mut self, range: Range<usize>, style: &Style) -> Self {
        self.styles.push(style.clone());
        self.ranges.push(range);
        self
    }

    /// Sets the base direction. Otherwise lines are horizontal, and the first letter after each
    /// paragraph separator decides it. Bottom-to-top is the vertical form of right-to-left.
    pub fn with_direction(mut self, direction: Direction) -> Self {
        self.direction = Some(direction);
        self
    }

    /// Shapes all the text by the rules of one script, and not each part by its own.
    pub fn with_script(mut self, script: Script) -> Self {
        self.script = Some(script);
        self
    }

    /// Asks `fallback` for a font when none of a style's can show a grapheme. A font that it gives
    /// is tried for the rest of that script before it is asked again.
    ///
    /// After the text, it is asked for an ellipsis if a style's fonts have none, and likewise for a
    /// hyphen if words may be hyphenated.
    pub fn with_fallback(
        mut self,
        fallback: impl FnMut(&FontRequest<'_>) -> Option<Font> + 'a,
    ) -> Self {
        self.fallback = Some(Box::new(fallback));
        self
    }

    /// Takes the words that `cache` knows from there, and adds the others to it.
    pub fn with_word_cache(mut self, cache: &'a mut WordCache) -> Self {
        self.cache = Some(cache);
        self
    }

    /// Shows an object in place of the text in `range`, which is usually one U+FFFC. Whatever the
    /// text is, the object has no direction of its own, and lines may break on either side of it.
    pub fn with_object(mut self, range: Range<usize>, object: InlineObject) -> Self {
        self.objects.push(Placed { range, size: object, index: self.objects.len() });
        self
    }

    /// Sets where tabs stop, from the side on which lines start. Beyond the last, there is a stop
    /// every eight spaces of the base style.
    pub fn with_tab_stops(mut self, stops: &[i32]) -> Self {
        self.tab_stops = stops.into();
        self
    }

    /// Sets the text in a terminal's grid, in which each grapheme that shows takes one cell or two.
    /// Glyphs are centred in their cells, and fallback fonts shrink to fit. Ligatures still form,
    /// but there is no kerning, spacing or justification. The least width is 1.
    pub fn with_cell_width(mut self, width: i32) -> Self {
        self.cell_width = Some(width.max(1));
        self
    }

    /// Lets `revise` add to, change or replace the places where lines may end, in any order. Hard
    /// breaks stay. Those inside a grapheme or an object are ignored.
    pub fn with_breaks(mut self, revise: impl FnOnce(&mut Vec<Break>) + 'a) -> Self {
        self.revision = Some(Box::new(revise));
        self
    }

    /// Shapes the text.
    ///
    /// # Errors
    ///
    /// If a span or a break cuts a character or is past the text, an object is bad, a style has no fonts, the text is too long, or
    /// shaping fails.
    pub fn build(mut self, shaper: &mut Shaper) -> Result<Paragraph, ParagraphError> {
        let text = self.text;
        self.ranges.iter().try_for_each(|range| error::check_range(text, range))?;
        if self.styles.iter().any(|style| style.fonts.is_empty()) {
            return Err(ParagraphError::NoFonts);
        }
        if text.len() > LONGEST_TEXT && text.chars().count() > LONGEST_TEXT {
            return Err(ParagraphError::TextTooLong);
        }
        let objects = Objects::new(self.objects, text)?;
        let spans = Spans::new(self.styles, &self.ranges, text.len());
        let (base, cell_width) = (self.direction.map(Level::of), self.cell_width);
        let mut paragraph = Shaped {
            text: objects.blank_out(text),
            source: (!objects.is_empty()).then(|| text.into()),
            is_vertical: self.direction.is_some_and(|direction| !direction.is_horizontal()),
            has_letter_spacing: cell_width.is_none()
                && spans.iter().any(|(_, style)| style.letter_spacing != 0),
            cell_width,
            spans,
            objects,
            ..Shaped::default()
        };
        shaper.start_batch();
        let mut atoms = atoms::split(&paragraph.text, &paragraph.objects);
        bidi::resolve(&mut atoms, base);
        match self.script {
            Some(script) => atoms.iter_mut().for_each(|atom| atom.script = script),
            None => scripts::resolve(&mut atoms),
        }
        let wanted: &[Sign] = match self.fallback {
            None => &[],
            Some(_) if self.revision.is_some() || may_hyphenate(&paragraph.spans) => {
                &[Sign::Ellipsis, Sign::Hyphen]
            }
            Some(_) => &[Sign::Ellipsis],
        };
        let mut picker = FontPicker::new(
            &paragraph.text,
            self.fallback.map(|callback| callback as Callback<'_>),
        );
        let mut items = itemize::itemize(&paragraph, &atoms, &mut picker, shaper);
        for item in &mut items {
            fit_to_cells(item, &paragraph, &mut picker, shaper)?;
            item.glyphs = item.shape_whole(&paragraph, shaper, self.cache.as_deref_mut())?;
            shaper.check_batch()?;
        }
        let sign_fonts = signs::find_fonts(&paragraph, &items, wanted, &mut picker, shaper);
        drop(picker);
        baselines::align(&mut items, &paragraph.spans);
        if items.iter().any(|item| item.kind == Kind::Tab) {
            paragraph.tab_stops =
                TabStops::new(&self.tab_stops, paragraph.spans.base(), cell_width);
        }
        let first_script =
            items.iter().map(|item| item.script).find(|&script| script != Script::COMMON);
        paragraph.stacks_rightward =
            paragraph.is_vertical && first_script.is_some_and(stacks_rightward);
        paragraph.last_level = base.or(atoms.last().map(|atom| atom.base)).unwrap_or_default();
        (paragraph.items, paragraph.sign_fonts) = (items, sign_fonts);
        paragraph.own_breaks =
            self.revision.map(|revise| breaks::revised(&paragraph, revise)).transpose()?;
        Ok(Paragraph(Arc::new(paragraph)))
    }
}

/// Shrinks the font of a run from a fallback font, if it is too wide for the cells of a grid.
fn fit_to_cells(
    item: &mut Item,
    paragraph: &Shaped,
    picker: &mut FontPicker<'_>,
    shaper: &mut Shaper,
) -> Result<(), ShapeError> {
    let Some(cell_width) = paragraph.cell_width.filter(|_| item.font_index > 0) else {
        return Ok(());
    };
    let (excerpt, style) = (item.whole(paragraph), paragraph.spans.style(item.style));
    let mut glyphs =
        shaper.shape_in_batch(&item.font, excerpt.text, &item.options(paragraph, excerpt))?;
    if !item.level.is_forward() {
        glyphs.reverse();
    }
    let size = grid::fitting_size(&glyphs, excerpt.text, cell_width, style.size);
    item.font = picker.font(style, item.font_index, size);
    Ok(())
}

#[cfg(feature = "hyphenation")]
fn may_hyphenate(spans: &Spans) -> bool {
    spans.iter().any(|(_, style)| style.hyphenates())
}

#[cfg(not(feature = "hyphenation"))]
fn may_hyphenate(_: &Spans) -> bool {
    false
}

fn stacks_rightward(script: Script) -> bool {
    matches!(script, Script::MONGOLIAN | Script::PHAGS_PA | Script::SOGDIAN | Script::OLD_UYGHUR)
}

impl fmt::Debug for ParagraphBuilder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParagraphBuilder").field("text", &self.text).finish_non_exhaustive()
    }
}
