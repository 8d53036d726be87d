/* Boruvka's algorithm on all edges. Each part starts from the cheapest edge of the old tree that
 * leaves it. No candidate that leaves it is cheaper, so whatever the search finds is new. */
#include "structures/tree/pricing.h"

#include <stdatomic.h>
#include <string.h>

#include "base/union_find.h"
#include "structures/tree/boruvka.h"

enum {
    MIXED = -1,
    NO_POINT = -1,
    TICKS_PER_POINT = 15
};

/* The cheapest known edge that leaves a part: a candidate, or else the one that `from` has found.
 */
typedef struct {
    atomic_int_least64_t cost;
    int32_t candidate, from;
} Exit;

typedef struct {
    const EdgeCosts *costs;
    CandidateEdges *candidates;
    int32_t n, parts, largest;
    int32_t *part, *node_part; /* parts are numbered from 0 in each round */
    int32_t *sets, *new_number;
    Exit *exits;             /* by part */
    int64_t *floors;         /* by entry: no edge to another part costs less, but for candidates */
    int32_t *found;          /* by entry: the end of an edge that costs just that, or NO_POINT */
    int32_t *old, old_count; /* the edges of the old tree that join two parts */
    int32_t *tree, tree_size;
} Growth;

typedef struct {
    CostQuery query;
    const Growth *growth;
    int32_t part, found;
    int64_t limit;
} ExitQuery;

static int64_t node_limit(const CostQuery *query, int32_t node) {
    const ExitQuery *own = (const ExitQuery *)query;
    return own->growth->node_part[node] == own->part ? NO_INTEREST : own->limit;
}

static int64_t point_limit(const CostQuery *query, int32_t point) {
    const ExitQuery *own = (const ExitQuery *)query;
    return own->growth->part[point] == own->part ? NO_INTEREST : own->limit;
}

static void take(CostQuery *query, int32_t point, int64_t cost) {
    ExitQuery *own = (ExitQuery *)query;
    own->limit = cost;
    own->found = point;
}

static int64_t exit_cost(const Exit *exit) {
    return atomic_load_explicit(&exit->cost, memory_order_relaxed);
}

/* Numbers the unions of the last round's parts. */
static void renumber_parts(Growth *growth) {
    int32_t count = 0, *number = growth->new_number, *sizes = growth->sets;
    for (int32_t part = 0; part < growth->parts; part++) {
        number[part] = count;
        count += growth->sets[part] < 0;
    }
    for (int32_t part = 0; part < growth->parts; part++)
        number[part] = number[sets_find(growth->sets, part)];
    memset(sizes, 0, (size_t)count * sizeof *sizes);
    for (int32_t point = 0; point < growth->n; point++)
        sizes[growth->part[point] = number[growth->part[point]]]++;
    growth->parts = count;
    growth->largest = 0;
    for (int32_t part = 0; part < count; part++) {
        atomic_init(&growth->exits[part].cost, INT64_MAX);
        if (sizes[part] > sizes[growth->largest])
            growth->largest = part;
    }
    sets_reset(growth->sets, count);
}

static void label_nodes(Growth *growth) {
    const PointTree *tree = &growth->costs->tree;
    int32_t *label = growth->node_part;
    for (int32_t leaf = tree->first_leaf; leaf < 2 * tree->first_leaf; leaf++) {
        int32_t first = growth->part[tree->points[leaf_begin(tree, leaf)]], differences = 0;
        for (int32_t i = leaf_begin(tree, leaf); i < leaf_end(tree, leaf); i++)
            differences |= growth->part[tree->points[i]] ^ first;
        label[leaf] = differences ? MIXED : first;
    }
    for (size_t node = (size_t)tree->first_leaf - 1; node >= 1; node--)
        label[node] = label[2 * node] == label[2 * node + 1] ? label[2 * node] : MIXED;
}

static void offer_old_tree(Growth *growth) {
    int32_t kept = 0;
    for (int32_t i = 0; i < growth->old_count; i++) {
        int32_t candidate = growth->old[i];
        Edge edge = growth->candidates->edges.items[candidate];
        int64_t cost = growth->candidates->costs.items[candidate];
        Exit *exits[2] = {&growth->exits[growth->part[edge.a]],
                          &growth->exits[growth->part[edge.b]]};
        if (exits[0] == exits[1])
            continue;
        growth->old[kept++] = candidate;
        for (int end = 0; end < 2; end++)
            if (cost < exit_cost(exits[end])) {
                atomic_init(&exits[end]->cost, cost);
                exits[end]->candidate = candidate;
                exits[end]->from = NO_POINT;
            }
    }
    growth->old_count = kept;
}

/* A twin's edges to other parts cost what those of the point before it do, if the two are in one
 * part. That also holds in the first round, as the edge between them is a candidate. */
static bool shares_floor(const Growth *growth, SearchStart start) {
    const EdgeCosts *costs = growth->costs;
    if (!costs->is_twin || !costs->is_twin[start.entry] || !start.follows)
        return false;
    const int32_t *point = costs->tree.points + start.entry;
    return growth->parts == growth->n || growth->part[point[0]] == growth->part[point[-1]];
}

