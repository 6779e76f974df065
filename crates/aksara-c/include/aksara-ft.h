/* @generated from the source of aksara-c by its tests. Do not edit. */
/* Faces and fonts on a FreeType face. The library has these if it was built with FreeType. */

#ifndef AKSARA_FT_H
#define AKSARA_FT_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "aksara.h"

AKS_BEGIN_DECLS

/* Creates a face from a FreeType face, which must outlive it. `destroy` is called with the
 * FreeType face. */
aks_face_t *aks_ft_face_create(FT_Face ft_face, aks_destroy_func_t destroy);

/* Like `aks_ft_face_create`, but the face holds a reference to the FreeType face. */
aks_face_t *aks_ft_face_create_referenced(FT_Face ft_face);

/* Returns a face that is cached in the FreeType face's `generic` field. Any other value in
 * that field is replaced. */
aks_face_t *aks_ft_face_create_cached(FT_Face ft_face);

/* Creates a font from a FreeType face, at that face's current size. The FreeType face must
 * outlive the font, and `destroy` is called with it. */
aks_font_t *aks_ft_font_create(FT_Face ft_face, aks_destroy_func_t destroy);

/* Like `aks_ft_font_create`, but the font holds a reference to the FreeType face. */
aks_font_t *aks_ft_font_create_referenced(FT_Face ft_face);

/* Makes a font get its glyphs and metrics from FreeType, which opens the font's own file. */
void aks_ft_font_set_funcs(aks_font_t *font);

/* Creates a face by opening a blob with FreeType, or returns null. The blob may be a web font. */
aks_face_t *aks_ft_face_create_from_blob_or_fail(aks_blob_t *blob, unsigned int index);

/* Creates a face by opening a file with FreeType, or returns null. */
aks_face_t *aks_ft_face_create_from_file_or_fail(const char *file_name, unsigned int index);

/* The font's FreeType face, or null. */
FT_Face aks_ft_font_get_ft_face(aks_font_t *font);

/* An older name for `aks_ft_font_get_ft_face`. */
FT_Face aks_ft_font_get_face(aks_font_t *font);

/* Locks and returns the font's FreeType face, or returns null. Other threads cannot use that
 * face through any font until it is unlocked. */
FT_Face aks_ft_font_lock_face(aks_font_t *font);

/* Unlocks the font's FreeType face. */
void aks_ft_font_unlock_face(aks_font_t *font);

/* Sets FreeType's flags for loading glyphs. The default is no hinting. */
void aks_ft_font_set_load_flags(aks_font_t *font, int load_flags);

/* Returns FreeType's flags for loading glyphs. */
int aks_ft_font_get_load_flags(aks_font_t *font);

/* Updates the font after the size or instance of its FreeType face has changed. */
void aks_ft_font_changed(aks_font_t *font);

/* Updates the FreeType face to the font's size and instance, and returns whether they had
 * changed. */
aks_bool_t aks_ft_hb_font_changed(aks_font_t *font);

AKS_END_DECLS

#endif
