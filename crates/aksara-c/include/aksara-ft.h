/* @generated from the source of aksara-c by its tests. Do not edit. */
/* Faces and fonts on a FreeType face. The library has these if it was built with FreeType. */

#ifndef AKSARA_FT_H
#define AKSARA_FT_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "aksara.h"

AKS_BEGIN_DECLS

/* A face on a FreeType face, which must outlive it. `destroy` is called with the FreeType face. */
aks_face_t *aks_ft_face_create(FT_Face ft_face, aks_destroy_func_t destroy);

/* Like `aks_ft_face_create`, but the face holds a reference to the FreeType face. */
aks_face_t *aks_ft_face_create_referenced(FT_Face ft_face);

/* The one face that is kept in the FreeType face's `generic` field, in place of what is there. */
aks_face_t *aks_ft_face_create_cached(FT_Face ft_face);

/* A font on a FreeType face, at that face's size. The FreeType face must outlive it, and
 * `destroy` is called with it. */
aks_font_t *aks_ft_font_create(FT_Face ft_face, aks_destroy_func_t destroy);

/* Like `aks_ft_font_create`, but the font holds a reference to the FreeType face. */
aks_font_t *aks_ft_font_create_referenced(FT_Face ft_face);

/* Has a font take its glyphs and metrics from a new FreeType face of its own file. */
void aks_ft_font_set_funcs(aks_font_t *font);

/* A face that FreeType opens in a blob, or null. That may be a web font. */
aks_face_t *aks_ft_face_create_from_blob_or_fail(aks_blob_t *blob, unsigned int index);

/* A face that FreeType opens in a file, or null. */
aks_face_t *aks_ft_face_create_from_file_or_fail(const char *file_name, unsigned int index);

/* The font's FreeType face, or null. */
FT_Face aks_ft_font_get_ft_face(aks_font_t *font);

/* An older name for `aks_ft_font_get_ft_face`. */
FT_Face aks_ft_font_get_face(aks_font_t *font);

/* The font's FreeType face, or null. Other threads cannot use the face through any font until it is
 * unlocked. */
FT_Face aks_ft_font_lock_face(aks_font_t *font);

/* Lets other threads use the face again. */
void aks_ft_font_unlock_face(aks_font_t *font);

/* Sets the flags with which glyphs are loaded. At first they ask for no hinting. */
void aks_ft_font_set_load_flags(aks_font_t *font, int load_flags);

/* Those flags. */
int aks_ft_font_get_load_flags(aks_font_t *font);

/* Gives the font the size and instance of its FreeType face, after that has changed. */
void aks_ft_font_changed(aks_font_t *font);

/* Gives the FreeType face the size and instance of the font, and returns whether that had changed. */
aks_bool_t aks_ft_hb_font_changed(aks_font_t *font);

AKS_END_DECLS

#endif
