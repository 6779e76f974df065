//! Units must give what the plain matcher gives, however a run is asked for: in random fonts with every
//! kind of lookup, whose rules reach across syllables, and in real ones.

use std::cell::Cell;

use aksara::internal::{took_units, with_complete_flags, with_eager_indexes};
use aksara::unicode::UnicodeData;
use aksara::{
    ClusterLevel, Font, FontCallbacks, Glyph, GlyphId, Ignorables, Options, ShapeError, Shaper,
    Text,
};
use fastrand::Rng;
use test_support::random::Generator;

use crate::built_font;

/// Gives the font's glyphs but for one character, and odd advances.
struct Hinter {
    font: Font,
    lacks: char,
    has_unicode: bool,
    /// Whether it gives a glyph for a missing character, once it has been asked for one.
    draws_boxes: bool,
    has_met_missing: Cell<bool>,
}

impl FontCallbacks for Hinter {
    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        for (&character, glyph) in characters.iter().zip(glyphs) {
            *glyph = self.font.glyph(character).filter(|_| character != self.lacks);
            self.has_met_missing.update(|known| known || glyph.is_none());
        }
        true
    }

    fn missing_glyph(&self, _: char) -> Option<GlyphId> {
        (self.draws_boxes && self.has_met_missing.get()).then_some(GlyphId::new(3))
    }

    fn horizontal_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        for (&glyph, advance) in glyphs.iter().zip(advances) {
            *advance = (u32::from(glyph) * 37 % 900) as i32;
        }
        true
    }

    fn unicode(&self) -> Option<&dyn UnicodeData> {
        self.has_unicode.then_some(self)
    }
}

impl UnicodeData for Hinter {
    fn decompose(&self, character: char) -> Option<(char, Option<char>)> {
        (character == self.lacks).then_some(('a', None))
    }
}

/// One way of asking for runs.
struct Caller {
    /// The font without indexes, and with units from the first character.
    fonts: [Font; 2],
    options: Options,
    callbacks: Option<Hinter>,
    is_utf16: bool,
    shapers: [Shaper; 2],
}

impl Caller {
    fn new(fonts: &[Font; 2], lacks: char, random: &mut Rng) -> Self {
        use ClusterLevel::{Characters, Graphemes, MonotoneCharacters, MonotoneGraphemes};
        use Ignorables::{Hide, Preserve, Remove};
        let levels =
            [MonotoneGraphemes, MonotoneGraphemes, MonotoneCharacters, Characters, Graphemes];
        let options = Options::new()
            .with_cluster_level(random.choice(levels).unwrap())
            .with_ignorables(random.choice([Hide, Hide, Hide, Hide, Preserve, Remove]).unwrap());
        let mut chance = |one_in: u8| random.u8(..one_in) == 0;
        let options = options.with_concat_flags(chance(3)).with_tatweel_flags(chance(5));
        let options = if chance(5) { with_complete_flags(options) } else { options };
        let (scale, ppem, varies) = (chance(3), chance(6), chance(3));
        let fonts = fonts.each_ref().map(|font| {
            let font = if scale { font.with_scale(1088, 1200) } else { font.clone() };
            let font = if ppem { font.with_ppem(12, 12) } else { font };
            if varies { font.with_variations(&["wght=650".parse().unwrap()]) } else { font }
        });
        let callbacks = chance(4).then(|| Hinter {
            font: fonts[0].clone(),
            lacks: if chance(4) { lacks } else { '\0' },
            has_unicode: chance(3),
            draws_boxes: chance(2),
            has_met_missing: false.into(),
        });
        Self {
            fonts,
            options,
            callbacks,
            is_utf16: chance(4),
            shapers: [Shaper::new(), Shaper::new()],
        }
    }

    /// Goes on at a size that the fonts have not had.
    fn change_size(&mut self, random: &mut Rng) {
        let size = random.i32(1..4000);
        self.fonts = self.fonts.each_ref().map(|font| font.with_scale(size, size));
    }

