//! Gives a run a table of units.
//!
//! A table is changed as it is used, so only one shaper has it at a time. The plan keeps those that no
//! shaper is using. A shaper that finds none asks for a copy of another's, and makes a table of its own only
//! if no copy comes in time.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize};

use spin::mutex::SpinMutex;

use super::characters::Bonds;
use super::credit::{Credit, Expense};
use super::rules::RuleCount;
use super::run::{UnitScratch, shape};
use super::settings::Settings;
use super::solo::Shaping;
use super::table::UnitTable;
use crate::api::{CodeUnits, Text};
use crate::buffer::Output;
use crate::cache::{Heat, Lazy};
use crate::script::UnitKind;

const MOST_SPARE_TABLES: usize = 8;

/// The characters that a plan shapes before each further table, for another thread or other options.
const FURTHER_PRICE: u32 = 400;

/// With callbacks a unit takes more time and memory to learn, and saves less, so its table waits longer.
const FACTOR_FOR_CALLBACKS: u32 = 3;

/// A full table starts again once it has failed on this many more code units than it has served.
const MOST_UNSERVED: usize = 4000;

/// The tables of a plan that no shaper has. Nobody waits for the lock.
#[derive(Debug, Default)]
pub(crate) struct UnitStore {
    #[expect(clippy::vec_box, reason = "a table moves to a shaper and back without being copied")]
    spare: SpinMutex<Vec<Box<UnitTable>>>,
    spare_bytes: AtomicUsize,
    /// The settings of the table that some shaper has asked for a copy of.
    wanted: SpinMutex<Option<Settings>>,
    has_request: AtomicBool,
    tables_made: AtomicU32,
    heat: Heat,
    /// The count of the plan's rules. It is absent if they are too many for units.
    rules: Lazy<RuleCount>,
    /// Whether the plan can have no table without concat flags, and with them.
    is_refused: [AtomicBool; 2],
}

impl UnitStore {
    /// Writes a run's glyphs in the order of the text and returns their number, or gives up. `held` is the
    /// table of this plan that the shaper has.
    #[inline(always)]
    pub fn shape(
        &self,
        held: &mut Option<Box<UnitTable>>,
        text: (&Text<'_>, CodeUnits<'_>),
        run: &mut Shaping<'_>,
        (scratch, output): (&mut UnitScratch, &mut Output),
    ) -> Option<usize> {
        let table = match held {
            Some(table)
                if Settings::of(text.1, run.font, run.options) == Some(table.settings)
                    && table.credit.is_good()
                    && !table.is_full
                    && !self.has_request.load(Relaxed) =>
            {
                table
            }
            _ => self.provide(held, text.1, run)?,
        };
        let count = shape(table, text, run, scratch, output);
        match count {
            Some(count) => {
                table.credit.earn_by_serving(count);
                if table.is_full {
                    // `provide` has counted the run as unserved.
                    table.unserved = table.unserved.saturating_sub(2 * text.1.unit_count());
                }
            }
            None => table.credit.earn_by_waiting(text.1.character_count()),
        }
        count
    }

