//! The glyphs and features of the random fonts.

/// A glyph's name, and the character that maps to it.
pub type Encoded = (&'static str, char);

#[derive(Debug)]
pub struct Alphabet {
    pub script: &'static str,
    pub letters: [Encoded; 4],
    pub marks: [Encoded; 3],
    /// Those that the script's shaper applies in its own way.
    pub features: &'static [&'static str],
}

pub const ALPHABETS: [Alphabet; 3] = [
    Alphabet {
        script: "latn",
        letters: [("a", 'a'), ("b", 'b'), ("c", 'c'), ("d", 'd')],
        marks: [("acute", '\u{301}'), ("grave", '\u{300}'), ("dot", '\u{323}')],
        features: &["liga", "clig", "calt"],
    },
    Alphabet {
        script: "arab",
        letters: [
            ("beh", '\u{628}'),
            ("lam", '\u{644}'),
            ("alef", '\u{627}'),
            ("hamza", '\u{621}'),
        ],
        marks: [("fatha", '\u{64E}'), ("kasra", '\u{650}'), ("shadda", '\u{651}')],
        features: &["init", "medi", "fina", "isol", "rlig", "calt", "liga", "mset"],
    },
    Alphabet {
        script: "dev2",
        letters: [("ka", '\u{915}'), ("ra", '\u{930}'), ("ta", '\u{924}'), ("isign", '\u{93F}')],
        marks: [("virama", '\u{94D}'), ("nukta", '\u{93C}'), ("esign", '\u{947}')],
        features: &["nukt", "akhn", "rphf", "blwf", "half", "cjct", "pres", "abvs", "haln"],
    },
];

/// Each is skipped or matched by its own rules.
pub const INVISIBLES: [Encoded; 5] = [
    ("space", ' '),
    ("zwj", '\u{200D}'),
    ("zwnj", '\u{200C}'),
    ("cgj", '\u{34F}'),
    ("shy", '\u{AD}'),
];

/// Only substitutions give these.
pub const UNENCODED: [&str; 4] = ["lig1", "lig2", "alt", "accent"];

impl Alphabet {
    pub fn glyphs(&self) -> impl Iterator<Item = &'static str> {
        let encoded = self.letters.iter().chain(&self.marks).chain(&INVISIBLES);
        encoded.map(|glyph| glyph.0).chain(UNENCODED)
    }

    pub fn weighted_glyphs(&self) -> Vec<&'static str> {
        let [letters, marks] = [&self.letters[..], &self.marks].map(|all| all.iter().map(|g| g.0));
        let common = letters.cycle().take(20).chain(marks.cycle().take(6)).chain(UNENCODED);
        common.chain(self.glyphs()).collect()
    }
}
