use crate::shared::{Direction, Feature, Language, Script, ShapePlan};

/// What a plan must have been made for, to find one among those that you keep.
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

    /// Sets the features. Their ranges make no difference, but whether they have one does.
    #[inline]
    #[must_use]
    pub fn features(self, features: &'a [Feature]) -> Self {
        Self { features, ..self }
    }

    /// Whether a plan serves. One does for any instance.
    #[inline]
    pub fn matches(&self, plan: &ShapePlan) -> bool {
        (self.script, self.direction, self.language)
            == (plan.script(), plan.direction(), plan.language())
            && plan.has_features(self.features)
    }
}
