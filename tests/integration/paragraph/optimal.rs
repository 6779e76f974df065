//! Breaking that looks at the whole paragraph.

use aksara::Shaper;
use aksara::paragraph::{Block, Break, Paragraph, Style, Wrap};
use test_support::prose::{passage, passages};

use super::{at_width, block, cuts, dejavu, even, paragraph, random_text, real_fonts, style};
use crate::built_font;

fn raggedness(block: &Block) -> i64 {
    block
        .lines()
        .iter()
        .filter(|line| !line.is_last())
        .map(|line| (block.width() - line.advance()).pow(2))
        .sum()
}

/// Makes every line that could be, and so knows their true lengths.
fn least_raggedness(paragraph: &Paragraph, width: i64) -> Option<i64> {
    let offsets =
        Vec::from_iter([0].into_iter().chain(paragraph.breaks().iter().map(Break::offset)));
    let (mut costs, shaper) = (vec![Some(0)], &mut Shaper::new());
    for &end in &offsets[1..] {
        let ways = offsets.iter().zip(&costs).rev().take(40).filter_map(|(&start, &cost)| {
            let line = paragraph.line(shaper, start..end).unwrap();
            let own = if line.is_last() { 0 } else { (width - line.advance()).pow(2) };
            cost.filter(|_| line.advance() <= width).map(|cost| cost + own)
        });
        costs.push(ways.min());
    }
    costs.pop().flatten()
}

#[test]
fn optimal_lines_are_evener_than_greedy_ones() {
    let paragraph = paragraph("aaa bb aa bbbbb", &even());
    let lines = |wrap| cuts(&block(&paragraph, &at_width(3000).with_wrap(wrap)));
    assert_eq!(
        [lines(Wrap::Greedy), lines(Wrap::Optimal)],
        ["aaa bb |aa |bbbbb", "aaa |bb aa |bbbbb"]
    );
}

#[test]
fn no_choice_of_breaks_is_less_ragged() {
    // Kerning and a ligature reach across its breaks.
    let tangled = style(&[built_font(
        "glyphs space=0020 a b han=5B57 zi=5B50\nglyphs pair advance:600\nfeature liga l\nfeature kern k\n\
         gsub l ligature\n  han zi -> pair\ngpos k pair\n  a space -> ax=-170\n  space b -> ax=90 / ax=130\n  zi han -> ax=-210",
    )]);
    let mut random = fastrand::Rng::with_seed(0);
    for round in 0..150 {
        let fragments =
            if round % 2 == 0 { ["a ", "ba ", "bab ", "b "] } else { ["字", "子", "字", "子"] };
        let text = String::from_iter((0..40).map(|_| fragments[random.usize(..4)]));
        let (paragraph, width) = (paragraph(&text, &tangled), random.i64(3000..6000));
        let optimal = block(&paragraph, &at_width(width).with_wrap(Wrap::Optimal));
        assert_eq!(
            Some(raggedness(&optimal)),
            least_raggedness(&paragraph, width),
            "{text:?} at {width}"
        );
    }
    let paragraph = paragraph(&passage("english").text.replace('\u{AD}', ""), &style(&[dejavu()]));
    for width in (8000..30_000).step_by(1700) {
        let optimal = block(&paragraph, &at_width(width).with_wrap(Wrap::Optimal));
        assert_eq!(Some(raggedness(&optimal)), least_raggedness(&paragraph, width));
    }
}

#[test]
fn a_hyphen_is_used_only_where_it_saves_much() {
    let lines = |text, width| {
        cuts(&block(&paragraph(text, &even()), &at_width(width).with_wrap(Wrap::Optimal)))
    };
    assert_eq!(lines("aa bbbbbbb\u{AD}bbb", 5500), "aa bbbbbbb\u{AD}|bbb");
    assert_eq!(lines("aaaaaaaa b\u{AD}bb aaaaaa aa", 5500), "aaaaaaaa |b\u{AD}bb aaaaaa |aa");
}

#[test]
fn balanced_lines_are_as_few_as_greedy_ones_and_about_as_long() {
    let lines = |text, width| {
        cuts(&block(&paragraph(text, &even()), &at_width(width).with_wrap(Wrap::Balance)))
    };
    assert_eq!(lines("aa aa aa aa aa aa\nb b", 7000), "aa aa aa |aa aa aa\n|b b");
    assert_eq!(lines("aa aa", i64::MAX), "aa aa");
    let long = "字".repeat(600);
    let block = block(&paragraph(&long, &even()), &at_width(145_000).with_wrap(Wrap::Balance));
    assert_eq!(Vec::from_iter(block.lines().iter().map(|line| line.advance())), [100_000; 3]);
}

