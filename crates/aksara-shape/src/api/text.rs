//! The caller's text: its encoding, the part to shape, and how clusters are numbered.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::{Bound, RangeBounds};

use aksara_unicode::Script;

use super::code_units::{CodeUnits, Neighbours, with_characters};
use super::options::Options;

/// Text to shape. It converts from `&str`, from `&[u8]` (UTF-8, which need not be valid), from
/// `&[u16]` (UTF-16), and from `&[char]` or `&[u32]` (code points).
///
/// Clusters are indexes into that slice. Each invalid code unit, such as a lone surrogate, is
/// shaped as U+FFFD.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    units: CodeUnits<'a>,
    /// If `units` is a range of a longer text, that text and the range's start.
    whole: Option<(CodeUnits<'a>, usize)>,
    clusters: Option<&'a [u32]>,
}

macro_rules! conversions {
    ($($variant:ident: $($source:ty),*;)*) => {$($(
        impl<'a> From<&'a $source> for Text<'a> {
            #[inline]
            fn from(text: &'a $source) -> Self {
                Self { units: CodeUnits::$variant(text), whole: None, clusters: None }
            }
        }
    )*)*};
}

conversions! {
    Utf8: str, String, &str, Box<str>, Cow<'_, str>;
    Bytes: [u8], Vec<u8>;
    Utf16: [u16], Vec<u16>;
    Utf32: [u32], Vec<u32>;
    Chars: [char], Vec<char>;
}

impl<'a, Unit, const N: usize> From<&'a [Unit; N]> for Text<'a>
where
    Self: From<&'a [Unit]>,
{
    fn from(text: &'a [Unit; N]) -> Self {
        text.as_slice().into()
    }
}

impl<'a> Text<'a> {
    /// Shapes only a range of the text. The surrounding text is used as context, so cursive letters
    /// join across the range's ends. Clusters and feature ranges are still offsets in the whole
    /// text.
    ///
    /// An end that is past the text, or inside a character, moves back to the nearest boundary.
    #[must_use]
    pub fn with_range(self, range: impl RangeBounds<usize>) -> Self {
        let whole = self.whole.map_or(self.units(), |(whole, _)| whole);
        let end = whole.floor_boundary(match range.end_bound() {
            Bound::Included(&end) => end.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => usize::MAX,
        });
        let start = whole.floor_boundary(end.min(match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(&start) => start.saturating_add(1),
            Bound::Unbounded => 0,
        }));
        Self { units: whole.slice(start..end), whole: Some((whole, start)), ..self }
    }

    /// Uses your own cluster numbers, one for each code unit of the whole text. A character takes
    /// the number of its first code unit, or keeps its offset if the list is too short.
    ///
    /// Characters with the same number form one cluster, and merged clusters take the smallest
    /// number. Feature ranges refer to these numbers.
    #[must_use]
    pub fn with_clusters(self, clusters: &'a [u32]) -> Self {
        Self { clusters: Some(clusters), ..self }
    }

    /// Returns the script that shaping would guess: that of the first character that has one, or
    /// else `Script::UNKNOWN`.
    #[inline]
    pub fn script(self) -> Script {
        self.units().script()
    }

    /// The part to shape.
    #[inline]
    pub(crate) fn units(&self) -> CodeUnits<'a> {
        self.units
    }

    /// Whether each cluster is its character's offset in `units`.
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        self.whole.is_none() && self.clusters.is_none()
    }

    #[inline]
    fn start(&self) -> usize {
        self.whole.map_or(0, |(_, start)| start)
    }

    /// The offset of the end of `units` in the whole, if a cluster can hold it.
    #[inline]
    pub(crate) fn end(&self) -> Option<u32> {
        (self.start() + self.units().unit_count()).try_into().ok()
    }

    /// Gives the cluster of the character at an offset in `units`.
    #[inline]
    pub(crate) fn numbering(&self) -> impl Fn(u32) -> u32 {
        let (start, clusters) = (self.start() as u32, self.clusters.unwrap_or_default());
        move |offset| clusters.get((start + offset) as usize).copied().unwrap_or(start + offset)
    }

    /// If the clusters are strictly ascending, returns one past the last.
    #[inline(never)]
    pub(crate) fn end_of_ascending_clusters(&self) -> Option<u32> {
        let Some(clusters) = self.clusters else { return self.end() };
        let listed = clusters.get(self.start()..self.end()? as usize).unwrap_or_default();
        if let (CodeUnits::Utf32(_) | CodeUnits::Chars(_), [_, rest @ ..]) = (self.units(), listed)
        {
            let ascend = listed.iter().zip(rest).fold(true, |all, (own, next)| all & (own < next));
            return listed.last()?.checked_add(1).filter(|_| ascend);
        }
        let cluster = self.numbering();
        let after = |least, (offset, _)| {
            Some(cluster(offset as u32)).filter(|&own| own >= least)?.checked_add(1)
        };
        with_characters!(self.units(), |text| text.into_iter().try_fold(0, after))
    }

    /// Returns the characters before and after `units`. A side with none uses the options' context.
    pub(crate) fn neighbours(&self, options: &Options) -> [Neighbours; 2] {
        let Some((whole, start)) = self.whole else { return [options.before, options.after] };
        let (end, length) = (start + self.units().unit_count(), whole.unit_count());
        [
            if start == 0 { options.before } else { Neighbours::before(whole.slice(0..start)) },
            if end == length { options.after } else { Neighbours::after(whole.slice(end..length)) },
        ]
    }
}
