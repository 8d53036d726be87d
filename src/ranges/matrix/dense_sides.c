#include "ranges/matrix/dense_sides.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "geometry/heights.h"
#include "ranges/matrix/dense_counts.h"

enum {
    PROBES = 48,                     /* points whose sides tell similar ranges */
    LEAST_SIDES_PER_THREAD = 2000000 /* they take ten times as long as starting it */
};

_Static_assert((int)TILE_EQUATIONS == BLOCK_RANGES, "a tile gives one word of sides");

typedef int (*SideTest)(const void *data, int32_t point, int32_t range);

/* Sorts the ranges by their sides of a few random points, as seen from the first of those. */
static minstab_status order_rows(Arena *scratch, int32_t n, SideTest side, const void *data,
                                 RangeList *list) {
    Keyed *order = NEW(scratch, Keyed, list->count);
    TRY(arena_status(scratch));
    Random choice = random_seeded(1);
    for (int32_t range = 0, chosen = 0; range < list->count; range++) {
        Random random = random_seeded(0);
        uint64_t key = 0;
        for (int probe = 0; n > 0 && probe < PROBES; probe++)
            key = key << 1 | (side(data, random_below(&random, n), range) > 0);
        key = key >> (PROBES - 1) ? key ^ (((uint64_t)1 << PROBES) - 1) : key;
        bool is_first = random_below(&choice, list->count - range) < MOST_POOL_RANGES - chosen;
        chosen += is_first;
        order[range] = (Keyed){(uint64_t)!is_first << PROBES | key, range};
    }
    TRY(sort_keyed(order, (size_t)list->count));
    for (int32_t row = 0; row < list->count; row++) {
        list->listed[row] = order[row].item;
        list->row_of[order[row].item] = row;
    }
    return MINSTAB_OK;
}

static minstab_status allocate(Arena *arena, const RangeFamily *family, int32_t count,
                               DenseRanges *dense) {
    size_t blocks = sides_blocks((size_t)count), words = blocks * (size_t)family->n;
    TRY(range_list_new(arena, count, &dense->list));
    dense->sides = (SideMatrix){
        .words = NEW(arena, uint64_t, words), .blocks = blocks, .crossing = family->crossing};
    dense->list.add_counts = dense_add_counts;
    return arena_status(arena);
}

static void move_from_side_1(uint64_t *words, int32_t row, int side) {
    size_t bit = (size_t)row % BLOCK_RANGES;
    words[row / BLOCK_RANGES] ^= side_bit(1, bit) ^ side_bit(side, bit);
}

static minstab_status describe_rows(Arena *scratch, DenseRanges *dense, int32_t n) {
    uint64_t *odd = NEW(scratch, uint64_t, dense->sides.blocks);
    TRY(arena_status(scratch));
    for (int32_t point = 0; point < n; point++) {
        const uint64_t *words = sides_of(&dense->sides, point);
        uint32_t off = UINT32_MAX;
        for (size_t block = 0, blocks = dense->sides.blocks; block < blocks; block++) {
            odd[block] ^= words[block];
            off &= either_side(words[block]);
        }
        for (size_t block = 0; off != UINT32_MAX && block < dense->sides.blocks; block++)
            for (uint32_t on = ~either_side(words[block]); on != 0; on &= on - 1)
                dense->list.on_range[block * BLOCK_RANGES + (size_t)__builtin_ctz(on)]++;
    }
    for (int32_t row = 0; row < dense->list.count; row++)
        dense->list.odd[row] = odd[row / BLOCK_RANGES] >> row % BLOCK_RANGES & 1;
    return MINSTAB_OK;
}

typedef struct {
    IntegerVectors points, equations;
    EquationColumn *columns; /* of the rounded equations, block after block */
    DenseRanges *dense;
    minstab_kernels kernels;
    int threads;
    PointTile tiles[MAX_THREADS];
} Arrangement;

static int side_of_hyperplane(const void *data, int32_t point, int32_t range) {
    const Arrangement *arrangement = data;
    return hyperplane_side(&arrangement->points, point, &arrangement->equations, range);
}

/* Adds the exact sides that the filter has left open. */
static uint64_t settle_word(const Arrangement *arrangement, int32_t point, size_t block,
                            uint64_t word) {
    const int32_t *listed = arrangement->dense->list.listed;
    for (uint32_t open = ~either_side(word); open != 0; open &= open - 1) {
        size_t bit = (size_t)__builtin_ctz(open);
        word |= side_bit(side_of_hyperplane(arrangement, point, listed[block * BLOCK_RANGES + bit]),
                         bit);
    }
    return word;
}

