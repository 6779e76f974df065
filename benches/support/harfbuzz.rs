//! HarfBuzz, from the wheel that `tools/reference` installs.

use std::ffi::c_void;
use std::process::Command;
use std::ptr::null_mut;

use aksara::Variation;
use anyhow::{Context, Result, ensure};
use libloading::os::unix::{Library, RTLD_GLOBAL, RTLD_LAZY};

use super::callbacks::Tables;
use super::engines::{Digest, Engine};

type Handle = *mut c_void;

/// A callback: the font, its data, a count, the questions and the answers each with a stride, and
/// the callback's own data.
type Batch<Answer, Result> =
    unsafe extern "C" fn(Handle, &Tables, u32, *const u32, u32, *mut Answer, u32, Handle) -> Result;

/// Answers a batch up to a question that has no answer, and returns how far it got.
///
/// # Safety
///
/// Both pointers must have `count` items at their strides.
#[inline]
unsafe fn answer_batch<Answer>(
    count: u32,
    (questions, question_stride): (*const u32, u32),
    (answers, answer_stride): (*mut Answer, u32),
    answer: impl Fn(u32) -> Option<Answer>,
) -> u32 {
    // SAFETY: as the caller promises.
    let answered = (0..count as usize).map_while(|index| unsafe {
        let own = answer(*questions.byte_add(index * question_stride as usize))?;
        answers.byte_add(index * answer_stride as usize).write(own);
        Some(())
    });
    answered.count() as u32
}

unsafe extern "C" fn glyphs(
    _: Handle,
    tables: &Tables,
    count: u32,
    codes: *const u32,
    step: u32,
    out: *mut u32,
    out_step: u32,
    _: Handle,
) -> u32 {
    // SAFETY: HarfBuzz passes arrays of `count` items.
    unsafe { answer_batch(count, (codes, step), (out, out_step), |code| tables.glyph(code)) }
}

unsafe extern "C" fn advances(
    _: Handle,
    tables: &Tables,
    count: u32,
    ids: *const u32,
    step: u32,
    out: *mut i32,
    out_step: u32,
    _: Handle,
) {
    // SAFETY: HarfBuzz passes arrays of `count` items.
    unsafe { answer_batch(count, (ids, step), (out, out_step), |id| Some(tables.advance(id))) };
}

const PRINT_LIBRARIES: &str = "
import runpy, sys, sysconfig
print('/'.join(sysconfig.get_config_vars('LIBDIR', 'INSTSONAME')))
print(runpy.run_path(sys.argv[1])['library']()._name)";

macro_rules! functions {
    ($($name:ident($($argument:ty),*) $(-> $result:ty)?;)*) => {
        pub struct Functions {
            $($name: unsafe extern "C" fn($($argument),*) $(-> $result)?,)*
        }

        impl Functions {
            fn find(library: &'static Library) -> Result<Self> {
                // SAFETY: the types are those of HarfBuzz's headers.
                Ok(Self { $($name: *unsafe { library.get(stringify!($name).as_bytes()) }?,)* })
            }
        }
    };
}

functions! {
    hb_blob_create(*const u8, u32, i32, Handle, Handle) -> Handle;
    hb_blob_destroy(Handle);
    hb_face_create(Handle, u32) -> Handle;
    hb_face_destroy(Handle);
    hb_font_create(Handle) -> Handle;
    hb_font_destroy(Handle);
    hb_font_set_variation(Handle, u32, f32);
    hb_font_set_scale(Handle, i32, i32);
    hb_font_create_sub_font(Handle) -> Handle;
    hb_font_funcs_create() -> Handle;
    hb_font_funcs_destroy(Handle);
    hb_font_funcs_set_nominal_glyphs_func(Handle, Batch<u32, u32>, Handle, Handle);
    hb_font_funcs_set_glyph_h_advances_func(Handle, Batch<i32, ()>, Handle, Handle);
    hb_font_set_funcs(Handle, Handle, *const Tables, Handle);
    hb_buffer_set_flags(Handle, u32);
    hb_buffer_create() -> Handle;
    hb_buffer_destroy(Handle);
    hb_buffer_clear_contents(Handle);
    hb_buffer_add_utf8(Handle, *const u8, i32, u32, i32);
    hb_buffer_guess_segment_properties(Handle);
    hb_buffer_get_glyph_infos(Handle, *mut u32) -> *const [u32; 5];
    hb_buffer_get_glyph_positions(Handle, *mut u32) -> *const [i32; 5];
    hb_shape(Handle, Handle, Handle, u32);
}

impl Functions {
    /// The wheel's library refers to Python's symbols, so Python's is loaded first.
    pub fn load() -> Result<&'static Self> {
        let reference = test_support::repository_path("tools/reference");
        let output =
            Command::new("python3").args(["-c", PRINT_LIBRARIES]).arg(reference).output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let mut last = None;
        for path in String::from_utf8(output.stdout)?.lines() {
            // SAFETY: neither library does anything as it loads that matters here.
            let library = unsafe { Library::open(Some(path), RTLD_LAZY | RTLD_GLOBAL) }?;
            last = Some(&*Box::leak(Box::new(library)));
        }
        Ok(Box::leak(Box::new(Self::find(last.context("Python named no library")?)?)))
    }
}

