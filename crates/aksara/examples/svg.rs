//! Shapes a text and draws its glyphs' outlines as SVG.
//!
//! ```sh
//! cargo run -p aksara --example svg -- "Official waffles" > text.svg
//! ```

use std::error::Error;

use aksara::query::OutlineSink;
use aksara::{Font, Options, Shaper};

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
    let text = std::env::args().nth(1).unwrap_or_else(|| "Official waffles".into());
    let font = Font::new(dejavu::sans::regular(), 0)?.with_scale(1000, 1000);
    let mut shaper = Shaper::new();
    let glyphs = shaper.shape(&font, text.as_str(), &Options::new())?.glyphs();

    let width: i32 = glyphs.iter().map(|glyph| glyph.x_advance()).sum();
    println!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 -1000 {width} 1400">"#);
    let mut pen = 0;
    for glyph in glyphs {
        let mut path = Path::default();
        font.outline(glyph.id(), &mut path);
        // A font's y axis points up, and SVG's down.
        let (x, y) = (pen + glyph.x_offset(), -glyph.y_offset());
        println!(r#"<path transform="translate({x} {y}) scale(1 -1)" d="{}"/>"#, path.0);
        pen += glyph.x_advance();
    }
    println!("</svg>");
    Ok(())
}
