//! `cargo xtask universal <folder>`: generates each character's category in the grammar of the
//! [Universal Shaping Engine](https://learn.microsoft.com/typography/script-development/use).
//!
//! The folder holds `DerivedCoreProperties.txt`, `DerivedJoiningType.txt`,
//! `IndicPositionalCategory.txt`, `IndicSyllabicCategory.txt`, `Scripts.txt` and `UnicodeData.txt`
//! from the Unicode Character Database, and Microsoft's overrides of the two Indic files in `use/`.

use std::ops::RangeInclusive;

use crate::ucd::{CODE_POINTS, Ucd};
use crate::{Result, scanners, source};

const OUTPUT: &str = "crates/aksara-scripts/src/generated/universal_categories.rs";
const PAGE: usize = 128;
const OVERRIDES_NOTICE: &str =
    "// With overrides that are Copyright © Microsoft Corporation, used under the MIT License.\n";

/// Scripts with Indic or joining properties that the engine treats as having none.
const EXCLUDED_SCRIPTS: [&str; 5] = ["Arabic", "Lao", "Samaritan", "Syriac", "Thai"];

/// Where HarfBuzz departs from the data files: Tibetan astrological signs, and Vedic
/// signs through and below the letter.
const SYLLABIC_CHANGES: [(RangeInclusive<usize>, &str); 4] = [
    (0x0F18..=0x0F19, "Vowel_Dependent"),
    (0x0F3E..=0x0F3F, "Vowel_Dependent"),
    (0x1CE2..=0x1CE8, "Cantillation_Mark"),
    (0x1CED..=0x1CED, "Tone_Mark"),
];

/// Grantha and Tirhuta signs that sit on the right, but that HarfBuzz orders with those above.
const COUNTED_AS_TOP: [usize; 3] = [0x11302, 0x11303, 0x114C1];

pub fn run(arguments: &[String]) -> Result {
    let [folder] = arguments else {
        return Err("expected the folder of Unicode data files".into());
    };
    let ucd = Ucd::new(folder);
    let characters = ucd.read("UnicodeData.txt")?;
    let script_file = ucd.read("Scripts.txt")?;
    let joining_file = ucd.read("DerivedJoiningType.txt")?;
    let syllabic_file = ucd.read("IndicSyllabicCategory.txt")?;
    let syllabic_overrides = ucd.read("use/IndicSyllabicCategory-Additional.txt")?;
    let position_file = ucd.read("IndicPositionalCategory.txt")?;
    let position_overrides = ucd.read("use/IndicPositionalCategory-Additional.txt")?;

    let general = characters.values(1, "Cn");
    let scripts = script_file.values(0, "Unknown");
    let joining = joining_file.values(0, "U");
    let ignorable = ucd.read("DerivedCoreProperties.txt")?.flags("Default_Ignorable_Code_Point");
    let mut syllabic = syllabic_file.values(0, "Other");
    syllabic_overrides.overlay(0, &mut syllabic);
    let mut positions = position_file.values(0, "NA");
    position_overrides.overlay(0, &mut positions);
    for (codes, category) in SYLLABIC_CHANGES {
        syllabic[codes].fill(category);
    }
    for code in COUNTED_AS_TOP {
        positions[code] = "Top";
    }

    let names = scanners::categories("universal")?;
    let mut numbers = Vec::new();
    for code in 0..CODE_POINTS {
        let character = Character {
            code,
            general: general[code],
            syllabic: syllabic[code],
            position: positions[code],
            joins: matches!(joining[code], "C" | "D" | "L" | "R"),
            ignorable: ignorable[code],
        };
        let (class, place) = match EXCLUDED_SCRIPTS.contains(&scripts[code]) {
            true => ("Other", ""),
            false => character.category(),
        };
        let number = names.iter().position(|name| name.strip_prefix(class) == Some(place));
        let missing = || format!("U+{code:04X}: the grammar has no category {class}{place}");
        numbers.push(u8::try_from(number.ok_or_else(missing)?)?);
    }

    let notice = [source::UNICODE_NOTICE, OVERRIDES_NOTICE].concat();
    source::write(OUTPUT, &source::file("universal", &notice, &emit(&numbers)?))
}

