#include "crossing/partition.h"

#include <math.h>

#include "base/sort.h"

enum {
    SAMPLED_ITEMS = 32, /* judge a cut; their sides of a range fill a word */
    JUDGING_RANGES = 64,
    TRIED_CUTS = 6,
    MEDIAN_ITEMS = 127,
    /* A node keeps so many ranges times the root of its number of blocks, which leaves enough that
     * meet the last nodes. */
    RANGES_PER_ROOT = 40,
    SUBTREES = 32, /* the jobs for the threads */
    ITEM_TICKS = 7,
    HEIGHT_TICKS = 3,
    POINT_TICKS = 10
};

/* A cut moves at random by up to this share of a block's width, or else a family with few
 * directions would always be cut in the same places. */
static const double JITTER = 0.25;
/* A range passes close if most points are so many times as far from it as the nearest. */
static const double RIM_FACTOR = 3.5;

typedef struct {
    int32_t node, begin, end;
    RangeArray ranges; /* that meet it */
} PartitionNode;

typedef struct {
    Partition *partition;
    uint64_t seed;
    int32_t *sites; /* by place among the items: the point that stands for the item */
    /* Each node uses its own places of these. */
    double *heights;
    Edge *spare;
    PartitionNode subtrees[SUBTREES];
    int32_t subtree_count;
} TreeCutter;

/* Some of a node's points, and their sides of the first ranges that cut them. */
typedef struct {
    int32_t points[SAMPLED_ITEMS], count;
    uint32_t sides[JUDGING_RANGES];
    int32_t range_count;
} NodeSample;

static uint32_t above(const double *heights, int32_t count, double level) {
    uint32_t bits = 0;
    for (int32_t i = 0; i < count; i++)
        bits |= (uint32_t)(heights[i] > level) << i;
    return bits;
}

/* Such a range misses the sample, but may well meet the rim of its node. If those were dropped, the
 * blocks along each rim would be cut into slivers. */
static bool passes_close(const double *heights, int32_t count) {
    double nearest = INFINITY;
    for (int32_t i = 0; i < count; i++)
        nearest = MIN(nearest, fabs(heights[i]));
    int32_t far = 0;
    for (int32_t i = 0; i < count; i++)
        far += fabs(heights[i]) > RIM_FACTOR * nearest;
    return 2 * far > count;
}

/* Keeps up to `most` ranges that meet the node, as far as its sample shows. */
static minstab_status keep_cutting(const RangeFamily *family, const RangeArray *offered,
                                   size_t most, NodeSample *sample, Arena *arena, RangeArray *kept,
                                   Budget *budget) {
    TRY(RESERVE(arena, *kept, MIN(most, offered->count) + 1));
    bool has_rim = sample->count == SAMPLED_ITEMS;
    size_t i = 0;
    for (; i < offered->count && kept->count < most; i++) {
        double heights[SAMPLED_ITEMS];
        family->kind->heights(family, offered->items[i], sample->points, sample->count, heights);
        uint32_t sides = above(heights, sample->count, 0);
        bool cuts = sides != 0 && __builtin_popcount(sides) != sample->count;
        if (!cuts && !(has_rim && passes_close(heights, sample->count)))
            continue;
        if (cuts && sample->range_count < JUDGING_RANGES)
            sample->sides[sample->range_count++] = sides;
        kept->items[kept->count++] = offered->items[i];
    }
    return budget_charge(budget, HEIGHT_TICKS * i * (uint64_t)sample->count / 2);
}

/* The half of the sample that is higher across the range. Ties go by place. */
static uint32_t upper_half(const double *heights, int32_t count) {
    uint32_t half = 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t lower = 0;
        for (int32_t j = 0; j < count; j++)
            lower += (heights[j] < heights[i]) | ((heights[j] == heights[i]) & (j < i));
        half |= (uint32_t)(2 * lower >= count) << i;
    }
    return half;
}

