//! Lays out real Japanese and Chinese paragraphs with the command and in Chromium, and compares
//! where the lines end and how long they are.

mod chromium;

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use test_support::{packages, workloads};

use crate::process::{self, cargo, text};
use crate::repository_path;

/// The size in aksara. Chromium draws at a tenth of it.
const SIZE: i64 = 1000;
/// Some are no whole number of ems, so that the ends of lines get trimmed.
const WIDTHS: [i64; 4] = [9_500, 16_000, 23_700, 40_000];
/// Chromium keeps lengths in sixty-fourths of a pixel.
const TOLERANCE: i64 = 2;
/// Each language has the Universal Declaration, and this many of LibreOffice's longer messages.
const MESSAGES: usize = 120;

struct Language {
    tag: &'static str,
    family: &'static str,
    declaration: &'static str,
    locale: &'static str,
}

const LANGUAGES: [Language; 3] = [
    Language { tag: "ja", family: "Noto Sans CJK JP", declaration: "jpn", locale: "ja" },
    Language {
        tag: "zh-Hans",
        family: "Noto Sans CJK SC",
        declaration: "cmn_hans",
        locale: "zh-cn",
    },
    Language {
        tag: "zh-Hant",
        family: "Noto Sans CJK TC",
        declaration: "cmn_hant",
        locale: "zh-tw",
    },
];

/// A way to set the text: its name, the command's option, and the same in CSS.
const MODES: [[&str; 3]; 5] = [
    ["default", "--spacing-trim=normal", ""],
    ["space-all", "--spacing-trim=space-all", "text-spacing-trim: space-all"],
    ["trim-start", "--spacing-trim=trim-start", "text-spacing-trim: trim-start"],
    ["autospace", "--autospace", "text-autospace: normal"],
    ["vertical", "--direction=ttb", "writing-mode: vertical-rl"],
];

/// Where a line ends in its paragraph, and its length.
type Line = (usize, i64);

/// With `--list`, it prints each line that differs.
pub fn run(arguments: &[String]) -> Result<()> {
    process::run(&mut cargo(&["build", "--quiet", "--workspace", "--bin", "aksara"]))?;
    let lists = arguments.iter().any(|argument| argument == "--list");
    let (mut causes, mut unexplained) = (BTreeMap::<&str, usize>::new(), 0);
    println!(
        "| Language | Mode | Paragraphs | Lines compared | Equal |\n| --- | --- | ---: | ---: | ---: |"
    );
    for language in &LANGUAGES {
        let paragraphs = paragraphs(language)?;
        let mut witnessed = chromium::lay_out(language, &paragraphs)?.into_iter();
        for [mode, option, _] in MODES {
            let (mut compared, mut equal) = (0, 0);
            for width in WIDTHS {
                for (text, own) in
                    paragraphs.iter().zip(lay_out(language, &paragraphs, option, width)?)
                {
                    let other = witnessed.next().context("Chromium gave too few paragraphs")?;
                    let mut start = 0;
                    for (&own, &other) in own.iter().zip(&other) {
                        let is_equal = own.0 == other.0 && (own.1 - other.1).abs() <= TOLERANCE;
                        (compared, equal) = (compared + 1, equal + usize::from(is_equal));
                        if !is_equal {
                            let cause = cause(
                                &text[start..],
                                mode,
                                [own, other].map(|(end, length)| (end - start, length)),
                            );
                            *causes.entry(cause.unwrap_or("unexplained")).or_default() += 1;
                            unexplained += usize::from(cause.is_none());
                            if lists || cause.is_none() {
                                let next =
                                    String::from_iter(text[own.0.max(other.0)..].chars().take(2));
                                let [ours, theirs] = [own, other]
                                    .map(|(end, length)| format!("{} {length}", &text[start..end]));
                                println!(
                                    "{} {mode} {width}: {ours} / {theirs} / {next} {cause:?}",
                                    language.tag
                                );
                            }
                        }
                        // After lines that end apart, the next ones cannot be compared.
                        if own.0 != other.0 {
                            break;
                        }
                        start = own.0;
                    }
                }
            }
            println!("| {} | {mode} | {} | {compared} | {equal} |", language.tag, paragraphs.len());
        }
    }
    println!("\n| Cause of a difference | Lines |\n| --- | ---: |");
    causes.iter().for_each(|(cause, count)| println!("| {cause} | {count} |"));
    ensure!(unexplained == 0, "{unexplained} lines differ for no known reason");
    Ok(())
}

