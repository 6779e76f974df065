//! Callbacks that are given for one call, and metrics that follow the font's size.

use std::cell::Cell;
use std::num::NonZeroU64;

use aksara::internal::{took_units, with_eager_indexes};
use aksara::query::GlyphExtents;
use aksara::{
    Font, FontCallbacks, FontSettings, Glyph, GlyphId, GlyphMetrics, Options, Questions, Shaper,
    Tag, Variation,
};

use crate::{corpus_font, shape};

/// Answers every question, by arithmetic that no font agrees with. Some letters are missing, and
/// with `remaps` one has an id that no font can.
struct Odd<'a> {
    font: &'a Font,
    remaps: bool,
}

fn answer<Question: Copy, Answer>(
    questions: &[Question],
    answers: &mut [Answer],
    answer: impl Fn(Question) -> Answer,
) -> bool {
    assert!(!questions.is_empty());
    questions.iter().zip(answers).for_each(|(&question, place)| *place = answer(question));
    true
}

fn rest(glyph: GlyphId, divisor: u32) -> i32 {
    (u32::from(glyph) % divisor) as i32
}

impl FontCallbacks for Odd<'_> {
    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        answer(characters, glyphs, |character| match u32::from(character) % 23 {
            3 if self.remaps => None,
            7 if self.remaps => {
                Some(GlyphId::new(0xF001_0000 | self.font.glyph(character).map_or(0, u32::from)))
            }
            _ => self.font.glyph(character),
        })
    }

    fn missing_glyph(&self, character: char) -> Option<GlyphId> {
        Some(GlyphId::new(0x1000_0000 | u32::from(character)))
    }

    fn horizontal_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        answer(glyphs, advances, |glyph| rest(glyph, 97) * 5 + 100)
    }

    fn vertical_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        answer(glyphs, advances, |glyph| -rest(glyph, 89) * 3 - 200)
    }

    fn horizontal_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        answer(glyphs, origins, |glyph| (rest(glyph, 13), rest(glyph, 7)))
    }

    fn vertical_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        answer(glyphs, origins, |glyph| (rest(glyph, 31), rest(glyph, 37) + 500))
    }

    fn extents(&self, glyphs: &[GlyphId], extents: &mut [Option<GlyphExtents>]) -> bool {
        answer(glyphs, extents, |glyph| {
            let mut own = GlyphExtents::default();
            (own.x_bearing, own.y_bearing) = (rest(glyph, 11), rest(glyph, 17) + 400);
            (own.width, own.height) = (rest(glyph, 19) + 300, -rest(glyph, 23) - 350);
            Some(own)
        })
    }

    fn contour_point(&self, glyph: GlyphId, point: u16) -> Option<(i32, i32)> {
        Some((rest(glyph, 29) * 10 + i32::from(point), rest(glyph, 41) * 10 - i32::from(point)))
    }

    fn kerning(&self, pairs: &[[GlyphId; 2]], amounts: &mut [i32]) -> bool {
        answer(pairs, amounts, |[left, right]| (rest(left, 5) * 3 + rest(right, 5)) % 5 * -11)
    }
}

/// Each glyph's id, cluster, offsets and advances, and `#` if a break before it is unsafe.
fn describe(glyphs: &[Glyph]) -> String {
    let describe = |g: &Glyph| {
        let (offsets, advances) = ([g.x_offset(), g.y_offset()], [g.x_advance(), g.y_advance()]);
        let flag = if g.is_unsafe_to_break() { "#" } else { "" };
        format!(
            "{}={}@{},{}+{},{}{flag}",
            g.id(),
            g.cluster(),
            offsets[0],
            offsets[1],
            advances[0],
            advances[1]
        )
    };
    Vec::from_iter(glyphs.iter().map(describe)).join("|")
}

#[test]
fn every_callback_acts_as_in_harfbuzz() {
    let mut shaper = Shaper::new();
    for row in include_str!("callbacks.tsv").lines().skip(1) {
        let [name, text, direction, ppem, remaps, expected] = Vec::from_iter(row.split('\t'))[..]
        else {
            panic!("a row has six fields: {row}");
        };
        let options =
            direction.parse().map_or(Options::new(), |own| Options::new().with_direction(own));
        let font = corpus_font(name).with_ppem(ppem.parse().unwrap(), ppem.parse().unwrap());
        for font in [font.with_memory_budget(0), with_eager_indexes(&font)] {
            let own = shape(&font, text, &options);
            let run = shaper.shape_with(
                &font,
                text,
                &options,
                &Odd { font: &font, remaps: remaps == "1" },
            );
            assert_eq!(describe(run.unwrap().glyphs()), expected, "{row}");
            assert_eq!(shape(&font, text, &options), own, "the callbacks have left a mark: {row}");
        }
    }
}

struct Silent;

impl FontCallbacks for Silent {}

#[test]
fn callbacks_that_answer_nothing_change_nothing() {
    for (name, text) in
        [("kern.font", "AVTo"), ("plain.font", "x\u{301}o"), ("substitution.font", "affia")]
    {
        let (font, text) = (with_eager_indexes(&corpus_font(name)), text.repeat(40));
        let own = shape(&font, &text, &Options::new());
        assert_eq!(
            Shaper::new().shape_with(&font, &*text, &Options::new(), &Silent).unwrap().glyphs(),
            own
        );
    }
}

