//! Each mistake gets a message that says what to change.

use crate::{assert_fails, font, run, scratch_file};

#[test]
fn fonts_that_cannot_be_opened() {
    assert_fails(&["shape", "absent.ttf", "a"], "cannot open the font absent.ttf");
    assert_fails(&["shape", "Hello"], "use --text");
    assert_fails(&["shape", &scratch_file("page.ttf", "<html></html>"), "a"], "not an OpenType");
    let stub = scratch_file("stub.ttf", &dejavu::sans::regular()[..100]);
    assert_fails(&["shape", &stub, "a"], "cut short");
    let half = scratch_file("half.ttf", &dejavu::sans::regular()[..300_000]);
    assert_fails(&["shape", &half, "a"], "cut short; copy or download it again");
    assert_fails(&["shape", "--text=a", "--face-index=2"], "the file has one face, at index 0");
}

#[test]
fn malformed_values() {
    for (option, advice) in [
        ("--features=liga,kerning", "in `kerning`, start with a tag of one to four"),
        ("--features=kern[3", "write the range as `[3:5]`"),
        ("--variations=wght", "as in `wght=700`"),
        ("--script=Latin", "four-letter ISO 15924 code"),
        ("--language=en US", "BCP 47"),
        ("--direction=up", "`ltr`, `rtl`, `ttb` or `btt`"),
        ("--cluster-level=4", "0..=3"),
        ("--font-size=big", "give one number"),
        ("--unicodes-before=D800", "without the surrogates"),
        ("--unicodes=61", "give the text in one way only"),
    ] {
        assert_fails(&["shape", "--text=a", option], advice);
    }
}

#[test]
fn text_that_cannot_be_read() {
    assert_fails(&["shape", "--text-file=absent.txt"], "cannot read absent.txt");
    let path = scratch_file("latin-1.txt", b"caf\xE9\n");
    assert_fails(&["shape", "--text-file", &path], "not UTF-8 at byte offset 3");
}

#[test]
fn what_the_font_lacks_is_only_a_warning() {
    let variable = font("variable.font");
    let damaged = test_support::builder::build("glyphs a\ntable GPOS\n  0009 0000").unwrap();
    let damaged = scratch_file("damaged.ttf", damaged);
    for (path, option, warning) in [
        (&variable, "--variations=WGHT=900", "ignoring the axis 'WGHT': the font has wght, wdth"),
        (&variable, "--named-instance=2", "no named instance 2: the font has 2"),
        (&damaged, "--bot", "the 'GPOS' table cannot be read"),
    ] {
        let outcome = run(&["shape", path, "a", option], "");
        assert!(outcome.succeeded && outcome.stdout == "[a=0+500]\n", "{outcome:?}");
        assert!(outcome.stderr.contains(warning), "{outcome:?}");
    }
}
