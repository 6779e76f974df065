//! Replaces the `aat` module when that feature is off. It treats every font as having none of
//! Apple's tables.

use alloc::sync::Arc;

use aksara_font::internal::Face;

use crate::api::{Direction, Feature, Language};
use crate::buffer::{Buffer, Mask};
use crate::context::Context;
use crate::font::{KernTable, RunFont};

#[derive(Debug, Default)]
pub(crate) struct AatIndex;

#[derive(Debug)]
pub(crate) enum Substitution {}

impl Substitution {
    pub fn new(
        _: &RunFont<'_>,
        _: &Arc<AatIndex>,
        _: Direction,
        _: Option<&Language>,
        _: &[Feature],
    ) -> Option<Self> {
        None
    }

    pub fn apply(&self, _: &mut Context<'_>) {
        match *self {}
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Tracking {}

impl Tracking {
    pub fn of(_: &Face) -> Option<Self> {
        None
    }

    pub fn apply(self, _: &mut Context<'_>) {
        match self {}
    }
}

pub(crate) fn offers(_: &Face, _: Feature) -> bool {
    false
}

pub(crate) fn run_kerning_machine(
    _: &mut Buffer,
    _: &RunFont<'_>,
    _: &KernTable,
    _: &AatIndex,
    _: usize,
    _: Mask,
    _: impl FnOnce(&mut Buffer) -> bool,
) {
}
