//! Cuts a sequence of character categories into syllables.
//!
//! `cargo xtask scanners` compiles each grammar in `grammars/` to a deterministic automaton. A
//! syllable is the longest match, so the automaton runs until it can go no further. Nearly always
//! it stops in an accepting state, and the syllable ends there.
//!
//! Otherwise it has overshot and must back up. Done naively that is quadratic: with the rules
//! `Joiner* Vowel` and `any`, each of a thousand joiners would look through all the rest for a
//! vowel. So after an overshoot the state at the syllable's end is remembered as *futile*: from it,
//! the text ahead leads to no match. Futile states advance beside later scans, and a scan that
//! falls into one of them stops. No state overshoots twice at one position, so time is linear.

use core::marker::PhantomData;
use core::ops::Range;

use smallvec::SmallVec;

/// The offset of a state's row in the table.
type State = u16;

/// The state from which nothing matches.
const DEAD: State = 0;

/// The kind of a state in which no syllable ends.
const NO_KIND: u16 = u16::MAX;

/// The automaton of one grammar, whose kinds of syllable are `Kind`.
#[derive(Debug)]
pub struct Scanner<Kind> {
    category_count: u8,
    /// A row for each state: the next state for each category, then the kind of syllable that ends
    /// here. The first row is the dead state's, and the second the start's.
    table: &'static [u16],
    /// The states' rows in the form that a [`Stream`] reads: see [`stream_cell`].
    stream_table: &'static [u32],
    kind: PhantomData<Kind>,
}

impl<Kind: From<u8>> Scanner<Kind> {
    /// Wraps a generated table, in which every category is a syllable of some kind by itself.
    pub const fn new(
        category_count: u8,
        table: &'static [u16],
        stream_table: &'static [u32],
    ) -> Self {
        Self { category_count, table, stream_table, kind: PhantomData }
    }

    /// Starts a scan. It borrows the text for only one step at a time, so that each syllable can be
    /// marked in the buffer that holds the categories.
    #[inline]
    pub fn cursor(&self) -> Cursor<'_, Kind> {
        Cursor { scanner: self, position: 0, futile: FutileStates::new() }
    }

    /// A bit for each category that a scan can go on with, once it has read some.
    pub fn continuations(&self, categories: impl Iterator<Item = u8>) -> u64 {
        let state = categories.fold(self.start(), |state, category| self.step(state, category));
        let row = &self.table[usize::from(state)..][..self.category_count.into()];
        row.iter().rev().fold(0, |bits, &next| bits << 1 | u64::from(next != DEAD))
    }

    #[inline]
    fn start(&self) -> State {
        State::from(self.category_count) + 1
    }

    #[inline]
    fn step(&self, state: State, category: u8) -> State {
        self.table[self.index(state, category)]
    }

    #[inline]
    fn index(&self, state: State, category: u8) -> usize {
        usize::from(state) + usize::from(if category < self.category_count { category } else { 0 })
    }

    #[inline]
    fn kind(&self, state: State) -> Option<u8> {
        let kind = self.table[usize::from(state) + usize::from(self.category_count)];
        (kind != NO_KIND).then_some(kind as u8)
    }

    /// Steps each state, dropping those that die or merge.
    fn step_all(&self, states: &mut FutileStates, category: u8) {
        let mut kept = 0;
        for index in 0..states.len() {
            let state = self.step(states[index], category);
            if state != DEAD && !states[..kept].contains(&state) {
                states[kept] = state;
                kept += 1;
            }
        }
        states.truncate(kept);
    }
}

/// A scan that takes one category at a time and never looks back. It has no branch on where a
/// syllable ends, which a processor cannot predict.
#[derive(Debug)]
pub struct Stream<'a, Kind> {
    scanner: &'a Scanner<Kind>,
    state: State,
}

impl<Kind: From<u8>> Stream<'_, Kind> {
    /// Whether this category starts a syllable, and the kind of the syllable that it is in.
    ///
    /// There is no answer if the syllable so far is not whole or has changed its kind. A
    /// [`Cursor`] must then scan it from its start.
    #[inline]
    pub fn read(&mut self, category: u8) -> Option<(bool, u8)> {
        let cell = self.scanner.stream_table[self.scanner.index(self.state, category)];
        self.state = cell as State;
        (cell != 0).then_some((cell & STARTS_SYLLABLE != 0, (cell >> State::BITS) as u8))
    }
}

