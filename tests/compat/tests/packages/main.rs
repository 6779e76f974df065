//! Runs the same code on each package and on its original.

mod buffers;
mod lifetimes;
mod limits;
mod newer;
mod older;
mod requests;
mod values;

/// Evaluates a block once with each crate as `$name`, and requires equal results.
macro_rules! assert_same {
    ($ours:ident, $theirs:ident, |$name:ident| $body:block $(, $($context:tt)*)?) => {{
        let ours = { use $ours as $name; $body };
        let theirs = { use $theirs as $name; $body };
        assert_eq!(ours, theirs, "{}: {}", stringify!($ours), String::new() $(+ &format!($($context)*))?);
    }};
}
use assert_same;
