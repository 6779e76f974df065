//! Baselines. The estimates use the font's callbacks, so they cannot be aksara's own.

use aksara::query::{Baseline, Metric};

use super::metrics;
use super::tags::tags_of_script;
use crate::boundary::{Bool, Kind, Out, Ref};
use crate::face::Face;
use crate::font::Font;
use crate::font::source::{FontExtents, GlyphExtents};
use crate::values::{Axis, Direction, Language, Position, Script, Tag};

enumeration! {
    /// A line on which glyphs are aligned.
    OtLayoutBaselineTag, "OT_LAYOUT_BASELINE_TAG" {
        ROMAN = Tag::new(b"romn").0,
        HANGING = Tag::new(b"hang").0,
        IDEO_FACE_BOTTOM_OR_LEFT = Tag::new(b"icfb").0,
        IDEO_FACE_TOP_OR_RIGHT = Tag::new(b"icft").0,
        IDEO_FACE_CENTRAL = Tag::new(b"Icfc").0,
        IDEO_EMBOX_BOTTOM_OR_LEFT = Tag::new(b"ideo").0,
        IDEO_EMBOX_TOP_OR_RIGHT = Tag::new(b"idtp").0,
        IDEO_EMBOX_CENTRAL = Tag::new(b"Idce").0,
        MATH = Tag::new(b"math").0,
    }
}

type Line = OtLayoutBaselineTag;

/// The baselines of one script in one font.
#[derive(Clone, Copy)]
struct Baselines<'a> {
    font: Ref<'a, Font>,
    axis: Axis,
    script: Tag,
}

impl<'a> Baselines<'a> {
    fn new(font: Ref<'a, Font>, direction: Direction, script: Tag) -> Self {
        Self { font, axis: direction.axis(), script }
    }

    /// A script goes by its oldest tag, as `BASE` does.
    fn of_script(
        font: Ref<'a, Font>,
        direction: Direction,
        script: Script,
        language: Language,
    ) -> Self {
        let tag = tags_of_script(script, language.to_aksara()).last();
        Self::new(font, direction, tag.unwrap_or(Tag::new(b"DFLT")))
    }

    fn stated(self, line: Line) -> Option<Position> {
        let all = self.font.sized().baselines_by_tag(self.script.into(), self.axis.forward());
        all.get(aksara::Tag::from(Tag(line.0)).into())
    }

    /// Gives the extents that `BASE` states for a language, or else those of the font's lines.
    fn give_extents(self, language: Option<aksara::Tag>, extents: Out<FontExtents>) -> Bool {
        let all = self.font.sized().baselines_by_tag(self.script.into(), self.axis.forward());
        let stated = all.stated_extents(language.as_slice(), None);
        extents.set(match stated {
            [None, None] => self.font.line_or_estimate(self.axis),
            [least, most] => FontExtents::new(most.unwrap_or(0), least.unwrap_or(0), 0),
        });
        (stated != [None; 2]).into()
    }

    fn get(self, line: Line) -> Position {
        self.stated(line).unwrap_or_else(|| self.estimate(line) as Position)
    }

    fn estimate(self, line: Line) -> i64 {
        let em = i64::from(self.font.settings.scale[self.axis.across() as usize]);
        let [bottom, top] = [Line::IDEO_EMBOX_BOTTOM_OR_LEFT, Line::IDEO_EMBOX_TOP_OR_RIGHT];
        let (get, extents) =
            (|line| i64::from(self.get(line)), || self.font.line_or_estimate(self.axis));
        match line {
            _ if line == top => self
                .stated(bottom)
                .map_or_else(|| extents().ascender.into(), |own| i64::from(own) + em),
            _ if line == bottom => self
                .stated(top)
                .map_or_else(|| extents().descender.into(), |own| i64::from(own) - em),
            Line::IDEO_FACE_TOP_OR_RIGHT => get(top) + (get(bottom) - get(top)) / 10,
            Line::IDEO_FACE_BOTTOM_OR_LEFT => get(bottom) + (get(top) - get(bottom)) / 10,
            Line::IDEO_EMBOX_CENTRAL => (get(top) + get(bottom)) / 2,
            Line::IDEO_FACE_CENTRAL => {
                (get(Line::IDEO_FACE_TOP_OR_RIGHT) + get(Line::IDEO_FACE_BOTTOM_OR_LEFT)) / 2
            }
            Line::HANGING => self.headline().unwrap_or(em * 6 / 10),
            Line::MATH => match self.ink(&['−', '-']) {
                Some(ink) => i64::from(ink.y_bearing) + i64::from(ink.height / 2),
                None => self.x_height() / 2,
            },
            _ => 0,
        }
    }

