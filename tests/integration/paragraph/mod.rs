//! Paragraph layout.

mod blocks;
mod breaking;
mod carets;
mod east_asian;
mod editing;
mod editor;
mod fallback;
mod grid;
mod itemization;
mod justification;
mod lines;
mod objects;
mod optimal;
mod prose;
mod ruby;
mod system;
mod tabs;
mod wrapping;

use aksara::paragraph::{Block, BlockOptions, Line, LineRun, Paragraph, SpacingTrim, Style};
use aksara::{Font, Shaper};
use test_support::prose::Passage;
use test_support::random::Generator;
use unicode_segmentation::UnicodeSegmentation;

pub(crate) use self::optimal::handwriting;
use crate::built_font;

/// What random texts in DejaVu Sans are made of.
const FRAGMENTS: [&str; 40] = [
    " ", " ", " ", " ", " ", " ", "office", "AVA", "To", "f", "i", "W.", "e\u{301}", "ậ",
    "\u{323}", "سلام", "لا", "بَّ", "كتب", "ـ", "٣٤", "،", "שלום", "בְּ", "Жук", "12", "3.5%", "(", ")",
    "-", "\u{AD}", "\u{200C}", "\u{200D}", "\u{2067}", "\u{2069}", "\u{202E}", "\u{202C}", "😀",
    "字", "\u{A0}",
];

fn dejavu() -> Font {
    Font::new(dejavu::sans::regular(), 0).unwrap()
}

fn style(fonts: &[Font]) -> Style {
    Style::new(fonts, 1000)
}

/// The style of a passage in which each run has the glyphs that the shaper gives it.
fn untrimmed(passage: &Passage) -> Style {
    style(&real_fonts(passage)).with_spacing_trim(SpacingTrim::SpaceAll)
}

fn real_fonts(passage: &Passage) -> Vec<Font> {
    passage.fonts.iter().map(|name| Font::new(test_support::real_font(name), 0).unwrap()).collect()
}

fn paragraph(text: &str, style: &Style) -> Paragraph {
    Paragraph::builder(text, style).build(&mut Shaper::new()).unwrap()
}

fn whole(paragraph: &Paragraph) -> Line {
    paragraph.line(&mut Shaper::new(), 0..paragraph.text().len()).unwrap()
}

/// All of `text` as one line.
fn line(text: &str, style: &Style) -> Line {
    whole(&paragraph(text, style))
}

fn wrap(paragraph: &Paragraph, width: i64) -> Vec<Line> {
    paragraph.wrap(&mut Shaper::new(), width).unwrap()
}

fn block(paragraph: &Paragraph, options: &BlockOptions) -> Block {
    paragraph.layout(&mut Shaper::new(), options).unwrap()
}

fn at_width(width: i64) -> BlockOptions {
    BlockOptions::new().with_width(width)
}

/// The text of each line, with bars between them.
fn cuts(block: &Block) -> String {
    Vec::from_iter(block.lines().iter().map(|line| &block.paragraph().text()[line.range()]))
        .join("|")
}

/// Every glyph is 500 wide. The ascent is 800 and the descent 200.
fn even() -> Style {
    let glyphs =
        "glyphs space=0020 a b hyphen=002D han=5B57 stop=3002 alef=05D0 acute=0301 dots=2026";
    style(&[built_font(glyphs)])
}

/// Han, kana and punctuation are an em wide, and `halt` halves the punctuation. The rest is 500 wide.
fn japanese_font() -> Font {
    built_font(
        "glyphs space=0020 a one=0031 period=002E quote=201C,201D dots=2026 bullet=2022 hyphen=002D
glyphs han=5B57 kana=3042 open=300C close=300D comma=3001 stop=3002 middle=30FB sesame=FE45 advance:1000
feature halt half
feature vhal upright
gpos half single
  open -> dx=-500 ax=-500
  subtable
  close -> ax=-500
  comma -> ax=-500
  stop -> ax=-500
  subtable
  middle -> dx=-250 ax=-500
gpos upright single
  open -> dy=500 ay=-500
  subtable
  close -> ay=-500",
    )
}

fn japanese() -> Style {
    style(&[japanese_font()])
}

/// The names of a line's glyphs, each with its advance along the line.
fn spelling(line: &Line) -> String {
    let glyphs = line.runs().flat_map(|run| {
        run.glyphs().map(move |glyph| {
            let name = run.font().glyph_name(glyph.id()).unwrap();
            format!("{name}+{}", glyph.x_advance() - glyph.y_advance())
        })
    });
    Vec::from_iter(glyphs).join(" ")
}

/// A glyph's id, its cluster from the start of its run, its advances and its offsets.
type Placed = (u32, usize, [i32; 4]);

fn placed(run: &LineRun<'_>) -> Vec<Placed> {
    let glyphs = run.glyphs().map(|g| {
        let position = [g.x_advance(), g.y_advance(), g.x_offset(), g.y_offset()];
        (g.id().into(), g.cluster() - run.range().start, position)
    });
    glyphs.collect()
}

/// What is shaped for a run of a line: the text before it, its own, and that after it.
fn shown<'a>(text: &'a str, line: &Line, run: &LineRun<'_>) -> (&'a str, String, &'a str) {
    let (whole, range) = (line.range(), run.range());
    let mut own = text[range.clone()].to_owned();
    let hyphen = ['\u{2010}', '-'].into_iter().find(|&hyphen| run.font().glyph(hyphen).is_some());
    if range.end == whole.end
        && whole.end < text.len()
        && own.ends_with('\u{AD}')
        && hyphen.is_some()
    {
        own.pop();
        own.extend(hyphen);
    }
    (&text[whole.start..range.start], own, &text[range.end..whole.end])
}

fn boundaries(text: &str) -> Vec<usize> {
    text.grapheme_indices(true).map(|(offset, _)| offset).chain([text.len()]).collect()
}

fn random_text(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..random.usize(1..40)).map(|_| FRAGMENTS[random.usize(..FRAGMENTS.len())]).collect()
}

/// A font with random lookups, and some words for it.
fn random_font(seed: u64) -> (Font, String) {
    let mut generator = Generator::new(seed);
    // The largest fonts can pass the shaper's limit on work, and take seconds to get there.
    let mut sources = std::iter::repeat_with(|| generator.font());
    let font = built_font(&sources.find(|source| source.len() < 12_000).unwrap());
    let words = (0..5).map(|_| String::from_iter(generator.request().text.into_iter().take(20)));
    (font, Vec::from_iter(words).join(" "))
}
