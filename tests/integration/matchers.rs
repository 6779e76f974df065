//! On random fonts, the output must not depend on which lookups are compiled, or on when.

use aksara::internal::with_eager_indexes;
use aksara_cli::Batch;
use test_support::random::Generator;
use test_support::{builder, corpus};

const FONTS: u64 = 300;
const RUNS_PER_FONT: usize = 40;

#[test]
fn compiled_and_plain_matchers_agree() {
    for seed in 0..FONTS {
        let mut generator = Generator::new(seed);
        let font = builder::build(&generator.font()).unwrap();
        let path = corpus::save_font(&format!("matchers-{seed}"), &font).unwrap();
        let mut plain = Batch::preparing(|font| font.with_memory_budget(0));
        let mut compiled = Batch::preparing(|font| with_eager_indexes(&font));
        let mut warming = Batch::default();
        for run in 0..RUNS_PER_FONT {
            let mut arguments = generator.request().arguments(&path);
            arguments.extend((run % 2 == 1).then(|| "--unsafe-to-concat".to_owned()));
            let shape = |batch: &mut Batch, iterations: &str| {
                let all = arguments.iter().map(String::as_str).chain(["-n", iterations]);
                batch.shape(all).unwrap_or_else(|error| format!("error: {error:#}"))
            };
            let (expected, command) = (shape(&mut plain, "1"), corpus::shell_words(&arguments));
            assert_eq!(shape(&mut compiled, "1"), expected, "compiled at once: {command}");
            assert_eq!(shape(&mut warming, "4"), expected, "compiled when hot: {command}");
        }
        std::fs::remove_file(path).unwrap();
    }
}
