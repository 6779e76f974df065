//! Stage 8: cursors, selections and editing.

mod cursor;
pub(super) mod deletion;
mod editor;

pub use self::cursor::{Cursor, Motion};
pub use self::editor::{Edit, Editor};
