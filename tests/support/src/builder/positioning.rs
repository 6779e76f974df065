//! The subtables of GPOS, other than the contextual ones.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};

use super::axes::{Axes, Metric};
use super::glyphs::Set;
use super::source::number;
use super::subtable::{Classes, Subtable};
use super::table::Table;

/// A ValueRecord: the fields that were written, of `dx`, `dy`, `ax` and `ay`.
#[derive(Clone, Debug, Default)]
struct Value([Option<Metric>; 4]);

impl Value {
    /// Reads `dx=10 ax=-50`.
    fn read(axes: &Axes, text: &str) -> Result<Self> {
        let mut value = Self::default();
        for word in text.split_whitespace() {
            let (name, metric) = word.split_once('=').context("write a value as `ax=-50`")?;
            let index = ["dx", "dy", "ax", "ay"].iter().position(|&known| known == name);
            value.0[index.context("the fields are dx, dy, ax and ay")?] =
                Some(axes.metric(metric)?);
        }
        Ok(value)
    }

    /// The ValueFormat that has room for all of `values`.
    fn format<'a>(values: impl IntoIterator<Item = &'a Self>) -> u16 {
        let fields = values.into_iter().flat_map(|value| value.0.iter().enumerate());
        fields.fold(0, |format, (index, field)| match field {
            Some(Metric { device: Some(_), .. }) => format | 0x11 << index,
            Some(_) => format | 1 << index,
            None => format,
        })
    }

    fn record(&self, format: u16) -> Table {
        let fields = |bits: u16| {
            let stored = (0..4).filter(move |index| bits & 1 << index != 0);
            stored.map(|index| self.0[index].clone().unwrap_or_default())
        };
        let numbers = Table::default().signed(fields(format).map(|metric| metric.value));
        fields(format >> 4).map(|metric| metric.device).fold(numbers, Table::offset)
    }
}

/// Reads `a -> dx=10 ax=20`.
pub fn single(source: &Subtable<'_>) -> Result<Table> {
    let (coverage, values) = source.by_glyph(|text| Value::read(source.axes, text))?;
    let format = Value::format(&values);
    if source.format == Some(1) {
        let value = Value::read(source.axes, source.only_rule()?.1)?;
        return Ok(Table::new([1])
            .offset(coverage)
            .words([format])
            .records([value.record(format)]));
    }
    let header = Table::new([2]).offset(coverage).words([format]).count(values.len());
    Ok(header.records(values.iter().map(|value| value.record(format))))
}

struct PairRule {
    sets: [Set; 2],
    values: [Value; 2],
}

/// Reads `a b -> ax=-50 / dx=10`, where the second glyph's value may be left out. The sets of
/// format 2 are classes.
pub fn pair(source: &Subtable<'_>) -> Result<Table> {
    let rules = source.rules.iter().map(|(pattern, action)| {
        let sets = source.glyphs.sets(pattern)?.try_into().ok().context("a pair has two sides")?;
        let (first, second) = action.split_once('/').unwrap_or((action, ""));
        let values = [Value::read(source.axes, first)?, Value::read(source.axes, second)?];
        Ok(PairRule { sets, values })
    });
    let rules = rules.collect::<Result<Vec<_>>>()?;
    let formats = [0, 1].map(|side| Value::format(rules.iter().map(|rule| &rule.values[side])));
    let record =
        |values: &[Value; 2]| values[0].record(formats[0]).records([values[1].record(formats[1])]);
    let coverage = source.encoding.coverage(rules.iter().flat_map(|rule| &rule.sets[0]));
    let header = Table::new([source.format.unwrap_or(1)]).offset(coverage).words(formats);

    if source.format == Some(2) {
        let mut classes: [Classes; 2] = Default::default();
        let mut cells = BTreeMap::new();
        for PairRule { sets, values } in &rules {
            cells.insert((classes[0].class(&sets[0])?, classes[1].class(&sets[1])?), values);
        }
        let [rows, columns] = classes.each_ref().map(Classes::count);
        let class_defs = classes.iter().map(|side| source.encoding.class_def(&side.of_glyph));
        let keys = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
        let cells = keys.map(|key| record(cells.get(&key).unwrap_or(&&Default::default())));
        return Ok(class_defs.fold(header, Table::offset).words([rows, columns]).records(cells));
    }

    let mut by_first = BTreeMap::<u16, BTreeMap<u16, Table>>::new();
    for PairRule { sets: [firsts, seconds], values } in &rules {
        for &first in firsts {
            let pairs = seconds.iter().map(|&id| (id, Table::new([id]).records([record(values)])));
            by_first.entry(first).or_default().extend(pairs);
        }
    }
    let sets = by_first.into_values();
    Ok(header.offsets(sets.map(|set| Table::default().count(set.len()).records(set.into_values()))))
}

