//! What every pass over a run is given.

use alloc::vec::Vec;
use core::{fmt, mem};

use crate::api::{Glyph, Neighbours, Options, Step, StepKind};
use crate::buffer::{Buffer, CharFlags, Slot, write_draft};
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

    /// Tells the tracer, if there is one, of any change since it was last told.
    #[inline]
    pub(crate) fn report(&mut self, kind: impl FnOnce() -> StepKind) {
        if self.is_traced() {
            self.report_change(kind());
        }
    }

    #[cold]
    fn report_change(&mut self, kind: StepKind) {
        let Some(tracer) = &mut self.tracer else { return };
        write_draft(self.buffer, &mut tracer.latest);
        if tracer.latest != tracer.seen {
            (tracer.callback)(&Step { kind, glyphs: &tracer.latest });
            mem::swap(&mut tracer.latest, &mut tracer.seen);
        }
    }
}

/// A caller's callback, with the glyphs that it last saw.
pub(crate) struct Tracer<'a> {
    callback: &'a mut dyn FnMut(&Step<'_>),
    seen: Vec<Glyph>,
    latest: Vec<Glyph>,
}

impl<'a> Tracer<'a> {
    pub fn new(callback: &'a mut dyn FnMut(&Step<'_>)) -> Self {
        Self { callback, seen: Vec::new(), latest: Vec::new() }
    }
}

impl fmt::Debug for Tracer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tracer").finish_non_exhaustive()
    }
}
