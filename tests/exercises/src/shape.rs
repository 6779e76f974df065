//! Shapes a run by every route, each of which must give the same glyphs.

use std::sync::LazyLock;

use aksara::internal::with_eager_indexes;
use aksara::{Feature, Font, Glyph, Language, Options, Script, Shaper, Tag, Text, Variation};

use crate::callbacks::Answers;
use crate::input::{Choices, Input};
use crate::{eager, keep};

/// A run with more glyphs is shaped by no further route, to keep the exercise quick.
const MANY_GLYPHS: usize = 2000;

pub fn shape(input: &[u8]) {
    let Some(Input { mut choices, text: units, file }) = Input::parse(input) else { return };
    let Ok(font) = Font::new(file.to_vec(), 0) else { return };
    let units = lengthen(units, &mut choices);
    let text = String::from_utf16_lossy(&units);
    let font = choices.instance(&font);
    let options = choices.options(&font, &text);
    parse_as_settings(&text);

    let mut run = Run { shaper: Shaper::new(), text: &text, options };
    if run.by_every_route(&font, &units, &mut choices).is_none() {
        assert_usable(&mut run.shaper);
    }
}

/// Now and then makes a text long enough for the code that only long runs take.
fn lengthen(mut units: Vec<u16>, choices: &mut Choices) -> Vec<u16> {
    match choices.byte() {
        0xF8.. => return units.repeat(choices.up_to(600 / (units.len() + 1))),
        0xF0.. => {
            let start = choices.up_to(units.len());
            let stretch = Vec::from_iter(units[start..].iter().copied().take(1 + choices.up_to(2)));
            units.splice(start..start, stretch.repeat(choices.up_to(700)));
        }
        0xEC.. => units.extend((units.first().copied().unwrap_or(0)..=u16::MAX).take(400)),
        _ => {}
    }
    units
}

fn parse_as_settings(text: &str) {
    keep((text.parse::<Feature>(), text.parse::<Variation>(), text.parse::<Tag>()));
    keep((text.parse::<Script>(), text.parse::<Language>()));
}

struct Run<'a> {
    shaper: Shaper,
    text: &'a str,
    options: Options,
}

impl Run<'_> {
    /// Stops at the first limit that is passed. The routes count their work differently.
    fn by_every_route(&mut self, font: &Font, units: &[u16], choices: &mut Choices) -> Option<()> {
        let (plain, eager) = (font.with_memory_budget(0), eager(font));
        let [first, second] = if choices.flag() { [&plain, &eager] } else { [&eager, &plain] };
        let glyphs = self.glyphs(first)?;
        for glyph in &glyphs {
            let cluster = glyph.cluster() as usize;
            assert!(cluster < self.text.len() && self.text.is_char_boundary(cluster));
        }
        assert_eq!(self.glyphs(second)?, glyphs, "the plain and compiled matchers differ");
        if glyphs.len() > MANY_GLYPHS {
            return Some(());
        }
        match choices.up_to(6) {
            0 => assert_eq!(self.glyphs(&eager)?, glyphs, "the indexes change the output"),
            1 => {
                let short = with_eager_indexes(&font.with_memory_budget(choices.word().into()));
                assert_eq!(self.glyphs(&short)?, glyphs, "a small budget changes the output");
            }
            2 => {
                let trace = |step: &aksara::Step| {
                    keep((step.to_string(), step.glyphs(), step.placed_glyphs()))
                };
                let run = self.shaper.shape_traced(font, self.text, &self.options, trace).ok()?;
                assert_eq!(run.glyphs(), glyphs, "tracing changes the output");
                keep(self.shaper.explain(font, self.text, &self.options).ok()?.to_string());
            }
            3 => {
                let run = self.shaper.shape(&eager, units, &self.options).ok()?;
                // A feature's range counts other units in UTF-16.
                if self.text.is_ascii() {
                    assert_eq!(run.glyphs(), glyphs, "UTF-16 changes the output");
                }
            }
            4 => {
                let bytes = Vec::from_iter(units.iter().flat_map(|unit| unit.to_le_bytes()));
                let numbers = choices.several(40, |choices| choices.integer(3).cast_unsigned());
                let codes = Vec::from_iter(units.iter().map(|&unit| u32::from(unit)));
                let characters = Vec::from_iter(self.text.chars());
                let forms =
                    [self.text.into(), (&bytes).into(), (&codes).into(), (&characters).into()];
                let text: Text<'_> = choices.pick(&forms);
                let text =
                    text.with_range(choices.up_to(4)..choices.up_to(250)).with_clusters(&numbers);
                let mut list = Vec::new();
                let expected =
                    self.shaper.shape_into(&plain, text, &self.options, &mut list).ok()?;
                assert_eq!(
                    expected.clusters().map(|cluster| cluster.advance()).sum::<i64>(),
                    expected.advance()
                );
                let run = self.shaper.shape(&eager, text, &self.options).ok()?;
                assert_eq!(
                    unflagged(run.glyphs()),
                    unflagged(expected.glyphs()),
                    "the indexes change a numbered range"
                );
            }
            5 => {
                let answers = Answers::new(font, choices);
                let mut shape = |font| {
                    let run = self.shaper.shape_with(font, self.text, &self.options, &answers);
                    Some(run.ok()?.glyphs().to_vec())
                };
                assert_eq!(shape(&plain)?, shape(&eager)?, "the indexes change a caller's answers");
                assert_eq!(self.glyphs(&eager)?, glyphs, "a caller's answers are remembered");
            }
            _ => {
                for _ in 0..choices.pick(&[1, 1, 2, 20]) {
                    self.glyphs(&choices.instance(&eager))?;
                }
                assert_eq!(self.glyphs(&eager)?, glyphs, "other instances change the output");
            }
        }
        Some(())
    }

    fn glyphs(&mut self, font: &Font) -> Option<Vec<Glyph>> {
        Some(self.shaper.shape(font, self.text, &self.options).ok()?.glyphs().to_vec())
    }
}

fn unflagged(glyphs: &[Glyph]) -> Vec<impl PartialEq + std::fmt::Debug + use<>> {
    glyphs
        .iter()
        .map(|glyph| {
            (
                glyph.id(),
                glyph.cluster(),
                [glyph.x_advance(), glyph.y_advance(), glyph.x_offset(), glyph.y_offset()],
            )
        })
        .collect()
}

/// A shaper that has given an error must shape as a new one does.
fn assert_usable(shaper: &mut Shaper) {
    static SOUND: LazyLock<Font> = LazyLock::new(|| {
        let font = Font::new(test_support::corpus_font("substitution.font"), 0);
        font.expect("the corpus has sound fonts").with_memory_budget(0)
    });
    let shape = |shaper: &mut Shaper| {
        shaper.shape(&SOUND, "fi a\u{301}", &Options::new()).map(|run| run.glyphs().to_vec())
    };
    assert_eq!(shape(shaper), shape(&mut Shaper::new()), "an error has spoilt the shaper");
}
