//! The rules that start with one glyph or class, in the font's order of preference.

use super::{LookupKind, Numbers, Width};
use crate::parse::{Offset32, Stream};

#[derive(Clone, Copy, Debug)]
pub struct RuleSet<'a> {
    bytes: &'a [u8],
    /// Absent if the bytes are themselves the only rule.
    offsets: Option<Numbers<'a, Offset32>>,
    /// The kind of the rules, if all of their fields have 16 bits.
    narrow_kind: Option<LookupKind>,
}

impl<'a> RuleSet<'a> {
    #[inline]
    pub(super) fn parse(bytes: &'a [u8], width: Width, narrow_kind: Option<LookupKind>) -> Self {
        let offsets = Stream::new(bytes).counted16(width).unwrap_or_default();
        Self { bytes, offsets: Some(offsets), narrow_kind }
    }

    #[inline]
    pub(super) fn of_one(bytes: &'a [u8]) -> Self {
        Self { bytes, offsets: None, narrow_kind: None }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.offsets.map_or(1, |offsets| offsets.len())
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes of a rule. One that is missing has none.
    #[inline]
    pub fn get(&self, number: usize) -> Option<&'a [u8]> {
        match self.offsets {
            Some(offsets) => Some(offsets.get(number)?.resolve(self.bytes).unwrap_or_default()),
            None => (number == 0).then_some(self.bytes),
        }
    }

    /// The bytes of each rule, in order of preference.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = &'a [u8]> {
        (0..self.len()).map_while(move |number| self.get(number))
    }

    /// The number of the first rule from `from` on that may accept the glyph after the first, given
    /// that glyph's values as input and as lookahead. It reads only the fields that say so.
    #[inline(never)]
    pub fn skip_mismatches(&self, from: usize, [input, lookahead]: [u32; 2]) -> usize {
        let offsets = self.offsets.and_then(|offsets| offsets.narrow()?.get(from..));
        let Some((kind, offsets)) = self.narrow_kind.zip(offsets) else { return from };
        let word = |position: usize| {
            let bytes = self.bytes.get(position..position + 2)?;
            Some(u32::from(u16::from_be_bytes([bytes[0], bytes[1]])))
        };
        // A list's count, and where its first value is. An input counts the first glyph too.
        let rejects =
            |count, least, value, wanted| Some(word(count)? >= least && word(value)? != wanted);
        let mut rules = offsets.iter().map(|&offset| usize::from(u16::from_be_bytes(offset)));
        let skipped = match kind {
            LookupKind::LigatureSubstitution => {
                rules.position(|rule| rejects(rule + 2, 2, rule + 4, input) != Some(true))
            }
            LookupKind::Context => {
                rules.position(|rule| rejects(rule, 2, rule + 4, input) != Some(true))
            }
            _ => rules.position(|rule| {
                let is_rejected = || {
                    let count = rule + 2 + 2 * word(rule)? as usize;
                    match word(count)? {
                        2.. => rejects(count, 2, count + 2, input),
                        _ => rejects(count + 2, 1, count + 4, lookahead),
                    }
                };
                is_rejected() != Some(true)
            }),
        };
        from + skipped.unwrap_or(offsets.len())
    }
}
