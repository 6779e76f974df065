//! The runs of a paragraph, and how any part of one is shaped.
//!
//! Glyphs are kept in the order of the text, and their clusters count from the item's start.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_shape::internal::{EditGlyph, with_complete_flags};
use once_cell::race::OnceBool;
use smallvec::SmallVec;

use super::atoms::Kind;
use super::bidi::Level;
use super::spans::{Spans, StyleId};
use super::{Orientation, Style, spacing};
use crate::{Direction, Feature, Font, Glyph, Options, Script, ShapeError, Shaper, WordCache};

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
}

impl<'a> Excerpt<'a> {
    /// A part of `text`, whose context ends where `line` does.
    pub fn new(text: &'a str, line: &Range<usize>, part: Range<usize>, level: Level) -> Self {
        let (before, after) = (&text[line.start..part.start], &text[part.end..line.end]);
        Self { before, after, start: part.start, text: &text[part], level }
    }
}

impl Item {
    pub fn direction(&self, level: Level) -> Direction {
        level.direction(self.orientation == Orientation::Upright)
    }

    pub fn shape_whole(
        &self,
        text: &str,
        spans: &Spans,
        shaper: &mut Shaper,
        cache: Option<&mut WordCache>,
    ) -> Result<Vec<Glyph>, ShapeError> {
        let excerpt = Excerpt::new(text, &(0..text.len()), self.range.clone(), self.level);
        let style = spans.style(self.style);
        match (self.kind, cache) {
            (Kind::Text, None) => self.shape(style, excerpt, shaper),
            (Kind::Text, Some(cache)) => {
                let run =
                    cache.shape(shaper, &self.font, excerpt.text, &self.options(style, excerpt))?;
                Ok(self.adopt(style, excerpt, run.glyphs().to_vec()))
            }
            // Its line gives it its width.
            (Kind::Tab, _) => Ok(self.font.glyph(' ').map(Glyph::blank).into_iter().collect()),
            (Kind::HardBreak, _) => Ok(Vec::new()),
        }
    }

    pub fn shape(
        &self,
        style: &Style,
        excerpt: Excerpt<'_>,
        shaper: &mut Shaper,
    ) -> Result<Vec<Glyph>, ShapeError> {
        self.shape_with(style, excerpt, &self.options(style, excerpt), shaper)
    }

    pub fn shape_with(
        &self,
        style: &Style,
        excerpt: Excerpt<'_>,
        options: &Options,
        shaper: &mut Shaper,
    ) -> Result<Vec<Glyph>, ShapeError> {
        let glyphs = shaper.shape_in_batch(&self.font, excerpt.text, options)?;
        Ok(self.adopt(style, excerpt, glyphs))
    }

    /// Brings the shaper's glyphs to the form that items keep.
    fn adopt(&self, style: &Style, excerpt: Excerpt<'_>, mut glyphs: Vec<Glyph>) -> Vec<Glyph> {
        if !excerpt.level.is_forward() {
            glyphs.reverse();
        }
        if style.letter_spacing != 0 {
            spacing::space_letters(
                &mut glyphs,
                excerpt,
                self.direction(excerpt.level),
                style.letter_spacing,
            );
        }
        let shift = (excerpt.start - self.range.start) as u32;
        if shift != 0 {
            glyphs.iter_mut().for_each(|glyph| glyph.set_cluster(glyph.cluster() + shift));
        }
        glyphs
    }

    pub fn options(&self, style: &Style, excerpt: Excerpt<'_>) -> Options {
        self.options_with_offsets(style, excerpt, |offset| offset.saturating_sub(excerpt.start))
    }

    /// `to_local` turns the paragraph's offsets into those of the text that is shaped.
    pub fn options_with_offsets(
        &self,
        style: &Style,
        excerpt: Excerpt<'_>,
        to_local: impl Fn(usize) -> usize,
    ) -> Options {
        let mut options = with_complete_flags(Options::new())
            .with_script(self.script)
            .with_direction(self.direction(excerpt.level))
            .with_context(excerpt.before, excerpt.after)
            .with_start_of_text(excerpt.before.is_empty());
        if let Some(language) = &style.language {
            options = options.with_language(language.clone());
        }
        if style.letter_spacing == 0 && style.features.is_empty() {
            return options;
        }
        let local = |offset: u32| to_local(offset as usize).try_into().unwrap_or(u32::MAX);
        let own = style.features.iter().map(|feature| match feature.range() {
            Range { start: 0, end: u32::MAX } => *feature,
            range => feature.with_range(local(range.start)..local(range.end).min(u32::MAX - 1)),
        });
        let spaced = spacing::NO_LIGATURES.into_iter().filter(|_| style.letter_spacing != 0);
        options.with_features(&spaced.chain(own).collect::<SmallVec<[Feature; 8]>>())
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
