//! Each mistake gets a message that says what to change.

use crate::{assert_fails, font, run, scratch_file};

#[test]
fn fonts_that_cannot_be_opened() {
    let whole = dejavu::sans::regular();
    for (path, advice) in [
        ("absent.ttf".to_owned(), "absent.ttf: there is no such file; check the path"),
        (env!("CARGO_TARGET_TMPDIR").to_owned(), "it is a folder; name a file in it"),
        (
            scratch_file("page.ttf", "<html></html>"),
            "not an OpenType or TrueType font; name a .ttf",
        ),
        (scratch_file("empty.ttf", ""), "empty; copy or download it again"),
        (scratch_file("stub.ttf", &whole[..100]), "cut short; copy or download it again"),
        (scratch_file("half.ttf", &whole[..300_000]), "cut short; copy or download it again"),
    ] {
        for command in [
            &["shape", "--text=a"][..],
            &["inspect"],
            &["layout", "a", "--font"],
            &["view", "a", "--font"],
        ] {
            let outcome = run(&[command, &[&path]].concat(), "");
            assert!(outcome.status == Some(1) && outcome.stderr.contains(advice), "{outcome:?}");
        }
    }
    assert_fails(&["shape", "Hello"], "use --text");
    assert_fails(&["shape", "--text=a", "--face-index=2"], "the file has one face, at index 0");
}

#[test]
#[cfg(unix)]
fn a_font_that_never_ends() {
    assert_fails(&["shape", "/dev/zero", "a"], "over the limit of 256 MiB");
}

#[test]
fn misused_options_have_their_own_status() {
    for arguments in [
        &["shape", "--kern"][..],
        &["shape", "--text=a", "-u61"],
        &["layout", "a", "--font-size=10.5"],
        &["view", "a", "-o", "picture.gif"],
    ] {
        assert_eq!(run(arguments, "").status, Some(2), "{arguments:?}");
    }
}

#[test]
fn a_file_in_place_of_the_text_gets_a_warning() {
    let outcome = run(&["view", &font("plain.font")], "");
    assert!(outcome.succeeded && outcome.stderr.contains("give it with --font"), "{outcome:?}");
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
        ("--font-size=nan", "give one number"),
        ("--font-slant=inf", "give a number"),
        ("--unicodes-before=D800", "without the surrogates"),
        ("--unicodes=61", "give the text in one way only"),
    ] {
        assert_fails(&["shape", "--text=a", option], advice);
    }
}

#[test]
fn text_that_cannot_be_read() {
    assert_fails(&["shape", "--text-file=absent.txt"], "cannot read absent.txt");
    assert_fails(&["shape", "--text-file=."], "it is a folder");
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
