//! The colours of gradients, and helpers for renderers that draw them.

use std::ptr;

use crate::boundary::{Bool, Opaque, Out, guard};
use crate::values::Color;

enumeration! {
    /// How a gradient continues past its stops.
    PaintExtend, "PAINT_EXTEND" { PAD = 0, REPEAT = 1, REFLECT = 2 }
}

callbacks!(
    /// Lists a gradient's stops.
    fn ColorLineGetColorStopsFunc(
        line: Out<ColorLine>,
        line_data: Opaque,
        start: u32,
        count: Out<u32>,
        stops: Out<ColorStop>,
        user_data: Opaque,
    ) -> u32;
    /// Gives how a gradient continues past its stops.
    fn ColorLineGetExtendFunc(
        line: Out<ColorLine>,
        line_data: Opaque,
        user_data: Opaque,
    ) -> PaintExtend;
);

structures!(
    /// A colour stop of a gradient. Its colour is not premultiplied.
    pub struct ColorStop {
        pub offset: f32,
        pub is_foreground: Bool,
        pub color: Color,
    }

    /// The colour stops of a gradient. A colour line passed to a callback is valid only until the
    /// callback returns.
    pub struct ColorLine {
        data: Opaque,
        get_color_stops: ColorLineGetColorStopsFunc,
        get_color_stops_user_data: Opaque,
        get_extend: ColorLineGetExtendFunc,
        get_extend_user_data: Opaque,
        reserved: [Opaque; 8],
    }
);

/// What one of our own colour lines stands for.
pub struct Stops<'a> {
    pub count: usize,
    /// It runs when the caller asks for the stop, as it may call the caller for the colour.
    pub get: &'a dyn Fn(usize) -> ColorStop,
    pub extend: PaintExtend,
}

impl Stops<'_> {
    pub fn lend(&self, paint: impl FnOnce(Out<'_, ColorLine>)) {
        extern "C" fn list(
            _: Out<ColorLine>,
            data: Opaque,
            start: u32,
            count: Out<u32>,
            stops: Out<ColorStop>,
            _: Opaque,
        ) -> u32 {
            // SAFETY: the line is borrowed only while its stops live.
            let own = unsafe { &*data.cast::<Stops<'_>>() };
            if let Some(room) = count.get().filter(|_| !stops.is_null()) {
                guard(|| {
                    // SAFETY: the caller gives the room.
                    count.set(unsafe { stops.fill(room, (start as usize..own.count).map(own.get)) })
                });
            }
            own.count as u32
        }
        extern "C" fn extend(_: Out<ColorLine>, data: Opaque, _: Opaque) -> PaintExtend {
            // SAFETY: the line is borrowed only while its stops live.
            unsafe { (*data.cast::<Stops<'_>>()).extend }
        }
        let mut line = ColorLine {
            data: ptr::from_ref(self).cast_mut().cast(),
            get_color_stops: Some(list),
            get_extend: Some(extend),
            ..ColorLine::default()
        };
        paint((&mut line).into());
    }
}

export!(
    /// Lists a gradient's stops, which may be out of order.
    fn aks_color_line_get_color_stops(
        line: Out<ColorLine>,
        start: u32,
        count: Out<u32>,
        stops: Out<ColorStop>,
    ) -> u32 {
        let own = line.get().unwrap_or_default();
        own.get_color_stops.map_or(0, |list| {
            list(line, own.data, start, count, stops, own.get_color_stops_user_data)
        })
    }

    /// How a gradient continues past its stops.
    fn aks_color_line_get_extend(line: Out<ColorLine>) -> PaintExtend {
        let own = line.get().unwrap_or_default();
        own.get_extend.map_or(PaintExtend::PAD, |get| get(line, own.data, own.get_extend_user_data))
    }

    /// Reduces a linear gradient's three points to two, with the bands perpendicular to the line
    /// between them.
    fn aks_paint_reduce_linear_anchors(
        x0: f32,
        y0: f32,
        x1: f32,
        y1: f32,
        x2: f32,
        y2: f32,
        start_x: Out<f32>,
        start_y: Out<f32>,
        end_x: Out<f32>,
        end_y: Out<f32>,
    ) {
        let (band_x, band_y) = (x2 - x0, y2 - y0);
        let square = band_x * band_x + band_y * band_y;
        let along =
            if square < 1e-6 { 0.0 } else { (band_x * (x1 - x0) + band_y * (y1 - y0)) / square };
        start_x.set(x0);
        start_y.set(y0);
        end_x.set(x1 - along * band_x);
        end_y.set(y1 - along * band_y);
    }

    /// Sorts the stops and rescales their offsets to run from 0 to 1. It also gives the old minimum
    /// and maximum.
    fn aks_paint_normalize_color_line(
        stops: Out<ColorStop>,
        count: u32,
        min: Out<f32>,
        max: Out<f32>,
    ) {
        // SAFETY: the caller gives the count.
        let stops = unsafe { stops.filled(count) };
        stops.sort_by(|first, second| first.offset.total_cmp(&second.offset));
        let [least, most] =
            [stops.first(), stops.last()].map(|own| own.map_or(0.0, |own| own.offset));
        if least != most {
            stops.iter_mut().for_each(|stop| stop.offset = (stop.offset - least) / (most - least));
        }
        min.set(least);
        max.set(most);
    }
);
