//! All that has been learnt about the units of one plan, under one set of options.

use alloc::vec::Vec;

use super::callbacks::CallbackLog;
use super::characters::{Bonds, Character};
use super::credit::{Credit, Expense};
use super::edges::{Contact, Edges};
use super::inventory::Inventory;
use super::joints::Joints;
use super::kerning::PairFinder;
use super::route::Router;
use super::rules::{GlyphRows, Needs, RuleAutomaton};
use super::settings::Settings;
use super::sizes::Sizes;
use super::solo::Shaping;
use crate::api::Glyph;
use crate::cache::{CodeMap, Owner};
use crate::script::UnitKind;

/// The table's memory is measured each time that it has learnt this many things.
const LESSONS_PER_MEASUREMENT: u32 = 32;

#[derive(Clone, Debug)]
pub(crate) struct UnitTable {
    pub(super) settings: Settings,
    pub(super) kind: UnitKind,
    /// The bonds that make one unit of two characters. With [`Bonds::JOINS`], units are joined groups.
    pub(super) uniting: Bonds,
    pub(super) credit: Credit,
    pub(super) rules: RuleAutomaton,
    pub(super) characters: CodeMap<Character>,
    pub(super) inventory: Inventory,
    pub(super) joints: Joints,
    pub(super) pairs: PairFinder,
    pub(super) sizes: Sizes,
    pub(super) callbacks: CallbackLog,
    pub(super) extremes: Extremes,
    /// The edges of the plain characters that take no part in kerning, by their rows.
    pub(super) unkerned: Vec<(GlyphRows, Edges)>,
    pub(super) router: Router,
    /// The edges and the glyphs of the unit that is being learnt.
    pub(super) contacts: [Vec<Contact>; 2],
    pub(super) glyphs: Vec<Glyph>,
    lessons: u32,
    /// Its memory when it was last measured.
    pub(super) kept_bytes: usize,
    most_bytes: usize,
    /// It learns no more, and serves only the runs whose units it knows.
    pub(super) is_full: bool,
    /// Since it became full, the code units of the runs that it could not serve, less those of the runs that it could.
    pub(super) unserved: usize,
}

/// What shaping the units has taken.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extremes {
    /// The most glyphs that any unit has had, at any step.
    pub most_glyphs: usize,
    pub most_work: u16,
    pub total_work: u64,
}

impl UnitTable {
    /// Fails if the plan's rules are too many for units, or for the font's budget.
    pub(super) fn new(
        settings: Settings,
        (credit, uniting): (Credit, Bonds),
        run: &Shaping<'_>,
        wants_all_rules: bool,
    ) -> Option<Self> {
        let (kind, face) = (run.plan.unit_kind?, run.font.indexed());
        let budget = face.allowance.budget(Owner::Units);
        (budget.limit() > 8 * size_of::<Self>()).then_some(())?;
        let (lone_glyphs, looks) = (kind == UnitKind::Characters, settings.wants_concat_flags());
        let needs = Needs { lone_glyphs, looks, all_rules: wants_all_rules || !lone_glyphs };
        let table = Self {
            settings,
            kind,
            uniting,
            credit,
            rules: RuleAutomaton::new(&run.plan.schedule, face, needs, &budget)?,
            characters: CodeMap::default(),
            inventory: Inventory::default(),
            joints: Joints::default(),
            pairs: PairFinder::default(),
            sizes: Sizes::new(run.font),
            callbacks: CallbackLog::default(),
            extremes: Extremes { most_glyphs: 1, most_work: 0, total_work: 0 },
            unkerned: Vec::new(),
            router: Router::default(),
            contacts: Default::default(),
            glyphs: Vec::new(),
            lessons: 0,
            kept_bytes: size_of::<Self>(),
            most_bytes: budget.limit(),
            is_full: false,
            unserved: 0,
        };
        (table.bytes() < table.most_bytes / 2).then_some(table)
    }

    /// A table that has learnt nothing, to replace this one.
    pub(super) fn emptied(&self, run: &Shaping<'_>) -> Option<Self> {
        let wants_all_rules = self.rules.is_outgrown || !self.rules.has_dormant_steps();
        Self::new(self.settings, (self.credit, self.uniting), run, wants_all_rules)
    }

    /// Pays for learning something, if the table has the credit and the memory for it.
    #[inline]
    pub(super) fn afford(&mut self, expense: Expense) -> Option<()> {
        self.lessons += 1;
        if self.lessons.is_multiple_of(LESSONS_PER_MEASUREMENT) {
            self.measure();
        }
        (!self.is_full).then_some(())?;
        self.credit.pay(expense)
    }

    #[inline(never)]
    fn measure(&mut self) {
        while self.bytes() > self.most_bytes && self.sizes.drop_oldest() {}
        self.kept_bytes = self.bytes();
        self.is_full = self.kept_bytes > self.most_bytes || self.inventory.is_full();
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
            + self.rules.bytes()
            + self.characters.bytes()
            + self.inventory.bytes()
            + self.joints.bytes()
            + self.sizes.bytes()
            + self.callbacks.bytes()
    }
}
