//! Random subtables of GSUB.

use super::Generator;
use super::font::{Kind, Subtable};

impl Generator {
    pub(super) const SUBSTITUTIONS: &[Kind] = &[
        ("single", Self::single_substitution),
        ("multiple", Self::sequences),
        ("multiple", Self::sequences),
        ("alternate", Self::sequences),
        ("ligature", Self::ligatures),
        ("ligature", Self::ligatures),
        ("ligature", Self::ligatures),
        ("reverse", Self::reverse_chain),
    ];

    fn single_substitution(&mut self) -> Subtable {
        if self.chance(30) {
            return (Some(1), vec![format!("{} -> {}", self.set(), self.glyph())]);
        }
        (Some(2), self.several(1..=6, |this| format!("{} -> {}", this.glyph(), this.glyph())))
    }

    fn sequences(&mut self) -> Subtable {
        let rules = self.several(1..=5, |this| {
            let least = i32::from(this.chance(70));
            format!("{} -> {}", this.glyph(), this.sequence(least..=3))
        });
        (None, rules)
    }

    fn ligatures(&mut self) -> Subtable {
        let rules = self.several(2..=20, |this| {
            let length = this.pick(&[1, 2, 2, 2, 2, 2, 2, 3, 3, 4]);
            let ligature =
                if this.chance(50) { this.pick(&["lig1", "lig2"]) } else { this.glyph() };
            format!("{} -> {ligature}", this.sequence(length..=length))
        });
        (None, rules)
    }

    fn reverse_chain(&mut self) -> Subtable {
        let [before, after] = [(); 2].map(|()| self.several(0..=2, Self::set).join(" "));
        let input = self.distinct_glyphs(8);
        let substitutes = self.sequence(input.len() as i32..=input.len() as i32);
        let rule = format!("{before} | [{}] | {after} -> {substitutes}", input.join(" "));
        (None, vec![rule.trim().into()])
    }
}
