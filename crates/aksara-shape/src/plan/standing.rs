//! What a plan makes of the caller's features, for one who asks why a feature did nothing.

use alloc::vec::Vec;

use aksara_font::Tag;
use aksara_font::internal::tables::layout::TableKind;

use super::{Plan, PlanKey};
use crate::aat;
use crate::api::Feature;
use crate::features::LanguageSystem;
use crate::font::ScaledFont;

/// The choices of a plan.
#[derive(Debug)]
pub struct Choices {
    /// The tags of the script and the language, for GSUB and for GPOS.
    pub systems: [Option<(Tag, Option<Tag>)>; 2],
    /// One for each feature that was asked about.
    pub standings: Vec<Standing>,
}

/// What carries out a feature.
#[derive(Debug)]
pub enum Standing {
    /// The chosen language systems lack it.
    Unlisted,
    /// They have it, and the plan leaves it out.
    LeftOut,
    /// Its lookups in GSUB and in GPOS.
    Lookups([Vec<u16>; 2]),
    /// It is a language system's required feature, which no setting changes.
    Required,
    KernTable,
    /// It switches subtables of `morx`.
    Setting,
}

impl Plan {
    pub fn choices(&self, font: &ScaledFont, key: &PlanKey<'_>, tags: &[Tag]) -> Choices {
        let systems =
            LanguageSystem::choose(font.indexed(), key.script, key.language, key.variations);
        let standing = |&tag: &Tag| self.standing(font, &systems, tag);
        Choices {
            systems: systems.each_ref().map(|own| Some((own.script_tag?, own.language_tag))),
            standings: tags.iter().map(standing).collect(),
        }
    }

    fn standing(&self, font: &ScaledFont, systems: &[LanguageSystem<'_>; 2], tag: Tag) -> Standing {
        let Self { strategy, features, direction, .. } = self;
        let is_used = [strategy.morx.is_none(), strategy.gpos];
        let indexes = [TableKind::Gsub, TableKind::Gpos]
            .map(|table| features.index(tag, table).filter(|_| is_used[table as usize]));
        let kern = Tag::new(if direction.is_horizontal() { b"kern" } else { b"vkrn" });
        let requires = |(system, is_used): (&LanguageSystem<'_>, bool)| {
            is_used && system.required_feature().is_some_and(|(own, _)| own == tag)
        };
        if strategy.morx.is_some() && aat::offers(font.face(), Feature::new(tag, 1)) {
            Standing::Setting
        } else if indexes != [None; 2] {
            let lookups = |table: usize| {
                indexes[table].into_iter().flat_map(move |own| systems[table].lookups(own))
            };
            Standing::Lookups([0, 1].map(|table| lookups(table).collect()))
        } else if systems.iter().zip(is_used).any(requires) {
            Standing::Required
        } else if tag == kern && strategy.kerning.is_some() {
            Standing::KernTable
        } else if systems.iter().any(|system| system.has_feature(tag)) {
            Standing::LeftOut
        } else {
            Standing::Unlisted
        }
    }
}
