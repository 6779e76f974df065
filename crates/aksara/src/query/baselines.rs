//! Baselines, for aligning runs in different scripts, fonts and sizes.

use alloc::vec::Vec;

use aksara_font::internal::tables::base::{Axis, Base, BaseCoordinate, BaseScript};
use aksara_font::internal::tables::os2::Os2;
use aksara_unicode::internal::{language_tags, script_of_tag, script_tags};

use super::{Dimension, Metric};
use crate::{Direction, Font, Language, Script, Tag};

/// A line on which glyphs are aligned, named by its tag in the
/// [registry](https://learn.microsoft.com/typography/opentype/spec/baselinetags).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Baseline(Tag);

impl Baseline {
    /// `romn`, on which most alphabets stand.
    pub const ROMAN: Self = Self(Tag::new(b"romn"));
    /// `hang`, from which Tibetan and the northern Indic scripts hang.
    pub const HANGING: Self = Self(Tag::new(b"hang"));
    /// `math`, on which operators are centred.
    pub const MATH: Self = Self(Tag::new(b"math"));
    /// `ideo`, the bottom or left edge of the ideographic em box.
    pub const EM_BOX_BOTTOM: Self = Self(Tag::new(b"ideo"));
    /// `idtp`, the top or right edge of the ideographic em box.
    pub const EM_BOX_TOP: Self = Self(Tag::new(b"idtp"));
    /// `icfb`, the bottom or left edge of the ideographs' average ink.
    pub const FACE_BOTTOM: Self = Self(Tag::new(b"icfb"));
    /// `icft`, the top or right edge of the ideographs' average ink.
    pub const FACE_TOP: Self = Self(Tag::new(b"icft"));

    /// Every registered baseline.
    pub const ALL: &[Self] = &[
        Self::HANGING,
        Self::FACE_BOTTOM,
        Self::FACE_TOP,
        Self::EM_BOX_BOTTOM,
        Self::EM_BOX_TOP,
        Self::MATH,
        Self::ROMAN,
    ];

    /// The baseline's tag.
    pub fn tag(self) -> Tag {
        self.0
    }

    /// The default baseline of a script, for a font that states none.
    pub(crate) fn usual(script: Script) -> Self {
        match &script.to_bytes() {
            b"Beng" | b"Deva" | b"Dogr" | b"Gong" | b"Gujr" | b"Guru" | b"Limb" | b"Marc"
            | b"Modi" | b"Mtei" | b"Nand" | b"Newa" | b"Phag" | b"Shrd" | b"Sidd" | b"Soyo"
            | b"Sylo" | b"Takr" | b"Tibt" | b"Tirh" | b"Zanb" => Self::HANGING,
            b"Bopo" | b"Hang" | b"Hani" | b"Hira" | b"Jurc" | b"Kana" | b"Kits" | b"Nshu"
            | b"Seal" | b"Tang" => Self::EM_BOX_BOTTOM,
            _ => Self::ROMAN,
        }
    }
}

impl From<Tag> for Baseline {
    fn from(tag: Tag) -> Self {
        Self(tag)
    }
}

/// The baselines of one script in one font, from [`Font::baselines`].
///
/// Positions are heights in horizontal text, and distances from the left in vertical text.
#[derive(Clone, Copy, Debug)]
pub struct Baselines<'a> {
    font: &'a Font,
    script: Script,
    across: Dimension,
    table: Base<'a>,
    entry: Option<BaseScript<'a>>,
}

