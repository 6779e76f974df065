//! The font queries. Expected values come from HarfBuzz, fontTools or the specification, except
//! for the estimates, whose rules are in `docs/tables.md`.

use aksara::Direction::{BottomToTop, LeftToRight, TopToBottom};
use aksara::query::{
    Baseline, BitmapData, Damage, GlyphClass, LineChange, MathConstant, MathCorner, Metric, NameId,
    Stage,
};
use aksara::{Direction, Font, GlyphId, Options, Script, Tag};
use test_support::real_font;

use crate::{built_font, corpus_font, shape};

fn dejavu_sans() -> Font {
    Font::new(dejavu::sans::regular(), 0).unwrap()
}

fn real(name: &str) -> Font {
    Font::new(real_font(name), 0).unwrap()
}

fn at(font: &Font, setting: &str) -> Font {
    font.with_variations(&[setting.parse().unwrap()])
}

fn tag(text: &str) -> Tag {
    text.parse().unwrap()
}

fn list<T>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.collect()
}

fn carets(font: &Font, glyph: u32) -> Vec<i32> {
    list(font.ligature_carets(GlyphId::new(glyph), LeftToRight))
}

#[test]
fn metrics_are_scaled_in_their_own_dimension() {
    use Metric::*;
    let font = dejavu_sans().with_scale(1000, 777);
    for (metric, expected) in [
        (Ascender, 721),
        (Descender, -183),
        (ClippingDescent, 183),
        (UnderlinePosition, -49),
        (UnderlineThickness, 34),
        (StrikeoutPosition, 201),
        (StrikeoutThickness, 39),
        (SubscriptXSize, 650),
        (SubscriptYSize, 544),
        (SuperscriptYOffset, 373),
    ] {
        assert_eq!(font.metric(metric), Some(expected), "{metric:?}");
    }
    assert_eq!([CapHeight, VerticalAscender].map(|metric| font.metric(metric)), [None; 2]);
}

#[test]
fn mvar_varies_a_metric() {
    let source = "axis wght 0 0 100\ntable MVAR
        00010000 0000 0008 0001 0014 756E6473 0000 0000
        0001 0000000C 0001 00000016  0001 0001 0000 4000 4000  0001 0000 0001 0000 32";
    let font = built_font(source);
    assert_eq!(at(&font, "wght=60").metric(Metric::UnderlineThickness), Some(30));
}

#[test]
fn missing_metrics_are_estimated() {
    use Metric::*;
    assert_eq!(dejavu_sans().metric_or_estimate(CapHeight), 1493);
    let bare = corpus_font("query-math.font");
    let estimates = [XHeight, CapHeight, UnderlineThickness, StrikeoutPosition, CaretRise];
    assert_eq!(estimates.map(|metric| bare.metric_or_estimate(metric)), [500, 666, 55, 277, 1]);
}

#[test]
fn a_name_comes_in_the_nearest_language() {
    let font = corpus_font("query-names.font");
    let family = |tag: &str| font.localized_name(NameId::FAMILY, &tag.parse().unwrap()).unwrap();
    assert_eq!(["zh-TW", "zh-CN", "zh", "tlh", "fr"].map(family), ["體", "体", "体", "Q", "Né"]);
    assert_eq!(font.name(NameId::FAMILY).unwrap(), "Né");
    assert_eq!(font.name(NameId::LICENSE), None);
    assert_eq!(list(font.design_languages()), ["Latn", "sr-Cyrl"]);
    assert_eq!(font.supported_languages().count(), 0);
}

#[test]
fn axes_and_named_instances() {
    let font = at(&corpus_font("query-names.font"), "wght=1000");
    let axes = font.axes().map(|axis| (axis.tag, [axis.min, axis.default, axis.max, axis.value]));
    assert_eq!(list(axes), [(tag("wght"), [100.0, 400.0, 900.0, 900.0])]);
    assert_eq!(list(font.named_instances().map(|named| list(named.values()))), [[700.0]]);
}

#[test]
fn style_values_in_all_four_formats() {
    let font = corpus_font("query-names.font");
    let (weight, italic) = (tag("wght"), tag("ital"));
    assert_eq!(list(font.style_axes().map(|a| (a.tag, a.ordering))), [(weight, 1), (italic, 0)]);
    assert_eq!(font.elided_style_name(), Some(NameId::SUBFAMILY));
    let [plain, range, linked, both] = list(font.style_values())[..] else { panic!() };
    assert_eq!((list(plain.values()), plain.is_for_older_sibling()), (vec![(weight, 400.0)], true));
    assert_eq!((range.range(), range.name()), (Some((650.0, 750.0)), 259.into()));
    assert_eq!((linked.linked_value(), linked.is_elidable()), (Some(1.0), true));
    assert_eq!(list(both.values()), [(weight, 900.0), (italic, 1.0)]);
}

