//! Proves that no rule of a plan goes on past a space.
//!
//! A space may be the last glyph of a rule, and may be replaced by another glyph, of which the
//! same must then hold. It may not be any other glyph of a rule, nor be passed over, ligated,
//! split or attached to.

use aksara_font::GlyphId;
use aksara_font::internal::tables::gpos::MarkAttachment;
use aksara_font::internal::tables::gsub::{glyph_list, substitute};
use aksara_font::internal::tables::layout::{Action, Lookup, LookupFlags, LookupKind};
use smallvec::{SmallVec, smallvec};

use super::Locality;
use super::lookups::{Effort, for_each_rule, plan_lookups};

const MOST_SPACE_GLYPHS: usize = 16;

type SpaceGlyphs = SmallVec<[GlyphId; 4]>;

pub(super) fn prove(locality: &Locality<'_>) -> Option<()> {
    let (Locality { plan, font }, effort) = (*locality, &mut Effort::new());
    require(
        locality.flags_every_cut() && !locality.has_state_machines() && !plan.is_against_script,
    )?;
    let lookups = plan_lookups(plan, font, effort)?;
    let (mut spaces, mut checked): (SpaceGlyphs, _) = (smallvec![font.glyph(' ')?], 0);
    while let Some(&space) = spaces.get(checked) {
        let class = font.indexed().glyph_class(space);
        require(class.is_none_or(|class| !class.is_mark()) && checked < MOST_SPACE_GLYPHS)?;
        let hiding = match class {
            Some(class) if class.is_ligature() => LookupFlags::IGNORE_LIGATURES,
            Some(class) if !class.is_base() => LookupFlags::empty(),
            _ => LookupFlags::IGNORE_BASES,
        };
        for lookup in &lookups {
            stops_at(lookup, space, lookup.flags.intersects(hiding), effort)?;
            add_substitutes(lookup, space, &mut spaces)?;
        }
        kerning_stops_at(locality, space, effort)?;
        checked += 1;
    }
    Some(())
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

fn stops_at(
    lookup: &Lookup<'_>,
    space: GlyphId,
    is_hidden: bool,
    effort: &mut Effort,
) -> Option<()> {
    use LookupKind::{
        CursiveAttachment, MarkToBase, MarkToLigature, MultipleSubstitution, PairAdjustment,
    };
    let starts_at_space =
        || lookup.subtables().any(|bytes| lookup.kind.coverage(bytes).contains(space));
    for_each_rule(lookup, effort, |subtable, set, rule| {
        let alphabets = subtable.alphabets();
        let is_first = subtable
            .coverage()
            .index(space)
            .is_some_and(|index| subtable.set_for(space, index) == set);
        let before = rule.backtrack.iter().any(|value| alphabets.backtrack.accepts(value, space));
        let input = rule.input.iter().map(|value| alphabets.input.accepts(value, space));
        let after = rule.lookahead.iter().map(|value| alphabets.lookahead.accepts(value, space));
        let length = 1 + rule.input.len() + rule.lookahead.len();
        let may_end = !matches!(rule.action, Action::Ligate(_));
        let mut forbidden =
            [is_first].into_iter().chain(input).chain(after).take(length - usize::from(may_end));
        let passes_over = is_hidden && length + rule.backtrack.len() > 1;
        require(!(before || passes_over || forbidden.any(|accepts| accepts)))
    })?;
    require(match lookup.kind {
        MultipleSubstitution => !starts_at_space(),
        PairAdjustment | CursiveAttachment => !is_hidden && !starts_at_space(),
        MarkToBase | MarkToLigature => !lookup
            .subtables()
            .filter_map(MarkAttachment::parse)
            .any(|table| table.target_coverage().contains(space)),
        _ => true,
    })
}

/// Adds what a lookup can make of a space.
fn add_substitutes(lookup: &Lookup<'_>, space: GlyphId, spaces: &mut SpaceGlyphs) -> Option<()> {
    let mut add = |glyph| {
        spaces.extend((!spaces.contains(&glyph)).then_some(glyph));
        require(spaces.len() <= MOST_SPACE_GLYPHS)
    };
    for bytes in lookup.subtables() {
        let Some(index) = lookup.kind.coverage(bytes).index(space) else { continue };
        match lookup.kind {
            LookupKind::SingleSubstitution => {
                add(substitute(bytes, space, index).unwrap_or(space))?
            }
            LookupKind::AlternateSubstitution => {
                let choices = glyph_list(bytes, index).unwrap_or_default();
                require(choices.len() <= MOST_SPACE_GLYPHS)?;
                choices.iter().try_for_each(&mut add)?;
            }
            LookupKind::ReverseSubstitution => return None,
            _ => {}
        }
    }
    Some(())
}

/// The pairs of `kern` and `kerx` are in visual order.
fn kerning_stops_at(locality: &Locality<'_>, space: GlyphId, effort: &mut Effort) -> Option<()> {
    let (face, is_forward) = (locality.font.face(), locality.plan.direction.is_forward());
    for index in 0..locality.kerning_headers().count() {
        let subtable = locality.font.indexed().kern_table()?.subtable(face, index);
        let Some(pairs) = subtable.and_then(|subtable| subtable.pairs()) else { continue };
        effort.spend(face.glyph_count() as usize)?;
        let kern = |next| if is_forward { pairs.get(space, next) } else { pairs.get(next, space) };
        require((0..face.glyph_count()).all(|next| kern(GlyphId::new(next)).unwrap_or(0) == 0))?;
    }
    Some(())
}
