/* Fonts with callbacks, which bend the answers of another font as real callers do. */

#include "exercise.h"

/* As Pango marks a character that is drawn as a box. */
#define BOX 0x10000000

static hb_bool_t line(hb_font_t *font, void *base, hb_font_extents_t *extents, void *data) {
    extents->ascender = 700, extents->descender = -250, extents->line_gap = 30;
    return true;
}

static hb_bool_t glyph(hb_font_t *font, void *base, hb_codepoint_t code, hb_codepoint_t *found, void *data) {
    if (code != 'i' && hb_font_get_nominal_glyph(base, code == 'V' ? 'A' : code, found))
        return true;
    *found = BOX | code;
    return false;
}

#define AT(type, first, stride, index) (*(type *) ((char *) (first) + (size_t) (stride) * (index)))

static unsigned glyphs(hb_font_t *font, void *base, unsigned count, const hb_codepoint_t *codes, unsigned code_stride,
                       hb_codepoint_t *found, unsigned stride, void *data) {
    unsigned done = 0;
    while (done < count && glyph(font, base, AT(hb_codepoint_t, codes, code_stride, done), &AT(hb_codepoint_t, found, stride, done), data))
        done++;
    return done;
}

static hb_bool_t variant(hb_font_t *font, void *base, hb_codepoint_t code, hb_codepoint_t selector, hb_codepoint_t *found, void *data) {
    return selector == 0xFE00 ? *found = 5, true : hb_font_get_variation_glyph(base, code, selector, found);
}

static hb_position_t advance(hb_font_t *font, void *base, hb_codepoint_t id, void *data) {
    return id & BOX ? 999 : (hb_font_get_glyph_h_advance(base, id) + 32) / 64 * 64;
}

static void advances(hb_font_t *font, void *base, unsigned count, const hb_codepoint_t *ids, unsigned id_stride,
                     hb_position_t *found, unsigned stride, void *data) {
    for (unsigned index = 0; index < count; index++)
        AT(hb_position_t, found, stride, index) = advance(font, base, AT(hb_codepoint_t, ids, id_stride, index), data);
}

static hb_bool_t origin(hb_font_t *font, void *base, hb_codepoint_t id, hb_position_t *x, hb_position_t *y, void *data) {
    *x = id % 7, *y = id % 11;
    return true;
}

static hb_bool_t origins(hb_font_t *font, void *base, unsigned count, const hb_codepoint_t *ids, unsigned id_stride,
                         hb_position_t *xs, unsigned x_stride, hb_position_t *ys, unsigned y_stride, void *data) {
    for (unsigned index = 0; index < count; index++)
        origin(font, base, AT(hb_codepoint_t, ids, id_stride, index), &AT(hb_position_t, xs, x_stride, index),
               &AT(hb_position_t, ys, y_stride, index), data);
    return true;
}

static hb_position_t kerning(hb_font_t *font, void *base, hb_codepoint_t first, hb_codepoint_t second, void *data) {
    return (first + second) % 3 ? 0 : -(int) (first % 50);
}

static hb_bool_t extents(hb_font_t *font, void *base, hb_codepoint_t id, hb_glyph_extents_t *ink, void *data) {
    *ink = (hb_glyph_extents_t) {id % 40, 600, 300 + id % 90, -500};
    return true;
}

static hb_bool_t point(hb_font_t *font, void *base, hb_codepoint_t id, unsigned index, hb_position_t *x, hb_position_t *y, void *data) {
    return index % 4 && (*x = 10 * index, *y = id % 300, true);
}

static hb_bool_t name(hb_font_t *font, void *base, hb_codepoint_t id, char *text, unsigned size, void *data) {
    return id % 3 && snprintf(text, size, id % 3 == 1 ? "g%u" : "g\"\\%u", id);
}

static hb_bool_t named(hb_font_t *font, void *base, const char *text, int length, hb_codepoint_t *id, void *data) {
    char own[16];
    snprintf(own, sizeof own, "%.*s", length < 0 ? (int) sizeof own - 1 : length, text);
    return sscanf(own, "g%u", id) == 1 || sscanf(own, "g\"\\%u", id) == 1;
}

static hb_bool_t any_glyph(hb_font_t *font, void *base, hb_codepoint_t code, hb_codepoint_t selector, hb_codepoint_t *found, void *data) {
    return selector ? variant(font, base, code, selector, found, data) : glyph(font, base, code, found, data);
}

