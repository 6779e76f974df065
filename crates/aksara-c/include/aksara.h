/* @generated from the source of aksara-c by its tests. Do not edit. */
/* aksara: text shaping behind the interface of HarfBuzz, with aks_ and AKS_ for its hb_ and HB_.
 *
 * An object starts with one reference, which its maker must destroy. Null counts as the empty
 * object, and any pointer for a result may be null. A string of length -1 ends with a NUL.
 *
 * A function that lists items writes those from `start` on. `count` holds the array's room, and
 * then the number written. It returns the number of all the items. */

#ifndef AKSARA_H
#define AKSARA_H

#include <inttypes.h>
#include <stddef.h>

#ifdef __cplusplus
#define AKS_BEGIN_DECLS extern "C" {
#define AKS_END_DECLS }
#else
#define AKS_BEGIN_DECLS
#define AKS_END_DECLS
#endif

AKS_BEGIN_DECLS

/* The version of HarfBuzz whose interface this is. */
#define AKS_VERSION_MAJOR 14
#define AKS_VERSION_MINOR 6
#define AKS_VERSION_MICRO 0
#define AKS_VERSION_STRING "14.6.0"
#define AKS_VERSION_ATLEAST(major, minor, micro) \
    ((major) < 14 || ((major) == 14 && ((minor) < 6 || ((minor) == 6 && (micro) == 0))))

typedef int aks_bool_t;
/* A Unicode code point or a glyph id. */
typedef uint32_t aks_codepoint_t;
/* A length in a font's scale. */
typedef int32_t aks_position_t;
typedef uint32_t aks_mask_t;
typedef uint32_t aks_tag_t;
typedef uint32_t aks_color_t;
typedef unsigned int aks_ot_name_id_t;
typedef const struct aks_language_impl_t *aks_language_t;

/* Room in a glyph's records that is the library's own. */
typedef union aks_var_int_t {
    uint32_t u32;
    int32_t i32;
    uint16_t u16[2];
    int16_t i16[2];
    uint8_t u8[4];
    int8_t i8[4];
} aks_var_int_t;

#define AKS_TAG(a, b, c, d) \
    ((aks_tag_t) ((uint32_t) (uint8_t) (a) << 24 | (uint32_t) (uint8_t) (b) << 16 | \
                  (uint32_t) (uint8_t) (c) << 8 | (uint32_t) (uint8_t) (d)))
#define AKS_UNTAG(tag) \
    (uint8_t) ((tag) >> 24), (uint8_t) ((tag) >> 16), (uint8_t) ((tag) >> 8), (uint8_t) (tag)
#define AKS_COLOR(blue, green, red, alpha) ((aks_color_t) AKS_TAG(blue, green, red, alpha))

#define AKS_DIRECTION_IS_VALID(direction) ((unsigned int) (direction) >> 2 == 1)
#define AKS_DIRECTION_IS_HORIZONTAL(direction) (((unsigned int) (direction) | 1) == 5)
#define AKS_DIRECTION_IS_VERTICAL(direction) (((unsigned int) (direction) | 1) == 7)
#define AKS_DIRECTION_IS_FORWARD(direction) (((unsigned int) (direction) | 2) == 6)
#define AKS_DIRECTION_IS_BACKWARD(direction) (((unsigned int) (direction) | 2) == 7)
#define AKS_DIRECTION_REVERSE(direction) ((aks_direction_t) ((unsigned int) (direction) ^ 1))
#define AKS_BUFFER_CLUSTER_LEVEL_IS_MONOTONE(level) ((unsigned int) (level) < 2)
#define AKS_BUFFER_CLUSTER_LEVEL_IS_GRAPHEMES(level) ((unsigned int) (level) % 3 == 0)
#define AKS_BUFFER_CLUSTER_LEVEL_IS_CHARACTERS(level) ((unsigned int) (level) % 3 != 0)

#define AKS_TAG_NONE ((aks_tag_t) 0)
#define AKS_TAG_MAX ((aks_tag_t) 0xFFFFFFFF)
#define AKS_TAG_MAX_SIGNED ((aks_tag_t) 0x7FFFFFFF)
#define AKS_CODEPOINT_INVALID ((aks_codepoint_t) 0xFFFFFFFF)
#define AKS_SET_VALUE_INVALID AKS_CODEPOINT_INVALID
#define AKS_UNICODE_MAX 0x10FFFFu
#define AKS_LANGUAGE_INVALID ((aks_language_t) 0)
#define AKS_FEATURE_GLOBAL_START 0
#define AKS_FEATURE_GLOBAL_END 0xFFFFFFFFu
#define AKS_FONT_NO_VAR_NAMED_INSTANCE 0xFFFFFFFFu
#define AKS_BUFFER_REPLACEMENT_CODEPOINT_DEFAULT 0xFFFDu
#define AKS_BUFFER_FLAGS_DEFAULT AKS_BUFFER_FLAG_DEFAULT
#define AKS_BUFFER_SERIALIZE_FLAGS_DEFAULT AKS_BUFFER_SERIALIZE_FLAG_DEFAULT
#define AKS_SEGMENT_PROPERTIES_DEFAULT {AKS_DIRECTION_INVALID, AKS_SCRIPT_INVALID, 0, 0, 0}

#define AKS_OT_TAG_BASE AKS_TAG('B', 'A', 'S', 'E')
#define AKS_OT_TAG_GDEF AKS_TAG('G', 'D', 'E', 'F')
#define AKS_OT_TAG_GSUB AKS_TAG('G', 'S', 'U', 'B')
#define AKS_OT_TAG_GPOS AKS_TAG('G', 'P', 'O', 'S')
#define AKS_OT_TAG_JSTF AKS_TAG('J', 'S', 'T', 'F')
#define AKS_OT_TAG_DEFAULT_SCRIPT AKS_TAG('D', 'F', 'L', 'T')
#define AKS_OT_TAG_DEFAULT_LANGUAGE AKS_TAG('d', 'f', 'l', 't')
#define AKS_OT_TAG_VAR_AXIS_ITALIC AKS_TAG('i', 't', 'a', 'l')
#define AKS_OT_TAG_VAR_AXIS_OPTICAL_SIZE AKS_TAG('o', 'p', 's', 'z')
#define AKS_OT_TAG_VAR_AXIS_SLANT AKS_TAG('s', 'l', 'n', 't')
#define AKS_OT_TAG_VAR_AXIS_WIDTH AKS_TAG('w', 'd', 't', 'h')
#define AKS_OT_TAG_VAR_AXIS_WEIGHT AKS_TAG('w', 'g', 'h', 't')
#define AKS_OT_MAX_TAGS_PER_SCRIPT 3u
#define AKS_OT_MAX_TAGS_PER_LANGUAGE 3u
#define AKS_OT_LAYOUT_NO_SCRIPT_INDEX 0xFFFFu
#define AKS_OT_LAYOUT_NO_FEATURE_INDEX 0xFFFFu
#define AKS_OT_LAYOUT_DEFAULT_LANGUAGE_INDEX 0xFFFFu
#define AKS_OT_NAME_ID_INVALID 0xFFFFu

/* The callbacks for the two axes have the same types. */
#define aks_font_get_font_h_extents_func_t aks_font_get_font_extents_func_t
#define aks_font_get_font_v_extents_func_t aks_font_get_font_extents_func_t
#define aks_font_get_glyph_h_advance_func_t aks_font_get_glyph_advance_func_t
#define aks_font_get_glyph_v_advance_func_t aks_font_get_glyph_advance_func_t
#define aks_font_get_glyph_h_advances_func_t aks_font_get_glyph_advances_func_t
#define aks_font_get_glyph_v_advances_func_t aks_font_get_glyph_advances_func_t
#define aks_font_get_glyph_h_origin_func_t aks_font_get_glyph_origin_func_t
#define aks_font_get_glyph_v_origin_func_t aks_font_get_glyph_origin_func_t
#define aks_font_get_glyph_h_origins_func_t aks_font_get_glyph_origins_func_t
#define aks_font_get_glyph_v_origins_func_t aks_font_get_glyph_origins_func_t
#define aks_font_get_glyph_h_kerning_func_t aks_font_get_glyph_kerning_func_t
#define aks_font_get_glyph_v_kerning_func_t aks_font_get_glyph_kerning_func_t

