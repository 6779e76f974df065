//! The questions about a font and its shaping that the shape module leaves out, to stay small.

use aksara_dynamic::{Error, Output, font, font_file, shaping};
use wasm_bindgen::prelude::*;

use crate::fonts::{SHAPER, TEXT, font_of};
use crate::shape::take_options;
use crate::values::{Value, throw, to_js};

/// Answers for the member of `Font` that has this name.
#[wasm_bindgen]
pub fn inspect(
    font: u32,
    member: &str,
    first: JsValue,
    second: JsValue,
) -> Result<JsValue, JsValue> {
    answer(&font_of(font)?, member, &Value(first), &Value(second)).map(to_js).map_err(throw)
}

fn answer(
    own: &aksara::Font,
    member: &str,
    first: &Value,
    second: &Value,
) -> aksara_dynamic::Result<Output<'static>> {
    let glyph = || font::glyph_id(own, first);
    Ok(match member {
        "glyphName" => own.glyph_name(glyph()?).map(String::from).into(),
        "name" => font::name(own, first)?.into(),
        "axes" => font::axes(own)?,
        "namedInstances" => font::named_instances(own)?,
        "features" => font::features(own)?,
        "languages" => font::languages(own),
        "scripts" => font::scripts(own),
        "tableTags" => font_file::table_tags(own),
        "damagedTables" => font_file::damaged_tables(own),
        "palettes" => font_file::palettes(own)?,
        "table" => font_file::table(own, first)?.map(|bytes| Output::Bytes(bytes.into())).into(),
        "glyphByName" => font_file::glyph_by_name(own, first)?.map(|id| id as usize).into(),
        "isColor" => Output::Flag(font::is_color(own, glyph()?)),
        "colorLayers" => font_file::color_layers(own, glyph()?, second)?,
        _ => return Err(Error::of("a font has no such member")),
    })
}

#[wasm_bindgen]
pub fn trace(font: u32) -> Result<JsValue, JsValue> {
    ask(shaping::trace, font)
}

#[wasm_bindgen]
pub fn explain(font: u32) -> Result<JsValue, JsValue> {
    ask(shaping::explain, font)
}

fn ask(question: shaping::Question, font: u32) -> Result<JsValue, JsValue> {
    let (options, font) = (take_options(), font_of(font)?);
    let answer = SHAPER.with_borrow_mut(|shaper| {
        TEXT.with_borrow(|text| question(shaper, &font, text.into(), &options))
    });
    answer.map(to_js).map_err(throw)
}
