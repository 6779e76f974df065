//! The packed record of a character's properties.

use core::fmt;

use crate::Script;
use crate::generated::properties::{RECORD_NUMBERS, RECORDS};
use crate::generated::scripts::SCRIPTS;
use crate::values::{GeneralCategory, JoiningType, VerticalOrientation};

const CATEGORY: Field = Field { shift: 0, width: 5 };
const JOINING_TYPE: Field = Field { shift: 5, width: 3 };
const COMBINING_CLASS: Field = Field { shift: 8, width: 8 };
const SCRIPT: Field = Field { shift: 16, width: 8 };
const ORIENTATION: Field = Field { shift: 24, width: 2 };
pub(crate) const IGNORABLE: u32 = 1 << 26;
pub(crate) const PICTOGRAPHIC: u32 = 1 << 27;
pub(crate) const MIRRORS: u32 = 1 << 28;
pub(crate) const DECOMPOSES: u32 = 1 << 29;
pub(crate) const COMPOSES_BACKWARD: u32 = 1 << 30;

struct Field {
    shift: u32,
    width: u32,
}

impl Field {
    const fn pack(self, value: u8) -> u32 {
        (value as u32) << self.shift
    }

    #[inline]
    const fn unpack(self, bits: u32) -> u8 {
        (bits >> self.shift & ((1 << self.width) - 1)) as u8
    }
}

/// Builds one entry of the generated table. `script` is an index into `SCRIPTS`.
pub(crate) const fn record(
    category: GeneralCategory,
    combining_class: u8,
    script: u8,
    joining_type: JoiningType,
    orientation: VerticalOrientation,
    flags: u32,
) -> Properties {
    Properties(
        CATEGORY.pack(category as u8)
            | COMBINING_CLASS.pack(combining_class)
            | SCRIPT.pack(script)
            | JOINING_TYPE.pack(joining_type as u8)
            | ORIENTATION.pack(orientation as u8)
            | flags,
    )
}

/// A character's properties, in one word. The default is an unassigned character's.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Properties(u32);

impl Properties {
    /// Looks a character up.
    #[inline]
    pub fn of(character: char) -> Self {
        RECORDS.get(usize::from(RECORD_NUMBERS.get(character))).copied().unwrap_or_default()
    }

    /// The packed form. Its highest bit is always clear.
    #[inline]
    pub const fn to_bits(self) -> u32 {
        self.0
    }

    /// The inverse of [`to_bits`](Self::to_bits).
    #[inline]
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    /// The general category.
    #[inline]
    pub const fn general_category(self) -> GeneralCategory {
        GeneralCategory::from_bits(CATEGORY.unpack(self.0))
    }

    /// The canonical combining class, as Unicode gives it.
    #[inline]
    pub const fn combining_class(self) -> u8 {
        COMBINING_CLASS.unpack(self.0)
    }

    /// The script.
    #[inline]
    pub fn script(self) -> Script {
        SCRIPTS.get(usize::from(SCRIPT.unpack(self.0))).copied().unwrap_or(Script::UNKNOWN)
    }

    /// Whether two characters have one script. It is quicker than comparing their scripts.
    #[inline]
    pub const fn has_script_of(self, other: Self) -> bool {
        SCRIPT.unpack(self.0 ^ other.0) == 0
    }

    /// The joining type. Marks and format characters are transparent unless Unicode says otherwise.
    #[inline]
    pub const fn joining_type(self) -> JoiningType {
        JoiningType::from_bits(JOINING_TYPE.unpack(self.0))
    }

    /// The orientation in vertical text.
    #[inline]
    pub const fn vertical_orientation(self) -> VerticalOrientation {
        VerticalOrientation::from_bits(ORIENTATION.unpack(self.0))
    }

    /// Whether shaping hides the character: Unicode's default ignorables, without the Hangul
    /// fillers and the shorthand format controls, which fonts draw.
    #[inline]
    pub const fn is_default_ignorable(self) -> bool {
        self.0 & IGNORABLE != 0
    }

    /// Whether the character continues an emoji sequence after a zero width joiner.
    #[inline]
    pub const fn is_extended_pictographic(self) -> bool {
        self.0 & PICTOGRAPHIC != 0
    }

    /// Whether [`mirror`](crate::internal::mirror) has an answer.
    #[inline]
    pub const fn has_mirror(self) -> bool {
        self.0 & MIRRORS != 0
    }

    /// Whether [`decompose`](crate::internal::decompose) has an answer.
    #[inline]
    pub const fn has_decomposition(self) -> bool {
        self.0 & DECOMPOSES != 0
    }

    /// Whether [`compose`](crate::internal::compose) ever has an answer with this character second.
    #[inline]
    pub const fn composes_backward(self) -> bool {
        self.0 & COMPOSES_BACKWARD != 0
    }
}

impl fmt::Debug for Properties {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Properties")
            .field("general_category", &self.general_category())
            .field("combining_class", &self.combining_class())
            .field("script", &self.script())
            .field("joining_type", &self.joining_type())
            .finish_non_exhaustive()
    }
}

impl Script {
    /// The script of a character. Spaces, digits and most punctuation are [`COMMON`](Self::COMMON),
    /// and most accents [`INHERITED`](Self::INHERITED).
    #[inline]
    pub fn of(character: char) -> Self {
        Properties::of(character).script()
    }
}
