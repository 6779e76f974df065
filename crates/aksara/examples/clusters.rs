//! Shows which glyphs each piece of a text became.
//!
//! ```sh
//! cargo run -p aksara --example clusters -- "Official waffles" [font.ttf]
//! ```

use std::error::Error;

use aksara::{Font, Options, Shaper};

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let text = arguments.next().unwrap_or_else(|| "Official waffles".into());
    let font = match arguments.next() {
        Some(path) => Font::new(std::fs::read(path)?, 0)?,
        None => Font::new(dejavu::sans::regular(), 0)?,
    };

    let mut shaper = Shaper::new();
    let run = shaper.shape(&font, text.as_str(), &Options::new())?;
    println!("{}, {}", run.script(), run.direction());

    // Glyphs come in the order that they are drawn. In the order of the text, each cluster ends
    // where the next one starts.
    let mut clusters: Vec<_> = run.glyphs().chunk_by(|a, b| a.cluster() == b.cluster()).collect();
    if !run.direction().is_forward() {
        clusters.reverse();
    }
    let ends = clusters.iter().skip(1).map(|next| next[0].cluster() as usize).chain([text.len()]);
    for (glyphs, end) in clusters.iter().zip(ends) {
        let start = glyphs[0].cluster() as usize;
        let width: i32 = glyphs.iter().map(|glyph| glyph.x_advance()).sum();
        let ids: Vec<u32> = glyphs.iter().map(|glyph| glyph.id().into()).collect();
        println!("{:?} is {ids:?}, {width} units wide", &text[start..end]);
    }
    Ok(())
}
