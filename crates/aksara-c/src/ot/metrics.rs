//! Measurements of a font as a whole.

use aksara::query::Metric;

use crate::boundary::{Bool, Out, Ref};
use crate::font::Font;
use crate::values::{Axis, Position, Tag};

macro_rules! metrics {
    ($($constant:ident = $tag:literal, $variant:ident;)*) => {
        enumeration! {
            /// A measurement of a font as a whole.
            OtMetricsTag, "OT_METRICS_TAG" { $($constant = Tag::new($tag).0),* }
        }

        fn metric(tag: OtMetricsTag) -> Option<Metric> {
            match tag {
                $(OtMetricsTag::$constant => Some(Metric::$variant),)*
                _ => None,
            }
        }
    };
}

metrics! {
    HORIZONTAL_ASCENDER = b"hasc", Ascender;
    HORIZONTAL_DESCENDER = b"hdsc", Descender;
    HORIZONTAL_LINE_GAP = b"hlgp", LineGap;
    HORIZONTAL_CLIPPING_ASCENT = b"hcla", ClippingAscent;
    HORIZONTAL_CLIPPING_DESCENT = b"hcld", ClippingDescent;
    VERTICAL_ASCENDER = b"vasc", VerticalAscender;
    VERTICAL_DESCENDER = b"vdsc", VerticalDescender;
    VERTICAL_LINE_GAP = b"vlgp", VerticalLineGap;
    HORIZONTAL_CARET_RISE = b"hcrs", CaretRise;
    HORIZONTAL_CARET_RUN = b"hcrn", CaretRun;
    HORIZONTAL_CARET_OFFSET = b"hcof", CaretOffset;
    VERTICAL_CARET_RISE = b"vcrs", VerticalCaretRise;
    VERTICAL_CARET_RUN = b"vcrn", VerticalCaretRun;
    VERTICAL_CARET_OFFSET = b"vcof", VerticalCaretOffset;
    X_HEIGHT = b"xhgt", XHeight;
    CAP_HEIGHT = b"cpht", CapHeight;
    SUBSCRIPT_EM_X_SIZE = b"sbxs", SubscriptXSize;
    SUBSCRIPT_EM_Y_SIZE = b"sbys", SubscriptYSize;
    SUBSCRIPT_EM_X_OFFSET = b"sbxo", SubscriptXOffset;
    SUBSCRIPT_EM_Y_OFFSET = b"sbyo", SubscriptYOffset;
    SUPERSCRIPT_EM_X_SIZE = b"spxs", SuperscriptXSize;
    SUPERSCRIPT_EM_Y_SIZE = b"spys", SuperscriptYSize;
    SUPERSCRIPT_EM_X_OFFSET = b"spxo", SuperscriptXOffset;
    SUPERSCRIPT_EM_Y_OFFSET = b"spyo", SuperscriptYOffset;
    STRIKEOUT_SIZE = b"strs", StrikeoutThickness;
    STRIKEOUT_OFFSET = b"stro", StrikeoutPosition;
    UNDERLINE_SIZE = b"unds", UnderlineThickness;
    UNDERLINE_OFFSET = b"undo", UnderlinePosition;
}

/// The rise and run of the caret. Synthetic slant leans it, and a rise that is too small to show
/// the lean is first magnified.
fn caret_slope(font: Ref<Font>, sized: &aksara::Font) -> [Position; 2] {
    let [rise, run] =
        [Metric::CaretRise, Metric::CaretRun].map(|metric| sized.metric(metric).unwrap_or(0));
    if font.settings.slant == 0.0 {
        return [rise, run];
    }
    let face = font.face.borrow().unscaled();
    let units = face.metric(Metric::CaretRise).and_then(|units| u16::try_from(units).ok());
    let factor = units
        .and_then(|units| face.units_per_em().checked_div(units))
        .map_or(1, |ratio| ratio.clamp(1, 256));
    let [rise, run] = [rise, run].map(|length| length.wrapping_mul(factor.into()));
    [rise, run.wrapping_add((rise as f32 * font.lean() + 0.5).floor() as Position)]
}

/// A font in which the heights of both cases are zero states neither.
pub fn stated(font: Ref<Font>, metric: Metric) -> Option<Position> {
    let heights = [Metric::XHeight, Metric::CapHeight];
    let are_blank =
        || heights.map(|height| font.face.borrow().unscaled().metric(height)) == [Some(0); 2];
    font.sized().metric(metric).filter(|_| !(heights.contains(&metric) && are_blank()))
}

