//! The last stage: cursors, selections and changes to the text.

mod cursor;
pub(super) mod deletion;
mod editor;

pub use self::cursor::{Cursor, Motion};
pub use self::editor::{Edit, Editor};
