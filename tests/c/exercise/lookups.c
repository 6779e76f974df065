/* The features and lookups of GSUB and GPOS, and the glyphs that they touch. */

#include "exercise.h"

static hb_tag_t choose_table(void) {
    return said(choose(12) == 0 ? TAG("none") : choose(3) ? TAG("GSUB") : TAG("GPOS"));
}

/* A list that ends with 0, or null. */
static const hb_tag_t *choose_list(hb_tag_t list[3], const char *const *tags, unsigned count) {
    for (unsigned index = 0; index < 2; index++) {
        const char *tag = tags[choose(count)];
        list[index] = said(TAG(tag));
    }
    list[2] = list[choose(8) ? 2 : 0] = 0;
    return said(choose(2)) ? list : NULL;
}

static void ask_features(hb_face_t *face, hb_set_t *set) {
    static const char *const scripts[] = {"latn", "arab", "dev2", "deva", "DFLT", "cyrl", "none"};
    static const char *const languages[] = {"TRK ", "ROM ", "URD ", "JAN ", "dflt", "none"};
    static const char *const features[] = {"kern", "liga", "smcp", "mark", "locl", "rvrn", "ccmp", "none"};
    hb_tag_t table = choose_table(), lists[3][3], tag;
    const hb_tag_t *script_list = choose_list(lists[0], scripts, COUNT(scripts));
    const hb_tag_t *language_list = choose_list(lists[1], languages, COUNT(languages));
    const hb_tag_t *feature_list = choose_list(lists[2], features, COUNT(features));
    DO(hb_ot_layout_collect_features, face, table, script_list, language_list, feature_list, set), say_members(set);
    hb_set_clear(set);
    DO(hb_ot_layout_collect_lookups, face, table, script_list, language_list, feature_list, set), say_members(set);

    unsigned script, language, record, numbers[5] = {0};
    ASK(hb_ot_layout_table_choose_script, face, table, lists[0], &script, &tag), said(script), said(tag);
    ASK(hb_ot_layout_script_find_language, face, table, script, lists[1][1], &language), said(language);
    hb_map_t *map = hb_map_create();
    DO(hb_ot_layout_collect_features_map, face, table, script, language, map), say_map(map);
    hb_map_destroy(map);

    int coordinates[2] = {choose(2 * 16384) - 16384, choose(16384)};
    unsigned feature = said(choose(hb_ot_layout_table_get_feature_tags(face, table, 0, NULL, NULL) + 1));
    ASK(hb_ot_layout_table_find_feature_variations, face, table, coordinates, choose(3), &record), said(record);
    LIST(unsigned, hb_ot_layout_feature_with_variations_get_lookups, face, table, feature, record);
    ASK(hb_ot_layout_feature_get_name_ids, face, table, feature, numbers, numbers + 1, numbers + 2, numbers + 3, numbers + 4);
    say_words(numbers, sizeof numbers);
    LIST(hb_codepoint_t, hb_ot_layout_feature_get_characters, face, table, feature);
    ASK(hb_ot_layout_get_size_params, face, numbers, numbers + 1, numbers + 2, numbers + 3, numbers + 4);
    say_words(numbers, sizeof numbers);
}

/* One of a set's glyphs, or any. */
static hb_codepoint_t choose_member(Round *round, const hb_set_t *set) {
    hb_codepoint_t glyph = choose_glyph(round);
    return said(hb_set_next(set, &glyph) || hb_set_next(set, &glyph) ? glyph : 1);
}

/* HarfBuzz tests a contextual rule's first glyph with a filter that is exact only in a small font. */
static bool is_matched_exactly(hb_face_t *face, unsigned lookup) {
    hb_blob_t *table = hb_face_reference_table(face, TAG("GSUB"));
    const uint8_t *bytes = (const uint8_t *) hb_blob_get_data(table, NULL);
    bool is_exact = hb_face_get_glyph_count(face) <= 64 || lookup >= hb_ot_layout_table_get_lookup_count(face, TAG("GSUB"));
    if (!is_exact) {
        const uint8_t *list = bytes + (bytes[8] << 8 | bytes[9]), *offset = list + 2 + 2 * lookup;
        is_exact = list[(offset[0] << 8 | offset[1]) + 1] < 5;
    }
    hb_blob_destroy(table);
    return is_exact;
}

/* HarfBuzz leaves out what a single substitution makes if it moves a range of glyphs onto itself. */
static bool replaces_own_output(hb_face_t *face, unsigned lookup) {
    hb_set_t *output = hb_set_create();
    bool does = false;
    hb_ot_layout_lookup_collect_glyphs(face, TAG("GSUB"), lookup, NULL, NULL, NULL, output);
    for (hb_codepoint_t glyph = HB_SET_VALUE_INVALID; !does && hb_set_next(output, &glyph);) {
        hb_codepoint_t offered;
        unsigned count = 1;
        does = hb_ot_layout_lookup_get_glyph_alternates(face, lookup, glyph, 0, &count, &offered) == 1;
    }
    hb_set_destroy(output);
    return does;
}

