/* Blobs and faces. */

#include "exercise.h"

static void say_blob(hb_blob_t *blob) {
    unsigned length = 0;
    if (!said(blob != NULL))
        return;
    const char *bytes = DO(hb_blob_get_data, blob, &length);
    said(length), said(blob == hb_blob_get_empty());
    say_words(bytes, length < 8 ? length : 8);
    ASK(hb_blob_get_length, blob);
}

void use_blobs(Round *round) {
    char bytes[] = "Some bytes that are no font";
    hb_memory_mode_t mode = said(choose(4));
    unsigned length = said(choose(4) ? choose(sizeof bytes) : 0);
    const char *path = choose(3) ? round->sample->path : "no such file";
    hb_blob_t *blob, *other;
    switch (choose(6)) {
    case 0: blob = DO(hb_blob_create_from_file, path); break;
    case 1: blob = DO(hb_blob_create_from_file_or_fail, path); break;
    case 2: blob = DO(hb_blob_create_or_fail, bytes, length, mode, new_token(), free_token); break;
    default: blob = DO(hb_blob_create, bytes, length, mode, new_token(), free_token);
    }
    say_blob(blob);
    if (!blob)
        return;
    bool is_small = hb_blob_get_length(blob) < sizeof bytes;
    switch (choose(5)) {
    case 0: other = DO(hb_blob_create_sub_blob, blob, said(choose(30)), said(choose(30))); break;
    case 1: other = is_small ? DO(hb_blob_copy_writable_or_fail, blob) : NULL; break;
    case 2: other = NULL, DO(hb_blob_make_immutable, blob); break;
    case 3: other = NULL; HANDLE(blob, blob); break;
    default: other = NULL;
    }
    ASK(hb_blob_is_immutable, blob);
    if (is_small && length) {
        char *room = DO(hb_blob_get_data_writable, blob, &length);
        said(room != NULL), said(room == bytes), said(length);
        if (room)
            room[0] = '!';
        say_blob(blob);
    }
    ASK(hb_face_count, blob), said(hb_blob_is_immutable(blob));
    DO(hb_blob_destroy, blob);
    say_blob(other);
    DO(hb_blob_destroy, other);
}

static hb_blob_t *table_of(hb_face_t *face, hb_tag_t tag, void *whole) {
    /* The libraries ask at different moments, so this is not in the transcript. */
    if ((tag == TAG("GPOS") || tag == TAG("hmtx")) && hb_face_get_upem(face) != hb_face_get_upem(whole))
        abort();
    hb_blob_t *table = hb_face_reference_table(whole, tag);
    return hb_blob_get_length(table) ? table : NULL;
}

static unsigned tags_of(const hb_face_t *face, unsigned start, unsigned *count, hb_tag_t *tags, void *whole) {
    return hb_face_get_table_tags(whole, start, count, tags);
}

static void release_face(void *face) {
    hb_face_destroy(face);
}

hb_face_t *open_face(const Sample *sample) {
    /* The high half names an instance. */
    unsigned index = said(choose(6) ? 0 : choose(2) ? choose(3) : choose(4) << 16);
    unsigned length = choose(30) ? sample->length : 3;
    hb_blob_t *blob = hb_blob_create(sample->bytes, length, HB_MEMORY_MODE_READONLY, new_token(), free_token);
    hb_face_t *face = NULL;
    switch (choose(4)) {
    case 0: said(!(face = DO(hb_face_create_or_fail, blob, index))); break;
    case 1: said(!(face = DO(hb_face_create_from_file_or_fail, sample->path, index))); break;
    }
    face = face ? face : DO(hb_face_create, blob, index);
    hb_blob_destroy(blob);
    if (choose(4) == 0) {
        hb_face_t *whole = face;
        face = DO(hb_face_create_for_tables, table_of, whole, release_face);
        if (choose(2))
            DO(hb_face_set_get_table_tags_func, face, tags_of, whole, NULL);
        if (choose(2))
            DO(hb_face_set_upem, face, hb_face_get_upem(whole));
    }
    switch (choose(16)) {
    case 0: DO(hb_face_set_index, face, said(choose(9))); break;
    case 1: DO(hb_face_set_glyph_count, face, hb_face_get_glyph_count(face)); break;
    case 2: DO(hb_face_make_immutable, face), hb_face_set_upem(face, 77); break;
    }
    ASK(hb_face_is_immutable, face);
    return face;
}

void use_face(Round *round) {
    static const char *const tags[] = {"head", "GSUB", "GPOS", "cmap", "none", "OS/2"};
    hb_face_t *face = choose(15) ? round->face : hb_face_get_empty();
    ASK(hb_face_is_immutable, face);
    ASK(hb_face_get_index, face);
    ASK(hb_face_get_upem, face);
    ASK(hb_face_get_glyph_count, face);
    LIST(hb_tag_t, hb_face_get_table_tags, face);
    const char *tag = PICK(tags);
    hb_blob_t *blob = DO(hb_face_reference_table, face, TAG(tag));
    say_blob(blob);
    hb_blob_destroy(blob);
    if (choose(8) == 0) {
        blob = DO(hb_face_reference_blob, face);
        ASK(hb_face_count, blob);
        say_bytes(blob);

        hb_set_t *characters = hb_set_create();
        DO(hb_face_collect_unicodes, face, characters);
        said(hb_set_get_population(characters)), said(hb_set_get_max(characters));
        hb_set_destroy(characters);
    }
    HANDLE(face, face);
}
