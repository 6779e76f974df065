//! The direction, script and language of a run, together.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::{Direction, Language, Script};
use crate::boundary::{Bool, Opaque, Out};

structures!(
    /// The direction, script and language of a run.
    pub struct SegmentProperties {
        pub direction: Direction,
        pub script: Script,
        pub language: Language,
        reserved1: Opaque,
        reserved2: Opaque,
    }
);

impl SegmentProperties {
    /// Takes what is unset from `other`, up to the first property in which the two differ.
    pub fn fill_from(&mut self, other: &Self) {
        fn agree<T: Copy + Default + PartialEq>(own: &mut T, other: T) -> bool {
            if *own == T::default() {
                *own = other;
            }
            *own == other
        }
        let _ = agree(&mut self.direction, other.direction)
            && agree(&mut self.script, other.script)
            && agree(&mut self.language, other.language);
    }
}

export!(
    /// Whether two sets of properties are the same.
    fn aks_segment_properties_equal(
        a: Option<&SegmentProperties>,
        b: Option<&SegmentProperties>,
    ) -> Bool {
        (a == b).into()
    }

    /// Returns a hash of the properties.
    fn aks_segment_properties_hash(properties: Option<&SegmentProperties>) -> u32 {
        let mut hasher = DefaultHasher::new();
        properties.map(|own| (own.direction, own.script, own.language.address())).hash(&mut hasher);
        hasher.finish() as u32
    }

    /// Copies any unset direction, script and language from `source`, in that order, stopping at
    /// the first on which the two disagree.
    fn aks_segment_properties_overlay(
        properties: Out<SegmentProperties>,
        source: Option<&SegmentProperties>,
    ) {
        if let Some((mut own, source)) = properties.get().zip(source.copied()) {
            own.fill_from(&source);
            if Some(own) != properties.get() {
                properties.set(own);
            }
        }
    }
);
