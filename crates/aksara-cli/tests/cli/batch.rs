//! `aksara shape --batch`.

use std::io::{BufRead, BufReader, Write};

use crate::{font, run, spawn};

#[test]
fn each_request_gets_exactly_one_line() {
    let exchanges: [(&[u8], &str); 9] = [
        (b"--text=AV\r", "[A=0|V=1]"),
        (b"", ""),
        (b"-u;41,0A,56", "[A=0|.notdef=1|V=2]"),
        (b"--text=A;--trace;--show-text", "[A=0]"),
        (b"absent.ttf;A", "error: cannot open the font absent.ttf"),
        (b"--features=kerning", "error: invalid value 'kerning'"),
        (b"--help", "error: unexpected argument '--help'"),
        (b"--text=\xE9", "error: cannot read standard input: the encoding is not UTF-8"),
        (b"--text=V", "[V=0]"),
    ];
    let outcome = run(&["shape", "--batch", "--no-positions"], exchanges.map(|e| e.0).join(&b'\n'));
    assert!(outcome.succeeded && outcome.stdout.lines().count() == exchanges.len(), "{outcome:?}");
    for (answer, (_, expected)) in outcome.stdout.lines().zip(exchanges) {
        let is_cut_short = expected.starts_with("error:") && answer.starts_with(expected);
        assert!(answer == expected || is_cut_short, "{answer}");
    }
}

#[test]
fn a_request_overrides_the_common_options_for_itself_alone() {
    let arguments = ["shape", "--batch", &font("variable.font"), "--variations=wght=900", "--ned"];
    let answers = run(&arguments, "a\na;--variations=wdth=50\na\n").stdout;
    assert_eq!(answers, "[a.bold]\n[a.narrow]\n[a.bold]\n");
}

#[test]
fn an_answer_comes_before_the_next_line_is_sent() {
    for (arguments, line) in [(&["shape", "--batch"][..], "--text=A\n"), (&["shape"], "A\n")] {
        let mut child = spawn(arguments);
        child.stdin.as_mut().unwrap().write_all(line.as_bytes()).unwrap();
        let answer = BufReader::new(child.stdout.take().unwrap()).lines().next();
        assert_eq!(answer.unwrap().unwrap(), "[A=0+1401]");
        assert!(child.wait().unwrap().success());
    }
}
