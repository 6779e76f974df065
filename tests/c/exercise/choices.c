/* The choices that steer a round, and its transcript. */

#include <stdarg.h>

#include "exercise.h"

FILE *transcript;
hb_user_data_key_t keys[3];

static uint64_t state;
static const uint8_t *input, *input_end;
static unsigned tokens;

void choose_by_seed(unsigned seed) {
    state = seed * 0x9E3779B97F4A7C15u + 1, input = NULL, tokens = 0;
}

void choose_by_bytes(const uint8_t *bytes, size_t length) {
    input = bytes, input_end = bytes + length, tokens = 0;
}

bool has_choices(void) {
    return !input || input < input_end;
}

/* A number below `count`. */
unsigned choose(unsigned count) {
    unsigned number = 0;
    if (input) {
        for (unsigned left = count - 1; left && input < input_end; left >>= 8)
            number = number << 8 | *input++;
    } else {
        state = state * 6364136223846793005u + 1442695040888963407u;
        number = state >> 33;
    }
    return count ? number % count : 0;
}

hb_codepoint_t choose_character(const Round *round) {
    static const hb_codepoint_t others[] = {
        ' ',    'f',    'i',    'A',    'V',    '(',    ')',    '1',    0xA0,   0xAD,    0xE9,    0x301,
        0x323,  0x5D0,  0x644,  0x627,  0x93C,  0x2003, 0x200C, 0x200D, 0x2011, 0x2044,  0x25CC,  0x3001,
        0x845B, 0xAC01, 0xFE00, 0xFE0F, 0x1EBF, 0x212B, 0x2764, 0x1F600, 0xE0100, 0x10FFFD,
    };
    const unsigned char *text = (const unsigned char *) round->sample->text;
    const unsigned char *at = text + choose(strlen(round->sample->text));
    while (at > text && (*at & 0xC0) == 0x80)
        at--;
    hb_codepoint_t own = *at < 0x80 ? *at : *at & (*at < 0xE0 ? 0x1F : *at < 0xF0 ? 0x0F : 0x07);
    for (at += own != 0; (*at & 0xC0) == 0x80; at++)
        own = own << 6 | (*at & 0x3F);
    return said(own && choose(3) ? own : PICK(others));
}

hb_codepoint_t choose_glyph(const Round *round) {
    unsigned count = hb_face_get_glyph_count(round->face);
    return said(choose(20) ? choose(count && choose(2) ? count : 40) : count + choose(70000));
}

hb_tag_t choose_tag(const char *const *tags, unsigned count) {
    const char *tag = tags[choose(count)];
    say_text(tag);
    return TAG(tag);
}

hb_direction_t choose_direction(void) {
    return (hb_direction_t) said(HB_DIRECTION_LTR + choose(4));
}

hb_script_t choose_script(void) {
    static const hb_script_t scripts[] = {
        HB_SCRIPT_LATIN,   HB_SCRIPT_ARABIC, HB_SCRIPT_DEVANAGARI, HB_SCRIPT_BENGALI, HB_SCRIPT_HAN,
        HB_SCRIPT_HIRAGANA, HB_SCRIPT_HANGUL, HB_SCRIPT_MYANMAR,   HB_SCRIPT_TIBETAN, HB_SCRIPT_LAO,
        HB_SCRIPT_YI,      HB_SCRIPT_RUNIC,  HB_SCRIPT_COMMON,     HB_SCRIPT_UNKNOWN, HB_SCRIPT_MATH,
        HB_SCRIPT_INVALID, HB_SCRIPT_HEBREW, HB_SCRIPT_THAI,       HB_SCRIPT_INHERITED,
    };
    return (hb_script_t) said(PICK(scripts));
}

hb_language_t choose_language(void) {
    static const char *const tags[] = {
        "en", "EN_us", "tr", "ro-MD", "zh", "zh-Hant", "zh-HK", "ja", "ko", "ur", "mr", "sr@latin", "fa_IR.UTF-8",
        "xyz", "x-hbotTRK", "en-x-hbscdev2", "und-fonipa", "-fonipa", "1-fonipa", "x-hbotDFLT", "x-hbscdflt", "dflt", "C", "",
    };
    const char *tag = PICK(tags);
    say_text(tag);
    return hb_language_from_string(tag, -1);
}

void say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (transcript)
        vfprintf(transcript, format, arguments);
    va_end(arguments);
}

long long said(long long number) {
    say(" %lld", number);
    return number;
}

void say_text(const char *text) {
    say(" '%s'", text ? text : "(null)");
}

void say_words(const void *words, size_t size) {
    for (size_t index = 0; index < size / 4; index++) {
        int32_t word;
        memcpy(&word, (const char *) words + 4 * index, 4);
        said(word);
    }
}

/* Data for the library to hold. The transcript shows when it lets go. */
void *new_token(void) {
    unsigned *token = malloc(sizeof *token);
    *token = ++tokens;
    return token;
}

void say_token(void *token) {
    said(token ? *(unsigned *) token : 0);
}

void free_token(void *token) {
    if (token)
        say(" freed:%u", *(unsigned *) token);
    free(token);
}
