//! The [structures](https://learn.microsoft.com/typography/opentype/spec/otvarcommonformats) that
//! tables share to say how their values vary.

mod index_map;
mod store;
mod tuple_store;

pub use index_map::DeltaSetIndexMap;
pub use store::ItemVariationStore;
pub(crate) use tuple_store::TupleStore;
