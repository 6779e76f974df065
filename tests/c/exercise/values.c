/* Tags, directions, scripts, languages, settings and sets. */

#include "exercise.h"

static void use_names(void) {
    static const char *const words[] = {
        "",     "a",    "ltr",  "RTL",  "top",  "b",    "Latn", "arab", "DEVA",  "Qaai", "qaac", "Aran", "Hans",
        "Zzzz", "x1",   "kern", "dev2", "DFLT", "dflt", "mym2", "mym3", "lao ",  "yi",   "math", "TRK",  "ROM",
        "ZHS",  "ZHTM", "IPPH", "XYZ",  "AB",   "tml3", "kana", "nko",  "abc2",  "latin", "text", "Json",
    };
    const char *word = PICK(words);
    int length = choose(3) ? -1 : (int) choose(strlen(word) + 1);
    char text[5] = "";
    say("\n'%s' %d", word, length);
    hb_tag_t tag = ASK(hb_tag_from_string, word, length);
    DO(hb_tag_to_string, tag, text);
    say_text(text);
    ASK_TEXT(hb_direction_to_string, ASK(hb_direction_from_string, word, length));
    ASK(hb_script_from_iso15924_tag, tag);
    hb_script_t script = ASK(hb_script_from_string, word, length);
    ASK(hb_script_to_iso15924_tag, script);
    ASK(hb_script_get_horizontal_direction, choose(2) ? script : choose_script());
    ASK_TEXT(hb_language_to_string, DO(hb_language_from_string, word, length));
    ASK_TEXT(hb_buffer_serialize_format_to_string, ASK(hb_buffer_serialize_format_from_string, word, length));

    hb_language_t language;
    if (length < 0 && tag) {
        ASK(hb_ot_tag_to_script, tag);
        ASK_TEXT(hb_language_to_string, DO(hb_ot_tag_to_language, tag));
        DO(hb_ot_tags_to_script_and_language, tag, said(choose(2) ? TAG("TRK ") : TAG("XYZ ")), &script, &language);
        said(script), say_text(hb_language_to_string(language));
    }
}

static void use_languages(void) {
    hb_language_t language = choose_language();
    ASK_TEXT(hb_language_to_string, language);
    ASK(hb_language_matches, language, choose_language());
    ASK_TEXT(hb_language_to_string, DO(hb_language_get_default));

    hb_tag_t tags[2][3];
    unsigned counts[2] = {choose(4), choose(4)};
    DO(hb_ot_tags_from_script_and_language, choose_script(), language, &counts[0], tags[0], &counts[1], tags[1]);
    say_words(tags[0], 4 * said(counts[0]));
    say_words(tags[1], 4 * said(counts[1]));

    hb_segment_properties_t pair[2] = {HB_SEGMENT_PROPERTIES_DEFAULT, HB_SEGMENT_PROPERTIES_DEFAULT};
    for (unsigned index = 0; index < 2; index++) {
        pair[index].direction = choose(2) ? HB_DIRECTION_LTR + choose(2) : HB_DIRECTION_INVALID;
        pair[index].script = choose(2) ? choose_script() : HB_SCRIPT_INVALID;
        pair[index].language = choose(2) ? language : HB_LANGUAGE_INVALID;
    }
    DO(hb_segment_properties_overlay, &pair[0], &pair[1]);
    said(pair[0].direction), said(pair[0].script), say_text(hb_language_to_string(pair[0].language));
    if (ASK(hb_segment_properties_equal, &pair[0], &pair[1]))
        said(DO(hb_segment_properties_hash, &pair[0]) == hb_segment_properties_hash(&pair[1]));
}

static void use_settings(void) {
    static const char *const settings[] = {
        "kern",      "-liga",      "+smcp",    "aalt=2",  "kern[3:5]", "kern[:5]=0", "kern[5:]", "ss01[3]=4",
        "'kern' off", "\"liga\" 1", "kern=on", "",        "kern[",     "kern=",      "a",        " kern = 3 ",
        "wght=700",  "slnt=-7.5",  "wdth 87.125", "opsz=1e7", "wght=0.00001234", "wght=123456.7", "kern[2:1]", "toolong",
    };
    const char *setting = PICK(settings);
    char text[128] = "?";
    unsigned size = choose(3) ? sizeof text : choose(8);
    hb_feature_t feature;
    hb_variation_t variation;
    say("\n'%s' %u", setting, size);
    if (ASK(hb_feature_from_string, setting, -1, &feature))
        DO(hb_feature_to_string, &feature, text, size);
    say_words(&feature, sizeof feature), say_text(text);
    if (ASK(hb_variation_from_string, setting, -1, &variation))
        DO(hb_variation_to_string, &variation, text, size);
    say_words(&variation, sizeof variation), say_text(text);
}

