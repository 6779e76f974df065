//! The public view of a line's runs and glyphs.

use core::fmt;
use core::ops::Range;

use aksara_shape::internal::EditGlyph;

use super::Piece;
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::fonts::{Item, Orientation};
use crate::paragraph::shape::Shaped;
use crate::paragraph::shape::glyphs::{advance, index_of, offset};
use crate::paragraph::style::{Style, extent};
use crate::query::Color;
use crate::{Direction, Font, Glyph, GlyphId, Script};

/// A part of a line with one font, script and direction.
#[derive(Clone, Copy)]
pub struct LineRun<'a> {
    paragraph: &'a Shaped,
    pub(crate) item: &'a Item,
    piece: &'a Piece,
    /// How far an annotation is above its base.
    lift: i32,
}

impl<'a> LineRun<'a> {
    pub(crate) fn new(paragraph: &'a Shaped, item: &'a Item, piece: &'a Piece) -> Self {
        Self { paragraph, item, piece, lift: 0 }
    }

    pub(super) fn lifted(self, lift: i32) -> Self {
        Self { lift, ..self }
    }

    /// The run's range of the text.
    pub fn range(&self) -> Range<usize> {
        self.piece.range.clone()
    }

    /// The font, at the size of the run's style.
    pub fn font(&self) -> &'a Font {
        &self.item.font
    }

    /// The font's index in the run's style. Fallback fonts are numbered after the style's own, in
    /// the order in which the callback first returned them.
    pub fn font_index(&self) -> usize {
        self.item.font_index as usize
    }

    /// The font size. It is the style's size, except for an annotation or a run that was shrunk to
    /// fit a grid.
    pub fn size(&self) -> i32 {
        self.item.font.scale().1
    }

    /// Whether the run is ruby or emphasis marks.
    pub fn is_annotation(&self) -> bool {
        self.item.kind == Kind::Annotation
    }

    /// If the run is an inline object, returns its index in the order in which objects were added.
    /// Such a run has no glyphs.
    pub fn object(&self) -> Option<usize> {
        self.paragraph.object(self.item).map(|object| object.index)
    }

    /// The run's script. It is `Script::COMMON` if neither the run nor the text around it has one.
    pub fn script(&self) -> Script {
        self.item.script
    }

    /// The direction in which the run was shaped. It is horizontal for a sideways run.
    pub fn direction(&self) -> Direction {
        self.item.direction(self.piece.level)
    }

    /// Whether the run is horizontal, upright or sideways.
    pub fn orientation(&self) -> Orientation {
        self.item.orientation
    }

    /// The pen position along the line for the run's first glyph.
    pub fn position(&self) -> i64 {
        self.piece.position
    }

    /// The run's length along the line.
    pub fn advance(&self) -> i64 {
        self.piece.advance
    }

    /// How far above the line's baseline the run is drawn, or to the right of it in vertical text.
    ///
    /// The line's baseline is that of the base style's first font. Runs are aligned to it by their
    /// BASE tables, and sideways runs are centred on it. The style's own baseline shift is
    /// included.
    pub fn baseline_shift(&self) -> i32 {
        self.paragraph.shifts.of(self.item, &self.paragraph.source.spans).saturating_add(self.lift)
    }

    /// How far the run's font extends above the line's baseline, or to the right of it in vertical
    /// text.
    pub fn ascent(&self) -> i32 {
        self.reach().0
    }

    /// How far the run's font extends below the line's baseline, or to the left of it in vertical
    /// text.
    pub fn descent(&self) -> i32 {
        self.reach().1
    }

    pub(crate) fn reach(&self) -> (i32, i32) {
        let is_upright = self.orientation() == Orientation::Upright;
        let own = self.paragraph.style(self.item).fonts.get(self.font_index());
        let (ascent, descent) = match (self.paragraph.object(self.item), own) {
            (Some(object), _) => (object.size.ascent, object.size.descent),
            (_, Some(own)) if !is_upright && own.sized.id() == self.font().id() => own.extent,
            _ => extent(self.font(), is_upright),
        };
        let shift = self.baseline_shift();
        (ascent.saturating_add(shift), descent.saturating_sub(shift))
    }

    /// Returns the glyphs in visual order. A hard break has none.
    pub fn glyphs(
        &self,
    ) -> impl ExactSizeIterator<Item = LineGlyph<'a>> + DoubleEndedIterator + Clone + use<'a> {
        let (run, glyphs) = (*self, self.piece.glyphs(self.paragraph));
        (0..glyphs.len()).map(move |index| {
            let index = if run.piece.level.is_forward() { index } else { glyphs.len() - 1 - index };
            LineGlyph { run, glyph: &glyphs[index] }
        })
    }

    /// Returns each glyph with its origin: the distance along the line, and the height above the
    /// line's baseline. In vertical text, these run down and to the right. To draw a whole block,
    /// use [`Block::glyphs`](crate::paragraph::Block::glyphs).
    #[inline]
    pub fn positioned_glyphs(&self) -> impl Iterator<Item = (LineGlyph<'a>, [i64; 2])> + use<'a> {
        let (mut pen, shift) = (self.position(), i64::from(self.baseline_shift()));
        let is_upright = self.orientation() == Orientation::Upright;
        // Two loops without a branch are faster than one loop with a branch.
        let (run, glyphs) = (*self, self.piece.glyphs(self.paragraph));
        let (forward, backward) =
            glyphs.split_at(if self.piece.level.is_forward() { glyphs.len() } else { 0 });
        forward.iter().chain(backward.iter().rev()).map(move |glyph| {
            let [x, y] = [glyph.x_offset(), glyph.y_offset()].map(i64::from);
            let origin = if is_upright { [pen - y, shift + x] } else { [pen + x, shift + y] };
            pen += advance(glyph);
            (LineGlyph { run, glyph }, origin)
        })
    }
}

