//! Queries on a [`Font`]: metrics, names, axes, features, outlines and more.
//!
//! The queries are methods of `Font`, and this module has the types that they take and return.
//! Lengths are in the font's scale, with its variations and its device tables applied.

#[cfg(feature = "aat")]
mod aat;
mod axes;
mod baselines;
mod bitmap;
mod color;
mod devices;
mod features;
mod glyph_set;
mod glyphs;
mod justification;
mod lookups;
mod math;
mod math_constants;
mod metrics;
mod names;
mod outline;
mod style;
mod svg_path;
mod tables;

use aksara_font::internal::tables::coordinate::Coordinate;
use aksara_font::internal::tables::variations::ItemVariationStore;
pub use aksara_font::{
    Bitmap, BitmapData, BitmapMetrics, BitmapPlacement, ClipShape, Color, ColorLayer,
    CompositeMode, Damage, DamagedTable, DeviceHeight, DeviceHeights, GlyphError, GlyphExtents,
    Gradient, GradientAnchors, GradientExtend, GradientShape, MergeRules, NameId, Outline,
    OutlineSink, Paint, PaintGraph, Palette, PaletteColor, PrinterFields, RasterRange, Signature,
    Strike, StrikeLineMetrics,
};

#[cfg(feature = "aat")]
pub use self::aat::AatFeature;
pub use self::axes::{Axis, NamedInstance, StyleAxis, StyleValue};
pub use self::baselines::{Baseline, Baselines};
pub use self::features::{CharacterVariant, FontFeature, LanguageSystem, OpticalSize, Stage};
pub use self::glyph_set::GlyphSet;
pub use self::glyphs::GlyphClass;
pub use self::justification::{JustificationScript, JustificationStep, LineChange, MaxAdjustment};
pub use self::lookups::{FontLookup, LookupGlyphs};
pub use self::math::{Math, MathAssembly, MathCorner, MathKernStep, MathPart, MathVariant};
pub use self::math_constants::MathConstant;
pub use self::metrics::{LineMetrics, Metric};
pub use self::names::Name;
pub use self::style::HeaderFields;
pub use self::svg_path::SvgPath;

use crate::{Direction, Font};

/// Counts the records that a query visits. Features and lookups can share records, so a small font
/// can list billions.
#[derive(Default)]
struct Search(usize);

impl Search {
    const LIMIT: usize = 1 << 20;

    fn spend(&mut self, parts: usize) -> Result<(), GlyphError> {
        self.0 += parts;
        if self.0 <= Self::LIMIT { Ok(()) } else { Err(GlyphError::TooMuchWork) }
    }
}

/// Which of the font's two scales applies to a length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Dimension {
    X,
    Y,
}

impl Dimension {
    fn along(direction: Direction) -> Self {
        if direction.is_horizontal() { Self::X } else { Self::Y }
    }
}

impl Font {
    fn scale_in(&self, dimension: Dimension, units: i32) -> i32 {
        match dimension {
            Dimension::X => self.instance().scale_x(units),
            Dimension::Y => self.instance().scale_y(units),
        }
    }

    fn em_fraction(&self, dimension: Dimension, numerator: i64, denominator: i64) -> i32 {
        let em = match dimension {
            Dimension::X => self.instance().x_scale(),
            Dimension::Y => self.instance().y_scale(),
        };
        (i64::from(em) * numerator / denominator) as i32
    }

    fn position(&self, value: Coordinate, dimension: Dimension, store: &ItemVariationStore) -> i32 {
        let is_vertical = dimension == Dimension::Y;
        let correction = value.device.map(|device| {
            let variation = |outer, inner| store.delta(outer, inner, self.instance().coords());
            self.instance().device_delta(device, is_vertical, variation)
        });
        self.scale_in(dimension, value.units.into()).saturating_add(correction.unwrap_or(0))
    }
}
