//! The four kinds of `morx` and `mort` subtable that have a state machine.
//!
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6morx.html>

use super::Generation;
use super::lookup::Lookup;
use super::state::{Entry, StateTable};
use crate::GlyphId;
use crate::glyph_id::GlyphIndex;
use crate::parse::{FromBytes, LazyArray, Stream, read_at};

/// Swaps the glyphs at the two ends of a marked range.
#[derive(Clone, Copy, Debug)]
pub struct Rearrangement<'a> {
    pub states: StateTable<'a>,
}

/// The glyphs at one end of a range, which move to its other end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MovingGlyphs {
    pub count: usize,
    pub reversed: bool,
}

impl<'a> Rearrangement<'a> {
    #[inline]
    pub(super) fn parse(bytes: &'a [u8], generation: Generation, glyph_count: u32) -> Option<Self> {
        Some(Self {
            states: StateTable::parse(&mut Stream::new(bytes), generation, 0, glyph_count)?,
        })
    }

    /// Whether the current glyph is the last of the range. [`Entry::marks`] tells of the first.
    #[inline]
    pub fn marks_last(entry: Entry) -> bool {
        entry.has(0x2000)
    }

    /// What moves from the start of the range and from its end, if anything does.
    #[inline]
    pub fn verb(entry: Entry) -> Option<[MovingGlyphs; 2]> {
        const NONE: MovingGlyphs = MovingGlyphs { count: 0, reversed: false };
        const ONE: MovingGlyphs = MovingGlyphs { count: 1, reversed: false };
        const TWO: MovingGlyphs = MovingGlyphs { count: 2, reversed: false };
        const FLIPPED: MovingGlyphs = MovingGlyphs { count: 2, reversed: true };
        const VERBS: [[MovingGlyphs; 2]; 15] = [
            [ONE, NONE],        // Ax => xA
            [NONE, ONE],        // xD => Dx
            [ONE, ONE],         // AxD => DxA
            [TWO, NONE],        // ABx => xAB
            [FLIPPED, NONE],    // ABx => xBA
            [NONE, TWO],        // xCD => CDx
            [NONE, FLIPPED],    // xCD => DCx
            [ONE, TWO],         // AxCD => CDxA
            [ONE, FLIPPED],     // AxCD => DCxA
            [TWO, ONE],         // ABxD => DxAB
            [FLIPPED, ONE],     // ABxD => DxBA
            [TWO, TWO],         // ABxCD => CDxAB
            [FLIPPED, TWO],     // ABxCD => CDxBA
            [TWO, FLIPPED],     // ABxCD => DCxAB
            [FLIPPED, FLIPPED], // ABxCD => DCxBA
        ];
        Some(VERBS[usize::from(entry.flags & 0xF).checked_sub(1)?])
    }
}

/// Replaces the current glyph and a marked one.
#[derive(Clone, Copy, Debug)]
pub struct Contextual<'a> {
    pub states: StateTable<'a>,
    tables: usize,
}

/// Names one of a contextual subtable's maps from glyph to glyph.
#[derive(Clone, Copy, Debug)]
pub struct Replacements(u16);

impl<'a> Contextual<'a> {
    #[inline]
    pub(super) fn parse(bytes: &'a [u8], generation: Generation, glyph_count: u32) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let states = StateTable::parse(&mut stream, generation, 2, glyph_count)?;
        Some(Self { states, tables: states.part(&mut stream)? })
    }

    #[inline]
    pub fn for_marked(&self, entry: Entry) -> Option<Replacements> {
        self.table(entry, 0)
    }

    #[inline]
    pub fn for_current(&self, entry: Entry) -> Option<Replacements> {
        self.table(entry, 1)
    }

    #[inline]
    fn table(&self, entry: Entry, argument: usize) -> Option<Replacements> {
        match self.states.generation {
            Generation::Classic => entry.nonzero_argument(argument).map(Replacements),
            Generation::Extended => entry.argument(argument).map(Replacements),
        }
    }

    pub fn replacement(&self, table: Replacements, glyph: GlyphId) -> Option<GlyphId> {
        let Self { states, tables } = self;
        let word = glyph.index().checked_add_signed(table.0.cast_signed().into());
        match states.generation {
            Generation::Classic => {
                let found =
                    GlyphId::from_bytes(states.item(*tables, 2, 0, word?.checked_mul(2)?)?);
                found.filter(|&glyph| glyph != GlyphId::NOTDEF)
            }
            Generation::Extended => {
                let tables = states.bytes.get(*tables..)?;
                let offset: u32 = read_at(tables, 4 * usize::from(table.0))?;
                let lookup = Lookup::new(tables.get(offset as usize..)?, states.glyph_count);
                lookup.get::<u16>(glyph).map(GlyphId::from)
            }
        }
    }
}

