//! Shapes each syllable once.
//!
//! A language has few distinct *units*: syllables, graphemes, forms of a letter, or joined groups. Each is
//! shaped alone when it is first met, and its glyphs are remembered with a class for each of its two *edges*.
//! The *joint* of two classes says whether any rule could match across it. If none could, the glyphs
//! of the two units are copied out, with the kerning between them. If one could, the two are merged
//! into one unit.
//!
//! A run takes two passes. `place` cuts it into units and settles their joints, and `write` copies
//! out the glyphs. For simple text, `lone` does both at once. Each can give up, and the run then goes
//! through the pipeline. What they find missing in a `table`, they have it `learn`.

mod callbacks;
mod characters;
mod codes;
mod concat;
mod credit;
mod edges;
mod inventory;
mod joints;
mod kerning;
mod learn;
mod lone;
mod looks;
mod pair_rows;
mod place;
mod route;
mod rules;
mod run;
mod settings;
mod sizes;
mod solo;
mod stand_ins;
mod store;
mod table;
mod write;

pub(crate) use run::UnitScratch;
pub(crate) use solo::Shaping;
pub(crate) use store::UnitStore;
pub(crate) use table::UnitTable;
