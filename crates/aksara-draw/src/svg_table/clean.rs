//! Sanitizes a font's SVG: decides what is kept, and writes it in a simple form.

use std::fmt::Write;

use simplecss::{AttributeOperator, DeclarationTokenizer, PseudoClass, StyleSheet};
use svgtypes::{Length, LengthUnit, PathParser, PathSegment};
use usvg::roxmltree::Node;

/// How cleaned markup names the colour of the text.
pub(super) const FOREGROUND: &str = "currentColor";

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";
/// Values are inherited, and so can be copied for each element.
const MAX_VALUE_BYTES: usize = 1024;
const MAX_STYLE_BYTES: usize = 16 * MAX_VALUE_BYTES;
const MAX_STOPS: usize = 256;
/// Limits arcs, which otherwise expand to an unbounded number of curves as their radius grows.
const MAX_COORDINATE: f64 = 1e5;
const MAX_ASPECT_RATIO: f64 = 1e3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Treatment {
    Keep,
    /// It is left out: OpenType forbids scripts, text and links, and animation needs a clock.
    Ignore,
    /// A glyph that uses it is not drawn, because its cost is hard to bound. OpenType does not
    /// require any of these.
    Refuse,
}

pub(super) fn treatment(node: Node<'_, '_>) -> Treatment {
    if !node.is_element() || node.tag_name().namespace().is_some_and(|own| own != SVG) {
        return Treatment::Ignore;
    }
    match node.tag_name().name() {
        "linearGradient" | "radialGradient"
            if node.children().filter(Node::is_element).count() > MAX_STOPS =>
        {
            Treatment::Refuse
        }
        "svg"
        | "g"
        | "defs"
        | "symbol"
        | "use"
        | "path"
        | "rect"
        | "circle"
        | "ellipse"
        | "line"
        | "polyline"
        | "polygon"
        | "image"
        | "linearGradient"
        | "radialGradient"
        | "stop"
        | "clipPath"
        | "mask"
        | "filter"
        | "feBlend"
        | "feColorMatrix"
        | "feComponentTransfer"
        | "feComposite"
        | "feDropShadow"
        | "feFlood"
        | "feFuncA"
        | "feFuncB"
        | "feFuncG"
        | "feFuncR"
        | "feGaussianBlur"
        | "feMerge"
        | "feMergeNode"
        | "feOffset" => Treatment::Keep,
        "pattern" | "marker" => Treatment::Refuse,
        name if name.starts_with("fe") => Treatment::Refuse,
        _ => Treatment::Ignore,
    }
}

