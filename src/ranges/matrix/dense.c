/* Listed ranges with a matrix of sides. The search reaches them through the pool, and the bounds
 * weigh the matrix itself. */
#include "base/sort.h"
#include "crossing/range_set.h"
#include "crossing/sketch.h"
#include "lines/loads.h"
#include "ranges/matrix/dense_sides.h"
#include "ranges/matrix/matrix.h"
#include "search/annealer.h"

enum {
    BLOCK_TICKS = 4,
    /* A block of 32 sides costs the search about as much as four memberships. */
    MOST_SIDES_PER_MEMBERSHIP = 8
};

bool set_system_is_dense(const minstab_points *elements) {
    int64_t sides = (int64_t)elements->plane.n * elements->ranges.count;
    return sides <= MOST_SIDES_PER_MEMBERSHIP * (int64_t)sparse_rows_size(&elements->ranges);
}

static int side_in(const uint64_t *words, int32_t row) {
    uint64_t word = words[row / BLOCK_RANGES] >> row % BLOCK_RANGES;
    return (int)(word & 1) - (int)(word >> BLOCK_RANGES & 1);
}

static void list_sides(const RangeFamily *family, Range range, int8_t *sides) {
    const DenseRanges *dense = family->data;
    int32_t row = row_of_range(&dense->list, range);
    for (int32_t point = 0; point < family->n; point++)
        sides[point] = (int8_t)side_in(sides_of(&dense->sides, point), row);
}

static uint64_t add_to_rows(int64_t *loads, uint32_t rows, int64_t weight) {
    uint64_t count = 0;
    for (; rows != 0; rows &= rows - 1, count++)
        loads[__builtin_ctz(rows)] += weight;
    return count;
}

static minstab_status add_loads(const RangeFamily *family, const HeavyQuery *query, Budget *budget,
                                int64_t *loads) {
    const SideMatrix *sides = &((const DenseRanges *)family->data)->sides;
    for (size_t i = 0; i < query->count; i++) {
        const uint64_t *a = sides_of(sides, query->edges[i].a);
        const uint64_t *b = sides_of(sides, query->edges[i].b);
        int64_t weight = query_weight(query, i);
        uint64_t ticks = BLOCK_TICKS * sides->blocks;
        for (size_t block = 0; block < sides->blocks; block++) {
            int64_t *own = loads + block * BLOCK_RANGES;
            ticks += add_to_rows(own, ranges_hit(sides->crossing, a[block], b[block]), weight);
            if (sides->crossing)
                ticks += add_to_rows(own, ranges_along(a[block], b[block]), -weight);
        }
        TRY(budget_charge(budget, ticks));
    }
    return MINSTAB_OK;
}

static uint64_t count_ticks(const RangeFamily *family, size_t edge_count) {
    return 2 * (uint64_t)BLOCK_TICKS * ((const DenseRanges *)family->data)->sides.blocks *
           edge_count;
}

static minstab_status view_first_rows(Arena *arena, const RangeFamily *family, DenseRanges *dense) {
    int32_t count = MIN(dense->list.count, MOST_POOL_RANGES);
    RangePool *view = &dense->first_rows;
    *view = (RangePool){.family = family,
                        .capacity = count,
                        .count = count,
                        .members = NEW(arena, PoolMember, count),
                        .sides = dense->sides,
                        .on_range = dense->list.on_range,
                        .odd = dense->list.odd};
    TRY(arena_status(arena));
    view->sides.blocks = sides_blocks((size_t)count);
    view->sides.spare = dense->sides.blocks - view->sides.blocks;
    for (int32_t row = 0; row < count; row++)
        view->members[row].range = range_of_row(&dense->list, row);
    return MINSTAB_OK;
}

static minstab_status open_ranges(const Problem *problem, Budget *budget, RangeSet **set) {
    (void)budget;
    return range_set_of_pool(&((const DenseRanges *)problem->family.data)->first_rows, set);
}

static minstab_status open_dense(Arena *arena, RangeFamily *family) {
    DenseRanges *dense = NEW(arena, DenseRanges, 1);
    family->data = dense;
    TRY(arena_status(arena));
    TRY((family->input.hyperplanes ? dense_of_hyperplanes : dense_of_sets)(arena, family, dense));
    dense->list.add_loads = add_loads;
    family->listed = dense->list.count;
    return view_first_rows(arena, family, dense);
}

static Range range_at(const RangeFamily *family, int32_t row) {
    return range_of_row(family->data, row);
}

