//! Variation axes, and the numbers that vary along them or by size.

use std::cell::RefCell;

use anyhow::{Context, Result};

use super::source::{Statement, Tag, number, numbers, tag};
use super::table::Table;

#[derive(Debug, Default)]
pub struct Axes {
    /// Each tag with its least, default and greatest values.
    axes: Vec<(Tag, [f32; 3])>,
    instances: Vec<Vec<f32>>,
    /// For each varying number so far: its axis, and its change at the top of that axis.
    deltas: RefCell<Vec<(usize, i16)>>,
}

/// A number in GPOS, with its Device or VariationIndex table.
#[derive(Clone, Debug, Default)]
pub struct Metric {
    pub value: i16,
    pub device: Option<Table>,
}

impl Axes {
    /// Reads `axis wght 100 400 900`.
    pub fn declare(&mut self, statement: &Statement<'_>) -> Result<()> {
        let (name, values) = statement.split_name()?;
        self.axes.push((tag(name)?, numbers(&values.join(" "), " ")?));
        Ok(())
    }

    /// Reads `instance 700`, with a value for each axis.
    pub fn declare_instance(&mut self, statement: &Statement<'_>) -> Result<()> {
        self.instances.push(statement.words.iter().copied().map(number).collect::<Result<_>>()?);
        Ok(())
    }

    fn index(&self, name: &str) -> Result<usize> {
        let tag = tag(name)?;
        let index = self.axes.iter().position(|axis| axis.0 == tag);
        index.with_context(|| format!("there is no axis `{name}`"))
    }

    /// Reads `-50`, `-50~wght:20` or `-50~12:1:-2`, which has pixels for 12 and 13 ppem.
    pub fn metric(&self, word: &str) -> Result<Metric> {
        let Some((value, change)) = word.split_once('~') else {
            return Ok(Metric { value: number(word)?, device: None });
        };
        let (start, deltas) = change.split_once(':').context("a `:` is missing after `~`")?;
        let device = match start.parse() {
            Ok(ppem) => device(ppem, &deltas.split(':').map(number).collect::<Result<Vec<_>>>()?),
            Err(_) => {
                let mut all = self.deltas.borrow_mut();
                all.push((self.index(start)?, number(deltas)?));
                Table::new([0, all.len() as u16 - 1, 0x8000])
            }
        };
        Ok(Metric { value: number(value)?, device: Some(device) })
    }

    /// Reads `wght=0.5..1,wdth=-1..0`, in normalized coordinates, as a ConditionSet.
    pub fn conditions(&self, text: &str) -> Result<Table> {
        let conditions = text.split(',').map(|condition| {
            let (name, range) = condition.split_once('=').context("write `wght=0.5..1`")?;
            let range = numbers::<f32, 2>(range, "..")?.map(|end| (end * 16384.0).round() as i16);
            Ok(Table::new([1, self.index(name)? as u16]).signed(range))
        });
        let conditions = conditions.collect::<Result<Vec<_>>>()?;
        let header = Table::default().count(conditions.len());
        Ok(conditions.into_iter().fold(header, Table::long_offset))
    }

    pub fn fvar(&self) -> Option<Table> {
        let fixed = |values: &[f32]| {
            Table::default().longs(values.iter().map(|own| (own * 65536.0).round() as i32 as u32))
        };
        let axes = self.axes.iter().map(|(tag, values)| {
            Table::default().bytes(tag).records([fixed(values)]).words([0, 256])
        });
        let instances = self.instances.iter().map(|at| Table::new([256, 0]).records([fixed(at)]));
        let count = self.axes.len() as u16;
        let header =
            Table::new([1, 0, 16, 2, count, 20, self.instances.len() as u16, 4 + 4 * count]);
        (count > 0).then(|| header.records(axes).records(instances))
    }

    /// The ItemVariationStore of the metrics that have been read, with a region for each axis.
    pub fn store(&self) -> Option<Table> {
        let (deltas, count) = (self.deltas.borrow(), self.axes.len());
        let regions = (0..count * count).flat_map(|cell| {
            if cell / count == cell % count { [0, 0x4000, 0x4000] } else { [0; 3] }
        });
        let regions = Table::default().count(count).count(count).words(regions);
        let rows = deltas.iter().flat_map(|&(axis, delta)| {
            (0..count).map(move |region| if region == axis { delta } else { 0 })
        });
        let header = Table::default().count(deltas.len()).count(count);
        let data = header.array(&Vec::from_iter(0..count as u16)).signed(rows);
        (!deltas.is_empty())
            .then(|| Table::new([1]).long_offset(regions).count(1).long_offset(data))
    }
}

/// A Device table in the narrowest format that holds the deltas.
fn device(first_ppem: u16, deltas: &[i8]) -> Table {
    let fits = |bits: usize| deltas.iter().all(|&delta| matches!(delta >> (bits - 1), -1 | 0));
    let bits = [2, 4].into_iter().find(|&bits| fits(bits)).unwrap_or(8);
    let words = deltas.chunks(16 / bits).map(|chunk| {
        let fields = chunk.iter().map(|&delta| (delta as u16) << (16 - bits));
        fields.enumerate().map(|(index, field)| field >> (index * bits)).sum::<u16>()
    });
    let last_ppem = first_ppem + deltas.len() as u16 - 1;
    Table::new([first_ppem, last_ppem, bits.ilog2() as u16]).words(words)
}