const STARTS_SYLLABLE: u32 = 1 << 31;

/// One step of a stream, worked out from the automaton's table: the next state, the kind of
/// syllable above that, and whether it is a new one. It is zero where the stream gives up.
pub const fn stream_cell(category_count: u8, table: &[u16], index: usize) -> u32 {
    let kind_column = category_count as usize;
    let start = kind_column + 1;
    let column = index % start;
    if column == kind_column {
        return 0;
    }
    let (state, flag) = match table[index] {
        DEAD => (table[start + column], STARTS_SYLLABLE),
        next if table[next as usize + kind_column] == table[index - column + kind_column] => {
            (next, 0)
        }
        _ => return 0,
    };
    flag | (table[state as usize + kind_column] as u8 as u32) << State::BITS | state as u32
}

/// Every [`stream_cell`] of a table.
pub const fn stream_table<const N: usize>(category_count: u8, table: &[u16; N]) -> [u32; N] {
    let mut cells = [0; N];
    let mut index = 0;
    while index < N {
        cells[index] = stream_cell(category_count, table, index);
        index += 1;
    }
    cells
}

type FutileStates = SmallVec<[State; 8]>;

/// A scan in progress.
#[derive(Debug)]
pub struct Cursor<'a, Kind> {
    scanner: &'a Scanner<Kind>,
    position: usize,
    /// States from which the text at `position` leads to no further match.
    futile: FutileStates,
}

impl<'a, Kind: From<u8>> Cursor<'a, Kind> {
    /// A faster way on from here, unless the cursor is recovering from an overshoot.
    #[inline]
    pub fn stream(&self) -> Option<Stream<'a, Kind>> {
        self.futile.is_empty().then_some(Stream { scanner: self.scanner, state: DEAD })
    }

    /// Passes the whole syllables that a stream has read.
    #[inline]
    pub fn skip(&mut self, count: usize) {
        self.position += count;
    }

    /// The range and kind of the next syllable of `0..length`.
    ///
    /// `category` gives the category at a position, as the generated enum or its number. A number
    /// that is no category counts as the first one. The length, and the categories not yet passed,
    /// must be the same in every call.
    #[inline]
    pub fn next_syllable<Category: Into<u8>>(
        &mut self,
        length: usize,
        category: impl Fn(usize) -> Category,
    ) -> Option<(Range<usize>, Kind)> {
        let category = |index| category(index).into();
        let start = self.position;
        if start >= length {
            return None;
        }
        let (end, kind) = match self.match_directly(length, category) {
            Some(found) => found,
            None => self.match_with_backup(length, &category)?,
        };
        self.position = end;
        Some((start..end, kind.into()))
    }

    /// The end and kind of the next syllable, if the automaton stops exactly at its end.
    #[inline]
    fn match_directly(&self, length: usize, category: impl Fn(usize) -> u8) -> Option<(usize, u8)> {
        if !self.futile.is_empty() {
            return None;
        }
        let (mut state, mut end) = (self.scanner.start(), self.position);
        while end < length {
            match self.scanner.step(state, category(end)) {
                DEAD => break,
                next => state = next,
            }
            end += 1;
        }
        Some((end, self.scanner.kind(state)?))
    }

    #[cold]
    fn match_with_backup(
        &mut self,
        length: usize,
        category: &dyn Fn(usize) -> u8,
    ) -> Option<(usize, u8)> {
        let scanner = self.scanner;
        let mut state = scanner.start();
        let mut futile = self.futile.clone();
        let mut longest = None;
        let mut overshot = false;
        for index in self.position..length {
            let category = category(index);
            state = scanner.step(state, category);
            scanner.step_all(&mut futile, category);
            if state == DEAD || futile.contains(&state) {
                break;
            }
            let kind = scanner.kind(state);
            overshot = kind.is_none();
            if let Some(kind) = kind {
                longest = Some((index + 1, kind, state));
                self.futile.clone_from(&futile);
            }
        }
        let (end, kind, final_state) = longest?;
        if overshot {
            self.futile.push(final_state);
        }
        Some((end, kind))
    }
}
