//! Shapes a buffer's contents with aksara, using thread-local scratch memory.

use std::cell::{Cell, RefCell};
use std::ffi::CString;

use aksara::{ClusterLevel, GlyphId, Ignorables, Options, Shaper, Step, Text, VerifyError};

use super::callbacks::Callbacks;
use crate::boundary::{Chars, Mut, Ref};
use crate::buffer::{
    Buffer, BufferClusterLevel, BufferContentType, BufferFlags, Context, Conventions, Plain,
};
use crate::font::Font;
use crate::values::{Feature, INVALID_CODEPOINT, SegmentProperties};

/// The memory for a longer run is not kept for the next.
const LONGEST_KEPT: usize = 1 << 16;

/// Maps an invalid code point to U+FFFF. No font has a glyph for that, but some do for U+FFFD.
pub fn to_character(code: u32) -> char {
    char::from_u32(code).unwrap_or('\u{FFFF}')
}

/// Replaces a buffer's characters with glyphs. Past a limit it leaves them, and returns false.
#[inline(always)]
pub fn shape(font: Ref<'_, Font>, buffer: &mut Buffer, features: &[Feature]) -> bool {
    thread_local!(static WORKSPACE: Cell<Option<Box<Workspace>>> = const { Cell::new(None) });
    // It is taken out, as a callback may shape too. So may a destructor as its thread ends.
    let kept = WORKSPACE.try_with(|kept| {
        let mut own = kept.take().unwrap_or_else(Workspace::new);
        let is_shaped = own.shape(font, buffer, features);
        if buffer.contents.len() <= LONGEST_KEPT {
            kept.set(Some(own));
        }
        is_shaped
    });
    kept.unwrap_or_else(|_| Workspace::new().shape(font, buffer, features))
}

/// Shapes a buffer that has a listener, and tells the listener of each step.
pub fn shape_traced(
    font: Ref<'_, Font>,
    buffer: &mut Mut<'_, Buffer>,
    features: &[Feature],
) -> bool {
    Workspace::new().shape_traced(font, buffer, features)
}

/// Shapes a buffer's characters aside, and checks what the glyphs' clusters and flags promise.
pub fn verify(
    font: Ref<'_, Font>,
    buffer: &Buffer,
    features: &[Feature],
) -> Result<(), VerifyError> {
    let Workspace { mut shaper, mut request, mut codes, mut clusters } = Workspace::default();
    let (sized, options) = (aksara::Font::clone(font.sized()), request.update(buffer, features, 0));
    let callbacks = Callbacks::new(font, &buffer.unicode, buffer.conventions.missing_glyph);
    let text = gather(buffer, &mut codes, &mut clusters);
    let Ok(run) = shaper.shape_with(&sized, text, options, &callbacks) else { return Ok(()) };
    let characters = Vec::from_iter(codes.iter().copied().filter_map(char::from_u32));
    Shaper::new().verify(&sized, (&characters, &clusters), options, Some(&callbacks), &run)
}

#[derive(Default)]
struct Workspace {
    shaper: Shaper,
    request: Request,
    codes: Vec<u32>,
    clusters: Vec<u32>,
}

impl Workspace {
    #[cold]
    fn new() -> Box<Self> {
        Box::default()
    }

    #[inline(never)]
    fn shape(&mut self, font: Ref<'_, Font>, buffer: &mut Buffer, features: &[Feature]) -> bool {
        let (text, origin) = match buffer.contents.plain() {
            Some((Plain::Utf8(text), origin)) => (Text::from(text), origin),
            Some((Plain::Codes(codes), origin)) => (Text::from(codes), origin),
            None => (gather(buffer, &mut self.codes, &mut self.clusters), 0),
        };
        let options = self.request.update(buffer, features, origin);
        let callbacks = Callbacks::new(font, &buffer.unicode, buffer.conventions.missing_glyph);
        let outcome = match callbacks.is_idle() {
            true => self.shaper.shape(font.sized(), text, options),
            false => self.shaper.shape_with(
                &aksara::Font::clone(font.sized()),
                text,
                options,
                &callbacks,
            ),
        };
        outcome.map(|run| buffer.set_glyphs(run.glyphs(), origin)).is_ok()
    }