    /// Shapes a text, or its middle, both ways.
    fn shape(&mut self, whole: &[char], has_context: bool) -> [Result<Vec<Glyph>, ShapeError>; 2] {
        let cut = usize::from(has_context && whole.len() > 2);
        let (string, ends) = (String::from_iter(whole), [cut, whole.len() - cut]);
        let units = Vec::from_iter(string.encode_utf16());
        let length = |own: &char| if self.is_utf16 { own.len_utf16() } else { own.len_utf8() };
        let [start, end] = ends.map(|count| whole[..count].iter().map(length).sum::<usize>());
        let text = if self.is_utf16 { Text::from(&units) } else { Text::from(&string) };
        let text = if cut == 0 { text } else { text.with_range(start..end) };
        [0, 1].map(|way| {
            let (shaper, font) = (&mut self.shapers[way], &self.fonts[way]);
            let run = match &self.callbacks {
                Some(callbacks) => {
                    callbacks.has_met_missing.set(false);
                    shaper.shape_with(font, text, &self.options, callbacks)
                }
                None => shaper.shape(font, text, &self.options),
            };
            run.map(|run| run.glyphs().to_vec())
        })
    }

    /// Returns whether units gave the glyphs. A failure shows the least of the text that still differs.
    fn assert_agrees(&mut self, whole: &[char], has_context: bool, font: &str) -> bool {
        let mut differs = |text: &[char]| matches!(self.shape(text, has_context), [a, b] if a != b);
        if differs(whole) {
            let mut text = whole.to_vec();
            while let Some(shorter) = (0..text.len())
                .map(|index| [&text[..index], &text[index + 1..]].concat())
                .find(|shorter| differs(shorter))
            {
                text = shorter;
            }
            let [expected, found] = self.shape(&text, has_context);
            let (units, callbacks) = (took_units(&self.shapers[1]), self.callbacks.is_some());
            panic!(
                "{text:?}, context: {has_context}, callbacks: {callbacks}, units: {units}\n{:?}\n\
                 expected {expected:?}\nfound    {found:?}\nin {font}",
                self.options
            );
        }
        took_units(&self.shapers[1])
    }
}

fn both_ways(font: &Font) -> [Font; 2] {
    [font.with_memory_budget(0), with_eager_indexes(font)]
}

/// `AKSARA_UNIT_SEEDS=START..END` tries other fonts and texts.
pub fn seeds() -> std::ops::Range<u64> {
    let seeds = std::env::var("AKSARA_UNIT_SEEDS").unwrap_or("0..500".into());
    let (start, end) = seeds.split_once("..").unwrap();
    start.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn units_agree_in_random_fonts() {
    let (mut runs, mut served) = (0, 0);
    for seed in seeds() {
        let (mut generator, random) = (Generator::new(seed), &mut Rng::with_seed(seed));
        let source = format!("# Seed {seed}\n{}", generator.font());
        let fonts = both_ways(&built_font(&source));
        for _ in 0..5 {
            let mut caller = Caller::new(&fonts, generator.request().text[0], random);
            let changes_size = random.u8(..4) == 0;
            for _ in 0..40 {
                if changes_size {
                    caller.change_size(random);
                }
                let text = generator.request().text;
                let text = &text[..text.len().min(40)];
                served += usize::from(caller.assert_agrees(text, random.u8(..4) == 0, &source));
                runs += 1;
            }
        }
    }
    assert!(served > runs / 3, "only {served} of {runs} runs were made of units");
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn units_agree_in_real_fonts() {
    let (random, mut runs, mut served) = (&mut Rng::with_seed(seeds().start), 0, 0);
    for passage in test_support::prose::passages() {
        let (name, prose) = (passage.fonts[0], Vec::from_iter(passage.text.chars()));
        let fonts = both_ways(&Font::new(test_support::real_font(name), 0).unwrap());
        for _ in seeds().step_by(60) {
            let mut caller = Caller::new(&fonts, prose[random.usize(..prose.len())], random);
            let changes_size = random.u8(..4) == 0;
            for _ in 0..60 {
                if changes_size {
                    caller.change_size(random);
                }
                // Pieces that are cut anywhere make joints and broken syllables that prose lacks.
                let mut text = Vec::new();
                for _ in 0..random.usize(1..4) {
                    text.extend(
                        prose[random.usize(..prose.len())..].iter().take(random.usize(1..14)),
                    );
                    text.extend(['\u{200C}', '\u{200D}', '\u{200B}', ' '].get(random.usize(..24)));
                }
                served += usize::from(caller.assert_agrees(&text, random.u8(..4) == 0, name));
                runs += 1;
            }
        }
    }
    assert!(served > runs / 3, "only {served} of {runs} runs were made of units");
}
