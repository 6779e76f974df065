//! The sequences that look like an independent vowel but must not be used to spell it.

use crate::Result;
use crate::ucd::{Ucd, code_point};

pub const NOTICE: &str = "\
// Derived from IndicShapingInvalidCluster.txt. Copyright © Microsoft Corporation.
// Used under the MIT License.
";

pub fn emit(ucd: &Ucd) -> Result<String> {
    let scripts = ucd.read("Scripts.txt")?;
    let scripts = scripts.values(0, "Unknown");
    let mut sequences: Vec<Vec<usize>> = Vec::new();
    for row in ucd.rows("use/IndicShapingInvalidCluster.txt")? {
        sequences.push(row[0].split_whitespace().map(code_point).collect::<Result<_>>()?);
    }
    sequences.sort();
    // A sequence that starts with another is already broken up by it.
    sequences.dedup_by(|longer, shorter| longer.starts_with(shorter));

    let mut arms = String::new();
    for group in sequences.chunk_by(|a, b| scripts[a[0]] == scripts[b[0]]) {
        arms += &format!("        Script::{} => &[\n", scripts[group[0][0]].to_uppercase());
        for sequence in group {
            let characters: Vec<_> =
                sequence.iter().map(|code| format!("'\\u{{{code:04X}}}'")).collect();
            arms += &format!("            &[{}],\n", characters.join(", "));
        }
        arms += "        ],\n";
    }
    Ok(format!(
        "use aksara_unicode::Script;\n\n\
         pub(crate) fn of(script: Script) -> &'static [&'static [char]] {{\n    \
         match script {{\n{arms}        _ => &[],\n    }}\n}}\n"
    ))
}
