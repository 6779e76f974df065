//! Reports which features and lookups shaping would use.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use aksara_font::internal::tables::layout::ScriptTable;
use aksara_shape::internal::Standing;

use crate::query::Stage;
use crate::{Font, Options, Shaper, Tag};

const STAGES: [Stage; 2] = [Stage::Substitution, Stage::Positioning];

/// Each tag costs a search of the font. No real font has even a quarter of this many.
const MOST_TAGS: usize = 1024;

/// The OpenType features and lookups that shaping would use, from [`Shaper::plan`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    features: Vec<Tag>,
    lookups: [BTreeSet<u16>; 2],
}

impl Plan {
    /// The font's features that are enabled for any part of the text, sorted by tag.
    pub fn features(&self) -> &[Tag] {
        &self.features
    }

    /// Returns the lookups of the enabled features and of any required feature, in ascending order.
    pub fn lookups(&self, stage: Stage) -> impl Iterator<Item = u16> {
        self.lookups[stage as usize].iter().copied()
    }
}

impl Shaper {
    /// Returns the features and lookups that shaping would use. The options should set the script.
    ///
    /// ```
    /// use aksara::{Font, Options, Script, Shaper, Tag};
    ///
    /// let font = Font::new(dejavu::sans::regular(), 0)?;
    /// let plan = Shaper::new().plan(&font, &Options::new().with_script(Script::LATIN));
    /// assert!(plan.features().contains(&Tag::new(b"liga")));
    /// assert!(!plan.features().contains(&Tag::new(b"dlig")));
    /// # Ok::<(), aksara::FontError>(())
    /// ```
    pub fn plan(&mut self, font: &Font, options: &Options) -> Plan {
        let listed = STAGES.into_iter().flat_map(|stage| font.features(stage)).map(|own| own.tag());
        let tags = Vec::from_iter(BTreeSet::from_iter(listed).into_iter().take(MOST_TAGS));
        let choices = self.engine_mut().choices(font.shaping(), "".into(), options, &tags);
        let mut plan = Plan::default();
        for (tag, standing) in tags.into_iter().zip(choices.standings) {
            if let Standing::Lookups(lookups) = standing {
                plan.features.push(tag);
                plan.lookups.iter_mut().zip(lookups).for_each(|(all, own)| all.extend(own));
            }
        }
        for ((stage, system), lookups) in
            STAGES.into_iter().zip(choices.systems).zip(&mut plan.lookups)
        {
            let table = font.layout_table(stage);
            let required = system.and_then(|(script, language)| {
                let script: ScriptTable<'_> = table.script(script)?;
                let system = language.and_then(|tag| script.language(tag));
                table.feature(system.or(script.default_language())?.required_feature()?)
            });
            lookups.extend(required.iter().flat_map(|(_, feature)| feature.lookups().iter()));
            let count = table.lookup_count();
            lookups.retain(|&index| usize::from(index) < count);
        }
        plan
    }
}
