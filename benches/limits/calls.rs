//! Each way of using a paragraph, with as many spans, objects or questions as the text is long.

use std::hint::black_box;

use aksara::paragraph::{
    Affinity, Block, BlockOptions, Break, BreakKind, Decoration, Ellipsis, Emphasis,
    HangingPunctuation, InlineObject, Motion, Paragraph, ParagraphBuilder, Style, Wrap,
};
use aksara::{Feature, Shaper, Tag};
use anyhow::Result;

use crate::WIDTH;

pub const PROSE: &str = "Official typesetters say سلام عليكم or שלום to AVA, 字 and ภาษาไทย. ";

type Call = fn(&str, &Style) -> Result<()>;

pub const CALLS: [(&str, Call); 12] = [
    ("a ranged feature for each 20 bytes", |text, style| {
        set(Paragraph::builder(text, &with_ranges(text, style)), narrow())
    }),
    ("as many spans too, with a fallback callback", |text, style| {
        let styles = [0, 1].map(|spacing| with_ranges(text, style).with_word_spacing(spacing));
        let spans = steps(text).zip(styles.iter().cycle());
        let builder = spans.fold(Paragraph::builder(text, style), |b, (start, own)| {
            b.with_span(start..text.len(), own)
        });
        set(builder.with_fallback(|_| None), narrow())
    }),
    ("objects and the caller's breaks", |text, style| {
        let object = InlineObject::new(500, 500, 0);
        let builder = text
            .match_indices("AVA")
            .fold(Paragraph::builder(text, style), |b, (at, _)| b.with_object(at..at + 3, object));
        set(
            builder.with_breaks(|breaks| {
                breaks.extend(steps(text).map(|at| Break::new(at, BreakKind::Hyphenated)))
            }),
            narrow(),
        )
    }),
    ("optimal, hyphenated and justified", |text, style| {
        let style = style.clone().with_language("en".parse()?).with_hyphenation(true);
        set(Paragraph::builder(text, &style), narrow().with_wrap(Wrap::Optimal).with_justify(true))
    }),
    ("balanced, in three lines", |text, style| {
        let options =
            BlockOptions::new().with_width(text.len() as i64 * 150).with_wrap(Wrap::Balance);
        set(Paragraph::builder(text, style), options)
    }),
    ("optimal, with a new width for each line", |text, style| {
        let shaper = &mut Shaper::new();
        let mut builder = Paragraph::builder(text, style)
            .build(shaper)?
            .block_builder(&narrow().with_wrap(Wrap::Optimal));
        while builder.push_line(shaper, builder.y() % 997..WIDTH)?.is_some() {}
        Ok(())
    }),
    ("an ellipsis, and the content widths", |text, style| {
        let shaper = &mut Shaper::new();
        let paragraph =
            Paragraph::builder(text, &style.clone().with_letter_spacing(10)).build(shaper)?;
        let widths = paragraph.content_widths(shaper)?;
        Ok(paragraph
            .layout(shaper, &BlockOptions::new().with_width(widths.end() / 2).with_max_lines(1))
            .map(drop)?)
    }),
    ("ruby, emphasis marks and hanging punctuation, justified", |text, style| {
        let hanging = HangingPunctuation::new().with_allow_end(true);
        let style = style.clone().with_emphasis(Emphasis::Usual).with_hanging_punctuation(hanging);
        let bases = text.match_indices('字').map(|(start, base)| start..start + base.len());
        let builder = bases
            .fold(Paragraph::builder(text, &style), |own, base| own.with_ruby(base, "reading"));
        set(builder, narrow().with_justify(true))
    }),
    ("an ellipsis in the middle", |text, style| {
        let options = narrow().with_wrap(Wrap::Truncate).with_ellipsis(Ellipsis::Middle);
        set(Paragraph::builder(text, style), options)
    }),
    ("a grid", |text, style| set(Paragraph::builder(text, style).with_cell_width(600), narrow())),
    ("editing all along one line", |text, style| {
        edit(&block(Paragraph::builder(text, style), BlockOptions::new())?)
    }),
    ("editing all along many", |text, style| {
        edit(&block(Paragraph::builder(text, style), narrow())?)
    }),
];

fn narrow() -> BlockOptions {
    BlockOptions::new().with_width(WIDTH)
}

fn steps(text: &str) -> impl Iterator<Item = usize> {
    (0..text.len()).step_by(20).map(|offset| text.floor_char_boundary(offset))
}

fn with_ranges(text: &str, style: &Style) -> Style {
    let small =
        |start| Feature::new(Tag::new(b"smcp"), 1).with_range(start as u32..start as u32 + 10);
    style.clone().with_features(&Vec::from_iter(steps(text).map(small)))
}

fn block(builder: ParagraphBuilder<'_>, options: BlockOptions) -> Result<Block> {
    let shaper = &mut Shaper::new();
    Ok(builder.build(shaper)?.layout(shaper, &options)?)
}

fn set(builder: ParagraphBuilder<'_>, options: BlockOptions) -> Result<()> {
    block(builder, options).map(drop)
}

fn edit(block: &Block) -> Result<()> {
    for offset in steps(block.paragraph().text()) {
        let cursor = block.cursor(offset, Affinity::After);
        let (area, range) = (block.cursor_rect(cursor), offset..offset + 30);
        black_box((
            block.cursor_at(area.x, area.y),
            block.paragraph().backspace(offset),
            block.paragraph().word_at(offset),
        ));
        black_box(
            [Motion::Left, Motion::WordRight, Motion::Down, Motion::End]
                .map(|motion| block.moved(cursor, motion)),
        );
        black_box((block.selection(range.clone()), block.decoration(range, Decoration::Underline)));
    }
    Ok(())
}
