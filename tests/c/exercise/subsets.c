/* Subsetting. The two subsetters write different bytes, so this compares what the subsets do. */

#include <hb-subset-serialize.h>
#include <hb-subset.h>
#include <math.h>

#include "exercise.h"

static void use_axes(hb_face_t *face) {
    static const char *const axes[] = {"wght", "slnt", "none"};
    static const char *const ranges[] = {"400", "300:500", "1:2.5:3", ":7:", "::", "drop", "", "a", "1:b", "5:"};
    static const float values[] = {NAN, -5, 250.5f, 550, 2000};
    hb_subset_input_t *input = hb_subset_input_create_or_fail();
    hb_tag_t axis = PICK_TAG(axes);
    float range[3];
    char text[64] = "?";
    for (unsigned index = 0; index < COUNT(range); index++)
        range[index] = PICK(values);
    say(" %g %g %g", range[0], range[1], range[2]);
    switch (choose(4)) {
    case 0: ASK(hb_subset_input_pin_all_axes_to_default, input, face); break;
    case 1: ASK(hb_subset_input_pin_axis_to_default, input, face, axis); break;
    case 2: ASK(hb_subset_input_pin_axis_location, input, face, axis, 100 * choose(12)); break;
    default: ASK(hb_subset_input_set_axis_range, input, face, axis, range[0], range[1], range[2]);
    }
    if (ASK(hb_subset_input_get_axis_range, input, axis, range, range + 1, range + 2))
        say(" %g %g %g", range[0], range[1], range[2]);
    DO(hb_subset_axis_range_to_string, input, axis, text, sizeof text), say_text(text);
    const char *written = PICK(ranges);
    say_text(written);
    if (ASK(hb_subset_axis_range_from_string, written, -1, range, range + 1, range + 2))
        say(" %g %g %g", range[0], range[1], range[2]);
    hb_subset_input_destroy(input);
}

static void pack_objects(void) {
    char leaf[] = "leaf", branch[] = "..\0\0\0\0", root[] = "root\0\0\0\0";
    hb_subset_serialize_link_t to_leaf = {4, 2, 1}, from_root[] = {{2, 4, 2}, {2, 6, 1}};
    hb_subset_serialize_object_t objects[] = {
        {leaf, leaf + 1 + choose(4)}, {branch, branch + 6, 1, &to_leaf}, {root, root + 8, 1 + choose(2), from_root},
    };
    say_bytes(DO(hb_subset_serialize_or_fail, TAG("none"), objects, COUNT(objects)));
}

/* Shapes the text, and writes the glyphs by their ids in the source. */
static void say_shaped(hb_face_t *face, const char *text, const hb_map_t *new_to_old) {
    hb_font_t *font = hb_font_create(face);
    hb_buffer_t *buffer = hb_buffer_create();
    unsigned count;
    hb_buffer_add_utf8(buffer, text, -1, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(font, buffer, NULL, 0);
    const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(buffer, NULL);
    for (unsigned index = 0; index < count; index++) {
        hb_glyph_extents_t ink = {0};
        /* HarfBuzz keeps the outline of a CFF font's glyph 0, whatever the flags. */
        if (infos[index].codepoint)
            hb_font_get_glyph_extents(font, infos[index].codepoint, &ink);
        said(hb_map_get(new_to_old, infos[index].codepoint)), say_words(&positions[index], 16), say_words(&ink, sizeof ink);
    }
    hb_buffer_destroy(buffer), hb_font_destroy(font);
}

static hb_subset_input_t *make_input(Round *round) {
    static const unsigned flags[] = {
        HB_SUBSET_FLAGS_DEFAULT, HB_SUBSET_FLAGS_RETAIN_GIDS | HB_SUBSET_FLAGS_NOTDEF_OUTLINE,
        HB_SUBSET_FLAGS_NO_HINTING | HB_SUBSET_FLAGS_DESUBROUTINIZE, HB_SUBSET_FLAGS_NO_LAYOUT_CLOSURE,
    };
    hb_subset_input_t *input = DO(hb_subset_input_create_or_fail);
    if (choose(4) == 0) {
        DO(hb_subset_input_keep_everything, input);
        hb_set_clear(hb_subset_input_unicode_set(input)), hb_set_clear(hb_subset_input_glyph_set(input));
    } else {
        DO(hb_subset_input_set_flags, input, PICK(flags));
    }
    ASK(hb_subset_input_get_flags, input);
    say_members(DO(hb_subset_input_set, input, said(choose(8))));
    say_map(DO(hb_subset_input_old_to_new_glyph_mapping, input));
    hb_set_t *characters = DO(hb_subset_input_unicode_set, input);
    for (unsigned times = choose(60); times--;)
        hb_set_add(characters, choose_character(round));
    hb_set_add(DO(hb_subset_input_glyph_set, input), choose_glyph(round));
    ASK(hb_subset_input_set_user_data, input, keys, new_token(), free_token, true);
    say_token(DO(hb_subset_input_get_user_data, input, keys));
    hb_subset_input_destroy(DO(hb_subset_input_reference, input));
    return input;
}

void make_subset(Round *round) {
    const Sample *sample = round->sample;
    use_axes(round->face);
    pack_objects();
    hb_blob_t *file = hb_blob_create(sample->bytes, sample->length, HB_MEMORY_MODE_READONLY, NULL, NULL);
    hb_face_t *face = hb_face_create(file, 0);
    hb_subset_input_t *input = make_input(round);
    hb_face_t *source = sample->length < 200000 && choose(2) ? DO(hb_subset_preprocess, face) : hb_face_reference(face);
    hb_subset_plan_t *plan = DO(hb_subset_plan_create_or_fail, source, input);
    hb_face_t *subset = NULL;
    if (said(plan != NULL)) {
        ASK(hb_subset_plan_set_user_data, plan, keys, new_token(), free_token, true);
        say_token(DO(hb_subset_plan_get_user_data, plan, keys));
        hb_subset_plan_destroy(DO(hb_subset_plan_reference, plan));
        say_map(DO(hb_subset_plan_old_to_new_glyph_mapping, plan));
        say_map(DO(hb_subset_plan_unicode_to_old_glyph_mapping, plan));
        subset = choose(2) ? DO(hb_subset_plan_execute_or_fail, plan) : DO(hb_subset_or_fail, source, input);
    }
    if (said(subset != NULL)) {
        hb_blob_t *written = hb_face_reference_blob(subset);
        hb_face_t *read = hb_face_create(written, 0);
        said(hb_face_get_glyph_count(read));
        say_shaped(choose(2) ? read : subset, sample->text, DO(hb_subset_plan_new_to_old_glyph_mapping, plan));
        hb_face_destroy(read), hb_blob_destroy(written), hb_face_destroy(subset);
    }
    DO(hb_subset_plan_destroy, plan);
    DO(hb_subset_input_destroy, input);
    hb_face_destroy(source), hb_face_destroy(face), hb_blob_destroy(file);
}