/// A table in two levels, which is faster than a trie and here hardly larger.
fn emit(numbers: &[u8]) -> Result<String> {
    let used = numbers.iter().rposition(|&number| number != 0).unwrap_or(0) / PAGE + 1;
    let mut pages: Vec<&[u8]> = vec![&[0; PAGE]];
    let mut indexes = Vec::new();
    for page in numbers.chunks(PAGE).take(used) {
        let index = pages.iter().position(|&known| known == page).unwrap_or_else(|| {
            pages.push(page);
            pages.len() - 1
        });
        indexes.push(u8::try_from(index)?);
    }
    Ok(format!(
        "/// The number of code points in a page.\npub(crate) const PAGE: usize = {PAGE};\n\n\
         /// Which of `CATEGORIES` each page is. Those past the end are the first.\n\
         pub(crate) static PAGES: [u8; {used}] = {};\n\n\
         /// The categories of each distinct page, end to end.\n\
         pub(crate) static CATEGORIES: [u8; {}] = {};\n",
        source::array(indexes, 0),
        pages.len() * PAGE,
        source::array(pages.concat(), 0),
    ))
}

/// A character's properties, as the data files spell them.
struct Character<'a> {
    code: usize,
    general: &'a str,
    syllabic: &'a str,
    position: &'a str,
    joins: bool,
    ignorable: bool,
}

impl Character<'_> {
    /// The two halves of the category's name.
    fn category(&self) -> (&'static str, &'static str) {
        let class = self.class();
        (class, self.place(class))
    }

    fn class(&self) -> &'static str {
        let is_letter = self.general == "Lo";
        match self.syllabic {
            "Joiner" => "Transparent",
            "Non_Joiner" => "NonJoiner",
            _ if self.ignorable && self.general.starts_with('M') => "Transparent",
            _ if self.joins => "Base",
            // The Sinhala virama is also part of some vowels, and Tai Tham's can follow them.
            _ if self.code == 0x0DCA => "HalantOrVowelModifier",
            _ if self.code == 0x1A60 => "Sakot",

            "Consonant" | "Consonant_Head_Letter" | "Number" | "Tone_Letter" => "Base",
            "Vowel_Independent" => "Base",
            "Avagraha" | "Bindu" | "Vowel" | "Vowel_Dependent" if is_letter => "Base",
            "Consonant_Final" | "Consonant_Medial" | "Consonant_Subjoined" if is_letter => "Base",
            "Consonant_Placeholder" => "GenericBase",
            "Consonant_Preceding_Repha" | "Consonant_Prefixed" => "Repha",
            "Consonant_With_Stacker" => "WithStacker",
            "Consonant_Subjoined" => "Subjoined",
            "Virama" => "Halant",
            "Invisible_Stacker" => "InvisibleStacker",
            "Reordering_Killer" => "ReorderingKiller",

            "Consonant_Killer" | "Gemination_Mark" | "Nukta" => "Modifier",
            "Consonant_Initial_Postfixed" | "Consonant_Medial" => "Medial",
            "Pure_Killer" | "Vowel" | "Vowel_Dependent" => "Vowel",
            "Bindu" | "Cantillation_Mark" | "Register_Shifter" | "Tone_Mark" => "VowelModifier",
            "Visarga" => "VowelModifier",
            "Consonant_Final" | "Consonant_Succeeding_Repha" => "Final",
            "Consonant_Final_Modifier" | "Syllable_Modifier" => "FinalModifier",
            "Symbol_Modifier" => "SymbolModifier",

            "Brahmi_Joining_Number" => "Number",
            "Number_Joiner" => "NumberJoiner",
            "Hieroglyph" => "Hieroglyph",
            "Hieroglyph_Joiner" => "HieroglyphJoiner",
            "Hieroglyph_Mirror" => "HieroglyphMirror",
            "Hieroglyph_Modifier" => "HieroglyphModifier",
            "Hieroglyph_Mark_Begin" | "Hieroglyph_Segment_Begin" => "SegmentBegin",
            "Hieroglyph_Mark_End" | "Hieroglyph_Segment_End" => "SegmentEnd",

            // Fonts draw the Hangul fillers and Duployan's format controls.
            _ if matches!(self.code, 0x115F | 0x1160 | 0x3164 | 0xFFA0) => "Other",
            _ if matches!(self.code, 0x1BCA0..=0x1BCA3) => "Other",
            _ if self.ignorable => "WordJoiner",
            _ => "Other",
        }
    }

    /// Where a dependent sign goes. One with several parts counts as its first.
    fn place(&self, class: &str) -> &'static str {
        if !class.ends_with("Modifier") && !matches!(class, "Medial" | "Vowel" | "Final")
            || class.starts_with('H')
        {
            return "";
        }
        match (class, self.position) {
            ("Medial", "Bottom_And_Left") => "Below",
            (_, position) if position.contains("Left") => "Pre",
            (_, position) if position.starts_with("Top") => "Above",
            (_, "Bottom" | "Bottom_And_Right" | "Overstruck") => "Below",
            _ => "Post",
        }
    }
}
