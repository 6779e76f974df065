/* A font's settings, glyphs and metrics. */

#include "exercise.h"

/* Once it has only normalized coordinates, HarfBuzz takes the unknown values for numbers. */
void know_axis_values(hb_font_t *font) {
    unsigned count;
    const float *values = hb_font_get_var_coords_design(font, &count);
    if (count && values[0] != values[0])
        hb_font_set_variations(font, NULL, 0);
}

static void vary(hb_font_t *font) {
    static const char *const axes[] = {"wght", "slnt", "opsz", "none"};
    static const float values[] = {-5, 0, 20, 250.5f, 550, 900, 2000};
    const char *axis = PICK(axes);
    hb_variation_t variations[2] = {{TAG(axis), PICK(values)}, {TAG("wght"), PICK(values)}};
    float design[2] = {PICK(values), PICK(values)};
    int coordinates[2] = {choose(2 * 16384) - 16384, choose(16384)};
    say_words(variations, sizeof variations), say_words(design, sizeof design), say_words(coordinates, sizeof coordinates);
    /* Some of the calls leave the other axes at a named instance. */
    if (choose(2))
        DO(hb_font_set_var_named_instance, font, 1);
    switch (choose(5)) {
    case 0: DO(hb_font_set_variations, font, variations, said(choose(3))); break;
    case 1: know_axis_values(font), DO(hb_font_set_variation, font, variations[0].tag, variations[0].value); break;
    case 2: DO(hb_font_set_var_coords_design, font, design, said(choose(3))); break;
    case 3: DO(hb_font_set_var_coords_normalized, font, coordinates, said(choose(3))); break;
    default: DO(hb_font_set_var_named_instance, font, said(choose(5) ? choose(4) : HB_FONT_NO_VAR_NAMED_INSTANCE));
    }
}

static void say_settings(hb_font_t *font) {
    int scale[2];
    unsigned ppem[2], count;
    float bold[2];
    hb_bool_t in_place;
    DO(hb_font_get_scale, font, &scale[0], &scale[1]), say_words(scale, sizeof scale);
    DO(hb_font_get_ppem, font, &ppem[0], &ppem[1]), say_words(ppem, sizeof ppem);
    DO(hb_font_get_synthetic_bold, font, &bold[0], &bold[1], &in_place), say(" %g %g %d", bold[0], bold[1], in_place);
    say(" %g", DO(hb_font_get_ptem, font));
    say(" %g", DO(hb_font_get_synthetic_slant, font));
    ASK(hb_font_is_synthetic, font);
    ASK(hb_font_is_immutable, font), said(font == hb_font_get_empty() || hb_font_is_immutable(hb_font_get_parent(font)));
    ASK(hb_font_get_var_named_instance, font);
    const int *coordinates = DO(hb_font_get_var_coords_normalized, font, &count);
    say_words(coordinates, 4 * said(count));
    const float *values = DO(hb_font_get_var_coords_design, font, &count);
    for (unsigned index = 0; index < count; index++)
        say(" %.1f", values[index]);
}

void change_font(Round *round) {
    static const int scales[] = {17 * 64, 1000, 2048, 12 * 1024, 333, -1500, 1 << 16, 16 << 16, 48 << 16};
    hb_font_t *font = choose(25) ? round->font : hb_font_get_empty();
    int scale = said(PICK(scales));
    /* A sub-font must notice when its parent changes, and above all when they come to agree. */
    hb_font_t *parent = hb_font_get_parent(font);
    if (!hb_font_is_immutable(font) && parent != hb_font_get_empty() && choose(3) == 0) {
        if (choose(2))
            hb_font_get_scale(font, &scale, NULL);
        DO(hb_font_set_scale, parent, scale, scale), tell_freetype(parent);
        return;
    }
    unsigned serial = DO(hb_font_get_serial, font);
    switch (choose(11)) {
    case 0: case 1: DO(hb_font_set_scale, font, scale, choose(4) ? scale : said(PICK(scales))); break;
    case 2: DO(hb_font_set_ppem, font, said(choose(3) ? 9 + choose(12) : 0), said(9 + choose(12))); break;
    case 3: DO(hb_font_set_ptem, font, said(choose(3) * 9)); break;
    case 4: case 5: vary(font); break;
    case 6: DO(hb_font_changed, font); break;
    case 7: if (choose(6) == 0) DO(hb_font_make_immutable, font); break;
    case 8: HANDLE(font, font); hb_font_changed(font); break;
    case 9: DO(hb_font_set_synthetic_bold, font, said(choose(3)) * 0.02f, said(choose(2)) * 0.03f, said(choose(2))); break;
    default: DO(hb_font_set_synthetic_slant, font, said(choose(2)) * 0.2f);
    }
    said(DO(hb_font_get_serial, font) > serial);
    tell_freetype(font);
    said(DO(hb_font_get_face, font) == round->face);
    say_settings(font);
}

/* Writes the point that a call has given. */
#define POINT(call) (x = 3, y = 5, call, said(x), said(y))

