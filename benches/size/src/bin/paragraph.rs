use aksara::paragraph::{Paragraph, Style};

fn main() {
    let [_, path, text] = std::env::args().collect::<Vec<_>>().try_into().expect("FONT TEXT");
    let font = aksara::Font::new(std::fs::read(path).expect("a file"), 0).expect("a font");
    let (mut shaper, style) = (aksara::Shaper::new(), Style::new(&[font], 1000));
    let paragraph = Paragraph::builder(&text, &style).build(&mut shaper).expect("a paragraph");
    for line in paragraph.wrap(&mut shaper, 20_000).expect("lines") {
        let line = line.justified(&mut shaper, 20_000).expect("a line");
        println!("{}", line.carets().len());
        for glyph in line.runs().flat_map(|run| run.glyphs()) {
            let place = [glyph.x_advance(), glyph.y_advance(), glyph.x_offset(), glyph.y_offset()];
            println!("{:?}", (u32::from(glyph.id()), glyph.cluster() as u32, place));
        }
    }
}
