//! The features and conventions that the syllabic shapers have in common.

use aksara_font::Tag;
use aksara_shape::UnicodeData;
use aksara_shape::internal::{
    Conventions, FeatureFlags, FeatureRequests, MarkAdvances, Mask, Normalization, Slot,
};

/// The features that pick the final forms, once the glyphs are in order.
pub(crate) const PRESENTATION_FEATURES: [Tag; 4] =
    [Tag::new(b"pres"), Tag::new(b"abvs"), Tag::new(b"blws"), Tag::new(b"psts")];

/// Characters are split so that their parts can be reordered, and the font places the marks.
pub(crate) fn conventions() -> Conventions {
    Conventions {
        normalization: Normalization::DecomposeAndCompose,
        mark_advances: MarkAdvances::Keep,
        fallback_positioning: false,
        ..Conventions::default()
    }
}

/// Asks for `locl` and `ccmp` ahead of the script's own features, and within syllables.
pub(crate) fn request_local_forms(requests: &mut FeatureRequests<'_>) {
    for tag in [b"locl", b"ccmp"] {
        requests.everywhere(Tag::new(tag), FeatureFlags::PER_SYLLABLE);
    }
}

/// Turns features on for some slots.
#[inline]
pub(crate) fn enable(slots: &mut [Slot], mask: Mask) {
    for slot in slots {
        slot.mask |= mask;
    }
}

/// Canonical composition, except that the parts of a vowel sign stay apart.
pub(crate) fn compose_unless_split_vowel(
    unicode: &dyn UnicodeData,
    first: char,
    second: char,
) -> Option<char> {
    let is_sign = unicode.general_category(first).is_mark();
    if is_sign { None } else { unicode.compose(first, second) }
}
