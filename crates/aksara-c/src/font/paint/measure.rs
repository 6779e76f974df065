//! Measures glyphs by drawing or painting them, for a font that cannot say what their extents are.

use std::cell::RefCell;
use std::sync::LazyLock;

use aksara::query::Outline;

use super::{ColorLine, Colors, PaintCompositeMode, PaintFuncs, Painter};
use crate::blob::Blob;
use crate::boundary::{Bool, Callback, Opaque, Out, Owned, Ref, guard};
use crate::draw::Canvas;
use crate::font::Font;
use crate::font::source::GlyphExtents;
use crate::values::{Codepoint, Color, Tag};

/// The left, bottom, right and top.
type Area = [f32; 4];

const NOWHERE: Area = [f32::INFINITY, f32::INFINITY, f32::NEG_INFINITY, f32::NEG_INFINITY];
const EVERYWHERE: Area = [f32::NEG_INFINITY, f32::NEG_INFINITY, f32::INFINITY, f32::INFINITY];

/// What HarfBuzz reports for an outline with no points. Marks are placed by it.
const BLANK: Area = [0.0, 0.0, -1.0, -1.0];

const IDENTITY: [f32; 6] = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0];

fn union(a: Area, b: Area) -> Area {
    [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])]
}

fn overlap(a: Area, b: Area) -> Area {
    let both = [a[0].max(b[0]), a[1].max(b[1]), a[2].min(b[2]), a[3].min(b[3])];
    if both[0] < both[2] && both[1] < both[3] { both } else { NOWHERE }
}

fn control_box(mut outline: Outline) -> Area {
    let mut area = NOWHERE;
    outline.map_points(|x, y| (area = union(area, [x, y, x, y]), (x, y)).1);
    if area == NOWHERE { BLANK } else { area }
}

/// A canvas with no budget.
fn nowhere() -> Canvas<'static> {
    Canvas::new(Ref::default(), Opaque::default())
}

fn to_extents(area: Area) -> GlyphExtents {
    let [left, bottom, right, top] = area.map(|side| side.round() as i32);
    let (width, height) = (right.saturating_sub(left), bottom.saturating_sub(top));
    GlyphExtents { x_bearing: left, y_bearing: top, width, height }
}

/// The transforms, clips and groups in force. A group is the area that has been painted in it.
#[derive(Default)]
struct Stacks {
    transforms: Vec<[f32; 6]>,
    clips: Vec<Area>,
    groups: Vec<Area>,
}

impl Stacks {
    fn transform(&self) -> [f32; 6] {
        self.transforms.last().copied().unwrap_or(IDENTITY)
    }

    fn clip(&self) -> Area {
        self.clips.last().copied().unwrap_or(EVERYWHERE)
    }

    fn push_transform(&mut self, [xx, yx, xy, yy, dx, dy]: [f32; 6]) {
        let [a, b, c, d, e, f] = self.transform();
        let linear = |x: f32, y: f32| [a * x + c * y, b * x + d * y];
        let [[xx, yx], [xy, yy], [dx, dy]] = [linear(xx, yx), linear(xy, yy), linear(dx, dy)];
        self.transforms.push([xx, yx, xy, yy, dx + e, dy + f]);
    }

    fn push_clip(&mut self, [left, bottom, right, top]: Area) {
        let [a, b, c, d, e, f] = self.transform();
        let corners = [(left, bottom), (left, top), (right, bottom), (right, top)]
            .map(|(x, y)| (e + a * x + c * y, f + b * x + d * y));
        let area = corners.into_iter().fold(NOWHERE, |area, (x, y)| union(area, [x, y, x, y]));
        self.clips.push(overlap(area, self.clip()));
    }

    fn fill(&mut self) {
        let clip = self.clip();
        self.groups.last_mut().into_iter().for_each(|group| *group = union(*group, clip));
    }

