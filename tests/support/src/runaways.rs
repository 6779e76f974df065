//! Rules that take a shaper to its limits. Each follows a declaration of the glyph `a`.

/// One lookup that calls itself at each `a`.
pub fn calls_itself() -> String {
    "feature ccmp first\ngsub first context\n  a -> 0:first".into()
}

/// Lookups that each turn an `a` into a hundred.
pub fn growth(count: usize) -> String {
    let names = Vec::from_iter((0..count).map(|number| format!("grow{number}")));
    let lookup = |name| format!("gsub {name} multiple\n  a -> {}\n", "a ".repeat(100));
    format!("feature ccmp {}\n{}", names.join(" "), String::from_iter(names.iter().map(lookup)))
}

/// Lookups that make two to the power of `depth` calls at each `a`.
pub fn doubling_calls(depth: u32) -> String {
    let level =
        |depth| format!("  a -> 0:level{depth} 0:level{depth}\ngsub level{depth} context\n");
    let levels = String::from_iter((1..depth).map(level));
    format!("feature ccmp first\ngsub first context\n{levels}  a ->")
}

/// A lookup with this many subtables, each with as many rules that an `a` starts and then fails.
pub fn many_rules(count: usize) -> String {
    format!(
        "table GSUB
  top: +1 +0 scripts-top features-top lookups-top
  scripts: +1 44464C54 +8   +4 +0   +0 FFFF +1 +0
  features: +1 63636D70 +8   +0 +1 +0
  lookups: +1 +4
  lookup: +4 +0 +{count} {}
  subtable: +1 +8 +1 +14   +1 +1 @a
  set: +{count} {}
  rule: @a +2 +0",
        "subtable-lookup ".repeat(count),
        "rule-set ".repeat(count)
    )
}

/// A `kern` table with this many subtables for the pair `aa`.
pub fn many_kerning_subtables(count: usize) -> String {
    format!("table kern\n  +0 +{count} {}", "+0 +20 0001  +1 +6 +0 +0  @a @a +1 ".repeat(count))
}

/// A feature with this many lookups, which are all one that replaces `a` with itself.
pub fn many_lookups(count: usize) -> String {
    let indexes = String::from_iter((0..count).map(|index| format!("+{index} ")));
    format!(
        "table GSUB
  top: +1 +0 scripts-top features-top lookups-top
  scripts: +1 44464C54 +8   +4 +0   +0 FFFF +1 +0
  lookups: +{count} {}
  only: +1 +0 +1 +8   +1 +6 +0   +1 +1 @a
  features: +1 63636D70 +8   +0 +{count} {indexes}",
        "only-lookups ".repeat(count)
    )
}
