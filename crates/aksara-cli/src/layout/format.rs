//! Prints lines, for programs and for people.

use std::io::{Result, Write};

use aksara::paragraph::{LineGlyph, LineRun, Orientation};

use super::Layout;
use crate::escape;
use crate::shape::glyph_name;

pub fn json(layout: &Layout, out: &mut impl Write) -> Result<()> {
    write!(out, r#"{{"lines": "#)?;
    list(out, layout.block.lines(), |out, line| {
        let (range, advance) = (line.range(), line.advance());
        write!(
            out,
            r#"{{"start": {}, "end": {}, "advance": {advance}, "runs": "#,
            range.start, range.end
        )?;
        list(out, line.runs(), |out, run| json_run(out, run, layout.font_size))?;
        if line.annotations().next().is_some() {
            write!(out, r#", "annotations": "#)?;
            list(out, line.annotations(), |out, run| json_run(out, run, layout.font_size))?;
        }
        if let Some(first) = line.runs().next().filter(|first| first.position() != 0) {
            write!(out, r#", "position": {}"#, first.position())?;
        }
        write!(out, r#", "x": {}, "y": {}}}"#, line.x(), line.y())
    })?;
    writeln!(out, "}}")
}

fn json_run(out: &mut impl Write, run: LineRun<'_>, font_size: i32) -> Result<()> {
    let (font, range) = (run.font_index(), run.range());
    write!(out, r#"{{"font": {font}, "start": {}, "end": {}, "#, range.start, range.end)?;
    write!(out, r#""script": "{}", "direction": "{}", "glyphs": "#, run.script(), run.direction())?;
    list(out, run.glyphs(), |out, glyph| {
        write!(out, r#"{{"g": {}, "cl": {}, "#, u32::from(glyph.id()), glyph.cluster())?;
        write!(out, r#""dx": {}, "dy": {}, "#, glyph.x_offset(), glyph.y_offset())?;
        write!(out, r#""ax": {}, "ay": {}}}"#, glyph.x_advance(), glyph.y_advance())
    })?;
    if run.size() != font_size {
        write!(out, r#", "size": {}"#, run.size())?;
    }
    if run.is_annotation() {
        write!(out, r#", "position": {}, "shift": {}"#, run.position(), run.baseline_shift())?;
    }
    write!(out, "}}")
}

fn list<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    print: impl Fn(&mut W, T) -> Result<()>,
) -> Result<()> {
    write!(out, "[")?;
    for (index, item) in items.into_iter().enumerate() {
        write!(out, "{}", if index == 0 { "" } else { ", " })?;
        print(out, item)?;
    }
    write!(out, "]")
}

pub fn plain(layout: &Layout, out: &mut impl Write) -> Result<()> {
    for (index, name) in layout.font_names.iter().enumerate() {
        writeln!(out, "font {index}: {}", escape::for_people(name))?;
    }
    for (number, line) in (1..).zip(layout.block.lines()) {
        writeln!(out, "line {number}: bytes {:?}, advance {}", line.range(), line.advance())?;
        for run in line.runs().chain(line.annotations()) {
            let turn = if run.orientation() == Orientation::Sideways { " sideways" } else { "" };
            let place = match run.is_annotation() {
                true => format!(" annotation at {},{}", run.position(), run.baseline_shift()),
                false => String::new(),
            };
            let (range, text) =
                (run.range(), escape::for_people(&layout.block.paragraph().text()[run.range()]));
            write!(out, "  {range:?} font {} {} ", run.font_index(), run.script())?;
            let size = if run.size() == layout.font_size {
                String::new()
            } else {
                format!(" size {}", run.size())
            };
            writeln!(out, "{}{turn}{size}{place} \"{text}\"", run.direction())?;
            let glyphs = Vec::from_iter(run.glyphs().map(|glyph| describe(&run, &glyph)));
            writeln!(out, "    [{}]", glyphs.join("|"))?;
        }
    }
    Ok(())
}

/// A glyph as `aksara shape` prints it.
fn describe(run: &LineRun<'_>, glyph: &LineGlyph<'_>) -> String {
    let name = glyph_name(run.font(), glyph.id());
    let offset = match (glyph.x_offset(), glyph.y_offset()) {
        (0, 0) => String::new(),
        (x, y) => format!("@{x},{y}"),
    };
    let rise =
        if glyph.y_advance() == 0 { String::new() } else { format!(",{}", glyph.y_advance()) };
    format!("{name}={}{offset}+{}{rise}", glyph.cluster(), glyph.x_advance())
}
