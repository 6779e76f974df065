/* Shapes a text and prints its glyphs. It is written for HarfBuzz, and builds against either:
 *
 *     cc shape.c $(pkg-config --cflags --libs aksara) -o shape
 *     ./shape font.ttf office
 */

#include <hb.h>
#include <stdio.h>

int main(int count, char **arguments) {
    hb_face_t *face = count == 3 ? hb_face_create_from_file_or_fail(arguments[1], 0) : NULL;
    if (!face) {
        fputs("usage: shape FONT TEXT, where FONT is an OpenType file\n", stderr);
        return 1;
    }
    hb_font_t *font = hb_font_create(face);
    hb_buffer_t *buffer = hb_buffer_create();
    hb_buffer_add_utf8(buffer, arguments[2], -1, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    hb_shape(font, buffer, NULL, 0);

    unsigned length;
    const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &length);
    const hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(buffer, NULL);
    for (unsigned index = 0; index < length; index++)
        printf("%u at byte %u advances %d\n", infos[index].codepoint, infos[index].cluster, positions[index].x_advance);

    hb_buffer_destroy(buffer);
    hb_font_destroy(font);
    hb_face_destroy(face);
}
