//! Upkeep of the tests: their expectations, and the search for cases that they lack.

pub mod compare;
pub mod engine;
pub mod record;