/// Why two lines at the start of `text` differ, if the reason is known. The first is aksara's.
fn cause(text: &str, mode: &str, [own, other]: [Line; 2]) -> Option<&'static str> {
    let (line, longer) = (text[..own.0].trim_end(), &text[..own.0.max(other.0)]);
    let next = text[longer.len()..].chars().take(1);
    let characters = Vec::from_iter(longer.chars().chain(next));
    let has_pair =
        |test: fn(char, char) -> bool| characters.array_windows().any(|&[a, b]| test(a, b));
    let is_trimmed = own.0 > other.0 && mode != "space-all";
    let is_in_ascii = |end: usize| {
        let (before, after) = text.split_at(end);
        before.ends_with(|c: char| c.is_ascii_punctuation())
            && after.starts_with(|c: char| c.is_ascii_punctuation())
    };
    let is_after_space = text[..other.0].ends_with(' ') && text[other.0..].starts_with(['”', '。']);
    Some(if is_trimmed && line.ends_with(['、', '。', '，', '．', '：', '；']) {
        "At the end of a line, Chromium trims brackets but not stops and commas"
    } else if is_trimmed && line.len() < own.0 && line.ends_with(['”', '」', '）']) {
        "Chromium does not trim a bracket that a space follows"
    } else if own.0 != other.0 && (is_after_space || is_in_ascii(own.0) || is_in_ascii(other.0)) {
        "Chromium breaks after any space, and has its own rules between ASCII signs"
    } else if mode == "autospace"
        && has_pair(|a, b| a.min(b).is_ascii_punctuation() && a.max(b) >= '一')
    {
        "In Chinese, Chromium also puts space beside ASCII punctuation"
    } else if mode == "vertical"
        && has_pair(|a, b| {
            [a, b].iter().any(|own| "：；".contains(*own))
                && [a, b].iter().any(|own| "「」“”（）".contains(*own))
        })
    {
        "In vertical text, Chromium keeps the blank of a bracket beside a colon"
    } else {
        return None;
    })
}

fn paragraphs(language: &Language) -> Result<Vec<String>> {
    let messages = fs::read_to_string(packages::large_text("office", language.locale, "200000")?)?;
    let is_prose = |line: &&str| line.chars().filter(|&own| own >= '、').count() >= 40;
    let messages = messages.lines().filter(is_prose).take(MESSAGES);
    let mut all = workloads::declarations(language.declaration)?;
    // The font lacks the triangle of menu paths, and the two sides would fall back to different fonts.
    all.extend(
        messages
            .map(|line| Vec::from_iter(line.split_ascii_whitespace()).join(" ").replace('▸', "→")),
    );
    all.retain(|paragraph| !paragraph.is_empty());
    Ok(all)
}

/// The lines of each paragraph.
fn lay_out(
    language: &Language,
    paragraphs: &[String],
    option: &str,
    width: i64,
) -> Result<Vec<Vec<Line>>> {
    let path = repository_path("target/east-asian.txt");
    fs::write(&path, paragraphs.join("\n"))?;
    let mut command = Command::new(repository_path("target/debug/aksara"));
    command.args(["layout", "--json", option, "--font", language.family]);
    command
        .args([format!("--width={width}"), format!("--language={}", language.tag)])
        .arg("--text-file")
        .arg(path);
    let printed: Value = serde_json::from_str(&text(&mut command)?)?;
    let mut lines =
        printed["lines"].as_array().context("the command printed no lines")?.iter().peekable();
    let (mut all, mut start) = (Vec::new(), 0);
    for paragraph in paragraphs {
        let offset = |line: &Value, edge: &str| line[edge].as_u64().unwrap_or(0) as usize - start;
        let own =
            std::iter::from_fn(|| lines.next_if(|line| offset(line, "start") < paragraph.len()));
        all.push(Vec::from_iter(own.map(|line| {
            (offset(line, "end").min(paragraph.len()), line["advance"].as_i64().unwrap_or(0))
        })));
        start += paragraph.len() + 1;
    }
    Ok(all)
}
