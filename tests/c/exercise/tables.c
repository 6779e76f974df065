/* Questions about a font's OpenType tables. */

#include "exercise.h"

static const char *const scripts[] = {"latn", "arab", "dev2", "deva", "hani", "kana", "DFLT", "cyrl", "tibt", "none"};

static void ask_features(hb_face_t *face) {
    static const char *const tables[] = {"GSUB", "GSUB", "GPOS", "GPOS", "none"};
    static const char *const languages[] = {"TRK ", "ROM ", "URD ", "JAN ", "dflt", "none"};
    static const char *const features[] = {"kern", "liga", "smcp", "mark", "vert", "none"};
    hb_tag_t table = PICK_TAG(tables), wanted[2] = {PICK_TAG(scripts), PICK_TAG(scripts)}, tag;
    unsigned script, language, feature;
    ASK(hb_ot_layout_has_substitution, face);
    ASK(hb_ot_layout_has_positioning, face);
    LIST(hb_tag_t, hb_ot_layout_table_get_script_tags, face, table);
    LIST(hb_tag_t, hb_ot_layout_table_get_feature_tags, face, table);
    ASK(hb_ot_layout_table_find_script, face, table, wanted[1], &script), said(script);
    ASK(hb_ot_layout_table_select_script, face, table, choose(3), wanted, &script, &tag), said(script), said(tag);
    script = said(choose(2) ? script : choose(5));
    wanted[0] = PICK_TAG(languages), wanted[1] = PICK_TAG(languages);
    LIST(hb_tag_t, hb_ot_layout_script_get_language_tags, face, table, script);
    ASK(hb_ot_layout_script_select_language, face, table, script, choose(3), wanted, &language), said(language);
    ASK(hb_ot_layout_script_select_language2, face, table, script, 2, wanted, &language, &tag), said(language), said(tag);
    language = said(choose(2) ? language : choose(3));
    ASK(hb_ot_layout_language_get_required_feature_index, face, table, script, language, &feature), said(feature);
    ASK(hb_ot_layout_language_get_required_feature, face, table, script, language, &feature, &tag), said(feature), said(tag);
    LIST(unsigned, hb_ot_layout_language_get_feature_indexes, face, table, script, language);
    LIST(hb_tag_t, hb_ot_layout_language_get_feature_tags, face, table, script, language);
    ASK(hb_ot_layout_language_find_feature, face, table, script, language, PICK_TAG(features), &feature), said(feature);
    LIST(unsigned, hb_ot_layout_feature_get_lookups, face, table, feature);
}

static void ask_metrics(hb_font_t *font) {
    static const char *const baselines[] = {"romn", "hang", "icfb", "icft", "Icfc", "ideo", "idtp", "Idce", "math"};
    static const char *const metrics[] = {
        "hasc", "hdsc", "hlgp", "hcla", "hcld", "vasc", "vdsc", "vlgp", "hcrs", "hcrn", "hcof", "vcrs", "vcrn", "vcof", "xhgt",
        "cpht", "sbxs", "sbys", "sbxo", "sbyo", "spxs", "spys", "spxo", "spyo", "strs", "stro", "unds", "undo", "none",
    };
    hb_tag_t baseline = PICK_TAG(baselines), tag = PICK_TAG(scripts);
    hb_direction_t direction = choose_direction();
    hb_script_t script = choose_script();
    hb_position_t position = 7;
    ASK(hb_ot_layout_get_horizontal_baseline_tag_for_script, script);
    ASK(hb_ot_layout_get_baseline, font, baseline, direction, tag, TAG("dflt"), &position), said(position);
    ASK(hb_ot_layout_get_baseline2, font, baseline, direction, script, choose_language(), &position), said(position);
    DO(hb_ot_layout_get_baseline_with_fallback, font, baseline, direction, tag, TAG("dflt"), &position), said(position);
    DO(hb_ot_layout_get_baseline_with_fallback2, font, baseline, direction, script, choose_language(), &position), said(position);
    for (unsigned times = 4; times--;)
        ASK(hb_ot_metrics_get_position, font, PICK_TAG(metrics), &position), said(position);
    hb_font_extents_t line;
    ASK(hb_ot_layout_get_font_extents, font, direction, tag, choose(2) ? TAG("dflt") : TAG("TRK "), &line), say_words(&line, 12);
    ASK(hb_ot_layout_get_font_extents2, font, direction, script, choose_language(), &line), say_words(&line, 12);
    tag = PICK_TAG(metrics);
    /* HarfBuzz gives the ascender for a vertical descender that the font lacks. */
    if (tag != HB_OT_METRICS_TAG_VERTICAL_DESCENDER)
        DO(hb_ot_metrics_get_position_with_fallback, font, tag, &position), said(position);
    SAY_FLOATS(DO(hb_ot_metrics_get_variation, font, tag));
    ASK(hb_ot_metrics_get_x_variation, font, tag);
    ASK(hb_ot_metrics_get_y_variation, font, tag);
    hb_tag_t tags[2];
    DO(hb_ot_tags_from_script, script, tags, tags + 1), say_words(tags, sizeof tags);
    ASK(hb_ot_tag_from_language, choose_language());
}

