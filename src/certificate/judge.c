#include "certificate/judge.h"

#include "base/sort.h"
#include "base/union_find.h"

enum {
    TICKS_PER_COLUMN = 30
};

minstab_status judge_new(Columns *columns, Judge *judge) {
    Arena *arena = &columns->checker->arena;
    const Problem *problem = columns->checker->problem;
    size_t count = columns->edges.count, sorted = problem->structure == MINSTAB_TREE ? count : 0;
    *judge = (Judge){
        .columns = columns,
        .costs = NEW(arena, int128, count),
        .side_costs = NEW(arena, int128, columns->triangles.count > 0 ? 2 * count : 0),
        .order = NEW(arena, int32_t, sorted),
        .spare = NEW(arena, int32_t, sorted),
        .sets = NEW(arena, int32_t, problem->n),
    };
    return arena_status(arena);
}

static EdgeColumn *column(const Judge *judge, int32_t number) {
    return &judge->columns->edges.items[number];
}

/* Moves cost from edges to the triangles beside them. A dropped edge has no such triangle. */
static minstab_status add_sides(Judge *judge, const SideTermArray *terms) {
    Checker *checker = judge->columns->checker;
    for (size_t i = 0; i < terms->count; i++) {
        SideTerm term = terms->items[i];
        int32_t edge = map_get(&judge->columns->numbers, edge_key(term.a, term.b));
        if (edge < 0 || column(judge, edge)->dropped)
            continue;
        bool right = column(judge, edge)->ends.a != term.a;
        if (right && (size_t)edge < checker->problem->hull.count)
            return reject_proof(checker, "the outer side of the hull edge %d-%d has a multiplier",
                                checker->problem->file_number[term.a],
                                checker->problem->file_number[term.b]);
        TRY(PUSH(&checker->arena, judge->sides, 2 * edge + right));
        judge->side_costs[2 * edge + right] += term.weight;
        judge->costs[edge] -= term.weight;
    }
    return MINSTAB_OK;
}

static int128 triangle_cost(const Judge *judge, const TriangleColumn *triangle) {
    const int128 *costs = judge->side_costs;
    return costs[triangle->sides[0]] + costs[triangle->sides[1]] + costs[triangle->sides[2]];
}

/* Matchings and triangulations: each free column is taken if it pays. */
static void sum_columns(Judge *judge) {
    const Columns *columns = judge->columns;
    for (size_t i = 0; i < columns->alive.count; i++) {
        int32_t edge = columns->alive.items[i];
        if (column(judge, edge)->forced || judge->costs[edge] < 0)
            judge->slack -= judge->costs[edge];
    }
    for (size_t i = 0; i < columns->triangles.count; i++) {
        int128 cost = triangle_cost(judge, &columns->triangles.items[i]);
        judge->slack -= MIN(cost, 0);
    }
}

static int128 edge_excess(const Judge *judge, int32_t edge) {
    return column(judge, edge)->forced ? 0 : MAX(judge->costs[edge], 0);
}

static void narrow_columns(const Judge *judge) {
    const Columns *columns = judge->columns;
    for (size_t i = 0; i < columns->alive.count; i++) {
        int32_t edge = columns->alive.items[i];
        column(judge, edge)->dropped = edge_excess(judge, edge) > judge->slack;
    }
    for (size_t i = 0; i < columns->triangles.count; i++) {
        TriangleColumn *triangle = &columns->triangles.items[i];
        int128 cost = triangle_cost(judge, triangle), excess = MAX(cost, 0);
        for (int side = 0; side < 3; side++)
            excess += edge_excess(judge, triangle->sides[side] / 2);
        triangle->removed = excess > judge->slack;
    }
}

static int compare_costs(const void *data, int32_t a, int32_t b) {
    const int128 *costs = data;
    return (costs[a] > costs[b]) - (costs[a] < costs[b]);
}

static bool join(const Judge *judge, int32_t edge) {
    Edge ends = column(judge, edge)->ends;
    return sets_unite(judge->sets, ends.a, ends.b);
}

/* Kruskal's algorithm, with the forced edges first: their cost becomes -BEYOND once it is paid. */
static minstab_status sum_tree(Judge *judge) {
    const Columns *columns = judge->columns;
    int32_t n = columns->checker->problem->n;
    for (size_t i = 0; i < columns->alive.count; i++) {
        int32_t edge = judge->order[i] = columns->alive.items[i];
        if (column(judge, edge)->forced) {
            judge->slack -= judge->costs[edge];
            judge->costs[edge] = -BEYOND;
        }
    }
    sort_items_with(judge->order, judge->spare, columns->alive.count, compare_costs, judge->costs);
    sets_reset(judge->sets, n);
    judge->tree.count = 0;
    bool cycle = false;
    for (size_t i = 0; i < columns->alive.count; i++) {
        int32_t edge = judge->order[i];
        bool forced = column(judge, edge)->forced;
        if (join(judge, edge)) {
            TRY(PUSH(&columns->checker->arena, judge->tree, edge));
            judge->slack -= forced ? 0 : judge->costs[edge];
        } else {
            cycle |= forced;
        }
    }
    if (cycle || judge->tree.count + 1 < (size_t)n)
        judge->slack = -BEYOND;
    return MINSTAB_OK;
}

/* An edge's excess is its cost less the dearest on the tree's path between its ends. That is above
 * the slack if tree edges cheaper than cost - slack connect the ends. */
static void narrow_tree(const Judge *judge) {
    const IntArray *tree = &judge->tree;
    sets_reset(judge->sets, judge->columns->checker->problem->n);
    for (size_t i = 0, joined = 0; i < judge->columns->alive.count; i++) {
        EdgeColumn *edge = column(judge, judge->order[i]);
        int128 threshold = judge->costs[judge->order[i]] - judge->slack;
        while (joined < tree->count && judge->costs[tree->items[joined]] < threshold)
            join(judge, tree->items[joined++]);
        edge->dropped =
            sets_find(judge->sets, edge->ends.a) == sets_find(judge->sets, edge->ends.b);
    }
}

minstab_status judge_step(Judge *judge, const Costs *costs, const SideTermArray *sides,
                          bool *refuted) {
    Columns *columns = judge->columns;
    bool tree = columns->checker->problem->structure == MINSTAB_TREE;
    TRY(budget_charge(columns->checker->budget,
                      TICKS_PER_COLUMN * (columns->alive.count + columns->triangles.count)));
    for (size_t i = 0; i < columns->alive.count; i++) {
        int32_t edge = columns->alive.items[i];
        judge->costs[edge] = edge_cost(costs, column(judge, edge)->ends);
    }
    TRY(add_sides(judge, sides));
    judge->slack = costs->allowance;
    if (tree)
        TRY(sum_tree(judge));
    else
        sum_columns(judge);
    *refuted = judge->slack < 0;
    if (!*refuted) {
        (tree ? narrow_tree : narrow_columns)(judge);
        columns_settle(columns);
    }
    while (judge->sides.count > 0)
        judge->side_costs[judge->sides.items[--judge->sides.count]] = 0;
    return MINSTAB_OK;
}