/// Writes an element's attributes other than its id, with the style sheet's rules inlined. Returns
/// its number of arcs, or `None` if the element must be refused.
pub(super) fn write_attributes(
    node: Node<'_, '_>,
    css: &StyleSheet<'_>,
    out: &mut String,
) -> Option<u64> {
    let (element, mut arcs) = (node.tag_name().name(), 0);
    for attribute in node.attributes().filter(|attribute| attribute.namespace().is_none()) {
        let (name, value) = (attribute.name(), attribute.value());
        match name {
            "id" | "class" | "href" | "style" => continue,
            "d" => arcs = count_arcs(value)?,
            "points" => {}
            _ if !is_wanted(element, name, value)? => continue,
            _ => {}
        }
        _ = write!(out, r#" {name}="{}""#, plain(value));
    }

    match node.attribute((XLINK, "href")).or_else(|| node.attribute("href")).map(str::trim) {
        Some(link) if link.strip_prefix('#').is_some_and(is_id) => {
            _ = write!(out, r#" href="{link}""#)
        }
        Some(link) if link.starts_with("data:") => {
            (element == "image" && link.starts_with("data:image/png")).then_some(())?;
            _ = write!(out, r#" href="{}""#, link.replace(['"', '<', '&', '#', '('], ""));
        }
        // Other files are never read.
        _ => {}
    }

    let rules = css.rules.iter().filter(|rule| rule.selector.matches(&Alone(node)));
    let inline = DeclarationTokenizer::from(node.attribute("style").unwrap_or_default());
    let mut style = String::new();
    for declaration in rules.flat_map(|rule| rule.declarations.iter().copied()).chain(inline) {
        if is_wanted(element, declaration.name, declaration.value)? && declaration.name != "d" {
            _ = write!(style, "{}:{};", plain(declaration.name), plain(declaration.value));
        }
        (style.len() <= MAX_STYLE_BYTES).then_some(())?;
    }
    if !style.is_empty() {
        _ = write!(out, r#" style="{style}""#);
    }
    Some(arcs)
}

/// Whether to keep a property, or `None` if its element must be refused.
fn is_wanted(element: &str, name: &str, value: &str) -> Option<bool> {
    // `inherit` would reuse a clip or a mask without a reference that can be counted.
    if name.starts_with("font") || name.starts_with("data-") || value.contains("inherit") {
        return Some(false);
    }
    if matches!((element, name), ("circle" | "ellipse" | "rect", "r" | "rx" | "ry"))
        && let Ok(Length { number, unit }) = value.parse()
    {
        let is_absolute = matches!(unit, LengthUnit::None | LengthUnit::Px);
        (is_absolute && number <= MAX_COORDINATE).then_some(())?;
    }
    (value.len() <= MAX_VALUE_BYTES).then_some(true)
}

/// A value with nothing that would need escaping, and one name for the colour of the text.
fn plain(value: &str) -> String {
    let value = value.replace('"', "'").replace(['<', '&'], "");
    ["context-fill", "context-stroke", "currentcolor"].into_iter().fold(value, |value, name| {
        if value.contains(name) { value.replace(name, FOREGROUND) } else { value }
    })
}

/// The number of arcs in path data, or nothing if they could be huge.
fn count_arcs(data: &str) -> Option<u64> {
    use PathSegment::*;
    if !data.contains(['a', 'A']) {
        return Some(0);
    }
    let mut arcs = 0;
    for segment in PathParser::from(data).map_while(Result::ok) {
        let lengths = match segment {
            EllipticalArc { rx, ry, x, y, .. } => {
                let (short, long) = (rx.abs().min(ry.abs()), rx.abs().max(ry.abs()));
                (short == 0.0 || long <= short * MAX_ASPECT_RATIO).then_some(())?;
                arcs += 1;
                [x, y, long]
            }
            MoveTo { x, y, .. }
            | LineTo { x, y, .. }
            | CurveTo { x, y, .. }
            | SmoothCurveTo { x, y, .. }
            | Quadratic { x, y, .. }
            | SmoothQuadratic { x, y, .. } => [x, y, 0.0],
            HorizontalLineTo { x: length, .. } | VerticalLineTo { y: length, .. } => [length; 3],
            ClosePath { .. } => continue,
        };
        lengths.iter().all(|length| length.abs() <= MAX_COORDINATE).then_some(())?;
    }
    Some(arcs)
}

/// The attributes that fit the root's coordinates to the em. A size with no `viewBox` stands for one.
pub(super) fn viewport(root: Node<'_, '_>) -> String {
    let side = |name| {
        let length: Length = root.attribute(name)?.parse().ok()?;
        matches!(length.unit, LengthUnit::None | LengthUnit::Px).then_some(length.number)
    };
    let stated = |name| root.attribute(name).filter(|own| own.len() <= MAX_VALUE_BYTES).map(plain);
    let from_size = || Some(format!("0 0 {} {}", side("width")?, side("height")?));
    let Some(view_box) = stated("viewBox").or_else(from_size) else { return String::new() };
    let fit = stated("preserveAspectRatio").unwrap_or_else(|| "xMidYMid".into());
    format!(r#" viewBox="{view_box}" preserveAspectRatio="{fit}""#)
}

pub(super) fn is_id(text: &str) -> bool {
    !text.is_empty() && text.len() <= MAX_VALUE_BYTES && text.chars().all(is_in_id)
}

fn is_in_id(character: char) -> bool {
    !character.is_whitespace() && !"\"'()<>&#;".contains(character)
}

/// The ids that cleaned markup refers to, each as often as it does.
pub(super) fn references(markup: &str) -> impl Iterator<Item = &str> {
    markup.match_indices('#').filter_map(|(index, _)| {
        let (before, after) = (&markup[..index], &markup[index + 1..]);
        let lead = before.trim_end_matches(|c: char| c.is_whitespace() || c == '\'');
        // Any other `#` starts a colour.
        let is_link = lead.ends_with('(') || before.ends_with("href=\"");
        after.split(|c| !is_in_id(c)).next().filter(|_| is_link)
    })
}

/// An element as selectors see it. It has no parent or siblings, since matching those can take
/// exponential time.
struct Alone<'a, 'input>(Node<'a, 'input>);

impl simplecss::Element for Alone<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        None
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        None
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.0
            .attribute(name)
            .is_some_and(|own| own.len() <= MAX_VALUE_BYTES && operator.matches(own))
    }

    fn pseudo_class_matches(&self, _: PseudoClass<'_>) -> bool {
        false
    }
}
