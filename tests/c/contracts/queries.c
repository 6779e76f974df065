/* Answers that HarfBuzz's manual describes, and that cannot be compared with HarfBuzz's own. */

#include "contracts.h"

#include <aksara-subset.h>
#include <sys/mman.h>

static void alternates_are_collected_by_glyph(aks_face_t *face) {
    unsigned collected = 0;
    for (unsigned lookup = 0; lookup < aks_ot_layout_table_get_lookup_count(face, AKS_OT_TAG_GSUB); lookup++) {
        aks_map_t *counts = aks_map_create(), *alternates = aks_map_create();
        aks_bool_t has_any = aks_ot_layout_lookup_collect_glyph_alternates(face, lookup, counts, alternates);
        aks_codepoint_t glyph, count, offered[8];
        assert(has_any == !aks_map_is_empty(counts));
        for (int index = -1; aks_map_next(counts, &index, &glyph, &count); collected++) {
            unsigned room = COUNT(offered);
            assert(aks_ot_layout_lookup_get_glyph_alternates(face, lookup, glyph, 0, &room, offered) == count);
            while (room--)
                assert(aks_map_get(alternates, glyph + (room << 24)) == offered[room]);
        }
        aks_map_destroy(counts), aks_map_destroy(alternates);
    }
    assert(collected > 100);
}

static void read_only_pages_become_writable(void) {
    char *page = mmap(NULL, 100, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    aks_blob_t *blob = aks_blob_create(page + 7, 9, AKS_MEMORY_MODE_READONLY_MAY_MAKE_WRITABLE, NULL, NULL);
    assert(aks_blob_get_data_writable(blob, NULL) == page + 7);
    page[7] = 1;
    aks_blob_destroy(blob), munmap(page, 100);
}

/* An advance that is never the same twice breaks the promise of every safe cut. */
static aks_position_t restless(aks_font_t *font, void *calls, aks_codepoint_t glyph, void *unused) {
    return ++*(int *) calls;
}

static aks_bool_t note_error(aks_buffer_t *buffer, aks_font_t *font, const char *message, void *errors) {
    *(int *) errors += strstr(message, "verify error") != NULL;
    return 1;
}

static void shaping_can_be_verified(aks_font_t *font) {
    int calls = 0;
    aks_font_t *unsound = aks_font_create_sub_font(font);
    aks_font_funcs_t *funcs = aks_font_funcs_create();
    aks_font_funcs_set_glyph_h_advance_func(funcs, restless, NULL, NULL);
    aks_font_set_funcs(unsound, funcs, &calls, NULL);
    for (int is_sound = 0; is_sound < 2; is_sound++) {
        int errors = 0;
        aks_buffer_t *buffer = make_buffer("an office");
        aks_buffer_set_flags(buffer, AKS_BUFFER_FLAG_VERIFY | AKS_BUFFER_FLAG_PRODUCE_UNSAFE_TO_CONCAT);
        aks_buffer_set_message_func(buffer, note_error, &errors, NULL);
        assert(aks_shape_full(is_sound ? font : unsound, buffer, NULL, 0, NULL) == is_sound);
        assert(errors == !is_sound && aks_buffer_get_length(buffer) == 7);
        aks_buffer_destroy(buffer);
    }
    aks_font_funcs_destroy(funcs), aks_font_destroy(unsound);
}

static aks_blob_t *table_of(aks_face_t *face, aks_tag_t tag, void *whole) {
    return tag ? aks_face_reference_table(whole, tag) : NULL;
}

static void subsets_keep_what_is_asked_or_fail(aks_face_t *face) {
    static const char axes[] = "\0\1\0\0\0\x10\0\2\0\1\0\x14\0\0\0\x08wght\0\0\0\0\0\1\0\0\0\2\0\0\0\0\1\0";
    aks_face_t *unlisted = aks_face_create_for_tables(table_of, face, NULL), *variable = aks_face_builder_create();
    aks_subset_input_t *input = aks_subset_input_create_or_fail();
    aks_set_add(aks_subset_input_unicode_set(input), 'A');
    aks_map_set(aks_subset_input_old_to_new_glyph_mapping(input), 36, 5);
    aks_face_t *subset = aks_subset_or_fail(unlisted, input);
    aks_font_t *font = aks_font_create(subset);
    aks_codepoint_t glyph;
    assert(aks_font_get_nominal_glyph(font, 'A', &glyph) && glyph == 5 && aks_font_get_glyph_h_advance(font, 5) == 1401);

    aks_blob_t *table = aks_blob_create(axes, sizeof axes, AKS_MEMORY_MODE_READONLY, NULL, NULL);
    aks_face_builder_add_table(variable, AKS_TAG('f', 'v', 'a', 'r'), table);
    assert(aks_subset_input_pin_all_axes_to_default(input, variable) && !aks_subset_or_fail(face, input));
    aks_blob_destroy(table), aks_subset_input_destroy(input), aks_font_destroy(font);
    aks_face_destroy(subset), aks_face_destroy(variable), aks_face_destroy(unlisted);
}

void check_queries(const char *path) {
    aks_face_t *face = aks_face_create_from_file_or_fail(path, 0);
    aks_font_t *font = aks_font_create(face);
    alternates_are_collected_by_glyph(face);
    read_only_pages_become_writable();
    shaping_can_be_verified(font);
    subsets_keep_what_is_asked_or_fail(face);
    aks_font_destroy(font), aks_face_destroy(face);
}
