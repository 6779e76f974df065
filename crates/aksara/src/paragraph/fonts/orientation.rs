//! Decides which graphemes of a vertical line stand upright, after
//! [Unicode](https://www.unicode.org/reports/tr50/).

use alloc::collections::BTreeMap;
use core::ops::Range;

use aksara_unicode::internal::{GeneralCategory, Properties, VerticalOrientation};

use crate::paragraph::analyze::characters::is_letter;
use crate::paragraph::analyze::graphemes::units;
use crate::{Direction, Font, FontId, Options, Script, Shaper};

/// How a run stands on its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Orientation {
    /// The line is horizontal.
    Horizontal,
    /// The line is vertical, and the glyphs are shaped for that.
    Upright,
    /// The line is vertical. The glyphs are shaped as horizontal text, and the run is drawn turned
    /// a quarter clockwise.
    Sideways,
}

/// Whether each font has a vertical form of each character that needs one.
#[derive(Default)]
pub(super) struct VerticalForms(BTreeMap<(FontId, char), bool>);

impl VerticalForms {
    /// The end and the orientation of the first run of one orientation.
    pub fn first_run(
        &mut self,
        text: &str,
        range: Range<usize>,
        font: &Font,
        shaper: &mut Shaper,
    ) -> (usize, Orientation) {
        let (mut end, mut first) = (range.start, None);
        for (_, unit) in units(&text[range]) {
            let is_upright = self.is_upright(text, end..end + unit.len(), font, shaper);
            if *first.get_or_insert(is_upright) != is_upright {
                break;
            }
            end += unit.len();
        }
        (end, if first == Some(true) { Orientation::Upright } else { Orientation::Sideways })
    }

    fn is_upright(
        &mut self,
        text: &str,
        unit: Range<usize>,
        font: &Font,
        shaper: &mut Shaper,
    ) -> bool {
        let encloses = |c| Properties::of(c).general_category() == GeneralCategory::EnclosingMark;
        let orientation = |c| Properties::of(c).vertical_orientation();
        let is_turned_letter = |c| is_letter(c) && orientation(c) == VerticalOrientation::Rotated;
        let Some(first) = text[unit.clone()].chars().next() else { return false };
        match orientation(first) {
            _ if text[unit.clone()].contains(encloses) => true,
            VerticalOrientation::Rotated => false,
            VerticalOrientation::TransformedOrRotated => {
                let is_inside_word = text[..unit.start].ends_with(is_turned_letter)
                    && text[unit.end..].starts_with(is_turned_letter);
                let has_form = || has_vertical_form(font, first, shaper);
                !is_inside_word && *self.0.entry((font.id(), first)).or_insert_with(has_form)
            }
            _ => true,
        }
    }
}

fn has_vertical_form(font: &Font, character: char, shaper: &mut Shaper) -> bool {
    let [across, down] = [Direction::LeftToRight, Direction::TopToBottom].map(|direction| {
        let options = Options::new().with_script(Script::HAN).with_direction(direction);
        let glyphs = shaper.shape_in_batch(font, &[character], &options).ok()?;
        glyphs.first().map(|glyph| glyph.id())
    });
    across != down
}
