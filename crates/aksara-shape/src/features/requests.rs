//! The features that a plan wants, and the stage of substitution that each belongs to.

use alloc::vec::Vec;

use aksara_font::Tag;
use bitflags::bitflags;

use super::language_system::LanguageSystem;
use crate::api::{Direction, Feature};
use crate::cache::sort_by_number;

bitflags! {
    /// How a feature's lookups match.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct FeatureFlags: u8 {
        /// A zero-width joiner in a rule's input is matched, never skipped.
        const SEES_ZWJ = 1;
        /// A zero-width non-joiner in a substitution's context is matched, never skipped.
        const SEES_ZWNJ = 1 << 1;
        const SEES_JOINERS = Self::SEES_ZWJ.bits() | Self::SEES_ZWNJ.bits();
        /// Rules stay within one syllable.
        const PER_SYLLABLE = 1 << 2;
        /// The feature gets a mask even if the font lacks it, because the script shaper has a
        /// fallback.
        const HAS_FALLBACK = 1 << 3;
        /// The feature counts even if only another script or language has it.
        const ANY_SCRIPT = 1 << 4;
        /// The highest value picks an alternate at random.
        const RANDOM = 1 << 5;
    }
}

/// A script shaper's id for a point between two stages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pause(pub u8);

/// Whether a pause changed, moved, added, removed or hid any glyph. If not, the engine keeps its survey
/// of where lookups can start. Changes to masks, roles, clusters and flags do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Glyphs {
    Unchanged,
    Changed,
}

/// The highest value that a feature can take.
pub(crate) const MAX_FEATURE_VALUE: u32 = 255;

#[derive(Clone, Copy, Debug)]
pub(super) struct Request {
    pub tag: Tag,
    pub flags: FeatureFlags,
    pub stage: usize,
    /// Whether the whole run has one value.
    pub global: bool,
    pub default_value: u32,
    pub max_value: u32,
}

/// A list of features in stages. Within a stage, lookups apply in the font's order. A feature
/// that is asked for twice keeps the stage and flags of the first time.
#[derive(Debug)]
pub struct FeatureRequests<'a> {
    systems: &'a [LanguageSystem<'a>; 2],
    pub(super) requests: Vec<Request>,
    /// What comes after each stage but the last.
    pub(super) stage_ends: Vec<Option<Pause>>,
}

impl<'a> FeatureRequests<'a> {
    /// Whether GSUB or GPOS offers a feature to this script and language.
    pub fn font_has(&self, tag: Tag) -> bool {
        self.systems.iter().any(|system| system.has_feature(tag))
    }

    /// Turns a feature on for the whole run.
    pub fn everywhere(&mut self, tag: Tag, flags: FeatureFlags) {
        self.push(tag, flags, true, 1);
    }

    /// Adds a feature that applies only to the slots that are given its mask.
    pub fn masked(&mut self, tag: Tag, flags: FeatureFlags) {
        self.push(tag, flags, false, 1);
    }

    /// Turns a feature off.
    pub fn nowhere(&mut self, tag: Tag) {
        self.push(tag, FeatureFlags::empty(), true, 0);
    }

    /// Ends a stage.
    pub fn end_stage(&mut self) {
        self.stage_ends.push(None);
    }

    /// Ends a stage, and asks for the script shaper to be called there.
    pub fn pause(&mut self, pause: Pause) {
        self.stage_ends.push(Some(pause));
    }

    fn push(&mut self, tag: Tag, flags: FeatureFlags, global: bool, value: u32) {
        self.requests.push(Request {
            tag,
            flags,
            stage: self.stage_ends.len(),
            global,
            default_value: if global { value } else { 0 },
            max_value: value,
        });
    }

    fn all_everywhere(&mut self, tags: &[&[u8; 4]], flags: FeatureFlags) {
        for tag in tags {
            self.everywhere(Tag::new(tag), flags);
        }
    }

    /// Collects all of a run's feature requests, one for each tag, sorted by tag. The script
    /// shaper's two hooks are called before the common features and after the caller's.
    pub(crate) fn gather(
        request_features: impl FnOnce(&mut Self),
        override_features: impl FnOnce(&mut Self),
        direction: Direction,
        features: &[Feature],
        systems: &'a [LanguageSystem<'a>; 2],
    ) -> Self {
        let plain = FeatureFlags::empty();
        let mut this = Self { systems, requests: Vec::with_capacity(64), stage_ends: Vec::new() };
        this.everywhere(Tag::new(b"rvrn"), plain);
        this.end_stage();
        match direction {
            Direction::LeftToRight => this.all_everywhere(&[b"ltra", b"ltrm"], plain),
            Direction::RightToLeft => {
                this.everywhere(Tag::new(b"rtla"), plain);
                this.masked(Tag::new(b"rtlm"), plain);
            }
            Direction::TopToBottom | Direction::BottomToTop => {}
        }
        for tag in [b"frac", b"numr", b"dnom"] {
            this.masked(Tag::new(tag), plain);
        }
        this.push(Tag::new(b"rand"), FeatureFlags::RANDOM, true, MAX_FEATURE_VALUE);

        // Fonts use these four tags to run lookups around the script's own, in HarfBuzz alone.
        this.all_everywhere(&[b"Harf", b"HARF"], plain);
        request_features(&mut this);
        this.all_everywhere(&[b"Buzz", b"BUZZ"], plain);

        this.all_everywhere(&[b"abvm", b"blwm", b"ccmp", b"locl", b"rlig"], plain);
        this.all_everywhere(&[b"mark", b"mkmk"], FeatureFlags::SEES_JOINERS);
        if direction.is_horizontal() {
            this.all_everywhere(&[b"calt", b"clig", b"curs", b"dist", b"liga", b"rclt"], plain);
            this.everywhere(Tag::new(b"kern"), FeatureFlags::HAS_FALLBACK);
        } else {
            // CJK fonts list `vert` under only some of their scripts.
            this.everywhere(Tag::new(b"vert"), FeatureFlags::ANY_SCRIPT);
        }
        for feature in features {
            this.push(feature.tag(), plain, feature.is_global(), feature.value());
        }
        override_features(&mut this);
        this.merge_repeats();
        this
    }

    fn merge_repeats(&mut self) {
        sort_by_number(&mut self.requests, |request| u32::from_be_bytes(request.tag.to_bytes()));
        self.requests.dedup_by(|later, first| {
            if later.tag != first.tag {
                return false;
            }
            if later.global {
                (first.default_value, first.max_value) = (later.default_value, later.max_value);
            } else {
                first.max_value = first.max_value.max(later.max_value);
            }
            first.global = later.global;
            first.flags |= later.flags & FeatureFlags::HAS_FALLBACK;
            true
        });
    }
}
