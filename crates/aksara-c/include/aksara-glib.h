/* @generated from the source of aksara-c by its tests. Do not edit. */
/* GLib's scripts and bytes. */

#ifndef AKSARA_GLIB_H
#define AKSARA_GLIB_H

#include <glib.h>

#include "aksara.h"

AKS_BEGIN_DECLS

/* Converts a GLib script to a script. */
aks_script_t aks_glib_script_to_script(GUnicodeScript script);

/* Converts a script to a GLib script. */
GUnicodeScript aks_glib_script_from_script(aks_script_t script);

/* Returns the built-in Unicode functions, which are newer and faster than GLib's. The caller
 * does not own the result. */
aks_unicode_funcs_t *aks_glib_get_unicode_funcs(void);

/* A blob of GLib's bytes, which holds a reference to them. */
aks_blob_t *aks_glib_blob_create(GBytes *bytes);

AKS_END_DECLS

#endif