impl Font {
    /// Returns the baselines for a script and direction. A script that the font does not list uses
    /// those of `DFLT`.
    pub fn baselines(&self, script: Script, direction: Direction) -> Baselines<'_> {
        self.find_baselines(script, &script_tags(script), direction)
    }

    /// The baselines for one of the font's [`baseline_scripts`](Self::baseline_scripts), in this direction.
    pub fn baselines_by_tag(&self, script: Tag, direction: Direction) -> Baselines<'_> {
        let tag = script.to_bytes();
        self.find_baselines(script_of_tag(tag).unwrap_or(Script::UNKNOWN), &[tag], direction)
    }

    fn find_baselines(
        &self,
        script: Script,
        tags: &[[u8; 4]],
        direction: Direction,
    ) -> Baselines<'_> {
        let (table, axis) = self.base(direction);
        let entry = tags.iter().chain([b"DFLT"]).find_map(|tag| axis.script(Tag::new(tag)));
        let across = if direction.is_horizontal() { Dimension::Y } else { Dimension::X };
        Baselines { font: self, script, across, table, entry }
    }

    /// The OpenType tags of the scripts for which the font states baselines or extents.
    pub fn baseline_scripts(&self, direction: Direction) -> impl Iterator<Item = Tag> {
        self.base(direction).1.scripts.tags()
    }

    fn base(&self, direction: Direction) -> (Base<'_>, Axis<'_>) {
        let table = Base::parse(self.face().table_data(b"BASE")).unwrap_or_default();
        (table, if direction.is_horizontal() { table.horizontal } else { table.vertical })
    }
}

