//! Carets: positions between graphemes.

use core::hash::{Hash, Hasher};

/// Which neighbouring character a caret belongs to. It matters where the direction changes, since
/// one offset then has two positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Affinity {
    /// The caret belongs to the character before its offset.
    Before,
    /// The caret belongs to the character after its offset.
    #[default]
    After,
}

/// A position between two graphemes on a line. Two carets are equal if they have the same offset
/// and position, whatever their affinities.
#[derive(Clone, Copy, Debug)]
pub struct Caret {
    pub(crate) offset: usize,
    pub(crate) affinity: Affinity,
    pub(crate) position: i64,
}

impl Caret {
    /// The caret's byte offset in the text.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Whether the caret belongs to the character before its offset or after it.
    pub fn affinity(&self) -> Affinity {
        self.affinity
    }

    /// The caret's position along the line.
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
