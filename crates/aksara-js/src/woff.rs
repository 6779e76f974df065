//! Unpacks web fonts.

use aksara::Font;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use crate::error::refusal;

#[wasm_bindgen]
pub fn unpack(bytes: Vec<u8>) -> Result<Uint8Array, JsValue> {
    let font = Font::new(bytes, 0).map_err(|error| refusal("Error", &error.to_string()))?;
    Ok(font.data().as_ref().into())
}
