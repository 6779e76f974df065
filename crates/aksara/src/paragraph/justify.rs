//! Brings a line to an exact width.

use alloc::string::String;
use alloc::vec::Vec;

use aksara_shape::internal::{EditGlyph, priorities};
use aksara_unicode::internal::Properties;

use super::atoms::Kind;
use super::item::{advance, index_of};
use super::line::Piece;
use super::{Line, ParagraphError, kashida, spacing};
use crate::{Justification, Script, ShapeError, Shaper};

/// A place where space can go: after a glyph of a piece.
#[derive(Clone, Copy, Debug)]
struct Gap {
    piece: usize,
    glyph: usize,
    offset: usize,
    kind: GapKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum GapKind {
    Space,
    EastAsian,
    Letter,
}

impl Line {
    /// The line with an [`advance`](Self::advance) of exactly `width`, unless it has nothing to
    /// show after its last tab.
    ///
    /// The fonts' own suggestions in JSTF come first. Then words in Arabic and its kin get
    /// kashidas, and what is left goes to the spaces and between East Asian characters. A line
    /// with none of those has its letters spaced. Justify a line as the paragraph gave it, and not
    /// one that is already justified.
    ///
    /// # Errors
    ///
    /// If shaping fails.
    pub fn justified(&self, shaper: &mut Shaper, width: i64) -> Result<Self, ParagraphError> {
        let tabs =
            self.pieces.iter().filter(|piece| self.paragraph.items[piece.item].kind == Kind::Tab);
        let ends = tabs.map(|piece| piece.range.end).filter(|&end| end <= self.content_end);
        let start = ends.max().unwrap_or(self.range.start);
        let is_elastic = |&index: &usize| {
            let piece: &Piece = &self.pieces[index];
            self.paragraph.items[piece.item].kind == Kind::Text
                && (start..self.content_end).contains(&piece.range.start)
        };
        let elastic: Vec<_> = (0..self.pieces.len()).filter(is_elastic).collect();

        shaper.start_batch();
        let (mut line, setting) = self.follow_fonts(&elastic, width, shaper)?;
        if line.advance < width
            && setting.is_none_or(|setting| setting == setting.with_maximum(true))
        {
            let has_spaces = line.gaps(&elastic).iter().any(|gap| gap.kind == GapKind::Space);
            line = kashida::lengthen(line, &elastic, width, has_spaces, setting, shaper)?;
        }
        line.fill_gaps(&elastic, width);
        Ok(line)
    }

    /// Follows one priority of JSTF after another, as long as the line falls short of `width`.
    /// Also returns the last setting used, which is not at its maximum if a part of that sufficed.
    fn follow_fonts(
        &self,
        elastic: &[usize],
        width: i64,
        shaper: &mut Shaper,
    ) -> Result<(Self, Option<Justification>), ShapeError> {
        let count = |&index: &usize| {
            let item = &self.paragraph.items[self.pieces[index].item];
            priorities(
                item.font.shaping(),
                item.script,
                self.paragraph.spans.style(item.style).language.as_ref(),
            )
            .count()
        };
        let advised: Vec<_> = elastic.iter().copied().filter(|index| count(index) > 0).collect();
        let extends = self.advance < width;
        let falls_short =
            |line: &Self| if extends { line.advance < width } else { line.advance > width };
        let mut best = (self.clone(), None);
        for priority in 0..advised.iter().map(count).max().unwrap_or(0) as u16 {
            if !falls_short(&best.0) {
                break;
            }
            let most = if extends {
                Justification::extend(priority)
            } else {
                Justification::shrink(priority)
            };
            let least = most.with_maximum(false);
            let mut line = self.reshaped(&advised, least, shaper)?;
            // Too short a line can be spaced out, but too long a one has no good remedy.
            if !falls_short(&line) {
                return Ok(if line.advance <= width { (line, Some(least)) } else { best });
            }
            let farthest = self.reshaped(&advised, most, shaper)?;
            if !falls_short(&farthest) {
                line.move_toward(&farthest, &advised, width);
                return Ok((line, Some(least)));
            }
            best = (farthest, Some(most));
        }
        Ok(best)
    }

    fn reshaped(
        &self,
        pieces: &[usize],
        setting: Justification,
        shaper: &mut Shaper,
    ) -> Result<Self, ShapeError> {
        let (mut line, mut scratch) = (self.clone(), String::new());
        for &index in pieces {
            let item = &self.paragraph.items[self.pieces[index].item];
            let (style, excerpt) = (
                self.paragraph.spans.style(item.style),
                self.excerpt(&self.pieces[index], &mut scratch),
            );
            let options = item.options(style, excerpt).with_justification(setting);
            line.pieces[index].set_glyphs(item.shape_with(style, excerpt, &options, shaper)?);
        }
        line.place();
        Ok(line)
    }

