//! What every pass over a run is given.

use core::fmt;

use crate::api::{Neighbours, Options, StepKind};
use crate::buffer::{Buffer, CharFlags, Slot};
use crate::font::RunFont;

/// A run and its settings. A pass finds the buffer's cursor at the start, and leaves it so.
#[derive(Debug)]
pub struct Context<'a> {
    pub buffer: &'a mut Buffer,
    pub font: &'a RunFont<'a>,
    pub(crate) options: &'a Options,
    /// The characters before the run, and after it.
    pub(crate) neighbours: [&'a Neighbours; 2],
    pub(crate) tracer: Option<Tracer<'a>>,
}

impl<'a> Context<'a> {
    /// The characters before the run, nearest first.
    #[inline]
    pub fn text_before(&self) -> &'a [char] {
        self.neighbours[0].as_slice()
    }

    /// The characters after the run, nearest first.
    #[inline]
    pub fn text_after(&self) -> &'a [char] {
        self.neighbours[1].as_slice()
    }

    /// Whether the caller lets broken text get dotted circles.
    #[inline]
    pub fn allows_dotted_circles(&self) -> bool {
        !self.options.omit_dotted_circles
    }

    /// A copy of `slot` that has the glyph, class and properties of another character.
    #[inline]
    pub fn with_character(&self, slot: Slot, character: char) -> Slot {
        self.font.with_character(slot, character)
    }

    /// A copy of `slot` that has the glyph of another character, which the font has, but keeps its
    /// own properties.
    pub fn with_glyph_of(&self, slot: Slot, character: char) -> Slot {
        let (glyph, mut info) = (self.font.glyph(character).unwrap_or_default(), slot.info);
        info.set(CharFlags::MISSING, false);
        Slot { glyph, character, info, class: self.font.characters().class(glyph, info), ..slot }
    }

    /// Makes the slot at `index` that of another character.
    pub fn set_character(&mut self, index: usize, character: char) {
        let slot = self.with_character(self.buffer[index], character);
        self.buffer.contents.characters |= slot.info.flags();
        self.buffer[index] = slot;
    }

    #[inline]
    pub(crate) fn is_traced(&self) -> bool {
        self.tracer.is_some()
    }

    /// Shows the run to the tracer, if there is one, after one of the font's or the script's rules.
    #[inline]
    pub(crate) fn report(&mut self, kind: impl FnOnce() -> StepKind) {
        if self.is_traced() {
            self.report_rule(kind());
        }
    }

    /// Shows the run to the tracer, if there is one, after the pass that ends `phase`.
    #[inline]
    pub(crate) fn report_end_of(&mut self, phase: Phase, pass: &'static str) {
        if let Some(Tracer(watch)) = &mut self.tracer {
            watch(StepKind::Pass(pass), phase, self.buffer);
        }
    }

    #[cold]
    fn report_rule(&mut self, kind: StepKind) {
        let is_positioned = !self.buffer.positions.is_empty();
        let phase = if is_positioned { Phase::Positioning } else { Phase::Substitution };
        if let Some(Tracer(watch)) = &mut self.tracer {
            watch(kind, phase, self.buffer);
        }
    }
}

/// How far a traced run has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Phase {
    /// The glyphs have no positions.
    Substitution,
    /// Each glyph has its own advance, even if it is a mark.
    Advances,
    /// An attached glyph's offset counts from the glyph that it is on.
    Positioning,
    /// All offsets count from the pen.
    Offsets,
    /// The glyphs are final, and in visual order.
    Finished,
}

/// Watches the buffer after each step that may have changed it.
pub(crate) struct Tracer<'a>(pub &'a mut dyn FnMut(StepKind, Phase, &Buffer));

impl fmt::Debug for Tracer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tracer").finish_non_exhaustive()
    }
}
