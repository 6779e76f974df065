//! Chooses how a run's glyphs are written, by what has paid in recent runs.

/// To leave the one loop for a longer unit costs about what the loop saves on this many glyphs.
const GLYPHS_PER_EXIT: i64 = 6;

/// How many glyphs of recent text decide.
const RECENT_GLYPHS: i64 = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Route {
    /// Glyphs are written while the units are placed.
    OnePass,
    TwoPasses,
    /// A second pass takes each advance from the font, since the table does not keep this size.
    Measured,
}

/// What the two routes for simple scripts have lately saved, in glyphs.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Router {
    /// The saving of one pass over two. It can be worked out whichever of them a run takes.
    one_pass: i64,
    /// The saving of the measured route over the pipeline.
    measured: i64,
}

impl Router {
    /// The route at a size that the table keeps.
    #[inline(always)]
    pub fn for_kept_size(&self) -> Route {
        if self.one_pass >= 0 { Route::OnePass } else { Route::TwoPasses }
    }

    /// The route for a text of some length at any other size, unless the pipeline is the better bet.
    pub fn for_other_size(&mut self, length: usize) -> Option<Route> {
        // A route that is left out is still tried now and then.
        add(&mut self.measured, length.div_ceil(16) as i64);
        (self.measured >= 0).then_some(Route::Measured)
    }

    #[inline(always)]
    pub fn note_success(&mut self, route: Route, units: usize, glyphs: usize) {
        let (units, glyphs) = (units as i64, glyphs as i64);
        match route {
            Route::Measured => add(&mut self.measured, glyphs),
            _ => add(&mut self.one_pass, glyphs - GLYPHS_PER_EXIT * (glyphs - units)),
        }
    }

    pub fn note_failure(&mut self, route: Route, length: usize) {
        if route == Route::Measured {
            add(&mut self.measured, -2 * length as i64);
        }
    }
}

#[inline(always)]
fn add(gain: &mut i64, more: i64) {
    *gain = (*gain + more).clamp(-RECENT_GLYPHS, RECENT_GLYPHS);
}

#[test]
fn text_of_many_long_units_takes_two_passes_until_it_changes() {
    let mut router = Router::default();
    let routes = [38, 25, 40].map(|units| {
        (0..30).for_each(|_| router.note_success(router.for_kept_size(), units, 40));
        router.for_kept_size()
    });
    assert_eq!(routes, [Route::OnePass, Route::TwoPasses, Route::OnePass]);
}

#[test]
fn measuring_that_always_fails_is_seldom_tried() {
    let mut router = Router::default();
    let tries = (0..1000).filter_map(|_| {
        let route = router.for_other_size(32)?;
        router.note_failure(route, 32);
        Some(route)
    });
    assert!((10..50).contains(&tries.count()));
}
