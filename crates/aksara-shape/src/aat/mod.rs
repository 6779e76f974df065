//! Apple Advanced Typography: substitution by `morx`, kerning by state machine, and tracking.
//!
//! Where OpenType has rules that match, these tables have state machines that read the whole run,
//! one subtable after another. Most machines stay in their start state for most glyphs. So each
//! glyph has a cached set of the subtables that it can wake (see [`index`]): a subtable that no
//! glyph of the run wakes is skipped, and the others leap from one such glyph to the next.

mod contextual;
mod features;
mod group;
mod index;
mod insertion;
mod kerning;
mod ligature;
mod machine;
mod morx;
mod rearrangement;
mod tracking;
mod transitions;

pub(crate) use features::offers;
pub(crate) use index::AatIndex;
pub(crate) use kerning::run_kerning_machine;
pub(crate) use morx::Substitution;
pub(crate) use tracking::Tracking;