impl Baselines<'_> {
    /// Each baseline that the font states, with its position.
    pub fn iter(&self) -> impl Iterator<Item = (Baseline, i32)> {
        let stated = self.entry.into_iter().flat_map(BaseScript::baselines);
        stated.map(|(tag, coordinate)| (Baseline(tag), self.position(coordinate)))
    }

    /// The position of a baseline, if the font states it.
    pub fn get(&self, baseline: Baseline) -> Option<i32> {
        let (_, coordinate) = self.entry?.baselines().find(|&(tag, _)| tag == baseline.0)?;
        Some(self.position(coordinate))
    }

    /// Returns the position of a baseline. If the font does not state it, it is estimated from
    /// other baselines, metrics or glyphs. The estimate for an unregistered baseline is zero.
    pub fn get_or_estimate(&self, baseline: Baseline) -> i32 {
        self.get(baseline).unwrap_or_else(|| self.estimate(baseline))
    }

    /// The baseline on which the script's own glyphs are aligned.
    pub fn dominant(&self) -> Baseline {
        let stated = self.entry.and_then(|entry| entry.default_baseline());
        stated.map_or_else(|| Baseline::usual(self.script), Baseline)
    }

    /// Returns how far to move a run up (or right, in vertical text) so that its dominant baseline
    /// lines up with the same baseline of the surrounding text. Both fonts must be scaled in the
    /// same unit.
    ///
    /// ```
    /// # use aksara::{Direction, Font, Script};
    /// let font = Font::new(dejavu::sans::regular(), 0)?;
    /// let (large, small) = (font.with_scale(2000, 2000), font.with_scale(1000, 1000));
    /// let line = large.baselines(Script::LATIN, Direction::LeftToRight);
    /// let shift = |script| small.baselines(script, Direction::LeftToRight).shift_onto(&line);
    /// assert_eq!(shift(Script::GREEK), 0);
    /// assert_eq!(shift(Script::TIBETAN), 600); // It hangs, so the smaller text goes up.
    /// # Ok::<(), aksara::FontError>(())
    /// ```
    pub fn shift_onto(&self, surrounding: &Baselines<'_>) -> i32 {
        let baseline = self.dominant();
        surrounding.get_or_estimate(baseline).saturating_sub(self.get_or_estimate(baseline))
    }

    /// Returns the minimum and maximum positions that the script's glyphs reach, for a language and
    /// with a feature enabled. Where the font states none, the descender and ascender are used.
    pub fn extents(&self, language: Option<&Language>, feature: Option<Tag>) -> (i32, i32) {
        let tags = language.map(|tag| language_tags(tag.as_str()));
        let tags: Vec<_> = tags.unwrap_or_default().iter().map(Tag::new).collect();
        let [min, max] = self.stated_extents(&tags, feature);
        let (descender, ascender) = self.line();
        (min.unwrap_or(descender), max.unwrap_or(ascender))
    }

    /// Returns the minimum and maximum extents that the font states, without estimates. It uses the
    /// first of `languages` that the font lists.
    pub fn stated_extents(&self, languages: &[Tag], feature: Option<Tag>) -> [Option<i32>; 2] {
        let stated = self.entry.map(|entry| entry.extents(languages, feature)).unwrap_or_default();
        stated.map(|end| end.map(|coordinate| self.position(coordinate)))
    }

    fn position(&self, BaseCoordinate { stated, point }: BaseCoordinate<'_>) -> i32 {
        let point = point.filter(|_| self.font.is_hinted());
        match point.and_then(|(glyph, index)| self.font.contour_point(glyph, index)) {
            Some((x, _)) if self.across == Dimension::X => x,
            Some((_, y)) => y,
            None => self.font.position(stated, self.across, &self.table.store),
        }
    }

    fn line(&self) -> (i32, i32) {
        let line = self.font.face().line_extents(self.font.instance(), self.across == Dimension::X);
        (line.descender, line.ascender)
    }

    fn estimate(&self, baseline: Baseline) -> i32 {
        let (bottom, top) = self.em_box();
        let margin = self.face_margin().unwrap_or(top.saturating_sub(bottom) / 10);
        match baseline {
            Baseline::EM_BOX_BOTTOM => bottom,
            Baseline::EM_BOX_TOP => top,
            Baseline::FACE_BOTTOM => bottom.saturating_add(margin),
            Baseline::FACE_TOP => top.saturating_sub(margin),
            Baseline::HANGING => {
                self.headline().unwrap_or(self.font.em_fraction(self.across, 3, 5))
            }
            Baseline::MATH => self
                .minus_sign()
                .unwrap_or_else(|| self.font.metric_or_estimate(Metric::XHeight) / 2),
            _ => 0,
        }
    }

    /// By the registry's [algorithm](https://learn.microsoft.com/typography/opentype/spec/baselinetags#ideographic-em-box).
    fn em_box(&self) -> (i32, i32) {
        let em = self.font.em_fraction(self.across, 1, 1);
        match [Baseline::EM_BOX_BOTTOM, Baseline::EM_BOX_TOP].map(|edge| self.get(edge)) {
            [Some(bottom), top] => (bottom, top.unwrap_or(bottom.saturating_add(em))),
            [None, Some(top)] => (top.saturating_sub(em), top),
            _ if !self.is_east_asian() => self.line(),
            _ if self.across == Dimension::X => (0, em),
            _ => self.typographic_line().unwrap_or_else(|| self.line()),
        }
    }

    fn is_east_asian(&self) -> bool {
        ['一', 'あ', '가', '。'].into_iter().any(|character| self.font.glyph(character).is_some())
    }

    fn typographic_line(&self) -> Option<(i32, i32)> {
        let (face, instance) = (self.font.face(), self.font.instance());
        let os2 = Os2::parse(face.table_data(b"OS/2")).filter(Os2::is_filled_in)?.header;
        let scaled =
            |tag, units: i16| instance.scale_fy(face.varied_metric(instance, tag, units.into()));
        Some((scaled(b"hdsc", os2.typo_descender), scaled(b"hasc", os2.typo_ascender)))
    }

    /// The margin between the em box and the ideographic character face, if the font states it for
    /// any edge.
    fn face_margin(&self) -> Option<i32> {
        let own = |this: &Self| {
            let (bottom, top) = this.em_box();
            let below = this.get(Baseline::FACE_BOTTOM).map(|edge| edge.saturating_sub(bottom));
            below.or_else(|| this.get(Baseline::FACE_TOP).map(|edge| top.saturating_sub(edge)))
        };
        own(self).or_else(|| own(&self.font.baselines(self.script, Direction::LeftToRight)))
    }

    /// The top of the script's letter KA.
    fn headline(&self) -> Option<i32> {
        let letter = match self.script {
            _ if self.across == Dimension::X => return None,
            Script::BENGALI => 'ক',
            Script::DEVANAGARI => 'क',
            Script::GUJARATI => 'ક',
            Script::GURMUKHI => 'ਕ',
            Script::TIBETAN => 'ཀ',
            _ => return None,
        };
        self.font.letter_top(letter)
    }

    /// The height of the middle of the minus sign.
    fn minus_sign(&self) -> Option<i32> {
        let face = self.font.face();
        let glyph = face.glyph('−').or_else(|| face.glyph('-'));
        let glyph = glyph.filter(|_| self.across == Dimension::Y)?;
        let ink = face.glyph_extents(self.font.instance(), glyph)?;
        Some(ink.y_bearing.saturating_add(ink.height / 2))
    }
}
