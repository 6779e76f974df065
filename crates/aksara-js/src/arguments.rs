//! What `package/core/layout/arguments.js` passes for a block or an editor.

use std::cell::Cell;

use aksara::paragraph::FontRequest;
use aksara::{Font, Shaper};
use aksara_dynamic::layout::{Fallback, Indexed, Objects, Settings};
use aksara_dynamic::{Error, Input, Output, Result};
use js_sys::Function;
use wasm_bindgen::prelude::*;

use crate::fonts::{SHAPER, TEXT, font_of};
use crate::values::{Value, throw, to_js};

thread_local! {
    static WARNING: Cell<Option<String>> = const { Cell::new(None) };
}

/// Options name the caller's fonts and data by their places in two lists.
pub struct Arguments<'a> {
    /// The module's number for each font in its list.
    pub font_numbers: &'a [u32],
    /// Gives the place of the font for a fallback request, if it is known. It never calls the module.
    pub find_answer: Option<Function>,
}

impl Arguments<'_> {
    /// Reads the options for the text that the caller has written.
    pub fn settings(&mut self, fonts: JsValue, options: JsValue) -> Result<Settings> {
        let text = TEXT.with_borrow(|text| Indexed::from_utf16(text));
        let settings = Settings::read(text, &Value(fonts), &Value(options), self)?;
        WARNING.set(settings.warning());
        Ok(settings)
    }

    /// Gives `work` the shaper, and the fallback if there is one.
    pub fn run<T>(
        &self,
        work: impl FnOnce(&mut Shaper, Option<&mut Fallback<'_>>) -> Result<T>,
    ) -> std::result::Result<T, JsValue> {
        let mut fallback = self.find_answer.as_ref().map(|find| {
            |_: &FontRequest<'_>, request: Output<'static>| {
                let place = find.call1(&JsValue::UNDEFINED, &to_js(request));
                let place =
                    place.map_err(|_| Error::of("JavaScript ran out of stack or memory"))?;
                Ok(self.font_at(&Value(place)))
            }
        });
        let fallback = fallback.as_mut().map(|own| own as &mut Fallback<'_>);
        SHAPER.with_borrow_mut(|shaper| work(shaper, fallback)).map_err(throw)
    }

    fn font_at(&self, place: &Value) -> Option<(usize, Font)> {
        let place: usize = place.whole().ok()?;
        Some((place, font_of(*self.font_numbers.get(place)?).ok()?))
    }
}

impl Objects<Value> for Arguments<'_> {
    fn font(&mut self, value: &Value) -> Option<(usize, Font)> {
        self.font_at(&value.field("font"))
    }

    fn data(&mut self, place: &Value) -> usize {
        place.whole().unwrap_or_default()
    }
}

/// What to tell the user about the options that were read last.
#[wasm_bindgen]
pub fn take_warning() -> Option<String> {
    WARNING.take()
}
