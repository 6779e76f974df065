//! Describes a block's lines and runs.

use std::ops::Range;

use aksara::paragraph::{BlockGlyph, BlockLine, BlockRun, Orientation, Rect};
use aksara_draw::RunText;

use super::Layout;
use super::decorations::color_fields;
use super::fallback::FontNumbers;
use super::plain::Plain;
use crate::limits::Limit;
use crate::{Input, Output, Result};

/// The options that do not change shaping. The caller's runs end where one of them changes.
const PAINT: [&str; 5] = ["color", "background", "underline", "strikeout", "data"];

pub(super) fn describe(layout: &Layout) -> Result<Output<'_>> {
    let lines = layout.block.lines();
    let mut writer = Writer {
        layout,
        fonts: FontNumbers::new(&layout.sheet),
        stretches: layout.stretches().collect(),
    };
    let runs = lines.iter().flat_map(shown_runs).count();
    Limit::LINES.check(lines.len() + runs + writer.stretches.len().saturating_sub(1))?;
    Ok(Output::list(lines.iter().map(move |line| writer.line(line))))
}

fn shown_runs(line: &BlockLine) -> impl Iterator<Item = BlockRun<'_>> {
    line.placed_runs().filter(|run| run.glyphs().len() > 0 || run.object().is_some())
}

/// Some neighbouring glyphs of a run that are painted alike, or an object.
struct Part<'a> {
    glyphs: &'a [BlockGlyph<'a>],
    look: usize,
    range: Range<usize>,
    rect: Rect,
    /// The y of the run's own baseline.
    baseline: i64,
    /// What the whole run reads as, and the bytes of that for each of these glyphs.
    reading: (&'a str, &'a [Range<usize>]),
}

struct Writer<'a> {
    layout: &'a Layout,
    fonts: FontNumbers<'a>,
    stretches: Vec<(Range<usize>, usize)>,
}

