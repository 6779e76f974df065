//! Asks a font every query.

use aksara::query::{
    Baseline, Color, GlyphSet, LineChange, Math, MathConstant, MathCorner, Metric, NameId,
    OutlineSink, Stage,
};
use aksara::unicode::{language_of_tag, script_of_tag};
use aksara::{Direction, Font, GlyphId, Tag};

use crate::draw::draw;
use crate::input::{Choices, Input};
use crate::settings::DIRECTIONS;
use crate::{describe, few, keep, visit};

const STAGES: [Stage; 2] = [Stage::Substitution, Stage::Positioning];

pub fn query(input: &[u8]) {
    let Some(Input { mut choices, text, file }) = Input::parse(input) else { return };
    let Ok(font) = Font::new(file.to_vec(), 0) else { return };
    let (font, choices) = (&choices.instance(&font), &mut choices);
    let glyphs = [(); 3].map(|()| choices.glyph(font));
    let direction = choices.pick(&DIRECTIONS);

    visit(String::from_utf16_lossy(&text).chars().map(|character| font.glyph(character)));
    visit(font.characters());
    keep((
        font.variant_glyph('A', '\u{FE00}'),
        font.line_metrics(direction),
        font.vertical_origin(glyphs[0]),
    ));
    names(font, choices);
    axes(font);
    metrics(font, direction, choices);
    features(font, glyphs[0]);
    lookups(font, &glyphs, direction, choices);
    justification(font, glyphs[0]);
    bitmaps(font, &glyphs, choices);
    colors(font, &glyphs);
    if let Some(table) = font.math() {
        math(&table, &glyphs, direction, choices);
    }
    for glyph in glyphs {
        keep((font.glyph_name(glyph), font.glyph_class(glyph), font.advance(glyph, direction)));
        keep((font.glyph_extents(glyph), font.outline(glyph, &mut Contours::default())));
        keep(font.contour_point(glyph, choices.pick(&[0, 1, 5, u16::MAX])));
        visit(font.attachment_points(glyph));
        visit(font.ligature_carets(glyph, direction));
    }
    devices(font, &glyphs, direction);
    draw(font, glyphs[0], choices);
}

fn devices(font: &Font, glyphs: &[GlyphId], direction: Direction) {
    visit(font.raster_ranges());
    visit(font.signatures());
    few(font.device_heights()).for_each(|group| visit(group.iter()));
    keep((font.linear_thresholds(), font.printer_fields()));
    if let Some(rules) = font.merge_rules() {
        keep(rules.groups(glyphs.iter().copied(), direction == Direction::RightToLeft));
    }
}

fn names(font: &Font, choices: &mut Choices) {
    visit(font.names().map(|name| (name.id(), name.language(), name.text())));
    let id = NameId::from(choices.pick(&[1, 2, 4, 256]));
    keep((font.name(id), font.localized_name(id, &choices.language())));
    keep((
        font.header_fields(),
        font.style_value(choices.pick(&[b"wght", b"wdth", b"opsz"].map(Tag::new))),
    ));
    few(font.aat_features()).for_each(|feature| visit(feature.settings()));
    few(font.variation_selectors()).for_each(|selector| visit(font.variation_bases(selector)));
    visit(font.metadata());
    visit(font.design_languages());
    visit(font.supported_languages());
}

fn axes(font: &Font) {
    visit(font.axes());
    for instance in few(font.named_instances()) {
        keep((instance.name(), instance.postscript_name()));
        visit(instance.values());
    }
    visit(font.style_axes());
    for value in few(font.style_values()) {
        keep((value.name(), value.range(), value.linked_value()));
        keep((value.is_elidable(), value.is_for_older_sibling()));
        visit(value.values());
    }
    keep(font.elided_style_name());
}

fn metrics(font: &Font, direction: Direction, choices: &mut Choices) {
    for &metric in Metric::ALL {
        keep(font.metric_or_estimate(metric));
    }
    keep(font.metric(choices.pick(Metric::ALL)));
    visit(font.baseline_scripts(direction));
    let [own, other] = [(); 2].map(|()| font.baselines(choices.script(), direction));
    visit(own.iter());
    for &baseline in Baseline::ALL {
        keep((own.get(baseline), own.get_or_estimate(baseline)));
    }
    keep((own.dominant(), own.shift_onto(&other), own.extents(None, None)));
    keep(own.extents(Some(&choices.language()), "titl".parse().ok()));
}

