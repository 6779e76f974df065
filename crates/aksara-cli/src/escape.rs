//! Escapes text from fonts, files and file names, so that it cannot control the terminal.

use std::fmt::{self, Display, Write};

/// Whether a terminal would obey the character: a control, a line break or a change of direction.
pub fn steers_terminal(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The text with such characters written as in Rust, like `\n` and `\u{1b}`.
pub fn for_people(text: &str) -> impl Display {
    replace(text, |character, out| character.escape_default().fmt(out))
}

/// JSON with such characters, which it has only within strings, written as escapes.
pub fn in_json(json: &str) -> impl Display {
    replace(json, |character, out| write!(out, "\\u{:04x}", u32::from(character)))
}

fn replace(text: &str, escape: fn(char, &mut fmt::Formatter<'_>) -> fmt::Result) -> impl Display {
    fmt::from_fn(move |out| {
        text.chars().try_for_each(|character| match steers_terminal(character) {
            true => escape(character, out),
            false => out.write_char(character),
        })
    })
}

/// Text in which nothing is markup, and no character is one that XML forbids or a terminal obeys.
pub fn in_markup(text: &str) -> impl Display {
    fmt::from_fn(|out| {
        text.chars().try_for_each(|character| match character {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '\t' | '\n' => out.write_char(character),
            '\r' | ' '.. if steers_terminal(character) => {
                write!(out, "&#{};", u32::from(character))
            }
            ' '..='\u{FFFD}' | '\u{10000}'.. => out.write_char(character),
            _ => out.write_char(char::REPLACEMENT_CHARACTER),
        })
    })
}
