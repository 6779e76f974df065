//! The tests and benchmarks that span the crates. The library is in `crates/aksara`.
