//! Shapes the text that the caller has written.

use std::cell::RefCell;

use aksara::Options;
use aksara_dynamic::{Error, shaping};
use wasm_bindgen::prelude::*;

use crate::fonts::{SHAPER, TEXT, font_of};
use crate::values::{Value, columns, throw};

thread_local! {
    static OPTIONS: RefCell<Option<Options>> = const { RefCell::new(None) };
    static RUN: RefCell<Vec<i32>> = const { RefCell::new(Vec::new()) };
}

/// Reads the options of the next call. A call that has none is spared passing a value.
#[wasm_bindgen]
pub fn set_options(options: JsValue) -> Result<(), JsValue> {
    OPTIONS.set(Some(shaping::options(&Value(options)).map_err(throw)?));
    Ok(())
}

/// Gives the address of the run's [`columns`], which hold until the next call.
#[wasm_bindgen]
pub fn shape(font: u32) -> Result<*const i32, JsValue> {
    let (options, font) = (take_options(), font_of(font)?);
    SHAPER.with_borrow_mut(|shaper| {
        let run = TEXT
            .with_borrow(|text| shaper.shape(&font, text, &options))
            .map_err(|error| throw(Error::of(error)))?;
        Ok(RUN.with_borrow_mut(|numbers| {
            columns(run.glyphs(), run.script(), run.direction(), numbers);
            numbers.as_ptr()
        }))
    })
}

/// The options that were set for this call.
pub fn take_options() -> Options {
    OPTIONS.take().unwrap_or_default()
}
