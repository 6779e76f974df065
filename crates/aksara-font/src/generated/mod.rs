//! Data written by `tools/generate_font_data.py`.

#[rustfmt::skip]
pub(crate) mod arabic_pages;
#[rustfmt::skip]
pub(crate) mod code_pages;
#[cfg(feature = "legacy-encodings")]
#[rustfmt::skip]
pub(crate) mod legacy_pages;
#[rustfmt::skip]
pub(crate) mod mac_glyph_names;
#[rustfmt::skip]
pub(crate) mod name_languages;
