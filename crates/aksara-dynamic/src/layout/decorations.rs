//! The underlines, strikeouts and backgrounds that a block's spans ask for.

use std::ops::Range;

use aksara::paragraph::{Decoration, Rect};
use aksara::query::Color;

use super::plain::Plain;
use super::{Layout, read_color};
use crate::limits::Limit;
use crate::{Input, Output, Result};

/// An area, and the option that has its colour.
type Fill<'a> = (Rect, Option<&'a Plain>);

impl Layout {
    pub(crate) fn backgrounds(&self) -> Result<Vec<(Rect, Color)>> {
        let fills = self.fills("background", Decoration::Background, "background")?;
        Ok(fills.into_iter().filter_map(|(area, color)| Some((area, rgba(color)?))).collect())
    }

    /// The areas of the text that has the option `name`, each with its value of the option `color`.
    fn fills(&self, name: &str, decoration: Decoration, color: &str) -> Result<Vec<Fill<'_>>> {
        // Neighbours of one colour are joined, so that no seam shows between them.
        let mut parts = Vec::<(Range<usize>, Option<&Plain>)>::new();
        for (range, look) in self.stretches() {
            if self.sheet.get(look, name).is_none_or(|value| *value == Plain::Flag(false)) {
                continue;
            }
            let color = self.sheet.get(look, color);
            match parts.last_mut() {
                Some((last, own)) if last.end == range.start && *own == color => {
                    last.end = range.end
                }
                _ => parts.push((range, color)),
            }
        }
        let mut fills = Vec::new();
        for (range, color) in parts {
            let areas = self.block.decoration(self.checked(range)?, decoration);
            fills.extend(areas.into_iter().map(|area| (area, color)));
            Limit::LINES.check(fills.len())?;
        }
        Ok(fills)
    }
}

pub(super) fn rules(layout: &Layout) -> Result<Output<'_>> {
    let mut fills = layout.fills("underline", Decoration::Underline, "color")?;
    fills.extend(layout.fills("strikeout", Decoration::Strikeout, "color")?);
    Ok(describe(layout, fills))
}

pub(super) fn describe_backgrounds(layout: &Layout) -> Result<Output<'_>> {
    Ok(describe(layout, layout.fills("background", Decoration::Background, "background")?))
}

fn describe<'a>(layout: &'a Layout, fills: Vec<Fill<'a>>) -> Output<'a> {
    Output::list(fills.into_iter().map(|(area, color)| {
        let mut fields = vec![("rect", layout.unit().rect(area))];
        fields.extend(color_fields(color));
        Output::Record("Fill", fields)
    }))
}

/// A colour as it was given, and as numbers.
pub(super) fn color_fields<'a>(color: Option<&Plain>) -> [(&'static str, Output<'a>); 2] {
    [("color", color.and_then(|own| own.text().ok()).into()), ("rgba", rgba(color).into())]
}

fn rgba(color: Option<&Plain>) -> Option<Color> {
    read_color(color?).ok()
}
