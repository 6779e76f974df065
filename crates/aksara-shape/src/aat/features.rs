//! Turns the caller's OpenType features into the flags that switch a chain's subtables on.

// Types of feature, from Apple's font feature registry.

use aksara_font::Tag;
use aksara_font::internal::Face;
use aksara_font::internal::tables::aat::feat::{Feat, Setting};
use aksara_font::internal::tables::aat::ltag;
use aksara_font::internal::tables::aat::morx::Chain;
use smallvec::SmallVec;

use crate::api::{Feature, Language, Limits};
use crate::cache::sort_by_number;

const LIGATURES: u16 = 1;
const LETTER_CASE: u16 = 3;
const VERTICAL_SUBSTITUTION: u16 = 4;
const NUMBER_SPACING: u16 = 6;
const VERTICAL_POSITION: u16 = 10;
const FRACTIONS: u16 = 11;
const TYPOGRAPHIC_EXTRAS: u16 = 14;
const MATHEMATICAL_EXTRAS: u16 = 15;
const CHARACTER_ALTERNATIVES: u16 = 17;
const STYLE_OPTIONS: u16 = 19;
const CHARACTER_SHAPE: u16 = 20;
const NUMBER_CASE: u16 = 21;
const TEXT_SPACING: u16 = 22;
const TRANSLITERATION: u16 = 23;
const RUBY_KANA: u16 = 28;
const ITALIC_CJK_ROMAN: u16 = 32;
const CASE_SENSITIVE_LAYOUT: u16 = 33;
const ALTERNATE_KANA: u16 = 34;
const STYLISTIC_ALTERNATIVES: u16 = 35;
const CONTEXTUAL_ALTERNATIVES: u16 = 36;
const LOWER_CASE: u16 = 37;
const UPPER_CASE: u16 = 38;
const LANGUAGE_TAG: u16 = 39;
const HISTORICAL_FORMS: u16 = 40;

const SMALL_CAPS: Setting = Setting { feature: LOWER_CASE, selector: 1 };
/// How older fonts offer small capitals.
const OLD_SMALL_CAPS: Setting = Setting { feature: LETTER_CASE, selector: 3 };

