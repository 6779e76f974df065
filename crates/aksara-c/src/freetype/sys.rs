//! The few FreeType declarations that we use. Each structure ends after the last field that we
//! read.
//!
//! `freetype-sys` lacks three of these functions, and types the two callbacks here as never null.

use std::ffi::{c_char, c_int, c_long, c_short, c_uint, c_ulong, c_ushort, c_void};

pub type FtFace = *mut FaceRecord;
pub type Library = *mut c_void;
/// Zero is success.
type Error = c_int;

pub const LOAD_NO_HINTING: i32 = 1 << 1;
pub const LOAD_NO_BITMAP: i32 = 1 << 3;
pub const LOAD_COLOR: i32 = 1 << 20;
pub const BGRA_PIXELS: u8 = 7;
pub const BITMAP_FORMAT: u32 = u32::from_be_bytes(*b"bits");
pub const LOAD_VERTICAL_LAYOUT: i32 = 1 << 4;
pub const HAS_COLOR: c_long = 1 << 14;
pub const KERNING_FITTED: c_uint = 0;
pub const KERNING_UNFITTED: c_uint = 1;
pub const OUTLINE_FORMAT: u32 = u32::from_be_bytes(*b"outl");
pub const SYMBOL_ENCODING: u32 = u32::from_be_bytes(*b"symb");
pub const UNICODE_ENCODING: u32 = u32::from_be_bytes(*b"unic");

/// A client's data, which FreeType finalizes with the object that holds it.
#[repr(C)]
pub struct Generic {
    pub data: *mut c_void,
    pub finalizer: Option<unsafe extern "C" fn(object: *mut c_void)>,
}

#[repr(C)]
pub struct FaceRecord {
    _face_count: c_long,
    pub index: c_long,
    pub flags: c_long,
    _style_flags: c_long,
    _glyph_count: c_long,
    _names: [*mut c_char; 2],
    pub strike_count: c_int,
    pub strikes: *const Strike,
    _charmap_count: c_int,
    _charmaps: *mut c_void,
    pub generic: Generic,
    _bounds: [c_long; 4],
    pub units_per_em: c_ushort,
    pub ascender: c_short,
    pub descender: c_short,
    pub height: c_short,
    _other_metrics: [c_short; 4],
    pub glyph: *mut GlyphSlot,
    pub size: *const Size,
    pub charmap: *const Charmap,
    _driver: *mut c_void,
    _memory: *mut c_void,
    pub stream: *const Stream,
}

#[repr(C)]
pub struct Strike {
    _height_and_width: [c_short; 2],
    _size: c_long,
    /// In sixty-fourths of a pixel.
    pub ppem: [c_long; 2],
}

#[repr(C)]
pub struct Charmap {
    _face: FtFace,
    pub encoding: u32,
}

#[repr(C)]
pub struct Stream {
    pub base: *const u8,
    pub size: c_ulong,
    _position: c_ulong,
    _descriptor_and_path: [*mut c_void; 2],
    /// It is null if the whole file is in memory.
    pub read: *const c_void,
}

#[repr(C)]
pub struct Size {
    _face: FtFace,
    _generic: Generic,
    _ppem: [c_ushort; 2],
    /// From font units to sixty-fourths of a pixel, with 16 bits of fraction.
    pub scale: [c_long; 2],
    pub ascender: c_long,
    pub descender: c_long,
    pub height: c_long,
}

#[repr(C)]
pub struct GlyphSlot {
    _owners_and_next: [*mut c_void; 3],
    _glyph: c_uint,
    pub generic: Generic,
    pub size: [c_long; 2],
    pub horizontal_bearings: [c_long; 2],
    _horizontal_advance: c_long,
    pub vertical_bearings: [c_long; 2],
    _other_advances: [c_long; 5],
    pub format: u32,
    pub bitmap: Bitmap,
    _bitmap_place: [c_int; 2],
    pub outline: Outline,
}

