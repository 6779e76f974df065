//! The area that a colour glyph's paints may touch.

use core::f32::consts::PI;

use smallvec::SmallVec;

use super::Colr;
use crate::GlyphId;
use crate::geometry::{Bounds, Point, Transform};
use crate::parse::{F2Dot14, Offset32, Stream, U24};
use crate::work::Work;

const MAX_NESTING: usize = 64;
const MAX_PAINTS: usize = 2048;

/// What a fill covers when nothing clips it.
const EVERYWHERE: Bounds = Bounds { min: Bounds::NOTHING.max, max: Bounds::NOTHING.min };

/// A box around all that a colour glyph paints. It has no area if the glyph paints nothing, or
/// paints without limit.
///
/// `root` maps font units to the result's units, and `outline` gives the box of a plain glyph in
/// font units.
pub fn painted_bounds(
    colr: &Colr,
    glyph: GlyphId,
    coords: &[F2Dot14],
    root: Transform,
    outline: impl FnMut(GlyphId) -> Bounds,
) -> Option<Bounds> {
    let work = Work::new(MAX_PAINTS);
    let mut walk = Walk { colr, coords, outline, work, ancestors: SmallVec::new() };
    let state = State { transform: root, clip: EVERYWHERE };
    let bounds = match colr.paint(glyph) {
        Some(_) => walk.color_glyph(glyph, state)?,
        None => (colr.layers(glyph)?.take(MAX_PAINTS))
            .map(|layer| state.clipped((walk.outline)(layer.glyph)).clip)
            .fold(Bounds::NOTHING, Bounds::union),
    };
    Some(if bounds == EVERYWHERE { Bounds::NOTHING } else { bounds })
}

#[derive(Clone, Copy)]
struct State {
    transform: Transform,
    clip: Bounds,
}

impl State {
    fn clipped(self, shape: Bounds) -> Self {
        if !shape.has_area() {
            return Self { clip: Bounds::NOTHING, ..self };
        }
        let shape = Bounds::of(shape.corners().map(|corner| self.transform.apply(corner)));
        Self { clip: overlap(self.clip, shape), ..self }
    }
}

fn overlap(first: Bounds, second: Bounds) -> Bounds {
    Some(first.intersection(second)).filter(|both| both.has_area()).unwrap_or(Bounds::NOTHING)
}

struct Walk<'a, F> {
    colr: &'a Colr<'a>,
    coords: &'a [F2Dot14],
    outline: F,
    work: Work,
    /// The paints being visited, each known by its distance from the end of the table.
    ancestors: SmallVec<[usize; 16]>,
}

