//! How a font classifies itself.

use std::f32::consts::PI;

use crate::boundary::Ref;
use crate::face::Face;
use crate::font::Font;
use crate::values::Tag;

enumeration! {
    /// An aspect of a font's style. The tag of any design axis serves too.
    StyleTag, "STYLE_TAG" {
        ITALIC = Tag::new(b"ital").0,
        OPTICAL_SIZE = Tag::new(b"opsz").0,
        SLANT_ANGLE = Tag::new(b"slnt").0,
        SLANT_RATIO = Tag::new(b"Slnt").0,
        WIDTH = Tag::new(b"wdth").0,
        WEIGHT = Tag::new(b"wght").0,
    }
}

enumeration! {
    /// A field of bits in `OS/2`, `head` or `post`.
    OtBitsTag, "OT_BITS_TAG" {
        FS_TYPE = Tag::new(b"fstp").0,
        FS_SELECTION = Tag::new(b"fssl").0,
        MAC_STYLE = Tag::new(b"mcst").0,
        IS_FIXED_PITCH = Tag::new(b"fxpt").0,
        UNICODE_RANGE_1 = Tag::new(b"urn1").0,
        UNICODE_RANGE_2 = Tag::new(b"urn2").0,
        UNICODE_RANGE_3 = Tag::new(b"urn3").0,
        UNICODE_RANGE_4 = Tag::new(b"urn4").0,
        CODE_PAGE_RANGE_1 = Tag::new(b"cpr1").0,
        CODE_PAGE_RANGE_2 = Tag::new(b"cpr2").0,
    }
}

enumeration! {
    /// A side of the box around all of a font's glyphs.
    OtNumberTag, "OT_NUMBER_TAG" {
        FONT_X_MIN = Tag::new(b"xmin").0,
        FONT_Y_MIN = Tag::new(b"ymin").0,
        FONT_X_MAX = Tag::new(b"xmax").0,
        FONT_Y_MAX = Tag::new(b"ymax").0,
    }
}

/// The optical size of a font that states none.
const USUAL_SIZE: f32 = 12.0;

/// Angles are in degrees anticlockwise, and ratios lean to the right.
fn ratio_of(angle: f32) -> f32 {
    (angle * -PI / 180.0).tan()
}

fn style(font: Ref<'_, Font>, tag: StyleTag) -> f32 {
    let (face, axis) = (font.face.borrow().unscaled(), Tag(tag.0).into());
    if let Some((own, index)) = face.axes().zip(0..).find(|(own, _)| own.tag == axis) {
        return font.axis_values.get(index).copied().unwrap_or(own.default);
    }
    let is_in_stat = || face.style_values().flat_map(|own| own.values()).any(|own| own.0 == axis);
    let stated = face.style_value(axis);
    match tag {
        StyleTag::OPTICAL_SIZE if font.settings.point_size != 0.0 => font.settings.point_size,
        StyleTag::OPTICAL_SIZE => stated.unwrap_or(USUAL_SIZE),
        StyleTag::SLANT_ANGLE if font.settings.slant != 0.0 && !is_in_stat() => {
            (font.settings.slant + ratio_of(stated.unwrap_or(0.0))).atan() * -180.0 / PI
        }
        _ => stated.unwrap_or(0.0),
    }
}

export!(
    /// Returns a style value: the font's setting for that axis, or else the value from its tables.
    fn aks_style_get_value(font: Ref<Font>, tag: StyleTag) -> f32 {
        match tag {
            StyleTag::SLANT_RATIO => ratio_of(style(font, StyleTag::SLANT_ANGLE)),
            _ => style(font, tag),
        }
    }

    /// A field of bits, or 0 if the face lacks it.
    fn aks_ot_fetch_bits(face: Ref<Face>, tag: OtBitsTag) -> u32 {
        let fields = face.unscaled().header_fields();
        match Tag(tag.0).bytes() {
            _ if tag == OtBitsTag::FS_TYPE => fields.embedding.into(),
            _ if tag == OtBitsTag::FS_SELECTION => fields.selection.into(),
            _ if tag == OtBitsTag::MAC_STYLE => fields.mac_style.into(),
            _ if tag == OtBitsTag::IS_FIXED_PITCH => fields.fixed_pitch,
            [b'u', b'r', b'n', word @ b'1'..=b'4'] => {
                fields.unicode_ranges[usize::from(word - b'1')]
            }
            [b'c', b'p', b'r', word @ b'1'..=b'2'] => fields.code_pages[usize::from(word - b'1')],
            _ => 0,
        }
    }

    /// A number in font units, or 0 if the face lacks it.
    fn aks_ot_fetch_number(face: Ref<Face>, tag: OtNumberTag) -> i32 {
        type Side = OtNumberTag;
        let sides = [Side::FONT_X_MIN, Side::FONT_Y_MIN, Side::FONT_X_MAX, Side::FONT_Y_MAX];
        let side = sides.iter().position(|&own| own == tag);
        side.map_or(0, |side| face.unscaled().header_fields().bounds[side].into())
    }
);
