/* The vertices of a graph that a file gives by their labels. */
#ifndef IO_SETS_VERTICES_H
#define IO_SETS_VERTICES_H

#include "io/labels.h"
#include "io/sets/sets.h"

/* Of any length, or such as 2.0 or 1e+05. */
bool label_is_whole(Span label);

/* Finds the vertex, or gives it the next number. The label is copied if it `is_passing`. */
minstab_status vertices_find(Memberships *memberships, LabelTable *labels, const Text *text,
                             Span label, bool is_passing, int32_t *vertex);
/* Gives the memberships their labels. If all are whole numbers, the vertices are numbered again by
 * rising value, and 7, 007 and 7.0 become one. */
minstab_status vertices_finish(Memberships *memberships, const LabelTable *labels);

#endif
