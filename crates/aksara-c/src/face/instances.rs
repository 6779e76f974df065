//! A face's sizes and instances. Programs describe them anew with each font object that they make.

use std::sync::{Mutex, PoisonError};

const MOST_KEPT: usize = 32;

/// All that sets a font apart from its face. Pairs are of x and y.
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

    /// Each step makes a font, so those that would change nothing are left out.
    fn apply(&self, face: &aksara::Font) -> aksara::Font {
        let mut font = face.clone();
        if self.scale != [face.units_per_em().into(); 2] {
            font = font.with_scale(self.scale[0], self.scale[1]);
        }
        if self.ppem != [0; 2] {
            font = font.with_ppem(self.ppem[0], self.ppem[1]);
        }
        if self.point_size != 0.0 {
            font = font.with_point_size(self.point_size);
        }
        if self.coordinates.iter().any(|&coordinate| coordinate != 0) {
            let narrow = |&wide: &i32| wide.clamp(i16::MIN.into(), i16::MAX.into()) as i16;
            font = font.with_normalized_coordinates(self.coordinates.iter().map(narrow));
        }
        font = match self.bold {
            [0.0, 0.0] => font,
            [x, y] => font.with_synthetic_bold(x, y, self.is_bold_in_place),
        };
        if self.slant == 0.0 { font } else { font.with_synthetic_slant(self.slant) }
    }
}

/// Which kinds of colour glyph a face has. Pango asks for each glyph that it shapes.
#[derive(Clone, Copy)]
pub struct ColorTables {
    pub has_layers: bool,
    pub has_svg: bool,
    pub has_png: bool,
}

impl ColorTables {
    fn of(face: &aksara::Font) -> Self {
        let table = |tag| face.table(aksara::Tag::new(tag)).unwrap_or_default();
        let is_set =
            |field: Option<&[u8]>| field.is_some_and(|field| field.iter().any(|&byte| byte != 0));
        Self {
            // The number of layered glyphs, and the offset of the list of documents.
            has_layers: is_set(table(b"COLR").get(2..4)),
            has_svg: is_set(table(b"SVG ").get(2..6)),
            has_png: !(table(b"CBDT").is_empty() && table(b"sbix").is_empty()),
        }
    }
}

/// A face, and its latest sizes and instances with the most recent first.
pub struct Instances {
    pub face: aksara::Font,
    pub colors: ColorTables,
    latest: Mutex<Vec<(Settings, aksara::Font)>>,
}

impl Instances {
    pub fn new(face: aksara::Font) -> Self {
        Self { colors: ColorTables::of(&face), face, latest: Mutex::default() }
    }

    pub fn get(&self, settings: &Settings) -> aksara::Font {
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(place) = latest.iter().position(|(known, _)| known == settings) {
            latest[..=place].rotate_right(1);
        } else {
            latest.truncate(MOST_KEPT - 1);
            latest.insert(0, (settings.clone(), settings.apply(&self.face)));
        }
        latest[0].1.clone()
    }
}
