#include "ranges/lines/offsets.h"

#include <float.h>

#include "geometry/even_frame.h"

/* Larger offsets are cut to this, so that their products stay finite. */
static const long double MOST_OFFSET = 0x1p300L;
/* A shear cancels digits: each unit of stretch adds the first to the error, up to the second. */
static const long double STRETCH_ERROR = 16 * LDBL_EPSILON / DBL_EPSILON, MOST_ERROR = 0x1p11L;

minstab_status offsets_new(Arena *arena, const Plane *plane, const Offsets **offsets) {
    Offsets *made = NEW(arena, Offsets, 1);
    Offset *at = NEW(arena, Offset, plane->n);
    TRY(arena_status(arena));
    EvenFrame frame = even_frame(plane, MOST_ERROR / STRETCH_ERROR);
    *made = (Offsets){at,
                      {{1, 0}, {(double)frame.slope, (double)(1 / frame.stretch)}},
                      frame.slope == 0 ? 1 : (double)(1 + frame.stretch * STRETCH_ERROR),
                      frame.slope != 0};
    for (int32_t point = 0; point < plane->n; point++)
        for (int axis = 0; axis < 2; axis++) {
            long double offset = even_offset(&frame, axis, point);
            at[point].along[axis] = (double)MAX(-MOST_OFFSET, MIN(offset, MOST_OFFSET));
        }
    *offsets = made;
    return MINSTAB_OK;
}
