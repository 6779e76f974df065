//! A font's classification fields, for programs that choose or embed fonts.

use aksara_font::internal::tables::head::Head;
use aksara_font::internal::tables::os2::Os2;
use aksara_font::internal::tables::post::Post;

use super::Stage;
use crate::{Font, Tag};

/// Raw fields of `head`, `OS/2` and `post`, from [`Font::header_fields`]. The fields of a missing
/// table are zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct HeaderFields {
    /// The left, bottom, right and top of a box around every glyph, in font units.
    pub bounds: [i16; 4],
    /// `macStyle`: bits for bold, italic and other styles.
    pub mac_style: u16,
    /// `fsType`: the embedding permissions.
    pub embedding: u16,
    /// `fsSelection`: bits for styles and for the choice of line metrics.
    pub selection: u16,
    /// `ulUnicodeRange1` to 4: bits for the blocks that the font covers.
    pub unicode_ranges: [u32; 4],
    /// `ulCodePageRange1` and 2: bits for the code pages that the font covers.
    pub code_pages: [u32; 2],
    /// `isFixedPitch`, which is not zero in a monospaced font.
    pub fixed_pitch: u32,
}

/// The percentages that the width classes from 1 to 9 stand for.
const WIDTHS: [f32; 9] = [50.0, 62.5, 75.0, 87.5, 100.0, 112.5, 125.0, 150.0, 200.0];

impl Font {
    /// Returns the font's bounding box, style bits, embedding permissions and declared coverage.
    pub fn header_fields(&self) -> HeaderFields {
        let mut fields = HeaderFields::default();
        if let Some(head) = Head::parse(self.face().table_data(b"head")) {
            fields.bounds = [head.x_min, head.y_min, head.x_max, head.y_max];
            fields.mac_style = head.mac_style;
        }
        if let Some(os2) = Os2::parse(self.face().table_data(b"OS/2")) {
            let words = os2.header.unicode_ranges.as_chunks().0;
            (fields.embedding, fields.selection) = (os2.header.embedding, os2.header.selection);
            fields.unicode_ranges = [0, 1, 2, 3].map(|word| u32::from_be_bytes(words[word]));
            fields.code_pages = [0, 1].map(|word| os2.code_pages(word).unwrap_or(0));
        }
        let post = Post::parse(self.face().table_data(b"post"));
        HeaderFields { fixed_pitch: post.map_or(0, |post| post.header.is_fixed_pitch), ..fields }
    }

    /// Returns the font's value on a design axis, even if it is not variable along that axis.
    ///
    /// The value comes from the axis's current setting, or else from `STAT`. For `wght`, `wdth`,
    /// `ital`, `slnt` and `opsz`, the older tables are used as a last resort.
    ///
    /// ```
    /// # use aksara::{Font, Tag};
    /// let font = Font::new(dejavu::sans::regular(), 0)?;
    /// assert_eq!(font.style_value(Tag::new(b"wght")), Some(400.0));
    /// # Ok::<(), aksara::FontError>(())
    /// ```
    pub fn style_value(&self, axis: Tag) -> Option<f32> {
        let own = self.axes().find(|own| own.tag == axis).map(|own| own.value);
        let stated = || {
            let mut values = self.style_values().flat_map(|own| own.values()).take(1 << 20);
            values.find(|&(tag, _)| tag == axis).map(|(_, value)| value)
        };
        own.or_else(stated).or_else(|| self.older_style_value(axis))
    }

    fn older_style_value(&self, axis: Tag) -> Option<f32> {
        let os2 = Os2::parse(self.face().table_data(b"OS/2")).filter(Os2::is_filled_in);
        let HeaderFields { mac_style, selection, .. } = self.header_fields();
        let has_style = |bit: u16| mac_style >> bit & 1 != 0;
        Some(match (&axis.to_bytes(), os2) {
            (b"ital", _) => f32::from(selection & 1 != 0 || has_style(1)),
            (b"slnt", _) => {
                Post::parse(self.face().table_data(b"post"))?.header.italic_angle.to_f32()
            }
            (b"wght", Some(os2)) => os2.header.weight_class.into(),
            (b"wght", None) if has_style(0) => 700.0,
            (b"wght", None) => 400.0,
            (b"wdth", Some(os2)) => {
                *WIDTHS.get(usize::from(os2.header.width_class).wrapping_sub(1)).unwrap_or(&100.0)
            }
            (b"wdth", None) if has_style(5) => 75.0,
            (b"wdth", None) if has_style(6) => 125.0,
            (b"wdth", None) => 100.0,
            (b"opsz", _) => match os2.and_then(|os2| os2.optical_sizes()) {
                // They are in twentieths of a point.
                Some((least, most)) if least < most && most != u16::MAX => {
                    f32::from(least).midpoint(most.into()) / 20.0
                }
                _ => {
                    self.features(Stage::Positioning)
                        .find_map(|own| own.optical_size())?
                        .design_size
                }
            },
            _ => return None,
        })
    }
}