#[test]
fn language_systems_and_feature_parameters() {
    let font = corpus_font("query-names.font");
    let [turkish] = list(font.language_systems(Stage::Substitution))[..] else { panic!() };
    assert_eq!((turkish.script(), turkish.language()), (tag("latn"), Some(tag("TRK"))));
    let required = turkish.required_feature().unwrap();
    assert_eq!((required.tag(), required.name()), (tag("ss01"), Some(256.into())));

    let [variant, size, unnamed] = list(turkish.features())[..] else { panic!() };
    assert_eq!((variant.name(), unnamed.name()), (Some(256.into()), None));
    let variant = variant.character_variant().unwrap();
    assert_eq!((variant.tooltip, variant.sample_text), (Some(257.into()), None));
    assert_eq!(variant.value_names, [258.into(), 259.into()]);
    assert_eq!(variant.characters, ['a', '𝑎']);
    let size = size.optical_size().unwrap();
    assert_eq!((size.design_size, size.range, size.subfamily), (10.0, Some((8.0, 13.9)), 3));
}

#[test]
fn alternates_come_from_single_and_alternate_substitutions() {
    let font = dejavu_sans();
    let offered = |feature| font.alternates(font.glyph('a').unwrap(), tag(feature)).unwrap();
    assert_eq!(offered("salt"), [GlyphId::new(531)]);
    assert_eq!(offered("aalt"), [GlyphId::new(531)]);
    assert_eq!(offered("liga"), []);
}

#[test]
fn glyph_classes_and_attachment_points() {
    use GlyphClass::*;
    let font = corpus_font("query-carets.font");
    let classes = [0, 1, 2, 3, 5].map(|glyph| font.glyph_class(GlyphId::new(glyph)));
    assert_eq!(classes, [None, Some(Base), Some(Mark), Some(Ligature), Some(Component)]);
    let points = [1, 2, 3].map(|glyph| list(font.attachment_points(GlyphId::new(glyph))));
    assert_eq!(points, [vec![18], vec![14, 23], vec![]]);
}

#[test]
fn carets_in_all_three_formats() {
    let font = corpus_font("query-carets.font");
    let all = [1, 3, 4, 5].map(|glyph| carets(&font, glyph));
    assert_eq!(all, [vec![], vec![603], vec![603, 1206], vec![730, 900]]);
    assert_eq!(carets(&font.with_scale(1600, 16).with_ppem(16, 16), 4), [965, 1930 + 200]);
    assert_eq!(carets(&at(&font, "wght=50").with_scale(2000, 16), 5), [1460, 1850]);
}

#[test]
fn stated_baselines() {
    let font = corpus_font("query-baselines.font");
    let positions =
        |font: &Font, script| list(font.baselines(script, LeftToRight).iter().map(|b| b.1));
    assert_eq!(positions(&font, Script::CYRILLIC), [1500, -288, 0]);
    assert_eq!(positions(&font, Script::HAN), [1788, -280, 288]);
    assert_eq!(positions(&at(&font, "wght=100").with_ppem(12, 12), Script::HAN), [1838, -197, 288]);
    assert_eq!(positions(&font, Script::GREEK), [0; 0]);
    assert_eq!(font.baselines(Script::HAN, TopToBottom).get(Baseline::ROMAN), None);
}

#[test]
fn extents_come_from_the_most_specific_entry() {
    let font = corpus_font("query-baselines.font");
    let cyrillic = font.baselines(Script::CYRILLIC, LeftToRight);
    let extents =
        |language: &str, feature| cyrillic.extents(Some(&language.parse().unwrap()), feature);
    assert_eq!(extents("bg", Some(tag("titl"))), (-200, 1652));
    assert_eq!(extents("ru", None), (-248, 1700));
    assert_eq!(extents("ru", Some(tag("titl"))), (-296, 1752));
    assert_eq!(font.baselines(Script::HAN, LeftToRight).extents(None, None), (-200, 800));
}

#[test]
fn a_run_is_shifted_by_its_own_dominant_baseline() {
    let font = corpus_font("query-baselines.font");
    let [han, cyrillic] = [Script::HAN, Script::CYRILLIC].map(|s| font.baselines(s, LeftToRight));
    assert_eq!([han.dominant(), cyrillic.dominant()], [Baseline::EM_BOX_BOTTOM, Baseline::ROMAN]);
    assert_eq!([han.shift_onto(&cyrillic), cyrillic.shift_onto(&han)], [-8, 288]);
}

