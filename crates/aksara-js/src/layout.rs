//! Lays out the text that the caller has written, and draws it.

use std::cell::RefCell;
use std::rc::Rc;

use aksara_dynamic::draw::{self, Drawing};
use aksara_dynamic::font;
use aksara_dynamic::layout::Layout;
use js_sys::{Function, Reflect};
use wasm_bindgen::prelude::*;

use crate::arguments::Arguments;
use crate::fonts::{Numbered, SHAPER, font_of};
use crate::values::{Value, throw, to_js};

thread_local! {
    static BLOCKS: RefCell<Numbered<Rc<Layout>>> = const { RefCell::new(Numbered::new()) };
}

/// Gives the new block's number. The last two parameters are the fields of [`Arguments`].
#[wasm_bindgen]
pub fn layout(
    fonts: JsValue,
    options: JsValue,
    font_numbers: &[u32],
    find_answer: Option<Function>,
) -> Result<u32, JsValue> {
    let mut given = Arguments { font_numbers, find_answer };
    let settings = given.settings(fonts, options).map_err(throw)?;
    given.run(|shaper, fallback| Layout::new(settings, shaper, fallback)).map(add_block)
}

pub fn add_block(block: Layout) -> u32 {
    BLOCKS.with_borrow_mut(|blocks| blocks.add(Rc::new(block)))
}

/// Answers for the member of a block that has this name in snake case.
#[wasm_bindgen]
pub fn ask_block(
    block: u32,
    member: &str,
    first: JsValue,
    second: JsValue,
) -> Result<JsValue, JsValue> {
    block_of(block)?.ask(member, &Value(first), &Value(second)).map(to_js).map_err(throw)
}

#[wasm_bindgen]
pub fn content_widths(block: u32) -> Result<JsValue, JsValue> {
    let block = block_of(block)?;
    SHAPER.with_borrow_mut(|shaper| block.content_widths(shaper)).map(to_js).map_err(throw)
}

#[wasm_bindgen]
pub fn draw_block(block: u32, options: JsValue) -> Result<JsValue, JsValue> {
    let block = block_of(block)?;
    picture(options, |options| Drawing::of_block(&block, options))
}

#[wasm_bindgen]
pub fn draw_glyph(font: u32, glyph: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let font = font_of(font)?;
    let glyph = font::glyph_id(&font, &Value(glyph)).map_err(throw)?;
    picture(options, |options| Drawing::of_glyph(&font, glyph, options))
}

#[wasm_bindgen]
pub fn free_block(block: u32) {
    BLOCKS.with_borrow_mut(|blocks| blocks.remove(block));
}

fn picture(
    options: JsValue,
    draw: impl FnOnce(&draw::Options) -> aksara_dynamic::Result<Drawing>,
) -> Result<JsValue, JsValue> {
    let options = draw::Options::read(&Value(options), false).map_err(throw)?;
    let drawing = draw(&options).map_err(throw)?;
    let picture = to_js(drawing.describe());
    Reflect::set(&picture, &"svg".into(), &drawing.svg().into()).map(|_| picture)
}

fn block_of(number: u32) -> Result<Rc<Layout>, JsValue> {
    BLOCKS.with_borrow(|blocks| blocks.get(number))
}
