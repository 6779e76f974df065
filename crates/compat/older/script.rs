//! A constant for each script.

use crate::shared::{Script, with_script_names};

macro_rules! constants {
    ($($name:ident)*) => {$(
        #[doc = concat!("[`aksara::Script::", stringify!($name), "`].")]
        pub const $name: Script = Script(aksara::Script::$name);
    )*};
}
with_script_names!(constants);

/// [`aksara::Script::CANADIAN_ABORIGINAL`].
pub const CANADIAN_SYLLABICS: Script = Script(aksara::Script::CANADIAN_ABORIGINAL);

/// [`MATH`], as rustybuzz names it.
pub const SCRIPT_MATH: Script = MATH;
