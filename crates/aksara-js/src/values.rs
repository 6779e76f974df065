//! JavaScript's values, in and out. Those that come in are copies from `package/core/snapshot.js`, so
//! reading them runs none of the caller's code.

use std::cell::RefCell;
use std::ops::Range;

use aksara::{Direction, Glyph, Script};
use aksara_dynamic::{Error, Input, Output};
use js_sys::{Array, Float64Array, Int32Array, JsString, Object, Reflect, Uint8Array, Uint32Array};
use wasm_bindgen::prelude::*;

use crate::error::refusal;

/// The numbers of [`columns`] for each glyph.
const COLUMNS: usize = 7;

thread_local! {
    /// JavaScript's string for the name of each field. Making one takes longer than setting the field.
    static KEYS: RefCell<Vec<(&'static str, JsValue)>> = const { RefCell::new(Vec::new()) };
}

#[derive(Clone)]
pub struct Value(pub JsValue);

impl Value {
    /// A property of an object, or else `undefined`.
    pub fn field(&self, name: &str) -> Self {
        let field = self.0.is_object().then(|| Reflect::get(&self.0, &name.into()).ok());
        Self(field.flatten().unwrap_or(JsValue::UNDEFINED))
    }
}

impl Input for Value {
    fn is_nothing(&self) -> bool {
        self.0.is_null_or_undefined()
    }

    fn as_flag(&self) -> Option<bool> {
        self.0.as_bool()
    }

    fn as_number(&self) -> Option<f64> {
        self.0.as_f64()
    }

    fn text_length(&self) -> Option<usize> {
        self.0.dyn_ref::<JsString>().map(|text| text.length() as usize)
    }

    fn substring(&self, range: Range<usize>) -> aksara_dynamic::Result<String> {
        Ok(self.0.unchecked_ref::<JsString>().slice(range.start as u32, range.end as u32).into())
    }

    fn items(&self, most: usize) -> aksara_dynamic::Result<Option<Vec<Self>>> {
        Ok(self.0.dyn_ref::<Array>().map(|items| items.iter().take(most).map(Self).collect()))
    }

    fn entries(&self, most: usize) -> aksara_dynamic::Result<Option<Vec<(Self, Self)>>> {
        let entry = |pair: JsValue| {
            let pair = pair.unchecked_into::<Array>();
            (Self(pair.get(0)), Self(pair.get(1)))
        };
        let pairs = self.field("entries").0.dyn_into::<Array>().ok();
        Ok(pairs.map(|pairs| pairs.iter().take(most).map(entry).collect()))
    }

    fn option_name(given: &str) -> String {
        let mut name = String::new();
        for letter in given.chars() {
            // No option has an underscore of its own, so a name with one must not match.
            name.extend((letter.is_ascii_uppercase() || letter == '_').then_some('_'));
            name.push(letter.to_ascii_lowercase());
        }
        name
    }
}

pub fn throw(error: Error) -> JsValue {
    match error {
        Error::Type(message) => refusal("TypeError", &message),
        Error::Value(message) => refusal("RangeError", &message),
        Error::Raised(error) => refusal("Error", &error.to_string()),
    }
}

/// A font or a span's data becomes its place in the caller's list.
pub fn to_js(output: Output<'_>) -> JsValue {
    match output {
        Output::Nothing => JsValue::NULL,
        Output::Flag(flag) => flag.into(),
        Output::Whole(number) => (number as f64).into(),
        Output::Number(number) => number.into(),
        Output::Text(text) => text.into(),
        Output::List(items) => items.map(to_js).collect::<Array>().into(),
        Output::Record(_, fields) => {
            let object = Object::new();
            for (name, value) in fields {
                set_field(&object, name, &to_js(value));
            }
            object.into()
        }
        Output::Bytes(bytes) => Uint8Array::from(&*bytes).into(),
        Output::Numbers(numbers) => Float64Array::from(&*numbers).into(),
        Output::Indices(indices) => Uint32Array::from(&*indices).into(),
        Output::Flags(flags) => flags.into_iter().map(JsValue::from).collect::<Array>().into(),
        Output::Run(glyphs, script, direction) => {
            let mut numbers = Vec::new();
            columns(&glyphs, script, direction, &mut numbers);
            Int32Array::from(&*numbers).into()
        }
        Output::Font(place) | Output::Data(place) => place.into(),
    }
}

/// Writes a run as `package/core/run.js` reads it: the number of glyphs, the script and the direction, and then
/// one field of all the glyphs after another.
pub fn columns(glyphs: &[Glyph], script: Script, direction: Direction, numbers: &mut Vec<i32>) {
    let count = glyphs.len();
    let direction = 2 * i32::from(!direction.is_horizontal()) + i32::from(!direction.is_forward());
    numbers.clear();
    numbers.extend([count as i32, i32::from_be_bytes(script.to_bytes()), direction]);
    numbers.resize(3 + COLUMNS * count, 0);
    let mut rest = &mut numbers[3..];
    let [ids, clusters, x_advances, y_advances, x_offsets, y_offsets, flags] =
        [(); COLUMNS].map(|()| rest.split_off_mut(..count).unwrap_or_default());
    for (index, glyph) in glyphs.iter().enumerate() {
        (ids[index], clusters[index]) = (u32::from(glyph.id()) as i32, glyph.cluster() as i32);
        (x_advances[index], y_advances[index]) = (glyph.x_advance(), glyph.y_advance());
        (x_offsets[index], y_offsets[index]) = (glyph.x_offset(), glyph.y_offset());
        flags[index] = i32::from(glyph.is_unsafe_to_break())
            | i32::from(glyph.is_unsafe_to_concat()) << 1
            | i32::from(glyph.is_safe_to_insert_tatweel()) << 2;
    }
}

fn set_field(object: &Object, name: &'static str, value: &JsValue) {
    KEYS.with_borrow_mut(|keys| {
        let place =
            keys.iter().position(|&(own, _)| std::ptr::eq(own, name)).unwrap_or_else(|| {
                keys.push((name, camel_case(name).into()));
                keys.len() - 1
            });
        Reflect::set(object, &keys[place].1, value).ok();
    });
}

fn camel_case(name: &str) -> String {
    let (mut camel, mut starts_word) = (String::new(), false);
    for letter in name.chars() {
        camel.extend(
            (letter != '_').then(|| if starts_word { letter.to_ascii_uppercase() } else { letter }),
        );
        starts_word = letter == '_';
    }
    camel
}
