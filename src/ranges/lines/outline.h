/* PoolKind.outline and PoolKind.sift for lines. */
#ifndef RANGES_LINES_OUTLINE_H
#define RANGES_LINES_OUTLINE_H

#include "crossing/locator.h"
#include "ranges/lines/local_frame.h"

enum {
    MOST_CORNERS = 16 /* the hull of a thousand uniform points has about as many */
};

/* The discs about the corners of a part, whose radii are their margins, enclose its hull. */
typedef struct {
    LocalFrame frame;
    int32_t starts[OUTLINED_PARTS + 1];
    PlacedPoint corners[OUTLINED_PARTS * MOST_CORNERS];
} Outline;

minstab_status outline_parts(const RangeFamily *family, const int32_t *points,
                             const int32_t starts[OUTLINED_PARTS + 1], void *outline);
uint64_t outline_sift(const RangeTable *table, const void *outline, const IntArray *chosen,
                      IntArray lists[OUTLINED_PARTS]);

#endif