    /// Moves each glyph the same part of the way to its place in `other`, which has the same
    /// glyphs and lies at or beyond `width`.
    fn move_toward(&mut self, other: &Self, pieces: &[usize], width: i64) {
        let [part, whole] =
            [width, other.advance].map(|end| i128::from(end) - i128::from(self.advance));
        let scale = |amount: i64| (i128::from(amount) * part / whole) as i64;
        // Rounding the sums, and not each advance, keeps the errors from adding up.
        let mut sums = [0; 2];
        for &index in pieces {
            let mut glyphs = self.pieces[index].glyphs(&self.paragraph).to_vec();
            for (glyph, goal) in glyphs.iter_mut().zip(other.pieces[index].glyphs(&self.paragraph))
            {
                let (from, to) = (glyph.placement(), goal.placement());
                glyph.adjust(core::array::from_fn(|field| {
                    let amount = i64::from(to[field]) - i64::from(from[field]);
                    let before =
                        sums.get_mut(field).map_or(0, |sum| core::mem::replace(sum, *sum + amount));
                    (scale(before + amount) - scale(before)) as i32
                }));
            }
            self.pieces[index].set_glyphs(glyphs);
        }
        self.place();
    }

    /// Shares out evenly what the line lacks of `width`, or has too much.
    fn fill_gaps(&mut self, elastic: &[usize], width: i64) {
        let lack = i128::from(width) - i128::from(self.advance);
        if lack == 0 {
            return;
        }
        let mut gaps = self.gaps(elastic);
        let has = |kind| gaps.iter().any(|gap| gap.kind == kind);
        if lack < 0 && has(GapKind::Space) {
            gaps.retain(|gap| gap.kind == GapKind::Space);
        } else if has(GapKind::Space) || has(GapKind::EastAsian) {
            gaps.retain(|gap| gap.kind != GapKind::Letter);
        } else if gaps.is_empty() {
            gaps.extend(self.end_gap(elastic));
        }
        let (count, mut number) = (gaps.len() as i128, 0);
        for own in gaps.chunk_by(|a, b| a.piece == b.piece) {
            let piece = &mut self.pieces[own[0].piece];
            let direction = self.paragraph.items[piece.item].direction(piece.level);
            let mut glyphs = piece.glyphs(&self.paragraph).to_vec();
            for gap in own {
                let share = lack * (number + 1) / count - lack * number / count;
                let own = i128::from(advance(&glyphs[gap.glyph]));
                let share = (own + share).clamp((-i32::MAX).into(), i32::MAX.into()) - own;
                spacing::widen(&mut glyphs[gap.glyph], direction, share as i32);
                number += 1;
            }
            piece.set_glyphs(glyphs);
        }
        self.place();
    }

    /// The gaps between the line's first cluster and its last, in the order of the text.
    fn gaps(&self, elastic: &[usize]) -> Vec<Gap> {
        let (mut gaps, mut scratch) = (Vec::new(), String::new());
        let character_at =
            |offset| self.paragraph.text.get(offset..).and_then(|text| text.chars().next());
        for &index in elastic {
            let piece = &self.pieces[index];
            let first = piece.range.start - self.paragraph.items[piece.item].range.start;
            let clusters = spacing::gaps(
                piece.glyphs(&self.paragraph),
                first,
                self.excerpt(piece, &mut scratch),
            );
            gaps.extend(clusters.into_iter().map(|cluster| {
                let [offset, end] =
                    [cluster.text.start, cluster.text.end].map(|offset| piece.range.start + offset);
                let kind = match [offset, end].map(character_at) {
                    [Some(own), _] if separates_words(own) => GapKind::Space,
                    pair if pair.into_iter().flatten().any(is_east_asian) => GapKind::EastAsian,
                    _ => GapKind::Letter,
                };
                Gap { piece: index, glyph: cluster.glyphs.end - 1, offset, kind }
            }));
        }
        gaps.retain(|gap| gap.offset < self.content_end);
        gaps.sort_by_key(|gap| gap.offset);
        gaps.pop();
        gaps
    }

    /// The place after the last glyph that does not hang.
    fn end_gap(&self, elastic: &[usize]) -> Option<Gap> {
        let ends = elastic.iter().filter_map(|&index| {
            let piece = &self.pieces[index];
            let end = self.content_end - self.paragraph.items[piece.item].range.start;
            let glyph = index_of(piece.glyphs(&self.paragraph), end).checked_sub(1)?;
            Some(Gap { piece: index, glyph, offset: piece.range.start, kind: GapKind::Letter })
        });
        ends.max_by_key(|gap| gap.offset)
    }
}

/// The [word separators](https://www.w3.org/TR/css-text-3/#word-separator) of CSS.
fn separates_words(character: char) -> bool {
    matches!(
        character,
        ' ' | '\u{A0}' | '\u{1361}' | '\u{10100}' | '\u{10101}' | '\u{1039F}' | '\u{1091F}'
    )
}

/// Korean has spaces between its words, and stretches those.
fn is_east_asian(character: char) -> bool {
    matches!(character, '\u{3000}'..='\u{30FF}' | '\u{FF01}'..='\u{FF9F}')
        || matches!(
            Properties::of(character).script(),
            Script::HAN | Script::HIRAGANA | Script::KATAKANA | Script::BOPOMOFO | Script::YI
        )
}
