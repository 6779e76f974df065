//! Measurements of the font as a whole.

use aksara_font::internal::tables::os2::Os2;
use aksara_font::internal::tables::post::Post;

use super::Dimension;
use super::Dimension::{X, Y};
use crate::{Direction, Font, Tag};

macro_rules! metrics {
    ($($(#[$doc:meta])* $variant:ident = $name:literal, $tag:literal, $dimension:ident;)*) => {
        /// A measurement of the font as a whole, for [`Font::metric`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Metric {
            $($(#[$doc])* $variant,)*
        }

        impl Metric {
            /// Every metric.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The metric's name in snake case, such as `x_height`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The metric's tag in MVAR, and the dimension in which it is scaled.
            fn properties(self) -> (&'static [u8; 4], Dimension) {
                match self { $(Self::$variant => ($tag, $dimension),)* }
            }
        }
    };
}

metrics! {
    /// How far a horizontal line reaches above its baseline.
    Ascender = "ascender", b"hasc", Y;
    /// How far a horizontal line reaches below its baseline: a negative number.
    Descender = "descender", b"hdsc", Y;
    /// The space between horizontal lines.
    LineGap = "line_gap", b"hlgp", Y;
    /// The height above which Windows clips glyphs.
    ClippingAscent = "clipping_ascent", b"hcla", Y;
    /// The depth below which Windows clips glyphs: a positive number.
    ClippingDescent = "clipping_descent", b"hcld", Y;
    /// How far a vertical line reaches to the right of its centre.
    VerticalAscender = "vertical_ascender", b"vasc", X;
    /// How far a vertical line reaches to the left of its centre: a negative number.
    VerticalDescender = "vertical_descender", b"vdsc", X;
    /// The space between vertical lines.
    VerticalLineGap = "vertical_line_gap", b"vlgp", X;
    /// The height of flat lower-case letters.
    XHeight = "x_height", b"xhgt", Y;
    /// The height of flat capitals.
    CapHeight = "cap_height", b"cpht", Y;
    /// The height of the underline's top edge: usually a negative number.
    UnderlinePosition = "underline_position", b"undo", Y;
    /// The thickness of the underline.
    UnderlineThickness = "underline_thickness", b"unds", Y;
    /// The height of the strikeout's top edge.
    StrikeoutPosition = "strikeout_position", b"stro", Y;
    /// The thickness of the strikeout.
    StrikeoutThickness = "strikeout_thickness", b"strs", Y;
    /// The width of a subscript's em.
    SubscriptXSize = "subscript_x_size", b"sbxs", X;
    /// The height of a subscript's em.
    SubscriptYSize = "subscript_y_size", b"sbys", Y;
    /// How far a subscript moves to the right.
    SubscriptXOffset = "subscript_x_offset", b"sbxo", X;
    /// How far a subscript moves down.
    SubscriptYOffset = "subscript_y_offset", b"sbyo", Y;
    /// The width of a superscript's em.
    SuperscriptXSize = "superscript_x_size", b"spxs", X;
    /// The height of a superscript's em.
    SuperscriptYSize = "superscript_y_size", b"spys", Y;
    /// How far a superscript moves to the right.
    SuperscriptXOffset = "superscript_x_offset", b"spxo", X;
    /// How far a superscript moves up.
    SuperscriptYOffset = "superscript_y_offset", b"spyo", Y;
    /// The rise of the caret's slope in horizontal text, without synthetic slant.
    CaretRise = "caret_rise", b"hcrs", Y;
    /// The run of the caret's slope in horizontal text, without synthetic slant.
    CaretRun = "caret_run", b"hcrn", X;
    /// How far to move a slanted caret in horizontal text.
    CaretOffset = "caret_offset", b"hcof", X;
    /// The rise of the caret's slope in vertical text.
    VerticalCaretRise = "vertical_caret_rise", b"vcrs", X;
    /// The run of the caret's slope in vertical text.
    VerticalCaretRun = "vertical_caret_run", b"vcrn", Y;
    /// How far to move a slanted caret in vertical text.
    VerticalCaretOffset = "vertical_caret_offset", b"vcof", Y;
}

/// A font's ascent, descent and line gap, from [`Font::line_metrics`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct LineMetrics {
    /// The distance above the baseline, or to its right in vertical text.
    pub ascent: i32,
    /// The distance below the baseline, or to its left in vertical text. It is a positive number.
    pub descent: i32,
    /// The space between two lines.
    pub line_gap: i32,
}

impl Font {
    /// The ascent, descent and line gap at this size and instance, with synthetic bold. They are
    /// estimated if the font states none.
    pub fn line_metrics(&self, direction: Direction) -> LineMetrics {
        let line = self.face().line_extents(self.instance(), !direction.is_horizontal());
        LineMetrics {
            ascent: line.ascender,
            descent: line.descender.saturating_neg(),
            line_gap: line.line_gap,
        }
    }

    /// A metric as the font states it, at this size and instance.
    ///
    /// ```
    /// # use aksara::{Font, query::Metric};
    /// let font = Font::new(dejavu::sans::regular(), 0)?;
    /// assert_eq!(font.metric(Metric::UnderlineThickness), Some(90));
    /// assert_eq!(font.metric(Metric::XHeight), None);
    /// assert_eq!(font.metric_or_estimate(Metric::XHeight), 1120);
    /// # Ok::<(), aksara::FontError>(())
    /// ```
    pub fn metric(&self, metric: Metric) -> Option<i32> {
        let (face, instance) = (self.face(), self.instance());
        let (tag, dimension) = metric.properties();
        let line = || face.stated_line_extents(instance, dimension == X);
        match metric {
            Metric::Ascender | Metric::VerticalAscender => Some(line()?.ascender),
            Metric::Descender | Metric::VerticalDescender => Some(line()?.descender),
            Metric::LineGap | Metric::VerticalLineGap => Some(line()?.line_gap),
            _ => {
                let units = face.varied_metric(instance, tag, self.metric_units(metric)?);
                Some(if dimension == X {
                    instance.scale_fx(units)
                } else {
                    instance.scale_fy(units)
                })
            }
        }
    }

    /// Returns the `MVAR` delta of the metric with this tag, such as `xhgt`, at the font's
    /// instance. It is in font units.
    pub fn metric_variation(&self, tag: Tag) -> f32 {
        self.face().varied_metric(self.instance(), &tag.to_bytes(), 0)
    }

    /// Returns a metric as the font states it, or else an estimate from its glyphs or its em. A
    /// height, thickness, size or rise of zero is treated as missing.
    pub fn metric_or_estimate(&self, metric: Metric) -> i32 {
        use Metric::*;
        let stated = self.metric(metric);
        let nonzero = stated.filter(|&value| value != 0);
        let dimension = metric.properties().1;
        let of_em = |numerator, denominator| self.em_fraction(dimension, numerator, denominator);
        let line = || self.face().line_extents(self.instance(), dimension == X);
        match metric {
            Ascender | VerticalAscender | ClippingAscent => {
                stated.unwrap_or_else(|| line().ascender)
            }
            Descender | VerticalDescender => stated.unwrap_or_else(|| line().descender),
            ClippingDescent => stated.unwrap_or_else(|| line().descender.saturating_neg()),
            XHeight => nonzero.or_else(|| self.letter_top('x')).unwrap_or(of_em(1, 2)),
            CapHeight => nonzero.or_else(|| self.letter_top('H')).unwrap_or(of_em(2, 3)),
            UnderlinePosition => stated.unwrap_or(of_em(-1, 18)),
            UnderlineThickness | StrikeoutThickness => nonzero.unwrap_or(of_em(1, 18)),
            StrikeoutPosition => nonzero.unwrap_or_else(|| {
                self.metric_or_estimate(XHeight)
                    .midpoint(self.metric_or_estimate(StrikeoutThickness))
            }),
            SubscriptXSize | SubscriptYSize | SuperscriptXSize | SuperscriptYSize => {
                nonzero.unwrap_or(of_em(5, 6))
            }
            SubscriptYOffset => stated.unwrap_or(of_em(1, 5)),
            SuperscriptYOffset => stated.unwrap_or(of_em(1, 3)),
            CaretRise | VerticalCaretRun => nonzero.unwrap_or(1),
            LineGap | VerticalLineGap | SubscriptXOffset | SuperscriptXOffset | CaretRun
            | CaretOffset | VerticalCaretRise | VerticalCaretOffset => stated.unwrap_or(0),
        }
    }

    /// The top of a character's ink.
    pub(super) fn letter_top(&self, letter: char) -> Option<i32> {
        let ink = self.face().glyph_extents(self.instance(), self.face().glyph(letter)?)?;
        (ink.height != 0).then_some(ink.y_bearing)
    }

    /// Returns a metric of the default instance, in font units. Line metrics are not handled here.
    fn metric_units(&self, metric: Metric) -> Option<i32> {
        let face = self.face();
        let os2 = || Os2::parse(face.table_data(b"OS/2")).filter(Os2::is_filled_in);
        let post = || Post::parse(face.table_data(b"post")).map(|post| post.header);
        let units = match metric {
            Metric::ClippingAscent => return Some(os2()?.header.win_ascent.into()),
            Metric::ClippingDescent => return Some(os2()?.header.win_descent.into()),
            Metric::XHeight => os2()?.x_height()?,
            Metric::CapHeight => os2()?.cap_height()?,
            Metric::UnderlinePosition => post()?.underline_position,
            Metric::UnderlineThickness => post()?.underline_thickness,
            Metric::StrikeoutPosition => os2()?.header.strikeout_position,
            Metric::StrikeoutThickness => os2()?.header.strikeout_size,
            Metric::SubscriptXSize => os2()?.header.subscript.x_size,
            Metric::SubscriptYSize => os2()?.header.subscript.y_size,
            Metric::SubscriptXOffset => os2()?.header.subscript.x_offset,
            Metric::SubscriptYOffset => os2()?.header.subscript.y_offset,
            Metric::SuperscriptXSize => os2()?.header.superscript.x_size,
            Metric::SuperscriptYSize => os2()?.header.superscript.y_size,
            Metric::SuperscriptXOffset => os2()?.header.superscript.x_offset,
            Metric::SuperscriptYOffset => os2()?.header.superscript.y_offset,
            Metric::CaretRise => face.header(false)?.caret_slope_rise,
            Metric::CaretRun => face.header(false)?.caret_slope_run,
            Metric::CaretOffset => face.header(false)?.caret_offset,
            Metric::VerticalCaretRise => face.header(true)?.caret_slope_rise,
            Metric::VerticalCaretRun => face.header(true)?.caret_slope_run,
            Metric::VerticalCaretOffset => face.header(true)?.caret_offset,
            _ => return None,
        };
        Some(units.into())
    }
}
