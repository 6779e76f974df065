//! A document in many languages, and the fonts to set it in.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use test_support::packages::find_font;
use test_support::workloads::declarations;

/// Each translation of the Universal Declaration of Human Rights, and its language tag.
#[rustfmt::skip]
const LANGUAGES: [(&str, &str); 28] = [
    ("eng", "en"), ("fra", "fr"), ("deu_1996", "de"), ("pol", "pl"), ("tur", "tr"), ("vie", "vi"),
    ("rus", "ru"), ("ell_monotonic", "el"), ("hye", "hy"), ("kat", "ka"), ("heb", "he"),
    ("arb", "ar"), ("pes_1", "fa"), ("urd", "ur"), ("amh", "am"), ("hin", "hi"), ("ben", "bn"),
    ("guj", "gu"), ("tam", "ta"), ("tel", "te"), ("mal", "ml"), ("sin", "si"), ("tha", "th"),
    ("khm", "km"), ("mya", "my"), ("cmn_hans", "zh-Hans"), ("jpn", "ja"), ("kor", "ko"),
];
const RIGHT_TO_LEFT: [&str; 4] = ["he", "ar", "fa", "ur"];

/// About a page. Paragraphs are taken until they have this many.
const CHARACTERS_PER_LANGUAGE: usize = 2000;

/// rsvg-convert is slow under callgrind, so its document has only the first lines.
const SVG_LINES_PER_LANGUAGE: usize = 5;

/// SVG does not wrap text, so its lines are cut at the first space after this many characters.
const LINE_LENGTH: usize = 70;
const LINE_HEIGHT: usize = 16;

/// One font of each package whose fonts the programs may choose from.
const FONTS: [&str; 2] = ["NotoSans-Regular.ttf", "NotoSansCJK-Regular.ttc"];

/// The fonts of programs that have no fallback, for the languages that they set.
#[rustfmt::skip]
const OWN_FONTS: [(&str, &str); 8] = [
    ("en", "NotoSerif-Regular.ttf"), ("vi", "NotoSans-Regular.ttf"), ("ar", "Amiri-Regular.ttf"),
    ("ur", URDU_FONT), ("hi", "NotoSansDevanagari-Regular.ttf"), ("ta", "NotoSansTamil-Regular.ttf"),
    ("th", "NotoSansThai-Regular.ttf"), ("km", "NotoSansKhmer-Regular.ttf"),
];
const URDU_FONT: &str = "NotoNastaliqUrdu-Regular.ttf";
const MATH_FONT: &str = "DejaVuMathTeXGyre.ttf";

/// Writes the document in each program's format, and `fonts.conf`.
pub fn write(folder: &Path) -> Result<()> {
    let (mut html, mut svg, mut baseline) = (String::new(), String::new(), 0);
    let (mut plain, mut table, mut tex) = (String::new(), String::new(), String::new());
    for (code, tag) in LANGUAGES {
        let (direction, x) = if RIGHT_TO_LEFT.contains(&tag) { ("rtl", 690) } else { ("ltr", 10) };
        let (mut length, mut all_lines) = (0, Vec::new());
        for paragraph in declarations(code)? {
            if length >= CHARACTERS_PER_LANGUAGE {
                break;
            }
            length += paragraph.chars().count();
            html += &format!("<p lang='{tag}' dir='{direction}'>{paragraph}</p>\n");
            plain += &format!("{paragraph}\n");
            all_lines.extend(lines(&paragraph));
        }
        if let Some((_, font)) = OWN_FONTS.iter().find(|(own, _)| *own == tag) {
            let font = find_font(font)?.display().to_string();
            table.extend(all_lines.iter().map(|line| format!("{font}\t{line}\n")));
            tex.extend(all_lines.iter().map(|line| format!("\\sample{{{font}}}{{{line}}}\n")));
        }
        if tag == "ur" {
            fs::write(folder.join("urdu.txt"), all_lines.join("\n"))?;
        }
        for line in all_lines.iter().take(SVG_LINES_PER_LANGUAGE) {
            baseline += LINE_HEIGHT;
            let place = format!("x='{x}' y='{baseline}' direction='{direction}'");
            svg += &format!("<text xml:lang='{tag}' {place}>{line}</text>\n");
        }
    }
    let html = format!("<!DOCTYPE html><html><meta charset='utf-8'><body>\n{html}</body></html>");
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='700' height='{baseline}' \
         font-family='Noto Sans' font-size='12'>\n{svg}</svg>"
    );
    fs::write(folder.join("document.html"), html)?;
    fs::write(folder.join("document.svg"), svg)?;
    fs::write(folder.join("document.txt"), plain)?;
    fs::write(folder.join("lines.tsv"), table)?;
    fs::write(folder.join("lines.tex"), tex)?;
    let math_font = find_font(MATH_FONT)?;
    fs::write(folder.join("fonts.tex"), format!("\\def\\mathfile{{{}}}", math_font.display()))?;
    fs::write(folder.join("urdu-font"), find_font(URDU_FONT)?.as_os_str().as_encoded_bytes())?;

    let mut settings = String::from("<cachedir prefix='relative'>cache</cachedir>");
    for font in FONTS {
        let path = find_font(font)?;
        settings += &format!("<dir>{}</dir>", path.parent().context("no folder")?.display());
    }
    Ok(fs::write(folder.join("fonts.conf"), format!("<fontconfig>{settings}</fontconfig>"))?)
}

fn lines(paragraph: &str) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in paragraph.split_inclusive([' ', '。', '，', '、']) {
        match lines.last_mut().filter(|line| line.chars().count() < LINE_LENGTH) {
            Some(line) => line.push_str(word),
            None => lines.push(word.into()),
        }
    }
    lines
}
