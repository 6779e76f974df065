//! The fused pass must give what the pipeline gives. The fonts here have few, short rules, so that
//! it seldom gives up.

use aksara::internal::{took_fused_pass, with_eager_indexes};
use aksara::{ClusterLevel, Direction, Font, GlyphId, Options, Script, Shaper};
use fastrand::Rng;

use crate::built_font;

const FONTS: u64 = 1500;
const RUNS_PER_FONT: usize = 80;
/// The first six are the glyphs of "abcdef", and only rules make the others.
const GLYPHS: [&str; 9] = ["a", "b", "c", "d", "e", "f", "x", "y", "z"];

fn glyph(random: &mut Rng) -> &'static str {
    GLYPHS[random.usize(..GLYPHS.len())]
}

fn set(random: &mut Rng) -> String {
    let first = random.usize(..GLYPHS.len());
    let step = random.usize(1..5);
    format!("[{}]", Vec::from_iter(GLYPHS[first..].iter().step_by(step).copied()).join(" "))
}

fn several(random: &mut Rng, counts: &[usize], make: fn(&mut Rng) -> String) -> String {
    let count = counts[random.usize(..counts.len())];
    Vec::from_iter((0..count).map(|_| make(random))).join(" ")
}

fn substitution(random: &mut Rng) -> String {
    let one = |random: &mut Rng| glyph(random).to_owned();
    let is_ligature = random.bool();
    let mut source = String::from(if is_ligature { "ligature\n" } else { "chain\n" });
    for _ in 0..random.usize(1..4) {
        source += &if is_ligature {
            format!("  subtable\n  {} -> {}\n", several(random, &[2, 2, 2, 3, 4], one), one(random))
        } else {
            let [before, after] = [&[0, 0, 1, 1, 1, 2], &[0, 1, 1, 1, 1, 2]]
                .map(|counts| several(random, counts, set));
            let calls =
                several(random, &[0, 1, 1, 1, 2], |random| format!("0:single{}", random.u8(..2)));
            format!(
                "  subtable format:3\n  {}\n",
                format!("{before} | [{}] | {after} -> {calls}", one(random)).trim()
            )
        };
    }
    source
}

fn kerning(random: &mut Rng) -> String {
    let (mut source, moves) = (String::from("pair\n"), random.u8(..4) == 0);
    for _ in 0..random.usize(1..4) {
        let amount = [0, -33, 71, 250, 5000][random.usize(..5) * random.usize(1..5) / 4];
        let device = ["", "", "~12:3"][random.usize(..3)];
        let offset = if moves { format!("dx={amount} ") } else { String::new() };
        source += &format!(
            "  subtable format:1\n  [{}] {} -> {offset}ax={amount}{device} / \n",
            glyph(random),
            set(random)
        );
    }
    source
}

fn random_font(random: &mut Rng) -> String {
    let mut source = String::new();
    for (name, number) in GLYPHS.iter().zip(0..) {
        let code = if number < 6 { format!("={:04X}", 0x61 + number) } else { String::new() };
        source += &format!("glyphs {name}{code} advance:{}\n", 301 + 37 * number);
    }
    if random.bool() {
        source += "class base a b c d e x\nclass ligature y z\n";
    }
    // Steps past the 32nd share their bits with earlier ones.
    let (idle, busy) = (if random.u8(..5) == 0 { 31 } else { 0 }, random.usize(1..5));
    let mut lookups = Vec::from_iter((0..busy).map(|_| substitution(random)));
    for _ in 0..idle {
        lookups.insert(random.usize(..=lookups.len()), "ligature\n  z z z z z -> z\n".into());
    }
    let pairs = Vec::from_iter((0..random.usize(1..3)).map(|_| kerning(random)));
    for (table, feature, lookups) in [("gsub", "liga", lookups), ("gpos", "kern", pairs)] {
        let names = Vec::from_iter((0..lookups.len()).map(|index| format!("{table}{index}")));
        source += &format!("feature {feature} {} for:DFLT\n", names.join(" "));
        names
            .iter()
            .zip(lookups)
            .for_each(|(name, lookup)| source += &format!("{table} {name} {lookup}"));
    }
    for number in 0..2 {
        source += &format!("gsub single{number} single\n  {} -> {}\n", set(random), glyph(random));
    }
    source
}

