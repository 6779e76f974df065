//! Shapes any part of an item.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_shape::internal::{EditGlyph, with_complete_flags};
use smallvec::SmallVec;

use super::glyphs::{clusters, index_of, pad};
use super::{combined, grid, punctuation};
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::analyze::bidi::Level;
use crate::paragraph::analyze::characters::separates_words;
use crate::paragraph::fonts::Item;
use crate::paragraph::style::{EVERYWHERE, Source};
use crate::{Direction, Feature, Glyph, GlyphId, Options, Script, ShapeError, Shaper, Tag};

/// A ligature would look cramped among spaced letters.
const NO_LIGATURES: [Feature; 4] = [off(b"liga"), off(b"clig"), off(b"dlig"), off(b"hlig")];

const fn off(tag: &[u8; 4]) -> Feature {
    Feature::new(Tag::new(tag), 0)
}

/// Text to shape as part of an item.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Excerpt<'a> {
    pub source: &'a Source,
    pub item: &'a Item,
    pub before: &'a str,
    pub text: &'a str,
    pub after: &'a str,
    /// Where `text` starts in the paragraph.
    pub start: usize,
    pub level: Level,
    pub hyphen: Option<Hyphen>,
}

/// The hyphen after a word that continues on the next line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hyphen {
    pub character: char,
    /// Whether it stands for a soft hyphen. If not, it is part of the cluster before it.
    pub is_in_text: bool,
}

impl<'a> Excerpt<'a> {
    /// Creates an excerpt of an item. Shaping sees the surrounding text within `context`.
    #[inline]
    pub fn new(
        source: &'a Source,
        item: &'a Item,
        context: Range<usize>,
        part: Range<usize>,
    ) -> Self {
        let (before, rest) = source.text[context.clone()].split_at(part.start - context.start);
        let (text, after) = rest.split_at(part.len());
        Self {
            source,
            item,
            before,
            text,
            after,
            start: part.start,
            level: item.level,
            hyphen: None,
        }
    }

    #[inline]
    pub fn whole(source: &'a Source, item: &'a Item) -> Self {
        Self::new(source, item, 0..source.text.len(), item.range.clone())
    }

    /// Another part of the item, in the same context.
    pub fn part(&self, part: Range<usize>) -> Self {
        let context = self.start - self.before.len()..self.end() + self.after.len();
        Self::new(self.source, self.item, context, part)
    }

    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn direction(&self) -> Direction {
        self.item.direction(self.level)
    }

    /// Appends the glyphs of a whole item to a paragraph's. An item that is not text gets one blank
    /// glyph.
    pub fn shape_item(
        &self,
        shaper: &mut Shaper,
        glyphs: &mut Vec<Glyph>,
    ) -> Result<(), ShapeError> {
        let (font, first) = (&self.item.font, glyphs.len());
        match self.item.kind {
            Kind::Text | Kind::Combined => {
                self.append(shaper.shape_in_batch(font, self.text, &self.options())?, glyphs)
            }
            kind => {
                let space = (kind == Kind::Tab).then(|| font.glyph(' ')).flatten();
                let mut blank = Glyph::blank(space.unwrap_or(GlyphId::NOTDEF));
                blank.set_cluster(self.start as u32);
                let width =
                    self.source.objects.at(self.start).map_or(0, |object| object.size.width);
                blank.adjust([width, 0, 0, 0]);
                glyphs.push(blank);
            }
        }
        self.space_punctuation(&mut glyphs[first..], shaper)
    }

    #[inline]
    fn space_punctuation(
        &self,
        glyphs: &mut [Glyph],
        shaper: &mut Shaper,
    ) -> Result<(), ShapeError> {
        let applies = self.source.uses.east_asian && self.item.kind == Kind::Text;
        if applies { punctuation::space(self, glyphs, shaper) } else { Ok(()) }
    }

    pub fn shape(&self, shaper: &mut Shaper) -> Result<Vec<Glyph>, ShapeError> {
        self.shape_with(&self.options(), shaper)
    }

