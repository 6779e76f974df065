//! A character's properties, as shaping sees them.

use core::fmt;

use aksara_unicode::internal::{GeneralCategory, JoiningType, Properties};

use super::slot::CharFlags;
use crate::api::UnicodeData;

pub const ZWNJ: char = '\u{200C}';
pub const ZWJ: char = '\u{200D}';
pub const DOTTED_CIRCLE: char = '\u{25CC}';
pub(crate) const GRAPHEME_JOINER: char = '\u{34F}';
pub(crate) const FRACTION_SLASH: char = '\u{2044}';

const CATEGORY: u32 = 0x1F;
const JOINING_SHIFT: u32 = 5;
const COMBINING_SHIFT: u32 = 8;
const FLAGS_SHIFT: u32 = 16;
const ALL: u32 = (CharFlags::all().bits() as u32) << FLAGS_SHIFT | 0xFFFF;

/// A character's general category, joining type, combining class and [`CharFlags`].
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct CharInfo(u32);

impl CharInfo {
    pub fn of(character: char) -> Self {
        let properties = Properties::of(character);
        let (category, class) = (properties.general_category(), properties.combining_class());
        Self::new(character, properties, category, class, properties.joining_type())
    }

    /// Returns a character's properties according to the caller's Unicode data, under which any
    /// character may compose, decompose or mirror. `self` holds its built-in properties.
    #[inline]
    pub(crate) fn by(self, unicode: &dyn UnicodeData, character: char) -> Self {
        let category = unicode.general_category(character);
        let is_same = category == self.general_category() && !category.is_mark();
        let mut info = if is_same { self } else { Self::in_category(unicode, character, category) };
        info.set(CharFlags::COMPOSES | CharFlags::DECOMPOSES | CharFlags::MIRRORS, true);
        info.set(CharFlags::MISSING, self.is(CharFlags::MISSING));
        info
    }

    #[inline(never)]
    fn in_category(unicode: &dyn UnicodeData, character: char, category: GeneralCategory) -> Self {
        use GeneralCategory::{EnclosingMark, Format, NonspacingMark};
        let properties = Properties::of(character);
        // Unicode derives these two types from the category.
        let joining_type = match properties.joining_type() {
            JoiningType::NonJoining | JoiningType::Transparent
                if category != properties.general_category() =>
            {
                match category {
                    NonspacingMark | EnclosingMark | Format => JoiningType::Transparent,
                    _ => JoiningType::NonJoining,
                }
            }
            listed => listed,
        };
        let class = if category.is_mark() { unicode.combining_class(character) } else { 0 };
        Self::new(character, properties, category, class, joining_type)
    }

    #[inline(always)]
    fn new(
        character: char,
        properties: Properties,
        category: GeneralCategory,
        combining_class: u8,
        joining_type: JoiningType,
    ) -> Self {
        let mut info = Self(category as u32 | (joining_type as u32) << JOINING_SHIFT);
        info.set(CharFlags::MARK | CharFlags::CONTINUATION, category.is_mark());
        info.set_combining_class(shaping_order(character, combining_class));
        for (flag, holds) in [
            (CharFlags::IGNORABLE, properties.is_default_ignorable()),
            (CharFlags::BLOCKING, is_blocking(character)),
            (CharFlags::DECOMPOSES, properties.has_decomposition() || is_split_vowel(character)),
            (CharFlags::COMPOSES, properties.composes_backward() || ends_exclusion(character)),
            (CharFlags::MIRRORS, properties.has_mirror()),
            (CharFlags::SEQUENCE, forms_sequences(character)),
        ] {
            info.set(flag, holds);
        }
        if extends_grapheme(character) {
            info.set(CharFlags::CONTINUATION, true);
        }
        info
    }

    #[inline]
    pub(crate) fn from_bits(bits: u32) -> Self {
        Self(bits & ALL)
    }

    #[inline]
    pub(crate) fn bits(self) -> u32 {
        self.0
    }

    #[inline]
    pub fn general_category(self) -> GeneralCategory {
        GeneralCategory::from_bits((self.0 & CATEGORY) as u8)
    }

    /// Also resets the combining class.
    #[inline]
    pub fn set_general_category(&mut self, category: GeneralCategory) {
        self.0 = self.0 & !CATEGORY | category as u32;
        self.set_combining_class(0);
        self.set(CharFlags::MARK, category.is_mark());
    }

