fn main() {
    let [_, path, text] = std::env::args().collect::<Vec<_>>().try_into().expect("FONT TEXT");
    let font = harfrust::Font::new(std::fs::read(path).expect("a file"), 0).expect("a font");
    let mut buffer = harfrust::Buffer::new();
    buffer.push_str(&text);
    buffer.guess_segment_properties();
    let font = harfrust::ShaperFont::new(&font);
    harfrust::shape(&font, &mut buffer, harfrust::ShapeOptions::new()).expect("glyphs");
    for (info, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
        let position = [place.x_advance, place.y_advance, place.x_offset, place.y_offset];
        println!("{:?}", (info.glyph_id, info.cluster, position));
    }
}
