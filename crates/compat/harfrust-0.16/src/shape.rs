use core::fmt;

use read_fonts::model::Font;

use crate::buffer::{Buffer, ContentType};
use crate::common::ShapePlanKey;
use crate::funcs::Callbacks;
use crate::shaper_font::ShaperFont;
use crate::shared::{Direction, Feature, Language, Script, ShapePlan};

/// Replaces a buffer's characters with glyphs.
///
/// Exceeding one of aksara's limits is not an error: each character then gets its own glyph and
/// advance.
///
/// # Errors
///
/// If the buffer is not ready, or does not match the options. It is then unchanged.
pub fn shape(
    font: &ShaperFont<'_, '_>,
    buffer: &mut Buffer,
    options: ShapeOptions<'_>,
) -> Result<(), ShapeError> {
    if buffer.content_type == Some(ContentType::Glyphs) {
        return Err(ShapeError::AlreadyShaped);
    }
    if buffer.is_empty() {
        return Ok(());
    }
    check(buffer, &options)?;
    let ShapeOptions { plan, point_size, features, .. } = options;
    let features = plan.map_or(features.into(), |plan| plan.features(Some(features)));
    let callbacks = Callbacks(font);
    buffer.contents.shape(
        &font.at_point_size(point_size),
        (!font.is_plain()).then_some(&callbacks),
        plan,
        &features,
        || false,
    );
    (buffer.content_type, buffer.has_positions) = (Some(ContentType::Glyphs), true);
    Ok(())
}

#[inline]
fn check(buffer: &Buffer, options: &ShapeOptions<'_>) -> Result<(), ShapeError> {
    let known = |script: Option<Script>| script.unwrap_or(Script::UNKNOWN);
    let (direction, script) = (buffer.direction(), known(buffer.script()));
    match options.plan.map(|plan| (plan.direction(), known(plan.script()))) {
        Some((plan, _)) if plan != direction => {
            Err(ShapeError::DirectionMismatch { plan, buffer: direction })
        }
        Some((_, plan)) if plan != script => {
            Err(ShapeError::ScriptMismatch { plan, buffer: script })
        }
        _ if direction == Direction::Invalid => Err(ShapeError::DirectionUnset),
        None if options.shapers.is_some_and(<[_]>::is_empty) => Err(ShapeError::ShaperUnavailable),
        _ => Ok(()),
    }
}

/// The settings of one call of [`shape`].
#[derive(Debug, Default)]
pub struct ShapeOptions<'a> {
    plan: Option<&'a ShapePlan>,
    point_size: Option<f32>,
    features: &'a [Feature],
    shapers: Option<&'a [Shaper]>,
}

impl<'a> ShapeOptions<'a> {
    /// No plan, no point size, and the font's default features.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses a plan's language and features. Its script and direction must be the buffer's.
    #[inline]
    pub fn plan(self, plan: Option<&'a ShapePlan>) -> Self {
        Self { plan, ..self }
    }

    /// Sets the size in points, by which Apple's fonts choose their tracking.
    #[inline]
    pub fn point_size(self, point_size: Option<f32>) -> Self {
        Self { point_size, ..self }
    }

    /// Sets the features. With a plan, they only give the ranges of its own.
    #[inline]
    pub fn features(self, features: &'a [Feature]) -> Self {
        Self { features, ..self }
    }

    /// Allows only these shapers, unless there is a plan.
    #[inline]
    pub fn shapers(self, shapers: &'a [Shaper]) -> Self {
        Self { shapers: Some(shapers), ..self }
    }
}

/// A way of shaping.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shaper {
    /// By the font's OpenType or Apple tables.
    Ot,
}

/// Why a buffer was not shaped.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ShapeError {
    /// The buffer already holds glyphs.
    AlreadyShaped,
    /// The buffer has no direction.
    DirectionUnset,
    /// The plan is for another direction.
    DirectionMismatch {
        /// The plan's direction.
        plan: Direction,
        /// The buffer's direction.
        buffer: Direction,
    },
    /// The plan is for another script.
    ScriptMismatch {
        /// The plan's script.
        plan: Script,
        /// The buffer's script.
        buffer: Script,
    },
    /// The options allow no shaper.
    ShaperUnavailable,
}

impl fmt::Display for ShapeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AlreadyShaped => f.write_str("the buffer has been shaped: clear it first"),
            Self::DirectionUnset => f.write_str("the buffer has no direction: set or guess one"),
            Self::DirectionMismatch { plan, buffer } => {
                write!(f, "the plan is {plan:?} and the buffer {buffer:?}")
            }
            Self::ScriptMismatch { plan, buffer } => {
                write!(f, "the plan is for {} and the buffer is in {}", plan.0, buffer.0)
            }
            Self::ShaperUnavailable => f.write_str("the options allow no shaper"),
        }
    }
}

impl core::error::Error for ShapeError {}

impl ShapePlan {
    /// A plan for these settings.
    pub fn new(
        _font: &Font,
        direction: Direction,
        script: Option<Script>,
        language: Option<&Language>,
        user_features: &[Feature],
    ) -> Self {
        Self::of(direction, script, language, user_features)
    }

    /// The shaper that the plan uses.
    pub fn shaper(&self) -> Shaper {
        Shaper::Ot
    }
}

impl<'a> ShapePlanKey<'a> {
    /// A key with no language and no features.
    #[inline]
    pub fn new(_font: &'a Font, script: Option<Script>, direction: Direction) -> Self {
        Self::of(script, direction)
    }
}
