#include "structures/common/chain.h"

#include "crossing/balanced.h"

enum {
    LEAF_POINTS = 8
};

typedef struct {
    const Partition *partition;
    Edge *edges;
    bool is_matching;
    int32_t count, last; /* of the points so far */
} Chain;

static void append(Chain *chain, int32_t point) {
    if (chain->count > 0 && (!chain->is_matching || chain->count % 2 == 1))
        *chain->edges++ = (Edge){chain->last, point};
    chain->last = point;
    chain->count++;
}

/* Is the last point nearer to the upper half of the node than to the lower? */
static bool enters_from_above(const Chain *chain, int32_t node) {
    const Partition *partition = chain->partition;
    int32_t middle = partition_first_place(partition, 2 * node + 1);
    int32_t first = partition_first_place(partition, node);
    if (middle == first || middle == partition->starts[partition->blocks])
        return false;
    const RangeFamily *family = partition->family;
    int32_t points[] = {chain->last, partition->items[middle - 1], partition->items[middle]};
    double heights[COUNT_OF(points)];
    family->kind->heights(family, partition->cuts[node], points, COUNT_OF(points), heights);
    return 2 * heights[0] > heights[1] + heights[2];
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth is log2(n). */
static void walk(Chain *chain, int32_t node) {
    const Partition *partition = chain->partition;
    if (node < partition->blocks) {
        bool is_upper_first = enters_from_above(chain, node);
        walk(chain, 2 * node + is_upper_first);
        walk(chain, 2 * node + !is_upper_first);
        return;
    }
    const int32_t *start = partition->starts + node - partition->blocks;
    for (int32_t place = start[0]; place < start[1]; place++)
        append(chain, partition->items[place]);
}

minstab_status chain_along_cuts(const Problem *problem, Budget *budget, Edge *edges) {
    Partition partition;
    minstab_status status = partition_balanced(&problem->family, LEAF_POINTS, budget, &partition);
    if (status == MINSTAB_OK)
        walk(&(Chain){&partition, edges, problem->structure->has_parity, 0, 0}, 1);
    arena_free(&partition.arena);
    return status;
}

void chain_in_order(const Problem *problem, Edge *edges) {
    Chain chain = {.edges = edges, .is_matching = problem->structure->has_parity};
    for (int32_t point = 0; point < problem->n; point++)
        append(&chain, point);
}
