//! Takes this module's place without the `aat` feature: no font has any of Apple's tables.

use aksara_font::internal::Face;

use crate::buffer::{Buffer, Mask};
use crate::font::ScaledFont;
use crate::plan::PlanKey;
use crate::position::kern::KernTable;
use crate::script::Context;

#[derive(Debug)]
pub(crate) enum Substitution {}

impl Substitution {
    pub fn new(_: &ScaledFont, _: &PlanKey<'_>) -> Option<Self> {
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

pub(crate) fn kern(
    _: &mut Buffer,
    _: &ScaledFont,
    _: &KernTable,
    _: usize,
    _: Mask,
    _: impl FnOnce(&mut Buffer) -> bool,
) {
}
