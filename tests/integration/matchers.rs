//! On random fonts, the output must not depend on which lookups are compiled, or on when.

use aksara_cli::Batch;
use test_support::random::Generator;
use test_support::{builder, corpus};

const FONTS: u64 = 300;
const RUNS_PER_FONT: usize = 20;

#[test]
fn compiled_and_plain_matchers_agree() {
    for seed in 0..FONTS {
        let mut generator = Generator::new(seed);
        let font = builder::build(&generator.font()).unwrap();
        let path = corpus::save_font(&format!("matchers-{seed}"), &font).unwrap();
        let (mut plain, mut used) = (Batch::default(), Batch::default());
        for _ in 0..RUNS_PER_FONT {
            let arguments = generator.request().arguments(&path);
            let shape = |batch: &mut Batch, options: &str| {
                let all = arguments.iter().map(String::as_str).chain(options.split(' '));
                batch.shape(all).unwrap_or_else(|error| format!("error: {error:#}"))
            };
            let expected = shape(&mut plain, "--indexes=never");
            for options in ["--indexes=at-once", "--indexes=when-hot --num-iterations=4"] {
                let command = corpus::shell_words(&arguments);
                assert_eq!(shape(&mut used, options), expected, "aksara shape {command} {options}");
            }
        }
        std::fs::remove_file(path).unwrap();
    }
}
