//! Apple Advanced Typography: substitution by `morx`, kerning by state machine, and tracking.
//!
//! These tables use state machines where OpenType uses rules. Each subtable's machine reads the
//! whole run, but most stay in their start state for most glyphs. A glyph *wakes* a machine if it
//! makes it act or leave that state.
//!
//! Each glyph has a cached set of the subtables that it wakes (see [`index`]). A subtable that no
//! glyph of the run wakes is skipped, and the others jump from one waking glyph to the next.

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
