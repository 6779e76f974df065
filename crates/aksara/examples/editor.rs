//! The core of a text editor: keys and clicks go in, and rectangles to draw come out.
//!
//! ```sh
//! cargo run -p aksara --example editor
//! cargo test -p aksara --example editor
//! ```

use std::error::Error;

use aksara::paragraph::{
    Affinity, BlockOptions, Edit, Editor, Motion, Paragraph, ParagraphError, Style,
};
use aksara::{Font, Shaper};

const WIDTH: i64 = 8000;

enum Event<'a> {
    Type(&'a str),
    Backspace,
    Delete,
    Move(Motion),
    /// With the shift key down.
    Extend(Motion),
    Click(i64, i64),
    DoubleClick(i64, i64),
}

fn open(shaper: &mut Shaper) -> Result<Editor, Box<dyn Error>> {
    let style = Style::new(&[Font::new(dejavu::sans::regular(), 0)?], 1000);
    let paragraph = Paragraph::builder("", &style).build(shaper)?;
    Ok(Editor::new(shaper, paragraph, &BlockOptions::new().with_width(WIDTH))?)
}

fn handle(
    editor: &mut Editor,
    shaper: &mut Shaper,
    event: Event<'_>,
) -> Result<(), ParagraphError> {
    match event {
        Event::Type(text) => editor.apply(shaper, Edit::Insert(text))?,
        Event::Backspace => editor.apply(shaper, Edit::Backspace)?,
        Event::Delete => editor.apply(shaper, Edit::Delete)?,
        Event::Move(motion) => editor.move_cursor(motion),
        Event::Extend(motion) => editor.extend(motion),
        Event::Click(x, y) => editor.set_cursor(editor.block().cursor_at(x, y)),
        Event::DoubleClick(x, y) => {
            let cursor = editor.block().cursor_at(x, y);
            let clicked = cursor.offset() - usize::from(cursor.affinity() == Affinity::Before);
            let word = editor.block().paragraph().word_at(clicked);
            editor.select(word.start, word.end);
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    use Event::{Backspace, Click, Delete, DoubleClick, Extend, Move, Type};
    let shaper = &mut Shaper::new();
    let mut editor = open(shaper)?;
    for event in [
        Type("Peace is سلام or שלום!"),
        Backspace,
        Move(Motion::Up),
        Extend(Motion::WordRight),
        Click(0, 0),
        Delete,
        DoubleClick(900, 0),
    ] {
        handle(&mut editor, shaper, event)?;
        let (caret, selection) = (
            editor.block().cursor_rect(editor.cursor()),
            editor.block().selection(editor.selection()),
        );
        println!("{:?}\n  caret: {caret:?}\n  selection: {selection:?}", editor.text());
    }
    Ok(())
}

#[test]
fn keys_and_clicks_edit_mixed_text() {
    use Event::{Backspace, Click, Delete, DoubleClick, Extend, Move, Type};
    let shaper = &mut Shaper::new();
    let mut editor = open(shaper).unwrap();
    let mut after = |events: Vec<Event<'_>>| {
        events.into_iter().for_each(|event| handle(&mut editor, shaper, event).unwrap());
        let std::ops::Range { start, end } = editor.selection();
        format!(
            "{}[{}]{}",
            &editor.text()[..start],
            &editor.text()[start..end],
            &editor.text()[end..]
        )
    };
    assert_eq!(after(vec![Backspace, Delete, Move(Motion::Left)]), "[]");
    assert_eq!(after(vec![Type("ab שלום cd\n\nlast 👍🏽"), Backspace]), "ab שלום cd\n\nlast []");
    assert_eq!(after(vec![Move(Motion::Up)]), "ab שלום cd\n[]\nlast ");
    assert_eq!(after(vec![Move(Motion::Down)]), "ab שלום cd\n\nlast []");
    assert_eq!(after(vec![Click(1580, 0), Move(Motion::Right), Delete]), "ab שלו[] cd\n\nlast ");
    assert_eq!(after(vec![DoubleClick(2000, 0)]), "ab [שלו] cd\n\nlast ");
    assert_eq!(
        after(vec![Type("x"), Move(Motion::Home), Extend(Motion::WordRight)]),
        "[ab] x cd\n\nlast "
    );
    assert_eq!(
        after(vec![Extend(Motion::End), Type("one two three four"), Move(Motion::Home)]),
        "one two three []four\n\nlast "
    );
    assert_eq!(
        after(vec![Click(i64::MAX, i64::MAX), Extend(Motion::Up), Backspace]),
        "one two three four\n[]"
    );
}
