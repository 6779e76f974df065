//! A font with a scale and callbacks.

use alloc::borrow::Cow;
use core::cell::OnceCell;
use core::ops::Deref;

use read_fonts::model::name::GlyphName;
use read_fonts::model::{Font, Kind, NormalizedCoord};
use read_fonts::types::GlyphId;

use crate::batches::{Advances, NominalGlyphs};
use crate::face;
use crate::scale::{GlyphExtents, Scale};
use crate::shared::{Instances, Size};

/// Callbacks that override a font's glyphs and metrics. Lengths are in output units.
///
/// By default, each method returns the font's own value, and each batch method calls the method for
/// a single item.
pub trait FontFuncs {
    /// A character's glyph.
    fn nominal_glyph(&self, font: &ShaperFont<'_, '_>, codepoint: u32) -> Option<GlyphId> {
        font.default_nominal_glyph(codepoint)
    }

    /// Sets the glyphs of a batch of characters, stopping at the first that has none. Returns how
    /// many it set.
    fn nominal_glyphs(&self, font: &ShaperFont<'_, '_>, glyphs: NominalGlyphs<'_>) -> usize {
        map_each(glyphs, |codepoint| self.nominal_glyph(font, codepoint))
    }

    /// The glyph for a character followed by a variation selector.
    fn variation_glyph(
        &self,
        font: &ShaperFont<'_, '_>,
        codepoint: u32,
        selector: u32,
    ) -> Option<GlyphId> {
        font.default_variation_glyph(codepoint, selector)
    }

    /// How far the pen moves to the right after a glyph in horizontal text.
    fn glyph_h_advance(&self, font: &ShaperFont<'_, '_>, glyph: GlyphId) -> i32 {
        font.default_glyph_h_advance(glyph)
    }

    /// How far the pen moves to the right after each of some glyphs in horizontal text.
    fn glyph_h_advances(&self, font: &ShaperFont<'_, '_>, advances: Advances<'_>) {
        advances
            .into_iter()
            .for_each(|(glyph, advance)| *advance = self.glyph_h_advance(font, glyph));
    }

    /// How far the pen moves up after a glyph in vertical text, so normally a negative number.
    fn glyph_v_advance(&self, font: &ShaperFont<'_, '_>, glyph: GlyphId) -> i32 {
        font.default_glyph_v_advance(glyph)
    }

    /// The point of a glyph that is put at the pen in vertical text.
    fn glyph_v_origin(&self, font: &ShaperFont<'_, '_>, glyph: GlyphId) -> (i32, i32) {
        font.default_glyph_v_origin(glyph)
    }

    /// The box around a glyph's ink.
    fn glyph_extents(&self, font: &ShaperFont<'_, '_>, glyph: GlyphId) -> Option<GlyphExtents> {
        font.default_glyph_extents(glyph)
    }
}

/// A font to shape with. Creating one is free, since the indexes belong to the [`Font`].
#[derive(Clone)]
pub struct ShaperFont<'a, 'f> {
    font: &'a Font,
    scale: Option<(i32, i32)>,
    funcs: Option<&'f dyn FontFuncs>,
    instance: OnceCell<aksara::Font>,
}

impl<'a, 'f> ShaperFont<'a, 'f> {
    /// The font in its own units, with no callbacks.
    #[inline]
    pub fn new(font: &'a Font) -> Self {
        Self { font, scale: None, funcs: None, instance: OnceCell::new() }
    }

    /// The coordinates of the font's instance.
    #[inline]
    pub fn normalized_coords(&self) -> &[NormalizedCoord] {
        self.font.normalized_coords()
    }

    /// Sets the size of the em in the units of the output.
    #[inline]
    pub fn set_scale(&mut self, scale: i32) {
        self.set_scale_separate(scale, scale);
    }

    /// See [`set_scale`](Self::set_scale).
    #[inline]
    pub fn with_scale(self, scale: i32) -> Self {
        self.with_scale_separate(scale, scale)
    }

    /// Sets the width and height of the em in the units of the output.
    #[inline]
    pub fn set_scale_separate(&mut self, x_scale: i32, y_scale: i32) {
        (self.scale, self.instance) = (Some((x_scale, y_scale)), OnceCell::new());
    }

