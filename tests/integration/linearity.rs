//! Work must grow no faster than the text, and the short cuts for long texts must change nothing.
//!
//! The expected glyphs follow from the fonts' rules, and are HarfBuzz's.

use aksara::internal::{with_eager_indexes, work_of_paragraph, work_of_run};
use aksara::paragraph::{BlockOptions, Paragraph, Style, Wrap};
use aksara::{ClusterLevel, Direction, Feature, Font, Glyph, Ignorables, Options, Shaper, Tag};

use crate::{built_font, names, shape};

const COUNT: usize = 4000;

const GLYPHS: &str = "
glyphs a b x y space=0020
glyphs acute=0301 grave=0300 zwj=200D zwnj=200C advance:0
class base a b x y space
class mark acute grave
";

fn font(lookups: &str) -> Font {
    built_font(&format!("{GLYPHS}{lookups}"))
}

#[track_caller]
fn assert_linear(mut work: impl FnMut(usize) -> u64) {
    let (short, long) = (work(COUNT), work(4 * COUNT));
    assert!(long <= 5 * short, "four times the text takes {long} units of work, against {short}");
}

/// The glyphs of `text(COUNT)`, once both matchers have been found linear and equal on it.
#[track_caller]
fn shape_linearly(font: &Font, options: &Options, text: impl Fn(usize) -> String) -> Vec<Glyph> {
    let [plain, compiled] = [font.with_memory_budget(0), with_eager_indexes(font)].map(|font| {
        let mut shaper = Shaper::new();
        assert_linear(|count| {
            shaper.shape(&font, &text(count), options).unwrap();
            work_of_run(&shaper)
        });
        shape(&font, &text(COUNT), options)
    });
    assert!(plain == compiled);
    plain
}

#[track_caller]
fn assert_each<T: PartialEq + std::fmt::Debug>(
    found: impl IntoIterator<Item = T>,
    expected: impl Fn(i32) -> T,
) {
    let count = (0..).zip(found).map(|(index, item)| assert_eq!(item, expected(index))).count();
    assert!(count >= COUNT);
}

/// Each `a` is joined 10 units above the one before it.
fn cursive_font(flag: &str, marks: &str) -> Font {
    font(&format!(
        "feature curs join
feature mark marks
gpos join cursive ignore-marks {flag}
  a -> 0,0 500,10
{marks}
  mark acute -> 0 0,0
  a -> 0,700"
    ))
}

#[test]
fn marks_along_a_cursive_word() {
    let text = |count| "a\u{301}".repeat(count);
    for (flag, first_height) in [("", 0), ("right-to-left", 10 - 10 * COUNT as i32)] {
        let font = cursive_font(flag, "gpos marks mark-to-base");
        let glyphs = shape_linearly(&font, &Options::new(), text);
        let marks = glyphs[1..].iter().step_by(2).map(Glyph::y_offset);
        assert_each(marks, |index| first_height + 10 * index + 700);
    }
}

#[test]
fn a_cursive_word_that_moves_between_its_marks() {
    let lookups = "gpos marks context
  a acute -> 0:raise 1:attach
gpos raise single
  a -> dy=1
gpos attach mark-to-base";
    let text = |count| "a\u{301}".repeat(count);
    // A letter's move takes along those that hang from it, but no mark that is already placed.
    let glyphs = shape_linearly(&cursive_font("", lookups), &Options::new(), text);
    assert_each(glyphs[1..].iter().step_by(2).map(Glyph::y_offset), |index| 11 * index + 701);
    let glyphs = shape_linearly(&cursive_font("right-to-left", lookups), &Options::new(), text);
    let expected = |index| 10 * (index + 1 - COUNT as i32) + 701;
    assert_each(glyphs[1..].iter().step_by(2).map(Glyph::y_offset), expected);
}

#[test]
fn clusters_that_keep_merging_against_the_direction() {
    let font = built_font("glyphs tone=0E48 am=0E33 ring=0E4D aa=0E32");
    let options = Options::new()
        .with_direction(Direction::RightToLeft)
        .with_cluster_level(ClusterLevel::MonotoneCharacters);
    let glyphs = shape_linearly(&font, &options, |count| "\u{E48}\u{E33}".repeat(count));
    // All but the last vowel and the first tone mark end up in the first vowel's cluster.
    assert_each(glyphs[2..glyphs.len() - 1].iter().map(Glyph::cluster), |_| 3);
}

#[test]
fn invisible_characters_that_leave_their_text_to_a_long_cluster() {
    let options =
        Options::new().with_direction(Direction::RightToLeft).with_ignorables(Ignorables::Remove);
    let text = |count| format!("{}a{}", "\u{200C}".repeat(count), "\u{301}".repeat(count));
    assert_each(shape_linearly(&font(""), &options, text).iter().map(Glyph::cluster), |_| 0);
}

