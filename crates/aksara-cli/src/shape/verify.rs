//! `--verify`: shapes a run again in pieces, to check what its clusters and flags promise.
//!
//! - Clusters are in order.
//! - Cut at every point that is safe to break, the pieces shape as they did in the whole.
//! - With `--unsafe-to-concat`: cut at every point that is safe to concatenate, the odd pieces
//!   joined together shape as they did in the whole, and so do the even ones.
//!
//! Only the monotone cluster levels make these promises.

use std::ops::Range;

use aksara::{Feature, Glyph, Options, Run, Shaper};
use anyhow::{Result, bail, ensure};

use super::Job;

/// How many characters of context the shaper looks at on each side.
const CONTEXT: usize = 5;

/// What must be the same about a glyph however the text is cut up.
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

/// Checks the run of these characters, each of which started in the cluster beside it.
pub fn check(job: &Job<'_>, characters: &[char], clusters: &[u32], run: &Run<'_>) -> Result<()> {
    let shaping = &job.arguments.shaping;
    if !shaping.cluster_level.is_monotone() || run.glyphs().is_empty() {
        return Ok(());
    }
    let is_forward = run.direction().is_forward();
    let glyphs = in_text_order(run.glyphs(), is_forward);
    ensure!(glyphs.is_sorted_by_key(|glyph| glyph.cluster()), "the clusters are out of order");
    let whole: Vec<Placed> =
        glyphs.iter().map(|glyph| Placed::new(glyph, glyph.cluster())).collect();
    let options = job.options.clone().with_direction(run.direction()).with_script(run.script());
    let mut text = Text { job, characters, clusters, options, is_forward, shaper: Shaper::new() };

    let mut again = Vec::new();
    for piece in text.pieces(&glyphs, Glyph::is_unsafe_to_break) {
        again.extend(text.shape(&Vec::from_iter(piece))?);
    }
    compare(&whole, &again, "safe to break")?;

    if shaping.unsafe_to_concat {
        let pieces = text.pieces(&glyphs, Glyph::is_unsafe_to_concat);
        let every_other =
            |first| Vec::from_iter(pieces.iter().skip(first).step_by(2).cloned().flatten());
        let mut again = [text.shape(&every_other(0))?, text.shape(&every_other(1))?].concat();
        again.sort_by_key(|glyph| glyph.cluster);
        compare(&whole, &again, "safe to concat")?;
    }
    Ok(())
}

fn in_text_order(glyphs: &[Glyph], is_forward: bool) -> Vec<&Glyph> {
    if is_forward { glyphs.iter().collect() } else { glyphs.iter().rev().collect() }
}

fn compare(whole: &[Placed], again: &[Placed], promise: &str) -> Result<()> {
    let same = whole.iter().zip(again).take_while(|(a, b)| a == b).count();
    let describe = |glyph: Option<&Placed>| match glyph {
        Some(Placed { id, cluster, position: [dx, dy, ax, ay] }) => {
            format!("{id}={cluster}@{dx},{dy}+{ax},{ay}")
        }
        None => "nothing".into(),
    };
    if same < whole.len().max(again.len()) {
        let (before, after) = (describe(whole.get(same)), describe(again.get(same)));
        bail!("cutting the text where it is marked {promise} turns {before} into {after}");
    }
    Ok(())
}

/// The text of a run, of which any part can be shaped as the whole was.
struct Text<'a> {
    job: &'a Job<'a>,
    characters: &'a [char],
    clusters: &'a [u32],
    options: Options,
    is_forward: bool,
    shaper: Shaper,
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
        let arguments = self.job.arguments;
        let (head, tail) = (&self.characters[..first], &self.characters[last + 1..]);
        let [before, after] = arguments.text.context();
        let near_head = head[head.len().saturating_sub(CONTEXT)..].iter().copied();
        let before: String = before.chars().chain(near_head).collect();
        let after: String = tail.iter().copied().chain(after.chars()).take(CONTEXT).collect();

        let clusters: Vec<u32> = indices.iter().map(|&index| self.clusters[index]).collect();
        let features = arguments.shaping.features().iter().map(|&f| renumber(f, &clusters));
        let options = (self.options.clone())
            .with_features(&Vec::from_iter(features))
            .with_context(&before, &after)
            .with_start_of_text(arguments.shaping.bot && head.is_empty());
        let characters: Vec<char> = indices.iter().map(|&index| self.characters[index]).collect();
        let run = self.shaper.shape(&self.job.font, characters.as_slice(), &options)?;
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