/* Of a few directions, the one whose halves are met by the fewest ranges. */
static Range choose_cut(const RangeFamily *family, const NodeSample *sample,
                        const RangeArray *ranges, Random *random) {
    Range best = {0};
    int32_t least = INT32_MAX;
    uint32_t all = (uint32_t)(((uint64_t)1 << sample->count) - 1);
    for (int i = 0; i < TRIED_CUTS; i++) {
        Range cut = (size_t)i < ranges->count
                        ? ranges->items[random_below(random, (int32_t)ranges->count)]
                        : family->kind->sample(family, random, true);
        double heights[SAMPLED_ITEMS];
        family->kind->heights(family, cut, sample->points, sample->count, heights);
        uint32_t upper = upper_half(heights, sample->count), lower = all & ~upper;
        int32_t met = 0;
        for (const uint32_t *sides = sample->sides; sides < sample->sides + sample->range_count;
             sides++)
            met += (((*sides & upper) != 0) & ((~*sides & upper) != 0)) +
                   (((*sides & lower) != 0) & ((~*sides & lower) != 0));
        if (met < least) {
            least = met;
            best = cut;
        }
    }
    return best;
}

/* The place of an item that has about this share of them below it. */
static int32_t quantile_place(const double *heights, int32_t count, double share) {
    Keyed sample[2 * MEDIAN_ITEMS];
    int32_t size = MIN(count, MEDIAN_ITEMS);
    for (int32_t i = 0; i < size; i++) {
        int32_t place = (int32_t)((2 * i + 1) * (int64_t)count / (2 * (int64_t)size));
        sample[i] = (Keyed){key_of_real(heights[place] + 0.0), place};
    }
    sort_keyed_with(sample, sample + size, (size_t)size);
    return sample[MIN(size - 1, MAX(1, (int32_t)(share * size + 0.5)))].item;
}

/* Moves the lower items to the front, in their order, and returns the place of the first other. */
static int32_t halve(const TreeCutter *cutter, const PartitionNode *node, Range cut, double share) {
    const RangeFamily *family = cutter->partition->family;
    int32_t *items = cutter->partition->items + node->begin, *sites = cutter->sites + node->begin;
    int32_t count = node->end - node->begin, low = 0, high = 0;
    double *heights = cutter->heights + node->begin;
    Edge *spare = cutter->spare + node->begin;
    family->kind->heights(family, cut, sites, count, heights);
    int32_t pivot = quantile_place(heights, count, share);
    double level = heights[pivot];
    for (int32_t i = 0; i < count; i++) {
        bool is_low = (heights[i] < level) | ((heights[i] == level) & (i < pivot));
        spare[high] = (Edge){items[i], sites[i]};
        items[low] = items[i];
        sites[low] = sites[i];
        low += is_low;
        high += !is_low;
    }
    for (int32_t i = 0; i < high; i++) {
        items[low + i] = spare[i].a;
        sites[low + i] = spare[i].b;
    }
    return node->begin + low;
}

static int32_t blocks_below(const Partition *partition, int32_t node) {
    return partition->blocks >> (31 - __builtin_clz((uint32_t)node));
}

/* The halves' ranges live in the arena. */
static minstab_status split_node(const TreeCutter *cutter, const PartitionNode *node, Arena *arena,
                                 Budget *budget, PartitionNode halves[2]) {
    Partition *partition = cutter->partition;
    int32_t count = node->end - node->begin, middle = node->end;
    RangeArray ranges = {0};
    if (!partition->family->kind->heights) {
        middle -= count / 2;
    } else if (count > 1) {
        Random random = random_seeded(cutter->seed + (uint64_t)node->node);
        NodeSample sample = {.count = MIN(count, SAMPLED_ITEMS)};
        for (int64_t i = 0; i < sample.count; i++)
            sample.points[i] = cutter->sites[node->begin + i * count / sample.count +
                                             random_below(&random, count / sample.count)];
        double root = sqrt(blocks_below(partition, node->node));
        TRY(keep_cutting(partition->family, &node->ranges, (size_t)(RANGES_PER_ROOT * root),
                         &sample, arena, &ranges, budget));
        Range cut = partition->cuts[node->node] =
            choose_cut(partition->family, &sample, &ranges, &random);
        double jitter = count > MEDIAN_ITEMS ? JITTER * (2 * random_unit(&random) - 1) / root : 0;
        middle = halve(cutter, node, cut, 0.5 + jitter);
        budget->spent += ITEM_TICKS * (uint64_t)count +
                         TRIED_CUTS * (uint64_t)(sample.count * sample.count + JUDGING_RANGES);
    }
    halves[0] = (PartitionNode){2 * node->node, node->begin, middle, ranges};
    halves[1] = (PartitionNode){2 * node->node + 1, middle, node->end, ranges};
    return MINSTAB_OK;
}

