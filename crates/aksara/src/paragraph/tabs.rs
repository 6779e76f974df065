//! Where tabs stop.

use alloc::vec::Vec;

use super::Style;

/// The regular stops are this many spaces apart.
const SPACES: i64 = 8;

#[derive(Debug, Default)]
pub(super) struct TabStops {
    /// The caller's own, in order. The regular ones follow them.
    own: Vec<i64>,
    interval: i64,
    least_width: i64,
}

impl TabStops {
    pub fn new(own: &[i32], style: &Style, cell_width: Option<i32>) -> Self {
        let mut own: Vec<_> = own.iter().copied().map(i64::from).collect();
        own.sort_unstable();
        let font = style.first_font();
        let width = |character, in_em| {
            let glyph = font.glyph(character);
            let own = || glyph.map_or(style.size / in_em, |glyph| font.shaping().h_advance(glyph));
            i64::from(cell_width.unwrap_or_else(own))
        };
        // A narrower tab would not be seen.
        let least_width = ((width('0', 2) + 1) / 2).max(1);
        Self { own, interval: (SPACES * width(' ', 4)).max(1), least_width }
    }

    /// Where a tab ends that starts at `position`. Both count from where unindented lines start.
    pub fn after(&self, position: i64) -> i64 {
        let least = position + self.least_width;
        let own = self.own.get(self.own.partition_point(|&stop| stop < least));
        own.copied().unwrap_or(((least - 1).div_euclid(self.interval) + 1) * self.interval)
    }
}
