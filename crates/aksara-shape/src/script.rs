//! The script shaper trait: a few settings, and hooks that the pipeline calls in a fixed order.

use alloc::boxed::Box;
use core::fmt::Debug;
use core::ops::Range;

use aksara_font::Tag;
use aksara_unicode::Script;
use bitflags::bitflags;

use crate::api::{Direction, UnicodeData};
use crate::buffer::{Buffer, CharInfo};
use crate::context::Context;
use crate::features::{FeatureMap, FeatureRequests, Glyphs, Pause};
use crate::font::RunFont;
use crate::ot::FallbackLookups;
use crate::text::{Normalization, NormalizationHooks};

/// Picks the shaper for a plan.
pub type SelectShaper = fn(&Segment) -> Box<dyn ScriptShaper>;

/// What the choice of shaper depends on.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    /// `Script::UNKNOWN` if the text has none.
    pub script: Script,
    /// The direction that the caller asked for.
    pub direction: Direction,
    /// The script that was chosen among those in GSUB, which may be `DFLT`, `dflt` or `latn`.
    pub gsub_script: Option<Tag>,
}

/// The rules of one family of scripts. The methods are listed in the order of their calls: the
/// first seven when a plan is made, the rest for each run.
pub trait ScriptShaper: Send + Sync {
    fn conventions(&self) -> Conventions {
        Conventions::default()
    }

    /// Whether this is the shaper for scripts that have no rules of their own.
    fn is_standard(&self) -> bool {
        false
    }

    /// Asks for the script's features, ahead of the common ones and the caller's.
    fn request_features(&self, _requests: &mut FeatureRequests) {}

    /// Overrides features, after the caller's have been added.
    fn override_features(&self, _requests: &mut FeatureRequests) {}

    /// Saves what the shaper needs from the resolved features. The plan serves every size and
    /// instance of `font`, so only its character map and lookups may be relied on.
    fn prepare(&mut self, _features: &FeatureMap, _font: &RunFont<'_>) {}

    /// The lookups that [`prepare`](Self::prepare) synthesized for a font that lacks its own.
    fn fallback_lookups(&self) -> Option<&FallbackLookups> {
        None
    }

    /// The kind of unit that the script's text is cut into, so that each unit is shaped only once.
    /// The hooks must treat a lone unit as they would treat it in a run, or else record the
    /// difference in the buffer's probe.
    fn unit_kind(&self) -> Option<UnitKind> {
        None
    }

    /// How a character binds to its neighbours, other than by being a mark or an ignorable.
    fn binding(&self, _character: char, _info: CharInfo) -> Binding {
        Binding::empty()
    }

    /// Edits the text before normalization.
    fn preprocess(&self, _context: &mut Context<'_>) {}

    /// Splits a character in two. It is called for those that have a canonical decomposition or
    /// that the font lacks, and for the split vowels of Khmer.
    fn decompose(
        &self,
        unicode: &dyn UnicodeData,
        character: char,
    ) -> Option<(char, Option<char>)> {
        unicode.decompose(character)
    }

    /// Adjusts the order of some combining marks, after they have been sorted.
    fn reorder_marks(&self, _buffer: &mut Buffer, _marks: Range<usize>) {}

    /// Joins two characters. `second` is a mark that ends some canonical decomposition.
    fn compose(&self, unicode: &dyn UnicodeData, first: char, second: char) -> Option<char> {
        unicode.compose(first, second)
    }

    /// Classifies the normalized text and turns features on where they apply. A shaper that will clear
    /// a shared mask, here or at a pause, sets the run's `has_features_off` now.
    fn set_masks(&self, _context: &mut Context<'_>) {}

    /// Runs between two stages of substitution, as [`FeatureRequests::pause`] asked.
    fn pause(&self, _pause: Pause, _context: &mut Context<'_>) -> Glyphs {
        Glyphs::Unchanged
    }

    /// Whether [`postprocess`](Self::postprocess) may have work to do under this plan.
    fn postprocesses(&self) -> bool {
        false
    }

    /// Edits the positioned glyphs, which by now are in visual order.
    fn postprocess(&self, _context: &mut Context<'_>) {}
}

/// The script's settings for the engine's own passes.
#[derive(Clone, Copy, Debug)]
pub struct Conventions {
    pub normalization: Normalization,
    /// Whether `reorder_marks` is also called for a combining mark that has none beside it.
    pub reorders_lone_marks: bool,
    pub mark_advances: MarkAdvances,
    /// Whether the `kern` table and fallback mark positioning may be used when GPOS is not.
    pub fallback_positioning: bool,
    /// GPOS is ignored unless it has this script.
    pub required_gpos_script: Option<Tag>,
}

impl Default for Conventions {
    fn default() -> Self {
        Self {
            normalization: Normalization::Compose,
            reorders_lone_marks: false,
            mark_advances: MarkAdvances::ZeroAfterPositioning,
            fallback_positioning: true,
            required_gpos_script: None,
        }
    }
}

/// What a script's units are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnitKind {
    /// Graphemes. The hooks leave alone a character that has no mark and no [`Binding`].
    Characters,
    Syllables,
    /// Letters with their marks, in the forms that their neighbours give them.
    CursiveLetters,
}

bitflags! {
    /// How a character binds to its neighbours.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Binding: u8 {
        /// It belongs to the unit before it.
        const CONTINUES = 1;
        /// A letter after it belongs to its unit.
        const LINKS = 1 << 1;
        const JOINS_BACKWARD = 1 << 2;
        const JOINS_FORWARD = 1 << 3;
        /// The letters on its two sides join across it.
        const TRANSPARENT = 1 << 4;
        /// A run that contains it must be shaped whole, without units.
        const REFUSED = 1 << 5;
    }
}

/// When the advances of mark glyphs are zeroed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarkAdvances {
    Keep,
    ZeroBeforePositioning,
    ZeroAfterPositioning,
}

// As a supertrait, `Debug` would be in each shaper's vtable, and so in every program.
impl Debug for dyn ScriptShaper {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("ScriptShaper")
    }
}

impl NormalizationHooks for Box<dyn ScriptShaper> {
    fn decompose(
        &self,
        unicode: &dyn UnicodeData,
        character: char,
    ) -> Option<(char, Option<char>)> {
        (**self).decompose(unicode, character)
    }

    fn reorder_marks(&self, buffer: &mut Buffer, marks: Range<usize>) {
        (**self).reorder_marks(buffer, marks);
    }

    fn compose(&self, unicode: &dyn UnicodeData, first: char, second: char) -> Option<char> {
        (**self).compose(unicode, first, second)
    }
}
