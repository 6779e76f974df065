//! What a shape plan stands for. aksara's own plans are cached unseen, so these hold no rules.

use std::ffi::CStr;
use std::sync::{Mutex, PoisonError};

use crate::boundary::{Names, Owned};
use crate::values::{Feature, SegmentProperties, Tag};

const MOST_KEPT: usize = 64;

/// A way of shaping that a caller can ask for by name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    OpenType,
    /// Gives each character its own glyph and advance.
    Fallback,
}

impl Method {
    pub const fn name(self) -> &'static CStr {
        match self {
            Self::OpenType => c"ot",
            Self::Fallback => c"fallback",
        }
    }

    /// The first of a list that we have. A null list asks for the best.
    #[inline]
    pub fn choose(names: Names<'_>) -> Option<Self> {
        let named = |name| {
            [Self::OpenType, Self::Fallback].into_iter().find(|own| own.name().to_bytes() == name)
        };
        names.iter().map_or(Some(Self::OpenType), |mut names| names.find_map(named))
    }
}

#[derive(Default, PartialEq)]
pub struct ShapePlan {
    pub method: Option<Method>,
    properties: SegmentProperties,
    /// Each one's tag and value, and whether it is global.
    features: Vec<(Tag, u32, bool)>,
    coordinates: Vec<i32>,
}

object! {
    /// What is decided about a run before its text is known.
    ShapePlan: aks_shape_plan_get_empty, aks_shape_plan_reference, aks_shape_plan_destroy,
    aks_shape_plan_set_user_data, aks_shape_plan_get_user_data
}

impl ShapePlan {
    pub fn new(
        method: Method,
        properties: SegmentProperties,
        features: &[Feature],
        coordinates: &[i32],
    ) -> Self {
        let features = features.iter().map(|own| (own.tag, own.value, own.is_global())).collect();
        Self { method: Some(method), properties, features, coordinates: coordinates.to_vec() }
    }
}

/// The plans that a face has handed out, so that the same request gets the same object.
#[derive(Default)]
pub struct Plans(Mutex<Vec<Owned<ShapePlan>>>);

impl Plans {
    pub fn share(&self, plan: ShapePlan) -> Owned<ShapePlan> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        kept.iter().find(|known| ***known == plan).cloned().unwrap_or_else(|| {
            let plan = Owned::new(plan);
            if kept.len() < MOST_KEPT {
                kept.push(plan.clone());
            }
            plan
        })
    }
}
