//! Drives the whole public API from arbitrary bytes, for the fuzz targets and the mutation test.
//!
//! An exercise takes any input. It panics only if aksara does, or breaks one of its promises.

mod block;
mod callbacks;
mod draw;
mod input;
mod load;
mod mutator;
mod paragraph;
mod query;
mod seeds;
mod settings;
mod shape;

use std::fmt;
use std::fmt::{Debug, Write};
use std::hint::black_box;

use aksara::Font;
use aksara::internal::with_eager_indexes;

pub use load::load;
pub use mutator::Mutator;
pub use paragraph::paragraph;
pub use query::query;
pub use seeds::real_sized;
pub use shape::shape;

/// An exercise, and the sound inputs that its hostile ones are made from.
#[derive(Clone, Copy, Debug)]
pub struct Exercise {
    pub name: &'static str,
    pub run: fn(&[u8]),
    pub seeds: fn() -> Vec<Vec<u8>>,
}

pub const LOAD: Exercise = Exercise { name: "load", run: load, seeds: seeds::files };
pub const SHAPE: Exercise = Exercise { name: "shape", run: shape, seeds: seeds::runs };
pub const QUERY: Exercise = Exercise { name: "query", run: query, seeds: seeds::fonts };
pub const PARAGRAPH: Exercise =
    Exercise { name: "paragraph", run: paragraph, seeds: seeds::paragraphs };

/// Builds every index at once. The budget is small, since damaged fonts use up all its effort.
fn eager(font: &Font) -> Font {
    with_eager_indexes(&font.with_memory_budget(200 << 10))
}

/// Keeps the optimizer from leaving out the work that made a value.
fn keep<T>(value: T) {
    black_box(value);
}

/// The first few items. A font can list thousands, each with thousands of its own.
fn few<I: Iterator>(items: I) -> impl Iterator<Item = I::Item> {
    items.take(6)
}

fn visit(items: impl Iterator) {
    few(items).for_each(keep);
}

/// Formats a value as a caller's log would.
fn describe(value: impl Debug) {
    struct Nowhere;
    impl Write for Nowhere {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            Ok(())
        }
    }
    write!(Nowhere, "{value:?}").expect("formatting fails only if the writer does");
}
