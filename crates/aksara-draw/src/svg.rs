//! Writes a picture as SVG. Each different glyph is defined once.

use std::fmt::{self, Display, Formatter, Write};

use aksara::query::{Color, CompositeMode, GradientExtend, GradientShape};
use base64::display::Base64Display;
use base64::engine::general_purpose::STANDARD;
use tiny_skia_path::{PathSegment, Transform};

use crate::scene::{Brush, Gradient, Image, Mark, Node, Scene, Shape};

/// A region that holds any glyph.
const PLANE: &str = r#"x="-99999" y="-99999" width="199998" height="199998""#;

pub(crate) fn write(scene: &Scene<'_>, title: &str, prefix: &str) -> String {
    let prefix = &prefix.replace(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c), "");
    fmt::from_fn(|out| Writer { out, prefix, last_id: 0 }.scene(scene, title)).to_string()
}

struct Writer<'a, 'f> {
    out: &'a mut Formatter<'f>,
    prefix: &'a str,
    last_id: usize,
}

impl Writer<'_, '_> {
    fn scene(&mut self, scene: &Scene<'_>, title: &str) -> fmt::Result {
        let Scene { width, height, background, symbols, marks, origin: [left, top] } = *scene;
        let size = format!(r#"width="{width}" height="{height}""#);
        let (namespace, prefix) = ("http://www.w3.org/2000/svg", self.prefix);
        writeln!(self.out, r#"<svg xmlns="{namespace}" {size} viewBox="0 0 {width} {height}">"#)?;
        if !title.is_empty() {
            writeln!(self.out, "<title>{}</title>", escaped(title))?;
        }
        writeln!(self.out, "<defs>")?;
        for (index, symbol) in symbols.iter().enumerate() {
            let id = format_args!(r#"id="{prefix}s{index}""#);
            self.wrap("g", id, |writer| writer.node(&symbol.node))?;
            writeln!(self.out)?;
        }
        writeln!(self.out, "</defs>")?;
        if background.alpha != 0 {
            writeln!(self.out, "<rect {size} {}/>", colored("fill", "fill", background))?;
        }
        let place = |x: f64, y: f64| {
            format!(r#"x="{}" y="{}""#, short(x + f64::from(left)), short(y + f64::from(top)))
        };
        for mark in marks {
            match *mark {
                Mark::Symbol(index, [x, y], _) => {
                    writeln!(self.out, r##"<use href="#{prefix}s{index}" {}/>"##, place(x, y))?;
                }
                Mark::Rectangle(rect, color) => writeln!(
                    self.out,
                    r#"<rect {} width="{}" height="{}" {}/>"#,
                    place(rect.x().into(), rect.y().into()),
                    short(rect.width()),
                    short(rect.height()),
                    colored("fill", "fill", color),
                )?,
            }
        }
        writeln!(self.out, "</svg>")
    }

    fn node(&mut self, node: &Node) -> fmt::Result {
        match node {
            Node::Group(nodes) => nodes.iter().try_for_each(|node| self.node(node)),
            Node::Transform(to, node) => {
                self.wrap("g", format_args!(r#"transform="{}""#, matrix(*to)), |writer| {
                    writer.node(node)
                })
            }
            Node::Fill(shape, Brush::Solid(color)) => {
                write!(self.out, "<path {} {}/>", colored("fill", "fill", *color), outline(shape))
            }
            Node::Fill(shape, Brush::Gradient(gradient, to)) => self.gradient(shape, gradient, *to),
            Node::Clip(shape, node) => self.clipped(shape, |writer| writer.node(node)),
            Node::Opacity(1.0, node) => self.node(node),
            Node::Opacity(opacity, node) => {
                self.wrap("g", format_args!(r#"opacity="{opacity:.3}""#), |writer| {
                    writer.node(node)
                })
            }
            Node::Composite { source, mode, backdrop } => self.composite(source, *mode, backdrop),
            Node::Image(Image { png, width, height, is_pixelated, .. }) => {
                let style =
                    if *is_pixelated { r#" style="image-rendering:pixelated""# } else { "" };
                let size = format!(r#"width="{width}" height="{height}""#);
                write!(self.out, r#"<image {size} preserveAspectRatio="none"{style} "#)?;
                write!(
                    self.out,
                    r#"href="data:image/png;base64,{}"/>"#,
                    Base64Display::new(png, &STANDARD)
                )
            }
        }
    }

    fn gradient(&mut self, shape: &Shape, gradient: &Gradient, to: Transform) -> fmt::Result {
        let (element, geometry) = match gradient.shape {
            GradientShape::Linear { points: [(x1, y1), (x2, y2)] } => {
                ("linearGradient", format!(r#"x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}""#))
            }
            GradientShape::Radial { centers: [(fx, fy), (cx, cy)], radii: [fr, r] } => (
                "radialGradient",
                format!(r#"fx="{fx}" fy="{fy}" fr="{fr}" cx="{cx}" cy="{cy}" r="{r}""#),
            ),
            GradientShape::Sweep { center: (x, y), .. } => {
                return self.sweep(shape, &gradient.stops, to.pre_translate(x, y));
            }
            _ => return Ok(()),
        };
        let spread = match gradient.extend {
            GradientExtend::Repeat => "repeat",
            GradientExtend::Reflect => "reflect",
            _ => "pad",
        };
        let placement =
            format!(r#"gradientUnits="userSpaceOnUse" gradientTransform="{}""#, matrix(to));
        let attributes = format_args!(r#"{geometry} spreadMethod="{spread}" {placement}"#);
        let id = self.define(element, attributes, |writer| {
            gradient.stops.iter().try_for_each(|&(offset, color)| {
                write!(
                    writer.out,
                    r#"<stop offset="{offset}" {}/>"#,
                    colored("stop-color", "stop", color)
                )
            })
        })?;
        write!(self.out, r#"<path fill="url(#{id})" {}/>"#, outline(shape))
    }

    /// SVG has no sweep gradient, so this approximates one with a fan of solid wedges around the
    /// origin of `to`.
    fn sweep(&mut self, shape: &Shape, stops: &[(f32, Color)], to: Transform) -> fmt::Result {
        let Some(area) = to.invert().and_then(|back| shape.path.bounds().transform(back)) else {
            return Ok(());
        };
        let radius = area.right().max(-area.left()) + area.bottom().max(-area.top());
        let rim = |turn: f32| {
            let (sine, cosine) = (turn * std::f32::consts::TAU).sin_cos();
            format!("{} {}", short(radius * cosine), short(radius * sine))
        };
        let style = format_args!(r#"shape-rendering="crispEdges" transform="{}""#, matrix(to));
        self.clipped(shape, |writer| {
            writer.wrap("g", style, |writer| {
                stops.array_windows().try_for_each(|&[(start, color), (end, _)]| {
                    let fill = colored("fill", "fill", color);
                    write!(writer.out, r#"<path {fill} d="M0 0L{}L{}Z"/>"#, rim(start), rim(end))
                })
            })
        })
    }

    /// CSS has the blend modes. Masks make the other operators.
    fn composite(&mut self, source: &Node, mode: CompositeMode, backdrop: &Node) -> fmt::Result {
        use CompositeMode::*;
        use Part::{Blended, Inside, Outside, Whole};
        self.out.write_str("<defs>")?;
        let top = &self.define("g", "", |writer| writer.node(source))?;
        let under = &self.define("g", "", |writer| writer.node(backdrop))?;
        self.out.write_str("</defs>")?;
        let parts: &[Part] = match mode {
            Clear => &[],
            Source => &[Whole(top)],
            Destination => &[Whole(under)],
            SourceOver => &[Whole(under), Whole(top)],
            DestinationOver => &[Whole(top), Whole(under)],
            SourceIn => &[Inside(top, under)],
            DestinationIn => &[Inside(under, top)],
            SourceOut => &[Outside(top, under)],
            DestinationOut => &[Outside(under, top)],
            SourceAtop => &[Outside(under, top), Blended(&Inside(top, under), Plus)],
            DestinationAtop => &[Outside(top, under), Blended(&Inside(under, top), Plus)],
            Xor => &[Outside(under, top), Blended(&Outside(top, under), Plus)],
            _ => &[Whole(under), Blended(&Whole(top), mode)],
        };
        self.wrap("g", r#"style="isolation:isolate""#, |writer| {
            parts.iter().try_for_each(|part| writer.part(part))
        })
    }

    fn part(&mut self, part: &Part) -> fmt::Result {
        let (shown, stencil, ground, ink) = match *part {
            Part::Whole(id) => return write!(self.out, r##"<use href="#{id}"/>"##),
            Part::Blended(part, mode) => {
                let style = format_args!(r#"style="mix-blend-mode:{}""#, css_name(mode));
                return self.wrap("g", style, |writer| writer.part(part));
            }
            Part::Inside(shown, stencil) => (shown, stencil, "#000", 1),
            Part::Outside(shown, stencil) => (shown, stencil, "#fff", 0),
        };
        let plain = self.define("filter", "", |writer| {
            let row = format!("0 0 0 0 {ink}");
            write!(writer.out, r#"<feColorMatrix values="{row} {row} {row} 0 0 0 1 0"/>"#)
        })?;
        let mask = self.define("mask", "", |writer| {
            write!(writer.out, r#"<rect {PLANE} fill="{ground}"/>"#)?;
            write!(writer.out, r##"<use href="#{stencil}" filter="url(#{plain})"/>"##)
        })?;
        write!(self.out, r##"<use href="#{shown}" mask="url(#{mask})"/>"##)
    }

    fn clipped(
        &mut self,
        shape: &Shape,
        content: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> fmt::Result {
        let id =
            self.define("clipPath", "", |writer| write!(writer.out, "<path {}/>", outline(shape)))?;
        self.wrap("g", format_args!(r#"clip-path="url(#{id})""#), content)
    }

    /// Writes an element that others refer to, and gives its id.
    fn define(
        &mut self,
        element: &str,
        attributes: impl Display,
        content: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> Result<String, fmt::Error> {
        self.last_id += 1;
        let id = format!("{}d{}", self.prefix, self.last_id);
        self.wrap(element, format_args!(r#"id="{id}" {attributes}"#), content)?;
        Ok(id)
    }

    fn wrap(
        &mut self,
        element: &str,
        attributes: impl Display,
        content: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> fmt::Result {
        write!(self.out, "<{element} {attributes}>")?;
        content(self)?;
        write!(self.out, "</{element}>")
    }
}

/// A step in drawing a composite, whose two halves are known by their ids.
enum Part<'a> {
    Whole(&'a str),
    /// The first half, where the second is opaque.
    Inside(&'a str, &'a str),
    /// The first half, where the second is transparent.
    Outside(&'a str, &'a str),
    Blended(&'a Part<'a>, CompositeMode),
}

fn css_name(mode: CompositeMode) -> String {
    match mode {
        CompositeMode::Plus => "plus-lighter".into(),
        CompositeMode::ColorDodge => "color-dodge".into(),
        CompositeMode::ColorBurn => "color-burn".into(),
        CompositeMode::HardLight => "hard-light".into(),
        CompositeMode::SoftLight => "soft-light".into(),
        one_word => format!("{one_word:?}").to_lowercase(),
    }
}

/// A colour attribute, and the opacity of the same `kind` if it is not full.
fn colored(attribute: &str, kind: &str, Color { red, green, blue, alpha }: Color) -> impl Display {
    fmt::from_fn(move |out| {
        write!(out, r##"{attribute}="#{red:02x}{green:02x}{blue:02x}""##)?;
        match alpha {
            u8::MAX => Ok(()),
            _ => write!(out, r#" {kind}-opacity="{:.3}""#, f32::from(alpha) / 255.0),
        }
    })
}

fn matrix(Transform { sx, kx, ky, sy, tx, ty }: Transform) -> String {
    format!("matrix({sx} {ky} {kx} {sy} {tx} {ty})")
}

/// The attributes that give a path its shape, as a fill or as a clip.
fn outline(Shape { path, is_even_odd }: &Shape) -> impl Display {
    // A small path may be enlarged by a transform, so it keeps all its digits.
    let is_small = path.bounds().width().max(path.bounds().height()) < 100.0;
    fmt::from_fn(move |out| {
        if *is_even_odd {
            out.write_str(r#"fill-rule="evenodd" clip-rule="evenodd" "#)?;
        }
        out.write_str("d=\"")?;
        path.segments().try_for_each(|segment| {
            let (letter, points) = match segment {
                PathSegment::MoveTo(to) => ('M', &[to][..]),
                PathSegment::LineTo(to) => ('L', &[to][..]),
                PathSegment::QuadTo(control, to) => ('Q', &[control, to][..]),
                PathSegment::CubicTo(first, second, to) => ('C', &[first, second, to][..]),
                PathSegment::Close => return out.write_char('Z'),
            };
            points.iter().zip([letter, ' ', ' ']).try_for_each(|(point, lead)| match is_small {
                true => write!(out, "{lead}{} {}", point.x, point.y),
                false => write!(out, "{lead}{} {}", short(point.x), short(point.y)),
            })
        })?;
        out.write_char('"')
    })
}

/// The number with no more than two decimals.
fn short(number: impl Into<f64>) -> f64 {
    (number.into() * 100.0).round() / 100.0
}

/// Text in which nothing is markup, and no character is one that XML forbids or a terminal obeys.
fn escaped(text: &str) -> impl Display {
    fmt::from_fn(|out| {
        text.chars().try_for_each(|character| match character {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '\r' | '\u{7F}'..='\u{9F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
                write!(out, "&#{};", u32::from(character))
            }
            '\t' | '\n' | ' '..='\u{FFFD}' | '\u{10000}'.. => out.write_char(character),
            _ => out.write_char(char::REPLACEMENT_CHARACTER),
        })
    })
}
