/* SDL_ttf draws each paragraph on one line. It must be told the script and direction. */

#include <SDL_ttf.h>
#include <hb.h>

#include "programs.h"

static TTF_Font *font;

static void open_sdl(const Setup *setup, char **paragraphs, unsigned count) {
    hb_buffer_t *buffer = hb_buffer_create();
    char script[5] = "";
    hb_buffer_add_utf8(buffer, paragraphs[0], -1, 0, -1);
    hb_buffer_guess_segment_properties(buffer);
    hb_tag_to_string(hb_buffer_get_script(buffer), script);
    bool is_backward = hb_buffer_get_direction(buffer) == HB_DIRECTION_RTL;
    hb_buffer_destroy(buffer);

    TTF_Init();
    font = TTF_OpenFont(setup->font, PIXELS);
    TTF_SetFontScriptName(font, script);
    TTF_SetFontDirection(font, setup->is_vertical ? TTF_DIRECTION_TTB : is_backward ? TTF_DIRECTION_RTL : TTF_DIRECTION_LTR);
    if (setup->is_styled) {
        TTF_SetFontSize(font, PIXELS + 5);
        TTF_SetFontHinting(font, TTF_HINTING_LIGHT_SUBPIXEL);
        TTF_SetFontStyle(font, TTF_STYLE_BOLD);
    }
}

static void lay_out(unsigned index, const char *text, Digest *digest) {
    SDL_Surface *picture = TTF_RenderUTF8_Shaded(font, text, (SDL_Color) {255, 255, 255, 255}, (SDL_Color) {0, 0, 0, 255});
    for (int row = 0; digest && picture && row < picture->h; row++, digest->count++)
        digest_bytes(digest, (char *) picture->pixels + row * picture->pitch, picture->w);
    SDL_FreeSurface(picture);
}

const Library sdl_ttf = {"SDL_ttf", open_sdl, lay_out};
