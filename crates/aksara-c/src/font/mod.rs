//! Fonts: a face at one size and instance, with a source of glyphs and metrics.

/// Asks the font's own source. Nearly every question ends at the tables, so that call is direct.
macro_rules! ask {
    ($font:ident.$method:ident($($argument:expr),*)) => {
        match &$font.get().supplier {
            $crate::font::Supplier::Tables => $crate::font::Source::$method(&$crate::font::tables::Tables, $font, $($argument),*),
            $crate::font::Supplier::Funcs(funcs) => $crate::font::Source::$method(funcs, $font, $($argument),*),
            #[cfg(feature = "freetype")]
            $crate::font::Supplier::Other(source) => source.$method($font, $($argument),*),
        }
    };
}

mod answers;
mod estimates;
mod funcs;
pub mod paint;
mod queries;
mod rendering;
mod settings;
pub mod source;
mod tables;
mod variations;

use std::hash::{BuildHasher, Hash, Hasher};
use std::num::NonZeroU64;
use std::ptr;
use std::sync::{Arc, OnceLock};
use std::{iter, mem};

use self::funcs::FontFuncs;
use self::source::{Point, Questions, Source};
#[cfg(feature = "freetype")]
pub use self::tables::Tables;
pub use self::variations::normalize;
use foldhash::fast::FixedState;

use crate::boundary::{Bool, DestroyFunc, Mut, Opaque, Owned, Ref, UserData};
use crate::face::{Face, Settings, SizedFont};
use crate::values::{Codepoint, Position};

/// The most glyphs that a source is asked about at once.
pub const BATCH: usize = 64;

const NO_NAMED_INSTANCE: u32 = u32::MAX;

pub struct Font {
    /// aksara's font for the settings, once it has been needed.
    sized: OnceLock<Arc<SizedFont>>,
    data: UserData,
    /// Only the empty font has none.
    parent: Option<Owned<Font>>,
    pub face: Owned<Face>,
    pub supplier: Supplier,
    pub settings: Settings,
    /// What synthetic bold adds to advances and origins.
    growth: Point,
    pub axis_values: Vec<f32>,
    named_instance: u32,
    pub serial: u32,
}

pub enum Supplier {
    Tables,
    Funcs(Owned<FontFuncs>),
    #[cfg(feature = "freetype")]
    Other(Box<dyn Source>),
}

object! {
    /// A face at one size and instance. It is cheap to make.
    Font: aks_font_get_empty, aks_font_reference, aks_font_destroy, aks_font_set_user_data, aks_font_get_user_data
}

impl Default for Font {
    fn default() -> Self {
        Self {
            sized: OnceLock::new(),
            data: UserData::default(),
            parent: None,
            face: Owned::default(),
            supplier: Supplier::Funcs(Owned::default()),
            settings: Settings::new(1000),
            growth: [0; 2],
            axis_values: Vec::new(),
            named_instance: NO_NAMED_INSTANCE,
            serial: 0,
        }
    }
}

impl Font {
    pub fn new(face: Ref<'_, Face>, supplier: Supplier) -> Self {
        face.freeze();
        let settings = Settings::new(face.units_per_em() as i32);
        let mut font = Self {
            parent: Some(Owned::default()),
            face: face.share(),
            supplier,
            settings,
            serial: 1,
            ..Self::default()
        };
        match (face.index >> 16).checked_sub(1) {
            Some(instance) => font.set_named_instance(instance),
            None if !face.is_variable() => {}
            None => {
                font.settings
                    .coordinates
                    .extend(face.unscaled().normalized_coordinates().map(i32::from));
                font.axis_values.extend(face.unscaled().axes().map(|axis| axis.default));
            }
        }
        font
    }

    /// Must follow any change.
    pub fn refresh(&mut self) {
        if let Some(old) = self.sized.take().filter(|_| self.face.is_loading()) {
            self.face.retain(old);
        }
        self.growth = if self.settings.is_bold_in_place { [0; 2] } else { self.bold_shift() };
        self.serial = self.serial.wrapping_add(1);
    }

    /// Sets one of the settings. Programs set the same size before each run, which must cost nothing.
    #[inline]
    pub fn set<T: PartialEq>(&mut self, field: impl FnOnce(&mut Settings) -> &mut T, value: T) {
        let field = field(&mut self.settings);
        if *field != value {
            *field = value;
            self.refresh();
        }
    }