    #[inline]
    pub fn joining_type(self) -> JoiningType {
        JoiningType::from_bits(self.0 as u8 >> JOINING_SHIFT)
    }

    /// The key by which marks are sorted. For some scripts it differs from Unicode's combining
    /// class.
    #[inline]
    pub fn combining_class(self) -> u8 {
        (self.0 >> COMBINING_SHIFT) as u8
    }

    /// Has no effect unless the character is a mark.
    #[inline]
    pub fn set_combining_class(&mut self, class: u8) {
        if self.is(CharFlags::MARK) {
            self.0 = self.0 & !(0xFF << COMBINING_SHIFT) | u32::from(class) << COMBINING_SHIFT;
            self.set(CharFlags::COMBINING, class != 0);
        }
    }

    #[inline]
    pub fn flags(self) -> CharFlags {
        CharFlags::from_bits_retain((self.0 >> FLAGS_SHIFT) as u16)
    }

    /// Whether any of `flags` is set.
    #[inline]
    pub fn is(self, flags: CharFlags) -> bool {
        self.flags().intersects(flags)
    }

    #[inline]
    pub fn set(&mut self, flags: CharFlags, holds: bool) {
        let bits = u32::from(flags.bits()) << FLAGS_SHIFT;
        self.0 = if holds { self.0 | bits } else { self.0 & !bits };
    }
}

impl fmt::Debug for CharInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.general_category(), self.combining_class(), self.flags()).fmt(f)
    }
}

/// Adjusts a combining class for sorting. Unicode can never change its classes, and some put marks
/// in an order that no font expects.
fn shaping_order(character: char, class: u8) -> u8 {
    /// The order of the SBL Hebrew manual: shin and sin dots, dagesh, rafe, holam, vowels, meteg.
    const HEBREW: [u8; 16] = [24, 25, 21, 23, 19, 11, 12, 13, 15, 16, 17, 18, 10, 14, 20, 22];
    match (character, class) {
        // Tai Tham sakot and Tibetan padma follow tone and vowel marks.
        ('\u{1A60}' | '\u{FC6}', _) => 254,
        // Tibetan tsa-phru belongs to the consonant.
        ('\u{F39}', _) => 127,
        (_, 10..=25) => 10 + HEBREW.iter().take_while(|&&earlier| earlier != class).count() as u8,
        // Arabic shadda precedes the vowels.
        (_, 27..=32) => class + 1,
        (_, 33) => 27,
        // The Telugu length marks and Thai vowels below precede the virama.
        (_, 84) => 4,
        (_, 91) => 5,
        (_, 103) => 3,
        // Tibetan u precedes i.
        (_, 130) => 132,
        (_, 132) => 131,
        _ => class,
    }
}

pub(crate) fn is_variation_selector(character: char) -> bool {
    matches!(character, '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}')
}

pub(crate) fn is_regional_indicator(character: char) -> bool {
    matches!(character, '\u{1F1E6}'..='\u{1F1FF}')
}

fn is_tag(character: char) -> bool {
    matches!(character, '\u{E0020}'..='\u{E007F}')
}

/// Fonts match Mongolian variation selectors and emoji tags in their rules.
fn is_blocking(character: char) -> bool {
    matches!(character, GRAPHEME_JOINER | '\u{180B}'..='\u{180D}' | '\u{180F}') || is_tag(character)
}

fn forms_sequences(character: char) -> bool {
    matches!(character, ZWJ | GRAPHEME_JOINER | FRACTION_SLASH)
        || is_variation_selector(character)
        || is_regional_indicator(character)
}

/// Besides marks: the joiner, halfwidth voicing marks, skin tones and emoji tags.
fn extends_grapheme(character: char) -> bool {
    matches!(character, ZWJ | '\u{FF9E}' | '\u{FF9F}' | '\u{1F3FB}'..='\u{1F3FF}')
        || is_tag(character)
}

/// Hebrew points and the Bengali nukta end only compositions that Unicode excludes, but that fonts
/// still have.
fn ends_exclusion(character: char) -> bool {
    matches!(character, '\u{5B4}'..='\u{5C2}' | '\u{9BC}')
}

/// Khmer fonts expect these in two parts, though Unicode has no decomposition for them.
fn is_split_vowel(character: char) -> bool {
    matches!(character, '\u{17BE}'..='\u{17C0}' | '\u{17C4}' | '\u{17C5}')
}
