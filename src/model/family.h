/* The range-family interface: all that the engines know of the ranges. A range gives each point a
 * side, -1, 0 or 1, and its load is the linear expression of line.h. The kinds are in src/ranges.
 */
#ifndef MODEL_FAMILY_H
#define MODEL_FAMILY_H

#include "base/random.h"
#include "geometry/points.h"
#include "lines/count.h"
#include "lines/orders.h"

typedef struct RangeFamily RangeFamily;

/* Declared by the code that uses them. */
struct BalancedRanges;
struct Embedding;
struct PoolKind;
struct Problem;
struct RangeSet;
struct TestRangeKind;
struct TrackerKind;

typedef struct {
    minstab_lines id;
    bool manhattan;       /* what a random range hits goes by Manhattan length, not by Euclidean */
    bool has_slow_counts; /* far slower than a few pivots, so that large runs work with estimates */
    /* Fills in `orders`, `normals` and `data`. The other members are set. */
    minstab_status (*open)(Arena *arena, RangeFamily *family);

    /* The side of each point. */
    void (*sides)(const RangeFamily *family, Range range, int8_t *sides);
    /* The exact largest load of any edges, on budget->threads; and about its ticks, in all. */
    minstab_status (*count)(const RangeFamily *family, const Edge *edges, size_t count,
                            Budget *budget, Count *result);
    uint64_t (*count_ticks)(const RangeFamily *family, size_t edge_count);
    /* Separation: appends ranges that a fractional structure loads heavily. Unless the query names
     * pivots, the heaviest of all is among them, if it is above the threshold. */
    minstab_status (*heavy_ranges)(const RangeFamily *family, const HeavyQuery *query,
                                   Budget *budget, Arena *arena, LoadedLineArray *found);
    /* A range through many points, and their number, which may be 0. */
    minstab_status (*fullest)(const RangeFamily *family, Budget *budget, Range *range,
                              int32_t *points);
    /* A random range that cuts the points. With `avoid`, no point lies on it. */
    Range (*sample)(const RangeFamily *family, Random *random, bool avoid);
    /* How far each point lies on side 1 of the range, roughly and on any scale. A partition cuts
     * along parallels of ranges; it may be NULL. */
    void (*heights)(const RangeFamily *family, Range range, const int32_t *points, int32_t count,
                    double *heights);
    /* Places the points so that their distance estimates how many ranges separate them. */
    minstab_status (*embed)(const RangeFamily *family, Arena *arena, Budget *budget,
                            struct Embedding *embedding);

    /* If the ranges are listed: the one at this index, below `listed`. */
    Range (*listed_range)(const RangeFamily *family, int32_t index);
    /* Unless NULL: all its ranges in a form of its own, which the bounds weigh instead of a pool.
     * The caller closes the set even after a failure. */
    minstab_status (*open_ranges)(const struct Problem *problem, Budget *budget,
                                  struct RangeSet **set);
    const struct PoolKind *pool; /* NULL if the orders are the whole family */
    const struct TrackerKind *tracker;
    /* For a search on blocks, which needs `heights`. NULL if the structure is always one block. */
    const struct TestRangeKind *testing;
} FamilyKind;

/* What a family is made from. */
typedef struct {
    const minstab_points *points; /* all that the user gave */
    const int32_t *file_number;   /* of each point in use */
    const Vectors *hyperplanes;   /* the user's normals or lines; else NULL */
    int threads;
} FamilyInput;

/* Read-only once it is open, so threads share it. */
struct RangeFamily {
    const FamilyKind *kind;
    int32_t n;
    const Plane *plane; /* NULL if the points are not in a plane */
    bool crossing;      /* the measure; then the points are distinct */
    minstab_kernels kernels;
    FamilyInput input;
    Orders orders;          /* some or all of the ranges, or none */
    int32_t listed;         /* the number of its pooled ranges, if they are listed; else 0 */
    const Vectors *normals; /* of the orders; may be NULL if they are the plane's two axes */
    const void *data;
    const struct BalancedRanges *balanced; /* see family_balance; NULL if it was not called */
};

/* Opens a family that has its kind, n, plane, measure, and the points of its input. The rest comes
 * from the context. */
minstab_status family_open(minstab_context *context, Arena *arena, RangeFamily *family);
/* For FamilyKind.open: gives the family an order for each normal. They must outlive it. */
minstab_status family_order_by_normals(Arena *arena, RangeFamily *family, const Vectors *normals);

static inline minstab_status ranges_count(const RangeFamily *family, const Edge *edges,
                                          size_t count, Budget *budget, Count *result) {
    return family->kind->count(family, edges, count, budget, result);
}

static inline minstab_status ranges_heavy(const RangeFamily *family, const HeavyQuery *query,
                                          Budget *budget, Arena *arena, LoadedLineArray *found) {
    return family->kind->heavy_ranges(family, query, budget, arena, found);
}

#endif
