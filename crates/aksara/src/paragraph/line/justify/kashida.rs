//! Lengthens cursive words with kashidas. It either inserts tatweels in the text and reshapes it,
//! or inserts the extender glyphs that a JSTF table lists.
//!
//! Each word is lengthened at one join only. Among the joins that the shaper flags as safe, the
//! conventions of Arabic typesetting decide which is best.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

use aksara_shape::internal::{EditGlyph, extenders};
use aksara_unicode::internal::{JoiningType, Properties};
use icu_properties::props::{EnumeratedProperty, JoiningGroup};

use crate::paragraph::analyze::characters::{is_cursive, joins_at};
use crate::paragraph::fonts::Item;
use crate::paragraph::line::{Line, spacing};
use crate::paragraph::shape::Excerpt;
use crate::paragraph::shape::glyphs::{advance, index_of, offset, total_advance, widen};
use crate::{Direction, Glyph, Justification, Options, ShapeError, Shaper};

const TATWEEL: char = '\u{640}';
/// The maximum length of a kashida in ems, if the line has spaces to absorb the rest.
const LONGEST_IN_EMS: i64 = 2;
const MAX_TATWEELS: i64 = 100;
/// Bounds how much longer the text can get. Spaces absorb the rest.
const MAX_TATWEELS_PER_LINE: usize = 1 << 16;
/// A tatweel's width can vary with its context, so it may take several attempts to make a line fit.
const ATTEMPTS: usize = 8;

/// The kinds of join, from least to most suitable for a kashida.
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
    stroke: Stroke,
    most: i64,
    count: usize,
}

/// The glyph that a font's kashidas are made of.
#[derive(Clone, Copy, Debug)]
struct Stroke {
    glyph: Glyph,
    advance: i64,
    /// Whether it is the tatweel's glyph, and not an extender from JSTF.
    is_tatweel: bool,
}

