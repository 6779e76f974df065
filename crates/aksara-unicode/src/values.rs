//! The values of the enumerated properties.

/// Declares an enum that is stored in a bit field. The first variant is the default.
macro_rules! packed_enum {
    ($(#[$doc:meta])* $name:ident {
        $(#[$first_doc:meta])* $first:ident,
        $($(#[$variant_doc:meta])* $variant:ident,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[repr(u8)]
        pub enum $name {
            $(#[$first_doc])* #[default] $first,
            $($(#[$variant_doc])* $variant,)*
        }

        impl $name {
            /// The variant that casts to `bits`, or else the default.
            #[doc(hidden)]
            #[inline]
            pub const fn from_bits(bits: u8) -> Self {
                match bits {
                    $(_ if bits == Self::$variant as u8 => Self::$variant,)*
                    _ => Self::$first,
                }
            }
        }
    };
}

packed_enum! {
    /// A character's [general category](https://www.unicode.org/reports/tr44/#General_Category_Values).
    GeneralCategory {
        /// `Cn`.
        Unassigned,
        /// `Cc`.
        Control,
        /// `Cf`.
        Format,
        /// `Co`.
        PrivateUse,
        /// `Cs`.
        Surrogate,
        /// `Lu`.
        UppercaseLetter,
        /// `Ll`.
        LowercaseLetter,
        /// `Lt`.
        TitlecaseLetter,
        /// `Lm`.
        ModifierLetter,
        /// `Lo`.
        OtherLetter,
        /// `Mn`.
        NonspacingMark,
        /// `Mc`.
        SpacingMark,
        /// `Me`.
        EnclosingMark,
        /// `Nd`.
        DecimalNumber,
        /// `Nl`.
        LetterNumber,
        /// `No`.
        OtherNumber,
        /// `Pc`.
        ConnectorPunctuation,
        /// `Pd`.
        DashPunctuation,
        /// `Ps`.
        OpenPunctuation,
        /// `Pe`.
        ClosePunctuation,
        /// `Pi`.
        InitialPunctuation,
        /// `Pf`.
        FinalPunctuation,
        /// `Po`.
        OtherPunctuation,
        /// `Sm`.
        MathSymbol,
        /// `Sc`.
        CurrencySymbol,
        /// `Sk`.
        ModifierSymbol,
        /// `So`.
        OtherSymbol,
        /// `Zs`.
        SpaceSeparator,
        /// `Zl`.
        LineSeparator,
        /// `Zp`.
        ParagraphSeparator,
    }
}

impl GeneralCategory {
    /// Whether this is one of the three categories of combining marks.
    #[inline]
    pub const fn is_mark(self) -> bool {
        matches!(self, Self::NonspacingMark | Self::SpacingMark | Self::EnclosingMark)
    }

    /// Whether this is one of the five categories of letters.
    #[inline]
    pub const fn is_letter(self) -> bool {
        matches!(
            self,
            Self::UppercaseLetter
                | Self::LowercaseLetter
                | Self::TitlecaseLetter
                | Self::ModifierLetter
                | Self::OtherLetter
        )
    }
}

packed_enum! {
    /// How a character of a cursive script connects to its neighbours. Left and right are as seen
    /// in right-to-left text.
    JoiningType {
        /// Joins neither neighbour.
        NonJoining,
        /// Joins only the following character.
        Left,
        /// Joins only the preceding character.
        Right,
        /// Joins both neighbours.
        Dual,
        /// Makes both neighbours join it, as tatweel and the zero width joiner do.
        JoinCausing,
        /// Lets its neighbours join across it.
        Transparent,
        /// Syriac alaph: right-joining, with extra final and medial forms.
        Alaph,
        /// Syriac dalath and rish: right-joining, and they change the form of a following alaph.
        DalathRish,
    }
}

packed_enum! {
    /// How a character [stands in vertical text](https://www.unicode.org/reports/tr50/).
    VerticalOrientation {
        /// Turned a quarter clockwise.
        Rotated,
        /// As in horizontal text.
        Upright,
        /// Needs a glyph of its own, and is rotated without one.
        TransformedOrRotated,
        /// Needs a glyph of its own, and is upright without one.
        TransformedOrUpright,
    }
}
