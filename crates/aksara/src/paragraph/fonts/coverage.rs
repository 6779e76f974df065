//! Rates how well a font supports a grapheme.

use aksara_unicode::internal::{GeneralCategory, Properties, decompose};
use icu_properties::props::{BinaryProperty, Emoji};

use crate::paragraph::analyze::characters::{
    EMOJI_SELECTOR, HYPHENS, SOFT_HYPHEN, TEXT_SELECTOR, is_emoji_by_default, is_ignorable,
};
use crate::paragraph::analyze::graphemes::is_number_sign;
use crate::paragraph::style::{FontStyle, SizedFont, Style, is_in_color};
use crate::{Font, GlyphId, Language, Options, Script, Shaper};

/// A grapheme with more characters than this is checked against the character map only, not shaped
/// in each font.
const LONGEST_SHAPED: usize = 33;

/// The vowel AM of Thai and of Lao, which the shaper splits whether or not the font has its parts.
const SPLIT_VOWELS: [char; 2] = ['\u{E33}', '\u{EB3}'];

/// The shaper composes it with YA, although Unicode does not.
const BENGALI_NUKTA: char = '\u{9BC}';

/// A grapheme that needs a font, for the callback of
/// [`with_fallback`](crate::paragraph::ParagraphBuilder::with_fallback).
#[derive(Clone, Copy, Debug)]
pub struct FontRequest<'a> {
    text: &'a str,
    script: Script,
    style: &'a Style,
    /// Whether the grapheme should be in colour, if it has a preference.
    wants_color: Option<bool>,
    /// Whether it is punctuation that should have its East Asian form.
    pub(super) wants_full_width: bool,
    pub(super) companion: Option<Script>,
}

/// How well a font supports a grapheme, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Nothing,
    /// The font has the first character, and lacks a later one.
    Base,
    /// The font has every character, but in the wrong presentation: text for emoji or the reverse,
    /// or Western punctuation for East Asian.
    Characters,
    /// The font has every character in the right presentation, but lacks the variant or the emoji
    /// sequence.
    Presentation,
    Exact,
}

impl<'a> FontRequest<'a> {
    pub(super) fn new(text: &'a str, script: Script, style: &'a Style) -> Self {
        let is_emoji = text.starts_with(Emoji::for_char);
        let wants_color = match text {
            _ if !is_emoji => None,
            _ if text.contains(TEXT_SELECTOR) => Some(false),
            _ if text.chars().any(|c| c == EMOJI_SELECTOR || is_emoji_by_default(c)) => Some(true),
            _ if text.contains('\u{20E3}') => Some(true),
            _ => None,
        };
        Self { text, script, style, wants_color, wants_full_width: false, companion: None }
    }

    /// The grapheme's text. A sign that spans a number, such as U+06DD, comes with all of its
    /// digits.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// The script of the grapheme's run, or `Script::HAN` for punctuation that should have an East
    /// Asian form.
    pub fn script(&self) -> Script {
        if self.wants_full_width { Script::HAN } else { self.script }
    }

    /// The language of the grapheme's style.
    pub fn language(&self) -> Option<&'a Language> {
        self.style.language.as_ref()
    }

    /// The weight, width and slant of the grapheme's style.
    pub fn font_style(&self) -> FontStyle {
        self.style.font_style
    }

    /// The first font of the grapheme's style. A fallback font should resemble it.
    pub fn primary_font(&self) -> &'a Font {
        &self.style.fonts[0].source
    }

    /// For a Han character, the other East Asian script in the paragraph: `Script::HIRAGANA` if it
    /// has any kana, or else `Script::HANGUL`. Use it to choose regional forms when there is no
    /// language.
    pub fn companion_script(&self) -> Option<Script> {
        self.companion
    }

    /// Whether the grapheme should be shown as an emoji, from a colour font.
    pub fn is_emoji(&self) -> bool {
        self.wants_color == Some(true)
    }

    /// Whether shaping the grapheme in `font` gives no missing glyph.
    pub fn is_covered_by(&self, font: &Font) -> bool {
        self.covered_by_map(font).unwrap_or_else(|| self.shapes_in(font, &mut Shaper::new()))
    }

    pub(super) fn fit(&self, candidate: &SizedFont, shaper: &mut Shaper) -> Fit {
        let font = &candidate.source;
        if !self.covered_by_map(font).unwrap_or_else(|| self.shapes_in(font, shaper)) {
            let has_base = self.text.chars().next().is_some_and(|first| has(font, first));
            return if has_base { Fit::Base } else { Fit::Nothing };
        }
        let is_of_its_kind = match self.wants_color {
            Some(wanted) => wanted == is_in_color(font),
            None if self.wants_full_width => font.glyph('。').is_some(),
            None => !candidate.is_for_emoji(),
        };
        if !is_of_its_kind {
            return Fit::Characters;
        }
        let is_exact =
            if self.is_emoji() { self.ligates(font, shaper) } else { self.has_variants(font) };
        if is_exact { Fit::Exact } else { Fit::Presentation }
    }

    /// Whether a font covers the grapheme, or `None` if its character map is not enough to tell.
    fn covered_by_map(&self, font: &Font) -> Option<bool> {
        let characters = self.text.chars();
        let is_plain = |c| c != SOFT_HYPHEN && !SPLIT_VOWELS.contains(&c);
        if characters.clone().all(|c| is_plain(c) && (font.glyph(c).is_some() || is_ignorable(c))) {
            return Some(true);
        }
        let is_invisible_or_space =
            characters.clone().all(|c| is_ignorable(c) || c.is_whitespace());
        if is_invisible_or_space || characters.clone().nth(LONGEST_SHAPED).is_some() {
            return Some(characters.clone().all(|c| has(font, c)));
        }
        // A character that the font lacks might still be composed, decomposed or used as a
        // variation selector.
        let joins = |c| {
            Properties::of(c).composes_backward()
                || matches!(Properties::of(c).script(), Script::HANGUL | Script::HEBREW)
                || c == BENGALI_NUKTA
                || selects_variant(c)
                || SPLIT_VOWELS.contains(&c)
        };
        let is_possible = |(offset, c)| has(font, c) || self.text[offset..].contains(joins);
        (!self.text.char_indices().all(is_possible)).then_some(false)
    }

    /// Whether shaping finds every glyph. Each script composes and decomposes differently.
    fn shapes_in(&self, font: &Font, shaper: &mut Shaper) -> bool {
        let options = Options::new().with_script(self.script).with_dotted_circles(false);
        let glyphs = shaper.shape_in_batch(font, self.text, &options);
        glyphs.is_ok_and(|glyphs| glyphs.iter().all(|glyph| glyph.id() != GlyphId::NOTDEF))
    }

    /// Whether the font has a single glyph for an emoji sequence.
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

/// Whether a character could make its grapheme prefer another font to the first that has it.
#[inline]
pub(super) fn may_prefer_another_font(character: char) -> bool {
    match character {
        SOFT_HYPHEN | '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}' => true,
        '\u{231A}'..='\u{2B55}' | '\u{1F000}'..='\u{1FFFF}' => is_emoji_by_default(character),
        _ => {
            character == '\u{20E3}'
                || is_number_sign(character)
                || SPLIT_VOWELS.contains(&character)
        }
    }
}

fn selects_variant(character: char) -> bool {
    matches!(character, '\u{FE00}'..='\u{FE0D}' | '\u{E0100}'..='\u{E01EF}')
}

/// Whether a font has a glyph for a character, for its decomposition or for a substitute, or needs
/// no glyph for it.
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