/// Reads `x,y`, `x,y,point`, or `-` for no anchor.
fn anchor(axes: &Axes, word: &str) -> Result<Option<Table>> {
    let (x, y, point) = match word.split(',').collect::<Vec<_>>()[..] {
        ["-"] => return Ok(None),
        [x, y] => (axes.metric(x)?, axes.metric(y)?, None),
        [x, y, point] => (axes.metric(x)?, axes.metric(y)?, Some(number(point)?)),
        _ => bail!("write the anchor `{word}` as `x,y`"),
    };
    let start = |format| Table::new([format]).signed([x.value, y.value]);
    Ok(Some(match point {
        Some(point) => start(2).words([point]),
        None if x.device.is_none() && y.device.is_none() => start(1),
        None => start(3).offset(x.device).offset(y.device),
    }))
}

/// Reads `count` anchors as a record of offsets.
fn anchors(axes: &Axes, text: &str, count: usize) -> Result<Table> {
    let anchors = text.split_whitespace().map(|word| anchor(axes, word));
    let anchors = anchors.collect::<Result<Vec<_>>>()?;
    ensure!(anchors.len() == count, "`{text}` should be {count} anchors");
    Ok(anchors.into_iter().fold(Table::default(), Table::offset))
}

/// Reads `a -> entry exit`.
pub fn cursive(source: &Subtable<'_>) -> Result<Table> {
    let (coverage, records) = source.by_glyph(|text| anchors(source.axes, text, 2))?;
    Ok(Table::new([1]).offset(coverage).count(records.len()).records(records))
}

/// Reads `mark acute -> class anchor`, and `a -> anchor anchor` with an anchor for each class.
pub fn mark_to_glyph(source: &Subtable<'_>) -> Result<Table> {
    attachment(source, |text, classes| anchors(source.axes, text, classes))
}

/// Reads marks, and `f_i -> anchors / anchors` with the anchors of each component.
pub fn mark_to_ligature(source: &Subtable<'_>) -> Result<Table> {
    attachment(source, |text, classes| {
        let components = text.split('/').map(|text| anchors(source.axes, text, classes));
        let components = components.collect::<Result<Vec<_>>>()?;
        Ok(Table::default().offset(Table::default().count(components.len()).records(components)))
    })
}

fn attachment(source: &Subtable<'_>, read: impl Fn(&str, usize) -> Result<Table>) -> Result<Table> {
    let marks =
        source.rules.iter().filter_map(|(p, action)| Some((p.strip_prefix("mark ")?, *action)));
    let marks = Subtable { rules: marks.collect(), ..*source };
    let (mark_coverage, marks) = marks.by_glyph(|text| {
        let (class, word) = text.split_once(' ').context("give a mark its class and anchor")?;
        Ok(Table::new([number(class)?]).offset(anchor(source.axes, word.trim())?))
    })?;

    let targets = source.rules.iter().filter(|(pattern, _)| !pattern.starts_with("mark "));
    let targets = Subtable { rules: targets.copied().collect(), ..*source };
    let first_row = targets.rules.first().and_then(|(_, action)| action.split('/').next());
    let classes = first_row.unwrap_or_default().split_whitespace().count();
    let (coverage, targets) = targets.by_glyph(|text| read(text, classes))?;

    let array = |records: Vec<Table>| Table::default().count(records.len()).records(records);
    let header = Table::new([1]).offset(mark_coverage).offset(coverage).count(classes);
    Ok(header.offset(array(marks)).offset(array(targets)))
}
