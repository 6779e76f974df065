use alloc::string::String;

use crate::face::Face;
use crate::older::{GlyphBuffer, UnicodeBuffer};
use crate::shared::{Direction, Feature, Language, Script, SerializeFlags, ShapePlan};

/// Shapes a buffer, with a guess for its script and direction unless they are set.
pub fn shape(face: &Face<'_>, features: &[Feature], buffer: UnicodeBuffer) -> GlyphBuffer {
    run(face, None, features, buffer)
}

/// Shapes a buffer with a plan's direction, script, language and features.
pub fn shape_with_plan(face: &Face<'_>, plan: &ShapePlan, buffer: UnicodeBuffer) -> GlyphBuffer {
    run(face, Some(plan), &plan.features(None), buffer)
}

fn run(
    face: &Face<'_>,
    plan: Option<&ShapePlan>,
    features: &[Feature],
    mut buffer: UnicodeBuffer,
) -> GlyphBuffer {
    buffer.0.guess();
    buffer.shape(face, plan, features)
}

impl ShapePlan {
    /// A plan for these settings.
    pub fn new(
        _face: &Face<'_>,
        direction: Direction,
        script: Option<Script>,
        language: Option<&Language>,
        user_features: &[Feature],
    ) -> Self {
        Self::of(direction, script, language, user_features)
    }
}

impl GlyphBuffer {
    /// The glyphs as `hb-shape` prints them, without its brackets.
    pub fn serialize(&self, face: &Face<'_>, flags: SerializeFlags) -> String {
        self.list_glyphs(face, flags)
    }
}
