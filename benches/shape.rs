//! A warm pass over each workload, by aksara and by harfrust, with criterion's statistics.

mod support;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use support::engines::{Aksara, Engine, Harfrust};
use support::workloads;

fn warm_passes(criterion: &mut Criterion) {
    for workload in workloads::load(|_| true).expect("the workloads") {
        let mut group = criterion.benchmark_group(&workload.name);
        group.throughput(Throughput::Elements(workload.characters() as u64)).sample_size(20);
        let engines: [(_, Box<dyn Engine>); 2] = [
            ("aksara", Box::new(Aksara::open(workload.font, workload.variation))),
            ("harfrust", Box::new(Harfrust::open(workload.font, workload.variation))),
        ];
        for (name, mut engine) in engines {
            group.bench_function(name, |bencher| bencher.iter(|| engine.pass(&workload.lines)));
        }
    }
}

criterion_group!(benches, warm_passes);
criterion_main!(benches);