    /// Returns the old ones, for the caller to drop.
    pub fn set_supplier(&mut self, supplier: Supplier, data: UserData) -> (UserData, Supplier) {
        self.refresh();
        (mem::replace(&mut self.data, data), mem::replace(&mut self.supplier, supplier))
    }

    /// Synthetic bold in output units, mirrored where the scale is negative.
    fn bold_shift(&self) -> Point {
        [0, 1].map(|axis| {
            let scale = self.settings.scale[axis];
            let strength = ((scale as f32).abs() * self.settings.bold[axis] + 0.5).floor() as i32;
            if scale < 0 { strength.wrapping_neg() } else { strength }
        })
    }
}

impl<'a> Ref<'a, Font> {
    #[inline]
    fn parent(self) -> Option<Self> {
        self.get().parent.as_ref().map(Owned::borrow)
    }

    fn sub_font(self) -> Font {
        Font {
            sized: OnceLock::new(),
            data: UserData::default(),
            parent: Some(self.share()),
            face: self.face.clone(),
            supplier: Supplier::Funcs(Owned::default()),
            settings: self.settings.clone(),
            growth: self.growth,
            axis_values: self.axis_values.clone(),
            named_instance: NO_NAMED_INSTANCE,
            serial: 1,
        }
    }

    /// The font, or a sub-font of it with no synthetic styles.
    fn unstyled(self) -> Owned<Font> {
        if !self.settings.is_synthetic() {
            return self.share();
        }
        let mut font = self.sub_font();
        (font.settings.bold, font.settings.slant) = ([0.0; 2], 0.0);
        font.refresh();
        Owned::new(font)
    }

    /// The font and its ancestors.
    fn lineage(self) -> impl Iterator<Item = Self> {
        iter::successors(Some(self), |font| font.parent())
    }

    /// aksara's font for the settings. A font callback may change those, so clone the inner
    /// font to use it across one.
    #[inline]
    pub fn sized(self) -> &'a SizedFont {
        let font = self.get();
        if font.face.is_loading() {
            return self.provisional_sized();
        }
        font.sized.get().unwrap_or_else(|| self.find_sized())
    }

    #[cold]
    fn provisional_sized(self) -> &'a SizedFont {
        let face = &self.get().face;
        face.retain(face.instances().get(&self.settings))
    }

    #[cold]
    fn find_sized(self) -> &'a Arc<SizedFont> {
        // Pango and Qt make a sub-font for each run.
        let inherited = self.parent().filter(|&parent| self.is_like(parent));
        let sized = inherited.and_then(|parent| parent.get().sized.get().cloned());
        let serial = self.serial;
        let sized = sized.unwrap_or_else(|| self.face.instances().get(&self.settings));
        if self.serial != serial {
            // A table function has changed the font meanwhile.
            return self.find_sized();
        }
        self.get().sized.get_or_init(|| sized)
    }

    /// A horizontal advance that takes no work, as the font reads its tables and has met the glyph.
    #[inline]
    pub fn known_advance(self, glyph: Codepoint) -> Option<Position> {
        let font = self.unless_null()?.get();
        matches!(font.supplier, Supplier::Tables).then_some(())?;
        font.sized.get()?.known_advance(glyph)
    }

    /// A number that differs between fonts whose glyphs come from other callbacks or other data.
    /// Pango makes a sub-font for each run, so the font's own identity would not do.
    pub fn supplier_id(self) -> NonZeroU64 {
        let hasher = &mut FixedState::default().build_hasher();
        for font in self.lineage() {
            let supplier = match &font.supplier {
                Supplier::Tables => ptr::null(),
                Supplier::Funcs(funcs) => ptr::from_ref::<FontFuncs>(funcs).cast::<()>(),
                #[cfg(feature = "freetype")]
                Supplier::Other(source) => ptr::from_ref::<dyn Source>(&**source).cast(),
            };
            (supplier, font.data.pointer).hash(hasher);
        }
        NonZeroU64::MIN | hasher.finish()
    }

    fn is_like(self, other: Self) -> bool {
        self.face.borrow().is(other.face.borrow()) && self.settings == other.settings
    }

    /// The questions that [`sized`](Self::sized) would not answer as this font does.
    #[inline]
    pub fn foreign_questions(self) -> Questions {
        let parent = self.parent().filter(|parent| !parent.is_inert());
        let inherited = match parent {
            Some(parent) => self.inherited_questions(parent),
            None => Questions::OF_TABLES,
        };
        match &self.supplier {
            // A slant leans a glyph about its origin, which an ancestor's callbacks or boldness can move.
            Supplier::Tables if self.settings.slant != 0.0 && parent.is_some() => {
                (inherited - Questions::OF_TABLES) | Questions::EXTENTS
            }
            Supplier::Tables => inherited - Questions::OF_TABLES,
            Supplier::Funcs(funcs) => inherited | funcs.questions(),
            #[cfg(feature = "freetype")]
            Supplier::Other(source) => inherited | source.questions(),
        }
    }

    #[inline(never)]
    fn inherited_questions(self, parent: Self) -> Questions {
        let unlike = match self.is_like(parent) {
            true if self.growth == [0; 2] => Questions::empty(),
            true => Questions::V_ORIGINS,
            false => Questions::OF_TABLES,
        };
        parent.foreign_questions() | unlike
    }
}

