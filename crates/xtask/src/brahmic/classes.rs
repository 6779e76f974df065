//! What each character is to the Indic, Khmer and Myanmar shapers.

use crate::Result;
use crate::ucd::Ucd;

/// The blocks in which Unicode's syllabic categories count, beside those of the nine Indic scripts.
const OTHER_BLOCKS: &[&str] = &[
    "Basic Latin",
    "Latin-1 Supplement",
    "General Punctuation",
    "Superscripts and Subscripts",
    "Vedic Extensions",
    "Devanagari Extended",
];

const SOUTHEAST_ASIAN_BLOCKS: &[&str] =
    &["Khmer", "Myanmar", "Myanmar Extended-A", "Myanmar Extended-B", "Myanmar Extended-C"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Consonant,
    Ra,
    Medial,
    Stacker,
    Repha,
    Vowel,
    Placeholder,
    DottedCircle,
    Symbol,
    Nukta,
    Halant,
    Zwj,
    Zwnj,
    Matra,
    LateMatra,
    Modifier,
    Superscript,
    VedicSign,
    /// A Khmer or Myanmar matra, whose side is part of the grammar.
    SidedVowel(Side),
    /// A category that only the Khmer grammar has.
    Khmer(&'static str),
    /// A category that only the Myanmar grammar has.
    Myanmar(&'static str),
}

/// Where a sign sits on its consonant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Top,
    Bottom,
    Right,
}

impl Side {
    /// The side of a sign, or of its last part if it has several.
    fn parse(positional_category: &str) -> Option<Self> {
        [("Right", Self::Right), ("Bottom", Self::Bottom), ("Top", Self::Top), ("Left", Self::Left)]
            .into_iter()
            .find_map(|(name, side)| positional_category.contains(name).then_some(side))
    }

    pub fn vowel_category(self) -> &'static str {
        match self {
            Self::Left => "LeftVowel",
            Self::Top => "TopVowel",
            Self::Bottom => "BottomVowel",
            Self::Right => "RightVowel",
        }
    }
}

pub struct Characters {
    classes: Vec<Option<Class>>,
    sides: Vec<Option<Side>>,
}

impl Characters {
    pub fn read(ucd: &Ucd) -> Result<Self> {
        let positional = ucd.read("IndicPositionalCategory.txt")?;
        let sides: Vec<_> = positional.values(0, "").into_iter().map(Side::parse).collect();
        let (syllabic, blocks) = (ucd.read("IndicSyllabicCategory.txt")?, ucd.read("Blocks.txt")?);
        let (syllabic, blocks) = (syllabic.values(0, "Other"), blocks.values(0, ""));
        let class = |code: usize| {
            let is_southeast_asian = SOUTHEAST_ASIAN_BLOCKS.contains(&blocks[code]);
            let is_indic = super::positions::INDIC_BLOCKS.contains(&code);
            let counts = is_indic || is_southeast_asian || OTHER_BLOCKS.contains(&blocks[code]);
            let class = exception(code).or_else(|| regular(syllabic[code]).filter(|_| counts))?;
            Some(match (class, sides[code]) {
                (Class::Matra, Some(side)) if is_southeast_asian => Class::SidedVowel(side),
                (Class::Modifier, None) if syllabic[code] == "Syllable_Modifier" => {
                    Class::Superscript
                }
                _ => class,
            })
        };
        Ok(Self { classes: (0..sides.len()).map(class).collect(), sides })
    }

    pub fn class(&self, code: usize) -> Option<Class> {
        self.classes[code]
    }

    pub fn side(&self, code: usize) -> Option<Side> {
        self.sides[code]
    }
}

