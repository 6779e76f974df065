//! Chooses instances of fonts, and options.

use aksara::query::Stage;
use aksara::{
    CharacterMap, ClusterLevel, Direction, Feature, Font, FontSettings, GlyphId, GlyphMetrics,
    Ignorables, Justification, Language, Options, Script, Tag, Variation,
};

use crate::input::Choices;

pub const DIRECTIONS: [Direction; 4] = [
    Direction::LeftToRight,
    Direction::RightToLeft,
    Direction::TopToBottom,
    Direction::BottomToTop,
];
const SCRIPTS: [&str; 21] = [
    "Latn", "Arab", "Deva", "Hebr", "Syrc", "Mong", "Thai", "Laoo", "Hang", "Hani", "Cyrl", "Khmr",
    "Mymr", "Mlym", "Taml", "Beng", "Knda", "Sinh", "Bali", "Zyyy", "Qaag",
];
const LANGUAGES: [&str; 8] =
    ["en", "tr", "ru", "ur", "zh-Hant-HK", "sr-Latn", "und-fonipa", "x-hbot-54524b20"];
/// Features that matter even if a font does not list them.
const FEATURES: [&[u8; 4]; 12] = [
    b"liga", b"kern", b"vkrn", b"mark", b"frac", b"smcp", b"aalt", b"rand", b"trak", b"vert",
    b"dlig", b"ss01",
];

/// Gives every character a glyph, and some of them one that the font lacks.
struct EveryCharacter {
    glyph_count: u32,
}

impl CharacterMap for EveryCharacter {
    fn glyph(&self, character: char) -> Option<GlyphId> {
        let glyph = u32::from(character) % (self.glyph_count + 3);
        Some(GlyphId::new(if glyph == self.glyph_count { u32::MAX } else { glyph }))
    }
}

/// Gives every other glyph one value for all its metrics.
struct SameMetrics(i32);

impl GlyphMetrics for SameMetrics {
    fn horizontal_advance(&self, glyph: GlyphId, _: FontSettings<'_>) -> Option<i32> {
        (u32::from(glyph) % 2 == 1).then_some(self.0)
    }

    fn vertical_advance(&self, glyph: GlyphId, settings: FontSettings<'_>) -> Option<i32> {
        self.horizontal_advance(glyph, settings)
    }

    fn vertical_origin(&self, glyph: GlyphId, settings: FontSettings<'_>) -> Option<(i32, i32)> {
        self.horizontal_advance(glyph, settings).map(|value| (value, value))
    }
}

