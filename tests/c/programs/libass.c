/* libass draws each paragraph as a subtitle of one second. */

#include <ass/ass.h>
#include <stdio.h>
#include <stdlib.h>

#include "programs.h"

static ASS_Renderer *renderer;
static ASS_Track *track;

static void ignore(int level, const char *format, va_list arguments, void *data) {}

static void open_libass(const Setup *setup, char **paragraphs, unsigned count) {
    char *script;
    size_t size;
    FILE *out = open_memstream(&script, &size);
    fprintf(out,
            "[Script Info]\nScriptType: v4.00+\nPlayResX: %d\nPlayResY: %d\nKerning: yes\nWrapStyle: 1\n"
            "[V4+ Styles]\nFormat: Name, Fontname, Fontsize, PrimaryColour, Outline, Alignment, Encoding\n"
            "Style: Default,%sAny,%d,&H00FFFFFF,0,7,-1\n[Events]\nFormat: Start, End, Style, Text\n",
            LINE_WIDTH, 2 * LINE_WIDTH, setup->is_vertical ? "@" : "", PIXELS + 4);
    for (unsigned at = 0; at < count; at++)
        fprintf(out, "Dialogue: 0:00:%u.00,0:00:%u.00,Default,%s%s\n", at, at + 1,
                setup->is_styled && at % 2 ? "{\\fs31\\i1\\fscx80}" : "", paragraphs[at]);
    fclose(out);

    ASS_Library *library = ass_library_init();
    ass_set_message_cb(library, ignore, NULL);
    renderer = ass_renderer_init(library);
    ass_set_frame_size(renderer, LINE_WIDTH, 2 * LINE_WIDTH);
    ass_set_storage_size(renderer, LINE_WIDTH, 2 * LINE_WIDTH);
    ass_set_fonts(renderer, setup->font, NULL, ASS_FONTPROVIDER_NONE, NULL, 0);
    ass_set_hinting(renderer, setup->is_styled ? ASS_HINTING_NATIVE : ASS_HINTING_NONE);
    track = ass_read_memory(library, script, size, NULL);
    free(script);
}

static void lay_out(unsigned index, const char *text, Digest *digest) {
    /* libass searches all of a track's events for each frame, which in a large text would hide the shaping. */
    static ASS_Track single;
    single = *track;
    single.events += index;
    single.n_events = 1;
    const ASS_Image *image = ass_render_frame(renderer, &single, index * 1000ll + 500, NULL);
    for (; digest && image; image = image->next, digest->count++) {
        int box[] = {image->dst_x, image->dst_y, image->w, image->h};
        digest_bytes(digest, box, sizeof box);
        for (int row = 0; row < image->h; row++)
            digest_bytes(digest, image->bitmap + row * image->stride, image->w);
    }
}

const Library libass = {"libass", open_libass, lay_out};
