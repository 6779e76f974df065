use alloc::string::String;

use aksara::{FontCallbacks, GlyphId};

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
    let raw_tables = RawTables(face);
    buffer.0.guess();
    buffer.0.shape(face.font(), (!face.has_file()).then_some(&raw_tables), plan, features);
    GlyphBuffer(buffer.0)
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
        self.list_glyphs(face.font(), flags)
    }
}

/// Answers for a face that has no file to copy.
struct RawTables<'a>(&'a ttf_parser::Face<'a>);

impl FontCallbacks for RawTables<'_> {
    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        for (&character, glyph) in characters.iter().zip(glyphs) {
            *glyph = self.0.glyph_index(character).map(|glyph| GlyphId::new(glyph.0.into()));
        }
        true
    }

    fn horizontal_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        for (&glyph, advance) in glyphs.iter().zip(advances) {
            let glyph = u32::from(glyph).try_into().ok().map(ttf_parser::GlyphId);
            *advance = glyph.and_then(|glyph| self.0.glyph_hor_advance(glyph)).map_or(0, i32::from);
        }
        true
    }
}
