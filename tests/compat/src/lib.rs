//! The tests of the packages in `crates/compat` are in `tests/`.
