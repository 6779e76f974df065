//! Mirror images, which also give the bracket pairs.

use crate::ucd::{CODE_POINTS, File, Ucd, code_point};
use crate::{Result, trie};

pub struct Mirrors {
    /// Each code point XOR its mirror image, which repeats far more than the image does.
    differences: Vec<u32>,
}

impl Mirrors {
    pub fn read(ucd: &Ucd, characters: &File) -> Result<Self> {
        let mut differences = vec![0; CODE_POINTS];
        for entry in ucd.read("BidiMirroring.txt")?.entries {
            let code = *entry.code_points.start();
            differences[code] = u32::try_from(code ^ code_point(&entry.fields[0])?)?;
        }
        let mirrors = Self { differences };
        mirrors.check_brackets(&ucd.read("BidiBrackets.txt")?, characters)?;
        Ok(mirrors)
    }

    pub fn contains(&self, code: usize) -> bool {
        self.differences[code] != 0
    }

    /// Brackets have no table: they are the opening and closing punctuation that has a mirror.
    fn check_brackets(&self, brackets: &File, characters: &File) -> Result {
        let categories = characters.values(1, "Cn");
        let (partners, kinds) = (brackets.values(0, ""), brackets.values(1, "n"));
        for code in 0..CODE_POINTS {
            let kind = match categories[code] {
                "Ps" if self.contains(code) => "o",
                "Pe" if self.contains(code) => "c",
                _ => "n",
            };
            let mirror = code ^ self.differences[code] as usize;
            if kind != kinds[code] || (kind != "n" && code_point(partners[code])? != mirror) {
                return Err(format!("U+{code:04X}: brackets no longer follow from mirrors").into());
            }
        }
        Ok(())
    }

    pub fn emit(&self) -> Result<String> {
        Ok(format!("use crate::trie::Trie;\n\n{}", trie::emit("MIRRORS", &self.differences)?))
    }
}
