/* @generated from the source of aksara-c by its tests. Do not edit. */
/* Subsetting. The library has these if it was built with the feature `subset`. */

#ifndef AKSARA_SUBSET_H
#define AKSARA_SUBSET_H

#include "aksara.h"

AKS_BEGIN_DECLS

typedef struct aks_subset_serialize_link_t aks_subset_serialize_link_t;
typedef struct aks_subset_serialize_object_t aks_subset_serialize_object_t;

/* What a subset is to keep. */
typedef struct aks_subset_input_t aks_subset_input_t;

/* What a subset of one face has. */
typedef struct aks_subset_plan_t aks_subset_plan_t;

/* Options of subsetting. */
typedef enum {
    AKS_SUBSET_FLAGS_DEFAULT = 0,
    AKS_SUBSET_FLAGS_NO_HINTING = 1,
    AKS_SUBSET_FLAGS_RETAIN_GIDS = 2,
    AKS_SUBSET_FLAGS_DESUBROUTINIZE = 4,
    AKS_SUBSET_FLAGS_NAME_LEGACY = 8,
    AKS_SUBSET_FLAGS_SET_OVERLAPS_FLAG = 16,
    AKS_SUBSET_FLAGS_PASSTHROUGH_UNRECOGNIZED = 32,
    AKS_SUBSET_FLAGS_NOTDEF_OUTLINE = 64,
    AKS_SUBSET_FLAGS_GLYPH_NAMES = 128,
    AKS_SUBSET_FLAGS_NO_PRUNE_UNICODE_RANGES = 256,
    AKS_SUBSET_FLAGS_NO_LAYOUT_CLOSURE = 512,
    AKS_SUBSET_FLAGS_OPTIMIZE_IUP_DELTAS = 1024,
    AKS_SUBSET_FLAGS_NO_BIDI_CLOSURE = 2048,
    AKS_SUBSET_FLAGS_IFTB_REQUIREMENTS = 4096,
    AKS_SUBSET_FLAGS_RETAIN_NUM_GLYPHS = 8192,
    AKS_SUBSET_FLAGS_DOWNGRADE_CFF2 = 16384,
    AKS_SUBSET_FLAGS_CFF_IDENTITY_CHARSET = 32768,
} aks_subset_flags_t;

/* One of the sets of an input. */
typedef enum {
    AKS_SUBSET_SETS_GLYPH_INDEX = 0,
    AKS_SUBSET_SETS_UNICODE = 1,
    AKS_SUBSET_SETS_NO_SUBSET_TABLE_TAG = 2,
    AKS_SUBSET_SETS_DROP_TABLE_TAG = 3,
    AKS_SUBSET_SETS_NAME_ID = 4,
    AKS_SUBSET_SETS_NAME_LANG_ID = 5,
    AKS_SUBSET_SETS_LAYOUT_FEATURE_TAG = 6,
    AKS_SUBSET_SETS_LAYOUT_SCRIPT_TAG = 7,
} aks_subset_sets_t;

/* An offset of `width` bytes at a position in an object, to the object that is number `objidx`
 * counting from 1. */
struct aks_subset_serialize_link_t {
    unsigned int width;
    unsigned int position;
    unsigned int objidx;
};

/* The bytes of a subtable, its offsets, and the objects that must come after it without one. */
struct aks_subset_serialize_object_t {
    char *head;
    char *tail;
    unsigned int num_real_links;
    aks_subset_serialize_link_t *real_links;
    unsigned int num_virtual_links;
    aks_subset_serialize_link_t *virtual_links;
};

/* Pins every axis to its default, and returns whether the face has any. Subsetting then fails. */
aks_bool_t aks_subset_input_pin_all_axes_to_default(aks_subset_input_t *input, aks_face_t *face);

/* Pins an axis to its default, and returns whether the face has it. Subsetting then fails. */
aks_bool_t aks_subset_input_pin_axis_to_default(
    aks_subset_input_t *input,
    aks_face_t *face,
    aks_tag_t tag);

/* Pins an axis to a value, and returns whether the face has it. Subsetting then fails. */
aks_bool_t aks_subset_input_pin_axis_location(
    aks_subset_input_t *input,
    aks_face_t *face,
    aks_tag_t tag,
    float value);

/* Narrows an axis, and returns whether the face has it and the range is in order. NaN stands for
 * the axis's own value. Subsetting then fails. */
aks_bool_t aks_subset_input_set_axis_range(
    aks_subset_input_t *input,
    aks_face_t *face,
    aks_tag_t tag,
    float min,
    float max,
    float usual);

