//! Buffers: the text of a run and how to shape it, and then its glyphs.

mod compare;
mod contents;
mod deserialize;
mod edit;
mod properties;
mod serialize;
mod text;

use std::{mem, ptr};

use arrayvec::ArrayVec;

use self::contents::GlyphFlags;
pub use self::contents::{Contents, GlyphInfo, GlyphPosition, Plain};
pub use self::properties::{BufferClusterLevel, BufferContentType, BufferFlags, Conventions};
use crate::boundary::{Bool, Callback, Chars, Const, DestroyFunc, Mut, Opaque, Out, Owned, Ref};
use crate::font::Font;
use crate::unicode::UnicodeFuncs;
use crate::values::{Codepoint, SegmentProperties};

callbacks!(
    /// Is told of each step that has changed a run's glyphs, which the buffer then holds.
    fn BufferMessageFunc(
        buffer: Ref<Buffer>,
        font: Ref<Font>,
        message: Chars,
        user_data: Opaque,
    ) -> Bool;
);

/// The characters on one side of a run, nearest first.
pub type Context = ArrayVec<Codepoint, 5>;

#[derive(Default)]
pub struct Buffer {
    pub contents: Contents,
    pub content_type: BufferContentType,
    pub segment: SegmentProperties,
    pub conventions: Conventions,
    pub before: Context,
    pub after: Context,
    /// `None` stands for the built-in functions.
    pub unicode: Option<Owned<UnicodeFuncs>>,
    /// `None` stands for 1, which shaping starts from in any case.
    random_state: Option<u32>,
    pub listener: Callback<BufferMessageFunc>,
}

object! {
    /// The text of a run and how to shape it, and after shaping its glyphs.
    Buffer: aks_buffer_get_empty, aks_buffer_reference, aks_buffer_destroy, aks_buffer_set_user_data,
    aks_buffer_get_user_data
}

impl Buffer {
    #[inline]
    fn clear(&mut self) {
        self.contents.clear();
        self.before.clear();
        self.after.clear();
        (self.content_type, self.segment, self.random_state) = Default::default();
    }
}

#[inline]
fn give<T>(items: Option<&mut Vec<T>>, length: Out<u32>) -> *mut T {
    length.set(items.as_ref().map_or(0, |items| items.len() as u32));
    items.map_or(ptr::null_mut(), |items| items.as_mut_ptr())
}

export!(
    /// Creates an empty buffer.
    fn aks_buffer_create() -> Owned<Buffer> {
        Owned::new(Buffer::default())
    }

    /// An empty buffer with the flags, cluster level, special glyphs and Unicode functions of `source`.
    fn aks_buffer_create_similar(source: Const<Buffer>) -> Owned<Buffer> {
        Owned::new(Buffer {
            conventions: source.conventions,
            unicode: source.unicode.clone(),
            ..Buffer::default()
        })
    }

    /// Resets a buffer to its initial state, but keeps its memory, its user data and its message
    /// function.
    fn aks_buffer_reset(mut buffer: Mut<Buffer>) {
        buffer.change(|buffer| {
            buffer.clear();
            buffer.conventions = Conventions::default();
            buffer.unicode.take()
        });
    }

    /// Clears the contents, the context, and the direction, script and language.
    fn aks_buffer_clear_contents(mut buffer: Mut<Buffer>) {
        buffer.change(Buffer::clear);
    }

    /// Reserves memory for `size` items, and returns whether it succeeded.
    fn aks_buffer_pre_allocate(mut buffer: Mut<Buffer>, size: u32) -> Bool {
        (size == 0 || buffer.edit().is_some_and(|buffer| buffer.contents.reserve(size as usize)))
            .into()
    }

    /// Whether every allocation for the buffer has succeeded.
    fn aks_buffer_allocation_successful(buffer: Ref<Buffer>) -> Bool {
        (!buffer.is_inert() && !buffer.contents.is_out_of_memory).into()
    }

    /// Truncates the contents, or pads them with zeros. The context after them is cleared.
    fn aks_buffer_set_length(mut buffer: Mut<Buffer>, length: u32) -> Bool {
        let Some(buffer) = buffer.edit() else { return (length == 0).into() };
        let has_room = buffer.contents.resize(length as usize);
        if has_room {
            buffer.after.clear();
        }
        if length == 0 {
            buffer.content_type = BufferContentType::INVALID;
            buffer.before.clear();
        }
        has_room.into()
    }

    /// The number of characters or glyphs.
    fn aks_buffer_get_length(buffer: Const<Buffer>) -> u32 {
        buffer.contents.len() as u32
    }

    /// Returns the array of characters or glyphs, which may be written to. It is valid until the
    /// buffer changes.
    fn aks_buffer_get_glyph_infos(mut buffer: Mut<Buffer>, length: Out<u32>) -> *mut GlyphInfo {
        give(buffer.edit().map(|buffer| buffer.contents.infos_mut()), length)
    }

    /// Returns the array of glyph positions, which may be written to. It is valid until the buffer
    /// changes. A buffer with no positions is given zeros.
    fn aks_buffer_get_glyph_positions(
        mut buffer: Mut<Buffer>,
        length: Out<u32>,
    ) -> *mut GlyphPosition {
        give(buffer.edit().map(|buffer| buffer.contents.columns().1), length)
    }

    /// Whether the buffer has positions.
    fn aks_buffer_has_positions(buffer: Ref<Buffer>) -> Bool {
        (buffer.contents.has_positions || buffer.is_inert()).into()
    }

    /// The flags of a glyph.
    fn aks_glyph_info_get_glyph_flags(info: Option<&GlyphInfo>) -> GlyphFlags {
        info.map(GlyphInfo::flags).unwrap_or_default()
    }

    /// Sets a function to call at each step of shaping. Its return value is ignored.
    fn aks_buffer_set_message_func(
        mut buffer: Mut<Buffer>,
        func: BufferMessageFunc,
        user_data: Opaque,
        destroy: DestroyFunc,
    ) {
        let callback = Callback::new(func, user_data, destroy);
        buffer.change(|buffer| mem::replace(&mut buffer.listener, callback));
    }

    /// Does nothing. Shaping ignores any changes that the message function makes to the glyphs.
    fn aks_buffer_changed(_buffer: Ref<Buffer>) {}

    /// Stores a state for the `rand` feature until the buffer is cleared. Shaping does not use it.
    fn aks_buffer_set_random_state(mut buffer: Mut<Buffer>, state: u32) {
        buffer.change(|buffer| buffer.random_state = Some(state));
    }

    /// Returns the random state that was stored, or 1 if none was.
    fn aks_buffer_get_random_state(buffer: Const<Buffer>) -> u32 {
        buffer.random_state.unwrap_or(1)
    }
);
