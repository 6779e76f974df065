//! A random font's glyphs, classes, features and lookup headers.

use super::Generator;
use super::alphabet::{INVISIBLES, UNENCODED};

/// Those that are on by default in every script, and two that must be asked for.
pub const COMMON_FEATURES: [&str; 11] =
    ["ccmp", "locl", "rclt", "rlig", "rvrn", "rand", "kern", "mark", "mkmk", "ss01", "salt"];

/// More lookups than a word has bits.
const MANY_LOOKUPS: usize = 40;

/// A subtable's format, if its type has several, and its rules.
pub type Subtable = (Option<i32>, Vec<String>);
/// A type of lookup, and what makes a subtable of it.
pub type Kind = (&'static str, fn(&mut Generator) -> Subtable);

impl Generator {
    /// The source of a font, for [`build`](crate::builder::build).
    pub fn font(&mut self) -> String {
        let mut lines = self.glyph_declarations();
        if self.is_variable {
            lines.push("axis wght 100 400 900".into());
        }
        if self.chance(85) {
            lines.extend(self.glyph_classes());
        }
        for table in ["gsub", "gpos"] {
            let count = if self.chance(4) { MANY_LOOKUPS as i32 } else { self.number(0..=7) };
            let names: Vec<String> =
                (0..count).map(|index| format!("{}{index}", &table[1..])).collect();
            lines.extend(self.features(&names));
            for (index, name) in names.iter().enumerate() {
                // Calls go only to later lookups, so that none recurses.
                lines.extend(self.lookup(table, name, &names[index + 1..]));
            }
        }
        lines.join("\n") + "\n"
    }

    fn glyph_declarations(&mut self) -> Vec<String> {
        let alphabet = self.alphabet;
        let invisibles =
            INVISIBLES.iter().map(|&(name, code)| (name, self.chance(75).then_some(code)));
        let invisibles: Vec<_> = invisibles.collect();
        let encoded =
            alphabet.letters.iter().chain(&alphabet.marks).map(|&(name, c)| (name, Some(c)));
        let mut glyphs: Vec<_> =
            encoded.chain(invisibles).chain(UNENCODED.map(|name| (name, None))).collect();
        glyphs.push(("circle", self.chance(50).then_some('\u{25CC}')));
        let declare = |(name, code): (&str, Option<char>)| {
            let code = code.map(|code| format!("={:04X}", u32::from(code))).unwrap_or_default();
            format!("glyphs {name}{code} advance:{}", self.number(0..=7) * 110)
        };
        glyphs.into_iter().map(declare).collect()
    }

    /// Mostly the right classes, since real fonts have some wrong ones.
    fn glyph_classes(&mut self) -> Vec<String> {
        let (alphabet, mut lines) = (self.alphabet, Vec::new());
        let is_mark = |name| name == "accent" || alphabet.marks.iter().any(|mark| mark.0 == name);
        for glyph in alphabet.glyphs() {
            let class = match glyph {
                _ if self.chance(12) => self.pick(&["base", "ligature", "mark", "component", ""]),
                "lig1" | "lig2" => "ligature",
                _ if is_mark(glyph) => "mark",
                _ => "base",
            };
            if !class.is_empty() {
                lines.push(format!("class {class} {glyph}"));
            }
            if class == "mark" && self.chance(70) {
                lines.push(format!("mark-class {} {glyph}", self.number(1..=2)));
            }
        }
        lines.extend(self.several(0..=2, |this| format!("mark-set {}", this.sequence(1..=12))));
        lines
    }

    fn features(&mut self, lookups: &[String]) -> Vec<String> {
        let mut lines = Vec::new();
        if lookups.is_empty() {
            return lines;
        }
        let is_positioning = lookups[0].starts_with("pos");
        let mut tags = self.several(1..=5, |this| match this.chance(50) {
            _ if is_positioning => this.pick(&["kern", "mark", "mkmk", "curs", "dist", "ss02"]),
            true => this.pick(this.alphabet.features),
            false => this.pick(&COMMON_FEATURES[..6]),
        });
        if !is_positioning && self.chance(50) {
            tags.push(self.pick(&["ss01", "salt"]));
        }
        tags.sort_unstable();
        tags.dedup();
        let count = tags.len();
        for (index, tag) in tags.into_iter().enumerate() {
            let keyword = if self.chance(5) { "required" } else { "feature" };
            // In a long list, an unstable sort decides whose settings HarfBuzz gives to a lookup
            // that features share. So only small fonts share lookups.
            let own = Vec::from_iter(lookups.iter().skip(index).step_by(count).cloned());
            // HarfBuzz loses flags when a context adds glyphs before a random choice. The last
            // lookup has none to call, and so is never a context.
            let choices = if tag == "rand" { &lookups[lookups.len() - 1..] } else { lookups };
            let members = |this: &mut Self| match choices.len() {
                MANY_LOOKUPS.. => own.join(" "),
                _ => this.several(1..=4, |this| this.pick(choices)).join(" "),
            };
            lines.push(format!("{keyword} {tag} {} for:{}", members(self), self.alphabet.script));
            if self.is_variable && self.chance(30) {
                let range = self.pick(&["0.5..1", "-1..0", "0.1..0.7"]);
                lines.push(format!("feature {tag} {} when:wght={range}", members(self)));
            }
        }
        lines
    }

    fn lookup(&mut self, table: &str, name: &str, callees: &[String]) -> Vec<String> {
        let kinds = if table == "gsub" { Self::SUBSTITUTIONS } else { Self::POSITIONINGS };
        let (kind, make) = self.pick(kinds);
        let kind = if !callees.is_empty() && self.chance(40) {
            self.pick(&["context", "chain", "chain"])
        } else {
            kind
        };
        let mut lines = vec![format!("{table} {name} {kind}{}", self.flags())];
        for _ in 0..self.pick(&[1, 1, 2, 3, 6]) {
            let (format, rules) = match kind {
                "context" | "chain" => self.context(kind == "chain", callees),
                _ => make(self),
            };
            let format = format.map(|format| format!(" format:{format}")).unwrap_or_default();
            lines.push(format!("  subtable{format}{}", self.maybe(40, "ranges")));
            lines.extend(rules.iter().map(|rule| format!("  {rule}")));
        }
        lines
    }

    fn flags(&mut self) -> String {
        let class = format!("mark-class:{}", self.number(1..=2));
        let set = format!("mark-set:{}", self.number(0..=1));
        let odds = [
            (25, "ignore-marks"),
            (7, "ignore-bases"),
            (10, "ignore-ligatures"),
            (25, "right-to-left"),
            (15, &class),
            (15, &set),
            (15, "extension"),
        ];
        odds.map(|(percent, flag)| self.maybe(percent, flag)).concat()
    }

    fn context(&mut self, is_chained: bool, callees: &[String]) -> Subtable {
        let format = self.number(1..=3);
        let classes = [(); 3].map(|()| self.classes());
        let count = if self.chance(4) { 150 } else { self.pick(&[2, 5, 12]) };
        let count = if format == 3 { 1 } else { count };
        let rules = self.several(1..=count, |this| {
            let [backtrack, input, lookahead] = [(0, 0), (1, 1), (2, 0)].map(|(part, least)| {
                let most = least + this.pick(&[1, 1, 2, 3]);
                this.several(least..=most, |this| match format {
                    1 => this.glyph().into(),
                    2 => this.pick(&classes[part]),
                    _ => this.set(),
                })
            });
            // An index past the input can come within it when an earlier call adds glyphs.
            let last = input.len() as i32 - i32::from(this.chance(80));
            let least = i32::from(this.chance(90));
            let calls = this.several(least..=3, |this| {
                format!("{}:{}", this.number(0..=last), this.pick(callees))
            });
            let parts = [backtrack, input, lookahead].map(|part| part.join(" "));
            let pattern = if is_chained { parts.join(" | ") } else { parts[1].clone() };
            format!("{} -> {}", pattern.trim(), calls.join(" "))
        });
        (Some(format), rules)
    }
}
