use std::collections::BTreeMap;
use std::hint::black_box;

use typst::diag::{FileError, FileResult};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::layout::{Frame, FrameItem};
use typst::syntax::{FileId, Source};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt, World, WorldExt};
use typst_layout::PagedDocument;

use crate::{Pass, Section, digest};

/// It ends a document of several sections, in typst's own fonts.
const MATHEMATICS: &str =
    "Office#super[2] #smallcaps[Fine] $ integral_0^oo e^(-x^2) dif x = sqrt(pi) / 2, hat(a)' $";

struct Document {
    library: LazyHash<Library>,
    book: LazyHash<FontBook>,
    fonts: Vec<Font>,
    source: Source,
}

/// Each paragraph is one line of the source.
pub fn open(sections: &[Section]) -> Pass {
    let (mut fonts, mut lines) = (Vec::new(), Vec::new());
    for section in sections {
        let font = Font::new(Bytes::new(section.font), 0).expect("a font");
        let style =
            format!("font: {:?}, weight: {}, fallback: false", font.info().family, section.weight);
        let escape = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"");
        lines.extend(
            section.lines.iter().map(|text| format!("#par(text({style})[#\"{}\"])", escape(text))),
        );
        fonts.push(font);
    }
    if sections.len() > 1 {
        lines.push(MATHEMATICS.into());
        fonts.extend(typst_assets::fonts().flat_map(|data| Font::iter(Bytes::new(data))));
    }
    let (library, book) =
        (LazyHash::new(Library::default()), LazyHash::new(FontBook::from_fonts(&fonts)));
    let document = Document { library, book, fonts, source: Source::detached(lines.join("\n")) };
    Box::new(move |output| {
        let pages: PagedDocument = black_box(typst::compile(&document).output.expect("a document"));
        if let Some(output) = output {
            let mut glyphs = BTreeMap::new();
            pages.pages().iter().for_each(|page| document.gather(&page.frame, 0.0, &mut glyphs));
            output.extend(
                (0..lines.len()).map(|line| digest(glyphs.get(&line).into_iter().flatten())),
            );
        }
    })
}

impl Document {
    /// Lists the glyphs of each line of the source. Heights are left out, since an earlier paragraph moves them.
    fn gather(&self, frame: &Frame, left: f64, glyphs: &mut BTreeMap<usize, Vec<(u16, [u64; 4])>>) {
        for (place, item) in frame.items() {
            let left = left + place.x.to_pt();
            match item {
                FrameItem::Group(group) => self.gather(&group.frame, left, glyphs),
                FrameItem::Text(text) => {
                    let start = text
                        .glyphs
                        .iter()
                        .find_map(|glyph| self.range(glyph.span.0))
                        .map_or(0, |range| range.start);
                    let line = glyphs
                        .entry(self.source.lines().byte_to_line(start).unwrap_or(0))
                        .or_default();
                    line.extend(text.glyphs.iter().map(|glyph| {
                        (
                            glyph.id,
                            [
                                left,
                                glyph.x_advance.get(),
                                glyph.x_offset.get(),
                                glyph.y_offset.get(),
                            ]
                            .map(f64::to_bits),
                        )
                    }));
                }
                _ => {}
            }
        }
    }
}

impl World for Document {
    fn library(&self) -> &LazyHash<Library> {
        &self.library
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &self.book
    }

    fn main(&self) -> FileId {
        self.source.id()
    }

    fn source(&self, _: FileId) -> FileResult<Source> {
        Ok(self.source.clone())
    }

    fn file(&self, _: FileId) -> FileResult<Bytes> {
        Err(FileError::AccessDenied)
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.fonts.get(index).cloned()
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}
