//! Colour glyphs: layers, palettes and pictures.

use aksara::query::Palette;

use super::{OtNameId, name_id};
use crate::blob::Blob;
use crate::boundary::{Bool, Out, Owned, Ref};
use crate::face::{ColorFormat, Face};
use crate::font::Font;
use crate::font::paint::png;
use crate::values::{Codepoint, Color, pack_color};

structures!(
    /// A glyph to draw in one of a palette's colours, or in the text's if the index is 0xFFFF.
    pub struct OtColorLayer {
        glyph: Codepoint,
        color_index: u32,
    }
);

enumeration! {
    /// The backgrounds that a palette suits.
    OtColorPaletteFlags, "OT_COLOR_PALETTE_FLAG" { DEFAULT = 0, USABLE_WITH_LIGHT_BACKGROUND = 1, USABLE_WITH_DARK_BACKGROUND = 2 }
}

fn palette(face: Ref<'_, Face>, index: u32) -> Option<Palette<'_>> {
    face.unscaled().palettes().nth(index as usize)
}

/// Out of line, since Pango asks about every glyph and few fonts have layers.
///
/// # Safety
///
/// `count` must hold the capacity of `layers`.
#[inline(never)]
unsafe fn list_layers(
    face: Ref<'_, Face>,
    glyph: Codepoint,
    start: u32,
    count: Out<'_, u32>,
    layers: Out<'_, OtColorLayer>,
) -> u32 {
    let own = face.unscaled().color_layers(glyph.into()).map(|layer| OtColorLayer {
        glyph: layer.glyph().into(),
        color_index: layer.palette_entry().unwrap_or(u16::MAX).into(),
    });
    // SAFETY: the caller gives the room.
    unsafe { layers.fill_page(start, count, own) }
}

export!(
    /// A colour's red channel.
    fn aks_color_get_red(color: Color) -> u8 {
        color.to_be_bytes()[2]
    }

    /// A colour's green channel.
    fn aks_color_get_green(color: Color) -> u8 {
        color.to_be_bytes()[1]
    }

    /// A colour's blue channel.
    fn aks_color_get_blue(color: Color) -> u8 {
        color.to_be_bytes()[0]
    }

    /// A colour's alpha channel.
    fn aks_color_get_alpha(color: Color) -> u8 {
        color.to_be_bytes()[3]
    }

    /// Whether the face has palettes.
    fn aks_ot_color_has_palettes(face: Ref<Face>) -> Bool {
        palette(face, 0).is_some().into()
    }

    /// The number of palettes.
    fn aks_ot_color_palette_get_count(face: Ref<Face>) -> u32 {
        face.unscaled().palettes().len() as u32
    }

    /// The name of a palette.
    fn aks_ot_color_palette_get_name_id(face: Ref<Face>, index: u32) -> OtNameId {
        name_id(palette(face, index).and_then(|palette| palette.name()))
    }

    /// The name of one colour of every palette.
    fn aks_ot_color_palette_color_get_name_id(face: Ref<Face>, index: u32) -> OtNameId {
        name_id(palette(face, 0).and_then(|palette| palette.entry_name(index.try_into().ok()?)))
    }

    /// The backgrounds that a palette suits.
    fn aks_ot_color_palette_get_flags(face: Ref<Face>, index: u32) -> OtColorPaletteFlags {
        let bits = |own: Palette<'_>| {
            u32::from(own.suits_light_background()) | u32::from(own.suits_dark_background()) << 1
        };
        OtColorPaletteFlags(palette(face, index).map_or(0, bits))
    }

    /// Lists the colours of a palette.
    fn aks_ot_color_palette_get_colors(
        face: Ref<Face>,
        index: u32,
        start: u32,
        count: Out<u32>,
        colors: Out<Color>,
    ) -> u32 {
        let own = palette(face, index).into_iter().flat_map(|palette| palette.colors());
        // SAFETY: the caller gives the room.
        unsafe { colors.fill_page(start, count, own.map(pack_color)) }
    }

    /// Whether any glyph has plain layers, as in version 0 of `COLR`.
    fn aks_ot_color_has_layers(face: Ref<Face>) -> Bool {
        face.instances().has_color(ColorFormat::Layers).into()
    }

    /// Lists a glyph's plain layers, from the bottom up.
    fn aks_ot_color_glyph_get_layers(
        face: Ref<Face>,
        glyph: Codepoint,
        start: u32,
        count: Out<u32>,
        layers: Out<OtColorLayer>,
    ) -> u32 {
        if !face.instances().has_color(ColorFormat::Layers) {
            count.set(0);
            return 0;
        }
        // SAFETY: the caller gives the room.
        unsafe { list_layers(face, glyph, start, count, layers) }
    }

    /// Whether any glyph has a paint graph, as in version 1 of `COLR`.
    fn aks_ot_color_has_paint(face: Ref<Face>) -> Bool {
        face.unscaled().has_paint_graphs().into()
    }

    /// Whether a glyph has a paint graph, as in version 1 of `COLR`.
    fn aks_ot_color_glyph_has_paint(face: Ref<Face>, glyph: Codepoint) -> Bool {
        face.unscaled().has_paint_graph(glyph.into()).into()
    }

    /// Whether the face has SVG documents.
    fn aks_ot_color_has_svg(face: Ref<Face>) -> Bool {
        face.instances().has_color(ColorFormat::Svg).into()
    }

    /// The number of SVG documents.
    fn aks_ot_color_get_svg_document_count(face: Ref<Face>) -> u32 {
        face.unscaled().svg_glyph_ranges().count() as u32
    }

    /// The index of the SVG document that draws a glyph, and whether there is one.
    fn aks_ot_color_glyph_get_svg_document_index(
        face: Ref<Face>,
        glyph: Codepoint,
        index: Out<u32>,
    ) -> Bool {
        let found = face.unscaled().svg_glyph_ranges().position(|own| own.contains(&glyph.into()));
        found.map(|found| index.set(found as u32)).is_some().into()
    }

    /// The first and last glyph that an SVG document draws, and whether there is such a document.
    fn aks_ot_color_get_svg_document_glyph_range(
        face: Ref<Face>,
        index: u32,
        first: Out<Codepoint>,
        last: Out<Codepoint>,
    ) -> Bool {
        let range = face.unscaled().svg_glyph_ranges().nth(index as usize);
        range
            .map(|own| (first.set((*own.start()).into()), last.set((*own.end()).into())))
            .is_some()
            .into()
    }

    /// The SVG document that draws a glyph, perhaps compressed with gzip, or the empty blob.
    fn aks_ot_color_glyph_reference_svg(face: Ref<Face>, glyph: Codepoint) -> Owned<Blob> {
        face.lend(face.unscaled(), |font| font.svg_document(glyph.into()))
    }

    /// Whether the face has a table of PNG pictures.
    fn aks_ot_color_has_png(face: Ref<Face>) -> Bool {
        face.instances().has_color(ColorFormat::Png).into()
    }

    /// A glyph's PNG picture that best suits the font's ppem, or the empty blob.
    fn aks_ot_color_glyph_reference_png(font: Ref<Font>, glyph: Codepoint) -> Owned<Blob> {
        let (face, ppem) = (font.face.borrow(), font.settings.ppem);
        face.lend(face.unscaled(), |own| {
            png(own, b"sbix", ppem, glyph)
                .or_else(|| png(own, b"CBLC", ppem, glyph))
                .map(|(bytes, _)| bytes)
        })
    }
);