impl Choices<'_> {
    /// Changes `value` now and then.
    pub fn maybe<T>(&mut self, value: T, change: impl FnOnce(T, &mut Self) -> T) -> T {
        if self.rarely() { change(value, self) } else { value }
    }

    pub fn instance(&mut self, font: &Font) -> Font {
        let em = font.units_per_em().into();
        let mut font = font.with_scale(self.integer(em), self.integer(em));
        font = self.maybe(font, |font, c| font.with_named_instance(c.pick(&[0, 1, 2, usize::MAX])));
        if self.flag() {
            let variations = font.axes().take(4).map(|axis| {
                let share = f32::from(self.byte()) / 255.0;
                Variation::new(axis.tag, self.float(axis.min + (axis.max - axis.min) * share))
            });
            font = font.with_variations(&Vec::from_iter(variations));
        }
        font = self.maybe(font, |font, c| {
            font.with_normalized_coordinates(c.several(4, |c| c.word().cast_signed()))
        });
        font = self
            .maybe(font, |font, c| font.with_synthetic_bold(c.float(0.02), c.float(0.02), true));
        font = self.maybe(font, |font, c| font.with_ppem(c.ppem(), c.ppem()));
        font = self.maybe(font, |font, c| font.with_point_size(c.float(12.0)));
        font = self
            .maybe(font, |font, c| font.with_synthetic_bold(c.float(0.02), c.float(0.02), false));
        font = self.maybe(font, |font, c| font.with_synthetic_slant(c.float(0.2)));
        font = self.maybe(font, |font, c| font.with_metrics(SameMetrics(c.integer(300))));
        font = self.maybe(font, |font, c| match font.best_strike(c.ppem()) {
            Some(strike) => font.with_strike(&strike),
            None => font.clone(),
        });
        let glyph_count = font.glyph_count();
        self.maybe(font, |font, _| font.with_character_map(EveryCharacter { glyph_count }))
    }

    pub fn options(&mut self, font: &Font, text: &str) -> Options {
        use ClusterLevel::{Characters, Graphemes, MonotoneCharacters, MonotoneGraphemes};
        let levels = [MonotoneGraphemes, MonotoneCharacters, Characters, Graphemes];
        let ignorables = [Ignorables::Hide, Ignorables::Remove, Ignorables::Preserve];
        let mut options = Options::new()
            .with_features(&self.features(font))
            .with_cluster_level(self.pick(&levels))
            .with_ignorables(self.pick(&ignorables))
            .with_start_of_text(self.flag())
            .with_dotted_circles(!self.rarely())
            .with_concat_flags(self.rarely())
            .with_tatweel_flags(self.rarely());
        options = self.maybe(options, |o, c| o.with_script(c.script()));
        options = self.maybe(options, |o, c| o.with_direction(c.pick(&DIRECTIONS)));
        options = self.maybe(options, |o, c| o.with_language(c.language()));
        options = self.maybe(options, |o, _| o.with_context(text, text));
        options = self.maybe(options, |o, c| o.with_invisible_glyph(c.glyph(font)));
        options = self.maybe(options, |o, c| o.with_missing_glyph(c.glyph(font)));
        options = self.maybe(options, |o, c| o.with_missing_selector_glyph(c.glyph(font)));
        self.maybe(options, |options, c| {
            let change = if c.flag() { Justification::shrink } else { Justification::extend };
            options.with_justification(change(c.pick(&[0, 1, u16::MAX])).with_maximum(c.flag()))
        })
    }

    pub fn features(&mut self, font: &Font) -> Vec<Feature> {
        let features = self.several(3, |c| {
            let stage = c.pick(&[Stage::Substitution, Stage::Positioning]);
            let tag = font.features(stage).nth(c.up_to(15)).map(|feature| feature.tag());
            let tag = tag.unwrap_or_else(|| Tag::new(c.pick(&FEATURES)));
            let feature = Feature::new(tag, c.pick(&[1, 1, 1, 0, 0, 2, 3, 255, 256, u32::MAX]));
            c.maybe(feature, |feature, c| feature.with_range(c.offset()..c.offset()))
        });
        // So many ranges use up the bits of a mask.
        self.maybe(features, |mut features, c| {
            let all = font.features(Stage::Substitution).map(|feature| feature.tag());
            let (value, end) = (c.pick(&[1, 255]), c.offset());
            features.extend(all.take(40).map(|tag| Feature::new(tag, value).with_range(1..end)));
            features
        })
    }

    /// One of the font's glyphs, or now and then any number.
    pub fn glyph(&mut self, font: &Font) -> GlyphId {
        let usual = self.up_to(font.glyph_count() as usize) as i32;
        GlyphId::new(self.maybe(usual, |usual, c| c.integer(usual)).cast_unsigned())
    }

    pub fn script(&mut self) -> Script {
        self.pick(&SCRIPTS).parse().expect("these are scripts")
    }

    pub fn language(&mut self) -> Language {
        self.pick(&LANGUAGES).parse().expect("these are languages")
    }

    pub fn ppem(&mut self) -> u32 {
        self.integer(12).cast_unsigned()
    }

    fn offset(&mut self) -> u32 {
        let usual = self.up_to(23) as i32;
        self.integer(usual).cast_unsigned()
    }
}
