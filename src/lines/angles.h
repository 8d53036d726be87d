/* Integer keys for the directions of the lines from one site to the others.
 *
 * A direction (dx, dy) with dx > 0, or straight up, has the tilt dy / (dx + |dy|), in (-1, 1].
 * Its key is TILT_SCALE * (tilt + 1), rounded. A key depends on the exact tilt alone and never
 * falls as the tilt rises, so only equal keys need a predicate. */
#ifndef LINES_ANGLES_H
#define LINES_ANGLES_H

#include "lines/drawing.h"

enum {
    KEY_BITS = 31,
    /* Has many small factors, which keeps the tilts of a grid far from the rounding steps. */
    TILT_SCALE = 720720 * 1489
};

/* Keys, first to last. */
typedef struct {
    int32_t first, last;
} KeyRange;

static inline KeyRange all_keys(void) {
    return (KeyRange){0, 2 * TILT_SCALE};
}

/* The pivot's own key is arbitrary. Returns the ticks. */
uint64_t angles_about(const Drawing *drawing, int32_t pivot, int32_t *keys);

#endif