/* A listed range has one name. */
static Range itself(const RangeFamily *family, Range range) {
    (void)family;
    return range;
}

static minstab_status sort_members(Arena *scratch, const RangeList *list, PoolMember *members,
                                   size_t count) {
    Keyed *order = NEW(scratch, Keyed, count);
    const PoolMember *unsorted = arena_copy(scratch, members, count, sizeof *members);
    TRY(arena_status(scratch));
    for (size_t i = 0; i < count; i++)
        order[i] = (Keyed){(uint64_t)row_of_range(list, members[i].range), (int32_t)i};
    TRY(sort_keyed(order, count));
    for (size_t i = 0; i < count; i++)
        members[i] = unsorted[order[i].item];
    return MINSTAB_OK;
}

static minstab_status arrange(const RangeFamily *family, PoolMember *members, size_t count) {
    Arena scratch = {0};
    minstab_status status = sort_members(&scratch, family->data, members, count);
    arena_free(&scratch);
    return status;
}

/* Members whose rows follow each other in one block, and who share a block of the pool. */
typedef struct {
    int32_t row, member;
    uint64_t mask; /* as many low bits of each half as there are members */
} RowRun;

typedef ARRAY(RowRun) RowRunArray;

static minstab_status find_runs(Arena *arena, const RangeTable *table, const SideQuery *query,
                                RowRunArray *runs) {
    const uint64_t one = side_bit(1, 0) | side_bit(-1, 0);
    for (int32_t member = 0, last = -1; member < query->count; member++) {
        int32_t row = row_of_range(table->family->data, table->ranges[query_range(query, member)]);
        if (row != last + 1 || row % BLOCK_RANGES == 0 || member % BLOCK_RANGES == 0)
            TRY(PUSH(arena, *runs, (RowRun){row, member, 0}));
        RowRun *run = &runs->items[runs->count - 1];
        run->mask = run->mask << 1 | one;
        last = row;
    }
    return MINSTAB_OK;
}

static void copy_runs(const RowRunArray *runs, const uint64_t *all, const SideQuery *query,
                      int32_t point) {
    uint64_t *words = sides_of(&query->sides, point);
    for (size_t block = 0; block < query->sides.blocks; block++) {
        int64_t members = MAX(0, MIN(BLOCK_RANGES, query->count - (int64_t)block * BLOCK_RANGES));
        words[block] = (uint32_t)(UINT64_MAX << members);
    }
    for (size_t i = 0; i < runs->count; i++) {
        RowRun run = runs->items[i];
        uint32_t row = (uint32_t)run.row, member = (uint32_t)run.member;
        words[member / BLOCK_RANGES] |= (all[row / BLOCK_RANGES] >> row % BLOCK_RANGES & run.mask)
                                        << member % BLOCK_RANGES;
    }
    if (!query->on_some)
        return;
    query->on_some[point] = 0;
    for (size_t block = 0; block < query->sides.blocks; block++)
        query->on_some[point] |= (uint64_t)(either_side(words[block]) != UINT32_MAX)
                                 << block / GROUP_BLOCKS % 64;
}

static minstab_status locate(const RangeTable *table, const SideQuery *query, Budget *budget) {
    const SideMatrix *all = &((const DenseRanges *)table->family->data)->sides;
    Arena scratch = {0};
    RowRunArray runs = {0};
    minstab_status status = find_runs(&scratch, table, query, &runs);
    for (int32_t point = 0; status == MINSTAB_OK && point < query->point_count; point++) {
        copy_runs(&runs, sides_of(all, query_point(query, point)), query, point);
        status = budget_charge(budget, query->sides.blocks + 2 * runs.count);
    }
    arena_free(&scratch);
    return status;
}

static const PoolKind POOLED_ROWS = {.canonical = itself, .arrange = arrange, .locate = locate};

#define DENSE_FAMILY(family_id)                                                                    \
    {                                                                                              \
        .id = (family_id), .open = open_dense, .open_ranges = open_ranges, .sides = list_sides,    \
        .count = listed_count, .count_ticks = count_ticks, .heavy_ranges = listed_heavy_ranges,    \
        .fullest = listed_fullest, .sample = listed_sample, .embed = embedding_from_pool_sample,   \
        .listed_range = range_at, .pool = &POOLED_ROWS, .tracker = &POOL_TRACKER,                  \
    }

const FamilyKind GIVEN_LINES = DENSE_FAMILY(MINSTAB_LINES_GIVEN);
const FamilyKind DENSE_RANGES = DENSE_FAMILY(MINSTAB_LINES_RANGES);
