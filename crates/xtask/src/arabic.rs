//! `cargo xtask arabic <folder>`: generates the table of Arabic presentation forms from the
//! folder's `UnicodeData.txt`.

use std::collections::BTreeMap;

use crate::ucd::{self, Ucd};
use crate::{Result, source};

const OUTPUT: &str = "crates/aksara-scripts/src/generated/presentation_forms.rs";

/// The ligatures of two letters that HarfBuzz forms: lam with alef, and those that the legacy
/// Arabic fonts of Windows have.
const LIGATURES: [usize; 58] = [
    0xFC08, 0xFC0E, 0xFC12, 0xFC32, 0xFC3F, 0xFC40, 0xFC41, 0xFC42, 0xFC43, 0xFC44, 0xFC4E, 0xFC6A,
    0xFC6D, 0xFC6F, 0xFC70, 0xFC73, 0xFC75, 0xFC86, 0xFC8F, 0xFC91, 0xFC94, 0xFC9C, 0xFC9D, 0xFC9E,
    0xFC9F, 0xFCA1, 0xFCA2, 0xFCA3, 0xFCA4, 0xFCA8, 0xFCAA, 0xFCAC, 0xFCB0, 0xFCC9, 0xFCCA, 0xFCCB,
    0xFCCC, 0xFCCD, 0xFCCE, 0xFCCF, 0xFCD0, 0xFCD1, 0xFCD2, 0xFCD3, 0xFCD5, 0xFCDA, 0xFCDB, 0xFCDC,
    0xFCDD, 0xFD30, 0xFEF5, 0xFEF6, 0xFEF7, 0xFEF8, 0xFEF9, 0xFEFA, 0xFEFB, 0xFEFC,
];

/// Each form, with those of the two letters in a ligature that has it.
const FORMS: [(&str, [&str; 2]); 4] = [
    ("isolated", ["initial", "final"]),
    ("initial", ["initial", "medial"]),
    ("medial", ["medial", "medial"]),
    ("final", ["medial", "final"]),
];

pub fn run(arguments: &[String]) -> Result {
    let [folder] = arguments else {
        return Err("expected the folder of Unicode data files".into());
    };
    let mut letters = BTreeMap::new();
    let mut ligatures = Vec::new();
    for entry in Ucd::new(folder).read("UnicodeData.txt")?.entries {
        let code = *entry.code_points.start();
        let Some((tag, parts)) = entry.fields[4].split_once(' ') else { continue };
        let tag = tag.trim_matches(['<', '>']);
        let Some(&(form, inner)) = FORMS.iter().find(|(form, _)| *form == tag) else { continue };
        match parts.split(' ').map(ucd::code_point).collect::<Result<Vec<_>>>()?[..] {
            [letter] => _ = letters.insert((form, letter), code),
            [first, second] if LIGATURES.contains(&code) => {
                ligatures.push((code, (inner[0], first), (inner[1], second)));
            }
            _ => {}
        }
    }

    let mut body = String::new();
    for (form, _) in FORMS {
        let rules = letters.iter().filter(|(key, _)| key.0 == form);
        let rules = rules.map(|((_, letter), code)| format!("[{code:#06X}, {letter:#06X}]"));
        body += &format!(
            "/// Each {form} form, and its letter.\npub(crate) const {}: &[[u16; 2]] = &{};\n\n",
            form.to_uppercase(),
            source::array(rules, 0),
        );
    }
    let rules = ligatures.iter().map(|(code, first, second)| {
        format!("[{code:#06X}, {:#06X}, {:#06X}]", letters[first], letters[second])
    });
    body += &format!(
        "/// Each ligature, and the forms of its letters.\n\
         pub(crate) const LIGATURES: &[[u16; 3]] = &{};\n",
        source::array(rules, 0),
    );
    source::write(OUTPUT, &source::file("arabic", source::UNICODE_NOTICE, &body))
}