    /// See [`set_scale_separate`](Self::set_scale_separate).
    #[inline]
    pub fn with_scale_separate(mut self, x_scale: i32, y_scale: i32) -> Self {
        self.set_scale_separate(x_scale, y_scale);
        self
    }

    /// Sets the callbacks.
    #[inline]
    pub fn set_font_funcs(&mut self, funcs: Option<&'f dyn FontFuncs>) {
        self.funcs = funcs;
    }

    /// See [`set_font_funcs`](Self::set_font_funcs).
    #[inline]
    pub fn with_font_funcs(self, funcs: Option<&'f dyn FontFuncs>) -> Self {
        Self { funcs, ..self }
    }

    /// The conversion from font units to output units.
    pub fn scale(&self) -> Scale {
        Scale::new(self.scale, self.font.units_per_em().into())
    }

    /// A glyph's name.
    pub fn glyph_name(&self, glyph: GlyphId) -> Option<GlyphName> {
        self.font.glyph_name(glyph)
    }

    /// See [`FontFuncs::nominal_glyph`].
    pub fn nominal_glyph(&self, codepoint: u32) -> Option<GlyphId> {
        match self.funcs {
            Some(funcs) => funcs.nominal_glyph(self, codepoint),
            None => self.default_nominal_glyph(codepoint),
        }
    }

    /// The font's own glyph for a character, whatever the callbacks say.
    pub fn default_nominal_glyph(&self, codepoint: u32) -> Option<GlyphId> {
        if !self.has_tables() {
            return self.font.charmap().map_unicode(codepoint);
        }
        self.instance().glyph(char::from_u32(codepoint)?).map(from_aksara)
    }

    /// See [`FontFuncs::nominal_glyphs`].
    pub fn nominal_glyphs(&self, glyphs: NominalGlyphs<'_>) -> usize {
        match self.funcs {
            Some(funcs) => funcs.nominal_glyphs(self, glyphs),
            None => self.default_nominal_glyphs(glyphs),
        }
    }

    /// The font's own glyphs for some characters, whatever the callbacks say.
    pub fn default_nominal_glyphs(&self, glyphs: NominalGlyphs<'_>) -> usize {
        map_each(glyphs, |codepoint| self.default_nominal_glyph(codepoint))
    }

    /// See [`FontFuncs::variation_glyph`].
    pub fn variation_glyph(&self, codepoint: u32, selector: u32) -> Option<GlyphId> {
        match self.funcs {
            Some(funcs) => funcs.variation_glyph(self, codepoint, selector),
            None => self.default_variation_glyph(codepoint, selector),
        }
    }

    /// The font's own glyph for a variation sequence, whatever the callbacks say.
    pub fn default_variation_glyph(&self, codepoint: u32, selector: u32) -> Option<GlyphId> {
        self.instance()
            .variant_glyph(char::from_u32(codepoint)?, char::from_u32(selector)?)
            .map(from_aksara)
    }

    /// See [`FontFuncs::glyph_h_advance`].
    pub fn glyph_h_advance(&self, glyph: GlyphId) -> i32 {
        match self.funcs {
            Some(funcs) => funcs.glyph_h_advance(self, glyph),
            None => self.default_glyph_h_advance(glyph),
        }
    }

    /// The font's own horizontal advance of a glyph, whatever the callbacks say.
    pub fn default_glyph_h_advance(&self, glyph: GlyphId) -> i32 {
        if !self.has_tables() {
            return self.scale().scale_x(nearest(self.font.glyph_metrics().h_advance(glyph)));
        }
        self.instance().advance(to_aksara(glyph), aksara::Direction::LeftToRight)
    }

    /// See [`FontFuncs::glyph_h_advances`].
    pub fn glyph_h_advances(&self, advances: Advances<'_>) {
        match self.funcs {
            Some(funcs) => funcs.glyph_h_advances(self, advances),
            None => self.default_glyph_h_advances(advances),
        }
    }

    /// The font's own horizontal advances of some glyphs, whatever the callbacks say.
    pub fn default_glyph_h_advances(&self, advances: Advances<'_>) {
        advances
            .into_iter()
            .for_each(|(glyph, advance)| *advance = self.default_glyph_h_advance(glyph));
    }

    /// See [`FontFuncs::glyph_v_advance`].
    pub fn glyph_v_advance(&self, glyph: GlyphId) -> i32 {
        match self.funcs {
            Some(funcs) => funcs.glyph_v_advance(self, glyph),
            None => self.default_glyph_v_advance(glyph),
        }
    }