/* The largest part sits the round out: it would cost the most, and the others still halve. */
static uint64_t find_exit(void *data, SearchStart start) {
    Growth *growth = data;
    int32_t part = growth->part[growth->costs->tree.points[start.entry]];
    Exit *exit = &growth->exits[part];
    int64_t known = exit_cost(exit);
    growth->found[start.entry] = NO_POINT;
    if (shares_floor(growth, start))
        growth->floors[start.entry] =
            MAX(growth->floors[start.entry], growth->floors[start.entry - 1]);
    if (part == growth->largest || growth->floors[start.entry] >= known)
        return TICKS_PER_POINT;
    ExitQuery own = {{.node_limit = node_limit, .point_limit = point_limit, .take = take},
                     growth,
                     part,
                     NO_POINT,
                     known};
    uint64_t ticks = costs_search(growth->costs, start, &own.query);
    growth->found[start.entry] = own.found;
    growth->floors[start.entry] = own.found == NO_POINT ? own.query.floor : own.limit;
    while (own.limit < known && !atomic_compare_exchange_weak(&exit->cost, &known, own.limit))
        continue;
    return TICKS_PER_POINT + ticks;
}

static minstab_status take_exits(Growth *growth) {
    const int32_t *points = growth->costs->tree.points;
    for (int32_t entry = 0; entry < growth->n; entry++) {
        if (growth->found[entry] == NO_POINT)
            continue;
        Exit *exit = &growth->exits[growth->part[points[entry]]];
        if (growth->floors[entry] == exit_cost(exit))
            exit->from = entry;
    }
    for (int32_t part = 0; part < growth->parts; part++) {
        const Exit *exit = &growth->exits[part];
        if (part == growth->largest)
            continue;
        bool is_new = exit->from != NO_POINT;
        Edge edge = is_new ? (Edge){points[exit->from], growth->found[exit->from]}
                           : growth->candidates->edges.items[exit->candidate];
        if (!sets_unite(growth->sets, growth->part[edge.a], growth->part[edge.b]))
            continue;
        growth->tree[growth->tree_size++] =
            is_new ? (int32_t)growth->candidates->edges.count : exit->candidate;
        if (is_new)
            TRY(candidates_append(growth->candidates, edge, exit_cost(exit)));
    }
    return MINSTAB_OK;
}

static minstab_status grow(Growth *growth, const Oracle *oracle, Budget *budget) {
    sets_reset(growth->sets, growth->n);
    for (int32_t point = 0; point < growth->n; point++) {
        growth->part[point] = point;
        growth->floors[point] =
            oracle->floors ? oracle->floors[growth->costs->tree.points[point]] : INT64_MIN;
    }
    while (growth->tree_size < growth->n - 1) {
        renumber_parts(growth);
        label_nodes(growth);
        offer_old_tree(growth);
        TRY(costs_visit_points(growth->costs, find_exit, growth, budget));
        TRY(take_exits(growth));
    }
    memcpy(oracle->chosen, growth->tree, (size_t)growth->tree_size * sizeof *oracle->chosen);
    return MINSTAB_OK;
}

minstab_status price_tree(Oracle *oracle, const EdgeCosts *costs, Budget *budget) {
    Arena arena = {0};
    int32_t n = costs->tree.n;
    Growth growth = {
        .costs = costs,
        .candidates = &oracle->candidates,
        .n = n,
        .parts = n,
        .part = NEW(&arena, int32_t, n),
        .node_part = NEW(&arena, int32_t, 2 * costs->tree.first_leaf),
        .sets = NEW(&arena, int32_t, n),
        .new_number = NEW(&arena, int32_t, n),
        .exits = NEW(&arena, Exit, n),
        .floors = NEW(&arena, int64_t, n),
        .found = NEW(&arena, int32_t, n),
        .old = arena_copy(&arena, oracle->chosen, (size_t)n - 1, sizeof *oracle->chosen),
        .old_count = n - 1,
        .tree = NEW(&arena, int32_t, n),
    };
    minstab_status status = arena.failed ? MINSTAB_ERROR_MEMORY : grow(&growth, oracle, budget);
    arena_free(&arena);
    return status;
}

/* A cheapest tree costs the integral over t of one less than the number of parts that the edges up
 * to t leave. Join each point to a hub, at the cost of its floor. An edge that is no candidate then
 * has a detour whose edges cost no more, so from the least floor on there are no more parts than
 * under all edges. Before that, the hub is one part more. */
static minstab_status span_with_hub(Arena *scratch, const Oracle *oracle, Budget *budget,
                                    int64_t *least) {
    int32_t n = oracle->problem->n, count = 0;
    Edge *edges = NEW(scratch, Edge, 2 * (size_t)n);
    int64_t *costs = NEW(scratch, int64_t, 2 * (size_t)n), least_floor = INT64_MAX;
    int32_t *chosen = NEW(scratch, int32_t, n), chosen_count = 0;
    TRY(arena_status(scratch));
    for (; count < n - 1; count++) {
        edges[count] = oracle->candidates.edges.items[oracle->chosen[count]];
        costs[count] = oracle->candidates.costs.items[oracle->chosen[count]];
    }
    for (int32_t point = 0; point < n; point++, count++) {
        edges[count] = (Edge){point, n};
        costs[count] = oracle->floors[point];
        least_floor = MIN(least_floor, costs[count]);
    }
    TRY(cheapest_forest(n + 1, edges, costs, (size_t)count, budget, chosen, &chosen_count));
    *least = -least_floor;
    for (int32_t i = 0; i < chosen_count; i++)
        *least += costs[chosen[i]];
    return MINSTAB_OK;
}

minstab_status bound_tree_by_floors(Oracle *oracle, Budget *budget) {
    Arena scratch = {0};
    int64_t least = 0;
    minstab_status status = span_with_hub(&scratch, oracle, budget, &least);
    oracle->twice_least = 2 * least;
    arena_free(&scratch);
    return status;
}
