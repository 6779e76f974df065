//! The looks of a text, and the styles that layout makes of them.

use std::collections::BTreeMap;

use aksara::paragraph::{FontStyle, Style};
use aksara::{Font, FontId, Tag};

use super::look::Look;
use super::plain::Plain;
use super::{Unit, style_options};
use crate::limits::Limit;
use crate::{Input, Result};

/// All that the glyphs of a block refer to. A style's user value is the number of its look.
#[derive(Clone, Debug)]
pub(super) struct Sheet {
    pub unit: Unit,
    /// The options of the whole text. It has fonts and a size.
    pub base: Look,
    /// What spans change. The first changes nothing.
    pub looks: Vec<Look>,
    /// The caller's fonts and those of the fallback callback, by the binding's numbers.
    pub fonts: BTreeMap<usize, Font>,
}

impl Sheet {
    pub fn get(&self, look: usize, name: &str) -> Option<&Plain> {
        self.looks[look].get(name).or_else(|| self.base.get(name))
    }

    pub fn is_on(&self, look: usize, name: &str) -> bool {
        self.get(look, name) == Some(&Plain::Flag(true))
    }

    pub fn fonts_of(&self, look: usize) -> &[usize] {
        if let Some(Plain::Fonts(fonts)) = self.get(look, "fonts") { fonts } else { &[] }
    }
}

/// The addresses of a look's fonts and of its features, and its size.
type Key = (usize, usize, i32);

/// Makes styles that share their fonts and features.
pub(super) struct Styles<'a> {
    sheet: &'a Sheet,
    has_fallback: bool,
    sized_fonts: BTreeMap<(FontId, i32), Font>,
    /// Styles with only their fonts, size and features set.
    plain: BTreeMap<Key, Style>,
    item_count: Limit,
}

impl<'a> Styles<'a> {
    pub fn new(sheet: &'a Sheet, has_fallback: bool) -> Self {
        let (sized_fonts, plain) = Default::default();
        Self { sheet, has_fallback, sized_fonts, plain, item_count: Limit::STYLE_ITEMS }
    }

    pub fn get(&mut self, look: usize) -> Result<Style> {
        let Sheet { unit, base, looks, .. } = self.sheet;
        let mut options = base.0.iter().chain(&looks[look].0);
        options.try_fold(self.plain(look)?.with_user_value(look as u64), |style, (name, value)| {
            style_options::apply(style, name, value, *unit)
        })
    }

    fn plain(&mut self, look: usize) -> Result<Style> {
        let sheet = self.sheet;
        let size = sheet.get(look, "size").and_then(Plain::as_number).unwrap_or_default();
        let (size, fonts) = (sheet.unit.short(size)?, sheet.fonts_of(look));
        let (common, own) = (sheet.base.features(), sheet.looks[look].features());
        let key = (fonts.as_ptr().addr(), own.as_ptr().addr(), size);
        if !self.plain.contains_key(&key) {
            self.item_count.add(fonts.len() + common.len() + own.len())?;
            let fonts = fonts.iter().map(|number| self.sized(&sheet.fonts[number], size));
            let fonts = fonts.collect::<Result<Vec<_>>>()?;
            let style = Style::new(&fonts, size).with_features(&[common, own].concat());
            let wanted = fonts.first().filter(|_| self.has_fallback).map(style_of);
            self.plain.insert(key, style.with_font_style(wanted.unwrap_or_default()));
        }
        Ok(self.plain[&key].clone())
    }

    fn sized(&mut self, font: &Font, size: i32) -> Result<Font> {
        let resize = || font.with_scale(size, size);
        let sized = self.sized_fonts.entry((font.id(), size)).or_insert_with(resize).clone();
        Limit::SIZED_FONTS.check(self.sized_fonts.len()).map(|()| sized)
    }
}

/// The weight, width and slant of a font, which its fallback fonts should have too.
fn style_of(font: &Font) -> FontStyle {
    const BOLD: u16 = 700;
    let value = |tag| font.style_value(Tag::new(tag));
    let least_weight = if font.synthetic_bold().0 > 0.0 { BOLD } else { 0 };
    let leans = [value(b"ital"), value(b"slnt"), Some(font.synthetic_slant())];
    FontStyle::new()
        .with_weight((value(b"wght").unwrap_or(400.0) as u16).max(least_weight))
        .with_width(value(b"wdth").unwrap_or(100.0))
        .with_italic(leans.into_iter().flatten().any(|amount| amount != 0.0))
}
