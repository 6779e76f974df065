//! The fonts that JavaScript has numbers for, and the text that it is about to ask about.

use std::cell::RefCell;

use aksara::{Font, FontError, Shaper};
use aksara_dynamic::{Error, Input, font};
use wasm_bindgen::prelude::*;

use crate::error::refusal;
use crate::values::{Value, throw};

thread_local! {
    pub static FONTS: RefCell<Numbered<Font>> = const { RefCell::new(Numbered::new()) };
    pub static TEXT: RefCell<Vec<u16>> = const { RefCell::new(Vec::new()) };
    pub static SHAPER: RefCell<Shaper> = RefCell::new(Shaper::new());
}

/// Things that go by numbers. The number of one that is removed is used again.
pub struct Numbered<T> {
    items: Vec<Option<T>>,
    free: Vec<u32>,
}

impl<T: Clone> Numbered<T> {
    pub const fn new() -> Self {
        Self { items: Vec::new(), free: Vec::new() }
    }

    pub fn add(&mut self, item: T) -> u32 {
        let number = self.free.pop().unwrap_or_else(|| {
            self.items.push(None);
            self.items.len() as u32 - 1
        });
        self.items[number as usize] = Some(item);
        number
    }

    pub fn get(&self, number: u32) -> Result<T, JsValue> {
        self.items
            .get(number as usize)
            .cloned()
            .flatten()
            .ok_or_else(|| throw(Error::Type("the object has been freed".into())))
    }

    pub fn remove(&mut self, number: u32) {
        if self.items.get_mut(number as usize).and_then(Option::take).is_some() {
            self.free.push(number);
        }
    }
}

pub fn font_of(number: u32) -> Result<Font, JsValue> {
    FONTS.with_borrow(|fonts| fonts.get(number))
}

/// Makes room for a text of `length` code units, for the caller to write.
#[wasm_bindgen]
pub fn text_room(length: usize) -> *mut u16 {
    TEXT.with_borrow_mut(|text| {
        text.resize(length, 0);
        text.as_mut_ptr()
    })
}

#[wasm_bindgen]
pub fn open_font(bytes: Vec<u8>, index: JsValue) -> Result<u32, JsValue> {
    let font =
        Font::new(bytes, Value(index).whole().map_err(throw)?).map_err(|error| match error {
            FontError::WebFontsDisabled => refusal(
                "Error",
                r#"this is a web font: import "aksara/woff", or its standalone entry, to open it"#,
            ),
            _ => refusal("Error", &error.to_string()),
        })?;
    Ok(FONTS.with_borrow_mut(|fonts| fonts.add(font)))
}

#[wasm_bindgen]
pub fn instance(number: u32, settings: JsValue) -> Result<u32, JsValue> {
    let font = font::instance(&font_of(number)?, &Value(settings)).map_err(throw)?;
    Ok(FONTS.with_borrow_mut(|fonts| fonts.add(font)))
}

#[wasm_bindgen]
pub fn free_font(number: u32) {
    FONTS.with_borrow_mut(|fonts| fonts.remove(number));
}
