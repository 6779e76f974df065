/* Filling, editing and shaping buffers. */

#include "exercise.h"

void say_buffer(hb_buffer_t *buffer) {
    unsigned count;
    hb_glyph_info_t *infos = DO(hb_buffer_get_glyph_infos, buffer, &count);
    hb_glyph_position_t *positions = ASK(hb_buffer_has_positions, buffer) ? DO(hb_buffer_get_glyph_positions, buffer, NULL) : NULL;
    bool has_glyphs = ASK(hb_buffer_get_content_type, buffer) == HB_BUFFER_CONTENT_TYPE_GLYPHS;
    for (unsigned index = 0; index < count; index++) {
        say(" %u=%u", infos[index].codepoint, infos[index].cluster);
        if (has_glyphs)
            say("#%u", hb_glyph_info_get_glyph_flags(&infos[index]));
        if (positions && has_glyphs)
            say("@%d,%d+%d,%d", positions[index].x_offset, positions[index].y_offset, positions[index].x_advance, positions[index].y_advance);
    }
    if (count && has_glyphs)
        say("\nhb_glyph_info_get_glyph_flags %u", (hb_glyph_info_get_glyph_flags)(infos));
}

static void add_utf8(Round *round) {
    char text[100];
    const char *own = round->sample->text + (choose(2) ? choose(strlen(round->sample->text)) : 0);
    bool is_sound = choose(4);
    while (is_sound && (*own & 0xC0) == 0x80)
        own++;
    unsigned length = snprintf(text, 1 + choose(sizeof text), "%s", own) ? strlen(text) : 0;
    unsigned start = choose(2) ? 0 : choose(length + 1), end = choose(2) ? length : start + choose(length - start + 1);
    while (is_sound && (text[start] & 0xC0) == 0x80 && start < end)
        start++;
    while (is_sound && (own[end] & 0xC0) == 0x80 && start < end)
        end--;
    DO(hb_buffer_add_utf8, round->buffer, text, choose(2) ? -1 : (int) length, start, end == length && choose(2) ? -1 : (int) (end - start));
}

static void add_text(Round *round) {
    hb_buffer_t *buffer = round->buffer;
    uint32_t codes[17] = {0};
    uint16_t units[17] = {0};
    uint8_t bytes[17] = {0};
    unsigned count = choose(COUNT(codes)), start = choose(3) ? 0 : choose(count + 1), cluster = choose(50);
    int length = choose(2) ? -1 : (int) count, item = choose(2) ? -1 : (int) choose(count - start + 1);
    unsigned way = choose(10);
    for (unsigned index = 0; index < count && way < 5; index++) {
        codes[index] = way < 2 && choose(12) == 0 ? 0xD800 + choose(0x800) : choose_character(round);
        units[index] = codes[index] > 0xFFFF ? 0xD83D : codes[index];
        bytes[index] = codes[index] < 0x100 ? codes[index] : 'x';
    }
    switch (way) {
    case 0: DO(hb_buffer_add_utf16, buffer, units, length, start, item); break;
    case 1: DO(hb_buffer_add_utf32, buffer, codes, length, start, item); break;
    case 2: DO(hb_buffer_add_latin1, buffer, bytes, length, start, item); break;
    case 3: DO(hb_buffer_add_codepoints, buffer, codes, length, start, item); break;
    case 4:
        DO(hb_buffer_set_content_type, buffer, HB_BUFFER_CONTENT_TYPE_UNICODE);
        for (unsigned index = 0; index < count; index++)
            DO(hb_buffer_add, buffer, codes[index], cluster += choose(3));
        break;
    default: add_utf8(round);
    }
}

static void set_properties(Round *round) {
    hb_buffer_t *buffer = round->buffer;
    hb_segment_properties_t segment;
    /* Concat flags need only be sound, and not HarfBuzz's. */
    unsigned flags = choose(0x100) & ~(HB_BUFFER_FLAG_VERIFY | HB_BUFFER_FLAG_PRODUCE_UNSAFE_TO_CONCAT);
    switch (choose(12)) {
    case 0: case 1: DO(hb_buffer_set_direction, buffer, choose_direction()); break;
    case 2: DO(hb_buffer_set_script, buffer, choose_script()); break;
    case 3: DO(hb_buffer_set_language, buffer, choose_language()); break;
    case 4: DO(hb_buffer_set_flags, buffer, said(flags)); break;
    case 5: DO(hb_buffer_set_cluster_level, buffer, said(choose(4))); break;
    case 6: DO(hb_buffer_set_replacement_codepoint, buffer, choose_character(round)); break;
    case 7: DO(hb_buffer_set_invisible_glyph, buffer, said(choose(4))); break;
    case 8: DO(hb_buffer_set_not_found_glyph, buffer, said(choose(4))); break;
    case 9: DO(hb_buffer_set_not_found_variation_selector_glyph, buffer, said(choose(4) - 1)); break;
    case 10: DO(hb_buffer_set_unicode_funcs, buffer, choose(5) ? round->unicode : NULL); break;
    default:
        DO(hb_buffer_get_segment_properties, buffer, &segment);
        segment.direction = HB_DIRECTION_LTR;
        DO(hb_buffer_set_segment_properties, buffer, &segment);
    }
}

