//! Keeps learning from costing more than it saves.
//!
//! A table gets one grant. It earns more with each run that it serves, and a little with each that it
//! leaves to the pipeline. It pays for learning, for merging syllables, and for runs that it fails to serve.
//!
//! Once it has run out, it *rests* until it has saved up. While resting, it serves only the runs whose
//! units it knows, and none if it is in debt. So a text of endless new units costs only a little more than
//! the pipeline.
//!
//! A run is served whole or not at all, so a long one may spend its earnings as it goes.

use super::rules::RuleCount;
use crate::script::UnitKind;

/// The pipeline's cost for one character. All other amounts are in proportion to it.
const CHARACTER: i64 = 32;

const EARNED_BY_SERVING: i64 = CHARACTER * 3 / 4;
const EARNED_BY_WAITING: i64 = CHARACTER / 8;

/// A font whose syllables keep merging will do so in any text. So after each rest that merges caused,
/// waiting earns half as much as before, up to this many times.
const MOST_HALVINGS: u8 = 2;

/// Merged syllables are many and each is rare, so even a known one is slow to find. Merged letters are not
/// charged, since they stand for contextual rules that the pipeline is slower at.
const MERGE: i64 = 2 * CHARACTER;

/// A rest is blamed on merges if their cost, times this factor, exceeds the cost of learning.
const LEARNING_PER_MERGING: i64 = 6;

/// What a table that has spent its grant saves up before it tries again. With less it would pay
/// for units and still serve no run.
const SAVINGS: i64 = 400 * CHARACTER;

/// A text must be this long before learning its syllables saves more than it costs.
const CHARACTERS_BEFORE_GRANT: u32 = 2400;

/// Learning them costs about as much as shaping this many characters for each rule of the plan.
const CHARACTERS_PER_RULE: u32 = 4;

/// The most characters that a plan waits for a table. In a font with that many rules, most fold into others.
const LONGEST_WAIT: u32 = 24_000;

/// About what it takes to learn the common syllables of a language.
const GRANT: i64 = 6000 * CHARACTER;

/// The credit that a table has before its grant, if most of its units need no shaping.
const ADVANCE: i64 = 200 * CHARACTER;

/// Caps the balance, so that a long easy text cannot pay for a long hard one.
const MOST_CREDIT: i64 = 12_000 * CHARACTER;

#[derive(Clone, Copy, Debug)]
pub(super) enum Expense {
    /// A character that needs no rule, or a joint.
    Lookup,
    /// Shaping a unit of so many characters alone, and finding its edges among so many words of rules.
    Shaping { length: usize, words: usize },
    /// Starting again with an empty table.
    Restart,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Credit {
    balance: i64,
    /// What the current run has earned so far, supposing that it will be served.
    loan: i64,
    characters_before_grant: usize,
    /// It has run out, and learns nothing while it saves up.
    is_resting: bool,
    /// The rests in a row that merges have caused, since it last made a profit.
    rests: u8,
    /// The cost of merges times [`LEARNING_PER_MERGING`], minus the cost of learning, since the last rest.
    blame_of_merges: i64,
    is_unlimited: bool,
}

impl Credit {
    /// The characters that a plan shapes before it has a table at all. Each rule makes units dearer to learn.
    pub fn price_of_table(kind: UnitKind, rules: RuleCount) -> u32 {
        match kind {
            UnitKind::Characters if rules.are_few() => 0,
            UnitKind::Characters => CHARACTERS_BEFORE_GRANT,
            // The pipeline is slow in such a font, so each character is worth more.
            UnitKind::CursiveLetters if rules.attaches_most_letters => {
                (rules.all as u32).max(CHARACTERS_BEFORE_GRANT)
            }
            _ => (rules.all as u32)
                .saturating_mul(CHARACTERS_PER_RULE)
                .clamp(CHARACTERS_BEFORE_GRANT, LONGEST_WAIT),
        }
    }

    /// Whether a run is so long that a table pays off within it.
    pub fn is_long(characters: usize) -> bool {
        characters >= CHARACTERS_BEFORE_GRANT as usize
    }

    /// A table that is made early, before it has had enough text for its grant, gets an advance.
    pub fn new(is_early: bool, is_unlimited: bool) -> Self {
        let (balance, characters_before_grant) =
            if is_early { (ADVANCE, CHARACTERS_BEFORE_GRANT as usize) } else { (GRANT, 0) };
        Self {
            balance,
            loan: 0,
            characters_before_grant,
            is_resting: false,
            rests: 0,
            blame_of_merges: 0,
            is_unlimited,
        }
    }

