//! What a library that builds on aksara asks of fonts and options. The figures are HarfBuzz's.

use aksara::{
    ClusterLevel, Direction, Feature, Font, FontError, GlyphId, Ignorables, Options, Script, Tag,
    unicode,
};

use crate::shape;

fn dejavu() -> Font {
    Font::new(dejavu::sans::regular(), 0).unwrap()
}

#[test]
fn normalized_coordinates_are_used_exactly() {
    let font = Font::new(font_test_data::AMSTELVAR_AVAR2_A, 0).unwrap();
    let coordinates = [0, -7518, 13114, 1112, 0, 0, 0, 0, 0, 0, -13107, 9831];
    let by_values =
        font.with_variations(&["wght=700".parse().unwrap(), "wdth=80".parse().unwrap()]);
    for instance in [by_values, font.with_normalized_coordinates(coordinates)] {
        assert!(instance.with_scale(9, 9).normalized_coordinates().eq(coordinates));
        assert_eq!(shape(&instance, "A", &Options::new())[0].x_advance(), 1700);
    }
    let odd = font.with_normalized_coordinates([i16::MAX]);
    assert!(odd.normalized_coordinates().eq([16384, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]));
    assert_eq!(dejavu().with_normalized_coordinates([5]).normalized_coordinates().len(), 0);
}

#[test]
fn an_axis_value_is_worked_back_through_avar() {
    let font =
        Font::new(font_test_data::VAZIRMATN_VAR, 0).unwrap().with_normalized_coordinates([9831]);
    assert_eq!(font.axes().next().unwrap().value.round(), 650.0);
    assert!(font.with_variations(&[]).normalized_coordinates().eq([9831]));
}

#[test]
fn ids_tell_fonts_and_faces_apart() {
    let (font, other) = (dejavu(), dejavu());
    assert_eq!(font.id(), font.clone().id());
    assert_eq!(font.with_scale(16, 16).id(), font.with_scale(9, 9).with_scale(16, 16).id());
    for unlike in [other.clone(), font.with_synthetic_slant(0.2)] {
        assert_ne!(unlike.with_scale(16, 16).id(), font.with_scale(16, 16).id());
    }
    assert_ne!(font.face_id(), other.face_id());
    for derived in [font.with_scale(16, 16), font.with_memory_budget(0)] {
        assert_ne!(derived.id(), font.id());
        assert_eq!(derived.face_id(), font.face_id());
    }
}

#[test]
fn a_font_has_its_file_and_index() {
    let font = Font::new(font_test_data::ttc::TTC, 1).unwrap();
    assert!(std::ptr::eq(font.data().as_ref(), font_test_data::ttc::TTC));
    assert_eq!(font.with_scale(1, 1).face_index(), 1);
}

#[test]
fn a_web_fonts_file_is_unpacked() {
    let table = dejavu().table(Tag::new(b"cmap")).unwrap().to_vec();
    let (size, tag) = (table.len() as u32, |bytes: &[u8; 4]| u32::from_be_bytes(*bytes));
    let header = [
        tag(b"wOFF"),
        0x10000,
        64 + size,
        1 << 16,
        28 + size.next_multiple_of(4),
        0,
        0,
        0,
        0,
        0,
        0,
    ];
    let entry = [tag(b"cmap"), 64, size, size, 0];
    let file =
        Vec::from_iter(header.into_iter().chain(entry).flat_map(u32::to_be_bytes).chain(table));
    let font = Font::new(file, 0).unwrap();
    assert!(font.data().as_ref().starts_with(&[0, 1, 0, 0]));
    assert_eq!(Font::new(font.data().clone(), 0).unwrap().glyph('A'), Some(GlyphId::new(36)));
}

#[test]
fn separate_tables_make_a_sound_file() {
    let whole = dejavu();
    let mut tables = Vec::from_iter(whole.table_tags().map(|tag| (tag, whole.table(tag).unwrap())));
    tables.reverse();
    tables.push((Tag::new(b"GSUB"), &[]));
    let font = Font::from_tables(tables).unwrap();
    assert_eq!(
        shape(&font, "office AV", &Options::new()),
        shape(&whole, "office AV", &Options::new())
    );
    assert!(font.table_tags().is_sorted());
    let words = font.data().as_ref().as_chunks().0.iter().map(|&word| u32::from_be_bytes(word));
    assert_eq!(words.fold(0, u32::wrapping_add), 0xB1B0_AFBA);

    let many = (0..5000_u32).map(|number| (Tag::new(&number.to_be_bytes()), [0]));
    assert_eq!(Font::from_tables(many).unwrap_err(), FontError::TablesTooLarge);
}

