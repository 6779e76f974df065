//! The tests and benchmarks that span the crates. The library is in `crates/aksara`.

/// The examples in the manual.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/drawing.md")]
#[doc = include_str!("../docs/east-asian.md")]
#[doc = include_str!("../docs/guide.md")]
#[doc = include_str!("../docs/layout.md")]
#[doc = include_str!("../docs/migrating.md")]
#[doc = include_str!("../docs/paragraphs.md")]
struct Manual;
