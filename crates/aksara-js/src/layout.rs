//! Lays out the text that the caller has written.

use std::cell::RefCell;
use std::rc::Rc;

use aksara_dynamic::layout::{Indexed, Layout, Settings};
use aksara_dynamic::{Input, Output};
use wasm_bindgen::prelude::*;

use crate::fonts::{Numbered, SHAPER, TEXT, font_of};
use crate::values::{Value, throw, to_js};

/// A block, with the place in the caller's list of each font that it read.
struct Block {
    layout: Layout,
    fonts: Vec<u32>,
    warning: Option<String>,
}

thread_local! {
    static BLOCKS: RefCell<Numbered<Rc<Block>>> = const { RefCell::new(Numbered::new()) };
}

/// Gives the new block's number. `numbers` has that of each font in the caller's list.
#[wasm_bindgen]
pub fn layout(fonts: JsValue, options: JsValue, numbers: &[u32]) -> Result<u32, JsValue> {
    let (text, mut places) = (TEXT.with_borrow(|text| Indexed::from_utf16(text)), Vec::new());
    let mut read_font = |value: &Value| {
        let place = *places.push_mut(value.field("font").whole::<u32>().ok()?);
        font_of(*numbers.get(place as usize)?).ok()
    };
    let settings =
        Settings::read(&text, &Value(fonts), &Value(options), &mut read_font).map_err(throw)?;
    let layout =
        SHAPER.with_borrow_mut(|shaper| Layout::new(text, &settings, shaper)).map_err(throw)?;
    Ok(BLOCKS.with_borrow_mut(|blocks| {
        blocks.add(Rc::new(Block { layout, fonts: places, warning: settings.warning() }))
    }))
}

/// Gives a block's width, height and lines, and a warning that is usually empty.
#[wasm_bindgen]
pub fn describe(block: u32) -> Result<JsValue, JsValue> {
    let block = block_of(block)?;
    let fields = vec![
        ("width", Output::Whole(block.layout.width())),
        ("height", Output::Whole(block.layout.height())),
        ("warning", Output::text(block.warning.as_deref().unwrap_or_default())),
        ("lines", block.layout.lines().map_err(throw)?),
    ];
    Ok(to_js(Output::Record("Block", fields), &block.fonts))
}

#[wasm_bindgen]
pub fn index_at(block: u32, x: JsValue, y: JsValue) -> Result<usize, JsValue> {
    block_of(block)?.layout.index_at(&Value(x), &Value(y)).map_err(throw)
}

#[wasm_bindgen]
pub fn caret(block: u32, index: JsValue) -> Result<JsValue, JsValue> {
    Ok(to_js(block_of(block)?.layout.caret(&Value(index)).map_err(throw)?, &[]))
}

#[wasm_bindgen]
pub fn selection(block: u32, start: JsValue, end: JsValue) -> Result<JsValue, JsValue> {
    Ok(to_js(block_of(block)?.layout.selection(&Value(start), &Value(end)).map_err(throw)?, &[]))
}

#[wasm_bindgen]
pub fn free_block(block: u32) {
    BLOCKS.with_borrow_mut(|blocks| blocks.remove(block));
}

fn block_of(number: u32) -> Result<Rc<Block>, JsValue> {
    BLOCKS.with_borrow(|blocks| blocks.get(number))
}
