//! Lays out the rules of a plan's steps as bits.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use aksara_font::internal::tables::gpos::MarkAttachment;
use aksara_font::internal::tables::layout::{
    Action, Alphabet, Coverage, Lookup, LookupFlags, LookupKind, RuleSubtable, TableKind,
};

use super::count::{MOST_RULES, has_many_rules};
use super::glyph_tests::{GLYPH, GlyphTestsBuilder, Test, TestKind};
use super::patterns::{Demand, Patterns};
use super::{ALONE, DormantStep, FilteredBits, ONES, RuleAutomaton, WORD_BITS, Word, ZEROS};
use crate::cache::{Budget, GlyphSetBuilder};
use crate::features::{FeatureFlags, LookupStep};
use crate::font::IndexedFace;
use crate::ot::Schedule;

/// Long rules and nested lookups can make far more bits than the count of rules suggests.
const MOST_WORDS: usize = 256;

/// With fewer rules in a lookup, folding them costs more than it saves.
const FOLDED: usize = 12;

/// Simple text has few units to learn, so it takes this many rules in a plan for folding to pay.
const UNFOLDED_IN_SIMPLE_TEXT: usize = 2000;

const MOST_MARK_SUBTABLES: usize = 1024;

/// The effort of reading a subtable or a rule.
const READING_EFFORT: usize = 16;

/// What the automaton must tell, besides which rules match across joints.
#[derive(Clone, Copy)]
pub(in crate::units) struct Needs {
    /// Which glyphs a step can apply to alone.
    pub lone_glyphs: bool,
    /// Which rules look across joints and fail to match.
    pub looks: bool,
    /// Whether no step may be [dormant](DormantStep).
    pub all_rules: bool,
}

struct Builder<'a> {
    rules: RuleAutomaton,
    tests: GlyphTestsBuilder<'a>,
    needs: Needs,
    budget: &'a Budget,
    bit_count: u32,
    table: TableKind,
    /// The lookups of the current step: its own, and then those that it calls.
    lookups: Vec<u16>,
    listed: GlyphSetBuilder,
    is_nested: bool,
    /// The demands of the current rule, in the order of the text.
    demands: Vec<Demand>,
    /// The rules of the current lookup that have no bits yet.
    patterns: Patterns,
    /// How many more rules may get their bits directly, without being folded.
    unfolded: usize,
}

impl RuleAutomaton {
    /// Fails if the plan has too many rules, or one of over 64 glyphs.
    pub fn new(
        schedule: &Schedule,
        face: &IndexedFace,
        needs: Needs,
        budget: &Budget,
    ) -> Option<Self> {
        let mut builder = Builder {
            rules: Self {
                words: vec![Word { inputs: u64::MAX, ..Word::default() }],
                ..Self::default()
            },
            tests: GlyphTestsBuilder::new(face, budget),
            needs,
            budget,
            bit_count: WORD_BITS,
            table: TableKind::Gsub,
            lookups: Vec::new(),
            listed: GlyphSetBuilder::default(),
            is_nested: false,
            demands: Vec::new(),
            patterns: Patterns::default(),
            unfolded: if needs.lone_glyphs { UNFOLDED_IN_SIMPLE_TEXT } else { 0 },
        };
        for (table, step) in schedule.steps() {
            builder.rules.step_starts.push(builder.bit_count);
            if !schedule.is_for_fractions(step) {
                builder.table = table;
                builder.add_step(step, schedule, face)?;
            }
        }
        let mut rules =
            Self { tests: builder.tests.tests, follows_looks: needs.looks, ..builder.rules };
        rules.step_starts.push(builder.bit_count);
        let numbers = [0, u64::MAX].map(|bits| rules.rows.add(&vec![bits; rules.words.len()]));
        (numbers == [Some(ZEROS), Some(ONES)]).then_some(rules)
    }
}

