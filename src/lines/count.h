/* The exact largest load over a whole family of lines. */
#ifndef LINES_COUNT_H
#define LINES_COUNT_H

#include "base/budget.h"
#include "base/sort.h"
#include "lines/line.h"

/* All lines of a plane, and the linear form of line.h that gives their loads. */
typedef struct {
    const Plane *plane;
    bool crossing; /* then the points are distinct */
    minstab_kernels kernels;
} Family;

typedef struct {
    int64_t value;
    Line worst;
} Count;

/* The largest value of the form. The edges need not be plane. Uses budget->threads. */
minstab_status family_count(const Family *family, const Edge *edges, size_t count, Budget *budget,
                            Count *result);

/* A cautious estimate of family_count's ticks, summed over its threads, for short edges. */
uint64_t family_count_ticks(const Family *family, size_t edge_count);

typedef struct {
    Line line;
    double load;
} LoadedLine;

typedef ARRAY(LoadedLine) LoadedLineArray;

/* The lines' indices, heaviest first. */
minstab_status lines_by_load(Arena *arena, const LoadedLineArray *lines, Keyed **order);

/* What family_heavy_lines looks for. */
typedef struct {
    const Edge *edges;
    const double *weights; /* in [0, 1]; NULL: all 1 */
    size_t count;
    double above; /* only lines whose load exceeds this */
    /* For matchings: with parity_k >= 0, a line that avoids the points has parity_k -
     * parity_limit(parity_k, ...) added to its load, and such lines count under stabbing too. */
    int64_t parity_k;
    /* For all lines, the points to turn about; NULL: every point. */
    const int32_t *pivots;
    int32_t pivot_count;
    int per_pivot; /* at most so many lines for each pivot, the heaviest of distinct directions */
    bool spread;   /* and those directions lie well apart, so that the lines differ much */
    /* For all lines, without weights or parity: pivots play no part, and each of many sectors of
     * directions gives its heaviest line. That takes as long as a few counts. */
    bool by_sectors;
} HeavyQuery;

/* Appends heavy lines. If a line through a pivot, or beside one, is
 * above the threshold, the heaviest is among those found. */
minstab_status family_heavy_lines(const Family *family, const HeavyQuery *query, Budget *budget,
                                  Arena *arena, LoadedLineArray *found);

#endif
