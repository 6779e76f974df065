//! Decides which graphemes are upright in a vertical line, following
//! [Unicode](https://www.unicode.org/reports/tr50/).

use alloc::collections::BTreeMap;
use core::ops::Range;

use aksara_unicode::internal::{GeneralCategory, Properties, VerticalOrientation};

use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::analyze::characters::is_letter;
use crate::paragraph::analyze::graphemes::{boundary_from, units};
use crate::paragraph::analyze::stacks_rightward;
use crate::paragraph::style::{Style, TextOrientation};
use crate::{Direction, Font, FontId, Options, Script, Shaper};

/// The orientation of a run's glyphs relative to its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Orientation {
    /// The line is horizontal.
    Horizontal,
    /// The line is vertical, and the glyphs are upright and shaped as vertical text.
    Upright,
    /// The line is vertical. The glyphs are shaped as horizontal text, and the run is drawn rotated
    /// 90 degrees clockwise.
    Sideways,
}

/// Whether each font has a vertical form of each character that needs one.
#[derive(Default)]
pub(super) struct VerticalForms(BTreeMap<(FontId, char), bool>);

impl VerticalForms {
    /// Returns the end, the orientation and the kind of the first run that has a single
    /// orientation.
    pub fn first_run(
        &mut self,
        text: &str,
        range: Range<usize>,
        style: &Style,
        font: &Font,
        shaper: &mut Shaper,
    ) -> (usize, Orientation, Kind) {
        let (mut end, mut first, own) = (range.start, None, &style.east_asian);
        for (_, unit) in units(&text[range.clone()]) {
            if let Some(number_end) = short_number(text, end..range.end, own.combined_digits) {
                if first.is_none() {
                    return (number_end, Orientation::Upright, Kind::Combined);
                }
                break;
            }
            let is_upright = match own.orientation {
                TextOrientation::Mixed => {
                    self.is_upright(text, end..end + unit.len(), font, shaper)
                }
                TextOrientation::Upright => {
                    !unit.starts_with(|c| stacks_rightward(Properties::of(c).script()))
                }
                TextOrientation::Sideways => false,
            };
            if *first.get_or_insert(is_upright) != is_upright {
                break;
            }
            end += unit.len();
        }
        (
            end,
            if first == Some(true) { Orientation::Upright } else { Orientation::Sideways },
            Kind::Text,
        )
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

/// The end of the number at the start of `range`, if all of it is there and it has at most `most` digits.
fn short_number(text: &str, range: Range<usize>, most: u8) -> Option<usize> {
    let digits =
        text[range.start..].bytes().take(usize::from(most) + 1).take_while(u8::is_ascii_digit);
    let end = range.start + digits.count();
    let is_whole = || {
        !text[..range.start].ends_with(|c: char| c.is_ascii_digit())
            && boundary_from(text, range.start, end) == end
    };
    ((1..=usize::from(most)).contains(&(end - range.start)) && end <= range.end && is_whole())
        .then_some(end)
}

fn has_vertical_form(font: &Font, character: char, shaper: &mut Shaper) -> bool {
    let [across, down] = [Direction::LeftToRight, Direction::TopToBottom].map(|direction| {
        let options = Options::new().with_script(Script::HAN).with_direction(direction);
        let glyphs = shaper.shape_in_batch(font, &[character], &options).ok()?;
        glyphs.first().map(|glyph| glyph.id())
    });
    across != down
}
