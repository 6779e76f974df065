//! A buffer's characters or glyphs.

use std::borrow::Cow;
use std::iter::zip;
use std::ops::Range;

use aksara::interop::GlyphRecord;

use crate::values::{Codepoint, Position};

pub type Mask = u32;

structures!(
    /// A character before shaping, and a glyph after. The mask holds the glyph's flags.
    pub struct GlyphInfo {
        pub codepoint: Codepoint,
        pub mask: Mask,
        pub cluster: u32,
        var1: VarInt,
        var2: VarInt,
    }

    /// A glyph's advance and offset.
    pub struct GlyphPosition {
        pub x_advance: Position,
        pub y_advance: Position,
        pub x_offset: Position,
        pub y_offset: Position,
        var: VarInt,
    }
);

/// Room that is the shaper's own. In C it is a union.
type VarInt = u32;

enumeration! {
    /// Flags that describe the start of a glyph's cluster.
    GlyphFlags, "GLYPH_FLAG" { UNSAFE_TO_BREAK = 1, UNSAFE_TO_CONCAT = 2, SAFE_TO_INSERT_TATWEEL = 4, DEFINED = 7 }
}

impl GlyphInfo {
    #[inline]
    pub fn new(codepoint: Codepoint, cluster: u32) -> Self {
        Self { codepoint, cluster, ..Self::default() }
    }

    #[inline]
    pub fn flags(&self) -> GlyphFlags {
        GlyphFlags(self.mask & GlyphFlags::DEFINED.0)
    }

    pub fn record(&self, position: GlyphPosition) -> GlyphRecord {
        let GlyphPosition { x_advance, y_advance, x_offset, y_offset, .. } = position;
        let (offset, advance) = ([x_offset, y_offset], [x_advance, y_advance]);
        GlyphRecord::new(self.codepoint.into(), self.cluster, offset, advance)
            .with_flags(self.flags().0)
    }
}

impl GlyphPosition {
    #[inline]
    pub fn new([x_advance, y_advance]: [Position; 2], [x_offset, y_offset]: [Position; 2]) -> Self {
        Self { x_advance, y_advance, x_offset, y_offset, var: 0 }
    }
}

/// The most items that a buffer holds.
const LONGEST: usize = (1 << 30) - 1;

/// How the items are held. Most callers add one text and shape it without a look, so it is kept as
/// it came until the records are wanted.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Form {
    #[default]
    Records,
    Utf8,
    Codes,
}

