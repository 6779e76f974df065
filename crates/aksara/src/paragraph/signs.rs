//! The signs that a line shows although they are not in the text, and their fonts.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use aksara_shape::internal::EditGlyph;
use once_cell::race::OnceBool;

use super::atoms::Kind;
use super::fallback::FontPicker;
use super::item::{Excerpt, Item};
use super::spans::StyleId;
use super::{Orientation, Shaped, baselines};
use crate::{Font, Script, ShapeError, Shaper};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sign {
    Ellipsis,
    Hyphen,
}

/// For each style whose own fonts lack a sign: how it is spelled, a fallback font, and its index.
pub(super) type SignFonts = BTreeMap<(StyleId, Sign), (&'static str, Font, usize)>;

impl Sign {
    /// The ways to write it, best first.
    fn spellings(self) -> [&'static str; 2] {
        match self {
            Self::Ellipsis => ["…", "..."],
            Self::Hyphen => ["-", "\u{2010}"],
        }
    }
}

fn can_spell(font: &Font, text: &str) -> bool {
    text.chars().all(|character| font.glyph(character).is_some())
}

/// Asks for the fonts that `signs` may need, since the fallback callback is gone when lines are made.
pub(super) fn find_fonts<'a>(
    paragraph: &'a Shaped,
    items: &[Item],
    signs: &[Sign],
    picker: &mut FontPicker<'a>,
    shaper: &mut Shaper,
) -> SignFonts {
    let mut fonts = SignFonts::new();
    for alike in items.chunk_by(|a, b| a.style == b.style) {
        let (id, style) = (alike[0].style, paragraph.spans.style(alike[0].style));
        for &sign in signs {
            let has_own = |text| style.fonts.iter().any(|font| can_spell(&font.sized, text));
            if sign.spellings().into_iter().any(has_own) {
                continue;
            }
            let found = sign.spellings().into_iter().find_map(|text| {
                let index = picker.choose_for_sign(text, style, shaper);
                let font = picker.font(style, index, style.size);
                can_spell(&font, text).then_some((text, font, index))
            });
            fonts.extend(found.map(|found| ((id, sign), found)));
        }
    }
    fonts
}

impl Shaped {
    /// How a sign is spelled after an item, in which font, and the index of that font.
    pub(super) fn sign_font<'a>(
        &'a self,
        sign: Sign,
        last: &'a Item,
    ) -> Option<(&'static str, &'a Font, usize)> {
        let own = self.spans.style(last.style).fonts.iter().map(|font| &font.sized).zip(0..);
        // In a grid, the item's font may have been shrunk.
        let same = self.cell_width.is_none().then_some((&last.font, last.font_index));
        let listed = sign.spellings().into_iter().find_map(|text| {
            let mut fonts = same.into_iter().chain(own.clone());
            fonts.find(|(font, _)| can_spell(font, text)).map(|(font, index)| (text, font, index))
        });
        let supplied = self.sign_fonts.get(&(last.style, sign));
        listed.or(supplied.map(|(text, font, index)| (*text, font, *index)))
    }

    /// A run with no text at `end`, in the style of the item before it. A hyphen stays with its word,
    /// and an ellipsis goes the paragraph's way.
    pub(super) fn sign(
        &self,
        sign: Sign,
        last: &Item,
        end: usize,
        shaper: &mut Shaper,
    ) -> Result<Item, ShapeError> {
        let missing = (sign.spellings()[0], &last.font, last.font_index);
        let (text, font, font_index) = self.sign_font(sign, last).unwrap_or(missing);
        let is_same = font.id() == last.font.id();
        let mut item = Item {
            range: end..end,
            kind: Kind::Sign(sign),
            font: font.clone(),
            font_index,
            script: Script::COMMON,
            level: if sign == Sign::Hyphen { last.level } else { last.base },
            orientation: if is_same || !self.is_vertical {
                last.orientation
            } else {
                Orientation::Sideways
            },
            glyphs: Vec::new(),
            is_delicate: OnceBool::new(),
            flags_every_cut: OnceBool::new(),
            ..*last
        };
        if !is_same {
            baselines::align(core::slice::from_mut(&mut item), &self.spans);
        }
        let excerpt =
            Excerpt { before: "", text, after: "", start: end, level: item.level, hyphen: None };
        item.glyphs = item.shape(self, excerpt, shaper)?;
        item.glyphs.iter_mut().for_each(|glyph| glyph.set_cluster(0));
        Ok(item)
    }

    /// The width of a hyphen after an item, without kerning, if any font has one.
    pub(super) fn hyphen_width(&self, last: &Item) -> Option<i32> {
        let (font, character) = match last.hyphen() {
            Some(own) => (&last.font, own),
            None if last.kind != Kind::Text => return None,
            None => {
                let (text, font, _) = self.sign_font(Sign::Hyphen, last)?;
                (font, text.chars().next()?)
            }
        };
        let glyph = font.glyph(character)?;
        Some(self.cell_width.unwrap_or_else(|| font.shaping().h_advance(glyph)))
    }
}
