//! A bounded cache of shaped words.
//!
//! Text is cut after the spaces that come before letters, and only under a plan whose rules
//! [stop at spaces](Locality::stops_at_spaces). Each word is shaped with the space
//! before it, so that the script's own rules see what they would in the whole text, and show by
//! the flags if they too reach across.

use alloc::sync::{Arc, Weak};
use alloc::vec::Vec;
use core::hash::BuildHasher;
use core::ops::Range;

use foldhash::fast::FixedState;

use super::locality::Locality;
use crate::api::{
    CodeUnits, EditGlyph, Glyph, Neighbours, Options, Run, ShapeError, most_glyphs,
    with_complete_flags,
};
use crate::buffer::CharFlags;
use crate::engine::Engine;
use crate::face::ShapingFont;
use crate::plan::PlanKey;

/// Longer stretches without a space seldom come twice.
const LONGEST_WORD: usize = 256;
const MOST_SETTINGS: usize = 64;
/// The places in which a word can be. No text can make a search longer.
const WAYS: usize = 4;
/// The table of entries takes up to this part of the memory, and the words' text as much.
const SMALL_SHARE: usize = 8;
const FIRST_BUCKETS: usize = 64;

#[derive(Clone, Copy, Debug, Default)]
struct WordEntry {
    text_start: u32,
    glyph_start: u32,
    glyph_count: u16,
    /// Zero if the entry is free.
    text_length: u16,
    setting: u8,
    place: WordPlace,
}

/// Whether a word is the first of its run, and the last. The options differ there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct WordPlace {
    is_first: bool,
    is_last: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Key<'a> {
    setting: u8,
    place: WordPlace,
    text: &'a [u8],
}

#[derive(Debug)]
pub struct Words {
    limit: usize,
    /// The fonts and options that the words were shaped with. The options have no context.
    settings: Vec<(Weak<ShapingFont>, Options)>,
    buckets: Vec<[WordEntry; WAYS]>,
    count: usize,
    text: Vec<u8>,
    /// In the order of the text, with clusters that count from the word's start.
    glyphs: Vec<Glyph>,
}

impl Words {
    pub fn new(bytes: usize) -> Self {
        let (settings, buckets, text, glyphs) = Default::default();
        Self { limit: bytes.min(u32::MAX as usize), settings, buckets, count: 0, text, glyphs }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub fn clear(&mut self) {
        self.settings.clear();
        self.forget_words();
    }

    fn forget_words(&mut self) {
        self.buckets.fill(Default::default());
        self.text.clear();
        self.glyphs.clear();
        self.count = 0;
    }

    /// Gives what [`Engine::shape`] would. Which flags that misses depends on the rest of the run,
    /// so words have complete ones.
    pub fn shape<'e>(
        &mut self,
        engine: &'e mut Engine,
        font: &Arc<ShapingFont>,
        text: &str,
        options: &Options,
    ) -> Result<Run<'e>, ShapeError> {
        let PlanKey { script, direction, .. } = font.plan_key(CodeUnits::Utf8(text), options);
        let fixed =
            with_complete_flags(options.clone().with_script(script).with_direction(direction));
        let is_eligible = !options.depends_on_place()
            && !CodeUnits::Utf8(text).is_too_long()
            && Locality::of(engine, font, text.into(), &fixed).stops_at_spaces();
        let mut glyphs = Vec::new();
        if !is_eligible || !self.assemble(engine, font, text, &fixed, &mut glyphs)? {
            return engine.shape_counted(font, text.into(), options);
        }
        if !direction.is_forward() {
            glyphs.reverse();
        }
        engine.output.replace(glyphs);
        Ok(Run { glyphs: engine.output.glyphs(), script, direction, end: text.len() as u32 })
    }

    /// Adds the glyphs of each word. Returns whether all of them could be shaped apart.
    fn assemble(
        &mut self,
        engine: &mut Engine,
        font: &Arc<ShapingFont>,
        text: &str,
        options: &Options,
        glyphs: &mut Vec<Glyph>,
    ) -> Result<bool, ShapeError> {
        let setting = self.setting(font, options);
        let (mut start, tally) = (0, engine.tally);
        let most_glyphs = most_glyphs(text.len());
        glyphs.reserve(text.len());
        while start < text.len() {
            let word = start..word_end(text, start, font);
            let place = WordPlace { is_first: start == 0, is_last: word.end == text.len() };
            let has_context = place.is_first && !options.before.as_slice().is_empty()
                || place.is_last && !options.after.as_slice().is_empty();
            let key = Key { setting, place, text: text[word.clone()].as_bytes() };
            let (is_kept, first) = (!has_context && word.len() <= LONGEST_WORD, glyphs.len());
            if let Some(known) = is_kept.then(|| self.get(key)).flatten() {
                glyphs.extend_from_slice(known);
            } else {
                if !shape_word(engine, font, text, word.clone(), options, glyphs)? {
                    return Ok(false);
                }
                engine.tally.check_since(tally)?;
                if is_kept {
                    self.insert(key, &glyphs[first..]);
                }
            }
            if glyphs.len() > most_glyphs {
                return Ok(false);
            }
            glyphs[first..]
                .iter_mut()
                .for_each(|glyph| glyph.set_cluster(glyph.cluster() + start as u32));
            start = word.end;
        }
        Ok(true)
    }

    fn setting(&mut self, font: &Arc<ShapingFont>, options: &Options) -> u8 {
        let options = options.clone().with_context("", "");
        let is_same = |(known, own): &(Weak<_>, Options)| {
            known.as_ptr() == Arc::as_ptr(font) && *own == options
        };
        let index = self.settings.iter().position(is_same).unwrap_or_else(|| {
            if self.settings.len() == MOST_SETTINGS {
                self.clear();
            }
            self.settings.push((Arc::downgrade(font), options));
            self.settings.len() - 1
        });
        index as u8
    }

    fn bucket(&self, key: Key<'_>) -> usize {
        FixedState::default().hash_one(key) as usize & self.buckets.len().wrapping_sub(1)
    }

    fn key(&self, entry: &WordEntry) -> Key<'_> {
        let text = &self.text[entry.text_start as usize..][..entry.text_length.into()];
        Key { setting: entry.setting, place: entry.place, text }
    }

    fn get(&self, key: Key<'_>) -> Option<&[Glyph]> {
        let entry =
            self.buckets.get(self.bucket(key))?.iter().find(|entry| self.key(entry) == key)?;
        Some(&self.glyphs[entry.glyph_start as usize..][..entry.glyph_count.into()])
    }

    /// When the memory is used up, all words are forgotten: the common ones soon come back.
    fn insert(&mut self, key: Key<'_>, glyphs: &[Glyph]) {
        let Ok(glyph_count) = glyphs.len().try_into() else { return };
        let small = self.limit / SMALL_SHARE;
        let wanted = (2 * self.buckets.len()).max(FIRST_BUCKETS);
        if self.count >= self.buckets.len() && wanted * size_of::<[WordEntry; WAYS]>() <= small {
            let old =
                core::mem::replace(&mut self.buckets, alloc::vec![Default::default(); wanted]);
            self.count = 0;
            old.into_iter()
                .flatten()
                .filter(|entry| entry.text_length != 0)
                .for_each(|entry| self.put(entry));
        }
        let has_room = make_room(&mut self.text, key.text.len(), small)
            && make_room(&mut self.glyphs, glyphs.len(), self.limit - 2 * small);
        if !has_room || self.buckets.is_empty() {
            return self.forget_words();
        }
        let (text_start, glyph_start) = (self.text.len() as u32, self.glyphs.len() as u32);
        self.text.extend_from_slice(key.text);
        self.glyphs.extend_from_slice(glyphs);
        let Key { setting, place, text } = key;
        self.put(WordEntry {
            text_start,
            glyph_start,
            glyph_count,
            text_length: text.len() as u16,
            setting,
            place,
        });
    }

    /// A full bucket loses its oldest entry.
    fn put(&mut self, entry: WordEntry) {
        let index = self.bucket(self.key(&entry));
        let bucket = &mut self.buckets[index];
        bucket.rotate_right(1);
        self.count += usize::from(core::mem::replace(&mut bucket[0], entry).text_length == 0);
    }
}