static minstab_status split_below(const TreeCutter *cutter, const PartitionNode *node,
                                  Arena *scratch, Budget *budget) {
    Partition *partition = cutter->partition;
    if (node->node >= partition->blocks) {
        partition->starts[node->node - partition->blocks + 1] = node->end;
        return MINSTAB_OK;
    }
    PartitionNode halves[2];
    TRY(split_node(cutter, node, scratch, budget, halves));
    for (int half = 0; half < 2; half++)
        TRY(split_below(cutter, &halves[half], scratch, budget));
    arena_release(scratch, halves[0].ranges.items);
    return MINSTAB_OK;
}

static minstab_status split_subtree(void *data, size_t index, Arena *scratch, Budget *budget) {
    const TreeCutter *cutter = data;
    return split_below(cutter, &cutter->subtrees[index], scratch, budget);
}

static minstab_status split_all(Arena *scratch, const PartitionRequest *request, Budget *budget,
                                Partition *partition) {
    int32_t count = request->count;
    TreeCutter cutter = {.partition = partition,
                         .seed = scramble(request->seed),
                         .sites = NEW(scratch, int32_t, count),
                         .heights = NEW(scratch, double, count),
                         .spare = NEW(scratch, Edge, count),
                         .subtree_count = 1};
    TRY(arena_status(scratch));
    for (int32_t i = 0; i < count; i++) {
        partition->items[i] = i;
        cutter.sites[i] = request->points ? request->points[i] : i;
        /* Either end may stand for an edge, so that a long one is seen from both in time. Edges
         * side by side choose alike, and so share a block. */
        Edge edge = request->edges ? request->edges[i] : (Edge){0, 0};
        if (request->edges)
            cutter.sites[i] = cutter.seed & 1 ? MIN(edge.a, edge.b) : MAX(edge.a, edge.b);
    }
    RangeArray ranges = {(Range *)request->ranges, (size_t)request->range_count, 0};
    cutter.subtrees[0] = (PartitionNode){1, 0, count, ranges};
    for (; cutter.subtree_count < MIN(SUBTREES, partition->blocks); cutter.subtree_count *= 2)
        for (int32_t i = cutter.subtree_count - 1; i >= 0; i--) {
            PartitionNode node = cutter.subtrees[i];
            TRY(split_node(&cutter, &node, scratch, budget, cutter.subtrees + 2 * (size_t)i));
        }
    return parallel_jobs(budget, (size_t)cutter.subtree_count, split_subtree, &cutter);
}

minstab_status partition_new(const RangeFamily *family, const PartitionRequest *request,
                             Budget *budget, Partition *partition) {
    *partition = (Partition){.family = family, .blocks = 1};
    while ((int64_t)partition->blocks * request->block_size < request->count)
        partition->blocks *= 2;
    partition->items = NEW(&partition->arena, int32_t, request->count);
    partition->starts = NEW(&partition->arena, int32_t, partition->blocks + 1);
    partition->cuts = NEW(&partition->arena, Range, partition->blocks);
    TRY(arena_status(&partition->arena));
    Arena scratch = {0};
    minstab_status status = split_all(&scratch, request, budget, partition);
    arena_free(&scratch);
    return status;
}

typedef struct {
    Partition *partition;
    const Edge *edges;
} EndNumbering;

/* Leaves the block's points at twice the place of its first item, and their number in the next of
 * `point_starts`. */
