//! The editors that JavaScript has numbers for.

use std::cell::RefCell;
use std::rc::Rc;

use aksara_dynamic::layout::Editor;
use js_sys::Function;
use wasm_bindgen::prelude::*;

use crate::arguments::Arguments;
use crate::fonts::Numbered;
use crate::layout::add_block;
use crate::values::{Value, throw, to_js};

thread_local! {
    static EDITORS: RefCell<Numbered<Rc<RefCell<Editor>>>> = const { RefCell::new(Numbered::new()) };
}

/// Gives the new editor's number. The last two parameters are the fields of [`Arguments`].
#[wasm_bindgen]
pub fn new_editor(
    fonts: JsValue,
    options: JsValue,
    font_numbers: &[u32],
    find_answer: Option<Function>,
) -> Result<u32, JsValue> {
    let mut given = Arguments { font_numbers, find_answer };
    let settings = given.settings(fonts, options).map_err(throw)?;
    let editor = given.run(|shaper, fallback| Editor::new(settings, shaper, fallback))?;
    Ok(EDITORS.with_borrow_mut(|editors| editors.add(Rc::new(editor.into()))))
}

/// Answers for the property that has this name in snake case.
#[wasm_bindgen]
pub fn ask_editor(editor: u32, member: &str) -> Result<JsValue, JsValue> {
    editor_of(editor)?.borrow().ask(member).map(to_js).map_err(throw)
}

/// Calls the method that has this name in snake case.
#[wasm_bindgen]
pub fn call_editor(
    editor: u32,
    member: &str,
    first: JsValue,
    second: JsValue,
    third: JsValue,
    font_numbers: &[u32],
    find_answer: Option<Function>,
) -> Result<(), JsValue> {
    let (editor, values) = (editor_of(editor)?, [first, second, third].map(Value));
    let mut editor = editor.borrow_mut();
    if matches!(member, "select" | "set_cursor" | "move") {
        return editor.steer(member, &values[0], &values[1]).map_err(throw);
    }
    let mut given = Arguments { font_numbers, find_answer };
    let edit = editor.read(member, values.each_ref(), &mut given).map_err(throw)?;
    given.run(|shaper, fallback| editor.apply(edit, shaper, fallback))
}

/// Gives the number of a new block that has the editor's text as it is now.
#[wasm_bindgen]
pub fn editor_block(editor: u32) -> Result<u32, JsValue> {
    Ok(add_block(editor_of(editor)?.borrow().layout()))
}

#[wasm_bindgen]
pub fn free_editor(editor: u32) {
    EDITORS.with_borrow_mut(|editors| editors.remove(editor));
}

fn editor_of(number: u32) -> Result<Rc<RefCell<Editor>>, JsValue> {
    EDITORS.with_borrow(|editors| editors.get(number))
}
