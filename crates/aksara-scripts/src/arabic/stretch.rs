//! Marks that stretch over a word, such as the Syriac abbreviation mark.
//!
//! The [`stch` feature](https://learn.microsoft.com/typography/opentype/spec/features_pt#tag-stch)
//! splits such a mark into tiles, of which every second one may repeat. Once the word has its
//! advances, those are repeated until the tiles span it.

use core::ops::Range;

use aksara_shape::Direction;
use aksara_shape::internal::{Buffer, Context, LONGEST_RUN, RunFont, Slot};
use aksara_unicode::internal::GeneralCategory;

/// The roles of tiles. Other slots keep the default role, zero.
const FIXED: u8 = 1;
const REPEATING: u8 = 2;

/// The most glyphs that one mark grows to.
const MOST_TILES: usize = 256;

/// Notes the pieces that `stch` has just made.
pub(super) fn note_tiles(slots: &mut [Slot]) {
    for slot in slots.iter_mut().filter(|slot| slot.class.is_multiplied()) {
        slot.role.category = if slot.ligature.component() % 2 == 0 { FIXED } else { REPEATING };
    }
}

fn is_tile(slot: &Slot) -> bool {
    slot.role.category != 0
}

pub(super) fn lay_tiles(context: &mut Context<'_>) {
    let (buffer, font) = (&mut *context.buffer, context.font);
    if !buffer.slots().iter().any(is_tile) {
        return;
    }
    // This code expects each word to come before its mark, as it does in right-to-left text.
    let leftward = buffer.direction == Direction::RightToLeft;
    if !leftward {
        buffer.reverse(0..buffer.len());
    }
    let mut old_end = buffer.len();
    let added = make_room(buffer, font);
    let mut new_end = old_end + added;
    while let Some(stretch) = Stretch::last(buffer, font, old_end).filter(|_| buffer.limits.hold())
    {
        buffer.unsafe_to_break(stretch.word_start..stretch.tiles.end);
        new_end = shift(buffer, stretch.tiles.end..old_end, new_end);
        new_end = stretch.lay(buffer, font, new_end, leftward);
        old_end = stretch.tiles.start;
    }
    if !leftward {
        buffer.reverse(0..buffer.len());
    }
}

/// Lengthens the buffer by the number of copies that all its marks need, and returns that.
fn make_room(buffer: &mut Buffer, font: &RunFont<'_>) -> usize {
    let (mut end, mut added) = (buffer.len(), 0_usize);
    while let Some(stretch) = Stretch::last(buffer, font, end) {
        added = added.saturating_add(stretch.copies * stretch.repeating_count);
        end = stretch.tiles.start;
    }
    buffer.seek(buffer.len());
    added = added.min(LONGEST_RUN);
    for _ in 0..added {
        buffer.insert(Slot::default());
    }
    buffer.rewind();
    buffer.positions.resize(buffer.len(), Default::default());
    added
}

/// Moves some glyphs up so that they end at `end`, and returns where they now start.
fn shift(buffer: &mut Buffer, glyphs: Range<usize>, end: usize) -> usize {
    let start = end - glyphs.len();
    let (slots, positions) = buffer.slots_and_positions();
    slots.copy_within(glyphs.clone(), start);
    positions.copy_within(glyphs, start);
    start
}

/// How one mark covers its word. Widths are negative at a negative scale.
struct Stretch {
    word_start: usize,
    tiles: Range<usize>,
    repeating_count: usize,
    /// How many more times each repeating tile appears.
    copies: usize,
    /// How far each copy overlaps the one before.
    overlap: i64,
    /// The offset at which tiling starts.
    origin: i64,
}

impl Stretch {
    /// Measures the last mark before `end`.
    fn last(buffer: &Buffer, font: &RunFont<'_>, end: usize) -> Option<Self> {
        let slots = buffer.slots();
        let end = slots[..end].iter().rposition(is_tile)? + 1;
        let start = end - slots[..end].iter().rev().take_while(|slot| is_tile(slot)).count();
        let word_start = start - slots[..start].iter().rev().take_while(|s| is_in_word(s)).count();

        let tiles = |role| slots[start..end].iter().filter(move |slot| slot.role.category == role);
        let width = |role| tiles(role).map(|s| i64::from(font.h_advance(s.glyph))).sum::<i64>();
        let word = buffer.positions[word_start..start].iter();
        let uncovered = word.map(|glyph| i64::from(glyph.x_advance)).sum::<i64>() - width(FIXED);

        let mut stretch = Self {
            word_start,
            tiles: start..end,
            repeating_count: tiles(REPEATING).count(),
            copies: 0,
            overlap: 0,
            origin: uncovered / 2,
        };
        let sign = if font.instance().x_scale() < 0 { -1 } else { 1 };
        stretch.fill(sign * uncovered, sign * width(REPEATING));
        Some(stretch)
    }

    /// Repeats tiles that are `unit` wide together until they cover `gap`, squeezing them to fit.
    fn fill(&mut self, gap: i64, unit: i64) {
        if self.repeating_count == 0 || gap <= unit {
            return;
        }
        let copies = if unit > 0 { (gap - 1) / unit } else { 1 };
        let excess = (copies + 1) * unit - gap;
        if excess > 0 {
            self.overlap = excess / copies.saturating_mul(self.repeating_count as i64);
            self.origin = 0;
        }
        let most = MOST_TILES.saturating_sub(self.tiles.len()) / self.repeating_count;
        self.copies = copies.min(most as i64) as usize;
    }

    /// Writes the tiles and their copies so that they end at `end`, and returns where they start.
    fn lay(
        &self,
        buffer: &mut Buffer,
        font: &RunFont<'_>,
        mut end: usize,
        leftward: bool,
    ) -> usize {
        let (slots, positions) = buffer.slots_and_positions();
        let mut pen = self.origin;
        for index in self.tiles.clone().rev() {
            let (slot, mut position) = (slots[index], positions[index]);
            let width = i64::from(font.h_advance(slot.glyph));
            let copies = if slot.role.category == REPEATING { self.copies } else { 0 };
            for copy in 0..=copies {
                let step = if copy == 0 { width } else { width - self.overlap };
                let next = if leftward { pen - step } else { pen + step };
                (position.x_advance, position.x_offset) =
                    (0, if leftward { next } else { pen } as i32);
                pen = next;
                end -= 1;
                (slots[end], positions[end]) = (slot, position);
            }
        }
        end
    }
}

/// Cased letters end a word, as they belong to other scripts.
fn is_in_word(slot: &Slot) -> bool {
    use GeneralCategory::{
        CurrencySymbol, DecimalNumber, LetterNumber, MathSymbol, ModifierLetter, ModifierSymbol,
        OtherLetter, OtherNumber, OtherSymbol, PrivateUse, Unassigned,
    };

    let category = slot.info.general_category();
    let is_letter = matches!(category, OtherLetter | ModifierLetter | PrivateUse | Unassigned);
    let is_number = matches!(category, DecimalNumber | LetterNumber | OtherNumber);
    let is_symbol = matches!(category, CurrencySymbol | MathSymbol | ModifierSymbol | OtherSymbol);
    !is_tile(slot)
        && (is_letter || is_number || is_symbol || category.is_mark() || slot.is_ignorable())
}
