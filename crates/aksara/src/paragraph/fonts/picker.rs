//! Picks a font for each grapheme.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::internal::{Properties, decompose};
use icu_properties::props::{EastAsianWidth, EnumeratedProperty};
use unicode_segmentation::UnicodeSegmentation;

use super::coverage::{Fit, FontRequest, may_prefer_another_font};
use crate::paragraph::analyze::atoms::Atom;
use crate::paragraph::analyze::characters::{
    SOFT_HYPHEN, is_ignorable, is_letter, is_mark, is_wide,
};
use crate::paragraph::analyze::graphemes::{boundary_from, first_unit, units};
use crate::paragraph::analyze::scripts::for_shaping;
use crate::paragraph::style::{FontStyle, SizedFont, Style};
use crate::{Font, FontId, Language, Script, Shaper};

/// How far to search for the neighbours of a sequence of punctuation.
const LONGEST_PUNCTUATION: usize = 16;

pub(crate) type Callback<'a> = dyn FnMut(&FontRequest<'_>) -> Option<Font> + 'a;

/// An answer from the fallback callback that affects later choices. A picker can resume at any
/// letter, given the answers before it.
#[derive(Clone, Debug)]
pub(crate) struct FallbackAnswer {
    /// The start of the grapheme that the callback was asked about.
    pub offset: usize,
    pub style: Style,
    pub script: Script,
    pub font: Arc<SizedFont>,
    /// Whether the font beat the existing ones, and so is tried for the rest of that script.
    pub is_used: bool,
}

/// Text with one style and one script.
pub(super) struct Stretch<'s> {
    pub range: Range<usize>,
    pub style: &'s Style,
    pub script: Script,
}

/// An id shared by styles that choose fonts in the same way.
type Class = usize;