#[test]
fn the_covered_characters_are_those_with_glyphs() {
    use font_test_data::{CMAP4_SYMBOL_PUA, CMAP6, CMAP10, CMAP12_FONT1};
    assert_eq!(dejavu().characters().count(), 5918);
    for file in [dejavu::sans::regular(), CMAP4_SYMBOL_PUA, CMAP6, CMAP10, CMAP12_FONT1] {
        let font = Font::new(file, 0).unwrap();
        let each = (char::MIN..=char::MAX)
            .filter_map(|character| Some((character, font.glyph(character)?)));
        assert!(font.characters().eq(each));
    }
}

#[test]
fn variation_sequences_have_glyphs() {
    let font = Font::new(font_test_data::CMAP14_FONT1, 0).unwrap();
    let sequences = [('丈', '\u{E0100}'), ('一', '\u{E0100}'), ('一', '\u{E0105}')];
    let glyphs =
        sequences.map(|(base, selector)| font.variant_glyph(base, selector).map(u32::from));
    assert_eq!(glyphs, [Some(25), Some(10), None]);
}

#[test]
fn line_metrics_come_in_one_call() {
    let metrics = [Direction::RightToLeft, Direction::TopToBottom]
        .map(|direction| dejavu().line_metrics(direction));
    assert_eq!(
        metrics.map(|line| [line.ascent, line.descent, line.line_gap]),
        [[1901, 483, 0], [1024, 1024, 0]]
    );
    assert_eq!(dejavu().vertical_origin(GlyphId::new(36)), (700, 1938));
}

#[test]
fn bold_in_place_thickens_only_the_ink() {
    let font = dejavu().with_synthetic_bold(0.05, 0.03, true);
    let ink = font.glyph_extents(GlyphId::new(36)).unwrap();
    assert_eq!([ink.x_bearing, ink.y_bearing, ink.width, ink.height], [-58, 1554, 1516, -1554]);
    assert_eq!(font.line_metrics(Direction::LeftToRight).ascent, 1962);
    assert_eq!(
        shape(&font, "AVx\u{301}", &Options::new()),
        shape(&dejavu(), "AVx\u{301}", &Options::new())
    );
    let upright = shape(&font, "x", &Options::new().with_direction(Direction::TopToBottom))[0];
    assert_eq!([upright.y_advance(), upright.x_offset(), upright.y_offset()], [-2445, -606, -1813]);
}

#[test]
fn options_are_read_and_changed_in_place() {
    let (features, glyph) = ([Feature::new(Tag::new(b"liga"), 0)], GlyphId::new(3));
    let built = Options::new()
        .with_script(Script::ARABIC)
        .with_direction(Direction::RightToLeft)
        .with_language("ur".parse().unwrap())
        .with_features(&features)
        .with_context("abcdefg", "hi")
        .with_start_of_text(true)
        .with_dotted_circles(false)
        .with_cluster_level(ClusterLevel::Characters)
        .with_ignorables(Ignorables::Remove)
        .with_concat_flags(true)
        .with_tatweel_flags(true)
        .with_invisible_glyph(glyph)
        .with_missing_glyph(glyph)
        .with_missing_selector_glyph(glyph);
    assert!(built.context_before().eq("cdefg".chars()));
    let mut options = Options::new();
    for model in [built, Options::new()] {
        options.set_script(model.script());
        options.set_direction(model.direction());
        options.set_language(model.language().cloned());
        options.set_features(model.features());
        options.set_context(
            &String::from_iter(model.context_before()),
            &String::from_iter(model.context_after()),
        );
        options.set_start_of_text(model.start_of_text());
        options.set_dotted_circles(model.dotted_circles());
        options.set_cluster_level(model.cluster_level());
        options.set_ignorables(model.ignorables());
        options.set_concat_flags(model.concat_flags());
        options.set_tatweel_flags(model.tatweel_flags());
        options.set_invisible_glyph(model.invisible_glyph());
        options.set_missing_glyph(model.missing_glyph());
        options.set_missing_selector_glyph(model.missing_selector_glyph());
        options.set_justification(model.justification());
        assert_eq!(options, model);
    }
}

#[test]
fn characters_have_scripts_and_scripts_directions() {
    let scripts = ['a', 'ש', '1', '\u{301}', 'ᚠ'].map(Script::of);
    assert_eq!(
        scripts,
        [Script::LATIN, Script::HEBREW, Script::COMMON, Script::INHERITED, Script::RUNIC]
    );
    let directions = [Script::LATIN, Script::HEBREW, Script::RUNIC].map(Direction::of_script);
    assert_eq!(directions, [Some(Direction::LeftToRight), Some(Direction::RightToLeft), None]);
    assert_eq!(
        (unicode::compose('e', '\u{301}'), unicode::combining_class('\u{301}')),
        (Some('é'), 230)
    );
}
