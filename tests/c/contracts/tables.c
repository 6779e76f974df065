/* Faces whose tables a function gives, and what that function and a font's may do. */

#include "contracts.h"

static aks_face_t *whole;
static aks_tag_t asked[200];
static unsigned asked_count, live_tables;
static void (*meanwhile)(aks_face_t *face, aks_tag_t tag);
/* A font of the face under test, once there is one. */
static aks_font_t *font;

static aks_tag_t tag_of(const char *name) {
    return aks_tag_from_string(name, -1);
}

static unsigned times_asked(const char *name) {
    unsigned count = 0;
    for (unsigned index = 0; index < asked_count; index++)
        count += asked[index] == tag_of(name);
    return count;
}

static void release_table(void *table) {
    live_tables--;
    aks_blob_destroy(table);
}

static aks_blob_t *give_table(aks_face_t *face, aks_tag_t tag, void *unused) {
    assert(asked_count < COUNT(asked));
    asked[asked_count++] = tag;
    if (meanwhile)
        meanwhile(face, tag);
    unsigned length;
    aks_blob_t *table = aks_face_reference_table(whole, tag);
    const char *bytes = aks_blob_get_data(table, &length);
    live_tables++;
    return aks_blob_create(bytes, length, AKS_MEMORY_MODE_READONLY, table, release_table);
}

static void release_face(void *unused) {
    assert(live_tables == 0);
}

static aks_face_t *open_face(void (*action)(aks_face_t *, aks_tag_t)) {
    asked_count = 0, meanwhile = action, font = NULL;
    return aks_face_create_for_tables(give_table, NULL, release_face);
}

static void open_font(void (*action)(aks_face_t *, aks_tag_t)) {
    aks_face_t *face = open_face(action);
    font = aks_font_create(face);
    aks_face_destroy(face);
}

static void check_advances(aks_font_t *own, const char *text, int first, int second, int third) {
    aks_buffer_t *buffer = make_buffer(text);
    aks_shape(own, buffer, NULL, 0);
    aks_glyph_position_t *positions = aks_buffer_get_glyph_positions(buffer, NULL);
    assert(positions[0].x_advance == first && positions[1].x_advance == second && positions[2].x_advance == third);
    aks_buffer_destroy(buffer);
}

static void tables_are_asked_for_once_and_when_needed(void) {
    open_font(NULL);
    assert(times_asked("GSUB") == 0 && times_asked("cmap") == 0);
    check_advances(font, "Hil", 1540, 569, 569);
    assert(times_asked("glyf") + times_asked("CFF ") + times_asked("vmtx") + times_asked("post") == 0);
    check_glyphs(font);
    assert(times_asked("head") == 1 && times_asked("GSUB") == 1 && times_asked("post") == 1);
    /* Those that it has are held, and not copied. */
    assert(live_tables >= 8);
    aks_font_destroy(font);
}

static void read_header(aks_face_t *face, aks_tag_t tag) {
    assert(tag == tag_of("head") || aks_face_get_upem(face) == 2048);
    if (tag != tag_of("head") && tag != tag_of("maxp") && tag != tag_of("MAXP"))
        assert(aks_face_get_glyph_count(face) == aks_face_get_glyph_count(whole));
}

static void query_other_tables(aks_face_t *face, aks_tag_t tag) {
    if (tag != tag_of("GPOS") && tag != tag_of("post"))
        return;
    aks_codepoint_t glyph;
    aks_font_t *own = aks_font_create(face);
    assert(aks_ot_layout_has_substitution(face) && !aks_ot_color_has_layers(face));
    assert(aks_font_get_nominal_glyph(own, 'H', &glyph) && aks_font_get_glyph_h_advance(own, glyph) == 1540);
    aks_font_destroy(own);
}

/* This needs the very table that is being asked for, which is absent until the function returns. */
static void shape_regardless(aks_face_t *face, aks_tag_t tag) {
    aks_font_t *own = font ? aks_font_reference(font) : aks_font_create(face);
    aks_buffer_t *buffer = make_buffer("office");
    char name[20];
    assert(aks_shape_full(own, buffer, NULL, 0, NULL));
    aks_font_get_glyph_name(own, 36, name, sizeof name);
    aks_buffer_destroy(buffer), aks_font_destroy(own);
}

static void change_font(aks_face_t *face, aks_tag_t tag) {
    if (font)
        aks_font_set_ptem(font, asked_count), aks_font_changed(font);
}

static void change_face(aks_face_t *face, aks_tag_t tag) {
    aks_face_set_upem(face, 2048);
    aks_face_set_glyph_count(face, aks_face_get_glyph_count(whole));
}

static void *read_upem(void *face) {
    assert(aks_face_get_upem(face) == 2048);
    return NULL;
}

static void wait_for_a_thread(aks_face_t *face, aks_tag_t tag) {
    pthread_t thread;
    if (tag == tag_of("GPOS"))
        assert(pthread_create(&thread, NULL, read_upem, face) == 0 && pthread_join(thread, NULL) == 0);
}

static void a_table_function_may_call_anything(void) {
    void (*actions[])(aks_face_t *, aks_tag_t) = {
        read_header, query_other_tables, shape_regardless, change_font, change_face, wait_for_a_thread,
    };
    for (unsigned index = 0; index < 2 * COUNT(actions); index++) {
        aks_face_t *face = open_face(actions[index / 2]);
        if (index % 2)
            assert(aks_ot_layout_has_positioning(face));
        font = aks_font_create(face);
        check_glyphs(font), check_glyphs(font);
        assert(aks_face_get_upem(face) == 2048 && times_asked("GPOS") == 1);
        aks_font_destroy(font), aks_face_destroy(face);
    }
}

static void a_sub_font_follows_its_parent(void) {
    open_font(NULL);
    aks_font_t *child = aks_font_create_sub_font(font);
    aks_font_set_scale(child, 1024, 1024);
    check_advances(child, "Hil", 770, 284, 284);
    aks_font_set_scale(font, 1024, 1024);
    check_advances(child, "Hil", 770, 285, 285);
    aks_font_set_scale(font, 2048, 2048);
    check_advances(child, "Hil", 770, 284, 284);
    aks_font_destroy(child), aks_font_destroy(font);
}

static aks_position_t step_down(aks_font_t *own, void *data, aks_codepoint_t glyph, void *unused) {
    aks_position_t advance = *(int *) data;
    aks_font_set_funcs(own, aks_font_funcs_get_empty(), NULL, NULL);
    /* More sizes than a face keeps. */
    for (int size = 1; size < 100; size++)
        aks_font_set_ptem(own, size), aks_ot_metrics_get_position(own, AKS_OT_METRICS_TAG_X_HEIGHT, NULL);
    return advance;
}

static void a_font_function_may_change_its_font(void) {
    aks_font_t *parent = aks_font_create(whole), *child = aks_font_create_sub_font(parent);
    aks_font_funcs_t *funcs = aks_font_funcs_create();
    int *advance = malloc(sizeof *advance);
    *advance = 7;
    aks_font_funcs_set_glyph_h_advance_func(funcs, step_down, NULL, NULL);
    aks_font_set_funcs(child, funcs, advance, free);
    aks_font_funcs_destroy(funcs);
    check_advances(child, "Hil", 7, 569, 569);
    aks_font_destroy(child), aks_font_destroy(parent);
}

void check_tables(const char *path) {
    whole = aks_face_create_from_file_or_fail(path, 0);
    tables_are_asked_for_once_and_when_needed();
    a_table_function_may_call_anything();
    a_sub_font_follows_its_parent();
    a_font_function_may_change_its_font();
    aks_face_destroy(whole);
}
