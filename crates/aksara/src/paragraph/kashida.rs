//! Lengthens joined words by putting tatweels in their text and shaping it again.
//!
//! A word is lengthened at one join only: the best, by the customs of Arabic typesetting, of those
//! that the shaper flags as safe.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

use aksara_shape::internal::EditGlyph;
use aksara_unicode::internal::{JoiningType, Properties};

use super::Line;
use super::characters::{joins_backward, joins_forward};
use super::item::{Excerpt, total_advance};
use crate::{Direction, Justification, Options, ShapeError, Shaper};

const TATWEEL: char = '\u{640}';
/// Where spaces can take the rest, a kashida is at most this many ems long.
const LONGEST_IN_EMS: i64 = 2;
const MOST_TATWEELS: i64 = 100;
/// Spaces take the rest, so that a line of many words does not become a far longer text.
const MOST_TATWEELS_IN_LINE: usize = 1 << 16;
/// Fonts vary their tatweels, so a line may take several tries to come out short enough.
const ATTEMPTS: usize = 8;

/// The kinds of join, from the least fit for a kashida to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Other,
    BeforeFinal,
    BeforeFinalLoop,
    BeforeToothAndTail,
    BeforeFinalUpright,
    BeforeFinalHehOrDal,
    AfterSeenOrSad,
    AfterTatweel,
}

#[derive(Clone, Copy, Debug)]
struct Point {
    piece: usize,
    /// From the start of the piece.
    offset: usize,
    rank: Rank,
    tatweel_advance: i64,
    most: i64,
    count: usize,
}

/// The line with as many kashidas as fit in `width`.
pub(super) fn lengthen(
    line: Line,
    pieces: &[usize],
    width: i64,
    has_spaces: bool,
    setting: Option<Justification>,
    shaper: &mut Shaper,
) -> Result<Line, ShapeError> {
    let mut points = Vec::new();
    for &piece in pieces {
        find_points(&line, piece, has_spaces, &mut points, shaper)?;
    }
    let mut room = width.saturating_sub(line.advance);
    for _ in 0..ATTEMPTS {
        let used = share_out(&mut points, room);
        if used == 0 {
            break;
        }
        let mut longer = line.clone();
        for own in points.chunk_by(|a, b| a.piece == b.piece) {
            insert(&mut longer, own, setting, shaper)?;
        }
        longer.place();
        if longer.advance <= width {
            return Ok(if longer.advance > line.advance { longer } else { line });
        }
        room = (used - (longer.advance - width)).max(used / 2);
    }
    Ok(line)
}

/// Adds the best point of each word of a piece.
fn find_points(
    line: &Line,
    index: usize,
    has_spaces: bool,
    points: &mut Vec<Point>,
    shaper: &mut Shaper,
) -> Result<(), ShapeError> {
    let (piece, mut scratch) = (&line.pieces[index], String::new());
    let item = &line.paragraph.items[piece.item];
    if item.direction(piece.level) != Direction::RightToLeft || item.font.glyph(TATWEEL).is_none() {
        return Ok(());
    }
    // Some fonts map the tatweel to a blank, which their rules replace.
    let (font, options) = (&item.font, Options::new().with_script(item.script));
    let tatweel = shaper.shape_in_batch(font, &[TATWEEL], &options)?;
    let tatweel_advance = total_advance(&tatweel);
    if tatweel_advance <= 0 {
        return Ok(());
    }
    let (style, excerpt) =
        (line.paragraph.spans.style(item.style), line.excerpt(piece, &mut scratch));
    let longest = if has_spaces { LONGEST_IN_EMS * i64::from(style.size) } else { i64::MAX };
    let most = (longest / tatweel_advance).min(MOST_TATWEELS);
    let options = item.options(style, excerpt).with_tatweel_flags(true);
    let mut glyphs = shaper.shape_in_batch(font, excerpt.text, &options)?;
    glyphs.dedup_by_key(|glyph| glyph.cluster());
    let safe = glyphs.iter().rev().filter(|glyph| glyph.is_safe_to_insert_tatweel());
    let mut previous = None;
    for offset in safe.map(|glyph| glyph.cluster() as usize) {
        let Some(rank) = rank(excerpt.text, offset) else { continue };
        let point = Point { piece: index, offset, rank, tatweel_advance, most, count: 0 };
        let between =
            previous.replace(offset).and_then(|previous| excerpt.text.get(previous..offset));
        match points
            .last_mut()
            .filter(|_| between.is_some_and(|text| !text.contains(char::is_whitespace)))
        {
            Some(best) if best.rank > rank => {}
            Some(best) => *best = point,
            None => points.push(point),
        }
    }
    Ok(())
}

