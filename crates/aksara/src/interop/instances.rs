//! A cache of the sizes and instances of one face.

use alloc::vec::Vec;

use smallvec::SmallVec;

use crate::Font;

/// The settings that turn a face into a font of one size and instance. The default changes nothing.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct InstanceSettings {
    scale: Option<(i32, i32)>,
    ppem: (u32, u32),
    point_size: f32,
    bold: (f32, f32),
    is_bold_in_place: bool,
    slant: f32,
    /// Has no trailing zeros, so that equal instances compare equal.
    coordinates: SmallVec<[i16; 8]>,
}

impl InstanceSettings {
    /// Sets the argument of [`Font::with_scale`]. `None` keeps the face's scale.
    #[inline]
    pub fn with_scale(self, scale: Option<(i32, i32)>) -> Self {
        Self { scale, ..self }
    }

    /// Sets the arguments of [`Font::with_ppem`].
    #[inline]
    pub fn with_ppem(self, x: u32, y: u32) -> Self {
        Self { ppem: (x, y), ..self }
    }

    /// Sets the argument of [`Font::with_point_size`].
    #[inline]
    pub fn with_point_size(self, point_size: f32) -> Self {
        Self { point_size, ..self }
    }

    /// Sets the arguments of [`Font::with_synthetic_bold`].
    #[inline]
    pub fn with_synthetic_bold(self, x: f32, y: f32, in_place: bool) -> Self {
        Self { bold: (x, y), is_bold_in_place: in_place && (x, y) != (0.0, 0.0), ..self }
    }

    /// Sets the argument of [`Font::with_synthetic_slant`].
    #[inline]
    pub fn with_synthetic_slant(self, slant: f32) -> Self {
        Self { slant, ..self }
    }

    /// Sets the argument of [`Font::with_normalized_coordinates`].
    #[inline]
    pub fn with_normalized_coordinates(mut self, coordinates: impl Iterator<Item = i16>) -> Self {
        self.coordinates.clear();
        self.coordinates.extend(coordinates);
        while self.coordinates.last() == Some(&0) {
            self.coordinates.pop();
        }
        self
    }

    /// Derives a font from `face`, which should be as it was opened.
    pub fn apply(&self, face: &Font) -> Font {
        // Each step allocates a font, so those that would change nothing are skipped.
        let mut font = face.clone();
        if let Some((x, y)) = self.scale.filter(|&scale| scale != face.scale()) {
            font = font.with_scale(x, y);
        }
        if self.ppem != (0, 0) {
            font = font.with_ppem(self.ppem.0, self.ppem.1);
        }
        if self.point_size != 0.0 {
            font = font.with_point_size(self.point_size);
        }
        if !self.coordinates.is_empty() {
            font = font.with_normalized_coordinates(self.coordinates.iter().copied());
        }
        if self.bold != (0.0, 0.0) {
            font = font.with_synthetic_bold(self.bold.0, self.bold.1, self.is_bold_in_place);
        }
        if self.slant == 0.0 { font } else { font.with_synthetic_slant(self.slant) }
    }
}

/// The most recently used fonts of one face, by their settings.
///
/// Programs written for HarfBuzz often create a font object for each run. Deriving a new [`Font`]
/// each time would throw away its cached metrics.
///
/// Lookup and insertion are separate, so a caller need not hold its lock while it derives a font.
#[derive(Clone, Debug)]
pub struct InstanceCache<T = Font> {
    capacity: usize,
    /// The most recently used comes first.
    entries: Vec<(InstanceSettings, T)>,
}

impl<T> InstanceCache<T> {
    /// Creates an empty cache that holds up to `capacity` fonts, and at least one.
    pub const fn new(capacity: usize) -> Self {
        Self { capacity, entries: Vec::new() }
    }

    /// Returns the font with these settings, and marks it as the most recently used.
    pub fn get(&mut self, settings: &InstanceSettings) -> Option<&T> {
        let index = self.entries.iter().position(|(known, _)| known == settings)?;
        self.entries[..=index].rotate_right(1);
        Some(&self.entries[0].1)
    }

    /// Adds a font. If the cache is full, the least recently used font is dropped.
    pub fn insert(&mut self, settings: InstanceSettings, font: T) {
        self.entries.truncate(self.capacity.saturating_sub(1));
        self.entries.insert(0, (settings, font));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_recently_used_font_is_dropped() {
        let [a, b, c] = [1, 2, 3].map(|ppem| InstanceSettings::default().with_ppem(ppem, ppem));
        let mut cache = InstanceCache::new(2);
        cache.insert(a.clone(), 'a');
        cache.insert(b.clone(), 'b');
        assert_eq!(cache.get(&a), Some(&'a'));
        cache.insert(c.clone(), 'c');
        assert_eq!([a, b, c].map(|key| cache.get(&key).copied()), [Some('a'), None, Some('c')]);
    }

    #[test]
    fn settings_with_no_effect_equal_the_default() {
        let settings = InstanceSettings::default()
            .with_normalized_coordinates([0, 0].into_iter())
            .with_synthetic_bold(0.0, 0.0, true);
        assert_eq!(settings, InstanceSettings::default());
    }
}