/// One reference to an object of HarfBuzz, and the function that releases it.
pub struct Owned(Handle, unsafe extern "C" fn(Handle));

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: the handle is live, and is not used again.
        unsafe { (self.1)(self.0) }
    }
}

pub struct HarfBuzz {
    call: &'static Functions,
    pub font: Owned,
    buffer: Owned,
}

impl HarfBuzz {
    pub fn open(
        call: &'static Functions,
        data: &'static [u8],
        variation: Option<Variation>,
    ) -> Self {
        const READ_ONLY: i32 = 1;
        // SAFETY: the bytes are static, and each handle is used only while it is held.
        unsafe {
            let size = data.len() as u32;
            let blob =
                (call.hb_blob_create)(data.as_ptr(), size, READ_ONLY, null_mut(), null_mut());
            let face = (call.hb_face_create)(blob, 0);
            let font = (call.hb_font_create)(face);
            (call.hb_face_destroy)(face);
            (call.hb_blob_destroy)(blob);
            if let Some(variation) = variation {
                let tag = u32::from_be_bytes(variation.tag().to_bytes());
                (call.hb_font_set_variation)(font, tag, variation.value());
            }
            let buffer = Owned((call.hb_buffer_create)(), call.hb_buffer_destroy);
            Self { call, font: Owned(font, call.hb_font_destroy), buffer }
        }
    }

    /// Takes glyphs and advances from `tables`. They are set once, which costs HarfBuzz least.
    pub fn with_tables(mut self, tables: &'static Tables) -> Self {
        let call = self.call;
        // SAFETY: the tables are static, and the new font holds its parent and its functions.
        unsafe {
            let (font, functions) =
                ((call.hb_font_create_sub_font)(self.font.0), (call.hb_font_funcs_create)());
            (call.hb_font_funcs_set_nominal_glyphs_func)(functions, glyphs, null_mut(), null_mut());
            (call.hb_font_funcs_set_glyph_h_advances_func)(
                functions,
                advances,
                null_mut(),
                null_mut(),
            );
            (call.hb_font_set_funcs)(font, functions, tables, null_mut());
            (call.hb_font_funcs_destroy)(functions);
            self.font = Owned(font, call.hb_font_destroy);
        }
        self
    }

    /// The id, cluster and position of each glyph of the latest line, and whether it is unsafe to break.
    pub fn glyphs(&self) -> Vec<(u32, u32, [i32; 4], bool)> {
        let mut count = 0;
        // SAFETY: the buffer is live, and both arrays have `count` items.
        unsafe {
            let infos = (self.call.hb_buffer_get_glyph_infos)(self.buffer.0, &mut count);
            let positions = (self.call.hb_buffer_get_glyph_positions)(self.buffer.0, &mut count);
            let records =
                (0..count as usize).map(|index| (*infos.add(index), *positions.add(index)));
            records
                .map(|([id, mask, cluster, ..], [a, b, c, d, _])| {
                    (id, cluster, [a, b, c, d], mask & 1 != 0)
                })
                .collect()
        }
    }

    /// How many glyphs of the latest line are unsafe to concat.
    pub fn concat_flags(&self) -> usize {
        let mut count = 0;
        // SAFETY: the buffer is live, and the array has `count` items.
        unsafe {
            let infos = (self.call.hb_buffer_get_glyph_infos)(self.buffer.0, &mut count);
            (0..count as usize).filter(|&index| (*infos.add(index))[1] & 2 != 0).count()
        }
    }
}

impl Engine for HarfBuzz {
    fn set_scale(&mut self, scale: i32) {
        // SAFETY: the font is live.
        unsafe { (self.call.hb_font_set_scale)(self.font.0, scale, scale) }
    }

    fn want_concat_flags(&mut self) {
        const PRODUCE_UNSAFE_TO_CONCAT: u32 = 0x40;
        // SAFETY: the buffer is live.
        unsafe { (self.call.hb_buffer_set_flags)(self.buffer.0, PRODUCE_UNSAFE_TO_CONCAT) }
    }

    fn shape(&mut self, line: &str, digest: &mut Digest) {
        let (call, buffer, size) = (self.call, self.buffer.0, line.len() as i32);
        // SAFETY: the handles are live, and both arrays have `count` items.
        unsafe {
            (call.hb_buffer_clear_contents)(buffer);
            (call.hb_buffer_add_utf8)(buffer, line.as_ptr(), size, 0, size);
            (call.hb_buffer_guess_segment_properties)(buffer);
            (call.hb_shape)(self.font.0, buffer, null_mut(), 0);
            let mut count = 0;
            let infos = (call.hb_buffer_get_glyph_infos)(buffer, &mut count);
            let positions = (call.hb_buffer_get_glyph_positions)(buffer, &mut count);
            for index in 0..count as usize {
                let ([id, _, cluster, ..], [a, b, c, d, _]) =
                    (*infos.add(index), *positions.add(index));
                digest.add(id, cluster, [a, b, c, d]);
            }
        }
    }
}