/// Returns the AAT setting for an OpenType feature. If a type has no selector for "off", an unused
/// selector serves.
fn setting(tag: Tag, value: u32) -> Option<Setting> {
    let pair = |feature, on| (feature, on, on + 1);
    let (feature, on, off) = match &tag.to_bytes() {
        b"aalt" => (CHARACTER_ALTERNATIVES, u16::try_from(value).ok()?, 0),
        b"rlig" => pair(LIGATURES, 0),
        b"liga" => pair(LIGATURES, 2),
        b"dlig" => pair(LIGATURES, 4),
        b"clig" => pair(LIGATURES, 18),
        b"hlig" => pair(LIGATURES, 20),
        b"unic" => pair(LETTER_CASE, 14),
        b"vert" | b"vrt2" => pair(VERTICAL_SUBSTITUTION, 0),
        b"vrtr" => pair(VERTICAL_SUBSTITUTION, 2),
        b"tnum" => (NUMBER_SPACING, 0, 4),
        b"pnum" => (NUMBER_SPACING, 1, 4),
        b"sups" => (VERTICAL_POSITION, 1, 0),
        b"subs" => (VERTICAL_POSITION, 2, 0),
        b"ordn" => (VERTICAL_POSITION, 3, 0),
        b"sinf" => (VERTICAL_POSITION, 4, 0),
        b"afrc" => (FRACTIONS, 1, 0),
        b"frac" => (FRACTIONS, 2, 0),
        b"zero" => pair(TYPOGRAPHIC_EXTRAS, 4),
        b"mgrk" => pair(MATHEMATICAL_EXTRAS, 10),
        b"titl" => (STYLE_OPTIONS, 4, 0),
        b"trad" => (CHARACTER_SHAPE, 0, 16),
        b"smpl" => (CHARACTER_SHAPE, 1, 16),
        b"jp78" => (CHARACTER_SHAPE, 2, 16),
        b"jp83" => (CHARACTER_SHAPE, 3, 16),
        b"jp90" => (CHARACTER_SHAPE, 4, 16),
        b"expt" => (CHARACTER_SHAPE, 10, 16),
        b"jp04" => (CHARACTER_SHAPE, 11, 16),
        b"hojo" => (CHARACTER_SHAPE, 12, 16),
        b"nlck" => (CHARACTER_SHAPE, 13, 16),
        b"tnam" => (CHARACTER_SHAPE, 14, 16),
        b"onum" => (NUMBER_CASE, 0, 2),
        b"lnum" => (NUMBER_CASE, 1, 2),
        b"pwid" | b"pkna" => (TEXT_SPACING, 0, 7),
        b"fwid" => (TEXT_SPACING, 1, 7),
        b"hwid" => (TEXT_SPACING, 2, 7),
        b"twid" => (TEXT_SPACING, 3, 7),
        b"qwid" => (TEXT_SPACING, 4, 7),
        b"palt" | b"valt" | b"vpal" => (TEXT_SPACING, 5, 7),
        b"halt" | b"vhal" => (TEXT_SPACING, 6, 7),
        b"hngl" => (TRANSLITERATION, 1, 0),
        b"ruby" => pair(RUBY_KANA, 2),
        b"ital" => pair(ITALIC_CJK_ROMAN, 2),
        b"case" => pair(CASE_SENSITIVE_LAYOUT, 0),
        b"cpsp" => pair(CASE_SENSITIVE_LAYOUT, 2),
        b"hkna" => pair(ALTERNATE_KANA, 0),
        b"vkna" => pair(ALTERNATE_KANA, 2),
        &[b's', b's', tens @ b'0'..=b'9', units @ b'0'..=b'9'] => {
            let set = u16::from((tens - b'0') * 10 + (units - b'0'));
            (1..=20).contains(&set).then(|| pair(STYLISTIC_ALTERNATIVES, 2 * set))?
        }
        b"calt" => pair(CONTEXTUAL_ALTERNATIVES, 0),
        b"swsh" => pair(CONTEXTUAL_ALTERNATIVES, 2),
        b"cswh" => pair(CONTEXTUAL_ALTERNATIVES, 4),
        b"smcp" => (LOWER_CASE, 1, 0),
        b"pcap" => (LOWER_CASE, 2, 0),
        b"c2sc" => (UPPER_CASE, 1, 0),
        b"c2pc" => (UPPER_CASE, 2, 0),
        b"hist" => pair(HISTORICAL_FORMS, 0),
        _ => return None,
    };
    Some(Setting { feature, selector: if value == 0 { off } else { on } })
}

/// One of the caller's features, as the font offers it.
#[derive(Clone, Copy, Debug)]
pub(super) struct SettingRequest {
    setting: Setting,
    is_exclusive: bool,
    /// Its index in the caller's features, where each run finds its range.
    index: usize,
}

impl SettingRequest {
    /// The features that the font has settings for.
    pub fn all(face: &Face, features: &[Feature]) -> impl Iterator<Item = Self> {
        let feat = Feat::parse(face.table_data(b"feat"));
        features.iter().enumerate().filter_map(move |(index, feature)| {
            let (feat, tag) = (feat?, feature.tag());
            let setting = setting(tag, feature.value())?;
            let is_small_caps = setting.feature == LOWER_CASE && tag == Tag::new(b"smcp");
            let name = feat.get(setting.feature);
            let name = name.or_else(|| feat.get(LETTER_CASE).filter(|_| is_small_caps))?;
            let is_exclusive = name.is_exclusive() || setting.feature == CHARACTER_ALTERNATIVES;
            Some(Self { setting, is_exclusive, index })
        })
    }

