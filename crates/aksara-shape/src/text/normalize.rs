//! Converts text to whichever canonically equivalent form the font has glyphs for.
//!
//! Characters are decomposed, marks are sorted, and characters are recomposed, as in
//! [NFC](https://www.unicode.org/reports/tr15/). But no step produces a character that the font
//! lacks, and a lone character that the font has is left unchanged.

use core::cell::LazyCell;
use core::ops::Range;

use aksara_font::GlyphId;
use aksara_unicode::internal::GeneralCategory;
use smallvec::SmallVec;

use super::space_width::SpaceWidth;
use crate::api::{BuiltInData, UnicodeData};
use crate::buffer::{
    Buffer, CharFlags, CharInfo, GRAPHEME_JOINER, Notes, Slot, find_rare, is_variation_selector,
};
use crate::context::Context;
use crate::font::ScaledFont;

/// Longer sequences of marks stay as typed, since sorting them is quadratic.
const MOST_MARKS_SORTED: usize = 32;

/// Unicode's data needs only three steps, but a caller's data may have a cycle.
const MOST_SPLITS: u8 = 8;

const NON_BREAKING_HYPHEN: char = '\u{2011}';

/// A character's decomposition, in reverse order.
type Pieces = SmallVec<[char; 4]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Normalization {
    /// Decomposes only the characters that the font lacks, and composes none.
    Minimal,
    /// Also decomposes characters that are followed by marks, then composes whatever the font has
    /// glyphs for.
    Compose,
    /// Decomposes every character, then composes whatever the font has glyphs for.
    DecomposeAndCompose,
}

impl Normalization {
    /// The flag of the characters that are decomposed even if the font has them and no mark
    /// follows.
    #[inline]
    pub(crate) fn always_splits(self) -> CharFlags {
        if self == Self::DecomposeAndCompose { CharFlags::DECOMPOSES } else { CharFlags::empty() }
    }
}

/// A script's departures from Unicode. `ScriptShaper` describes the methods.
pub(crate) trait NormalizationHooks {
    fn decompose(&self, unicode: &dyn UnicodeData, character: char)
    -> Option<(char, Option<char>)>;
    fn reorder_marks(&self, buffer: &mut Buffer, marks: Range<usize>);
    fn compose(&self, unicode: &dyn UnicodeData, first: char, second: char) -> Option<char>;
}

#[inline]
pub(crate) fn normalize(
    context: &mut Context<'_>,
    hooks: &dyn NormalizationHooks,
    form: Normalization,
    reorders_lone_marks: bool,
) {
    if context.buffer.has(CharFlags::MARK | CharFlags::MISSING | form.always_splits()) {
        let unicode = context.font.unicode();
        Normalizer { context, hooks, unicode, form, reorders_lone_marks }.run();
    }
}

/// Whether a lone character that the font lacks will certainly get the missing glyph, because it
/// has no decomposition and no substitute.
pub(crate) fn stays_missing(character: char, font: &ScaledFont) -> bool {
    let lacks = |piece| font.glyph(piece).is_none();
    SpaceWidth::of(character).is_none()
        && character != NON_BREAKING_HYPHEN
        && BuiltInData.decompose(character).is_none_or(|(_, second)| second.is_some_and(lacks))
}

struct Normalizer<'a, 'b> {
    context: &'a mut Context<'b>,
    hooks: &'a dyn NormalizationHooks,
    unicode: &'a dyn UnicodeData,
    form: Normalization,
    reorders_lone_marks: bool,
}

impl Normalizer<'_, '_> {
    fn run(&mut self) {
        let buffer = &*self.context.buffer;
        let has_marked_base =
            buffer.has(CharFlags::MARK) && buffer.slots()[1..].iter().any(is_mark);
        let length = buffer.len();
        self.decompose();
        // A mark anywhere causes the whole run to be recomposed. A unit is assumed to be in such a
        // run.
        let buffer = &mut *self.context.buffer;
        if has_marked_base {
            buffer.probe.notes |= Notes::HAS_MARKS;
        } else if buffer.probe.is_on && buffer.len() != length {
            buffer.probe.notes |= Notes::ASSUMES_MARKS;
        } else {
            return;
        }
        if self.context.buffer.has(CharFlags::COMBINING) {
            self.sort_marks();
        }
        if self.context.buffer.has(CharFlags::BLOCKING) {
            unblock_idle_joiners(self.context.buffer);
        }
        let composes = self.form != Normalization::Minimal;
        if composes && self.context.buffer.has(CharFlags::COMPOSES) {
            self.compose();
        }
    }

