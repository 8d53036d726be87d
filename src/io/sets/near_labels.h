/* Labels keep their bytes, so one that was typed in two ways is two vertices. */
#ifndef IO_SETS_NEAR_LABELS_H
#define IO_SETS_NEAR_LABELS_H

#include "io/labels.h"
#include "io/text.h"

/* Tells of the first two labels that differ only in letter case, a last full stop, typography or
 * the encoding of an accent. */
minstab_status notice_near_labels(Arena *arena, const LabelTable *labels, const Text *text);

#endif
