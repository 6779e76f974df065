//! Options, text, glyphs, errors and limits, as plain data.

mod callbacks;
mod code_units;
mod direction;
mod feature;
mod glyph;
mod justification;
mod language;
mod limits;
mod options;
mod options_in_place;
mod parse;
mod questions;
mod run;
mod text;
mod trace;
mod unicode_data;
mod variation;

pub use callbacks::{CharacterMap, FontCallbacks, FontSettings, GlyphMetrics};
pub(crate) use code_units::{
    CodeUnits, LossyCharacters, Neighbours, utf16_characters, utf32_character, with_characters,
};
pub use direction::Direction;
pub use feature::Feature;
pub use glyph::{EditGlyph, Glyph, GlyphFlags};
pub use justification::Justification;
pub use language::Language;
pub(crate) use limits::{
    APPLICATION_COST, DEEPEST_NESTING, LAP, Limits, MOST_STEPS, READING_COST, Tally, most_work,
};
pub use limits::{LONGEST_RUN, ShapeError};
pub use options::{ClusterLevel, Ignorables, Options, with_complete_flags};
pub use parse::ParseError;
pub use questions::Questions;
pub use run::{Cluster, Run, append_run};
pub use text::Text;
pub use trace::{Step, StepKind};
pub(crate) use unicode_data::BuiltInData;
pub use unicode_data::UnicodeData;
pub use variation::Variation;