impl Builder<'_> {
    fn add_step(
        &mut self,
        step: LookupStep,
        schedule: &Schedule,
        face: &IndexedFace,
    ) -> Option<()> {
        let (table, lookups) = (self.table, schedule.layout.lookups(self.table, face));
        let is_confined =
            table == TableKind::Gsub && step.flags.contains(FeatureFlags::PER_SYLLABLE);
        self.listed = GlyphSetBuilder::default();
        self.lookups.clear();
        self.lookups.push(step.lookup);
        let mut next = 0;
        while let Some(&number) = self.lookups.get(next) {
            (self.is_nested, next) = (next != 0, next + 1);
            let Some(lookup) = lookups.table.lookup(number) else { continue };
            self.budget.spend_effort(READING_EFFORT * (1 + lookup.subtable_count()))?;
            let ignores = |flags| lookup.flags.intersects(flags);
            if lookup.kind == LookupKind::PairAdjustment
                && !self.is_nested
                && !ignores(LookupFlags::IGNORE_BASES)
            {
                self.rules.kerning.push(step);
                continue;
            }
            // How far a dormant step looks would be unknown if it could pass over glyphs.
            let needs_bits = self.needs.all_rules
                || self.is_nested
                || self.needs.looks && ignores(!LookupFlags::RIGHT_TO_LEFT);
            if !needs_bits
                && has_many_rules(&lookup)
                && let Some(glyphs) = lookups.glyphs(lookups.get(number)?)
            {
                self.rules.dormant.push(DormantStep { glyphs: glyphs.clone(), roles: 0 });
                // The glyphs that a step can find are met only if it has bits.
                return self.add_rule(&[Demand::Impossible; 2], 0..1);
            }
            // Syllables have few serial numbers, so a rule that passes over many can leave its own.
            let can_cross =
                !is_confined || ignores(LookupFlags::IGNORE_BASES | LookupFlags::IGNORE_LIGATURES);
            let start = self.bit_count;
            self.add_lookup(&lookup, can_cross)?;
            if start < self.bit_count && ignores(!LookupFlags::RIGHT_TO_LEFT) {
                let doubtful = lookups.get(number)?.filter_of_search().doubtful_classes();
                self.rules.doubtful = self.rules.doubtful.union(doubtful);
                let bits = start..self.bit_count;
                self.rules.filtered.push(FilteredBits { table, lookup: number, bits });
            }
        }
        Some(())
    }

    /// Adds a lookup's rules if they `can_cross` a joint, and lists the lookups that they call.
    fn add_lookup(&mut self, lookup: &Lookup<'_>, can_cross: bool) -> Option<()> {
        let kind = lookup.kind;
        for bytes in lookup.subtables() {
            let coverage = kind.coverage(bytes);
            let targets = || {
                MarkAttachment::parse(bytes).map(|own| own.target_coverage()).unwrap_or_default()
            };
            let (demands, anchor) = match kind {
                LookupKind::Context | LookupKind::ChainedContext if !can_cross => {
                    RuleSubtable::parse(kind, bytes).map_or(Some(()), |own| self.add_calls(own))?;
                    continue;
                }
                _ if !can_cross => break,
                _ if kind.has_rules() => {
                    RuleSubtable::parse(kind, bytes)
                        .map_or(Some(()), |own| self.read_rules(kind, own))?;
                    continue;
                }
                LookupKind::PairAdjustment => ([self.covered(coverage)?, Demand::Anything], 0),
                LookupKind::CursiveAttachment => {
                    let exit = self.demand(TestKind::Exit, bytes.len(), 0)?;
                    ([exit, self.demand(TestKind::Entry, bytes.len(), 0)?], 1)
                }
                LookupKind::MarkToMark => ([self.covered(targets())?, self.covered(coverage)?], 1),
                // A mark notes for itself that it has found no base in its unit.
                _ if self.needs.lone_glyphs => {
                    if matches!(kind, LookupKind::MarkToBase | LookupKind::MarkToLigature) {
                        (self.rules.mark_targets.len() < MOST_MARK_SUBTABLES).then_some(())?;
                        self.rules.mark_targets.push(targets().identity() as u32);
                    }
                    if !self.is_nested {
                        let demand = self.covered(coverage)?;
                        self.set(ALONE, demand)?;
                    }
                    continue;
                }
                _ => break,
            };
            self.add_rule(&demands, anchor..2)?;
            // These lookups can change both glyphs.
            self.rules.words.last_mut()?.inputs |= self.latest_bits(2);
        }
        self.add_patterns()
    }

    /// Gives bits to the rules that have been read.
    fn add_patterns(&mut self) -> Option<()> {
        self.patterns.fold(FOLDED, self.budget)?;
        for number in 0..self.patterns.len() {
            let (mut demands, input) = self.patterns.get(number);
            self.add_rule_and_copy(&mut demands, input)?;
        }
        self.patterns.clear();
        Some(())
    }

    /// A rule looks ahead before it looks back. Where looks matter, that part is also followed by itself.
    #[inline(always)]
    fn add_rule_and_copy(&mut self, demands: &mut [Demand], input: Range<usize>) -> Option<()> {
        self.add_rule(demands, input.clone())?;
        if self.needs.looks && input.start != 0 && input.start + 1 < demands.len() {
            *demands.last_mut()? = Demand::Impossible;
            let ahead = &demands[input.start..];
            self.add_rule(ahead, 0..1)?;
            self.rules.words.last_mut()?.copies |= self.latest_bits(ahead.len());
        }
        Some(())
    }

    /// The last bits that have been added, in their word.
    fn latest_bits(&self, count: usize) -> u64 {
        u64::MAX >> (WORD_BITS - count as u32) << ((self.bit_count - count as u32) % WORD_BITS)
    }

    fn wants_lone_glyphs(&self) -> bool {
        self.needs.lone_glyphs && !self.is_nested
    }

    fn add_calls(&mut self, subtable: RuleSubtable<'_>) -> Option<()> {
        for set in 0..subtable.set_count() {
            self.budget.spend_effort(READING_EFFORT * (1 + subtable.rule_set(set).len()))?;
            for rule in subtable.set(set).filter_map(|bytes| subtable.rule(bytes)) {
                self.list_calls(rule.action)?;
            }
        }
        Some(())
    }

    fn list_calls(&mut self, action: Action<'_>) -> Option<()> {
        if let Action::Lookups(calls) = action {
            self.budget.spend_effort(calls.len())?;
            for call in calls.iter() {
                if !self.listed.contains(call.lookup.into()) {
                    self.listed.insert(call.lookup.into());
                    self.lookups.push(call.lookup);
                }
            }
        }
        Some(())
    }

    fn read_rules(&mut self, kind: LookupKind, subtable: RuleSubtable<'_>) -> Option<()> {
        let (alphabets, mut demands) = (subtable.alphabets(), mem::take(&mut self.demands));
        for set in 0..subtable.set_count() {
            self.budget.spend_effort(READING_EFFORT * (1 + subtable.rule_set(set).len()))?;
            let mut first = None;
            for rule in subtable.set(set).filter_map(|bytes| subtable.rule(bytes)) {
                self.list_calls(rule.action)?;
                let anchor = rule.backtrack.len();
                let length = anchor + 1 + rule.input.len() + rule.lookahead.len();
                (length <= WORD_BITS as usize).then_some(())?;
                if length == 1 && !self.wants_lone_glyphs() {
                    continue;
                }
                let own = *first.insert(match (first, alphabets.input) {
                    (Some(known), _) => known,
                    (_, Alphabet::Coverages(_)) => self.covered(subtable.coverage())?,
                    _ => {
                        let tail = subtable.as_bytes().len();
                        self.demand(TestKind::RuleSet(kind), tail, set.try_into().ok()?)?
                    }
                });
                demands.clear();
                for value in rule.backtrack.iter() {
                    demands.push(self.of_value(alphabets.backtrack, value)?);
                }
                demands.reverse();
                demands.push(own);
                for (alphabet, values) in
                    [(alphabets.input, rule.input), (alphabets.lookahead, rule.lookahead)]
                {
                    for value in values.iter() {
                        demands.push(self.of_value(alphabet, value)?);
                    }
                }
                let input = anchor..anchor + 1 + rule.input.len();
                if self.unfolded != 0 {
                    self.unfolded -= 1;
                    self.add_rule_and_copy(&mut demands, input)?;
                } else {
                    (self.patterns.len() < MOST_RULES).then_some(())?;
                    self.patterns.add(&demands, input);
                }
            }
        }
        self.demands = demands;
        Some(())
    }

    /// Adds a rule that can change the glyphs of `input`, and is applied at the first of those.
    fn add_rule(&mut self, demands: &[Demand], input: Range<usize>) -> Option<()> {
        let length = demands.len() as u32;
        if let &[demand] = demands {
            return self.set(ALONE, demand);
        }
        if self.bit_count + length > self.rules.words.len() as u32 * WORD_BITS {
            (self.rules.words.len() < MOST_WORDS).then_some(())?;
            self.bit_count = self.rules.words.len() as u32 * WORD_BITS;
            self.rules.words.push(Word::default());
        }
        let (word, first) = (self.rules.words.last_mut()?, self.bit_count % WORD_BITS);
        let (anchor, last) = (1 << (first + input.start as u32), 1 << (first + length - 1));
        word.starts |= 1 << first;
        word.ends |= last;
        word.ahead |= last | (last - anchor);
        word.inputs |= u64::MAX >> (WORD_BITS - input.len() as u32) << (first + input.start as u32);
        word.unfiltered |= if self.is_nested { anchor } else { 0 };
        for &demand in demands {
            self.set(self.bit_count, demand)?;
            self.bit_count += 1;
        }
        Some(())
    }

    fn set(&mut self, bit: u32, demand: Demand) -> Option<()> {
        match demand {
            Demand::Value(test, value) => self.tests.add(test, value, bit)?,
            Demand::OneOf(_) => self.set_choices(bit, demand)?,
            Demand::Anything => {
                self.rules.words[(bit / WORD_BITS) as usize].open |= 1 << (bit % WORD_BITS)
            }
            Demand::Impossible => {}
        }
        Some(())
    }

    /// Folded rules have only the demands `Value` and `Impossible` among their choices.
    #[inline(never)]
    fn set_choices(&mut self, bit: u32, demand: Demand) -> Option<()> {
        self.patterns.choices(&demand).iter().try_for_each(|&choice| match choice {
            Demand::Value(test, value) => self.tests.add(test, value, bit),
            _ => Some(()),
        })
    }

    fn of_value(&mut self, alphabet: Alphabet<'_>, value: u32) -> Option<Demand> {
        match (alphabet, u16::try_from(value)) {
            (Alphabet::Coverages(parent), _) => self.covered(Coverage::at(parent, value)),
            (Alphabet::Glyphs, Ok(glyph)) => Some(Demand::Value(GLYPH, glyph)),
            (Alphabet::Glyphs, Err(_)) => Some(Demand::Impossible),
            (Alphabet::Classes(classes), class) => {
                self.demand(TestKind::Class, classes.identity(), class.ok()?)
            }
        }
    }

    fn covered(&mut self, coverage: Coverage<'_>) -> Option<Demand> {
        self.demand(TestKind::Coverage, coverage.identity(), 0)
    }

    fn demand(&mut self, kind: TestKind, tail: usize, value: u16) -> Option<Demand> {
        Some(Demand::Value(self.tests.number(Test { table: self.table, tail, kind })?, value))
    }
}