export!(
    /// Creates a font that reads its face's tables. Its scale is the face's units per em.
    fn aks_font_create(face: Ref<Face>) -> Owned<Font> {
        Owned::new(Font::new(face, Supplier::Tables))
    }

    /// Creates a font with its parent's settings, which defers to the parent wherever it has no
    /// callback.
    fn aks_font_create_sub_font(parent: Ref<Font>) -> Owned<Font> {
        Owned::new(parent.sub_font())
    }

    /// Makes the font and its ancestors immutable, so that later changes do nothing.
    fn aks_font_make_immutable(font: Ref<Font>) {
        font.lineage().for_each(Ref::freeze);
    }

    /// Whether the font is immutable.
    fn aks_font_is_immutable(font: Ref<Font>) -> Bool {
        font.is_frozen().into()
    }

    /// Returns a number that increases whenever the font changes.
    fn aks_font_get_serial(font: Ref<Font>) -> u32 {
        font.serial
    }

    /// Notifies the font that the data behind its callbacks has changed.
    fn aks_font_changed(mut font: Mut<Font>) {
        font.change(Font::refresh);
    }

    /// Sets the font that this one defers to wherever it has no callback. It must not be a
    /// descendant of this font.
    fn aks_font_set_parent(mut font: Mut<Font>, parent: Ref<Font>) {
        let is_known = font.borrow().parent().is_some_and(|own| own.is(parent));
        if !is_known && !parent.lineage().any(|ancestor| ancestor.is(font.borrow())) {
            let parent = parent.share();
            font.change(|font| {
                font.refresh();
                font.parent.replace(parent)
            });
        }
    }

    /// The font's parent. The caller does not own it.
    fn aks_font_get_parent(font: Ref<'_, Font>) -> Ref<'_, Font> {
        font.parent().unwrap_or_default()
    }

    /// Sets the font's face, which becomes immutable.
    fn aks_font_set_face(mut font: Mut<Font>, face: Ref<Face>) {
        if !font.face.borrow().is(face) {
            font.change(|font| {
                face.freeze();
                font.refresh();
                mem::replace(&mut font.face, face.share())
            });
        }
    }

    /// The font's face. The caller does not own it.
    fn aks_font_get_face(font: Ref<'_, Font>) -> Ref<'_, Face> {
        font.get().face.borrow()
    }

    /// Sets the callbacks for glyphs and metrics, and the data that each is called with.
    fn aks_font_set_funcs(
        mut font: Mut<Font>,
        funcs: Ref<FontFuncs>,
        font_data: Opaque,
        destroy: DestroyFunc,
    ) {
        let data = UserData::new(font_data, destroy);
        font.change(|font| font.set_supplier(Supplier::Funcs(funcs.share()), data));
    }

    /// Replaces the data that the font's callbacks are called with.
    fn aks_font_set_funcs_data(mut font: Mut<Font>, font_data: Opaque, destroy: DestroyFunc) {
        let data = UserData::new(font_data, destroy);
        font.change(|font| {
            font.refresh();
            mem::replace(&mut font.data, data)
        });
    }

    /// Makes the font read its face's tables, as a new font does.
    fn aks_ot_font_set_funcs(mut font: Mut<Font>) {
        font.change(|font| font.set_supplier(Supplier::Tables, UserData::default()));
    }
);
