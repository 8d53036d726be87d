#include "structures/path/strands.h"

#include <sched.h>
#include <stdatomic.h>

#include "base/sort.h"

enum {
    POINT_TICKS = 25
};

/* The XOR of a point's neighbours, and of its edges' blocks. */
typedef struct {
    int32_t neighbours, blocks, degree;
} PathPoint;

struct Strands {
    int32_t n;
    /* It is held for microseconds, and unlike a mutex needs no destruction. */
    atomic_flag is_busy;
    int32_t *junctions, *spare; /* along the path */
    int32_t *position;          /* by point, if it is a junction */
};

minstab_status strands_new(Arena *arena, int32_t n, Strands **strands) {
    Strands *made = *strands = NEW(arena, Strands, 1);
    TRY(arena_status(arena));
    made->n = n;
    atomic_flag_clear(&made->is_busy);
    made->junctions = NEW(arena, int32_t, n);
    made->spare = NEW(arena, int32_t, n);
    made->position = NEW(arena, int32_t, n);
    return arena_status(arena);
}

static void add_neighbour(PathPoint *point, int32_t neighbour, int32_t block) {
    *point = (PathPoint){point->neighbours ^ neighbour, point->blocks ^ block, point->degree + 1};
}

minstab_status strands_find(Strands *strands, const Edge *edges, const Partition *partition,
                            Budget *budget) {
    Arena scratch = {0};
    PathPoint *points = NEW(&scratch, PathPoint, strands->n);
    TRY(arena_status(&scratch));
    for (int32_t block = 0; block < partition->blocks; block++)
        for (int32_t i = partition->starts[block]; i < partition->starts[block + 1]; i++) {
            Edge edge = edges[partition->items[i]];
            add_neighbour(&points[edge.a], edge.b, block);
            add_neighbour(&points[edge.b], edge.a, block);
        }
    int32_t point = 0, before = 0, count = 0;
    while (points[point].degree == 2)
        point++;
    for (int32_t i = 0; i < strands->n; i++) {
        if (points[point].blocks != 0 || points[point].degree == 1) {
            strands->position[point] = count;
            strands->junctions[count++] = point;
        }
        int32_t next = points[point].neighbours ^ before;
        before = point;
        point = next;
    }
    arena_free(&scratch);
    return budget_charge(budget, POINT_TICKS * (uint64_t)strands->n);
}

static void lock(Strands *strands) {
    while (atomic_flag_test_and_set_explicit(&strands->is_busy, memory_order_acquire))
        sched_yield();
}

static void unlock(Strands *strands) {
    atomic_flag_clear_explicit(&strands->is_busy, memory_order_release);
}

/* Gives the indices of the ends, by position. `order` has room for twice as many. */
static void sort_ends(const Strands *strands, const int32_t *points, const int32_t *ends,
                      int32_t count, Keyed *order) {
    for (int32_t i = 0; i < count; i++)
        order[i] = (Keyed){(uint64_t)strands->position[points[ends[i]]], i};
    sort_keyed_with(order, order + count, (size_t)count);
}

minstab_status strands_order(Strands *strands, const int32_t *points, int32_t *ends,
                             int32_t count) {
    Arena scratch = {0};
    Keyed *order = NEW(&scratch, Keyed, 2 * count);
    TRY(arena_status(&scratch));
    lock(strands);
    sort_ends(strands, points, ends, count, order);
    unlock(strands);
    for (int32_t i = 0; i < count; i++)
        order[i].item = ends[order[i].item];
    for (int32_t i = 0; i < count; i++)
        ends[i] = order[i].item;
    arena_free(&scratch);
    return MINSTAB_OK;
}

/* Follows strands and gaps from the first end, and lists the rank by position at which it enters
 * each gap. False if it reaches the last end before it has seen all gaps. */
static bool follow_gaps(const Keyed *order, const int32_t *rank_of, int32_t count,
                        int32_t *entries) {
    int32_t gaps = 0;
    for (int32_t rank = rank_of[order[0].item ^ 1]; rank != count - 1;) {
        entries[gaps++] = rank;
        rank = rank_of[order[rank % 2 == 1 ? rank + 1 : rank - 1].item ^ 1];
    }
    return gaps == count / 2 - 1;
}

/* Leaves the gaps alone that are already in place at the start and at the end. */
static void move_gaps(Strands *strands, const Keyed *order, const int32_t *entries, int32_t gaps) {
    int32_t first = 0, count = 0;
    while (first < gaps && entries[first] == 2 * first + 1)
        first++;
    while (gaps > first && entries[gaps - 1] == 2 * gaps - 1)
        gaps--;
    for (int32_t gap = first; gap < gaps; gap++) {
        int32_t step = entries[gap] % 2 == 1 ? 1 : -1;
        int32_t end = (int32_t)order[entries[gap] + step].key + step;
        for (int32_t position = (int32_t)order[entries[gap]].key; position != end; position += step)
            strands->spare[count++] = strands->junctions[position];
    }
    int32_t start = (int32_t)order[2 * first + 1].key;
    for (int32_t i = 0; i < count; i++) {
        strands->junctions[start + i] = strands->spare[i];
        strands->position[strands->spare[i]] = start + i;
    }
}

minstab_status strands_replace(Strands *strands, const int32_t *points, const int32_t *ends,
                               int32_t count, bool *is_path) {
    Arena scratch = {0};
    Keyed *order = NEW(&scratch, Keyed, 2 * count);
    int32_t *rank_of = NEW(&scratch, int32_t, count), *entries = NEW(&scratch, int32_t, count);
    minstab_status status = arena_status(&scratch);
    if (status == MINSTAB_OK) {
        lock(strands);
        sort_ends(strands, points, ends, count, order);
        for (int32_t rank = 0; rank < count; rank++)
            rank_of[order[rank].item] = rank;
        *is_path = follow_gaps(order, rank_of, count, entries);
        if (*is_path)
            move_gaps(strands, order, entries, count / 2 - 1);
        unlock(strands);
    }
    arena_free(&scratch);
    return status;
}