fn features(font: &Font, glyph: GlyphId) {
    for stage in STAGES {
        visit(font.scripts(stage));
        for system in few(font.language_systems(stage)) {
            keep((system.script(), system.language(), system.required_feature()));
            keep((script_of_tag(system.script()), system.language().and_then(language_of_tag)));
            visit(system.features());
        }
        for feature in few(font.features(stage)) {
            keep((feature.index(), feature.name(), font.alternates(glyph, feature.tag())));
            keep((feature.optical_size(), feature.character_variant()));
            visit(feature.lookups());
        }
    }
}

fn lookups(font: &Font, glyphs: &[GlyphId], direction: Direction, choices: &mut Choices) {
    let mut set = GlyphSet::from_iter(glyphs.iter().copied());
    keep(font.glyphs_in_class(font.glyph_class(glyphs[0])));
    for stage in [Stage::Substitution, Stage::Positioning] {
        let index = choices.pick(&[0, 1, 2, 5, u16::MAX]);
        let record = font.feature_variation(stage, font.normalized_coordinates());
        keep((
            font.varied_feature(stage, index, record.unwrap_or(0)),
            font.lookups_of_features(stage, &[index]),
        ));
        let Some(lookup) = font.lookup(stage, index) else { continue };
        keep((lookup.matches(glyphs, true), lookup.optical_bound(glyphs[0], direction)));
        keep(lookup.for_each_alternates(|_, _| {}));
        if let Ok(named) = lookup.glyphs() {
            set.insert_all(&named.input);
            keep(lookup.products(&set));
        }
    }
    keep(font.close_over_lookups(&[0, 1, 2], &mut set));
}

fn justification(font: &Font, glyph: GlyphId) {
    for script in few(font.justification_scripts()) {
        keep(script.tag());
        visit(script.extenders());
        for language in [None, script.languages().next()] {
            let changes = [LineChange::Extend, LineChange::Shrink].into_iter();
            for step in changes.flat_map(|change| few(script.steps(language, change))) {
                keep((step.max_lookup_count(), step.max_adjustment(glyph)));
                for stage in STAGES {
                    visit(step.enabled_lookups(stage));
                    visit(step.disabled_lookups(stage));
                }
            }
        }
    }
}

fn bitmaps(font: &Font, glyphs: &[GlyphId], choices: &mut Choices) {
    let best = font.best_strike_for_glyph(choices.ppem(), glyphs[0]);
    for strike in font.strikes().nth(choices.up_to(3)).into_iter().chain(best) {
        describe(strike);
        keep((strike.horizontal_line_metrics(), strike.vertical_line_metrics()));
        glyphs.iter().for_each(|&glyph| keep((strike.metrics(glyph), strike.bitmap(glyph))));
        if choices.rarely() {
            visit(strike.glyphs());
        }
    }
    visit(font.device_advances());
}

fn colors(font: &Font, glyphs: &[GlyphId]) {
    for palette in few(font.palettes()) {
        keep((palette.name(), palette.entry_name(1), palette.color(1)));
        keep((palette.suits_light_background(), palette.suits_dark_background()));
        visit(palette.colors());
    }
    for &glyph in glyphs {
        visit(font.color_layers(glyph));
        keep(font.paint_graph(glyph));
        keep((font.has_paint_graph(glyph), font.paint(glyph, |_| Color::BLACK)));
    }
}

fn math(math: &Math, glyphs: &[GlyphId], direction: Direction, choices: &mut Choices) {
    use MathCorner::{BottomLeft, BottomRight, TopLeft, TopRight};
    MathConstant::ALL.iter().for_each(|&constant| keep(math.constant(constant)));
    keep(math.min_connector_overlap(direction));
    for &glyph in glyphs {
        let corner = choices.pick(&[TopRight, TopLeft, BottomRight, BottomLeft]);
        keep((math.italics_correction(glyph), math.top_accent_attachment(glyph)));
        keep((math.is_extended_shape(glyph), math.kern(glyph, corner, choices.integer(300))));
        keep(math.assembly(glyph, direction));
        visit(math.kern_steps(glyph, corner));
        visit(math.variants(glyph, direction));
    }
}

/// Checks that every contour is started, and closed before the next.
#[derive(Default)]
struct Contours {
    is_open: bool,
}

impl OutlineSink for Contours {
    fn move_to(&mut self, _: f32, _: f32) {
        assert!(!self.is_open);
        self.is_open = true;
    }

    fn line_to(&mut self, _: f32, _: f32) {
        assert!(self.is_open);
    }

    fn quad_to(&mut self, _: f32, _: f32, _: f32, _: f32) {
        assert!(self.is_open);
    }

    fn cubic_to(&mut self, _: f32, _: f32, _: f32, _: f32, _: f32, _: f32) {
        assert!(self.is_open);
    }

    fn close(&mut self) {
        assert!(self.is_open);
        self.is_open = false;
    }
}
