//! Spreads the building of indexes over calls, so that no line pays for a whole table.

use super::budget::Budget;

/// The steps of building that a code unit of text pays for. They take about half as long as shaping it with
/// no indexes would.
const STEPS_PER_UNIT: usize = 96;

/// What one shaper may build now.
#[derive(Debug, Default)]
pub(crate) struct Pace {
    /// The code units that it has shaped, and those of them that are in the current run.
    clock: u64,
    run: usize,
    /// When what it has built is paid for.
    busy_until: u64,
}

impl Pace {
    #[inline]
    pub fn start_run(&mut self, units: usize) {
        (self.clock, self.run) = (self.clock + units as u64, units);
    }

    /// Notes the work of a run. A font whose rules take far more than most can afford to build more.
    #[inline]
    pub fn end_run(&mut self, work: u64) {
        self.clock += (work / STEPS_PER_UNIT as u64).saturating_sub(2 * self.run as u64);
    }

    #[inline]
    pub fn is_free(&self) -> bool {
        self.busy_until <= self.clock
    }

    /// Runs `build`, and puts off the next by as much as it takes from `budget`.
    #[inline]
    pub fn charge<T>(&mut self, budget: &Budget, build: impl FnOnce() -> T) -> T {
        let before = budget.steps_taken();
        let built = build();
        let units = budget.steps_taken().saturating_sub(before) / STEPS_PER_UNIT;
        self.busy_until = self.busy_until.max(self.clock - self.run as u64) + units as u64;
        built
    }
}
