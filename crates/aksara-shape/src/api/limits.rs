//! Limits on the time and memory that a font can make a run take.

use core::fmt;

/// The maximum number of characters in a run, and of glyphs.
pub const LONGEST_RUN: usize = 1 << 23;
/// How deep contextual lookups may call each other.
pub(crate) const DEEPEST_NESTING: u32 = 64;
/// The maximum number of lookups in a plan, counting repeats.
pub(crate) const MOST_STEPS: usize = 1 << 14;

const GLYPHS_PER_CHARACTER: usize = 256;
const GLYPHS_FOR_ANY_TEXT: usize = 1 << 16;
/// A word of Duployan shorthand can need half of this when its lookups are not compiled.
const WORK_PER_CHARACTER: i64 = 1 << 20;
const WORK_FOR_ANY_TEXT: i64 = 1 << 25;
/// A few seconds of work: enough for as much Duployan as the limit on glyphs allows.
const MOST_WORK: i64 = 1 << 31;
/// Finding a subtable or a rule takes about as long as looking at this many slots.
pub(crate) const READING_COST: usize = 12;
/// Applying a lookup at one slot takes about as long as looking at this many slots.
pub(crate) const APPLICATION_COST: usize = 24;
/// Each time a sweep spends this much work on trying rules, it must have advanced by
/// [`SLOTS_PER_LAP`]. That stops a runaway lookup early, however much work a long text would allow.
pub(crate) const LAP: i64 = 1 << 25;
const SLOTS_PER_LAP: usize = 1 << 10;

/// The limit that a run exceeded. The shaper can still be used afterward.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShapeError {
    /// The text has more than 8,388,608 characters.
    TextTooLong,
    /// The font's rules produce too many glyphs.
    TooManyGlyphs,
    /// The font's contextual lookups call each other more than 64 deep.
    NestingTooDeep,
    /// The font's rules take too much work.
    TooMuchWork,
    /// The features that apply have more than 16,384 lookups.
    TooManyLookups,
}

impl fmt::Display for ShapeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TextTooLong => {
                write!(f, "the text is over the limit of {LONGEST_RUN} characters in a run")
            }
            Self::TooManyGlyphs => write!(
                f,
                "the font is over the limit on glyph growth \
                 ({GLYPHS_PER_CHARACTER} glyphs a character, {LONGEST_RUN} in all)"
            ),
            Self::NestingTooDeep => {
                write!(f, "the font is over the limit on lookup nesting ({DEEPEST_NESTING} deep)")
            }
            Self::TooMuchWork => f.write_str("the font is over the limit on work for this text"),
            Self::TooManyLookups => {
                write!(f, "the font is over the limit of {MOST_STEPS} lookups for one run")
            }
        }
    }
}

impl core::error::Error for ShapeError {}

#[inline]
fn most_glyphs(characters: usize) -> usize {
    characters.saturating_mul(GLYPHS_PER_CHARACTER).clamp(GLYPHS_FOR_ANY_TEXT, LONGEST_RUN)
}

#[inline]
pub(crate) fn most_work(characters: usize) -> i64 {
    (WORK_FOR_ANY_TEXT + characters.min(LONGEST_RUN) as i64 * WORK_PER_CHARACTER).min(MOST_WORK)
}

/// The resources used by some runs. Each run has a large base allowance, so text that is shaped in
/// many runs needs limits on the total.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    characters: u64,
    /// The glyphs beyond one for each character.
    growth: u64,
    pub work: u64,
}

impl Tally {
    #[inline]
    pub fn add(&mut self, run: &Limits, glyphs: usize) {
        self.characters += run.characters as u64;
        self.growth += glyphs.saturating_sub(run.characters) as u64;
        self.work += run.work_done();
    }

    /// Checks that the runs since `start` are within the limits of a single run with all their
    /// text.
    pub fn check_since(self, start: Self) -> Result<(), ShapeError> {
        let characters = (self.characters - start.characters).min(LONGEST_RUN as u64) as usize;
        if self.growth - start.growth > most_glyphs(characters) as u64 {
            Err(ShapeError::TooManyGlyphs)
        } else if self.work - start.work > most_work(characters).unsigned_abs() {
            Err(ShapeError::TooMuchWork)
        } else {
            Ok(())
        }
    }
}

/// The remaining allowances of the current run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    pub(crate) glyphs: usize,
    /// Negative once any limit is exceeded, so that loops need only one test.
    work: i64,
    /// The work that was left when a different limit was exceeded.
    unspent: i64,
    characters: usize,
    /// The work left in the current lap, and the slots that were ahead when it began.
    lap: (i64, usize),
    error: Option<ShapeError>,
}

impl Limits {
    #[inline]
    pub(crate) fn for_text(characters: usize) -> Self {
        let (glyphs, work) = (most_glyphs(characters), most_work(characters));
        Self { glyphs, work, characters, ..Self::default() }
    }

    /// Starts a sweep, or its next lap, with this many slots ahead.
    #[inline]
    pub(crate) fn start_lap(&mut self, ahead: usize) {
        self.lap = (LAP, ahead);
    }

    #[inline]
    pub(crate) fn completes_lap(&mut self, work: usize) -> bool {
        self.lap.0 -= work as i64;
        self.lap.0 < 0
    }

    #[cold]
    pub(crate) fn check_pace(&mut self, ahead: usize) {
        if self.lap.1.abs_diff(ahead) < SLOTS_PER_LAP {
            self.fail(ShapeError::TooMuchWork);
        }
        self.start_lap(ahead);
    }

    /// Charges for work, in units of about one slot or rule examined. Returns false once a limit is
    /// exceeded.
    #[inline]
    pub fn spend(&mut self, work: usize) -> bool {
        self.work -= work as i64;
        self.hold()
    }

    /// Whether the run is still within its limits.
    #[inline]
    pub fn hold(&self) -> bool {
        self.work >= 0
    }

    #[inline]
    pub(crate) fn work_left(&self) -> i64 {
        self.work
    }

    pub(crate) fn work_done(&self) -> u64 {
        most_work(self.characters).abs_diff(self.work + self.unspent)
    }

    #[cold]
    pub fn fail(&mut self, error: ShapeError) {
        if self.hold() {
            (self.unspent, self.work, self.error) = (self.work, -1, Some(error));
        }
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<(), ShapeError> {
        if self.hold() { Ok(()) } else { Err(self.error.unwrap_or(ShapeError::TooMuchWork)) }
    }
}
