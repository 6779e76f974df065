//! Shapes a buffer's contents with aksara.

use alloc::vec::Vec;

use aksara::interop::nominal_glyphs;
use aksara::{Font, FontCallbacks, GlyphId, Ignorables, Options, Shaper, Text};
use arrayvec::ArrayVec;

use super::contents::{CONTEXT_LENGTH, Contents};
use super::feature::Feature;
use super::flags::BufferFlags;
use super::glyph::{GlyphInfo, GlyphPosition};
use super::language::Language;
use super::plan::ShapePlan;

/// The memory for a longer run is not kept for the next.
const LONGEST_KEPT: usize = 1 << 16;

/// What one call shapes with.
#[derive(Clone, Copy)]
struct Request<'a> {
    font: &'a Font,
    callbacks: Option<&'a dyn FontCallbacks>,
    plan: Option<&'a ShapePlan>,
    features: &'a [Feature],
    is_void: &'a dyn Fn() -> bool,
}

/// The memory that shaping works in.
#[derive(Debug, Default)]
pub(super) struct Workspace {
    shaper: Shaper,
    options: Options,
    /// What the language of the options was parsed from.
    language: Option<Language>,
    features: Vec<aksara::Feature>,
    codes: Vec<u32>,
    clusters: Vec<u32>,
}

impl Contents {
    /// Replaces the characters with glyphs. A plan's script, direction and language override the
    /// buffer's.
    ///
    /// If `is_void` then says that the font's answers cannot be used, the characters are put back and
    /// this returns false.
    pub fn shape(
        &mut self,
        font: &Font,
        callbacks: Option<&dyn FontCallbacks>,
        plan: Option<&ShapePlan>,
        features: &[Feature],
        is_void: impl Fn() -> bool,
    ) -> bool {
        let request = Request { font, callbacks, plan, features, is_void: &is_void };
        #[cfg(feature = "std")]
        {
            std::thread_local!(static WORKSPACE: core::cell::RefCell<Workspace> = Default::default());
            let shape = |own: &core::cell::RefCell<Workspace>| {
                own.try_borrow_mut().map(|mut own| own.shape(self, request)).ok()
            };
            // A callback may shape too, and so may a destructor as its thread ends.
            let outcome = WORKSPACE.try_with(shape).ok().flatten();
            outcome.unwrap_or_else(|| Workspace::default().shape(self, request))
        }
        #[cfg(not(feature = "std"))]
        {
            let mut workspace = self.workspace.take().unwrap_or_default();
            let is_shaped = workspace.shape(self, request);
            self.workspace = Some(workspace);
            is_shaped
        }
    }
}

impl Workspace {
    fn shape(&mut self, contents: &mut Contents, request: Request<'_>) -> bool {
        self.set_segment(contents, request);
        set_conventions(&mut self.options, contents);
        self.codes.clear();
        self.codes.extend(contents.infos.iter().map(|info| info.glyph_id));
        self.clusters.clear();
        self.clusters.extend(contents.infos.iter().map(|info| info.cluster));

        let text = Text::from(&self.codes).with_clusters(&self.clusters);
        let outcome = match request.callbacks {
            Some(callbacks) => self.shaper.shape_with(request.font, text, &self.options, callbacks),
            None => self.shaper.shape(request.font, text, &self.options),
        };
        let unshaped;
        let glyphs = match outcome {
            Ok(run) => run.glyphs(),
            // The originals cannot report that a run exceeds a limit.
            Err(_) => {
                let character = |&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
                let text = self.codes.iter().map(character).zip(self.clusters.iter().copied());
                unshaped = nominal_glyphs(request.font, text, &self.options, request.callbacks);
                &unshaped
            }
        };
        contents.infos.clear();
        contents.infos.extend(glyphs.iter().map(GlyphInfo::of));
        contents.positions.clear();
        contents.positions.extend(glyphs.iter().map(GlyphPosition::of));
        let is_void = (request.is_void)();
        if is_void {
            let characters = self.codes.iter().zip(&self.clusters);
            contents.infos =
                characters.map(|(&code, &cluster)| GlyphInfo::new(code, cluster)).collect();
            contents.positions.clear();
        }
        if self.codes.len().max(contents.infos.len()) > LONGEST_KEPT {
            *self = Self::default();
        }
        !is_void
    }

    #[inline]
    fn set_segment(&mut self, contents: &Contents, Request { plan, features, .. }: Request<'_>) {
        let (direction, script, language) = match plan {
            Some(plan) => (plan.direction(), plan.script(), plan.language()),
            None => (contents.direction, contents.script, contents.language.as_ref()),
        };
        self.options.set_direction(direction.to_aksara());
        self.options.set_script(Some(script.map_or(aksara::Script::UNKNOWN, |script| script.0)));
        if self.language.as_ref() != language {
            self.options.set_language(language.and_then(Language::to_aksara));
            self.language = language.cloned();
        }
        if !(features.is_empty() && self.features.is_empty()) {
            self.features.clear();
            self.features.extend(features.iter().map(|feature| feature.to_aksara()));
            self.options.set_features(&self.features);
        }
    }
}

#[inline]
fn set_conventions(options: &mut Options, contents: &Contents) {
    let has = |flag| contents.flags.contains(flag);
    options.set_start_of_text(has(BufferFlags::BEGINNING_OF_TEXT));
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
    options.set_cluster_level(contents.cluster_level.to_aksara());
    options.set_invisible_glyph(contents.invisible_glyph.map(GlyphId::new));
    options.set_missing_glyph(contents.missing_glyph.map_or(GlyphId::NOTDEF, GlyphId::new));
    options.set_missing_selector_glyph(contents.missing_selector_glyph.map(GlyphId::new));
    let before: ArrayVec<u32, CONTEXT_LENGTH> = contents.before.0.iter().rev().copied().collect();
    options.set_context(before.as_slice(), contents.after.0.as_slice());
}
