/* One round: a font is opened, used at random, and destroyed. */

#include "exercise.h"

void play_round(const Sample *sample, unsigned steps) {
    static void (*const actions[])(Round *) = {
        shape_text, shape_text, shape_text, shape_text, use_buffer, use_buffer, use_buffer, use_written_forms,
        ask_font,   ask_font,   ask_font,   change_font, ask_layout, ask_design, use_face,  use_blobs,
        use_values, use_sets,   use_unicode, use_freetype, use_maps, draw_glyphs, draw_glyphs, paint_glyphs,
        paint_glyphs, ask_lookups, ask_lookups, ask_details, ask_details,
    };
    static void (*const rare_actions[])(Round *) = {
        add_callbacks, add_callbacks, add_callbacks, add_callbacks, build_face, build_face, use_bridges,
    };
    Round round = {.sample = sample};
    if (choose(4) == 0)
        open_on_freetype(&round);
    if (!round.font) {
        round.face = open_face(sample);
        round.font = DO(hb_font_create, round.face);
    }
    round.buffer = DO(hb_buffer_create);
    round.unicode = hb_unicode_funcs_reference(DO(hb_unicode_funcs_get_default));
    for (unsigned index = 0; index < COUNT(round.sets); index++)
        round.sets[index] = DO(hb_set_create);

    while (steps-- && has_choices())
        (choose(25) ? PICK(actions) : PICK(rare_actions))(&round);
    if (choose(8) == 0)
        make_subset(&round);

    DO(hb_face_destroy, round.face);
    DO(hb_unicode_funcs_destroy, round.unicode);
    DO(hb_buffer_destroy, round.buffer);
    DO(hb_font_destroy, round.font);
    for (unsigned index = 0; index < COUNT(round.sets); index++)
        DO(hb_set_destroy, round.sets[index]);
    close_freetype(&round);
}
