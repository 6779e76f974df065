/* Colour glyphs, and the functions that receive them. */

#include "exercise.h"

#define CALLBACK(name, ...) name(hb_paint_funcs_t *funcs, void *data, ##__VA_ARGS__, void *token)

static void CALLBACK(push_transform, float xx, float yx, float xy, float yy, float dx, float dy) {
    say(" transform"), SAY_FLOATS(xx, yx, xy, yy, dx, dy);
}

static void CALLBACK(pop_transform) { say(" /transform"); }
static void CALLBACK(pop_clip) { say(" /clip"), say_token(token); }
static void CALLBACK(push_clip_path_end) { say(" path"); }
static void CALLBACK(push_group) { say(" group"); }
static void CALLBACK(push_group_for, hb_paint_composite_mode_t mode) { say(" group for %d", mode); }
static void CALLBACK(pop_group, hb_paint_composite_mode_t mode) { say(" /group %d", mode); }
static void CALLBACK(push_clip_glyph, hb_codepoint_t glyph, hb_font_t *font) {
    say(" clip %u %d", glyph, hb_font_is_synthetic(font));
}

static void CALLBACK(color, hb_bool_t is_foreground, hb_color_t own) { say(" color %d %x", is_foreground, own); }

static hb_bool_t CALLBACK(color_glyph, hb_codepoint_t glyph, hb_font_t *font) {
    return say(" offer %u", glyph), glyph % 3 == 0;
}

static void CALLBACK(fill_glyph, hb_codepoint_t glyph, hb_font_t *font, hb_bool_t is_foreground, hb_color_t own) {
    say(" fill %u %d %x", glyph, is_foreground, own);
}

static void CALLBACK(push_clip_rectangle, float left, float bottom, float right, float top) {
    say(" box"), SAY_FLOATS(left, bottom, right, top);
}

static hb_draw_funcs_t *CALLBACK(push_clip_path_start, void **draw_data) {
    return *draw_data = data, hb_draw_funcs_get_empty();
}

static hb_bool_t CALLBACK(image, hb_blob_t *blob, unsigned width, unsigned height, hb_tag_t format, float slant,
                          hb_glyph_extents_t *ink) {
    say(" image %u %u %x %g", width, height, format, slant), say_bytes(hb_blob_reference(blob));
    return say_words(ink, ink ? sizeof *ink : 0), true;
}

static void say_line(hb_color_line_t *line) {
    hb_color_stop_t stops[8];
    unsigned start = choose(3) ? 0 : choose(4), count = choose(9);
    ASK(hb_color_line_get_extend, line);
    ASK(hb_color_line_get_color_stops, line, start, &count, stops);
    for (unsigned index = 0; index < count; index++)
        SAY_FLOATS(stops[index].offset), said(stops[index].is_foreground), said(stops[index].color);
}

static void CALLBACK(linear_gradient, hb_color_line_t *line, float x0, float y0, float x1, float y1, float x2, float y2) {
    say(" linear"), SAY_FLOATS(x0, y0, x1, y1, x2, y2), say_line(line);
}

static void CALLBACK(radial_gradient, hb_color_line_t *line, float x0, float y0, float r0, float x1, float y1, float r1) {
    say(" radial"), SAY_FLOATS(x0, y0, r0, x1, y1, r1), say_line(line);
}

static void CALLBACK(sweep_gradient, hb_color_line_t *line, float x, float y, float start, float end) {
    say(" sweep"), SAY_FLOATS(x, y, start, end), say_line(line);
}

static hb_bool_t CALLBACK(custom_palette_color, unsigned index, hb_color_t *own) {
    return index % 2 && (*own = 0x102030C0 + index, true);
}

static hb_bool_t CALLBACK(set_budget, int64_t policy) {
    *(Budget *) data = (Budget) {policy, policy == HB_BUDGET_DEFAULT ? 1 << 30 : policy};
    return true;
}

static int64_t CALLBACK(get_budget) { return ((Budget *) data)->policy; }
static int64_t *CALLBACK(get_budget_remaining) { return &((Budget *) data)->left; }

