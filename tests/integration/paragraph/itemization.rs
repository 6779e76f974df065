//! Directions, scripts, orientations and spans.

use aksara::paragraph::{Line, Orientation, Paragraph, Style};
use aksara::{Direction, Shaper};

use super::{dejavu, line, paragraph, spelling, style, whole, wrap};
use crate::{built_font, corpus_font};

/// The text, script and direction of each run, in visual order.
fn describe(text: &str, line: &Line) -> Vec<String> {
    line.runs()
        .map(|run| format!("{}|{} {}", &text[run.range()], run.script(), run.direction()))
        .collect()
}

fn runs(text: &str) -> Vec<String> {
    describe(text, &line(text, &style(&[dejavu()])))
}

fn directed(text: &str, direction: Direction) -> Line {
    let builder = Paragraph::builder(text, &style(&[dejavu()])).with_direction(direction);
    whole(&builder.build(&mut Shaper::new()).unwrap())
}

#[test]
fn runs_come_in_visual_order() {
    assert_eq!(
        runs("ab אב 12 גד cd"),
        ["ab |Latn ltr", " גד|Hebr rtl", "12|Hebr ltr", "אב |Hebr rtl", " cd|Latn ltr"]
    );
    assert_eq!(runs("אב ab."), [".|Latn rtl", "ab|Latn ltr", "אב |Hebr rtl"]);
    assert_eq!(
        describe("ab אב", &directed("ab אב", Direction::RightToLeft)),
        [" אב|Hebr rtl", "ab|Latn ltr"]
    );
}

#[test]
fn each_paragraph_finds_its_own_direction() {
    let lines = wrap(&paragraph("ab\nאב\u{2028}ab\r\n12", &style(&[dejavu()])), i64::MAX);
    let forward = Vec::from_iter(lines.iter().map(|line| line.direction().is_forward()));
    assert_eq!(forward, [true, false, false, true]);
}

#[test]
fn spaces_at_the_end_of_a_line_go_the_way_of_the_paragraph() {
    let text = "a אב גד";
    let line = paragraph(text, &style(&[dejavu()])).line(&mut Shaper::new(), 0..7).unwrap();
    assert_eq!(describe(text, &line), ["a |Latn ltr", "אב|Hebr rtl", " |Hebr ltr"]);
    assert_eq!(line.runs().next_back().unwrap().position(), line.advance());
}

#[test]
fn shared_characters_take_a_script_from_their_neighbours() {
    assert_eq!(runs("ab (жз) γδ"), ["ab (|Latn ltr", "жз|Cyrl ltr", ") |Latn ltr", "γδ|Grek ltr"]);
    assert_eq!(runs("12 жз"), ["12 жз|Cyrl ltr"]);
    assert_eq!(runs("12 + 3"), ["12 + 3|Zyyy ltr"]);
    assert_eq!(runs("aーア"), ["a|Latn ltr", "ーア|Kana ltr"]);
    assert_eq!(runs("ক। क।"), ["ক। |Beng ltr", "क।|Deva ltr"]);
    assert_eq!(runs("a ◌ि"), ["a |Latn ltr", "◌ि|Deva ltr"]);
    assert_eq!(runs("aि"), ["aि|Latn ltr"]);
}

#[test]
fn vertical_text_turns_only_what_unicode_says() {
    let line = directed("字ab字", Direction::TopToBottom);
    let runs =
        Vec::from_iter(line.runs().map(|run| (run.range(), run.orientation(), run.direction())));
    let upright = |range| (range, Orientation::Upright, Direction::TopToBottom);
    assert_eq!(
        runs,
        [upright(0..3), (3..5, Orientation::Sideways, Direction::LeftToRight), upright(5..8)]
    );
    assert!(line.runs().all(|run| run.advance() > 0));
    let sideways = line.runs().nth(1).unwrap();
    assert!(sideways.ascent().abs_diff(sideways.descent()) <= 1);
}

#[test]
fn a_change_of_colour_keeps_joins_ligatures_and_kerning() {
    let font = dejavu();
    let [plain, red] =
        [0, 7].map(|value| style(std::slice::from_ref(&font)).with_user_value(value));
    for (text, span, values) in [("كتب", 2..4, vec![0, 7, 0]), ("AVfi", 1..3, vec![0, 7, 7])] {
        let builder = Paragraph::builder(text, &plain).with_span(span, &red);
        let coloured = whole(&builder.build(&mut Shaper::new()).unwrap());
        assert_eq!(spelling(&coloured), spelling(&line(text, &plain)));
        assert_eq!(
            Vec::from_iter(coloured.runs().flat_map(|run| run.glyphs()).map(|g| g.user_value())),
            values
        );
    }
}

#[test]
fn letters_join_across_a_change_of_size() {
    let builder = Paragraph::builder("كتب", &style(&[dejavu()]))
        .with_span(2..4, &Style::new(&[dejavu()], 2000));
    let line = whole(&builder.build(&mut Shaper::new()).unwrap());
    let names = line
        .runs()
        .flat_map(|run| run.glyphs().map(move |g| run.font().glyph_name(g.id()).unwrap()));
    assert_eq!(Vec::from_iter(names), ["uniFE90", "uniFE98", "uniFEDB"]);
}

