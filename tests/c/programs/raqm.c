/* raqm shapes each paragraph, with a new font on the same FreeType face for each run. */

#include <raqm.h>
#include <string.h>
#include FT_MULTIPLE_MASTERS_H

#include "programs.h"

static const Setup *setup;
static FT_Face face;

static void open_raqm(const Setup *own, char **paragraphs, unsigned count) {
    FT_Library library;
    FT_Fixed weight = own->weight << 16;
    FT_Init_FreeType(&library);
    FT_New_Face(library, own->font, 0, &face);
    FT_Set_Pixel_Sizes(face, 0, PIXELS);
    if (own->weight != 400)
        FT_Set_Var_Design_Coordinates(face, 1, &weight);
    setup = own;
}

static void lay_out(unsigned index, const char *text, Digest *digest) {
    raqm_t *own = raqm_create();
    size_t count = 0;
    raqm_set_text_utf8(own, text, strlen(text));
    raqm_set_freetype_face(own, face);
    if (setup->is_vertical)
        raqm_set_par_direction(own, RAQM_DIRECTION_TTB);
    if (setup->is_styled) {
        raqm_set_freetype_load_flags(own, FT_LOAD_DEFAULT);
        raqm_add_font_feature(own, "smcp[3:20]", -1);
        raqm_add_font_feature(own, "-liga", -1);
    }
    const raqm_glyph_t *glyphs = raqm_layout(own) ? raqm_get_glyphs(own, &count) : NULL;
    for (size_t at = 0; digest && at < count; at++, digest->count++)
        digest_bytes(digest, &glyphs[at], offsetof(raqm_glyph_t, cluster) + sizeof glyphs->cluster);
    raqm_destroy(own);
}

const Library raqm = {"raqm", open_raqm, lay_out};
