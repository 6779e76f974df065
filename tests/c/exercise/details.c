/* A font's names, style, mathematics and Apple features. */

#include <hb-aat.h>

#include "exercise.h"

static void ask_names(hb_face_t *face) {
    unsigned count, size;
    hb_blob_t *table = hb_face_reference_table(face, TAG("name"));
    /* HarfBuzz reads neither the language tags of version 1, nor more of Mac OS Roman than ASCII. */
    bool has_tags = hb_blob_get_length(table) && hb_blob_get_data(table, NULL)[1] == 1;
    hb_blob_destroy(table);
    if (has_tags)
        return;
    const hb_ot_name_entry_t *entries = DO(hb_ot_name_list_names, face, &count);
    for (unsigned index = 0; index < count; index++)
        said(entries[index].name_id), say_text(hb_language_to_string(entries[index].language));
    hb_ot_name_entry_t entry = count && choose(3) ? entries[choose(count)] : (hb_ot_name_entry_t) {choose(8)};
    if (choose(3) == 0)
        entry.language = choose_language();
    uint32_t units[20] = {0};
    size = said(choose(COUNT(units)));
    switch (said(entry.name_id), choose(4)) {
    case 0: ASK(hb_ot_name_get_utf8, face, entry.name_id, entry.language, &size, (char *) units); break;
    case 1: ASK(hb_ot_name_get_utf16, face, entry.name_id, entry.language, &size, (uint16_t *) units); break;
    case 2: ASK(hb_ot_name_get_utf32, face, entry.name_id, entry.language, &size, units); break;
    default: ASK(hb_ot_name_get_utf8, face, entry.name_id, entry.language, NULL, NULL);
    }
    said(size), say_words(units, sizeof units);
}

static void ask_metadata(hb_face_t *face) {
    LIST(hb_ot_meta_tag_t, hb_ot_meta_get_entry_tags, face);
    say_bytes(DO(hb_ot_meta_reference_entry, face, choose(2) ? HB_OT_META_TAG_DESIGN_LANGUAGES : HB_OT_META_TAG_SUPPORTED_LANGUAGES));
}

static void ask_style(Round *round) {
    static const char *const styles[] = {"ital", "opsz", "slnt", "Slnt", "wdth", "wght", "none"};
    static const char *const bits[] = {"fstp", "fssl", "mcst", "fxpt", "urn1", "urn2", "urn3", "urn4", "cpr1", "cpr2", "none"};
    static const char *const numbers[] = {"xmin", "ymin", "xmax", "ymax", "none"};
    SAY_FLOATS(DO(hb_style_get_value, round->font, PICK_TAG(styles)));
    ASK(hb_ot_fetch_bits, round->face, PICK_TAG(bits));
    ASK(hb_ot_fetch_number, round->face, PICK_TAG(numbers));
}

static void ask_math(Round *round) {
    static const hb_codepoint_t stretchy[] = {'(', '{', 0x221A, 0x222B, 0x2211, 0x2192, 'a', 'b', 'f'};
    hb_font_t *font = round->font;
    hb_codepoint_t glyph = choose(2) ? choose(12) : choose_glyph(round);
    hb_direction_t direction = choose_direction();
    hb_ot_math_kern_t corner = said(choose(5));
    hb_position_t correction = 7;
    if (choose(2))
        hb_font_get_nominal_glyph(font, PICK(stretchy), &glyph);
    ASK(hb_ot_math_has_data, round->face), said(glyph);
    ASK(hb_ot_math_get_constant, font, said(choose(57)));
    ASK(hb_ot_math_get_glyph_italics_correction, font, glyph);
    ASK(hb_ot_math_get_glyph_top_accent_attachment, font, glyph);
    ASK(hb_ot_math_is_glyph_extended_shape, round->face, glyph);
    ASK(hb_ot_math_get_glyph_kerning, font, glyph, corner, said((int) choose(900) - 100));
    LIST(hb_ot_math_kern_entry_t, hb_ot_math_get_glyph_kernings, font, glyph, corner);
    LIST(hb_ot_math_glyph_variant_t, hb_ot_math_get_glyph_variants, font, glyph, direction);
    ASK(hb_ot_math_get_min_connector_overlap, font, direction);
    hb_ot_math_glyph_part_t parts[6];
    unsigned start = choose(2), count = choose(COUNT(parts));
    ASK(hb_ot_math_get_glyph_assembly, font, glyph, direction, start, &count, parts, &correction);
    said(correction), say_words(parts, count * sizeof *parts);
}

static void ask_apple_features(hb_face_t *face) {
    hb_aat_layout_feature_type_t type = choose(40);
    hb_aat_layout_feature_selector_info_t infos[6];
    unsigned count = choose(3) != 0, usual = 7;
    ASK(hb_aat_layout_has_substitution, face);
    ASK(hb_aat_layout_has_positioning, face);
    ASK(hb_aat_layout_has_tracking, face);
    LIST(hb_aat_layout_feature_type_t, hb_aat_layout_get_feature_types, face);
    hb_aat_layout_get_feature_types(face, choose(6), &count, &type);
    ASK(hb_aat_layout_feature_type_get_name_id, face, said(type));
    count = choose(COUNT(infos));
    ASK(hb_aat_layout_feature_type_get_selector_infos, face, type, choose(2), &count, infos, &usual);
    said(usual), say_words(infos, count * sizeof *infos);
}

void ask_details(Round *round) {
    switch (choose(6)) {
    case 0: ask_names(round->face), ask_metadata(round->face); break;
    case 1: ask_style(round); break;
    case 2: ask_apple_features(round->face); break;
    case 3: ask_coverage(round); break;
    default: ask_math(round);
    }
}
