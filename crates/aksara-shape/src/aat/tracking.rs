//! Loosens or tightens the text as `trak` asks for its point size.

use aksara_font::Tag;
use aksara_font::internal::Face;
use aksara_font::internal::tables::aat::trak::Tracks;

use crate::api::StepKind;
use crate::buffer::CharFlags;
use crate::context::Context;

/// The size of a font that states none, as in Core Text.
const DEFAULT_POINT_SIZE: f32 = 12.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tracking;

impl Tracking {
    /// Core Text applies tracking only to modern fonts, which it recognizes by their `STAT` table.
    pub fn of(face: &Face) -> Option<Self> {
        face.table(Tag::new(b"trak")).and(face.table(Tag::new(b"STAT"))).map(|_| Self)
    }

    pub fn apply(self, context: &mut Context<'_>) {
        let (instance, direction) = (context.font.instance(), context.buffer.direction);
        let size = Some(instance.point_size()).filter(|&size| size > 0.0);
        let tracks =
            Tracks::parse(context.font.face().table_data(b"trak"), direction.is_horizontal());
        let Some(units) =
            tracks.and_then(|tracks| tracks.normal(size.unwrap_or(DEFAULT_POINT_SIZE)))
        else {
            return;
        };
        let amount = if direction.is_horizontal() {
            instance.scale_fx(units)
        } else {
            instance.scale_fy(units)
        };
        let (slots, positions) = context.buffer.slots_and_positions();
        for (index, (slot, position)) in slots.iter().zip(positions).enumerate() {
            if index == 0 || !slot.info.is(CharFlags::CONTINUATION) {
                let advance = position.advance_mut(direction);
                *advance = advance.saturating_add(amount);
            }
        }
        context.report(|| StepKind::Pass("tracking"));
    }
}