/* A script, by its ISO 15924 code. */
typedef enum {
    AKS_SCRIPT_UNKNOWN = AKS_TAG('Z', 'z', 'z', 'z'),
    AKS_SCRIPT_ADLAM = AKS_TAG('A', 'd', 'l', 'm'),
    AKS_SCRIPT_CAUCASIAN_ALBANIAN = AKS_TAG('A', 'g', 'h', 'b'),
    AKS_SCRIPT_AHOM = AKS_TAG('A', 'h', 'o', 'm'),
    AKS_SCRIPT_ARABIC = AKS_TAG('A', 'r', 'a', 'b'),
    AKS_SCRIPT_IMPERIAL_ARAMAIC = AKS_TAG('A', 'r', 'm', 'i'),
    AKS_SCRIPT_ARMENIAN = AKS_TAG('A', 'r', 'm', 'n'),
    AKS_SCRIPT_AVESTAN = AKS_TAG('A', 'v', 's', 't'),
    AKS_SCRIPT_BALINESE = AKS_TAG('B', 'a', 'l', 'i'),
    AKS_SCRIPT_BAMUM = AKS_TAG('B', 'a', 'm', 'u'),
    AKS_SCRIPT_BASSA_VAH = AKS_TAG('B', 'a', 's', 's'),
    AKS_SCRIPT_BATAK = AKS_TAG('B', 'a', 't', 'k'),
    AKS_SCRIPT_BENGALI = AKS_TAG('B', 'e', 'n', 'g'),
    AKS_SCRIPT_BERIA_ERFE = AKS_TAG('B', 'e', 'r', 'f'),
    AKS_SCRIPT_BHAIKSUKI = AKS_TAG('B', 'h', 'k', 's'),
    AKS_SCRIPT_BOPOMOFO = AKS_TAG('B', 'o', 'p', 'o'),
    AKS_SCRIPT_BRAHMI = AKS_TAG('B', 'r', 'a', 'h'),
    AKS_SCRIPT_BRAILLE = AKS_TAG('B', 'r', 'a', 'i'),
    AKS_SCRIPT_BUGINESE = AKS_TAG('B', 'u', 'g', 'i'),
    AKS_SCRIPT_BUHID = AKS_TAG('B', 'u', 'h', 'd'),
    AKS_SCRIPT_CHAKMA = AKS_TAG('C', 'a', 'k', 'm'),
    AKS_SCRIPT_CANADIAN_ABORIGINAL = AKS_TAG('C', 'a', 'n', 's'),
    AKS_SCRIPT_CARIAN = AKS_TAG('C', 'a', 'r', 'i'),
    AKS_SCRIPT_CHAM = AKS_TAG('C', 'h', 'a', 'm'),
    AKS_SCRIPT_CHEROKEE = AKS_TAG('C', 'h', 'e', 'r'),
    AKS_SCRIPT_CHORASMIAN = AKS_TAG('C', 'h', 'r', 's'),
    AKS_SCRIPT_COPTIC = AKS_TAG('C', 'o', 'p', 't'),
    AKS_SCRIPT_CYPRO_MINOAN = AKS_TAG('C', 'p', 'm', 'n'),
    AKS_SCRIPT_CYPRIOT = AKS_TAG('C', 'p', 'r', 't'),
    AKS_SCRIPT_CYRILLIC = AKS_TAG('C', 'y', 'r', 'l'),
    AKS_SCRIPT_DEVANAGARI = AKS_TAG('D', 'e', 'v', 'a'),
    AKS_SCRIPT_DIVES_AKURU = AKS_TAG('D', 'i', 'a', 'k'),
    AKS_SCRIPT_DOGRA = AKS_TAG('D', 'o', 'g', 'r'),
    AKS_SCRIPT_DESERET = AKS_TAG('D', 's', 'r', 't'),
    AKS_SCRIPT_DUPLOYAN = AKS_TAG('D', 'u', 'p', 'l'),
    AKS_SCRIPT_EGYPTIAN_HIEROGLYPHS = AKS_TAG('E', 'g', 'y', 'p'),
    AKS_SCRIPT_ELBASAN = AKS_TAG('E', 'l', 'b', 'a'),
    AKS_SCRIPT_ELYMAIC = AKS_TAG('E', 'l', 'y', 'm'),
    AKS_SCRIPT_ETHIOPIC = AKS_TAG('E', 't', 'h', 'i'),
    AKS_SCRIPT_GARAY = AKS_TAG('G', 'a', 'r', 'a'),
    AKS_SCRIPT_GEORGIAN = AKS_TAG('G', 'e', 'o', 'r'),
    AKS_SCRIPT_GLAGOLITIC = AKS_TAG('G', 'l', 'a', 'g'),
    AKS_SCRIPT_GUNJALA_GONDI = AKS_TAG('G', 'o', 'n', 'g'),
    AKS_SCRIPT_MASARAM_GONDI = AKS_TAG('G', 'o', 'n', 'm'),
    AKS_SCRIPT_GOTHIC = AKS_TAG('G', 'o', 't', 'h'),
    AKS_SCRIPT_GRANTHA = AKS_TAG('G', 'r', 'a', 'n'),
    AKS_SCRIPT_GREEK = AKS_TAG('G', 'r', 'e', 'k'),
    AKS_SCRIPT_GUJARATI = AKS_TAG('G', 'u', 'j', 'r'),
    AKS_SCRIPT_GURUNG_KHEMA = AKS_TAG('G', 'u', 'k', 'h'),
    AKS_SCRIPT_GURMUKHI = AKS_TAG('G', 'u', 'r', 'u'),
    AKS_SCRIPT_HANGUL = AKS_TAG('H', 'a', 'n', 'g'),
    AKS_SCRIPT_HAN = AKS_TAG('H', 'a', 'n', 'i'),
    AKS_SCRIPT_HANUNOO = AKS_TAG('H', 'a', 'n', 'o'),
    AKS_SCRIPT_HATRAN = AKS_TAG('H', 'a', 't', 'r'),
    AKS_SCRIPT_HEBREW = AKS_TAG('H', 'e', 'b', 'r'),
    AKS_SCRIPT_HIRAGANA = AKS_TAG('H', 'i', 'r', 'a'),
    AKS_SCRIPT_ANATOLIAN_HIEROGLYPHS = AKS_TAG('H', 'l', 'u', 'w'),
    AKS_SCRIPT_PAHAWH_HMONG = AKS_TAG('H', 'm', 'n', 'g'),
    AKS_SCRIPT_NYIAKENG_PUACHUE_HMONG = AKS_TAG('H', 'm', 'n', 'p'),
    AKS_SCRIPT_KATAKANA_OR_HIRAGANA = AKS_TAG('H', 'r', 'k', 't'),
    AKS_SCRIPT_OLD_HUNGARIAN = AKS_TAG('H', 'u', 'n', 'g'),
    AKS_SCRIPT_OLD_ITALIC = AKS_TAG('I', 't', 'a', 'l'),
    AKS_SCRIPT_JAVANESE = AKS_TAG('J', 'a', 'v', 'a'),
    AKS_SCRIPT_JURCHEN = AKS_TAG('J', 'u', 'r', 'c'),
    AKS_SCRIPT_KAYAH_LI = AKS_TAG('K', 'a', 'l', 'i'),
    AKS_SCRIPT_KATAKANA = AKS_TAG('K', 'a', 'n', 'a'),
    AKS_SCRIPT_KAWI = AKS_TAG('K', 'a', 'w', 'i'),
    AKS_SCRIPT_KHAROSHTHI = AKS_TAG('K', 'h', 'a', 'r'),
    AKS_SCRIPT_KHMER = AKS_TAG('K', 'h', 'm', 'r'),
    AKS_SCRIPT_KHOJKI = AKS_TAG('K', 'h', 'o', 'j'),
    AKS_SCRIPT_KHITAN_SMALL_SCRIPT = AKS_TAG('K', 'i', 't', 's'),
    AKS_SCRIPT_KANNADA = AKS_TAG('K', 'n', 'd', 'a'),
    AKS_SCRIPT_KIRAT_RAI = AKS_TAG('K', 'r', 'a', 'i'),
    AKS_SCRIPT_KAITHI = AKS_TAG('K', 't', 'h', 'i'),
    AKS_SCRIPT_TAI_THAM = AKS_TAG('L', 'a', 'n', 'a'),
    AKS_SCRIPT_LAO = AKS_TAG('L', 'a', 'o', 'o'),
    AKS_SCRIPT_LATIN = AKS_TAG('L', 'a', 't', 'n'),
    AKS_SCRIPT_LEPCHA = AKS_TAG('L', 'e', 'p', 'c'),
    AKS_SCRIPT_LIMBU = AKS_TAG('L', 'i', 'm', 'b'),
    AKS_SCRIPT_LINEAR_A = AKS_TAG('L', 'i', 'n', 'a'),
    AKS_SCRIPT_LINEAR_B = AKS_TAG('L', 'i', 'n', 'b'),
    AKS_SCRIPT_LISU = AKS_TAG('L', 'i', 's', 'u'),
    AKS_SCRIPT_LYCIAN = AKS_TAG('L', 'y', 'c', 'i'),
    AKS_SCRIPT_LYDIAN = AKS_TAG('L', 'y', 'd', 'i'),
    AKS_SCRIPT_MAHAJANI = AKS_TAG('M', 'a', 'h', 'j'),
    AKS_SCRIPT_MAKASAR = AKS_TAG('M', 'a', 'k', 'a'),
    AKS_SCRIPT_MANDAIC = AKS_TAG('M', 'a', 'n', 'd'),
    AKS_SCRIPT_MANICHAEAN = AKS_TAG('M', 'a', 'n', 'i'),
    AKS_SCRIPT_MARCHEN = AKS_TAG('M', 'a', 'r', 'c'),
    AKS_SCRIPT_MEDEFAIDRIN = AKS_TAG('M', 'e', 'd', 'f'),
    AKS_SCRIPT_MENDE_KIKAKUI = AKS_TAG('M', 'e', 'n', 'd'),
    AKS_SCRIPT_MEROITIC_CURSIVE = AKS_TAG('M', 'e', 'r', 'c'),
    AKS_SCRIPT_MEROITIC_HIEROGLYPHS = AKS_TAG('M', 'e', 'r', 'o'),
    AKS_SCRIPT_MALAYALAM = AKS_TAG('M', 'l', 'y', 'm'),
    AKS_SCRIPT_MODI = AKS_TAG('M', 'o', 'd', 'i'),
    AKS_SCRIPT_MONGOLIAN = AKS_TAG('M', 'o', 'n', 'g'),
    AKS_SCRIPT_MRO = AKS_TAG('M', 'r', 'o', 'o'),
    AKS_SCRIPT_MEETEI_MAYEK = AKS_TAG('M', 't', 'e', 'i'),
    AKS_SCRIPT_MULTANI = AKS_TAG('M', 'u', 'l', 't'),
    AKS_SCRIPT_MYANMAR = AKS_TAG('M', 'y', 'm', 'r'),
    AKS_SCRIPT_NAG_MUNDARI = AKS_TAG('N', 'a', 'g', 'm'),
    AKS_SCRIPT_NANDINAGARI = AKS_TAG('N', 'a', 'n', 'd'),
    AKS_SCRIPT_OLD_NORTH_ARABIAN = AKS_TAG('N', 'a', 'r', 'b'),
    AKS_SCRIPT_NABATAEAN = AKS_TAG('N', 'b', 'a', 't'),
    AKS_SCRIPT_NEWA = AKS_TAG('N', 'e', 'w', 'a'),
    AKS_SCRIPT_NKO = AKS_TAG('N', 'k', 'o', 'o'),
    AKS_SCRIPT_NUSHU = AKS_TAG('N', 's', 'h', 'u'),
    AKS_SCRIPT_OGHAM = AKS_TAG('O', 'g', 'a', 'm'),
    AKS_SCRIPT_OL_CHIKI = AKS_TAG('O', 'l', 'c', 'k'),
    AKS_SCRIPT_OL_ONAL = AKS_TAG('O', 'n', 'a', 'o'),
    AKS_SCRIPT_OLD_TURKIC = AKS_TAG('O', 'r', 'k', 'h'),
    AKS_SCRIPT_ORIYA = AKS_TAG('O', 'r', 'y', 'a'),
    AKS_SCRIPT_OSAGE = AKS_TAG('O', 's', 'g', 'e'),
    AKS_SCRIPT_OSMANYA = AKS_TAG('O', 's', 'm', 'a'),
    AKS_SCRIPT_OLD_UYGHUR = AKS_TAG('O', 'u', 'g', 'r'),
    AKS_SCRIPT_PALMYRENE = AKS_TAG('P', 'a', 'l', 'm'),
    AKS_SCRIPT_PAU_CIN_HAU = AKS_TAG('P', 'a', 'u', 'c'),
    AKS_SCRIPT_PROTO_CUNEIFORM = AKS_TAG('P', 'c', 'u', 'n'),
    AKS_SCRIPT_OLD_PERMIC = AKS_TAG('P', 'e', 'r', 'm'),
    AKS_SCRIPT_PHAGS_PA = AKS_TAG('P', 'h', 'a', 'g'),
    AKS_SCRIPT_INSCRIPTIONAL_PAHLAVI = AKS_TAG('P', 'h', 'l', 'i'),
    AKS_SCRIPT_PSALTER_PAHLAVI = AKS_TAG('P', 'h', 'l', 'p'),
    AKS_SCRIPT_PHOENICIAN = AKS_TAG('P', 'h', 'n', 'x'),
    AKS_SCRIPT_MIAO = AKS_TAG('P', 'l', 'r', 'd'),
    AKS_SCRIPT_INSCRIPTIONAL_PARTHIAN = AKS_TAG('P', 'r', 't', 'i'),
    AKS_SCRIPT_REJANG = AKS_TAG('R', 'j', 'n', 'g'),
    AKS_SCRIPT_HANIFI_ROHINGYA = AKS_TAG('R', 'o', 'h', 'g'),
    AKS_SCRIPT_RUNIC = AKS_TAG('R', 'u', 'n', 'r'),
    AKS_SCRIPT_SAMARITAN = AKS_TAG('S', 'a', 'm', 'r'),
    AKS_SCRIPT_OLD_SOUTH_ARABIAN = AKS_TAG('S', 'a', 'r', 'b'),
    AKS_SCRIPT_SAURASHTRA = AKS_TAG('S', 'a', 'u', 'r'),
    AKS_SCRIPT_SEAL = AKS_TAG('S', 'e', 'a', 'l'),
    AKS_SCRIPT_SIGNWRITING = AKS_TAG('S', 'g', 'n', 'w'),
    AKS_SCRIPT_SHAVIAN = AKS_TAG('S', 'h', 'a', 'w'),
    AKS_SCRIPT_SHARADA = AKS_TAG('S', 'h', 'r', 'd'),
    AKS_SCRIPT_SIDDHAM = AKS_TAG('S', 'i', 'd', 'd'),
    AKS_SCRIPT_SIDETIC = AKS_TAG('S', 'i', 'd', 't'),
    AKS_SCRIPT_KHUDAWADI = AKS_TAG('S', 'i', 'n', 'd'),
    AKS_SCRIPT_SINHALA = AKS_TAG('S', 'i', 'n', 'h'),
    AKS_SCRIPT_SOGDIAN = AKS_TAG('S', 'o', 'g', 'd'),
    AKS_SCRIPT_OLD_SOGDIAN = AKS_TAG('S', 'o', 'g', 'o'),
    AKS_SCRIPT_SORA_SOMPENG = AKS_TAG('S', 'o', 'r', 'a'),
    AKS_SCRIPT_SOYOMBO = AKS_TAG('S', 'o', 'y', 'o'),
    AKS_SCRIPT_SUNDANESE = AKS_TAG('S', 'u', 'n', 'd'),
    AKS_SCRIPT_SUNUWAR = AKS_TAG('S', 'u', 'n', 'u'),
    AKS_SCRIPT_SYLOTI_NAGRI = AKS_TAG('S', 'y', 'l', 'o'),
    AKS_SCRIPT_SYRIAC = AKS_TAG('S', 'y', 'r', 'c'),
    AKS_SCRIPT_TAGBANWA = AKS_TAG('T', 'a', 'g', 'b'),
    AKS_SCRIPT_TAKRI = AKS_TAG('T', 'a', 'k', 'r'),
    AKS_SCRIPT_TAI_LE = AKS_TAG('T', 'a', 'l', 'e'),
    AKS_SCRIPT_NEW_TAI_LUE = AKS_TAG('T', 'a', 'l', 'u'),
    AKS_SCRIPT_TAMIL = AKS_TAG('T', 'a', 'm', 'l'),
    AKS_SCRIPT_TANGUT = AKS_TAG('T', 'a', 'n', 'g'),
    AKS_SCRIPT_TAI_VIET = AKS_TAG('T', 'a', 'v', 't'),
    AKS_SCRIPT_TAI_YO = AKS_TAG('T', 'a', 'y', 'o'),
    AKS_SCRIPT_TELUGU = AKS_TAG('T', 'e', 'l', 'u'),
    AKS_SCRIPT_TIFINAGH = AKS_TAG('T', 'f', 'n', 'g'),
    AKS_SCRIPT_TAGALOG = AKS_TAG('T', 'g', 'l', 'g'),
    AKS_SCRIPT_THAANA = AKS_TAG('T', 'h', 'a', 'a'),
    AKS_SCRIPT_THAI = AKS_TAG('T', 'h', 'a', 'i'),
    AKS_SCRIPT_TIBETAN = AKS_TAG('T', 'i', 'b', 't'),
    AKS_SCRIPT_TIRHUTA = AKS_TAG('T', 'i', 'r', 'h'),
    AKS_SCRIPT_TANGSA = AKS_TAG('T', 'n', 's', 'a'),
    AKS_SCRIPT_TODHRI = AKS_TAG('T', 'o', 'd', 'r'),
    AKS_SCRIPT_TOLONG_SIKI = AKS_TAG('T', 'o', 'l', 's'),
    AKS_SCRIPT_TOTO = AKS_TAG('T', 'o', 't', 'o'),
    AKS_SCRIPT_TULU_TIGALARI = AKS_TAG('T', 'u', 't', 'g'),
    AKS_SCRIPT_UGARITIC = AKS_TAG('U', 'g', 'a', 'r'),
    AKS_SCRIPT_VAI = AKS_TAG('V', 'a', 'i', 'i'),
    AKS_SCRIPT_VITHKUQI = AKS_TAG('V', 'i', 't', 'h'),
    AKS_SCRIPT_WARANG_CITI = AKS_TAG('W', 'a', 'r', 'a'),
    AKS_SCRIPT_WANCHO = AKS_TAG('W', 'c', 'h', 'o'),
    AKS_SCRIPT_OLD_PERSIAN = AKS_TAG('X', 'p', 'e', 'o'),
    AKS_SCRIPT_CUNEIFORM = AKS_TAG('X', 's', 'u', 'x'),
    AKS_SCRIPT_YEZIDI = AKS_TAG('Y', 'e', 'z', 'i'),
    AKS_SCRIPT_YI = AKS_TAG('Y', 'i', 'i', 'i'),
    AKS_SCRIPT_ZANABAZAR_SQUARE = AKS_TAG('Z', 'a', 'n', 'b'),
    AKS_SCRIPT_INHERITED = AKS_TAG('Z', 'i', 'n', 'h'),
    AKS_SCRIPT_COMMON = AKS_TAG('Z', 'y', 'y', 'y'),
    AKS_SCRIPT_CANADIAN_SYLLABICS = AKS_TAG('C', 'a', 'n', 's'),
    AKS_SCRIPT_MATH = AKS_TAG('Z', 'm', 't', 'h'),
    AKS_SCRIPT_INVALID = 0,
} aks_script_t;

/* Some bytes, such as those of a font file. */
typedef struct aks_blob_t aks_blob_t;

/* The text of a run and how to shape it, and after shaping its glyphs. */
typedef struct aks_buffer_t aks_buffer_t;

