//! The tests of the public API. They share one binary, since each costs a link.

mod aat;
mod callbacks;
mod embedding;
mod fonts;
mod history;
mod limits;
mod linearity;
mod matchers;
mod mutation;
mod paragraph;
mod queries;
mod quirks;
mod shaping;
mod tables;
mod texts;
mod threads;
mod trace;
mod unicode;
mod units;
mod units_in_scripts;

use aksara::{Font, Glyph, Options, Shaper};

/// A font of `shaping-corpus/fonts`.
fn corpus_font(name: &str) -> Font {
    Font::new(test_support::corpus_font(name), 0).unwrap()
}

/// The font that `source` describes.
fn built_font(source: &str) -> Font {
    Font::new(test_support::builder::build(source).unwrap(), 0).unwrap()
}

fn shape(font: &Font, text: &str, options: &Options) -> Vec<Glyph> {
    Shaper::new().shape(font, text, options).unwrap().glyphs().to_vec()
}

/// The names of the glyphs, separated by spaces.
fn names(font: &Font, glyphs: &[Glyph]) -> String {
    Vec::from_iter(glyphs.iter().map(|glyph| font.glyph_name(glyph.id()).unwrap())).join(" ")
}
