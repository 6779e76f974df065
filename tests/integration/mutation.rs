//! The fuzz targets' exercises, on their seeds and on seeded random changes to those.

use std::panic::catch_unwind;

use exercises::{Exercise, LOAD, Mutator, PARAGRAPH, QUERY, SHAPE};

const MOST_CHANGES: usize = 12;

fn run_on_mutants(exercise: Exercise, mutants_per_seed: usize) {
    let mut mutator = Mutator::new(1);
    for seed in (exercise.seeds)() {
        run(exercise, &seed);
        for number in 0..mutants_per_seed {
            let mut input = seed.clone();
            (0..MOST_CHANGES - number % MOST_CHANGES).for_each(|_| mutator.mutate(&mut input));
            run(exercise, &input);
        }
    }
}

fn run(Exercise { name, run, .. }: Exercise, input: &[u8]) {
    if catch_unwind(|| run(input)).is_err() {
        let path = format!("{}/failed-{name}", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, input).unwrap();
        panic!("to repeat it: cargo fuzz run --sanitizer none {name} {path}");
    }
}

#[test]
fn loading_survives_mutants() {
    run_on_mutants(LOAD, 60);
}

#[test]
fn shaping_survives_mutants() {
    run_on_mutants(SHAPE, 4);
}

#[test]
fn queries_survive_mutants() {
    run_on_mutants(QUERY, 36);
}

#[test]
fn paragraphs_survive_mutants() {
    run_on_mutants(PARAGRAPH, 6);
}