/* A typeface: the tables of a font, at no size. It keeps the indexes that make shaping fast. */
typedef struct aks_face_t aks_face_t;

/* What is decided about a run before its text is known. */
typedef struct aks_shape_plan_t aks_shape_plan_t;

/* A face at one size and instance. It is cheap to make. */
typedef struct aks_font_t aks_font_t;

/* The functions that give a font's glyphs and metrics. */
typedef struct aks_font_funcs_t aks_font_funcs_t;

/* A set of code points or glyphs. */
typedef struct aks_set_t aks_set_t;

/* The functions that give Unicode's properties. */
typedef struct aks_unicode_funcs_t aks_unicode_funcs_t;

/* What a blob may do with the bytes that it is given. */
typedef enum {
    AKS_MEMORY_MODE_DUPLICATE = 0,
    AKS_MEMORY_MODE_READONLY = 1,
    AKS_MEMORY_MODE_WRITABLE = 2,
    AKS_MEMORY_MODE_READONLY_MAY_MAKE_WRITABLE = 3,
} aks_memory_mode_t;

/* The ways in which a buffer differs from a reference, and what the reference holds. */
typedef enum {
    AKS_BUFFER_DIFF_FLAG_EQUAL = 0,
    AKS_BUFFER_DIFF_FLAG_CONTENT_TYPE_MISMATCH = 1,
    AKS_BUFFER_DIFF_FLAG_LENGTH_MISMATCH = 2,
    AKS_BUFFER_DIFF_FLAG_NOTDEF_PRESENT = 4,
    AKS_BUFFER_DIFF_FLAG_DOTTED_CIRCLE_PRESENT = 8,
    AKS_BUFFER_DIFF_FLAG_CODEPOINT_MISMATCH = 16,
    AKS_BUFFER_DIFF_FLAG_CLUSTER_MISMATCH = 32,
    AKS_BUFFER_DIFF_FLAG_GLYPH_FLAGS_MISMATCH = 64,
    AKS_BUFFER_DIFF_FLAG_POSITION_MISMATCH = 128,
} aks_buffer_diff_flags_t;

/* What holds at the start of a glyph's cluster. */
typedef enum {
    AKS_GLYPH_FLAG_UNSAFE_TO_BREAK = 1,
    AKS_GLYPH_FLAG_UNSAFE_TO_CONCAT = 2,
    AKS_GLYPH_FLAG_SAFE_TO_INSERT_TATWEEL = 4,
    AKS_GLYPH_FLAG_DEFINED = 7,
} aks_glyph_flags_t;

/* What a buffer holds. */
typedef enum {
    AKS_BUFFER_CONTENT_TYPE_INVALID = 0,
    AKS_BUFFER_CONTENT_TYPE_UNICODE = 1,
    AKS_BUFFER_CONTENT_TYPE_GLYPHS = 2,
} aks_buffer_content_type_t;

/* Whether a run starts (`BOT`) or ends (`EOT`) its text, and what shaping should do and report. */
typedef enum {
    AKS_BUFFER_FLAG_DEFAULT = 0,
    AKS_BUFFER_FLAG_BOT = 1,
    AKS_BUFFER_FLAG_EOT = 2,
    AKS_BUFFER_FLAG_PRESERVE_DEFAULT_IGNORABLES = 4,
    AKS_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES = 8,
    AKS_BUFFER_FLAG_DO_NOT_INSERT_DOTTED_CIRCLE = 16,
    AKS_BUFFER_FLAG_VERIFY = 32,
    AKS_BUFFER_FLAG_PRODUCE_UNSAFE_TO_CONCAT = 64,
    AKS_BUFFER_FLAG_PRODUCE_SAFE_TO_INSERT_TATWEEL = 128,
    AKS_BUFFER_FLAG_DEFINED = 255,
} aks_buffer_flags_t;

/* How characters are gathered into clusters. */
typedef enum {
    AKS_BUFFER_CLUSTER_LEVEL_MONOTONE_GRAPHEMES = 0,
    AKS_BUFFER_CLUSTER_LEVEL_MONOTONE_CHARACTERS = 1,
    AKS_BUFFER_CLUSTER_LEVEL_CHARACTERS = 2,
    AKS_BUFFER_CLUSTER_LEVEL_GRAPHEMES = 3,
    AKS_BUFFER_CLUSTER_LEVEL_DEFAULT = 0,
} aks_buffer_cluster_level_t;

/* What to leave out of a buffer's written form, and what to add. */
typedef enum {
    AKS_BUFFER_SERIALIZE_FLAG_DEFAULT = 0,
    AKS_BUFFER_SERIALIZE_FLAG_NO_CLUSTERS = 1,
    AKS_BUFFER_SERIALIZE_FLAG_NO_POSITIONS = 2,
    AKS_BUFFER_SERIALIZE_FLAG_NO_GLYPH_NAMES = 4,
    AKS_BUFFER_SERIALIZE_FLAG_GLYPH_EXTENTS = 8,
    AKS_BUFFER_SERIALIZE_FLAG_GLYPH_FLAGS = 16,
    AKS_BUFFER_SERIALIZE_FLAG_NO_ADVANCES = 32,
    AKS_BUFFER_SERIALIZE_FLAG_DEFINED = 63,
} aks_buffer_serialize_flags_t;

/* The written forms of a buffer. */
typedef enum {
    AKS_BUFFER_SERIALIZE_FORMAT_TEXT = AKS_TAG('T', 'E', 'X', 'T'),
    AKS_BUFFER_SERIALIZE_FORMAT_JSON = AKS_TAG('J', 'S', 'O', 'N'),
    AKS_BUFFER_SERIALIZE_FORMAT_INVALID = 0,
} aks_buffer_serialize_format_t;

/* A line on which glyphs are aligned. */
typedef enum {
    AKS_OT_LAYOUT_BASELINE_TAG_ROMAN = AKS_TAG('r', 'o', 'm', 'n'),
    AKS_OT_LAYOUT_BASELINE_TAG_HANGING = AKS_TAG('h', 'a', 'n', 'g'),
    AKS_OT_LAYOUT_BASELINE_TAG_IDEO_FACE_BOTTOM_OR_LEFT = AKS_TAG('i', 'c', 'f', 'b'),
    AKS_OT_LAYOUT_BASELINE_TAG_IDEO_FACE_TOP_OR_RIGHT = AKS_TAG('i', 'c', 'f', 't'),
    AKS_OT_LAYOUT_BASELINE_TAG_IDEO_FACE_CENTRAL = AKS_TAG('I', 'c', 'f', 'c'),
    AKS_OT_LAYOUT_BASELINE_TAG_IDEO_EMBOX_BOTTOM_OR_LEFT = AKS_TAG('i', 'd', 'e', 'o'),
    AKS_OT_LAYOUT_BASELINE_TAG_IDEO_EMBOX_TOP_OR_RIGHT = AKS_TAG('i', 'd', 't', 'p'),
    AKS_OT_LAYOUT_BASELINE_TAG_IDEO_EMBOX_CENTRAL = AKS_TAG('I', 'd', 'c', 'e'),
    AKS_OT_LAYOUT_BASELINE_TAG_MATH = AKS_TAG('m', 'a', 't', 'h'),
} aks_ot_layout_baseline_tag_t;

/* The backgrounds that a palette suits. */
typedef enum {
    AKS_OT_COLOR_PALETTE_FLAG_DEFAULT = 0,
    AKS_OT_COLOR_PALETTE_FLAG_USABLE_WITH_LIGHT_BACKGROUND = 1,
    AKS_OT_COLOR_PALETTE_FLAG_USABLE_WITH_DARK_BACKGROUND = 2,
} aks_ot_color_palette_flags_t;

/* The part that a glyph plays in shaping. */
typedef enum {
    AKS_OT_LAYOUT_GLYPH_CLASS_UNCLASSIFIED = 0,
    AKS_OT_LAYOUT_GLYPH_CLASS_BASE_GLYPH = 1,
    AKS_OT_LAYOUT_GLYPH_CLASS_LIGATURE = 2,
    AKS_OT_LAYOUT_GLYPH_CLASS_MARK = 3,
    AKS_OT_LAYOUT_GLYPH_CLASS_COMPONENT = 4,
} aks_ot_layout_glyph_class_t;

/* A measurement of a font as a whole. */
typedef enum {
    AKS_OT_METRICS_TAG_HORIZONTAL_ASCENDER = AKS_TAG('h', 'a', 's', 'c'),
    AKS_OT_METRICS_TAG_HORIZONTAL_DESCENDER = AKS_TAG('h', 'd', 's', 'c'),
    AKS_OT_METRICS_TAG_HORIZONTAL_LINE_GAP = AKS_TAG('h', 'l', 'g', 'p'),
    AKS_OT_METRICS_TAG_HORIZONTAL_CLIPPING_ASCENT = AKS_TAG('h', 'c', 'l', 'a'),
    AKS_OT_METRICS_TAG_HORIZONTAL_CLIPPING_DESCENT = AKS_TAG('h', 'c', 'l', 'd'),
    AKS_OT_METRICS_TAG_VERTICAL_ASCENDER = AKS_TAG('v', 'a', 's', 'c'),
    AKS_OT_METRICS_TAG_VERTICAL_DESCENDER = AKS_TAG('v', 'd', 's', 'c'),
    AKS_OT_METRICS_TAG_VERTICAL_LINE_GAP = AKS_TAG('v', 'l', 'g', 'p'),
    AKS_OT_METRICS_TAG_HORIZONTAL_CARET_RISE = AKS_TAG('h', 'c', 'r', 's'),
    AKS_OT_METRICS_TAG_HORIZONTAL_CARET_RUN = AKS_TAG('h', 'c', 'r', 'n'),
    AKS_OT_METRICS_TAG_HORIZONTAL_CARET_OFFSET = AKS_TAG('h', 'c', 'o', 'f'),
    AKS_OT_METRICS_TAG_VERTICAL_CARET_RISE = AKS_TAG('v', 'c', 'r', 's'),
    AKS_OT_METRICS_TAG_VERTICAL_CARET_RUN = AKS_TAG('v', 'c', 'r', 'n'),
    AKS_OT_METRICS_TAG_VERTICAL_CARET_OFFSET = AKS_TAG('v', 'c', 'o', 'f'),
    AKS_OT_METRICS_TAG_X_HEIGHT = AKS_TAG('x', 'h', 'g', 't'),
    AKS_OT_METRICS_TAG_CAP_HEIGHT = AKS_TAG('c', 'p', 'h', 't'),
    AKS_OT_METRICS_TAG_SUBSCRIPT_EM_X_SIZE = AKS_TAG('s', 'b', 'x', 's'),
    AKS_OT_METRICS_TAG_SUBSCRIPT_EM_Y_SIZE = AKS_TAG('s', 'b', 'y', 's'),
    AKS_OT_METRICS_TAG_SUBSCRIPT_EM_X_OFFSET = AKS_TAG('s', 'b', 'x', 'o'),
    AKS_OT_METRICS_TAG_SUBSCRIPT_EM_Y_OFFSET = AKS_TAG('s', 'b', 'y', 'o'),
    AKS_OT_METRICS_TAG_SUPERSCRIPT_EM_X_SIZE = AKS_TAG('s', 'p', 'x', 's'),
    AKS_OT_METRICS_TAG_SUPERSCRIPT_EM_Y_SIZE = AKS_TAG('s', 'p', 'y', 's'),
    AKS_OT_METRICS_TAG_SUPERSCRIPT_EM_X_OFFSET = AKS_TAG('s', 'p', 'x', 'o'),
    AKS_OT_METRICS_TAG_SUPERSCRIPT_EM_Y_OFFSET = AKS_TAG('s', 'p', 'y', 'o'),
    AKS_OT_METRICS_TAG_STRIKEOUT_SIZE = AKS_TAG('s', 't', 'r', 's'),
    AKS_OT_METRICS_TAG_STRIKEOUT_OFFSET = AKS_TAG('s', 't', 'r', 'o'),
    AKS_OT_METRICS_TAG_UNDERLINE_SIZE = AKS_TAG('u', 'n', 'd', 's'),
    AKS_OT_METRICS_TAG_UNDERLINE_OFFSET = AKS_TAG('u', 'n', 'd', 'o'),
} aks_ot_metrics_tag_t;

/* Whether an axis is kept out of user interfaces. */
typedef enum {
    AKS_OT_VAR_AXIS_FLAG_HIDDEN = 1,
} aks_ot_var_axis_flags_t;

/* A character's general category. */
typedef enum {
    AKS_UNICODE_GENERAL_CATEGORY_CONTROL = 0,
    AKS_UNICODE_GENERAL_CATEGORY_FORMAT = 1,
    AKS_UNICODE_GENERAL_CATEGORY_UNASSIGNED = 2,
    AKS_UNICODE_GENERAL_CATEGORY_PRIVATE_USE = 3,
    AKS_UNICODE_GENERAL_CATEGORY_SURROGATE = 4,
    AKS_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER = 5,
    AKS_UNICODE_GENERAL_CATEGORY_MODIFIER_LETTER = 6,
    AKS_UNICODE_GENERAL_CATEGORY_OTHER_LETTER = 7,
    AKS_UNICODE_GENERAL_CATEGORY_TITLECASE_LETTER = 8,
    AKS_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER = 9,
    AKS_UNICODE_GENERAL_CATEGORY_SPACING_MARK = 10,
    AKS_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK = 11,
    AKS_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK = 12,
    AKS_UNICODE_GENERAL_CATEGORY_DECIMAL_NUMBER = 13,
    AKS_UNICODE_GENERAL_CATEGORY_LETTER_NUMBER = 14,
    AKS_UNICODE_GENERAL_CATEGORY_OTHER_NUMBER = 15,
    AKS_UNICODE_GENERAL_CATEGORY_CONNECT_PUNCTUATION = 16,
    AKS_UNICODE_GENERAL_CATEGORY_DASH_PUNCTUATION = 17,
    AKS_UNICODE_GENERAL_CATEGORY_CLOSE_PUNCTUATION = 18,
    AKS_UNICODE_GENERAL_CATEGORY_FINAL_PUNCTUATION = 19,
    AKS_UNICODE_GENERAL_CATEGORY_INITIAL_PUNCTUATION = 20,
    AKS_UNICODE_GENERAL_CATEGORY_OTHER_PUNCTUATION = 21,
    AKS_UNICODE_GENERAL_CATEGORY_OPEN_PUNCTUATION = 22,
    AKS_UNICODE_GENERAL_CATEGORY_CURRENCY_SYMBOL = 23,
    AKS_UNICODE_GENERAL_CATEGORY_MODIFIER_SYMBOL = 24,
    AKS_UNICODE_GENERAL_CATEGORY_MATH_SYMBOL = 25,
    AKS_UNICODE_GENERAL_CATEGORY_OTHER_SYMBOL = 26,
    AKS_UNICODE_GENERAL_CATEGORY_LINE_SEPARATOR = 27,
    AKS_UNICODE_GENERAL_CATEGORY_PARAGRAPH_SEPARATOR = 28,
    AKS_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR = 29,
} aks_unicode_general_category_t;

