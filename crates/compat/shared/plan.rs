use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::direction::Direction;
use super::feature::Feature;
use super::language::Language;
use super::script::Script;

/// A direction, script, language and features to shape with.
///
/// A plan holds only these settings, since aksara caches the real plans with each face. So it is
/// cheap to create, and works with any font and instance.
#[derive(Debug)]
pub struct ShapePlan {
    direction: Direction,
    script: Option<Script>,
    language: Option<Language>,
    features: Vec<Feature>,
}

impl ShapePlan {
    pub(crate) fn of(
        direction: Direction,
        script: Option<Script>,
        language: Option<&Language>,
        features: &[Feature],
    ) -> Self {
        Self { direction, script, language: language.cloned(), features: features.into() }
    }

    /// The direction that it was made for.
    #[inline]
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// The script that it was made for.
    #[inline]
    pub fn script(&self) -> Option<Script> {
        self.script
    }

    /// The language that it was made for.
    #[inline]
    pub fn language(&self) -> Option<&Language> {
        self.language.as_ref()
    }

    /// Whether it was made for these features, whatever their ranges.
    #[inline]
    pub(crate) fn has_features(&self, features: &[Feature]) -> bool {
        let feature_key = |feature: &Feature| (feature.tag, feature.value, feature.is_global());
        self.features.iter().map(feature_key).eq(features.iter().map(feature_key))
    }

    /// Its features, with the ranges of a call's if it has any to give.
    #[inline]
    pub(crate) fn features<'a>(&'a self, of_call: Option<&'a [Feature]>) -> Cow<'a, [Feature]> {
        match of_call {
            None => Cow::Borrowed(&self.features),
            Some(of_call) if self.has_features(of_call) => Cow::Borrowed(of_call),
            Some(of_call) => {
                let is_planned = |feature: &&Feature| {
                    self.features.iter().any(|own| own.tag == feature.tag && !own.is_global())
                };
                let ranged =
                    of_call.iter().filter(|feature| !feature.is_global()).filter(is_planned);
                self.features
                    .iter()
                    .filter(|feature| feature.is_global())
                    .chain(ranged)
                    .copied()
                    .collect()
            }
        }
    }
}