/// Makes room for `more` items, unless the list would take more than `bytes`.
fn make_room<T>(list: &mut Vec<T>, more: usize, bytes: usize) -> bool {
    let (needed, most) = (list.len() + more, bytes / size_of::<T>());
    if (list.capacity() + 1..=most).contains(&needed) {
        list.reserve_exact((2 * needed).min(most) - list.len());
    }
    needed <= most
}

/// Where the next letter after a space is.
fn word_end(text: &str, start: usize, font: &ShapingFont) -> usize {
    let starts_word = |character| {
        let info = font.characters().get(character).info();
        info.general_category().is_letter()
            && !info.is(CharFlags::CONTINUATION | CharFlags::IGNORABLE)
    };
    let spaces = text.as_bytes()[start..].iter().enumerate().filter(|&(_, &byte)| byte == b' ');
    let mut ends = spaces.map(|(index, _)| start + index + 1);
    ends.find(|&end| text[end..].starts_with(starts_word)).unwrap_or(text.len())
}

/// Adds the glyphs of one word, unless they depend on the text before it.
fn shape_word(
    engine: &mut Engine,
    font: &ShapingFont,
    text: &str,
    word: Range<usize>,
    options: &Options,
    glyphs: &mut Vec<Glyph>,
) -> Result<bool, ShapeError> {
    let lead = usize::from(word.start != 0);
    let (mut options, own) = (options.clone(), &text[word.start - lead..word.end]);
    if lead != 0 {
        (options.before, options.starts_text) = (Neighbours::default(), false);
    }
    if word.end != text.len() {
        options.after = Neighbours::default();
    }
    if Locality::of(engine, font, own.into(), &options).depends_on_far_marks(own) {
        return Ok(false);
    }
    let is_forward = engine.shape_counted(font, own.into(), &options)?.direction.is_forward();
    if engine.is_entangled() {
        return Ok(false);
    }
    let count = engine.output.glyphs().len();
    let mut shaped = (0..count)
        .map(|index| engine.output.glyphs()[if is_forward { index } else { count - 1 - index }]);
    if lead != 0 && shaped.next().is_none_or(|space| space.cluster() != 0) {
        return Ok(false);
    }
    let is_apart =
        |glyph: Glyph| glyph.cluster() > 1 || glyph.cluster() == 1 && !glyph.is_unsafe_to_break();
    if lead != 0 && !shaped.clone().all(is_apart) {
        return Ok(false);
    }
    glyphs.extend(shaped.map(|mut glyph| {
        glyph.set_cluster(glyph.cluster() - lead as u32);
        glyph
    }));
    Ok(true)
}
