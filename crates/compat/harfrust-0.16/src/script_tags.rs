//! The constants of [`Script`], and the OpenType tags of scripts and languages.

use aksara::unicode::{language_tags, script_tags};
use smallvec::SmallVec;

use crate::common::Tag;
use crate::shared::{Language, Script, with_script_names};

macro_rules! constants {
    ($($name:ident)*) => {$(
        #[doc = concat!("[`aksara::Script::", stringify!($name), "`].")]
        pub const $name: Self = Self(aksara::Script::$name);
    )*};
}

impl Script {
    with_script_names!(constants);

    /// [`aksara::Script::CANADIAN_ABORIGINAL`].
    pub const CANADIAN_SYLLABICS: Self = Self(aksara::Script::CANADIAN_ABORIGINAL);

    /// The tags under which a font may have its rules.
    pub fn tags(self) -> ScriptTags {
        Self::tags_for_language(Some(self), None).0
    }

    /// The tags under which a font may have the rules of this script, and those of a language. The
    /// language's `x-hbsc` subtag overrides the script.
    pub fn tags_for_language(
        script: Option<Self>,
        language: Option<&Language>,
    ) -> (ScriptTags, LanguageTags) {
        let language = language.and_then(Language::to_aksara);
        let convert = |tag: aksara::Tag| Tag::new(&tag.to_bytes());
        let scripts =
            script_tags(script.unwrap_or(Self::UNKNOWN).0, language.as_ref()).map(convert);
        let scripts = scripts.filter(|&tag| script.is_some() || tag != Tag::new(b"zzzz"));
        (
            ScriptTags(scripts.collect()),
            LanguageTags(language.iter().flat_map(language_tags).map(convert).collect()),
        )
    }
}

/// The OpenType tags of a script.
#[derive(Clone, Debug)]
pub struct ScriptTags(SmallVec<[Tag; 4]>);

impl ScriptTags {
    /// The tags, the most preferred first.
    pub fn as_slice(&self) -> &[Tag] {
        &self.0
    }
}

/// The OpenType tags of a language.
#[derive(Clone, Debug)]
pub struct LanguageTags(SmallVec<[Tag; 4]>);

impl LanguageTags {
    /// The tags, the most preferred first.
    pub fn as_slice(&self) -> &[Tag] {
        &self.0
    }
}
