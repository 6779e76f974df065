//! The em has 1,000 units and 100 pixels, and the origin is at (0, 100). The outline that stands in
//! for a glyph is a rectangle from (5, 30) to (45, 100).

use aksara::Font;
use aksara_draw::{Content, DrawOptions, Picture, Reason};

use crate::{BLACK, BLUE, Frame, RED, built, bytes, with_table};

const SQUARE: &str = r#"x="100" y="-300" width="200" height="200""#;
const SQUARE_PIXELS: Option<[usize; 4]> = Some([10, 70, 30, 90]);
const OUTLINE_PIXELS: Option<[usize; 4]> = Some([5, 30, 45, 100]);

/// Glyphs 1 and 2 share the document. The two palettes have one entry: blue, and then red.
fn font_of(document: &[u8]) -> Font {
    let font = built("glyphs a b\ntable CPAL\n  +0 +1 +2 +2 00000010 +0 +1 FF0000FF 0000FFFF");
    let header = [0, 0, 0, 0, 0, 10, 0, 0, 0, 0, 0, 1, 0, 1, 0, 2, 0, 0, 0, 14];
    with_table(
        &font,
        b"SVG ",
        &[&header[..], &(document.len() as u32).to_be_bytes(), document].concat(),
    )
}

fn document(attributes: &str, content: &str) -> Font {
    let namespaces = r#"xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink""#;
    font_of(format!("<svg {namespaces} {attributes}>{content}</svg>").as_bytes())
}

fn draw(font: &Font, glyph: u32, options: DrawOptions) -> Frame {
    Frame::new(Content::glyph(font, glyph.into()).at(0.0, 100.0), &options)
}

fn first(content: &str) -> Frame {
    draw(&document("", content), 1, DrawOptions::new(10.0))
}

#[track_caller]
fn assert_undrawn(font: &Font, reason: Reason) {
    let frame = draw(font, 1, DrawOptions::new(10.0));
    assert_eq!(Vec::from_iter(frame.undrawn.iter().map(|own| own.reason)), [reason]);
    assert_eq!(frame.extent(BLACK), OUTLINE_PIXELS);
}

#[test]
fn glyphs_share_a_document_and_its_definitions() {
    let font = document(
        "",
        &format!(
            r##"<defs><rect id="r" {SQUARE}/></defs><use id="glyph1" x:href="#r" fill="red"/>
            <g transform="scale(9)"><g id="glyph2" fill="blue"><use href="#r" x="500"/></g></g>"##
        ),
    );
    let [a, b] = [1, 2].map(|glyph| draw(&font, glyph, DrawOptions::new(10.0)));
    assert_eq!([a.extent(bytes(RED)), a.extent(bytes(BLUE))], [SQUARE_PIXELS, None]);
    assert_eq!([b.extent(bytes(RED)), b.extent(bytes(BLUE))], [None, Some([60, 70, 80, 90])]);
}

