//! C's numbers for the values of Unicode's properties.

use aksara::unicode::GeneralCategory;

macro_rules! categories {
    ($($constant:ident = $value:literal, $variant:ident;)*) => {
        enumeration! {
            /// A character's general category.
            UnicodeGeneralCategory, "UNICODE_GENERAL_CATEGORY" { $($constant = $value),* }
        }

        impl From<GeneralCategory> for UnicodeGeneralCategory {
            #[inline]
            fn from(category: GeneralCategory) -> Self {
                match category {
                    $(GeneralCategory::$variant => Self::$constant,)*
                }
            }
        }

        impl From<UnicodeGeneralCategory> for GeneralCategory {
            fn from(category: UnicodeGeneralCategory) -> Self {
                match category.0 {
                    $($value => Self::$variant,)*
                    _ => Self::Unassigned,
                }
            }
        }
    };
}

categories! {
    CONTROL = 0, Control;
    FORMAT = 1, Format;
    UNASSIGNED = 2, Unassigned;
    PRIVATE_USE = 3, PrivateUse;
    SURROGATE = 4, Surrogate;
    LOWERCASE_LETTER = 5, LowercaseLetter;
    MODIFIER_LETTER = 6, ModifierLetter;
    OTHER_LETTER = 7, OtherLetter;
    TITLECASE_LETTER = 8, TitlecaseLetter;
    UPPERCASE_LETTER = 9, UppercaseLetter;
    SPACING_MARK = 10, SpacingMark;
    ENCLOSING_MARK = 11, EnclosingMark;
    NON_SPACING_MARK = 12, NonspacingMark;
    DECIMAL_NUMBER = 13, DecimalNumber;
    LETTER_NUMBER = 14, LetterNumber;
    OTHER_NUMBER = 15, OtherNumber;
    CONNECT_PUNCTUATION = 16, ConnectorPunctuation;
    DASH_PUNCTUATION = 17, DashPunctuation;
    CLOSE_PUNCTUATION = 18, ClosePunctuation;
    FINAL_PUNCTUATION = 19, FinalPunctuation;
    INITIAL_PUNCTUATION = 20, InitialPunctuation;
    OTHER_PUNCTUATION = 21, OtherPunctuation;
    OPEN_PUNCTUATION = 22, OpenPunctuation;
    CURRENCY_SYMBOL = 23, CurrencySymbol;
    MODIFIER_SYMBOL = 24, ModifierSymbol;
    MATH_SYMBOL = 25, MathSymbol;
    OTHER_SYMBOL = 26, OtherSymbol;
    LINE_SEPARATOR = 27, LineSeparator;
    PARAGRAPH_SEPARATOR = 28, ParagraphSeparator;
    SPACE_SEPARATOR = 29, SpaceSeparator;
}

enumeration! {
    /// A character's canonical combining class.
    UnicodeCombiningClass, "UNICODE_COMBINING_CLASS" {
        NOT_REORDERED = 0, OVERLAY = 1, NUKTA = 7, KANA_VOICING = 8, VIRAMA = 9, CCC10 = 10,
        CCC11 = 11, CCC12 = 12, CCC13 = 13, CCC14 = 14, CCC15 = 15, CCC16 = 16, CCC17 = 17,
        CCC18 = 18, CCC19 = 19, CCC20 = 20, CCC21 = 21, CCC22 = 22, CCC23 = 23, CCC24 = 24,
        CCC25 = 25, CCC26 = 26, CCC27 = 27, CCC28 = 28, CCC29 = 29, CCC30 = 30, CCC31 = 31,
        CCC32 = 32, CCC33 = 33, CCC34 = 34, CCC35 = 35, CCC36 = 36, CCC84 = 84, CCC91 = 91,
        CCC103 = 103, CCC107 = 107, CCC118 = 118, CCC122 = 122, CCC129 = 129, CCC130 = 130,
        CCC132 = 132, ATTACHED_BELOW_LEFT = 200, ATTACHED_BELOW = 202, ATTACHED_ABOVE = 214,
        ATTACHED_ABOVE_RIGHT = 216, BELOW_LEFT = 218, BELOW = 220, BELOW_RIGHT = 222, LEFT = 224,
        RIGHT = 226, ABOVE_LEFT = 228, ABOVE = 230, ABOVE_RIGHT = 232, DOUBLE_BELOW = 233,
        DOUBLE_ABOVE = 234, IOTA_SUBSCRIPT = 240, INVALID = 255,
    }
}