/// Returns whether the fused pass gave the glyphs.
fn assert_agree([plain, eager]: [&Font; 2], text: &str, options: &Options, source: &str) -> bool {
    let mut shaper = Shaper::new();
    let expected = shaper.shape(plain, text, options).unwrap().glyphs().to_vec();
    assert!(!took_fused_pass(&shaper));
    assert_eq!(
        shaper.shape(eager, text, options).unwrap().glyphs(),
        expected,
        "{text} with {options:?} in\n{source}"
    );
    took_fused_pass(&shaper)
}

#[test]
fn a_ligature_waits_for_earlier_steps_however_far_they_start() {
    let font = built_font(
        "glyphs a b c d x y z
feature liga first second third for:DFLT
gsub first ligature
  c d -> x
gsub second ligature
  b x -> y
gsub third ligature
  a b -> z
",
    );
    let glyphs = crate::shape(&with_eager_indexes(&font), "abcd", &Options::new());
    assert_eq!(crate::names(&font, &glyphs), "a y");
}

#[test]
fn fused_pass_and_pipeline_agree() {
    let mut fused = 0;
    for seed in 0..FONTS {
        let random = &mut Rng::with_seed(seed);
        let source = random_font(random);
        let font = built_font(&source);
        let fonts = [font.with_memory_budget(0), with_eager_indexes(&font)];
        let sized = fonts.each_ref().map(|font| font.with_scale(1088, 1088));
        let hinted = sized
            .each_ref()
            .map(|font| font.with_ppem(12, 12).with_synthetic_bold(0.02, 0.0, false));
        for _ in 0..RUNS_PER_FONT {
            let text = String::from_iter((0..random.usize(1..9)).map(|_| random.char('a'..='f')));
            let options = match random.u8(..6) {
                0 => Options::new()
                    .with_script(Script::HEBREW)
                    .with_direction(Direction::RightToLeft),
                1 => Options::new().with_cluster_level(ClusterLevel::Characters),
                _ => Options::new(),
            };
            let options = options.with_concat_flags(random.u8(..4) == 0);
            let fonts = [&fonts, &sized, &hinted][random.usize(..3)].each_ref();
            fused += usize::from(assert_agree(fonts, &text, &options, &source));
        }
    }
    assert!(fused > FONTS as usize * RUNS_PER_FONT / 2, "only {fused} runs took the fused pass");
}

#[test]
fn missing_glyphs_stay_in_the_fused_pass() {
    let source = "glyphs a=0061 e=0065 acute=0301 space=0020 open=0028 advance:500
feature kern pairs for:DFLT
gpos pairs pair
  subtable format:1
  [a] [.notdef] -> ax=-70 / 
";
    let font = built_font(source);
    let fonts = [&font.with_memory_budget(0), &with_eager_indexes(&font)];
    let backward =
        Options::new().with_script(Script::HEBREW).with_direction(Direction::RightToLeft);
    for options in [Options::new().with_script(Script::LATIN), backward] {
        // The font has no grave accent to build a letter from, and only one of the brackets.
        for text in ["a?a", "a\u{E0}", "a\u{4E2D}[", "(a)"] {
            assert!(assert_agree(fonts, text, &options, source), "{text}");
        }
        for text in ["a\u{E9}", "a\u{2003}", "a\u{2011}"] {
            assert!(!assert_agree(fonts, text, &options, source), "{text}");
        }
        let options = options.with_missing_glyph(GlyphId::new(2));
        assert!(!assert_agree(fonts, "a?", &options, source));
        assert!(assert_agree(fonts, "ae", &options, source));
    }
}

#[test]
fn more_kerned_glyphs_than_classes() {
    let codes = 0x4E00..0x4E00 + 400;
    let mut source = String::from_iter(
        codes.clone().map(|code| format!("glyphs g{code}={code:04X} advance:900\n")),
    );
    source += "feature kern pairs for:DFLT\ngpos pairs pair\n  subtable format:1\n";
    source.extend(
        codes
            .clone()
            .skip(1)
            .map(|code| format!("  [g{}] [g{code}] -> ax={} / \n", code - 1, code % 97)),
    );
    let font = built_font(&source);
    let (plain, eager) = (font.with_memory_budget(0), with_eager_indexes(&font));
    let forward = Vec::from_iter(codes.filter_map(char::from_u32));
    let agree = |text: &[char]| {
        assert_agree(
            [&plain, &eager],
            &String::from_iter(text),
            &Options::new(),
            "400 kerned glyphs",
        )
    };
    for text in [&forward, &forward.iter().rev().copied().collect(), &forward] {
        assert!(text.chunks(50).all(agree));
    }
    assert!(!agree(&forward), "a run with many pairs that have no joint is left to the pipeline");
}