    fn pop_group(&mut self, mode: PaintCompositeMode) {
        type Mode = PaintCompositeMode;
        let [.., backdrop, source] = &mut self.groups[..] else { return };
        *backdrop = match mode {
            Mode::CLEAR => NOWHERE,
            Mode::SRC | Mode::SRC_OUT => *source,
            Mode::DEST | Mode::DEST_OUT => *backdrop,
            Mode::SRC_IN | Mode::DEST_IN => overlap(*source, *backdrop),
            _ => union(*source, *backdrop),
        };
        self.groups.pop();
    }
}

/// Declares the callbacks of [`MEASURER`], whose bodies can borrow its stacks.
macro_rules! measurers {
    ($stacks:ident; $($field:ident($($parameter:tt: $type:ty),*) $(-> $result:ty)? $body:block)*) => {
        PaintFuncs {
            $($field: {
                extern "C" fn measure(_: Ref<PaintFuncs>, data: Opaque, $($parameter: $type,)* _: Opaque) $(-> $result)? {
                    // SAFETY: these functions are only ever passed along with stacks.
                    let $stacks = || unsafe { &*data.cast::<RefCell<Stacks>>() }.borrow_mut();
                    guard(|| $body)
                }
                Callback::plain(measure)
            },)*
            ..PaintFuncs::default()
        }
    };
}

static MEASURER: LazyLock<Owned<PaintFuncs>> = LazyLock::new(|| {
    let funcs = Owned::new(measurers! {
        stacks;
        push_transform(xx: f32, yx: f32, xy: f32, yy: f32, dx: f32, dy: f32) {
            stacks().push_transform([xx, yx, xy, yy, dx, dy])
        }
        pop_transform() { _ = stacks().transforms.pop() }
        push_clip_glyph(glyph: Codepoint, font: Ref<Font>) {
            let area = font.styled_outline(glyph, nowhere()).map_or(BLANK, control_box);
            stacks().push_clip(area)
        }
        push_clip_rectangle(left: f32, bottom: f32, right: f32, top: f32) {
            stacks().push_clip([left, bottom, right, top])
        }
        pop_clip() { _ = stacks().clips.pop() }
        push_group() { stacks().groups.push(NOWHERE) }
        pop_group(mode: PaintCompositeMode) { stacks().pop_group(mode) }
        color(_: Bool, _: Color) { stacks().fill() }
        linear_gradient(_: Out<ColorLine>, _: f32, _: f32, _: f32, _: f32, _: f32, _: f32) { stacks().fill() }
        radial_gradient(_: Out<ColorLine>, _: f32, _: f32, _: f32, _: f32, _: f32, _: f32) { stacks().fill() }
        sweep_gradient(_: Out<ColorLine>, _: f32, _: f32, _: f32, _: f32) { stacks().fill() }
        image(_: Ref<Blob>, _: u32, _: u32, _: Tag, _: f32, extents: Out<GlyphExtents>) -> Bool {
            let Some(ink) = extents.get() else { return false.into() };
            let [left, top, width, height] =
                [ink.x_bearing, ink.y_bearing, ink.width, ink.height].map(|own| own as f32);
            let mut stacks = stacks();
            stacks.push_clip([left, top + height, left + width, top]);
            stacks.fill();
            stacks.clips.pop();
            true.into()
        }
    });
    funcs.borrow().freeze();
    funcs
});

impl Ref<'_, Font> {
    /// The box around what the font paints for a glyph, or else around what it draws.
    #[cold]
    pub(in crate::font) fn measure(self, glyph: Codepoint) -> Option<GlyphExtents> {
        let stacks = RefCell::new(Stacks { groups: vec![NOWHERE], ..Stacks::default() });
        let painter = Painter::new(MEASURER.borrow(), (&raw const stacks).cast_mut().cast());
        let area = match self.paint(glyph, painter, Colors { palette: 0, foreground: 0 }) {
            true => stacks.into_inner().groups.pop().filter(|area| area[0].is_finite()),
            false => Some(control_box(self.styled_outline(glyph, nowhere())?)),
        };
        Some(to_extents(area.unwrap_or(BLANK)))
    }
}