void ask_layout(Round *round) {
    hb_codepoint_t glyph = choose_glyph(round);
    hb_direction_t direction = choose_direction();
    ask_features(round->face);
    ask_metrics(round->font);
    ASK(hb_ot_layout_get_glyph_class, round->face, glyph);
    LIST(unsigned, hb_ot_layout_get_attach_points, round->face, glyph);
    LIST(hb_position_t, hb_ot_layout_get_ligature_carets, round->font, direction, glyph);
}

static void say_picture(hb_blob_t *blob) {
    unsigned length;
    const char *bytes = hb_blob_get_data(blob, &length);
    if (said(length) >= 8)
        say_words(bytes + length - 8, 8);
    hb_blob_destroy(blob);
}

static void ask_colors(Round *round) {
    hb_face_t *face = round->face;
    hb_codepoint_t glyph = choose_glyph(round);
    unsigned palette = said(choose(4));
    ASK(hb_ot_color_has_palettes, face);
    ASK(hb_ot_color_palette_get_count, face);
    ASK(hb_ot_color_palette_get_name_id, face, palette);
    ASK(hb_ot_color_palette_color_get_name_id, face, choose(4));
    ASK(hb_ot_color_palette_get_flags, face, palette);
    LIST(hb_color_t, hb_ot_color_palette_get_colors, face, palette);
    ASK(hb_ot_color_has_layers, face);
    LIST(hb_ot_color_layer_t, hb_ot_color_glyph_get_layers, face, glyph);
    ASK(hb_ot_color_glyph_has_paint, face, glyph);
    ASK(hb_ot_color_has_paint, face);
    ASK(hb_ot_color_has_svg, face);
    unsigned numbers[3] = {7, 7, 7};
    ASK(hb_ot_color_get_svg_document_count, face);
    ASK(hb_ot_color_glyph_get_svg_document_index, face, glyph, numbers);
    ASK(hb_ot_color_get_svg_document_glyph_range, face, choose(3), numbers + 1, numbers + 2), say_words(numbers, sizeof numbers);
    say_picture(DO(hb_ot_color_glyph_reference_svg, face, glyph));
    ASK(hb_ot_color_has_png, face);
    say_picture(DO(hb_ot_color_glyph_reference_png, round->font, glyph));
}

void ask_design(Round *round) {
    hb_face_t *face = round->face;
    hb_variation_t variation = {TAG("wght"), said(choose(1000))};
    hb_ot_var_axis_info_t axis;
    float values[4] = {variation.value, -3};
    int coordinates[32];
    unsigned instance = said(choose(12)), count = choose(COUNT(values)), axes = ASK(hb_ot_var_get_axis_count, face);
    ask_colors(round);
    ASK(hb_ot_var_has_data, face);
    LIST(hb_ot_var_axis_info_t, hb_ot_var_get_axis_infos, face);
    if (ASK(hb_ot_var_find_axis_info, face, TAG("wght"), &axis))
        say_words(&axis, sizeof axis);
    hb_ot_var_axis_t older;
    unsigned place = 7;
    LIST(hb_ot_var_axis_t, hb_ot_var_get_axes, face);
    if (ASK(hb_ot_var_find_axis, face, TAG("wght"), &place, &older))
        say_words(&older, sizeof older);
    said(place);
    if (axes <= COUNT(values)) {
        DO(hb_ot_var_normalize_variations, face, &variation, 1, coordinates, axes), say_words(coordinates, 4 * axes);
        DO(hb_ot_var_normalize_coords, face, axes, values, coordinates), say_words(coordinates, 4 * axes);
    }
    ASK(hb_ot_var_get_named_instance_count, face);
    ASK(hb_ot_var_named_instance_get_subfamily_name_id, face, instance);
    ASK(hb_ot_var_named_instance_get_postscript_name_id, face, instance);
    ASK(hb_ot_var_named_instance_get_design_coords, face, instance, &count, values), say_words(values, 4 * count);
}
