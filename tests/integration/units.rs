//! Remembered units must give what the pipeline gives. The fonts here have few, short rules, so that
//! runs seldom go to the pipeline. `units_in_scripts.rs` has fonts with every kind of lookup.

use aksara::internal::{took_units, with_eager_indexes, work_of_paragraph};
use aksara::paragraph::{Paragraph, Style};
use aksara::{ClusterLevel, Direction, Font, GlyphId, Options, Script, Shaper};
use fastrand::Rng;
use test_support::runaways::doubling_calls;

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
    if is_ligature && random.u8(..60) == 0 {
        // The last of so many rules are folded.
        for _ in 0..2100 {
            source += &format!("  {} -> {}\n", several(random, &[4], one), one(random));
        }
    }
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
    // A second group of steps starts after the 31st.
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

/// Returns whether units gave the glyphs.
fn assert_agree([plain, eager]: [&Font; 2], text: &str, options: &Options, source: &str) -> bool {
    let mut shaper = Shaper::new();
    let expected = shaper.shape(plain, text, options).unwrap().glyphs().to_vec();
    assert!(!took_units(&shaper));
    assert_eq!(
        shaper.shape(eager, text, options).unwrap().glyphs(),
        expected,
        "{text} with {options:?} in\n{source}"
    );
    took_units(&shaper)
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
fn units_and_pipeline_agree() {
    let mut served = 0;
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
            let size = random.i32(1..4000);
            let passing = fonts.each_ref().map(|font| font.with_scale(size, size));
            let fonts = [&fonts, &sized, &hinted, &passing][random.usize(..4)].each_ref();
            served += usize::from(assert_agree(fonts, &text, &options, &source));
        }
    }
    assert!(
        served > FONTS as usize * RUNS_PER_FONT * 3 / 4,
        "only {served} runs were made of units"
    );
}

/// A font whose few rules are long and pass over glyphs, so that many clusters get a concat flag only
/// from a rule of another unit. The glyphs stand for `letters`, a mark and a joiner.
fn font_of_long_rules(random: &mut Rng, letters: &[char], mark: char, script: &str) -> String {
    let mut source = String::from("glyphs x y z\nglyphs joiner=200D\n");
    source += &format!("glyphs mark={:04X}\n", u32::from(mark));
    for (name, &letter) in GLYPHS.iter().zip(letters) {
        source += &format!("glyphs {name}={:04X}\n", u32::from(letter));
    }
    source += "class base a b c d e x\nclass ligature f y z\nclass mark mark\n";
    source +=
        &format!("feature calt gsub0 gsub1 for:{script}\nfeature kern gpos0 gpos1 for:{script}\n");
    let context = |random: &mut Rng| match random.u8(..12) {
        0 => "[mark]".into(),
        1 => "[joiner]".into(),
        _ => set(random),
    };
    for (table, number) in [("gsub", 0), ("gsub", 1), ("gpos", 0), ("gpos", 1)] {
        let flags = ["", "", " ignore-marks", " ignore-ligatures"][random.usize(..4)];
        if table == "gpos" && random.u8(..6) == 0 {
            let [exit, entry] = random.choose_multiple(GLYPHS, 2)[..] else { unreachable!() };
            source += &format!(
                "gpos gpos{number} cursive{flags}\n  {exit} -> - 400,0\n  {entry} -> 0,0 -\n"
            );
            continue;
        }
        source += &format!("{table} {table}{number} chain{flags}\n");
        let [before, after] = [(); 2].map(|()| several(random, &[0, 0, 1, 1, 2, 3], context));
        // Many rules that are alike are folded into few.
        let is_spelled_out = random.u8(..8) == 0;
        for _ in 0..if is_spelled_out { 14 } else { 1 } {
            let first = if random.u8(..8) == 0 { "mark" } else { glyph(random) };
            let last = if is_spelled_out { format!(" [{}]", glyph(random)) } else { String::new() };
            let rule = format!("{before} | [{first}] | {after}{last} -> 0:{table}_inner");
            source += &format!("  subtable format:3\n  {}\n", rule.trim());
        }
    }
    source += "gpos gpos_inner single\n  [a b c mark] -> dx=5\ngsub gsub_inner ";
    source
        + &match random.u8(..4) {
            0 => {
                format!("chain\n  {} | {} | {} -> 0:last\n", set(random), set(random), set(random))
            }
            _ => format!("single\n  {} -> {}\n", set(random), glyph(random)),
        }
        + "gsub last single\n  a -> x\n"
}

