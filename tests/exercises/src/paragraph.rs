//! Builds a paragraph, wraps and justifies it, and moves about in its lines.

use std::ops::Range;
use std::sync::LazyLock;

use aksara::paragraph::{
    Affinity, Break, BreakKind, Emphasis, HangingPunctuation, InlineObject, Line, LineBreak,
    OverflowWrap, Paragraph, ParagraphError, RubyPosition, SpacingTrim, Style, TabAlign, TabStop,
    TextOrientation, WordBreak,
};
use aksara::{Font, Script, Shaper};

use crate::input::{Choices, Input};
use crate::settings::DIRECTIONS;
use crate::{eager, few, keep, visit};

/// Sound fonts to mix with the input's: one with baselines, and one that can be justified.
static OTHER_FONTS: LazyLock<[Font; 2]> = LazyLock::new(|| {
    ["query-baselines.font", "paragraph-justification.font"].map(|name| {
        let font = Font::new(test_support::corpus_font(name), 0);
        font.expect("the corpus has sound fonts").with_memory_budget(0)
    })
});

pub fn paragraph(input: &[u8]) {
    let Some(Input { mut choices, text, file }) = Input::parse(input) else { return };
    let Ok(font) = Font::new(file.to_vec(), 0) else { return };
    let font = if choices.flag() { eager(&font) } else { font };
    let font = choices.maybe(font, |font, choices| choices.instance(&font));
    let mut text = String::from_utf16_lossy(&text);
    if choices.byte() >= 0xF8 {
        text = text.repeat(choices.up_to(600 / (text.len() + 1)));
    }
    if choices.rarely() {
        text = text.replace(' ', choices.pick(&["」「", "。字12", "・あ", "\t", "-"]));
    }
    if let Err(ParagraphError::InvalidRange(range)) = lay_out(&font, &text, &mut choices) {
        assert_eq!(text.get(range), None);
    }
}

fn lay_out(font: &Font, text: &str, choices: &mut Choices) -> Result<(), ParagraphError> {
    let shaper = &mut Shaper::new();
    let mut builder = Paragraph::builder(text, &style(font, choices));
    for _ in 0..choices.up_to(2) {
        builder = builder.with_span(range(text, choices), &style(font, choices));
    }
    builder = choices.maybe(builder, |builder, c| builder.with_direction(c.pick(&DIRECTIONS)));
    builder = choices.maybe(builder, |builder, choices| {
        let offered = choices.pick(&[font, &OTHER_FONTS[0], &OTHER_FONTS[1]]);
        builder.with_fallback(move |_| Some(offered.clone()))
    });
    if choices.rarely() {
        let [width, ascent, descent] = [900, 700, 100].map(|usual| choices.integer(usual));
        builder =
            builder.with_object(range(text, choices), InlineObject::new(width, ascent, descent));
    }
    builder = choices.maybe(builder, |builder, choices| {
        let mut positions = choices.several(3, |c| c.integer(3000));
        positions.sort_unstable();
        positions.dedup();
        let aligns = [TabAlign::Start, TabAlign::Center, TabAlign::End, TabAlign::Decimal('.')];
        builder.with_tab_stops(&Vec::from_iter(
            positions.into_iter().map(|own| TabStop::new(own, choices.pick(&aligns))),
        ))
    });
    if choices.rarely() {
        builder =
            builder.with_ruby(range(text, choices), text.get(range(text, choices)).unwrap_or("あ"));
    }
    if choices.rarely() {
        let words = choices.several(3, |choices| range(text, choices));
        builder = builder.with_words(move |_| words.clone()).with_ambiguous_wide(true);
    }
    if choices.rarely() {
        builder = builder.with_cell_width(choices.integer(600));
    }
    if choices.rarely() {
        let kinds = [BreakKind::Optional, BreakKind::Hyphenated, BreakKind::Mandatory];
        let own = choices.several(4, |c| Break::new(range(text, c).end, c.pick(&kinds)));
        builder = builder.with_breaks(|breaks| breaks.extend(own));
    }
    if choices.rarely() {
        builder =
            builder.with_script(choices.pick(&[Script::ARABIC, Script::KHMER, Script::COMMON]));
    }
    let paragraph = builder.build(shaper)?;
    paragraph.missing().into_iter().for_each(|range| keep(&text[range]));

    let usual = choices.pick(&[4000, 1500, 9000, 30_000]);
    let lines = paragraph.wrap(shaper, choices.length(usual))?;
    assert_tiles(lines.iter().map(Line::range), 0..text.len());
    for line in few(lines.iter()) {
        look_over(line, text, choices);
    }
    let line = &lines[choices.up_to(lines.len() - 1)];
    let width = line.advance() + i64::from(choices.word() % 4096) - 600;
    look_over(&line.justified(shaper, choices.length(width))?, text, choices);
    look_over(&paragraph.line(shaper, range(text, choices))?, text, choices);
    crate::block::set_and_edit(font, &paragraph, shaper, choices)
}

