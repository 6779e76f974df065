//! Times a program that makes a rustybuzz `Face` for each run, with the original and with our package.
//!
//! The fonts take turns, and each line is shaped once. It needs `cargo xtask fonts`.

use std::hint::black_box;
use std::time::Instant;

use test_support::workloads::declarations;

const COLLECTIONS: &[&str] = &[
    "NotoSansCJK-Regular.ttc",
    "NotoSansCJK-Bold.ttc",
    "NotoSerifCJK-Regular.ttc",
    "NotoSerifCJK-Bold.ttc",
];

/// A name, fonts, translations, and whether the text is vertical.
const CASES: [(&str, &[&str], &str, bool); 5] = [
    ("four CJK collections", COLLECTIONS, "jpn+cmn_hans+cmn_hant+kor", false),
    ("the same, vertical", COLLECTIONS, "yue+wuu+nan+hak", true),
    ("one Latin font", &["NotoSerif-Regular.ttf"], "eng+fra+deu_1996+spa", false),
    ("a TrueType CJK font", &["wqy-zenhei.ttc"], "jpn+cmn_hans+cmn_hant+kor", false),
    ("the same, vertical", &["wqy-zenhei.ttc"], "yue+wuu+nan+hak", true),
];

/// The microseconds that one run takes, from opening its face to dropping it.
macro_rules! time {
    ($api:ident, $file:expr, $line:expr, $is_vertical:expr) => {{
        let started = Instant::now();
        let face = $api::Face::from_slice($file, 0).expect("a font");
        let mut buffer = $api::UnicodeBuffer::new();
        buffer.push_str($line);
        if $is_vertical {
            buffer.set_direction($api::Direction::TopToBottom);
        }
        black_box($api::shape(&face, &[], buffer));
        drop(face);
        started.elapsed().as_secs_f64() * 1e6
    }};
}

fn median(times: impl Iterator<Item = f64>) -> f64 {
    let mut times = Vec::from_iter(times);
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn main() {
    println!("| Median microseconds a run | Original | Ours |\n| --- | ---: | ---: |");
    for (name, fonts, translations, is_vertical) in CASES {
        let files = Vec::from_iter(fonts.iter().map(|font| test_support::real_font(font)));
        let lines = declarations(translations).expect("the translations");
        let runs = lines.iter().filter(|line| !line.is_empty()).zip(files.iter().cycle());
        let times = Vec::from_iter(runs.map(|(line, file)| {
            let original = time!(their_rustybuzz, file, line, is_vertical);
            [original, time!(our_rustybuzz, file, line, is_vertical)]
        }));
        let [original, ours] = [0, 1].map(|side| median(times.iter().map(|pair| pair[side])));
        println!("| {name} | {original:.0} | {ours:.0} |");
    }
}
