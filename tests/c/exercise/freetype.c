/* Faces and fonts on FreeType. Without WITH_FREETYPE there are none. */

#include "exercise.h"

#ifdef WITH_FREETYPE

#include <hb-ft.h>
#include FT_MULTIPLE_MASTERS_H
#include FT_SIZES_H

static FT_Library library;
static FT_StreamRec stream;

static unsigned long read_stream(FT_Stream own, unsigned long offset, unsigned char *bytes, unsigned long count) {
    unsigned long left = offset < own->size ? own->size - offset : 0;
    if (count)
        memcpy(bytes, (const char *) own->descriptor.pointer + offset, count < left ? count : left);
    return count < left ? count : left;
}

static void resize(FT_Face face) {
    FT_Fixed weight = (100 + choose(800)) << 16;
    if (FT_Set_Char_Size(face, 0, said(choose(6) ? 400 + choose(1500) : 1 + choose(60) * 65536), 0, 0))
        FT_Select_Size(face, 0);
    if (FT_HAS_MULTIPLE_MASTERS(face) && choose(2))
        FT_Set_Var_Design_Coordinates(face, 1, &weight);
}

static void note_release(void *face) {
    say(" released");
}

void open_on_freetype(Round *round) {
    const Sample *sample = round->sample;
    FT_Face face;
    /* A face on a stream gives its tables one at a time. */
    stream = (FT_StreamRec) {.size = sample->length, .descriptor.pointer = (void *) sample->bytes, .read = read_stream};
    FT_Open_Args source = {
        .flags = said(choose(3) ? FT_OPEN_MEMORY : FT_OPEN_STREAM),
        .memory_base = (const FT_Byte *) sample->bytes,
        .memory_size = sample->length,
        .stream = &stream,
    };
    if (FT_Init_FreeType(&library) || FT_Open_Face(library, &source, 0, &face))
        return;
    /* HarfBuzz has FreeType scale the box of a layered glyph, which it rounds otherwise. */
    if (FT_HAS_COLOR(face) && !FT_HAS_FIXED_SIZES(face))
        return;
    resize(face);
    round->ft_face = face, round->has_freetype = true;
    switch (choose(6)) {
    case 0: round->face = DO(hb_ft_face_create, face, note_release); break;
    case 1: round->face = DO(hb_ft_face_create_referenced, face); break;
    case 2:
        round->face = DO(hb_ft_face_create_cached, face);
        said(hb_ft_face_create_cached(face) == round->face), hb_face_destroy(round->face);
        said(face->generic.data == round->face);
        break;
    case 3: round->font = DO(hb_ft_font_create, face, note_release); break;
    default: round->font = DO(hb_ft_font_create_referenced, face);
    }
    if (round->font) {
        round->face = hb_face_reference(hb_font_get_face(round->font));
    } else {
        round->font = hb_font_create(round->face);
        if (choose(2) && source.flags == FT_OPEN_MEMORY)
            DO(hb_ft_font_set_funcs, round->font), hb_ft_hb_font_changed(round->font);
    }
}

void use_freetype(Round *round) {
    static const int flags[] = {FT_LOAD_DEFAULT, FT_LOAD_NO_HINTING, FT_LOAD_TARGET_LIGHT, FT_LOAD_COLOR};
    hb_font_t *font = round->font;
    FT_Face face = DO(hb_ft_font_get_ft_face, font);
    said(face != NULL), said(face == round->ft_face);
    said(DO(hb_ft_font_get_face, font) == face);
    said(DO(hb_ft_font_lock_face, font) == face);
    ASK(hb_ft_hb_font_changed, font);
    if (face && !hb_font_is_immutable(font)) {
        if (choose(2))
            DO(hb_ft_font_set_load_flags, font, said(PICK(flags)));
        else
            resize(face);
        DO(hb_ft_font_changed, font);
    }
    ASK(hb_ft_font_get_load_flags, font);
    DO(hb_ft_font_unlock_face, font);
    if (face && face != round->ft_face && !hb_font_is_immutable(font) && choose(4) == 0)
        know_axis_values(font), DO(hb_ft_font_set_funcs, font), hb_ft_hb_font_changed(font), said(hb_ft_font_get_load_flags(font));
}

void tell_freetype(hb_font_t *font) {
    if (hb_ft_font_get_ft_face(font) && !hb_font_is_immutable(font))
        know_axis_values(font);
    ASK(hb_ft_hb_font_changed, font);
}

void close_freetype(Round *round) {
    FT_Face face = round->ft_face;
    if (face) {
        /* FreeType activates any other size that the face has. */
        FT_Done_Size(face->size), said(face->size != NULL);
        FT_Done_Face(face);
    }
    if (library)
        FT_Done_FreeType(library);
    library = NULL;
}

#else

void open_on_freetype(Round *round) {}
void use_freetype(Round *round) {}
void tell_freetype(hb_font_t *font) {}
void close_freetype(Round *round) {}

#endif