/// A text whose clusters are its offsets from some first one.
pub enum Plain<'a> {
    Utf8(&'a str),
    Codes(&'a [Codepoint]),
}

#[derive(Default)]
pub struct Contents {
    form: Form,
    first_cluster: u32,
    utf8: String,
    codes: Vec<Codepoint>,
    infos: Vec<GlyphInfo>,
    /// It may be of another length than `infos`, until it is asked for.
    positions: Vec<GlyphPosition>,
    pub has_positions: bool,
    pub is_out_of_memory: bool,
}

impl Contents {
    #[inline]
    pub fn clear(&mut self) {
        self.infos.clear();
        self.positions.clear();
        (self.form, self.has_positions, self.is_out_of_memory) = (Form::Records, false, false);
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.form == Form::Records && self.infos.is_empty()
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self.form {
            Form::Records => self.infos.len(),
            Form::Utf8 => self.utf8.chars().count(),
            Form::Codes => self.codes.len(),
        }
    }

    /// The text and its first cluster, while it is as it came.
    #[inline]
    pub fn plain(&self) -> Option<(Plain<'_>, u32)> {
        match self.form {
            Form::Records => None,
            Form::Utf8 => Some((Plain::Utf8(&self.utf8), self.first_cluster)),
            Form::Codes => Some((Plain::Codes(&self.codes), self.first_cluster)),
        }
    }

    /// Fills an empty buffer with a text that is not empty.
    #[inline]
    pub fn hold_utf8(&mut self, text: &str, first_cluster: u32) {
        self.utf8.clear();
        let has_room = text.len() <= LONGEST && self.utf8.try_reserve(text.len()).is_ok();
        if self.note(has_room) {
            self.utf8.push_str(text);
            (self.form, self.first_cluster) = (Form::Utf8, first_cluster);
        }
    }

    /// Fills an empty buffer with code points, of which there must be some.
    #[inline]
    pub fn hold_codes(
        &mut self,
        codes: impl ExactSizeIterator<Item = Codepoint>,
        first_cluster: u32,
    ) {
        self.codes.clear();
        let has_room = codes.len() <= LONGEST && self.codes.try_reserve(codes.len()).is_ok();
        if self.note(has_room) {
            self.codes.extend(codes);
            (self.form, self.first_cluster) = (Form::Codes, first_cluster);
        }
    }

    /// Reserves memory for this many records in total, and for their positions.
    #[inline]
    pub fn reserve(&mut self, count: usize) -> bool {
        let has_room = count <= LONGEST
            && self.infos.try_reserve(count.saturating_sub(self.infos.len())).is_ok()
            && self.positions.try_reserve(count.saturating_sub(self.positions.len())).is_ok();
        self.note(has_room)
    }

    /// After a failed allocation, a buffer accepts nothing more until it is cleared.
    #[inline]
    fn note(&mut self, has_room: bool) -> bool {
        self.is_out_of_memory |= !has_room;
        !self.is_out_of_memory
    }

    #[inline]
    pub fn push(&mut self, info: GlyphInfo) {
        let count = self.infos_mut().len();
        if self.reserve(count + 1) {
            self.infos.push(info);
        }
    }

    pub fn infos(&self) -> Cow<'_, [GlyphInfo]> {
        if self.form == Form::Records {
            return Cow::Borrowed(&self.infos);
        }
        self.part(0..LONGEST).collect()
    }

    #[inline]
    pub fn infos_mut(&mut self) -> &mut Vec<GlyphInfo> {
        if self.form != Form::Records {
            self.unpack();
        }
        &mut self.infos
    }

    #[inline(never)]
    fn unpack(&mut self) {
        let mut infos = std::mem::take(&mut self.infos);
        // For a short text, counting its characters would cost more than the spare capacity.
        let is_word = self.form == Form::Utf8 && self.utf8.len() < 64;
        let most = if is_word { self.utf8.len() } else { self.len() };
        let record = |offset: usize, code| {
            GlyphInfo::new(code, self.first_cluster.wrapping_add(offset as u32))
        };
        if infos.try_reserve(most).is_err() {
            self.is_out_of_memory = true;
        } else if self.form == Form::Utf8 {
            infos.extend(self.utf8.char_indices().map(|(offset, own)| record(offset, own.into())));
        } else {
            infos.extend(self.codes.iter().enumerate().map(|(offset, &code)| record(offset, code)));
        }
        (self.infos, self.form) = (infos, Form::Records);
    }

    /// The records of those items of a range that there are, in whatever form they are held.
    pub fn part(&self, range: Range<usize>) -> impl Iterator<Item = GlyphInfo> {
        let (infos, utf8, codes): (&[_], _, &[_]) = match self.form {
            Form::Records => (&self.infos, "", &[]),
            Form::Utf8 => (&[], &*self.utf8, &[]),
            Form::Codes => (&[], "", &self.codes),
        };
        let characters = utf8.char_indices().map(|(offset, own)| (offset, own.into()));
        let plain = characters.chain(codes.iter().copied().enumerate()).map(|(offset, code)| {
            GlyphInfo::new(code, self.first_cluster.wrapping_add(offset as u32))
        });
        infos.iter().copied().chain(plain).skip(range.start).take(range.len())
    }

    /// An item's position, which is zero if it has none.
    pub fn position(&self, index: usize) -> GlyphPosition {
        self.positions.get(index).copied().unwrap_or_default()
    }

    /// The records and a position for each, which the buffer has from then on.
    #[inline]
    pub fn columns(&mut self) -> (&mut Vec<GlyphInfo>, &mut Vec<GlyphPosition>) {
        if self.form != Form::Records || self.positions.len() != self.infos.len() {
            self.add_positions();
        }
        self.has_positions = true;
        (&mut self.infos, &mut self.positions)
    }

    #[inline(never)]
    fn add_positions(&mut self) {
        let count = self.infos_mut().len();
        self.positions.resize(count, GlyphPosition::default());
    }

    /// Cuts the items short, or adds zeros.
    pub fn resize(&mut self, count: usize) -> bool {
        let has_room = count <= self.infos_mut().len() || self.reserve(count);
        if has_room {
            self.infos.resize(count, GlyphInfo::default());
            self.positions.truncate(count);
        }
        has_room
    }

    /// Adds a range of the items of `source`, or with `None` of its own.
    pub fn append(&mut self, source: Option<&Self>, range: Range<usize>) -> bool {
        let count = self.infos_mut().len();
        if !self.resize(count + range.len()) {
            return false;
        }
        let Some(source) = source else {
            self.infos.copy_within(range.clone(), count);
            if self.has_positions {
                self.columns().1.copy_within(range, count);
            }
            return true;
        };
        zip(&mut self.infos[count..], source.part(range.clone()))
            .for_each(|(place, info)| *place = info);
        if source.has_positions {
            zip(&mut self.columns().1[count..], range)
                .for_each(|(place, index)| *place = source.position(index));
        }
        true
    }

    /// Replaces the items with aksara's glyphs, whose clusters count from `first_cluster`.
    #[inline(always)]
    pub fn set_glyphs(&mut self, glyphs: &[aksara::Glyph], first_cluster: u32) {
        self.clear();
        self.has_positions = true;
        self.infos.reserve(glyphs.len());
        self.positions.reserve(glyphs.len());
        let infos = &mut self.infos.spare_capacity_mut()[..glyphs.len()];
        let positions = &mut self.positions.spare_capacity_mut()[..glyphs.len()];
        for ((glyph, info), position) in glyphs.iter().zip(infos).zip(positions) {
            info.write(GlyphInfo {
                mask: Mask::from(glyph.is_unsafe_to_break())
                    | Mask::from(glyph.is_unsafe_to_concat()) << 1
                    | Mask::from(glyph.is_safe_to_insert_tatweel()) << 2,
                ..GlyphInfo::new(glyph.id().into(), glyph.cluster().wrapping_add(first_cluster))
            });
            position.write(GlyphPosition::new(
                [glyph.x_advance(), glyph.y_advance()],
                [glyph.x_offset(), glyph.y_offset()],
            ));
        }
        // SAFETY: that many of each have just been written.
        unsafe {
            self.infos.set_len(glyphs.len());
            self.positions.set_len(glyphs.len());
        }
    }
}