#[test]
fn later_spans_win_and_graphemes_stay_whole() {
    let font = [built_font("glyphs a acute=0301")];
    let builder = Paragraph::builder("aaaa\u{301}aa", &Style::new(&font, 10))
        .with_span(1..7, &Style::new(&font, 20))
        .with_span(2..4, &Style::new(&font, 30))
        .with_span(0..0, &Style::new(&font, 40));
    let line = whole(&builder.build(&mut Shaper::new()).unwrap());
    let sizes = Vec::from_iter(line.runs().map(|run| (run.range(), run.size())));
    assert_eq!(sizes, [(0..1, 10), (1..2, 20), (2..6, 30), (6..7, 20), (7..8, 10)]);
}

#[test]
fn features_and_languages_reach_the_shaper() {
    let font = built_font(
        "glyphs a b a.alt b.tr\nfeature ss01 alt for:latn,latn/TRK\nfeature locl tr for:latn/TRK\n\
         gsub alt single\n  a -> a.alt\ngsub tr single\n  b -> b.tr",
    );
    let style = style(&[font])
        .with_features(&["ss01[2:3]".parse().unwrap()])
        .with_language("tr".parse().unwrap());
    let line = paragraph("a\naab", &style).line(&mut Shaper::new(), 2..5).unwrap();
    assert_eq!(spelling(&line), "a.alt+500 a+500 b.tr+500");
}

#[test]
fn baselines_meet_as_base_says() {
    // The font puts the baseline of Han at -280 units, and that of Cyrillic at 0.
    let font = [corpus_font("query-baselines.font")];
    let shifts = |text: &str| {
        let builder = Paragraph::builder(text, &Style::new(&font, 2000))
            .with_span(0..text.len(), &style(&font));
        let line = whole(&builder.build(&mut Shaper::new()).unwrap());
        Vec::from_iter(line.runs().map(|run| run.baseline_shift()))
    };
    assert_eq!([shifts("ж"), shifts("字")], [[0], [-280]]);
    assert_eq!(
        [shifts("ж字"), shifts("字ж")],
        [[-280; 2]; 2],
        "one font and size share a baseline"
    );
}

#[test]
fn the_kana_are_shaped_together() {
    let font = built_font(
        "glyphs su=3059 pe=30DA\nfeature kern k for:kana\ngpos k pair\n  su pe -> ax=-90",
    );
    let style = style(&[font]);
    assert_eq!(spelling(&line("すペ", &style)), "su+410 pe+500");
    assert_eq!(line("ペ", &style).runs().next().unwrap().script(), aksara::Script::KATAKANA);
}

#[test]
fn new_characters_have_their_own_bidi_class() {
    assert_eq!(line("\u{1F6D8} שלום", &style(&[dejavu()])).direction(), Direction::RightToLeft);
}

#[test]
fn a_vertical_form_or_an_enclosing_mark_makes_a_grapheme_upright() {
    use Orientation::{Sideways, Upright};
    let font = built_font(
        "glyphs a one=0031 keycap=20E3 hira=3042 wave=3030 bracket=300C quote=2019 turned\n\
         feature vert v\ngsub v single\n  bracket -> turned\n  quote -> turned",
    );
    let orientations = |text| {
        let builder = Paragraph::builder(text, &style(std::slice::from_ref(&font)));
        let line = whole(
            &builder.with_direction(Direction::TopToBottom).build(&mut Shaper::new()).unwrap(),
        );
        Vec::from_iter(line.runs().map(|run| run.orientation()))
    };
    assert_eq!(orientations("あ〰あ"), [Upright, Sideways, Upright]);
    assert_eq!(orientations("あ「あ’"), [Upright]);
    assert_eq!(orientations("a’a"), [Sideways]);
    assert_eq!(orientations("11\u{FE0F}\u{20E3}"), [Sideways, Upright]);
}

#[test]
fn many_ranged_features_mean_what_a_few_do() {
    let font = built_font("glyphs a alef=05D0 b c\nfeature salt s\ngsub s alternate\n  a -> b c");
    let (text, mut random) = ("aaaאaaaaaא".repeat(10), fastrand::Rng::with_seed(0));
    let settings = Vec::from_iter((0..200).map(|_| {
        let start = random.u32(..120);
        aksara::Feature::new(aksara::Tag::new(b"salt"), random.u32(..3))
            .with_range(start..start + random.u32(..12))
    }));
    let line = line(&text, &style(&[font]).with_features(&settings));
    for run in line.runs().filter(|run| run.direction() == Direction::LeftToRight) {
        for glyph in run.glyphs() {
            let last = settings
                .iter()
                .rfind(|setting| setting.range().contains(&(glyph.cluster() as u32)));
            let name = ["a", "b", "c"][last.map_or(0, |setting| setting.value() as usize)];
            assert_eq!(run.font().glyph_name(glyph.id()).unwrap(), name);
        }
    }
}
