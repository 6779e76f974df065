//! What all the packages have. Each gives `Tag`, `new_tag`, `tag_bytes` and `ClusterLevel` at its root.

mod contents;
mod direction;
mod feature;
mod flags;
mod glyph;
mod instances;
mod language;
mod lock;
mod plan;
mod script;
mod serialize;
mod workspace;

pub(crate) use contents::Contents;
pub use direction::Direction;
pub use feature::Feature;
pub use flags::{BufferFlags, SerializeFlags};
pub use glyph::{GlyphFlags, GlyphInfo, GlyphPosition};
pub(crate) use instances::{Instances, Size};
pub use language::Language;
#[allow(
    unused_imports,
    reason = "only the packages that borrow their fonts have another lock"
)]
pub(crate) use lock::Lock;
pub use plan::ShapePlan;
pub use script::Script;
pub(crate) use script::with_script_names;
