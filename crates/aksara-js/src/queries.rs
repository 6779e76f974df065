//! The questions about a font that drawing a shaped run needs.

use aksara_dynamic::{Error, Input, Output, font};
use wasm_bindgen::prelude::*;

use crate::fonts::font_of;
use crate::values::{Value, throw, to_js};

/// Answers for the member of `Font` that has this name.
#[wasm_bindgen]
pub fn query(
    font: u32,
    member: &str,
    argument: JsValue,
    options: JsValue,
) -> Result<JsValue, JsValue> {
    let answer = answer(&font_of(font)?, member, &Value(argument), &Value(options));
    answer.map(to_js).map_err(throw)
}

fn answer(
    own: &aksara::Font,
    member: &str,
    argument: &Value,
    options: &Value,
) -> aksara_dynamic::Result<Output<'static>> {
    let (glyph, count) =
        (|| font::glyph_id(own, argument), |number: u32| Output::Whole(number.into()));
    Ok(match member {
        "glyph" => font::glyph(own, argument)?.map(count).into(),
        "advance" => font::advance(own, glyph()?, is_vertical(options)?).into(),
        "extents" => font::extents(own, glyph()?),
        "svgPath" => font::svg_path(own, glyph()?)?.into(),
        "metric" => font::metric(own, argument)?.into(),
        "unitsPerEm" => count(own.units_per_em().into()),
        "glyphCount" => count(own.glyph_count()),
        "faceCount" => count(own.face_count()),
        "size" => <[i32; 2]>::from(own.scale()).into_iter().map(Output::from).collect(),
        _ => return Err(Error::of("a font has no such member")),
    })
}

fn is_vertical(options: &Value) -> aksara_dynamic::Result<bool> {
    let mut is_vertical = false;
    options.options(&mut |name, value| match name {
        "vertical" => value.flag().map(|flag| is_vertical = flag),
        _ => Err(Error::unknown()),
    })?;
    Ok(is_vertical)
}
