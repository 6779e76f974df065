//! No change to a font's bytes makes a query panic.

use std::hint::black_box;

use aksara::query::{Baseline, LineChange, MathConstant, MathCorner, Metric, NameId, Stage};
use aksara::{Direction, Font, GlyphId, Script, Tag};

/// Enough of each list to reach all that the sound fonts have.
const FEW: usize = 8;

fn visit<T>(items: impl Iterator<Item = T>) {
    items.take(FEW).for_each(|item| drop(black_box(item)));
}

fn ask_of_the_font(font: &Font) {
    visit(font.damaged_tables());
    visit(font.design_languages());
    visit(font.names().map(|name| (name.language(), name.text())));
    black_box(font.name(NameId::FAMILY));
    visit(font.axes());
    visit(font.named_instances().map(|instance| instance.values().count()));
    visit(font.style_axes());
    visit(font.style_values().map(|value| value.values().count()));
    visit(font.language_systems(Stage::Substitution).map(|system| system.features().count()));
    visit(font.features(Stage::Substitution).map(|f| (f.optical_size(), f.character_variant())));
    black_box(Vec::from_iter(Metric::ALL.iter().map(|&metric| font.metric_or_estimate(metric))));

    let russian = "ru".parse().unwrap();
    let [han, cyrillic] = [Script::HAN, Script::CYRILLIC]
        .map(|script| font.baselines(script, Direction::LeftToRight));
    visit(Baseline::ALL.iter().map(|&baseline| han.get_or_estimate(baseline)));
    black_box((
        han.shift_onto(&cyrillic),
        cyrillic.extents(Some(&russian), Some(Tag::new(b"titl"))),
    ));
}

fn ask_of_a_glyph(font: &Font, glyph: GlyphId) {
    visit(font.attachment_points(glyph));
    visit(font.ligature_carets(glyph, Direction::TopToBottom));
    black_box(font.alternates(glyph, Tag::new(b"cv01")).ok());
    for script in font.justification_scripts().take(FEW) {
        visit(script.extenders());
        visit(script.steps(None, LineChange::Extend).map(|step| step.max_adjustment(glyph)));
    }
    if let Some(math) = font.math() {
        visit(MathConstant::ALL.iter().map(|&constant| math.constant(constant)));
        visit(math.variants(glyph, Direction::BottomToTop));
        black_box(math.assembly(glyph, Direction::LeftToRight));
        black_box((math.italics_correction(glyph), math.kern(glyph, MathCorner::TopRight, 300)));
    }
}

#[test]
fn every_byte_of_the_query_fonts_can_be_wrong() {
    for name in ["baselines", "carets", "justification", "math", "names"] {
        let sound = test_support::corpus_font(&format!("query-{name}.font"));
        for (index, byte) in (0..sound.len()).flat_map(|i| [0, 4, 0x80, 0xFF].map(|b| (i, b))) {
            let mut bytes = sound.clone();
            bytes[index] = byte;
            let Ok(font) = Font::new(bytes, 0) else { continue };
            let font = font.with_variations(&["wght=70".parse().unwrap()]).with_ppem(12, 12);
            for font in [font.with_scale(i32::MIN, i32::MAX), font.with_scale(i32::MAX, i32::MIN)] {
                ask_of_the_font(&font);
                (1..6).for_each(|glyph| ask_of_a_glyph(&font, GlyphId::new(glyph)));
            }
        }
    }
}
