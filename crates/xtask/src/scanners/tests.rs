//! Runs generated tables through the real scanner, against a matcher too simple to be wrong.

#[path = "../../../aksara-scripts/src/syllable/scanner.rs"]
mod runtime;

use std::cell::Cell;
use std::collections::BTreeSet;
use std::ops::Range;

use super::grammar::Expression;
use super::*;
use runtime::Scanner;

fn compile(grammar: &Grammar) -> Result<Scanner<u8>> {
    let table = Automaton::compile(grammar)?.table()?;
    let count = grammar.categories.len().try_into()?;
    let cells: Vec<_> =
        (0..table.len()).map(|at| runtime::stream_cell(count, &table, at)).collect();
    Ok(Scanner::new(count, table.leak(), cells.leak()))
}

fn scanner(text: &str) -> Scanner<u8> {
    compile(&Grammar::parse(text).unwrap()).unwrap()
}

fn scan(
    scanner: &Scanner<u8>,
    length: usize,
    category: impl Fn(usize) -> u8,
) -> Vec<(Range<usize>, u8)> {
    let mut cursor = scanner.cursor();
    std::iter::from_fn(|| cursor.next_syllable(length, &category)).collect()
}

/// Uses a stream wherever it can, and the cursor where that gives up.
fn scan_with_streams(scanner: &Scanner<u8>, text: &[u8]) -> Vec<(Range<usize>, u8)> {
    let mut cursor = scanner.cursor();
    let mut found: Vec<(Range<usize>, u8)> = Vec::new();
    let end = |found: &[(Range<usize>, u8)]| found.last().map_or(0, |(range, _)| range.end);
    loop {
        let start = end(&found);
        if let Some(mut stream) = cursor.stream() {
            for (index, &category) in text.iter().enumerate().skip(start) {
                match stream.read(category) {
                    Some((true, kind)) => found.push((index..index + 1, kind)),
                    Some((false, _)) => found.last_mut().unwrap().0.end += 1,
                    None => {
                        found.pop();
                        break;
                    }
                }
            }
        }
        cursor.skip(end(&found) - start);
        let Some(next) = cursor.next_syllable(text.len(), |index| text[index]) else {
            return found;
        };
        found.push(next);
    }
}

/// Every position at which a match that begins at one of `starts` can end.
fn ends(expression: &Expression, text: &[u8], starts: BTreeSet<usize>) -> BTreeSet<usize> {
    let read = |accepts: &dyn Fn(usize) -> bool| {
        let matching = starts.iter().filter(|&&at| at < text.len() && accepts(text[at].into()));
        matching.map(|at| at + 1).collect()
    };
    match expression {
        Expression::Any => read(&|_| true),
        Expression::Category(wanted) => read(&|category| category == *wanted),
        Expression::Sequence(parts) => parts.iter().fold(starts, |at, part| ends(part, text, at)),
        Expression::Choice(options) => {
            options.iter().flat_map(|option| ends(option, text, starts.clone())).collect()
        }
        Expression::Repeat { body, min, max } => {
            let mut newest = (0..*min).fold(starts, |at, _| ends(body, text, at));
            let mut all = newest.clone();
            for _ in *min..max.unwrap_or(u8::MAX) {
                newest = &ends(body, text, newest) - &all;
                if newest.is_empty() {
                    break;
                }
                all.extend(&newest);
            }
            all
        }
    }
}

fn naive_syllables(grammar: &Grammar, text: &[u8]) -> Vec<(Range<usize>, u8)> {
    let mut syllables = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let mut best = (start..start, 0);
        for (kind, (_, expression)) in (0..).zip(&grammar.syllables) {
            let longest = ends(expression, text, [start].into()).pop_last();
            if let Some(end) = longest.filter(|&end| end > best.0.end) {
                best = (start..end, kind);
            }
        }
        start = best.0.end;
        syllables.push(best);
    }
    syllables
}

struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    fn expression(&mut self, depth: usize) -> String {
        if depth == 0 {
            return ["A", "B", "C", "A", "B", "any"][self.below(6)].to_owned();
        }
        let inner = self.expression(depth - 1);
        match self.below(5) {
            0 => format!("({inner} | {})", self.expression(depth - 1)),
            1 | 2 => format!("{inner} {}", self.expression(depth - 1)),
            _ => {
                format!("({inner}){}", ["?", "*", "*", "+", "{2}", "{2,}", "{1,3}"][self.below(7)])
            }
        }
    }

    /// Text with runs of one category, which provoke overshooting.
    fn text(&mut self, category_count: usize) -> Vec<u8> {
        let runs = 0..self.below(12);
        runs.flat_map(|_| vec![self.below(category_count) as u8; [1, 1, 2, 5][self.below(4)]])
            .collect()
    }
}

fn assert_agrees_with_naive_matcher(source: &str, random: &mut Random, text_count: usize) {
    let (grammar, scanner) = (Grammar::parse(source).unwrap(), scanner(source));
    for _ in 0..text_count {
        let text = random.text(grammar.categories.len());
        let found = scan(&scanner, text.len(), |index| text[index]);
        assert_eq!(found, naive_syllables(&grammar, &text), "{text:?} in {source}");
        assert_eq!(scan_with_streams(&scanner, &text), found, "{text:?} in {source}");
        for (cut, &next) in text.iter().enumerate() {
            let head = scan(&scanner, cut, |index| text[index]);
            let tails = head.iter().map(|(range, _)| text[range.start..cut].iter().copied());
            let may_continue =
                tails.map(|tail| scanner.continuations(tail)).any(|own| own >> next & 1 != 0);
            assert!(may_continue || found.starts_with(&head), "{text:?} cut at {cut} in {source}");
        }
    }
}

