//! The limit on work that a caller can keep for drawing and for painting.

use crate::boundary::{Bool, Out};

const DEFAULT: i64 = i64::MIN;
const UNLIMITED: i64 = i64::MAX;

/// What is left of the caller's budget, if it keeps one.
#[derive(Clone, Copy)]
pub struct Budget(pub Out<'static, i64>);

impl Budget {
    /// Takes some work from the budget, and returns whether that covered it.
    pub fn spend(self, work: usize) -> bool {
        let Some(left) = self.0.get() else { return true };
        if left >= 0 {
            self.0.set(left - work as i64);
        }
        left >= work as i64
    }
}

/// Callbacks that may keep a budget.
pub trait Budgeted: Copy {
    /// Those that set and get it.
    fn callbacks(self) -> (impl Fn(i64) -> Option<Bool>, impl Fn() -> Option<i64>);

    fn live(self) -> Budget;

    fn set_policy(self, budget: i64) -> Bool {
        self.callbacks().0(if budget == DEFAULT { budget } else { budget.max(0) })
            .unwrap_or_default()
    }

    fn policy(self) -> i64 {
        self.callbacks().1().unwrap_or(DEFAULT)
    }

    fn remaining(self) -> i64 {
        self.live().0.get().unwrap_or_else(|| match self.policy() {
            DEFAULT => UNLIMITED,
            policy => policy,
        })
    }
}