#[test]
fn concat_flags_reach_across_units() {
    let (mut served, mut runs) = (0, 0);
    for seed in crate::units_in_scripts::seeds() {
        let random = &mut Rng::with_seed(seed);
        let (letters, mark, script) = match random.bool() {
            true => (['a', 'b', 'c', 'd', 'e', 'f'], '\u{30C}', "latn"),
            false => (['क', 'ख', 'ग', 'घ', 'च', ' '], 'े', "dev2"),
        };
        let source = font_of_long_rules(random, &letters, mark, script);
        let font = built_font(&source);
        let (plain, eager) = (font.with_memory_budget(0), with_eager_indexes(&font));
        let alphabet = [&letters[..], &letters, &letters, &[mark, mark, '\u{200D}']].concat();
        for _ in 0..RUNS_PER_FONT {
            let text = String::from_iter(
                (0..random.usize(1..10)).filter_map(|_| random.choice(&alphabet)),
            );
            let options = Options::new().with_concat_flags(true);
            served += usize::from(assert_agree([&plain, &eager], &text, &options, &source));
            runs += 1;
        }
    }
    assert!(served > runs / 2, "only {served} of {runs} runs were made of units");
}

#[test]
fn missing_glyphs_are_units_too() {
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
        for text in ["a\u{E9}e\u{301}", "a\u{2003}", "a\u{2011}"] {
            assert!(assert_agree(fonts, text, &options, source), "{text}");
        }
        // Whether the pieces of a letter are put together again depends on marks anywhere in the run.
        assert!(!assert_agree(fonts, "a\u{E9}", &options, source));
        assert!(assert_agree(fonts, "a?", &options.with_missing_glyph(GlyphId::new(2)), source));
    }
}

#[test]
fn units_stand_aside_for_endless_new_ones_and_then_return() {
    let font = Font::new(dejavu::sans::regular(), 0).unwrap();
    let (random, mut shaper) = (&mut Rng::with_seed(1), Shaper::new());
    let mut count_served = |last_letter, last_mark| {
        let mut is_served = |_: &usize| {
            let mark = |random: &mut Rng| random.char('\u{300}'..=last_mark);
            let text =
                (0..10).flat_map(|_| [random.char('a'..=last_letter), mark(random), mark(random)]);
            shaper.shape(&font, &String::from_iter(text), &Options::new()).unwrap();
            took_units(&shaper)
        };
        (0..3000).filter(&mut is_served).count()
    };
    assert!(count_served('z', '\u{32F}') < 300);
    assert!(count_served('h', '\u{303}') > 2000);
}

#[test]
fn plain_units_serve_a_size_that_is_used_only_once() {
    let font = Font::new(dejavu::sans::regular(), 0).unwrap();
    let (plain, mut shaper) = (font.with_memory_budget(0), Shaper::new());
    let mut is_served = |text: &str, size| {
        let expected = crate::shape(&plain.with_scale(size, size), text, &Options::new());
        let run = shaper.shape(&font.with_scale(size, size), text, &Options::new()).unwrap();
        assert_eq!(run.glyphs(), expected, "{text} at {size}");
        took_units(&shaper)
    };
    let (ligated, marked) =
        ("To find AVA's office, take a flight", "The letter q\u{301} has a mark");
    for text in [ligated, marked] {
        assert_eq!((0..100).filter(|_| is_served(text, 1000)).max(), Some(99));
    }
    assert!((1001..1100).all(|size| is_served(ligated, size)));
    // The place of a mark is known only for the sizes that the table keeps.
    assert!((1101..1120).all(|size| !is_served(marked, size)));
    assert_eq!((0..30).filter(|_| is_served(marked, 1200)).max(), Some(29));
}

