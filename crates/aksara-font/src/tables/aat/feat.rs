//! `feat`: the features that a font offers.
//!
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6feat.html>

use crate::parse::{LazyArray, Stream, record};

record! {
    /// One choice within one type of feature, as numbered in Apple's font feature registry.
    #[derive(PartialEq, Eq)]
    pub struct Setting {
        pub feature: u16,
        pub selector: u16,
    }
}

record! {
    pub struct FeatureName {
        pub feature: u16,
        setting_count: u16,
        settings: u32,
        flags: u16,
        pub name: u16,
    }
}

record! {
    pub struct SettingName {
        pub selector: u16,
        pub name: u16,
    }
}

impl FeatureName {
    /// Whether one setting rules out the others. If not, selectors come in pairs: an even one for
    /// on, and the next for off.
    pub fn is_exclusive(&self) -> bool {
        self.flags & 0x8000 != 0
    }

    /// The place of the default among exclusive settings.
    pub fn default_index(&self) -> Option<u8> {
        self.is_exclusive().then_some(if self.flags & 0x4000 != 0 { self.flags as u8 } else { 0 })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Feat<'a> {
    bytes: &'a [u8],
    pub names: LazyArray<'a, FeatureName>,
}

impl<'a> Feat<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        stream.read::<u16>().filter(|&major_version| major_version == 1)?;
        stream.skip(2)?;
        let count: u16 = stream.read()?;
        stream.skip(6)?;
        Some(Self { bytes, names: stream.array(count.into())? })
    }

    pub fn settings(&self, name: &FeatureName) -> LazyArray<'a, SettingName> {
        let list = Stream::at(self.bytes, name.settings as usize);
        list.and_then(|mut list| list.array(name.setting_count.into())).unwrap_or_default()
    }

    /// A type of feature, if the font has any settings for it.
    pub fn get(&self, feature: u16) -> Option<FeatureName> {
        let (_, name) = self.names.search(|name| name.feature.cmp(&feature))?;
        (name.setting_count != 0).then_some(name)
    }
}
