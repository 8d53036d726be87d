/* With W the weight of a point's rows, an edge spans W(a) + W(b) - 2 (the weight that they share).
 * The points that share a short row with a are few, and are looked at one by one. The others are
 * found in the tree of consecutive points, where each long row of a is followed only as far as it
 * has members. If those left in a node weigh S, no edge into it spans less than
 *     W(a) - S + max(0, W(b) - S). */
#include "ranges/matrix/sparse_costs.h"

#include "crossing/pool_costs.h"

enum {
    LONGEST_SHORT_ROW = 128, /* a walk down the tree costs about as much as so many members */
    MEMBER_TICKS = 3,
    VISIT_TICKS = 12,
    PART_TICKS = 10
};

typedef struct {
    const SparseCosts *costs;
    CostQuery *query;
    int32_t from;
    int64_t start; /* its toll and the weight of its rows */
    int64_t long_weight;
    uint64_t ticks;
} SparseWalk;

static int64_t shared_long_weight(SparseWalk *walk, int32_t to) {
    const SparseCosts *costs = walk->costs;
    int64_t weight = 0;
    for (SparseRow rows = sparse_row(&costs->incidences->rows, to);
         rows.begin < rows.end && *rows.begin < costs->long_rows; rows.begin++, walk->ticks++)
        weight += costs->own_weights[*rows.begin];
    return weight;
}

/* The two share `known`, and at most `possible` more in long rows. */
static void offer(SparseWalk *walk, int32_t to, int64_t known, int64_t possible) {
    CostQuery *query = walk->query;
    int64_t limit = query->point_limit(query, to), held = walk->costs->held[to];
    walk->ticks += VISIT_TICKS;
    if (limit == NO_INTEREST)
        return;
    int64_t most = walk->start + walk->costs->costs.tolls[to] + held - 2 * known;
    int64_t cost = most - 2 * MIN(possible, held - known);
    if (cost < limit && possible > 0)
        cost = most - 2 * shared_long_weight(walk, to);
    query->floor = MIN(query->floor, cost);
    if (cost < limit)
        query->take(query, to, cost);
}

static void search_node(SparseWalk *walk, int32_t node, int32_t width, RowPart *parts,
                        int32_t count);

/* The node has `width` leaves. Its children's parts go after its own. */
static void search_children(SparseWalk *walk, int32_t node, int32_t width, RowPart *parts,
                            int32_t count) {
    int32_t middle = leaf_begin(&walk->costs->costs.tree, node * width + width / 2);
    for (int turn = 0; turn < 2; turn++) {
        bool later = (walk->from >= middle) != turn;
        int32_t kept = 0;
        for (int32_t i = 0; i < count; i++) {
            RowPart part = parts[i];
            *(later ? &part.members.begin : &part.members.end) =
                sparse_row_seek(parts[i].members, middle);
            parts[count + kept] = part;
            kept += part.members.begin < part.members.end;
        }
        walk->ticks += PART_TICKS * (uint64_t)count;
        search_node(walk, 2 * node + later, width / 2, parts + count, kept);
    }
}

static void search_node(SparseWalk *walk, int32_t node, int32_t width, RowPart *parts,
                        int32_t count) {
    const SparseCosts *costs = walk->costs;
    int64_t limit = walk->query->node_limit(walk->query, node), possible = 0;
    walk->ticks += VISIT_TICKS;
    if (limit == NO_INTEREST)
        return;
    for (int32_t i = 0; i < count; i++)
        possible += parts[i].weight;
    int64_t least = walk->start - possible +
                    MAX(costs->costs.node_tolls[node], costs->node_ends[node] - possible);
    if (least >= limit) {
        walk->query->floor = MIN(walk->query->floor, least);
    } else if (width > 1) {
        search_children(walk, node, width, parts, count);
    } else {
        const PointTree *tree = &costs->costs.tree;
        for (int32_t to = leaf_begin(tree, node); to < leaf_end(tree, node); to++)
            if (to != walk->from && costs->shared[to] == 0)
                offer(walk, to, 0, possible);
    }
}

