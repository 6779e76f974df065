//! Joins Arabic in fonts that have no joining features, but do have the letters' forms.
//!
//! The lookups that such a font lacks are written out as a small GSUB table, so that the engine
//! treats marks, joiners and clusters as it would with the font's own.

use alloc::vec;
use alloc::vec::Vec;

use aksara_font::Tag;
use aksara_font::internal::GlyphIndex;
use aksara_shape::internal::{FallbackLookups, FeatureMap, Mask, Pause, RunFont, sort_by_number};

use super::windows_1256;
use crate::generated::presentation_forms::{FINAL, INITIAL, ISOLATED, LIGATURES, MEDIAL};

const SINGLE: u16 = 1;
const LIGATURE: u16 = 4;
const IGNORE_MARKS: u16 = 8;

/// Ligatures of three letters, each before its components' forms. The first two are where
/// Windows' legacy Arabic fonts have them.
const TRIPLES: [[u16; 4]; 3] = [
    [0xF201, 0xFEDF, 0xFEE0, 0xFEEA], // lam, lam, heh
    [0xF211, 0xFEDF, 0xFEE4, 0xFEA0], // lam, meem, jeem
    [0xFD88, 0xFEDF, 0xFEE4, 0xFEA4], // lam, meem, hah
];

/// Ligatures of shadda and a vowel.
const SHADDA_PAIRS: [[u16; 3]; 5] = [
    [0xFC5E, 0x0651, 0x064C],
    [0xFC60, 0x0651, 0x064E],
    [0xFC61, 0x0651, 0x064F],
    [0xFC62, 0x0651, 0x0650],
    [0xF2EE, 0x0651, 0x064B],
];

/// Returns `None` if the font has none of the forms.
pub(super) fn lookups(
    features: &FeatureMap,
    font: &RunFont<'_>,
    pause: Pause,
) -> Option<FallbackLookups> {
    let usable = |lookups: Vec<FeatureLookup>| -> (Vec<Mask>, Vec<Table>) {
        let masked = |(tag, lookup): FeatureLookup| Some((features.mask(Tag::new(tag)), lookup?));
        lookups.into_iter().filter_map(masked).filter(|(mask, _)| !mask.is_empty()).unzip()
    };
    let (mut masks, mut lookups) = usable(unicode_lookups(font));
    if masks.is_empty() && windows_1256::is_layout_of(font) {
        (masks, lookups) = usable(windows_lookups());
    }
    (!masks.is_empty()).then(|| FallbackLookups::new(gsub(lookups), masks, pause, font))
}

/// A feature's tag, and its lookup unless that has no rules.
type FeatureLookup = (&'static [u8; 4], Option<Table>);

/// For fonts that map Unicode's presentation forms.
fn unicode_lookups(font: &RunFont<'_>) -> Vec<FeatureLookup> {
    let forms = |rules| single_lookup(glyph_rules(font, rules));
    vec![
        (b"init", forms(INITIAL)),
        (b"medi", forms(MEDIAL)),
        (b"fina", forms(FINAL)),
        (b"isol", forms(ISOLATED)),
        (b"rlig", ligature_lookup(&glyph_rules(font, &TRIPLES), IGNORE_MARKS)),
        (b"rlig", ligature_lookup(&glyph_rules(font, LIGATURES), IGNORE_MARKS)),
        (b"rlig", ligature_lookup(&glyph_rules(font, &SHADDA_PAIRS), 0)),
    ]
}

fn windows_lookups() -> Vec<FeatureLookup> {
    vec![
        (b"rlig", ligature_lookup(windows_1256::LAM_ALEF, IGNORE_MARKS)),
        (b"init", single_lookup(windows_1256::INITIAL.to_vec())),
        (b"medi", single_lookup(windows_1256::MEDIAL.to_vec())),
        (b"fina", single_lookup(windows_1256::FINAL.to_vec())),
        (b"rlig", ligature_lookup(windows_1256::SHADDA_PAIRS, 0)),
    ]
}

/// The rules for which the font has every glyph, in order of the first glyph that they match. A
/// rule is its output, then its input.
fn glyph_rules<const N: usize>(font: &RunFont<'_>, rules: &[[u16; N]]) -> Vec<[u16; N]> {
    let glyph = |code: u16| u16::try_from(font.glyph(char::from_u32(code.into())?)?.index()).ok();
    let translate = |&(mut rule): &[u16; N]| {
        // Check the forms first, so that few letters are looked up in a font that lacks them.
        for place in (1..N).chain([0]) {
            rule[place] = glyph(rule[place])?;
        }
        Some(rule)
    };
    let mut rules: Vec<_> = rules.iter().filter_map(translate).collect();
    sort_by_number(&mut rules, |rule| rule[1].into());
    rules
}

fn single_lookup(mut rules: Vec<[u16; 2]>) -> Option<Table> {
    rules.retain(|[form, letter]| form != letter);
    rules.dedup_by_key(|&mut [_, letter]| letter);
    let subtable = Table::of([2])
        .link(coverage(rules.iter().map(|&[_, letter]| letter)))
        .array(rules.iter().map(|&[form, _]| form));
    (!rules.is_empty()).then(|| lookup(SINGLE, IGNORE_MARKS, subtable))
}

fn ligature_lookup<const N: usize>(rules: &[[u16; N]], flags: u16) -> Option<Table> {
    let sets: Vec<_> = rules.chunk_by(|a, b| a[1] == b[1]).collect();
    let ligature = |rule: &[u16; N]| {
        Table::of([rule[0], N as u16 - 1].into_iter().chain(rule[2..].iter().copied()))
    };
    let subtable = Table::of([1])
        .link(coverage(sets.iter().map(|set| set[0][1])))
        .links(sets.iter().map(|set| Table::default().links(set.iter().map(ligature))));
    (!rules.is_empty()).then(|| lookup(LIGATURE, flags, subtable))
}

fn coverage(glyphs: impl ExactSizeIterator<Item = u16>) -> Table {
    Table::of([1]).array(glyphs)
}

fn lookup(kind: u16, flags: u16, subtable: Table) -> Table {
    Table::of([kind, flags]).links([subtable].into_iter())
}

/// A GSUB table with no scripts and no features.
fn gsub(lookups: Vec<Table>) -> Vec<u8> {
    let header = Table::of([1, 0]).link(Table::of([0])).link(Table::of([0]));
    let words = header.link(Table::default().links(lookups.into_iter())).into_words();
    words.into_iter().flat_map(u16::to_be_bytes).collect()
}

/// An OpenType table of 16-bit fields. All the rules together are far too few to overflow one.
#[derive(Default)]
struct Table {
    fields: Vec<u16>,
    /// Subtables, each with the field that holds its offset.
    children: Vec<(usize, Table)>,
}

impl Table {
    fn of(fields: impl IntoIterator<Item = u16>) -> Self {
        Self { fields: fields.into_iter().collect(), children: Vec::new() }
    }

    fn array(mut self, items: impl ExactSizeIterator<Item = u16>) -> Self {
        self.fields.push(items.len() as u16);
        self.fields.extend(items);
        self
    }

    fn link(mut self, child: Self) -> Self {
        self.children.push((self.fields.len(), child));
        self.fields.push(0);
        self
    }

    fn links(mut self, children: impl ExactSizeIterator<Item = Self>) -> Self {
        self.fields.push(children.len() as u16);
        children.fold(self, Self::link)
    }

    fn into_words(self) -> Vec<u16> {
        let mut words = self.fields;
        for (field, child) in self.children {
            words[field] = 2 * words.len() as u16;
            words.extend(child.into_words());
        }
        words
    }
}
