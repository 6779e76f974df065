//! Justifies a line by growing or shrinking the gaps between its clusters.

use alloc::vec::Vec;

use aksara_unicode::internal::Properties;

use crate::Script;
use crate::paragraph::analyze::characters::{is_clustered, separates_words};
use crate::paragraph::analyze::punctuation::{is_closing, is_divider, is_opening};
use crate::paragraph::line::Line;
use crate::paragraph::line::spacing::{self, Unit, can_separate};
use crate::query::Baseline;

/// The limits on how far a gap grows or shrinks, in twentieths of an em.
const EAST_ASIAN_STRETCH: i64 = 20;
const CLUSTER_STRETCH: i64 = 10;
const LETTER_STRETCH: i64 = 5;
const LETTER_SHRINK: i64 = 1;
/// Separates the syllables of Tibetan.
const TSHEG: char = '\u{F0B}';

/// The gap after a unit, and how much it may grow or shrink.
#[derive(Clone, Copy, Debug)]
struct Gap {
    unit: Unit,
    stretch: i64,
    shrink: i64,
}

#[derive(Debug, Default)]
pub(super) struct Gaps {
    spaces: Vec<Gap>,
    /// The gaps in scripts that use no spaces. They grow along with the spaces, up to their limit.
    unspaced: Vec<Gap>,
    /// The gaps between other letters, used only if there are no other gaps.
    letters: Vec<Gap>,
}

impl Gaps {
    /// The gaps of the text from `start` on.
    pub fn of(line: &Line, start: usize) -> Self {
        let (mut units, mut gaps) = (spacing::units(line), Self::default());
        units.retain(|unit| unit.start >= start);
        let rubies = &line.paragraph.source.rubies;
        let ruby_of = |unit: &Unit| rubies.at(unit.start);
        // Where the direction changes, a space can be the last unit.
        let spaces =
            units.iter().filter(|unit| separates_words(unit.first) && ruby_of(unit).is_none());
        gaps.spaces.extend(spaces.map(|&unit| Gap {
            unit,
            stretch: i64::MAX,
            shrink: unit.width.max(0) / 2,
        }));
        for &[unit, next] in units.array_windows().filter(|[unit, _]| !separates_words(unit.first))
        {
            let em = i64::from(line.item(&line.pieces[unit.piece]).font.scale().0).abs();
            let gap = |twentieths| Gap {
                unit,
                stretch: em * twentieths / 20,
                shrink: em * LETTER_SHRINK / 20,
            };
            let (characters, script) = ([unit.first, next.first], |c| Properties::of(c).script());
            if ruby_of(&unit).is_some_and(|own| Some(own) == ruby_of(&next)) {
            } else if characters.into_iter().any(is_east_asian) {
                // JLREQ adds no space beside punctuation. The outer side of a mark is used only as
                // a last resort.
                if !characters.into_iter().any(forbids_adjacent_gaps) {
                    gaps.unspaced.push(gap(EAST_ASIAN_STRETCH));
                } else if !is_opening(unit.first)
                    && (is_opening(next.first) || !forbids_adjacent_gaps(next.first))
                {
                    gaps.letters.push(gap(EAST_ASIAN_STRETCH));
                }
            } else if is_doubled(characters)
                || separates_words(next.first)
                || !can_separate(&unit, &next)
            {
            } else if unit.first == TSHEG || characters.map(script).into_iter().any(is_clustered) {
                gaps.unspaced.push(gap(CLUSTER_STRETCH));
            } else if !characters.map(script).into_iter().all(has_headline) {
                gaps.letters.push(gap(LETTER_STRETCH));
            }
        }
        gaps
    }

    /// Adjusts these gaps to bring `line` as close to `width` as possible.
    pub fn fill(self, line: &mut Line, width: i64) {
        let Self { mut spaces, mut unspaced, mut letters } = self;
        let lack = width - line.advance;
        let limit = |gap: &Gap| if lack < 0 { gap.shrink } else { gap.stretch };
        let gaps = match (spaces.is_empty(), unspaced.is_empty()) {
            (false, _) if lack < 0 => &mut spaces,
            (true, true) => &mut letters,
            _ => {
                spaces.append(&mut unspaced);
                &mut spaces
            }
        };
        let mut rest = lack.abs();
        // If spreading the letters cannot fill the line, it only makes it harder to read.
        if lack > 0 && gaps.iter().map(limit).fold(0, i64::saturating_add) < rest {
            return;
        }
        // Handle the gaps with the lowest limits first, so that the others can absorb the
        // remainder.
        gaps.sort_by_key(limit);
        let shares = gaps.iter().zip((1..=gaps.len() as i64).rev()).map(|(gap, count)| {
            let share = (rest / count).min(limit(gap));
            rest -= share;
            (gap.unit, share * lack.signum())
        });
        spacing::add_space(line, shares);
        line.place();
    }
}

/// Whether two characters are drawn as one long dash or ellipsis.
fn is_doubled([first, second]: [char; 2]) -> bool {
    first == second && matches!(first, '—' | '―' | '…' | '‥')
}

fn forbids_adjacent_gaps(character: char) -> bool {
    is_opening(character)
        || is_closing(character)
        || is_divider(character)
        || matches!(character, '！' | '？' | '〜' | '゠' | ',' | '.' | '!' | '?' | ':' | ';')
}

/// Korean has spaces between its words, and stretches those.
fn is_east_asian(character: char) -> bool {
    matches!(character, '\u{3000}'..='\u{30FF}' | '\u{FF01}'..='\u{FF9F}')
        || matches!(
            Properties::of(character).script(),
            Script::HAN | Script::HIRAGANA | Script::KATAKANA | Script::BOPOMOFO | Script::YI
        )
}

/// Whether the letters of a script hang from a line, which a gap would cut.
fn has_headline(script: Script) -> bool {
    Baseline::usual(script) == Baseline::HANGING
}
