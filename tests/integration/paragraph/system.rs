//! Fonts by name and by need, from a set that is the same on every machine.

use aksara::paragraph::{FontStyle, Paragraph};
use aksara::query::NameId;
use aksara::system::SystemFonts;
use aksara::{Font, Shaper};

use super::whole;

fn regular() -> FontStyle {
    FontStyle::new()
}

fn bold() -> FontStyle {
    FontStyle::new().with_weight(700)
}

fn name(font: &Font) -> String {
    font.name(NameId::POSTSCRIPT_NAME).unwrap()
}

fn installed(files: &[&str]) -> SystemFonts {
    let mut fonts = SystemFonts::empty();
    files
        .iter()
        .for_each(|file| fonts.add_path(test_support::real_font_path(file).parent().unwrap()));
    fonts
}

#[test]
fn the_nearest_face_of_a_family_is_taken() {
    let mut fonts = SystemFonts::empty();
    let files = [
        dejavu::sans::bold(),
        dejavu::sans::oblique(),
        dejavu::sans::extra_light(),
        dejavu::sans_condensed::regular(),
        dejavu::sans::regular(),
        dejavu::serif::regular(),
        b"no font",
    ];
    files.into_iter().for_each(|file| fonts.add_data(file));
    for (family, style, face) in [
        ("dejavu sans", regular(), "DejaVuSans"),
        ("DejaVu Sans", regular().with_weight(500), "DejaVuSans"),
        ("DejaVu Sans", regular().with_weight(501), "DejaVuSans-Bold"),
        ("DejaVu Sans", regular().with_weight(399), "DejaVuSans-ExtraLight"),
        ("DejaVu Sans", bold().with_italic(true), "DejaVuSans-Oblique"),
        ("DejaVu Sans", bold().with_width(99.0), "DejaVuSansCondensed"),
        ("DejaVu Sans Condensed", regular(), "DejaVuSansCondensed"),
        ("Serif", regular(), "DejaVuSerif"),
    ] {
        assert_eq!(
            fonts.find(family, style).as_ref().map(name).as_deref(),
            Some(face),
            "{family} {style:?}"
        );
    }
    assert!(
        fonts.find("No Such Family", regular()).is_none()
            && fonts.find_face("NoSuchFace").is_none()
    );
    assert_eq!(name(&fonts.find_face("DejaVuSans-Bold").unwrap()), "DejaVuSans-Bold");
    assert_eq!(
        fonts.find("serif", bold()).unwrap().id(),
        fonts.find("serif", bold()).unwrap().id()
    );
}

