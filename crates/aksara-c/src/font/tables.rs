//! Answers queries from a font's own tables.

use aksara::GlyphId;
use aksara::query::{Metric, Outline};

use super::Font;
use super::paint::{Colors, Painter, paint_from_tables};
use super::source::{FontExtents, GlyphExtents, Point, Questions, Source, answer, write_name};
use crate::boundary::Ref;
use crate::draw::{Budgeted, Canvas};
use crate::face::Settings;
use crate::values::{Axis, Codepoint, Position};

pub struct Tables;

/// Asks aksara's font for the settings without their synthetic styles.
fn with_plain<T>(font: Ref<'_, Font>, ask: impl FnOnce(&aksara::Font) -> T) -> T {
    if font.settings.is_synthetic() {
        let plain = Settings { bold: [0.0; 2], slant: 0.0, ..font.settings.clone() };
        return ask(&font.face.instances().get(&plain));
    }
    ask(font.sized())
}

/// aksara's font has the synthetic styles, which are taken off again for a sub-font to add its own.
impl Source for Tables {
    fn questions(&self) -> Questions {
        Questions::OF_TABLES
    }

    fn line(&self, font: Ref<'_, Font>, axis: Axis, extents: &mut FontExtents) -> Option<bool> {
        let metrics = match axis {
            Axis::Horizontal => [Metric::Ascender, Metric::Descender, Metric::LineGap],
            Axis::Vertical => {
                [Metric::VerticalAscender, Metric::VerticalDescender, Metric::VerticalLineGap]
            }
        };
        let [ascender, descender, line_gap] = metrics.map(|metric| font.sized().metric(metric));
        answer(extents, (|| Some(FontExtents::new(ascender?, descender?, line_gap?)))())
    }

    #[inline]
    fn glyph(
        &self,
        font: Ref<'_, Font>,
        character: Codepoint,
        glyph: &mut Codepoint,
    ) -> Option<bool> {
        answer(glyph, char::from_u32(character).and_then(|character| font.sized().glyph(character)))
    }

    fn variant_glyph(
        &self,
        font: Ref<'_, Font>,
        sequence: [Codepoint; 2],
        glyph: &mut Codepoint,
    ) -> Option<bool> {
        let [character, selector] = sequence.map(char::from_u32);
        answer(
            glyph,
            character
                .zip(selector)
                .and_then(|(first, second)| font.sized().variant_glyph(first, second)),
        )
    }

    #[inline]
    fn advance(&self, font: Ref<'_, Font>, axis: Axis, glyph: Codepoint) -> Option<Position> {
        let sized = font.sized();
        let advance = match axis {
            Axis::Horizontal => {
                sized.known_advance(glyph).unwrap_or_else(|| sized.learn_advance(glyph))
            }
            Axis::Vertical => sized.advance(glyph.into(), axis.forward()),
        };
        Some(if advance == 0 { 0 } else { advance.wrapping_sub(font.growth[axis as usize]) })
    }

    fn origin(
        &self,
        font: Ref<'_, Font>,
        axis: Axis,
        glyph: Codepoint,
        origin: &mut Point,
    ) -> Option<bool> {
        let (x, y) =
            (axis == Axis::Vertical).then(|| font.sized().vertical_origin(glyph.into()))?;
        answer(origin, Some([x.wrapping_sub(font.growth[0]), y.wrapping_sub(font.growth[1])]))
    }

    fn extents(
        &self,
        font: Ref<'_, Font>,
        glyph: Codepoint,
        extents: &mut GlyphExtents,
    ) -> Option<bool> {
        answer(extents, with_plain(font, |sized| sized.glyph_extents(glyph.into())))
    }

    fn draw(&self, font: Ref<'_, Font>, glyph: Codepoint, canvas: Canvas<'_>) -> Option<bool> {
        let mut outline = Outline::default();
        let is_drawn = with_plain(font, |sized| sized.outline(glyph.into(), &mut outline)).is_ok()
            && canvas.live().spend(1 + outline.segment_count());
        Some(is_drawn.then(|| canvas.replay(&outline)).is_some())
    }

    fn paint(
        &self,
        font: Ref<'_, Font>,
        glyph: Codepoint,
        painter: Painter<'_>,
        colors: Colors,
    ) -> Option<bool> {
        Some(paint_from_tables(font, glyph, painter, colors))
    }

    fn name(&self, font: Ref<'_, Font>, glyph: Codepoint, name: &mut [u8]) -> Option<bool> {
        Some(
            font.sized()
                .glyph_name(glyph.into())
                .inspect(|own| write_name(name, own.as_bytes()))
                .is_some(),
        )
    }

    fn glyph_named(&self, font: Ref<'_, Font>, name: &[u8], glyph: &mut Codepoint) -> Option<bool> {
        let font = font.sized();
        let has_name =
            |&glyph: &u32| font.glyph_name(GlyphId::new(glyph)).map(str::as_bytes) == Some(name);
        answer(glyph, (0..font.glyph_count()).find(has_name))
    }
}