impl<F: FnMut(GlyphId) -> Bounds> Walk<'_, F> {
    fn color_glyph(&mut self, glyph: GlyphId, state: State) -> Option<Bounds> {
        let state =
            self.colr.clip_box(glyph, self.coords).map_or(state, |clip| state.clipped(clip));
        Some(self.visit(self.colr.paint(glyph), state))
    }

    /// A paint that is missing, damaged or part of a cycle covers nothing.
    fn visit(&mut self, paint: Option<&[u8]>, state: State) -> Bounds {
        let Some(paint) = paint else { return Bounds::NOTHING };
        if self.work.spend(1).is_none()
            || self.ancestors.len() == MAX_NESTING
            || self.ancestors.contains(&paint.len())
        {
            return Bounds::NOTHING;
        }
        self.ancestors.push(paint.len());
        let bounds = self.cover(paint, state);
        self.ancestors.pop();
        bounds.unwrap_or(Bounds::NOTHING)
    }

    fn cover(&mut self, paint: &[u8], state: State) -> Option<Bounds> {
        let mut stream = Stream::new(paint);
        let child = |stream: &mut Stream| Offset32(stream.read::<U24>()?.0).resolve(paint);
        Some(match stream.read::<u8>()? {
            // Layers.
            1 => {
                let (count, first): (u8, u32) = (stream.read()?, stream.read()?);
                (first..first.saturating_add(count.into()))
                    .map(|index| self.visit(self.colr.paint_layer(index as usize), state))
                    .fold(Bounds::NOTHING, Bounds::union)
            }
            // Solid fills and gradients.
            2..=9 => state.clip,
            // A paint inside an outline.
            10 => {
                let fill = child(&mut stream);
                let shape = (self.outline)(stream.read()?);
                self.visit(fill, state.clipped(shape))
            }
            11 => self.color_glyph(stream.read()?, state)?,
            format @ 12..=31 => {
                let inner = child(&mut stream);
                let transform = match format {
                    12 | 13 => self.matrix(Stream::new(child(&mut stream)?), format == 13)?,
                    _ => self.simple_transform(stream, format)?,
                };
                self.visit(inner, State { transform: state.transform.after(&transform), ..state })
            }
            32 => {
                let (source, mode, backdrop) =
                    (child(&mut stream), stream.read()?, child(&mut stream));
                let backdrop = self.visit(backdrop, state);
                composite(mode, self.visit(source, state), backdrop)
            }
            _ => return None,
        })
    }

    fn matrix(&self, mut stream: Stream, is_variable: bool) -> Option<Transform> {
        let fields = stream.array::<i32>(6)?;
        let variation = if is_variable { Some(stream.read()?) } else { None };
        let field = |i| {
            Some((fields.get(i)? as f32 + self.colr.delta(variation, i, self.coords)) / 65536.0)
        };
        let linear = Transform::linear(field(0)?, field(1)?, field(2)?, field(3)?);
        Some(Transform { origin: Point::new(field(4)?, field(5)?), ..linear })
    }

    /// From format 16 on, each kind of transform has four formats: plain, variable, around a
    /// centre, and both.
    fn simple_transform(&self, mut stream: Stream, format: u8) -> Option<Transform> {
        let own_count = if (20..28).contains(&format) { 1 } else { 2 };
        let has_center = format >= 16 && format & 2 != 0;
        let fields = stream.array::<i16>(own_count + if has_center { 2 } else { 0 })?;
        let variation = if format & 1 != 0 { Some(stream.read()?) } else { None };
        let field =
            |i| Some(f32::from(fields.get(i)?) + self.colr.delta(variation, i, self.coords));
        let ratio = |i| Some(field(i)? / 16384.0);
        let transform = match format {
            ..16 => Transform::translate(Point::new(field(0)?, field(1)?)),
            16..20 => Transform::scale(ratio(0)?, ratio(1)?),
            20..24 => Transform::scale(ratio(0)?, ratio(0)?),
            24..28 => {
                let (sine, cosine) = libm::sincosf(ratio(0)? * PI);
                Transform::linear(cosine, sine, -sine, cosine)
            }
            28.. => {
                let (x_skew, y_skew) = (libm::tanf(-ratio(0)? * PI), libm::tanf(ratio(1)? * PI));
                Transform::linear(1.0, y_skew, x_skew, 1.0)
            }
        };
        if !has_center {
            return Some(transform);
        }
        let center = Point::new(field(own_count)?, field(own_count + 1)?);
        Some(
            Transform::translate(center)
                .after(&transform)
                .after(&Transform::translate(center * -1.0)),
        )
    }
}

fn composite(mode: u8, source: Bounds, backdrop: Bounds) -> Bounds {
    const CLEAR: u8 = 0;
    const SOURCE: u8 = 1;
    const BACKDROP: u8 = 2;
    const SOURCE_IN: u8 = 5;
    const BACKDROP_IN: u8 = 6;
    const SOURCE_OUT: u8 = 7;
    const BACKDROP_OUT: u8 = 8;
    match mode {
        CLEAR => Bounds::NOTHING,
        SOURCE | SOURCE_OUT => source,
        BACKDROP | BACKDROP_OUT => backdrop,
        SOURCE_IN | BACKDROP_IN => overlap(source, backdrop),
        _ => source.union(backdrop),
    }
}