static void ask_lookup(Round *round, hb_set_t *input) {
    hb_face_t *face = round->face;
    hb_tag_t table = choose_table();
    unsigned lookup = said(choose(ASK(hb_ot_layout_table_get_lookup_count, face, table) + 1));
    hb_set_t *others[3];
    for (unsigned index = 0; index < COUNT(others); index++)
        others[index] = choose(5) ? hb_set_create() : NULL;
    DO(hb_ot_layout_lookup_collect_glyphs, face, table, lookup, others[0], input, others[1], others[2]);
    if (table == TAG("GPOS")) {
        /* HarfBuzz adds the glyph after an array of kerning classes, so only where ranges start counts. */
        for (hb_codepoint_t first, last = HB_SET_VALUE_INVALID; hb_set_next_range(input, &first, &last);)
            said(first);
    } else {
        say_members(input);
    }
    for (unsigned index = 0; index < COUNT(others); index++)
        say_members(others[index] ? others[index] : hb_set_get_empty());

    hb_codepoint_t glyphs[3] = {0};
    for (unsigned index = 0; index < COUNT(glyphs); index++)
        glyphs[index] = table == TAG("GPOS") && choose(2) ? hb_set_get_min(input) : choose_member(round, input);
    if (table == TAG("GPOS")) {
        ASK(hb_ot_layout_lookup_get_optical_bound, round->font, lookup, choose_direction(), glyphs[0]);
    } else {
        hb_map_t *counts = hb_map_create(), *alternates = hb_map_create();
        /* HarfBuzz takes no notice of the start in a single substitution. */
        hb_codepoint_t offered[8];
        unsigned count = choose(9);
        if (ASK(hb_ot_layout_lookup_get_glyph_alternates, face, lookup, glyphs[0], 0, &count, offered))
            say_words(offered, 4 * count);
        if (is_matched_exactly(face, lookup))
            ASK(hb_ot_layout_lookup_would_substitute, face, lookup, glyphs, said(choose(4)), said(choose(2)));
        /* HarfBuzz 14.6 gives other glyphs than the lookup's. `contracts` checks ours. */
        DO(hb_ot_layout_lookup_collect_glyph_alternates, face, lookup, counts, alternates);
        hb_map_destroy(counts), hb_map_destroy(alternates);

        for (unsigned index = 0; index < COUNT(others); index++)
            if (others[index] && choose(3))
                hb_set_union(input, others[index]);
        hb_set_del(input, glyphs[1]);
        if (!replaces_own_output(face, lookup))
            DO(hb_ot_layout_lookup_substitute_closure, face, lookup, input), say_members(input);
    }
    for (unsigned index = 0; index < COUNT(others); index++)
        hb_set_destroy(others[index]);
}

static void ask_plan(Round *round, hb_set_t *set) {
    hb_feature_t features[] = {{TAG("smcp"), 1, 0, -1}, {TAG("liga"), 0, 0, -1}, {TAG("dlig"), 1, 2, 4}};
    unsigned count = said(choose(4));
    hb_buffer_t *buffer = hb_buffer_create();
    hb_segment_properties_t properties;
    ASK(hb_buffer_get_random_state, buffer);
    DO(hb_buffer_set_random_state, buffer, choose(3)), DO(hb_buffer_changed, buffer);
    said(hb_buffer_get_random_state(buffer)), hb_buffer_clear_contents(buffer), said(hb_buffer_get_random_state(buffer));
    hb_buffer_add_utf8(buffer, round->sample->text, -1, 0, -1);
    hb_buffer_set_length(buffer, choose(hb_buffer_get_length(buffer) + 1));
    hb_buffer_set_language(buffer, choose_language());
    hb_buffer_guess_segment_properties(buffer);
    hb_buffer_get_segment_properties(buffer, &properties);
    DO(hb_ot_shape_glyphs_closure, round->font, buffer, features, count, set), say_members(set);

    hb_shape_plan_t *plan = hb_shape_plan_create(round->face, &properties, features, count, NULL);
    hb_set_t *lookups = hb_set_create();
    DO(hb_ot_shape_plan_collect_lookups, plan, choose_table(), lookups), say_members(lookups);
    DO(hb_ot_layout_lookups_substitute_closure, round->face, choose(3) ? lookups : NULL, set), say_members(set);
    hb_tag_t tags[64];
    count = COUNT(tags);
    DO(hb_ot_shape_plan_get_feature_tags, plan, 0, &count, tags);
    /* HarfBuzz adds those that it can stand in for, though the font lacks them. */
    for (unsigned index = 0; index < count; index++) {
        char tag[5] = {HB_UNTAG(tags[index])};
        if (!strstr("kern trak isol init medi fina rlig", tag))
            say_text(tag);
    }
    ASK(hb_ot_shape_get_buffer_format_serial);
    hb_set_destroy(lookups), hb_shape_plan_destroy(plan), hb_buffer_destroy(buffer);
}

void ask_lookups(Round *round) {
    hb_set_t *set = hb_set_create();
    switch (choose(12)) {
    case 0: ask_plan(round, set); break;
    case 1:
        ASK(hb_ot_layout_has_glyph_classes, round->face);
        DO(hb_ot_layout_get_glyphs_in_class, round->face, said(choose(5)), set), say_members(set);
        break;
    case 2: case 3: case 4: ask_features(round->face, set); break;
    default: ask_lookup(round, set);
    }
    hb_set_destroy(set);
}