#[test]
fn missing_baselines_are_estimated_as_in_harfbuzz() {
    let font = dejavu_sans();
    let estimates = |direction| {
        let baselines = font.baselines(Script::LATIN, direction);
        list(Baseline::ALL.iter().map(|&baseline| baselines.get_or_estimate(baseline)))
    };
    assert_eq!(estimates(LeftToRight), [1228, -245, 1663, -483, 1901, 642, 0]);
    assert_eq!(estimates(TopToBottom), [1228, -820, 820, -1024, 1024, 560, 0]);
}

#[test]
fn justification_priorities() {
    let font = corpus_font("query-justification.font").with_scale(2000, 1000);
    let [arabic] = list(font.justification_scripts())[..] else { panic!() };
    assert_eq!((arabic.tag(), list(arabic.languages())), (tag("arab"), vec![tag("FAR")]));
    assert_eq!(list(arabic.extenders().map(u32::from)), [2, 3]);

    let [first, second] = list(arabic.steps(None, LineChange::Shrink))[..] else { panic!() };
    assert_eq!(list(first.enabled_lookups(Stage::Substitution)), [46, 53, 99]);
    assert_eq!(first.disabled_lookups(Stage::Substitution).count(), 0);
    assert_eq!(list(second.disabled_lookups(Stage::Positioning)), [108, 110, 112]);
    assert_eq!(arabic.steps(Some(tag("URD")), LineChange::Extend).count(), 2);

    let [only] = list(arabic.steps(Some(tag("FAR")), LineChange::Extend))[..] else { panic!() };
    assert_eq!(list(only.enabled_lookups(Stage::Positioning)), [108, 110, 112]);
    assert_eq!(
        [1, 2].map(|glyph| only.max_adjustment(GlyphId::new(glyph)).unwrap().x_advance),
        [720, 0]
    );
}

#[test]
fn math_constants() {
    let font = dejavu_sans();
    let math = font.math().unwrap();
    let expected = [
        80, 60, 3072, 2013, 0, 642, 1120, 1493, 0, 1120, 0, 0, 0, 1120, 0, 360, 1120, 85, 0, 0, 0,
        0, 0, 0, 0, 0, 270, 630, 0, 0, 0, 0, 0, 0, 0, 0, 90, 270, 90, 90, 270, 0, 0, 270, 90, 90,
        270, 90, 90, 90, 370, 90, 90, 568, -1137, 60,
    ];
    assert_eq!(list(MathConstant::ALL.iter().map(|&name| math.constant(name))), expected);

    use MathConstant::{AxisHeight, ScriptPercentScaleDown, SpaceAfterScript};
    let scaled = font.with_scale(4096, 1024);
    let three = [ScriptPercentScaleDown, AxisHeight, SpaceAfterScript];
    assert_eq!(three.map(|name| scaled.math().unwrap().constant(name)), [80, 321, 170]);
    assert!(corpus_font("query-carets.font").math().is_none());
}

#[test]
fn math_variants_and_assemblies() {
    let font = dejavu_sans();
    let math = font.math().unwrap();
    let [integral, parenthesis] = ['∫', '('].map(|c| font.glyph(c).unwrap());
    let variants = math.variants(integral, BottomToTop).map(|v| (u32::from(v.glyph), v.advance));
    assert_eq!(list(variants), [(3254, 1986), (6220, 2808)]);
    let parts = math.assembly(parenthesis, BottomToTop).unwrap().parts.into_iter().map(|part| {
        let lengths = [part.start_connector, part.end_connector, part.advance];
        (u32::from(part.glyph), lengths, part.is_extender)
    });
    let expected =
        [(3509, [0, 40, 2421], false), (3508, [40, 40, 2445], true), (3507, [40, 0, 2454], false)];
    assert_eq!(list(parts), expected);
    assert_eq!(math.assembly(parenthesis, LeftToRight), None);
    assert_eq!(math.min_connector_overlap(BottomToTop), 40);

    let font = corpus_font("query-stretchy.font").with_scale(2000, 3000);
    let assembly = font.math().unwrap().assembly(GlyphId::new(1), BottomToTop).unwrap();
    assert_eq!(assembly.italics_correction, 30);
    assert_eq!(list(assembly.parts.iter().map(|part| part.advance)), [1800, 1200]);
}

#[test]
fn math_kerning_steps_up_at_each_height() {
    let (font, f) = (corpus_font("query-math.font"), GlyphId::new(1));
    let kern = |font: &Font, height| font.math().unwrap().kern(f, MathCorner::TopRight, height);
    assert_eq!([199, 200, 499, 500].map(|height| kern(&font, height)), [-80, -30, -30, 10]);
    let mirrored = font.with_scale(1000, -1000);
    assert_eq!([-199, -200, -500].map(|height| kern(&mirrored, height)), [-80, -30, 10]);
    assert_eq!(font.math().unwrap().kern(f, MathCorner::BottomLeft, 0), 0);
    assert_eq!(font.with_ppem(12, 12).math().unwrap().italics_correction(f), Some(143));
}

