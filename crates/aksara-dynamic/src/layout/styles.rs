//! Makes the styles of a paragraph, which share their fonts and features.

use std::collections::BTreeMap;

use aksara::paragraph::Style;
use aksara::{Font, FontId};

use super::settings::Look;
use crate::Result;
use crate::limits::Limit;

/// The range of a look's fonts, its size, and the address of its features.
type Key = (usize, usize, i32, usize);

pub(super) struct Styles<'a> {
    fonts: &'a [Font],
    sized_fonts: BTreeMap<(FontId, i32), Font>,
    /// Styles with only their fonts, size and features set.
    plain: BTreeMap<Key, Style>,
    item_count: Limit,
}

impl<'a> Styles<'a> {
    pub fn new(fonts: &'a [Font]) -> Self {
        let (sized_fonts, plain) = Default::default();
        Self { fonts, sized_fonts, plain, item_count: Limit::STYLE_ITEMS }
    }

    /// The style of a look. Its user value is the number of its first font.
    pub fn get(&mut self, look: &Look) -> Result<Style> {
        let size = look.size.or_else(|| Some(self.fonts.first()?.scale().1)).unwrap_or(0);
        let key = (look.fonts.start, look.fonts.end, size, look.features.as_ptr().addr());
        if !self.plain.contains_key(&key) {
            self.item_count.add(look.fonts.len() + look.features.len())?;
            let fonts = self.fonts[look.fonts.clone()].iter().map(|font| self.sized(font, size));
            let style = Style::new(&fonts.collect::<Result<Vec<_>>>()?, size);
            self.plain.insert(key, style.with_features(&look.features));
        }
        Ok(look.style(self.plain[&key].clone()).with_user_value(look.fonts.start as u64))
    }

    fn sized(&mut self, font: &Font, size: i32) -> Result<Font> {
        let resize = || match font.scale() == (size, size) {
            true => font.clone(),
            false => font.with_scale(size, size),
        };
        let sized = self.sized_fonts.entry((font.id(), size)).or_insert_with(resize).clone();
        Limit::SIZED_FONTS.check(self.sized_fonts.len()).map(|()| sized)
    }
}
