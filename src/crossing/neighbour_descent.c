#include "crossing/neighbour_descent.h"

#include <stdatomic.h>

#include "base/sort.h"
#include "crossing/near_sketches.h"
#include "crossing/partition.h"

enum {
    /* Lists are longer than asked for, since short ones get stuck. */
    LEAST_WIDTH = 10,
    ALL_PAIRS_POINTS = 200, /* up to here, trying every pair is as quick */
    TREE_REACH = 5,         /* the followers that a point tries in each partition tree */
    BLOCK_POINTS = 256,
    MOST_PARTITIONS = 3,
    MOST_PASSES = 8,
    PAIR_TICKS = 12
};

/* The descent ends with a pass that changes less than this share of the entries. */
static const double LEAST_CHANGE = 0.1;

typedef struct {
    int32_t place;
    float length;
    bool is_new; /* its own neighbours have not been tried */
} NearPoint;

typedef struct {
    const Embedding *embedding;
    const int32_t *points;
    int32_t count;
    int width;
    NearPoint *lists; /* nearest first */
    int32_t *tried_by, *block_of;
    uint64_t pairs, changes;
} Descent;

static NearPoint *list_of(const Descent *descent, int32_t place) {
    return descent->lists + (size_t)place * (size_t)descent->width;
}

static void insert(Descent *descent, int32_t owner, int32_t place, float length) {
    NearPoint *list = list_of(descent, owner);
    int at = descent->width - 1;
    if (length >= list[at].length)
        return;
    for (int i = 0; i < at; i++)
        if (list[i].place == place)
            return;
    for (; at > 0 && list[at - 1].length > length; at--)
        list[at] = list[at - 1];
    list[at] = (NearPoint){place, length, true};
    descent->changes++;
}

static void try_pair(Descent *descent, int32_t a, int32_t b) {
    if (a == b || descent->tried_by[b] == a)
        return;
    descent->tried_by[b] = a;

    const int32_t *points = descent->points;
    float length = (float)embedding_distance(descent->embedding, points ? points[a] : a,
                                             points ? points[b] : b);
    insert(descent, a, b, length);
    insert(descent, b, a, length);
    descent->pairs++;
}

static minstab_status charge(Descent *descent, Budget *budget) {
    uint64_t pairs = descent->pairs;
    descent->pairs = 0;
    return budget_charge(budget, PAIR_TICKS * pairs);
}

/* The points that follow in the list fill each one's list. */
static minstab_status seed(Descent *descent, Budget *budget) {
    int32_t count = descent->count;
    int32_t reach = count <= ALL_PAIRS_POINTS ? count - 1 : descent->width;

    for (size_t i = 0; i < (size_t)count * (size_t)descent->width; i++)
        descent->lists[i] = (NearPoint){-1, INFINITY, false};
    for (int32_t a = 0; a < count; a++)
        descent->tried_by[a] = -1;
    for (int32_t a = 0; a < count; a++) {
        for (int32_t b = a + 1; b <= a + reach && (b < count || reach < count - 1); b++)
            try_pair(descent, a, b % count);
        TRY(charge(descent, budget));
    }
    return MINSTAB_OK;
}

/* Sorted by their sides of some random ranges, the points stand as in the leaves of a partition
 * tree. Several such trees join the parts that one order of the points tears apart. */
static minstab_status seed_from_trees(Descent *descent, Keyed *order, Budget *budget) {
    size_t count = (size_t)descent->count;
    for (int word = 0; word < COARSE_WORDS; word++) {
        for (int32_t a = 0; a < descent->count; a++)
            order[a] = (Keyed){
                descent->embedding->coarse[descent->points ? descent->points[a] : a].words[word],
                a};
        sort_keyed_with(order, order + count, count);
        for (size_t i = 0; i < count; i++) {
            for (size_t j = i + 1; j < MIN(count, i + 1 + TREE_REACH); j++)
                try_pair(descent, order[i].item, order[j].item);
            TRY(charge(descent, budget));
        }
    }
    return MINSTAB_OK;
}

typedef struct {
    Descent *descent;
    Partition partition;
    atomic_uint_least64_t changes;
} BlockSeeding;

