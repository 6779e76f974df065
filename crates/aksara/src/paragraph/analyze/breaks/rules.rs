//! [Unicode's rules for breaking lines](https://www.unicode.org/reports/tr14/), as
//! [CSS](https://www.w3.org/TR/css-text-3/#line-breaking) tailors them.

use core::ops::Range;

use icu_properties::props::{self, BinaryProperty, EnumeratedProperty, TerminalPunctuation};
use smallvec::SmallVec;

#[cfg(feature = "dictionaries")]
use super::dictionary::breaks as word_breaks;
use super::plain;
use super::segmenter::{self, Rules};
use crate::paragraph::analyze::characters::{OBJECT, hangs, is_hard_break};
use crate::paragraph::analyze::graphemes::units;
use crate::paragraph::style::{LineBreak, Source, WordBreak};

type Offsets = SmallVec<[usize; 4]>;

/// Returns the offsets of the breaks in some segments. The style of the character before a break
/// decides its rules.
pub(super) fn offsets(source: &Source, part: &Range<usize>) -> Offsets {
    let mut kinds = SmallVec::<[Rules; 2]>::new();
    for rules in source.spans.within(part).iter().map(|&(_, id)| Rules::of(source.spans.style(id)))
    {
        kinds.extend((!kinds.contains(&rules)).then_some(rules));
    }
    if let [only] = kinds[..] {
        return offsets_by(only, source, part.clone());
    }
    // The rules need context, so each distinct set of rules is run over the whole range.
    let own = |rules: Rules| {
        let holds = move |&offset: &usize| Rules::of(source.spans.at(offset - 1)) == rules;
        offsets_by(rules, source, part.clone()).into_iter().filter(holds)
    };
    kinds.into_iter().flat_map(own).collect()
}

fn offsets_by(rules: Rules, source: &Source, Range { mut start, end }: Range<usize>) -> Offsets {
    let (text, objects) = (&*source.text, source.objects.within(&(start..end)));
    let mut offsets = Offsets::new();
    let keeps_words =
        rules.word_break != WordBreak::BreakAll && rules.line_break != LineBreak::Anywhere;
    while keeps_words
        && objects.is_empty()
        && start < end
        && let Some(next) = plain::next_word(text, start).filter(|&next| next <= end)
    {
        offsets.push(next);
        start = next;
    }
    if start == end {
        return offsets;
    }
    // Whether there is a break at the end depends on the letter after it.
    let is_hard = text[..end].ends_with(is_hard_break);
    let seen = start..if is_hard { end } else { text.ceil_char_boundary(end + 1) };
    let replaced =
        (!objects.is_empty()).then(|| source.objects.replace(text, seen.clone(), |_| [OBJECT]));
    let (mut objects, mut removed, mut added) = (objects.iter().peekable(), 0, 0);
    segment(rules, replaced.as_deref().unwrap_or(&text[seen]), |offset| {
        let offset = start + offset;
        while let Some(object) = objects.next_if(|own| own.range.start + added < offset + removed) {
            (removed, added) = (removed + object.range.len(), added + OBJECT.len_utf8());
        }
        offsets.extend(Some(offset + removed - added).filter(|&offset| offset <= end));
    });
    offsets
}

fn segment(rules: Rules, text: &str, mut take: impl FnMut(usize)) {
    if rules.line_break == LineBreak::Anywhere {
        let may_end =
            |&end: &usize| text[..end].ends_with(is_hard_break) || !text[end..].starts_with(hangs);
        return units(text).map(|(end, _)| end).filter(may_end).for_each(take);
    }
    let (resolved, mut start) = (segmenter::resolve(text), 0);
    for end in rules.segmenter().segment_str(resolved.as_deref().unwrap_or(text)).skip(1) {
        let inner = resolved.as_ref().map(|_| word_breaks(text, start..end));
        let ends = inner.into_iter().flatten().chain([end]);
        ends.filter(|&end| !strands_trailing_sign(text, end)).for_each(&mut take);
        start = end;
    }
}

#[cfg(not(feature = "dictionaries"))]
fn word_breaks(_: &str, _: Range<usize>) -> [usize; 0] {
    []
}

/// Whether a break here would start a line with a repetition mark, a danda or another script's full
/// stop. Writers often put a space before these.
#[inline]
fn strands_trailing_sign(text: &str, offset: usize) -> bool {
    let (before, after) = text.split_at(offset);
    // Unicode's rules protect Western punctuation, but treat these as hyphens or letters.
    let ends_sentence = |character| {
        character >= '।'
            && TerminalPunctuation::for_char(character)
            && matches!(
                props::LineBreak::for_char(character),
                props::LineBreak::BreakAfter | props::LineBreak::Alphabetic
            )
    };
    (after.starts_with(['ๆ', 'ໆ', 'ៗ'])
        || before.ends_with(' ') && after.starts_with(ends_sentence))
        && !before.ends_with(|c| c == '\u{200B}' || is_hard_break(c))
}
