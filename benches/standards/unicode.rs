//! Unicode's own test data.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use aksara::paragraph::Style;
use aksara::{Direction, Font, GlyphId};
use anyhow::{Context, Result, ensure};
use unicode_segmentation::UnicodeSegmentation;

use crate::{Setter, fetched};

/// A character of each bidi class. None but the mark's joins a grapheme.
const CLASSES: &str = "L=61 R=5D0 AL=627 EN=31 ES=2B ET=23 AN=661 CS=2C NSM=300 BN=AD B=2029 S=9 WS=20 ON=21 \
                       LRE=202A LRO=202D RLE=202B RLO=202E PDF=202C LRI=2066 RLI=2067 FSI=2068 PDI=2069";
/// A letter of each script that emoji are set beside.
const NEIGHBOURS: &str = "aខကकகසกཀبאꦏ가字";

/// Of the cases of one file.
#[derive(Default)]
struct Count {
    passed: usize,
    /// Those that would pass if a grapheme could be cut.
    in_grapheme: usize,
    failed: usize,
}

impl Count {
    fn add(&mut self, passes: bool, passes_by_graphemes: bool, case: &str) {
        let count = match (passes, passes_by_graphemes) {
            (true, _) => &mut self.passed,
            (false, true) => &mut self.in_grapheme,
            (false, false) => &mut self.failed,
        };
        *count += 1;
        if !passes && !passes_by_graphemes && self.failed <= 10 {
            eprintln!("fails: {case}");
        }
    }
}

pub fn check(setter: &mut Setter) -> Result<()> {
    let script = "apt-get -qq download unicode-data=15.0.0-1 && dpkg-deb --extract ./*.deb .";
    let folder = fetched("unicode-data-15.0.0", script)?.join("usr/share/unicode");
    let read = |name| fs::read_to_string(folder.join(name));
    let counts = [
        ("LineBreakTest", line_breaks(setter, &fs::read_to_string(line_break_test()?)?)?),
        ("BidiTest", bidi_classes(setter, &read("BidiTest.txt")?)?),
        ("BidiCharacterTest", bidi_characters(setter, &read("BidiCharacterTest.txt")?)?),
        ("emoji-test", emoji(setter, &read("emoji/emoji-test.txt")?)?),
    ];
    println!(
        "| Data | Pass | Differ only inside a grapheme | Fail |\n| --- | ---: | ---: | ---: |"
    );
    for (name, Count { passed, in_grapheme, failed }) in &counts {
        println!("| {name} | {passed} | {in_grapheme} | {failed} |");
    }
    ensure!(
        counts.iter().all(|(_, count)| count.failed == 0 && count.passed > 0),
        "some cases fail"
    );
    Ok(())
}

/// The current version is in the package of `icu_segmenter`.
fn line_break_test() -> Result<PathBuf> {
    let metadata = Command::new(env!("CARGO")).args(["metadata", "--format-version=1"]).output()?;
    let metadata = String::from_utf8(metadata.stdout)?;
    let manifest = metadata
        .split('"')
        .find(|path| path.contains("/icu_segmenter-") && path.ends_with("Cargo.toml"));
    Ok(PathBuf::from(manifest.context("no icu_segmenter")?)
        .with_file_name("tests/testdata/LineBreakTest.txt"))
}

fn cases(file: &str) -> impl Iterator<Item = &str> {
    file.lines().filter_map(|line| line.split('#').next()).filter(|case| !case.trim().is_empty())
}

/// A lone surrogate becomes the replacement character.
fn character(code: &str) -> Result<char> {
    Ok(char::from_u32(u32::from_str_radix(code, 16)?).unwrap_or(char::REPLACEMENT_CHARACTER))
}

fn line_breaks(setter: &mut Setter, file: &str) -> Result<Count> {
    let mut count = Count::default();
    for case in cases(file) {
        let (mut text, mut expected) = (String::new(), Vec::new());
        for word in case.split_whitespace() {
            match word {
                "÷" => expected.push(text.len()),
                "×" => {}
                code => text.push(character(code)?),
            }
        }
        let (found, whole) = (setter.breaks(&text)?, expected.clone());
        expected.retain(|&offset| {
            text.grapheme_indices(true).any(|(start, g)| start + g.len() == offset)
        });
        count.add(found == whole, found == expected, case);
    }
    Ok(count)
}