    #[inline(never)]
    fn provide<'a>(
        &self,
        held: &'a mut Option<Box<UnitTable>>,
        text: CodeUnits<'_>,
        run: &Shaping<'_>,
    ) -> Option<&'a mut UnitTable> {
        let settings = Settings::of(text, run.font, run.options)?;
        held.take_if(|table| table.settings != settings).into_iter().for_each(|own| self.keep(own));
        if held.is_none() {
            *held = self.take_spare(settings).or_else(|| self.make(settings, text, run));
            if self.tables_made.load(Relaxed) != 0 {
                self.set_request(held.is_none().then_some(settings));
            }
        }
        let table = held.as_deref_mut()?;
        if self.has_request.load(Relaxed) && self.take_request() == Some(settings) {
            self.keep(Box::new(table.clone()));
        }
        if table.is_full {
            table.unserved = table.unserved.saturating_add(text.unit_count());
            if table.rules.is_outgrown
                || table.unserved > MOST_UNSERVED && table.credit.pay(Expense::Restart).is_some()
            {
                *table = table.emptied(run)?;
            }
        }
        if !table.credit.is_good() {
            table.credit.earn_by_waiting(text.character_count());
            return None;
        }
        Some(table)
    }

    fn set_request(&self, settings: Option<Settings>) {
        if let Some(mut wanted) = self.wanted.try_lock() {
            *wanted = settings;
            self.has_request.store(settings.is_some(), Relaxed);
        }
    }

    fn take_request(&self) -> Option<Settings> {
        let mut wanted = self.wanted.try_lock()?;
        self.has_request.store(false, Relaxed);
        wanted.take()
    }

    fn take_spare(&self, settings: Settings) -> Option<Box<UnitTable>> {
        (self.spare_bytes.load(Relaxed) != 0).then_some(())?;
        let mut spare = self.spare.try_lock()?;
        let index = spare.iter().rposition(|table| table.settings == settings)?;
        self.spare_bytes.store(self.spare_bytes.load(Relaxed) - spare[index].kept_bytes, Relaxed);
        Some(spare.remove(index))
    }

    /// Takes back a table that a shaper is done with.
    #[inline(never)]
    pub fn keep(&self, table: Box<UnitTable>) {
        // The oldest is dropped after the lock has been released.
        let _oldest = self.spare.try_lock().and_then(|mut spare| {
            spare.push(table);
            let oldest = (spare.len() > MOST_SPARE_TABLES).then(|| spare.remove(0));
            self.spare_bytes.store(spare.iter().map(|table| table.kept_bytes).sum(), Relaxed);
            oldest
        });
    }

    fn make(
        &self,
        settings: Settings,
        text: CodeUnits<'_>,
        run: &Shaping<'_>,
    ) -> Option<Box<UnitTable>> {
        let is_refused = &self.is_refused[usize::from(settings.wants_concat_flags())];
        let (kind, face) = (run.plan.unit_kind?, run.font.indexed());
        let further = self.tables_made.load(Relaxed).saturating_mul(FURTHER_PRICE);
        let is_due = |characters: &dyn Fn() -> usize, rules| {
            let factor = if settings.has_callbacks() { FACTOR_FOR_CALLBACKS } else { 1 };
            let price = (Credit::price_of_table(kind, rules) * factor).saturating_add(further);
            face.allowance.is_eager || self.heat.add(characters, price)
        };
        // The rules are counted only once a plan that has none would be due.
        let counted = self.rules.get().copied().unwrap_or_default();
        (!is_refused.load(Relaxed) && is_due(&|| text.character_count(), counted)).then_some(())?;
        let count = *self.rules.get_or_build(|| RuleCount::of(&run.plan.schedule, face))?;
        is_due(&|| 0, count).then_some(())?;
        // A unit that is joined cursively cannot take a caller's advances.
        let has_groups = kind == UnitKind::CursiveLetters && count.attaches_most_letters;
        (!(has_groups && settings.has_callbacks())).then_some(())?;
        let uniting = if has_groups { Bonds::UNITING | Bonds::JOINS } else { Bonds::UNITING };
        self.tables_made.fetch_add(1, Relaxed);
        // A thrifty table starts without some rules and with little credit, so it may give up a run
        // part way. That would waste much work in a long run.
        let is_thrifty = count.are_few() && !Credit::is_long(text.character_count());
        let is_early = is_thrifty && kind == UnitKind::Characters;
        let credit = Credit::new(is_early, face.allowance.is_eager);
        let table = UnitTable::new(settings, (credit, uniting), run, !is_thrifty).map(Box::new);
        is_refused.store(table.is_none(), Relaxed);
        table
    }

    /// About the memory of the tables that it keeps.
    pub fn bytes(&self) -> usize {
        self.spare_bytes.load(Relaxed)
    }
}