#[test]
fn ignored_characters_join_the_syllable_before_them() {
    let scanner = scanner("categories A B J; ignore J; syllable Pair = A B; syllable Other = any;");
    let text = [2, 2, 0, 2, 2, 1, 2, 0, 2, 0];
    let found = scan(&scanner, text.len(), |index| text[index] as u8);
    assert_eq!(found, [(0..2, 1), (2..7, 0), (7..9, 1), (9..10, 1)]);
}

#[test]
fn random_grammars_agree_with_the_naive_matcher() {
    let mut random = Random(1);
    let mut tested = 0;
    while tested < 300 {
        let [first, second] = [3, 3].map(|depth| random.expression(depth));
        let source = format!(
            "categories A B C; syllable X = {first}; syllable Y = {second}; syllable Z = any;"
        );
        // Some have a kind that can never win, which is an error.
        if compile(&Grammar::parse(&source).unwrap()).is_ok() {
            assert_agrees_with_naive_matcher(&source, &mut random, 30);
            tested += 1;
        }
    }
}

#[test]
fn script_grammars_agree_with_the_naive_matcher() {
    for name in names_in(GRAMMARS, ".grammar").unwrap() {
        let source = fs::read_to_string(repository_path(&format!("{GRAMMARS}/{name}.grammar")));
        assert_agrees_with_naive_matcher(&source.unwrap(), &mut Random(1), 300);
    }
}

#[test]
fn generated_scanners_are_up_to_date() {
    let names = names_in(GRAMMARS, ".grammar").unwrap();
    assert_eq!(names_in(GENERATED, "_scanner.rs").unwrap(), names);
    for name in names {
        let committed = fs::read_to_string(repository_path(&scanner_path(&name))).unwrap();
        let is_current = committed.lines().eq(generate(&name).unwrap().lines());
        assert!(is_current, "{name}_scanner.rs is stale: run `cargo xtask scanners`");
    }
}

#[test]
fn the_longest_match_wins_and_then_the_earliest_kind() {
    let scanner = scanner(
        "categories A B C; # Numbered from 0.
         let pair = A B;
         syllable Pairs = pair{1,2};
         syllable Run = A B* | C{3,} A;
         syllable Other = any;",
    );
    let text = [0, 1, 0, 1, 0, 1, 1, 0, 1, 2, 2, 0, 2, 2, 2, 2, 200];
    let found = scan(&scanner, text.len(), |index| text[index]);
    let expected =
        [(0..4, 0), (4..7, 1), (7..9, 0), (9..10, 2), (10..11, 2), (11..12, 1), (12..17, 1)];
    assert_eq!(found, expected);
}

#[test]
fn overshooting_reads_each_category_a_bounded_number_of_times() {
    const LENGTH: usize = 20_000;
    for (rule, period) in [("A* C", 1), ("(A A A)* C", 1), ("(A B)* C | (B A)* B C", 2)] {
        let scanner = scanner(&format!("categories A B C; syllable X = {rule}; syllable Y = any;"));
        let reads = Cell::new(0);
        let category = |index: usize| {
            reads.set(reads.get() + 1);
            (index % period) as u8
        };
        assert_eq!(scan(&scanner, LENGTH, category).len(), LENGTH);
        assert!(reads.get() < 10 * LENGTH, "{rule}: {} reads", reads.get());
    }
}

#[test]
fn a_stream_finds_where_syllables_start() {
    // The dead state, the start, and the states after one of each category. `A B*` is kind 0.
    static TABLE: [u16; 12] = [0, 0, u16::MAX, 6, 9, u16::MAX, 0, 6, 0, 0, 0, 1];
    static CELLS: [u32; 12] = runtime::stream_table(2, &TABLE);
    let scanner = Scanner::<u8>::new(2, &TABLE, &CELLS);
    assert_eq!(scan_with_streams(&scanner, &[1, 0, 1, 1, 0]), [(0..1, 1), (1..4, 0), (4..5, 0)]);
}

#[test]
fn equivalent_states_are_merged() {
    let grammar = Grammar::parse("categories A B; syllable X = A A* | A{2,5}; syllable Y = B;");
    // Dead, start, in X, and after Y.
    assert_eq!(Automaton::compile(&grammar.unwrap()).unwrap().state_count(), 4);
}

#[test]
fn mistakes_are_reported() {
    for (rules, message) in [
        ("syllable X = C;", "line 2: `C` is not defined above"),
        ("let a = A a;", "line 2: `a` is not defined above"),
        ("let A = B;", "line 2: `A` is defined twice"),
        ("let a = A\nlet b = B;", "line 3: expected `;`, found `let`"),
        ("syllable X = (A", "line 2: expected `)`, found the end"),
        ("syllable X = A{3,2};", "line 2: the upper bound is below the lower"),
        ("syllable X = A | B B;", "no syllable matches a lone `B`; end with `any`"),
        ("syllable X = any; syllable Y = A?;", "earlier kinds take all that `Y` matches"),
    ] {
        assert_eq!(emit(&format!("categories A B;\n{rules}")).unwrap_err().to_string(), message);
    }
}
