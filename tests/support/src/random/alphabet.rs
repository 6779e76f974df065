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

/// Every script shaper has at least one.
pub const ALPHABETS: [Alphabet; 11] = [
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
    Alphabet {
        script: "mlm2",
        letters: [("ka", '\u{D15}'), ("ra", '\u{D30}'), ("la", '\u{D32}'), ("osign", '\u{D4A}')],
        marks: [("virama", '\u{D4D}'), ("aasign", '\u{D3E}'), ("esign", '\u{D46}')],
        features: &["akhn", "pref", "blwf", "half", "pstf", "pres", "blws", "psts"],
    },
    Alphabet {
        script: "khmr",
        letters: [
            ("ka", '\u{1780}'),
            ("ro", '\u{179A}'),
            ("ta", '\u{178F}'),
            ("oesign", '\u{17BE}'),
        ],
        marks: [("coeng", '\u{17D2}'), ("esign", '\u{17C1}'), ("robat", '\u{17CC}')],
        features: &["pref", "blwf", "abvf", "pstf", "cfar", "pres", "abvs", "clig"],
    },
    Alphabet {
        script: "mym2",
        letters: [
            ("ka", '\u{1000}'),
            ("nga", '\u{1004}'),
            ("medialra", '\u{103C}'),
            ("esign", '\u{1031}'),
        ],
        marks: [("virama", '\u{1039}'), ("asat", '\u{103A}'), ("dot", '\u{1037}')],
        features: &["rphf", "pref", "blwf", "pstf", "pres", "abvs", "blws", "psts"],
    },
    Alphabet {
        script: "java",
        letters: [
            ("ka", '\u{A98F}'),
            ("ra", '\u{A9AB}'),
            ("ta", '\u{A9A0}'),
            ("taling", '\u{A9BA}'),
        ],
        marks: [("pangkon", '\u{A9C0}'), ("cakra", '\u{A9BF}'), ("wulu", '\u{A9B6}')],
        features: &["nukt", "akhn", "rphf", "pref", "blwf", "cjct", "abvs", "pres", "haln"],
    },
    Alphabet {
        script: "mong",
        letters: [
            ("a", '\u{1820}'),
            ("na", '\u{1828}'),
            ("ba", '\u{182A}'),
            ("nirugu", '\u{180A}'),
        ],
        marks: [("fvs", '\u{180B}'), ("dagalga", '\u{18A9}'), ("mvs", '\u{180E}')],
        features: &["init", "medi", "fina", "isol", "rlig", "calt", "akhn", "pref"],
    },
    Alphabet {
        script: "thai",
        letters: [("ko", '\u{E01}'), ("po", '\u{E1B}'), ("am", '\u{E33}'), ("e", '\u{E40}')],
        marks: [("i", '\u{E34}'), ("ek", '\u{E48}'), ("nikhahit", '\u{E4D}')],
        features: &["liga", "clig", "calt"],
    },
    Alphabet {
        script: "hebr",
        letters: [
            ("bet", '\u{5D1}'),
            ("shin", '\u{5E9}'),
            ("lamed", '\u{5DC}'),
            ("vav", '\u{5D5}'),
        ],
        marks: [("dagesh", '\u{5BC}'), ("patah", '\u{5B7}'), ("hiriq", '\u{5B4}')],
        features: &["liga", "clig", "calt"],
    },
    Alphabet {
        script: "hang",
        letters: [
            ("lead", '\u{1100}'),
            ("vowel", '\u{1161}'),
            ("tail", '\u{11A8}'),
            ("ga", '\u{AC00}'),
        ],
        marks: [("tone", '\u{302E}'), ("tones", '\u{302F}'), ("acute", '\u{301}')],
        features: &["ljmo", "vjmo", "tjmo", "calt", "liga"],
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
