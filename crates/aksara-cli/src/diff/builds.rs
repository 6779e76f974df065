//! The two fonts, and which of their glyphs are the same.

use std::collections::{BTreeSet, HashMap};

use aksara::{Direction, Font, Glyph, GlyphId, Options, Shaper, StepKind, Tag, Text};
use aksara_draw::GlyphComparer;
use anyhow::Result;

pub const OLD: usize = 0;
pub const NEW: usize = 1;

/// When the ems differ, each length has been rounded to one of them. An advance is the sum of about
/// three, and so is a point of a composite glyph.
const ROUNDING: f64 = 1.5;
/// How far a curve may move when it is drawn with other points, in ems.
const CURVE_ERROR: f64 = 0.002;

/// How a glyph of the old build stands to one of the new.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kinship {
    Same,
    /// It has the same name or character, and looks different.
    Redrawn,
    Other,
}

pub struct Builds {
    pub fonts: [Font; 2],
    options: Options,
    counts_bytes: bool,
    shaper: Shaper,
    /// In units of the old build, as all lengths here are.
    tolerance: f64,
    /// The unit of the smaller em, or zero if the ems are equal.
    rounding_unit: f64,
    /// The first character of each glyph.
    characters: [HashMap<GlyphId, char>; 2],
    comparer: GlyphComparer,
    kinships: HashMap<[GlyphId; 2], Kinship>,
}

impl Builds {
    pub fn new(fonts: [Font; 2], options: Options, counts_bytes: bool, tolerance: f64) -> Self {
        let [old, new] = fonts.each_ref().map(|font| f64::from(font.units_per_em()));
        let characters = fonts.each_ref().map(|font| {
            let mut characters = HashMap::new();
            for (character, glyph) in font.characters() {
                characters.entry(glyph).or_insert(character);
            }
            characters
        });
        let rounding_unit = if old == new { 0.0 } else { old / old.min(new) };
        let points = tolerance + rounding_unit * ROUNDING;
        // The margin is for the precision of the outlines' numbers.
        let comparer =
            GlyphComparer::new(points as f32 + 0.01, (points + CURVE_ERROR * old) as f32);
        let (shaper, kinships) = Default::default();
        Self {
            fonts,
            options,
            counts_bytes,
            shaper,
            tolerance,
            rounding_unit,
            characters,
            comparer,
            kinships,
        }
    }

    /// The glyphs from the left or the top, and the direction of the text.
    pub fn shape(&mut self, side: usize, word: &str) -> Result<(Vec<Glyph>, Direction)> {
        let characters = Vec::from_iter(word.chars());
        let run =
            self.shaper.shape(&self.fonts[side], self.text(word, &characters), &self.options)?;
        Ok((run.glyphs().to_vec(), run.direction()))
    }

    /// The features that change a word in one build and not in the other.
    pub fn features_apart(&mut self, word: &str) -> Result<[Vec<Tag>; 2]> {
        let (characters, mut tags) =
            (Vec::from_iter(word.chars()), [BTreeSet::new(), BTreeSet::new()]);
        let text = self.text(word, &characters);
        for (font, tags) in self.fonts.iter().zip(&mut tags) {
            self.shaper.shape_traced(font, text, &self.options, |step| {
                if let StepKind::Lookup { feature, .. } = step.kind() {
                    tags.insert(feature);
                }
            })?;
        }
        Ok([[OLD, NEW], [NEW, OLD]]
            .map(|[own, other]| tags[own].difference(&tags[other]).copied().collect()))
    }

    fn text<'a>(&self, word: &'a str, characters: &'a [char]) -> Text<'a> {
        if self.counts_bytes { word.into() } else { characters.into() }
    }

    /// The characters of a word from one of its clusters on.
    pub fn characters_from(&self, word: &str, cluster: u32) -> impl Iterator<Item = char> {
        let (bytes, characters) = if self.counts_bytes { (cluster, 0) } else { (0, cluster) };
        word.get(bytes as usize..).unwrap_or_default().chars().skip(characters as usize)
    }

    /// How many units of the old build one of this side's is.
    pub fn unit(&self, side: usize) -> f64 {
        f64::from(self.fonts[OLD].units_per_em()) / f64::from(self.fonts[side].units_per_em())
    }

    /// Whether a change of a length counts, if `more_sums` further roundings have gone into it.
    pub fn counts(&self, change: f64, more_sums: usize) -> bool {
        change.abs() > self.tolerance + self.rounding_unit * (ROUNDING + more_sums as f64)
    }

    /// The glyph's name, or else its character, or else its number.
    pub fn name(&self, side: usize, glyph: GlyphId) -> String {
        match self.characters[side]
            .get(&glyph)
            .filter(|_| self.fonts[side].glyph_name(glyph).is_none())
        {
            Some(&character) => format!("uni{:04X}", u32::from(character)),
            None => crate::shape::glyph_name(&self.fonts[side], glyph).into(),
        }
    }

    pub fn kinship(&mut self, pair: [GlyphId; 2]) -> Result<Kinship> {
        if let Some(&known) = self.kinships.get(&pair) {
            return Ok(known);
        }
        let glyphs = [OLD, NEW].map(|side| (&self.fonts[side], pair[side]));
        let names = [OLD, NEW].map(|side| self.fonts[side].glyph_name(pair[side]));
        let characters = [OLD, NEW].map(|side| self.characters[side].get(&pair[side]));
        let kinship = match pair.map(|glyph| glyph == GlyphId::NOTDEF) {
            // How a missing character looks is no part of any word.
            [true, true] => Kinship::Same,
            [true, false] | [false, true] => Kinship::Other,
            _ if self.comparer.look_alike(glyphs)? => Kinship::Same,
            _ if names[OLD].is_some() && names[OLD] == names[NEW] => Kinship::Redrawn,
            _ if characters[OLD].is_some() && characters[OLD] == characters[NEW] => {
                Kinship::Redrawn
            }
            _ if names == [None; 2] && characters == [None; 2] && pair[OLD] == pair[NEW] => {
                Kinship::Redrawn
            }
            _ => Kinship::Other,
        };
        Ok(*self.kinships.entry(pair).insert_entry(kinship).get())
    }
}