/// Joins the glyphs on a stack of components. Each adds a number to a sum that names the ligature.
#[derive(Clone, Copy, Debug)]
pub struct Ligatures<'a> {
    pub states: StateTable<'a>,
    actions: usize,
    components: usize,
    ligatures: usize,
}

/// What to do with one component from the top of the stack.
#[derive(Clone, Copy, Debug)]
pub struct LigatureAction(u32);

impl LigatureAction {
    #[inline]
    pub fn is_last(self) -> bool {
        self.0 & 0x8000_0000 != 0
    }

    /// Whether the components so far become a ligature.
    #[inline]
    pub fn stores(self) -> bool {
        self.0 & 0xC000_0000 != 0
    }

    #[inline]
    fn offset(self) -> i32 {
        (self.0 << 2).cast_signed() >> 2
    }
}

impl<'a> Ligatures<'a> {
    #[inline]
    pub(super) fn parse(bytes: &'a [u8], generation: Generation, glyph_count: u32) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let argument_count = usize::from(generation == Generation::Extended);
        let states = StateTable::parse(&mut stream, generation, argument_count, glyph_count)?;
        let mut part = || states.part(&mut stream);
        Some(Self { states, actions: part()?, components: part()?, ligatures: part()? })
    }

    #[inline]
    pub fn has_actions(&self, entry: Entry) -> bool {
        match self.states.generation {
            Generation::Classic => entry.packed_offset().is_some(),
            Generation::Extended => entry.has(0x2000),
        }
    }

    /// The actions of an entry that has some. They run on past the last.
    #[inline]
    pub fn actions(&self, entry: Entry) -> impl Iterator<Item = LigatureAction> + use<'a> {
        let index = entry.argument(0).unwrap_or(u16::MAX).into();
        let offset = entry.packed_offset().unwrap_or(0).into();
        let bytes = self.states.item(self.actions, 4, index, offset);
        LazyArray::new(bytes.unwrap_or_default()).iter().map(LigatureAction)
    }

    /// What a component adds to the sum.
    #[inline]
    pub fn component(&self, action: LigatureAction, glyph: GlyphId) -> Option<usize> {
        let word = glyph.index().checked_add_signed(action.offset() as isize)?;
        let bytes = self.states.item(self.components, 2, word, word.checked_mul(2)?)?;
        u16::from_bytes(bytes).map(usize::from)
    }

    /// The glyph that `sum` names. It is left as an index, which further components add to.
    #[inline]
    pub fn ligature(&self, sum: &mut usize) -> Option<GlyphId> {
        if self.states.generation == Generation::Classic {
            *sum = sum.checked_sub(self.ligatures)? / 2;
        }
        LazyArray::new(self.states.bytes.get(self.ligatures..)?).get(*sum)
    }
}

/// Adds glyphs beside the current glyph and a marked one.
#[derive(Clone, Copy, Debug)]
pub struct Insertions<'a> {
    pub states: StateTable<'a>,
    glyphs: usize,
}

/// One list of glyphs to add.
#[derive(Clone, Copy, Debug)]
pub struct Insertion {
    first: u16,
    count: u16,
    /// Whether they go before the glyph, not after it.
    pub before: bool,
}

impl<'a> Insertions<'a> {
    #[inline]
    pub(super) fn parse(bytes: &'a [u8], generation: Generation, glyph_count: u32) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let states = StateTable::parse(&mut stream, generation, 2, glyph_count)?;
        Some(Self { states, glyphs: states.part(&mut stream)? })
    }

    /// Whether the entry has both a list and a count, if not for the same glyph.
    #[inline]
    pub fn inserts(entry: Entry) -> bool {
        entry.has(0x3FF) && entry.argument(0).or(entry.argument(1)).is_some()
    }

    #[inline]
    pub fn at_current(entry: Entry) -> Option<Insertion> {
        let count = entry.flags >> 5 & 0x1F;
        Some(Insertion { first: entry.argument(0)?, count, before: entry.has(0x800) })
    }

    #[inline]
    pub fn at_marked(entry: Entry) -> Option<Insertion> {
        let count = entry.flags & 0x1F;
        Some(Insertion { first: entry.argument(1)?, count, before: entry.has(0x400) })
    }

    #[inline]
    pub fn glyphs(&self, insertion: Insertion) -> LazyArray<'a, GlyphId> {
        let stream = Stream::at(self.states.bytes, self.glyphs + 2 * usize::from(insertion.first));
        stream.and_then(|mut stream| stream.array(insertion.count.into())).unwrap_or_default()
    }
}
