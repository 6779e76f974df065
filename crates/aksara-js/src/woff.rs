//! Unpacks web fonts.

use aksara::Font;
use js_sys::{Error, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn unpack(bytes: Vec<u8>) -> Result<Uint8Array, Error> {
    let font = Font::new(bytes, 0).map_err(|error| Error::new(&error.to_string()))?;
    Ok(font.data().as_ref().into())
}
