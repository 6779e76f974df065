//! Applies the lookups of GSUB and GPOS.
//!
//! A [`Schedule`] finds where each lookup could start. At those slots, an [`Applier`] finds the
//! subtable or rule that matches. It either reads the font's tables in order ([`matching`]) or,
//! once the lookup is hot, uses its [`compiled`] form. Both lead to the same actions in [`gsub`]
//! and [`gpos`].

mod applier;
mod compiled;
mod fallback_lookups;
mod filter;
mod first_looks;
mod gpos;
mod gsub;
mod header;
mod lookup;
mod matching;
mod plain_starts;
mod schedule;
mod step_glyphs;
mod substitutes;
mod subtables;
mod survey;
mod sweep;
mod would_substitute;

pub use fallback_lookups::FallbackLookups;
pub(crate) use first_looks::flag_looks_of_step;
pub(crate) use gpos::{apply_maximum, find_pair};
pub(crate) use lookup::{LayoutIndex, Lookups};
pub(crate) use schedule::{LookupScratch, Schedule};
pub(crate) use step_glyphs::StepGlyphs;
pub use would_substitute::WouldSubstitute;
