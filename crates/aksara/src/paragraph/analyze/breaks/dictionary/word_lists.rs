//! Looks words up in ICU's dictionaries of Thai, Lao, Khmer and Myanmar.
//!
//! `icu_segmenter` 2.3 and 2.4 store them in different types, and Cargo has no way to ask which
//! version a program has. So this module declares a stand-in for each name that one of them lacks.
//! Where the real name exists, a glob import in an inner scope hides the stand-in.

use aksara_unicode::Script;
use icu_collections::char16trie;
use icu_collections::codepointinvlist::CodePointInversionList;
use icu_provider::prelude::*;
use once_cell::race::OnceBox;
use zerovec::ZeroSlice;

/// The lengths of some words, in characters. Bit `n` stands for a length of `n + 1`.
pub(super) type Lengths = u64;

pub(super) trait WordList: Sync {
    /// Returns the lengths of all the words that `letters` starts with.
    fn words_at_start(&self, letters: &[char]) -> Lengths;
}

/// Returns a script's dictionary, if it has one.
pub(super) fn of(script: Script) -> Option<&'static dyn WordList> {
    /// Finding a dictionary takes longer than breaking a line.
    static FOUND: [OnceBox<Option<&'static dyn WordList>>; 4] = [const { OnceBox::new() }; 4];
    let (index, name) = match script {
        Script::THAI => (0, "thaidict"),
        Script::LAO => (1, "laodict"),
        Script::KHMER => (2, "khmerdict"),
        Script::MYANMAR => (3, "burmesedict"),
        _ => return None,
    };
    *FOUND[index].get_or_init(|| load(name).into())
}

#[allow(dead_code, unused_imports, reason = "each is hidden in one version of icu_segmenter")]
mod stand_ins {
    use icu_collections::char16trie::Char16Trie;
    use icu_collections::codepointinvlist::CodePointInversionList;
    pub use icu_segmenter::provider::SegmenterDictionaryExtendedV1 as SegmenterDictionaryExtendedV2;
    use zerotrie::ZeroTrieSimpleAscii;
    use zerovec::ZeroVec;

    pub struct UCharDictionaryBreakData<'a> {
        pub trie_data: ZeroVec<'a, u16>,
    }

    pub enum DictionaryBreakData<'a> {
        Char16Trie(Char16Trie<'a>),
        ZeroTrie {
            alphabet: CodePointInversionList<'a>,
            trie: ZeroTrieSimpleAscii<ZeroVec<'a, u8>>,
        },
    }
}
use stand_ins::*;

const _: () = {
    use icu_segmenter::provider::*;

    // This is the type in 2.3.
    impl WordList for UCharDictionaryBreakData<'_> {
        fn words_at_start(&self, letters: &[char]) -> Lengths {
            walk_wide_trie(&self.trie_data, letters)
        }
    }

    // This is the type in 2.4.
    impl WordList for DictionaryBreakData<'_> {
        fn words_at_start(&self, letters: &[char]) -> Lengths {
            match self {
                Self::Char16Trie(trie) => walk_wide_trie(&trie.data, letters),
                Self::ZeroTrie { alphabet, trie } => {
                    let mut cursor = trie.cursor();
                    walk(letters, |letter| {
                        cursor.step(place_in(alphabet, letter).filter(|_| !cursor.is_empty())?);
                        Some(cursor.take_value().is_some())
                    })
                }
            }
        }
    }
};

fn load(name: &str) -> Option<&'static dyn WordList> {
    use icu_segmenter::provider::*;

    let name = DataMarkerAttributes::try_from_str(name).ok()?;
    let id = DataIdentifierBorrowed::for_marker_attributes(name);
    let found: DataResponse<SegmenterDictionaryExtendedV2> =
        Baked.load(DataRequest { id, ..Default::default() }).ok()?;
    Some(found.payload.get_static()?)
}

/// Follows `letters` through a trie. `step` says whether a word ends with the letter, or returns
/// `None` once no word can.
fn walk(letters: &[char], step: impl FnMut(char) -> Option<bool>) -> Lengths {
    let steps = letters.iter().copied().take(Lengths::BITS as usize).map_while(step);
    steps.enumerate().fold(0, |lengths, (at, is_word)| lengths | Lengths::from(is_word) << at)
}

#[allow(deprecated, reason = "the replacement is not in icu_collections 2.3")]
fn walk_wide_trie(trie: &ZeroSlice<u16>, letters: &[char]) -> Lengths {
    let mut cursor = char16trie::Char16TrieIterator::new(trie);
    walk(letters, |letter| match cursor.next(letter) {
        char16trie::TrieResult::NoMatch => None,
        result => Some(result != char16trie::TrieResult::NoValue),
    })
}

/// The number of characters that come before `letter` in an alphabet that has it.
#[allow(dead_code, reason = "icu_segmenter 2.3 has no alphabets")]
fn place_in(alphabet: &CodePointInversionList<'_>, letter: char) -> Option<u8> {
    let (letter, mut place) = (u32::from(letter), 0);
    for range in alphabet.iter_ranges() {
        if range.contains(&letter) {
            return u8::try_from(place + letter - range.start()).ok();
        }
        place += range.end() + 1 - range.start();
    }
    None
}
