/* Back ends by name, GLib and Graphite. Without WITH_FREETYPE there are only our own. */

#include "exercise.h"

#ifdef WITH_FREETYPE

#include <hb-ft.h>
#include <hb-glib.h>
#include <hb-graphite2.h>

static void use_other_libraries(Round *round, hb_blob_t *file) {
    hb_face_t *face = choose(2) ? DO(hb_ft_face_create_from_blob_or_fail, file, choose(2))
                                : DO(hb_ft_face_create_from_file_or_fail, round->sample->path, choose(2));
    if (said(face != NULL))
        said(hb_face_get_glyph_count(face)), said(hb_face_get_index(face));
    hb_face_destroy(face);

    ASK(hb_glib_script_to_script, ASK(hb_glib_script_from_script, choose_script()));
    ASK(hb_unicode_script, DO(hb_glib_get_unicode_funcs), choose_character(round));
    GBytes *bytes = g_bytes_new_with_free_func("some bytes", said(choose(3) * 4), free_token, new_token());
    hb_blob_t *blob = DO(hb_glib_blob_create, bytes);
    g_bytes_unref(bytes), say_bytes(blob);

    hb_blob_t *rules = hb_face_reference_table(round->face, HB_GRAPHITE2_TAG_SILF);
    if (hb_blob_get_length(rules) == 0)
        said(DO(hb_graphite2_face_get_gr_face, round->face) != NULL);
    said(DO(hb_graphite2_font_get_gr_font, round->font) != NULL);
    hb_blob_destroy(rules);
}

#else

static void use_other_libraries(Round *round, hb_blob_t *file) {}

#endif

void use_bridges(Round *round) {
    static const char *const names[] = {"ot", "ft", "", NULL, "none"};
    const Sample *sample = round->sample;
    const char *name = PICK(names);
    hb_blob_t *file = hb_blob_create(sample->bytes, choose(9) ? sample->length : 3, HB_MEMORY_MODE_READONLY, NULL, NULL);
    for (const char **own = DO(hb_face_list_loaders); *own; own++)
        say_text(*own);
    for (const char **own = DO(hb_font_list_funcs); *own; own++)
        say_text(*own);
    say_text(name);
    hb_face_t *face = choose(2) ? DO(hb_face_create_or_fail_using, file, 0, name)
                                : DO(hb_face_create_from_file_or_fail_using, sample->path, 0, name);
    if (said(face != NULL)) {
        hb_font_t *font = hb_font_create(face);
        ASK(hb_font_set_funcs_using, font, PICK(names));
        ASK(hb_font_get_glyph_h_advance, font, choose_glyph(round));
        hb_font_destroy(font), hb_face_destroy(face);
    }
    use_other_libraries(round, file);
    hb_blob_destroy(file);
}