#[test]
fn a_missing_bold_or_italic_is_synthesized() {
    let mut fonts = SystemFonts::empty();
    fonts.add_data(dejavu::sans::regular());
    let [plain, bold, italic] = [regular(), bold(), regular().with_italic(true)].map(|style| {
        let font = fonts.find("DejaVu Sans", style).unwrap();
        font.glyph_extents(font.glyph('l').unwrap()).unwrap().width
    });
    assert!(plain < bold && bold < italic, "{plain} {bold} {italic}");
    let both = fonts.find("DejaVu Sans", self::bold().with_italic(true)).unwrap();
    assert_eq!((both.synthetic_bold(), both.synthetic_slant()), ((0.02, 0.02), 0.25));
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn variable_fonts_are_set_to_the_style() {
    let mut fonts = SystemFonts::empty();
    fonts.add_path(test_support::real_font_path("Inter.var.ttf"));
    let family = fonts.families().remove(0);
    let font = fonts.find(&family, bold()).unwrap();
    let expected = font.with_variations(&["wght=700".parse().unwrap()]);
    assert!(font.normalized_coordinates().any(|value| value != 0));
    assert!(font.normalized_coordinates().eq(expected.normalized_coordinates()));
    assert_eq!(
        name(&installed(&["FiraCode-Light.ttf"]).find("Fira Code Light", regular()).unwrap()),
        "FiraCode-Light"
    );
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn fallback_fonts_suit_the_script_language_and_style() {
    let mut fonts = installed(&[
        "NotoSans-Regular.ttf",
        "NotoSansCJK-Regular.ttc",
        "NotoColorEmoji.ttf",
        "Amiri-Regular.ttf",
    ]);
    let mut faces = |text, style, language: Option<&str>| {
        let style = fonts.style(&["Noto Sans Hebrew"], style, 1000);
        let style = language
            .into_iter()
            .fold(style, |style, tag| style.with_language(tag.parse().unwrap()));
        let paragraph =
            Paragraph::builder(text, &style).with_fallback(|request| fonts.fallback(request));
        let line = whole(&paragraph.build(&mut Shaper::new()).unwrap());
        Vec::from_iter(line.runs().map(|run| name(run.font()))).join(" ")
    };
    let all = "NotoSansDevanagari-Bold NotoSansArabic-Bold NotoSansThai-Bold NotoSansCJKjp-Bold NotoSansCJKjp-Bold NotoColorEmoji";
    assert_eq!(faces("कبก日の😀", bold(), None), all);
    assert_eq!(faces("字", regular(), None), "NotoSansCJKsc-Regular");
    for (language, region) in [
        ("zh-TW", "tc"),
        ("yue-Hant", "tc"),
        ("und-Hant", "tc"),
        ("yue", "hk"),
        ("yue-Hans", "sc"),
        ("zh-Hans-HK", "sc"),
        ("en", "sc"),
    ] {
        assert_eq!(
            faces("字", regular(), Some(language)),
            format!("NotoSansCJK{region}-Regular"),
            "{language}"
        );
    }
    assert_eq!(faces("ب", regular(), Some("ur-PK")), "NotoNastaliqUrdu-Regular");

    let serif =
        super::style(&[
            Font::new(test_support::real_font("NotoSerifHebrew-Regular.ttf"), 0).unwrap()
        ]);
    let builder =
        Paragraph::builder("कبก字", &serif).with_fallback(|request| fonts.fallback(request));
    let line = whole(&builder.build(&mut Shaper::new()).unwrap());
    let names = Vec::from_iter(line.runs().map(|run| name(run.font()).replace("-Regular", "")));
    assert_eq!(
        names,
        ["NotoSerifDevanagari", "NotoNaskhArabic", "NotoSerifThai", "NotoSerifCJKsc"]
    );
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn the_bold_flag_decides_between_faces_of_one_weight() {
    for order in [["Bold", "Regular"], ["Regular", "Bold"]] {
        let mut fonts = SystemFonts::empty();
        for face in order {
            fonts.add_data(test_support::real_font(&format!("NotoNastaliqUrdu-{face}.ttf")));
        }
        for (style, face) in [(regular(), "Regular"), (bold(), "Bold")] {
            let font = fonts.find("Noto Nastaliq Urdu", style).unwrap();
            assert_eq!(name(&font), format!("NotoNastaliqUrdu-{face}"));
            assert_eq!(font.synthetic_bold(), (0.0, 0.0));
        }
    }
}

#[test]
fn many_missing_characters_hide_no_font() {
    let mut fonts = SystemFonts::empty();
    fonts.add_data(dejavu::sans::regular());
    let text = String::from_iter(('\u{F0000}'..'\u{F0100}').chain("ж\u{1F71}".chars()));
    let builder =
        Paragraph::builder(&text, &super::even()).with_fallback(|asked| fonts.fallback(asked));
    assert_eq!(builder.build(&mut Shaper::new()).unwrap().missing().first(), Some(&(0..0x400)));
}

#[test]
fn a_file_that_is_cut_short_does_not_affect_an_open_font() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("cut-short.ttf");
    std::fs::write(&path, dejavu::sans::regular()).unwrap();
    let mut fonts = SystemFonts::empty();
    fonts.add_path(&path);
    let font = fonts.find("DejaVu Sans", regular()).unwrap();
    std::fs::File::create(&path).unwrap();
    assert_eq!(super::spelling(&super::line("fi", &super::style(&[font]))), "fi+630");
}

#[test]
fn paragraphs_share_the_ids_of_their_fallback_fonts() {
    let mut fonts = SystemFonts::empty();
    fonts.add_data(dejavu::sans::regular());
    let style = super::style(&[crate::built_font("glyphs a")]).with_font_style(bold());
    let mut ids = std::collections::BTreeSet::new();
    for _ in 0..20 {
        let builder =
            Paragraph::builder("aжש", &style).with_fallback(|asked| fonts.fallback(asked));
        let line = whole(&builder.build(&mut Shaper::new()).unwrap());
        ids.extend(line.runs().map(|run| run.font().id()));
    }
    assert_eq!(ids.len(), 2);
}

#[test]
fn a_word_that_patterns_break_gets_an_installed_hyphen() {
    let mut fonts = SystemFonts::empty();
    fonts.add_data(dejavu::sans::regular());
    let style = super::style(&[crate::built_font("glyphs w i n d o")]);
    let style = style.with_language("en".parse().unwrap()).with_hyphenation(true);
    let builder = Paragraph::builder("window", &style).with_fallback(|asked| fonts.fallback(asked));
    let block = super::block(&builder.build(&mut Shaper::new()).unwrap(), &super::at_width(2000));
    assert_eq!(super::spelling(&block.lines()[0]), "w+500 i+500 n+500 hyphen+361");
}
