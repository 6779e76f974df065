//! Keeps learning from costing more than it saves.
//!
//! A table gets one grant. It earns more with each run that it serves, and a little with each that
//! it leaves to the pipeline. It pays for all that it learns, and stands aside while it is in debt. So a
//! text of endless new units costs only that little more than the pipeline.

use super::rules::RuleCount;
use crate::script::UnitKind;

/// What the pipeline takes for a character.
const CHARACTER: i64 = 32;

const EARNED_BY_SERVING: i64 = CHARACTER * 3 / 4;
const EARNED_BY_WAITING: i64 = CHARACTER / 8;

/// What a table that has spent its grant saves up before it tries again. With less it would pay
/// for units and still serve no run.
const SAVINGS: i64 = 400 * CHARACTER;

/// A text must be this long before learning its syllables saves more than it costs.
const CHARACTERS_BEFORE_GRANT: u32 = 2400;

/// Learning them costs about as much as shaping this many characters for each rule of the plan.
const CHARACTERS_PER_RULE: u32 = 16;

/// About what it takes to learn the common syllables of a language.
const GRANT: i64 = 6000 * CHARACTER;

/// What a table has until then, if most of its units need no shaping.
const ADVANCE: i64 = 200 * CHARACTER;

/// A long easy text must not pay for a long hard one.
const MOST_CREDIT: i64 = 12_000 * CHARACTER;

#[derive(Clone, Copy, Debug)]
pub(super) enum Expense {
    /// A character that needs no rule, or a joint.
    Lookup,
    /// Shaping a unit of so many characters alone, and finding its edges among so many words of rules.
    Shaping { length: usize, words: usize, is_merged: bool },
    /// Reading so many characters of a run that then goes to the pipeline.
    Waste(usize),
    /// Starting again with an empty table.
    Restart,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Credit {
    balance: i64,
    characters_before_grant: usize,
    /// It has run out, and is saving up.
    is_resting: bool,
    is_unlimited: bool,
}

impl Credit {
    /// The characters that a plan shapes before it has a table at all. Each rule makes units dearer to learn.
    pub fn price_of_table(kind: UnitKind, rules: RuleCount) -> u32 {
        match kind {
            UnitKind::Characters if rules.are_few() => 0,
            UnitKind::Characters => CHARACTERS_BEFORE_GRANT,
            _ => {
                (rules.all as u32).saturating_mul(CHARACTERS_PER_RULE).max(CHARACTERS_BEFORE_GRANT)
            }
        }
    }

    pub fn new(kind: UnitKind, rules: RuleCount, is_unlimited: bool) -> Self {
        let is_early = Self::price_of_table(kind, rules) == 0;
        let (balance, characters_before_grant) =
            if is_early { (ADVANCE, CHARACTERS_BEFORE_GRANT as usize) } else { (GRANT, 0) };
        Self { balance, characters_before_grant, is_resting: false, is_unlimited }
    }

    /// The code units that the pipeline shapes at a further size before the table takes it on.
    pub fn price_of_size(self, kind: UnitKind, is_varied: bool) -> usize {
        match kind {
            _ if self.is_unlimited => 0,
            // The pipeline would look up each kerning pair again for a new instance.
            UnitKind::Characters if is_varied => 0,
            UnitKind::Characters => 400,
            _ => CHARACTERS_BEFORE_GRANT as usize,
        }
    }

    #[inline]
    pub fn is_good(self) -> bool {
        !self.is_resting
    }

    /// Pays for something, and returns whether there was any credit to do so.
    #[inline]
    pub fn pay(&mut self, expense: Expense) -> Option<()> {
        self.is_resting |= self.balance <= 0 && !self.is_unlimited;
        self.is_good().then_some(())?;
        self.balance -= match expense {
            Expense::Lookup => CHARACTER / 2,
            Expense::Shaping { length, words, is_merged } => {
                // A long merged unit is unlikely to come again.
                let factor = if is_merged && length > 4 { 4 } else { 1 };
                ((36 + 9 * length + 2 * words) * factor) as i64 * CHARACTER / 6
            }
            Expense::Waste(characters) => characters as i64 * CHARACTER / 4,
            Expense::Restart => 2000 * CHARACTER,
        };
        Some(())
    }

    #[inline]
    pub fn earn_by_serving(&mut self, characters: usize) {
        self.earn(characters, EARNED_BY_SERVING);
    }

    pub fn earn_by_waiting(&mut self, characters: usize) {
        self.earn(characters, EARNED_BY_WAITING);
        self.is_resting &=
            self.balance < if self.characters_before_grant == 0 { SAVINGS } else { 1 };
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
