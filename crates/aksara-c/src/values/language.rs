//! Languages. C compares them by address, so each is interned and never freed.

use std::collections::BTreeMap;
use std::ffi::{CStr, CString};
use std::ptr;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::{LazyLock, PoisonError, RwLock};

use aksara::unicode::language_tags;
use arrayvec::ArrayVec;

use crate::boundary::{Bool, Chars};

/// A longer tag is cut short.
const LONGEST_TAG: usize = 255;

#[derive(Clone, Copy, Default)]
#[repr(transparent)]
pub struct Language(Option<&'static Entry>);

struct Entry {
    tag: CString,
    parsed: Option<aksara::Language>,
    system_tags: Box<[aksara::Tag]>,
}

static ENTRIES: RwLock<BTreeMap<&[u8], &Entry>> = RwLock::new(BTreeMap::new());

/// The latest entry for each pair of first letters. MuPDF and Pango name the language of each run.
static RECENT: [AtomicPtr<Entry>; 64] = [const { AtomicPtr::new(ptr::null_mut()) }; 64];

/// A byte as it is in an entry's tag, unless it ends the tag.
#[inline]
fn canonical(&byte: &u8) -> Option<u8> {
    match byte {
        b'a'..=b'z' | b'0'..=b'9' => Some(byte),
        b'A'..=b'Z' => Some(byte.to_ascii_lowercase()),
        b'-' | b'_' => Some(b'-'),
        _ => None,
    }
}

impl Language {
    pub const INVALID: Self = Self(None);

    #[inline]
    pub fn new(text: &[u8]) -> Self {
        let letters = match *text {
            [] => return Self::INVALID,
            [first] => usize::from(first),
            [first, second, ..] => usize::from(first) * 7 + usize::from(second),
        };
        let recent = &RECENT[letters % RECENT.len()];
        // SAFETY: it is null or an entry, which is never freed.
        let known = unsafe { recent.load(Acquire).as_ref() }.filter(|entry| {
            let tag = entry.tag.as_bytes();
            tag.len() == text.len()
                && tag.iter().zip(text).all(|(&own, byte)| canonical(byte) == Some(own))
        });
        Self(known.or_else(|| {
            Self::find(text).inspect(|&own| recent.store(ptr::from_ref(own).cast_mut(), Release))
        }))
    }

    #[inline(never)]
    fn find(text: &[u8]) -> Option<&'static Entry> {
        let tag: ArrayVec<u8, LONGEST_TAG> =
            text.iter().map_while(canonical).take(LONGEST_TAG).collect();
        let known = ENTRIES.read().unwrap_or_else(PoisonError::into_inner).get(&*tag).copied();
        known.or_else(|| Self::enter(&tag))
    }

    #[cold]
    fn enter(tag: &[u8]) -> Option<&'static Entry> {
        let mut entries = ENTRIES.write().unwrap_or_else(PoisonError::into_inner);
        if !entries.contains_key(tag) {
            // The locale of most programs names no language, and plans are found fastest with none.
            let text = str::from_utf8(tag).ok()?;
            // A tag that starts with no letter names no language, but may still have a variant.
            let parsed = text.parse().or_else(|_| format!("und{text}").parse());
            let parsed = parsed.ok().filter(|_| !matches!(text, "c" | ""));
            let system_tags = Option::iter(&parsed).flat_map(language_tags).collect();
            let entry = Entry { tag: CString::new(tag).ok()?, parsed, system_tags };
            let entry = &*Box::leak(Box::new(entry));
            entries.insert(entry.tag.as_bytes(), entry);
        }
        entries.get(tag).copied()
    }

    /// That of the locale when this is first called.
    #[inline]
    pub fn of_locale() -> Self {
        static DEFAULT: LazyLock<Language> = LazyLock::new(|| {
            // SAFETY: with null, it only reads the locale's name.
            let name = unsafe { libc::setlocale(libc::LC_CTYPE, ptr::null()) };
            Language::new(if name.is_null() {
                b"C"
            } else {
                // SAFETY: the name is a C string, and is copied at once.
                unsafe { CStr::from_ptr(name) }.to_bytes()
            })
        });
        *DEFAULT
    }

    #[inline]
    pub fn to_aksara(self) -> Option<&'static aksara::Language> {
        self.0?.parsed.as_ref()
    }

    /// The tags of OpenType's language systems for it, the most preferred first.
    pub fn system_tags(self) -> &'static [aksara::Tag] {
        self.0.map_or(&[], |entry| &entry.system_tags)
    }

    /// Whether `specific` is this language, or this with more subtags.
    pub fn covers(self, specific: Self) -> bool {
        let (Some(general), Some(own)) = (self.0, specific.0) else { return self == specific };
        matches!(own.tag.as_bytes().strip_prefix(general.tag.as_bytes()), Some([] | [b'-', ..]))
    }

    #[inline]
    pub fn address(self) -> usize {
        self.0.map_or(0, |entry| ptr::from_ref(entry).addr())
    }
}

impl PartialEq for Language {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

export!(
    /// Returns the language for a BCP 47 tag. Equal tags give equal pointers, which stay valid for
    /// the life of the process.
    fn aks_language_from_string(text: Chars, length: i32) -> Language {
        // SAFETY: the caller gives the length.
        Language::new(unsafe { text.name(length) })
    }

    /// A language's tag in lower case, or null for the invalid language.
    fn aks_language_to_string(language: Language) -> Chars<'static> {
        language.0.map_or(Chars::NULL, |entry| Chars::new(&entry.tag))
    }

    /// The language of the locale, as it was at the first call.
    fn aks_language_get_default() -> Language {
        Language::of_locale()
    }

    /// Whether `specific` equals `language`, or extends it with more subtags.
    fn aks_language_matches(language: Language, specific: Language) -> Bool {
        language.covers(specific).into()
    }
);