    fn decompose(&mut self) {
        let splittable = CharFlags::MISSING | CharFlags::DECOMPOSES;
        let summary = self.context.buffer.contents.characters;
        let may_have_selectors = summary.intersects(CharFlags::SEQUENCE);
        if !may_have_selectors && !summary.intersects(splittable) {
            return;
        }
        while self.context.buffer.limits.hold() {
            let buffer = &mut *self.context.buffer;
            if !may_have_selectors {
                let Some(whole) = find_rare(buffer.ahead(), |slot| slot.info.is(splittable)) else {
                    break;
                };
                buffer.advance(whole);
            }
            let Some((_, rest)) = buffer.ahead().split_first() else { break };
            let length = 1 + rest.iter().take_while(|slot| is_mark(slot)).count();
            let is_selector = |slot: &Slot| is_variation_selector(slot.character);
            if length > 1 && buffer.ahead()[..length].iter().any(is_selector) {
                self.select_variants(length);
                continue;
            }
            // The jump above may have landed among a base's marks.
            let is_alone = length == 1 && (buffer.cursor() == 0 || !is_mark(&buffer.ahead()[0]));
            let fully = match self.form {
                Normalization::Minimal => false,
                Normalization::Compose => !is_alone,
                Normalization::DecomposeAndCompose => true,
            };
            for _ in 0..length {
                self.decompose_current(fully, splittable);
            }
        }
        self.context.buffer.rewind();
    }

    /// Advances past one character, decomposing it `fully` or only as far as needed to find glyphs.
    #[inline]
    fn decompose_current(&mut self, fully: bool, splittable: CharFlags) {
        let slot = self.context.buffer.ahead()[0];
        let is_missing = slot.info.is(CharFlags::MISSING);
        let mut pieces = Pieces::new();
        if (is_missing || fully && slot.info.is(splittable))
            && self.split(slot.character, fully, MOST_SPLITS, &mut pieces)
        {
            self.context.buffer.remove();
            for &piece in pieces.iter().rev() {
                self.context.buffer.insert(self.context.with_character(slot, piece));
            }
            return;
        }
        if self.is_missing_whole() {
            self.stand_in(&slot);
        }
        self.context.buffer.step();
    }

    /// Whether the font lacks the current character, which was not decomposed. The callbacks have
    /// not yet been asked about a character that was expected to decompose.
    #[inline(always)]
    fn is_missing_whole(&mut self) -> bool {
        let (font, slot) = (self.context.font, &mut self.context.buffer.ahead_mut()[0]);
        // A caller's Unicode data gives every slot the flag, so the font's own record decides.
        let was_deferred = |info: CharInfo| info.is(self.form.always_splits());
        if font.callbacks.is_some()
            && was_deferred(slot.info)
            && was_deferred(font.characters().get(slot.character).info())
        {
            font.remap(slot, font.glyph(slot.character));
        }
        slot.info.is(CharFlags::MISSING)
    }

    /// Appends a character's decomposition, if the font has all of its parts within this many
    /// `steps`.
    fn split(&self, character: char, fully: bool, steps: u8, pieces: &mut Pieces) -> bool {
        let has = |character| self.context.font.glyph(character).is_some();
        let Some((first, second)) = self.hooks.decompose(self.unicode, character) else {
            return false;
        };
        if !second.is_none_or(has) {
            return false;
        }
        let count = pieces.len();
        pieces.extend(second);
        let has_first = LazyCell::new(|| has(first));
        if (fully || !*has_first) && steps > 1 && self.split(first, fully, steps - 1, pieces) {
            return true;
        }
        if *has_first {
            pieces.push(first)
        } else {
            pieces.truncate(count)
        }
        *has_first
    }

    /// Finds a glyph for the current character, which the font lacks.
    fn stand_in(&mut self, slot: &Slot) {
        let Context { font, options, .. } = *self.context;
        let space = SpaceWidth::of(slot.character).and(font.glyph(' ').or(options.invisible_glyph));
        let hyphen = || font.glyph('\u{2010}').filter(|_| slot.character == NON_BREAKING_HYPHEN);
        let from_caller = || font.callbacks?.missing_glyph(slot.character);
        self.set_glyph(space.or_else(hyphen).or_else(from_caller).unwrap_or(options.missing_glyph));
        if space.is_some() {
            self.mark_stand_in();
        }
    }

    /// Advances past a base and its marks, which include a variation selector. Nothing is
    /// decomposed, since the selector would then follow a different character.
    fn select_variants(&mut self, length: usize) {
        let mut left = length;
        while left > 0 {
            let ahead = &self.context.buffer.ahead()[..left];
            let selectors = ahead[1..].iter().take_while(|s| is_variation_selector(s.character));
            let selectors = selectors.count();
            let variant = ahead.get(1).filter(|_| selectors > 0).and_then(|selector| {
                self.context.font.variant_glyph(ahead[0].character, selector.character)
            });
            left -= 1 + selectors;
            if let Some(variant) = variant {
                self.set_glyph(variant);
                let buffer = &mut *self.context.buffer;
                buffer.merge_clusters(buffer.cursor()..buffer.cursor() + 2);
                buffer.step();
                buffer.remove();
                (1..selectors).for_each(|_| self.pass_whole());
            } else {
                self.pass_whole();
                if selectors > 0 {
                    self.leave_selector_to_font();
                }
                (0..selectors).for_each(|_| self.pass_whole());
            }
        }
    }

