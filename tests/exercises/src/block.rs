//! Sets a paragraph as a block, and moves a cursor about in it.

use aksara::Shaper;
use aksara::paragraph::{
    Affinity, Align, Block, BlockOptions, Decoration, Motion, Paragraph, ParagraphError, Wrap,
};

use crate::input::Choices;
use crate::keep;
use crate::paragraph::{look_over, range};

const MOTIONS: [Motion; 8] = [
    Motion::Left,
    Motion::Right,
    Motion::WordLeft,
    Motion::WordRight,
    Motion::Up,
    Motion::Down,
    Motion::Home,
    Motion::End,
];

pub fn set_and_edit(
    paragraph: &Paragraph,
    shaper: &mut Shaper,
    choices: &mut Choices,
) -> Result<(), ParagraphError> {
    let mut options = BlockOptions::new()
        .with_wrap(choices.pick(&[Wrap::Greedy, Wrap::Optimal, Wrap::Balance, Wrap::Truncate]))
        .with_align(choices.pick(&[Align::Start, Align::End, Align::Center]))
        .with_justify(choices.flag())
        .with_indent(choices.integer(0));
    options = choices.maybe(options, |options, c| options.with_max_lines(c.up_to(3)));
    let block = match choices.up_to(7) {
        0 => paragraph.layout(shaper, &options)?,
        1 => line_by_line(paragraph, shaper, &options, choices)?,
        _ => paragraph.layout(shaper, &options.with_width(choices.length(4000)))?,
    };
    let (text, lines) = (paragraph.text(), block.lines());
    for [line, next] in lines.array_windows() {
        assert!(line.range().end == next.range().start || line.is_truncated());
        assert!(line.top() <= line.bottom() && line.bottom() <= next.top());
    }
    lines.last().inspect(|line| look_over(line, text, choices));
    keep((block.width(), block.height(), paragraph.breaks()));
    if choices.rarely() {
        keep(paragraph.content_widths(shaper)?);
    }

    let span = range(text, choices);
    let decoration =
        choices.pick(&[Decoration::Background, Decoration::Underline, Decoration::Strikeout]);
    keep((block.selection(span.clone()), block.decoration(span.clone(), decoration)));
    for part in [Paragraph::backspace, Paragraph::grapheme_at, Paragraph::word_at] {
        keep(&text[part(paragraph, span.end)]);
    }
    let clicked = block.cursor_at(choices.length(2000), choices.length(2000));
    let mut cursor = choices.pick(&[clicked, block.cursor(span.end, Affinity::Before)]);
    for motion in choices.several(8, |choices| choices.pick(&MOTIONS)) {
        cursor = block.moved(cursor, motion);
        assert!(text.is_char_boundary(cursor.offset()));
        keep((block.cursor_rect(cursor), block.line_of(cursor)));
    }
    Ok(())
}

fn line_by_line(
    paragraph: &Paragraph,
    shaper: &mut Shaper,
    options: &BlockOptions,
    choices: &mut Choices,
) -> Result<Block, ParagraphError> {
    let mut builder = paragraph.block_builder(options);
    for _ in 0..choices.up_to(12) {
        builder.push_line(shaper, choices.length(0)..choices.length(4000))?;
        match choices.up_to(5) {
            1 => keep(builder.pop_line()),
            2 => builder.skip(choices.integer(300)),
            _ => {}
        }
    }
    Ok(builder.finish())
}
