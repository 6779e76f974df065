//! The runs of a paragraph, and how any part of one is shaped.
//!
//! Glyphs are kept in the order of the text, and their clusters count from the item's start. They
//! have no letter spacing, which depends on their neighbours on a line.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_shape::internal::{EditGlyph, with_complete_flags};
use once_cell::race::OnceBool;
use smallvec::SmallVec;

use super::atoms::{Atom, Kind};
use super::bidi::Level;
use super::characters::HYPHENS;
use super::features::EVERYWHERE;
use super::graphemes::units;
use super::spans::StyleId;
use super::{Orientation, Shaped, grid, spacing};
use crate::{Direction, Feature, Font, Glyph, Options, Script, ShapeError, Shaper, Tag, WordCache};

/// No text is this long, and sums with it cannot overflow.
pub(super) const WIDEST: i64 = i64::MAX / 4;

/// A ligature would stand out as a clot among spaced letters.
const NO_LIGATURES: [Feature; 4] = [off(b"liga"), off(b"clig"), off(b"dlig"), off(b"hlig")];

const fn off(tag: &[u8; 4]) -> Feature {
    Feature::new(Tag::new(tag), 0)
}

#[derive(Debug)]
pub(super) struct Item {
    pub range: Range<usize>,
    pub kind: Kind,
    pub style: StyleId,
    pub font: Font,
    pub font_index: usize,
    pub script: Script,
    pub level: Level,
    /// The level of the bidirectional paragraph that it is in.
    pub base: Level,
    pub orientation: Orientation,
    /// How far above the line's baseline it is.
    pub shift: i32,
    pub glyphs: Vec<Glyph>,
    /// Whether it has both marks and letters that normalization splits.
    pub is_delicate: OnceBool,
    pub flags_every_cut: OnceBool,
}

/// Text to shape as part of an item.
#[derive(Clone, Copy, Debug)]
pub(super) struct Excerpt<'a> {
    pub before: &'a str,
    pub text: &'a str,
    pub after: &'a str,
    /// Where `text` starts in the paragraph.
    pub start: usize,
    pub level: Level,
    pub hyphen: Option<Hyphen>,
}

/// What shows after the last letter of a word that goes on in the next line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hyphen {
    pub character: char,
    /// Whether it stands for a soft hyphen. If not, it is part of the cluster before it.
    pub is_in_text: bool,
}

impl<'a> Excerpt<'a> {
    /// A part of `text`, which sees as far as `context` goes.
    pub fn new(text: &'a str, context: &Range<usize>, part: Range<usize>, level: Level) -> Self {
        let (before, after) = (&text[context.start..part.start], &text[part.end..context.end]);
        Self { before, after, start: part.start, text: &text[part], level, hyphen: None }
    }
}

impl Item {
    /// A horizontal item with no glyphs, in the first of its style's fonts.
    pub fn new(range: Range<usize>, atom: &Atom, style: StyleId, font: Font) -> Self {
        let Atom { kind, script, level, base, .. } = *atom;
        let (font_index, shift, glyphs, is_delicate, flags_every_cut) = Default::default();
        let orientation = Orientation::Horizontal;
        Self {
            range,
            kind,
            style,
            font,
            font_index,
            script,
            level,
            base,
            orientation,
            shift,
            glyphs,
            is_delicate,
            flags_every_cut,
        }
    }

    pub fn direction(&self, level: Level) -> Direction {
        level.direction(self.orientation == Orientation::Upright)
    }

    /// What shows if a word of the item is hyphenated.
    pub fn hyphen(&self) -> Option<char> {
        HYPHENS
            .into_iter()
            .find(|&hyphen| self.kind == Kind::Text && self.font.glyph(hyphen).is_some())
    }