/// Picks fonts by index. A style's own fonts come first, then all those that the callback has
/// returned.
pub(crate) struct FontPicker<'a> {
    /// The text being itemized: the paragraph's, or an annotation's.
    pub text: &'a str,
    callback: Option<&'a mut Callback<'a>>,
    companion: Option<Script>,
    /// The callback's answers since this picker was created.
    pub answers: Vec<FallbackAnswer>,
    supplied: Vec<Arc<SizedFont>>,
    classes: BTreeMap<(Vec<FontId>, Option<&'a str>, FontStyle), Class>,
    /// The most recently used style, and its class.
    latest: Option<(&'a Style, Class)>,
    /// The fallback fonts in use for each class and script.
    in_use: BTreeMap<(Class, Script), Vec<usize>>,
    /// Cached choices, by grapheme, class, script, whether East Asian punctuation is wanted, and
    /// the number of fonts in use.
    choices: BTreeMap<(&'a str, Class, Script, bool, usize), usize>,
    /// Scaled fallback fonts, by the id of the caller's font and the size.
    sized: BTreeMap<(FontId, i32), Font>,
}

impl<'a> FontPicker<'a> {
    pub fn new(
        text: &'a str,
        callback: Option<&'a mut Callback<'a>>,
        companion: Option<Script>,
        earlier: &'a [FallbackAnswer],
    ) -> Self {
        let (answers, supplied, classes, latest, in_use, choices, sized) = Default::default();
        let mut picker = Self {
            text,
            callback,
            companion,
            answers,
            supplied,
            classes,
            latest,
            in_use,
            choices,
            sized,
        };
        for answer in earlier {
            let index = picker.index_of(&answer.font.source).unwrap_or_else(|| {
                picker.supplied.push(answer.font.clone());
                picker.supplied.len() - 1
            });
            let key = (picker.class(&answer.style), answer.script);
            picker.in_use.entry(key).or_default().extend(answer.is_used.then_some(index));
        }
        picker
    }

    /// The font with this index, at a style's size.
    pub(super) fn font(&mut self, style: &Style, index: usize) -> Font {
        let font =
            style.fonts.get(index).unwrap_or_else(|| &self.supplied[index - style.fonts.len()]);
        let size = style.size;
        if font.sized.scale() == (size, size) {
            return font.sized.clone();
        }
        let entry = self.sized.entry((font.source.id(), size));
        entry.or_insert_with(|| font.source.with_scale(size, size)).clone()
    }

    /// Returns the end and the font of the first single-font run in a stretch.
    pub(super) fn first_run(
        &mut self,
        stretch: &Stretch<'a>,
        shaper: &mut Shaper,
    ) -> (usize, usize) {
        let (Range { start, end }, style) = (stretch.range.clone(), stretch.style);
        if style.fonts.len() == 1 && self.callback.is_none() {
            return (end, 0);
        }
        let text = &self.text[..end];
        let unit_at = |offset: usize| first_unit(&text[offset..]).map(|u| offset..offset + u.len());
        let leader = units(&text[start..]).find(|(_, unit)| !is_invisible(unit));
        let Some((length, leader)) = leader else { return (end, 0) };
        let mut offset = start + length;
        let font = self.choose(offset - leader.len()..offset, stretch, shaper);
        let sized = self.font(style, font);
        loop {
            offset += plain_length(&text[offset..], style, font, &sized);
            let Some(unit) = unit_at(offset) else { return (end, font) };
            let (grapheme, next) = (&text[unit.clone()], unit.end);
            let covers = || FontRequest::new(grapheme, stretch.script, style).is_covered_by(&sized);
            let stays = self.choose(unit, stretch, shaper) == font
                || grapheme.chars().all(is_ignorable) && covers()
                || is_between_words(text, offset..next)
                    && covers()
                    && unit_at(next).is_some_and(|unit| self.choose(unit, stretch, shaper) == font);
            if !stays {
                return (offset, font);
            }
            offset = next;
        }
    }

    fn choose(&mut self, unit: Range<usize>, stretch: &Stretch<'a>, shaper: &mut Shaper) -> usize {
        let (style, grapheme) = (stretch.style, &self.text[unit.clone()]);
        let wants_full_width = has_wide_punctuation(style)
            && grapheme.starts_with(has_two_widths)
            && is_among_east_asian(self.text, unit.clone());
        if let Some(first) =
            grapheme.chars().next().filter(|&c| is_ordinary(c) && !wants_full_width)
            && let Some(index) = first_that_may_have(&style.fonts, first)
            && !style.fonts[index].is_for_emoji()
            && (index == 0 || !grapheme.contains(is_accent))
            && grapheme
                .chars()
                .all(|c| !may_prefer_another_font(c) && style.fonts[index].sized.glyph(c).is_some())
        {
            return index;
        }
        // A stretch may mix hiragana and katakana, and the choice must not depend on which comes
        // first.
        let own = grapheme.chars().next().map(|first| Properties::of(first).script());
        let script =
            own.filter(|&own| for_shaping(own) == stretch.script).unwrap_or(stretch.script);
        let mut request = FontRequest::new(grapheme, script, style);
        request.wants_full_width = wants_full_width;
        self.remembered(request, unit.start, style, shaper)
    }

    /// Chooses the font for a hyphen or an ellipsis that follows text in a style.
    pub(super) fn choose_for_sign(
        &mut self,
        text: &'a str,
        style: &'a Style,
        shaper: &mut Shaper,
    ) -> usize {
        let request = FontRequest::new(first_unit(text).unwrap_or(text), Script::COMMON, style);
        self.remembered(request, self.text.len(), style, shaper)
    }

    /// Like `search`, but cached for each grapheme and class of styles.
    fn remembered(
        &mut self,
        mut request: FontRequest<'a>,
        offset: usize,
        style: &'a Style,
        shaper: &mut Shaper,
    ) -> usize {
        let (class, script) = (self.class(style), for_shaping(request.script()));
        let count = self.in_use.get(&(class, script)).map_or(0, Vec::len);
        let key = (request.text(), class, script, request.wants_full_width, count);
        self.choices.get(&key).copied().unwrap_or_else(|| {
            request.companion = self.companion.filter(|_| script == Script::HAN);
            let font = self.search(&request, offset, style, shaper);
            self.choices.insert(key, font);
            font
        })
    }

    fn index_of(&self, font: &Font) -> Option<usize> {
        self.supplied.iter().position(|known| known.source.id() == font.id())
    }

    fn class(&mut self, style: &'a Style) -> Class {
        if let Some((_, class)) = self.latest.filter(|&(latest, _)| core::ptr::eq(latest, style)) {
            return class;
        }
        let fonts = style.fonts.iter().map(|font| font.source.id()).collect();
        let key = (fonts, style.language.as_ref().map(Language::as_str), style.font_style);
        let count = self.classes.len();
        self.latest.insert((style, *self.classes.entry(key).or_insert(count))).1
    }

    /// Returns the first font that fits exactly, or else the first of the best-fitting fonts.
    fn search(
        &mut self,
        request: &FontRequest<'_>,
        offset: usize,
        style: &'a Style,
        shaper: &mut Shaper,
    ) -> usize {
        let key @ (_, script) = (self.class(style), for_shaping(request.script()));
        let in_use = self.in_use.get(&key).map_or(&[][..], Vec::as_slice);
        let supplied =
            in_use.iter().map(|&index| (style.fonts.len() + index, &*self.supplied[index]));
        let mut best = (0, Fit::Nothing);
        for (index, font) in style.fonts.iter().enumerate().chain(supplied) {
            match request.fit(font, shaper) {
                Fit::Exact => return index,
                fit if fit > best.1 => best = (index, fit),
                _ => {}
            }
        }
        let Some(font) = self.callback.as_mut().and_then(|callback| callback(request)) else {
            return best.0;
        };
        let known = self.index_of(&font);
        let index = known.unwrap_or(self.supplied.len());
        self.supplied.extend(known.is_none().then(|| Arc::new(SizedFont::new(&font, style.size))));
        let font = self.supplied[index].clone();
        let is_better = request.fit(&font, shaper) > best.1;
        self.in_use.entry(key).or_default().extend(is_better.then_some(index));
        if is_better || known.is_none() {
            let style = style.clone();
            self.answers.push(FallbackAnswer { offset, style, script, font, is_used: is_better });
        }
        if is_better { style.fonts.len() + index } else { best.0 }
    }
}

/// A fast path. Returns the length of the leading graphemes of `text` that clearly belong to the
/// font with this index.
fn plain_length(text: &str, style: &Style, index: usize, font: &Font) -> usize {
    let Some((own, earlier)) = style.fonts.get(..=index).and_then(<[_]>::split_last) else {
        return 0;
    };
    if own.is_for_emoji() {
        return 0;
    }
    let is_east_asian = has_wide_punctuation(style);
    let has = |c| {
        font.glyph(c).is_some()
            && !may_prefer_another_font(c)
            && !(is_east_asian && has_two_widths(c))
    };
    let is_its_own = |c| is_ordinary(c) && first_that_may_have(earlier, c).is_none();
    // A mark follows its base, and a space the word after it.
    let is_plain = |&(offset, c): &(usize, char)| {
        has(c)
            && (earlier.is_empty()
                || is_mark(c) && !is_accent(c) && offset > 0
                || is_its_own(c)
                || c == ' '
                    && text[offset + 1..]
                        .starts_with(|next| is_letter(next) && has(next) && is_its_own(next)))
    };
    let Some((offset, character)) = text.char_indices().find(|next| !is_plain(next)) else {
        return text.len();
    };
    if boundary_from(text, 0, offset) == offset {
        return offset;
    }
    let mut graphemes = text[..offset + character.len_utf8()].grapheme_indices(true);
    graphemes.next_back().map_or(0, |(start, _)| start)
}

/// Whether a grapheme that starts with this character needs a font that [may
/// have](first_that_may_have) it. That is not so for spaces and hyphens, which can substitute for
/// each other, or for Hangul jamo, which compose without glyphs of their own.
#[inline]
fn is_ordinary(character: char) -> bool {
    matches!(character, ' '..='~' | '\u{3001}'..='\u{3029}')
        || is_letter(character)
            && !matches!(character, '\u{1100}'..='\u{11FF}')
            && !is_ignorable(character)
}

/// A subset of a font may have letters with these accents, and not the plain letters.
fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}')
}

