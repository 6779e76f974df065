//! Random runs, in fonts on which every original agrees with HarfBuzz 15.

use std::sync::LazyLock;

use fastrand::Rng;
use test_support::corpus_font;

pub struct Subject {
    pub name: &'static str,
    pub font: &'static [u8],
    words: &'static [&'static str],
}

const DEJAVU: [&[&str]; 3] = [
    &[
        "office",
        "AVATAR",
        " ",
        "x\u{301}",
        "\u{301}",
        "fi",
        "б",
        "\u{200D}",
        "\u{AD}",
        "あ",
        "a\u{FE00}",
        "1/2",
    ],
    &["سلام", "لا", "بِ", " ", "(", "ک", "\u{200C}"],
    &["שָׁלוֹם", " ", "[", "ב"],
];

static SUBJECTS: LazyLock<Vec<Subject>> = LazyLock::new(|| {
    let built = |name, words| Subject { name, font: corpus_font(name).leak(), words };
    let real = DEJAVU.map(|words| Subject { name: "DejaVu", font: dejavu::sans::regular(), words });
    let mut subjects = Vec::from(real);
    subjects.push(built("variable.font", &["a", "ba", "b\u{301}a"]));
    subjects.push(built("plain.font", &["a", "b"]));
    subjects
});

#[derive(Debug)]
pub struct Request {
    pub text: String,
    /// One for each character, if the caller numbers them.
    pub clusters: Option<Vec<u32>>,
    pub context: [String; 2],
    pub direction: Option<&'static str>,
    pub language: Option<&'static str>,
    pub features: Vec<&'static str>,
    pub flags: u32,
    pub level: usize,
    pub weight: f32,
    pub scale: Option<(i32, i32)>,
    pub uses_plan: bool,
}

pub fn requests(count: u64) -> impl Iterator<Item = (&'static Subject, Request)> {
    (0..count).map(|seed| {
        let random = &mut Rng::with_seed(seed);
        let subject = &SUBJECTS[random.usize(..SUBJECTS.len())];
        let words = |random: &mut Rng, counts| {
            String::from_iter((0..random.usize(counts)).map(|_| pick(random, subject.words)))
        };
        let text = words(random, 1..5);
        let (step, mut cluster) = (random.u32(..2), 7);
        let clusters = text.chars().map(|_| {
            cluster += random.u32(step..3);
            cluster
        });
        let clusters = Some(clusters.collect()).filter(|_| random.bool());
        let features = ["-liga", "-kern[2:9]", "dlig", "liga[0:8]=0", "-init", "salt=2"];
        let request = Request {
            text,
            clusters,
            context: [words(random, 0..2), words(random, 0..2)],
            direction: pick(random, &[None, None, None, Some("ltr"), Some("rtl"), Some("ttb")]),
            language: pick(random, &[None, Some("sr"), Some("UR"), Some("en-US")]),
            features: (0..random.usize(..3)).map(|_| pick(random, &features)).collect(),
            flags: random.u32(..32) & random.u32(..32),
            level: random.usize(..3),
            // These leave no fractions, which the originals round otherwise than HarfBuzz does.
            weight: pick(random, &[400.0, 100.0, 900.0]),
            scale: pick(random, &[None, Some((256_000, 256_000)), Some((512_000, 256_000))]),
            uses_plan: random.bool(),
        };
        (subject, request)
    })
}

fn pick<T: Copy>(random: &mut Rng, items: &[T]) -> T {
    items[random.usize(..items.len())]
}
