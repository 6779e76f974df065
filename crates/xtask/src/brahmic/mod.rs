//! `cargo xtask brahmic <folder>`: generates the character categories of the Indic, Khmer and
//! Myanmar shapers, and the forbidden vowel sequences.
//!
//! The folder holds `Blocks.txt`, `IndicPositionalCategory.txt`, `IndicSyllabicCategory.txt`,
//! `Scripts.txt` and Microsoft's `use/IndicShapingInvalidCluster.txt`.
//!
//! The three shapers agree on what a character is, which [`classes`] decides. Each then names the
//! classes that its grammar tells apart.

mod classes;
mod positions;
mod sequences;

use crate::ucd::{CODE_POINTS, Ucd};
use crate::{Result, source};
use classes::{Characters, Class};

pub fn run(arguments: &[String]) -> Result {
    let [folder] = arguments else {
        return Err("expected the folder of Unicode data files".into());
    };
    let ucd = Ucd::new(folder);
    let characters = Characters::read(&ucd)?;
    let write = |name: &str, notice: &str, body: &str| {
        let path = format!("crates/aksara-scripts/src/generated/{name}.rs");
        source::write(&path, &source::file("brahmic", notice, body))
    };
    let write_table = |script: &str, role: &dyn Fn(usize) -> Option<String>| {
        write(&format!("{script}_categories"), source::UNICODE_NOTICE, &emit(script, role))
    };
    write_table("indic", &|code| {
        let class = characters.class(code)?;
        let position = positions::of(code, class, &characters);
        Some(format!("{} as u8, Position::{position}", indic(class)?))
    })?;
    let unplaced = |category: &str| format!("{category} as u8, Position::End");
    write_table("khmer", &|code| khmer(characters.class(code)?).map(unplaced))?;
    write_table("myanmar", &|code| myanmar(characters.class(code)?).map(unplaced))?;
    write("forbidden_sequences", sequences::NOTICE, &sequences::emit(&ucd)?)
}

/// The ranges of code points that have one category and position.
fn emit(script: &str, role: &dyn Fn(usize) -> Option<String>) -> String {
    let roles: Vec<_> = (0..CODE_POINTS).map(role).collect();
    let mut rows = String::new();
    let mut first = 0;
    for run in roles.chunk_by(PartialEq::eq) {
        if let Some(role) = &run[0] {
            rows += &format!("    (0x{first:04X}, 0x{:04X}, {role}),\n", first + run.len() - 1);
        }
        first += run.len();
    }
    format!(
        "use super::{script}_scanner::Category::*;\n\
         use crate::syllable::{{Position, RoleRange}};\n\n\
         pub(crate) const RANGES: &[RoleRange] = &[\n{rows}];\n"
    )
}

fn indic(class: Class) -> Option<&'static str> {
    Some(match class {
        Class::Consonant => "Consonant",
        Class::Ra => "Ra",
        Class::Medial => "Medial",
        Class::Stacker => "Stacker",
        Class::Repha => "Repha",
        Class::Vowel => "Vowel",
        Class::Placeholder => "Placeholder",
        Class::DottedCircle => "DottedCircle",
        Class::Symbol => "Symbol",
        Class::Nukta => "Nukta",
        Class::Halant => "Halant",
        Class::Zwj => "Zwj",
        Class::Zwnj => "Zwnj",
        Class::Matra => "Matra",
        Class::LateMatra => "LateMatra",
        Class::Modifier => "Modifier",
        Class::Superscript => "Superscript",
        Class::VedicSign => "VedicSign",
        Class::SidedVowel(_) | Class::Khmer(_) | Class::Myanmar(_) => return None,
    })
}

fn khmer(class: Class) -> Option<&'static str> {
    Some(match class {
        Class::Consonant | Class::Vowel => "Letter",
        Class::Ra => "Ro",
        Class::Placeholder | Class::DottedCircle => "Placeholder",
        Class::Halant => "Coeng",
        Class::Zwj | Class::Zwnj => "Joiner",
        Class::SidedVowel(side) => side.vowel_category(),
        Class::Khmer(category) => category,
        _ => return None,
    })
}

fn myanmar(class: Class) -> Option<&'static str> {
    Some(match class {
        Class::Consonant | Class::Vowel => "Letter",
        Class::Ra => "KinziLetter",
        Class::Stacker => "Stacker",
        Class::Placeholder | Class::DottedCircle => "Placeholder",
        Class::Halant => "Halant",
        Class::Zwj | Class::Zwnj => "Joiner",
        Class::VedicSign => "Anusvara",
        Class::Nukta => "DotBelow",
        Class::Modifier => "Modifier",
        Class::Superscript => "Superscript",
        Class::SidedVowel(side) => side.vowel_category(),
        Class::Myanmar(category) => category,
        _ => return None,
    })
}
