//! Writes a page in several scripts as a PDF that can be searched, through `krilla`.
//!
//! `cargo run -p aksara-draw --example pdf > page.pdf`

use std::collections::HashMap;
use std::error::Error;
use std::io::Write;

use aksara::Shaper;
use aksara::paragraph::{Block, BlockOptions, FontStyle, Paragraph};
use aksara::system::SystemFonts;
use aksara_draw::RunText;
use krilla::geom::Point;
use krilla::page::PageSettings;
use krilla::text::{Font, GlyphId, KrillaGlyph};

const TEXT: &str = "Internationalization means that extraordinarily complicated typographical \
    conventions remain searchable, notwithstanding hyphenation and difficult ligatures.
Всеобщая декларация, Οικουμενική Διακήρυξη.
يولد جميع الناس متساوين في الكرامة والسلام
כל בני אדם נולדו בני חורין
सभी मनुष्यों को गौरव और अधिकारों की स्वतन्त्रता प्राप्त है
เราทุกคน เกิดมา อย่างอิสระ
すべての人間は 自由である";
/// The layout's units in a point.
const UNITS: f32 = 1000.0;
const MARGIN: f32 = 30.0;

fn main() -> Result<(), Box<dyn Error>> {
    Ok(std::io::stdout().write_all(&to_pdf(&lay_out(SystemFonts::new())?)?)?)
}

fn lay_out(mut fonts: SystemFonts) -> Result<Block, Box<dyn Error>> {
    let style = fonts.style(&["Noto Serif", "serif"], FontStyle::new(), 12_000);
    let (style, shaper) =
        (style.with_language("en".parse()?).with_hyphenation(true), &mut Shaper::new());
    let paragraph =
        Paragraph::builder(TEXT, &style).with_fallback(|request| fonts.fallback(request));
    let options = BlockOptions::new().with_width(190_000).with_justify(true);
    Ok(paragraph.build(shaper)?.layout(shaper, &options)?)
}

fn to_pdf(block: &Block) -> Result<Vec<u8>, Box<dyn Error>> {
    let points = |units: i64| MARGIN + units as f32 / UNITS;
    let size =
        PageSettings::from_wh(points(block.width()) + MARGIN, points(block.height()) + MARGIN);
    let (mut document, mut fonts) = (krilla::Document::new(), HashMap::new());
    let mut page = document.start_page_with(size.ok_or("the page has no size")?);
    let mut surface = page.surface();
    for (line, run) in
        block.lines().iter().flat_map(|line| line.placed_runs().map(move |run| (line, run)))
    {
        let font = fonts.entry(run.font().id()).or_insert_with(|| embed(run.font()));
        let (text, em) = (RunText::new(block, line, run), run.size() as f32);
        let glyphs = Vec::from_iter(run.glyphs().zip(text.ranges()).map(|(glyph, range)| {
            let [advance, x, y] =
                [glyph.x_advance(), glyph.x_offset(), glyph.y_offset()].map(|own| own as f32 / em);
            KrillaGlyph::new(
                GlyphId::new(glyph.id().into()),
                advance,
                x,
                y,
                0.0,
                range.clone(),
                None,
            )
        }));
        let pen = Point::from_xy(
            points(run.rect().x),
            points(line.y() - i64::from(run.baseline_shift())),
        );
        let font = font.clone().ok_or("krilla cannot read a font")?;
        surface.draw_glyphs(pen, &glyphs, font, text.text(), em / UNITS, false);
    }
    surface.finish();
    page.finish();
    Ok(document.finish().map_err(|error| format!("{error:?}"))?)
}

fn embed(font: &aksara::Font) -> Option<Font> {
    let axes = font.axes().map(|axis| (krilla::text::Tag::new(&axis.tag.to_bytes()), axis.value));
    let data: std::sync::Arc<dyn AsRef<[u8]> + Send + Sync> =
        std::sync::Arc::new(font.data().clone());
    Font::new_variable(data.into(), font.face_index(), &Vec::from_iter(axes))
}

#[test]
#[ignore = "needs `cargo xtask fonts` and pdftotext"]
fn pdftotext_finds_every_word() -> Result<(), Box<dyn Error>> {
    use std::process::{Command, Stdio};
    let mut fonts = SystemFonts::empty();
    for script in ["Serif", "NaskhArabic", "SerifHebrew", "SerifDevanagari", "SerifThai"] {
        fonts.add_path(test_support::real_font_path(&format!("Noto{script}-Regular.ttf")));
    }
    fonts.add_path(test_support::real_font_path("NotoSerifCJK-Regular.ttc"));
    let block = lay_out(fonts)?;
    let is_hyphenated = |end: usize| TEXT[..end].ends_with(|c: char| c.is_ascii_alphabetic());
    assert!(block.lines().iter().filter(|line| is_hyphenated(line.range().end)).count() >= 2);

    let mut reader = Command::new("pdftotext");
    let mut reader =
        reader.args(["-", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    reader.stdin.take().ok_or("no pipe")?.write_all(&to_pdf(&block)?)?;
    let found = String::from_utf8(reader.wait_with_output()?.stdout)?;
    let lost = Vec::from_iter(TEXT.split_whitespace().filter(|word| !found.contains(word)));
    assert!(lost.is_empty(), "{lost:?} are not in:\n{found}");
    Ok(())
}
