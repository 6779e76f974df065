//! What a formula editor needs of a font.

use aksara::query::{Math, MathConstant, MathCorner};

use crate::boundary::{Bool, Out, Ref};
use crate::face::Face;
use crate::font::Font;
use crate::values::{Axis, Codepoint, Direction, Position};

enumeration! {
    /// A constant of the `MATH` table.
    OtMathConstant, "OT_MATH_CONSTANT" {
        SCRIPT_PERCENT_SCALE_DOWN = 0, SCRIPT_SCRIPT_PERCENT_SCALE_DOWN = 1,
        DELIMITED_SUB_FORMULA_MIN_HEIGHT = 2, DISPLAY_OPERATOR_MIN_HEIGHT = 3, MATH_LEADING = 4,
        AXIS_HEIGHT = 5, ACCENT_BASE_HEIGHT = 6, FLATTENED_ACCENT_BASE_HEIGHT = 7,
        SUBSCRIPT_SHIFT_DOWN = 8, SUBSCRIPT_TOP_MAX = 9, SUBSCRIPT_BASELINE_DROP_MIN = 10,
        SUPERSCRIPT_SHIFT_UP = 11, SUPERSCRIPT_SHIFT_UP_CRAMPED = 12, SUPERSCRIPT_BOTTOM_MIN = 13,
        SUPERSCRIPT_BASELINE_DROP_MAX = 14, SUB_SUPERSCRIPT_GAP_MIN = 15,
        SUPERSCRIPT_BOTTOM_MAX_WITH_SUBSCRIPT = 16, SPACE_AFTER_SCRIPT = 17,
        UPPER_LIMIT_GAP_MIN = 18, UPPER_LIMIT_BASELINE_RISE_MIN = 19, LOWER_LIMIT_GAP_MIN = 20,
        LOWER_LIMIT_BASELINE_DROP_MIN = 21, STACK_TOP_SHIFT_UP = 22,
        STACK_TOP_DISPLAY_STYLE_SHIFT_UP = 23, STACK_BOTTOM_SHIFT_DOWN = 24,
        STACK_BOTTOM_DISPLAY_STYLE_SHIFT_DOWN = 25, STACK_GAP_MIN = 26,
        STACK_DISPLAY_STYLE_GAP_MIN = 27, STRETCH_STACK_TOP_SHIFT_UP = 28,
        STRETCH_STACK_BOTTOM_SHIFT_DOWN = 29, STRETCH_STACK_GAP_ABOVE_MIN = 30,
        STRETCH_STACK_GAP_BELOW_MIN = 31, FRACTION_NUMERATOR_SHIFT_UP = 32,
        FRACTION_NUMERATOR_DISPLAY_STYLE_SHIFT_UP = 33, FRACTION_DENOMINATOR_SHIFT_DOWN = 34,
        FRACTION_DENOMINATOR_DISPLAY_STYLE_SHIFT_DOWN = 35, FRACTION_NUMERATOR_GAP_MIN = 36,
        FRACTION_NUM_DISPLAY_STYLE_GAP_MIN = 37, FRACTION_RULE_THICKNESS = 38,
        FRACTION_DENOMINATOR_GAP_MIN = 39, FRACTION_DENOM_DISPLAY_STYLE_GAP_MIN = 40,
        SKEWED_FRACTION_HORIZONTAL_GAP = 41, SKEWED_FRACTION_VERTICAL_GAP = 42,
        OVERBAR_VERTICAL_GAP = 43, OVERBAR_RULE_THICKNESS = 44, OVERBAR_EXTRA_ASCENDER = 45,
        UNDERBAR_VERTICAL_GAP = 46, UNDERBAR_RULE_THICKNESS = 47, UNDERBAR_EXTRA_DESCENDER = 48,
        RADICAL_VERTICAL_GAP = 49, RADICAL_DISPLAY_STYLE_VERTICAL_GAP = 50,
        RADICAL_RULE_THICKNESS = 51, RADICAL_EXTRA_ASCENDER = 52, RADICAL_KERN_BEFORE_DEGREE = 53,
        RADICAL_KERN_AFTER_DEGREE = 54, RADICAL_DEGREE_BOTTOM_RAISE_PERCENT = 55,
    }
}

enumeration! {
    /// A corner of a glyph.
    OtMathKern, "OT_MATH_KERN" { TOP_RIGHT = 0, TOP_LEFT = 1, BOTTOM_RIGHT = 2, BOTTOM_LEFT = 3 }
}

enumeration! {
    /// Whether a part may be repeated or left out.
    OtMathGlyphPartFlags, "OT_MATH_GLYPH_PART_FLAG" { EXTENDER = 1 }
}

structures!(
    /// The kerning at a corner, up to a height.
    pub struct OtMathKernEntry {
        max_correction_height: Position,
        kern_value: Position,
    }

    /// A larger form of a glyph, and its size in the direction of growth.
    pub struct OtMathGlyphVariant {
        glyph: Codepoint,
        advance: Position,
    }

    /// A piece of a glyph that is built at any size.
    pub struct OtMathGlyphPart {
        glyph: Codepoint,
        start_connector_length: Position,
        end_connector_length: Position,
        full_advance: Position,
        flags: OtMathGlyphPartFlags,
    }
);

