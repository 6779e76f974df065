//! Widely installed fonts with a table that does more harm than good. HarfBuzz ignores the same
//! ones, and recognizes them by the lengths of three tables.

/// The lengths of `GDEF`, `GSUB` and `GPOS` in fonts that class letters or punctuation as marks,
/// which would lose their advances.
#[rustfmt::skip]
const WRONG_CLASSES: &[[u32; 3]] = &[
    // Cantarell 0.0.21
    [188, 248, 3852], [188, 264, 3426],
    // Courier New
    [588, 5078, 14238], [588, 5078, 14418], [816, 7868, 17052], [816, 7868, 17138],
    [894, 17154, 34472], [894, 17162, 33960],
    // Microsoft Himalaya
    [180, 13054, 7254], [192, 12638, 7254], [192, 12690, 7254],
    // Padauk 2.5 to 3.0
    [1004, 59092, 14836], [1046, 47030, 12600], [1046, 71788, 17112], [1046, 71790, 17862],
    [1058, 47032, 11818], [1058, 71794, 17514], [1058, 71796, 16770], [1330, 109904, 57938],
    [1330, 109904, 58972],
    // Tahoma
    [832, 7324, 47162], [844, 7302, 45474], [898, 12554, 46470], [910, 12566, 47732],
    [928, 23298, 59332], [940, 23310, 60732], [964, 23836, 60072], [976, 23832, 61456],
    [994, 24474, 60336], [1006, 24470, 61740], [1006, 24576, 61346], [1006, 24576, 61352],
    [1018, 24572, 62828], [1018, 24572, 62834],
    // The italics of Times New Roman
    [430, 2874, 39374], [430, 2874, 40662], [442, 2874, 39116], [442, 2874, 42038],
    [478, 3046, 41902], [490, 3046, 41638],
];

/// The lengths of `morx`, `GSUB` and `GDEF` in Al Maghribi, whose `GSUB` is the one that works.
const BROKEN_MORX: [u32; 3] = [19892, 2794, 340];

/// `table` gives a table's bytes.
pub(crate) fn has_wrong_classes<'a>(table: impl Fn(&[u8; 4]) -> &'a [u8]) -> bool {
    WRONG_CLASSES.contains(&[b"GDEF", b"GSUB", b"GPOS"].map(|tag| table(tag).len() as u32))
}

#[cfg_attr(not(feature = "aat"), expect(dead_code))]
pub(crate) fn has_broken_morx<'a>(table: impl Fn(&[u8; 4]) -> &'a [u8]) -> bool {
    BROKEN_MORX == [b"morx", b"GSUB", b"GDEF"].map(|tag| table(tag).len() as u32)
}