/// The rank of the join before `offset`, if it may be lengthened.
fn rank(text: &str, offset: usize) -> Option<Rank> {
    let (head, tail) = text.split_at(offset);
    if !joins_forward(head) || !joins_backward(tail) {
        return None;
    }
    let is_letter =
        |&(_, c): &(usize, char)| Properties::of(c).joining_type() != JoiningType::Transparent;
    let (before, mut ahead) =
        (head.char_indices().rfind(is_letter)?.1, tail.char_indices().filter(is_letter));
    let ((_, after), next) = (ahead.next().filter(|&(at, _)| at == 0)?, ahead.next());
    let is_final =
        next.is_none_or(|(at, _)| !(joins_forward(&tail[..at]) && joins_backward(&tail[at..])));
    let is_in = |letters: &str, letter| letters.contains(letter);
    Some(match () {
        () if is_in("لڵڶڷڸ", before) && is_in("اأإآٱ", after) => return None,
        () if before == TATWEEL => Rank::AfterTatweel,
        () if is_in("سشصضښڛڜڝڞ", before) => Rank::AfterSeenOrSad,
        () if !is_final
            && is_in("بتثپنيیئ", after)
            && next.is_some_and(|(_, c)| is_in("رزژيیى", c)) =>
        {
            Rank::BeforeToothAndTail
        }
        () if !is_final => Rank::Other,
        () if is_in("ةهہۀۃدذڈ", after) => Rank::BeforeFinalHehOrDal,
        () if is_in("اأإآطظلكکگ", after) => Rank::BeforeFinalUpright,
        () if is_in("وؤعغفق", after) => Rank::BeforeFinalLoop,
        () => Rank::BeforeFinal,
    })
}

/// Deals tatweels to the points in turn, best first. Returns the room that they should take.
fn share_out(points: &mut [Point], room: i64) -> i64 {
    let mut order: Vec<_> = points.iter_mut().collect();
    order.sort_by_key(|point| Reverse(point.rank));
    order.iter_mut().for_each(|point| point.count = 0);
    let (mut used, mut dealt) = (0, 0);
    while !order.is_empty() {
        order.retain_mut(|point| {
            let fits = (point.count as i64) < point.most
                && point.tatweel_advance <= room - used
                && dealt < MOST_TATWEELS_IN_LINE;
            dealt += usize::from(fits);
            point.count += usize::from(fits);
            used += if fits { point.tatweel_advance } else { 0 };
            fits
        });
    }
    used
}

/// Shapes one piece with tatweels at its points. They join the cluster before them.
fn insert(
    line: &mut Line,
    points: &[Point],
    setting: Option<Justification>,
    shaper: &mut Shaper,
) -> Result<(), ShapeError> {
    let (piece, mut scratch) = (&line.pieces[points[0].piece], String::new());
    let item = &line.paragraph.items[piece.item];
    let (style, plain) =
        (line.paragraph.spans.style(item.style), line.excerpt(piece, &mut scratch));
    // For each byte of the new text, its offset in the old, and whether it is a tatweel's before that.
    let (mut text, mut sources, mut start) = (String::new(), Vec::new(), 0);
    for (end, count) in
        points.iter().map(|point| (point.offset, point.count)).chain([(plain.text.len(), 0)])
    {
        text.push_str(&plain.text[start..end]);
        sources.extend((start..end).map(|source| (source, false)));
        text.extend(core::iter::repeat_n(TATWEEL, count));
        sources.resize(text.len(), (end, true));
        start = end;
    }
    let excerpt = Excerpt { text: &text, ..plain };
    let to_local = |offset: usize| {
        let offset = offset.saturating_sub(plain.start);
        sources.partition_point(|&(source, is_tatweel)| source + usize::from(!is_tatweel) <= offset)
    };
    let options = item.options_with_offsets(style, excerpt, to_local);
    let options = setting.into_iter().fold(options, Options::with_justification);
    let mut glyphs = item.shape_with(style, excerpt, &options, shaper)?;
    let (first, mut cluster) = (plain.start - item.range.start, 0);
    for glyph in &mut glyphs {
        if let (source, false) = sources[glyph.cluster() as usize - first] {
            cluster = source;
        }
        glyph.set_cluster((first + cluster) as u32);
    }
    line.pieces[points[0].piece].set_glyphs(glyphs);
    Ok(())
}
