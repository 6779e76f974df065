/* contracts FONT RUNAWAY_FONT RUNAWAY_TEXT: what the library promises where HarfBuzz cannot be the
 * judge. It uses the `aks_` names, with the real HarfBuzz in the same process. */

#include "contracts.h"

#include <sys/resource.h>
#include <valgrind/valgrind.h>

static const char text[] = "Official waffles, سلام";
static char expected[2000];

aks_buffer_t *make_buffer(const char *own) {
    aks_buffer_t *buffer = aks_buffer_create();
    aks_buffer_add_utf8(buffer, own, -1, 0, -1);
    aks_buffer_guess_segment_properties(buffer);
    return buffer;
}

static void shape_with_harfbuzz(const char *path) {
    hb_face_t *face = hb_face_create_from_file_or_fail(path, 0);
    hb_font_t *font = hb_font_create(face);
    hb_buffer_t *buffer = hb_buffer_create();
    hb_buffer_add_utf8(buffer, text, -1, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(font, buffer, NULL, 0);
    hb_buffer_serialize(buffer, 0, -1, expected, sizeof expected, NULL, font, HB_BUFFER_SERIALIZE_FORMAT_TEXT, 0);
    hb_buffer_destroy(buffer), hb_font_destroy(font), hb_face_destroy(face);
}

void check_glyphs(aks_font_t *font) {
    char got[sizeof expected];
    aks_buffer_t *buffer = make_buffer(text);
    assert(aks_shape_full(font, buffer, NULL, 0, NULL));
    aks_buffer_serialize(buffer, 0, -1, got, sizeof got, NULL, font, AKS_BUFFER_SERIALIZE_FORMAT_TEXT, 0);
    assert(strlen(got) > 100 && strcmp(got, expected) == 0);
    aks_buffer_destroy(buffer);
}

static void *share_font(void *font) {
    static aks_user_data_key_t key;
    for (int round = 0; round < 100; round++) {
        aks_font_t *own = round % 3 ? aks_font_reference(font) : aks_font_create_sub_font(font);
        aks_font_t *sized = aks_font_create(aks_font_get_face(font));
        aks_font_set_scale(sized, 10 + round, 10 + round);
        assert(aks_font_get_glyph_h_advance(sized, 40) > 0);
        assert(aks_font_set_user_data(font, &key, &key, NULL, 1));
        check_glyphs(own);
        aks_font_destroy(own), aks_font_destroy(sized);
    }
    return NULL;
}

static void threads_share_a_font(aks_font_t *font) {
    pthread_t threads[4];
    for (int index = 0; index < 4; index++)
        assert(pthread_create(&threads[index], NULL, share_font, font) == 0);
    for (int index = 0; index < 4; index++)
        pthread_join(threads[index], NULL);
}

static aks_position_t shape_meanwhile(aks_font_t *font, void *data, aks_codepoint_t glyph, void *unused) {
    check_glyphs(aks_font_get_parent(font));
    return aks_font_get_glyph_h_advance(aks_font_get_parent(font), glyph) + *(int *) data;
}

static void callbacks_may_shape_and_are_asked_anew(aks_font_t *parent) {
    int extra = 0;
    aks_font_t *font = aks_font_create_sub_font(parent);
    aks_font_funcs_t *funcs = aks_font_funcs_create();
    aks_font_funcs_set_glyph_h_advance_func(funcs, shape_meanwhile, NULL, NULL);
    aks_font_set_funcs(font, funcs, &extra, NULL);
    check_glyphs(font);
    for (; extra < 3; extra++) {
        aks_buffer_t *buffer = make_buffer("m");
        aks_shape(font, buffer, NULL, 0);
        aks_codepoint_t glyph = aks_buffer_get_glyph_infos(buffer, NULL)->codepoint;
        assert(aks_buffer_get_glyph_positions(buffer, NULL)->x_advance == aks_font_get_glyph_h_advance(parent, glyph) + extra);
        aks_buffer_destroy(buffer);
    }
    aks_font_set_parent(parent, font);
    assert(aks_font_get_parent(parent) == aks_font_get_empty());
    aks_font_funcs_destroy(funcs), aks_font_destroy(font);
}

static aks_bool_t note_step(aks_buffer_t *buffer, aks_font_t *font, const char *message, void *length) {
    if (strstr(message, "liga"))
        *(unsigned *) length = aks_buffer_get_length(buffer);
    return 1;
}

static void messages_show_each_step(aks_font_t *font) {
    unsigned length = 0;
    aks_buffer_t *buffer = make_buffer("office");
    aks_buffer_set_message_func(buffer, note_step, &length, NULL);
    aks_shape(font, buffer, NULL, 0);
    assert(length == 4);
    aks_buffer_destroy(buffer);
}

static void a_limit_leaves_a_valid_buffer(const char *path, const char *own) {
    aks_face_t *face = aks_face_create_from_file_or_fail(path, 0);
    aks_font_t *font = aks_font_create(face);
    aks_buffer_t *buffer = make_buffer(own);
    aks_codepoint_t glyph;
    assert(!aks_shape_full(font, buffer, NULL, 0, NULL));
    assert(aks_buffer_get_content_type(buffer) == AKS_BUFFER_CONTENT_TYPE_GLYPHS);
    assert(aks_buffer_get_length(buffer) == strlen(own) && aks_buffer_has_positions(buffer));
    assert(aks_font_get_nominal_glyph(font, own[0], &glyph) && aks_buffer_get_glyph_infos(buffer, NULL)->codepoint == glyph);
    assert(!aks_buffer_pre_allocate(buffer, -1) && !aks_buffer_allocation_successful(buffer));
    aks_buffer_reset(buffer);
    assert(aks_buffer_allocation_successful(buffer));
    aks_buffer_destroy(buffer), aks_font_destroy(font), aks_face_destroy(face);
}

static void a_buffer_takes_its_own_items(aks_font_t *font) {
    aks_buffer_t *buffer = make_buffer("abc");
    aks_buffer_append(buffer, buffer, 1, 3);
    aks_glyph_info_t *infos = aks_buffer_get_glyph_infos(buffer, NULL);
    assert(aks_buffer_get_length(buffer) == 5 && infos[3].codepoint == 'b' && infos[4].cluster == 2);
    aks_shape(font, buffer, NULL, 0);
    aks_buffer_append(buffer, buffer, 1, 2);
    aks_glyph_position_t *positions = aks_buffer_get_glyph_positions(buffer, NULL);
    assert(aks_buffer_get_length(buffer) == 6 && positions[5].x_advance == positions[1].x_advance && positions[5].x_advance > 0);
    aks_buffer_destroy(buffer);
}

static void a_buffer_grows_until_memory_runs_out(unsigned mebibytes) {
    struct rlimit usual, tight;
    assert(getrlimit(RLIMIT_DATA, &usual) == 0);
    tight = usual, tight.rlim_cur = mebibytes << 20;
    assert(setrlimit(RLIMIT_DATA, &tight) == 0);
    aks_buffer_t *buffer = make_buffer("a");
    unsigned length = 0, count;
    while (aks_buffer_allocation_successful(buffer)) {
        length = aks_buffer_get_length(buffer);
        aks_buffer_append(buffer, buffer, 0, -1);
    }
    assert(length >= 1 << 18 && aks_buffer_get_glyph_positions(buffer, &count) && count == length);
    assert(aks_buffer_get_glyph_infos(buffer, NULL)[length - 1].codepoint == 'a');
    aks_buffer_destroy(buffer);
    assert(setrlimit(RLIMIT_DATA, &usual) == 0);
}

static void null_is_the_empty_object(void) {
    aks_buffer_t *buffer = make_buffer("ab");
    aks_shape(NULL, NULL, NULL, 3);
    aks_shape(NULL, buffer, NULL, 3);
    aks_buffer_add_utf8(NULL, NULL, -1, 5, 5);
    aks_font_set_scale(NULL, 5, 5);
    aks_font_get_scale(NULL, NULL, NULL);
    aks_set_add(NULL, 1);
    assert(aks_buffer_get_length(buffer) == 2 && aks_buffer_get_length(NULL) == 0);
    assert(aks_face_get_glyph_count(NULL) == 0 && aks_face_count(NULL) == 0 && aks_set_is_empty(NULL));
    assert(aks_blob_create_from_file(NULL) == aks_blob_get_empty() && !aks_feature_from_string(NULL, -1, NULL));
    aks_buffer_destroy(buffer);
}

static aks_bool_t odd_name(aks_font_t *font, void *data, aks_codepoint_t glyph, char *name, unsigned size, void *unused) {
    return snprintf(name, size, "\"\n\xFF");
}

static void names_stay_text_in_json(void) {
    char got[100];
    aks_font_t *font = aks_font_create(NULL);
    aks_font_funcs_t *funcs = aks_font_funcs_create();
    aks_buffer_t *buffer = make_buffer("a");
    aks_font_funcs_set_glyph_name_func(funcs, odd_name, NULL, NULL);
    aks_font_set_funcs(font, funcs, NULL, NULL);
    aks_buffer_serialize_glyphs(buffer, 0, 1, got, sizeof got, NULL, font, AKS_BUFFER_SERIALIZE_FORMAT_JSON, 1);
    assert(strcmp(got, "[{\"g\":\"\\\"\\u000a\xEF\xBF\xBD\"}]") == 0);
    aks_buffer_destroy(buffer), aks_font_funcs_destroy(funcs), aks_font_destroy(font);
}

int main(int count, char **arguments) {
    assert(count == 4);
    aks_face_t *face = aks_face_create_from_file_or_fail(arguments[1], 0);
    aks_font_t *font = aks_font_create(face);
    shape_with_harfbuzz(arguments[1]);
    threads_share_a_font(font);
    callbacks_may_shape_and_are_asked_anew(font);
    messages_show_each_step(font);
    a_limit_leaves_a_valid_buffer(arguments[2], arguments[3]);
    a_buffer_takes_its_own_items(font);
    /* The limits would hold for valgrind's own memory too. Each stops another allocation first. */
    for (unsigned mebibytes = 100; mebibytes < 200 && !RUNNING_ON_VALGRIND; mebibytes += 20)
        a_buffer_grows_until_memory_runs_out(mebibytes);
    null_is_the_empty_object();
    names_stay_text_in_json();
    check_tables(arguments[1]);
    check_queries(arguments[1]);
    check_freetype(arguments[1]);
    aks_font_destroy(font), aks_face_destroy(face);
}