fn position_of(font: Ref<Font>, metric: Metric) -> Option<Position> {
    let sized = font.sized();
    match metric {
        Metric::CaretRise => sized.metric(metric).map(|_| caret_slope(font, sized)[0]),
        Metric::CaretRun => sized.metric(metric).map(|_| caret_slope(font, sized)[1]),
        _ => stated(font, metric),
    }
}

/// The estimates go by the font's callbacks, so they are not aksara's own.
fn position_or_estimate(font: Ref<Font>, metric: Metric) -> Position {
    use Metric::*;
    let may_be_zero = !matches!(metric, StrikeoutThickness | UnderlineThickness);
    if let Some(stated) = position_of(font, metric).filter(|&own| own != 0 || may_be_zero) {
        return stated;
    }
    let [x, y] = font.settings.scale.map(i64::from);
    let line = |axis| font.line_or_estimate(axis);
    let ink = |letter: char| {
        let mut glyph = 0;
        let (ink, found) = font.glyph(letter.into(), &mut glyph).then(|| font.extents(glyph))?;
        found.then_some([ink.y_bearing, ink.height].map(i64::from))
    };
    let estimate = match metric {
        Ascender | ClippingAscent => line(Axis::Horizontal).ascender.into(),
        Descender | ClippingDescent => line(Axis::Horizontal).descender.into(),
        LineGap => line(Axis::Horizontal).line_gap.into(),
        VerticalAscender => line(Axis::Vertical).ascender.into(),
        VerticalDescender => line(Axis::Vertical).descender.into(),
        VerticalLineGap => line(Axis::Vertical).line_gap.into(),
        CaretRise | VerticalCaretRise => 1,
        XHeight => ink('x').map_or(y / 2, |[top, _]| top),
        // An O overshoots the capitals' height by as much as it does the baseline.
        CapHeight => ink('O').map_or(y * 2 / 3, |[top, height]| 2 * top + height),
        StrikeoutThickness | UnderlineThickness => y / 18,
        StrikeoutPosition => i64::from(position_or_estimate(font, Ascender)) / 2,
        UnderlinePosition => -y / 18,
        SubscriptXSize | SuperscriptXSize => x * 5 / 6,
        SubscriptYSize | SuperscriptYSize => y * 5 / 6,
        SubscriptYOffset | SuperscriptYOffset => y / 5,
        _ => 0,
    };
    estimate as Position
}

fn variation(font: Ref<Font>, tag: OtMetricsTag) -> f32 {
    font.sized().metric_variation(Tag(tag.0).into())
}

fn scaled_variation(font: Ref<Font>, tag: OtMetricsTag, axis: Axis) -> Position {
    let scale = font.settings.scale[axis as usize] as f32 / font.face.units_per_em() as f32;
    (variation(font, tag) * scale + 0.5).floor() as Position
}

export!(
    /// A measurement at the font's scale, and whether the font states it.
    fn aks_ot_metrics_get_position(
        font: Ref<Font>,
        tag: OtMetricsTag,
        position: Out<Position>,
    ) -> Bool {
        let found = metric(tag).and_then(|metric| position_of(font, metric));
        found.map(|own| position.set(own)).is_some().into()
    }

    /// A measurement at the font's scale, estimated if the font does not state it.
    fn aks_ot_metrics_get_position_with_fallback(
        font: Ref<Font>,
        tag: OtMetricsTag,
        position: Out<Position>,
    ) {
        position.set(metric(tag).map_or(0, |metric| position_or_estimate(font, metric)));
    }

    /// The variation delta of a metric at the font's instance, in font units.
    fn aks_ot_metrics_get_variation(font: Ref<Font>, tag: OtMetricsTag) -> f32 {
        variation(font, tag)
    }

    /// The variation delta of a metric at the font's instance, at its horizontal scale.
    fn aks_ot_metrics_get_x_variation(font: Ref<Font>, tag: OtMetricsTag) -> Position {
        scaled_variation(font, tag, Axis::Horizontal)
    }

    /// The variation delta of a metric at the font's instance, at its vertical scale.
    fn aks_ot_metrics_get_y_variation(font: Ref<Font>, tag: OtMetricsTag) -> Position {
        scaled_variation(font, tag, Axis::Vertical)
    }
);
