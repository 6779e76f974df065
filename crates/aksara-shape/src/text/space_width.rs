//! The widths that Unicode gives its spaces.

/// The width of one of [Unicode's spaces](https://www.unicode.org/charts/PDF/U2000.pdf).
#[derive(Clone, Copy, Debug)]
pub(crate) enum SpaceWidth {
    Ordinary,
    /// The em, divided by this.
    PartOfEm(i64),
    /// Four eighteenths of an em.
    Mathematical,
    /// The width of the first of these characters that the font has.
    Like(&'static str),
    HalfOfOrdinary,
}

impl SpaceWidth {
    pub(crate) fn of(character: char) -> Option<Self> {
        Some(match character {
            ' ' | '\u{A0}' => Self::Ordinary,
            '\u{2001}' | '\u{2003}' | '\u{3000}' => Self::PartOfEm(1),
            '\u{2000}' | '\u{2002}' => Self::PartOfEm(2),
            '\u{2004}' => Self::PartOfEm(3),
            '\u{2005}' => Self::PartOfEm(4),
            '\u{2009}' => Self::PartOfEm(5),
            '\u{2006}' => Self::PartOfEm(6),
            '\u{200A}' => Self::PartOfEm(16),
            '\u{205F}' => Self::Mathematical,
            '\u{2007}' => Self::Like("0123456789"),
            '\u{2008}' => Self::Like(".,"),
            '\u{202F}' => Self::HalfOfOrdinary,
            _ => return None,
        })
    }
}
