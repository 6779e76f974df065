//! Random edits of a buffer of harfrust 0.16.

use fastrand::Rng;

use crate::assert_same;

#[test]
fn edits_leave_the_same_contents() {
    for seed in 0..2000 {
        assert_same!(
            our_harfrust_16,
            their_harfrust_16,
            |api| {
                let (font, mut buffer) =
                    (api::Font::new(dejavu::sans::regular(), 0).unwrap(), api::Buffer::new());
                let (random, mut states) = (&mut Rng::with_seed(seed), Vec::new());
                for _ in 0..8 {
                    let (edit, length) = (random.u8(..17), buffer.len());
                    match edit {
                        0 => buffer.push_str("éfi"),
                        1 => buffer.push(0x627, random.u32(..3)),
                        2 => buffer.push_latin1(&[0xE9, b'a'], 5),
                        3 => buffer.push_utf16(&[0xD83D, 0xDE00, 0xD800, 0x41], 9),
                        4 => buffer.push_codepoints(&[0x41, 0x42]),
                        5 => buffer.reverse(),
                        6 => buffer.reverse_range(random.usize(..=length / 2), length),
                        7 => buffer.reverse_clusters(),
                        8 => buffer.reset_clusters(),
                        9 => buffer.clear(),
                        10 => buffer.reset(),
                        11 => assert!(buffer.set_length(random.usize(..=length))),
                        12 => buffer.set_pre_context("abcdefg"),
                        13 => buffer.set_post_context_codepoints(&[1, 2, 3, 4, 5, 6]),
                        14 => buffer.set_flags(api::BufferFlags::BEGINNING_OF_TEXT),
                        15 => buffer.set_not_found_glyph(Some(7)),
                        _ => buffer.guess_segment_properties(),
                    }
                    states.push(format!(
                        "{edit}: {} {:?} {:?} {:?} {:?} {:?} {} {:?}",
                        buffer.serialize(None, api::SerializeFlags::empty()),
                        buffer.content_type(),
                        buffer.pre_context_codepoints(),
                        buffer.post_context_codepoints(),
                        buffer.direction(),
                        buffer.script().map(|script| script.tag()),
                        buffer.flags().bits(),
                        buffer.not_found_glyph(),
                    ));
                }
                buffer.reset_clusters();
                buffer.guess_segment_properties();
                let font = api::ShaperFont::new(&font);
                api::shape(&font, &mut buffer, api::ShapeOptions::new()).unwrap();
                buffer.reverse_clusters();
                states.push(buffer.serialize(
                    Some(&font),
                    api::SerializeFlags::from_bits_truncate(random.u8(..)),
                ));
                states
            },
            "seed {seed}"
        );
    }
}