#[test]
fn a_picture_has_the_size_in_its_header() {
    let font = corpus_font("query-pictures.font");
    let [jpeg, tiff] =
        [1, 2].map(|glyph| font.best_strike(40).unwrap().bitmap(GlyphId::new(glyph)).unwrap());
    assert!(matches!((jpeg.data, tiff.data), (BitmapData::Jpeg(_), BitmapData::Tiff(_))));
    assert_eq!([jpeg.metrics, tiff.metrics].map(|own| (own.width, own.height)), [(20, 30), (7, 9)]);
}

#[test]
fn a_scaled_strike_enlarges_another() {
    let font = corpus_font("query-scaled-strike.font");
    let bitmap = font.best_strike(24).unwrap().bitmap(GlyphId::new(1)).unwrap();
    let (top, bottom) = ([255, 255, 0, 0, 255, 255], [0, 0, 255, 255, 255, 255]);
    assert_eq!(bitmap.data, BitmapData::Coverage([top, top, bottom, bottom].concat()));
}

#[test]
fn a_damaged_table_is_reported_and_ignored() {
    let font = built_font("glyphs a\ntable GPOS\n 0009");
    let damaged = font.damaged_tables().map(|table| (table.tag, table.damage));
    assert_eq!(list(damaged), [(tag("GPOS"), Damage::Unreadable)]);
    assert_eq!(font.table(tag("GPOS")), Some(&[0, 9][..]));
    assert_eq!(shape(&font, "a", &Options::new())[0].x_advance(), 500);
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn real_carets() {
    assert_eq!(carets(&real("Amiri-Regular.ttf"), 6728), [269, 537]);
    assert_eq!(carets(&real("NotoSans-Regular.ttf"), 1969), [315, 631]);
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn real_baselines() {
    let font = real("NotoSansCJK-Regular.ttc");
    let positions = |direction| {
        let baselines = font.baselines(Script::HAN, direction);
        list(Baseline::ALL.iter().map(|&baseline| baselines.get_or_estimate(baseline)))
    };
    assert_eq!(positions(LeftToRight), [600, -74, 834, -120, 880, 369, 0]);
    assert_eq!(positions(TopToBottom), [600, 46, 954, 0, 1000, 271, 120]);
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn an_east_asian_font_without_base_has_the_em_box_of_the_specification() {
    let font = real("wqy-zenhei.ttc");
    let edges = |direction| {
        let baselines = font.baselines(Script::HAN, direction);
        [Baseline::EM_BOX_BOTTOM, Baseline::EM_BOX_TOP].map(|edge| baselines.get_or_estimate(edge))
    };
    assert_eq!([edges(LeftToRight), edges(TopToBottom)], [[-205, 819], [0, 1024]]);
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn real_instances_and_feature_names() {
    let font = real("Inter.var.ttf");
    let instance = font.named_instances().nth(3).unwrap();
    assert_eq!(font.name(instance.name()).unwrap(), "Extra Light Italic");
    assert_eq!(list(instance.values()), [200.0, -10.0]);
    let variant = font.features(Stage::Substitution).find(|f| f.tag() == tag("cv01")).unwrap();
    assert_eq!(font.name(variant.name().unwrap()).unwrap(), "Alternate one");
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn real_math_glyphs() {
    let font = real("DejaVuMathTeXGyre.ttf");
    let (math, integral) = (font.math().unwrap(), font.glyph('∫').unwrap());
    assert_eq!(math.italics_correction(integral), Some(153));
    assert_eq!(math.top_accent_attachment(integral), None);
    assert_eq!(math.top_accent_attachment(font.glyph('𝑓').unwrap()), Some(542));
    assert!(math.is_extended_shape(integral));
    let sizes = math.variants(integral, BottomToTop).map(|variant| variant.advance);
    assert_eq!(list(sizes), [1101, 1253, 1495, 1787, 2137, 2557, 3061]);
}

#[test]
fn svg_documents_and_baselines_by_tag() {
    let font = corpus_font("query-svg.font");
    let documents = ['b', 'c', 'd'].map(|letter| font.svg_document(font.glyph(letter).unwrap()));
    assert_eq!(documents, [Some(&b"<svg></svg>\n"[..]), None, Some(b"<svg  />")]);

    let font = corpus_font("query-baselines.font");
    let hanging =
        |tag| font.baselines_by_tag(Tag::new(tag), Direction::LeftToRight).get(Baseline::HANGING);
    assert_eq!([b"cyrl", b"latn"].map(hanging), [Some(1500), None]);
}
