//! Gives a base to each syllable that lacks one.

use aksara_shape::internal::{Context, DOTTED_CIRCLE, Glyphs, Role, Slot, SyllableId, find_rare};
use aksara_unicode::internal::GeneralCategory;

/// How a script repairs its broken syllables.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DottedCircle {
    /// The kind of syllable that needs a circle.
    pub broken: u8,
    pub role: Role,
    /// The category of the rephas, if any, that stay in front of the circle.
    pub repha: Option<u8>,
}

impl DottedCircle {
    /// Inserts the circles, unless the caller declines them or the font has none.
    #[inline]
    pub(crate) fn insert(&self, context: &mut Context<'_>) -> Glyphs {
        let is_needed =
            find_rare(context.buffer.slots(), |slot| slot.syllable.kind == self.broken).is_some();
        if is_needed && context.allows_dotted_circles() {
            self.insert_all(context)
        } else {
            Glyphs::Unchanged
        }
    }

    #[cold]
    fn insert_all(&self, context: &mut Context<'_>) -> Glyphs {
        let Some(glyph) = context.font.glyph(DOTTED_CIRCLE) else { return Glyphs::Unchanged };
        // The circle comes too late to be classified, so lookups take it for neither base nor mark.
        let mut circle = Slot::default();
        (circle.glyph, circle.character, circle.role) = (glyph, DOTTED_CIRCLE, self.role);
        circle.info.set_general_category(GeneralCategory::Control);

        let buffer = &mut *context.buffer;
        // Only broken syllables are compared, so one with the same serial number as the previous
        // broken one gets no circle. HarfBuzz does the same.
        let mut repaired = SyllableId::default();
        buffer.clusters.is_entangled = true;
        while let Some(&first) = buffer.current() {
            if first.syllable.kind != self.broken || first.syllable == repaired {
                buffer.step();
                continue;
            }
            repaired = first.syllable;
            let is_repha =
                |slot: &&Slot| slot.syllable == repaired && Some(slot.role.category) == self.repha;
            buffer.advance(buffer.ahead().iter().take_while(is_repha).count());
            (circle.cluster, circle.flags) = (first.cluster, first.flags);
            (circle.mask, circle.syllable) = (first.mask, first.syllable);
            buffer.insert(circle);
        }
        buffer.rewind();
        Glyphs::Changed
    }
}
