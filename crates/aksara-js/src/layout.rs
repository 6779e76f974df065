//! Lays out the text that the caller has written.

use std::cell::RefCell;
use std::rc::Rc;

use aksara_dynamic::layout::{Indexed, Layout, Settings};
use aksara_dynamic::{Input, Output};
use wasm_bindgen::prelude::*;

use crate::fonts::{Numbered, SHAPER, TEXT, font_of};
use crate::values::{Value, throw, to_js};

thread_local! {
    static BLOCKS: RefCell<Numbered<Rc<Layout>>> = const { RefCell::new(Numbered::new()) };
}

/// Fonts are given by their numbers. Gives the block's number, its width, its height and its lines.
#[wasm_bindgen]
pub fn layout(fonts: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let (text, mut numbers) = (TEXT.with_borrow(|text| Indexed::from_utf16(text)), Vec::new());
    let mut read_font = |value: &Value| font_of(*numbers.push_mut(value.whole().ok()?)).ok();
    let settings =
        Settings::read(&text, &Value(fonts), &Value(options), &mut read_font).map_err(throw)?;
    let layout =
        SHAPER.with_borrow_mut(|shaper| Layout::new(text, &settings, shaper)).map_err(throw)?;
    let (width, height, lines) =
        (Output::Whole(layout.width()), Output::Whole(layout.height()), layout.lines());
    let number = Output::Whole(BLOCKS.with_borrow_mut(|blocks| blocks.add(Rc::new(layout))).into());
    Ok(to_js(
        Output::Record(
            "Block",
            vec![("number", number), ("width", width), ("height", height), ("lines", lines)],
        ),
        &numbers,
    ))
}

#[wasm_bindgen]
pub fn index_at(block: u32, x: JsValue, y: JsValue) -> Result<usize, JsValue> {
    block_of(block)?.index_at(&Value(x), &Value(y)).map_err(throw)
}

#[wasm_bindgen]
pub fn caret(block: u32, index: JsValue) -> Result<JsValue, JsValue> {
    Ok(to_js(block_of(block)?.caret(&Value(index)).map_err(throw)?, &[]))
}

#[wasm_bindgen]
pub fn selection(block: u32, start: JsValue, end: JsValue) -> Result<JsValue, JsValue> {
    Ok(to_js(block_of(block)?.selection(&Value(start), &Value(end)).map_err(throw)?, &[]))
}

#[wasm_bindgen]
pub fn free_block(block: u32) {
    BLOCKS.with_borrow_mut(|blocks| blocks.remove(block));
}

fn block_of(number: u32) -> Result<Rc<Layout>, JsValue> {
    BLOCKS.with_borrow(|blocks| blocks.get(number))
}