    pub fn shape_with(
        &self,
        options: &Options,
        shaper: &mut Shaper,
    ) -> Result<Vec<Glyph>, ShapeError> {
        let mut glyphs = Vec::new();
        let mut shape = |own: Excerpt<'_>| {
            shaper
                .shape_in_batch(&own.item.font, own.text, options)
                .map(|run| own.append(run, &mut glyphs))
        };
        let Some(Hyphen { character, is_in_text }) = self.hyphen else {
            shape(*self)?;
            return self.space_punctuation(&mut glyphs, shaper).map(|()| glyphs);
        };
        let mut bytes = [0; 4];
        let hyphen = &*character.encode_utf8(&mut bytes);
        if self.after.is_empty() {
            shape(Excerpt { text: &[self.text, hyphen].concat(), ..*self })?;
        } else {
            // Shape without the hyphen first: it would stop the last letter from joining the next
            // line's first.
            shape(*self)?;
            shape(Excerpt { text: hyphen, start: self.end(), ..*self })?;
        }
        let letters = index_of(&glyphs, self.end());
        let last = glyphs[..letters].last().map_or(self.start as u32, Glyph::cluster);
        for glyph in &mut glyphs[letters..] {
            glyph.set_cluster(if is_in_text { glyph.cluster() } else { last });
            glyph.mark_inserted();
        }
        self.space_punctuation(&mut glyphs, shaper).map(|()| glyphs)
    }

    /// Adds the shaper's glyphs to a list, in the form that paragraphs keep.
    fn append(&self, run: &[Glyph], glyphs: &mut Vec<Glyph>) {
        let first = glyphs.len();
        glyphs.extend_from_slice(run);
        let (own, direction) = (&mut glyphs[first..], self.direction());
        if !self.level.is_forward() && self.item.kind != Kind::Combined {
            own.reverse();
        }
        match (
            self.source.settings.cell_width,
            self.source.spans.style(self.item.style).word_spacing,
        ) {
            _ if self.item.kind == Kind::Combined => return combined::stand_across(self.item, own),
            (Some(_), _) => grid::snap(own, self.text, direction, &self.source.settings),
            (None, 0) => {}
            (None, amount) => space_words(own, self.text, direction, amount),
        }
        if self.start != 0 {
            own.iter_mut().for_each(|glyph| glyph.set_cluster(glyph.cluster() + self.start as u32));
        }
    }

    pub fn options(&self) -> Options {
        self.options_with_offsets(|offset| offset.saturating_sub(self.start))
    }

    /// `to_local` converts paragraph offsets to offsets in the text being shaped.
    pub fn options_with_offsets(&self, to_local: impl Fn(usize) -> usize) -> Options {
        let style = self.source.spans.style(self.item.style);
        let mut options = with_complete_flags(Options::new());
        options.set_script(Some(self.item.script));
        let is_combined = self.item.kind == Kind::Combined;
        options.set_direction(Some(if is_combined {
            Direction::LeftToRight
        } else {
            self.direction()
        }));
        // Only cursive joining needs context. Skipping it matters for Japanese, which starts a new
        // run every few letters.
        if !matches!(self.item.script, Script::HAN | Script::HIRAGANA | Script::KATAKANA) {
            options.set_context(self.before, self.after);
        }
        options.set_start_of_text(self.before.is_empty());
        options.set_language(style.language.clone());
        let mut features = SmallVec::<[Feature; 8]>::new();
        match self.source.settings.cell_width {
            _ if is_combined => features.extend(combined::width_feature(self.text.len())),
            Some(_) => features.push(off(b"kern")),
            None if style.letter_spacing != 0 => features.extend(NO_LIGATURES),
            None => {}
        }
        if let Some(own) = &style.features {
            let local = |offset: u32| to_local(offset as usize).try_into().unwrap_or(u32::MAX);
            let end = self.end() + usize::from(self.hyphen.is_some());
            own.for_range(&(self.start as u32..end as u32), &mut |feature| {
                features.push(match feature.range() {
                    EVERYWHERE => feature,
                    range => {
                        feature.with_range(local(range.start)..local(range.end).min(u32::MAX - 1))
                    }
                });
            });
        }
        if !features.is_empty() {
            options.set_features(&features);
        }
        options
    }
}

/// Widens the spaces of `text`. The glyphs' clusters are offsets in `text`.
fn space_words(glyphs: &mut [Glyph], text: &str, direction: Direction, amount: i32) {
    let spaces = clusters(glyphs, text.len())
        .filter(|own| text[own.text.start..].starts_with(separates_words));
    for space in Vec::from_iter(spaces) {
        pad(&mut glyphs[space.glyphs], direction, 0, amount);
    }
}
