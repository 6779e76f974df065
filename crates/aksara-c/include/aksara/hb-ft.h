/* @generated from the source of aksara-c by its tests. Do not edit. */
/* HarfBuzz's names for aksara's. */

#ifndef HB_FT_H
#define HB_FT_H

#include "hb.h"
#include "../aksara-ft.h"

#define HB_BEGIN_DECLS AKS_BEGIN_DECLS
#define HB_END_DECLS AKS_END_DECLS
#define hb_bool_t aks_bool_t
#define hb_destroy_func_t aks_destroy_func_t
#define hb_face_t aks_face_t
#define hb_font_t aks_font_t
#define hb_ft_face_create aks_ft_face_create
#define hb_ft_face_create_cached aks_ft_face_create_cached
#define hb_ft_face_create_referenced aks_ft_face_create_referenced
#define hb_ft_font_changed aks_ft_font_changed
#define hb_ft_font_create aks_ft_font_create
#define hb_ft_font_create_referenced aks_ft_font_create_referenced
#define hb_ft_font_get_face aks_ft_font_get_face
#define hb_ft_font_get_ft_face aks_ft_font_get_ft_face
#define hb_ft_font_get_load_flags aks_ft_font_get_load_flags
#define hb_ft_font_lock_face aks_ft_font_lock_face
#define hb_ft_font_set_funcs aks_ft_font_set_funcs
#define hb_ft_font_set_load_flags aks_ft_font_set_load_flags
#define hb_ft_font_unlock_face aks_ft_font_unlock_face
#define hb_ft_hb_font_changed aks_ft_hb_font_changed

#endif