#[test]
fn a_full_table_serves_what_it_knows_until_the_text_changes() {
    let font = Font::new(dejavu::sans::regular(), 0).unwrap();
    let (font, mut shaper) =
        (with_eager_indexes(&font.with_memory_budget(300 << 10)), Shaper::new());
    let mut is_served = |text: &str| {
        shaper.shape(&font, text, &Options::new()).unwrap();
        took_units(&shaper)
    };
    let (known, marks) = ("q\u{301} is known", '\u{300}'..='\u{32F}');
    let mut new = marks.clone().flat_map(|first| {
        marks.clone().flat_map(move |second| ['q', 'v', 'x'].map(|base| [base, first, second]))
    });
    assert!(is_served(known));
    assert!(new.any(|unit| !is_served(&String::from_iter(unit))));
    assert!((0..1000).all(|_| is_served(known) && !is_served("m\u{301}")));
    assert_eq!((0..2000).filter(|_| is_served("m\u{301}")).max(), Some(1999));
}

#[test]
fn joined_groups_are_units_where_most_letters_attach() {
    let source = "glyphs beh=0628 alef=0627 fatha=064E space=0020 first middle last advance:500
class base beh alef space first middle last
class mark fatha
feature init initial for:arab
feature medi medial for:arab
feature fina final for:arab
feature curs attach for:arab
gsub initial single
  beh -> first
gsub medial single
  beh -> middle
gsub final single
  [beh alef] -> last
gpos attach cursive ignore-marks
  first -> - 0,90
  middle -> 400,10 0,70
  last -> 450,0 -
";
    let font = built_font(source);
    let (plain, eager) = (font.with_memory_budget(0), with_eager_indexes(&font));
    let (random, mut served) = (&mut Rng::with_seed(1), 0);
    for _ in 0..2000 {
        let mut text = |most| {
            let alphabet = ['ب', 'ب', 'ب', 'ب', 'ا', 'ا', '\u{64E}', ' '];
            String::from_iter((0..random.usize(..most)).filter_map(|_| random.choice(alphabet)))
        };
        let (before, own, after) = (text(2), text(9), text(2));
        let options = Options::new()
            .with_script(Script::ARABIC)
            .with_context(&*before, &*after)
            .with_concat_flags(random.u8(..4) == 0)
            .with_tatweel_flags(random.u8(..4) == 0);
        served += usize::from(assert_agree([&plain, &eager], &own, &options, source));
    }
    assert!(served > 1200, "only {served} runs were made of units");
}

#[test]
fn hundreds_of_kerned_glyphs() {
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
    assert!(agree(&forward));
}

#[test]
fn a_rule_sees_glyphs_that_last_only_between_nested_lookups() {
    let source = "glyphs a b x y z
feature calt outer for:DFLT
gsub outer context
  [a] -> 0:first 0:second 0:third
gsub first single
  a -> x
gsub second ligature
  x b -> z
gsub third single
  x -> y
";
    let font = built_font(source);
    let (plain, eager) = (font.with_memory_budget(0), with_eager_indexes(&font));
    for text in ["a", "b", "ab", "aab"] {
        assert_agree([&plain, &eager], text, &Options::new(), source);
    }
    assert_eq!(crate::names(&font, &crate::shape(&eager, "aab", &Options::new())), "y z");
}

