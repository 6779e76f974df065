//! Each step of a trace can be drawn as it stands.

use aksara::{Direction, FeatureOutcome, Font, Glyph, Options, Shaper};
use test_support::corpus;

use crate::corpus_font;

/// The glyphs in the notation of `hb-shape`, without clusters.
fn notation(font: &Font, glyphs: &[Glyph]) -> String {
    let item = |own: &Glyph| {
        let name = font.glyph_name(own.id()).unwrap();
        format!("{name}@{},{}+{}", own.x_offset(), own.y_offset(), own.x_advance())
    };
    Vec::from_iter(glyphs.iter().map(item)).join("|")
}

/// The placed glyphs after the first step whose description contains `words`.
fn after(words: &str, font: &str, text: &str, options: &Options) -> String {
    let (font, mut found) = (corpus_font(font), None);
    Shaper::new()
        .shape_traced(&font, text, options, |step| {
            if step.to_string().contains(words) {
                found.get_or_insert_with(|| notation(&font, step.placed_glyphs()));
            }
        })
        .unwrap();
    found.unwrap_or_else(|| panic!("no step has `{words}`"))
}

// The expected glyphs are HarfBuzz's, with the features of the later steps turned off.
#[test]
fn a_step_is_placed_as_if_the_later_features_were_off() {
    let (font, plain) = ("attachment.font", Options::new());
    assert_eq!(after("character map", font, "fi", &plain), "f@0,0+500|i@0,0+500");
    assert_eq!(after("liga", font, "fi\u{30A}", &plain), "f_i@0,0+900|ring@0,0+0");
    assert_eq!(
        after("(mark", font, "a\u{301}\u{300}", &plain),
        "a@0,0+500|acute@-50,120+0|grave@-50,120+0"
    );
    let joined = Options::new().with_features(&["ss01".parse().unwrap()]);
    assert_eq!(
        after("cursive", font, "xyyz", &joined.with_script("Phnx".parse().unwrap())),
        "z@0,440+20|y@-480,250+-450|y@-480,100+-450|x@-450,0+50"
    );
}

#[test]
fn the_last_step_is_the_result() {
    use Direction::*;
    let unflagged = |own: &Glyph| {
        (own.id(), own.cluster(), own.x_advance(), own.y_advance(), own.x_offset(), own.y_offset())
    };
    let (mut shaper, mut count) = (Shaper::new(), 0);
    for (name, texts) in corpus::texts_by_source().unwrap() {
        let upright = corpus_font(&name);
        for font in [upright.with_synthetic_slant(0.25), upright] {
            for direction in [LeftToRight, RightToLeft, TopToBottom, BottomToTop] {
                let options = Options::new().with_direction(direction).with_start_of_text(true);
                for text in &texts {
                    let Ok(run) = shaper.shape(&font, text, &options) else { continue };
                    let expected = Vec::from_iter(run.glyphs().iter().map(unflagged));
                    let mut last = Vec::new();
                    shaper
                        .shape_traced(&font, text, &options, |step| {
                            last = Vec::from_iter(step.placed_glyphs().iter().map(unflagged));
                        })
                        .unwrap();
                    assert_eq!(last, expected, "{name} {direction} {text:?}");
                    count += 1;
                }
            }
        }
    }
    assert!(count > 1000);
}

#[test]
fn a_required_feature_is_said_to_be_so() {
    let (font, turkish) = (corpus_font("selection.font"), "tr".parse().unwrap());
    let options = Options::new().with_language(turkish);
    for setting in ["test", "-test"] {
        let options = options.clone().with_features(&[setting.parse().unwrap()]);
        let explanation = Shaper::new().explain(&font, "b", &options).unwrap();
        assert_eq!(explanation.features[0].1, FeatureOutcome::Required);
    }
}
