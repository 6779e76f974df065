//! The originals return no error for a font that runs away.

use test_support::{builder, runaways};

#[test]
fn past_a_limit_each_character_has_its_own_glyph() {
    let font = builder::build(&format!("glyphs a\n{}", runaways::calls_itself())).unwrap();
    let own = aksara::Font::new(font.clone(), 0).unwrap();
    assert!(aksara::Shaper::new().shape(&own, "aa", &aksara::Options::new()).is_err());

    let face = our_rustybuzz::Face::from_slice(&font, 0).unwrap();
    for (direction, expected) in [("ltr", "a=0+500|a=1+500"), ("rtl", "a=1+500|a=0+500")] {
        let mut buffer = our_rustybuzz::UnicodeBuffer::new();
        buffer.push_str("aa");
        buffer.set_direction(direction.parse().unwrap());
        assert_eq!(
            our_rustybuzz::shape(&face, &[], buffer).serialize(&face, Default::default()),
            expected
        );
    }

    use our_harfrust_16::*;
    let (font, mut buffer) = (Font::new(font.clone(), 0).unwrap(), Buffer::new());
    buffer.push_str("aa");
    buffer.guess_segment_properties();
    shape(&ShaperFont::new(&font), &mut buffer, ShapeOptions::new()).unwrap();
    assert_eq!(buffer.serialize(None, SerializeFlags::NO_GLYPH_NAMES), "[1=0+500|1=1+500]");
}
