//! Applies the lookups of GSUB and GPOS.
//!
//! A [`Schedule`] says where each lookup could start. There an [`Applier`] finds the subtable or
//! rule that matches, in one of two ways: by reading the font's tables in order ([`matching`]), or,
//! once the lookup has proved hot, from its [`compiled`] form. Both lead to the same actions in
//! [`gsub`] and [`gpos`].

mod applier;
mod compiled;
mod fallback_lookups;
mod gpos;
mod gsub;
mod lookup;
mod matching;
mod nested;
mod schedule;
mod subtables;
mod survey;
mod sweep;
mod would_substitute;

pub use fallback_lookups::FallbackLookups;
pub(crate) use gpos::apply_maximum;
pub(crate) use lookup::LayoutIndex;
pub(crate) use schedule::{LookupScratch, Schedule};
pub use would_substitute::WouldSubstitute;