impl<'a> Writer<'a> {
    fn line(&mut self, line: &BlockLine) -> Output<'a> {
        let lengths = [
            ("x", line.x()),
            ("y", line.y()),
            ("top", line.top()),
            ("bottom", line.bottom()),
            ("advance", line.advance()),
        ];
        let mut fields = self.ends(line.range());
        fields.extend(lengths.map(|(name, steps)| (name, self.layout.unit().output(steps))));
        let mut runs = Vec::new();
        shown_runs(line).for_each(|run| self.add_parts(line, run, &mut runs));
        fields.extend([
            ("direction", Output::text(line.direction())),
            ("is_truncated", Output::Flag(line.is_truncated())),
            ("runs", runs.into_iter().collect()),
        ]);
        Output::Record("Line", fields)
    }

    fn add_parts(&mut self, line: &BlockLine, run: BlockRun<'_>, parts: &mut Vec<Output<'a>>) {
        let (sheet, whole, mut rect) = (&*self.layout.sheet, run.range(), run.rect());
        let up = if self.layout.block.paragraph().stacks_rightward() { 1 } else { -1 };
        let baseline = line.y() + up * i64::from(run.baseline_shift());
        let glyphs = Vec::from_iter(run.placed_glyphs());
        if glyphs.is_empty() {
            let stretch = self.stretches.partition_point(|(range, _)| range.end <= whole.start);
            let look = self.stretches.get(stretch).map_or(0, |&(_, look)| look);
            let part = Part { glyphs: &[], look, range: whole, rect, baseline, reading: ("", &[]) };
            return parts.push(self.part(run, &part));
        }
        let look_of = |glyph: &BlockGlyph<'_>| glyph.user_value() as usize;
        let is_alike = |a: &BlockGlyph<'_>, b: &BlockGlyph<'_>| {
            let (a, b) = (look_of(a), look_of(b));
            a == b || PAINT.iter().all(|name| sheet.get(a, name) == sheet.get(b, name))
        };
        let reading = RunText::new(&self.layout.block, line, run);
        let (mut ranges, is_forward) = (reading.ranges(), run.direction().is_forward());
        for own in glyphs.chunk_by(is_alike) {
            let (left, right) = (own[0], own[own.len() - 1]);
            let (first, last) = if is_forward { (left, right) } else { (right, left) };
            let is_whole = own.len() == glyphs.len();
            let range = if is_whole { whole.clone() } else { first.cluster()..last.range().end };
            rect.width = if is_whole { run.advance() } else { own.iter().map(advance).sum() };
            let reading = (reading.text(), ranges.split_off(..own.len()).unwrap_or_default());
            let part = Part { glyphs: own, look: look_of(&first), range, rect, baseline, reading };
            parts.push(self.part(run, &part));
            rect.x = rect.x.saturating_add(rect.width);
        }
    }

    fn part(&mut self, run: BlockRun<'_>, part: &Part<'_>) -> Output<'a> {
        let (sheet, unit, look) = (&*self.layout.sheet, self.layout.unit(), part.look);
        // An ellipsis or an annotation may have its font from another style's list.
        let is_own = part.glyphs.iter().any(|glyph| !glyph.is_inserted());
        let listed = sheet.fonts_of(look).get(run.font_index()).copied().filter(|_| is_own);
        let font = listed.or_else(|| self.fonts.find(run.font()));
        let data = match sheet.get(look, "data") {
            Some(&Plain::Data(number)) => Output::Data(number),
            _ => Output::Nothing,
        };
        let background = sheet.get(look, "background").and_then(|own| own.text().ok());
        let mut fields = self.ends(part.range.clone());
        fields.extend([
            ("font", font.map(Output::Font).into()),
            ("size", unit.output(run.size())),
            ("script", Output::text(run.script())),
            ("direction", Output::text(run.direction())),
            ("is_sideways", Output::Flag(run.orientation() == Orientation::Sideways)),
            ("is_upright", Output::Flag(run.orientation() == Orientation::Upright)),
            ("is_annotation", Output::Flag(run.is_annotation())),
            ("is_object", Output::Flag(run.object().is_some())),
            ("x", unit.output(part.rect.x)),
            ("y", unit.output(part.baseline)),
            ("rect", unit.rect(part.rect)),
            ("background", background.into()),
            ("underline", Output::Flag(sheet.is_on(look, "underline"))),
            ("strikeout", Output::Flag(sheet.is_on(look, "strikeout"))),
            ("data", data),
        ]);
        fields.extend(color_fields(sheet.get(look, "color")));
        fields.extend(self.columns(part.glyphs));
        fields.extend(self.reading(part.reading));
        Output::Record("LineRun", fields)
    }

    fn columns(&self, glyphs: &[BlockGlyph<'_>]) -> [(&'static str, Output<'a>); 7] {
        let (text, unit) = (&self.layout.text, self.layout.unit());
        let indices = |offset: fn(&BlockGlyph<'_>) -> usize| {
            Output::Indices(glyphs.iter().map(|own| text.index(offset(own)) as u32).collect())
        };
        let lengths = |steps: fn(&BlockGlyph<'_>) -> i64| {
            Output::Numbers(glyphs.iter().map(|own| unit.length(steps(own))).collect())
        };
        [
            ("ids", Output::Indices(glyphs.iter().map(|own| own.id().into()).collect())),
            ("clusters", indices(|own| own.cluster())),
            ("cluster_ends", indices(|own| own.range().end)),
            ("inserted", Output::Flags(glyphs.iter().map(|own| own.is_inserted()).collect())),
            ("xs", lengths(|own| own.x())),
            ("ys", lengths(|own| own.y())),
            ("advances", lengths(advance)),
        ]
    }

    fn reading(&self, (whole, ranges): (&str, &[Range<usize>])) -> [(&'static str, Output<'a>); 3] {
        let start = ranges.iter().map(|range| range.start).min().unwrap_or(0);
        let end = ranges.iter().map(|range| range.end).max().unwrap_or(0);
        let own = self.layout.text.alike(whole.get(start..end).unwrap_or_default());
        let indices = |offset: fn(&Range<usize>) -> usize| {
            let index = |range| own.index(offset(range).saturating_sub(start)) as u32;
            Output::Indices(ranges.iter().map(index).collect())
        };
        let (starts, ends) = (indices(|range| range.start), indices(|range| range.end));
        [("text_starts", starts), ("text_ends", ends), ("text", own.text.into())]
    }

    fn ends(&self, range: Range<usize>) -> Vec<(&'static str, Output<'a>)> {
        let index = |offset| self.layout.text.index(offset).into();
        vec![("start", index(range.start)), ("end", index(range.end))]
    }
}

fn advance(glyph: &BlockGlyph<'_>) -> i64 {
    i64::from(glyph.x_advance()) - i64::from(glyph.y_advance())
}
