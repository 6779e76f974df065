//! Each shaper is used the fastest way that its API allows: buffers reused and plans cached.

use aksara::Variation;
use harfrust::{Buffer, Direction, Script, ShapeOptions, ShapePlan, ShaperFont};

use super::harfbuzz::{Functions, HarfBuzz};
use super::workloads::Workload;

pub const ENGINES: [&str; 3] = ["HarfBuzz", "harfrust", "aksara"];

/// Opens a workload's font in one of [`ENGINES`].
pub fn open(engine: usize, workload: &Workload, harfbuzz: &'static Functions) -> Box<dyn Engine> {
    let &Workload { font, variation, .. } = workload;
    match engine {
        0 => Box::new(HarfBuzz::open(harfbuzz, font, variation)),
        1 => Box::new(Harfrust::open(font, variation)),
        _ => Box::new(Aksara::open(font, variation)),
    }
}

/// Folds every field of every glyph into one number, which holds the shapers to equal output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Digest(u64);

impl Digest {
    #[inline]
    pub fn add(&mut self, id: u32, cluster: u32, position: [i32; 4]) {
        let [a, b, c, d] = position.map(|value| u64::from(value as u32));
        let glyph = u64::from(id) ^ u64::from(cluster) << 17 ^ a << 32 ^ b << 9 ^ c << 23 ^ d << 41;
        self.0 = self.0.rotate_left(5).wrapping_add(glyph);
    }

    #[inline]
    pub fn add_run(&mut self, run: aksara::Run<'_>) {
        for glyph in run.glyphs() {
            let position =
                [glyph.x_advance(), glyph.y_advance(), glyph.x_offset(), glyph.y_offset()];
            self.add(glyph.id().into(), glyph.cluster(), position);
        }
    }
}

/// A shaper with a font open. It guesses the script and direction of each line.
pub trait Engine {
    fn shape(&mut self, line: &str, digest: &mut Digest);

    /// Asks for concat flags from now on.
    fn want_concat_flags(&mut self);

    /// Sets the size of the em, in output units.
    fn set_scale(&mut self, scale: i32);

    fn pass(&mut self, lines: &[String]) -> Digest {
        let mut digest = Digest::default();
        lines.iter().for_each(|line| self.shape(line, &mut digest));
        digest
    }
}

pub struct Aksara {
    pub font: aksara::Font,
    pub shaper: aksara::Shaper,
    pub options: aksara::Options,
}

impl Aksara {
    pub fn open(data: &'static [u8], variation: Option<Variation>) -> Self {
        let font = aksara::Font::new(data, 0).expect("a font");
        let font = variation.map(|variation| font.with_variations(&[variation])).unwrap_or(font);
        Self { font, shaper: aksara::Shaper::new(), options: aksara::Options::new() }
    }
}

impl Engine for Aksara {
    fn set_scale(&mut self, scale: i32) {
        self.font = self.font.with_scale(scale, scale);
    }

    fn want_concat_flags(&mut self) {
        self.options = self.options.clone().with_concat_flags(true);
    }

    fn shape(&mut self, line: &str, digest: &mut Digest) {
        digest.add_run(self.shaper.shape(&self.font, line, &self.options).expect("glyphs"));
    }
}

self_cell::self_cell! {
    struct OpenFont {
        owner: harfrust::Font,
        #[not_covariant]
        dependent: Prepared,
    }
}

type Prepared<'a> = ShaperFont<'a, 'a>;

pub struct Harfrust {
    font: OpenFont,
    buffer: Buffer,
    pub features: Vec<harfrust::Feature>,
    plans: Vec<((Direction, Option<Script>), ShapePlan)>,
}

impl Harfrust {
    pub fn open(data: &'static [u8], variation: Option<Variation>) -> Self {
        let font = harfrust::Font::new(data, 0).expect("a font");
        let font = Self::prepare(variation.map(|setting| vary(&font, setting)).unwrap_or(font));
        Self { font, buffer: Buffer::new(), features: Vec::new(), plans: Vec::new() }
    }

    /// Moves to another instance, and keeps the plans.
    pub fn set_variation(&mut self, variation: Variation) {
        self.font = Self::prepare(vary(self.font.borrow_owner(), variation));
    }

    fn prepare(font: harfrust::Font) -> OpenFont {
        OpenFont::new(font, |font| ShaperFont::new(font))
    }
}

fn vary(font: &harfrust::Font, variation: Variation) -> harfrust::Font {
    let tag = harfrust::Tag::new(&variation.tag().to_bytes());
    font.instance_builder().variations([(tag, variation.value())]).build()
}

impl Engine for Harfrust {
    fn set_scale(&mut self, scale: i32) {
        self.font.with_dependent_mut(|_, font| font.set_scale(scale));
    }

    fn want_concat_flags(&mut self) {
        self.buffer.set_flags(harfrust::BufferFlags::PRODUCE_UNSAFE_TO_CONCAT);
    }

    fn shape(&mut self, line: &str, digest: &mut Digest) {
        let Self { font, buffer, features, plans } = self;
        buffer.clear();
        buffer.push_str(line);
        buffer.guess_segment_properties();
        let key = (buffer.direction(), buffer.script());
        let index = plans.iter().position(|(other, _)| *other == key).unwrap_or_else(|| {
            plans.push((key, ShapePlan::new(font.borrow_owner(), key.0, key.1, None, features)));
            plans.len() - 1
        });
        let options = ShapeOptions::new().plan(Some(&plans[index].1)).features(features);
        font.with_dependent(|_, font| harfrust::shape(font, buffer, options)).expect("glyphs");
        for (info, place) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let position = [place.x_advance, place.y_advance, place.x_offset, place.y_offset];
            digest.add(info.glyph_id, info.cluster, position);
        }
    }
}
