//! Flows lines around boxes at the sides of a block.

use std::ops::Range;

use aksara::Shaper;
use aksara::paragraph::{Block, BlockLine, BlockOptions, Break, Paragraph, ParagraphError};

use super::Unit;
use crate::{Error, Input, Result};

/// A box that reaches `width` in from one side, between two y's.
#[derive(Clone, Debug)]
pub(super) struct Float {
    is_right: bool,
    width: i64,
    ys: Range<i64>,
}

impl Float {
    pub fn read(given: &impl Input, unit: Unit) -> Result<Self> {
        let (mut is_right, mut top, mut width, mut height) = (false, 0, None, None);
        given.options(&mut |name, value| {
            match name {
                "side" => is_right = value.one_of(&[("left", false), ("right", true)])?,
                "top" => top = unit.read(value)?.into(),
                "width" => width = Some(unit.read_extent(value)?),
                "height" => height = Some(unit.read(value)?),
                _ => return Err(Error::unknown()),
            }
            Ok(())
        })?;
        let size = width.zip(height);
        let (width, height) = size.ok_or_else(|| Error::needs("each a width and a height"))?;
        Ok(Self { is_right, width, ys: top..top + i64::from(height) })
    }
}

/// What floats leave of a width between two y's.
#[derive(PartialEq)]
struct Gap {
    xs: Range<i64>,
    /// Where the first of those floats ends, if there are any.
    opens_at: Option<i64>,
}

impl Gap {
    fn between(floats: &[Float], width: i64, top: i64, bottom: i64) -> Self {
        let mut gap = Self { xs: 0..width, opens_at: None };
        let is_beside = |own: &&Float| {
            !own.ys.is_empty() && own.ys.end > top && own.ys.start < bottom.max(top + 1)
        };
        for float in floats.iter().filter(is_beside) {
            match float.is_right {
                true => gap.xs.end = gap.xs.end.min(width - float.width),
                false => gap.xs.start = gap.xs.start.max(float.width),
            }
            gap.opens_at = Some(gap.opens_at.map_or(float.ys.end, |y| y.min(float.ys.end)));
        }
        gap
    }
}

/// Sets each line in the gap beside the floats. As in CSS, a line moves down past a float if its
/// first word does not fit there.
pub(super) fn flow(
    paragraph: &Paragraph,
    options: &BlockOptions,
    width: i64,
    floats: &[Float],
    shaper: &mut Shaper,
) -> std::result::Result<Block, ParagraphError> {
    let (mut builder, breaks) = (paragraph.block_builder(options), paragraph.breaks());
    let fits = |line: &BlockLine, gap: &Range<i64>| {
        let is_whole = line.is_truncated()
            || line.is_last()
            || breaks.binary_search_by_key(&line.range().end, Break::offset).is_ok();
        is_whole && gap.start < gap.end && line.advance() <= gap.end - gap.start
    };
    // A line's height is known only once it is set, so it may be set again in a narrower gap.
    let mut bottom = 0;
    loop {
        let top = builder.y();
        let gap = Gap::between(floats, width, top, bottom);
        let Some(line) = builder.push_line(shaper, gap.xs.clone())? else { break };
        bottom = bottom.max(line.bottom());
        if Gap::between(floats, width, top, bottom) != gap {
            builder.pop_line();
            continue;
        }
        if let Some(y) = gap.opens_at.filter(|_| !fits(line, &gap.xs)) {
            builder.pop_line();
            builder.skip((y - top).try_into().unwrap_or(i32::MAX));
        }
        bottom = 0;
    }
    Ok(builder.finish())
}
