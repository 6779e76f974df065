//! One module a table. A view borrows the font's bytes and checks each read.

pub mod avar;
pub mod cmap;
pub mod fvar;
pub mod head;
pub mod hhea;
pub mod hmtx;
pub mod hvar;
pub mod maxp;
pub mod mvar;
pub mod os2;
pub mod post;
pub mod variations;
pub mod vorg;