#[test]
fn syllables_that_a_rule_only_looks_at_share_their_merged_units() {
    let codes = 0xAC00..0xAC00 + 300;
    let names = Vec::from_iter(codes.clone().map(|code| format!("g{code}"))).join(" ");
    let mut source = String::from_iter(
        codes.clone().map(|code| format!("glyphs g{code}={code:04X} advance:{}\n", code % 700)),
    );
    source += &format!(
        "glyphs space=0020 narrow
feature calt spaces for:DFLT
feature kern pairs for:DFLT
gsub spaces chain
  [{names}] | [space] | [{names}] -> 0:thin
gsub thin single
  space -> narrow
gpos pairs pair
  subtable format:1
  [narrow] [g{}] -> ax=-70 / 
",
        codes.start + 1
    );
    let font = built_font(&source);
    let (plain, random, mut shaper) =
        (font.with_memory_budget(0), &mut Rng::with_seed(1), Shaper::new());
    let mut served = 0;
    // Nearly every pair of syllables around a space is new, so a table that learnt each would give up.
    for _ in 0..2000 {
        let syllable = |random: &mut Rng| char::from_u32(random.u32(codes.clone())).unwrap();
        let text = String::from_iter(
            (0..30).map(|index| if index % 3 == 2 { ' ' } else { syllable(random) }),
        );
        let expected = crate::shape(&plain, &text, &Options::new());
        assert_eq!(shaper.shape(&font, &text, &Options::new()).unwrap().glyphs(), expected);
        served += usize::from(took_units(&shaper));
    }
    assert!(served > 1900, "only {served} runs were made of units");
}

#[test]
fn a_second_shaper_gets_a_copy_of_what_the_first_has_learnt() {
    let font = Font::new(dejavu::sans::regular(), 0).unwrap();
    let text = "The letter q\u{301} has a mark";
    let expected = crate::shape(&font.with_memory_budget(0), text, &Options::new());
    let is_served = |shaper: &mut Shaper| {
        assert_eq!(shaper.shape(&font, text, &Options::new()).unwrap().glyphs(), expected);
        took_units(shaper)
    };
    let (first, second) = (&mut Shaper::new(), &mut Shaper::new());
    assert_eq!((0..100).filter(|_| is_served(first)).max(), Some(99));
    assert!(!is_served(second));
    assert!(is_served(first) && is_served(second));
}

#[test]
fn a_first_run_that_is_long_takes_units() {
    let font = Font::new(dejavu::sans::regular(), 0).unwrap();
    let text = String::from_iter(('!'..='~').chain('\u{C0}'..='\u{17F}')).repeat(10);
    let expected = crate::shape(&font.with_memory_budget(0), &text, &Options::new());
    let mut shaper = Shaper::new();
    assert_eq!(shaper.shape(&font, &text, &Options::new()).unwrap().glyphs(), expected);
    assert!(took_units(&shaper));
}

#[test]
fn one_long_run_pays_for_its_own_units() {
    let font = Font::new(dejavu::sans::regular(), 0).unwrap();
    let marks = || '\u{300}'..='\u{31F}';
    let units = marks().flat_map(|first| marks().map(move |second| ['q', first, second]));
    let text = String::from_iter(units.flat_map(|unit| unit.into_iter().chain([' '; 60])));
    let expected = crate::shape(&font.with_memory_budget(0), &text, &Options::new());
    let mut shaper = Shaper::new();
    assert_eq!(shaper.shape(&font, &text, &Options::new()).unwrap().glyphs(), expected);
    assert!(took_units(&shaper));
}

#[test]
fn a_paragraph_is_charged_the_work_of_costly_units() {
    let font = built_font(&format!("glyphs a b\n{}", doubling_calls(8)));
    let [plain, served] = [font.with_memory_budget(0), with_eager_indexes(&font)].map(|font| {
        let (text, mut shaper) = ("a\n".repeat(100), Shaper::new());
        Paragraph::builder(&text, &Style::new(&[font], 1000)).build(&mut shaper).unwrap();
        (work_of_paragraph(&shaper), took_units(&shaper))
    });
    assert!(served.1 && !plain.1);
    assert!((plain.0 / 2..plain.0 * 2).contains(&served.0), "{served:?} against {plain:?}");
}
