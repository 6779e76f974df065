//! Picks the face of a family that best matches a style, as
//! [CSS](https://www.w3.org/TR/css-fonts-4/#font-style-matching) does, and then sets its axes or
//! synthesizes bold and italic.
//!
//! fontique's `match_font` cannot do this job. It ignores the ranges of a variable font's weight and
//! width axes, and it returns only one face, while fallback needs the best that has a given character.

use alloc::vec::Vec;

use fontique::FontInfo;

use crate::paragraph::{FontStyle, is_in_color};
use crate::{Font, Tag, Variation};

/// A weight from this one on is bold.
const BOLD: u16 = 600;
/// The bit of `fsSelection` that marks a bold face.
const BOLD_FLAG: u16 = 1 << 5;
/// In ems.
const SYNTHETIC_BOLD: f32 = 0.02;
/// The tangent of [`OBLIQUE_DEGREES`].
const SYNTHETIC_SLANT: f32 = 0.25;
const OBLIQUE_DEGREES: f32 = 14.0;

/// Returns a sort key that is smallest for the best-matching face.
pub(super) fn distance(face: &FontInfo, style: FontStyle) -> impl Ord + use<> {
    let (width, weight) = (nearest_width(face, style), nearest_weight(face, style));
    let is_wrong_way =
        if style.width() <= 100.0 { width > style.width() } else { width < style.width() };
    let slant = match (face.style(), style.is_italic()) {
        _ if face.has_italic_axis() => 0,
        (fontique::FontStyle::Italic, true) | (fontique::FontStyle::Normal, false) => 0,
        (fontique::FontStyle::Oblique(_), _) => 1,
        _ if face.has_slant_axis() => 1,
        _ => 2,
    };
    let detour = match style.weight() {
        wanted @ ..400 => u8::from(weight > wanted),
        wanted @ 400..=500 => u8::from(weight < wanted) + 2 * u8::from(weight > 500),
        wanted => u8::from(weight < wanted),
    };
    (
        is_wrong_way,
        (width - style.width()).abs() as u32,
        slant,
        detour,
        weight.abs_diff(style.weight()),
    )
}

/// Whether a face's bold flag disagrees with a style. This decides between faces that are equally near,
/// since some bold faces, such as Noto Nastaliq Urdu's of 2020, state a regular weight.
pub(super) fn has_wrong_bold_flag(face: &Font, style: FontStyle) -> bool {
    has_bold_flag(face) != (style.weight() >= BOLD)
}

fn has_bold_flag(face: &Font) -> bool {
    face.header_fields().selection & BOLD_FLAG != 0
}

fn nearest_width(face: &FontInfo, style: FontStyle) -> f32 {
    on_axis(face, b"wdth", style.width()).unwrap_or(face.width().percentage())
}

fn nearest_weight(face: &FontInfo, style: FontStyle) -> u16 {
    on_axis(face, b"wght", style.weight().into()).unwrap_or(face.weight().value()) as u16
}

/// The nearest that an axis comes to `wanted`, if the face has it.
fn on_axis(face: &FontInfo, tag: &[u8; 4], wanted: f32) -> Option<f32> {
    let axis = face.axes().iter().find(|axis| axis.tag == *tag)?;
    Some(wanted.max(axis.min).min(axis.max))
}

/// The axis settings and synthetic styles that make a face match a style.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Adjustment {
    /// The style to set its axes to, if it has any.
    axes: Option<FontStyle>,
    emboldens: bool,
    slants: bool,
}

impl Adjustment {
    pub fn new(info: &FontInfo, face: &Font, style: FontStyle) -> Self {
        let leans = info.style() != fontique::FontStyle::Normal
            || info.has_italic_axis()
            || info.has_slant_axis();
        // Styles that give the same axis values share one font.
        let reached = FontStyle::new()
            .with_weight(nearest_weight(info, style))
            .with_width(nearest_width(info, style))
            .with_italic(style.is_italic() && (info.has_italic_axis() || info.has_slant_axis()));
        // Colour glyphs get no synthetic bold or italic.
        let is_text = !is_in_color(face);
        let is_bold = nearest_weight(info, style) >= BOLD || has_bold_flag(face);
        Self {
            axes: (!info.axes().is_empty()).then_some(reached),
            emboldens: is_text && style.weight() >= BOLD && !is_bold,
            slants: is_text && style.is_italic() && !leans,
        }
    }

    pub fn apply(self, face: &Font) -> Font {
        let mut font = face.clone();
        if let Some(style) = self.axes {
            let has_italic = face.axes().any(|axis| axis.tag == Tag::new(b"ital"));
            let slant = (style.is_italic() && !has_italic).then_some((b"slnt", -OBLIQUE_DEGREES));
            let settings = [
                (b"wght", style.weight().into()),
                (b"wdth", style.width()),
                (b"ital", style.is_italic().into()),
            ];
            let settings = settings
                .into_iter()
                .chain(slant)
                .map(|(tag, value)| Variation::new(Tag::new(tag), value));
            font = font.with_variations(&Vec::from_iter(settings));
        }
        if self.emboldens {
            font = font.with_synthetic_bold(SYNTHETIC_BOLD, SYNTHETIC_BOLD, false);
        }
        if self.slants { font.with_synthetic_slant(SYNTHETIC_SLANT) } else { font }
    }
}
