//! Sound inputs, made of the corpus, of random fonts, and of the small fonts that unit tests read.

mod containers;

use aksara::Font;
use font_test_data as small;
use test_support::random::Generator;
use test_support::{builder, corpus, corpus_font, prose, workloads};

use crate::input::compose;

/// They have what the builder does not make: composites, `gvar`, CFF, CFF2, VARC, COLR and bitmaps.
const SMALL_FONTS: &[&[u8]] = &[
    small::AMSTELVAR_AVAR2_A,
    small::AVAR2_CHECKER,
    small::CANTARELL_VF_TRIMMED,
    small::CBDT,
    small::CHARSTRING_PATH_OPS,
    small::CMAP10,
    small::CMAP12_FONT1,
    small::CMAP14_FONT1,
    small::CMAP4_SYMBOL_PUA,
    small::CMAP6,
    small::COLRV0V1,
    small::COLRV0V1_VARIABLE,
    small::COLRV1_NO_CLIPLIST,
    small::COLR_GRADIENT_RECT,
    small::CUBIC_GLYF,
    small::CVAR,
    small::EMBEDDED_BITMAPS,
    small::GLYF_COMPONENTS,
    small::INTERPOLATE_THIS,
    small::MATERIAL_SYMBOLS_SUBSET,
    small::MOSTLY_OFF_CURVE,
    small::MPLUS1CODE_VERTICAL_SUBSET,
    small::NOTO_HANDWRITING_SBIX,
    small::NOTO_SANS_JP_CFF,
    small::NOTO_SERIF_DISPLAY_TRIMMED,
    small::TOFU,
    small::TTHINT_SUBSET,
    small::VAZIRMATN_VAR,
    small::VORG,
    small::gvar::USE_MY_METRICS,
    small::morx::EIGHTEEN,
    small::morx::FORTY_ONE,
    small::morx::FOUR,
    small::morx::ONE,
    small::varc::CJK_6868,
    small::varc::CONDITIONALS,
    small::varc::DELTA_PRECISION,
    small::varc::STATIC_GVAR,
];
const RANDOM_FONTS: u64 = 60;
/// Larger fonts would slow the exercises that shape, which reach nothing more in them.
const LARGEST_TO_SHAPE: usize = 8000;

/// A font, and texts that it has rules for.
struct Sample {
    file: Vec<u8>,
    texts: Vec<String>,
}

/// Every font, in every kind of file.
pub fn files() -> Vec<Vec<u8>> {
    let mut samples = written_samples();
    let files = [corpus_font("plain.font"), small::GLYF_COMPONENTS.to_vec()];
    let files = files.iter().flat_map(|file| containers::wrap(file));
    samples.extend(files.map(|file| Sample { file, texts: vec!["ab".into()] }));
    inputs(&samples, 2, 1)
}

/// Every font, several times over so that many of its glyphs are asked about.
pub fn fonts() -> Vec<Vec<u8>> {
    inputs(&written_samples(), 8, 1)
}

/// The corpus's cases and random ones.
pub fn runs() -> Vec<Vec<u8>> {
    inputs(&shaping_samples(), 2, usize::MAX)
}

/// The same texts joined by spaces, and prose in many scripts.
pub fn paragraphs() -> Vec<Vec<u8>> {
    let mut samples = shaping_samples();
    for sample in &mut samples {
        sample.texts = sample.texts.chunks(6).map(|texts| texts.join(" ")).collect();
    }
    let texts = prose::passages().map(|passage| passage.text.into()).collect();
    samples.push(Sample { file: corpus_font("paragraph-justification.font"), texts });
    inputs(&samples, 3, usize::MAX)
}

/// The fonts of the benchmarks that are at most `largest` bytes long, each with a few of its lines. They
/// are too slow for a test, and are only for fuzzing.
pub fn real_sized(largest: usize) -> anyhow::Result<Vec<Vec<u8>>> {
    let mut samples = Vec::new();
    for workload in workloads::samples(|_| true)? {
        let file = std::fs::read(&workload.font)?;
        samples.extend((file.len() <= largest).then_some(Sample { file, texts: workload.lines }));
    }
    Ok(inputs(&samples, 2, 2))
}

/// Each text with the plainest choices, and then with random ones.
fn inputs(samples: &[Sample], copies: usize, most_texts: usize) -> Vec<Vec<u8>> {
    let (mut random, mut inputs) = (fastrand::Rng::with_seed(0), Vec::new());
    for Sample { file, texts } in samples {
        for text in texts.iter().take(most_texts) {
            inputs.push(compose(|| 0, text, file));
            inputs.extend((1..copies).map(|_| compose(|| random.u8(..), text, file)));
        }
    }
    inputs
}

fn shaping_samples() -> Vec<Sample> {
    let random = (0..RANDOM_FONTS).map(|seed| {
        let mut generator = Generator::new(seed);
        let file = builder::build(&generator.font()).expect("random fonts are well formed");
        Sample {
            file,
            texts: (0..2).map(|_| String::from_iter(generator.request().text)).collect(),
        }
    });
    let samples = written_samples().into_iter().chain(random);
    samples.filter(|sample| sample.file.len() <= LARGEST_TO_SHAPE).collect()
}

fn written_samples() -> Vec<Sample> {
    let texts = corpus::texts_by_source().expect("the corpus is well formed");
    let own = texts.into_iter().map(|(name, texts)| (corpus_font(&name), texts));
    let small = SMALL_FONTS.iter().map(|file| (file.to_vec(), Vec::new()));
    let samples = own.chain(small).map(|(file, mut texts)| {
        texts.push(repertoire(&file));
        Sample { file, texts }
    });
    samples.collect()
}

/// The first characters that a font has.
fn repertoire(file: &[u8]) -> String {
    let font = Font::new(file.to_vec(), 0).expect("the seeds are sound fonts");
    (' '..='\u{FFFF}').filter(|&character| font.glyph(character).is_some()).take(24).collect()
}
