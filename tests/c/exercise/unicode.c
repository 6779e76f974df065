/* Unicode's properties, and functions that change some of them. */

#include "exercise.h"

#define PARENT(funcs) hb_unicode_funcs_get_parent(funcs)

static hb_unicode_combining_class_t combining_class(hb_unicode_funcs_t *funcs, hb_codepoint_t code, void *data) {
    return code == 0x301 ? HB_UNICODE_COMBINING_CLASS_ATTACHED_BELOW : hb_unicode_combining_class(PARENT(funcs), code);
}

static hb_unicode_general_category_t category(hb_unicode_funcs_t *funcs, hb_codepoint_t code, void *data) {
    return code == 0x2764 ? HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK : hb_unicode_general_category(PARENT(funcs), code);
}

static hb_codepoint_t mirroring(hb_unicode_funcs_t *funcs, hb_codepoint_t code, void *data) {
    return code == 'A' ? 'V' : code == '(' ? code : hb_unicode_mirroring(PARENT(funcs), code);
}

static hb_script_t script(hb_unicode_funcs_t *funcs, hb_codepoint_t code, void *data) {
    return code == ' ' ? HB_SCRIPT_HEBREW : hb_unicode_script(PARENT(funcs), code);
}

static hb_bool_t compose(hb_unicode_funcs_t *funcs, hb_codepoint_t a, hb_codepoint_t b, hb_codepoint_t *ab, void *data) {
    return b == 0x323 ? *ab = 'Q', true : hb_unicode_compose(PARENT(funcs), a, b, ab);
}

static hb_bool_t decompose(hb_unicode_funcs_t *funcs, hb_codepoint_t ab, hb_codepoint_t *a, hb_codepoint_t *b, void *data) {
    return ab == 0x845B ? *a = 'f', *b = 'i', true : hb_unicode_decompose(PARENT(funcs), ab, a, b);
}

static unsigned width(hb_unicode_funcs_t *funcs, hb_codepoint_t code, void *data) {
    return code > 0x3000 ? 2 : hb_unicode_eastasian_width(PARENT(funcs), code);
}

static unsigned expand(hb_unicode_funcs_t *funcs, hb_codepoint_t code, hb_codepoint_t *pieces, void *data) {
    return pieces[0] = code, pieces[1] = 'i', code % 3;
}

#define SET(property, function) \
    if (choose(3) == 0) \
    DO(hb_unicode_funcs_set_##property##_func, funcs, choose(6) ? function : NULL, new_token(), free_token)

void use_unicode(Round *round) {
    if (choose(4) == 0) {
        hb_unicode_funcs_t *funcs = DO(hb_unicode_funcs_create, round->unicode);
        said(DO(hb_unicode_funcs_get_parent, funcs) == round->unicode);
        if (choose(8) == 0)
            DO(hb_unicode_funcs_make_immutable, funcs);
        SET(combining_class, combining_class);
        SET(general_category, category);
        SET(mirroring, mirroring);
        SET(script, script);
        SET(compose, compose);
        SET(decompose, decompose);
        SET(eastasian_width, width);
        SET(decompose_compatibility, expand);
        HANDLE(unicode_funcs, funcs);
        DO(hb_unicode_funcs_destroy, round->unicode);
        round->unicode = funcs;
    }
    hb_unicode_funcs_t *funcs = choose(10) ? round->unicode : hb_unicode_funcs_get_empty();
    hb_codepoint_t code = choose(2) ? choose_character(round) : said(choose(2) ? choose(0x500) : 0xD7F0 + choose(32)), a, b;
    ASK(hb_unicode_funcs_is_immutable, funcs);
    ASK(hb_unicode_combining_class, funcs, code);
    ASK(hb_unicode_general_category, funcs, code);
    ASK(hb_unicode_mirroring, funcs, code);
    ASK(hb_unicode_script, funcs, code);
    hb_codepoint_t pieces[HB_UNICODE_MAX_DECOMPOSITION_LEN] = {7, 7, 7};
    ASK(hb_unicode_eastasian_width, funcs, code);
    ASK(hb_unicode_decompose_compatibility, funcs, code, pieces), say_words(pieces, 12);
    ASK(hb_unicode_decompose, funcs, code, &a, &b), said(a), said(b);
    ASK(hb_unicode_compose, funcs, a, choose(2) ? b : choose_character(round), &code), said(code);
}