static void ask_batches(Round *round, hb_font_t *font) {
    struct { hb_codepoint_t code; hb_position_t x, y; } items[4] = {{0}};
    hb_codepoint_t glyphs[4];
    unsigned count = 1 + choose(4), stride = sizeof *items;
    for (unsigned index = 0; index < count; index++)
        items[index].code = choose_character(round);
    say_words(glyphs, 4 * ASK(hb_font_get_nominal_glyphs, font, count, &items->code, stride, glyphs, 4));
    for (unsigned index = 0; index < count; index++)
        items[index].code = choose_glyph(round);
    DO(hb_font_get_glyph_h_advances, font, count, &items->code, stride, &items->x, stride);
    DO(hb_font_get_glyph_v_advances, font, count, &items->code, stride, &items->y, stride);
    say_words(items, sizeof items);
    DO(hb_font_get_glyph_advances_for_direction, font, choose_direction(), count, &items->code, stride, &items->x, stride);
    say_words(items, sizeof items);
    if (ASK(hb_font_get_glyph_h_origins, font, count, &items->code, stride, &items->x, stride, &items->y, stride))
        say_words(items, sizeof items);
    if (ASK(hb_font_get_glyph_v_origins, font, count, &items->code, stride, &items->x, stride, &items->y, stride))
        say_words(items, sizeof items);
}

static void ask_names(hb_font_t *font, hb_codepoint_t glyph) {
    static const char *const names[] = {"A", "space", ".notdef", "12", "gid7", "uni0041", "uniFFFF", "gid", "no such"};
    char name[64] = "?";
    unsigned size = said(choose(4) ? sizeof name : 1 + choose(4));
    ASK(hb_font_get_glyph_name, font, glyph, name, size), say_text(name);
    ASK(hb_font_get_glyph_name, font, glyph, NULL, 0);
    DO(hb_font_glyph_to_string, font, glyph, name, size), say_text(name);
    const char *wanted = choose(2) && size == sizeof name && *name ? name : PICK(names);
    say_text(wanted);
    if (ASK(hb_font_get_glyph_from_name, font, wanted, -1, &glyph))
        said(glyph);
    if (ASK(hb_font_glyph_from_string, font, wanted, strlen(wanted), &glyph))
        said(glyph);
}

void ask_font(Round *round) {
    hb_font_t *font = choose(25) ? round->font : hb_font_get_empty();
    say("\nasking %d", font == round->font);
    hb_codepoint_t glyph = choose_glyph(round), code = choose_character(round), found;
    hb_direction_t direction = choose_direction();
    hb_font_extents_t line;
    hb_glyph_extents_t ink;
    hb_position_t x, y;
    switch (choose(7)) {
    case 0:
        ASK(hb_font_get_nominal_glyph, font, code, &found), said(found);
        ASK(hb_font_get_variation_glyph, font, code, choose(2) ? 0xFE0F : 0xE0100, &found), said(found);
        ASK(hb_font_get_glyph, font, code, choose(2) ? 0xFE00 : 0, &found), said(found);
        break;
    case 1:
        ASK(hb_font_get_h_extents, font, &line), say_words(&line, 12);
        ASK(hb_font_get_v_extents, font, &line), say_words(&line, 12);
        DO(hb_font_get_extents_for_direction, font, direction, &line), say_words(&line, 12);
        ASK(hb_font_get_glyph_h_advance, font, glyph);
        ASK(hb_font_get_glyph_v_advance, font, glyph);
        POINT(DO(hb_font_get_glyph_advance_for_direction, font, glyph, direction, &x, &y));
        break;
    case 2:
        POINT(ASK(hb_font_get_glyph_h_origin, font, glyph, &x, &y));
        POINT(ASK(hb_font_get_glyph_v_origin, font, glyph, &x, &y));
        POINT(DO(hb_font_get_glyph_origin_for_direction, font, glyph, direction, &x, &y));
        POINT(DO(hb_font_add_glyph_origin_for_direction, font, glyph, direction, &x, &y));
        POINT(DO(hb_font_subtract_glyph_origin_for_direction, font, glyph, direction, &x, &y));
        break;
    case 3:
        ASK(hb_font_get_glyph_extents, font, glyph, &ink), say_words(&ink, sizeof ink);
        ASK(hb_font_get_glyph_extents_for_origin, font, glyph, direction, &ink), say_words(&ink, sizeof ink);
        POINT(ASK(hb_font_get_glyph_contour_point, font, glyph, said(choose(30)), &x, &y));
        POINT(ASK(hb_font_get_glyph_contour_point_for_origin, font, glyph, said(choose(9)), direction, &x, &y));
        break;
    case 4:
        ASK(hb_font_get_glyph_h_kerning, font, glyph, choose_glyph(round));
        ASK(hb_font_get_glyph_v_kerning, font, glyph, choose_glyph(round));
        POINT(DO(hb_font_get_glyph_kerning_for_direction, font, glyph, choose_glyph(round), direction, &x, &y));
        break;
    case 5: ask_batches(round, font); break;
    default: ask_names(font, glyph);
    }
}
