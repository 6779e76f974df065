//! Prints a description as JSON, or as tables. Either way no text from the font can steer the
//! terminal.

use std::io::{Result, Write};

use serde_json::{Map, Value};

use crate::escape;

/// One long cell pushes the rest of its own row along, and not every row.
const MAX_PADDED_WIDTH: usize = 40;

pub fn json(out: &mut impl Write, value: &Value) -> Result<()> {
    writeln!(out, "{}", escape::in_json(&value.to_string()))
}

pub fn tables(out: &mut impl Write, value: &Value) -> Result<()> {
    let mut lines = Vec::new();
    lay_out(value, "", &mut lines);
    lines.iter().try_for_each(|line| writeln!(out, "{}", line.trim_end()))
}

pub fn is_empty(value: &Value) -> bool {
    match value {
        Value::Null => true,
        Value::Array(items) => items.is_empty(),
        Value::Object(fields) => fields.values().all(is_empty),
        _ => false,
    }
}

/// An object is its plain fields and then a section for each of the others. A list of objects is
/// a table.
fn lay_out(value: &Value, indent: &str, lines: &mut Vec<String>) {
    let Value::Object(fields) = value else {
        let rows = value.as_array().into_iter().flatten().filter_map(Value::as_object);
        return align(&table(&rows.collect::<Vec<_>>()), indent, lines);
    };
    let (sections, plain): (Vec<_>, Vec<_>) = (fields.iter())
        .filter(|(_, value)| !is_empty(value))
        .partition(|(_, value)| value.is_object() || value[0].is_object());
    let pairs = plain.into_iter().map(|(key, value)| vec![heading(key), cell(value)]);
    align(&pairs.collect::<Vec<_>>(), indent, lines);
    for (key, section) in sections {
        if !lines.is_empty() {
            lines.push(String::new());
        }
        lines.push(format!("{indent}{}:", heading(key)));
        lay_out(section, &format!("{indent}  "), lines);
    }
}

/// The headings and the cells, less any column that is blank throughout.
fn table(rows: &[&Map<String, Value>]) -> Vec<Vec<String>> {
    let at = |row: &Map<String, Value>, key: &str| row.get(key).map(cell).unwrap_or_default();
    let keys = rows.first().into_iter().flat_map(|row| row.keys());
    let keys: Vec<_> = keys.filter(|key| rows.iter().any(|row| !at(row, key).is_empty())).collect();
    let headings = keys.iter().map(|key| heading(key)).collect();
    let cells = rows.iter().map(|row| keys.iter().map(|key| at(row, key)).collect());
    std::iter::once(headings).chain(cells).collect()
}

fn heading(key: &str) -> String {
    key.replace('_', " ")
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null | Value::Bool(false) => String::new(),
        Value::Bool(true) => "yes".to_owned(),
        Value::Number(number) => number.to_string(),
        Value::String(text) => escape::for_people(text).to_string(),
        Value::Array(items) => {
            let cells: Vec<_> = items.iter().map(cell).collect();
            cells.join(if cells.iter().any(|cell| cell.contains(' ')) { ", " } else { " " })
        }
        Value::Object(fields) => {
            let cells = fields.iter().map(|(key, value)| (key, cell(value)));
            let pairs = cells.filter(|(_, cell)| !cell.is_empty());
            pairs.map(|(key, cell)| format!("{key}={cell}")).collect::<Vec<_>>().join(" ")
        }
    }
}

/// Pads the cells into columns. Those that hold only numbers are aligned to the right.
fn align(rows: &[Vec<String>], indent: &str, lines: &mut Vec<String>) {
    let style = |column: usize| {
        let cells = rows.iter().map(|row| row[column].as_str());
        let widths = cells.clone().map(|cell| cell.chars().count());
        let is_numeric = cells.skip(1).all(|cell| cell.is_empty() || cell.parse::<f64>().is_ok());
        (widths.filter(|&width| width <= MAX_PADDED_WIDTH).max().unwrap_or(0), is_numeric)
    };
    let styles: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(style).collect();
    for row in rows {
        let cells = row.iter().zip(&styles).map(|(cell, &(width, is_numeric))| {
            if is_numeric { format!("{cell:>width$}") } else { format!("{cell:<width$}") }
        });
        lines.push(format!("{indent}{}", cells.collect::<Vec<_>>().join("  ")));
    }
}
