//! Picks a font for each grapheme.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::Style;
use super::characters::{SOFT_HYPHEN, is_ignorable};
use super::coverage::{Fit, FontRequest, is_particular};
use super::spans::StyleId;
use super::style::SizedFont;
use crate::{Font, FontId, Script, Shaper};

pub(super) type Callback<'a> = Box<dyn FnMut(&FontRequest<'_>) -> Option<Font> + 'a>;

/// Text with one style and one script.
pub(super) struct Stretch<'s> {
    pub range: Range<usize>,
    pub style: &'s Style,
    pub style_id: StyleId,
    pub script: Script,
}

/// Fonts go by index: first a style's own, then all that the callback has given.
pub(super) struct FontPicker<'a> {
    text: &'a str,
    callback: Option<Callback<'a>>,
    supplied: Vec<Font>,
    /// The supplied fonts that have served each style and script.
    in_use: BTreeMap<(StyleId, Script), Vec<usize>>,
    choices: BTreeMap<(StyleId, Script, &'a str), usize>,
    /// By the identity of the caller's font, and size.
    sized: BTreeMap<(FontId, i32), Font>,
}

impl<'a> FontPicker<'a> {
    pub fn new(text: &'a str, callback: Option<Callback<'a>>) -> Self {
        let (in_use, choices, sized) = Default::default();
        Self { text, callback, supplied: Vec::new(), in_use, choices, sized }
    }

    /// The font with this index, at the style's size.
    pub fn font(&mut self, style: &Style, index: usize) -> Font {
        if let Some(own) = style.fonts.get(index) {
            return own.sized.clone();
        }
        let source = &self.supplied[index - style.fonts.len()];
        let entry = self.sized.entry((source.id(), style.size));
        entry.or_insert_with(|| SizedFont::new(source, style.size).sized).clone()
    }

    /// The end and the font of the first run of one font in a stretch.
    pub fn first_run(&mut self, stretch: &Stretch<'_>, shaper: &mut Shaper) -> (usize, usize) {
        let Range { start, end } = stretch.range;
        if stretch.style.fonts.len() == 1 && self.callback.is_none() {
            return (end, 0);
        }
        let text = &self.text[..end];
        let grapheme_at = |offset: usize| text[offset..].graphemes(true).next();
        let mut graphemes = text[start..].graphemes(true);
        let leader = graphemes.find(|grapheme| !is_invisible(grapheme));
        let font = leader.map_or(0, |leader| self.choose(leader, stretch, shaper));
        let sized = self.font(stretch.style, font);
        let mut offset = end - graphemes.as_str().len();
        loop {
            if font == 0 {
                offset += plain_length(&text[offset..], &sized);
            }
            let Some(grapheme) = grapheme_at(offset) else { return (end, font) };
            let next = offset + grapheme.len();
            let covers = || FontRequest::new(grapheme, stretch.script, None).is_covered_by(&sized);
            let stays = self.choose(grapheme, stretch, shaper) == font
                || grapheme.chars().all(is_ignorable) && covers()
                || is_between_words(text, offset..next)
                    && covers()
                    && grapheme_at(next).is_some_and(|g| self.choose(g, stretch, shaper) == font);
            if !stays {
                return (offset, font);
            }
            offset = next;
        }
    }

    fn choose(&mut self, grapheme: &'a str, stretch: &Stretch<'_>, shaper: &mut Shaper) -> usize {
        let mut characters = grapheme.chars();
        if let (Some(only), None) = (characters.next(), characters.next()) {
            // Decomposition and the like only matter for the fonts before the one that has it.
            let has = |font: &SizedFont| font.sized.glyph(only).is_some();
            if !is_particular(only) && has(&stretch.style.fonts[0]) {
                return 0;
            }
        }
        let key = (stretch.style_id, stretch.script, grapheme);
        self.choices.get(&key).copied().unwrap_or_else(|| {
            let font = self.search(grapheme, stretch, shaper);
            self.choices.insert(key, font);
            font
        })
    }

    /// The first font that fits exactly, or else the first of those that fit best.
    fn search(&mut self, grapheme: &str, stretch: &Stretch<'_>, shaper: &mut Shaper) -> usize {
        let Stretch { style, style_id, script, .. } = *stretch;
        let request = FontRequest::new(grapheme, script, style.language.as_ref());
        let in_use = self.in_use.entry((style_id, script)).or_default();
        let own = style.fonts.iter().map(|font| &font.source).enumerate();
        let supplied =
            in_use.iter().map(|&index| (style.fonts.len() + index, &self.supplied[index]));
        let mut best = (0, Fit::Nothing);
        for (index, font) in own.chain(supplied) {
            match request.fit(font, shaper) {
                Fit::Exact => return index,
                fit if fit > best.1 => best = (index, fit),
                _ => {}
            }
        }
        let Some(font) = self.callback.as_mut().and_then(|callback| callback(&request)) else {
            return best.0;
        };
        let is_better = request.fit(&font, shaper) > best.1;
        let known = self.supplied.iter().position(|known| known.id() == font.id());
        let index = known.unwrap_or(self.supplied.len());
        self.supplied.extend(known.is_none().then_some(font));
        in_use.extend(is_better.then_some(index));
        if is_better { style.fonts.len() + index } else { best.0 }
    }
}

/// The length of the whole graphemes at the start of `text` that `font` plainly has.
fn plain_length(text: &str, font: &Font) -> usize {
    let mut characters = text.char_indices();
    let doubtful = characters.find(|&(_, c)| font.glyph(c).is_none() || is_particular(c));
    let Some((offset, character)) = doubtful else { return text.len() };
    let mut graphemes = text[..offset + character.len_utf8()].grapheme_indices(true);
    graphemes.next_back().map_or(0, |(start, _)| start)
}

fn is_invisible(grapheme: &str) -> bool {
    grapheme.chars().all(|character| is_ignorable(character) && character != SOFT_HYPHEN)
}

/// A space between two words of one font stays in it, since the font's rules may involve it. That
/// of an emoji font is as wide as an emoji, so it does not.
fn is_between_words(text: &str, range: Range<usize>) -> bool {
    text[range.clone()].chars().all(char::is_whitespace)
        && text[range.end..].starts_with(char::is_alphabetic)
}
