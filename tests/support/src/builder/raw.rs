//! Tables that a source spells out word by word.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};

use super::glyphs::Glyphs;
use super::source::{Statement, number};
use super::table::Table;

/// Reads the words under `table TAG`. Each is one of:
///
/// - bytes in hexadecimal
/// - `@name`, a glyph's id
/// - `+20` or `-20`, a 16-bit number
/// - `here:`, a label
/// - `end-start`, the 16-bit distance between two labels, or `end-start/2` to count it in words
pub fn table(statement: &Statement<'_>, glyphs: &Glyphs) -> Result<Table> {
    let (mut bytes, mut labels, mut distances) = (Vec::new(), BTreeMap::new(), Vec::new());
    for word in statement.body.iter().flat_map(|line| line.split_whitespace()) {
        if let Some(name) = word.strip_prefix('@') {
            bytes.extend(glyphs.id(name)?.to_be_bytes());
        } else if word.starts_with(['+', '-']) {
            bytes.extend(number::<i16>(word)?.to_be_bytes());
        } else if let Some(label) = word.strip_suffix(':') {
            ensure!(labels.insert(label, bytes.len()).is_none(), "`{label}` is used twice");
        } else if let Some(ends) = word.split_once('-') {
            distances.push((bytes.len(), ends));
            bytes.extend([0; 2]);
        } else {
            let byte = |index| u8::from_str_radix(word.get(index..index + 2)?, 16).ok();
            let parsed: Option<Vec<u8>> = (0..word.len()).step_by(2).map(byte).collect();
            bytes.extend(parsed.with_context(|| format!("`{word}` is not bytes in hexadecimal"))?);
        }
    }
    let place = |label| labels.get(label).with_context(|| format!("no label is called `{label}`"));
    for (position, (end, start)) in distances {
        let (start, unit) = start.strip_suffix("/2").map_or((start, 1), |start| (start, 2));
        let distance = place(end)?.checked_sub(*place(start)?).context("a distance is negative")?;
        bytes[position..][..2].copy_from_slice(&u16::try_from(distance / unit)?.to_be_bytes());
    }
    Ok(Table::default().bytes(bytes))
}
