//! Sets a page in several languages, with a heading, an inline picture and two justified columns, as SVG.
//! With the argument `vertical`, it sets a page of a Japanese book, with ruby.
//!
//! ```sh
//! cargo run -p aksara-draw --example typesetter > page.svg
//! cargo run -p aksara-draw --example typesetter vertical > page.svg
//! ```

use std::error::Error;

use aksara::paragraph::{
    Align, Block, BlockOptions, Emphasis, FontStyle, HangingPunctuation, InlineObject, Paragraph,
    Rect, SpacingTrim, Wrap,
};
use aksara::query::Color;
use aksara::system::SystemFonts;
use aksara::{Direction, Shaper};
use aksara_draw::{Content, DrawError, DrawOptions, Picture, PixelRect};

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
/// As in Aozora Bunko's files, `｜` starts a base whose reading follows in `《》`. Asterisks enclose emphasis.
const STORY: &str = "\
\u{3000}12月3日の朝、｜港《みなと》の｜灯台《とうだい》に｜霧《きり》がかかった。｜漁《りょう》｜師《し》の｜娘《むすめ》は｜硝子戸《ガラスど》を開け、｜暫《しばら》く海を見ていた。
「『｜北《ほく》｜極《きょく》｜星《せい》』は、（父の船は）*もう*帰ったかしら……」
\u{3000}ラジオはNHKの天気予報を伝えている。｜鴎《かもめ》が一羽、｜承《うけたまわ》ったとでも言うように鳴いて、白い｜帆《ほ》の方へ飛んでいった。船は、*たしかに*そこにいた。";
const SIZE: i32 = 1000;
const COLUMN: i64 = 17_000;
const GAP: i64 = 2000;
const PAGE: i64 = 2 * COLUMN + 3 * GAP;
const UNITS_PER_PIXEL: i64 = 50;

/// Draws a page into a picture, and returns its size.
type SetPage = fn(&mut SystemFonts, &mut Shaper, &mut Picture) -> Result<[i64; 2], Box<dyn Error>>;

fn main() -> Result<(), Box<dyn Error>> {
    let is_vertical = std::env::args().any(|argument| argument == "vertical");
    println!("{}", typeset(if is_vertical { set_story } else { set_columns })?.to_svg());
    Ok(())
}

fn typeset(set_page: SetPage) -> Result<Picture, Box<dyn Error>> {
    let mut fonts = SystemFonts::new();
    fonts.add_data(dejavu::serif::regular());
    let mut picture = Picture::default().with_background(Color::new(255, 255, 255, 255));
    let size = set_page(&mut fonts, &mut Shaper::new(), &mut picture)?;
    let [width, height] = size.map(|length| (length / UNITS_PER_PIXEL) as f32);
    picture.include(PixelRect::new(0.0, 0.0, width, height));
    Ok(picture)
}

/// Draws the Japanese page, and returns its size.
fn set_story(
    fonts: &mut SystemFonts,
    shaper: &mut Shaper,
    picture: &mut Picture,
) -> Result<[i64; 2], Box<dyn Error>> {
    let style = fonts
        .style(&["Noto Serif CJK JP", "serif"], FontStyle::new(), SIZE)
        .with_language("ja".parse()?)
        .with_line_height_factor(1.8)
        .with_spacing_trim(SpacingTrim::TrimStart)
        .with_hanging_punctuation(HangingPunctuation::new().with_allow_end(true))
        .with_autospace(true)
        .with_combined_digits(2);
    let (mut text, mut rubies, mut stresses) = (String::new(), Vec::new(), Vec::new());
    let (mut characters, mut base) = (STORY.chars(), 0);
    while let Some(character) = characters.next() {
        match character {
            '｜' => base = text.len(),
            '《' => rubies.push((
                base..text.len(),
                String::from_iter(characters.by_ref().take_while(|&own| own != '》')),
            )),
            '*' => stresses.push(text.len()),
            _ => text.push(character),
        }
    }
    let mut builder = Paragraph::builder(&text, &style)
        .with_direction(Direction::TopToBottom)
        .with_fallback(|request| fonts.fallback(request));
    for (range, reading) in rubies {
        builder = builder.with_ruby(range, &reading);
    }
    for &[start, end] in stresses.as_chunks().0 {
        builder = builder.with_span(start..end, &style.clone().with_emphasis(Emphasis::Usual));
    }
    let block = builder
        .build(shaper)?
        .layout(shaper, &BlockOptions::new().with_width(COLUMN).with_justify(true))?;
    draw(&block, GAP, GAP, picture)?;
    Ok([block.height() + 2 * GAP, block.width() + 2 * GAP])
}

/// Draws the page of two columns, and returns its size.
fn set_columns(
    fonts: &mut SystemFonts,
    shaper: &mut Shaper,
    picture: &mut Picture,
) -> Result<[i64; 2], Box<dyn Error>> {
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
    let top = draw(&set(TITLE, title, &centred)?, GAP, GAP, picture)? + GAP / 2;

    let (plain, mut bottom) = (BlockOptions::new().with_width(COLUMN), 0);
    let justified = plain.clone().with_wrap(Wrap::Optimal).with_justify(true).with_indent(SIZE);
    for ((name, paragraphs), x) in COLUMNS.into_iter().zip([GAP, COLUMN + 2 * GAP]) {
        let block = set(name, heading.clone().with_underline(true), &plain)?;
        let mut y = draw(&block, x, top, picture)?;
        for (language, text) in paragraphs {
            let block = set(text, body.clone().with_language(language.parse()?), &justified)?;
            y = draw(&block, x, y + GAP / 5, picture)?;
        }
        bottom = bottom.max(y + GAP);
    }
    Ok([PAGE, bottom])
}

/// Draws a block with its corner at (left, top), and returns the y of its bottom.
fn draw(block: &Block, left: i64, top: i64, picture: &mut Picture) -> Result<i64, DrawError> {
    let options = DrawOptions::new(UNITS_PER_PIXEL as f32).with_snapping(false);
    let [x, y] = [left, top].map(|length| length as f64 / UNITS_PER_PIXEL as f64);
    let content = Content::block(block).at(x, y);
    picture.add(content, &options)?;
    // Inline objects are the caller's to draw. Ours is a small bar chart.
    for area in block.runs().filter(|run| run.object().is_some()).map(|run| run.rect()) {
        for (x, height) in [(100, 500), (700, 1100), (1300, 800)] {
            let bar = Rect { x: area.x + x, y: area.y + area.height - height, width: 400, height };
            picture.fill_rect(content.pixel_rect(bar, &options), Color::new(0, 128, 128, 255));
        }
    }
    Ok(top + block.height())
}

#[test]
fn both_pages_are_drawn() {
    for (set_page, least_glyphs) in [(set_columns as SetPage, 500), (set_story, 150)] {
        let picture = typeset(set_page).unwrap();
        assert!(picture.undrawn().is_empty());
        assert!(picture.to_svg().matches("<use").count() > least_glyphs);
    }
}