static hb_bool_t draw(hb_font_t *font, void *base, hb_codepoint_t id, hb_draw_funcs_t *funcs, void *canvas, void *data) {
    hb_draw_state_t state = HB_DRAW_STATE_DEFAULT;
    if (id % 4)
        hb_draw_circle(funcs, canvas, &state, id % 100, 300, 250, 40);
    return id % 4 != 0;
}

static void draw_anyway(hb_font_t *font, void *base, hb_codepoint_t id, hb_draw_funcs_t *funcs, void *canvas, void *data) {
    draw(font, base, id, funcs, canvas, data);
}

static hb_bool_t paint(hb_font_t *font, void *base, hb_codepoint_t id, hb_paint_funcs_t *funcs, void *canvas, unsigned palette,
                       hb_color_t foreground, void *data) {
    if (id % 3)
        hb_paint_fill_glyph(funcs, canvas, id, font, false, foreground + palette);
    return id % 3 != 0;
}

static void release_font(void *font) {
    hb_font_destroy(font);
}

#define SET(question, function) \
    if (choose(5) < share) \
    DO(hb_font_funcs_set_##question##_func, funcs, choose(12) ? function : NULL, NULL, NULL)

static hb_font_funcs_t *make_funcs(bool is_styled) {
    hb_font_funcs_t *funcs = DO(hb_font_funcs_create);
    unsigned share = choose(4);
    SET(font_h_extents, line);
    SET(font_v_extents, line);
    SET(nominal_glyph, glyph);
    SET(nominal_glyphs, glyphs);
    SET(variation_glyph, variant);
    SET(glyph_h_advance, advance);
    SET(glyph_v_advance, advance);
    SET(glyph_h_advances, advances);
    SET(glyph_v_advances, advances);
    if (!is_styled) {
        SET(glyph_h_origin, origin);
        SET(glyph_h_origins, origins);
    }
    SET(glyph_v_origin, origin);
    SET(glyph_v_origins, origins);
    SET(glyph_h_kerning, kerning);
    SET(glyph_v_kerning, kerning);
    SET(glyph_extents, extents);
    SET(glyph_contour_point, point);
    SET(glyph_from_name, named);
    if (!is_styled) {
        SET(draw_glyph_or_fail, draw);
        SET(paint_glyph_or_fail, paint);
    }
    switch (is_styled ? 0 : choose(16)) {
    case 1: DO(hb_font_funcs_set_glyph_func, funcs, any_glyph, new_token(), free_token); break;
    case 2: DO(hb_font_funcs_set_draw_glyph_func, funcs, draw_anyway, new_token(), free_token); break;
    case 3: DO(hb_font_funcs_set_glyph_shape_func, funcs, draw_anyway, new_token(), free_token); break;
    case 4: DO(hb_font_funcs_set_paint_glyph_func, funcs, paint, new_token(), free_token); break;
    }
    return funcs;
}

void add_callbacks(Round *round) {
    hb_font_t *base = round->font, *font;
    float bold;
    hb_font_get_synthetic_bold(base, NULL, &bold, NULL);
    /* HarfBuzz leans an outline about its origin, and we about zero, so bold may not move that. */
    if (bold && hb_font_get_synthetic_slant(base))
        return;
    unsigned way = said(hb_font_is_synthetic(base) ? 0 : choose(8));
    if (way < 5) {
        font = DO(hb_font_create_sub_font, base);
    } else {
        /* As libass does, with no parent to fall back on. */
        font = hb_font_create(way == 5 ? hb_face_get_empty() : round->face);
        DO(hb_font_set_face, font, round->face);
        if (way == 6)
            DO(hb_font_set_parent, font, base);
    }
    hb_font_funcs_t *funcs = make_funcs(hb_font_is_synthetic(base));
    /* HarfBuzz keeps the virama of the first font that a face shapes with, so all must have it. */
    if (way >= 5)
        hb_font_funcs_set_nominal_glyph_func(funcs, glyph, NULL, NULL);
    if (choose(2))
        DO(hb_font_funcs_make_immutable, funcs);
    ASK(hb_font_funcs_is_immutable, funcs);
    DO(hb_font_funcs_set_glyph_name_func, funcs, choose(2) ? name : NULL, new_token(), free_token);
    if (choose(4) == 0)
        HANDLE(font_funcs, funcs);
    DO(hb_font_set_funcs, font, funcs, new_token(), free_token);
    DO(hb_font_set_funcs_data, font, base, release_font);
    DO(hb_font_funcs_destroy, funcs);
    said(DO(hb_font_get_parent, font) == base);
    if (choose(10) == 0 && !round->has_freetype)
        DO(hb_ot_font_set_funcs, font);
    round->font = font, round->has_callbacks = true;
}
