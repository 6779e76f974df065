/* Maps, memory, and faces that are built of tables. */

#include "exercise.h"

/* The order of a walk is the library's own, so the entries are summed. */
void say_map(const hb_map_t *map) {
    hb_codepoint_t key, value;
    unsigned sum = 0;
    say("\nhb_map_next");
    for (int index = -1; hb_map_next(map, &index, &key, &value);)
        sum += (key * 2654435761u ^ value) * 40503u + key;
    said(sum);
    ASK(hb_map_get_population, map);
}

void say_members(const hb_set_t *set) {
    unsigned sum = 0;
    for (hb_codepoint_t first, last = HB_SET_VALUE_INVALID; hb_set_next_range(set, &first, &last);)
        sum = (sum * 31 + first) * 31 + last;
    said(hb_set_get_population(set)), said(sum);
}

static hb_codepoint_t choose_key(void) {
    return said(choose(20) ? choose(12) : HB_MAP_VALUE_INVALID);
}

void use_maps(Round *round) {
    hb_map_t *map = choose(20) ? DO(hb_map_create) : hb_map_get_empty(), *other = hb_map_create();
    for (unsigned times = choose(16); times--;) {
        hb_codepoint_t key = choose_key(), value = choose(12);
        switch (choose(8)) {
        case 0: case 1: hb_map_set(other, key, value); break;
        case 2: DO(hb_map_update, map, other); break;
        case 3: if (choose(4) == 0) DO(hb_map_clear, map); break;
        default: DO(hb_map_set, map, key, value);
        }
    }
    /* HarfBuzz can hold a key twice if it is set after another has been removed. */
    for (unsigned times = choose(3); times--;)
        DO(hb_map_del, map, choose_key());
    ASK(hb_map_allocation_successful, map);
    ASK(hb_map_is_empty, map);
    ASK(hb_map_has, map, choose_key());
    ASK(hb_map_get, map, choose_key());
    ASK(hb_map_is_equal, map, other);
    say_map(map);
    hb_set_t *set = hb_set_create();
    DO(hb_map_keys, map, set), say_members(set);
    DO(hb_map_values, other, set), say_members(set);
    hb_map_t *copy = DO(hb_map_copy, other);
    said(hb_map_is_equal(copy, other)), said(DO(hb_map_hash, copy) == hb_map_hash(other));
    HANDLE(map, map);
    hb_set_destroy(set), hb_map_destroy(copy), hb_map_destroy(other), hb_map_destroy(map);

    char *memory = DO(hb_calloc, 3, 4);
    memory = DO(hb_realloc, memory, 100), say_words(memory, 12);
    DO(hb_free, memory);
    hb_free(DO(hb_malloc, 9));
}

void say_bytes(hb_blob_t *blob) {
    unsigned length, sum = 0;
    const char *bytes = hb_blob_get_data(blob, &length);
    for (unsigned index = 0; index < length && index < 5000; index++)
        sum = sum * 31 + bytes[index];
    said(length), said(sum);
    hb_blob_destroy(blob);
}

void build_face(Round *round) {
    static const char *const tags[] = {"head", "maxp", "hhea", "OS/2", "name", "fvar"};
    hb_face_t *builder = DO(hb_face_builder_create);
    hb_tag_t order[4] = {0};
    for (unsigned times = choose(8); times--;) {
        const char *tag = PICK(tags);
        hb_blob_t *table = hb_face_reference_table(round->face, TAG(tag));
        if (hb_blob_get_length(table))
            ASK(hb_face_builder_add_table, choose(9) ? builder : round->face, TAG(tag), table);
        hb_blob_destroy(table);
        order[choose(3)] = TAG(tag);
    }
    if (choose(2))
        DO(hb_face_builder_sort_tables, builder, order);
    LIST(hb_tag_t, hb_face_get_table_tags, builder);
    say_bytes(DO(hb_face_reference_table, builder, TAG("maxp")));
    say_bytes(DO(hb_face_reference_blob, builder));
    ASK(hb_face_get_upem, builder);
    hb_face_destroy(builder);
}

void ask_coverage(Round *round) {
    hb_set_t *set = hb_set_create();
    hb_map_t *map = hb_map_create();
    DO(hb_face_collect_variation_selectors, round->face, set), say_members(set);
    DO(hb_face_collect_variation_unicodes, round->face, choose(2) ? 0xFE0F : 0xE0100, set), say_members(set);
    if (choose(8) == 0)
        DO(hb_face_collect_nominal_glyph_mapping, round->face, map, choose(2) ? set : NULL), say_members(set), say_map(map);
    hb_set_destroy(set), hb_map_destroy(map);
}
