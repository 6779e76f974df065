//! HarfBuzz, from the wheel that `tools/reference` installs.

use std::ffi::c_void;
use std::process::Command;
use std::ptr::null_mut;

use aksara::Variation;
use anyhow::{Context, Result, ensure};
use libloading::os::unix::{Library, RTLD_GLOBAL, RTLD_LAZY};

use crate::support::engines::{Digest, Engine};

type Handle = *mut c_void;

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

pub struct HarfBuzz {
    call: &'static Functions,
    font: Handle,
    buffer: Handle,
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
            Self { call, font, buffer: (call.hb_buffer_create)() }
        }
    }
}

impl Engine for HarfBuzz {
    fn shape(&mut self, line: &str, digest: &mut Digest) {
        let (call, buffer, size) = (self.call, self.buffer, line.len() as i32);
        // SAFETY: the handles are live, and both arrays have `count` items.
        unsafe {
            (call.hb_buffer_clear_contents)(buffer);
            (call.hb_buffer_add_utf8)(buffer, line.as_ptr(), size, 0, size);
            (call.hb_buffer_guess_segment_properties)(buffer);
            (call.hb_shape)(self.font, buffer, null_mut(), 0);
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

impl Drop for HarfBuzz {
    fn drop(&mut self) {
        // SAFETY: the handles are live, and are not used again.
        unsafe {
            (self.call.hb_buffer_destroy)(self.buffer);
            (self.call.hb_font_destroy)(self.font);
        }
    }
}
