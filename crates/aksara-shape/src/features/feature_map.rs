//! Resolves the requested features against a font: a mask for each, and the lookups to run.

use alloc::vec::Vec;

use aksara_font::Tag;
use aksara_font::internal::tables::layout::TableKind;

use super::language_system::LanguageSystem;
use super::requests::{FeatureFlags, FeatureRequests, MAX_FEATURE_VALUE, Pause, Request};
use crate::api::MOST_STEPS;
use crate::buffer::Mask;
use crate::cache::sort_by_number;

/// Features are dropped once their masks would pass this many bits, as they are in HarfBuzz.
const MASK_BITS: u32 = 26;

#[derive(Clone, Copy, Debug)]
struct MappedFeature {
    request: Request,
    mask: Mask,
    /// Its index in the feature lists of GSUB and GPOS.
    indexes: [Option<u16>; 2],
}

/// One sweep of a lookup over the run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LookupStep {
    pub lookup: u16,
    /// The slots that it applies to.
    pub mask: Mask,
    pub flags: FeatureFlags,
    /// The first feature that asked for it.
    pub feature: Tag,
}

impl LookupStep {
    /// Returns a template for the steps of a feature.
    pub(crate) fn for_feature(feature: Tag, mask: Mask, flags: FeatureFlags) -> Self {
        Self { lookup: 0, mask, flags, feature }
    }
}

/// Lookups that run in the font's order, and what follows them.
#[derive(Debug)]
pub(crate) struct Stage {
    pub steps: Vec<LookupStep>,
    pub pause: Option<Pause>,
}

#[derive(Debug)]
pub struct FeatureMap {
    /// In order of tag.
    features: Vec<MappedFeature>,
    /// The tag of GSUB's required feature.
    required: Option<Tag>,
    gsub_script: Option<Tag>,
    found_gsub_script: bool,
    /// What each slot starts with.
    pub initial_mask: Mask,
    pub(crate) gsub_stages: Vec<Stage>,
    pub(crate) gpos_stage: Stage,
    /// Whether the font has too many lookups. The stages are then empty.
    pub(crate) is_too_large: bool,
}

