/* @generated from the source of aksara-c by its tests. Do not edit. */
/* Graphite is not supported: no face has its tables. */

#ifndef AKSARA_GRAPHITE2_H
#define AKSARA_GRAPHITE2_H

#include "aksara.h"

AKS_BEGIN_DECLS

typedef struct gr_face gr_face;
typedef struct gr_font gr_font;

#define AKS_GRAPHITE2_TAG_SILF AKS_TAG('S', 'i', 'l', 'f')

/* Always returns null, since Graphite is not supported. */
gr_face *aks_graphite2_face_get_gr_face(aks_face_t *face);

/* Deprecated. Always returns null, since Graphite is not supported. */
gr_font *aks_graphite2_font_get_gr_font(aks_font_t *font);

AKS_END_DECLS

#endif
