//! What the packages for Python and JavaScript share, so that they take the same options and give the
//! same answers.
//!
//! Each implements [`Input`] for its language's values, and turns an [`Output`] into one. Names are
//! in snake case here.

#[cfg(feature = "layout")]
pub mod draw;
mod error;
pub mod font;
pub mod font_file;
mod input;
#[cfg(feature = "layout")]
pub mod layout;
pub mod limits;
mod output;
pub mod shaping;
#[cfg(feature = "subset")]
pub mod subset;

pub use error::{Error, Result};
pub use input::Input;
pub use output::Output;