impl FeatureMap {
    pub(crate) fn new(requests: &FeatureRequests, systems: &[LanguageSystem<'_>; 2]) -> Self {
        let [gsub, gpos] = systems;
        let (features, initial_mask) = allot_masks(&requests.requests, systems);
        let pauses = requests.stage_ends.iter().copied().chain([None]);
        let mut gsub_stages: Vec<_> =
            pauses.map(|pause| Stage { steps: Vec::new(), pause }).collect();
        let mut gpos_stage = Stage { steps: Vec::new(), pause: None };

        if let Some((tag, index)) = gsub.required_feature() {
            let namesake = requests.requests.iter().find(|r| r.tag == tag && r.max_value != 0);
            let stage = &mut gsub_stages[namesake.map_or(0, |request| request.stage)];
            stage.add(
                gsub,
                index,
                LookupStep::for_feature(tag, Mask::EVERYWHERE, FeatureFlags::empty()),
            );
        }
        if let Some((tag, index)) = gpos.required_feature() {
            gpos_stage.add(
                gpos,
                index,
                LookupStep::for_feature(tag, Mask::EVERYWHERE, FeatureFlags::empty()),
            );
        }
        for &MappedFeature { request, mask, indexes: [in_gsub, in_gpos] } in &features {
            let step = LookupStep::for_feature(request.tag, mask, request.flags);
            in_gsub.inspect(|&index| gsub_stages[request.stage].add(gsub, index, step));
            in_gpos.inspect(|&index| gpos_stage.add(gpos, index, step));
        }
        gsub_stages.iter_mut().chain([&mut gpos_stage]).for_each(Stage::merge_repeats);
        let (gsub_script, found_gsub_script) = (gsub.script_tag, gsub.found_script);
        Self {
            features,
            required: gsub.required_feature().map(|(tag, _)| tag),
            gsub_script,
            found_gsub_script,
            initial_mask,
            gsub_stages,
            gpos_stage,
            is_too_large: false,
        }
    }

    /// Drops all the steps if there are too many, since plans are kept regardless of the memory
    /// budget.
    pub(crate) fn limit_steps(&mut self) {
        let count: usize = self.gsub_stages.iter().map(|stage| stage.steps.len()).sum();
        self.is_too_large = count + self.gpos_stage.steps.len() > MOST_STEPS;
        for stage in self.gsub_stages.iter_mut().chain([&mut self.gpos_stage]) {
            if self.is_too_large {
                stage.steps.clear();
            }
            stage.steps.shrink_to_fit();
        }
    }

    /// The bits that turn a feature on, which are none if it is off or the font lacks it.
    pub fn mask(&self, tag: Tag) -> Mask {
        self.field(tag).encode(1)
    }

    /// All the bits that hold a feature's value.
    pub fn field(&self, tag: Tag) -> Mask {
        self.find(tag).map_or(Mask::NONE, |feature| feature.mask)
    }

    /// Whether a feature has a mask.
    pub fn has(&self, tag: Tag) -> bool {
        self.find(tag).is_some()
    }

    /// Whether GSUB's required feature has this tag. That feature needs no mask.
    pub fn requires(&self, tag: Tag) -> bool {
        self.required == Some(tag)
    }

    /// Whether a feature is wanted, but is in neither GSUB nor GPOS.
    pub fn needs_fallback(&self, tag: Tag) -> bool {
        self.find(tag).is_some_and(|feature| feature.indexes == [None; 2])
    }

    pub fn has_gpos_feature(&self, tag: Tag) -> bool {
        self.index(tag, TableKind::Gpos).is_some()
    }

    /// The place in a table's list of a feature that has a mask.
    pub(crate) fn index(&self, tag: Tag, table: TableKind) -> Option<u16> {
        self.find(tag)?.indexes[table as usize]
    }

    /// The GSUB lookups of the stage that a feature is in, whichever features they belong to.
    pub fn stage_lookups(&self, tag: Tag) -> impl Iterator<Item = u16> {
        let stage = self.find(tag).map(|feature| &self.gsub_stages[feature.request.stage]);
        stage.into_iter().flat_map(|stage| &stage.steps).map(|step| step.lookup)
    }

    /// The script chosen among those in GSUB, which may be `DFLT`, `dflt` or `latn`.
    pub fn gsub_script(&self) -> Option<Tag> {
        self.gsub_script
    }

    /// Whether GSUB has the text's own script.
    pub fn found_gsub_script(&self) -> bool {
        self.found_gsub_script
    }

    fn find(&self, tag: Tag) -> Option<&MappedFeature> {
        let index = self.features.binary_search_by_key(&tag, |feature| feature.request.tag).ok()?;
        Some(&self.features[index])
    }
}

/// Assigns mask bits to each feature that can have an effect. Also returns the initial mask.
fn allot_masks(requests: &[Request], systems: &[LanguageSystem; 2]) -> (Vec<MappedFeature>, Mask) {
    let [in_gsub, in_gpos] = systems.each_ref().map(|system| system.find_features(requests));
    let mut features = Vec::with_capacity(requests.len());
    let (mut used_bits, mut initial_mask) = (0, Mask::EVERYWHERE);
    for ((&request, in_gsub), in_gpos) in requests.iter().zip(in_gsub).zip(in_gpos) {
        let mut indexes = [in_gsub, in_gpos];
        if indexes == [None; 2] && request.flags.contains(FeatureFlags::ANY_SCRIPT) {
            indexes = systems.each_ref().map(|system| system.find_in_any_script(request.tag));
        }
        let is_usable = indexes != [None; 2] || request.flags.contains(FeatureFlags::HAS_FALLBACK);
        let width = match request.max_value {
            1 if request.global => 0,
            value => u32::BITS - value.min(MAX_FEATURE_VALUE).leading_zeros(),
        };
        if !is_usable || request.max_value == 0 || used_bits + width > MASK_BITS {
            continue;
        }
        let mask =
            if width == 0 { Mask::EVERYWHERE } else { Mask(((1 << width) - 1) << used_bits) };
        used_bits += width;
        initial_mask |= mask.encode(request.default_value);
        features.push(MappedFeature { request, mask, indexes });
    }
    (features, initial_mask)
}

impl Stage {
    fn add(&mut self, system: &LanguageSystem<'_>, feature: u16, step: LookupStep) {
        self.steps.extend(system.lookups(feature).map(|lookup| LookupStep { lookup, ..step }));
        // Any number of features can share one long list of lookups.
        if self.steps.len() > 2 * usize::from(u16::MAX) {
            self.merge_repeats();
        }
    }

    /// Merges the steps of a lookup that several features use. It runs once, wherever any of them
    /// applies.
    fn merge_repeats(&mut self) {
        sort_by_number(&mut self.steps, |step| step.lookup.into());
        self.steps.dedup_by(|later, first| {
            let repeats = later.lookup == first.lookup;
            if repeats {
                first.mask |= later.mask;
                first.flags |= later.flags & FeatureFlags::SEES_JOINERS;
            }
            repeats
        });
    }
}
