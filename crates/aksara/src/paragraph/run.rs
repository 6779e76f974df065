//! What a line shows of itself: its runs and their glyphs.

use core::fmt;
use core::ops::Range;

use super::Shaped;
use super::item::{Item, index_of};
use super::line::Piece;
use crate::query::{Baseline, Metric};
use crate::{Direction, Font, Glyph, GlyphId, Script};

/// How a run stands on its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Orientation {
    /// The line is horizontal.
    Horizontal,
    /// The line is vertical, and the glyphs are shaped for that.
    Upright,
    /// The line is vertical. The glyphs are shaped as horizontal text, and the run is drawn turned
    /// a quarter clockwise.
    Sideways,
}

/// A part of a line with one font, script and direction.
#[derive(Clone, Copy)]
pub struct LineRun<'a> {
    paragraph: &'a Shaped,
    item: &'a Item,
    piece: &'a Piece,
}

impl<'a> LineRun<'a> {
    pub(super) fn new(paragraph: &'a Shaped, piece: &'a Piece) -> Self {
        Self { paragraph, item: &paragraph.items[piece.item], piece }
    }

    /// The run's part of the text.
    pub fn range(&self) -> Range<usize> {
        self.piece.range.clone()
    }

    /// The font, at the size of the run's style.
    pub fn font(&self) -> &'a Font {
        &self.item.font
    }

    /// The font's place in the list of the run's style. Fonts from the fallback callback count on
    /// from the end of that list, in the order in which it first gave them.
    pub fn font_index(&self) -> usize {
        self.item.font_index
    }

    /// The size of the run's style.
    pub fn size(&self) -> i32 {
        self.paragraph.spans.style(self.item.style).size
    }

    /// The script: `Script::COMMON` if neither the run nor the text around it has one.
    pub fn script(&self) -> Script {
        self.item.script
    }

    /// The direction in which the run was shaped. It is horizontal for a sideways run.
    pub fn direction(&self) -> Direction {
        self.item.direction(self.piece.level)
    }

    /// How the run stands on the line.
    pub fn orientation(&self) -> Orientation {
        self.item.orientation
    }

    /// Where along the line the pen is for the first glyph.
    pub fn position(&self) -> i64 {
        self.piece.position
    }

    /// The run's length along the line.
    pub fn advance(&self) -> i64 {
        self.piece.advance
    }

    /// How far above the line's baseline the run is drawn, or to the right of it in vertical text.
    ///
    /// The line's baseline is that of the base style's first font. Runs meet it as their BASE
    /// tables say, and sideways ones are centred on it.
    pub fn baseline_shift(&self) -> i32 {
        match self.orientation() {
            Orientation::Horizontal => {
                let fonts = [self.font(), self.paragraph.spans.base().first_font()];
                let [own, line] =
                    fonts.map(|font| font.baselines(self.script(), Direction::LeftToRight));
                // A guessed baseline would move text that its designer drew to sit as it is.
                let stated = own.get(own.dominant()).zip(line.get(own.dominant()));
                let roman =
                    || [own, line].map(|font| font.get(Baseline::ROMAN).unwrap_or(0)).into();
                let (from, to) = stated.unwrap_or_else(roman);
                to.saturating_sub(from)
            }
            Orientation::Upright => 0,
            Orientation::Sideways => {
                let (ascent, descent) = extent(self.font(), false);
                descent.midpoint(ascent.saturating_neg())
            }
        }
    }

    /// How far the run's font reaches above the line's baseline, or to the right of it.
    pub fn ascent(&self) -> i32 {
        self.extent().0.saturating_add(self.baseline_shift())
    }

    /// How far the run's font reaches below the line's baseline, or to the left of it.
    pub fn descent(&self) -> i32 {
        self.extent().1.saturating_sub(self.baseline_shift())
    }

    fn extent(&self) -> (i32, i32) {
        extent(self.font(), self.orientation() == Orientation::Upright)
    }

    /// The glyphs, from the left or from the top. A hard break has none.
    pub fn glyphs(
        &self,
    ) -> impl ExactSizeIterator<Item = LineGlyph<'a>> + DoubleEndedIterator + Clone + use<'a> {
        let (run, glyphs) = (*self, self.piece.glyphs(self.paragraph));
        (0..glyphs.len()).map(move |index| {
            let index = if run.piece.level.is_forward() { index } else { glyphs.len() - 1 - index };
            LineGlyph { run, glyph: &glyphs[index] }
        })
    }
}

/// A font's ascent and descent.
pub(super) fn extent(font: &Font, is_vertical: bool) -> (i32, i32) {
    let metrics = match is_vertical {
        true => [Metric::VerticalAscender, Metric::VerticalDescender],
        false => [Metric::Ascender, Metric::Descender],
    };
    let [ascender, descender] = metrics.map(|metric| font.metric_or_estimate(metric));
    (ascender, descender.saturating_neg())
}

/// A glyph of a line. Draw it at the pen plus its offset, then move the pen by its advance. The x
/// axis points right and the y axis up.
#[derive(Clone, Copy)]
pub struct LineGlyph<'a> {
    run: LineRun<'a>,
    glyph: &'a Glyph,
}

impl LineGlyph<'_> {
    /// Which glyph of the run's font this is.
    #[inline]
    pub fn id(&self) -> GlyphId {
        self.glyph.id()
    }

    /// Where the glyph's cluster starts in the paragraph's text.
    #[inline]
    pub fn cluster(&self) -> usize {
        self.run.item.range.start + self.glyph.cluster() as usize
    }

    /// The text of the glyph's cluster.
    pub fn range(&self) -> Range<usize> {
        let LineRun { paragraph, item, piece } = self.run;
        let glyphs = piece.glyphs(paragraph);
        let next = glyphs.get(index_of(glyphs, self.glyph.cluster() as usize + 1));
        self.cluster()
            ..next.map_or(piece.range.end, |next| item.range.start + next.cluster() as usize)
    }

    /// The user value of the first character of the glyph's cluster.
    pub fn user_value(&self) -> u64 {
        self.run.paragraph.spans.at(self.cluster()).user_value
    }

    /// How far the pen moves to the right after the glyph.
    #[inline]
    pub fn x_advance(&self) -> i32 {
        self.glyph.x_advance()
    }

    /// How far the pen moves up after the glyph. It is negative in upright vertical text.
    #[inline]
    pub fn y_advance(&self) -> i32 {
        self.glyph.y_advance()
    }

    /// How far to the right of the pen the glyph is drawn.
    #[inline]
    pub fn x_offset(&self) -> i32 {
        self.glyph.x_offset()
    }

    /// How far above the pen the glyph is drawn.
    #[inline]
    pub fn y_offset(&self) -> i32 {
        self.glyph.y_offset()
    }
}

impl fmt::Debug for LineRun<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineRun")
            .field("range", &self.range())
            .field("font_index", &self.font_index())
            .field("script", &self.script())
            .field("direction", &self.direction())
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for LineGlyph<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineGlyph")
            .field("id", &self.id())
            .field("range", &self.range())
            .finish_non_exhaustive()
    }
}
