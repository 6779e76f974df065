//! Sets a page in several languages, with a heading, an inline picture and two justified columns, as SVG.
//!
//! ```sh
//! cargo run -p aksara --example typesetter --features hyphenation,system-fonts > page.svg
//! ```

use std::error::Error;

use aksara::Shaper;
use aksara::paragraph::{
    Align, Block, BlockOptions, Decoration, FontStyle, InlineObject, Paragraph, Rect, Wrap,
};
use aksara::query::SvgPath;
use aksara::system::SystemFonts;

const TITLE: &str = "Everyone may read in their own language, and be read in it";
/// Each column has a heading, and paragraphs with their languages.
const COLUMNS: [(&str, [(&str, &str); 4]); 2] = [
    (
        "Letters",
        [
            (
                "en",
                "A typesetter’s work is mostly patience. Difficult words are hyphenated, the official spacing is evened out, and a picture \u{FFFC} travels with its sentence.",
            ),
            (
                "de",
                "Die Silbentrennung hält auch bei zusammengesetzten Wörtern wie Schriftgießerei die Abstände gleichmäßig.",
            ),
            ("ru", "Хороший набор незаметен: читатель видит только смысл напечатанного."),
            (
                "ja",
                "日本語の文章は、どの文字の間でも改行できますが、「句読点」は行頭に置きません。",
            ),
        ],
    ),
    (
        "حروف and अक्षर",
        [
            (
                "ar",
                "في الصباح الباكر خرج الصياد إلى البحر، وكانت السماء صافية والريح هادئة، فعاد قبل الغروب ومعه 24 سمكة.",
            ),
            ("he", "בבוקר יצא הדייג אל הים, ובערב שב הביתה עם סל מלא."),
            ("hi", "सुबह मछुआरा समुद्र की ओर निकला और शाम होने से पहले टोकरी भरकर घर लौट आया।"),
            ("th", "วันนี้อากาศดีเราจะไปเที่ยวทะเลกันแล้วตอนเย็นทุกคนก็ไปตลาดด้วยกัน"),
        ],
    ),
];
const SIZE: i32 = 1000;
const COLUMN: i64 = 17_000;
const GAP: i64 = 2000;
const PAGE: i64 = 2 * COLUMN + 3 * GAP;

fn main() -> Result<(), Box<dyn Error>> {
    let (mut fonts, shaper, mut svg) = (SystemFonts::new(), &mut Shaper::new(), String::new());
    fonts.add_data(dejavu::serif::regular());
    let (families, bold) = (["Noto Serif", "DejaVu Serif"], FontStyle::new().with_weight(700));
    let [title, heading] =
        [2 * SIZE, 13 * SIZE / 10].map(|size| fonts.style(&families, bold, size));
    let body = fonts
        .style(&families, FontStyle::new(), SIZE)
        .with_line_height(3 * SIZE / 2)
        .with_hyphenation(true);

    let mut set = |text: &str, style, options: &BlockOptions| {
        let mut builder =
            Paragraph::builder(text, &style).with_fallback(|request| fonts.fallback(request));
        for (start, sign) in text.match_indices('\u{FFFC}') {
            builder =
                builder.with_object(start..start + sign.len(), InlineObject::new(1800, 900, 200));
        }
        builder.build(shaper)?.layout(shaper, options)
    };
    let centred = BlockOptions::new()
        .with_width(PAGE - 2 * GAP)
        .with_align(Align::Center)
        .with_wrap(Wrap::Balance);
    let top = draw(&set(TITLE, title, &centred)?, GAP, GAP, &mut svg)? + GAP / 2;

    let (plain, mut bottom) = (BlockOptions::new().with_width(COLUMN), 0);
    let justified = plain.clone().with_wrap(Wrap::Optimal).with_justify(true).with_indent(SIZE);
    for ((name, paragraphs), x) in COLUMNS.into_iter().zip([GAP, COLUMN + 2 * GAP]) {
        let block = set(name, heading.clone(), &plain)?;
        for Rect { x: left, y, width, height } in
            block.decoration(0..name.len(), Decoration::Underline)
        {
            svg += &format!(
                r#"<rect x="{}" y="{}" width="{width}" height="{height}"/>"#,
                x + left,
                top + y
            );
        }
        let mut y = draw(&block, x, top, &mut svg)?;
        for (language, text) in paragraphs {
            let block = set(text, body.clone().with_language(language.parse()?), &justified)?;
            y = draw(&block, x, y + GAP / 5, &mut svg)?;
        }
        bottom = bottom.max(y + GAP);
    }
    println!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {PAGE} {bottom}">"#);
    println!(r#"<rect width="{PAGE}" height="{bottom}" fill="white"/>{svg}</svg>"#);
    Ok(())
}

/// Draws a block with its corner at (left, top), and returns the y of its bottom.
fn draw(block: &Block, left: i64, top: i64, svg: &mut String) -> Result<i64, Box<dyn Error>> {
    *svg += &format!("<g transform=\"translate({left} {top})\">");
    for run in block.runs().filter(|run| run.object().is_some()) {
        let area = block.to_page().rect(run.rect());
        let (x, y) = (area.x, area.y + area.height);
        *svg += &format!(r#"<path fill="teal" d="M{x} {y}l600 -1100 400 700 300 -400 500 800z"/>"#);
    }
    for glyph in block.glyphs() {
        let mut path = SvgPath::new();
        glyph.font().outline(glyph.id(), &mut path)?;
        let [a, b, c, d, e, f] = glyph.transform().then(block.to_page()).matrix();
        *svg += &format!("<path transform=\"matrix({a} {b} {c} {d} {e} {f})\" d=\"{path}\"/>\n");
    }
    *svg += "</g>";
    Ok(top + block.height())
}