/* Each point gets a whole cache line at a time. */
static void locate_group(const Arrangement *arrangement, const PointTile *tile, size_t first) {
    const DenseRanges *dense = arrangement->dense;
    size_t rows = (size_t)dense->list.count, width = (size_t)arrangement->equations.width;
    uint64_t words[GROUP_BLOCKS][TILE_POINTS], settled = UINT32_MAX;
    for (size_t i = 0; i < GROUP_BLOCKS; i++) {
        size_t row = MIN(rows, (first + i) * BLOCK_RANGES);
        int count = (int)MIN(BLOCK_RANGES, rows - row);
        tile_sides(arrangement->kernels, tile,
                   (const EquationColumn *)arrangement->columns + (first + i) * width, count,
                   words[i]);
        uint64_t unused = (uint32_t)(UINT64_MAX << count);
        for (int k = 0; k < TILE_POINTS; k++) {
            words[i][k] |= unused;
            settled &= words[i][k] | words[i][k] >> BLOCK_RANGES;
        }
    }
    for (int32_t k = 0; k < tile->count; k++) {
        uint64_t *own = sides_of(&dense->sides, tile->first + k) + first;
        for (size_t i = 0; i < GROUP_BLOCKS; i++)
            own[i] = words[i][k];
        for (size_t i = 0; settled != UINT32_MAX && i < GROUP_BLOCKS; i++)
            own[i] = settle_word(arrangement, tile->first + k, first + i, own[i]);
    }
}

static void locate_share(void *data, int index) {
    Arrangement *arrangement = data;
    PointTile tile = arrangement->tiles[index];
    int64_t tiles = (arrangement->points.count + TILE_POINTS - 1) / TILE_POINTS;
    for (int64_t i = tiles * index / arrangement->threads;
         i < tiles * (index + 1) / arrangement->threads; i++) {
        point_tile_load(&tile, (int32_t)(i * TILE_POINTS));
        for (size_t block = 0; block < arrangement->dense->sides.blocks; block += GROUP_BLOCKS)
            locate_group(arrangement, &tile, block);
    }
}

static minstab_status locate_points(Arena *scratch, const RangeFamily *family, DenseRanges *dense) {
    const FamilyInput *input = &family->input;
    Vectors points = points_vectors(input->points);
    int64_t shares = (int64_t)family->n * dense->list.count / LEAST_SIDES_PER_THREAD;
    Arrangement arrangement = {.dense = dense,
                               .kernels = family->kernels,
                               .threads = (int)MAX(1, MIN(input->threads, shares))};
    TRY(integers_of_points(scratch, &points, input->file_number, family->n, &arrangement.points));
    TRY(integers_of_rows(scratch, input->hyperplanes, &arrangement.equations));
    TRY(order_rows(scratch, family->n, side_of_hyperplane, &arrangement, &dense->list));
    size_t width = (size_t)arrangement.equations.width;
    arrangement.columns = NEW(scratch, EquationColumn, dense->sides.blocks * width);
    for (int i = 0; i < arrangement.threads; i++)
        TRY(point_tile_new(scratch, &arrangement.points, &arrangement.tiles[i]));
    for (size_t row = 0; row < (size_t)dense->list.count; row++)
        for (size_t i = 0; i < width; i++)
            arrangement.columns[row / BLOCK_RANGES * width + i][row % BLOCK_RANGES] =
                arrangement.equations.rounded[(size_t)dense->list.listed[row] * width + i];
    parallel_run(arrangement.threads, locate_share, &arrangement);
    return describe_rows(scratch, dense, family->n);
}

minstab_status dense_of_hyperplanes(Arena *arena, const RangeFamily *family, DenseRanges *dense) {
    TRY(allocate(arena, family, family->input.hyperplanes->count, dense));
    Arena scratch = {0};
    minstab_status status = locate_points(&scratch, family, dense);
    arena_free(&scratch);
    return status;
}

static int side_of_set(const void *data, int32_t point, int32_t range) {
    const FamilyInput *input = data;
    SparseRow members = sparse_row(&input->points->ranges, range);
    return sparse_row_has(members, input->file_number[point]) ? 1 : -1;
}

/* The members go to side -1. Reversing a range changes no load. */
static minstab_status enter_members(Arena *scratch, const RangeFamily *family, DenseRanges *dense) {
    const minstab_points *elements = family->input.points;
    TRY(order_rows(scratch, family->n, side_of_set, &family->input, &dense->list));
    SparseRows rows;
    TRY(sparse_rows_transpose(scratch, &elements->ranges, dense->list.listed, dense->list.count,
                              elements->plane.n, &rows));
    for (size_t word = 0; word < dense->sides.blocks * (size_t)family->n; word++)
        dense->sides.words[word] = UINT32_MAX;
    for (int32_t point = 0; point < family->n; point++)
        for (SparseRow own = sparse_row(&rows, family->input.file_number[point]);
             own.begin < own.end; own.begin++)
            move_from_side_1(sides_of(&dense->sides, point), *own.begin, -1);
    return describe_rows(scratch, dense, family->n);
}

minstab_status dense_of_sets(Arena *arena, const RangeFamily *family, DenseRanges *dense) {
    TRY(allocate(arena, family, family->input.points->ranges.count, dense));
    Arena scratch = {0};
    minstab_status status = enter_members(&scratch, family, dense);
    arena_free(&scratch);
    return status;
}
