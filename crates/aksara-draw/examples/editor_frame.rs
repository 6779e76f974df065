//! Draws an editor's text, selection and cursor into a window's pixels, as a program does in each frame.
//!
//! `cargo run -p aksara-draw --example editor_frame > frame.png`

use std::error::Error;
use std::io::Write;

use aksara::paragraph::{BlockOptions, Edit, Editor, Motion, Paragraph, Rect, Style};
use aksara::query::Color;
use aksara::{Font, Shaper};
use aksara_draw::{Content, DrawError, DrawOptions, GlyphCache, Surface};

const WIDTH: u32 = 400;
const HEIGHT: u32 = 100;
const MARGIN: f64 = 10.0;
const WHITE: Color = Color::new(255, 255, 255, 255);
const SELECTED: Color = Color::new(180, 213, 254, 255);
const LINK: Color = Color::new(0, 80, 200, 255);

fn main() -> Result<(), Box<dyn Error>> {
    let mut pixels = vec![0; (4 * WIDTH * HEIGHT) as usize];
    let mut window = Surface::new(&mut pixels, WIDTH, HEIGHT)?;
    draw_frame(&edited_text()?, &mut GlyphCache::new(), &mut window)?;
    Ok(std::io::stdout().write_all(&window.to_png()?)?)
}

/// Types, restyles and selects as a user would.
fn edited_text() -> Result<Editor, Box<dyn Error>> {
    let style = Style::new(&[Font::new(dejavu::sans::regular(), 0)?], 20 * 64);
    let (shaper, options) = (&mut Shaper::new(), BlockOptions::new().with_width(380 * 64));
    let paragraph = Paragraph::builder("text wraps, and runs both ways: שלום עולם!", &style);
    let paragraph = paragraph.build(shaper)?;
    let mut editor = Editor::new(shaper, paragraph, &options)?;
    editor.apply(shaper, Edit::Insert("An editor's "))?;
    editor.apply(shaper, Edit::Restyle(3..9, &style.with_color(LINK).with_underline(true)))?;
    (0..2).for_each(|_| editor.extend(Motion::WordRight));
    Ok(editor)
}

/// Keep the cache from one frame to the next.
fn draw_frame(
    editor: &Editor,
    cache: &mut GlyphCache,
    window: &mut Surface,
) -> Result<(), DrawError> {
    let (block, options) = (editor.block(), DrawOptions::new(64.0));
    let text = Content::block(block).at(MARGIN, MARGIN);
    window.clear(WHITE);
    for area in block.selection(editor.selection()) {
        window.fill_rect(text.pixel_rect(area, &options), SELECTED);
    }
    cache.draw(text, &options, window)?;
    let cursor = Rect { width: 64, ..block.cursor_rect(editor.cursor()) };
    window.fill_rect(text.pixel_rect(cursor, &options), Color::BLACK);
    Ok(())
}

#[test]
fn a_frame_has_its_selection_link_and_cursor() -> Result<(), Box<dyn Error>> {
    let (editor, mut cache) = (edited_text()?, GlyphCache::new());
    let mut frames = [(); 2].map(|()| vec![0; (4 * WIDTH * HEIGHT) as usize]);
    for pixels in &mut frames {
        draw_frame(&editor, &mut cache, &mut Surface::new(pixels, WIDTH, HEIGHT)?)?;
    }
    assert!(frames[0] == frames[1]);
    let pixels = frames[0].as_chunks::<4>().0;
    let count =
        |c: Color| pixels.iter().filter(|&&own| own == [c.red, c.green, c.blue, 255]).count();
    assert!(count(SELECTED) > 1000 && count(LINK) > 60, "{} {}", count(SELECTED), count(LINK));
    let x = (MARGIN + editor.block().cursor_rect(editor.cursor()).x as f64 / 64.0).round() as usize;
    assert!((11..33).all(|y| pixels[y * WIDTH as usize + x] == [0, 0, 0, 255]));
    Ok(())
}