    /// The listener sees each step's glyphs in the buffer, so the text is set aside.
    #[cold]
    fn shape_traced(
        &mut self,
        font: Ref<'_, Font>,
        buffer: &mut Mut<'_, Buffer>,
        features: &[Feature],
    ) -> bool {
        let (characters, unicode) = (buffer.contents.infos().into_owned(), buffer.unicode.clone());
        let text = gather(buffer, &mut self.codes, &mut self.clusters);
        let options = self.request.update(buffer, features, 0);
        let mut callbacks = Callbacks::new(font, &unicode, buffer.conventions.missing_glyph);
        let shown = RefCell::new(&mut *buffer);
        let tracer = |step: &Step<'_>| {
            let buffer = &mut **shown.borrow_mut();
            buffer.change(|buffer| buffer.set_glyphs(step.glyphs(), 0));
            let message = CString::new(format!("end {step}")).unwrap_or_default();
            buffer
                .listener
                .get()
                .map(|(func, data)| func(buffer.borrow(), font, Chars::new(&message), data));
        };
        callbacks.tracer = Some(&tracer);
        let outcome =
            self.shaper.shape_with(&aksara::Font::clone(font.sized()), text, options, &callbacks);
        buffer.change(|buffer| match &outcome {
            Ok(run) => buffer.set_glyphs(run.glyphs(), 0),
            Err(_) => *buffer.contents.infos_mut() = characters,
        });
        outcome.is_ok()
    }
}

impl Buffer {
    #[inline]
    pub(super) fn set_glyphs(&mut self, glyphs: &[aksara::Glyph], origin: u32) {
        self.contents.set_glyphs(glyphs, origin);
        self.content_type = BufferContentType::GLYPHS;
    }
}

/// The text of a buffer whose clusters are the caller's own.
#[inline(never)]
fn gather<'a>(buffer: &Buffer, codes: &'a mut Vec<u32>, clusters: &'a mut Vec<u32>) -> Text<'a> {
    let infos = buffer.contents.infos();
    codes.clear();
    codes.extend(infos.iter().map(|info| u32::from(to_character(info.codepoint))));
    clusters.clear();
    clusters.extend(infos.iter().map(|info| info.cluster));
    Text::from(&*codes).with_clusters(clusters)
}

/// aksara's options, and what they were last made from. Runs that follow each other mostly agree.
#[derive(Default)]
struct Request {
    options: Options,
    segment: SegmentProperties,
    conventions: Conventions,
    features: Vec<aksara::Feature>,
    has_context: bool,
}

impl Request {
    /// `origin` is the cluster of the text's first unit, which aksara counts as 0.
    #[inline(always)]
    fn update(&mut self, buffer: &Buffer, features: &[Feature], origin: u32) -> &Options {
        if self.segment != buffer.segment {
            self.set_segment(buffer.segment);
        }
        if self.conventions != buffer.conventions {
            self.set_conventions(buffer.conventions);
        }
        if !(features.is_empty() && self.features.is_empty()) {
            self.features.clear();
            self.features.extend(features.iter().map(|feature| feature.to_aksara(origin)));
            self.options.set_features(&self.features);
        }
        let has_context = !(buffer.before.is_empty() && buffer.after.is_empty());
        if has_context || self.has_context {
            let before: Context = buffer.before.iter().rev().copied().collect();
            self.options.set_context(before.as_slice(), buffer.after.as_slice());
            self.has_context = has_context;
        }
        &self.options
    }

    #[inline(never)]
    fn set_segment(&mut self, segment: SegmentProperties) {
        self.options.set_direction(segment.direction.to_aksara());
        self.options
            .set_script(Some(segment.script.to_aksara().unwrap_or(aksara::Script::UNKNOWN)));
        if self.segment.language != segment.language {
            self.options.set_language(segment.language.to_aksara().cloned());
        }
        self.segment = segment;
    }

    #[inline(never)]
    fn set_conventions(&mut self, conventions: Conventions) {
        let (options, has) = (&mut self.options, |flag| conventions.flags.has(flag));
        options.set_start_of_text(has(BufferFlags::BOT));
        options.set_dotted_circles(!has(BufferFlags::DO_NOT_INSERT_DOTTED_CIRCLE));
        options.set_concat_flags(has(BufferFlags::PRODUCE_UNSAFE_TO_CONCAT));
        options.set_tatweel_flags(has(BufferFlags::PRODUCE_SAFE_TO_INSERT_TATWEEL));
        options.set_ignorables(if has(BufferFlags::PRESERVE_DEFAULT_IGNORABLES) {
            Ignorables::Preserve
        } else if has(BufferFlags::REMOVE_DEFAULT_IGNORABLES) {
            Ignorables::Remove
        } else {
            Ignorables::Hide
        });
        options.set_cluster_level(match conventions.cluster_level {
            BufferClusterLevel::MONOTONE_GRAPHEMES => ClusterLevel::MonotoneGraphemes,
            BufferClusterLevel::MONOTONE_CHARACTERS => ClusterLevel::MonotoneCharacters,
            BufferClusterLevel::GRAPHEMES => ClusterLevel::Graphemes,
            _ => ClusterLevel::Characters,
        });
        let unless = |unset, glyph| (glyph != unset).then_some(GlyphId::new(glyph));
        options.set_invisible_glyph(unless(0, conventions.invisible_glyph));
        options.set_missing_glyph(conventions.missing_glyph.into());
        options.set_missing_selector_glyph(unless(
            INVALID_CODEPOINT,
            conventions.missing_selector_glyph,
        ));
        self.conventions = conventions;
    }
}