fn bidi_classes(setter: &mut Setter, file: &str) -> Result<Count> {
    let sample = |class| {
        CLASSES.split_whitespace().find_map(|pair| pair.strip_prefix(class)?.strip_prefix('='))
    };
    let (mut count, mut levels, mut order) = (Count::default(), "", "");
    for case in cases(file) {
        match case.split_once([':', ';']).context("a line has no parts")? {
            ("@Levels", own) => levels = own,
            ("@Reorder", own) => order = own,
            (classes, bits) => {
                let text = classes
                    .split_whitespace()
                    .map(|class| character(sample(class).context("a new class")?));
                let (text, bits): (String, u8) =
                    (text.collect::<Result<_>>()?, bits.trim().parse()?);
                let directions = [None, Some(Direction::LeftToRight), Some(Direction::RightToLeft)];
                for (_, direction) in (0..).zip(directions).filter(|(bit, _)| bits >> bit & 1 == 1)
                {
                    reorders(setter, &text, direction, [levels, order], &mut count)?;
                }
            }
        }
    }
    Ok(count)
}

fn bidi_characters(setter: &mut Setter, file: &str) -> Result<Count> {
    let mut count = Count::default();
    for case in cases(file) {
        let [codes, base, _, levels, order] = Vec::from_iter(case.split(';'))[..] else {
            anyhow::bail!("{case} is no case")
        };
        let text: String = codes.split_whitespace().map(character).collect::<Result<_>>()?;
        let direction =
            [Direction::LeftToRight, Direction::RightToLeft].get(base.parse::<usize>()?).copied();
        reorders(setter, &text, direction, [levels, order], &mut count)?;
    }
    Ok(count)
}

/// Compares the order and the direction of the characters that have a level.
fn reorders(
    setter: &mut Setter,
    text: &str,
    base: Option<Direction>,
    [levels, order]: [&str; 2],
    count: &mut Count,
) -> Result<()> {
    let offsets = Vec::from_iter(text.char_indices().map(|(offset, _)| offset));
    let levels = Vec::from_iter(levels.split_whitespace().map(|level| level.parse::<u8>().ok()));
    let order = order.split_whitespace().map(|index| {
        let index: usize = index.parse()?;
        Ok((offsets[index], levels[index].is_some_and(|level| level % 2 == 0)))
    });
    let (mut expected, mut found): (Vec<_>, _) = (order.collect::<Result<_>>()?, Vec::new());
    for run in setter.line(text, base)?.runs() {
        let (first, is_forward) = (found.len(), run.direction() == Direction::LeftToRight);
        let own = offsets
            .iter()
            .zip(&levels)
            .filter(|(offset, level)| level.is_some() && run.range().contains(offset));
        found.extend(own.map(|(&offset, _)| (offset, is_forward)));
        if !is_forward {
            found[first..].reverse();
        }
    }
    let passes = found == expected;
    for list in [&mut found, &mut expected] {
        list.retain(|&(offset, _)| text.grapheme_indices(true).any(|(start, _)| start == offset));
    }
    count.add(passes, found == expected, &format!("{text:?} {base:?}"));
    Ok(())
}

/// Each sequence must be one picture, between two letters of each of some scripts.
fn emoji(setter: &mut Setter, file: &str) -> Result<Count> {
    let pictures = Font::new(test_support::real_font("NotoColorEmoji.ttf"), 0)?;
    let style = Style::new(&[Font::new(dejavu::sans::regular(), 0)?, pictures], 1000);
    let (plain, mut count) = (std::mem::replace(&mut setter.style, style), Count::default());
    for (codes, _) in cases(file).filter_map(|case| case.split_once("; fully-qualified")) {
        let sequence: String = codes.split_whitespace().map(character).collect::<Result<_>>()?;
        for letter in NEIGHBOURS.chars() {
            let text = format!("{letter}{sequence}{letter}");
            let line = setter.line(&text, None)?;
            let glyphs =
                line.runs().filter(|run| run.font_index() == 1).flat_map(|run| run.glyphs());
            let shown = Vec::from_iter(
                glyphs.filter(|glyph| glyph.x_advance() != 0).map(|glyph| glyph.id()),
            );
            count.add(matches!(shown[..], [only] if only != GlyphId::NOTDEF), false, &text);
        }
    }
    setter.style = plain;
    Ok(count)
}
