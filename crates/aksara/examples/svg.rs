//! Lays out a paragraph and draws its glyphs' outlines as SVG.
//!
//! ```sh
//! cargo run -p aksara --example svg > paragraph.svg
//! cargo run -p aksara --example svg -- "Official waffles" > paragraph.svg
//! ```

use std::error::Error;

use aksara::paragraph::{BlockOptions, Paragraph, Style};
use aksara::query::SvgPath;
use aksara::{Font, Shaper};

const TEXT: &str = "The word for peace is سلام in Arabic, שלום in Hebrew and ειρήνη in Greek.";
const FONT_SIZE: i32 = 1000;
const WIDTH: i64 = 16_000;

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::env::args().nth(1).unwrap_or_else(|| TEXT.into());
    let style = Style::new(&[Font::new(dejavu::sans::regular(), 0)?], FONT_SIZE);
    let mut shaper = Shaper::new();
    let paragraph = Paragraph::builder(&text, &style).build(&mut shaper)?;
    let block = paragraph.layout(&mut shaper, &BlockOptions::new().with_width(WIDTH))?;

    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {}">"#,
        block.height()
    );
    for glyph in block.glyphs() {
        let mut path = SvgPath::new();
        glyph.font().outline(glyph.id(), &mut path)?;
        let [a, b, c, d, e, f] = glyph.transform().then(block.to_page()).matrix();
        println!(r#"<path transform="matrix({a} {b} {c} {d} {e} {f})" d="{path}"/>"#);
    }
    println!("</svg>");
    Ok(())
}
