//! Reshapes a run in pieces, to check the guarantees of its clusters and flags.
//!
//! - The clusters are in order.
//! - When the text is cut wherever it is safe to break, each piece shapes as it did in the whole.
//! - With concat flags, the text is also cut wherever it is safe to concatenate. The odd pieces
//!   joined together then shape as they did in the whole, and so do the even pieces.
//!
//! Only the monotone cluster levels give these guarantees.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::{Feature, Font, FontCallbacks, Glyph, Options, Run, ShapeError, Shaper};

/// A guarantee that a run has broken, from [`Shaper::verify`]. It displays as a sentence.
#[derive(Clone, Debug, PartialEq)]
pub struct VerifyError(Fault);

#[derive(Clone, Debug, PartialEq)]
enum Fault {
    Shape(ShapeError),
    Order,
    /// The guarantee, and the first glyph that differs between the whole and the pieces.
    Cut(&'static str, [Option<Placed>; 2]),
}

impl fmt::Display for VerifyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let describe = |glyph: Option<Placed>| {
            fmt::from_fn(move |f| match glyph {
                Some(Placed { id, cluster, position: [dx, dy, ax, ay] }) => {
                    write!(f, "{id}={cluster}@{dx},{dy}+{ax},{ay}")
                }
                None => f.write_str("nothing"),
            })
        };
        match &self.0 {
            Fault::Shape(error) => error.fmt(f),
            Fault::Order => f.write_str("the clusters are out of order"),
            Fault::Cut(promise, glyphs) => {
                let [before, after] = glyphs.map(describe);
                write!(
                    f,
                    "cutting the text where it is marked {promise} turns {before} into {after}"
                )
            }
        }
    }
}

impl core::error::Error for VerifyError {}

type Result<T> = core::result::Result<T, VerifyError>;

/// How many characters of context the shaper looks at on each side.
const CONTEXT: usize = 5;

/// The properties of a glyph that must not depend on how the text is cut.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Placed {
    id: u32,
    cluster: u32,
    position: [i32; 4],
}

impl Placed {
    fn new(glyph: &Glyph, cluster: u32) -> Self {
        let position = [glyph.x_offset(), glyph.y_offset(), glyph.x_advance(), glyph.y_advance()];
        Self { id: glyph.id().into(), cluster, position }
    }
}

impl Shaper {
    /// Checks a run that another shaper produced with this font, these options and these callbacks.
    ///
    /// Its clusters must be in order. Wherever its flags allow a cut, the pieces must shape as they
    /// did in the whole. `clusters` gives the initial cluster of each character.
    ///
    /// These guarantees hold only for the monotone cluster levels, and only if the initial clusters
    /// are in order.
    ///
    /// # Errors
    ///
    /// If a guarantee is broken, or a piece cannot be shaped.
    pub fn verify(
        &mut self,
        font: &Font,
        (characters, clusters): (&[char], &[u32]),
        options: &Options,
        callbacks: Option<&dyn FontCallbacks>,
        run: &Run<'_>,
    ) -> Result<()> {
        let clusters = &clusters[..clusters.len().min(characters.len())];
        if !options.cluster_level().is_monotone()
            || run.glyphs().is_empty()
            || !clusters.is_sorted()
        {
            return Ok(());
        }
        let is_forward = run.direction().is_forward();
        let glyphs = in_text_order(run.glyphs(), is_forward);
        if !glyphs.is_sorted_by_key(|glyph| glyph.cluster()) {
            return Err(VerifyError(Fault::Order));
        }
        let whole = Vec::from_iter(glyphs.iter().map(|glyph| Placed::new(glyph, glyph.cluster())));
        let options = options.clone().with_direction(run.direction()).with_script(run.script());
        let mut text =
            Text { font, callbacks, characters, clusters, options, is_forward, shaper: self };

        let mut again = Vec::new();
        for piece in text.pieces(&glyphs, Glyph::is_unsafe_to_break) {
            again.extend(text.shape(&Vec::from_iter(piece))?);
        }
        compare(&whole, &again, "safe to break")?;

        if text.options.concat_flags() {
            let pieces = text.pieces(&glyphs, Glyph::is_unsafe_to_concat);
            let every_other =
                |first| Vec::from_iter(pieces.iter().skip(first).step_by(2).cloned().flatten());
            let mut again = [text.shape(&every_other(0))?, text.shape(&every_other(1))?].concat();
            again.sort_by_key(|glyph| glyph.cluster);
            compare(&whole, &again, "safe to concat")?;
        }
        Ok(())
    }
}

