//! The deprecated font callbacks, each of which is adapted to newer ones.

use std::mem;
use std::rc::Rc;

use super::FontFuncs;
use crate::boundary::{Bool, Callback, CallbackTable, DestroyFunc, Mut, Opaque, Out, Ref};
use crate::draw::DrawFuncs;
use crate::font::Font;
use crate::font::paint::PaintFuncs;
use crate::values::{Codepoint, Color};

callbacks!(
    /// Gives the glyph for a character and a variation selector, which may be 0.
    fn FontGetGlyphFunc(
        font: Ref<Font>,
        font_data: Opaque,
        unicode: Codepoint,
        selector: Codepoint,
        glyph: Out<Codepoint>,
        user_data: Opaque,
    ) -> Bool;
    /// Draws a glyph's outline.
    fn FontDrawGlyphFunc(
        font: Ref<Font>,
        font_data: Opaque,
        glyph: Codepoint,
        funcs: Ref<DrawFuncs>,
        data: Opaque,
        user_data: Opaque,
    );
    /// Paints a glyph. What it returns is ignored.
    fn FontPaintGlyphFunc(
        font: Ref<Font>,
        font_data: Opaque,
        glyph: Codepoint,
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        palette: u32,
        foreground: Color,
        user_data: Opaque,
    ) -> Bool;
);

/// A newer callback whose data is an older one. The count is not atomic, as only the one table
/// holds references, and no two threads may change that.
fn adapt<Old: Copy, New: Copy>(old: &Rc<Callback<Option<Old>>>, new: New) -> Callback<Option<New>> {
    extern "C" fn release<Old>(old: Opaque) {
        // SAFETY: it is the reference that `adapt` took.
        drop(unsafe { Rc::from_raw(old.cast::<Callback<Option<Old>>>()) });
    }
    let data = Rc::into_raw(old.clone()).cast_mut().cast();
    Callback::new(old.is_set().then_some(new), data, Some(release::<Old>))
}

/// # Safety
///
/// `old` must be the data of a callback that [`adapt`] made of one of this type.
unsafe fn adapted<Old: Copy>(old: Opaque, _: Option<Old>) -> Option<(Old, Opaque)> {
    // SAFETY: the caller promises the type.
    unsafe { (*old.cast::<Callback<Option<Old>>>()).get() }
}

extern "C" fn variant(
    font: Ref<Font>,
    font_data: Opaque,
    unicode: Codepoint,
    selector: Codepoint,
    glyph: Out<Codepoint>,
    old: Opaque,
) -> Bool {
    // SAFETY: it is set only in place of that type.
    let old = unsafe { adapted(old, FontGetGlyphFunc::None) };
    old.map(|(func, data)| func(font, font_data, unicode, selector, glyph, data))
        .unwrap_or_default()
}

extern "C" fn nominal(
    font: Ref<Font>,
    font_data: Opaque,
    unicode: Codepoint,
    glyph: Out<Codepoint>,
    old: Opaque,
) -> Bool {
    variant(font, font_data, unicode, 0, glyph, old)
}

extern "C" fn draw(
    font: Ref<Font>,
    font_data: Opaque,
    glyph: Codepoint,
    funcs: Ref<DrawFuncs>,
    data: Opaque,
    old: Opaque,
) -> Bool {
    // SAFETY: it is set only in place of that type.
    let old = unsafe { adapted(old, FontDrawGlyphFunc::None) };
    old.map(|(func, own)| func(font, font_data, glyph, funcs, data, own)).is_some().into()
}

extern "C" fn paint(
    font: Ref<Font>,
    font_data: Opaque,
    glyph: Codepoint,
    funcs: Ref<PaintFuncs>,
    data: Opaque,
    palette: u32,
    foreground: Color,
    old: Opaque,
) -> Bool {
    // SAFETY: it is set only in place of that type.
    let old = unsafe { adapted(old, FontPaintGlyphFunc::None) };
    old.map(|(func, own)| func(font, font_data, glyph, funcs, data, palette, foreground, own))
        .is_some()
        .into()
}

fn set_draw(mut funcs: Mut<FontFuncs>, old: Callback<FontDrawGlyphFunc>) {
    let new = adapt(&Rc::new(old), draw as _);
    funcs.change(|funcs| (mem::replace(&mut funcs.draw, new), funcs.refresh()));
}

export!(
    /// Deprecated. Sets one callback for nominal glyphs and for variation sequences.
    fn aks_font_funcs_set_glyph_func(
        mut funcs: Mut<FontFuncs>,
        func: FontGetGlyphFunc,
        user_data: Opaque,
        destroy: DestroyFunc,
    ) {
        let old = Rc::new(Callback::new(func, user_data, destroy));
        let (glyph, variant_glyph) = (adapt(&old, nominal as _), adapt(&old, variant as _));
        funcs.change(|funcs| {
            let replaced = (
                mem::replace(&mut funcs.glyph, glyph),
                mem::replace(&mut funcs.variant_glyph, variant_glyph),
            );
            funcs.refresh();
            replaced
        });
    }

    /// Deprecated. Sets a callback for outlines that cannot fail.
    fn aks_font_funcs_set_draw_glyph_func(
        funcs: Mut<FontFuncs>,
        func: FontDrawGlyphFunc,
        user_data: Opaque,
        destroy: DestroyFunc,
    ) {
        set_draw(funcs, Callback::new(func, user_data, destroy));
    }

    /// An older name for `aks_font_funcs_set_draw_glyph_func`.
    fn aks_font_funcs_set_glyph_shape_func(
        funcs: Mut<FontFuncs>,
        func: FontDrawGlyphFunc,
        user_data: Opaque,
        destroy: DestroyFunc,
    ) {
        set_draw(funcs, Callback::new(func, user_data, destroy));
    }

    /// Deprecated. Sets a callback for painting that cannot fail.
    fn aks_font_funcs_set_paint_glyph_func(
        mut funcs: Mut<FontFuncs>,
        func: FontPaintGlyphFunc,
        user_data: Opaque,
        destroy: DestroyFunc,
    ) {
        let new = adapt(&Rc::new(Callback::new(func, user_data, destroy)), paint as _);
        funcs.change(|funcs| (mem::replace(&mut funcs.paint, new), funcs.refresh()));
    }
);
