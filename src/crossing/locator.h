/* Finds the sides of many points for many ranges at once. A family supplies this if its orders are
 * not all of its ranges. */
#ifndef CROSSING_LOCATOR_H
#define CROSSING_LOCATOR_H

#include "kernels/sides.h"
#include "model/family.h"

enum {
    OUTLINED_PARTS = 4 /* of one set of points */
};

struct PoolMember;

/* Ranges, with what the family has computed once for each. Threads may share it. */
typedef struct {
    const RangeFamily *family;
    const Range *ranges;
    int32_t count;
    const void *prepared;
} RangeTable;

typedef struct {
    int32_t *chosen; /* indices into the table; NULL: the first `count` */
    int32_t count;
    const int32_t *points; /* NULL: the first `point_count` */
    int32_t point_count;
    /* `chosen` may be reordered, so that similar ranges share a word and a short edge meets few. */
    bool arranges;
    SideMatrix sides; /* is filled in: a row for each of the points */
    /* Unless NULL, it gets a word for each point. Bit i is set if the point lies on a range of a
     * group whose number is i, modulo 64. */
    uint64_t *on_some;
} SideQuery;

static inline int32_t query_range(const SideQuery *query, int32_t i) {
    return query->chosen ? query->chosen[i] : i;
}

static inline int32_t query_point(const SideQuery *query, int32_t i) {
    return query->points ? query->points[i] : i;
}

typedef struct PoolKind {
    /* The usual one among the names of a range. */
    Range (*canonical)(const RangeFamily *family, Range range);
    /* A range beside this one, which avoids the points, with one point more or less on side 1. May
     * be NULL. */
    Range (*shifted)(const RangeFamily *family, Range range);
    /* A range much like this one. A point that names it moves by up to `reach` places along the
     * space-filling curve, to the one of `tries` that lies nearest to the range. May be NULL. */
    Range (*varied)(const RangeFamily *family, Range range, int32_t reach, int32_t tries,
                    Random *random);
    /* Puts similar members side by side. */
    minstab_status (*arrange)(const RangeFamily *family, struct PoolMember *members, size_t count);

    /* Sets table->prepared. May be NULL. */
    minstab_status (*prepare)(Arena *arena, RangeTable *table);
    /* The sides are exact. It is quickest for points that lie close together. */
    minstab_status (*locate)(const RangeTable *table, const SideQuery *query, Budget *budget);

    /* Both are NULL if the family has no quick test for the ranges that miss a set of points.
     * `outline` describes the parts of a set, each from points[starts[i]] to before
     * points[starts[i + 1]], in `outline_bytes`. `sift` then copies the chosen ranges that may meet
     * the hull of part i to lists[i], and returns its ticks. Any other range has the whole part
     * strictly on one side. */
    minstab_status (*outline)(const RangeFamily *family, const int32_t *points,
                              const int32_t starts[OUTLINED_PARTS + 1], void *outline);
    uint64_t (*sift)(const RangeTable *table, const void *outline, const IntArray *chosen,
                     IntArray lists[OUTLINED_PARTS]);
    size_t outline_bytes;
} PoolKind;

/* The ranges must outlive the table. */
static inline minstab_status range_table_new(Arena *arena, const RangeFamily *family,
                                             const Range *ranges, int32_t count,
                                             RangeTable *table) {
    *table = (RangeTable){family, ranges, count, NULL};
    return family->kind->pool->prepare ? family->kind->pool->prepare(arena, table) : MINSTAB_OK;
}

static inline Range range_varied(const RangeFamily *family, Range range, int32_t reach,
                                 int32_t tries, Random *random) {
    const PoolKind *kind = family->kind->pool;
    return kind->varied ? kind->varied(family, range, reach, tries, random) : range;
}

static inline minstab_status range_table_locate(const RangeTable *table, const SideQuery *query,
                                                Budget *budget) {
    return table->family->kind->pool->locate(table, query, budget);
}

#endif
