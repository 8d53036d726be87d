/* What dense and sparse families share: with the load of every range at hand, the largest load and
 * the heavy ranges are a scan away. */
#ifndef RANGES_MATRIX_LISTED_H
#define RANGES_MATRIX_LISTED_H

#include "model/family.h"

/* The first member of a family's data. A row is a range's place in the family's own order. */
typedef struct {
    int32_t count;     /* of rows; at least 1 */
    int32_t *listed;   /* by row: its number in the input */
    int32_t *row_of;   /* by number in the input */
    int32_t *on_range; /* by row: the points on it */
    bool *odd;         /* by row: the points on its side 1 are odd in number */
    /* Adds what the query's edges put on each row, in its units. */
    minstab_status (*add_loads)(const RangeFamily *family, const HeavyQuery *query, Budget *budget,
                                int64_t *loads);
    /* Does the same more quickly for a query without weights; it may be NULL. */
    minstab_status (*add_counts)(const RangeFamily *family, const HeavyQuery *query, Budget *budget,
                                 int64_t *loads);
} RangeList;

/* Allocates the arrays, for at most so many rows. */
minstab_status range_list_new(Arena *arena, int32_t count, RangeList *list);

static inline Range range_of_row(const RangeList *list, int32_t row) {
    return listed_range(list->listed[row]);
}

static inline int32_t row_of_range(const RangeList *list, Range range) {
    return list->row_of[range.b];
}

/* See FamilyKind. All ranges above the threshold are listed, whatever the pivots. */
minstab_status listed_count(const RangeFamily *family, const Edge *edges, size_t count,
                            Budget *budget, Count *result);
minstab_status listed_heavy_ranges(const RangeFamily *family, const HeavyQuery *query,
                                   Budget *budget, Arena *arena, LoadedLineArray *found);
minstab_status listed_fullest(const RangeFamily *family, Budget *budget, Range *range,
                              int32_t *points);
/* The family has no range beside a given one, so points may lie on it in spite of `avoid`. */
Range listed_sample(const RangeFamily *family, Random *random, bool avoid);

#endif
