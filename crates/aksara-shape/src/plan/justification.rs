//! Changes a plan as the font's [JSTF](https://learn.microsoft.com/typography/opentype/spec/jstf)
//! table suggests.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use aksara_font::internal::tables::jstf::{Changes, Jstf, JstfScript, Priority};
use aksara_font::internal::tables::layout::{Lookup, TableKind};
use aksara_font::{GlyphId, Tag};
use aksara_unicode::Script;
use aksara_unicode::internal::{language_tags, script_tags};

use super::PlanKey;
use crate::api::{Justification, Language};
use crate::buffer::Mask;
use crate::cache::sort_by_number;
use crate::features::{FeatureFlags, FeatureMap, LookupStep, Stage};
use crate::font::ScaledFont;

/// Later priorities, and further maximum adjustments and extenders, are ignored. Lists can overlap,
/// so a small table could otherwise name billions.
const MOST_PRIORITIES: usize = 64;
const MOST_MAXIMA: usize = 256;
const MOST_EXTENDERS: usize = 64;

/// The font's suggestions for a script and language, best first.
pub fn priorities<'a>(
    font: &'a ScaledFont,
    script: Script,
    language: Option<&Language>,
) -> impl Iterator<Item = Priority<'a>> + use<'a> {
    let entry = entry(font, script);
    let tags = language.map(|language| language_tags(language.as_str())).unwrap_or_default();
    let own = entry.and_then(|entry| {
        tags.iter().map(Tag::new).find(|&tag| entry.languages.find(tag).is_some())
    });
    entry.into_iter().flat_map(move |entry| entry.priorities(own)).take(MOST_PRIORITIES)
}

/// The glyphs that the font offers for lengthening words of a script.
pub fn extenders(font: &ScaledFont, script: Script) -> impl Iterator<Item = GlyphId> {
    entry(font, script).into_iter().flat_map(JstfScript::extenders).take(MOST_EXTENDERS)
}

fn entry(font: &ScaledFont, script: Script) -> Option<JstfScript<'_>> {
    let table = Jstf::parse(font.face().table_data(b"JSTF"))?;
    script_tags(script).into_iter().chain([*b"DFLT"]).find_map(|tag| table.script(Tag::new(&tag)))
}

/// The suggestions that a plan follows.
#[derive(Debug)]
pub(crate) struct Suggestions {
    setting: Justification,
    script: Script,
    language: Option<Language>,
}

impl Suggestions {
    pub(super) fn new(key: &PlanKey<'_>) -> Option<Self> {
        Some(Self {
            setting: key.justification?,
            script: key.script,
            language: key.language.cloned(),
        })
    }

    /// Turns lookups on and off. Substitutions that are turned on join the last stage.
    pub(super) fn revise(&self, features: &mut FeatureMap, font: &ScaledFont) {
        let [mut gsub, mut gpos] = [const { BTreeMap::new() }; 2];
        if let Some(changes) = self.changes(font) {
            gsub.extend(changes.enable_gsub.iter().map(|lookup| (lookup, true)));
            gsub.extend(changes.disable_gsub.iter().map(|lookup| (lookup, false)));
            gpos.extend(changes.enable_gpos.iter().map(|lookup| (lookup, true)));
            gpos.extend(changes.disable_gpos.iter().map(|lookup| (lookup, false)));
        }
        let count = |kind| font.indexed().table(kind).lookup_count();
        switch(&mut features.gsub_stages, gsub, count(TableKind::Gsub));
        switch(core::slice::from_mut(&mut features.gpos_stage), gpos, count(TableKind::Gpos));
    }

    /// The lookups that move glyphs as far as the suggestions allow.
    pub(crate) fn lookups<'a>(&self, font: &'a ScaledFont) -> Vec<Lookup<'a>> {
        let changes = self.changes(font).filter(|_| self.setting.is_at_maximum);
        changes.into_iter().flat_map(Changes::maximum_lookups).take(MOST_MAXIMA).collect()
    }

    /// Each priority stands alone, and lists again what it keeps of those before it.
    fn changes<'a>(&self, font: &'a ScaledFont) -> Option<Changes<'a>> {
        let Justification { extends, priority, .. } = self.setting;
        let all = priorities(font, self.script, self.language.as_ref());
        let own = all.take(usize::from(priority) + 1).last()?;
        Some(if extends { own.extension() } else { own.shrinkage() })
    }
}

/// `wanted` says of some lookups whether they should be on.
fn switch(stages: &mut [Stage], mut wanted: BTreeMap<u16, bool>, lookup_count: usize) {
    for stage in &mut *stages {
        stage.steps.retain(|step| wanted.get(&step.lookup) != Some(&false));
    }
    for step in stages.iter().flat_map(|stage| &stage.steps) {
        wanted.remove(&step.lookup);
    }
    let Some(last) = stages.last_mut() else { return };
    let model = LookupStep::for_feature(Tag::new(b"JSTF"), Mask::EVERYWHERE, FeatureFlags::empty());
    let added =
        wanted.into_iter().filter(|&(lookup, is_on)| is_on && usize::from(lookup) < lookup_count);
    last.steps.extend(added.map(|(lookup, _)| LookupStep { lookup, ..model }));
    sort_by_number(&mut last.steps, |step| step.lookup.into());
}
