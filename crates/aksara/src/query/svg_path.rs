//! Converts outlines to SVG path data.

use alloc::string::String;
use core::fmt::{self, Write};

use super::OutlineSink;

/// Collects an outline, and displays it as the `d` attribute of an SVG path. The y axis points up,
/// as in the font. SVG's points down, so flip the path when you draw it.
///
/// ```
/// # use aksara::{Font, query::SvgPath};
/// let (font, mut path) = (Font::new(dejavu::sans::regular(), 0)?, SvgPath::new());
/// font.outline(font.glyph('I').unwrap(), &mut path)?;
/// assert!(path.to_string().starts_with("M201 1493L403 1493L403 0L201 0"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct SvgPath(String);

impl SvgPath {
    /// An empty path.
    pub fn new() -> Self {
        Self::default()
    }

    fn push(&mut self, mut prefix: char, numbers: &[f32]) {
        for number in numbers {
            // No font is designed to a finer precision than a hundredth of a unit.
            let hundredths =
                (f64::from(*number) * 100.0 + 0.5_f64.copysign((*number).into())) as i64;
            let (sign, size) = (if hundredths < 0 { "-" } else { "" }, hundredths.unsigned_abs());
            match (size / 100, size / 10 % 10, size % 10) {
                (whole, 0, 0) => write!(self.0, "{prefix}{sign}{whole}"),
                (whole, tenth, 0) => write!(self.0, "{prefix}{sign}{whole}.{tenth}"),
                (whole, tenth, last) => write!(self.0, "{prefix}{sign}{whole}.{tenth}{last}"),
            }
            .ok();
            prefix = ' ';
        }
    }
}

impl OutlineSink for SvgPath {
    fn move_to(&mut self, x: f32, y: f32) {
        self.push('M', &[x, y]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.push('L', &[x, y]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.push('Q', &[x1, y1, x, y]);
    }

    fn cubic_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.push('C', &[x1, y1, x2, y2, x, y]);
    }

    fn close(&mut self) {
        self.0.push('Z');
    }
}

impl fmt::Display for SvgPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
