//! Which font a wrapper gets, and when its bytes are let go.

use std::sync::Arc;

use test_support::builder::build;

#[test]
fn the_types_cross_threads_and_shorten_their_lifetimes() {
    fn is_shared<T: Send + Sync>() {}
    is_shared::<(our_rustybuzz::Face<'_>, our_rustybuzz::ShapePlan, our_rustybuzz::UnicodeBuffer)>(
    );
    is_shared::<(our_harfrust_5::Shaper<'_>, our_harfrust_5::ShaperData, our_harfrust_16::Buffer)>(
    );

    fn shorten<'a>(face: &'a our_rustybuzz::Face<'static>) -> &'a our_rustybuzz::Face<'a> {
        face
    }
    let face = our_rustybuzz::Face::from_slice(dejavu::sans::regular(), 0).unwrap();
    let shape = || {
        let mut buffer = our_rustybuzz::UnicodeBuffer::new();
        buffer.push_str("office");
        assert_eq!(our_rustybuzz::shape(shorten(&face), &[], buffer).len(), 4);
    };
    std::thread::scope(|scope| (0..4).for_each(|_| _ = scope.spawn(shape)));
}

#[test]
fn a_shared_font_is_not_copied_and_goes_with_its_last_instance() {
    use our_harfrust_16::*;

    let bytes: Arc<dyn AsRef<[u8]> + Send + Sync> =
        Arc::new(test_support::corpus_font("variable.font"));
    let font = Font::new(bytes.clone(), 0).unwrap();
    let (before, mut counts) = (Arc::strong_count(&bytes), Vec::new());
    for number in 0..100_u8 {
        let instance =
            font.instance_builder().variations([("wght", 400.0 + f32::from(number))]).build();
        let mut buffer = Buffer::new();
        buffer.push_str("ab");
        buffer.set_language(Language::new([b'q', b'a' + number / 10, b'a' + number % 10]));
        buffer.guess_segment_properties();
        shape(&ShaperFont::new(&instance), &mut buffer, ShapeOptions::new()).unwrap();
        counts.push(Arc::strong_count(&bytes));
    }
    assert!(counts[0] > before && counts.iter().all(|&count| count == counts[0]), "{counts:?}");
    drop(font);
    assert_eq!(Arc::strong_count(&bytes), 1);
}

#[test]
fn lent_memory_may_hold_another_font_next_time() {
    let mut memory = Vec::new();
    for advance in [500, 500, 500, 700, 500, 900] {
        memory.clone_from(&build(&format!("glyphs a advance:{advance}")).unwrap());
        let (face, mut buffer) = (
            our_rustybuzz::Face::from_slice(&memory, 0).unwrap(),
            our_rustybuzz::UnicodeBuffer::new(),
        );
        buffer.push_str("a");
        assert_eq!(
            our_rustybuzz::shape(&face, &[], buffer).glyph_positions()[0].x_advance,
            advance
        );
    }
}

#[test]
fn a_face_that_is_replaced_shapes_with_the_new_one() {
    use our_rustybuzz::*;

    let mut face = Face::from_slice(dejavu::sans::regular(), 0).unwrap();
    let advance = |face: &Face<'_>| {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str("A");
        shape(face, &[], buffer).glyph_positions()[0].x_advance
    };
    assert_eq!(advance(&face), 1401);
    *face = ttf_parser::Face::parse(dejavu::sans_mono::regular(), 0).unwrap();
    assert_eq!(advance(&face), 1233);
}

/// Moves the top of a glyph's box, far into `glyf`, and leaves the checksums as they were.
fn with_raised_glyph(character: char, rise: i16) -> Vec<u8> {
    let font = aksara::Font::new(dejavu::sans::regular(), 0).unwrap();
    let table = |tag| font.table(aksara::Tag::new(tag)).unwrap();
    let glyph = u32::from(font.glyph(character).unwrap()) as usize;
    let offset = u32::from_be_bytes(table(b"loca").as_chunks().0[glyph]) as usize;
    assert!(offset > 1 << 16);
    let mut file = dejavu::sans::regular().to_vec();
    let place = table(b"glyf").as_ptr().addr() - dejavu::sans::regular().as_ptr().addr() + offset;
    let top = file[place + 8..].first_chunk_mut().unwrap();
    *top = (i16::from_be_bytes(*top) + rise).to_be_bytes();
    file
}

#[test]
fn fonts_that_differ_in_one_outline_get_their_own_answers() {
    use our_rustybuzz::*;

    let files = [0, 200].map(|rise| with_raised_glyph('☃', rise));
    let faces = files.each_ref().map(|file| Face::from_slice(file, 0).unwrap());
    let offset = |face: &Face<'_>, direction| {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str("☃");
        buffer.set_direction(direction);
        shape(face, &[], buffer).glyph_positions()[0].y_offset
    };
    // They share a copy at first, since horizontal text reads no outline.
    assert_eq!(faces.each_ref().map(|face| offset(face, Direction::LeftToRight)), [0, 0]);
    for _ in 0..3 {
        let new = files.each_ref().map(|file| Face::from_slice(file, 0).unwrap());
        for pair in [&faces, &new] {
            let offsets = pair.each_ref().map(|face| offset(face, Direction::TopToBottom));
            assert_eq!(offsets, [-2141, -2241]);
        }
    }
}
