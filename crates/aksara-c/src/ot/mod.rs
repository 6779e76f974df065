//! Questions about a font's OpenType tables.

mod baselines;
mod color;
mod glyphs;
mod layout;
mod metrics;
mod tags;
mod variations;

/// The id of a string in the `name` table.
type OtNameId = u32;

fn name_id(id: Option<aksara::query::NameId>) -> OtNameId {
    id.map_or(u16::MAX, u16::from).into()
}
