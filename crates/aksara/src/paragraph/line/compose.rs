//! Builds a line from parts of a paragraph's items.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_shape::internal::EditGlyph;
use once_cell::race::OnceBox;
use smallvec::SmallVec;

use super::annotations::{self, Annotation};
use super::{Line, edges, spacing, tabs};
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::analyze::bidi::{self, Level};
use crate::paragraph::analyze::characters::{SOFT_HYPHEN, content_length};
use crate::paragraph::fonts::{Item, Sign};
use crate::paragraph::shape::glyphs::{advance, index_of, offset, total_advance};
use crate::paragraph::shape::{Excerpt, Shaped, splice};
use crate::{Glyph, GlyphId, ShapeError, Shaper};

/// The range and settings of a line to build.
#[derive(Default)]
pub(crate) struct Bounds {
    pub range: Range<usize>,
    /// Whether its first and its last letter keep their joins to the rest of the text.
    pub joins: [bool; 2],
    /// A hyphen or an ellipsis to add after the text. A trailing soft hyphen is shown even without
    /// this.
    pub ending: Option<Sign>,
    /// The distance from the origin of tab stops to the line's start.
    pub indent: i64,
    /// Past this width, punctuation at its end is trimmed or hangs.
    pub width: Option<i64>,
    pub starts_with_hyphen: bool,
    /// The text that an ellipsis at the start or in the middle replaces.
    pub hidden: Option<Range<usize>>,
}

/// Data that few lines need.
#[derive(Clone, Debug, Default)]
pub(crate) struct Extras {
    /// The items of an ellipsis, and of hyphens that are runs of their own.
    pub signs: Vec<Item>,
    pub annotations: Vec<Annotation>,
    /// The width of the punctuation that hangs at the line's start, and at its end.
    pub hanging: [i64; 2],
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
    /// A range of the paragraph's glyphs.
    Shared(Range<u32>),
    Own(Box<[Glyph]>),
}

impl Piece {
    /// Item indexes from this value up refer to the line's own hyphens and ellipsis.
    pub const FIRST_SIGN: u32 = u32::MAX - 2;

    #[inline]
    pub fn glyphs<'a>(&'a self, paragraph: &'a Shaped) -> &'a [Glyph] {
        match &self.glyphs {
            Glyphs::Shared(range) => &paragraph.glyphs[range.start as usize..range.end as usize],
            Glyphs::Own(glyphs) => glyphs,
        }
    }

    /// The caller must update the piece's advance after changing its glyphs.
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
    Bounds { range, joins, ending, indent, width, starts_with_hyphen, hidden }: Bounds,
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
        extras: None,
        pieces: SmallVec::new(),
        advance: 0,
        cells: OnceBox::new(),
    };
    let Range { start, end } = line.range;
    if starts_with_hyphen {
        add_sign(&mut line, Sign::Hyphen, start..start, shaper)?;
    }
    let hidden = hidden.unwrap_or(end..end);
    add_pieces(&mut line, start..hidden.start, shaper)?;
    if let Some(sign) =
        line.ending.filter(|&sign| sign == Sign::Ellipsis || needs_own_hyphen(&line))
    {
        add_sign(&mut line, sign, hidden.clone(), shaper)?;
        add_pieces(&mut line, hidden.end..end, shaper)?;
    }
    if line.pieces.len() > 1 {
        bidi::reorder(&mut line.pieces, |piece| piece.level);
    }
    spacing::space_letters(&mut line, |_| true);
    annotations::add_rubies(&mut line);
    tabs::stretch(&mut line, indent);
    line.place();
    edges::adjust(&mut line, width, shaper)?;
    Ok(line)
}

/// Adds the pieces of a part of the line, in the order of the text.
fn add_pieces(line: &mut Line, part: Range<usize>, shaper: &mut Shaper) -> Result<(), ShapeError> {
    let (paragraph, mut start) = (&*line.paragraph, part.start);
    let (glyphs, mut index) = (&paragraph.glyphs, paragraph.item_at(start));
    let mut next = index_of(glyphs, start);
    while start < part.end {
        let item = &paragraph.items[index];
        let (mut end, mut level) = (item.range.end.min(part.end), item.level);
        // Bidi rule L1: trailing spaces take the paragraph's direction.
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
            Kind::Combined => {}
            Kind::Tab if glyphs[old.start].id() != GlyphId::NOTDEF => {}
            _ => piece.glyphs = Glyphs::Own(Box::default()),
        }
        line.pieces.push(piece);
    }
    Ok(())
}

/// Whether the font of a line's last word lacks a hyphen, and another has one.
fn needs_own_hyphen(line: &Line) -> bool {
    let Shaped { source, fallbacks, .. } = &*line.paragraph;
    line.pieces.last().map(|piece| line.item(piece)).is_some_and(|last| {
        last.kind == Kind::Text
            && last.hyphen().is_none()
            && fallbacks.signs.after(source, Sign::Hyphen, last).is_some()
    })
}

/// Adds a run for a hyphen or an ellipsis that replaces the text in `range`.
fn add_sign(
    line: &mut Line,
    sign: Sign,
    range: Range<usize>,
    shaper: &mut Shaper,
) -> Result<(), ShapeError> {
    let Shaped { source, fallbacks, items, .. } = &*line.paragraph;
    let beside =
        &items[line.paragraph.item_at(range.start.saturating_sub(1).max(line.range.start))];
    let (item, text) = fallbacks.signs.item(source, sign, beside, range.clone());
    let (nothing, level) = (range.start..range.start, item.level);
    let mut glyphs =
        Excerpt { text, ..Excerpt::new(source, &item, nothing.clone(), nothing) }.shape(shaper)?;
    for glyph in &mut glyphs {
        glyph.set_cluster(range.start as u32);
        glyph.mark_inserted();
    }
    let (advance, glyphs) = (total_advance(&glyphs), Glyphs::Own(glyphs.into()));
    let signs = &mut line.extras.get_or_insert_default().signs;
    line.pieces.push(Piece {
        item: Piece::FIRST_SIGN + signs.len() as u32,
        range,
        level,
        glyphs,
        position: 0,
        advance,
    });
    signs.push(item);
    Ok(())
}
