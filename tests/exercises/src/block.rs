//! Sets a paragraph as a block, and moves a cursor about in it.

use aksara::paragraph::{
    Affinity, Align, Block, BlockOptions, Decoration, Edit, Editor, Ellipsis, InlineObject, Motion,
    Paragraph, ParagraphError, Wrap,
};
use aksara::{Font, Shaper};

use crate::input::Choices;
use crate::paragraph::{look_over, range, style};
use crate::{keep, visit};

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
    font: &Font,
    paragraph: &Paragraph,
    shaper: &mut Shaper,
    choices: &mut Choices,
) -> Result<(), ParagraphError> {
    let mut options = BlockOptions::new()
        .with_wrap(choices.pick(&[Wrap::Greedy, Wrap::Optimal, Wrap::Balance, Wrap::Truncate]))
        .with_align(choices.pick(&[
            Align::Start,
            Align::End,
            Align::Center,
            Align::Left,
            Align::Right,
        ]))
        .with_ellipsis(choices.pick(&[Ellipsis::End, Ellipsis::Start, Ellipsis::Middle]))
        .with_justify(choices.flag())
        .with_indent(choices.integer(0));
    options = choices.maybe(options, |options, c| options.with_max_lines(c.up_to(3)));
    let block = match choices.up_to(7) {
        0 => paragraph.layout(shaper, &options)?,
        1 => line_by_line(paragraph, shaper, &options, choices)?,
        _ => {
            options = options.with_width(choices.length(4000));
            paragraph.layout(shaper, &options)?
        }
    };
    let (text, lines) = (paragraph.text(), block.lines());
    for [line, next] in lines.array_windows() {
        assert!(line.range().end == next.range().start || line.is_truncated());
        assert!(line.top() <= line.bottom() && line.bottom() <= next.top());
    }
    lines.last().inspect(|line| look_over(line, text, choices));
    keep((block.width(), block.height(), paragraph.breaks(), block.rules()));
    keep(block.rules_within(paragraph.text().len() / 2..7));
    visit(block.glyphs().map(|glyph| glyph.transform().then(block.to_page().inverse())));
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
    if choices.flag() {
        edit(Editor::new(shaper, paragraph.clone(), &options)?, font, shaper, choices);
    }
    Ok(())
}

fn edit(mut editor: Editor, font: &Font, shaper: &mut Shaper, choices: &mut Choices) {
    let first = editor.text().to_owned();
    for _ in 0..choices.up_to(4) {
        let (span, style) = (range(editor.text(), choices), style(font, choices));
        let new = first.get(range(&first, choices)).unwrap_or("\n");
        editor.select(span.start, span.end);
        editor.extend(choices.pick(&MOTIONS));
        let edit = match choices.up_to(8) {
            0 => Edit::Replace(span, new),
            1 => Edit::Restyle(span, &style),
            2 => Edit::Compose(new, range(new, choices)),
            3 => Edit::InsertObject(InlineObject::new(choices.integer(900), 700, 100)),
            4 => Edit::Backspace,
            5 => Edit::DeleteWord,
            6 => Edit::Annotate(span, new),
            _ => Edit::Insert(new),
        };
        keep(editor.apply(shaper, edit));
        keep((&editor.text()[editor.selection()], editor.input_area()));
        editor.block().lines().last().inspect(|line| look_over(line, editor.text(), choices));
    }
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
