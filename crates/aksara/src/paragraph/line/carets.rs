//! Places between graphemes.

use core::hash::{Hash, Hasher};

/// The character that a caret keeps to. Where the direction changes, one offset has two positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Affinity {
    /// The one before its offset in the text.
    Before,
    /// The one at its offset.
    #[default]
    After,
}

/// A place between two graphemes, in the text and on a line. Carets are equal if they are at one
/// place in both, whichever character they keep to.
#[derive(Clone, Copy, Debug)]
pub struct Caret {
    pub(crate) offset: usize,
    pub(crate) affinity: Affinity,
    pub(crate) position: i64,
}

impl Caret {
    /// Where it is in the text.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The side of that offset whose character it touches.
    pub fn affinity(&self) -> Affinity {
        self.affinity
    }

    /// Where it is along the line.
    pub fn position(&self) -> i64 {
        self.position
    }
}

impl PartialEq for Caret {
    fn eq(&self, other: &Self) -> bool {
        (self.offset, self.position) == (other.offset, other.position)
    }
}

impl Eq for Caret {}

impl Hash for Caret {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.offset, self.position).hash(state);
    }
}
