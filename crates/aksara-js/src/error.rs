//! The errors that leave a module sound.

use js_sys::Array;
use wasm_bindgen::JsValue;

/// The name of an error's class and its message. JavaScript takes any other exception for a trap.
pub fn refusal(class: &str, message: &str) -> JsValue {
    Array::of2(&class.into(), &message.into()).into()
}