#[test]
fn a_view_box_is_fitted_to_the_em() {
    let square = r#"<rect x="10" y="70" width="20" height="20"/>"#;
    let font = document(r#"id="glyph1" viewBox="0 100 100 100" fill="red""#, square);
    assert_eq!(draw(&font, 1, DrawOptions::new(10.0)).extent(bytes(RED)), SQUARE_PIXELS);
}

#[test]
fn colours_come_from_the_palette_the_text_and_style_sheets() {
    for (paint, palette, expected) in [
        (r#"fill="var(--color0, lime)""#, 0, BLUE),
        (r#"style="fill: var(--color0, lime)""#, 1, RED),
        (r#"fill="var(--color7, var(--other, rgb(255, 0, 0)))""#, 0, RED),
        (r#"fill="currentColor""#, 1, BLUE),
        (r#"fill="context-fill""#, 1, BLUE),
        (r#"class="a b" fill="lime""#, 0, RED),
    ] {
        let content =
            format!(r#"<style>.b {{ fill: red }}</style><rect id="glyph1" {SQUARE} {paint}/>"#);
        let options = DrawOptions::new(10.0).with_foreground(BLUE).with_palette(palette);
        assert_eq!(
            draw(&document("", &content), 1, options).extent(bytes(expected)),
            SQUARE_PIXELS,
            "{paint}"
        );
    }
}

#[test]
fn clips_and_masks_show_only_their_shapes() {
    for (element, attribute, shapes) in
        [("clipPath", "clip-path", 1), ("clipPath", "clip-path", 2), ("mask", "mask", 1)]
    {
        let shapes = format!(r#"<rect {SQUARE} fill="white"/>"#).repeat(shapes);
        let frame = first(&format!(
            r#"<{element} id="c">{shapes}</{element}>
            <rect id="glyph1" y="-900" width="900" height="900" fill="red" {attribute}="url( '#c' )"/>"#
        ));
        assert_eq!(
            (frame.at(20, 80), frame.at(33, 80)[3], frame.at(20, 67)[3]),
            (bytes(RED), 0, 0),
            "{element}"
        );
    }
}

#[test]
fn nothing_of_the_document_reaches_our_svg_and_no_file_is_read() {
    let path = format!("{}/outside.png", env!("CARGO_TARGET_TMPDIR"));
    let plain = built("glyphs a");
    let picture =
        Picture::new(Content::glyph(&plain, 1_u16.into()), &DrawOptions::new(10.0)).unwrap();
    std::fs::write(&path, picture.to_png().unwrap()).unwrap();
    let font = document(
        r#"onload="secret()""#,
        &format!(
            r#"<g id="glyph1" onclick="secret()"><script>secret()</script><text>secret</text>
            <foreignObject><p>secret</p></foreignObject><a href="secret"><rect {SQUARE}/></a>
            <image href="{path}" {SQUARE}/><image x:href="file://{path}" {SQUARE}/>
            <rect id="secret" class="secret" {SQUARE} fill="red"/></g>"#
        ),
    );
    let svg = Picture::new(Content::glyph(&font, 1_u16.into()), &DrawOptions::new(10.0))
        .unwrap()
        .to_svg();
    assert!(!svg.contains("secret") && !svg.contains("<image"), "{svg}");
    assert_eq!(svg.matches("<path").count(), 1, "{svg}");
}

#[test]
fn what_would_take_too_long_is_reported_and_the_outline_shows() {
    let doubling = |element: &str, link: &str| {
        let level = |n: u32| {
            format!(
                r#"<{element} id="n{n}">{}</{element}>"#,
                link.replace('@', &(n + 1).to_string()).repeat(2)
            )
        };
        String::from_iter((0..28).map(level))
            + &format!(r#"<g id="glyph1">{}</g>"#, link.replace('@', "0"))
    };
    let with_filter = |primitives: &str, region: &str| {
        format!(
            r#"<filter id="f" {region}>{primitives}</filter><rect id="glyph1" {SQUARE} filter="url(#f)"/>"#
        )
    };
    for content in [
        doubling("g", r##"<use href="#n@"/>"##),
        doubling("clipPath", &format!(r#"<rect {SQUARE} clip-path="url(#n@)"/>"#)),
        r##"<g id="glyph1"><use href="#glyph1"/></g>"##.into(),
        format!(r#"<g id="glyph1">{}{}</g>"#, "<g>".repeat(50_000), "</g>".repeat(50_000)),
        format!(
            r#"<g id="glyph1" {}/>"#,
            String::from_iter((0..200).map(|n| format!(r#" a{n}="""#)))
        ),
        r#"<path id="glyph1" d="M0 0A1e200 1e200 0 1 1 1 1"/>"#.into(),
        r#"<circle id="glyph1" r="1e37"/>"#.into(),
        r#"<path id="glyph1" d="M0 0H9000" stroke="red" stroke-dasharray=".05"/>"#.into(),
        format!(
            r#"<pattern id="p" width="1e9" height="1e9"/><rect id="glyph1" {SQUARE} fill="url(#p)"/>"#
        ),
        with_filter(r#"<feTurbulence numOctaves="999999999"/>"#, ""),
        with_filter(&r#"<feGaussianBlur stdDeviation="9"/>"#.repeat(5000), ""),
    ] {
        println!("{content:.100}");
        assert_undrawn(&document("", &content), Reason::UnsupportedSvg);
    }
    assert_undrawn(
        &font_of(br#"<!DOCTYPE svg [<!ENTITY a "b">]><svg id="glyph1"/>"#),
        Reason::UnsupportedSvg,
    );
    // These are costly only if their numbers are believed.
    for content in [
        with_filter(r#"<feGaussianBlur stdDeviation="1e9"/>"#, ""),
        with_filter(r#"<feOffset dx="1e30"/><feFlood/>"#, ""),
    ] {
        assert!(first(&content).undrawn.is_empty());
    }
}

#[test]
fn one_refused_glyph_spares_the_others() {
    let font =
        document("", &format!(r#"<circle id="glyph1" r="1e37"/><rect id="glyph2" {SQUARE}/>"#));
    assert_eq!(draw(&font, 2, DrawOptions::new(10.0)).extent(BLACK), SQUARE_PIXELS);
}

#[test]
fn a_damaged_document_is_reported() {
    for document in
        [&b"<svg><g id='glyph1'></svg>"[..], b"\xFF\xFE", b"\x1F\x8B\x08\0\0\0\0\0\0\0\xFF"]
    {
        assert_undrawn(&font_of(document), Reason::Damaged);
    }
}

#[test]
fn a_document_can_be_compressed() {
    use std::io::Write;
    let compress = |padding: usize| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        write!(encoder, r#"<svg><rect id="glyph1" {SQUARE}/></svg>{}"#, " ".repeat(padding))
            .unwrap();
        font_of(&encoder.finish().unwrap())
    };
    assert_eq!(draw(&compress(0), 1, DrawOptions::new(10.0)).extent(BLACK), SQUARE_PIXELS);
    assert_undrawn(&compress(32 << 20), Reason::UnsupportedSvg);
}