/* The limits of an axis, and whether it has any. */
aks_bool_t aks_subset_input_get_axis_range(
    aks_subset_input_t *input,
    aks_tag_t tag,
    float *min,
    float *max,
    float *usual);

/* Parses `value`, `min:max`, `min:default:max` or `drop`. Omitted values are NaN. */
aks_bool_t aks_subset_axis_range_from_string(
    const char *text,
    int length,
    float *min,
    float *max,
    float *usual);

/* Writes the limits of an axis as `min:default:max`, if it has any. */
void aks_subset_axis_range_to_string(
    aks_subset_input_t *input,
    aks_tag_t tag,
    char *text,
    unsigned int size);

/* Adds a reference, and returns the object. */
aks_subset_input_t *aks_subset_input_reference(aks_subset_input_t *object);

/* Gives up a reference. The last one frees the object. */
void aks_subset_input_destroy(aks_subset_input_t *object);

/* Attaches data under a key. It fails if the key has some and `replace` is false. */
aks_bool_t aks_subset_input_set_user_data(
    aks_subset_input_t *object,
    aks_user_data_key_t *key,
    void *data,
    aks_destroy_func_t destroy,
    aks_bool_t replace);

/* The data under a key, or null. */
void *aks_subset_input_get_user_data(const aks_subset_input_t *object, aks_user_data_key_t *key);

/* An input that keeps no glyphs yet, with the usual features, names and tables. */
aks_subset_input_t *aks_subset_input_create_or_fail(void);

/* Makes the input keep everything in a face. Its sets and flags can then be narrowed. */
void aks_subset_input_keep_everything(aks_subset_input_t *input);

/* The characters to keep. The caller does not own it. */
aks_set_t *aks_subset_input_unicode_set(aks_subset_input_t *input);

/* The glyphs to keep. The caller does not own it. */
aks_set_t *aks_subset_input_glyph_set(aks_subset_input_t *input);

/* One of the input's sets. The caller does not own it. */
aks_set_t *aks_subset_input_set(aks_subset_input_t *input, aks_subset_sets_t kind);

/* The ids that some glyphs are to have in the subset. The caller does not own it. */
aks_map_t *aks_subset_input_old_to_new_glyph_mapping(aks_subset_input_t *input);

/* The input's flags. */
aks_subset_flags_t aks_subset_input_get_flags(aks_subset_input_t *input);

/* Sets the input's flags. */
void aks_subset_input_set_flags(aks_subset_input_t *input, unsigned int flags);

/* Adds a reference, and returns the object. */
aks_subset_plan_t *aks_subset_plan_reference(aks_subset_plan_t *object);

/* Gives up a reference. The last one frees the object. */
void aks_subset_plan_destroy(aks_subset_plan_t *object);

/* Attaches data under a key. It fails if the key has some and `replace` is false. */
aks_bool_t aks_subset_plan_set_user_data(
    aks_subset_plan_t *object,
    aks_user_data_key_t *key,
    void *data,
    aks_destroy_func_t destroy,
    aks_bool_t replace);

/* The data under a key, or null. */
void *aks_subset_plan_get_user_data(const aks_subset_plan_t *object, aks_user_data_key_t *key);

/* A subset of a face, or null on failure. `aks_face_reference_blob` gives its file. */
aks_face_t *aks_subset_or_fail(aks_face_t *source, const aks_subset_input_t *input);

/* Returns a new reference to the same face, since subsetting needs no preprocessing. */
aks_face_t *aks_subset_preprocess(aks_face_t *source);

/* Creates a plan for subsetting a face, or returns null on failure. */
aks_subset_plan_t *aks_subset_plan_create_or_fail(
    aks_face_t *face,
    const aks_subset_input_t *input);

/* The subset that a plan describes, or null on failure. */
aks_face_t *aks_subset_plan_execute_or_fail(aks_subset_plan_t *plan);

/* The subset's id for each glyph that it keeps. The caller does not own it. */
aks_map_t *aks_subset_plan_old_to_new_glyph_mapping(const aks_subset_plan_t *plan);

/* The source's id for each glyph of the subset. The caller does not own it. */
aks_map_t *aks_subset_plan_new_to_old_glyph_mapping(const aks_subset_plan_t *plan);

/* The source's glyph for each character of the subset. The caller does not own it. */
aks_map_t *aks_subset_plan_unicode_to_old_glyph_mapping(const aks_subset_plan_t *plan);

/* Serializes objects into a table. Each object must come after those that it links to, and the
 * last is the root. Returns null if an offset overflows: objects are not reordered or split to
 * prevent that. */
aks_blob_t *aks_subset_serialize_or_fail(
    aks_tag_t table,
    aks_subset_serialize_object_t *objects,
    unsigned int count);

AKS_END_DECLS

#endif