    pub fn feature(self, features: &[Feature]) -> Feature {
        features[self.index]
    }

    fn contradicts(self, other: Setting) -> bool {
        self.setting.feature == other.feature
            && (self.is_exclusive || self.setting.selector / 2 == other.selector / 2)
    }
}

/// Whether the font has a setting for a feature.
pub(crate) fn offers(face: &Face, feature: Feature) -> bool {
    SettingRequest::all(face, &[feature]).next().is_some()
}

/// What decides the flags of a font's chains.
#[derive(Clone, Copy)]
pub(super) struct Settings<'a> {
    pub face: &'a Face,
    pub requests: &'a [SettingRequest],
    pub features: &'a [Feature],
    pub language: Option<&'a Language>,
}

/// The first cluster of each range of text, and a chain's flags in that range.
pub(super) type FlagRanges = SmallVec<[(u32, u32); 16]>;

impl Settings<'_> {
    /// A chain's flags at one cluster.
    pub fn flags(self, chain: &Chain, cluster: u32) -> u32 {
        // If two settings contradict each other, the first wins.
        let is_chosen = |setting: Setting| {
            let rivals = self.requests.iter().filter(|request| request.contradicts(setting));
            let mut rivals = rivals.filter(|r| r.feature(self.features).range().contains(&cluster));
            rivals.next().is_some_and(|request| request.setting == setting)
        };
        let thrown = chain.switches.iter().filter(|switch| match switch.setting {
            Setting { feature: LANGUAGE_TAG, selector } => self.is_in_language(selector),
            OLD_SMALL_CAPS => is_chosen(SMALL_CAPS),
            setting => is_chosen(setting),
        });
        thrown.fold(chain.default_flags, |flags, switch| flags & switch.keeps | switch.enables)
    }

    /// Computes a chain's flags for each range of the text.
    pub fn flag_ranges(self, chain: &Chain, ranges: &mut FlagRanges, limits: &mut Limits) {
        let bounds = self.requests.iter().map(|request| request.feature(self.features).range());
        let bounds = bounds.flat_map(|range| [range.start, range.end]);
        ranges.clear();
        ranges.extend(bounds.chain([0]).filter(|&bound| bound != u32::MAX).map(|bound| (bound, 0)));
        sort_by_number(ranges, |&(start, _)| start);
        ranges.dedup();
        for (start, flags) in ranges {
            if limits.spend(1 + chain.switches.len() * self.requests.len()) {
                *flags = self.flags(chain, *start);
            }
        }
    }

    /// Whether the text's language is the one that a selector refers to in `ltag`, or a variant of
    /// it.
    fn is_in_language(self, selector: u16) -> bool {
        let Some(index) = selector.checked_sub(1) else { return false };
        let tag = ltag::language(self.face.table_data(b"ltag"), index.into());
        tag.zip(self.language).is_some_and(|(tag, language)| {
            let mut subtags = language.as_str().as_bytes().split(|&byte| byte == b'-');
            tag.split(|byte| b"-_".contains(byte))
                .all(|wanted| subtags.next().is_some_and(|own| own.eq_ignore_ascii_case(wanted)))
        })
    }
}

/// Where in the text a subtable applies.
#[derive(Clone, Copy)]
pub(super) enum Enabled<'a> {
    Everywhere,
    /// Where the chain has any of `flags`.
    Where {
        ranges: &'a [(u32, u32)],
        flags: u32,
    },
}

impl Enabled<'_> {
    #[inline]
    pub fn is_everywhere(self) -> bool {
        matches!(self, Self::Everywhere)
    }

    #[inline]
    pub fn at(self, cluster: u32) -> bool {
        let Self::Where { ranges, flags } = self else { return true };
        let started = &ranges[..ranges.partition_point(|&(start, _)| start <= cluster)];
        started.last().is_some_and(|&(_, set)| set & flags != 0)
    }
}
