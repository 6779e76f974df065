//! The functions for a font's size and synthetic styles.

use super::Font;
use crate::boundary::{Bool, Mut, Out, Ref};

fn give<T: Copy>(values: [T; 2], x: Out<T>, y: Out<T>) {
    x.set(values[0]);
    y.set(values[1]);
}

export!(
    /// Sets the width and height of the em in output units.
    fn aks_font_set_scale(mut font: Mut<Font>, x_scale: i32, y_scale: i32) {
        font.change(|font| font.set(|own| &mut own.scale, [x_scale, y_scale]));
    }

    /// Gets the width and height of the em in output units.
    fn aks_font_get_scale(font: Ref<Font>, x_scale: Out<i32>, y_scale: Out<i32>) {
        give(font.settings.scale, x_scale, y_scale);
    }

    /// Sets the pixels per em, which select device adjustments and bitmaps. 0 means unset.
    fn aks_font_set_ppem(mut font: Mut<Font>, x_ppem: u32, y_ppem: u32) {
        font.change(|font| font.set(|own| &mut own.ppem, [x_ppem, y_ppem]));
    }

    /// Gets the pixels per em.
    fn aks_font_get_ppem(font: Ref<Font>, x_ppem: Out<u32>, y_ppem: Out<u32>) {
        give(font.settings.ppem, x_ppem, y_ppem);
    }

    /// Sets the size in points, which chooses the tracking of Apple's fonts. 0 means unset.
    fn aks_font_set_ptem(mut font: Mut<Font>, ptem: f32) {
        font.change(|font| font.set(|own| &mut own.point_size, ptem));
    }

    /// The size in points.
    fn aks_font_get_ptem(font: Ref<Font>) -> f32 {
        font.settings.point_size
    }

    /// Whether the font has synthetic bold or slant.
    fn aks_font_is_synthetic(font: Ref<Font>) -> Bool {
        font.settings.is_synthetic().into()
    }

    /// Thickens glyphs by these fractions of an em. Their advances grow to match, unless `in_place`
    /// is set.
    fn aks_font_set_synthetic_bold(mut font: Mut<Font>, x: f32, y: f32, in_place: Bool) {
        font.change(|font| {
            font.set(|own| &mut own.bold, [x, y]);
            font.set(|own| &mut own.is_bold_in_place, in_place.is_true());
        });
    }

    /// The synthetic bold.
    fn aks_font_get_synthetic_bold(font: Ref<Font>, x: Out<f32>, y: Out<f32>, in_place: Out<Bool>) {
        give(font.settings.bold, x, y);
        in_place.set(font.settings.is_bold_in_place.into());
    }

    /// Shears glyphs to the right by a ratio of x to y.
    fn aks_font_set_synthetic_slant(mut font: Mut<Font>, slant: f32) {
        font.change(|font| font.set(|own| &mut own.slant, slant));
    }

    /// The synthetic slant.
    fn aks_font_get_synthetic_slant(font: Ref<Font>) -> f32 {
        font.settings.slant
    }
);
