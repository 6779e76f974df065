//! A cache of a face's sizes and instances. Programs often create a new font object for the same
//! ones.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use aksara::interop::{InstanceCache, InstanceSettings};

use super::names::{self, OtNameEntry};
use super::sized::SizedFont;
use crate::boundary::fill_once;

const MOST_KEPT: usize = 32;

/// The settings that distinguish a font from its face. Pairs hold x and y.
#[derive(Clone, PartialEq)]
pub struct Settings {
    pub scale: [i32; 2],
    pub ppem: [u32; 2],
    pub point_size: f32,
    pub bold: [f32; 2],
    pub is_bold_in_place: bool,
    pub slant: f32,
    pub coordinates: Vec<i32>,
}

impl Settings {
    pub fn new(scale: i32) -> Self {
        Self {
            scale: [scale; 2],
            ppem: [0; 2],
            point_size: 0.0,
            bold: [0.0; 2],
            is_bold_in_place: true,
            slant: 0.0,
            coordinates: Vec::new(),
        }
    }

    #[inline]
    pub fn is_synthetic(&self) -> bool {
        self.bold != [0.0; 2] || self.slant != 0.0
    }

    fn to_aksara(&self) -> InstanceSettings {
        let narrow = |&wide: &i32| wide.clamp(i16::MIN.into(), i16::MAX.into()) as i16;
        InstanceSettings::default()
            .with_scale(Some(self.scale.into()))
            .with_ppem(self.ppem[0], self.ppem[1])
            .with_point_size(self.point_size)
            .with_synthetic_bold(self.bold[0], self.bold[1], self.is_bold_in_place)
            .with_synthetic_slant(self.slant)
            .with_normalized_coordinates(self.coordinates.iter().map(narrow))
    }
}

/// The kinds of colour glyph that a face may have.
#[derive(Clone, Copy)]
pub enum ColorFormat {
    Layers,
    Svg,
    Png,
}

impl ColorFormat {
    fn is_in(self, face: &aksara::Font) -> bool {
        let table = |tag| face.table(aksara::Tag::new(tag)).unwrap_or_default();
        let is_set =
            |field: Option<&[u8]>| field.is_some_and(|field| field.iter().any(|&byte| byte != 0));
        match self {
            // The number of layered glyphs, and the offset of the list of documents.
            Self::Layers => is_set(table(b"COLR").get(2..4)),
            Self::Svg => is_set(table(b"SVG ").get(2..6)),
            Self::Png => !(table(b"CBDT").is_empty() && table(b"sbix").is_empty()),
        }
    }
}

type Latest = InstanceCache<Arc<SizedFont>>;

/// A face, and its most recently used sizes and instances.
pub struct Instances {
    pub face: aksara::Font,
    /// Whether it has each `ColorFormat`. Pango asks for each glyph that it shapes.
    colors: [OnceLock<bool>; 3],
    names: OnceLock<Box<[OtNameEntry]>>,
    latest: Mutex<Latest>,
}

impl Instances {
    pub fn new(face: aksara::Font) -> Self {
        let latest = Mutex::new(InstanceCache::new(MOST_KEPT));
        Self { face, colors: Default::default(), names: OnceLock::new(), latest }
    }

    #[inline]
    pub fn has_color(&self, format: ColorFormat) -> bool {
        *fill_once(&self.colors[format as usize], || format.is_in(&self.face))
    }

    pub fn names(&self) -> &[OtNameEntry] {
        fill_once::<Box<_>>(&self.names, || names::list(&self.face))
    }

    pub fn get(&self, settings: &Settings) -> Arc<SizedFont> {
        let settings = settings.to_aksara();
        let cached = self.lock().get(&settings).cloned();
        cached.unwrap_or_else(|| {
            // This may load a table, so the lock is not held.
            let font = Arc::new(SizedFont::new(settings.apply(&self.face)));
            self.lock().insert(settings, font.clone());
            font
        })
    }

    fn lock(&self) -> MutexGuard<'_, Latest> {
        self.latest.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
