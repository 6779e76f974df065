//! Random subtables of GPOS.

use super::Generator;
use super::font::{Kind, Subtable};

impl Generator {
    pub(super) const POSITIONINGS: &[Kind] = &[
        ("single", Self::single_adjustment),
        ("pair", Self::pairs),
        ("pair", Self::pairs),
        ("cursive", Self::cursive),
        ("mark-to-base", |this| this.attachment(1)),
        ("mark-to-ligature", |this| this.attachment(3)),
        ("mark-to-mark", |this| this.attachment(1)),
    ];

    /// Zero is common, since a value that does nothing still counts as a match.
    fn metric(&mut self) -> String {
        let value = if self.chance(15) { 0 } else { self.number(-300..=300) };
        if self.is_variable && self.chance(30) {
            format!("{value}~wght:{}", self.number(-99..=99))
        } else if self.chance(8) {
            let most = self.pick(&[1, 7, 20]);
            let deltas = self.several(1..=5, |this| this.number(-most..=most).to_string());
            format!("{value}~{}:{}", self.number(10..=13), deltas.join(":"))
        } else {
            value.to_string()
        }
    }

    fn fields(&mut self) -> Vec<&'static str> {
        let odds = [("dx", 30), ("dy", 25), ("ax", 75), ("ay", 15)].into_iter();
        odds.filter(|&(_, percent)| self.chance(percent)).map(|(field, _)| field).collect()
    }

    fn value(&mut self, fields: &[&str]) -> String {
        Vec::from_iter(fields.iter().map(|field| format!("{field}={}", self.metric()))).join(" ")
    }

    fn anchor(&mut self, percent_missing: u8) -> String {
        if self.chance(percent_missing) {
            "-".into()
        } else if self.chance(10) {
            format!("{},{},1", self.number(0..=500), self.number(0..=500))
        } else {
            format!("{},{}", self.metric(), self.metric())
        }
    }

    fn single_adjustment(&mut self) -> Subtable {
        let (format, fields) = (self.number(1..=2), self.fields());
        let rule = |this: &mut Self| format!("{} -> {}", this.set(), this.value(&fields));
        (Some(format), self.several(1..=format, rule))
    }

    fn pairs(&mut self) -> Subtable {
        let (format, first) = (self.number(1..=2), self.fields());
        let second = if self.chance(35) { self.fields() } else { Vec::new() };
        let classes = [self.classes(), self.classes()];
        let rules = self.several(1..=6, |this| {
            let sets = classes.each_ref().map(|classes| match format {
                1 => this.set(),
                _ => this.pick(classes),
            });
            format!("{} -> {} / {}", sets.join(" "), this.value(&first), this.value(&second))
        });
        (Some(format), rules)
    }

    fn cursive(&mut self) -> Subtable {
        let rule =
            |this: &mut Self| format!("{} -> {} {}", this.set(), this.anchor(20), this.anchor(20));
        (None, self.several(1..=3, rule))
    }

    fn attachment(&mut self, most_components: i32) -> Subtable {
        let classes = self.number(1..=2);
        let mut rules = self.several(1..=5, |this| {
            let marks = this.alphabet.marks;
            let mark = if this.chance(70) { this.pick(&marks).0 } else { this.glyph() };
            format!("mark {mark} -> {} {}", this.number(0..=classes - 1), this.anchor(0))
        });
        rules.extend(self.several(1..=3, |this| {
            let components = this.several(1..=most_components, |this| {
                this.several(classes..=classes, |this| this.anchor(12)).join(" ")
            });
            format!("{} -> {}", this.set(), components.join(" / "))
        }));
        (None, rules)
    }
}
