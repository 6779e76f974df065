//! How well a font can show a grapheme.

use aksara_unicode::internal::{GeneralCategory, Properties, compose, decompose};
use smallvec::SmallVec;
use unicode_properties::{EmojiStatus, UnicodeEmoji};

use super::characters::{HYPHENS, SOFT_HYPHEN, is_ignorable};
use crate::{Font, Language, Options, Script, Shaper};

const TEXT_SELECTOR: char = '\u{FE0E}';
const EMOJI_SELECTOR: char = '\u{FE0F}';
/// The shaper sorts no more marks than this, so no more are tried in composition.
const MOST_PIECES: usize = 33;

/// A grapheme that needs a font, for the callback of
/// [`with_fallback`](super::ParagraphBuilder::with_fallback).
#[derive(Clone, Copy, Debug)]
pub struct FontRequest<'a> {
    text: &'a str,
    script: Script,
    language: Option<&'a Language>,
    /// Whether the grapheme should be in colour, if it says.
    wants_color: Option<bool>,
}

/// From worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Nothing,
    /// The font has the first character, and lacks a later one.
    Base,
    /// It has every character, but text glyphs for an emoji or the reverse.
    Characters,
    /// It has them in the right presentation, but not the variant or the sequence that they spell.
    Presentation,
    Exact,
}

impl<'a> FontRequest<'a> {
    pub(super) fn new(text: &'a str, script: Script, language: Option<&'a Language>) -> Self {
        let is_emoji = text.chars().next().is_some_and(|first| first.is_emoji_char());
        let wants_color = match text {
            _ if !is_emoji => None,
            _ if text.contains(TEXT_SELECTOR) => Some(false),
            _ if text.chars().any(|c| c == EMOJI_SELECTOR || is_emoji_by_default(c)) => Some(true),
            _ => None,
        };
        Self { text, script, language, wants_color }
    }

    /// The grapheme.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// The script of its run.
    pub fn script(&self) -> Script {
        self.script
    }

    /// The language of its style.
    pub fn language(&self) -> Option<&'a Language> {
        self.language
    }

    /// Whether it should be shown as an emoji, from a colour font.
    pub fn is_emoji(&self) -> bool {
        self.wants_color == Some(true)
    }

    /// Whether a font has glyphs for all of the grapheme, composed or decomposed.
    pub fn is_covered_by(&self, font: &Font) -> bool {
        self.text.chars().all(|character| has(font, character)) || self.composes_in(font)
    }

    pub(super) fn fit(&self, font: &Font, shaper: &mut Shaper) -> Fit {
        if !self.is_covered_by(font) {
            let has_base = self.text.chars().next().is_some_and(|first| has(font, first));
            return if has_base { Fit::Base } else { Fit::Nothing };
        }
        if self.wants_color.is_some_and(|wanted| wanted != is_in_color(font)) {
            return Fit::Characters;
        }
        let is_exact =
            if self.is_emoji() { self.ligates(font, shaper) } else { self.has_variants(font) };
        if is_exact { Fit::Exact } else { Fit::Presentation }
    }

    /// Whether the font has what is left when the grapheme is taken apart and put together again.
    fn composes_in(&self, font: &Font) -> bool {
        let mut pieces = SmallVec::<[char; 8]>::new();
        for character in self.text.chars() {
            push_pieces(character, &mut pieces);
            if pieces.len() > MOST_PIECES {
                return false;
            }
        }
        let class = |character: &char| Properties::of(*character).combining_class();
        pieces.split_mut(|piece| class(piece) == 0).for_each(|marks| marks.sort_by_key(class));
        let Some((&(mut base), rest)) = pieces.split_first() else { return true };
        // Hangul fonts have whole syllables without their parts, so the steps need no glyphs.
        let is_kept =
            |c: char| Properties::of(c).script() == Script::HANGUL || font.glyph(c).is_some();
        let is_whole = rest.iter().all(|&piece| {
            let composite = compose(base, piece).filter(|&composite| is_kept(composite));
            base = composite.unwrap_or(base);
            composite.is_some() || has(font, piece)
        });
        is_whole && has(font, base)
    }

    /// Whether the font makes one picture of an emoji sequence.
    fn ligates(&self, font: &Font, shaper: &mut Shaper) -> bool {
        self.text.chars().filter(|&character| character != EMOJI_SELECTOR).count() == 1
            || shaper.shape_in_batch(font, self.text, &Options::new()).is_ok_and(|glyphs| {
                glyphs.iter().filter(|glyph| glyph.x_advance() != 0).count() == 1
            })
    }

    fn has_variants(&self, font: &Font) -> bool {
        let pairs = self.text.chars().zip(self.text.chars().skip(1));
        let mut sequences = pairs.filter(|&(_, next)| selects_variant(next));
        sequences
            .all(|(base, selector)| font.shaping().characters().variant(base, selector).is_some())
    }
}

/// Whether a character could make its grapheme want another font than the first that has it.
#[inline]
pub(super) fn is_particular(character: char) -> bool {
    match character {
        SOFT_HYPHEN | '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}' => true,
        '\u{231A}'..='\u{2B55}' | '\u{1F000}'..='\u{1FFFF}' => is_emoji_by_default(character),
        _ => false,
    }
}

fn selects_variant(character: char) -> bool {
    matches!(character, '\u{FE00}'..='\u{FE0D}' | '\u{E0100}'..='\u{E01EF}')
}

fn is_emoji_by_default(character: char) -> bool {
    matches!(
        character.emoji_status(),
        EmojiStatus::EmojiPresentation
            | EmojiStatus::EmojiPresentationAndModifierBase
            | EmojiStatus::EmojiPresentationAndEmojiComponent
            | EmojiStatus::EmojiPresentationAndModifierAndEmojiComponent
    )
}

fn is_in_color(font: &Font) -> bool {
    [b"COLR", b"CBDT", b"sbix", b"SVG "].iter().any(|tag| !font.face().table_data(tag).is_empty())
}

/// Whether the shaper finds glyphs for a character, or needs none.
fn has(font: &Font, character: char) -> bool {
    let maps = |character| font.glyph(character).is_some();
    match character {
        SOFT_HYPHEN => HYPHENS.into_iter().any(maps),
        _ if maps(character) || is_ignorable(character) => true,
        '\u{2011}' => maps('\u{2010}'),
        '\u{1680}' => false,
        _ if Properties::of(character).general_category() == GeneralCategory::SpaceSeparator => {
            maps(' ')
        }
        _ => decompose(character)
            .is_some_and(|(first, second)| second.is_none_or(maps) && has(font, first)),
    }
}

fn push_pieces(character: char, pieces: &mut SmallVec<[char; 8]>) {
    let Some((first, second)) = decompose(character) else { return pieces.push(character) };
    push_pieces(first, pieces);
    pieces.extend(second);
}
