//! Each run of wrapped prose is what HarfBuzz makes of it, as recorded in the corpus.

use std::collections::{BTreeSet, HashMap};

use aksara::paragraph::{Line, LineRun};
use test_support::corpus::{self, code_points};
use test_support::prose::{Passage, passages};

use super::{paragraph, placed, shown, wrap};

const CASES: &str = "shaping-corpus/cases/paragraph-runs.cases";

/// The run as a case of the corpus.
fn question(passage: &Passage, line: &Line, run: &LineRun<'_>) -> String {
    let (before, text, after) = shown(passage.text, line, run);
    let before = before.char_indices().nth_back(4).map_or(before, |(start, _)| &before[start..]);
    let after = String::from_iter(after.chars().take(5));
    let context = |side, edge, text: &str| match text {
        "" => format!("--{edge}"),
        _ => format!("--unicodes-{side}={}", code_points(text)),
    };
    format!(
        "{};--font-size=1000 --utf8-clusters --no-glyph-names --script={} --direction={} {} {};{text}",
        passage.fonts[run.font_index()],
        run.script(),
        run.direction(),
        context("before", "bot", before),
        context("after", "eot", &after),
    )
}

fn answer(run: &LineRun<'_>) -> String {
    let glyphs = placed(run).into_iter().map(|(id, cluster, [x_advance, y_advance, x, y])| {
        let offset = if (x, y) == (0, 0) { String::new() } else { format!("@{x},{y}") };
        let rise = if y_advance == 0 { String::new() } else { format!(",{y_advance}") };
        format!("{id}={cluster}{offset}+{x_advance}{rise}")
    });
    format!("[{}]", Vec::from_iter(glyphs).join("|"))
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn every_run_is_as_harfbuzz_shapes_it() {
    let cases = corpus::read(&test_support::repository_path(CASES)).unwrap();
    let recorded: HashMap<_, _> =
        cases.into_iter().filter_map(|case| Some((case.question, case.glyphs?))).collect();
    let (mut unrecorded, mut unused) = (Vec::new(), BTreeSet::from_iter(recorded.keys()));
    for passage in passages() {
        let paragraph = paragraph(passage.text, &super::untrimmed(&passage));
        assert_eq!(paragraph.missing(), [], "{}", passage.name);
        for line in [11_000, 23_000].into_iter().flat_map(|width| wrap(&paragraph, width)) {
            for run in line.runs() {
                let question = question(&passage, &line, &run);
                unused.remove(&question);
                match recorded.get(&question) {
                    Some(glyphs) => assert_eq!(answer(&run), *glyphs, "{question}"),
                    None if !unrecorded.contains(&question) => unrecorded.push(question),
                    None => {}
                }
            }
        }
    }
    let lines = unrecorded.join("\n");
    assert!(
        lines.is_empty(),
        "if these runs are right, add them to {CASES} and record it:\n{lines}\n"
    );
    assert!(
        unused.is_empty(),
        "no line has these runs, so remove them from {CASES}:\n{}\n",
        Vec::from_iter(unused.into_iter().cloned()).join("\n")
    );
}