/* A character's canonical combining class. */
typedef enum {
    AKS_UNICODE_COMBINING_CLASS_NOT_REORDERED = 0,
    AKS_UNICODE_COMBINING_CLASS_OVERLAY = 1,
    AKS_UNICODE_COMBINING_CLASS_NUKTA = 7,
    AKS_UNICODE_COMBINING_CLASS_KANA_VOICING = 8,
    AKS_UNICODE_COMBINING_CLASS_VIRAMA = 9,
    AKS_UNICODE_COMBINING_CLASS_CCC10 = 10,
    AKS_UNICODE_COMBINING_CLASS_CCC11 = 11,
    AKS_UNICODE_COMBINING_CLASS_CCC12 = 12,
    AKS_UNICODE_COMBINING_CLASS_CCC13 = 13,
    AKS_UNICODE_COMBINING_CLASS_CCC14 = 14,
    AKS_UNICODE_COMBINING_CLASS_CCC15 = 15,
    AKS_UNICODE_COMBINING_CLASS_CCC16 = 16,
    AKS_UNICODE_COMBINING_CLASS_CCC17 = 17,
    AKS_UNICODE_COMBINING_CLASS_CCC18 = 18,
    AKS_UNICODE_COMBINING_CLASS_CCC19 = 19,
    AKS_UNICODE_COMBINING_CLASS_CCC20 = 20,
    AKS_UNICODE_COMBINING_CLASS_CCC21 = 21,
    AKS_UNICODE_COMBINING_CLASS_CCC22 = 22,
    AKS_UNICODE_COMBINING_CLASS_CCC23 = 23,
    AKS_UNICODE_COMBINING_CLASS_CCC24 = 24,
    AKS_UNICODE_COMBINING_CLASS_CCC25 = 25,
    AKS_UNICODE_COMBINING_CLASS_CCC26 = 26,
    AKS_UNICODE_COMBINING_CLASS_CCC27 = 27,
    AKS_UNICODE_COMBINING_CLASS_CCC28 = 28,
    AKS_UNICODE_COMBINING_CLASS_CCC29 = 29,
    AKS_UNICODE_COMBINING_CLASS_CCC30 = 30,
    AKS_UNICODE_COMBINING_CLASS_CCC31 = 31,
    AKS_UNICODE_COMBINING_CLASS_CCC32 = 32,
    AKS_UNICODE_COMBINING_CLASS_CCC33 = 33,
    AKS_UNICODE_COMBINING_CLASS_CCC34 = 34,
    AKS_UNICODE_COMBINING_CLASS_CCC35 = 35,
    AKS_UNICODE_COMBINING_CLASS_CCC36 = 36,
    AKS_UNICODE_COMBINING_CLASS_CCC84 = 84,
    AKS_UNICODE_COMBINING_CLASS_CCC91 = 91,
    AKS_UNICODE_COMBINING_CLASS_CCC103 = 103,
    AKS_UNICODE_COMBINING_CLASS_CCC107 = 107,
    AKS_UNICODE_COMBINING_CLASS_CCC118 = 118,
    AKS_UNICODE_COMBINING_CLASS_CCC122 = 122,
    AKS_UNICODE_COMBINING_CLASS_CCC129 = 129,
    AKS_UNICODE_COMBINING_CLASS_CCC130 = 130,
    AKS_UNICODE_COMBINING_CLASS_CCC132 = 132,
    AKS_UNICODE_COMBINING_CLASS_ATTACHED_BELOW_LEFT = 200,
    AKS_UNICODE_COMBINING_CLASS_ATTACHED_BELOW = 202,
    AKS_UNICODE_COMBINING_CLASS_ATTACHED_ABOVE = 214,
    AKS_UNICODE_COMBINING_CLASS_ATTACHED_ABOVE_RIGHT = 216,
    AKS_UNICODE_COMBINING_CLASS_BELOW_LEFT = 218,
    AKS_UNICODE_COMBINING_CLASS_BELOW = 220,
    AKS_UNICODE_COMBINING_CLASS_BELOW_RIGHT = 222,
    AKS_UNICODE_COMBINING_CLASS_LEFT = 224,
    AKS_UNICODE_COMBINING_CLASS_RIGHT = 226,
    AKS_UNICODE_COMBINING_CLASS_ABOVE_LEFT = 228,
    AKS_UNICODE_COMBINING_CLASS_ABOVE = 230,
    AKS_UNICODE_COMBINING_CLASS_ABOVE_RIGHT = 232,
    AKS_UNICODE_COMBINING_CLASS_DOUBLE_BELOW = 233,
    AKS_UNICODE_COMBINING_CLASS_DOUBLE_ABOVE = 234,
    AKS_UNICODE_COMBINING_CLASS_IOTA_SUBSCRIPT = 240,
    AKS_UNICODE_COMBINING_CLASS_INVALID = 255,
} aks_unicode_combining_class_t;

/* The direction of a run. */
typedef enum {
    AKS_DIRECTION_INVALID = 0,
    AKS_DIRECTION_LTR = 4,
    AKS_DIRECTION_RTL = 5,
    AKS_DIRECTION_TTB = 6,
    AKS_DIRECTION_BTT = 7,
} aks_direction_t;

/* A key for user data. Only its address counts. */
typedef struct aks_user_data_key_t {
    char unused;
} aks_user_data_key_t;

/* A character before shaping, and a glyph after. The mask holds the glyph's flags. */
typedef struct aks_glyph_info_t {
    aks_codepoint_t codepoint;
    aks_mask_t mask;
    unsigned int cluster;
    aks_var_int_t var1;
    aks_var_int_t var2;
} aks_glyph_info_t;

/* Where a glyph is drawn from the pen, and how the pen then moves. */
typedef struct aks_glyph_position_t {
    aks_position_t x_advance;
    aks_position_t y_advance;
    aks_position_t x_offset;
    aks_position_t y_offset;
    aks_var_int_t var;
} aks_glyph_position_t;

/* How far a line reaches on each side of its baseline, and the space between lines. */
typedef struct aks_font_extents_t {
    aks_position_t ascender;
    aks_position_t descender;
    aks_position_t line_gap;
    aks_position_t reserved[9];
} aks_font_extents_t;

/* The box around a glyph's ink. Its height is negative, as it is measured from the top. */
typedef struct aks_glyph_extents_t {
    aks_position_t x_bearing;
    aks_position_t y_bearing;
    aks_position_t width;
    aks_position_t height;
} aks_glyph_extents_t;

/* A glyph to draw in one of a palette's colours, or in the text's if the index is 0xFFFF. */
typedef struct aks_ot_color_layer_t {
    aks_codepoint_t glyph;
    unsigned int color_index;
} aks_ot_color_layer_t;

/* An axis along which a variable font's design changes. */
typedef struct aks_ot_var_axis_info_t {
    unsigned int axis_index;
    aks_tag_t tag;
    aks_ot_name_id_t name_id;
    aks_ot_var_axis_flags_t flags;
    float min_value;
    float default_value;
    float max_value;
    unsigned int reserved;
} aks_ot_var_axis_info_t;

/* The direction, script and language of a run. */
typedef struct aks_segment_properties_t {
    aks_direction_t direction;
    aks_script_t script;
    aks_language_t language;
    void *reserved1;
    void *reserved2;
} aks_segment_properties_t;

/* A feature's value in the clusters from `start` up to `end`. */
typedef struct aks_feature_t {
    aks_tag_t tag;
    unsigned int value;
    unsigned int start;
    unsigned int end;
} aks_feature_t;

/* The value of one axis of a variable font. */
typedef struct aks_variation_t {
    aks_tag_t tag;
    float value;
} aks_variation_t;

/* Frees data that an object no longer needs. */
typedef void (*aks_destroy_func_t)(void *user_data);

/* Is told of each step that has changed a run's glyphs, which the buffer then holds. */
typedef aks_bool_t (*aks_buffer_message_func_t)(
    aks_buffer_t *buffer,
    aks_font_t *font,
    const char *message,
    void *user_data);

/* Lists a face's tables, as `aks_face_get_table_tags` does. */
typedef unsigned int (*aks_get_table_tags_func_t)(
    const aks_face_t *face,
    unsigned int start,
    unsigned int *count,
    aks_tag_t *tags,
    void *user_data);

/* Gives a reference to a face's table, or null. The tag 0 asks for the whole file. */
typedef aks_blob_t *(*aks_reference_table_func_t)(aks_face_t *face, aks_tag_t tag, void *user_data);

/* Gives the extents of a line. */
typedef aks_bool_t (*aks_font_get_font_extents_func_t)(
    aks_font_t *font,
    void *font_data,
    aks_font_extents_t *extents,
    void *user_data);

/* Gives a glyph's advance. */
typedef aks_position_t (*aks_font_get_glyph_advance_func_t)(
    aks_font_t *font,
    void *font_data,
    aks_codepoint_t glyph,
    void *user_data);

/* Gives the advances of several glyphs. */
typedef void (*aks_font_get_glyph_advances_func_t)(
    aks_font_t *font,
    void *font_data,
    unsigned int count,
    const aks_codepoint_t *first_glyph,
    unsigned int glyph_stride,
    aks_position_t *first_advance,
    unsigned int advance_stride,
    void *user_data);

/* Gives a numbered point of a glyph's outline. */
typedef aks_bool_t (*aks_font_get_glyph_contour_point_func_t)(
    aks_font_t *font,
    void *font_data,
    aks_codepoint_t glyph,
    unsigned int index,
    aks_position_t *x,
    aks_position_t *y,
    void *user_data);

/* Gives the box around a glyph's ink. */
typedef aks_bool_t (*aks_font_get_glyph_extents_func_t)(
    aks_font_t *font,
    void *font_data,
    aks_codepoint_t glyph,
    aks_glyph_extents_t *extents,
    void *user_data);

/* Gives the glyph that has a name. */
typedef aks_bool_t (*aks_font_get_glyph_from_name_func_t)(
    aks_font_t *font,
    void *font_data,
    const char *name,
    int length,
    aks_codepoint_t *glyph,
    void *user_data);

/* Gives the kerning of two glyphs, for a font that has no table of it. */
typedef aks_position_t (*aks_font_get_glyph_kerning_func_t)(
    aks_font_t *font,
    void *font_data,
    aks_codepoint_t first,
    aks_codepoint_t second,
    void *user_data);

/* Writes a glyph's name. */
typedef aks_bool_t (*aks_font_get_glyph_name_func_t)(
    aks_font_t *font,
    void *font_data,
    aks_codepoint_t glyph,
    char *name,
    unsigned int size,
    void *user_data);

/* Gives the point of a glyph that is put at the pen. */
typedef aks_bool_t (*aks_font_get_glyph_origin_func_t)(
    aks_font_t *font,
    void *font_data,
    aks_codepoint_t glyph,
    aks_position_t *x,
    aks_position_t *y,
    void *user_data);

/* Gives the origins of several glyphs. */
typedef aks_bool_t (*aks_font_get_glyph_origins_func_t)(
    aks_font_t *font,
    void *font_data,
    unsigned int count,
    const aks_codepoint_t *first_glyph,
    unsigned int glyph_stride,
    aks_position_t *first_x,
    unsigned int x_stride,
    aks_position_t *first_y,
    unsigned int y_stride,
    void *user_data);

/* Gives a character's glyph. One that it sets is drawn even if it returns false. */
typedef aks_bool_t (*aks_font_get_nominal_glyph_func_t)(
    aks_font_t *font,
    void *font_data,
    aks_codepoint_t unicode,
    aks_codepoint_t *glyph,
    void *user_data);

/* Gives the glyphs of characters up to the first that is missing, and returns how many. */
typedef unsigned int (*aks_font_get_nominal_glyphs_func_t)(
    aks_font_t *font,
    void *font_data,
    unsigned int count,
    const aks_codepoint_t *first_unicode,
    unsigned int unicode_stride,
    aks_codepoint_t *first_glyph,
    unsigned int glyph_stride,
    void *user_data);

/* Gives the glyph for a character and a variation selector. */
typedef aks_bool_t (*aks_font_get_variation_glyph_func_t)(
    aks_font_t *font,
    void *font_data,
    aks_codepoint_t unicode,
    aks_codepoint_t selector,
    aks_codepoint_t *glyph,
    void *user_data);

/* Gives a character's combining class. */
typedef aks_unicode_combining_class_t (*aks_unicode_combining_class_func_t)(
    aks_unicode_funcs_t *funcs,
    aks_codepoint_t unicode,
    void *user_data);

/* Composes two characters, and returns whether they do compose. */
typedef aks_bool_t (*aks_unicode_compose_func_t)(
    aks_unicode_funcs_t *funcs,
    aks_codepoint_t a,
    aks_codepoint_t b,
    aks_codepoint_t *ab,
    void *user_data);

/* Decomposes a character by one step, and returns whether it does decompose. `b` may be 0. */
typedef aks_bool_t (*aks_unicode_decompose_func_t)(
    aks_unicode_funcs_t *funcs,
    aks_codepoint_t ab,
    aks_codepoint_t *a,
    aks_codepoint_t *b,
    void *user_data);