/// Returns the index of the first font that has a character, or the first character of its
/// decomposition.
#[inline]
fn first_that_may_have(fonts: &[SizedFont], character: char) -> Option<usize> {
    let own = fonts.iter().position(|font| font.sized.glyph(character).is_some());
    let parts = (own != Some(0) && Properties::of(character).has_decomposition())
        .then(|| decompose(character));
    parts
        .flatten()
        .and_then(|(first, _)| first_that_may_have(&fonts[..own.unwrap_or(fonts.len())], first))
        .or(own)
}

fn is_invisible(grapheme: &str) -> bool {
    grapheme.chars().all(|character| is_ignorable(character) && character != SOFT_HYPHEN)
}

/// A space between two words in one font stays in that font, since the font's rules may involve it.
/// Emoji fonts are the exception, because their space is as wide as an emoji.
fn is_between_words(text: &str, range: Range<usize>) -> bool {
    text[range.clone()].chars().all(char::is_whitespace) && text[range.end..].starts_with(is_letter)
}

/// The script that is written with the Han characters of a text, if that is not Chinese.
pub(crate) fn companion(atoms: &[Atom]) -> Option<Script> {
    let has = |&script: &Script| atoms.iter().any(|atom| for_shaping(atom.own_script) == script);
    [Script::HIRAGANA, Script::HANGUL].into_iter().find(has)
}

fn has_wide_punctuation(style: &Style) -> bool {
    style.is_chinese_or_japanese() || style.primary_language() == "ko"
}

/// Whether a character is punctuation or a symbol that East Asian fonts draw in their own way.
fn has_two_widths(character: char) -> bool {
    !character.is_ascii()
        && EastAsianWidth::for_char(character) == EastAsianWidth::Ambiguous
        && !Properties::of(character).general_category().is_mark()
        && !character.is_alphabetic()
        && character != SOFT_HYPHEN
        && !matches!(character, '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..)
}

/// Whether punctuation has an East Asian neighbour, or no neighbour at all. False for the
/// apostrophe in "don’t".
fn is_among_east_asian(text: &str, range: Range<usize>) -> bool {
    let is_neighbour = |c: &char| !has_two_widths(*c);
    let before = text[..range.start].chars().rev().take(LONGEST_PUNCTUATION).find(is_neighbour);
    let after = text[range.end..].chars().take(LONGEST_PUNCTUATION).find(is_neighbour);
    let mut neighbours = [before, after].into_iter().flatten().filter(|c| !c.is_control());
    neighbours.clone().any(is_wide) || neighbours.next().is_none()
}
