/* Pango itemizes, shapes and breaks each paragraph. Fontconfig must know only the font. */

#include <pango/pangocairo.h>

#include "programs.h"

static PangoLayout *layout;
static bool is_styled;

static void open_pango(const Setup *setup, char **paragraphs, unsigned count) {
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    PangoFontDescription *font = pango_font_description_from_string("Sans");
    pango_font_description_set_absolute_size(font, PIXELS * PANGO_SCALE);
    if (setup->weight != 400)
        pango_font_description_set_variations(font, g_strdup_printf("wght=%d", setup->weight));
    if (setup->is_vertical)
        pango_context_set_base_gravity(context, PANGO_GRAVITY_EAST);
    layout = pango_layout_new(context);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_width(layout, LINE_WIDTH * PANGO_SCALE);
    is_styled = setup->is_styled;
    pango_layout_set_justify(layout, is_styled);
}

/* Gives each of the first stretches of twelve characters a style. */
static void style(const char *text) {
    PangoAttribute *styles[] = {
        pango_attr_font_features_new("-liga,smcp"),
        pango_attr_style_new(PANGO_STYLE_ITALIC),
        pango_attr_letter_spacing_new(900),
        pango_attr_show_new(PANGO_SHOW_SPACES | PANGO_SHOW_IGNORABLES),
    };
    PangoAttrList *list = pango_attr_list_new();
    const char *end = text;
    for (unsigned index = 0; index < G_N_ELEMENTS(styles); index++) {
        styles[index]->start_index = end - text;
        end = g_utf8_offset_to_pointer(end, MIN(12, g_utf8_strlen(end, -1)));
        styles[index]->end_index = end - text;
        pango_attr_list_insert(list, styles[index]);
    }
    pango_layout_set_attributes(layout, list);
    pango_attr_list_unref(list);
}

static void lay_out(unsigned index, const char *text, Digest *digest) {
    if (is_styled)
        style(text);
    pango_layout_set_text(layout, text, -1);
    for (GSList *line = pango_layout_get_lines_readonly(layout); digest && line; line = line->next) {
        for (GSList *run = ((PangoLayoutLine *) line->data)->runs; run; run = run->next) {
            PangoGlyphString *glyphs = ((PangoLayoutRun *) run->data)->glyphs;
            for (int at = 0; at < glyphs->num_glyphs; at++, digest->count++) {
                const PangoGlyphInfo *own = &glyphs->glyphs[at];
                int fields[] = {own->glyph, own->attr.is_color, glyphs->log_clusters[at]};
                digest_bytes(digest, fields, sizeof fields);
                digest_bytes(digest, &own->geometry, sizeof own->geometry);
            }
        }
    }
}

const Library pango = {"pango", open_pango, lay_out};
