//! Lays out the text that the caller has written.

use std::cell::RefCell;
use std::rc::Rc;

use aksara_dynamic::layout::{Indexed, Layout, Objects, Settings};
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
    let (text, mut places) =
        (TEXT.with_borrow(|text| Indexed::from_utf16(text)), Places(numbers, Vec::new()));
    let settings =
        Settings::read(text, &Value(fonts), &Value(options), &mut places).map_err(throw)?;
    let warning = settings.warning();
    let layout =
        SHAPER.with_borrow_mut(|shaper| Layout::new(settings, shaper, None)).map_err(throw)?;
    let block = Rc::new(Block { layout, fonts: places.1, warning });
    Ok(BLOCKS.with_borrow_mut(|blocks| blocks.add(block)))
}

/// The number of each font in the caller's list, and the places there of those that were read.
struct Places<'a>(&'a [u32], Vec<u32>);

impl Objects<Value> for Places<'_> {
    fn font(&mut self, value: &Value) -> Option<(usize, aksara::Font)> {
        let place = *self.1.push_mut(value.field("font").whole::<u32>().ok()?);
        Some((self.1.len() - 1, font_of(*self.0.get(place as usize)?).ok()?))
    }

    fn data(&mut self, _: &Value) -> usize {
        0
    }
}

/// Gives a block's width, height and lines, and a warning that is usually empty.
#[wasm_bindgen]
pub fn describe(block: u32) -> Result<JsValue, JsValue> {
    let block = block_of(block)?;
    let fields = vec![
        ("width", Output::Number(block.layout.width())),
        ("height", Output::Number(block.layout.height())),
        ("warning", Output::text(block.warning.as_deref().unwrap_or_default())),
        ("lines", block.layout.lines().map_err(throw)?),
    ];
    Ok(to_js(Output::Record("Block", fields), &block.fonts))
}

#[wasm_bindgen]
pub fn index_at(block: u32, x: JsValue, y: JsValue) -> Result<JsValue, JsValue> {
    ask(block, "index_at", x, y)
}

#[wasm_bindgen]
pub fn caret(block: u32, index: JsValue) -> Result<JsValue, JsValue> {
    ask(block, "caret", index, JsValue::UNDEFINED)
}

#[wasm_bindgen]
pub fn selection(block: u32, start: JsValue, end: JsValue) -> Result<JsValue, JsValue> {
    ask(block, "selection", start, end)
}

#[wasm_bindgen]
pub fn free_block(block: u32) {
    BLOCKS.with_borrow_mut(|blocks| blocks.remove(block));
}

fn ask(block: u32, member: &str, first: JsValue, second: JsValue) -> Result<JsValue, JsValue> {
    let block = block_of(block)?;
    Ok(to_js(block.layout.ask(member, &Value(first), &Value(second)).map_err(throw)?, &[]))
}

fn block_of(number: u32) -> Result<Rc<Block>, JsValue> {
    BLOCKS.with_borrow(|blocks| blocks.get(number))
}
