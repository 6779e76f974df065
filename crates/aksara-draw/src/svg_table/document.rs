//! A sanitized document, from which the elements of one glyph can be extracted.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;

use simplecss::StyleSheet;
use usvg::roxmltree::{self, Node, ParsingOptions};

use super::BYTE_COST;
use super::clean::{self, Treatment};
use crate::HashMap;
use crate::error::{Failure, Reason};
use crate::work::Work;

/// The largest document of Noto Color Emoji has 14 MB.
pub(super) const MAX_DOCUMENT_BYTES: usize = 32 << 20;
const MAX_NODES: u32 = 1 << 20;
/// The XML parser takes quadratic time in the attributes of an element, and in namespaces.
const MAX_ATTRIBUTES: usize = 128;
const MAX_NAMESPACES: usize = 256;
const MAX_STYLE_BYTES: usize = 64 << 10;
/// The nesting of elements, and of references.
const MAX_DEPTH: usize = 32;
/// What one glyph may expand to. A byte weighs 1, and an element or an arc weighs `PART_WEIGHT`.
const MAX_WEIGHT: u64 = 1 << 23;
const PART_WEIGHT: u64 = 256;

#[derive(Default)]
pub(super) struct Document {
    text: String,
    by_id: HashMap<Box<str>, Element>,
    viewport: String,
    weight: u64,
}

struct Element {
    range: Range<usize>,
    /// With its children, and without what it refers to.
    weight: u64,
}

impl Document {
    pub fn new(source: &str, work: &mut Work) -> Result<Self, Failure> {
        // Entities can multiply a document's size.
        let is_tame = !source.contains("<!ENTITY")
            && source.matches("xmlns").count() <= MAX_NAMESPACES
            && source.split('<').all(|tag| tag.matches('=').count() <= MAX_ATTRIBUTES);
        is_tame.then_some(()).ok_or(Reason::UnsupportedSvg)?;
        let options =
            ParsingOptions { allow_dtd: true, nodes_limit: MAX_NODES, ..Default::default() };
        let xml =
            roxmltree::Document::parse_with_options(source, options).or(Err(Reason::Damaged))?;

        let styles = xml.descendants().filter(|node| node.tag_name().name() == "style");
        let css = String::from_iter(styles.filter_map(|style| style.text()));
        // Each rule is tried on each element, and can read all of its attributes.
        let matching = css.len() as u64 * (xml.descendants().len() + source.len() / 64) as u64;
        (css.len() <= MAX_STYLE_BYTES && matching <= 1 << 28)
            .then_some(())
            .ok_or(Reason::UnsupportedSvg)?;
        work.spend(matching)?;

        let mut document =
            Self { viewport: clean::viewport(xml.root_element()), ..Self::default() };
        document.write(xml.root_element(), &StyleSheet::parse(&css), 0)?;
        document.text.shrink_to_fit();
        work.spend(document.text.len() as u64)?;
        Ok(document)
    }

    pub fn bytes(&self) -> usize {
        let ids = self.by_id.keys().map(|id| id.len() + 2 * size_of::<(Box<str>, Element)>());
        self.text.len() + ids.sum::<usize>()
    }

    /// The attributes that fit the document's coordinates to the em, each after a space.
    pub fn viewport(&self) -> &str {
        &self.viewport
    }

    /// Markup that draws one element, as a `use` of it does.
    pub fn excerpt(&self, id: &str, work: &mut Work) -> Result<String, Failure> {
        let element = self.by_id.get(id).ok_or(Failure::Absent)?;
        let (mut ranges, mut weight) = (BTreeMap::new(), 0);
        let gathered = self.gather(element, 0, &mut ranges, &mut weight);
        work.spend(BYTE_COST * weight.min(MAX_WEIGHT))?;
        gathered?;
        let (mut excerpt, mut written) = (String::from("<defs>"), 0);
        for (start, end) in ranges {
            // Otherwise it lies within an element that is already there.
            if start >= written {
                excerpt.push_str(&self.text[start..end]);
                written = end;
            }
        }
        Ok(excerpt + &format!(r##"</defs><use href="#{id}"/>"##))
    }

    /// Finds all that an element needs, and weighs each part as often as it is used.
    fn gather(
        &self,
        element: &Element,
        depth: usize,
        ranges: &mut BTreeMap<usize, usize>,
        weight: &mut u64,
    ) -> Result<(), Reason> {
        *weight += element.weight;
        if *weight > MAX_WEIGHT || depth > MAX_DEPTH {
            return Err(Reason::UnsupportedSvg);
        }
        ranges.insert(element.range.start, element.range.end);
        clean::references(&self.text[element.range.clone()])
            .filter_map(|id| self.by_id.get(id))
            .try_for_each(|target| self.gather(target, depth + 1, ranges, weight))
    }

    fn write(
        &mut self,
        node: Node<'_, '_>,
        css: &StyleSheet<'_>,
        depth: usize,
    ) -> Result<(), Reason> {
        if self.text.len() > MAX_DOCUMENT_BYTES {
            return Err(Reason::UnsupportedSvg);
        }
        let (start, weight_before) = (self.text.len(), self.weight);
        let treatment = clean::treatment(node);
        if treatment == Treatment::Ignore {
            return Ok(());
        }
        // The root's viewport applies to every glyph, so here it only groups.
        let name = if depth == 0 { "g" } else { node.tag_name().name() };
        let id =
            node.attribute("id").filter(|&id| clean::is_id(id) && !self.by_id.contains_key(id));
        _ = write!(self.text, "<{name}");
        if let Some(id) = id {
            _ = write!(self.text, r#" id="{id}""#);
            self.by_id.insert(id.into(), Element { range: 0..0, weight: 0 });
        }
        let arcs = clean::write_attributes(node, css, &mut self.text);
        self.text.push('>');
        self.weight += match arcs.filter(|_| treatment == Treatment::Keep && depth < MAX_DEPTH) {
            Some(arcs) => (self.text.len() - start) as u64 + PART_WEIGHT * (1 + arcs),
            // Only the glyphs that use the element are refused.
            None => MAX_WEIGHT + 1,
        };
        if depth < MAX_DEPTH {
            node.children().try_for_each(|child| self.write(child, css, depth + 1))?;
        }
        _ = write!(self.text, "</{name}>");
        if let Some(element) = id.and_then(|id| self.by_id.get_mut(id)) {
            *element =
                Element { range: start..self.text.len(), weight: self.weight - weight_before };
        }
        Ok(())
    }
}
