use crate::shared::{Direction, Feature, Language, Script, ShapePlan};

/// The settings that a plan was made for. Use it to look up a plan in your own cache.
#[derive(Debug)]
pub struct ShapePlanKey<'a> {
    script: Option<Script>,
    direction: Direction,
    language: Option<&'a Language>,
    features: &'a [Feature],
}

impl<'a> ShapePlanKey<'a> {
    #[inline]
    pub(crate) fn of(script: Option<Script>, direction: Direction) -> Self {
        Self { script, direction, language: None, features: &[] }
    }

    /// Sets the language.
    #[inline]
    #[must_use]
    pub fn language(self, language: Option<&'a Language>) -> Self {
        Self { language, ..self }
    }

    /// Sets the features. Only whether each has a range matters, not the range itself.
    #[inline]
    #[must_use]
    pub fn features(self, features: &'a [Feature]) -> Self {
        Self { features, ..self }
    }

    /// Whether a plan matches this key. The instance makes no difference.
    #[inline]
    pub fn matches(&self, plan: &ShapePlan) -> bool {
        (self.script, self.direction, self.language)
            == (plan.script(), plan.direction(), plan.language())
            && plan.has_features(self.features)
    }
}