/// A glyph of a line. Draw it at the pen plus its offset, then move the pen by its advance. The x
/// axis points right and the y axis up.
#[derive(Clone, Copy)]
pub struct LineGlyph<'a> {
    pub(crate) run: LineRun<'a>,
    glyph: &'a Glyph,
}

impl<'a> LineGlyph<'a> {
    /// The glyph's id in the run's font.
    #[inline]
    pub fn id(&self) -> GlyphId {
        self.glyph.id()
    }

    /// The byte offset of the glyph's cluster in the paragraph's text.
    #[inline]
    pub fn cluster(&self) -> usize {
        offset(self.glyph)
    }

    /// The range of text that the glyph's cluster covers.
    pub fn range(&self) -> Range<usize> {
        let glyphs = self.run.piece.glyphs(self.run.paragraph);
        let next = glyphs.get(index_of(glyphs, self.cluster() + 1));
        self.cluster()..next.map_or(self.run.piece.range.end, offset)
    }

    /// Whether layout added the glyph: a hyphen at a break, a kashida, an ellipsis or an
    /// annotation. Skip such glyphs when you map glyphs back to characters.
    pub fn is_inserted(&self) -> bool {
        self.glyph.is_inserted()
    }

    /// The font of the glyph's run.
    pub fn font(&self) -> &'a Font {
        self.run.font()
    }

    /// The user value of the first character of the glyph's cluster.
    pub fn user_value(&self) -> u64 {
        self.style().user_value
    }

    /// The colour of the first character of the glyph's cluster, if its style has one.
    pub fn color(&self) -> Option<Color> {
        self.style().color
    }

    fn style(&self) -> &'a Style {
        // An ellipsis or a hyphen has no characters, and is in the style of the text before it.
        let start = self.cluster().saturating_sub(self.run.item.range.is_empty().into());
        self.run.paragraph.source.spans.at(start)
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