/// Gives every glyph one advance, and counts its batches.
struct Uniform<'a>(i32, &'a Cell<usize>);

impl FontCallbacks for Uniform<'_> {
    fn answers(&self) -> Questions {
        Questions::HORIZONTAL_ADVANCES
    }

    fn horizontal_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        self.1.set(self.1.get() + 1);
        answer(glyphs, advances, |_| self.0)
    }
}

#[test]
fn answers_may_change_between_calls_and_come_in_batches() {
    let (font, mut shaper) = (with_eager_indexes(&corpus_font("plain.font")), Shaper::new());
    for advance in [7, 900, -3] {
        let (batches, text) = (Cell::new(0), "oxe".repeat(100));
        let run =
            shaper.shape_with(&font, &*text, &Options::new(), &Uniform(advance, &batches)).unwrap();
        assert_eq!(Vec::from_iter(run.glyphs().iter().map(Glyph::x_advance)), [advance; 300]);
        assert!(batches.get() <= 10 && took_units(&shaper));
    }
}

/// Hides one character.
struct Without<'a>(&'a Font, char);

impl FontCallbacks for Without<'_> {
    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        answer(characters, glyphs, |character| {
            self.0.glyph(character).filter(|_| character != self.1)
        })
    }
}

#[test]
fn a_plan_serves_only_callbacks_that_agree_with_it() {
    // The font has no GSUB, so its plan takes the joining forms from the character map.
    let (font, mut shaper) = (corpus_font("arabic-legacy.font"), Shaper::new());
    let (text, initial_beh) = ("\u{628}\u{628}", '\u{FE91}');
    for hidden in [initial_beh, 'x', initial_beh] {
        let run = shaper.shape_with(&font, text, &Options::new(), &Without(&font, hidden)).unwrap();
        let expected = if hidden == initial_beh { '\u{628}' } else { initial_beh };
        assert_eq!(Some(run.glyphs()[1].id()), font.glyph(expected));
        assert_eq!(Some(shape(&font, text, &Options::new())[1].id()), font.glyph(initial_beh));
    }
}

/// Counts the characters that it is asked for, and declares no other method.
struct Counting<'a> {
    font: &'a Font,
    asked: &'a Cell<usize>,
    id: Option<NonZeroU64>,
}

impl FontCallbacks for Counting<'_> {
    fn answers(&self) -> Questions {
        Questions::GLYPHS
    }

    fn character_map_id(&self) -> Option<NonZeroU64> {
        self.id
    }

    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        self.asked.set(self.asked.get() + characters.len());
        answer(characters, glyphs, |character| self.font.glyph(character))
    }

    fn horizontal_origins(&self, _: &[GlyphId], _: &mut [(i32, i32)]) -> bool {
        panic!("origins are not declared");
    }

    fn kerning(&self, _: &[[GlyphId; 2]], _: &mut [i32]) -> bool {
        panic!("kerning is not declared");
    }
}

#[test]
fn a_character_map_with_an_id_is_asked_for_presentation_forms_once() {
    let (font, mut shaper) = (corpus_font("plain.font"), Shaper::new());
    let options = Options::new().with_script(aksara::Script::ARABIC);
    let mut count = |id| {
        let callbacks = Counting { font: &font, asked: &Cell::new(0), id: NonZeroU64::new(id) };
        shaper.shape_with(&font, "x", &options, &callbacks).unwrap();
        callbacks.asked.get()
    };
    let first = count(1);
    // HarfBuzz asks for 264 characters in a font without Arabic.
    assert!((2..=264).contains(&first), "{first}");
    assert_eq!([1, 2, 2, 1, 0, 0].map(count), [1, first, 1, 1, first, first]);
}

/// Half an em, and a unit for each step of weight.
struct HalfEm;

impl GlyphMetrics for HalfEm {
    fn horizontal_advance(&self, _: GlyphId, settings: FontSettings<'_>) -> Option<i32> {
        Some(settings.scale().0 / 2 + settings.axis_values()[0] as i32)
    }
}

#[test]
fn metrics_see_the_size_and_instance() {
    let font = corpus_font("variable.font").with_metrics(HalfEm);
    for (size, weight) in [(1000, 400), (64, 700)] {
        let font = font
            .with_scale(size, size)
            .with_variations(&[Variation::new(Tag::new(b"wght"), weight as f32)]);
        assert_eq!(shape(&font, "\u{E000}", &Options::new())[0].x_advance(), size / 2 + weight);
    }
}

#[test]
fn callbacks_can_trace() {
    struct Tracing<'a>(&'a dyn Fn(&aksara::Step<'_>));
    impl FontCallbacks for Tracing<'_> {
        fn tracer(&self) -> Option<&dyn Fn(&aksara::Step<'_>)> {
            Some(self.0)
        }
    }
    let font = Font::new(dejavu::sans::regular(), 0).unwrap();
    let steps = std::cell::RefCell::new(Vec::new());
    let tracing = Tracing(&|step| steps.borrow_mut().push(step.to_string()));
    Shaper::new().shape_with(&font, "fi", &Options::new(), &tracing).unwrap();
    assert!(steps.borrow().iter().any(|step| step.contains("liga")));
}