/* Gives a character's general category. */
typedef aks_unicode_general_category_t (*aks_unicode_general_category_func_t)(
    aks_unicode_funcs_t *funcs,
    aks_codepoint_t unicode,
    void *user_data);

/* Gives a character's mirror image, or else the character. */
typedef aks_codepoint_t (*aks_unicode_mirroring_func_t)(
    aks_unicode_funcs_t *funcs,
    aks_codepoint_t unicode,
    void *user_data);

/* Gives a character's script. */
typedef aks_script_t (*aks_unicode_script_func_t)(
    aks_unicode_funcs_t *funcs,
    aks_codepoint_t unicode,
    void *user_data);

/* The inert object of this kind. Changing, referencing or destroying it does nothing. */
aks_blob_t *aks_blob_get_empty(void);

/* Adds a reference, and returns the object. */
aks_blob_t *aks_blob_reference(aks_blob_t *object);

/* Gives up a reference. The last one frees the object. */
void aks_blob_destroy(aks_blob_t *object);

/* Attaches data under a key. It fails if the key has some and `replace` is false. */
aks_bool_t aks_blob_set_user_data(
    aks_blob_t *object,
    aks_user_data_key_t *key,
    void *data,
    aks_destroy_func_t destroy,
    aks_bool_t replace);

/* The data under a key, or null. */
void *aks_blob_get_user_data(const aks_blob_t *object, aks_user_data_key_t *key);

/* Makes every later change do nothing. */
void aks_blob_make_immutable(aks_blob_t *object);

/* Whether changes do nothing. */
aks_bool_t aks_blob_is_immutable(aks_blob_t *object);

/* A blob of `length` bytes, or the empty blob. `destroy` is called when they are not needed. */
aks_blob_t *aks_blob_create(
    const char *data,
    unsigned int length,
    aks_memory_mode_t mode,
    void *user_data,
    aks_destroy_func_t destroy);

/* The same, but a new blob even of no bytes, and null on failure. */
aks_blob_t *aks_blob_create_or_fail(
    const char *data,
    unsigned int length,
    aks_memory_mode_t mode,
    void *user_data,
    aks_destroy_func_t destroy);

/* A file's bytes, or the empty blob. The file is mapped, and must not change meanwhile. */
aks_blob_t *aks_blob_create_from_file(const char *file_name);

/* The same, but null on failure. */
aks_blob_t *aks_blob_create_from_file_or_fail(const char *file_name);

/* A part of a blob, which becomes immutable. */
aks_blob_t *aks_blob_create_sub_blob(aks_blob_t *parent, unsigned int offset, unsigned int length);

/* A writable copy, or null if there are no bytes or no memory. */
aks_blob_t *aks_blob_copy_writable_or_fail(aks_blob_t *blob);

/* The number of bytes. */
unsigned int aks_blob_get_length(aks_blob_t *blob);

/* The bytes, and their number. */
const char *aks_blob_get_data(aks_blob_t *blob, unsigned int *length);

/* The bytes to write in, which are first copied if need be. An immutable blob gives null. */
char *aks_blob_get_data_writable(aks_blob_t *blob, unsigned int *length);

/* The inert object of this kind. Changing, referencing or destroying it does nothing. */
aks_buffer_t *aks_buffer_get_empty(void);

/* Adds a reference, and returns the object. */
aks_buffer_t *aks_buffer_reference(aks_buffer_t *object);

/* Gives up a reference. The last one frees the object. */
void aks_buffer_destroy(aks_buffer_t *object);

/* Attaches data under a key. It fails if the key has some and `replace` is false. */
aks_bool_t aks_buffer_set_user_data(
    aks_buffer_t *object,
    aks_user_data_key_t *key,
    void *data,
    aks_destroy_func_t destroy,
    aks_bool_t replace);

/* The data under a key, or null. */
void *aks_buffer_get_user_data(const aks_buffer_t *object, aks_user_data_key_t *key);

/* A buffer with nothing in it. */
aks_buffer_t *aks_buffer_create(void);

/* The same, with another's flags, cluster level, special glyphs and Unicode functions. */
aks_buffer_t *aks_buffer_create_similar(const aks_buffer_t *source);

/* Makes a buffer as new, but for its memory, its user data and its message function. */
void aks_buffer_reset(aks_buffer_t *buffer);

/* Clears the contents, the context, and the direction, script and language. */
void aks_buffer_clear_contents(aks_buffer_t *buffer);

/* Makes room for `size` items, and returns whether there is. */
aks_bool_t aks_buffer_pre_allocate(aks_buffer_t *buffer, unsigned int size);

/* Whether there has been room for all that was added. */
aks_bool_t aks_buffer_allocation_successful(aks_buffer_t *buffer);

/* Cuts the contents short, or adds zeros. The context after them is forgotten. */
aks_bool_t aks_buffer_set_length(aks_buffer_t *buffer, unsigned int length);

/* The number of characters or glyphs. */
unsigned int aks_buffer_get_length(const aks_buffer_t *buffer);

/* The characters or glyphs, which may be written to. They last until the buffer changes. */
aks_glyph_info_t *aks_buffer_get_glyph_infos(aks_buffer_t *buffer, unsigned int *length);

/* Their positions, likewise. A buffer that has none gets zeros. */
aks_glyph_position_t *aks_buffer_get_glyph_positions(aks_buffer_t *buffer, unsigned int *length);

/* Whether the buffer has positions. */
aks_bool_t aks_buffer_has_positions(aks_buffer_t *buffer);

/* The flags of a glyph. */
aks_glyph_flags_t aks_glyph_info_get_glyph_flags(const aks_glyph_info_t *info);

