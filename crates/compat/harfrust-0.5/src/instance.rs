//! A place in a variable font's design space.

use read_fonts::types::{F2Dot14, Fixed, Tag};
use read_fonts::{FontRef, TableProvider};
use smallvec::SmallVec;

use crate::older::Variation;

/// An axis's coordinate, from -1 to 1.
pub type NormalizedCoord = F2Dot14;

/// An instance of a variable font.
#[derive(Clone, Debug, Default)]
pub struct ShaperInstance {
    coords: SmallVec<[F2Dot14; 8]>,
}

impl ShaperInstance {
    /// The instance with these values, and the other axes at their defaults.
    pub fn from_variations<V>(font: &FontRef<'_>, variations: V) -> Self
    where
        V: IntoIterator,
        V::Item: Into<Variation>,
    {
        let mut instance = Self::default();
        instance.set_variations(font, variations);
        instance
    }

    /// The instance with these coordinates, in the font's order of axes.
    pub fn from_coords(
        font: &FontRef<'_>,
        coords: impl IntoIterator<Item = NormalizedCoord>,
    ) -> Self {
        let mut instance = Self::default();
        instance.set_coords(font, coords);
        instance
    }

    /// One of the font's named instances, or its default if it has no such.
    pub fn from_named_instance(font: &FontRef<'_>, index: usize) -> Self {
        let mut instance = Self::default();
        instance.set_named_instance(font, index);
        instance
    }

    /// The coordinates. The default instance has none.
    #[inline]
    pub fn coords(&self) -> &[F2Dot14] {
        &self.coords
    }

    /// See [`from_variations`](Self::from_variations).
    pub fn set_variations<V>(&mut self, font: &FontRef<'_>, variations: V)
    where
        V: IntoIterator,
        V::Item: Into<Variation>,
    {
        let settings = variations.into_iter().map(Into::into);
        self.normalize(
            font,
            settings.map(|Variation { tag, value }| (tag, Fixed::from_f64(value.into()))),
        );
    }

    /// See [`from_coords`](Self::from_coords).
    pub fn set_coords(&mut self, font: &FontRef<'_>, coords: impl IntoIterator<Item = F2Dot14>) {
        let count = font.fvar().map_or(0, |fvar| fvar.axis_count());
        self.coords = coords.into_iter().take(count.into()).collect();
        self.drop_if_default();
    }

    /// See [`from_named_instance`](Self::from_named_instance).
    pub fn set_named_instance(&mut self, font: &FontRef<'_>, index: usize) {
        let fvar = font.fvar().ok();
        let named = fvar
            .and_then(|fvar| Some((fvar.axes().ok()?, fvar.instances().ok()?.get(index).ok()?)));
        let settings =
            named.iter().flat_map(|(axes, instance)| axes.iter().zip(instance.coordinates));
        self.normalize(font, settings.map(|(axis, value)| (axis.axis_tag(), value.get())));
    }

    fn normalize(&mut self, font: &FontRef<'_>, settings: impl Iterator<Item = (Tag, Fixed)>) {
        self.coords.clear();
        let Ok(fvar) = font.fvar() else { return };
        self.coords.resize(fvar.axis_count().into(), F2Dot14::ZERO);
        fvar.user_to_normalized(font.avar().ok().as_ref(), settings, &mut self.coords);
        self.drop_if_default();
    }

    fn drop_if_default(&mut self) {
        if self.coords.iter().all(|&coord| coord == F2Dot14::ZERO) {
            self.coords.clear();
        }
    }
}

impl From<(Tag, f32)> for Variation {
    fn from((tag, value): (Tag, f32)) -> Self {
        Self { tag, value }
    }
}

impl From<(&str, f32)> for Variation {
    fn from((tag, value): (&str, f32)) -> Self {
        Self { tag: tag.parse().unwrap_or_default(), value }
    }
}

impl From<&(Tag, f32)> for Variation {
    fn from(setting: &(Tag, f32)) -> Self {
        (*setting).into()
    }
}

impl From<&(&str, f32)> for Variation {
    fn from(setting: &(&str, f32)) -> Self {
        (*setting).into()
    }
}

impl From<&Self> for Variation {
    fn from(variation: &Self) -> Self {
        *variation
    }
}
