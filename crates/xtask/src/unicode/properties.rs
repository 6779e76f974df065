//! The distinct property records, and the trie that gives each character's.

use std::collections::HashMap;

use super::{Mirrors, Normalization, Scripts};
use crate::ucd::{CODE_POINTS, File, Ucd};
use crate::{Result, source, trie};

/// Default ignorables that fonts draw: the Hangul fillers, which Uniscribe shows as spacing
/// glyphs, and the shorthand format controls, which Duployan fonts shape.
const VISIBLE_IGNORABLES: [usize; 8] =
    [0x115F, 0x1160, 0x3164, 0xFFA0, 0x1BCA0, 0x1BCA1, 0x1BCA2, 0x1BCA3];

const FLAG_NAMES: [&str; 5] =
    ["IGNORABLE", "PICTOGRAPHIC", "MIRRORS", "DECOMPOSES", "COMPOSES_BACKWARD"];

/// A character's properties, as the data files spell them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Record<'a> {
    category: &'a str,
    combining_class: &'a str,
    script: &'a str,
    joining: &'a str,
    orientation: &'a str,
    flags: [bool; FLAG_NAMES.len()],
}

const UNASSIGNED: Record = Record {
    category: "Cn",
    combining_class: "0",
    script: "Unknown",
    joining: "U",
    orientation: "R",
    flags: [false; FLAG_NAMES.len()],
};

pub fn emit(
    ucd: &Ucd,
    characters: &File,
    scripts: &Scripts,
    mirrors: &Mirrors,
    normalization: &Normalization,
) -> Result<String> {
    let script_file = ucd.read("Scripts.txt")?;
    let joining_file = ucd.read("DerivedJoiningType.txt")?;
    let group_file = ucd.read("ArabicShaping.txt")?;
    let orientation_file = ucd.read("VerticalOrientation.txt")?;

    let categories = characters.values(1, UNASSIGNED.category);
    let combining_classes = characters.values(2, UNASSIGNED.combining_class);
    let script_names = script_file.values(0, UNASSIGNED.script);
    let joining_types = joining_file.values(0, UNASSIGNED.joining);
    let joining_groups = group_file.values(2, "");
    let orientations = orientation_file.values(0, UNASSIGNED.orientation);
    let ignorable = ucd.read("DerivedCoreProperties.txt")?.flags("Default_Ignorable_Code_Point");
    let pictographic = ucd.read("emoji-data.txt")?.flags("Extended_Pictographic");

    let (records, numbers) = number_records(|code| Record {
        category: categories[code],
        combining_class: combining_classes[code],
        script: script_names[code],
        joining: match joining_groups[code] {
            group @ ("ALAPH" | "DALATH RISH") => group,
            _ => joining_types[code],
        },
        orientation: orientations[code],
        flags: [
            ignorable[code] && !VISIBLE_IGNORABLES.contains(&code),
            pictographic[code],
            mirrors.contains(code),
            normalization.decomposes(code),
            normalization.composes_backward(code),
        ],
    })?;

    let category_names = super::value_names(ucd, "gc")?.into_iter().collect();
    let records = records.iter().map(|record| record.emit(&category_names, scripts));
    let records = records.collect::<Result<Vec<_>>>()?;
    Ok(format!(
        "use crate::properties::{{{}, record}};\n\
         use crate::internal::{{GeneralCategory::*, JoiningType::*, Properties, Trie, VerticalOrientation::*}};\n\n\
         pub(crate) static RECORDS: [Properties; {}] = {};\n\n{}",
        FLAG_NAMES.join(", "),
        records.len(),
        source::array(&records, 0),
        trie::emit("RECORD_NUMBERS", &numbers)?,
    ))
}

/// The distinct records, and each code point's index among them.
fn number_records<'a>(
    record_of: impl Fn(usize) -> Record<'a>,
) -> Result<(Vec<Record<'a>>, Vec<u16>)> {
    let mut records = vec![UNASSIGNED];
    let mut known = HashMap::from([(UNASSIGNED, 0)]);
    let mut numbers = Vec::new();
    for record in (0..CODE_POINTS).map(record_of) {
        let number = *known.entry(record).or_insert_with(|| {
            records.push(record);
            records.len() - 1
        });
        numbers.push(u16::try_from(number)?);
    }
    Ok((records, numbers))
}

impl Record<'_> {
    fn emit(&self, category_names: &HashMap<String, String>, scripts: &Scripts) -> Result<String> {
        let unknown = |value: &str| format!("unknown property value {value}");
        let category = category_names.get(self.category).ok_or_else(|| unknown(self.category))?;
        let joining = match self.joining {
            "U" => "NonJoining",
            "L" => "Left",
            "R" => "Right",
            "D" => "Dual",
            "C" => "JoinCausing",
            "T" => "Transparent",
            "ALAPH" => "Alaph",
            "DALATH RISH" => "DalathRish",
            other => return Err(unknown(other).into()),
        };
        let orientation = match self.orientation {
            "R" => "Rotated",
            "U" => "Upright",
            "Tr" => "TransformedOrRotated",
            "Tu" => "TransformedOrUpright",
            other => return Err(unknown(other).into()),
        };
        let flags = FLAG_NAMES.into_iter().zip(self.flags);
        let flags: Vec<&str> = flags.filter_map(|(name, set)| set.then_some(name)).collect();
        Ok(format!(
            "record({}, {}, {}, {joining}, {orientation}, {})",
            category.replace('_', ""),
            self.combining_class,
            scripts.number(self.script)?,
            if flags.is_empty() { "0".to_owned() } else { flags.join(" | ") },
        ))
    }
}