fn math(font: Ref<'_, Font>) -> Option<Math<'_>> {
    font.sized().math()
}

fn corner(kern: OtMathKern) -> Option<MathCorner> {
    use MathCorner::*;
    [TopRight, TopLeft, BottomRight, BottomLeft].get(kern.0 as usize).copied()
}

export!(
    /// Whether the face has a `MATH` table.
    fn aks_ot_math_has_data(face: Ref<Face>) -> Bool {
        face.unscaled().math().is_some().into()
    }

    /// A constant at the font's scale, or a percentage.
    fn aks_ot_math_get_constant(font: Ref<Font>, constant: OtMathConstant) -> Position {
        let own = math(font).zip(MathConstant::ALL.get(constant.0 as usize));
        own.map_or(0, |(math, &constant)| math.constant(constant))
    }

    /// The space to add after a slanted glyph.
    fn aks_ot_math_get_glyph_italics_correction(font: Ref<Font>, glyph: Codepoint) -> Position {
        math(font).and_then(|math| math.italics_correction(glyph.into())).unwrap_or(0)
    }

    /// Where an accent is centred over a glyph. It is half the advance if the font does not say.
    fn aks_ot_math_get_glyph_top_accent_attachment(font: Ref<Font>, glyph: Codepoint) -> Position {
        let stated = math(font).and_then(|math| math.top_accent_attachment(glyph.into()));
        stated.unwrap_or_else(|| font.advance(Axis::Horizontal, glyph) / 2)
    }

    /// Whether a glyph is an extended shape: a tall glyph whose subscripts and superscripts are
    /// placed by its extents.
    fn aks_ot_math_is_glyph_extended_shape(face: Ref<Face>, glyph: Codepoint) -> Bool {
        face.unscaled().math().is_some_and(|math| math.is_extended_shape(glyph.into())).into()
    }

    /// The kerning at a corner of a glyph, at a height.
    fn aks_ot_math_get_glyph_kerning(
        font: Ref<Font>,
        glyph: Codepoint,
        kern: OtMathKern,
        height: Position,
    ) -> Position {
        math(font)
            .zip(corner(kern))
            .map_or(0, |(math, corner)| math.kern(glyph.into(), corner, height))
    }

    /// Lists the kerning at a corner of a glyph, from the bottom up.
    fn aks_ot_math_get_glyph_kernings(
        font: Ref<Font>,
        glyph: Codepoint,
        kern: OtMathKern,
        start: u32,
        count: Out<u32>,
        entries: Out<OtMathKernEntry>,
    ) -> u32 {
        let own = math(font).zip(corner(kern));
        let steps = own.iter().flat_map(|(math, corner)| math.kern_steps(glyph.into(), *corner));
        let all = steps.map(|step| OtMathKernEntry {
            max_correction_height: step.end.unwrap_or(Position::MAX),
            kern_value: step.kern,
        });
        // SAFETY: the caller gives the room.
        unsafe { entries.fill_page(start, count, all) }
    }

    /// Lists a glyph's ready-made sizes along a direction, smallest first.
    fn aks_ot_math_get_glyph_variants(
        font: Ref<Font>,
        glyph: Codepoint,
        direction: Direction,
        start: u32,
        count: Out<u32>,
        variants: Out<OtMathGlyphVariant>,
    ) -> u32 {
        let math = math(font);
        let all =
            math.iter().flat_map(|math| math.variants(glyph.into(), direction.axis().forward()));
        let all =
            all.map(|own| OtMathGlyphVariant { glyph: own.glyph.into(), advance: own.advance });
        // SAFETY: the caller gives the room.
        unsafe { variants.fill_page(start, count, all) }
    }

    /// The minimum overlap between the parts of an assembly.
    fn aks_ot_math_get_min_connector_overlap(font: Ref<Font>, direction: Direction) -> Position {
        math(font).map_or(0, |math| math.min_connector_overlap(direction.axis().forward()))
    }

    /// Lists the parts that build a glyph at any size, and gives the italics correction of the whole.
    fn aks_ot_math_get_glyph_assembly(
        font: Ref<Font>,
        glyph: Codepoint,
        direction: Direction,
        start: u32,
        count: Out<u32>,
        parts: Out<OtMathGlyphPart>,
        italics_correction: Out<Position>,
    ) -> u32 {
        let assembly =
            math(font).and_then(|math| math.assembly(glyph.into(), direction.axis().forward()));
        italics_correction.set(assembly.as_ref().map_or(0, |own| own.italics_correction));
        let all = assembly.iter().flat_map(|own| &own.parts).map(|part| OtMathGlyphPart {
            glyph: part.glyph.into(),
            start_connector_length: part.start_connector,
            end_connector_length: part.end_connector,
            full_advance: part.advance,
            flags: OtMathGlyphPartFlags(part.is_extender.into()),
        });
        // SAFETY: the caller gives the room.
        unsafe { parts.fill_page(start, count, all) }
    }
);
