/* A cell of lines: those through some pivots, in a narrow range of directions whose tilts have one
 * sign. A line of tilt t through a site has the offset (1 - |t|) y - t x, from any centre. */
#ifndef LINES_CELL_H
#define LINES_CELL_H

#include <math.h>

#include "lines/angles.h"

/* The drawing holds only what tells the lines apart; the rest of their load is `base`. */
typedef struct {
    Drawing drawing;
    int64_t base;
    int64_t *peak; /* by site: the most that it adds to a load, with its rays */
    int32_t *pivots, pivot_count;
} Cell;

/* The first and the last direction of a range. */
typedef struct {
    double tilt[2], run[2];
} Slant;

typedef struct {
    double low, high;
} Offsets;

static inline Slant slant_of(KeyRange range) {
    double first = (double)range.first / TILT_SCALE - 1, last = (double)range.last / TILT_SCALE - 1;
    return (Slant){{first, last}, {1 - fabs(first), 1 - fabs(last)}};
}

/* Encloses the offsets of the place (x, y) from the centre. A tilt is within 2^-30 of the one that
 * its key stands for; 2^-47 covers the error of the unit coordinates and of the arithmetic. */
static inline __attribute__((always_inline)) Offsets offsets_of(Slant slant, double x, double y) {
    double first = slant.run[0] * y - slant.tilt[0] * x;
    double last = slant.run[1] * y - slant.tilt[1] * x;
    double error = (fabs(x) + fabs(y)) * 0x1p-30 + 0x1p-47;
    return (Offsets){MIN(first, last) - error, MAX(first, last) + error};
}

/* Slots of offsets, first to last. */
typedef struct {
    int16_t first, last;
} Reach;

/* Allocates the arrays. The drawing's other fields stay as they are. */
minstab_status cell_reserve(Arena *arena, int32_t sites, int32_t strokes, Cell *cell);

/* Every site is a pivot. The cell shares the drawing's arrays. */
minstab_status cell_of_drawing(Arena *arena, const Drawing *drawing, Cell *cell);

/* What cell_cut needs. */
typedef struct {
    const Cell *whole;
    const Reach *reach; /* by site of the whole */
    Slant slant;
    int32_t *numbers; /* room for as many */
} Cutting;

/* `part` comes with its pivots, as sites of the whole, and gets the rest; its drawing is not
 * linked. Returns the ticks. */
uint64_t cell_cut(const Cutting *cutting, Cell *part);

#endif