    /// The ink of the first of some characters that the font has, in horizontal text.
    fn ink(self, characters: &[char]) -> Option<GlyphExtents> {
        let mut glyph = 0;
        characters.iter().find(|&&character| self.font.glyph(character.into(), &mut glyph))?;
        let (ink, found) = self.font.extents(glyph);
        (found && self.axis == Axis::Horizontal).then_some(ink)
    }

    /// The top of the script's letter KA. HarfBuzz measures it only if the tag is the script's code.
    fn headline(self) -> Option<i64> {
        let letter = match &self.script.bytes() {
            b"Beng" => 'ক',
            b"Deva" => 'क',
            b"Gujr" => 'ક',
            b"Guru" => 'ਕ',
            b"Tibt" => 'ཀ',
            _ => return None,
        };
        Some(self.ink(&[letter])?.y_bearing.into())
    }

    fn x_height(self) -> i64 {
        let measured =
            || Self { axis: Axis::Horizontal, ..self }.ink(&['x']).map(|ink| ink.y_bearing);
        let stated = metrics::stated(self.font, Metric::XHeight);
        stated.or_else(measured).unwrap_or(self.font.settings.scale[1] / 2).into()
    }
}

export!(
    /// The baseline that a script uses in horizontal text.
    fn aks_ot_layout_get_horizontal_baseline_tag_for_script(script: Script) -> OtLayoutBaselineTag {
        let baselines =
            |script| Face::empty().unscaled().baselines(script, aksara::Direction::LeftToRight);
        match script.to_aksara().map(|script| baselines(script).dominant()) {
            Some(Baseline::HANGING) => Line::HANGING,
            Some(Baseline::EM_BOX_BOTTOM) => Line::IDEO_FACE_BOTTOM_OR_LEFT,
            _ => Line::ROMAN,
        }
    }

    /// The position of a baseline, and whether the font states it. The language makes no difference.
    fn aks_ot_layout_get_baseline(
        font: Ref<Font>,
        baseline: OtLayoutBaselineTag,
        direction: Direction,
        script: Tag,
        _language: Tag,
        position: Out<Position>,
    ) -> Bool {
        Baselines::new(font, direction, script)
            .stated(baseline)
            .map(|own| position.set(own))
            .is_some()
            .into()
    }

    /// Like `aks_ot_layout_get_baseline`, but it takes a script in place of a script's tag.
    fn aks_ot_layout_get_baseline2(
        font: Ref<Font>,
        baseline: OtLayoutBaselineTag,
        direction: Direction,
        script: Script,
        language: Language,
        position: Out<Position>,
    ) -> Bool {
        Baselines::of_script(font, direction, script, language)
            .stated(baseline)
            .map(|own| position.set(own))
            .is_some()
            .into()
    }

    /// The position of a baseline, estimated if the font does not state it.
    fn aks_ot_layout_get_baseline_with_fallback(
        font: Ref<Font>,
        baseline: OtLayoutBaselineTag,
        direction: Direction,
        script: Tag,
        _language: Tag,
        position: Out<Position>,
    ) {
        position.set(Baselines::new(font, direction, script).get(baseline));
    }

    /// Like `aks_ot_layout_get_baseline_with_fallback`, but it takes a script in place of a script's tag.
    fn aks_ot_layout_get_baseline_with_fallback2(
        font: Ref<Font>,
        baseline: OtLayoutBaselineTag,
        direction: Direction,
        script: Script,
        language: Language,
        position: Out<Position>,
    ) {
        position.set(Baselines::of_script(font, direction, script, language).get(baseline));
    }

    /// Gets the line extents for a script and a language, and returns whether `BASE` states them.
    /// If it does not, the font's own extents are given.
    fn aks_ot_layout_get_font_extents(
        font: Ref<Font>,
        direction: Direction,
        script: Tag,
        language: Tag,
        extents: Out<FontExtents>,
    ) -> Bool {
        Baselines::new(font, direction, script).give_extents(Some(language.into()), extents)
    }

    /// Like `aks_ot_layout_get_font_extents`, but takes a script and a language instead of their
    /// tags.
    fn aks_ot_layout_get_font_extents2(
        font: Ref<Font>,
        direction: Direction,
        script: Script,
        language: Language,
        extents: Out<FontExtents>,
    ) -> Bool {
        let tag = language.system_tags().last().copied();
        Baselines::of_script(font, direction, script, language).give_extents(tag, extents)
    }
);
