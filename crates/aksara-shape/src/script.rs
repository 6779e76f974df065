//! What a script shaper is: a few facts, and hooks that the pipeline calls in a fixed order.

use alloc::boxed::Box;
use core::fmt::Debug;
use core::ops::Range;

use aksara_font::Tag;
use aksara_unicode::Script;

use crate::buffer::{Buffer, CharFlags, Slot};
use crate::font::ScaledFont;
use crate::layout::OwnLookups;
use crate::options::{Direction, Options};
use crate::plan::{FeatureMap, FeatureRequests};
use crate::trace::Tracer;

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
/// first five when a plan is made, the rest for each run.
pub trait ScriptShaper: Debug + Send + Sync {
    fn conventions(&self) -> Conventions {
        Conventions::default()
    }

    /// Whether this is the shaper for scripts that have no rules of their own.
    fn is_standard(&self) -> bool {
        false
    }

    /// Asks for the script's features, ahead of the common ones and the caller's.
    fn request_features(&self, _requests: &mut FeatureRequests) {}

    /// Has the last word on features, after the caller.
    fn override_features(&self, _requests: &mut FeatureRequests) {}

    /// Keeps what it needs of the resolved features. The plan serves every size and instance of
    /// `font`, so only its character map and lookups may be relied on.
    fn prepare(&mut self, _features: &FeatureMap, _font: &ScaledFont) {}

    /// The lookups that [`prepare`](Self::prepare) has made to stand in for the font's.
    fn own_lookups(&self) -> Option<&OwnLookups> {
        None
    }

    /// Edits the text before normalization.
    fn preprocess(&self, _context: &mut Context<'_>) {}

    /// Splits a character in two. It is called for those that have a canonical decomposition or
    /// that the font lacks, and for [`Conventions::own_decompositions`].
    fn decompose(&self, character: char) -> Option<(char, Option<char>)> {
        aksara_unicode::internal::decompose(character)
    }

    /// Adjusts the order of two or more combining marks, or one, after they have been sorted.
    fn reorder_marks(&self, _buffer: &mut Buffer, _marks: Range<usize>) {}

    /// Joins two characters. `second` is a mark that ends some canonical decomposition.
    fn compose(&self, first: char, second: char) -> Option<char> {
        aksara_unicode::internal::compose(first, second)
    }

    /// Classifies the normalized text and turns features on where they apply.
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

/// A shaper's own name for a point between two stages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pause(pub u8);

/// Whether a pause changed, moved, added or removed any glyph. If none, the engine keeps its list
/// of where lookups can start. Masks, roles, clusters and flags do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Glyphs {
    Unchanged,
    Changed,
}

/// How the script wants the engine's own passes to go.
#[derive(Clone, Copy, Debug)]
pub struct Conventions {
    pub normalization: Normalization,
    /// The marks that `decompose` splits, though Unicode does not.
    pub own_decompositions: &'static [char],
    pub mark_advances: MarkAdvances,
    /// Whether the `kern` table and guessed mark positions may stand in for GPOS.
    pub fallback_positioning: bool,
    /// GPOS is ignored unless it has this script.
    pub required_gpos_script: Option<Tag>,
}

impl Default for Conventions {
    fn default() -> Self {
        Self {
            normalization: Normalization::Compose,
            own_decompositions: &[],
            mark_advances: MarkAdvances::ZeroAfterPositioning,
            fallback_positioning: true,
            required_gpos_script: None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Normalization {
    /// Splits only the characters that the font lacks, and joins none.
    Minimal,
    /// Also splits those that have marks after them, then joins what the font has glyphs for.
    Compose,
    /// Splits every character first, then joins likewise.
    DecomposeAndCompose,
}

/// When the advances of mark glyphs are zeroed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MarkAdvances {
    Keep,
    ZeroBeforePositioning,
    ZeroAfterPositioning,
}

/// The run that a hook works on. The buffer's cursor is at its start, and a hook leaves it so.
#[derive(Debug)]
pub struct Context<'a> {
    pub buffer: &'a mut Buffer,
    pub font: &'a ScaledFont,
    pub(crate) options: &'a Options,
    pub(crate) tracer: Option<Tracer<'a>>,
}

impl<'a> Context<'a> {
    /// The characters before the run, nearest first.
    #[inline]
    pub fn text_before(&self) -> &'a [char] {
        self.options.before.as_slice()
    }

    /// The characters after the run, nearest first.
    #[inline]
    pub fn text_after(&self) -> &'a [char] {
        self.options.after.as_slice()
    }

    /// Whether the caller lets broken text get dotted circles.
    #[inline]
    pub fn allows_dotted_circles(&self) -> bool {
        !self.options.omit_dotted_circles
    }

    /// A copy of `slot` that has the glyph, class and properties of another character.
    #[inline]
    pub fn recast(&self, slot: Slot, character: char) -> Slot {
        self.font.characters().get(character).put_in(slot, character)
    }

    /// A copy of `slot` that has the glyph of another character, which the font has, but keeps its
    /// own properties.
    pub fn disguise(&self, slot: Slot, character: char) -> Slot {
        let (glyph, mut info) = (self.font.glyph(character).unwrap_or_default(), slot.info);
        info.set(CharFlags::MISSING, false);
        Slot { glyph, character, info, class: self.font.characters().class(glyph, info), ..slot }
    }

    /// Makes the slot at `index` that of another character.
    pub fn set_character(&mut self, index: usize, character: char) {
        let slot = self.recast(self.buffer[index], character);
        self.buffer.summary |= slot.info.flags();
        self.buffer[index] = slot;
    }
}
