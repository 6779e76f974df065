//! Questions about a font's OpenType tables.

mod aat;
mod aat_registry;
mod baselines;
mod color;
mod features;
mod glyphs;
mod layout;
mod lookups;
mod math;
mod metrics;
mod names;
mod style;
mod tags;
mod variations;

pub use self::lookups::close_over;
use crate::face::OtNameId;

fn name_id(id: Option<aksara::query::NameId>) -> OtNameId {
    id.map_or(u16::MAX, u16::from).into()
}
