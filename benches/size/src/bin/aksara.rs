fn main() {
    let [_, path, text] = std::env::args().collect::<Vec<_>>().try_into().expect("FONT TEXT");
    let font = aksara::Font::new(std::fs::read(path).expect("a file"), 0).expect("a font");
    let mut shaper = aksara::Shaper::new();
    for glyph in shaper.shape(&font, &text, &aksara::Options::new()).expect("glyphs").glyphs() {
        let position = [glyph.x_advance(), glyph.y_advance(), glyph.x_offset(), glyph.y_offset()];
        println!("{:?}", (u32::from(glyph.id()), glyph.cluster(), position));
    }
}