impl Stroke {
    fn of(
        item: &Item,
        direction: Direction,
        shaper: &mut Shaper,
    ) -> Result<Option<Self>, ShapeError> {
        let (font, mut tatweel) = (&item.font, None);
        let mapped = font.glyph(TATWEEL).filter(|_| direction == Direction::RightToLeft);
        if mapped.is_some() {
            // Some fonts map the tatweel to a blank, which their rules replace.
            let glyphs = shaper.shape_in_batch(
                font,
                &[TATWEEL],
                &Options::new().with_script(item.script),
            )?;
            tatweel = glyphs.first().map(|&glyph| Self {
                glyph,
                advance: total_advance(glyphs),
                is_tatweel: true,
            });
        }
        let listed =
            || extenders(font.shaping(), item.script).filter(|_| direction.is_horizontal());
        let is_listed = listed()
            .any(|id| Some(id) == mapped || tatweel.is_some_and(|own| own.glyph.id() == id));
        let mut others = listed().filter(|_| !is_listed).map(|id| {
            let mut glyph = Glyph::blank(id);
            widen(&mut glyph, direction, font.shaping().h_advance(id));
            Self { glyph, advance: advance(&glyph), is_tatweel: false }
        });
        let has_length = |stroke: &Self| stroke.advance > 0;
        Ok(others.find(has_length).or(tatweel.filter(has_length)))
    }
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
    let mut available = width - line.advance;
    for _ in 0..ATTEMPTS {
        let used = distribute(&mut points, available);
        if used == 0 {
            break;
        }
        let mut longer = line.clone();
        for own in points.chunk_by(|a, b| a.piece == b.piece) {
            let glyphs = match own[0].stroke.is_tatweel {
                true => with_tatweels(&line, own, setting, shaper)?,
                false => with_extenders(&line, own),
            };
            longer.pieces[own[0].piece].set_glyphs(glyphs);
        }
        spacing::space_letters(&mut longer, |piece| {
            let own = points.binary_search_by_key(&piece, |point| point.piece);
            own.is_ok_and(|index| points[index].stroke.is_tatweel)
        });
        longer.place();
        if longer.advance <= width {
            if !has_spaces {
                overlap(&mut longer, &points, width);
            }
            return Ok(if longer.advance > line.advance { longer } else { line });
        }
        available = (used - (longer.advance - width)).max(used / 2);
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
    let piece = &line.pieces[index];
    let (item, direction) = (line.item(piece), line.item(piece).direction(piece.level));
    let excerpt = line.excerpt(piece);
    if !excerpt.text.contains(is_cursive) {
        return Ok(());
    }
    let Some(stroke) = Stroke::of(item, direction, shaper)? else { return Ok(()) };
    let size = line.paragraph.style(item).size;
    let longest = if has_spaces { LONGEST_IN_EMS * i64::from(size) } else { i64::MAX };
    let most = (longest / stroke.advance).min(MAX_TATWEELS);
    let options = excerpt.options().with_tatweel_flags(true);
    let mut glyphs = shaper.shape_in_batch(&item.font, excerpt.text, &options)?.to_vec();
    if !direction.is_forward() {
        glyphs.reverse();
    }
    glyphs.dedup_by_key(|glyph| glyph.cluster());
    let safe = glyphs.iter().filter(|glyph| glyph.is_safe_to_insert_tatweel());
    let mut previous = None;
    for offset in safe.map(offset) {
        let Some(rank) = rank(excerpt.text, offset) else { continue };
        let point = Point { piece: index, offset, rank, stroke, most, count: 0 };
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
    use JoiningGroup as Group;
    let is_letter =
        |&(_, c): &(usize, char)| Properties::of(c).joining_type() != JoiningType::Transparent;
    let (head, tail) = joins_at(text, offset).then(|| text.split_at(offset))?;
    let (before, mut ahead) =
        (head.char_indices().rfind(is_letter)?.1, tail.char_indices().filter(is_letter));
    let ((_, after), next) = (ahead.next().filter(|&(at, _)| at == 0)?, ahead.next());
    let next = next.filter(|&(at, _)| joins_at(tail, at)).map(|(_, next)| Group::for_char(next));
    Some(match (Group::for_char(before), Group::for_char(after), next) {
        _ if before == TATWEEL => Rank::AfterTatweel,
        // Their strokes come down on the next letter, and would be left hanging.
        (Group::Lam | Group::Kaf | Group::Gaf, ..) => return None,
        (Group::Seen | Group::Sad, ..) => Rank::AfterSeenOrSad,
        (
            _,
            Group::Beh | Group::Noon | Group::Yeh | Group::FarsiYeh,
            Some(Group::Reh | Group::Yeh | Group::FarsiYeh),
        ) => Rank::BeforeToothAndTail,
        (.., Some(_)) => Rank::Other,
        (
            _,
            Group::TehMarbuta | Group::TehMarbutaGoal | Group::Heh | Group::HehGoal | Group::Dal,
            _,
        ) => Rank::BeforeFinalHehOrDal,
        (_, Group::Alef | Group::Tah | Group::Lam | Group::Kaf | Group::Gaf, _) => {
            Rank::BeforeFinalUpright
        }
        (_, Group::Waw | Group::Ain | Group::Feh | Group::Qaf, _) => Rank::BeforeFinalLoop,
        _ => Rank::BeforeFinal,
    })
}

/// Distributes tatweels among the points in turn, best first. Returns their expected total width.
fn distribute(points: &mut [Point], available: i64) -> i64 {
    let mut order: Vec<_> = points.iter_mut().collect();
    order.sort_by_key(|point| Reverse(point.rank));
    order.iter_mut().for_each(|point| point.count = 0);
    let (mut used, mut dealt) = (0, 0);
    while !order.is_empty() {
        order.retain_mut(|point| {
            let fits = (point.count as i64) < point.most
                && point.stroke.advance <= available - used
                && dealt < MAX_TATWEELS_PER_LINE;
            dealt += usize::from(fits);
            point.count += usize::from(fits);
            used += if fits { point.stroke.advance } else { 0 };
            fits
        });
    }
    used
}

/// Shapes one piece with tatweels at its points. They join the cluster before them.
fn with_tatweels(
    line: &Line,
    points: &[Point],
    setting: Option<Justification>,
    shaper: &mut Shaper,
) -> Result<Vec<Glyph>, ShapeError> {
    let plain = line.excerpt(&line.pieces[points[0].piece]);
    // For each byte of the new text, `sources` has its offset in the old text, and whether it
    // belongs to an inserted tatweel.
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
    sources.push((plain.text.len(), false));
    let excerpt = Excerpt { text: &text, ..plain };
    let to_local = |offset: usize| {
        let offset = offset.saturating_sub(plain.start);
        sources.partition_point(|&(source, is_tatweel)| source + usize::from(!is_tatweel) <= offset)
    };
    let options = excerpt.options_with_offsets(to_local);
    let options = setting.into_iter().fold(options, Options::with_justification);
    let (mut glyphs, mut cluster) = (excerpt.shape_with(&options, shaper)?, 0);
    for glyph in &mut glyphs {
        match sources[(offset(glyph) - plain.start).min(text.len())] {
            (source, false) => cluster = source,
            (_, true) => glyph.mark_inserted(),
        }
        glyph.set_cluster((plain.start + cluster) as u32);
    }
    Ok(glyphs)
}

/// The glyphs of one piece with extenders at its points. They join the cluster before them.
fn with_extenders(line: &Line, points: &[Point]) -> Vec<Glyph> {
    let piece = &line.pieces[points[0].piece];
    let (old, first) = (piece.glyphs(&line.paragraph), piece.range.start);
    let (mut glyphs, mut start) = (Vec::new(), 0);
    for point in points {
        let end = index_of(old, first + point.offset).max(start);
        glyphs.extend_from_slice(&old[start..end]);
        let mut extender = point.stroke.glyph;
        extender.set_cluster(glyphs.last().map_or(first as u32, Glyph::cluster));
        extender.mark_inserted();
        glyphs.extend(core::iter::repeat_n(extender, point.count));
        start = end;
    }
    glyphs.extend_from_slice(&old[start..]);
    glyphs
}

/// Fills the remainder of `width` with one more stroke, which overlaps another.
fn overlap(line: &mut Line, points: &[Point], width: i64) {
    let Some(point) = points.iter().filter(|point| point.count > 0).max_by_key(|point| point.rank)
    else {
        return;
    };
    let (piece, rest) = (&line.pieces[point.piece], width - line.advance);
    let mut glyphs = piece.glyphs(&line.paragraph).to_vec();
    let index = glyphs.iter().position(|glyph| glyph.id() == point.stroke.glyph.id());
    let Some(index) = index.filter(|&index| (1..advance(&glyphs[index])).contains(&rest)) else {
        return;
    };
    let (mut stroke, direction) = (glyphs[index], line.item(piece).direction(piece.level));
    widen(&mut stroke, direction, (rest - advance(&glyphs[index])) as i32);
    stroke.mark_inserted();
    glyphs.insert(index + usize::from(!direction.is_forward()), stroke);
    line.pieces[point.piece].set_glyphs(glyphs);
    line.place();
}
