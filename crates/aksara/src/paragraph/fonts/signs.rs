//! *Signs* are the hyphens and ellipses that layout inserts. This module finds their fonts.

use alloc::collections::BTreeMap;
use core::ops::Range;

use super::{FontPicker, Item, Orientation};
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::style::{Source, StyleId};
use crate::{Font, Script, Shaper};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sign {
    Ellipsis,
    Hyphen,
}

impl Sign {
    /// The strings that can display the sign, best first.
    fn spellings(self) -> [&'static str; 2] {
        match self {
            Self::Ellipsis => ["…", "..."],
            Self::Hyphen => ["-", "\u{2010}"],
        }
    }
}

/// For each style whose own fonts lack a sign: the string to use, a fallback font, and that font's
/// index.
#[derive(Clone, Debug, Default)]
pub(crate) struct SignFonts(pub BTreeMap<(StyleId, Sign), (&'static str, Font, u32)>);

impl SignFonts {
    /// Finds the fonts in advance, since the fallback callback is no longer available when lines
    /// are made.
    pub fn new<'a>(
        source: &'a Source,
        items: &[Item],
        has_own_breaks: bool,
        picker: &mut FontPicker<'a>,
        shaper: &mut Shaper,
    ) -> Self {
        let may_hyphenate =
            has_own_breaks || source.spans.iter().any(|(_, style)| style.may_hyphenate());
        let mut fonts = BTreeMap::new();
        for alike in items.chunk_by(|a, b| a.style == b.style) {
            let (id, style) = (alike[0].style, source.spans.style(alike[0].style));
            let has_own = |text| style.fonts.iter().any(|font| can_spell(&font.sized, text));
            let signs = [Sign::Ellipsis].into_iter().chain(may_hyphenate.then_some(Sign::Hyphen));
            for sign in signs.filter(|sign| !sign.spellings().into_iter().any(has_own)) {
                let found = sign.spellings().into_iter().find_map(|text| {
                    let index = picker.choose_for_sign(text, style, shaper);
                    let font = picker.font(style, index);
                    can_spell(&font, text).then_some((text, font, index as u32))
                });
                fonts.extend(found.map(|found| ((id, sign), found)));
            }
        }
        Self(fonts)
    }

    /// Returns the string, the font and the font's index for a sign that follows an item.
    pub fn after<'a>(
        &'a self,
        source: &'a Source,
        sign: Sign,
        last: &'a Item,
    ) -> Option<(&'static str, &'a Font, u32)> {
        let own = source.spans.style(last.style).fonts.iter().map(|font| &font.sized).zip(0..);
        // In a grid, the item's font may have been shrunk.
        let same = source.settings.cell_width.is_none().then_some((&last.font, last.font_index));
        let listed = sign.spellings().into_iter().find_map(|text| {
            let mut fonts = same.into_iter().chain(own.clone());
            fonts.find(|(font, _)| can_spell(font, text)).map(|(font, index)| (text, font, index))
        });
        listed.or(self.0.get(&(last.style, sign)).map(|(text, font, index)| (*text, font, *index)))
    }

    /// Returns the item and the string for a sign that replaces the text in `range`, in the style
    /// of the adjacent item. A hyphen takes its word's direction, and an ellipsis takes the
    /// paragraph's.
    pub fn item(
        &self,
        source: &Source,
        sign: Sign,
        last: &Item,
        range: Range<usize>,
    ) -> (Item, &'static str) {
        let missing = (sign.spellings()[0], &last.font, last.font_index);
        let (text, font, font_index) = self.after(source, sign, last).unwrap_or(missing);
        let is_turned =
            source.is_vertical() && (font.id() != last.font.id() || last.kind == Kind::Combined);
        let item = Item {
            range,
            kind: Kind::Sign,
            font: font.clone(),
            font_index,
            script: Script::COMMON,
            level: if sign == Sign::Hyphen { last.level } else { last.base },
            orientation: if is_turned { Orientation::Sideways } else { last.orientation },
            ..*last
        };
        (item, text)
    }
}

fn can_spell(font: &Font, text: &str) -> bool {
    text.chars().all(|character| font.glyph(character).is_some())
}
