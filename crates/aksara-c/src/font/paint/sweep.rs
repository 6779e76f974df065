//! Cuts a sweep gradient into sectors, for renderers that have no such gradient.

use std::f32::consts::TAU;

use super::gradients::{ColorStop, PaintExtend};
use crate::boundary::{Opaque, Out};
use crate::values::Color;

callbacks!(
    /// Is given a sector, with the angle in radians and the colour of each of its sides.
    fn PaintSweepGradientTileFunc(a0: f32, c0: Color, a1: f32, c1: Color, user_data: Opaque);
);

/// A gradient over a tiny angle would repeat without end.
const MOST_SECTORS: usize = 1 << 16;

/// An angle and the colour there.
type Ray = (f32, Color);

/// The ray at an angle between two others.
fn between((from, first): Ray, (to, second): Ray, angle: f32) -> Ray {
    let share = (angle - from) / (to - from);
    let [first, second] = [first, second].map(|color| color.to_be_bytes().map(f32::from));
    let mix =
        |channel: usize| (first[channel] + share * (second[channel] - first[channel]) + 0.5) as u8;
    (angle, Color::from_be_bytes([0, 1, 2, 3].map(mix)))
}

/// Emits the parts of ascending sectors that lie within one turn from angle 0.
fn clip(sectors: impl Iterator<Item = [Ray; 2]>, mut emit: impl FnMut(Ray, Ray)) {
    for [from, to] in sectors.take(MOST_SECTORS).filter(|[_, to]| to.0 >= 0.0) {
        let start = if from.0 < 0.0 { between(from, to, 0.0) } else { from };
        if to.0 >= TAU {
            return emit(start, between(from, to, TAU));
        }
        emit(start, to);
    }
}

/// The first and the last colour go on to the ends of the turn.
fn padded(rays: &[Ray], emit: impl FnMut(Ray, Ray)) {
    let (first, last) = (rays[0], rays[rays.len() - 1]);
    let before = (first.0 >= 0.0).then_some([(0.0, first.1), first]);
    let after = [(last.0.max(0.0), last.1), (TAU, last.1)];
    clip(before.into_iter().chain(rays.array_windows().copied()).chain([after]), emit);
}

fn repeated(rays: &[Ray], reflects: bool, emit: impl FnMut(Ray, Ray)) {
    let (first, last) = (rays[0].0, rays[rays.len() - 1].0);
    let period = last - first;
    if period.is_nan() || period < 1e-6 {
        return;
    }
    let sectors = ((-first / period).floor() as i32..i32::MAX).flat_map(|turn| {
        let ray = move |index: usize| {
            let (angle, color) = if reflects && turn % 2 != 0 {
                let (angle, color) = rays[rays.len() - 1 - index];
                (first + last - angle, color)
            } else {
                rays[index]
            };
            (angle + turn as f32 * period, color)
        };
        (1..rays.len()).map(move |index| [ray(index - 1), ray(index)])
    });
    clip(sectors, emit);
}

export!(
    /// Calls `emit` with sectors that together make one turn of a sweep gradient. The stops must be
    /// in order, with offsets from 0 to 1.
    fn aks_paint_sweep_gradient_tiles(
        stops: Out<ColorStop>,
        count: u32,
        extend: PaintExtend,
        start_angle: f32,
        end_angle: f32,
        emit: PaintSweepGradientTileFunc,
        user_data: Opaque,
    ) {
        // SAFETY: the caller gives the count.
        let stops = unsafe { stops.filled(count) };
        let mut stops = Vec::from_iter(stops.iter().map(|stop| (stop.offset, stop.color)));
        let (Some(emit), Some(&(_, first)), Some(&(_, last))) = (emit, stops.first(), stops.last())
        else {
            return;
        };
        let emit = |(a0, c0): Ray, (a1, c1): Ray| emit(a0, c0, a1, c1, user_data);
        if start_angle == end_angle {
            if extend == PaintExtend::PAD && start_angle > 0.0 {
                emit((0.0, first), (start_angle, first));
            }
            if extend == PaintExtend::PAD && end_angle < TAU {
                emit((end_angle, last), (TAU, last));
            }
            return;
        }
        if end_angle < start_angle {
            stops = stops.iter().rev().map(|&(offset, color)| (1.0 - offset, color)).collect();
        }
        let (start, end) = (start_angle.min(end_angle), start_angle.max(end_angle));
        stops.iter_mut().for_each(|(offset, _)| *offset = start + *offset * (end - start));
        match extend {
            PaintExtend::PAD => padded(&stops, emit),
            _ => repeated(&stops, extend == PaintExtend::REFLECT, emit),
        }
    }
);
