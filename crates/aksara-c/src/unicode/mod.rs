//! Unicode's properties: ours, or those that a caller's functions give.

mod older;
mod properties;

use std::sync::LazyLock;

use aksara::unicode;
use aksara::unicode::{GeneralCategory, UnicodeData};

use self::older::{UnicodeDecomposeCompatibilityFunc, UnicodeEastasianWidthFunc};
use self::properties::{UnicodeCombiningClass, UnicodeGeneralCategory};

use crate::boundary::{Bool, Callback, CallbackTable, Kind, Opaque, Out, Owned, Ref};
use crate::values::{Codepoint, Script};

callbacks!(
    /// Gives a character's combining class.
    fn UnicodeCombiningClassFunc(
        funcs: Ref<UnicodeFuncs>,
        unicode: Codepoint,
        user_data: Opaque,
    ) -> UnicodeCombiningClass;
    /// Gives a character's general category.
    fn UnicodeGeneralCategoryFunc(
        funcs: Ref<UnicodeFuncs>,
        unicode: Codepoint,
        user_data: Opaque,
    ) -> UnicodeGeneralCategory;
    /// Gives a character's mirror image, or else the character.
    fn UnicodeMirroringFunc(
        funcs: Ref<UnicodeFuncs>,
        unicode: Codepoint,
        user_data: Opaque,
    ) -> Codepoint;
    /// Gives a character's script.
    fn UnicodeScriptFunc(funcs: Ref<UnicodeFuncs>, unicode: Codepoint, user_data: Opaque)
    -> Script;
    /// Composes two characters, and returns whether they do compose.
    fn UnicodeComposeFunc(
        funcs: Ref<UnicodeFuncs>,
        a: Codepoint,
        b: Codepoint,
        ab: Out<Codepoint>,
        user_data: Opaque,
    ) -> Bool;
    /// Decomposes a character by one step, and returns whether it does decompose. `b` may be 0.
    fn UnicodeDecomposeFunc(
        funcs: Ref<UnicodeFuncs>,
        ab: Codepoint,
        a: Out<Codepoint>,
        b: Out<Codepoint>,
        user_data: Opaque,
    ) -> Bool;
);

/// The empty functions know nothing of any character.
#[derive(Default)]
pub struct UnicodeFuncs {
    combining_class: Callback<UnicodeCombiningClassFunc>,
    width: Callback<UnicodeEastasianWidthFunc>,
    general_category: Callback<UnicodeGeneralCategoryFunc>,
    mirroring: Callback<UnicodeMirroringFunc>,
    script: Callback<UnicodeScriptFunc>,
    compose: Callback<UnicodeComposeFunc>,
    decompose: Callback<UnicodeDecomposeFunc>,
    decompose_compatibility: Callback<UnicodeDecomposeCompatibilityFunc>,
    parent: Option<Owned<UnicodeFuncs>>,
    /// Whether what no callback answers is answered from our tables.
    has_tables: bool,
}

object! {
    /// The functions that give Unicode's properties.
    UnicodeFuncs: aks_unicode_funcs_get_empty, aks_unicode_funcs_reference, aks_unicode_funcs_destroy,
    aks_unicode_funcs_set_user_data, aks_unicode_funcs_get_user_data;
    aks_unicode_funcs_make_immutable, aks_unicode_funcs_is_immutable
}

impl UnicodeFuncs {
    pub fn built_in() -> Ref<'static, Self> {
        static BUILT_IN: LazyLock<Owned<UnicodeFuncs>> = LazyLock::new(|| {
            let funcs = Owned::new(UnicodeFuncs { has_tables: true, ..UnicodeFuncs::default() });
            funcs.borrow().freeze();
            funcs
        });
        BUILT_IN.borrow()
    }

    /// The nearest callback of a kind, among these functions and their ancestors.
    #[inline]
    fn find<Func: Copy>(
        &self,
        kind: impl Fn(&Self) -> &Callback<Option<Func>>,
    ) -> Option<(Func, Opaque)> {
        std::iter::successors(Some(self), |funcs| funcs.parent.as_deref())
            .find_map(|funcs| kind(funcs).get())
    }

    /// The character to look up in our tables, if there are any.
    #[inline]
    fn known(&self, code: Codepoint) -> Option<char> {
        char::from_u32(code).filter(|_| self.has_tables)
    }
}

impl Ref<'_, UnicodeFuncs> {
    #[inline]
    pub fn script(self, code: Codepoint) -> Script {
        match self.find(|funcs| &funcs.script) {
            Some((func, data)) => func(self, code, data),
            None => {
                self.known(code).map_or(Script::UNKNOWN, |own| Script::new(aksara::Script::of(own)))
            }
        }
    }

    fn class(self, code: Codepoint) -> UnicodeCombiningClass {
        match self.find(|funcs| &funcs.combining_class) {
            Some((func, data)) => func(self, code, data),
            None => {
                UnicodeCombiningClass(self.known(code).map_or(0, unicode::combining_class).into())
            }
        }
    }

    #[inline]
    fn category(self, code: Codepoint) -> UnicodeGeneralCategory {
        match (self.find(|funcs| &funcs.general_category), char::from_u32(code)) {
            (Some((func, data)), _) => func(self, code, data),
            _ if !self.has_tables => UnicodeGeneralCategory::OTHER_LETTER,
            (_, Some(character)) => unicode::general_category(character).into(),
            _ if code <= char::MAX.into() => UnicodeGeneralCategory::SURROGATE,
            _ => UnicodeGeneralCategory::UNASSIGNED,
        }
    }

    pub fn mirror_image(self, code: Codepoint) -> Codepoint {
        match self.find(|funcs| &funcs.mirroring) {
            Some((func, data)) => func(self, code, data),
            None => self.known(code).and_then(unicode::mirror).map_or(code, u32::from),
        }
    }

    fn composite(self, first: Codepoint, second: Codepoint) -> Option<Codepoint> {
        let mut whole = 0;
        match self.find(|funcs| &funcs.compose) {
            _ if first == 0 || second == 0 => None,
            Some((func, data)) => {
                func(self, first, second, (&mut whole).into(), data).is_true().then_some(whole)
            }
            None => unicode::compose(self.known(first)?, self.known(second)?).map(u32::from),
        }
    }

    fn pieces(self, whole: Codepoint) -> Option<[Codepoint; 2]> {
        let Some((func, data)) = self.find(|funcs| &funcs.decompose) else {
            let (first, second) = unicode::decompose(self.known(whole)?)?;
            return Some([first.into(), second.map_or(0, u32::from)]);
        };
        let (mut first, mut second) = (whole, 0);
        func(self, whole, (&mut first).into(), (&mut second).into(), data)
            .is_true()
            .then_some([first, second])
    }
}