    /// The code units that are shaped at a further size before the table keeps that size.
    pub fn price_of_size(self, kind: UnitKind) -> u32 {
        match (kind, self.is_unlimited) {
            (UnitKind::Characters, false) => 400,
            (_, false) => CHARACTERS_BEFORE_GRANT,
            // An eager font is for tests, which should meet both ways of writing simple text.
            (UnitKind::Characters, true) => 12,
            (_, true) => 0,
        }
    }

    /// Whether the table may try a run.
    #[inline]
    pub fn is_good(self) -> bool {
        self.balance > 0 || self.is_unlimited
    }

    /// Lets the current run spend what the units that it has placed will earn.
    #[inline]
    pub fn borrow_against(&mut self, units: usize, kind: UnitKind) {
        let characters = if kind == UnitKind::Characters { units } else { 2 * units };
        self.loan = characters as i64 * EARNED_BY_SERVING;
    }

    /// Pays for something, and returns whether there was any credit to do so.
    #[inline]
    pub fn pay(&mut self, expense: Expense) -> Option<()> {
        self.is_resting |= self.balance + self.loan <= 0 && !self.is_unlimited;
        (!self.is_resting).then_some(())?;
        let cost = match expense {
            Expense::Lookup => CHARACTER / 2,
            Expense::Shaping { length, words } => {
                (30 + 8 * length + 2 * words) as i64 * CHARACTER / 6
            }
            Expense::Restart => 2000 * CHARACTER,
        };
        self.balance -= cost;
        self.blame_of_merges -= cost;
        Some(())
    }

    /// Pays for placing so many units of a run that then goes to the pipeline.
    pub fn pay_for_waste(&mut self, units: usize, kind: UnitKind) {
        self.balance -= units as i64 * CHARACTER / if kind == UnitKind::Characters { 4 } else { 8 };
    }

    #[inline]
    pub fn pay_for_merges(&mut self, merges: usize) {
        self.balance -= merges as i64 * MERGE;
        self.blame_of_merges += merges as i64 * MERGE * LEARNING_PER_MERGING;
    }

    #[inline]
    pub fn earn_by_serving(&mut self, characters: usize) {
        self.earn(characters, EARNED_BY_SERVING);
        if self.balance > 2 * SAVINGS {
            (self.rests, self.blame_of_merges) = (0, 0);
        }
    }

    pub fn earn_by_waiting(&mut self, characters: usize) {
        self.is_resting |= !self.is_good();
        self.earn(characters, EARNED_BY_WAITING >> self.rests);
        if self.characters_before_grant != 0 {
            self.is_resting &= self.balance <= 0;
        } else if self.is_resting && self.balance >= SAVINGS {
            self.rests =
                if self.blame_of_merges > 0 { MOST_HALVINGS.min(self.rests + 1) } else { 0 };
            (self.is_resting, self.blame_of_merges) = (false, 0);
        }
    }

    #[inline]
    fn earn(&mut self, characters: usize, rate: i64) {
        self.balance = MOST_CREDIT.min(self.balance + characters as i64 * rate);
        if self.characters_before_grant != 0 {
            self.characters_before_grant = self.characters_before_grant.saturating_sub(characters);
            self.balance += if self.characters_before_grant == 0 { GRANT } else { 0 };
        }
    }
}

#[test]
fn a_table_that_has_run_out_tries_runs_long_before_it_learns_again() {
    let mut credit = Credit::new(false, false);
    while credit.pay(Expense::Lookup).is_some() {}
    assert!(!credit.is_good());
    credit.earn_by_waiting(40);
    assert!(credit.is_good() && credit.pay(Expense::Lookup).is_none());
    credit.pay_for_waste(80, UnitKind::Syllables);
    assert!(!credit.is_good());
    credit.earn_by_waiting(4000);
    assert!(credit.pay(Expense::Lookup).is_some());
}

#[test]
fn a_long_run_learns_in_proportion_to_its_progress() {
    let lessons = [0, 10_000, 20_000].map(|units| {
        let mut credit = Credit::new(false, false);
        credit.borrow_against(units, UnitKind::Syllables);
        core::iter::from_fn(|| credit.pay(Expense::Lookup)).count()
    });
    assert!(lessons[0] < lessons[1] && lessons[1] - lessons[0] == lessons[2] - lessons[1]);
}

#[test]
fn rests_grow_longer_only_while_merges_cause_them() {
    let mut credit = Credit::new(false, false);
    let mut rest = |merges| {
        while credit.pay(Expense::Lookup).is_some() {
            credit.pay_for_merges(merges);
        }
        let waits = core::iter::repeat_with(|| {
            credit.earn_by_waiting(100);
            credit.is_resting
        });
        waits.take_while(|&is_resting| is_resting).count().div_ceil(40)
    };
    assert_eq!([0, 0, 1, 1, 1, 0, 0].map(&mut rest), [1, 1, 1, 2, 4, 4, 1]);
}