static void say_properties(Round *round, hb_buffer_t *buffer) {
    ASK(hb_buffer_get_length, buffer);
    ASK(hb_buffer_get_direction, buffer);
    ASK(hb_buffer_get_script, buffer);
    ASK_TEXT(hb_language_to_string, DO(hb_buffer_get_language, buffer));
    ASK(hb_buffer_get_flags, buffer);
    ASK(hb_buffer_get_cluster_level, buffer);
    ASK(hb_buffer_get_replacement_codepoint, buffer);
    ASK(hb_buffer_get_invisible_glyph, buffer);
    ASK(hb_buffer_get_not_found_glyph, buffer);
    ASK(hb_buffer_get_not_found_variation_selector_glyph, buffer);
    ASK(hb_buffer_allocation_successful, buffer);
    said(DO(hb_buffer_get_unicode_funcs, buffer) == round->unicode);
}

/* Messages are for people, and differ. */
static hb_bool_t listen(hb_buffer_t *buffer, hb_font_t *font, const char *message, void *data) {
    return strlen(message) + hb_buffer_get_length(buffer) > 0;
}

/* Moves a part of the contents to another buffer, and compares the two. */
static void split(Round *round) {
    hb_buffer_t *whole = round->buffer, *part = DO(hb_buffer_create_similar, whole);
    unsigned length = hb_buffer_get_length(whole), count;
    /* A buffer that went on doubling would fill the memory. */
    for (unsigned times = 1 + choose(length < 1000 ? 2 : 1); times--;) {
        unsigned start = choose(2) ? 0 : choose(length + 1);
        DO(hb_buffer_append, part, whole, said(start), said(choose(2) ? -1u : start + choose(length + 1)));
    }
    hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(part, &count);
    if (count && choose(2))
        infos[choose(count)].codepoint = 'a';
    if (count && choose(2) && hb_buffer_has_positions(part))
        hb_buffer_get_glyph_positions(part, NULL)[choose(count)].x_offset += 2;
    if (hb_buffer_get_content_type(part) != HB_BUFFER_CONTENT_TYPE_GLYPHS || hb_buffer_has_positions(part))
        ASK(hb_buffer_diff, part, whole, said(choose(4) - 1), said(choose(4)));
    DO(hb_buffer_destroy, whole);
    round->buffer = part;
}

void use_buffer(Round *round) {
    hb_buffer_t *buffer = round->buffer;
    unsigned length = hb_buffer_get_length(buffer);
    bool has_glyphs = hb_buffer_get_content_type(buffer) == HB_BUFFER_CONTENT_TYPE_GLYPHS;
    switch (choose(14)) {
    case 0: DO(hb_buffer_reset, buffer); break;
    case 1: DO(hb_buffer_reverse, buffer); break;
    case 2: DO(hb_buffer_reverse_range, buffer, said(choose(length / 2 + 1)), said(length - choose(length / 2 + 1))); break;
    case 3: DO(hb_buffer_reverse_clusters, buffer); break;
    case 4: ASK(hb_buffer_pre_allocate, buffer, choose(300)); break;
    case 5: ASK(hb_buffer_set_length, buffer, said(choose(length + (length ? 3 : 1)))); break;
    case 6: if (has_glyphs && hb_buffer_has_positions(buffer)) DO(hb_buffer_normalize_glyphs, buffer); break;
    case 7: split(round); break;
    case 8: if (!has_glyphs) add_text(round); break;
    case 9: HANDLE(buffer, buffer); break;
    case 10: DO(hb_buffer_set_message_func, buffer, choose(3) ? NULL : listen, NULL, NULL); break;
    case 11:
        buffer = hb_buffer_get_empty();
        hb_buffer_add_utf8(buffer, "a", -1, 0, -1), hb_buffer_set_direction(buffer, HB_DIRECTION_LTR);
        ASK(hb_buffer_set_length, buffer, choose(2));
        ASK(hb_buffer_pre_allocate, buffer, choose(2));
        say_properties(round, buffer);
        break;
    default: set_properties(round);
    }
    say_properties(round, round->buffer);
    say_buffer(round->buffer);
}

