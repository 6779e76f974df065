//! From a grammar to its minimal deterministic automaton, by Thompson's construction, the subset
//! construction and Moore's minimization.

use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;

use super::grammar::{Expression, Grammar};
use crate::Result;

/// The start state. State 0 is the dead one.
const START: usize = 1;

pub struct Automaton {
    states: Vec<State>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    /// The next state for each category.
    targets: Vec<usize>,
    /// The kind of syllable that ends here.
    kind: Option<usize>,
}

impl Automaton {
    pub fn compile(grammar: &Grammar) -> Result<Self> {
        let automaton = Network::new(grammar).determinize(grammar.categories.len());
        automaton.check(grammar)?;
        Ok(automaton.minimize())
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The rows that `Scanner::new` takes, with each state given as the offset of its row.
    pub fn table(&self) -> Result<Vec<u16>> {
        let mut table = Vec::new();
        for state in &self.states {
            let offsets = state.targets.iter().map(|target| target * (state.targets.len() + 1));
            for cell in offsets.chain([state.kind.unwrap_or(u16::MAX.into())]) {
                table.push(u16::try_from(cell).map_err(|_| "the automaton has too many states")?);
            }
        }
        Ok(table)
    }

    fn check(&self, grammar: &Grammar) -> Result {
        for (name, &target) in grammar.categories.iter().zip(&self.states[START].targets) {
            if self.states[target].kind.is_none() {
                return Err(format!("no syllable matches a lone `{name}`; end with `any`").into());
            }
        }
        for (kind, (name, _)) in grammar.syllables.iter().enumerate() {
            if !self.states.iter().any(|state| state.kind == Some(kind)) {
                return Err(format!("earlier kinds take all that `{name}` matches").into());
            }
        }
        Ok(())
    }

    /// Splits the states into classes until those in a class behave alike. Classes are numbered by
    /// their first member, so the dead and start states keep their places.
    fn minimize(&self) -> Self {
        let mut classes = vec![0; self.states.len()];
        loop {
            let mut behaviours = Numbering::new();
            let behaviour = |state: &State| State {
                targets: state.targets.iter().map(|&target| classes[target]).collect(),
                kind: state.kind,
            };
            let refined: Vec<usize> =
                self.states.iter().map(|state| behaviours.number(behaviour(state))).collect();
            if refined == classes {
                return Self { states: behaviours.values };
            }
            classes = refined;
        }
    }
}

/// Numbers distinct values in order of appearance.
struct Numbering<T> {
    values: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    fn new() -> Self {
        Self { values: Vec::new(), numbers: HashMap::new() }
    }

    fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}

/// A nondeterministic automaton.
struct Network {
    nodes: Vec<Node>,
    entries: Vec<usize>,
}

enum Node {
    /// Reads one character, of any category if none is given.
    Read {
        category: Option<usize>,
        next: usize,
    },
    Fork(Vec<usize>),
    Accept {
        kind: usize,
    },
}

impl Network {
    fn new(grammar: &Grammar) -> Self {
        let mut network = Self { nodes: Vec::new(), entries: Vec::new() };
        for (kind, (_, expression)) in grammar.syllables.iter().enumerate() {
            let accept = network.add(Node::Accept { kind });
            let entry = network.build(expression, accept);
            network.entries.push(entry);
        }
        network
    }

    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Adds nodes that match `expression` and go on to `next`, and returns the first of them.
    fn build(&mut self, expression: &Expression, next: usize) -> usize {
        match expression {
            Expression::Any => self.add(Node::Read { category: None, next }),
            &Expression::Category(index) => self.add(Node::Read { category: Some(index), next }),
            Expression::Sequence(parts) => {
                parts.iter().rfold(next, |next, part| self.build(part, next))
            }
            Expression::Choice(options) => {
                let entries = options.iter().map(|option| self.build(option, next)).collect();
                self.add(Node::Fork(entries))
            }
            &Expression::Repeat { ref body, min, max } => {
                let optional = match max {
                    Some(max) => (min..max).fold(next, |rest, _| {
                        let once_more = self.build(body, rest);
                        self.add(Node::Fork(vec![once_more, next]))
                    }),
                    None => {
                        let fork = self.add(Node::Fork(Vec::new()));
                        self.nodes[fork] = Node::Fork(vec![self.build(body, fork), next]);
                        fork
                    }
                };
                (0..min).fold(optional, |rest, _| self.build(body, rest))
            }
        }
    }

    /// The nodes that read or accept, among those that forks lead to from `pending`.
    fn follow_forks(&self, mut pending: Vec<usize>) -> BTreeSet<usize> {
        let mut reached = BTreeSet::new();
        while let Some(node) = pending.pop() {
            if reached.insert(node)
                && let Node::Fork(branches) = &self.nodes[node]
            {
                pending.extend(branches);
            }
        }
        reached.retain(|&node| !matches!(self.nodes[node], Node::Fork(_)));
        reached
    }

    fn step(&self, nodes: &BTreeSet<usize>, read: usize) -> BTreeSet<usize> {
        let moved = nodes.iter().filter_map(|&node| match self.nodes[node] {
            Node::Read { category, next } if category.is_none_or(|own| own == read) => Some(next),
            _ => None,
        });
        self.follow_forks(moved.collect())
    }

    fn kind(&self, node: usize) -> Option<usize> {
        match self.nodes[node] {
            Node::Accept { kind } => Some(kind),
            _ => None,
        }
    }

    fn determinize(&self, category_count: usize) -> Automaton {
        let mut start = self.follow_forks(self.entries.clone());
        // An empty match is not a syllable.
        start.retain(|&node| self.kind(node).is_none());

        let mut sets = Numbering::new();
        sets.number(BTreeSet::new());
        sets.values.push(start);
        let mut states = Vec::new();
        while let Some(nodes) = sets.values.get(states.len()).cloned() {
            states.push(State {
                targets: (0..category_count)
                    .map(|read| sets.number(self.step(&nodes, read)))
                    .collect(),
                kind: nodes.iter().filter_map(|&node| self.kind(node)).min(),
            });
        }
        Automaton { states }
    }
}