#[repr(C)]
pub struct Bitmap {
    pub rows: c_uint,
    pub width: c_uint,
    pub pitch: c_int,
    pub pixels: *const u8,
    _grey_count: c_ushort,
    pub pixel_mode: u8,
    _palette: *mut c_void,
}

#[repr(C)]
pub struct Outline {
    _contour_count: c_ushort,
    pub point_count: c_ushort,
    pub points: *const [c_long; 2],
    _tags_and_contours: [*mut c_void; 2],
    _flags: c_int,
}

type Point<'a> = &'a [c_long; 2];

#[repr(C)]
pub struct OutlineFuncs {
    pub move_to: extern "C" fn(Point, *mut c_void) -> Error,
    pub line_to: extern "C" fn(Point, *mut c_void) -> Error,
    pub conic_to: extern "C" fn(Point, Point, *mut c_void) -> Error,
    pub cubic_to: extern "C" fn(Point, Point, Point, *mut c_void) -> Error,
    pub shift: c_int,
    pub delta: c_long,
}

#[link(name = "freetype")]
unsafe extern "C" {
    pub fn FT_Init_FreeType(library: &mut Library) -> Error;
    pub fn FT_Done_FreeType(library: Library) -> Error;
    pub fn FT_New_Memory_Face(
        library: Library,
        base: *const u8,
        size: c_long,
        index: c_long,
        face: &mut FtFace,
    ) -> Error;
    pub fn FT_Reference_Face(face: FtFace) -> Error;
    pub fn FT_Done_Face(face: FtFace) -> Error;
    pub fn FT_Outline_Decompose(
        outline: &Outline,
        funcs: &OutlineFuncs,
        data: *mut c_void,
    ) -> Error;
    pub fn FT_Set_Char_Size(
        face: FtFace,
        width: c_long,
        height: c_long,
        x_dpi: c_uint,
        y_dpi: c_uint,
    ) -> Error;
    pub fn FT_Set_Transform(face: FtFace, matrix: &[c_long; 4], shift: Option<&[c_long; 2]>);
    pub fn FT_Select_Charmap(face: FtFace, encoding: u32) -> Error;
    pub fn FT_Get_Char_Index(face: FtFace, character: c_ulong) -> c_uint;
    pub fn FT_Face_GetCharVariantIndex(
        face: FtFace,
        character: c_ulong,
        selector: c_ulong,
    ) -> c_uint;
    pub fn FT_Get_Advance(face: FtFace, glyph: c_uint, flags: i32, advance: &mut c_long) -> Error;
    pub fn FT_Load_Glyph(face: FtFace, glyph: c_uint, flags: i32) -> Error;
    pub fn FT_Get_Kerning(
        face: FtFace,
        left: c_uint,
        right: c_uint,
        mode: c_uint,
        kerning: &mut [c_long; 2],
    ) -> Error;
    pub fn FT_Get_Glyph_Name(face: FtFace, glyph: c_uint, name: *mut u8, size: c_uint) -> Error;
    pub fn FT_Get_Name_Index(face: FtFace, name: *const c_char) -> c_uint;
    pub fn FT_Load_Sfnt_Table(
        face: FtFace,
        tag: c_ulong,
        offset: c_long,
        bytes: *mut u8,
        length: &mut c_ulong,
    ) -> Error;
    pub fn FT_Sfnt_Table_Info(
        face: FtFace,
        index: c_uint,
        tag: &mut c_ulong,
        length: &mut c_ulong,
    ) -> Error;
    pub fn FT_Get_Var_Blend_Coordinates(
        face: FtFace,
        count: c_uint,
        coordinates: *mut c_long,
    ) -> Error;
    pub fn FT_Set_Var_Blend_Coordinates(
        face: FtFace,
        count: c_uint,
        coordinates: *const c_long,
    ) -> Error;
    pub fn FT_Set_Var_Design_Coordinates(
        face: FtFace,
        count: c_uint,
        values: *const c_long,
    ) -> Error;
    pub safe fn FT_MulFix(a: c_long, b: c_long) -> c_long;
}
