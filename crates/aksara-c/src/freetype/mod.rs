//! Faces and fonts on a FreeType face, whose hinted metrics then shape the text.

mod face;
mod font;
mod source;
mod sys;