fn in_text_order(glyphs: &[Glyph], is_forward: bool) -> Vec<&Glyph> {
    if is_forward { glyphs.iter().collect() } else { glyphs.iter().rev().collect() }
}

fn compare(whole: &[Placed], again: &[Placed], promise: &'static str) -> Result<()> {
    let same = whole.iter().zip(again).take_while(|(a, b)| a == b).count();
    if same < whole.len().max(again.len()) {
        return Err(VerifyError(Fault::Cut(
            promise,
            [whole, again].map(|own| own.get(same).copied()),
        )));
    }
    Ok(())
}

/// The text of a run, with what is needed to shape any part of it.
struct Text<'a> {
    font: &'a Font,
    callbacks: Option<&'a dyn FontCallbacks>,
    characters: &'a [char],
    clusters: &'a [u32],
    options: Options,
    is_forward: bool,
    shaper: &'a mut Shaper,
}

impl Text<'_> {
    /// The ranges of characters between the cluster boundaries that are not `is_unsafe`.
    fn pieces(&self, glyphs: &[&Glyph], is_unsafe: fn(&Glyph) -> bool) -> Vec<Range<usize>> {
        let cuts = glyphs
            .array_windows()
            .filter(|[previous, glyph]| previous.cluster() != glyph.cluster() && !is_unsafe(glyph))
            .map(|[_, glyph]| self.clusters.partition_point(|&cluster| cluster < glyph.cluster()));
        let bounds: Vec<usize> = [0].into_iter().chain(cuts).chain([self.clusters.len()]).collect();
        bounds.array_windows().map(|&[start, end]| start..end).collect()
    }

    /// Shapes the characters at these ascending indices as a run of their own. The glyphs come in
    /// the order of the text, with the clusters of the whole.
    fn shape(&mut self, indices: &[usize]) -> Result<Vec<Placed>> {
        let (Some(&first), Some(&last)) = (indices.first(), indices.last()) else {
            return Ok(Vec::new());
        };
        let whole = &self.options;
        let (head, tail) = (&self.characters[..first], &self.characters[last + 1..]);
        let near_head = head[head.len().saturating_sub(CONTEXT)..].iter().copied();
        let before: String = whole.context_before().chain(near_head).collect();
        let after: String =
            tail.iter().copied().chain(whole.context_after()).take(CONTEXT).collect();

        let clusters: Vec<u32> = indices.iter().map(|&index| self.clusters[index]).collect();
        let features = whole.features().iter().map(|&f| renumber(f, &clusters));
        let options = (whole.clone())
            .with_features(&Vec::from_iter(features))
            .with_context(&before, &after)
            .with_start_of_text(whole.start_of_text() && head.is_empty());
        let characters: Vec<char> = indices.iter().map(|&index| self.characters[index]).collect();
        let run = match self.callbacks {
            Some(own) => self.shaper.shape_with(self.font, characters.as_slice(), &options, own),
            None => self.shaper.shape(self.font, characters.as_slice(), &options),
        };
        let run = run.map_err(|error| VerifyError(Fault::Shape(error)))?;
        let glyphs = in_text_order(run.glyphs(), self.is_forward).into_iter();
        Ok(glyphs.map(|glyph| Placed::new(glyph, clusters[glyph.cluster() as usize])).collect())
    }
}

/// Moves a feature's range to the indices of the `clusters` that it covers.
fn renumber(feature: Feature, clusters: &[u32]) -> Feature {
    let index_of = |bound| clusters.partition_point(|&cluster| cluster < bound) as u32;
    match feature.range() {
        Range { start: 0, end: u32::MAX } => feature,
        Range { start, end } => feature.with_range(index_of(start)..index_of(end)),
    }
}
