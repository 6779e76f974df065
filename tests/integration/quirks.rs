//! Fonts that are known to have a wrong table, and sizes at which lengths overflow. The expected values
//! are HarfBuzz 15's.

use aksara::{Font, Options, Tag};

use crate::{built_font, corpus_font, names, shape};

/// The font with some of its tables padded to these lengths, and empty where it lacks them.
fn padded(font: &Font, lengths: [(&[u8; 4], usize); 3]) -> Font {
    let longer = lengths.map(|(tag, length)| {
        let mut bytes = font.table(Tag::new(tag)).unwrap_or(&[0, 1]).to_vec();
        bytes.resize(length, 0);
        (Tag::new(tag), bytes)
    });
    let own = font.table_tags().map(|tag| (tag, font.table(tag).unwrap().to_vec()));
    Font::from_tables(longer.into_iter().chain(own)).unwrap()
}

#[test]
fn the_classes_of_some_system_fonts_are_ignored() {
    let font = built_font("glyphs quote=0022\nclass mark quote");
    let advance = |[gdef, gsub, gpos]: [usize; 3]| {
        let font = padded(&font, [(b"GDEF", gdef), (b"GSUB", gsub), (b"GPOS", gpos)]);
        shape(&font, "\"", &Options::new())[0].x_advance()
    };
    assert_eq!(
        [[442, 2874, 42038], [1330, 109_904, 57938], [188, 248, 3852]].map(advance),
        [500; 3]
    );
    assert_eq!(advance([442, 2874, 42040]), 0);
}

#[test]
fn one_fonts_morx_gives_way_to_its_gsub() {
    let shaped = |morx| {
        let font = padded(
            &corpus_font("morx-and-gsub.font"),
            [(b"morx", morx), (b"GSUB", 2794), (b"GDEF", 340)],
        );
        names(&font, &shape(&font, "a", &Options::new()))
    };
    assert_eq!([19892, 19896].map(shaped), ["a.gsub", "a.morx"]);
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn a_pile_of_marks_stops_at_the_greatest_offset() {
    let font = Font::new(test_support::real_font("NotoSans-Bold.ttf"), 0).unwrap();
    let text = format!("e{}X", "\u{301}".repeat(35_000));
    let glyphs = shape(&font.with_scale(786_432, 786_432), &text, &Options::new());
    assert_eq!(glyphs[glyphs.len() - 2].y_offset(), i32::MAX);
}