#define SET(name, odds) \
    if (choose(odds)) \
    DO(hb_paint_funcs_set_##name##_func, funcs, name, NULL, NULL)

static hb_paint_funcs_t *make_funcs(void) {
    hb_paint_funcs_t *funcs = DO(hb_paint_funcs_create);
    SET(push_transform, 20); SET(pop_transform, 20); SET(push_clip_glyph, 20); SET(push_clip_rectangle, 20);
    SET(color, 20); SET(image, 20); SET(linear_gradient, 20); SET(radial_gradient, 20); SET(sweep_gradient, 20);
    SET(push_group, 20); SET(pop_group, 20); SET(push_group_for, 2); SET(color_glyph, 2); SET(fill_glyph, 2);
    SET(push_clip_path_start, 2); SET(push_clip_path_end, 2); SET(custom_palette_color, 2);
    SET(set_budget, 2); SET(get_budget, 2); SET(get_budget_remaining, 2);
    if (choose(9) == 0)
        DO(hb_paint_funcs_make_immutable, funcs);
    DO(hb_paint_funcs_set_pop_clip_func, funcs, pop_clip, new_token(), free_token);
    ASK(hb_paint_funcs_is_immutable, funcs);
    if (choose(4) == 0)
        HANDLE(paint_funcs, funcs);
    return funcs;
}

static unsigned list_stops(hb_color_line_t *line, void *data, unsigned start, unsigned *count, hb_color_stop_t *stops, void *own) {
    if (*count)
        *count = 1, *stops = (hb_color_stop_t) {0.5f, start, *(unsigned *) own};
    return 1;
}

static hb_paint_extend_t get_extend(hb_color_line_t *line, void *data, void *own) {
    return *(unsigned *) data;
}

static void paint_by_hand(hb_paint_funcs_t *funcs, void *data, hb_font_t *font) {
    unsigned extend = choose(3), own = 77;
    hb_color_line_t line = {&extend, list_stops, &own, get_extend};
    hb_glyph_extents_t ink = {1, 2, 3, 4};
    hb_color_t custom = 0;
    void *draw_data = NULL;
    DO(hb_paint_push_transform, funcs, data, 1, 2, 3, 4, 5, 6);
    DO(hb_paint_push_font_transform, funcs, data, font);
    DO(hb_paint_push_inverse_font_transform, funcs, data, font);
    DO(hb_paint_pop_transform, funcs, data);
    ASK(hb_paint_color_glyph, funcs, data, choose(9), font);
    DO(hb_paint_fill_glyph, funcs, data, 5, font, true, 6);
    DO(hb_paint_push_clip_glyph, funcs, data, 7, font);
    DO(hb_paint_push_clip_rectangle, funcs, data, 1, 2, 3, 4);
    said(DO(hb_paint_push_clip_path_start, funcs, data, &draw_data) != NULL), said(draw_data == data);
    DO(hb_paint_push_clip_path_end, funcs, data);
    DO(hb_paint_pop_clip, funcs, data);
    DO(hb_paint_color, funcs, data, false, 8);
    DO(hb_paint_image, funcs, data, hb_blob_get_empty(), 3, 4, HB_PAINT_IMAGE_FORMAT_BGRA, 0, &ink);
    DO(hb_paint_linear_gradient, funcs, data, &line, 1, 2, 3, 4, 5, 6);
    DO(hb_paint_radial_gradient, funcs, data, &line, 1, 2, 3, 4, 5, 6);
    DO(hb_paint_sweep_gradient, funcs, data, &line, 1, 2, 3, 4);
    DO(hb_paint_push_group, funcs, data);
    DO(hb_paint_push_group_for, funcs, data, HB_PAINT_COMPOSITE_MODE_XOR);
    DO(hb_paint_pop_group, funcs, data, HB_PAINT_COMPOSITE_MODE_HSL_HUE);
    ASK(hb_paint_custom_palette_color, funcs, data, choose(4), &custom), said(custom);
}

/* The channels are written as numbers that may differ by their rounding. */
static void say_tile(float a0, hb_color_t c0, float a1, hb_color_t c1, void *data) {
    /* HarfBuzz does not cut a sector short that covers the whole turn. */
    if (a1 - a0 > 1e-4f && a1 - a0 < 6.28f)
        SAY_FLOATS(a0, 1e5f + (c0 & 255), 1e5f + (c0 >> 8 & 255), a1, 1e5f + (c1 & 255), 1e5f + (c1 >> 8 & 255));
}

static void use_gradient_helpers(void) {
    hb_color_stop_t stops[4];
    unsigned count = choose(5);
    float at[6], ends[4];
    for (unsigned index = 0; index < COUNT(at); index++)
        at[index] = 1.75f * choose(7) - 2.1f;
    DO(hb_paint_reduce_linear_anchors, at[0], at[1], at[2], at[3], at[4], at[5], &ends[0], &ends[1], &ends[2], &ends[3]);
    say_floats(4, ends);
    /* HarfBuzz reverses the channels of a colour that it interpolates, so these read the same both ways. */
    for (unsigned index = 0; index < count; index++) {
        unsigned outer = choose(256), inner = choose(256);
        stops[index] = (hb_color_stop_t) {0.3f * choose(2) + 0.07f * index, false, HB_COLOR(outer, inner, inner, outer)};
    }
    DO(hb_paint_normalize_color_line, stops, count, &ends[0], &ends[1]), say_floats(2, ends);
    for (unsigned index = 0; index < count; index++)
        SAY_FLOATS(stops[index].offset), said(stops[index].color);
    if (count > 1)
        DO(hb_paint_sweep_gradient_tiles, stops, count, said(choose(3)), at[0], at[1], say_tile, NULL);
}

void paint_glyphs(Round *round) {
    hb_font_t *font = choose(25) ? round->font : hb_font_get_empty();
    hb_paint_funcs_t *funcs = make_funcs();
    hb_codepoint_t glyph = choose_glyph(round);
    unsigned palette = said(choose(4));
    Budget budget = {HB_BUDGET_DEFAULT, 1 << 30};
    ASK(hb_paint_set_budget, funcs, &budget, choose_budget());
    ASK(hb_paint_get_budget, funcs, &budget);
    ASK(hb_paint_get_budget_remaining, funcs, &budget);
    budget.left = 1 << 30;
    /* HarfBuzz has FreeType read `COLR`, and a FreeType before 2.13 gives it only the plain layers. */
    bool is_comparable = !round->has_freetype || !hb_ot_color_has_palettes(round->face);
    switch (is_comparable ? choose(8) : choose(2)) {
    case 0: paint_by_hand(funcs, &budget, font); break;
    case 1: use_gradient_helpers(); break;
    case 2: DO(hb_font_paint_glyph, font, glyph, funcs, &budget, palette, 0x11223380); break;
    default: ASK(hb_font_paint_glyph_or_fail, font, glyph, funcs, &budget, palette, 0x11223380);
    }
    DO(hb_paint_funcs_destroy, funcs);
}