    pub fn whole<'a>(&self, paragraph: &'a Shaped) -> Excerpt<'a> {
        Excerpt::new(&paragraph.text, &(0..paragraph.text.len()), self.range.clone(), self.level)
    }

    pub fn shape_whole(
        &self,
        paragraph: &Shaped,
        shaper: &mut Shaper,
        cache: Option<&mut WordCache>,
    ) -> Result<Vec<Glyph>, ShapeError> {
        let excerpt = self.whole(paragraph);
        match (self.kind, cache) {
            (Kind::Text, None) => self.shape(paragraph, excerpt, shaper),
            (Kind::Text, Some(cache)) => {
                let options = self.options(paragraph, excerpt);
                let run = cache.shape(shaper, &self.font, excerpt.text, &options)?;
                Ok(self.adopt(paragraph, excerpt, run.glyphs().to_vec()))
            }
            // Its line gives it its width.
            (Kind::Tab, _) => Ok(self.font.glyph(' ').map(Glyph::blank).into_iter().collect()),
            _ => Ok(Vec::new()),
        }
    }

    pub fn shape(
        &self,
        paragraph: &Shaped,
        excerpt: Excerpt<'_>,
        shaper: &mut Shaper,
    ) -> Result<Vec<Glyph>, ShapeError> {
        self.shape_with(paragraph, excerpt, &self.options(paragraph, excerpt), shaper)
    }

    pub fn shape_with(
        &self,
        paragraph: &Shaped,
        excerpt: Excerpt<'_>,
        options: &Options,
        shaper: &mut Shaper,
    ) -> Result<Vec<Glyph>, ShapeError> {
        let mut shape = |excerpt: Excerpt<'_>| {
            let glyphs = shaper.shape_in_batch(&self.font, excerpt.text, options)?;
            Ok::<_, ShapeError>(self.adopt(paragraph, excerpt, glyphs))
        };
        let Some(Hyphen { character, is_in_text }) = excerpt.hyphen else { return shape(excerpt) };
        let (mut bytes, end) = ([0; 4], excerpt.start + excerpt.text.len());
        let hyphen = &*character.encode_utf8(&mut bytes);
        let mut glyphs = if excerpt.after.is_empty() {
            shape(Excerpt { text: &[excerpt.text, hyphen].concat(), ..excerpt })?
        } else {
            // The last letter joins the next line's first, which the hyphen would hide from it.
            [shape(excerpt)?, shape(Excerpt { text: hyphen, start: end, ..excerpt })?].concat()
        };
        let letters = index_of(&glyphs, end - self.range.start);
        if !is_in_text {
            let last = glyphs[..letters].last().map_or(0, Glyph::cluster);
            glyphs[letters..].iter_mut().for_each(|glyph| glyph.set_cluster(last));
        }
        Ok(glyphs)
    }

    /// Brings the shaper's glyphs to the form that items keep.
    pub fn adopt(
        &self,
        paragraph: &Shaped,
        excerpt: Excerpt<'_>,
        mut glyphs: Vec<Glyph>,
    ) -> Vec<Glyph> {
        if !excerpt.level.is_forward() {
            glyphs.reverse();
        }
        let direction = self.direction(excerpt.level);
        match (paragraph.cell_width, paragraph.spans.style(self.style).word_spacing) {
            (Some(width), _) => grid::snap(&mut glyphs, excerpt.text, direction, width),
            (None, 0) => {}
            (None, amount) => spacing::space_words(&mut glyphs, excerpt.text, direction, amount),
        }
        let shift = (excerpt.start - self.range.start) as u32;
        if shift != 0 {
            glyphs.iter_mut().for_each(|glyph| glyph.set_cluster(glyph.cluster() + shift));
        }
        glyphs
    }

    pub fn options(&self, paragraph: &Shaped, excerpt: Excerpt<'_>) -> Options {
        self.options_with_offsets(paragraph, excerpt, |offset| offset.saturating_sub(excerpt.start))
    }

    /// `to_local` turns the paragraph's offsets into those of the text that is shaped.
    pub fn options_with_offsets(
        &self,
        paragraph: &Shaped,
        excerpt: Excerpt<'_>,
        to_local: impl Fn(usize) -> usize,
    ) -> Options {
        let style = paragraph.spans.style(self.style);
        let mut options = with_complete_flags(Options::new())
            .with_script(self.script)
            .with_direction(self.direction(excerpt.level))
            .with_context(excerpt.before, excerpt.after)
            .with_start_of_text(excerpt.before.is_empty());
        if let Some(language) = &style.language {
            options = options.with_language(language.clone());
        }
        let mut features = SmallVec::<[Feature; 8]>::new();
        match paragraph.cell_width {
            Some(_) => features.push(off(b"kern")),
            None if style.letter_spacing != 0 => features.extend(NO_LIGATURES),
            None => {}
        }
        if let Some(own) = &style.features {
            let local = |offset: u32| to_local(offset as usize).try_into().unwrap_or(u32::MAX);
            let end = excerpt.start + excerpt.text.len() + usize::from(excerpt.hyphen.is_some());
            own.for_range(&(excerpt.start as u32..end as u32), &mut |feature| {
                features.push(match feature.range() {
                    EVERYWHERE => feature,
                    range => {
                        feature.with_range(local(range.start)..local(range.end).min(u32::MAX - 1))
                    }
                });
            });
        }
        if features.is_empty() { options } else { options.with_features(&features) }
    }
}

