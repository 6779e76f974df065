//! The characters that a face has glyphs for.

use super::Face;
use crate::boundary::{Mut, Ref};
use crate::collections::{Map, Set};
use crate::values::Codepoint;

export!(
    /// Adds the characters that have glyphs to a set.
    fn aks_face_collect_unicodes(face: Ref<Face>, mut set: Mut<Set>) {
        let characters = face.unscaled().characters().map(|(character, _)| character.into());
        set.change(|set| set.extend(characters));
    }

    /// Adds each character and its glyph to a map, and the character to a set, which may be null.
    fn aks_face_collect_nominal_glyph_mapping(
        face: Ref<Face>,
        mut map: Mut<Map>,
        mut set: Mut<Set>,
    ) {
        let pairs =
            face.unscaled().characters().map(|(own, glyph)| (u32::from(own), u32::from(glyph)));
        let pairs = Vec::from_iter(pairs);
        set.change(|set| set.extend(pairs.iter().map(|pair| pair.0)));
        map.change(|map| map.0.extend(pairs));
    }

    /// Adds the variation selectors that the face has sequences for to a set.
    fn aks_face_collect_variation_selectors(face: Ref<Face>, mut set: Mut<Set>) {
        let selectors = face.unscaled().variation_selectors().map(u32::from);
        set.change(|set| set.extend(selectors));
    }

    /// Adds the characters that have a sequence with a variation selector to a set.
    fn aks_face_collect_variation_unicodes(
        face: Ref<Face>,
        selector: Codepoint,
        mut set: Mut<Set>,
    ) {
        let ranges =
            char::from_u32(selector).map(|selector| face.unscaled().variation_bases(selector));
        set.change(|set| {
            ranges.into_iter().flatten().for_each(|own| set.add(*own.start(), *own.end()))
        });
    }
);
