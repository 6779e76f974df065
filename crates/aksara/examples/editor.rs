//! The core of a text editor: keys and clicks go in, and rectangles to draw come out.
//!
//! ```sh
//! cargo run -p aksara --example editor
//! cargo test -p aksara --example editor
//! ```

use std::error::Error;
use std::ops::Range;

use aksara::paragraph::{
    Affinity, Block, BlockOptions, Cursor, Motion, Paragraph, ParagraphError, Style,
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

struct Editor {
    style: Style,
    shaper: Shaper,
    block: Block,
    cursor: Cursor,
    /// The other end of the selection.
    anchor: usize,
}

impl Editor {
    fn new() -> Result<Self, Box<dyn Error>> {
        let (style, mut shaper) =
            (Style::new(&[Font::new(dejavu::sans::regular(), 0)?], 1000), Shaper::new());
        let block = lay_out("", &style, &mut shaper)?;
        Ok(Self { style, shaper, block, cursor: Cursor::default(), anchor: 0 })
    }

    fn text(&self) -> &str {
        self.block.paragraph().text()
    }

    fn selected(&self) -> Range<usize> {
        self.anchor.min(self.cursor.offset())..self.anchor.max(self.cursor.offset())
    }

    fn handle(&mut self, event: Event<'_>) -> Result<(), ParagraphError> {
        let (block, selected) = (&self.block, self.selected());
        let place = |cursor: Cursor| (cursor, cursor.offset());
        (self.cursor, self.anchor) = match event {
            Event::Type(text) => place(self.replace(selected, text)?),
            Event::Backspace | Event::Delete if !selected.is_empty() => {
                place(self.replace(selected, "")?)
            }
            Event::Backspace => place(self.replace(block.paragraph().backspace(selected.end), "")?),
            Event::Delete => place(self.replace(block.paragraph().grapheme_at(selected.end), "")?),
            Event::Move(motion) => place(block.moved(self.cursor, motion)),
            Event::Extend(motion) => (block.moved(self.cursor, motion), self.anchor),
            Event::Click(x, y) => place(block.cursor_at(x, y)),
            Event::DoubleClick(x, y) => {
                let cursor = block.cursor_at(x, y);
                let is_after = cursor.affinity() == Affinity::Before;
                let word = block.paragraph().word_at(cursor.offset() - usize::from(is_after));
                (block.cursor(word.end, Affinity::Before), word.start)
            }
        };
        Ok(())
    }

    /// Returns the cursor after the new text.
    fn replace(&mut self, range: Range<usize>, new: &str) -> Result<Cursor, ParagraphError> {
        let text = [&self.text()[..range.start], new, &self.text()[range.end..]].concat();
        self.block = lay_out(&text, &self.style, &mut self.shaper)?;
        Ok(self.block.cursor(range.start + new.len(), Affinity::Before))
    }
}

fn lay_out(text: &str, style: &Style, shaper: &mut Shaper) -> Result<Block, ParagraphError> {
    Paragraph::builder(text, style)
        .build(shaper)?
        .layout(shaper, &BlockOptions::new().with_width(WIDTH))
}

fn main() -> Result<(), Box<dyn Error>> {
    use Event::{Backspace, Click, Delete, DoubleClick, Extend, Move, Type};
    let mut editor = Editor::new()?;
    for event in [
        Type("Peace is سلام or שלום!"),
        Backspace,
        Move(Motion::Up),
        Extend(Motion::WordRight),
        Click(0, 0),
        Delete,
        DoubleClick(900, 0),
    ] {
        editor.handle(event)?;
        let (caret, selection) =
            (editor.block.cursor_rect(editor.cursor), editor.block.selection(editor.selected()));
        println!("{:?}\n  caret: {caret:?}\n  selection: {selection:?}", editor.text());
    }
    Ok(())
}

#[test]
fn keys_and_clicks_edit_mixed_text() {
    use Event::{Backspace, Click, Delete, DoubleClick, Extend, Move, Type};
    let mut editor = Editor::new().unwrap();
    let mut after = |events: Vec<Event<'_>>| {
        events.into_iter().for_each(|event| editor.handle(event).unwrap());
        let Range { start, end } = editor.selected();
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
