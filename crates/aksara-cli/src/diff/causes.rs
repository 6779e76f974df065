//! Finds what makes a word differ.
//!
//! The two runs are cut wherever both start a cluster. In each piece, corresponding glyphs are
//! paired from both ends, and any that are left over count as a substitution. The pairs' positions
//! are then compared.

use std::fmt::{self, Display};
use std::ops::Range;

use aksara::{Direction, Glyph, GlyphId};
use anyhow::Result;

use super::builds::{Builds, Kinship, NEW, OLD};

/// A description names this many glyphs of each build.
const MOST_NAMED: usize = 12;

/// Glyphs go by their names in the new build, where they are in both.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    /// Only the build on this side has the character.
    Coverage(char, usize),
    Substitution([Vec<String>; 2]),
    Outline(String),
    Advance(String),
    /// The spacing between a glyph and the next, if there is one.
    Kerning(String, Option<String>),
    /// The place of a glyph, on its base if it is a mark.
    Placement(String, Option<String>),
}

/// A cause, and by how much it has moved something along x and y, in units of the old build.
pub type Change = (Cause, Option<[f64; 2]>);

impl Cause {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Coverage(..) => "coverage",
            Self::Substitution(_) => "substitution",
            Self::Outline(_) => "outline",
            Self::Advance(_) => "advance",
            Self::Kerning(..) => "kerning",
            Self::Placement(..) => "placement",
        }
    }
}

impl Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.kind())?;
        match self {
            Self::Coverage(character, side) => {
                write!(f, "U+{:04X} is {}", u32::from(*character), ["now missing", "added"][*side])
            }
            Self::Substitution(sides) => {
                let [old, new] = sides
                    .each_ref()
                    .map(|own| if own.is_empty() { "nothing".into() } else { own.join(" ") });
                write!(f, "{old} -> {new}")
            }
            Self::Kerning(first, Some(second)) => write!(f, "{first} {second}"),
            Self::Placement(mark, Some(base)) => write!(f, "{mark} on {base}"),
            Self::Outline(glyph)
            | Self::Advance(glyph)
            | Self::Kerning(glyph, None)
            | Self::Placement(glyph, None) => f.write_str(glyph),
        }
    }
}

/// A glyph of a run, with its lengths in units of the old build.
#[derive(Clone, Copy)]
struct Item {
    id: GlyphId,
    cluster: u32,
    /// The font's own advance for it, and what the rules have added.
    advance: f64,
    kerning: f64,
    offset: [f64; 2],
    /// For a glyph with no advance, the previous glyph that has one, and the offset from it.
    base: Option<(GlyphId, [f64; 2])>,
    /// The index of the next glyph that has an advance.
    next: Option<usize>,
}

pub fn changes(builds: &mut Builds, word: &str) -> Result<Vec<Change>> {
    let [(old, direction), (new, _)] = [builds.shape(OLD, word)?, builds.shape(NEW, word)?];
    let runs =
        [(OLD, old), (NEW, new)].map(|(side, glyphs)| items(builds, side, &glyphs, direction));
    let partners = vec![None; runs[OLD].len()];
    let mut comparison =
        Comparison { builds, word, direction, runs: &runs, partners, changes: Vec::new() };
    pieces(&runs).into_iter().try_for_each(|piece| comparison.pair_up(piece))?;
    comparison.compare_positions();
    Ok(comparison.changes)
}

/// The glyphs in the order of the text.
fn items(builds: &Builds, side: usize, glyphs: &[Glyph], direction: Direction) -> Vec<Item> {
    let (font, unit, mut pen) = (&builds.fonts[side], builds.unit(side), [0.0; 2]);
    let placed = glyphs.iter().map(|glyph| {
        let [offset, advance] =
            [[glyph.x_offset(), glyph.y_offset()], [glyph.x_advance(), glyph.y_advance()]]
                .map(|pair| pair.map(|length| f64::from(length) * unit));
        let origin = [pen[0] + offset[0], pen[1] + offset[1]];
        pen = [pen[0] + advance[0], pen[1] + advance[1]];
        (glyph, offset, advance[0] + advance[1], origin)
    });
    let mut placed = Vec::from_iter(placed);
    if !direction.is_forward() {
        placed.reverse();
    }
    let (mut items, mut base) = (Vec::<Item>::new(), None::<(usize, [f64; 2])>);
    for (glyph, offset, room, origin) in placed {
        let advance =
            if room == 0.0 { 0.0 } else { f64::from(font.advance(glyph.id(), direction)) * unit };
        let on_base =
            base.filter(|_| room == 0.0).map(|(index, own)| (items[index].id, minus(origin, own)));
        if room != 0.0
            && let Some((previous, _)) = base.replace((items.len(), origin))
        {
            items[previous].next = Some(items.len());
        }
        let (id, cluster, kerning) = (glyph.id(), glyph.cluster(), room - advance);
        items.push(Item { id, cluster, advance, kerning, offset, base: on_base, next: None });
    }
    items
}

fn minus(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0] - b[0], a[1] - b[1]]
}

