/* The layers of a page of an Ipe drawing, and what the page's views do with them. */
#ifndef IO_IPE_LAYERS_H
#define IO_IPE_LAYERS_H

#include "io/labels.h"

typedef struct {
    bool is_shown;      /* by some view */
    size_t view;        /* the first that does, from 1 */
    const char *matrix; /* that this view applies, or NULL */
} IpeLayer;

/* Starts as {0}. */
typedef struct {
    Arena arena;
    LabelTable names;
    ARRAY(IpeLayer) layers;
    size_t views;
    int32_t current; /* negative: an unknown layer */
} IpeLayers;

/* These follow the elements <layer>, <view> and <transform>. NULL is a missing attribute. */
minstab_status ipe_layers_declare(IpeLayers *layers, const char *name);
void ipe_layers_show(IpeLayers *layers, const char *names);
minstab_status ipe_layers_transform(IpeLayers *layers, const char *name, const char *matrix);

void ipe_layers_enter(IpeLayers *layers, const char *name);
/* A page without views shows everything. */
IpeLayer ipe_layers_current(const IpeLayers *layers);
/* Frees the layers, and makes them ready for another page. */
void ipe_layers_clear(IpeLayers *layers);

#endif
