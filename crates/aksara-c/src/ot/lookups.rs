//! The lookups of `GSUB` and `GPOS`.

use aksara::GlyphId;
use aksara::query::{FontLookup, Stage};

use super::layout::Table;
use crate::boundary::{Array, Bool, Const, Mut, Out, Ref};
use crate::collections::{Map, Set};
use crate::face::Face;
use crate::font::Font;
use crate::values::{Codepoint, Direction, Position, Tag};

/// The key of a glyph's alternate has its number in the high byte.
const MOST_ALTERNATES: u32 = 256;

fn substitution(face: Ref<'_, Face>, index: u32) -> Option<FontLookup<'_>> {
    face.unscaled().lookup(Stage::Substitution, index.try_into().ok()?)
}

/// Adds what some lookups can make of a set's glyphs.
pub fn close_over(face: &aksara::Font, lookups: &[u16], set: &mut Mut<'_, Set>) {
    let mut glyphs = set.to_glyphs();
    // Past the limit on work, those found so far are the answer.
    _ = face.close_over_lookups(lookups, &mut glyphs);
    set.change(|set| set.add_glyphs(&glyphs));
}

export!(
    /// The number of lookups in `GSUB` or `GPOS`.
    fn aks_ot_layout_table_get_lookup_count(face: Ref<Face>, table: Tag) -> u32 {
        Table::new(face, table).0.map_or(0, |(font, stage)| font.lookup_count(stage) as u32)
    }

    /// Adds the glyphs that a lookup's rules mention to four sets, any of which may be null.
    fn aks_ot_layout_lookup_collect_glyphs(
        face: Ref<Face>,
        table: Tag,
        index: u32,
        before: Mut<Set>,
        input: Mut<Set>,
        after: Mut<Set>,
        output: Mut<Set>,
    ) {
        let table = Table::new(face, table).0.zip(u16::try_from(index).ok());
        let lookup = table.and_then(|((font, stage), index)| font.lookup(stage, index));
        let Some(own) = lookup.and_then(|lookup| lookup.glyphs().ok()) else { return };
        for (mut set, glyphs) in
            [(before, own.before), (input, own.input), (after, own.after), (output, own.output)]
        {
            set.change(|set| set.add_glyphs(&glyphs));
        }
    }

    /// Lists what a single or alternate substitution offers in place of a glyph.
    fn aks_ot_layout_lookup_get_glyph_alternates(
        face: Ref<Face>,
        index: u32,
        glyph: Codepoint,
        start: u32,
        count: Out<u32>,
        alternates: Out<Codepoint>,
    ) -> u32 {
        let all =
            substitution(face, index).map(|own| own.alternates(glyph.into())).unwrap_or_default();
        // SAFETY: the caller gives the room.
        unsafe { alternates.fill_page(start, count, all.into_iter().map(u32::from)) }
    }

    /// Adds all the alternates of a single or alternate substitution to two maps, and returns false
    /// for any other lookup. `counts` maps each glyph to its number of alternates. `alternates`
    /// holds alternate `i` of glyph `g` under the key `g + (i << 24)`.
    fn aks_ot_layout_lookup_collect_glyph_alternates(
        face: Ref<Face>,
        index: u32,
        mut counts: Mut<Map>,
        mut alternates: Mut<Map>,
    ) -> Bool {
        let add = |glyph: GlyphId, offered: &[GlyphId]| {
            let glyph = u32::from(glyph);
            for &alternate in offered {
                let known = counts.borrow().get().0.get(&glyph).copied().unwrap_or(0);
                if known < MOST_ALTERNATES {
                    counts.change(|map| map.0.insert(glyph, known + 1));
                    alternates.change(|map| map.0.insert(glyph | known << 24, alternate.into()));
                }
            }
        };
        substitution(face, index).is_some_and(|own| own.for_each_alternates(add) == Ok(true)).into()
    }

    /// Whether the input of one of a substitution's rules is exactly these glyphs. With
    /// `zero_context`, a rule that looks before or after its input does not count.
    fn aks_ot_layout_lookup_would_substitute(
        face: Ref<Face>,
        index: u32,
        glyphs: Array<Codepoint>,
        count: u32,
        zero_context: Bool,
    ) -> Bool {
        // SAFETY: the caller gives the count.
        let glyphs =
            Vec::from_iter(unsafe { glyphs.take(count) }.iter().copied().map(GlyphId::new));
        substitution(face, index)
            .is_some_and(|own| own.matches(&glyphs, !zero_context.is_true()))
            .into()
    }

    /// Adds to a set the glyphs that one pass of a substitution can produce from it.
    fn aks_ot_layout_lookup_substitute_closure(face: Ref<Face>, index: u32, mut glyphs: Mut<Set>) {
        let made = substitution(face, index).and_then(|own| own.products(&glyphs.to_glyphs()).ok());
        glyphs.change(|set| set.add_glyphs(&made.unwrap_or_default()));
    }

    /// Adds to a set the glyphs that some substitutions can produce from it, in any number of
    /// steps. If `lookups` is null, all substitutions are used.
    fn aks_ot_layout_lookups_substitute_closure(
        face: Ref<Face>,
        lookups: Const<Set>,
        mut glyphs: Mut<Set>,
    ) {
        let all = 0..face.unscaled().lookup_count(Stage::Substitution) as u16;
        let chosen =
            all.filter(|&index| lookups.unless_null().is_none_or(|set| set.has(index.into())));
        close_over(face.unscaled(), &Vec::from_iter(chosen), &mut glyphs);
    }

    /// Returns how far a single adjustment moves a glyph's leading edge in a direction.
    fn aks_ot_layout_lookup_get_optical_bound(
        font: Ref<Font>,
        index: u32,
        direction: Direction,
        glyph: Codepoint,
    ) -> Position {
        let lookup =
            u16::try_from(index).ok().and_then(|own| font.sized().lookup(Stage::Positioning, own));
        lookup
            .zip(direction.to_aksara())
            .map_or(0, |(own, direction)| own.optical_bound(glyph.into(), direction))
    }
);
