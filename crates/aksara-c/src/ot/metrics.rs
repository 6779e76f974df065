//! Measurements of a font as a whole.

use aksara::query::Metric;

use crate::boundary::{Bool, Out, Ref};
use crate::font::Font;
use crate::values::{Position, Tag};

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

export!(
    /// A measurement at the font's scale, and whether the font states it.
    fn aks_ot_metrics_get_position(
        font: Ref<Font>,
        tag: OtMetricsTag,
        position: Out<Position>,
    ) -> Bool {
        let sized = font.sized();
        let found = metric(tag).and_then(|metric| match metric {
            Metric::CaretRise => sized.metric(metric).map(|_| caret_slope(font, sized)[0]),
            Metric::CaretRun => sized.metric(metric).map(|_| caret_slope(font, sized)[1]),
            _ => stated(font, metric),
        });
        found.map(|own| position.set(own)).is_some().into()
    }
);
