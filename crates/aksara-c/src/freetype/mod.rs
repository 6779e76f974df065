//! Faces and fonts on a FreeType face, whose hinted metrics then shape the text.

mod face;
mod font;
mod rendering;
mod source;
mod sys;

pub use self::font::{open_face, set_funcs};
