//! Opens a file's faces, and looks them over for damage.

use aksara::{Font, Options, Shaper};

use crate::input::Input;
use crate::{describe, few, keep};

pub fn load(input: &[u8]) {
    let Some(Input { mut choices, text, file }) = Input::parse(input) else { return };
    let other = choices.integer(1).cast_unsigned();
    for index in [0, other] {
        match Font::new(file.to_vec(), index) {
            Ok(font) => {
                assert!(index < font.face_count());
                look_over(&font, &text);
            }
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    }
}

fn look_over(font: &Font, text: &[u16]) {
    describe(font);
    font.damaged_tables().for_each(describe);
    few(font.table_tags()).for_each(|tag| keep(font.table(tag)));
    keep(Shaper::new().shape(font, &text[..text.len().min(4)], &Options::new()).is_ok());
}
