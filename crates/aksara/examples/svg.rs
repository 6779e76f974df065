//! Lays out a paragraph and draws its glyphs' outlines as SVG.
//!
//! ```sh
//! cargo run -p aksara --example svg > paragraph.svg
//! cargo run -p aksara --example svg -- "Official waffles" > paragraph.svg
//! ```

use std::error::Error;

use aksara::paragraph::{Paragraph, Style};
use aksara::query::OutlineSink;
use aksara::{Direction, Font, Shaper};

const TEXT: &str = "The word for peace is سلام in Arabic, שלום in Hebrew and ειρήνη in Greek.";
const FONT_SIZE: i32 = 1000;
const WIDTH: i64 = 16_000;

/// The data of an SVG path.
#[derive(Default)]
struct Path(String);

impl OutlineSink for Path {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0 += &format!("M{x} {y}");
    }
    fn line_to(&mut self, x: f32, y: f32) {
        self.0 += &format!("L{x} {y}");
    }
    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0 += &format!("Q{x1} {y1} {x} {y}");
    }
    fn cubic_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0 += &format!("C{x1} {y1} {x2} {y2} {x} {y}");
    }
    fn close(&mut self) {
        self.0 += "Z";
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::env::args().nth(1).unwrap_or_else(|| TEXT.into());
    let style = Style::new(&[Font::new(dejavu::sans::regular(), 0)?], FONT_SIZE);
    let mut shaper = Shaper::new();
    let paragraph = Paragraph::builder(&text, &style).build(&mut shaper)?;
    let lines = paragraph.wrap(&mut shaper, WIDTH)?;

    let height: i32 = lines.iter().map(|line| line.ascent() + line.descent()).sum();
    println!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}">"#);
    let mut top = 0;
    for line in &lines {
        let starts_at_right = line.direction() == Direction::RightToLeft;
        let indent = if starts_at_right { WIDTH - line.advance() } else { 0 };
        for run in line.runs() {
            // A font's y axis points up, and SVG's down.
            let baseline = top + line.ascent() - run.baseline_shift();
            let mut pen = indent + run.position();
            for glyph in run.glyphs() {
                let mut path = Path::default();
                run.font().outline(glyph.id(), &mut path)?;
                let (x, y) = (pen + i64::from(glyph.x_offset()), baseline - glyph.y_offset());
                println!(r#"<path transform="translate({x} {y}) scale(1 -1)" d="{}"/>"#, path.0);
                pen += i64::from(glyph.x_advance());
            }
        }
        top += line.ascent() + line.descent();
    }
    println!("</svg>");
    Ok(())
}
