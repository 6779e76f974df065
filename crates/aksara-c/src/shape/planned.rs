//! The features, lookups and glyphs that shaping would use.

use aksara::query::Stage;
use aksara::{Options, Plan, Shaper};

use crate::boundary::{Array, Mut, Out, Ref};
use crate::buffer::Buffer;
use crate::collections::Set;
use crate::face::{Method, ShapePlan};
use crate::font::Font;
use crate::ot::close_over;
use crate::values::{Direction, Feature, SegmentProperties, Tag};

fn find_plan(font: &aksara::Font, segment: SegmentProperties, features: &[Feature]) -> Plan {
    let mut options =
        Options::new().with_script(segment.script.to_aksara().unwrap_or(aksara::Script::UNKNOWN));
    options.set_direction(segment.direction.to_aksara());
    options.set_language(segment.language.to_aksara().cloned());
    options.set_features(&Vec::from_iter(features.iter().map(|own| own.to_aksara(0))));
    Shaper::new().plan(font, &options)
}

fn of_object(plan: &ShapePlan) -> Plan {
    let font = plan.font().filter(|_| plan.method == Some(Method::OpenType));
    font.map(|font| find_plan(&font, plan.properties, &plan.features)).unwrap_or_default()
}

export!(
    /// Adds the lookups of `GSUB` or `GPOS` that a plan applies to a set. Its face must be alive.
    fn aks_ot_shape_plan_collect_lookups(plan: Ref<ShapePlan>, table: Tag, mut indexes: Mut<Set>) {
        let stage = match &table.bytes() {
            b"GSUB" => Stage::Substitution,
            b"GPOS" => Stage::Positioning,
            _ => return,
        };
        let plan = of_object(&plan);
        indexes.change(|set| set.extend(plan.lookups(stage).map(u32::from)));
    }

    /// Lists the font's features that a plan turns on. Its face must be alive.
    fn aks_ot_shape_plan_get_feature_tags(
        plan: Ref<ShapePlan>,
        start: u32,
        count: Out<u32>,
        tags: Out<Tag>,
    ) -> u32 {
        // SAFETY: the caller gives the room.
        unsafe {
            tags.fill_page(start, count, of_object(&plan).features().iter().copied().map(Tag::from))
        }
    }

    /// Adds to a set the glyphs of a buffer's characters, and every glyph that shaping can produce
    /// from them.
    fn aks_ot_shape_glyphs_closure(
        font: Ref<Font>,
        buffer: Ref<Buffer>,
        features: Array<Feature>,
        feature_count: u32,
        mut glyphs: Mut<Set>,
    ) {
        let mirrors = buffer.segment.script.horizontal_direction() == Direction::RTL;
        for code in buffer.contents.infos().iter().map(|info| info.codepoint) {
            let image = mirrors.then(|| buffer.unicode_funcs().mirror_image(code));
            for character in [code].into_iter().chain(image) {
                let mut glyph = 0;
                if font.glyph(character, &mut glyph) {
                    glyphs.change(|set| set.add(glyph, glyph));
                }
            }
        }
        let face = font.face.borrow().unscaled();
        // SAFETY: the caller gives the count.
        let plan = find_plan(face, buffer.segment, unsafe { features.take(feature_count) });
        close_over(face, &Vec::from_iter(plan.lookups(Stage::Substitution)), &mut glyphs);
    }

    /// The version of the private fields of a buffer's records, which is `AKS_OT_SHAPE_BUFFER_FORMAT_SERIAL`.
    fn aks_ot_shape_get_buffer_format_serial() -> u32 {
        1
    }
);
