//! Inline objects.

use std::ops::Range;

use aksara::Shaper;
use aksara::paragraph::{InlineObject, Paragraph, ParagraphError};

use super::{at_width, block, cuts, even, whole};

fn with_objects(
    text: &str,
    ranges: &[Range<usize>],
    width: i32,
) -> Result<Paragraph, ParagraphError> {
    let object = InlineObject::new(width, 1500, 100);
    let builder = ranges.iter().fold(Paragraph::builder(text, &even()), |builder, range| {
        builder.with_object(range.clone(), object)
    });
    builder.build(&mut Shaper::new())
}

#[test]
fn an_object_goes_the_way_of_the_text_around_it() {
    let paragraph = with_objects("א[b\n]א\u{FFFC}a", &[8..11, 2..6], 700).unwrap();
    let line = whole(&paragraph);
    let runs = Vec::from_iter(
        line.runs().map(|run| (run.range(), run.object(), run.position(), run.glyphs().len())),
    );
    assert_eq!(
        runs,
        [
            (11..12, None, 0, 1),
            (8..11, Some(0), 500, 0),
            (6..8, None, 1200, 1),
            (2..6, Some(1), 1700, 0),
            (0..2, None, 2400, 1)
        ]
    );
    assert_eq!((paragraph.text(), paragraph.missing()), ("א[b\n]א\u{FFFC}a", vec![]));
    assert!(line.carets().iter().all(|caret| !(3..6).contains(&caret.offset())));
    assert_eq!((paragraph.backspace(6), paragraph.grapheme_at(2)), (2..6, 2..6));
}

#[test]
fn lines_break_around_an_object_and_grow_for_it() {
    let paragraph = with_objects("aa#aa(the rest)。", &[2..3, 5..15], 1200).unwrap();
    let block = block(&paragraph, &at_width(2000));
    assert_eq!(cuts(&block), "aa|#|aa|(the rest)。");
    assert_eq!(Vec::from_iter(block.lines().iter().map(|line| line.y())), [800, 2500, 3500, 5200]);
    assert_eq!(cuts(&super::block(&paragraph, &at_width(0))), "a|a|#|a|a|(the rest)|。");
}

#[test]
fn a_word_starts_after_an_object() {
    let paragraph = with_objects("a\u{80}\u{2DFF}", &[0..1, 1..3], 1).unwrap();
    assert_eq!([paragraph.word_at(2), paragraph.word_at(3)], [1..3, 3..6]);
}

#[test]
fn bad_objects_are_errors() {
    for ranges in [[0..1, 1..1], [0..1, 1..2], [0..1, 2..4], [0..4, 1..4], [0..1, 4..9]] {
        let error = with_objects("aa\u{301}a", &ranges, 1).unwrap_err();
        assert_eq!(error, ParagraphError::InvalidObject(ranges[1].clone()));
    }
    assert_eq!(
        with_objects("aa", &[0..1, 1..2], -1).unwrap_err(),
        ParagraphError::InvalidObject(0..1)
    );
}