fn regular(syllabic_category: &str) -> Option<Class> {
    Some(match syllabic_category {
        "Consonant" | "Consonant_Dead" => Class::Consonant,
        "Consonant_Medial" => Class::Medial,
        "Consonant_With_Stacker" => Class::Stacker,
        "Consonant_Preceding_Repha" => Class::Repha,
        "Vowel_Independent" => Class::Vowel,
        "Consonant_Placeholder" | "Number" => Class::Placeholder,
        "Avagraha" => Class::Symbol,
        "Nukta" | "Tone_Mark" => Class::Nukta,
        "Virama" | "Invisible_Stacker" => Class::Halant,
        "Joiner" => Class::Zwj,
        "Non_Joiner" => Class::Zwnj,
        "Vowel_Dependent" | "Pure_Killer" => Class::Matra,
        "Bindu" | "Visarga" | "Gemination_Mark" | "Syllable_Modifier" => Class::Modifier,
        "Cantillation_Mark" => Class::VedicSign,
        _ => return None,
    })
}

/// The characters that shapers tell apart more finely than Unicode does, or class differently.
fn exception(code: usize) -> Option<Class> {
    Some(match code {
        0x25CC => Class::DottedCircle,
        // The horizontal bar, the bullet and four squares, which stand in for a base in charts.
        0x2015 | 0x2022 | 0x25FB..=0x25FE => Class::Placeholder,
        0x1000..=0x109F | 0xAA60..=0xAA7F | 0xFE00..=0xFE0F => return myanmar_exception(code),
        0x1780..=0x17FF => return khmer_exception(code),
        _ => return indic_exception(code),
    })
}

fn indic_exception(code: usize) -> Option<Class> {
    Some(match code {
        // Ra has the same place in each block, and Assamese has a second.
        _ if super::positions::INDIC_BLOCKS.contains(&code) && code % 0x80 == 0x30 => Class::Ra,
        0x09F0 => Class::Ra,
        // The Devanagari accents, and the Grantha signs that Tamil borrows.
        0x0953 | 0x0954 | 0x11301..=0x11303 => Class::Modifier,
        // Gujarati shadda, the Oriya overline and the Grantha nuktas come before a matra.
        0x0AFB | 0x0B55 | 0x1133B | 0x1133C => Class::Nukta,
        // Spacing anusvaras, which carry marks of their own.
        0x09FC | 0x0C80 | 0x0D04 => Class::Placeholder,
        // Gurmukhi: the vowel bearers iri and ura, the sign II, and udaat.
        0x0A72 | 0x0A73 => Class::Consonant,
        0x0A40 => Class::LateMatra,
        0x0A51 => Class::Matra,
        // Vedic visarga tones and tiryak; then the nasal letters that take tones.
        0x1CE2..=0x1CE8 | 0x1CED => Class::VedicSign,
        0x1CE9..=0x1CEC | 0x1CEE..=0x1CF1 | 0xA8F2..=0xA8F7 => Class::Symbol,
        _ => return None,
    })
}

fn khmer_exception(code: usize) -> Option<Class> {
    Some(match code {
        0x179A => Class::Ra,
        0x17C9 | 0x17CA | 0x17CC => Class::Khmer("Shifter"),
        0x17C6 | 0x17CB | 0x17CD..=0x17D1 => Class::Khmer("Sign"),
        0x17C7 | 0x17C8 | 0x17D3 | 0x17DD => Class::Khmer("FinalSign"),
        0x17D9 => Class::Placeholder,
        _ => return None,
    })
}

fn myanmar_exception(code: usize) -> Option<Class> {
    Some(match code {
        0x1004 | 0x101B | 0x105A => Class::Ra,
        0x104E => Class::Consonant,
        0x104A => Class::Placeholder,
        // The vowel sign AI and the anusvara.
        0x1032 | 0x1036 => Class::VedicSign,
        0x103A => Class::Myanmar("Asat"),
        0x103B | 0x105E | 0x105F => Class::Myanmar("MedialYa"),
        0x103C => Class::Myanmar("MedialRa"),
        0x103D | 0x1082 => Class::Myanmar("MedialWa"),
        0x103E => Class::Myanmar("MedialHa"),
        0x1060 => Class::Myanmar("MedialLa"),
        0x1063 | 0x1064 | 0x1069..=0x106D | 0xAA7B => Class::Myanmar("PwoTone"),
        // The Shan, Palaung and Khamti tones, and Aiton A.
        0x1087..=0x108D | 0x108F | 0x109A..=0x109C => Class::Modifier,
        0xFE00..=0xFE0F => Class::Myanmar("Selector"),
        _ => return None,
    })
}
