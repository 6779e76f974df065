//! Shapes with a face whose bytes are only borrowed.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;

use aksara::{Font, GlyphId};
use once_cell::race::OnceBox;

use super::copy::FaceCopy;
use super::directory::Directory;
use super::{GlyphBuffer, UnicodeBuffer, store};
use crate::shared::{Feature, SerializeFlags, ShapePlan, Size};

/// The copies that one wrapper has found to match its bytes: the first, and then each that replaced
/// one that lacked a table.
#[derive(Clone, Default)]
pub(crate) struct Copies(OnceBox<(Arc<FaceCopy>, Copies)>);

/// A wrapper of a borrowed face, at one size and instance.
pub(crate) trait BorrowedFont {
    fn copies(&self) -> &Copies;

    fn directory(&self) -> Directory<'_>;

    fn coordinates(&self) -> impl Iterator<Item = i16> + Clone;

    fn size(&self) -> Size;
}

impl Copies {
    #[allow(dead_code, reason = "only rustybuzz's wrappers can be given other bytes")]
    pub fn is_empty(&self) -> bool {
        self.0.get().is_none()
    }
}

/// Calls `attempt` with fonts from increasingly complete copies, until it returns a result. Each
/// copy has more of the face's tables than the last, so this terminates.
#[inline]
fn with_font<T>(
    font: &impl BorrowedFont,
    mut attempt: impl FnMut(&Font, &FaceCopy) -> Option<T>,
) -> T {
    let (mut copies, mut previous) = (font.copies(), None::<&FaceCopy>);
    loop {
        let (copy, later) = copies.0.get_or_init(|| {
            let extras = previous.map(FaceCopy::wanted_extras).unwrap_or_default();
            Box::new((store::open(&font.directory(), &extras), Copies::default()))
        });
        if !copy.is_lacking()
            && let Some(result) =
                attempt(&copy.instances.get(font.coordinates(), font.size()), copy)
        {
            return result;
        }
        (copies, previous) = (later, Some(&**copy));
    }
}

impl UnicodeBuffer {
    #[inline]
    pub(crate) fn shape(
        mut self,
        font: &impl BorrowedFont,
        plan: Option<&ShapePlan>,
        features: &[Feature],
    ) -> GlyphBuffer {
        with_font(font, |font, copy| {
            self.0.shape(font, None, plan, features, || copy.is_lacking()).then_some(())
        });
        GlyphBuffer(self.0)
    }
}

impl GlyphBuffer {
    pub(crate) fn list_glyphs(&self, font: &impl BorrowedFont, flags: SerializeFlags) -> String {
        with_font(font, |font, copy| {
            let name = |glyph| font.glyph_name(GlyphId::new(glyph)).map(String::from);
            let extents = |glyph| font.glyph_extents(GlyphId::new(glyph));
            Some(self.0.serialize(flags, name, extents)).filter(|_| !copy.is_lacking())
        })
    }
}
