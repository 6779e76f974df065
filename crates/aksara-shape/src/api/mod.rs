//! Options, text, glyphs, errors and limits, as plain data.

mod callbacks;
mod direction;
mod feature;
mod glyph;
mod justification;
mod language;
mod limits;
mod options;
mod parse;
mod text;
mod trace;
mod variation;

pub use callbacks::{CharacterMap, FontCallbacks, FontSettings, GlyphMetrics};
pub use direction::Direction;
pub(crate) use direction::script_direction;
pub use feature::Feature;
pub use glyph::{EditGlyph, Glyph, GlyphFlags, Run};
pub use justification::Justification;
pub use language::Language;
pub(crate) use limits::{
    APPLICATION_COST, DEEPEST_NESTING, LAP, Limits, MOST_STEPS, READING_COST, Tally, most_glyphs,
};
pub use limits::{LONGEST_RUN, ShapeError};
pub use options::{ClusterLevel, Ignorables, Options, with_complete_flags};
pub use parse::ParseError;
pub use text::Text;
pub(crate) use text::{Neighbours, Units, utf16_characters, utf32_character, with_characters};
pub use trace::{Step, StepKind};
pub use variation::Variation;