/* Changes only the lists of the block's own points. */
static minstab_status seed_block(void *data, size_t block, Arena *scratch, Budget *budget) {
    BlockSeeding *seeding = data;
    Descent descent = *seeding->descent;
    const int32_t *places = seeding->partition.items + seeding->partition.starts[block];
    int32_t count = seeding->partition.starts[block + 1] - seeding->partition.starts[block];
    int k = MIN(MIN(descent.width, MOST_NEAR_SKETCHES), count - 1);
    if (k <= 0)
        return MINSTAB_OK;
    int32_t *points = NEW(scratch, int32_t, count), *near = NEW(scratch, int32_t, count * k);
    TRY(arena_status(scratch));
    for (int32_t i = 0; i < count; i++)
        points[i] = descent.points ? descent.points[places[i]] : places[i];
    const Embedding *embedding = descent.embedding;
    TRY(near_sketches(embedding->kernels, embedding->sketches, points, count, k, budget, near));
    descent.changes = 0;
    for (int32_t i = 0; i < count; i++) {
        const NearPoint *list = list_of(&descent, places[i]);
        for (int j = 0; j < descent.width; j++)
            if (list[j].place >= 0 && descent.block_of[list[j].place] == (int32_t)block)
                descent.tried_by[list[j].place] = places[i];
        for (int j = 0; j < k; j++)
            try_pair(&descent, places[i], places[near[i * k + j]]);
    }
    atomic_fetch_add(&seeding->changes, descent.changes);
    return charge(&descent, budget);
}

/* Most near pairs share a block of a partition, and nearly all do in one of a few. */
static minstab_status seed_from_blocks(Descent *descent, uint64_t seed, Budget *budget) {
    const Embedding *embedding = descent->embedding;
    PartitionRequest request = {
        NULL,         descent->points,         descent->count,
        BLOCK_POINTS, embedding->sample.items, (int32_t)embedding->sample.count,
        seed};
    BlockSeeding seeding = {.descent = descent};
    const Partition *partition = &seeding.partition;
    minstab_status status = partition_new(embedding->family, &request, budget, &seeding.partition);
    for (int32_t block = 0; status == MINSTAB_OK && block < partition->blocks; block++)
        for (int32_t i = partition->starts[block]; i < partition->starts[block + 1]; i++)
            descent->block_of[partition->items[i]] = block;
    if (status == MINSTAB_OK)
        status = parallel_jobs(budget, (size_t)partition->blocks, seed_block, &seeding);
    descent->changes = atomic_load(&seeding.changes);
    arena_free(&seeding.partition.arena);
    return status;
}

static minstab_status make_pass(Descent *descent, Budget *budget) {
    NearPoint own[MAX_NEIGHBOURS];
    for (int32_t a = 0; a < descent->count; a++) {
        NearPoint *list = list_of(descent, a);
        for (int i = 0; i < descent->width; i++) {
            own[i] = list[i];
            list[i].is_new = false;
            descent->tried_by[own[i].place] = a;
        }
        for (int i = 0; i < descent->width; i++) {
            const NearPoint *next = list_of(descent, own[i].place);
            for (int j = 0; j < descent->width; j++)
                if (own[i].is_new || next[j].is_new)
                    try_pair(descent, a, next[j].place);
        }
        descent->pairs += (uint64_t)descent->width;
        TRY(charge(descent, budget));
    }
    return MINSTAB_OK;
}

static minstab_status descend(Arena *scratch, Descent *descent, int k, Budget *budget,
                              int32_t *neighbours) {
    TRY(seed(descent, budget));
    double enough = LEAST_CHANGE * descent->count * descent->width;
    bool is_large = descent->count > ALL_PAIRS_POINTS;
    if (is_large && descent->embedding->family->kind->heights) {
        for (uint64_t i = 1; i <= MOST_PARTITIONS && (double)descent->changes > enough; i++)
            TRY(seed_from_blocks(descent, i, budget));
    } else if (is_large && descent->embedding->coarse) {
        Keyed *order = NEW(scratch, Keyed, 2 * (size_t)descent->count);
        TRY(arena_status(scratch));
        TRY(seed_from_trees(descent, order, budget));
    }
    for (int pass = 0; is_large && pass < MOST_PASSES && (double)descent->changes > enough;
         pass++) {
        descent->changes = 0;
        TRY(make_pass(descent, budget));
    }
    for (int32_t a = 0; a < descent->count; a++)
        for (int i = 0; i < k; i++)
            *neighbours++ = list_of(descent, a)[i].place;
    return MINSTAB_OK;
}

minstab_status descend_to_neighbours(const Embedding *embedding, const int32_t *points,
                                     int32_t count, int k, Budget *budget, int32_t *neighbours) {
    if (k <= 0)
        return MINSTAB_OK;
    Arena arena = {0};
    int width = MIN(MAX(k, LEAST_WIDTH), count - 1);
    Descent descent = {.embedding = embedding,
                       .points = points,
                       .count = count,
                       .width = width,
                       .lists = NEW(&arena, NearPoint, (size_t)count * (size_t)width),
                       .tried_by = NEW(&arena, int32_t, count),
                       .block_of = NEW(&arena, int32_t, count)};
    minstab_status status =
        arena.failed ? MINSTAB_ERROR_MEMORY : descend(&arena, &descent, k, budget, neighbours);
    arena_free(&arena);
    return status;
}
