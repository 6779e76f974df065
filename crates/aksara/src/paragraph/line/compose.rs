//! Makes a line out of the parts of a paragraph's items.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_shape::internal::EditGlyph;
use once_cell::race::OnceBox;
use smallvec::SmallVec;

use super::{Line, spacing, tabs};
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::analyze::bidi::{self, Level};
use crate::paragraph::analyze::characters::{SOFT_HYPHEN, content_length};
use crate::paragraph::fonts::Sign;
use crate::paragraph::shape::glyphs::{advance, index_of, offset, total_advance};
use crate::paragraph::shape::{Excerpt, Shaped, splice};
use crate::{Glyph, GlyphId, ShapeError, Shaper};

/// What a line is to show.
#[derive(Default)]
pub(crate) struct Bounds {
    pub range: Range<usize>,
    /// Whether its first and its last letter keep their joins to the rest of the text.
    pub joins: [bool; 2],
    /// What follows its text. A soft hyphen at the end shows without this.
    pub ending: Option<Sign>,
    /// How far it starts from where tab stops count.
    pub indent: i64,
}

/// The part of an item that is on a line.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub item: u32,
    pub range: Range<usize>,
    pub level: Level,
    pub glyphs: Glyphs,
    pub position: i64,
    pub advance: i64,
}

#[derive(Clone, Debug)]
pub(crate) enum Glyphs {
    /// These of the paragraph's.
    Shared(Range<u32>),
    Own(Box<[Glyph]>),
}

impl Piece {
    /// The index that stands for the line's own item.
    pub const SIGN: u32 = u32::MAX;

    #[inline]
    pub fn glyphs<'a>(&'a self, paragraph: &'a Shaped) -> &'a [Glyph] {
        match &self.glyphs {
            Glyphs::Shared(range) => &paragraph.glyphs[range.start as usize..range.end as usize],
            Glyphs::Own(glyphs) => glyphs,
        }
    }

    /// Whoever changes them must keep the piece's advance right.
    pub(super) fn glyphs_mut(&mut self, paragraph: &Shaped) -> &mut [Glyph] {
        if let Glyphs::Shared(_) = self.glyphs {
            self.glyphs = Glyphs::Own(self.glyphs(paragraph).into());
        }
        match &mut self.glyphs {
            Glyphs::Own(glyphs) => glyphs,
            Glyphs::Shared(_) => &mut [],
        }
    }

    pub(super) fn set_glyphs(&mut self, glyphs: Vec<Glyph>) {
        (self.advance, self.glyphs) = (total_advance(&glyphs), Glyphs::Own(glyphs.into()));
    }
}

pub(crate) fn compose(
    paragraph: &Arc<Shaped>,
    shaper: &mut Shaper,
    Bounds { range, joins, ending, indent }: Bounds,
) -> Result<Line, ShapeError> {
    let (text, first) = (&paragraph.text()[range.clone()], paragraph.item_at(range.start));
    let breaks_word = text.ends_with(SOFT_HYPHEN) && range.end < paragraph.text().len();
    let mut line = Line {
        paragraph: paragraph.clone(),
        content_end: range.start + content_length(text),
        range,
        joins,
        base: paragraph.items.get(first).map_or(paragraph.analysis.last_level, |item| item.base),
        ending: ending.or(breaks_word.then_some(Sign::Hyphen)),
        sign: None,
        pieces: SmallVec::new(),
        advance: 0,
        cells: OnceBox::new(),
    };
    add_pieces(&mut line, first, shaper)?;
    if let Some(sign) = line.ending {
        add_sign(&mut line, sign, first, shaper)?;
    }
    if line.pieces.len() > 1 {
        bidi::reorder(&mut line.pieces, |piece| piece.level);
    }
    spacing::space_letters(&mut line, |_| true);
    tabs::stretch(&mut line, indent);
    line.place();
    Ok(line)
}

/// Adds the parts of the items from the one with the index `first` on, in the order of the text.
fn add_pieces(line: &mut Line, first: usize, shaper: &mut Shaper) -> Result<(), ShapeError> {
    let paragraph = &*line.paragraph;
    let (glyphs, mut start, mut index) = (&paragraph.glyphs, line.range.start, first);
    let mut next = index_of(glyphs, start);
    while start < line.range.end {
        let item = &paragraph.items[index];
        let (mut end, mut level) = (item.range.end.min(line.range.end), item.level);
        // Rule L1 of the bidirectional algorithm: the last spaces go the paragraph's way.
        if start >= line.content_end {
            level = line.base;
        } else if level != line.base {
            end = end.min(line.content_end);
        }
        let own = glyphs[next..].iter().take_while(|glyph| offset(glyph) < end);
        let (count, advance) = own.fold((0, 0), |(count, sum), g| (count + 1, sum + advance(g)));
        let old = next..next + count;
        let shared = Glyphs::Shared(old.start as u32..old.end as u32);
        let mut piece = Piece {
            item: index as u32,
            range: start..end,
            level,
            glyphs: shared,
            position: 0,
            advance,
        };
        (start, next, index) = (end, old.end, index + usize::from(end == item.range.end));
        match item.kind {
            Kind::Text => {
                if let Some(own) = splice::cut(&line.excerpt(&piece), glyphs, old, shaper)? {
                    piece.set_glyphs(own);
                }
            }
            Kind::Tab if glyphs[old.start].id() != GlyphId::NOTDEF => {}
            _ => piece.glyphs = Glyphs::Own(Box::default()),
        }
        line.pieces.push(piece);
    }
    Ok(())
}

/// Adds a run for an ellipsis, or for a hyphen that the word's own font lacks.
fn add_sign(
    line: &mut Line,
    sign: Sign,
    first: usize,
    shaper: &mut Shaper,
) -> Result<(), ShapeError> {
    let Shaped { source, fallbacks, items, .. } = &*line.paragraph;
    let last = &items[line.pieces.last().map_or(first, |piece| piece.item as usize)];
    let lacks_hyphen = || {
        last.kind == Kind::Text
            && last.hyphen().is_none()
            && fallbacks.signs.after(source, sign, last).is_some()
    };
    if sign == Sign::Hyphen && !lacks_hyphen() {
        return Ok(());
    }
    let (item, text) = fallbacks.signs.item(source, sign, last, line.range.end);
    let (range, level) = (item.range.clone(), item.level);
    let mut glyphs = Excerpt { text, ..Excerpt::new(source, &item, range.clone(), range.clone()) }
        .shape(shaper)?;
    for glyph in &mut glyphs {
        glyph.set_cluster(range.start as u32);
        glyph.mark_inserted();
    }
    let (advance, glyphs) = (total_advance(&glyphs), Glyphs::Own(glyphs.into()));
    line.pieces.push(Piece { item: Piece::SIGN, range, level, glyphs, position: 0, advance });
    line.sign = Some(Box::new(item));
    Ok(())
}
