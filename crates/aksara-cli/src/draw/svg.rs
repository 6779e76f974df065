//! Writes a picture as SVG. Each different glyph is defined once.

use std::fmt::{self, Display, Formatter, Write};

use aksara::query::{Color, CompositeMode, Gradient, GradientExtend, GradientShape};
use base64::display::Base64Display;
use base64::engine::general_purpose::STANDARD;
use tiny_skia::{Path, PathSegment, Point, Transform};

use super::scene::{Brush, Image, Node, Picture};
use crate::escape;

/// A region that holds any glyph.
const PLANE: &str = r#"x="-99999" y="-99999" width="199998" height="199998""#;

impl Picture {
    pub fn to_svg(&self) -> String {
        self.to_inline_svg("")
    }

    /// The same with a prefix to its ids, for a page that has several pictures.
    pub fn to_inline_svg(&self, prefix: &str) -> String {
        fmt::from_fn(|out| Writer { out, prefix, last_id: 0 }.picture(self)).to_string()
    }
}

struct Writer<'a, 'f> {
    out: &'a mut Formatter<'f>,
    prefix: &'a str,
    last_id: usize,
}

impl Writer<'_, '_> {
    fn picture(&mut self, picture: &Picture) -> fmt::Result {
        let Picture { width, height, background, title, symbols, marks } = picture;
        let size = format!(r#"width="{width}" height="{height}""#);
        let (namespace, prefix) = ("http://www.w3.org/2000/svg", self.prefix);
        writeln!(self.out, r#"<svg xmlns="{namespace}" {size} viewBox="0 0 {width} {height}">"#)?;
        writeln!(self.out, "<title>{}</title>\n<defs>", escape::in_markup(title))?;
        for (index, symbol) in symbols.iter().enumerate() {
            self.wrap("g", format_args!(r#"id="{prefix}s{index}""#), |writer| writer.node(symbol))?;
            writeln!(self.out)?;
        }
        writeln!(self.out, "</defs>\n<rect {size} {}/>", colored("fill", "fill", *background))?;
        for (index, Point { x, y }) in marks {
            writeln!(
                self.out,
                r##"<use href="#{prefix}s{index}" x="{}" y="{}"/>"##,
                short(*x),
                short(*y)
            )?;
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
            Node::Fill(path, Brush::Solid(color)) => {
                write!(
                    self.out,
                    r#"<path {} d="{}"/>"#,
                    colored("fill", "fill", *color),
                    data(path)
                )
            }
            Node::Fill(path, Brush::Gradient(gradient, to)) => self.gradient(path, gradient, *to),
            Node::Clip(path, node) => self.clipped(path, |writer| writer.node(node)),
            Node::Composite { source, mode, backdrop } => self.composite(source, *mode, backdrop),
            Node::Image(Image { png, width, height, is_pixelated }) => {
                let style =
                    if *is_pixelated { r#" style="image-rendering:pixelated""# } else { "" };
                write!(self.out, r#"<image width="{width}" height="{height}"{style} "#)?;
                write!(
                    self.out,
                    r#"href="data:image/png;base64,{}"/>"#,
                    Base64Display::new(png, &STANDARD)
                )
            }
        }
    }

    fn gradient(&mut self, path: &Path, gradient: &Gradient, to: Transform) -> fmt::Result {
        let (element, geometry) = match gradient.shape {
            GradientShape::Linear { points: [(x1, y1), (x2, y2)] } => {
                ("linearGradient", format!(r#"x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}""#))
            }
            GradientShape::Radial { centers: [(fx, fy), (cx, cy)], radii: [fr, r] } => (
                "radialGradient",
                format!(r#"fx="{fx}" fy="{fy}" fr="{fr}" cx="{cx}" cy="{cy}" r="{r}""#),
            ),
            GradientShape::Sweep { center: (x, y), .. } => {
                return self.sweep(path, &gradient.stops, to.pre_translate(x, y));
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
        write!(self.out, r#"<path fill="url(#{id})" d="{}"/>"#, data(path))
    }

    /// SVG has no sweep gradient, so a fan of plain wedges around the origin of `to` stands for it.
    fn sweep(&mut self, path: &Path, stops: &[(f32, Color)], to: Transform) -> fmt::Result {
        let Some(area) = to.invert().and_then(|back| path.bounds().transform(back)) else {
            return Ok(());
        };
        let radius = area.right().max(-area.left()) + area.bottom().max(-area.top());
        let rim = |turn: f32| {
            let (sine, cosine) = (turn * std::f32::consts::TAU).sin_cos();
            format!("{} {}", short(radius * cosine), short(radius * sine))
        };
        let style = format_args!(r#"shape-rendering="crispEdges" transform="{}""#, matrix(to));
        self.clipped(path, |writer| {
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
        path: &Path,
        content: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> fmt::Result {
        let id = self
            .define("clipPath", "", |writer| write!(writer.out, r#"<path d="{}"/>"#, data(path)))?;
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

fn data(path: &Path) -> impl Display {
    fmt::from_fn(|out| {
        path.segments().try_for_each(|segment| {
            let (letter, points) = match segment {
                PathSegment::MoveTo(to) => ('M', &[to][..]),
                PathSegment::LineTo(to) => ('L', &[to][..]),
                PathSegment::QuadTo(control, to) => ('Q', &[control, to][..]),
                PathSegment::CubicTo(first, second, to) => ('C', &[first, second, to][..]),
                PathSegment::Close => return out.write_char('Z'),
            };
            (points.iter().zip([letter, ' ', ' '])).try_for_each(|(point, lead)| {
                write!(out, "{lead}{} {}", short(point.x), short(point.y))
            })
        })
    })
}

/// The number with no more than two decimals.
fn short(number: f32) -> f64 {
    (f64::from(number) * 100.0).round() / 100.0
}
