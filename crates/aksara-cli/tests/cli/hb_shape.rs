//! What scripts that are written for hb-shape pass. The expected glyphs are those of hb-shape 14.6.

use crate::{assert_fails, font, output, run};

#[test]
fn there_is_one_back_end_of_each_kind() {
    for kind in ["shapers", "face-loaders", "font-funcs"] {
        assert_eq!(output(&["shape", &format!("--list-{kind}")]), "ot\n");
    }
    for option in ["--shaper", "--shapers", "--face-loader", "--font-funcs"] {
        assert_eq!(output(&["shape", "--text=A", option, "ot"]), "[A=0+1401]\n");
        assert_fails(&["shape", "--text=A", option, "ft"], "possible values: ot");
    }
    assert_fails(&["shape", "--text=A", "--shapers=ot,fallback"], "possible values: ot");
    let request = "--shaper=ot;--face-loader=ot;--font-funcs=ot;--unicodes;U+0041\n";
    assert_eq!(run(&["shape", "--batch"], request).stdout, "[A=0+1401]\n");
}

#[test]
fn other_options_and_spellings() {
    for (arguments, expected) in [
        ("-u <U+0041|U+0056> --language= --script= --direction=", "[A=0+1270|V=1+1401]"),
        ("-u uni0066,uni0069 --features='-liga'", "[f=0+721|i=1+569]"),
        (
            "--text=A --font-bold=0.1 --font-grade=0.05 --show-extents",
            "[A=0+1401<-58,1595,1516,-1595>]",
        ),
        (
            "--text=A --font-grade=0.05 --font-bold=0.1 --show-extents",
            "[A=0+1606<-30,1698,1665,-1698>]",
        ),
        (
            "--normalize-glyphs -u 71,301,323,62",
            "[q=0+1300|dotbelowcomb=0@-140,-429+0|acutecomb=0@-165,0+0|b=3+1300]",
        ),
        (
            "--normalize-glyphs -u 628,64e,650,62a",
            "[uniFE96=3+2011|uni0650=0@-213,-350+0|uni064E=0@-213,-200+0|uniFE91=0+570]",
        ),
        ("--normalize-glyphs --glyphs --text=[A=0+1|B=0+2|C=0+3]", "[A=0+6|C=0@-3,0+0|B=0@-5,0+0]"),
        ("--glyphs --show-flags --text=[A=0+1270|V=1@3,4+1401,5#1]", "[A=0+1270|V=1@3,4+1401,5#1]"),
        ("--glyphs --font-size=1000 --text=[A=0+1270|V=1@3,4+1401,5]", "[A=0+620|V=1@1,1+684,2]"),
        ("--glyphs --text=[36|gid57|uni0041]", "[A=0+1401|V=0+1401|A=0+1401]"),
        ("--glyphs --direction=ttb --text=A|V", "[A=0+0,-2384|V=0+0,-2384]"),
        ("--glyphs --text=[A=3@10,20|V]", "[A=3@10,20+0|V=0+0]"),
    ] {
        let words = Vec::from_iter(["shape"].into_iter().chain(arguments.split(' ')));
        assert_eq!(output(&words).trim_end(), expected, "{arguments}");
    }
    assert_fails(&["shape", "--glyphs", "--text=[nosuch=0+1]"], "is no glyph of the font");
}

#[test]
fn a_font_with_only_legacy_maps_has_its_glyphs() {
    assert_eq!(output(&["shape", &font("legacy-maps.font"), "あ"]), "[two=0+500]\n");
}

#[test]
fn layout_takes_the_font_and_the_script_as_shape_does() {
    let path = font("selection.font");
    let layout = |option| output(&["layout", "a", "--json", "--font-file", &path, option]);
    assert_eq!(layout("--script="), output(&["layout", "a", "--json", "--font", &path]));
    assert!(layout("--script=Grek").contains(r#""script": "Grek""#));
}

#[test]
#[ignore = "needs installed fonts"]
fn installed_fonts_can_follow_a_named_one() {
    let arguments = ["layout", "aЖ", "--font", &font("plain.font")];
    assert!(run(&arguments, "").stderr.contains("no font has"));
    assert!(output(&[&arguments[..], &["--fallback", "--json"]].concat()).contains(r#""font": 1"#));
}
