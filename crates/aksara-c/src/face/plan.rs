//! Shape plan objects. aksara caches its own plans internally, so these hold only their settings.

use std::ffi::CStr;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use super::{Contents, Face, Instances, Settings};
use crate::boundary::{Names, Owned};
use crate::values::{Feature, SegmentProperties};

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

#[derive(Default)]
pub struct ShapePlan {
    pub method: Option<Method>,
    pub properties: SegmentProperties,
    pub features: Vec<Feature>,
    coordinates: Vec<i32>,
    /// Those of its face, which holds its plans.
    contents: Weak<Contents>,
}

object! {
    /// What is decided about a run before its text is known.
    ShapePlan: aks_shape_plan_get_empty, aks_shape_plan_reference, aks_shape_plan_destroy,
    aks_shape_plan_set_user_data, aks_shape_plan_get_user_data
}

impl ShapePlan {
    pub fn new(
        face: &Face,
        method: Method,
        properties: SegmentProperties,
        features: &[Feature],
        coordinates: &[i32],
    ) -> Self {
        let (features, coordinates) = (features.to_vec(), coordinates.to_vec());
        let contents = Arc::downgrade(&face.contents);
        Self { method: Some(method), properties, features, coordinates, contents }
    }

    /// The face at the plan's instance, unless the face has been destroyed.
    pub fn font(&self) -> Option<aksara::Font> {
        let contents = self.contents.upgrade().filter(|own| own.loading().is_none())?;
        let Instances { face, .. } = contents.instances();
        let em = face.units_per_em().into();
        let settings = Settings { coordinates: self.coordinates.clone(), ..Settings::new(em) };
        Some(aksara::Font::clone(&contents.instances().get(&settings)))
    }

    /// The ranges of features make no difference to a plan.
    fn is_like(&self, other: &Self) -> bool {
        let key = |own: &Feature| (own.tag, own.value, own.is_global());
        (self.method, self.properties) == (other.method, other.properties)
            && self.coordinates == other.coordinates
            && self.features.iter().map(key).eq(other.features.iter().map(key))
    }
}

/// The plans that a face has handed out, so that the same request gets the same object.
#[derive(Default)]
pub struct Plans(Mutex<Vec<Owned<ShapePlan>>>);

impl Plans {
    pub fn share(&self, plan: ShapePlan) -> Owned<ShapePlan> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        kept.iter().find(|known| known.is_like(&plan)).cloned().unwrap_or_else(|| {
            let plan = Owned::new(plan);
            if kept.len() < MOST_KEPT {
                kept.push(plan.clone());
            }
            plan
        })
    }
}
