/* Outlines, and the functions that receive them. */

#include <math.h>

#include "exercise.h"

/* Points may differ in their last bits, so the comparison allows for that after a `~`. */
void say_floats(unsigned count, const float *numbers) {
    for (unsigned index = 0; index < count; index++)
        say(" ~%.9g", numbers[index]);
}

static void move_to(hb_draw_funcs_t *funcs, void *data, hb_draw_state_t *state, float x, float y, void *token) {
    say(" M"), said(state->path_open), SAY_FLOATS(x, y);
}

static void line_to(hb_draw_funcs_t *funcs, void *data, hb_draw_state_t *state, float x, float y, void *token) {
    say(" L"), SAY_FLOATS(state->current_x, x, y);
}

static void quadratic_to(hb_draw_funcs_t *funcs, void *data, hb_draw_state_t *state, float x1, float y1, float x, float y, void *token) {
    say(" Q"), SAY_FLOATS(x1, y1, x, y);
}

static void cubic_to(hb_draw_funcs_t *funcs, void *data, hb_draw_state_t *state, float x1, float y1, float x2, float y2,
                     float x, float y, void *token) {
    say(" C"), SAY_FLOATS(x1, y1, x2, y2, x, y);
}

static void close_path(hb_draw_funcs_t *funcs, void *data, hb_draw_state_t *state, void *token) {
    say(" Z"), say_token(token);
}

static hb_bool_t set_budget(hb_draw_funcs_t *funcs, void *budget, int64_t policy, void *token) {
    *(Budget *) budget = (Budget) {policy, policy == HB_BUDGET_DEFAULT ? 1 << 30 : policy};
    return true;
}

static int64_t get_budget(hb_draw_funcs_t *funcs, void *budget, void *token) {
    return ((Budget *) budget)->policy;
}

static int64_t *get_remaining(hb_draw_funcs_t *funcs, void *budget, void *token) {
    return &((Budget *) budget)->left;
}

int64_t choose_budget(void) {
    static const int64_t budgets[] = {HB_BUDGET_DEFAULT, HB_BUDGET_UNLIMITED, 1 << 29, -5};
    return said(PICK(budgets));
}

static hb_draw_funcs_t *make_funcs(void) {
    hb_draw_funcs_t *funcs = DO(hb_draw_funcs_create);
    DO(hb_draw_funcs_set_move_to_func, funcs, move_to, NULL, NULL);
    DO(hb_draw_funcs_set_line_to_func, funcs, line_to, NULL, NULL);
    DO(hb_draw_funcs_set_quadratic_to_func, funcs, choose(3) ? quadratic_to : NULL, NULL, NULL);
    DO(hb_draw_funcs_set_cubic_to_func, funcs, choose(9) ? cubic_to : NULL, NULL, NULL);
    if (choose(2))
        DO(hb_draw_funcs_set_set_budget_func, funcs, set_budget, NULL, NULL);
    if (choose(2))
        DO(hb_draw_funcs_set_get_budget_func, funcs, get_budget, NULL, NULL);
    if (choose(2))
        DO(hb_draw_funcs_set_get_budget_remaining_func, funcs, get_remaining, NULL, NULL);
    if (choose(9) == 0)
        DO(hb_draw_funcs_make_immutable, funcs);
    DO(hb_draw_funcs_set_close_path_func, funcs, close_path, new_token(), free_token);
    ASK(hb_draw_funcs_is_immutable, funcs);
    if (choose(4) == 0)
        HANDLE(draw_funcs, funcs);
    return funcs;
}

static void draw_by_hand(hb_draw_funcs_t *funcs, Budget *budget) {
    static const float widths[] = {NAN, 0, 2, 7.5f, 40, -3, INFINITY};
    hb_draw_state_t state = HB_DRAW_STATE_DEFAULT;
    for (unsigned times = choose(8); times--;) {
        float at[6], width = PICK(widths);
        for (unsigned index = 0; index < COUNT(at); index++)
            at[index] = 12.5f * choose(5) - 25;
        switch (choose(8)) {
        case 0: DO(hb_draw_move_to, funcs, budget, &state, at[0], at[1]); break;
        case 1: DO(hb_draw_line_to, funcs, budget, &state, at[0], at[1]); break;
        case 2: DO(hb_draw_quadratic_to, funcs, budget, &state, at[0], at[1], at[2], at[3]); break;
        case 3: DO(hb_draw_cubic_to, funcs, budget, &state, at[0], at[1], at[2], at[3], at[4], at[5]); break;
        case 4: DO(hb_draw_close_path, funcs, budget, &state); break;
        case 5: DO(hb_draw_line, funcs, budget, &state, at[0], at[1], 3, at[2], at[3], isinf(width) ? 1 : width, choose(2)); break;
        case 6: DO(hb_draw_rectangle, funcs, budget, &state, at[0], at[1], at[2], at[3], width); break;
        default: DO(hb_draw_circle, funcs, budget, &state, at[0], at[1], at[2], width);
        }
        said(state.path_open), SAY_FLOATS(state.path_start_x, state.path_start_y, state.current_x, state.current_y);
    }
}

void draw_glyphs(Round *round) {
    hb_font_t *font = choose(25) ? round->font : hb_font_get_empty();
    hb_draw_funcs_t *funcs = make_funcs();
    hb_codepoint_t glyph = choose_glyph(round);
    Budget budget = {HB_BUDGET_DEFAULT, 1 << 30};
    ASK(hb_draw_set_budget, funcs, &budget, choose_budget());
    ASK(hb_draw_get_budget, funcs, &budget);
    ASK(hb_draw_get_budget_remaining, funcs, &budget);
    /* What work costs is the library's own affair, so the budget is ample or spent. */
    budget.left = choose(9) ? 1 << 30 : -1;
    switch (choose(6)) {
    case 0: draw_by_hand(funcs, &budget); break;
    case 1: DO(hb_font_draw_glyph, font, glyph, funcs, &budget); break;
    case 2: DO(hb_font_get_glyph_shape, font, glyph, funcs, &budget); break;
    default: ASK(hb_font_draw_glyph_or_fail, font, glyph, funcs, &budget);
    }
    DO(hb_draw_funcs_destroy, funcs);
}
