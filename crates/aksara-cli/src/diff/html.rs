//! A page that shows differing words in both builds. It needs no other file, and runs no script.

use std::io::Write;

use aksara::query::Color;
use aksara_draw::{Content, DrawOptions, Picture, PixelRect};
use anyhow::Result;

use super::builds::{Builds, NEW, OLD};
use super::report::Report;
use crate::escape::in_markup;

const PIXELS_PER_EM: f32 = 56.0;
/// Each cause's first words are drawn, until the pictures are this large. The others are listed.
const DRAWN_PER_CAUSE: usize = 5;
const MOST_BYTES_DRAWN: usize = 16 << 20;

const HEAD: &str = r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>aksara diff</title>
<style>
body { font: 1rem/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
h2 { font-size: 1.1rem; margin: 2rem 0 .5rem }
table { border-collapse: collapse; width: 100%; table-layout: fixed }
th, td { border-top: 1px solid #ccc; padding: .25rem .5rem; text-align: left; overflow-wrap: anywhere }
th:first-child { width: 20% }
svg { display: block; max-width: 100%; height: auto }
</style>"#;

pub fn write(report: &Report<'_>, builds: &mut Builds, out: &mut impl Write) -> Result<()> {
    let [old, new] = report.file_names.each_ref().map(|name| in_markup(name));
    writeln!(
        out,
        "{HEAD}\n<h1><bdi>{old}</bdi> and <bdi>{new}</bdi></h1>\n<p>{}</p>",
        report.summary()
    )?;
    let mut bytes_drawn = 0;
    for group in &report.groups {
        writeln!(out, "<h2>{}</h2>", in_markup(&group.heading()))?;
        let count = if bytes_drawn < MOST_BYTES_DRAWN { DRAWN_PER_CAUSE } else { 0 };
        let (drawn, listed) = group.words.split_at(group.words.len().min(count));
        if !drawn.is_empty() {
            writeln!(out, "<table>\n<tr><th>Word<th>Old<th>New")?;
            for word in drawn {
                write!(out, "<tr><td><bdi>{}</bdi>", in_markup(word.text))?;
                for side in [OLD, NEW] {
                    let picture = picture(builds, side, word.text, &format!("p{bytes_drawn}-"))?;
                    bytes_drawn += picture.len();
                    write!(out, "<td>{picture}")?;
                }
            }
            writeln!(out, "</table>")?;
        }
        if !listed.is_empty() {
            write!(out, "<details><summary>{} more</summary>", listed.len())?;
            listed
                .iter()
                .try_for_each(|word| writeln!(out, "<bdi>{}</bdi>", in_markup(word.text)))?;
            writeln!(out, "</details>")?;
        }
    }
    Ok(writeln!(out, "</html>")?)
}

fn picture(builds: &mut Builds, side: usize, word: &str, id_prefix: &str) -> Result<String> {
    let ((glyphs, direction), font) = (builds.shape(side, word)?, &builds.fonts[side]);
    let options = DrawOptions::new(f32::from(font.units_per_em()) / PIXELS_PER_EM);
    let mut picture = Picture::new(Content::shaped(font, &glyphs, direction), &options)?;
    // The builds' lines may differ in height, and their pictures should still line up.
    picture.include(PixelRect::new(0.0, -1.1 * PIXELS_PER_EM, 1.0, 1.5 * PIXELS_PER_EM));
    let picture = picture.with_margin(2).with_background(Color::new(255, 255, 255, 255));
    Ok(picture.with_title(word).to_inline_svg(id_prefix))
}