fn assert_sound(paragraph: &Paragraph, width: i64) {
    let greedy = block(paragraph, &at_width(width));
    let longest = greedy.lines().iter().map(|line| line.advance()).fold(width, i64::max);
    for wrap in [Wrap::Optimal, Wrap::Balance] {
        let block = block(paragraph, &at_width(width).with_wrap(wrap));
        assert_eq!(cuts(&block).replace('|', ""), paragraph.text());
        assert!(
            block.lines().iter().all(|line| line.advance() <= longest),
            "{paragraph:?} at {width}"
        );
    }
}

#[test]
fn every_way_covers_the_text_and_fits() {
    for seed in 0..400 {
        let style = style(&[dejavu()]).with_letter_spacing(if seed % 3 == 0 { 40 } else { 0 });
        let text =
            random_text(seed) + ["\n", "\t", ""][seed as usize % 3] + &random_text(seed + 1000);
        assert_sound(&paragraph(&text, &style), 3000 + seed as i64 * 23);
    }
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn prose_is_never_more_ragged_than_greedy_breaking_leaves_it() {
    for passage in passages() {
        let paragraph =
            paragraph(&passage.text.replace('\u{AD}', ""), &style(&real_fonts(&passage)));
        for width in (12_000..30_000).step_by(997) {
            assert_sound(&paragraph, width);
            let [greedy, optimal, balanced] = [Wrap::Greedy, Wrap::Optimal, Wrap::Balance]
                .map(|wrap| block(&paragraph, &at_width(width).with_wrap(wrap)));
            assert!(raggedness(&optimal) <= raggedness(&greedy), "{} at {width}", passage.name);
            assert_eq!(balanced.lines().len(), greedy.lines().len(), "{} at {width}", passage.name);
        }
    }
}

/// Letters take turns between two widths, so a break changes all that follow it.
pub(crate) fn handwriting() -> Style {
    style(&[built_font(
        "glyphs space=0020 a b\nglyphs space.alt a.alt b.alt advance:620\nfeature calt turn\n\
         gsub turn chain\n  [space a b] | [space a b] | -> 0:other\n\
         gsub other single\n  space -> space.alt\n  a -> a.alt\n  b -> b.alt",
    )])
}

#[test]
fn every_way_of_wrapping_agrees_on_what_fits() {
    let spaced = style(&[dejavu()]).with_letter_spacing(50);
    let mut random = fastrand::Rng::with_seed(0);
    for seed in 0..300 {
        let words = String::from_iter(
            (0..random.usize(2..12)).map(|_| ["a ", "ba ", "bab "][random.usize(..3)]),
        );
        for (text, style) in
            [(words, &handwriting()), (random_text(seed), &spaced), ("لا توقع".into(), &spaced)]
        {
            let paragraph = paragraph(&text, style);
            let own = super::whole(&paragraph).advance();
            let count =
                |width, wrap| block(&paragraph, &at_width(width).with_wrap(wrap)).lines().len();
            assert_eq!(
                [Wrap::Greedy, Wrap::Optimal, Wrap::Balance].map(|wrap| count(own, wrap)),
                [1; 3],
                "{text:?}"
            );
            let width = random.i64(3000..6000);
            assert!(
                count(width, Wrap::Balance) <= count(width, Wrap::Greedy),
                "{text:?} at {width}"
            );
        }
    }
}

#[test]
fn a_hanging_indent_leaves_the_first_line_its_room() {
    for wrap in [Wrap::Optimal, Wrap::Balance] {
        let lines = |text| {
            cuts(&block(
                &paragraph(text, &even()),
                &at_width(5000).with_indent(-4100).with_wrap(wrap),
            ))
        };
        assert_eq!([lines("ab ab"), lines("ab ab aaaa b")], ["ab ab", "ab ab aaaa |b"]);
    }
}

#[test]
fn only_the_text_that_shows_is_balanced() {
    let text = format!("aa aa aa aa aa bbbbbbbbbbb\u{A0}{}", "b ".repeat(8));
    let lines = |text: &str, wrap| {
        cuts(&block(&paragraph(text, &even()), &at_width(7000).with_wrap(wrap).with_max_lines(2)))
    };
    for wrap in [Wrap::Optimal, Wrap::Balance] {
        assert_eq!(
            lines(&text, wrap).replace('|', ""),
            lines(&text, Wrap::Greedy).replace('|', "")
        );
    }
    assert_eq!(lines("aa aa aa aa aa aa\nb", Wrap::Balance), "aa aa aa |aa aa aa");
}
