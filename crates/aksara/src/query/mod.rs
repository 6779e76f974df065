//! What a font can say about itself.

mod outline;