#[test]
fn rules_that_start_at_each_of_many_joiners() {
    let font = font(
        "feature calt never always
feature kern pair
gsub never chain
  | zwj | x -> 0:replace
  subtable
  x | zwj | -> 0:replace
gsub always chain
  | zwj | b -> 0:replace
gsub replace single
  zwj -> y
gpos pair pair
  zwnj a -> ax=10",
    );
    let text = |count| format!("a{}{}b", "\u{200C}".repeat(count), "\u{200D}".repeat(count));
    let glyphs = shape_linearly(&font, &Options::new(), text);
    assert!(
        names(&font, &glyphs) == format!("a {}{}b", "space ".repeat(COUNT), "y ".repeat(COUNT))
    );
}

#[test]
fn rules_that_leave_behind_what_they_pass_over() {
    let font = font(
        "feature calt hide
gsub hide chain ignore-marks
  a | b | -> 0:replace
gsub replace single
  b -> acute",
    );
    let text = |count| format!("a{0}x{0}", "b".repeat(count));
    let expected = format!("a{} x{}", " acute".repeat(COUNT), " b".repeat(COUNT));
    assert!(names(&font, &shape_linearly(&font, &Options::new(), text)) == expected);
}

#[test]
fn calls_among_marks_that_the_called_lookup_passes_over() {
    let font = font(
        "feature calt each
gsub each context
  acute -> 0:look
gsub look chain ignore-marks
  a | acute | b -> 0:replace
gsub replace single
  acute -> grave",
    );
    let text = |count| format!("a{0}b{0}", "\u{301}".repeat(count));
    let expected = format!("a{} b{}", " grave".repeat(COUNT), " acute".repeat(COUNT));
    assert!(names(&font, &shape_linearly(&font, &Options::new(), text)) == expected);
}

#[test]
fn marks_that_are_attached_out_of_order() {
    let font = font(
        "feature mark pairs
gpos pairs context
  acute acute -> 1:attach 0:attach
gpos attach mark-to-base
  mark acute -> 0 0,0
  a -> 0,700",
    );
    let text = |count| format!("a{}", "\u{301}".repeat(count));
    let glyphs = shape_linearly(&font, &Options::new(), text);
    assert_each(glyphs[1..].iter().map(Glyph::y_offset), |_| 700);
}

/// A pass over the text for each setting would take minutes.
#[test]
fn a_setting_for_each_character() {
    const LENGTH: u32 = 600_000;
    let font = font("feature salt pick\ngsub pick alternate\n  a -> b x y");
    let setting = |value, range| Feature::new(Tag::new(b"salt"), value).with_range(range);
    let own = (0..LENGTH).step_by(2).map(|start| setting(2, start..start + 1));
    let features = Vec::from_iter([setting(1, 1..LENGTH)].into_iter().chain(own));
    let options = Options::new().with_features(&[&features[..], &[setting(3, 3..6)]].concat());
    let glyphs = shape(&font, &"a".repeat(LENGTH as usize), &options);
    assert_eq!(names(&font, &glyphs[..8]), "x b x y y y x b");
    assert_eq!(names(&font, &glyphs[glyphs.len() - 2..]), "x b");
}

#[test]
fn a_long_word_that_is_one_cluster() {
    // The shaper's graphemes go on over two joiners, and Unicode's do not.
    let style = Style::new(&[font("glyphs man=1F468")], 1000);
    let shaper = &mut Shaper::new();
    assert_linear(|count| {
        let text = "👨\u{200D}\u{200D}".repeat(count / 4);
        let paragraph = Paragraph::builder(&text, &style).build(shaper).unwrap();
        assert_eq!(paragraph.wrap(shaper, 1).unwrap().len(), count / 4);
        work_of_paragraph(shaper)
    });
}

/// Measuring to the word's end for each line would take minutes.
#[test]
fn a_long_word_of_tabs() {
    let (style, text) = (Style::new(&[font("")], 1000), "\t\u{2060}".repeat(150_000) + "a");
    let shaper = &mut Shaper::new();
    let lines =
        Paragraph::builder(&text, &style).build(shaper).unwrap().wrap(shaper, 4000).unwrap();
    assert!(lines.iter().all(|line| line.advance() <= 4000));
}

#[test]
fn lines_whose_every_break_changes_the_glyphs_after_it() {
    let (style, shaper) = (crate::paragraph::handwriting(), &mut Shaper::new());
    for wrap in [Wrap::Greedy, Wrap::Optimal, Wrap::Balance] {
        assert_linear(|count| {
            let paragraph =
                Paragraph::builder(&"ab bab a ".repeat(count / 16), &style).build(shaper).unwrap();
            paragraph
                .layout(shaper, &BlockOptions::new().with_width(9000).with_wrap(wrap))
                .unwrap();
            work_of_paragraph(shaper)
        });
    }
}

#[test]
fn marks_that_have_a_width_only_at_the_start_of_a_line() {
    let (style, shaper) = (Style::new(&[font("glyphs circle=25CC")], 1000), &mut Shaper::new());
    for wrap in [Wrap::Greedy, Wrap::Optimal] {
        assert_linear(|count| {
            let text = format!("a{}", "\u{200B}\u{301}".repeat(count / 8));
            let paragraph = Paragraph::builder(&text, &style).build(shaper).unwrap();
            paragraph.layout(shaper, &BlockOptions::new().with_width(0).with_wrap(wrap)).unwrap();
            work_of_paragraph(shaper)
        });
    }
}
