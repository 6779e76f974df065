//! What `Shaper` and `Options` offer beyond the command line's reach.

use aksara::{Direction, Feature, Font, Glyph, Options, Script, Shaper, StepKind, Tag};

use crate::{corpus_font, names, shape};

fn dejavu() -> Font {
    Font::new(dejavu::sans::regular(), 0).unwrap()
}

fn clusters(glyphs: &[Glyph]) -> Vec<u32> {
    glyphs.iter().map(Glyph::cluster).collect()
}

#[test]
fn clusters_count_the_units_of_the_text() {
    let (font, options, mut shaper) = (dejavu(), Options::new(), Shaper::new());
    let text = "aé😀fi!";
    let (units, characters) = (Vec::from_iter(text.encode_utf16()), Vec::from_iter(text.chars()));
    assert_eq!(clusters(shaper.shape(&font, text, &options).unwrap().glyphs()), [0, 1, 3, 7, 9]);
    let run = shaper.shape(&font, &units[..], &options).unwrap();
    assert_eq!(clusters(run.glyphs()), [0, 1, 2, 4, 6]);
    let run = shaper.shape(&font, &characters[..], &options).unwrap();
    assert_eq!(clusters(run.glyphs()), [0, 1, 2, 3, 5]);
}

#[test]
fn a_lone_surrogate_is_the_replacement_character() {
    let (font, mut shaper) = (dejavu(), Shaper::new());
    let run = shaper.shape(&font, &[0xDC00_u16, 0x61, 0xD800], &Options::new()).unwrap();
    assert_eq!(names(&font, run.glyphs()), "uniFFFD a uniFFFD");
    assert_eq!(clusters(run.glyphs()), [0, 1, 2]);
}

#[test]
fn context_is_the_same_in_every_encoding() {
    // The last has more than the five characters that count, and a pair astride the tenth unit.
    for text in ["", "ب", "بَ𞤀a", "ب𞤀𞤁𞤂𞤃𞤄a"] {
        let (units, characters) =
            (Vec::from_iter(text.encode_utf16()), Vec::from_iter(text.chars()));
        let codes = Vec::from_iter(text.chars().map(u32::from));
        let expected = Options::new().with_context(text, text);
        assert_eq!(Options::new().with_context(&units, &units), expected);
        assert_eq!(Options::new().with_context(&characters, &codes), expected);
        assert_eq!(Options::new().with_context(&codes, &characters), expected);
    }
}

#[test]
fn the_script_and_direction_are_guessed_unless_set() {
    let (font, mut shaper) = (dejavu(), Shaper::new());
    let mut guess = |text, options: Options| {
        let run = shaper.shape(&font, text, &options).unwrap();
        (run.script(), run.direction())
    };
    assert_eq!(guess("1. abc", Options::new()), (Script::LATIN, Direction::LeftToRight));
    assert_eq!(guess("(שלום) abc", Options::new()), (Script::HEBREW, Direction::RightToLeft));
    let arabic = Options::new().with_script(Script::ARABIC);
    assert_eq!(guess("abc", arabic), (Script::ARABIC, Direction::RightToLeft));
    let upright = Options::new().with_direction(Direction::TopToBottom);
    assert_eq!(guess("abc", upright), (Script::LATIN, Direction::TopToBottom));
}

#[test]
fn a_feature_takes_any_kind_of_range() {
    let font = corpus_font("selection.font");
    let salt = Feature::new(Tag::new(b"salt"), 2);
    for (feature, expected) in [
        (salt, "c.2 c.2 c.2"),
        (salt.with_range(1..2), "c c.2 c"),
        (salt.with_range(..=1), "c.2 c.2 c"),
        (salt.with_range(2..), "c c c.2"),
    ] {
        let glyphs = shape(&font, "ccc", &Options::new().with_features(&[feature]));
        assert_eq!(names(&font, &glyphs), expected, "{feature}");
    }
}

#[test]
fn dotted_circles_can_be_turned_off() {
    let (font, options) = (corpus_font("plain.font"), Options::new().with_start_of_text(true));
    assert_eq!(names(&font, &shape(&font, "\u{301}", &options)), "circle acute");
    assert_eq!(
        names(&font, &shape(&font, "\u{301}", &options.with_dotted_circles(false))),
        "acute"
    );
}

#[test]
fn a_trace_has_the_lookups_that_changed_something() {
    let font = corpus_font("attachment.font");
    let (mut shaper, mut lookups) = (Shaper::new(), Vec::new());
    let run = shaper.shape_traced(&font, "fi\u{301}", &Options::new(), |step| {
        if let StepKind::Lookup { table, index, feature, .. } = step.kind() {
            lookups.push(format!("{table} {index} {feature}: {}", names(&font, step.glyphs())));
        }
    });
    assert_eq!(run.unwrap().glyphs(), shape(&font, "fi\u{301}", &Options::new()));
    assert_eq!(lookups, ["GSUB 1 liga: f_i acute", "GPOS 1 mark: f_i acute"]);
}

#[test]
fn more_option_sets_than_the_plan_cache_holds() {
    let (font, mut shaper) = (corpus_font("selection.font"), Shaper::new());
    for round in 0..600 {
        let unknown = Feature::new(format!("{:04}", round % 300).parse().unwrap(), 1);
        let salt = Feature::new(Tag::new(b"salt"), round % 3);
        let options = Options::new().with_features(&[unknown, salt]);
        let run = shaper.shape(&font, "c", &options).unwrap();
        assert_eq!(names(&font, run.glyphs()), ["c", "c.1", "c.2"][round as usize % 3]);
    }
}