    /// The font's own vertical advance of a glyph, whatever the callbacks say.
    pub fn default_glyph_v_advance(&self, glyph: GlyphId) -> i32 {
        if !self.has_tables() {
            return self.scale().scale_y(nearest(-self.font.glyph_metrics().v_advance(glyph)));
        }
        self.instance().advance(to_aksara(glyph), aksara::Direction::TopToBottom)
    }

    /// See [`FontFuncs::glyph_v_origin`].
    pub fn glyph_v_origin(&self, glyph: GlyphId) -> (i32, i32) {
        match self.funcs {
            Some(funcs) => funcs.glyph_v_origin(self, glyph),
            None => self.default_glyph_v_origin(glyph),
        }
    }

    /// The font's own vertical origin of a glyph, whatever the callbacks say.
    pub fn default_glyph_v_origin(&self, glyph: GlyphId) -> (i32, i32) {
        let y = match self.has_tables() {
            true => self.instance().vertical_origin(to_aksara(glyph)).1,
            false => self.scale().scale_y(nearest(self.font.glyph_metrics().v_origin_y(glyph))),
        };
        (self.glyph_h_advance(glyph) / 2, y)
    }

    /// See [`FontFuncs::glyph_extents`].
    pub fn glyph_extents(&self, glyph: GlyphId) -> Option<GlyphExtents> {
        match self.funcs {
            Some(funcs) => funcs.glyph_extents(self, glyph),
            None => self.default_glyph_extents(glyph),
        }
    }

    /// The font's own extents of a glyph, whatever the callbacks say.
    pub fn default_glyph_extents(&self, glyph: GlyphId) -> Option<GlyphExtents> {
        if !self.has_tables() {
            let ink = self.font.glyph_metrics().extents(glyph)?;
            let [x_bearing, y_bearing, width, height] =
                [ink.x_bearing, ink.y_bearing, ink.width, -ink.height].map(nearest);
            return Some(self.scale().scale_extents(GlyphExtents {
                x_bearing,
                y_bearing,
                width,
                height,
            }));
        }
        let aksara::query::GlyphExtents { x_bearing, y_bearing, width, height, .. } =
            self.instance().glyph_extents(to_aksara(glyph))?;
        Some(GlyphExtents { x_bearing, y_bearing, width, height })
    }

    /// Whether aksara's font has all the answers.
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        self.funcs.is_none() && self.has_tables()
    }

    #[inline]
    pub(crate) fn at_point_size(&self, point_size: Option<f32>) -> Cow<'a, aksara::Font> {
        let coordinates =
            self.font.normalized_coords().iter().map(|coordinate| coordinate.to_bits());
        let size = Size { scale: self.scale, point_size, ..Size::default() };
        match face::instances(self.font) {
            Some(instances) => instances.get(coordinates, size),
            None => Cow::Owned(
                Instances::new(face::open(self.font)).get(coordinates, size).into_owned(),
            ),
        }
    }

    #[inline]
    fn instance(&self) -> &aksara::Font {
        self.instance.get_or_init(|| self.at_point_size(None).into_owned())
    }

    /// Type 1 and bare CFF fonts have none, and are read by `read-fonts`.
    #[inline]
    fn has_tables(&self) -> bool {
        matches!(self.font.kind(), Kind::Sfnt(..))
    }
}

impl Deref for ShaperFont<'_, '_> {
    type Target = Font;

    #[inline]
    fn deref(&self) -> &Font {
        self.font
    }
}

fn map_each(glyphs: NominalGlyphs<'_>, map: impl Fn(u32) -> Option<GlyphId>) -> usize {
    glyphs
        .into_iter()
        .map_while(|(codepoint, glyph)| map(codepoint).map(|found| *glyph = found))
        .count()
}

fn nearest(value: f32) -> i32 {
    (value + 0.5_f32.copysign(value)) as i32
}

#[inline]
pub(crate) fn to_aksara(glyph: GlyphId) -> aksara::GlyphId {
    aksara::GlyphId::new(glyph.to_u32())
}

#[inline]
pub(crate) fn from_aksara(glyph: aksara::GlyphId) -> GlyphId {
    GlyphId::new(glyph.into())
}
