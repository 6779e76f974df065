//! Applies the subtables of `morx` or `mort` in order, 32 to a group.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use core::mem;

use aksara_font::internal::tables::aat::Generation;
use aksara_font::internal::tables::layout::TableKind;

use super::features::{Enabled, FlagRanges, SettingRequest, Settings};
use super::group::{History, SubtableGroup};
use super::index::{AatIndex, SUBTABLES_PER_GROUP};
use super::machine::MachineRunner;
use crate::api::{Direction, Feature, Language, StepKind};
use crate::buffer::Buffer;
use crate::context::Context;
use crate::font::ScaledFont;

/// In a longer run, HarfBuzz lets a glyph wake subtables of `morx` even after it has been replaced.
const SHORT_RUN: usize = 3;

/// The subtables that a plan applies.
#[derive(Debug)]
pub(crate) struct Substitution {
    index: Arc<AatIndex>,
    /// A bit for each, by group.
    groups: Box<[u32]>,
    /// The caller's features, if any has a range. Each run then narrows `groups` down.
    ranged_requests: Option<Box<[SettingRequest]>>,
}

impl Substitution {
    /// `None` if the font has no such table, or GSUB is to be used.
    pub fn new(
        font: &ScaledFont,
        index: &Arc<AatIndex>,
        direction: Direction,
        language: Option<&Language>,
        features: &[Feature],
    ) -> Option<Self> {
        let (indexed, face) = (font.indexed(), font.face());
        let morx = &index.morx(face)?.morx;
        // Fonts that have both tend to keep their vertical forms in GSUB alone.
        if !direction.is_horizontal() && indexed.table(TableKind::Gsub).is_present() {
            return None;
        }
        let requests: Box<[_]> = SettingRequest::all(face, features).collect();
        let has_ranges = requests.iter().any(|request| !request.feature(features).is_global());
        let settings = Settings { face, requests: &requests, features, language };
        let flags = |chain| if has_ranges { u32::MAX } else { settings.flags(chain, 0) };
        let flags: Box<[_]> = morx.chains.iter().map(flags).collect();
        let mut groups = vec![0; morx.subtables.len().div_ceil(SUBTABLES_PER_GROUP)];
        for (index, header) in morx.subtables.iter().enumerate() {
            let is_on = header.flags & flags[header.chain] != 0;
            let applies = is_on && header.suits(direction.is_horizontal());
            groups[index / SUBTABLES_PER_GROUP] |=
                u32::from(applies) << (index % SUBTABLES_PER_GROUP);
        }
        Some(Self {
            index: index.clone(),
            groups: groups.into(),
            ranged_requests: has_ranges.then_some(requests),
        })
    }

    pub fn apply(&self, context: &mut Context<'_>) {
        let face = context.font.indexed();
        let Some(table) = self.index.morx(&face.face) else { return };
        context.buffer.unsafe_to_concat_anywhere();
        let (mut is_reversed, mut ranges, mut ranged_chain) = (false, FlagRanges::new(), None);
        let forgets =
            context.buffer.len() <= SHORT_RUN || table.morx.generation == Generation::Classic;
        let history = if table.looks_back && !forgets {
            History::new(context.buffer)
        } else {
            History::default()
        };
        let mut read_backward = |buffer: &mut Buffer, backward: bool| {
            if mem::replace(&mut is_reversed, backward) != backward {
                buffer.reverse(0..buffer.len());
            }
        };
        for (number, &wanted) in self.groups.iter().enumerate().filter(|(_, bits)| **bits != 0) {
            if !context.buffer.limits.spend(context.buffer.len() * SUBTABLES_PER_GROUP) {
                break;
            }
            let group = SubtableGroup::open(table, face, number, &history, context.buffer);
            let mut remaining = wanted;
            while let Some(offset) = lowest_bit(remaining & group.awake()) {
                remaining &= !1 << offset;
                if forgets
                    && context.buffer.slots().iter().all(|slot| slot.wakes >> offset & 1 == 0)
                {
                    continue;
                }
                let (index, buffer) = (number * SUBTABLES_PER_GROUP + offset, &mut *context.buffer);
                let header = &table.morx.subtables[index];
                let mut enabled = Enabled::Everywhere;
                if let Some(requests) = &self.ranged_requests {
                    if ranged_chain.replace(header.chain) != Some(header.chain) {
                        let (options, face) = (context.options, &*face.face);
                        let (features, language) = (&*options.features, options.language.as_ref());
                        let settings = Settings { face, requests, features, language };
                        let chain = &table.morx.chains[header.chain];
                        settings.flag_ranges(chain, &mut ranges, &mut buffer.limits);
                    }
                    enabled = Enabled::Where { ranges: &ranges, flags: header.flags };
                }
                read_backward(buffer, header.reads_backward(buffer.direction.is_forward()));
                let machines = &table.machines;
                group.apply(
                    MachineRunner { face, machines, index, bit: 1 << offset, enabled },
                    buffer,
                );
                if context.is_traced() {
                    read_backward(context.buffer, false);
                    let (table, subtable_type) = (table.morx.tag(), header.description());
                    context.report(|| StepKind::Subtable {
                        table,
                        index: index as u32,
                        subtable_type,
                    });
                }
            }
        }
        read_backward(context.buffer, false);
    }
}

#[inline]
fn lowest_bit(bits: u32) -> Option<usize> {
    (bits != 0).then(|| bits.trailing_zeros() as usize)
}