static void shape_by_plan(Round *round, hb_feature_t *features, unsigned count, const char *const *shapers) {
    hb_segment_properties_t segment;
    unsigned axes;
    const int *coordinates = hb_font_get_var_coords_normalized(round->font, &axes);
    hb_buffer_get_segment_properties(round->buffer, &segment);
    hb_shape_plan_t *plan;
    if (choose(2))
        plan = axes ? DO(hb_shape_plan_create2, round->face, &segment, features, count, coordinates, axes, shapers)
                    : DO(hb_shape_plan_create, round->face, &segment, features, count, shapers);
    else
        plan = axes ? DO(hb_shape_plan_create_cached2, round->face, &segment, features, count, coordinates, axes, shapers)
                    : DO(hb_shape_plan_create_cached, round->face, &segment, features, count, shapers);
    ASK_TEXT(hb_shape_plan_get_shaper, plan);
    ASK(hb_shape_plan_execute, plan, round->font, round->buffer, features, count);
    DO(hb_shape_plan_destroy, plan);
    plan = hb_shape_plan_create(round->face, &segment, NULL, 0, NULL);
    HANDLE(shape_plan, plan);
    hb_shape_plan_destroy(plan);
}

/* Flags are promised only for clusters that ascend. */
static bool can_be_shaped(hb_buffer_t *buffer) {
    unsigned count;
    const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &count);
    while (count > 1 && infos[count - 2].cluster <= infos[count - 1].cluster)
        count--;
    return count <= 1 && hb_buffer_get_content_type(buffer) == HB_BUFFER_CONTENT_TYPE_UNICODE;
}

void shape_text(Round *round) {
    static const char *const settings[] = {"-kern", "-liga", "smcp", "dlig", "-calt[4:30]", "kern[9:]=0", "aalt=2", "frac", "-mark", "ss01[:9]"};
    static const char *const lists[][3] = {{"ot"}, {"ot"}, {"none", "ot"}, {"fallback"}, {"none"}};
    hb_buffer_t *buffer = round->buffer;
    hb_feature_t features[3];
    unsigned count = choose(2) ? 0 : choose(COUNT(features) + 1);
    for (unsigned index = 0; index < count; index++) {
        const char *setting = PICK(settings);
        say_text(setting), hb_feature_from_string(setting, -1, &features[index]);
    }
    if (!can_be_shaped(buffer) || choose(2)) {
        DO(hb_buffer_clear_contents, buffer);
        add_text(round);
    }
    for (unsigned times = choose(3); times--;)
        set_properties(round);
    DO(hb_buffer_guess_segment_properties, buffer);
    said(hb_buffer_get_direction(buffer)), said(hb_buffer_get_script(buffer));
    if (choose(2))
        say_buffer(buffer);
    switch (choose(6)) {
    case 0: ASK(hb_shape_full, round->font, buffer, features, count, choose(3) ? lists[said(choose(COUNT(lists)))] : NULL); break;
    case 1: shape_by_plan(round, features, count, choose(2) ? lists[said(choose(COUNT(lists)))] : NULL); break;
    default: DO(hb_shape, round->font, buffer, features, count);
    }
    say_buffer(buffer);
    const char **shapers = DO(hb_shape_list_shapers);
    while (*shapers && strcmp(*shapers, "ot") != 0)
        shapers++;
    say_text(*shapers);
}

void use_written_forms(Round *round) {
    hb_buffer_t *buffer = round->buffer;
    hb_buffer_content_type_t type = hb_buffer_get_content_type(buffer);
    hb_buffer_serialize_format_t format = choose(2) ? HB_BUFFER_SERIALIZE_FORMAT_TEXT : HB_BUFFER_SERIALIZE_FORMAT_JSON;
    hb_font_t *font = choose(6) ? round->font : NULL;
    char text[8000] = "?";
    unsigned flags = said(choose(0x40)), size = said(choose(4) ? sizeof text : 3 + choose(200)), used = 7;
    unsigned start = said(choose(4) ? 0 : choose(5)), end = said(choose(4) ? -1u : choose(9)), count;
    if (type == HB_BUFFER_CONTENT_TYPE_INVALID || choose(2))
        count = ASK(hb_buffer_serialize, buffer, start, end, text, size, &used, font, format, flags);
    else if (type == HB_BUFFER_CONTENT_TYPE_GLYPHS)
        count = ASK(hb_buffer_serialize_glyphs, buffer, start, end, text, size, &used, font, format, flags);
    else
        count = ASK(hb_buffer_serialize_unicode, buffer, start, end, text, size, &used, format, flags);
    said(used), say_text(text);
    /* HarfBuzz drops the last item of a list that is not closed, and cannot read back a backslash. */
    if (!count || start || !strchr("]>", text[used - 1]) || count < hb_buffer_get_length(buffer) || strchr(text, '\\'))
        return;

    hb_buffer_t *copy = hb_buffer_create();
    const char *stop;
    if (type == HB_BUFFER_CONTENT_TYPE_GLYPHS ? ASK(hb_buffer_deserialize_glyphs, copy, text, -1, &stop, font, format)
                                              : ASK(hb_buffer_deserialize_unicode, copy, text, used, &stop, format)) {
        said(stop - text);
        hb_buffer_serialize(copy, 0, -1, text, sizeof text, NULL, NULL, format, HB_BUFFER_SERIALIZE_FLAG_GLYPH_FLAGS);
        say_text(text);
    }
    hb_buffer_destroy(copy);
}