/// Cuts the runs wherever both start the same cluster.
fn pieces(runs: &[Vec<Item>; 2]) -> Vec<[Range<usize>; 2]> {
    let (mut pieces, mut starts, mut ends) = (Vec::new(), [0; 2], [0; 2]);
    let cluster = |side: usize, index: usize| {
        runs[side].get(index).map_or(u64::MAX, |own| own.cluster.into())
    };
    while ends != runs.each_ref().map(Vec::len) {
        let least = cluster(OLD, ends[OLD]).min(cluster(NEW, ends[NEW]));
        for side in [OLD, NEW] {
            ends[side] += (ends[side]..).take_while(|&index| cluster(side, index) == least).count();
        }
        if cluster(OLD, ends[OLD]) == cluster(NEW, ends[NEW]) {
            pieces.push([OLD, NEW].map(|side| starts[side]..ends[side]));
            starts = ends;
        }
    }
    pieces
}

struct Comparison<'a> {
    builds: &'a mut Builds,
    word: &'a str,
    direction: Direction,
    runs: &'a [Vec<Item>; 2],
    /// For each glyph of the old run, the corresponding glyph of the new one.
    partners: Vec<Option<usize>>,
    changes: Vec<Change>,
}

impl Comparison<'_> {
    fn pair_up(&mut self, [mut old, mut new]: [Range<usize>; 2]) -> Result<()> {
        while !old.is_empty() && !new.is_empty() && self.pair(old.start, new.start)? {
            (old.start, new.start) = (old.start + 1, new.start + 1);
        }
        while !old.is_empty() && !new.is_empty() && self.pair(old.end - 1, new.end - 1)? {
            (old.end, new.end) = (old.end - 1, new.end - 1);
        }
        let rest = [&self.runs[OLD][old], &self.runs[NEW][new]];
        if rest.iter().any(|own| !own.is_empty()) {
            let names = [OLD, NEW].map(|side| {
                rest[side]
                    .iter()
                    .take(MOST_NAMED)
                    .map(|own| self.builds.name(side, own.id))
                    .collect()
            });
            self.changes.push((self.coverage(rest).unwrap_or(Cause::Substitution(names)), None));
        }
        Ok(())
    }

    fn pair(&mut self, old: usize, new: usize) -> Result<bool> {
        let id = self.runs[NEW][new].id;
        let kinship = self.builds.kinship([self.runs[OLD][old].id, id])?;
        if kinship == Kinship::Redrawn {
            self.changes.push((Cause::Outline(self.builds.name(NEW, id)), None));
        }
        self.partners[old] = (kinship != Kinship::Other).then_some(new);
        Ok(kinship != Kinship::Other)
    }

    /// The character that one build lacks, if that is why these glyphs differ.
    fn coverage(&self, rest: [&[Item]; 2]) -> Option<Cause> {
        let missing =
            rest.iter().flat_map(|own| own.iter()).find(|own| own.id == GlyphId::NOTDEF)?;
        self.builds.characters_from(self.word, missing.cluster).take(MOST_NAMED).find_map(
            |character| {
                let [old, new] =
                    self.builds.fonts.each_ref().map(|font| font.glyph(character).is_some());
                (old != new).then_some(Cause::Coverage(character, if old { OLD } else { NEW }))
            },
        )
    }

    fn compare_positions(&mut self) {
        let Self { builds, runs: [olds, news], partners, changes, direction, .. } = self;
        // Cursive joins and piles of marks add up the roundings of all their offsets.
        let sums = olds.iter().filter(|own| own.offset != [0.0; 2]).count();
        let moves = |shift: [f64; 2]| shift.iter().any(|&length| builds.counts(length, sums));
        let (axis, name) =
            (usize::from(!direction.is_horizontal()), |glyph| builds.name(NEW, glyph));
        let along = |length| Some(if axis == 0 { [length, 0.0] } else { [0.0, length] });
        let pairs = olds.iter().zip(&*partners).filter_map(|(old, &new)| Some((old, &news[new?])));
        for (old, new) in pairs {
            let (advance, kerning) = (new.advance - old.advance, new.kerning - old.kerning);
            let mut shift = minus(new.offset, old.offset);
            // Beside another glyph, other kerning is no cause of its own.
            let has_same_neighbour = old.next.map(|index| partners[index]) == new.next.map(Some);
            if builds.counts(advance + kerning, 0) {
                if builds.counts(advance, 0) || !builds.counts(kerning, 0) {
                    changes.push((Cause::Advance(name(new.id)), along(advance)));
                }
                if builds.counts(kerning, 0) && has_same_neighbour {
                    let next = new.next.map(|index| name(news[index].id));
                    changes.push((Cause::Kerning(name(new.id), next), along(kerning)));
                }
                shift[axis] = 0.0;
            }
            let on_base = old.base.zip(new.base).map(|(old, new)| (new.0, minus(new.1, old.1)));
            if moves(shift) && on_base.is_none_or(|(_, shift)| moves(shift)) {
                let cause = Cause::Placement(name(new.id), on_base.map(|(base, _)| name(base)));
                changes.push((cause, Some(on_base.map_or(shift, |(_, shift)| shift))));
            }
        }
    }
}
