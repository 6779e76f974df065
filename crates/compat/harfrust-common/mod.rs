//! What every version of harfrust has, and rustybuzz does not.

mod cluster_level;
mod plan_key;

pub use cluster_level::ClusterLevel;
pub use plan_key::ShapePlanKey;
pub use read_fonts::types::Tag;

pub(crate) const fn new_tag(bytes: &[u8; 4]) -> Tag {
    Tag::new(bytes)
}

pub(crate) const fn tag_bytes(tag: Tag) -> [u8; 4] {
    tag.to_be_bytes()
}
