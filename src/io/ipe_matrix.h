/* Ipe's affine maps, applied without rounding. */
#ifndef IO_IPE_MATRIX_H
#define IO_IPE_MATRIX_H

#include "io/formats.h"

/* a b c d e f takes (x, y) to (ax + cy + e, bx + dy + f). */
typedef struct {
    Span entries[6];
    bool only_translates; /* with those before it, it moves the origin, and nothing else */
} IpeMatrix;

/* Adds the image of the position under the last matrix, then the one before it, and so on. */
minstab_status ipe_add_image(Coordinates *coordinates, const Text *text, const IpeMatrix *matrices,
                             size_t count, const Span position[2]);

#endif
