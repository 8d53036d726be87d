/* Distinct pieces of text, numbered as they first appear. */
#ifndef IO_LABELS_H
#define IO_LABELS_H

#include "base/map.h"
#include "io/span.h"

/* Starts as {0}. */
typedef struct {
    ARRAY(Span) spans;
    Map by_hash;
} LabelTable;

/* -1 if the label is absent. */
int32_t labels_find(const LabelTable *labels, Span label);
/* Gives an absent label the next number. Its bytes must outlast the table, unless it `copies`. */
minstab_status labels_add(Arena *arena, LabelTable *labels, Span label, bool copies);

#endif
