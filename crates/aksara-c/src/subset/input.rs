//! What a subset is to keep.

use std::collections::BTreeMap;

use crate::boundary::{Kind, Mut, Owned, Ref};
use crate::collections::{Map, Set};
use crate::values::Tag;

enumeration! {
    /// Options of subsetting.
    SubsetFlags, "SUBSET_FLAGS" {
        DEFAULT = 0, NO_HINTING = 1, RETAIN_GIDS = 2, DESUBROUTINIZE = 4, NAME_LEGACY = 8,
        SET_OVERLAPS_FLAG = 0x10, PASSTHROUGH_UNRECOGNIZED = 0x20, NOTDEF_OUTLINE = 0x40,
        GLYPH_NAMES = 0x80, NO_PRUNE_UNICODE_RANGES = 0x100, NO_LAYOUT_CLOSURE = 0x200,
        OPTIMIZE_IUP_DELTAS = 0x400, NO_BIDI_CLOSURE = 0x800, IFTB_REQUIREMENTS = 0x1000,
        RETAIN_NUM_GLYPHS = 0x2000, DOWNGRADE_CFF2 = 0x4000, CFF_IDENTITY_CHARSET = 0x8000,
    }
}

enumeration! {
    /// One of the sets of an input.
    SubsetSets, "SUBSET_SETS" {
        GLYPH_INDEX = 0, UNICODE = 1, NO_SUBSET_TABLE_TAG = 2, DROP_TABLE_TAG = 3, NAME_ID = 4,
        NAME_LANG_ID = 5, LAYOUT_FEATURE_TAG = 6, LAYOUT_SCRIPT_TAG = 7,
    }
}

const AMERICAN_ENGLISH: u32 = 0x409;

/// Tables that do not depend on the glyphs.
const COPIED_TABLES: [&[u8; 4]; 5] = [b"gasp", b"fpgm", b"prep", b"VDMX", b"DSIG"];

#[derive(Default)]
pub struct SubsetInput {
    sets: [Owned<Set>; 8],
    pub glyph_map: Owned<Map>,
    pub flags: SubsetFlags,
    /// The least, default and greatest value to keep of each axis that is limited.
    pub axes: BTreeMap<u32, [f32; 3]>,
}

object! {
    /// What a subset is to keep.
    SubsetInput: _, aks_subset_input_reference, aks_subset_input_destroy,
    aks_subset_input_set_user_data, aks_subset_input_get_user_data
}

impl SubsetInput {
    pub fn set(&self, kind: SubsetSets) -> Ref<'_, Set> {
        self.sets.get(kind.0 as usize).map_or(Kind::empty(), Owned::borrow)
    }
}

fn set_of(values: impl IntoIterator<Item = u32>) -> Set {
    let mut set = Set::default();
    set.extend(values);
    set
}

fn set_of_tags(tags: &[read_fonts::types::Tag]) -> Set {
    set_of(tags.iter().map(|tag| u32::from_be_bytes(tag.to_be_bytes())))
}

export!(
    /// An input that keeps no glyphs yet, with the usual features, names and tables.
    fn aks_subset_input_create_or_fail() -> Option<Owned<SubsetInput>> {
        let sets = [
            Set::default(),
            Set::default(),
            set_of(COPIED_TABLES.map(|tag| Tag::new(tag).0)),
            set_of_tags(skera::DEFAULT_DROP_TABLES),
            set_of(0..=6),
            set_of([AMERICAN_ENGLISH]),
            set_of_tags(skera::DEFAULT_LAYOUT_FEATURES),
            Set::default().complement(),
        ];
        let (sets, glyph_map) = (sets.map(Owned::new), Owned::new(Map::default()));
        Some(Owned::new(SubsetInput { sets, glyph_map, ..SubsetInput::default() }))
    }

    /// Makes the input keep everything in a face. Its sets and flags can then be narrowed.
    fn aks_subset_input_keep_everything(mut input: Mut<SubsetInput>) {
        input.change(|input| {
            for kind in (0..input.sets.len() as u32).map(SubsetSets) {
                let members = match kind {
                    SubsetSets::NO_SUBSET_TABLE_TAG => continue,
                    SubsetSets::DROP_TABLE_TAG => Set::default(),
                    _ => Set::default().complement(),
                };
                // SAFETY: the input's sets are borrowed by this call along with it.
                unsafe { input.set(kind).assume_exclusive() }.change(|set| *set = members);
            }
            type Flags = SubsetFlags;
            input.flags.0 = Flags::NOTDEF_OUTLINE.0
                | Flags::GLYPH_NAMES.0
                | Flags::NAME_LEGACY.0
                | Flags::NO_PRUNE_UNICODE_RANGES.0
                | Flags::PASSTHROUGH_UNRECOGNIZED.0;
        });
    }

    /// The characters to keep. The caller does not own it.
    fn aks_subset_input_unicode_set(input: Ref<'_, SubsetInput>) -> Ref<'_, Set> {
        input.get().set(SubsetSets::UNICODE)
    }

    /// The glyphs to keep. The caller does not own it.
    fn aks_subset_input_glyph_set(input: Ref<'_, SubsetInput>) -> Ref<'_, Set> {
        input.get().set(SubsetSets::GLYPH_INDEX)
    }

    /// One of the input's sets. The caller does not own it.
    fn aks_subset_input_set(input: Ref<'_, SubsetInput>, kind: SubsetSets) -> Ref<'_, Set> {
        input.get().set(kind)
    }

    /// The ids that some glyphs are to have in the subset. The caller does not own it.
    fn aks_subset_input_old_to_new_glyph_mapping(input: Ref<'_, SubsetInput>) -> Ref<'_, Map> {
        input.get().glyph_map.borrow()
    }

    /// The input's flags.
    fn aks_subset_input_get_flags(input: Ref<SubsetInput>) -> SubsetFlags {
        input.flags
    }

    /// Sets the input's flags.
    fn aks_subset_input_set_flags(mut input: Mut<SubsetInput>, flags: u32) {
        input.change(|input| input.flags = SubsetFlags(flags));
    }
);
