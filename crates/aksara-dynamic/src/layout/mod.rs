//! Paragraph layout.
//!
//! [`Settings`] reads the caller's arguments, and [`Layout`] or [`Editor`] sets them. Both take and
//! give the caller's own indices and fractional lengths.

mod arguments;
mod cursors;
mod decorations;
mod editor;
mod fallback;
mod floats;
mod frame;
mod indexed;
mod lines;
mod look;
mod plain;
mod reader;
mod settings;
mod style_options;
mod styles;
mod unit;

use std::ops::Range;
use std::sync::Arc;

use aksara::Shaper;
use aksara::paragraph::{Block, Decoration};

pub use self::editor::{Edit, Editor};
pub use self::fallback::Fallback;
use self::frame::Frame;
pub use self::indexed::Indexed;
pub use self::reader::Objects;
pub use self::settings::Settings;
pub(crate) use self::style_options::read_color;
use self::styles::Sheet;
pub(crate) use self::unit::Unit;
use crate::limits::Limit;
use crate::{Error, Input, Output, Result};

/// A block, with all that its answers refer to.
#[derive(Debug)]
pub struct Layout {
    text: Arc<Indexed>,
    sheet: Arc<Sheet>,
    frame: Arc<Frame>,
    block: Block,
}

impl Layout {
    pub fn new(
        mut settings: Settings,
        shaper: &mut Shaper,
        fallback: Option<&mut Fallback<'_>>,
    ) -> Result<Self> {
        let paragraph = settings.build(shaper, fallback)?;
        let Settings { text, sheet, frame, .. } = settings;
        let block = match frame.width.filter(|_| !frame.floats.is_empty()) {
            Some(width) => floats::flow(&paragraph, &frame.block, width, &frame.floats, shaper),
            None => paragraph.layout(shaper, &frame.block),
        };
        let block = block.map_err(|error| text.error(error))?;
        Ok(Self { text: text.into(), sheet: sheet.into(), frame: frame.into(), block })
    }

    pub fn width(&self) -> f64 {
        self.unit().length(self.fine_width())
    }

    pub fn height(&self) -> f64 {
        self.unit().length(self.block.height())
    }

    pub fn lines(&self) -> Result<Output<'_>> {
        lines::describe(self)
    }

    /// The bytes of the text, by which a binding can tell a long call from a short one.
    pub fn text_length(&self) -> usize {
        self.text.text.len()
    }

    /// Answers for the member of a block that has this name. An argument that it lacks is ignored.
    pub fn ask<I: Input>(&self, member: &str, first: &I, second: &I) -> Result<Output<'_>> {
        let (text, block, unit) = (&*self.text, &self.block, self.unit());
        let clicked =
            || Ok(block.cursor_at(unit.long(first.length()?), unit.long(second.length()?)));
        let place = || cursors::read(text, block, unit, first);
        let areas = |decoration: Option<Decoration>| {
            let range = self.checked(text.read_range(first, second)?)?;
            let areas = match decoration {
                Some(decoration) => block.decoration(range, decoration),
                None => block.selection(range),
            };
            Ok(Output::list(areas.into_iter().map(move |area| unit.rect(area))))
        };
        Ok(match member {
            "width" => Output::Number(self.width()),
            "height" => Output::Number(self.height()),
            "text" => Output::text(&text.text),
            "lines" => self.lines()?,
            "missing" => {
                Output::list(block.paragraph().missing().into_iter().map(|own| text.range(own)))
            }
            "rules" => decorations::rules(self)?,
            "backgrounds" => decorations::describe_backgrounds(self)?,
            "to_page" => {
                let [a, b, c, d, x, y] = block.to_page().matrix();
                let matrix = [a, b, c, d, x / unit.steps(), y / unit.steps()];
                matrix.into_iter().map(Output::Number).collect()
            }
            "index_at" => text.index(clicked()?.offset()).into(),
            "cursor_at" => cursors::describe(text, unit, (clicked()?, None)),
            "caret" => unit.rect(block.cursor_rect(place()?.0)),
            "line_at" => block.line_of(place()?.0).into(),
            "move" => cursors::describe(text, unit, cursors::moved(block, place()?, second)?),
            "selection" => areas(None)?,
            "underline" => areas(Some(Decoration::Underline))?,
            "strikeout" => areas(Some(Decoration::Strikeout))?,
            "background" => areas(Some(Decoration::Background))?,
            "word_at" => text.range(block.paragraph().word_at(text.read_offset(first)?)),
            "grapheme_at" => text.range(block.paragraph().grapheme_at(text.read_offset(first)?)),
            "arguments" => arguments::describe(self),
            _ => return Err(Error::of("a block has no such member")),
        })
    }

    /// The least width at which no word is cut, and the least at which no line wraps.
    pub fn content_widths(&self, shaper: &mut Shaper) -> Result<Output<'static>> {
        let widths = self.block.paragraph().content_widths(shaper).map_err(Error::of)?;
        Ok(Output::pair(self.unit().output(*widths.start()), self.unit().output(*widths.end())))
    }

    pub(crate) fn block(&self) -> &Block {
        &self.block
    }

    pub(crate) fn unit(&self) -> Unit {
        self.sheet.unit
    }

    /// The width in layout's steps.
    pub(crate) fn fine_width(&self) -> i64 {
        self.frame.width.unwrap_or(self.block.width())
    }

    /// Refuses a range that has too many lines to describe.
    fn checked(&self, range: Range<usize>) -> Result<Range<usize>> {
        let lines = self.block.lines();
        let first = lines.partition_point(|line| line.range().end <= range.start);
        let selected = lines[first..].iter().take_while(|line| line.range().start < range.end);
        Limit::LINES.check(selected.count()).map(|()| range)
    }

    /// The parts of the text that have one look each, with its number.
    fn stretches(&self) -> impl Iterator<Item = (Range<usize>, usize)> {
        stretches(&self.block)
    }
}

fn stretches(block: &Block) -> impl Iterator<Item = (Range<usize>, usize)> {
    block.paragraph().spans().map(|(range, style)| (range, style.user_value() as usize))
}
