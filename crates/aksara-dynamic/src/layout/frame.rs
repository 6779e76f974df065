//! The options that belong to the whole text: those of its paragraph and of its block.

use aksara::paragraph::{Align, BlockOptions, Ellipsis, ParagraphBuilder, TabAlign, TabStop, Wrap};
use aksara::{Direction, Script};

use super::Unit;
use super::floats::Float;
use super::look::Look;
use super::plain::Plain;
use crate::limits::Limit;
use crate::{Error, Input, Result};

/// The options that need no new shaping when they change.
pub(super) const BLOCK_OPTIONS: [&str; 7] =
    ["width", "wrap", "ellipsis", "align", "justify", "indent", "max_lines"];
pub(super) const OTHER_OPTIONS: [&str; 6] =
    ["direction", "script", "tab_stops", "cell_width", "ambiguous_wide", "floats"];

const WRAPS: [(&str, Wrap); 4] = [
    ("greedy", Wrap::Greedy),
    ("optimal", Wrap::Optimal),
    ("balance", Wrap::Balance),
    ("truncate", Wrap::Truncate),
];
const ELLIPSES: [(&str, Ellipsis); 3] =
    [("start", Ellipsis::Start), ("middle", Ellipsis::Middle), ("end", Ellipsis::End)];
const ALIGNS: [(&str, Align); 5] = [
    ("start", Align::Start),
    ("end", Align::End),
    ("center", Align::Center),
    ("left", Align::Left),
    ("right", Align::Right),
];
const TAB_ALIGNS: [(&str, TabAlign); 4] = [
    ("start", TabAlign::Start),
    ("center", TabAlign::Center),
    ("end", TabAlign::End),
    ("decimal", TabAlign::Decimal('.')),
];

#[derive(Clone, Debug, Default)]
pub(super) struct Frame {
    /// The options as they were given.
    pub given: Look,
    pub block: BlockOptions,
    pub width: Option<i64>,
    pub floats: Vec<Float>,
    direction: Option<Direction>,
    script: Option<Script>,
    tab_stops: Vec<TabStop>,
    cell_width: Option<i32>,
    is_ambiguous_wide: bool,
}

impl Frame {
    pub fn set(&mut self, name: &str, value: Plain, unit: Unit) -> Result<()> {
        let block = self.block.clone();
        match name {
            "width" => self.block = block.with_width(*self.width.insert(unit.read_extent(&value)?)),
            "wrap" => self.block = block.with_wrap(value.one_of(&WRAPS)?),
            "ellipsis" => self.block = block.with_ellipsis(value.one_of(&ELLIPSES)?),
            "align" => self.block = block.with_align(value.one_of(&ALIGNS)?),
            "justify" => self.block = block.with_justify(value.flag()?),
            "indent" => self.block = block.with_indent(unit.read(&value)?),
            "max_lines" => self.block = block.with_max_lines(value.whole()?),
            "direction" => self.direction = Some(value.parsed()?),
            "script" => self.script = Some(value.parsed()?),
            "tab_stops" => self.tab_stops = value.list(|stop| tab_stop(stop, unit))?,
            "cell_width" => self.cell_width = Some(unit.read(&value)?),
            "ambiguous_wide" => self.is_ambiguous_wide = value.flag()?,
            "floats" => {
                self.floats = value.list(|float| Float::read(float, unit))?;
                Limit::FLOATS.check(self.floats.len())?;
            }
            _ => return Err(Error::unknown()),
        }
        self.given.set(name.into(), value);
        Ok(())
    }

    pub fn configure<'a>(&self, builder: ParagraphBuilder<'a>) -> ParagraphBuilder<'a> {
        let builder =
            builder.with_tab_stops(&self.tab_stops).with_ambiguous_wide(self.is_ambiguous_wide);
        let builder = self.direction.into_iter().fold(builder, ParagraphBuilder::with_direction);
        let builder = self.script.into_iter().fold(builder, ParagraphBuilder::with_script);
        self.cell_width.into_iter().fold(builder, ParagraphBuilder::with_cell_width)
    }
}

fn tab_stop(given: &Plain, unit: Unit) -> Result<TabStop> {
    if !matches!(given, Plain::Map(_) | Plain::List(_)) {
        return unit.read(given).map(TabStop::from);
    }
    let (mut position, mut align, mut sign) = (None, TabAlign::Start, '.');
    given.options(&mut |name, value| {
        match name {
            "position" => position = Some(unit.read(value)?),
            "align" => align = value.one_of(&TAB_ALIGNS)?,
            "sign" => sign = value.character()?,
            _ => return Err(Error::unknown()),
        }
        Ok(())
    })?;
    let align = if matches!(align, TabAlign::Decimal(_)) { TabAlign::Decimal(sign) } else { align };
    Ok(TabStop::new(position.ok_or_else(|| Error::needs("each stop a position"))?, align))
}
