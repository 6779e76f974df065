//! One module a table. A view borrows the font's bytes and checks each read.

#[cfg(feature = "aat")]
pub mod aat;
pub mod avar;
pub mod cff;
pub mod cmap;
pub mod colr;
pub mod ebdt;
pub mod eblc;
pub mod fvar;
pub mod glyf;
pub mod gvar;
pub mod head;
pub mod hhea;
pub mod hmtx;
pub mod hvar;
pub mod kern;
pub mod maxp;
pub mod meta;
pub mod mvar;
pub mod name;
pub mod os2;
pub mod post;
pub mod sbix;
pub mod stat;
pub mod variations;
pub mod vorg;
