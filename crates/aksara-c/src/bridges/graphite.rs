//! Graphite is not supported, so no face has its tables.

use std::ptr;

use crate::boundary::Ref;
use crate::face::Face;
use crate::font::Font;

enum GrFace {}
enum GrFont {}

export!(
    /// Always returns null, since Graphite is not supported.
    fn aks_graphite2_face_get_gr_face(_face: Ref<Face>) -> *mut GrFace {
        ptr::null_mut()
    }

    /// Deprecated. Always returns null, since Graphite is not supported.
    fn aks_graphite2_font_get_gr_font(_font: Ref<Font>) -> *mut GrFont {
        ptr::null_mut()
    }
);
