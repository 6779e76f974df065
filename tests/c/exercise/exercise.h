/* Makes random valid calls of HarfBuzz's interface, and writes down every answer. Two libraries
 * agree if they give the same transcript for the same choices. */

#ifndef EXERCISE_H
#define EXERCISE_H

#include <hb-ot.h>
#include <hb.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((unsigned) (sizeof(array) / sizeof *(array)))
#define PICK(array) (array)[choose(COUNT(array))]
#define PICK_TAG(tags) choose_tag(tags, COUNT(tags))
#define SAY_FLOATS(...) say_floats(sizeof((float[]) {__VA_ARGS__}) / sizeof(float), (float[]) {__VA_ARGS__})
#define TAG(text) HB_TAG((text)[0], (text)[1], (text)[2], (text)[3])

/* Each calls a function and writes its name, and then its number or string if it has one. */
#define DO(function, ...) (say("\n" #function), function(__VA_ARGS__))
#define ASK(function, ...) said(DO(function, __VA_ARGS__))
#define ASK_TEXT(function, ...) say_text(DO(function, __VA_ARGS__))

/* Lists a random page of items of 32 bits. */
#define LIST(type, function, ...) \
    do { \
        type items[8]; \
        unsigned start = choose(3) ? 0 : choose(9), count = choose(9); \
        if (ASK(function, __VA_ARGS__, start, &count, items)) \
            say_words(items, count * sizeof *items); \
        ASK(function, __VA_ARGS__, 0, NULL, NULL); \
    } while (0)

/* Uses the functions that every kind of object has. */
#define HANDLE(kind, object) \
    do { \
        hb_##kind##_t *own = choose(8) ? (object) : DO(hb_##kind##_get_empty); \
        hb_user_data_key_t *key = choose(9) ? &keys[choose(COUNT(keys))] : NULL; \
        void *data = choose(5) ? new_token() : NULL; \
        if (!ASK(hb_##kind##_set_user_data, own, key, data, data ? free_token : NULL, choose(2))) \
            free_token(data); \
        say_token(DO(hb_##kind##_get_user_data, own, &keys[choose(COUNT(keys))])); \
        said(DO(hb_##kind##_reference, own) == own); \
        DO(hb_##kind##_destroy, own); \
        said(hb_##kind##_reference(NULL) == NULL); \
        hb_##kind##_destroy(NULL); \
    } while (0)

/* A font file, and some text in its script. */
typedef struct {
    const char *path;
    const char *bytes;
    unsigned length;
    const char *text;
} Sample;

/* What the calls of one round work on. */
typedef struct {
    const Sample *sample;
    hb_face_t *face;
    hb_font_t *font;
    hb_buffer_t *buffer;
    hb_unicode_funcs_t *unicode;
    hb_set_t *sets[2];
    /* The FreeType face that the font is on, if it is on one. */
    void *ft_face;
    bool has_freetype;
    bool has_callbacks;
} Round;

/* The data of the functions that draw and paint. */
typedef struct {
    int64_t policy, left;
} Budget;

/* choices.c */
extern FILE *transcript;
extern hb_user_data_key_t keys[3];
void choose_by_seed(unsigned seed);
void choose_by_bytes(const uint8_t *bytes, size_t length);
bool has_choices(void);
unsigned choose(unsigned count);
hb_codepoint_t choose_character(const Round *round);
hb_codepoint_t choose_glyph(const Round *round);
hb_tag_t choose_tag(const char *const *tags, unsigned count);
hb_direction_t choose_direction(void);
hb_script_t choose_script(void);
hb_language_t choose_language(void);
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));
long long said(long long number);
void say_text(const char *text);
void say_words(const void *words, size_t size);
void *new_token(void);
void say_token(void *token);
void free_token(void *token);

/* The areas of the interface. Each `use_` makes a few calls. */
void use_values(Round *round);
void use_sets(Round *round);
void use_unicode(Round *round);
void use_blobs(Round *round);
hb_face_t *open_face(const Sample *sample);
void use_face(Round *round);
void know_axis_values(hb_font_t *font);
void change_font(Round *round);
void ask_font(Round *round);
void add_callbacks(Round *round);
void use_buffer(Round *round);
void say_buffer(hb_buffer_t *buffer);
void shape_text(Round *round);
void use_written_forms(Round *round);
void ask_layout(Round *round);
void ask_design(Round *round);
void ask_lookups(Round *round);
void ask_details(Round *round);
void say_map(const hb_map_t *map);
void say_members(const hb_set_t *set);
void say_bytes(hb_blob_t *blob);
void use_maps(Round *round);
void build_face(Round *round);
void ask_coverage(Round *round);
void say_floats(unsigned count, const float *numbers);
int64_t choose_budget(void);
void draw_glyphs(Round *round);
void paint_glyphs(Round *round);
void use_bridges(Round *round);
void make_subset(Round *round);
void open_on_freetype(Round *round);
void use_freetype(Round *round);
void tell_freetype(hb_font_t *font);
void close_freetype(Round *round);

/* round.c */
void play_round(const Sample *sample, unsigned steps);

#endif
