/* Lays out paragraphs with libraries that shape through HarfBuzz's interface. */

#ifndef PROGRAMS_H
#define PROGRAMS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PIXELS 16
#define LINE_WIDTH (35 * PIXELS)

typedef struct {
    const char *font;
    int weight;
    /* With markup, features or hinting, as the library has them. */
    bool is_styled;
    bool is_vertical;
} Setup;

/* The number of glyphs or pictures of a paragraph, and a hash of them. */
typedef struct {
    unsigned count;
    uint64_t hash;
} Digest;

void digest_bytes(Digest *digest, const void *bytes, size_t size);

/* With no digest to fill, a paragraph is only laid out. */
typedef struct {
    const char *name;
    void (*open)(const Setup *setup, char **paragraphs, unsigned count);
    void (*lay_out)(unsigned index, const char *text, Digest *digest);
} Library;

extern const Library pango, raqm, libass, sdl_ttf;

#endif