/* Sets the function that is told of each step of shaping. What it returns is ignored. */
void aks_buffer_set_message_func(
    aks_buffer_t *buffer,
    aks_buffer_message_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Compares two buffers. It looks for glyph 0 and the dotted circle unless that is invalid. */
aks_buffer_diff_flags_t aks_buffer_diff(
    aks_buffer_t *buffer,
    aks_buffer_t *reference,
    aks_codepoint_t dotted_circle,
    unsigned int tolerance);

/* Adds the glyphs that a text lists, and returns whether that was all of it. `end` is set to
 * where the reading stopped. */
aks_bool_t aks_buffer_deserialize_glyphs(
    aks_buffer_t *buffer,
    const char *text,
    int length,
    const char **end,
    aks_font_t *font,
    aks_buffer_serialize_format_t format);

/* The same for characters. */
aks_bool_t aks_buffer_deserialize_unicode(
    aks_buffer_t *buffer,
    const char *text,
    int length,
    const char **end,
    aks_buffer_serialize_format_t format);

/* Reverses the contents. */
void aks_buffer_reverse(aks_buffer_t *buffer);

/* Reverses the items from `start` up to `end`. */
void aks_buffer_reverse_range(aks_buffer_t *buffer, unsigned int start, unsigned int end);

/* Reverses the order of the clusters, and keeps that within each. */
void aks_buffer_reverse_clusters(aks_buffer_t *buffer);

/* Puts the glyphs of each cluster in a canonical order, in which they draw as before. */
void aks_buffer_normalize_glyphs(aks_buffer_t *buffer);

/* Adds the items of `source` from `start` up to `end`. Of characters, the rest are context. */
void aks_buffer_append(
    aks_buffer_t *buffer,
    const aks_buffer_t *source,
    unsigned int start,
    unsigned int end);

/* Whether the buffer holds characters or glyphs. */
aks_buffer_content_type_t aks_buffer_get_content_type(const aks_buffer_t *buffer);

/* Sets that. */
void aks_buffer_set_content_type(aks_buffer_t *buffer, aks_buffer_content_type_t value);

/* The direction of the run. */
aks_direction_t aks_buffer_get_direction(const aks_buffer_t *buffer);

/* Sets that. */
void aks_buffer_set_direction(aks_buffer_t *buffer, aks_direction_t value);

/* The script of the run. */
aks_script_t aks_buffer_get_script(const aks_buffer_t *buffer);

/* Sets that. */
void aks_buffer_set_script(aks_buffer_t *buffer, aks_script_t value);

/* The language of the run. */
aks_language_t aks_buffer_get_language(const aks_buffer_t *buffer);

/* Sets that. */
void aks_buffer_set_language(aks_buffer_t *buffer, aks_language_t value);

/* The buffer's flags. */
aks_buffer_flags_t aks_buffer_get_flags(const aks_buffer_t *buffer);

/* Sets that. */
void aks_buffer_set_flags(aks_buffer_t *buffer, aks_buffer_flags_t value);

/* How characters are gathered into clusters. */
aks_buffer_cluster_level_t aks_buffer_get_cluster_level(const aks_buffer_t *buffer);

/* Sets that. */
void aks_buffer_set_cluster_level(aks_buffer_t *buffer, aks_buffer_cluster_level_t value);

/* What is added in place of each unit that is no part of a character. */
aks_codepoint_t aks_buffer_get_replacement_codepoint(const aks_buffer_t *buffer);

/* Sets that. */
void aks_buffer_set_replacement_codepoint(aks_buffer_t *buffer, aks_codepoint_t value);

/* The glyph for characters that are not drawn, or 0 for the space's. */
aks_codepoint_t aks_buffer_get_invisible_glyph(const aks_buffer_t *buffer);

/* Sets that. */
void aks_buffer_set_invisible_glyph(aks_buffer_t *buffer, aks_codepoint_t value);

/* The glyph for characters that the font lacks. */
aks_codepoint_t aks_buffer_get_not_found_glyph(const aks_buffer_t *buffer);

/* Sets that. */
void aks_buffer_set_not_found_glyph(aks_buffer_t *buffer, aks_codepoint_t value);

/* The glyph for a variation selector that selects nothing, or the invalid value to hide it. */
aks_codepoint_t aks_buffer_get_not_found_variation_selector_glyph(const aks_buffer_t *buffer);

/* Sets that. */
void aks_buffer_set_not_found_variation_selector_glyph(aks_buffer_t *buffer, aks_codepoint_t value);

/* Sets the functions that give Unicode's properties. Null stands for the built-in ones, which
 * shape much faster than any others. */
void aks_buffer_set_unicode_funcs(aks_buffer_t *buffer, aks_unicode_funcs_t *funcs);

/* Those functions. The caller gets no reference. */
aks_unicode_funcs_t *aks_buffer_get_unicode_funcs(const aks_buffer_t *buffer);

/* Sets the direction, script and language. */
void aks_buffer_set_segment_properties(
    aks_buffer_t *buffer,
    const aks_segment_properties_t *properties);

/* The direction, script and language. */
void aks_buffer_get_segment_properties(
    const aks_buffer_t *buffer,
    aks_segment_properties_t *properties);

/* Fills in what is unset: the script from the text, the direction from the script, and the
 * language from the locale. */
void aks_buffer_guess_segment_properties(aks_buffer_t *buffer);

/* The format with a name, in any case. The name is not checked. */
aks_buffer_serialize_format_t aks_buffer_serialize_format_from_string(const char *text, int length);

/* A format's name, or null. */
const char *aks_buffer_serialize_format_to_string(aks_buffer_serialize_format_t format);

/* The names of the formats, and then null. */
const char **aks_buffer_serialize_list_formats(void);

/* Writes as many of the glyphs from `start` up to `end` as fit, and returns how many. */
unsigned int aks_buffer_serialize_glyphs(
    aks_buffer_t *buffer,
    unsigned int start,
    unsigned int end,
    char *text,
    unsigned int size,
    unsigned int *used,
    aks_font_t *font,
    aks_buffer_serialize_format_t format,
    aks_buffer_serialize_flags_t flags);

/* The same for characters. */
unsigned int aks_buffer_serialize_unicode(
    aks_buffer_t *buffer,
    unsigned int start,
    unsigned int end,
    char *text,
    unsigned int size,
    unsigned int *used,
    aks_buffer_serialize_format_t format,
    aks_buffer_serialize_flags_t flags);

/* The same for whatever the buffer holds. */
unsigned int aks_buffer_serialize(
    aks_buffer_t *buffer,
    unsigned int start,
    unsigned int end,
    char *text,
    unsigned int size,
    unsigned int *used,
    aks_font_t *font,
    aks_buffer_serialize_format_t format,
    aks_buffer_serialize_flags_t flags);

/* Adds one character with a cluster of the caller's. The context after it is forgotten. */
void aks_buffer_add(aks_buffer_t *buffer, aks_codepoint_t codepoint, unsigned int cluster);

/* Adds `item_length` units of a text from `item_offset`, with their offsets as clusters and the
 * rest as context. A text of length -1 ends with a zero, and an item of length -1 with the text. */
void aks_buffer_add_utf8(
    aks_buffer_t *buffer,
    const char *text,
    int text_length,
    unsigned int item_offset,
    int item_length);

/* The same for UTF-16. */
void aks_buffer_add_utf16(
    aks_buffer_t *buffer,
    const uint16_t *text,
    int text_length,
    unsigned int item_offset,
    int item_length);

/* The same for UTF-32. */
void aks_buffer_add_utf32(
    aks_buffer_t *buffer,
    const aks_codepoint_t *text,
    int text_length,
    unsigned int item_offset,
    int item_length);

/* The same for Latin-1. */
void aks_buffer_add_latin1(
    aks_buffer_t *buffer,
    const uint8_t *text,
    int text_length,
    unsigned int item_offset,
    int item_length);

/* The same for code points, of which none is replaced. */
void aks_buffer_add_codepoints(
    aks_buffer_t *buffer,
    const aks_codepoint_t *text,
    int text_length,
    unsigned int item_offset,
    int item_length);

/* The inert object of this kind. Changing, referencing or destroying it does nothing. */
aks_face_t *aks_face_get_empty(void);

/* Adds a reference, and returns the object. */
aks_face_t *aks_face_reference(aks_face_t *object);

/* Gives up a reference. The last one frees the object. */
void aks_face_destroy(aks_face_t *object);

/* Attaches data under a key. It fails if the key has some and `replace` is false. */
aks_bool_t aks_face_set_user_data(
    aks_face_t *object,
    aks_user_data_key_t *key,
    void *data,
    aks_destroy_func_t destroy,
    aks_bool_t replace);

/* The data under a key, or null. */
void *aks_face_get_user_data(const aks_face_t *object, aks_user_data_key_t *key);

/* Makes every later change do nothing. */
void aks_face_make_immutable(aks_face_t *object);

/* Whether changes do nothing. */
aks_bool_t aks_face_is_immutable(aks_face_t *object);

/* The number of faces in a file, or 0 if it is no font. */
unsigned int aks_face_count(aks_blob_t *blob);

/* A face of a file. It has no tables if the file is no font. The low half of `index` picks
 * from a collection, and the high half is 0 or a named instance plus one. */
aks_face_t *aks_face_create(aks_blob_t *blob, unsigned int index);

/* The same, but null if there is no such face. */
aks_face_t *aks_face_create_or_fail(aks_blob_t *blob, unsigned int index);

/* The same for a file's name. */
aks_face_t *aks_face_create_from_file_or_fail(const char *file_name, unsigned int index);

/* A face whose tables a function gives. Each is asked for when it is first needed, and kept
 * without a copy. The function may use the face. */
aks_face_t *aks_face_create_for_tables(
    aks_reference_table_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* A table, or the empty blob. */
aks_blob_t *aks_face_reference_table(const aks_face_t *face, aks_tag_t tag);

/* The face's file. One is made of the tables if they can be listed. */
aks_blob_t *aks_face_reference_blob(aks_face_t *face);

/* Sets the index that the face reports. Its tables stay as they are. */
void aks_face_set_index(aks_face_t *face, unsigned int index);

/* The face's index. */
unsigned int aks_face_get_index(const aks_face_t *face);

/* Sets the size of the em in font units. */
void aks_face_set_upem(aks_face_t *face, unsigned int upem);

/* The size of the em in font units. */
unsigned int aks_face_get_upem(const aks_face_t *face);

/* Sets the number of glyphs. */
void aks_face_set_glyph_count(aks_face_t *face, unsigned int glyph_count);

/* The number of glyphs. */
unsigned int aks_face_get_glyph_count(const aks_face_t *face);

/* Sets the function that lists the face's tables. */
void aks_face_set_get_table_tags_func(
    aks_face_t *face,
    aks_get_table_tags_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Lists the tags of the face's tables. */
unsigned int aks_face_get_table_tags(
    const aks_face_t *face,
    unsigned int start,
    unsigned int *count,
    aks_tag_t *tags);

/* Adds the characters that have glyphs to a set. */
void aks_face_collect_unicodes(aks_face_t *face, aks_set_t *set);

/* The inert object of this kind. Changing, referencing or destroying it does nothing. */
aks_shape_plan_t *aks_shape_plan_get_empty(void);

/* Adds a reference, and returns the object. */
aks_shape_plan_t *aks_shape_plan_reference(aks_shape_plan_t *object);

/* Gives up a reference. The last one frees the object. */
void aks_shape_plan_destroy(aks_shape_plan_t *object);

/* Attaches data under a key. It fails if the key has some and `replace` is false. */
aks_bool_t aks_shape_plan_set_user_data(
    aks_shape_plan_t *object,
    aks_user_data_key_t *key,
    void *data,
    aks_destroy_func_t destroy,
    aks_bool_t replace);

/* The data under a key, or null. */
void *aks_shape_plan_get_user_data(const aks_shape_plan_t *object, aks_user_data_key_t *key);

/* The inert object of this kind. Changing, referencing or destroying it does nothing. */
aks_font_t *aks_font_get_empty(void);

/* Adds a reference, and returns the object. */
aks_font_t *aks_font_reference(aks_font_t *object);

/* Gives up a reference. The last one frees the object. */
void aks_font_destroy(aks_font_t *object);

/* Attaches data under a key. It fails if the key has some and `replace` is false. */
aks_bool_t aks_font_set_user_data(
    aks_font_t *object,
    aks_user_data_key_t *key,
    void *data,
    aks_destroy_func_t destroy,
    aks_bool_t replace);

/* The data under a key, or null. */
void *aks_font_get_user_data(const aks_font_t *object, aks_user_data_key_t *key);

/* Makes every later change do nothing. */
void aks_font_make_immutable(aks_font_t *object);

/* Whether changes do nothing. */
aks_bool_t aks_font_is_immutable(aks_font_t *object);

/* A font that reads its face's tables, at a scale of one em in font units. */
aks_font_t *aks_font_create(aks_face_t *face);

/* A font with its parent's settings, which asks the parent whatever it has no callback for. */
aks_font_t *aks_font_create_sub_font(aks_font_t *parent);

/* A number that grows when the font changes. */
unsigned int aks_font_get_serial(aks_font_t *font);

/* Says that the data behind the font's callbacks has changed. */
void aks_font_changed(aks_font_t *font);

/* Sets the font that is asked whatever this one has no callback for. It may not be a descendant. */
void aks_font_set_parent(aks_font_t *font, aks_font_t *parent);

/* The font's parent. The caller gets no reference. */
aks_font_t *aks_font_get_parent(aks_font_t *font);

/* Sets the font's face, which becomes immutable. */
void aks_font_set_face(aks_font_t *font, aks_face_t *face);

/* The font's face. The caller gets no reference. */
aks_face_t *aks_font_get_face(aks_font_t *font);

/* Sets the callbacks for glyphs and metrics, and the data that each is called with. */
void aks_font_set_funcs(
    aks_font_t *font,
    aks_font_funcs_t *funcs,
    void *font_data,
    aks_destroy_func_t destroy);

/* Sets only that data. */
void aks_font_set_funcs_data(aks_font_t *font, void *font_data, aks_destroy_func_t destroy);

/* Has the font read its face's tables, as a new one does. */
void aks_ot_font_set_funcs(aks_font_t *font);

/* The inert object of this kind. Changing, referencing or destroying it does nothing. */
aks_font_funcs_t *aks_font_funcs_get_empty(void);

/* Adds a reference, and returns the object. */
aks_font_funcs_t *aks_font_funcs_reference(aks_font_funcs_t *object);

/* Gives up a reference. The last one frees the object. */
void aks_font_funcs_destroy(aks_font_funcs_t *object);

/* Attaches data under a key. It fails if the key has some and `replace` is false. */
aks_bool_t aks_font_funcs_set_user_data(
    aks_font_funcs_t *object,
    aks_user_data_key_t *key,
    void *data,
    aks_destroy_func_t destroy,
    aks_bool_t replace);

/* The data under a key, or null. */
void *aks_font_funcs_get_user_data(const aks_font_funcs_t *object, aks_user_data_key_t *key);

/* Makes every later change do nothing. */
void aks_font_funcs_make_immutable(aks_font_funcs_t *object);

/* Whether changes do nothing. */
aks_bool_t aks_font_funcs_is_immutable(aks_font_funcs_t *object);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_font_h_extents_func(
    aks_font_funcs_t *funcs,
    aks_font_get_font_extents_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_font_v_extents_func(
    aks_font_funcs_t *funcs,
    aks_font_get_font_extents_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_nominal_glyph_func(
    aks_font_funcs_t *funcs,
    aks_font_get_nominal_glyph_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_nominal_glyphs_func(
    aks_font_funcs_t *funcs,
    aks_font_get_nominal_glyphs_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_variation_glyph_func(
    aks_font_funcs_t *funcs,
    aks_font_get_variation_glyph_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_h_advance_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_advance_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_v_advance_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_advance_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_h_advances_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_advances_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_v_advances_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_advances_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_h_origin_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_origin_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_v_origin_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_origin_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_h_origins_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_origins_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_v_origins_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_origins_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_h_kerning_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_kerning_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_v_kerning_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_kerning_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_extents_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_extents_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_contour_point_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_contour_point_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_name_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_name_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the font's parent. */
void aks_font_funcs_set_glyph_from_name_func(
    aks_font_funcs_t *funcs,
    aks_font_get_glyph_from_name_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Functions that leave every question to the font's parent until they are set. */
aks_font_funcs_t *aks_font_funcs_create(void);

/* The extents of a line, and whether the font states them. */
aks_bool_t aks_font_get_h_extents(aks_font_t *font, aks_font_extents_t *extents);

/* A glyph's advance. A vertical one is negative. */
aks_position_t aks_font_get_glyph_h_advance(aks_font_t *font, aks_codepoint_t glyph);

/* The advances of several glyphs. Strides are in bytes. */
void aks_font_get_glyph_h_advances(
    aks_font_t *font,
    unsigned int count,
    const aks_codepoint_t *first_glyph,
    unsigned int glyph_stride,
    aks_position_t *first_advance,
    unsigned int advance_stride);

/* The point of a glyph that is put at the pen. */
aks_bool_t aks_font_get_glyph_h_origin(
    aks_font_t *font,
    aks_codepoint_t glyph,
    aks_position_t *x,
    aks_position_t *y);

/* The origins of several glyphs. Strides are in bytes. */
aks_bool_t aks_font_get_glyph_h_origins(
    aks_font_t *font,
    unsigned int count,
    const aks_codepoint_t *first_glyph,
    unsigned int glyph_stride,
    aks_position_t *first_x,
    unsigned int x_stride,
    aks_position_t *first_y,
    unsigned int y_stride);

/* The kerning that the font's callbacks give two glyphs. Tables are not read for it. */
aks_position_t aks_font_get_glyph_h_kerning(
    aks_font_t *font,
    aks_codepoint_t first,
    aks_codepoint_t second);

/* The extents of a line, and whether the font states them. */
aks_bool_t aks_font_get_v_extents(aks_font_t *font, aks_font_extents_t *extents);

/* A glyph's advance. A vertical one is negative. */
aks_position_t aks_font_get_glyph_v_advance(aks_font_t *font, aks_codepoint_t glyph);

/* The advances of several glyphs. Strides are in bytes. */
void aks_font_get_glyph_v_advances(
    aks_font_t *font,
    unsigned int count,
    const aks_codepoint_t *first_glyph,
    unsigned int glyph_stride,
    aks_position_t *first_advance,
    unsigned int advance_stride);

/* The point of a glyph that is put at the pen. */
aks_bool_t aks_font_get_glyph_v_origin(
    aks_font_t *font,
    aks_codepoint_t glyph,
    aks_position_t *x,
    aks_position_t *y);

/* The origins of several glyphs. Strides are in bytes. */
aks_bool_t aks_font_get_glyph_v_origins(
    aks_font_t *font,
    unsigned int count,
    const aks_codepoint_t *first_glyph,
    unsigned int glyph_stride,
    aks_position_t *first_x,
    unsigned int x_stride,
    aks_position_t *first_y,
    unsigned int y_stride);

/* The kerning that the font's callbacks give two glyphs. Tables are not read for it. */
aks_position_t aks_font_get_glyph_v_kerning(
    aks_font_t *font,
    aks_codepoint_t first,
    aks_codepoint_t second);

/* A character's glyph, before any shaping. */
aks_bool_t aks_font_get_nominal_glyph(
    aks_font_t *font,
    aks_codepoint_t unicode,
    aks_codepoint_t *glyph);

/* The glyphs of characters up to the first that is missing. It returns how many. */
unsigned int aks_font_get_nominal_glyphs(
    aks_font_t *font,
    unsigned int count,
    const aks_codepoint_t *first_unicode,
    unsigned int unicode_stride,
    aks_codepoint_t *first_glyph,
    unsigned int glyph_stride);

/* The glyph for a character and a variation selector. */
aks_bool_t aks_font_get_variation_glyph(
    aks_font_t *font,
    aks_codepoint_t unicode,
    aks_codepoint_t selector,
    aks_codepoint_t *glyph);

/* The same, or the character's own glyph if the selector is 0. */
aks_bool_t aks_font_get_glyph(
    aks_font_t *font,
    aks_codepoint_t unicode,
    aks_codepoint_t selector,
    aks_codepoint_t *glyph);

/* The box around a glyph's ink. */
aks_bool_t aks_font_get_glyph_extents(
    aks_font_t *font,
    aks_codepoint_t glyph,
    aks_glyph_extents_t *extents);

/* A numbered point of a glyph's outline, as the font's callbacks give it. */
aks_bool_t aks_font_get_glyph_contour_point(
    aks_font_t *font,
    aks_codepoint_t glyph,
    unsigned int index,
    aks_position_t *x,
    aks_position_t *y);

/* Writes a glyph's name. */
aks_bool_t aks_font_get_glyph_name(
    aks_font_t *font,
    aks_codepoint_t glyph,
    char *name,
    unsigned int size);

/* The glyph that has a name. */
aks_bool_t aks_font_get_glyph_from_name(
    aks_font_t *font,
    const char *name,
    int length,
    aks_codepoint_t *glyph);

/* Writes a glyph's name, or else `gid` and its number. */
void aks_font_glyph_to_string(
    aks_font_t *font,
    aks_codepoint_t glyph,
    char *text,
    unsigned int size);

/* Reads a glyph's name, its number with or without `gid`, or `uni` and its character. */
aks_bool_t aks_font_glyph_from_string(
    aks_font_t *font,
    const char *text,
    int length,
    aks_codepoint_t *glyph);

/* The extents of a line, estimated if the font states none. */
void aks_font_get_extents_for_direction(
    aks_font_t *font,
    aks_direction_t direction,
    aks_font_extents_t *extents);

/* A glyph's advance, as a vector. */
void aks_font_get_glyph_advance_for_direction(
    aks_font_t *font,
    aks_codepoint_t glyph,
    aks_direction_t direction,
    aks_position_t *x,
    aks_position_t *y);

/* The advances of several glyphs. Strides are in bytes. */
void aks_font_get_glyph_advances_for_direction(
    aks_font_t *font,
    aks_direction_t direction,
    unsigned int count,
    const aks_codepoint_t *first_glyph,
    unsigned int glyph_stride,
    aks_position_t *first_advance,
    unsigned int advance_stride);

/* A glyph's origin, estimated if the font has none for the direction. */
void aks_font_get_glyph_origin_for_direction(
    aks_font_t *font,
    aks_codepoint_t glyph,
    aks_direction_t direction,
    aks_position_t *x,
    aks_position_t *y);

/* Adds that origin to a point. */
void aks_font_add_glyph_origin_for_direction(
    aks_font_t *font,
    aks_codepoint_t glyph,
    aks_direction_t direction,
    aks_position_t *x,
    aks_position_t *y);

/* Subtracts that origin from a point. */
void aks_font_subtract_glyph_origin_for_direction(
    aks_font_t *font,
    aks_codepoint_t glyph,
    aks_direction_t direction,
    aks_position_t *x,
    aks_position_t *y);

/* The kerning that the font's callbacks give two glyphs, as a vector. */
void aks_font_get_glyph_kerning_for_direction(
    aks_font_t *font,
    aks_codepoint_t first,
    aks_codepoint_t second,
    aks_direction_t direction,
    aks_position_t *x,
    aks_position_t *y);

/* The box around a glyph's ink, from its origin for a direction. */
aks_bool_t aks_font_get_glyph_extents_for_origin(
    aks_font_t *font,
    aks_codepoint_t glyph,
    aks_direction_t direction,
    aks_glyph_extents_t *extents);

/* A numbered point of a glyph's outline, from its origin for a direction. */
aks_bool_t aks_font_get_glyph_contour_point_for_origin(
    aks_font_t *font,
    aks_codepoint_t glyph,
    unsigned int index,
    aks_direction_t direction,
    aks_position_t *x,
    aks_position_t *y);

/* Sets the width and height of the em in the units of the output. */
void aks_font_set_scale(aks_font_t *font, int x_scale, int y_scale);

/* The width and height of the em in the units of the output. */
void aks_font_get_scale(aks_font_t *font, int *x_scale, int *y_scale);

/* Sets the pixels in an em, which choose the font's corrections and bitmaps. 0 means unset. */
void aks_font_set_ppem(aks_font_t *font, unsigned int x_ppem, unsigned int y_ppem);

/* The pixels in an em. */
void aks_font_get_ppem(aks_font_t *font, unsigned int *x_ppem, unsigned int *y_ppem);

/* Sets the size in points, which chooses the tracking of Apple's fonts. 0 means unset. */
void aks_font_set_ptem(aks_font_t *font, float ptem);

/* The size in points. */
float aks_font_get_ptem(aks_font_t *font);

/* Whether the font has synthetic bold or slant. */
aks_bool_t aks_font_is_synthetic(aks_font_t *font);

/* Thickens glyphs by fractions of an em, and unless `in_place` lengthens their advances. */
void aks_font_set_synthetic_bold(aks_font_t *font, float x, float y, aks_bool_t in_place);

/* The synthetic bold. */
void aks_font_get_synthetic_bold(aks_font_t *font, float *x, float *y, aks_bool_t *in_place);

/* Leans glyphs to the right by a ratio of run to rise. */
void aks_font_set_synthetic_slant(aks_font_t *font, float slant);

/* The synthetic slant. */
float aks_font_get_synthetic_slant(aks_font_t *font);

/* Sets some axes. The others go to the named instance, or else to their defaults. */
void aks_font_set_variations(
    aks_font_t *font,
    const aks_variation_t *variations,
    unsigned int count);

/* Sets one axis, and leaves the others. */
void aks_font_set_variation(aks_font_t *font, aks_tag_t tag, float value);

/* Sets the values of the first axes, in the font's order. The others go to their defaults. */
void aks_font_set_var_coords_design(aks_font_t *font, const float *values, unsigned int count);

/* The values of the axes, which are NaN if it was the normalized coordinates that were set. They
 * last until the font changes. */
const float *aks_font_get_var_coords_design(aks_font_t *font, unsigned int *count);

/* Sets the normalized coordinates of the first axes, where 16,384 stands for 1. */
void aks_font_set_var_coords_normalized(
    aks_font_t *font,
    const int *coordinates,
    unsigned int count);

/* The normalized coordinates. They last until the font changes. */
const int *aks_font_get_var_coords_normalized(aks_font_t *font, unsigned int *count);

/* Moves every axis to a named instance. */
void aks_font_set_var_named_instance(aks_font_t *font, unsigned int index);

/* The named instance that was last set. */
unsigned int aks_font_get_var_named_instance(aks_font_t *font);

/* The baseline that a script uses in horizontal text. */
aks_ot_layout_baseline_tag_t aks_ot_layout_get_horizontal_baseline_tag_for_script(
    aks_script_t script);

/* The position of a baseline, and whether the font states it. The language makes no difference. */
aks_bool_t aks_ot_layout_get_baseline(
    aks_font_t *font,
    aks_ot_layout_baseline_tag_t baseline,
    aks_direction_t direction,
    aks_tag_t script,
    aks_tag_t language,
    aks_position_t *position);

/* The same for a script in place of its tag. */
aks_bool_t aks_ot_layout_get_baseline2(
    aks_font_t *font,
    aks_ot_layout_baseline_tag_t baseline,
    aks_direction_t direction,
    aks_script_t script,
    aks_language_t language,
    aks_position_t *position);

/* The position of a baseline, estimated if the font does not state it. */
void aks_ot_layout_get_baseline_with_fallback(
    aks_font_t *font,
    aks_ot_layout_baseline_tag_t baseline,
    aks_direction_t direction,
    aks_tag_t script,
    aks_tag_t language,
    aks_position_t *position);

/* The same for a script in place of its tag. */
void aks_ot_layout_get_baseline_with_fallback2(
    aks_font_t *font,
    aks_ot_layout_baseline_tag_t baseline,
    aks_direction_t direction,
    aks_script_t script,
    aks_language_t language,
    aks_position_t *position);

/* The red of a colour. */
uint8_t aks_color_get_red(aks_color_t color);

/* Its green. */
uint8_t aks_color_get_green(aks_color_t color);

/* Its blue. */
uint8_t aks_color_get_blue(aks_color_t color);

/* Its alpha. */
uint8_t aks_color_get_alpha(aks_color_t color);

/* Whether the face has palettes. */
aks_bool_t aks_ot_color_has_palettes(aks_face_t *face);

/* The number of palettes. */
unsigned int aks_ot_color_palette_get_count(aks_face_t *face);

/* The name of a palette. */
aks_ot_name_id_t aks_ot_color_palette_get_name_id(aks_face_t *face, unsigned int index);

/* The name of one colour of every palette. */
aks_ot_name_id_t aks_ot_color_palette_color_get_name_id(aks_face_t *face, unsigned int index);

/* The backgrounds that a palette suits. */
aks_ot_color_palette_flags_t aks_ot_color_palette_get_flags(aks_face_t *face, unsigned int index);

/* Lists the colours of a palette. */
unsigned int aks_ot_color_palette_get_colors(
    aks_face_t *face,
    unsigned int index,
    unsigned int start,
    unsigned int *count,
    aks_color_t *colors);

/* Whether any glyph has plain layers, as in version 0 of `COLR`. */
aks_bool_t aks_ot_color_has_layers(aks_face_t *face);

/* Lists a glyph's plain layers, from the bottom up. */
unsigned int aks_ot_color_glyph_get_layers(
    aks_face_t *face,
    aks_codepoint_t glyph,
    unsigned int start,
    unsigned int *count,
    aks_ot_color_layer_t *layers);

/* Whether a glyph has a paint graph, as in version 1 of `COLR`. */
aks_bool_t aks_ot_color_glyph_has_paint(aks_face_t *face, aks_codepoint_t glyph);

/* Whether the face has SVG documents. */
aks_bool_t aks_ot_color_has_svg(aks_face_t *face);

/* The SVG document that draws a glyph, perhaps compressed with gzip, or the empty blob. */
aks_blob_t *aks_ot_color_glyph_reference_svg(aks_face_t *face, aks_codepoint_t glyph);

/* Whether the face has a table of PNG pictures. */
aks_bool_t aks_ot_color_has_png(aks_face_t *face);

/* A glyph's PNG picture that best suits the font's ppem, or the empty blob. */
aks_blob_t *aks_ot_color_glyph_reference_png(aks_font_t *font, aks_codepoint_t glyph);

/* A glyph's class. */
aks_ot_layout_glyph_class_t aks_ot_layout_get_glyph_class(aks_face_t *face, aks_codepoint_t glyph);

/* Lists the points of a glyph's outline at which others attach. */
unsigned int aks_ot_layout_get_attach_points(
    aks_face_t *face,
    aks_codepoint_t glyph,
    unsigned int start,
    unsigned int *count,
    unsigned int *points);

/* Lists the places of the caret between a ligature's characters. */
unsigned int aks_ot_layout_get_ligature_carets(
    aks_font_t *font,
    aks_direction_t direction,
    aks_codepoint_t glyph,
    unsigned int start,
    unsigned int *count,
    aks_position_t *carets);

/* Whether the face has a `GSUB` table. */
aks_bool_t aks_ot_layout_has_substitution(aks_face_t *face);

/* Whether the face has a `GPOS` table. */
aks_bool_t aks_ot_layout_has_positioning(aks_face_t *face);

/* Lists the scripts of `GSUB` or `GPOS`. */
unsigned int aks_ot_layout_table_get_script_tags(
    aks_face_t *face,
    aks_tag_t table,
    unsigned int start,
    unsigned int *count,
    aks_tag_t *tags);

/* Finds a script. If it is absent, this returns false and gives the index of a default one. */
aks_bool_t aks_ot_layout_table_find_script(
    aks_face_t *face,
    aks_tag_t table,
    aks_tag_t script,
    unsigned int *index);

/* The same for the first of several that is present. */
aks_bool_t aks_ot_layout_table_select_script(
    aks_face_t *face,
    aks_tag_t table,
    unsigned int count,
    const aks_tag_t *scripts,
    unsigned int *index,
    aks_tag_t *chosen);

/* Lists the features of all scripts and languages. */
unsigned int aks_ot_layout_table_get_feature_tags(
    aks_face_t *face,
    aks_tag_t table,
    unsigned int start,
    unsigned int *count,
    aks_tag_t *tags);

/* Lists the languages of the script at an index. */
unsigned int aks_ot_layout_script_get_language_tags(
    aks_face_t *face,
    aks_tag_t table,
    unsigned int script,
    unsigned int start,
    unsigned int *count,
    aks_tag_t *tags);

/* Finds the first of some languages that a script has. If it has none, this returns false and
 * gives the index of its default. */
aks_bool_t aks_ot_layout_script_select_language(
    aks_face_t *face,
    aks_tag_t table,
    unsigned int script,
    unsigned int count,
    const aks_tag_t *languages,
    unsigned int *index);

/* The same, with the tag that was chosen. */
aks_bool_t aks_ot_layout_script_select_language2(
    aks_face_t *face,
    aks_tag_t table,
    unsigned int script,
    unsigned int count,
    const aks_tag_t *languages,
    unsigned int *index,
    aks_tag_t *chosen);

/* The index of the feature that is always on in a language system, and whether there is one. */
aks_bool_t aks_ot_layout_language_get_required_feature_index(
    aks_face_t *face,
    aks_tag_t table,
    unsigned int script,
    unsigned int language,
    unsigned int *index);

/* The same, with its tag. */
aks_bool_t aks_ot_layout_language_get_required_feature(
    aks_face_t *face,
    aks_tag_t table,
    unsigned int script,
    unsigned int language,
    unsigned int *index,
    aks_tag_t *tag);

/* Lists the indexes of a language system's other features. */
unsigned int aks_ot_layout_language_get_feature_indexes(
    aks_face_t *face,
    aks_tag_t table,
    unsigned int script,
    unsigned int language,
    unsigned int start,
    unsigned int *count,
    unsigned int *indexes);

/* Lists their tags. */
unsigned int aks_ot_layout_language_get_feature_tags(
    aks_face_t *face,
    aks_tag_t table,
    unsigned int script,
    unsigned int language,
    unsigned int start,
    unsigned int *count,
    aks_tag_t *tags);

/* Finds one of them by its tag. */
aks_bool_t aks_ot_layout_language_find_feature(
    aks_face_t *face,
    aks_tag_t table,
    unsigned int script,
    unsigned int language,
    aks_tag_t feature,
    unsigned int *index);

/* Lists the lookups of the feature at an index. */
unsigned int aks_ot_layout_feature_get_lookups(
    aks_face_t *face,
    aks_tag_t table,
    unsigned int feature,
    unsigned int start,
    unsigned int *count,
    unsigned int *lookups);

/* A measurement at the font's scale, and whether the font states it. */
aks_bool_t aks_ot_metrics_get_position(
    aks_font_t *font,
    aks_ot_metrics_tag_t tag,
    aks_position_t *position);

/* The tags under which a font may have the rules of a script and of a language, the most
 * preferred first. Each count holds its array's room, and then the number written. */
void aks_ot_tags_from_script_and_language(
    aks_script_t script,
    aks_language_t language,
    unsigned int *script_count,
    aks_tag_t *script_tags,
    unsigned int *language_count,
    aks_tag_t *language_tags);

/* The script that a tag is for. */
aks_script_t aks_ot_tag_to_script(aks_tag_t tag);

/* A language that selects a language system. */
aks_language_t aks_ot_tag_to_language(aks_tag_t tag);

/* A script and a language that together select just these tags. */
void aks_ot_tags_to_script_and_language(
    aks_tag_t script_tag,
    aks_tag_t language_tag,
    aks_script_t *script,
    aks_language_t *language);

/* Whether the face is variable. */
aks_bool_t aks_ot_var_has_data(aks_face_t *face);

/* The number of axes. */
unsigned int aks_ot_var_get_axis_count(aks_face_t *face);

/* Lists the axes. */
unsigned int aks_ot_var_get_axis_infos(
    aks_face_t *face,
    unsigned int start,
    unsigned int *count,
    aks_ot_var_axis_info_t *infos);

/* Finds an axis by its tag. */
aks_bool_t aks_ot_var_find_axis_info(aks_face_t *face, aks_tag_t tag, aks_ot_var_axis_info_t *info);

/* The number of named instances. */
unsigned int aks_ot_var_get_named_instance_count(aks_face_t *face);

/* The name of an instance's style. */
aks_ot_name_id_t aks_ot_var_named_instance_get_subfamily_name_id(
    aks_face_t *face,
    unsigned int index);

/* The name by which PostScript knows an instance. */
aks_ot_name_id_t aks_ot_var_named_instance_get_postscript_name_id(
    aks_face_t *face,
    unsigned int index);

/* Lists an instance's value on each axis. */
unsigned int aks_ot_var_named_instance_get_design_coords(
    aks_face_t *face,
    unsigned int index,
    unsigned int *count,
    float *values);

/* The normalized coordinates for some settings, where 16,384 stands for 1. */
void aks_ot_var_normalize_variations(
    aks_face_t *face,
    const aks_variation_t *variations,
    unsigned int variation_count,
    int *coordinates,
    unsigned int coordinate_count);

/* The same for the values of the first axes. */
void aks_ot_var_normalize_coords(
    aks_face_t *face,
    unsigned int count,
    const float *values,
    int *coordinates);

/* The inert object of this kind. Changing, referencing or destroying it does nothing. */
aks_set_t *aks_set_get_empty(void);

/* Adds a reference, and returns the object. */
aks_set_t *aks_set_reference(aks_set_t *object);

/* Gives up a reference. The last one frees the object. */
void aks_set_destroy(aks_set_t *object);

/* Attaches data under a key. It fails if the key has some and `replace` is false. */
aks_bool_t aks_set_set_user_data(
    aks_set_t *object,
    aks_user_data_key_t *key,
    void *data,
    aks_destroy_func_t destroy,
    aks_bool_t replace);

/* The data under a key, or null. */
void *aks_set_get_user_data(const aks_set_t *object, aks_user_data_key_t *key);

/* A set with no members. */
aks_set_t *aks_set_create(void);

/* A new set with the same members. */
aks_set_t *aks_set_copy(const aks_set_t *set);

/* Whether the set can hold members, as all can but the inert one. */
aks_bool_t aks_set_allocation_successful(const aks_set_t *set);

/* Removes every member. */
void aks_set_clear(aks_set_t *set);

/* Whether it has no members. */
aks_bool_t aks_set_is_empty(const aks_set_t *set);

/* Swaps its members for all the other values. */
void aks_set_invert(aks_set_t *set);

/* Whether it was made by taking values from the set of all. */
aks_bool_t aks_set_is_inverted(const aks_set_t *set);

/* Whether a value is a member. */
aks_bool_t aks_set_has(const aks_set_t *set, aks_codepoint_t value);

/* Adds a value. */
void aks_set_add(aks_set_t *set, aks_codepoint_t value);

/* Adds the values from `first` to `last`. */
void aks_set_add_range(aks_set_t *set, aks_codepoint_t first, aks_codepoint_t last);

/* Adds values that are in ascending order. */
void aks_set_add_sorted_array(aks_set_t *set, const aks_codepoint_t *values, unsigned int count);

/* Removes a value. */
void aks_set_del(aks_set_t *set, aks_codepoint_t value);

/* Removes the values from `first` to `last`. */
void aks_set_del_range(aks_set_t *set, aks_codepoint_t first, aks_codepoint_t last);

/* Whether two sets have the same members. */
aks_bool_t aks_set_is_equal(const aks_set_t *set, const aks_set_t *other);

/* Whether two sets share a member. */
aks_bool_t aks_set_intersects(const aks_set_t *set, const aks_set_t *other);

/* A number that equal sets share. */
unsigned int aks_set_hash(const aks_set_t *set);

/* Whether `larger` has every member of `set`. */
aks_bool_t aks_set_is_subset(const aks_set_t *set, const aks_set_t *larger);

/* Gives `set` the members of `other`, and no more. */
void aks_set_set(aks_set_t *set, const aks_set_t *other);

/* Adds the members of `other`. */
void aks_set_union(aks_set_t *set, const aks_set_t *other);

/* Keeps only the members that `other` has too. */
void aks_set_intersect(aks_set_t *set, const aks_set_t *other);

/* Removes the members of `other`. */
void aks_set_subtract(aks_set_t *set, const aks_set_t *other);

/* Leaves the values that are in just one of the two. */
void aks_set_symmetric_difference(aks_set_t *set, const aks_set_t *other);

/* The number of members. */
unsigned int aks_set_get_population(const aks_set_t *set);

/* The least member, or the invalid value. */
aks_codepoint_t aks_set_get_min(const aks_set_t *set);

/* The greatest member, or the invalid value. */
aks_codepoint_t aks_set_get_max(const aks_set_t *set);

/* Moves `value` to the next member. The invalid value starts and ends the walk. */
aks_bool_t aks_set_next(const aks_set_t *set, aks_codepoint_t *value);

/* The same, downward. */
aks_bool_t aks_set_previous(const aks_set_t *set, aks_codepoint_t *value);

/* Moves to the next range of members after `last`. */
aks_bool_t aks_set_next_range(const aks_set_t *set, aks_codepoint_t *first, aks_codepoint_t *last);

/* Moves to the nearest range of members before `first`. */
aks_bool_t aks_set_previous_range(
    const aks_set_t *set,
    aks_codepoint_t *first,
    aks_codepoint_t *last);

/* Writes up to `size` of the members above `value`, and returns how many. */
unsigned int aks_set_next_many(
    const aks_set_t *set,
    aks_codepoint_t value,
    aks_codepoint_t *members,
    unsigned int size);

/* Replaces a buffer's characters with positioned glyphs. The buffer must have a direction. */
void aks_shape(
    aks_font_t *font,
    aks_buffer_t *buffer,
    const aks_feature_t *features,
    unsigned int feature_count);

/* The same with the first known shaper of a list, which may be null. It returns false if there
 * is none, or if the run goes past a limit: each character then has its own glyph and advance. */
aks_bool_t aks_shape_full(
    aks_font_t *font,
    aks_buffer_t *buffer,
    const aks_feature_t *features,
    unsigned int feature_count,
    const char *const *shapers);

/* "ot", "fallback" and null. */
const char **aks_shape_list_shapers(void);

/* A plan, or the empty one if there is no direction or no known shaper. Plans gain no speed. */
aks_shape_plan_t *aks_shape_plan_create(
    aks_face_t *face,
    const aks_segment_properties_t *properties,
    const aks_feature_t *features,
    unsigned int feature_count,
    const char *const *shapers);

/* The same, but the same request gets the same plan. */
aks_shape_plan_t *aks_shape_plan_create_cached(
    aks_face_t *face,
    const aks_segment_properties_t *properties,
    const aks_feature_t *features,
    unsigned int feature_count,
    const char *const *shapers);

/* A plan for an instance, by its normalized coordinates. */
aks_shape_plan_t *aks_shape_plan_create2(
    aks_face_t *face,
    const aks_segment_properties_t *properties,
    const aks_feature_t *features,
    unsigned int feature_count,
    const int *coordinates,
    unsigned int coordinate_count,
    const char *const *shapers);

/* The same, but the same request gets the same plan. */
aks_shape_plan_t *aks_shape_plan_create_cached2(
    aks_face_t *face,
    const aks_segment_properties_t *properties,
    const aks_feature_t *features,
    unsigned int feature_count,
    const int *coordinates,
    unsigned int coordinate_count,
    const char *const *shapers);

/* Shapes as `aks_shape_full` does. The face, properties and features must be the plan's. */
aks_bool_t aks_shape_plan_execute(
    aks_shape_plan_t *plan,
    aks_font_t *font,
    aks_buffer_t *buffer,
    const aks_feature_t *features,
    unsigned int feature_count);

/* The name of the plan's shaper, or null for the empty plan. */
const char *aks_shape_plan_get_shaper(aks_shape_plan_t *plan);

/* The inert object of this kind. Changing, referencing or destroying it does nothing. */
aks_unicode_funcs_t *aks_unicode_funcs_get_empty(void);

/* Adds a reference, and returns the object. */
aks_unicode_funcs_t *aks_unicode_funcs_reference(aks_unicode_funcs_t *object);

/* Gives up a reference. The last one frees the object. */
void aks_unicode_funcs_destroy(aks_unicode_funcs_t *object);

/* Attaches data under a key. It fails if the key has some and `replace` is false. */
aks_bool_t aks_unicode_funcs_set_user_data(
    aks_unicode_funcs_t *object,
    aks_user_data_key_t *key,
    void *data,
    aks_destroy_func_t destroy,
    aks_bool_t replace);

/* The data under a key, or null. */
void *aks_unicode_funcs_get_user_data(const aks_unicode_funcs_t *object, aks_user_data_key_t *key);

/* Makes every later change do nothing. */
void aks_unicode_funcs_make_immutable(aks_unicode_funcs_t *object);

/* Whether changes do nothing. */
aks_bool_t aks_unicode_funcs_is_immutable(aks_unicode_funcs_t *object);

/* Sets a callback. Null leaves the question to the parent. */
void aks_unicode_funcs_set_combining_class_func(
    aks_unicode_funcs_t *funcs,
    aks_unicode_combining_class_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the parent. */
void aks_unicode_funcs_set_general_category_func(
    aks_unicode_funcs_t *funcs,
    aks_unicode_general_category_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the parent. */
void aks_unicode_funcs_set_mirroring_func(
    aks_unicode_funcs_t *funcs,
    aks_unicode_mirroring_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the parent. */
void aks_unicode_funcs_set_script_func(
    aks_unicode_funcs_t *funcs,
    aks_unicode_script_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the parent. */
void aks_unicode_funcs_set_compose_func(
    aks_unicode_funcs_t *funcs,
    aks_unicode_compose_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* Sets a callback. Null leaves the question to the parent. */
void aks_unicode_funcs_set_decompose_func(
    aks_unicode_funcs_t *funcs,
    aks_unicode_decompose_func_t func,
    void *user_data,
    aks_destroy_func_t destroy);

/* The built-in functions, of Unicode 18. The caller gets no reference. */
aks_unicode_funcs_t *aks_unicode_funcs_get_default(void);

/* Functions that answer as `parent` does until they are set. The parent becomes immutable. */
aks_unicode_funcs_t *aks_unicode_funcs_create(aks_unicode_funcs_t *parent);

/* The parent, or the empty functions. The caller gets no reference. */
aks_unicode_funcs_t *aks_unicode_funcs_get_parent(aks_unicode_funcs_t *funcs);

/* A character's canonical combining class. */
aks_unicode_combining_class_t aks_unicode_combining_class(
    aks_unicode_funcs_t *funcs,
    aks_codepoint_t unicode);

/* A character's general category. */
aks_unicode_general_category_t aks_unicode_general_category(
    aks_unicode_funcs_t *funcs,
    aks_codepoint_t unicode);

/* A character's mirror image, or else the character. */
aks_codepoint_t aks_unicode_mirroring(aks_unicode_funcs_t *funcs, aks_codepoint_t unicode);

/* A character's script. */
aks_script_t aks_unicode_script(aks_unicode_funcs_t *funcs, aks_codepoint_t unicode);

/* Composes two characters, and returns whether they do compose. */
aks_bool_t aks_unicode_compose(
    aks_unicode_funcs_t *funcs,
    aks_codepoint_t a,
    aks_codepoint_t b,
    aks_codepoint_t *ab);

/* Decomposes a character by one step, and returns whether it does decompose. `b` may be 0. */
aks_bool_t aks_unicode_decompose(
    aks_unicode_funcs_t *funcs,
    aks_codepoint_t ab,
    aks_codepoint_t *a,
    aks_codepoint_t *b);

/* The direction whose name starts with the string's first letter, in either case. */
aks_direction_t aks_direction_from_string(const char *text, int length);

/* "ltr", "rtl", "ttb", "btt" or "invalid". */
const char *aks_direction_to_string(aks_direction_t direction);

/* The language with a BCP 47 tag. Equal tags give equal pointers, which last for good. */
aks_language_t aks_language_from_string(const char *text, int length);

/* A language's tag in lower case, or null for the invalid language. */
const char *aks_language_to_string(aks_language_t language);

/* The language of the locale, as it was at the first call. */
aks_language_t aks_language_get_default(void);

/* Whether `specific` is `language`, or that with more subtags. */
aks_bool_t aks_language_matches(aks_language_t language, aks_language_t specific);

/* The script with an ISO 15924 code, in any case. */
aks_script_t aks_script_from_iso15924_tag(aks_tag_t tag);

/* The same for a code in a string. */
aks_script_t aks_script_from_string(const char *text, int length);

/* A script's ISO 15924 code. */
aks_tag_t aks_script_to_iso15924_tag(aks_script_t script);

/* The way that a script runs. It is invalid for one that is written either way. */
aks_direction_t aks_script_get_horizontal_direction(aks_script_t script);

/* Whether two sets of properties are the same. */
aks_bool_t aks_segment_properties_equal(
    const aks_segment_properties_t *a,
    const aks_segment_properties_t *b);

/* A number that equal properties share. */
unsigned int aks_segment_properties_hash(const aks_segment_properties_t *properties);

/* Fills in the unset direction, script and language from `source`, until the two differ. */
void aks_segment_properties_overlay(
    aks_segment_properties_t *properties,
    const aks_segment_properties_t *source);

/* Reads a setting such as `-liga` or `aalt[3:5]=2`. On failure the feature is all zeros. */
aks_bool_t aks_feature_from_string(const char *text, int length, aks_feature_t *feature);

/* Writes a setting in the form that is read. 128 bytes are always enough. */
void aks_feature_to_string(aks_feature_t *feature, char *text, unsigned int size);

/* Reads a setting such as `wght=700`. On failure the variation is all zeros. */
aks_bool_t aks_variation_from_string(const char *text, int length, aks_variation_t *variation);

/* Writes a setting in the form that is read. 128 bytes are always enough. */
void aks_variation_to_string(aks_variation_t *variation, char *text, unsigned int size);

/* The tag of a string's first four bytes, filled out with spaces. An empty string gives 0. */
aks_tag_t aks_tag_from_string(const char *text, int length);

/* Writes a tag's four bytes, with no NUL. */
void aks_tag_to_string(aks_tag_t tag, char *text);

/* The version of HarfBuzz whose interface this library has. */
void aks_version(unsigned int *major, unsigned int *minor, unsigned int *micro);

/* The same as text. */
const char *aks_version_string(void);

/* Whether that version is this one or a later. */
aks_bool_t aks_version_atleast(unsigned int major, unsigned int minor, unsigned int micro);

AKS_END_DECLS

#endif
