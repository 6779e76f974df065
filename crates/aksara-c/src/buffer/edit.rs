//! Rearranges and joins the contents of buffers.

use std::ops::Range;

use aksara::Direction;
use aksara::interop::normalize_glyphs;

use super::{Buffer, BufferContentType, Context, GlyphInfo, GlyphPosition};
use crate::boundary::{Const, Mut};

impl Buffer {
    /// The part of a range that lies in the buffer.
    pub fn clamp(&self, start: u32, end: u32) -> Range<usize> {
        let end = self.contents.len().min(end as usize);
        end.min(start as usize)..end
    }

    pub fn reverse(&mut self, range: Range<usize>) {
        self.contents.infos_mut()[range.clone()].reverse();
        if self.contents.has_positions {
            self.contents.columns().1[range].reverse();
        }
    }

    /// The characters before a range and those after it, each with the nearest first.
    fn context_of(&self, range: &Range<usize>) -> (Context, Context) {
        let room = self.before.capacity();
        let near = |part| Context::from_iter(self.contents.part(part).map(|info| info.codepoint));
        let mut before = near(range.start.saturating_sub(room)..range.start);
        before.reverse();
        let join =
            |near: Context, far: &Context| near.iter().chain(far).copied().take(room).collect();
        (join(before, &self.before), join(near(range.end..range.end + room), &self.after))
    }

    fn clusters(&self) -> Vec<Range<usize>> {
        let (infos, mut end) = (self.contents.infos(), 0);
        let clusters = infos.chunk_by(|a, b| a.cluster == b.cluster).map(|cluster| {
            end += cluster.len();
            end - cluster.len()..end
        });
        clusters.collect()
    }
}

fn normalize(infos: &mut [GlyphInfo], positions: &mut [GlyphPosition], direction: Direction) {
    // The flags carry each glyph's old index, so that all the fields of its info move with it.
    let records = infos.iter().zip(&*positions).zip(0..);
    let mut glyphs = Vec::from_iter(
        records.map(|((info, &position), index)| info.record(position).with_flags(index)),
    );
    normalize_glyphs(&mut glyphs, direction);
    let old = infos.to_vec();
    for ((info, position), glyph) in infos.iter_mut().zip(positions).zip(glyphs) {
        *info = old[glyph.flags as usize];
        *position = GlyphPosition::new(glyph.advance, glyph.offset);
    }
}

export!(
    /// Reverses the contents.
    fn aks_buffer_reverse(mut buffer: Mut<Buffer>) {
        buffer.change(|buffer| buffer.reverse(0..buffer.contents.len()));
    }

    /// Reverses the items from `start` up to `end`.
    fn aks_buffer_reverse_range(mut buffer: Mut<Buffer>, start: u32, end: u32) {
        buffer.change(|buffer| buffer.reverse(buffer.clamp(start, end)));
    }

    /// Reverses the order of the clusters, and keeps the order within each.
    fn aks_buffer_reverse_clusters(mut buffer: Mut<Buffer>) {
        buffer.change(|buffer| {
            buffer.clusters().into_iter().for_each(|cluster| buffer.reverse(cluster));
            buffer.reverse(0..buffer.contents.len());
        });
    }

    /// Puts the glyphs of each cluster in a canonical order, without changing where they are drawn.
    fn aks_buffer_normalize_glyphs(mut buffer: Mut<Buffer>) {
        buffer.change(|buffer| {
            let direction = buffer.segment.direction.to_aksara().unwrap_or_default();
            let (infos, positions) = buffer.contents.columns();
            normalize(infos, positions, direction);
        });
    }

    /// Appends the items of `source` from `start` up to `end`. If they are characters, the rest of
    /// `source` becomes the context.
    fn aks_buffer_append(mut buffer: Mut<Buffer>, source: Const<Buffer>, start: u32, end: u32) {
        // These are read first, as the two may be one.
        let (range, is_own) = (source.clamp(start, end), source.is(buffer.borrow()));
        let (before, after) = source.context_of(&range);
        let (content_type, segment) = (source.content_type, source.segment);

        let Some(buffer) = buffer.edit().filter(|_| !range.is_empty()) else { return };
        let was_empty = buffer.contents.is_empty();
        if !buffer.contents.append((!is_own).then(|| &source.contents), range) {
            return;
        }
        buffer.segment.fill_from(&segment);
        let is_text = content_type == BufferContentType::UNICODE;
        buffer.after = if is_text { after } else { Context::new() };
        if was_empty {
            buffer.content_type = content_type;
            if is_text && !before.is_empty() {
                buffer.before = before;
            }
        }
    }
);