impl UnicodeData for Ref<'_, UnicodeFuncs> {
    fn general_category(&self, character: char) -> GeneralCategory {
        self.category(character.into()).into()
    }

    fn combining_class(&self, character: char) -> u8 {
        self.class(character.into()).0 as u8
    }

    fn mirror(&self, character: char) -> Option<char> {
        char::from_u32(self.mirror_image(character.into())).filter(|&image| image != character)
    }

    fn compose(&self, first: char, second: char) -> Option<char> {
        char::from_u32(self.composite(first.into(), second.into())?)
    }

    fn decompose(&self, character: char) -> Option<(char, Option<char>)> {
        let [first, second] = self.pieces(character.into())?.map(char::from_u32);
        Some((first?, second.filter(|&second| second != '\0')))
    }
}

impl CallbackTable for UnicodeFuncs {}

setters! {
    UnicodeFuncs, " Sets a callback. Null leaves the question to the parent.";
    aks_unicode_funcs_set_combining_class_func(combining_class: UnicodeCombiningClassFunc);
    aks_unicode_funcs_set_general_category_func(general_category: UnicodeGeneralCategoryFunc);
    aks_unicode_funcs_set_mirroring_func(mirroring: UnicodeMirroringFunc);
    aks_unicode_funcs_set_script_func(script: UnicodeScriptFunc);
    aks_unicode_funcs_set_compose_func(compose: UnicodeComposeFunc);
    aks_unicode_funcs_set_decompose_func(decompose: UnicodeDecomposeFunc);
    aks_unicode_funcs_set_eastasian_width_func(width: UnicodeEastasianWidthFunc);
    aks_unicode_funcs_set_decompose_compatibility_func(decompose_compatibility: UnicodeDecomposeCompatibilityFunc);
}

export!(
    /// The built-in functions, of Unicode 18. The caller does not own it.
    fn aks_unicode_funcs_get_default() -> Ref<'static, UnicodeFuncs> {
        UnicodeFuncs::built_in()
    }

    /// Functions that answer as `parent` does until they are set. The parent becomes immutable.
    fn aks_unicode_funcs_create(parent: Ref<UnicodeFuncs>) -> Owned<UnicodeFuncs> {
        parent.freeze();
        Owned::new(UnicodeFuncs {
            has_tables: parent.has_tables,
            parent: Some(parent.share()),
            ..UnicodeFuncs::default()
        })
    }

    /// The parent, or the empty functions. The caller does not own it.
    fn aks_unicode_funcs_get_parent(funcs: Ref<UnicodeFuncs>) -> Ref<UnicodeFuncs> {
        funcs.get().parent.as_ref().map_or(Kind::empty(), Owned::borrow)
    }

    /// A character's canonical combining class.
    fn aks_unicode_combining_class(
        funcs: Ref<UnicodeFuncs>,
        unicode: Codepoint,
    ) -> UnicodeCombiningClass {
        funcs.class(unicode)
    }

    /// A character's general category.
    fn aks_unicode_general_category(
        funcs: Ref<UnicodeFuncs>,
        unicode: Codepoint,
    ) -> UnicodeGeneralCategory {
        funcs.category(unicode)
    }

    /// A character's mirror image, or else the character.
    fn aks_unicode_mirroring(funcs: Ref<UnicodeFuncs>, unicode: Codepoint) -> Codepoint {
        funcs.mirror_image(unicode)
    }

    /// A character's script.
    fn aks_unicode_script(funcs: Ref<UnicodeFuncs>, unicode: Codepoint) -> Script {
        funcs.script(unicode)
    }

    /// Composes two characters, and returns whether they do compose.
    fn aks_unicode_compose(
        funcs: Ref<UnicodeFuncs>,
        a: Codepoint,
        b: Codepoint,
        ab: Out<Codepoint>,
    ) -> Bool {
        let whole = funcs.composite(a, b);
        ab.set(whole.unwrap_or(0));
        whole.is_some().into()
    }

    /// Decomposes a character by one step, and returns whether it does decompose. `b` may be 0.
    fn aks_unicode_decompose(
        funcs: Ref<UnicodeFuncs>,
        ab: Codepoint,
        a: Out<Codepoint>,
        b: Out<Codepoint>,
    ) -> Bool {
        let pieces = funcs.pieces(ab);
        let [first, second] = pieces.unwrap_or([ab, 0]);
        a.set(first);
        b.set(second);
        pieces.is_some().into()
    }
);
