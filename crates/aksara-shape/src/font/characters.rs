//! A cache that gives everything that shaping needs about a character in one load.

use alloc::sync::Arc;
use core::fmt;
use core::sync::atomic::Ordering::Relaxed;

use aksara_font::GlyphId;
use aksara_unicode::internal::GeneralCategory;

use super::face::IndexedFace;
use crate::api::CharacterMap;
use crate::buffer::{CharFlags, CharInfo, GlyphClass, Slot};
use crate::cache::{Budget, Lazy, Owner, PLANE, Plane};

const GLYPH_BITS: u32 = 24;

/// A character's glyph, that glyph's class, and the character's properties.
#[derive(Clone, Copy, Debug)]
pub struct Mapped(u64);

impl Mapped {
    pub(crate) const NOTHING: Self = Self(0);
    /// Marks a filled cache entry.
    const FILLED: u64 = 1 << (GLYPH_BITS + GlyphClass::FONT_BITS);
    const INFO_SHIFT: u32 = GLYPH_BITS + GlyphClass::FONT_BITS + 1;

    /// Returns the union of both entries' flags. The other fields of the result are meaningless.
    #[inline]
    pub(crate) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    fn new(glyph: GlyphId, class: GlyphClass, info: CharInfo) -> Self {
        let (glyph, class) = (u64::from(u32::from(glyph)), u64::from(class.bits()));
        Self(
            Self::FILLED | u64::from(info.bits()) << Self::INFO_SHIFT | class << GLYPH_BITS | glyph,
        )
    }

    /// The glyph, unless the font has none for the character.
    #[inline]
    pub fn glyph(self) -> Option<GlyphId> {
        (!self.info().is(CharFlags::MISSING)).then_some(self.glyph_or_notdef())
    }

    #[inline]
    pub fn info(self) -> CharInfo {
        CharInfo::from_bits((self.0 >> Self::INFO_SHIFT) as u32)
    }

    /// A copy of `slot` that holds this character.
    #[inline]
    pub fn put_in(self, slot: Slot, character: char) -> Slot {
        let class = (self.0 >> GLYPH_BITS) as u16 & ((1 << GlyphClass::FONT_BITS) - 1);
        let (glyph, class) = (self.glyph_or_notdef(), GlyphClass::from_bits(class));
        Slot { glyph, class, character, info: self.info(), ..slot }
    }

    #[inline]
    fn glyph_or_notdef(self) -> GlyphId {
        GlyphId::new(self.0 as u32 & ((1 << GLYPH_BITS) - 1))
    }
}

/// A character map and its cache.
pub struct Characters {
    face: Arc<IndexedFace>,
    custom: Option<Arc<dyn CharacterMap>>,
    basic_plane: Plane,
    other_planes: [Lazy<Plane>; 16],
    /// For the basic plane, and for the others.
    budgets: [Budget; 2],
}

impl Characters {
    pub(super) fn new(face: Arc<IndexedFace>, custom: Option<Arc<dyn CharacterMap>>) -> Arc<Self> {
        let budgets =
            [Owner::BasicPlane, Owner::OtherPlanes].map(|owner| face.allowance.budget(owner));
        let basic_plane = Plane::default();
        Arc::new(Self { face, custom, basic_plane, other_planes: Default::default(), budgets })
    }

    pub(super) fn custom(&self) -> Option<Arc<dyn CharacterMap>> {
        self.custom.clone()
    }

    #[inline]
    pub fn get(&self, character: char) -> Mapped {
        self.known()(character).unwrap_or_else(|| self.get_slowly(character))
    }

    /// Returns a closure that reads only the cache, for use in loops.
    #[inline(always)]
    pub(crate) fn known(&self) -> impl Fn(char) -> Option<Mapped> {
        move |character| {
            let cell = self.basic_plane.get(character as usize).or_else(|| {
                let plane = self.other_planes.get((character as usize / PLANE).wrapping_sub(1))?;
                plane.get()?.get(character as usize % PLANE)
            })?;
            Some(cell.load(Relaxed)).filter(|&entry| entry != 0).map(Mapped)
        }
    }

    /// The glyph for a variation sequence, if the font lists it.
    pub fn variant(&self, character: char, selector: char) -> Option<GlyphId> {
        match &self.custom {
            Some(custom) => custom.variant_glyph(character, selector),
            None => self.face.face.variant_glyph(character, selector),
        }
    }

    /// The class of a glyph that has not been substituted.
    pub fn class(&self, glyph: GlyphId, info: CharInfo) -> GlyphClass {
        self.face.glyph_class(glyph).unwrap_or_else(|| guess_class(info))
    }

    #[cold]
    #[inline(never)]
    fn get_slowly(&self, character: char) -> Mapped {
        let (mapped, index) = (self.look_up(character), character as usize % PLANE);
        // Missing characters can be anywhere in Unicode, so they may allocate only the first few
        // pages.
        let earns_page = mapped.glyph().is_some()
            || mapped.info().is(CharFlags::IGNORABLE)
            || (character as usize) < PLANE
                && self.budgets[0].bytes_taken() < self.budgets[0].limit() / 16;
        let (plane, budget) =
            match self.other_planes.get((character as usize / PLANE).wrapping_sub(1)) {
                None => (Some(&self.basic_plane), &self.budgets[0]),
                Some(plane) if earns_page => {
                    let budget = &self.budgets[1];
                    (
                        plane.get_or_build(|| {
                            budget.reserve(size_of::<Plane>()).map(|()| Plane::default())
                        }),
                        budget,
                    )
                }
                Some(plane) => (plane.get(), &self.budgets[1]),
            };
        let cell = plane.and_then(|plane| {
            if earns_page { plane.get_or_make(index, budget) } else { plane.get(index) }
        });
        cell.inspect(|cell| cell.store(mapped.0, Relaxed));
        mapped
    }

    /// Like [`get`](Self::get), but bypasses the cache, for a caller that has its own.
    pub(crate) fn look_up(&self, character: char) -> Mapped {
        let glyph = match &self.custom {
            Some(custom) => custom.glyph(character),
            None => self.face.face.glyph(character),
        };
        let glyph = glyph.filter(|&glyph| u32::from(glyph) >> GLYPH_BITS == 0);
        let mut info = CharInfo::of(character);
        info.set(CharFlags::MISSING, glyph.is_none());
        let glyph = glyph.unwrap_or(GlyphId::NOTDEF);
        Mapped::new(
            glyph,
            self.face.look_up_class(glyph).unwrap_or_else(|| guess_class(info)),
            info,
        )
    }
}

impl fmt::Debug for Characters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Characters").finish_non_exhaustive()
    }
}

/// A font without classes gets them from the characters.
fn guess_class(info: CharInfo) -> GlyphClass {
    // Mongolian fonts without GDEF rely on matching the free variation selectors.
    let is_mark = info.general_category() == GeneralCategory::NonspacingMark
        && !info.is(CharFlags::IGNORABLE);
    if is_mark { GlyphClass::MARK } else { GlyphClass::BASE }
}
