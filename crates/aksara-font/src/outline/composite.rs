//! Assembles the glyphs of `VARC`.

use alloc::vec::Vec;

use crate::GlyphId;
use crate::face::Face;
use crate::geometry::Transform;
use crate::parse::F2Dot14;
use crate::pen::Segment;
use crate::tables::varc::Varc;
use crate::work::Work;

const MAX_NESTING: usize = 64;
/// What visiting a component costs, which limits the size of their tree.
const COMPONENT_COST: usize = 1 << 7;
/// What keeping a segment costs, which limits the memory of the outline.
const SEGMENT_COST: usize = 1 << 3;

/// Takes a plain glyph, its place in the design space, and where it goes in the whole.
type Visit<'a> = dyn FnMut(GlyphId, &[F2Dot14], &Transform) -> Option<()> + 'a;

impl Face {
    pub(crate) fn varc(&self) -> Option<Varc<'_>> {
        Varc::parse(self.table_data(b"VARC"))
    }

    /// In font units.
    pub(super) fn composite_path(
        &self,
        varc: &Varc<'_>,
        coords: &[F2Dot14],
        glyph: GlyphId,
        work: &Work,
    ) -> Option<Vec<Segment>> {
        let mut whole = Vec::new();
        for_each_part(varc, coords, glyph, work, &mut |part, coords, transform| {
            let path = self.plain_path(coords, part, work, |point| transform.apply(point))?;
            work.spend(SEGMENT_COST * path.len()).map(|()| whole.extend(path))
        })?;
        Some(whole)
    }
}

/// Visits the plain glyphs that a glyph is made of, which may be itself alone.
pub(crate) fn for_each_part(
    varc: &Varc<'_>,
    coords: &[F2Dot14],
    glyph: GlyphId,
    work: &Work,
    visit: &mut Visit<'_>,
) -> Option<()> {
    Assembly { varc, font_coords: coords, work, visit }.add(glyph, coords, &Transform::IDENTITY, 0)
}

struct Assembly<'a, 'v> {
    varc: &'a Varc<'a>,
    font_coords: &'a [F2Dot14],
    work: &'a Work,
    visit: &'a mut Visit<'v>,
}

impl Assembly<'_, '_> {
    fn add(
        &mut self,
        glyph: GlyphId,
        coords: &[F2Dot14],
        transform: &Transform,
        depth: usize,
    ) -> Option<()> {
        if !self.varc.covers(glyph) {
            return (self.visit)(glyph, coords, transform);
        }
        self.work.descend(depth, MAX_NESTING)?;
        let mut records = self.varc.records(glyph)?;
        while !records.rest().is_empty() {
            let part = self.varc.read_component(&mut records, coords, self.work)?;
            let own_coords = part.coords(coords, self.font_coords);
            self.work.spend(COMPONENT_COST + own_coords.len())?;
            let transform = transform.after(&part.transform);
            match part.is_shown {
                false => {}
                // A glyph that names itself means its plain outline.
                true if part.glyph == glyph => (self.visit)(glyph, &own_coords, &transform)?,
                true => self.add(part.glyph, &own_coords, &transform, depth + 1)?,
            }
        }
        Some(())
    }
}