void use_values(Round *round) {
    unsigned version[3];
    hb_color_t color = HB_COLOR(choose(256), choose(256), choose(256), choose(256));
    use_names();
    use_languages();
    use_settings();
    DO(hb_version, &version[0], &version[1], &version[2]);
    say_words(version, sizeof version);
    ASK_TEXT(hb_version_string);
    ASK(hb_version_atleast, 13 + choose(3), 5 + choose(3), choose(2));
    say_text(DO(hb_buffer_serialize_list_formats)[choose(3)]);
    /* The brackets reach the functions, of which HarfBuzz also has macros. */
    say("\nhb_color_get_red hb_color_get_green hb_color_get_blue hb_color_get_alpha");
    said((hb_color_get_red)(color)), said((hb_color_get_green)(color));
    said((hb_color_get_blue)(color)), said((hb_color_get_alpha)(color));
    (void) round;
}

static hb_codepoint_t choose_member(void) {
    return said(choose(30) ? choose(choose(2) ? 40 : 1500) : HB_SET_VALUE_INVALID);
}

/* HarfBuzz errs in going back through a set that has lost members, so this walks a new one. */
static void walk_back(const hb_set_t *set, hb_codepoint_t from) {
    hb_set_t *own = hb_set_create();
    hb_codepoint_t first, last = HB_SET_VALUE_INVALID;
    while (hb_set_next_range(set, &first, &last))
        hb_set_add_range(own, first, last);
    first = from;
    ASK(hb_set_previous, own, &from), said(from);
    if (!hb_set_has(own, 0))
        ASK(hb_set_previous_range, own, &first, &last), said(first), said(last);
    hb_set_destroy(own);
}

/* It also errs in adding an array to an inverted set, in comparing that with a plain one, and in
 * listing from a value that is no member. */
void use_sets(Round *round) {
    hb_set_t *set = choose(20) ? PICK(round->sets) : hb_set_get_empty(), *other = PICK(round->sets);
    hb_codepoint_t first = choose(1200), last = first + choose(300) - 20, members[5] = {first, first + 1, first + 9};
    said(first), said(last = last > 2000 ? 0 : last);
    switch (choose(14)) {
    case 0: case 1: DO(hb_set_add, set, choose_member()); break;
    case 2: DO(hb_set_add_range, set, first, last); break;
    case 3: if (!hb_set_is_inverted(set)) DO(hb_set_add_sorted_array, set, members, choose(4)); break;
    case 4: DO(hb_set_del, set, choose_member()); break;
    case 5: DO(hb_set_del_range, set, first, last); break;
    case 6: DO(hb_set_invert, set); break;
    case 7: DO(hb_set_union, set, other); break;
    case 8: DO(hb_set_intersect, set, other); break;
    case 9: DO(hb_set_subtract, set, other); break;
    case 10: DO(hb_set_symmetric_difference, set, other); break;
    case 11: if (set != other) DO(hb_set_set, set, other); break;
    case 12: DO(hb_set_clear, set); break;
    default: HANDLE(set, set);
    }
    ASK(hb_set_allocation_successful, set);
    ASK(hb_set_is_empty, set);
    ASK(hb_set_is_inverted, set);
    ASK(hb_set_has, set, choose_member());
    ASK(hb_set_get_population, set);
    ASK(hb_set_get_min, set);
    ASK(hb_set_get_max, set);
    if (hb_set_is_inverted(set) == hb_set_is_inverted(other))
        ASK(hb_set_is_equal, set, other);
    ASK(hb_set_intersects, set, other);
    ASK(hb_set_is_subset, set, other);
    first = last = choose_member();
    ASK(hb_set_next, set, &last), said(last);
    ASK(hb_set_next_range, set, &members[0], &last), said(members[0]), said(last);
    if (!hb_set_is_inverted(set) && first)
        walk_back(set, first);
    say_words(members, 4 * ASK(hb_set_next_many, set, choose(2) ? hb_set_get_min(set) : HB_SET_VALUE_INVALID, members, choose(6)));
    hb_set_t *copy = DO(hb_set_copy, set);
    said(hb_set_is_equal(copy, set) && DO(hb_set_hash, copy) == hb_set_hash(set));
    hb_set_destroy(copy);
}