pub(crate) fn style(font: &Font, choices: &mut Choices) -> Style {
    let mut fonts = vec![font.clone()];
    if choices.rarely() {
        fonts.insert(choices.up_to(1), OTHER_FONTS[choices.up_to(1)].clone());
    }
    let mut style = Style::new(&fonts, choices.integer(1000));
    style = choices.maybe(style, |style, c| style.with_features(&c.features(font)));
    style = choices.maybe(style, |style, c| style.with_language(c.language()));
    style = choices.maybe(style, |style, c| style.with_letter_spacing(c.integer(50)));
    if choices.rarely() {
        style = style
            .with_line_break(choices.pick(&[
                LineBreak::Strict,
                LineBreak::Normal,
                LineBreak::Loose,
                LineBreak::Anywhere,
            ]))
            .with_word_break(choices.pick(&[
                WordBreak::Normal,
                WordBreak::BreakAll,
                WordBreak::KeepAll,
            ]))
            .with_overflow_wrap(choices.pick(&[
                OverflowWrap::Normal,
                OverflowWrap::BreakWord,
                OverflowWrap::Anywhere,
            ]));
    }
    style = choices
        .maybe(style, |style, c| style.with_word_spacing(c.integer(50)).with_hyphenation(c.flag()));
    style = choices.maybe(style, |style, c| {
        style.with_line_height(c.integer(1400)).with_baseline_shift(c.integer(0))
    });
    style = choices.maybe(style, |style, c| {
        let hanging = HangingPunctuation::new()
            .with_first(c.flag())
            .with_last(c.flag())
            .with_allow_end(c.flag());
        style
            .with_spacing_trim(c.pick(&[
                SpacingTrim::Normal,
                SpacingTrim::SpaceAll,
                SpacingTrim::TrimStart,
            ]))
            .with_autospace(c.flag())
            .with_hanging_punctuation(hanging)
            .with_text_orientation(c.pick(&[
                TextOrientation::Mixed,
                TextOrientation::Upright,
                TextOrientation::Sideways,
            ]))
            .with_combined_digits(c.byte() % 6)
            .with_ruby_position(c.pick(&[RubyPosition::Over, RubyPosition::Under]))
            .with_emphasis(c.pick(&[Emphasis::None, Emphasis::Usual, Emphasis::Mark('\n')]))
            .with_line_gap(c.flag())
            .with_tab_size(c.word())
            .with_hyphenation_limits(c.byte() % 8, c.byte() % 4, c.byte())
    });
    choices.maybe(style, |style, _| style.with_user_value(1).with_underline(true))
}

/// A slice of the text, or now and then a range that is not one.
pub(crate) fn range(text: &str, choices: &mut Choices) -> Range<usize> {
    let [start, end] = [(); 2].map(|()| choices.up_to(text.len()));
    match choices.byte() {
        0xFF => start..usize::MAX,
        0xF8.. => start..end,
        _ => text.floor_char_boundary(start.min(end))..text.floor_char_boundary(start.max(end)),
    }
}

#[track_caller]
fn assert_tiles(parts: impl IntoIterator<Item = Range<usize>>, whole: Range<usize>) {
    let end = parts.into_iter().fold(whole.start, |end, part| {
        assert_eq!(part.start, end);
        part.end
    });
    assert_eq!(end, whole.end);
}

pub(crate) fn look_over(line: &Line, text: &str, choices: &mut Choices) {
    keep((line.advance(), line.direction(), line.is_last(), line.ascent(), line.descent()));
    let mut ranges = Vec::from_iter(line.runs().map(|run| run.range()));
    ranges.sort_by_key(|range| (range.start, range.end));
    assert_tiles(ranges, line.range());
    for run in line.runs().chain(line.annotations()) {
        keep((
            run.object(),
            run.font(),
            run.font_index(),
            run.size(),
            run.script(),
            run.orientation(),
        ));
        keep((run.position(), run.advance(), run.baseline_shift(), run.ascent(), run.descent()));
        visit(
            run.positioned_glyphs()
                .map(|(glyph, origin)| (&text[glyph.range()], glyph.user_value(), origin)),
        );
    }

    let span = range(text, choices);
    let affinity = choices.pick(&[Affinity::Before, Affinity::After]);
    let clicked = line.caret_at(choices.length(line.advance() / 2));
    let carets = line.carets();
    assert!(
        [clicked]
            .into_iter()
            .chain(line.caret(span.end, affinity))
            .all(|caret| carets.contains(&caret))
    );
    for caret in carets {
        assert!((line.range().start..=line.range().end).contains(&caret.offset()));
        assert!(text.is_char_boundary(caret.offset()));
    }
    keep(line.selection(span));
}