    /// Advances past a character without decomposing or substituting it, even if the font lacks it.
    fn pass_whole(&mut self) {
        let character = self.context.buffer.ahead()[0].character;
        let callbacks = self.context.font.callbacks.filter(|_| self.is_missing_whole());
        if let Some(glyph) = callbacks.and_then(|own| own.missing_glyph(character)) {
            self.set_glyph(glyph);
        }
        self.context.buffer.step();
    }

    /// Keeps the current selector, which the character map has no use for but GSUB may.
    fn leave_selector_to_font(&mut self) {
        let slot = &mut self.context.buffer.ahead_mut()[0];
        slot.info.set_general_category(GeneralCategory::Format);
        if self.context.options.missing_selector_glyph.is_some() {
            slot.info.set(CharFlags::IGNORABLE, false);
        }
        self.mark_stand_in();
    }

    fn set_glyph(&mut self, glyph: GlyphId) {
        let slot = &mut self.context.buffer.ahead_mut()[0];
        (slot.glyph, slot.class) = (glyph, self.context.font.characters().class(glyph, slot.info));
    }

    fn mark_stand_in(&mut self) {
        self.context.buffer.ahead_mut()[0].info.set(CharFlags::STAND_IN, true);
        self.context.buffer.contents.characters |= CharFlags::STAND_IN;
    }

    fn sort_marks(&mut self) {
        let buffer = &mut *self.context.buffer;
        let combines = |slot: &Slot| slot.info.is(CharFlags::COMBINING);
        let mut end = 0;
        let both = |[first, second]: &[Slot; 2]| first.info.flags() & second.info.flags();
        let in_pairs = || {
            buffer
                .slots()
                .array_windows()
                .fold(CharFlags::empty(), |union, pair| union | both(pair))
        };
        if !self.reorders_lone_marks && !in_pairs().contains(CharFlags::COMBINING) {
            return;
        }
        let next_start = |slots: &[Slot]| match self.reorders_lone_marks {
            true => find_rare(slots, combines),
            false => {
                slots.array_windows().position(|pair| both(pair).contains(CharFlags::COMBINING))
            }
        };
        while let Some(distance) = next_start(&buffer.slots()[end..]) {
            let start = end + distance;
            end = start + buffer.slots()[start..].iter().take_while(|slot| combines(slot)).count();
            if end - start <= MOST_MARKS_SORTED {
                buffer.sort_by_key(start..end, |slot| slot.info.combining_class());
                self.hooks.reorder_marks(buffer, start..end);
            }
        }
        buffer.rewind();
    }

    fn compose(&mut self) {
        let composes =
            |slot: &Slot| slot.info.flags().contains(CharFlags::COMPOSES | CharFlags::MARK);
        let class = |slot: &Slot| slot.info.combining_class();
        self.context.buffer.step();
        // The last slot that is not a combining mark, as of the slot at `searched`.
        let (mut starter, mut searched) = (0, 1);
        while let Some(distance) = find_rare(self.context.buffer.ahead(), composes) {
            let buffer = &mut *self.context.buffer;
            buffer.advance(distance);
            let (behind, mark, cursor) = (buffer.behind(), buffer.ahead()[0], buffer.cursor());
            let nearer = behind[searched..].iter().rposition(|slot| class(slot) == 0);
            (starter, searched) = (nearer.map_or(starter, |index| searched + index), cursor);
            let is_adjacent = starter + 1 == cursor || class(&behind[cursor - 1]) < class(&mark);
            let base = behind[starter].character;
            let composite = is_adjacent
                .then(|| self.hooks.compose(self.unicode, base, mark.character))
                .flatten();
            match composite.filter(|&composite| self.context.font.glyph(composite).is_some()) {
                Some(composite) => {
                    // If clusters are graphemes, the two are already in the same cluster.
                    let is_apart =
                        buffer.behind()[starter..].iter().any(|slot| slot.cluster != mark.cluster);
                    if is_apart && buffer.cluster_level().is_monotone() {
                        buffer.unite_clusters(starter..cursor + 1);
                    }
                    buffer.remove();
                    self.context.set_character(starter, composite);
                }
                None => buffer.step(),
            }
        }
        self.context.buffer.rewind();
    }
}

fn is_mark(slot: &Slot) -> bool {
    slot.info.is(CharFlags::MARK)
}

/// A grapheme joiner blocks the font's rules only where it has kept two marks from swapping.
fn unblock_idle_joiners(buffer: &mut Buffer) {
    let slots = buffer.slots_mut();
    for index in 1..slots.len().saturating_sub(1) {
        let [before, after] = [index - 1, index + 1].map(|i| slots[i].info.combining_class());
        if slots[index].character == GRAPHEME_JOINER && (after == 0 || before <= after) {
            slots[index].info.set(CharFlags::BLOCKING, false);
        }
    }
}
