//! Aligned tab stops.

use aksara::Shaper;
use aksara::paragraph::{Paragraph, ParagraphError, TabAlign, TabStop};

use super::{at_width, block, cuts, even, line, spelling, whole};

fn with_stop(text: &str, position: i32, align: TabAlign) -> Paragraph {
    let stops = [TabStop::new(position, align), 9000.into()];
    Paragraph::builder(text, &super::japanese())
        .with_tab_stops(&stops)
        .build(&mut Shaper::new())
        .unwrap()
}

/// The width of the first tab.
fn tab(text: &str, align: TabAlign) -> i64 {
    let (line, offset) = (whole(&with_stop(text, 3000, align)), text.find('\t').unwrap());
    line.runs().find(|run| run.range().start == offset).unwrap().advance()
}

#[test]
fn the_text_after_a_tab_is_aligned_at_its_stop() {
    let aligns = [
        TabAlign::Start,
        TabAlign::Center,
        TabAlign::End,
        TabAlign::Decimal('.'),
        TabAlign::Decimal(','),
    ];
    assert_eq!(aligns.map(|align| tab("a\t1.11\ta", align)), [2500, 1500, 500, 2000, 500]);
    assert_eq!(aligns.map(|align| tab("א\t1.11 ", align)), [2000, 1000, 250, 500, 250]);
    // Text that is too long for its stop starts right after the tab.
    assert_eq!(tab("a\taaaaaaaa", TabAlign::End), 250);
}

#[test]
fn lines_are_filled_with_their_tabs_aligned() {
    for align in [TabAlign::End, TabAlign::Decimal('.')] {
        assert_eq!(
            cuts(&block(&with_stop("a\taa aa a", 3500, align), &at_width(3500))),
            "a\taa aa |a"
        );
    }
}

#[test]
fn the_tab_size_sets_the_regular_stops() {
    assert_eq!(
        spelling(&line("a\t\tb", &even().with_tab_size(2))),
        "a+500 space+500 space+1000 b+500"
    );
}

#[test]
fn stops_out_of_order_are_an_error() {
    let outcome =
        Paragraph::builder("", &even()).with_tab_stops(&[100, 900, 900]).build(&mut Shaper::new());
    assert_eq!(outcome.unwrap_err(), ParagraphError::InvalidTabStop(900));
}
