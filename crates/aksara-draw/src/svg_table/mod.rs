//! The glyphs of the `SVG ` table.
//!
//! A document is untrusted, and can hold thousands of glyphs in many megabytes. So it is sanitized
//! and indexed once. For each glyph, only the elements that it uses are extracted, after checking
//! how large they would expand. resvg's parser reads that excerpt, and its tree is converted to a
//! scene. None of the document's markup reaches our own SVG.

mod clean;
mod document;
#[cfg(feature = "svg-effects")]
mod effects;
mod lower;
mod variables;

use std::borrow::Cow;
use std::io::Read;

use aksara::query::{Color, Palette};
use aksara::{FaceId, Font, GlyphId};
use usvg::{ImageHrefResolver, ImageKind, Options, Resolvers, Tree};

use self::document::{Document, MAX_DOCUMENT_BYTES};
use crate::HashMap;
use crate::error::{Failure, Reason};
use crate::scene::Node;
use crate::work::Work;

/// The bytes of cleaned documents that are kept.
const MAX_KEPT_BYTES: usize = 48 << 20;
/// What a document takes beside its content, even if it could not be read.
const OVERHEAD: usize = 512;
/// The work of parsing a byte.
const BYTE_COST: u64 = 8;
/// The nesting of elements, with those that `use` brings in.
const MAX_EXPANDED_DEPTH: u32 = 64;

/// How a glyph is to look.
#[derive(Clone, Copy)]
pub(crate) struct Look<'a> {
    pub foreground: Color,
    pub palette: Option<Palette<'a>>,
    /// The pixels in a font unit.
    #[cfg_attr(not(feature = "svg-effects"), expect(dead_code, reason = "vectors have no size"))]
    pub magnification: f32,
}

/// The documents that have been read lately.
#[derive(Default)]
pub(crate) struct Documents {
    /// By the face, and the address and length of the document within it.
    known: HashMap<(FaceId, usize, usize), Result<Document, Reason>>,
    bytes: usize,
}

impl Documents {
    /// A glyph in font units with the y axis pointing down, and whether it has the text's colour.
    pub fn read(
        &mut self,
        font: &Font,
        glyph: GlyphId,
        look: Look<'_>,
        work: &mut Work,
    ) -> Result<(Node, bool), Failure> {
        let stored = font.svg_document(glyph).ok_or(Failure::Absent)?;
        let key = (font.face_id(), stored.as_ptr().addr(), stored.len());
        if !self.known.contains_key(&key) {
            let document = match parse(stored, work) {
                Err(Failure::Undrawn(reason)) => Err(reason),
                other => Ok(other?),
            };
            let bytes = OVERHEAD + document.as_ref().map_or(0, Document::bytes);
            if self.bytes + bytes > MAX_KEPT_BYTES {
                *self = Self::default();
            }
            self.bytes += bytes;
            self.known.insert(key, document);
        }
        let document = self.known[&key].as_ref().map_err(|&reason| reason)?;
        let excerpt = document.excerpt(&format!("glyph{glyph}"), work)?;
        let svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{em}" height="{em}" color="{}"{}>{}</svg>"#,
            variables::css_color(look.foreground),
            document.viewport(),
            variables::resolve(&excerpt, look.palette),
            em = font.units_per_em(),
        );
        let tree = parse_excerpt(&svg)?;
        let node = match lower::has_effects(tree.root()) {
            false => lower::lower(tree.root(), work)?,
            #[cfg(feature = "svg-effects")]
            true => effects::rasterize(&tree, look.magnification, work)?,
            #[cfg(not(feature = "svg-effects"))]
            true => return Err(Reason::MissingFeature("svg-effects").into()),
        };
        Ok((node, excerpt.contains(clean::FOREGROUND)))
    }
}

fn parse(stored: &[u8], work: &mut Work) -> Result<Document, Failure> {
    let (mut bytes, mut is_sound) = (Cow::Borrowed(stored), true);
    if stored.starts_with(&[0x1F, 0x8B]) {
        let mut unpacked = Vec::new();
        let mut reader = flate2::read::GzDecoder::new(stored).take(MAX_DOCUMENT_BYTES as u64 + 1);
        is_sound = reader.read_to_end(&mut unpacked).is_ok();
        bytes = unpacked.into();
    }
    work.spend(BYTE_COST * bytes.len().max(stored.len()).min(MAX_DOCUMENT_BYTES) as u64)?;
    if bytes.len() > MAX_DOCUMENT_BYTES {
        return Err(Reason::UnsupportedSvg.into());
    }
    Document::new(str::from_utf8(&bytes).ok().filter(|_| is_sound).ok_or(Reason::Damaged)?, work)
}

fn parse_excerpt(svg: &str) -> Result<Tree, Reason> {
    let options = Options { max_depth: MAX_EXPANDED_DEPTH, ..Options::default() };
    // By default the parser reads files, and images that are themselves SVG.
    let image_href = ImageHrefResolver {
        resolve_data: Box::new(|_, data, _, _| Some(ImageKind::PNG(data))),
        resolve_string: Box::new(|_, _, _| None),
    };
    #[allow(clippy::needless_update, reason = "the parser's feature `text` adds a field")]
    let resolvers = Resolvers { image_href, ..Resolvers::default() };
    Tree::from_str(svg, &options, &resolvers).or(Err(Reason::UnsupportedSvg))
}
