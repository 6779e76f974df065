//! Shaping a text in parts: the word cache, and the proofs of where text can be cut.

mod locality;
mod words;

pub use locality::Locality;
pub use words::Words;
