/* Fonts on FreeType: their lock, and their metrics at any scale. */

#include "contracts.h"

#include <aksara-ft.h>
#include <hb-ft.h>

static FT_Library library;

static FT_Face open_face(const char *path) {
    FT_Face face;
    assert(FT_New_Face(library, path, 0, &face) == 0 && FT_Set_Char_Size(face, 0, 2048, 0, 0) == 0);
    return face;
}

static void *use_settings(void *font) {
    aks_ft_font_set_load_flags(font, FT_LOAD_NO_HINTING);
    assert(aks_ft_font_get_load_flags(font) == FT_LOAD_NO_HINTING);
    assert(aks_ft_font_get_ft_face(font) && aks_ft_font_get_face(font));
    aks_ft_font_changed(font);
    assert(!aks_ft_hb_font_changed(font));
    return NULL;
}

static void *shape(void *font) {
    check_glyphs(font);
    return NULL;
}

static void on_a_thread(void *(*action)(void *), aks_font_t *font) {
    pthread_t thread;
    assert(pthread_create(&thread, NULL, action, font) == 0 && pthread_join(thread, NULL) == 0);
}

static void any_call_returns_while_the_face_is_locked(const char *path) {
    FT_Face face = open_face(path);
    aks_font_t *font = aks_ft_font_create(face, NULL), *other = aks_ft_font_create(face, NULL);
    aks_codepoint_t glyph = FT_Get_Char_Index(face, 'W');
    assert(aks_ft_font_lock_face(font) == face);
    use_settings(font), on_a_thread(use_settings, font);
    check_glyphs(font), check_glyphs(other);
    FT_Set_Char_Size(face, 0, 4096, 0, 0), aks_ft_font_changed(font);
    assert(aks_font_get_glyph_h_advance(font, glyph) == 2 * 2025);
    aks_font_set_scale(font, 2048, 2048);
    assert(aks_ft_hb_font_changed(font) && aks_ft_font_lock_face(font) == face);
    aks_ft_font_unlock_face(font), aks_ft_font_unlock_face(font), aks_ft_font_unlock_face(font);
    on_a_thread(shape, font);
    /* A font that goes gives up its lock. */
    aks_ft_font_lock_face(font), aks_font_destroy(font);
    on_a_thread(shape, other);
    aks_font_destroy(other), FT_Done_Face(face);
}

static void glyphs_follow_the_selected_map(const char *path) {
    FT_Face face = open_face(path);
    aks_font_t *font = aks_ft_font_create(face, NULL);
    for (int map = 0; map < face->num_charmaps; map++) {
        assert(FT_Set_Charmap(face, face->charmaps[map]) == 0);
        for (aks_codepoint_t code = 0xA0, glyph; code < 0x110; code++)
            aks_font_get_nominal_glyph(font, code, &glyph), assert(glyph == FT_Get_Char_Index(face, code));
    }
    aks_font_destroy(font), FT_Done_Face(face);
}

static void a_table_outlives_its_face(const char *path) {
    FT_Face face = open_face(path);
    aks_face_t *own = aks_ft_face_create_referenced(face);
    aks_blob_t *head = aks_face_reference_table(own, aks_tag_from_string("head", -1));
    FT_Done_Face(face), aks_face_destroy(own);
    assert(memcmp(aks_blob_get_data(head, NULL) + 12, "\x5F\x0F\x3C\xF5", 4) == 0);
    aks_blob_destroy(head);
}

static unsigned long bytes_read;

static unsigned long read_file(FT_Stream stream, unsigned long offset, unsigned char *bytes, unsigned long count) {
    bytes_read += count;
    fseek(stream->descriptor.pointer, offset, SEEK_SET);
    return count ? fread(bytes, 1, count, stream->descriptor.pointer) : 0;
}

static void a_stream_is_read_only_as_needed(const char *path) {
    FILE *file = fopen(path, "rb");
    fseek(file, 0, SEEK_END);
    FT_StreamRec stream = {.size = ftell(file), .descriptor.pointer = file, .read = read_file};
    FT_Face face;
    assert(FT_Open_Face(library, &(FT_Open_Args) {.flags = FT_OPEN_STREAM, .stream = &stream}, 0, &face) == 0);
    for (int round = 0; round < 2; round++) {
        bytes_read = 0;
        aks_face_t *own = aks_ft_face_create_referenced(face);
        aks_font_t *font = aks_font_create(own);
        check_glyphs(font);
        /* Most of the file is outlines, and the second face has the first one's tables. */
        assert(round ? bytes_read == 0 : bytes_read < stream.size / 4);
        aks_font_destroy(font), aks_face_destroy(own);
    }
    FT_Done_Face(face), fclose(file);
}

/* Writes all that a font says of a glyph. `p` is a library's prefix. */
#define MEASURE(p, font, glyph, numbers) \
    do { \
        p##_font_extents_t line; \
        p##_glyph_extents_t ink; \
        p##_font_get_h_extents(font, &line), memcpy(numbers, &line, 12); \
        p##_font_get_glyph_extents(font, glyph, &ink), memcpy(numbers + 3, &ink, 16); \
        numbers[7] = p##_font_get_glyph_h_advance(font, glyph); \
        numbers[8] = p##_font_get_glyph_v_advance(font, glyph); \
        p##_font_get_glyph_v_origin(font, glyph, numbers + 9, numbers + 10); \
        p##_font_get_glyph_contour_point(font, glyph, 1, numbers + 11, numbers + 12); \
        numbers[13] = p##_font_get_glyph_h_kerning(font, 36, glyph); \
    } while (0)

static void metrics_are_harfbuzzs_at_any_scale(const char *path) {
    static const int scales[] = {1, 63, 1000, 12345, 1 << 16, 16 << 16, 48 << 16, (63 << 16) + 1, 100 << 16, 1 << 30};
    FT_Face faces[] = {open_face(path), open_face(path)};
    for (unsigned index = 0; index < 4 * COUNT(scales); index++) {
        aks_font_t *ours = aks_ft_font_create(faces[0], NULL);
        hb_font_t *theirs = hb_ft_font_create(faces[1], NULL);
        int x = scales[index / 4] * (index & 1 ? -1 : 1), y = scales[index / 4] * (index & 2 ? -1 : 1);
        aks_font_set_scale(ours, x, y), aks_ft_hb_font_changed(ours);
        hb_font_set_scale(theirs, x, y), hb_ft_hb_font_changed(theirs);
        for (unsigned glyph = 30; glyph < 70; glyph++) {
            int got[14], expected[14];
            MEASURE(aks, ours, glyph, got);
            MEASURE(hb, theirs, glyph, expected);
            assert(memcmp(got, expected, sizeof got) == 0);
        }
        if (x == 48 << 16)
            assert(aks_font_get_glyph_h_advance(ours, FT_Get_Char_Index(faces[0], 'W')) == 3110400);
        aks_font_destroy(ours), hb_font_destroy(theirs);
    }
    FT_Done_Face(faces[0]), FT_Done_Face(faces[1]);
}

void check_freetype(const char *path) {
    assert(FT_Init_FreeType(&library) == 0);
    any_call_returns_while_the_face_is_locked(path);
    glyphs_follow_the_selected_map(path);
    a_table_outlives_its_face(path);
    a_stream_is_read_only_as_needed(path);
    metrics_are_harfbuzzs_at_any_scale(path);
    FT_Done_FreeType(library);
}