static minstab_status number_ends(void *data, size_t block, Arena *scratch, Budget *budget) {
    const EndNumbering *numbering = data;
    Partition *partition = numbering->partition;
    int32_t first = partition->starts[block], end = partition->starts[block + 1], count = 0;
    int32_t *points = partition->points + 2 * (size_t)first;
    int bits = 34 - __builtin_clz((uint32_t)(end - first + 1));
    int32_t *places = NEW(scratch, int32_t, (size_t)1 << bits); /* a hash table; each plus 1 */
    TRY(arena_status(scratch));
    for (int32_t i = first; i < end; i++) {
        Edge edge = numbering->edges[partition->items[i]];
        int32_t ends[2] = {edge.a, edge.b};
        for (int side = 0; side < 2; side++) {
            uint32_t at = (uint32_t)ends[side] * 0x9e3779b1U >> (32 - bits);
            while (places[at] != 0 && points[places[at] - 1] != ends[side])
                at = (at + 1) & ((1U << bits) - 1);
            if (places[at] == 0) {
                points[count++] = ends[side];
                places[at] = count;
            }
            ends[side] = places[at] - 1;
        }
        partition->edges[i] = (Edge){ends[0], ends[1]};
    }
    partition->point_starts[block + 1] = count;
    return budget_charge(budget, 2 * (uint64_t)POINT_TICKS * (uint64_t)(end - first));
}

static minstab_status list_points(Partition *partition, const PartitionRequest *request,
                                  Budget *budget) {
    Arena *arena = &partition->arena;
    if (!request->edges) {
        partition->point_starts = partition->starts;
        partition->points =
            request->points ? NEW(arena, int32_t, request->count) : partition->items;
        TRY(arena_status(arena));
        for (int32_t i = 0; request->points && i < request->count; i++)
            partition->points[i] = request->points[partition->items[i]];
        return MINSTAB_OK;
    }
    int32_t *starts = partition->point_starts = NEW(arena, int32_t, partition->blocks + 1);
    partition->points = NEW(arena, int32_t, 2 * (size_t)request->count);
    partition->edges = NEW(arena, Edge, request->count);
    TRY(arena_status(arena));
    TRY(parallel_jobs(budget, (size_t)partition->blocks, number_ends,
                      &(EndNumbering){partition, request->edges}));
    for (int32_t block = 0; block < partition->blocks; block++) {
        memmove(partition->points + starts[block],
                partition->points + 2 * (size_t)partition->starts[block],
                (size_t)starts[block + 1] * sizeof *starts);
        starts[block + 1] += starts[block];
    }
    return MINSTAB_OK;
}

static minstab_status outline_node(void *data, size_t node, Arena *scratch, Budget *budget) {
    (void)scratch;
    const Partition *partition = data;
    if (!partition_is_outlined(partition, (int32_t)node))
        return MINSTAB_OK;
    const PoolKind *kind = partition->family->kind->pool;
    int32_t starts[OUTLINED_PARTS + 1], blocks = blocks_below(partition, (int32_t)node);
    for (int part = 0; part <= OUTLINED_PARTS; part++)
        starts[part] = partition->point_starts[(int32_t)node * blocks - partition->blocks +
                                               part * (blocks / OUTLINED_PARTS)];
    TRY(kind->outline(partition->family, partition->points, starts,
                      partition->outlines + node * kind->outline_bytes));
    return budget_charge(budget, 2 * (uint64_t)POINT_TICKS *
                                     (uint64_t)(starts[OUTLINED_PARTS] - starts[0]));
}

minstab_status partition_outline(Partition *partition, const PartitionRequest *request,
                                 Budget *budget) {
    TRY(list_points(partition, request, budget));
    const PoolKind *kind = partition->family->kind->pool;
    if (!kind || !kind->outline)
        return MINSTAB_OK;
    size_t nodes = (size_t)partition->blocks / 2;
    partition->outlines = arena_allocate(&partition->arena, nodes, kind->outline_bytes);
    TRY(arena_status(&partition->arena));
    return parallel_jobs(budget, nodes, outline_node, partition);
}