/* Returns the number of points that it has touched, counting on from `touched`. */
static int32_t share_row(SparseWalk *walk, int32_t row, int32_t touched) {
    const SparseCosts *costs = walk->costs;
    SparseRow members = sparse_row(&costs->incidences->members, row);
    walk->ticks += MEMBER_TICKS * (uint64_t)(members.end - members.begin);
    for (; members.begin < members.end; members.begin++) {
        costs->touched[touched] = *members.begin;
        touched += costs->shared[*members.begin] == 0;
        costs->shared[*members.begin] += costs->weights[row];
    }
    return touched;
}

static uint64_t search(const EdgeCosts *base, int32_t leaf, int32_t from, CostQuery *query) {
    (void)leaf;
    const SparseCosts *costs = (const SparseCosts *)base;
    SparseWalk walk = {costs, query, from, .start = base->tolls[from] + costs->held[from]};
    SparseRow rows = sparse_row(&costs->incidences->rows, from);
    int32_t parts = 0, touched = 0;
    for (const int32_t *row = rows.begin; row < rows.end; row++) {
        int64_t weight = costs->weights[*row];
        if (weight > 0 && *row < costs->long_rows) {
            costs->parts[parts++] =
                (RowPart){sparse_row(&costs->incidences->members, *row), weight};
            walk.long_weight += costs->own_weights[*row] = weight;
        } else if (weight > 0) {
            touched = share_row(&walk, *row, touched);
        }
    }
    query->floor = INT64_MAX;
    for (const int32_t *to = costs->touched; to < costs->touched + touched; to++)
        if (*to != from)
            offer(&walk, *to, costs->shared[*to], walk.long_weight);
    search_node(&walk, 1, base->tree.first_leaf, costs->parts, parts);
    while (touched > 0)
        costs->shared[costs->touched[--touched]] = 0;
    for (; rows.begin < rows.end && *rows.begin < costs->long_rows; rows.begin++)
        costs->own_weights[*rows.begin] = 0;
    return walk.ticks;
}

minstab_status sparse_costs_new(Arena *arena, const Incidences *incidences, const int64_t *weights,
                                SparseCosts *costs) {
    int32_t n = incidences->rows.count, long_rows = 0;
    while (long_rows < incidences->members.count &&
           sparse_row_size(&incidences->members, long_rows) > LONGEST_SHORT_ROW)
        long_rows++;
    PointTree tree;
    TRY(point_tree_in_order(arena, n, &tree));
    size_t levels = 2 + (size_t)__builtin_ctz((uint32_t)tree.first_leaf);
    *costs = (SparseCosts){
        .costs = {.search = search, .threads = 1, .tree = tree},
        .incidences = incidences,
        .weights = weights,
        .held = NEW(arena, int64_t, n),
        .node_ends = NEW(arena, int64_t, 2 * tree.first_leaf),
        .long_rows = long_rows,
        .is_twin = NEW(arena, bool, n),
        .shared = NEW(arena, int64_t, n),
        .own_weights = NEW(arena, int64_t, long_rows),
        .touched = NEW(arena, int32_t, n + 1),
        .parts = NEW(arena, RowPart, (size_t)MIN(long_rows, incidences->most_rows) * levels),
    };
    return arena_status(arena);
}

minstab_status sparse_costs_update(Arena *arena, SparseCosts *costs, const int64_t *tolls) {
    const PointTree *tree = &costs->costs.tree;
    int64_t *least = costs->node_ends;
    for (int32_t leaf = tree->first_leaf; leaf < 2 * tree->first_leaf; leaf++) {
        least[leaf] = INT64_MAX;
        for (int32_t point = leaf_begin(tree, leaf); point < leaf_end(tree, leaf); point++) {
            costs->held[point] = 0;
            for (SparseRow rows = sparse_row(&costs->incidences->rows, point);
                 rows.begin < rows.end; rows.begin++)
                costs->held[point] += costs->weights[*rows.begin];
            least[leaf] = MIN(least[leaf], costs->held[point] + tolls[point]);
        }
    }
    for (size_t node = (size_t)tree->first_leaf - 1; node >= 1; node--)
        least[node] = MIN(least[2 * node], least[2 * node + 1]);
    costs->costs.is_twin = NULL;
    for (int32_t point = 1; point < tree->n; point++) {
        costs->is_twin[point] =
            tolls[point] == tolls[point - 1] &&
            sparse_rows_compare(&costs->incidences->rows, point - 1, point) == 0;
        if (costs->is_twin[point])
            costs->costs.is_twin = costs->is_twin;
    }
    return costs_set_tolls(arena, &costs->costs, tolls);
}
