/* The lines of the triangle program, as a linear map from edges to loads: every axis row, or a pool
 * of lines of any direction. Under crossing all of them avoid the points, since a triangulation
 * loads a line through points no more than one beside it. So each coefficient is 0 or 1. */
#ifndef BOUNDS_TRIANGLES_LINE_ROWS_H
#define BOUNDS_TRIANGLES_LINE_ROWS_H

#include "bounds/triangles/axis_rows.h"
#include "structures/board.h"

typedef struct {
    const Family *family;
    Arena *arena;
    LineArray lines;
    RealArray weights; /* they sum to 1 */

    size_t bound_count; /* of the edges that the map is bound to */
    uint64_t ticks;     /* of one product */
    ARRAY(Runs) runs;
    RealArray sums;
    /* Of the pool. For each point `words` words of the lines that have it on the left, then as many
     * for the right; and for edge e the lines hits[first[e] .. first[e + 1]). */
    size_t words;
    ARRAY(uint64_t) sides;
    ARRAY(size_t) first;
    ARRAY(uint16_t) hits;
} LineRows;

/* A pool starts empty. */
minstab_status rows_open(Arena *arena, const Family *family, LineRows *rows);
/* Finds the fraction's largest load. A pool gains heavy lines, and loses idle ones; the map must
 * be bound to the fraction's edges before, unless the pool is empty, and bound anew after. */
minstab_status rows_renew(LineRows *rows, const Fraction *fraction, Budget *budget, double *peak);

minstab_status rows_bind(LineRows *rows, const EdgeArray *edges, Budget *budget);
/* `loads` has room for one more than the lines. */
void rows_loads(const LineRows *rows, const double *values, double *loads);
void rows_costs(const LineRows *rows, const double *weights, double *costs);

/* The exact weight of the lines that each of any edges hits. */
minstab_status rows_exact_costs(const LineRows *rows, const int64_t *weights, const Edge *edges,
                                size_t count, Budget *budget, int64_t *costs);

#endif