/// How far a glyph moves the pen along its line.
#[inline]
pub(super) fn advance(glyph: &Glyph) -> i64 {
    // One of the two is zero.
    i64::from(glyph.x_advance()) - i64::from(glyph.y_advance())
}

pub(super) fn total_advance(glyphs: &[Glyph]) -> i64 {
    glyphs.iter().map(advance).sum()
}

/// The index of the first glyph whose cluster is at least `cluster`.
pub(super) fn index_of(glyphs: &[Glyph], cluster: usize) -> usize {
    glyphs.partition_point(|glyph| (glyph.cluster() as usize) < cluster)
}

/// Some text and the indexes of its glyphs.
#[derive(Clone, Debug)]
pub(super) struct Cluster {
    pub text: Range<usize>,
    pub glyphs: Range<usize>,
}

/// The clusters of `glyphs`, whose offsets count from `origin` and whose text stops at `end`.
pub(super) fn clusters(
    glyphs: &[Glyph],
    origin: usize,
    end: usize,
) -> impl Iterator<Item = Cluster> {
    let offset =
        move |index| glyphs.get(index).map_or(end, |g: &Glyph| origin + g.cluster() as usize);
    let groups = glyphs.chunk_by(|a, b| a.cluster() >= b.cluster());
    groups.scan(0, move |next, group| {
        let glyphs = *next..*next + group.len();
        *next = glyphs.end;
        let start = offset(glyphs.start);
        Some(Cluster { text: start..offset(glyphs.end).max(start), glyphs })
    })
}

/// Likewise for the glyphs of `part` of `text`, but with clusters merged where the shaper has cut a
/// grapheme or a number with its sign.
pub(super) fn whole_clusters(
    glyphs: &[Glyph],
    origin: usize,
    part: Range<usize>,
    text: &str,
) -> impl Iterator<Item = Cluster> {
    let (start, end) = (part.start, part.end);
    let mut ends = units(&text[part]).map(move |(end, _)| start + end).peekable();
    let mut first = (start, 0);
    clusters(glyphs, origin, end).filter_map(move |cluster| {
        while ends.next_if(|&end| end < cluster.text.end).is_some() {}
        ends.next_if_eq(&cluster.text.end)?;
        let (offset, index) =
            core::mem::replace(&mut first, (cluster.text.end, cluster.glyphs.end));
        Some(Cluster { text: offset..cluster.text.end, glyphs: index..cluster.glyphs.end })
    })
}
