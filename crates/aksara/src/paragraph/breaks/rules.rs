//! [Unicode's rules for breaking lines](https://www.unicode.org/reports/tr14/), as
//! [CSS](https://www.w3.org/TR/css-text-3/#line-breaking) tailors them.

use alloc::boxed::Box;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::dictionary::{self, needs_dictionary};
use super::segmenter::{self, Rules};
use super::{LineBreak, WordBreak, plain};
use crate::paragraph::characters::{OBJECT, hangs, is_hard_break, is_letter};
use crate::paragraph::graphemes::units;
use crate::paragraph::{Shaped, Style};

/// How many characters [`near`] looks through on either side.
const LONGEST_SEARCH: usize = 200;

/// The offsets of the breaks. Each goes by the style of the character before it.
pub(super) fn offsets(paragraph: &Shaped) -> Vec<usize> {
    let mut kinds = SmallVec::<[Rules; 2]>::new();
    for rules in paragraph.spans.iter().map(|(_, style)| Rules::of(style)) {
        kinds.extend((!kinds.contains(&rules)).then_some(rules));
    }
    if let [only] = kinds[..] {
        return only.offsets(paragraph);
    }
    // The rules look far around a place, so each set of them sees the whole text.
    let own = |rules: Rules| {
        let holds = move |&offset: &usize| Rules::of(paragraph.spans.at(offset - 1)) == rules;
        rules.offsets(paragraph).into_iter().filter(holds)
    };
    kinds.into_iter().flat_map(own).collect()
}

/// Whether every break goes by one of Unicode's sets of rules, so that [`near`] can find it.
pub(in crate::paragraph) fn are_uniform(paragraph: &Shaped) -> bool {
    let rules = Rules::of(paragraph.spans.base());
    let is_alike = |(_, style): (_, &Style)| {
        #[cfg(feature = "hyphenation")]
        if style.hyphenates() {
            return false;
        }
        Rules::of(style) == rules
    };
    rules.line_break != LineBreak::Anywhere
        && paragraph.objects.is_empty()
        && paragraph.spans.iter().all(is_alike)
}

/// The breaks from `offset` on and perhaps some before it, if they can be found from the text nearby.
///
/// No rule looks back past a letter, so the search can start at one. A dictionary reads from one space
/// to the next, and so must start after one.
pub(in crate::paragraph) fn near(
    paragraph: &Shaped,
    offset: usize,
) -> Option<impl Iterator<Item = usize>> {
    let text = &*paragraph.text;
    let mut earlier = text[..offset].char_indices().rev().take(LONGEST_SEARCH);
    let mut start = earlier
        .find(|&(at, c)| {
            at == 0 || is_letter(c) && (!needs_dictionary(c) || text[..at].ends_with(' '))
        })?
        .0;
    let later = text[offset..].chars().take(LONGEST_SEARCH).take_while(|&c| needs_dictionary(c));
    let (style, mut segmented) = (paragraph.spans.base(), None);
    let next = move || {
        let keeps_words = segmented.is_none() && style.word_break != WordBreak::BreakAll;
        if keeps_words && let Some(word) = plain::next_word(text, start) {
            start = word;
            return Some(word);
        }
        let segment = || Box::new(Rules::of(style).after(text, resolved(paragraph), start));
        segmented.get_or_insert_with(segment).next()
    };
    (later.count() < LONGEST_SEARCH).then(|| core::iter::from_fn(next))
}

fn resolved(paragraph: &Shaped) -> &str {
    paragraph
        .resolved
        .get_or_init(|| segmenter::resolve(&paragraph.text).into())
        .as_deref()
        .unwrap_or(&paragraph.text)
}

impl Rules {
    fn of(style: &Style) -> Self {
        let Style { line_break, word_break, .. } = *style;
        Self { line_break, word_break, is_chinese_or_japanese: style.is_chinese_or_japanese() }
    }

    fn offsets(self, paragraph: &Shaped) -> Vec<usize> {
        let Shaped { text, objects, .. } = paragraph;
        if objects.is_empty() {
            return self.segment(text);
        }
        let mut offsets = self.segment(&objects.replace(text, |_| [OBJECT]));
        let (mut ranges, mut removed, mut added) = (objects.ranges().peekable(), 0, 0);
        for offset in &mut offsets {
            while let Some(range) = ranges.next_if(|range| range.start + added < *offset + removed)
            {
                (removed, added) = (removed + range.len(), added + OBJECT.len_utf8());
            }
            *offset = *offset + removed - added;
        }
        offsets
    }

    fn segment(self, text: &str) -> Vec<usize> {
        if self.line_break == LineBreak::Anywhere {
            let may_end = |&end: &usize| {
                text[..end].ends_with(is_hard_break) || !text[end..].starts_with(hangs)
            };
            return units(text).map(|(end, _)| end).filter(may_end).collect();
        }
        self.after(text, segmenter::resolve(text).as_deref().unwrap_or(text), 0).collect()
    }

    /// The breaks after `start`, as if the text began there.
    fn after(self, text: &str, resolved: &str, start: usize) -> impl Iterator<Item = usize> {
        let ends = self.segmenter().segment_str(&resolved[start..]).map(move |end| start + end);
        let ends = ends.filter(move |&end| end > start).scan(start, |start, end| {
            Some(
                dictionary::breaks(text, core::mem::replace(start, end)..end)
                    .into_iter()
                    .chain([end]),
            )
        });
        ends.flatten().filter(|&end| !dictionary::parts_sign_from_word(text, end))
    }
}
