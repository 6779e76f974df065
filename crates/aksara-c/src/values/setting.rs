//! The settings of features and of axes.

use std::ffi::c_char;
use std::str::FromStr;

use super::Tag;
use crate::boundary::{Bool, Chars, Out};

structures!(
    /// A feature's value in the clusters from `start` up to `end`.
    pub struct Feature {
        pub tag: Tag,
        pub value: u32,
        pub start: u32,
        pub end: u32,
    }

    /// The value of one axis of a variable font.
    pub struct Variation {
        pub tag: Tag,
        pub value: f32,
    }
);

impl Feature {
    #[inline]
    pub fn is_global(&self) -> bool {
        (self.start, self.end) == (0, u32::MAX)
    }

    /// The setting as the engine takes it, for a text whose clusters count from `origin`.
    #[inline]
    pub fn to_aksara(self, origin: u32) -> aksara::Feature {
        let global = aksara::Feature::new(self.tag.into(), self.value);
        let [start, end] = [self.start, self.end].map(|bound| bound.saturating_sub(origin));
        if self.is_global() { global } else { global.with_range(start..end) }
    }
}

fn parse<T: FromStr>(text: &[u8]) -> Option<T> {
    str::from_utf8(text).ok()?.parse().ok()
}

/// Six significant digits, as C's `%g` gives in the "C" locale.
pub fn general_format(value: f32) -> String {
    let scientific = format!("{value:.5e}");
    let Some((digits, exponent)) = scientific.split_once('e') else {
        return scientific.to_lowercase();
    };
    let trim = |digits: &str| match digits.contains('.') {
        true => digits.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => digits.to_owned(),
    };
    match exponent.parse().unwrap_or(0_i32) {
        exponent @ -4..6 => trim(&format!("{value:.*}", (5 - exponent) as usize)),
        exponent => format!("{}e{exponent:+03}", trim(digits)),
    }
}

export!(
    /// Reads a setting such as `-liga` or `aalt[3:5]=2`. On failure the feature is all zeros.
    fn aks_feature_from_string(text: Chars, length: i32, feature: Out<Feature>) -> Bool {
        // SAFETY: the caller gives the length.
        let parsed = parse(unsafe { text.bytes(length) }).map(|own: aksara::Feature| Feature {
            tag: own.tag().into(),
            value: own.value(),
            start: own.range().start,
            end: own.range().end,
        });
        feature.set(parsed.unwrap_or_default());
        parsed.is_some().into()
    }

    /// Writes a feature in the syntax that `aks_feature_from_string` parses. 128 bytes are always
    /// enough.
    fn aks_feature_to_string(feature: Out<Feature>, text: Out<c_char>, size: u32) {
        let written =
            feature.get().map(|feature| feature.to_aksara(0).to_string()).unwrap_or_default();
        // SAFETY: the caller gives the size.
        unsafe { text.write_text(size, written.as_bytes()) }
    }

    /// Reads a setting such as `wght=700`. On failure the variation is all zeros.
    fn aks_variation_from_string(text: Chars, length: i32, variation: Out<Variation>) -> Bool {
        // SAFETY: the caller gives the length.
        let parsed = parse(unsafe { text.bytes(length) })
            .map(|own: aksara::Variation| Variation { tag: own.tag().into(), value: own.value() });
        variation.set(parsed.unwrap_or_default());
        parsed.is_some().into()
    }

    /// Writes a variation in the syntax that `aks_variation_from_string` parses. 128 bytes are
    /// always enough.
    fn aks_variation_to_string(variation: Out<Variation>, text: Out<c_char>, size: u32) {
        let Variation { tag, value } = variation.get().unwrap_or_default();
        let written =
            [tag.bytes().trim_ascii_end(), b"=", general_format(value).as_bytes()].concat();
        // SAFETY: the caller gives the size.
        unsafe { text.write_text(size, &written) }
    }
);
