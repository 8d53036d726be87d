#include "program/verdict.h"

#include <math.h>

#include "base/sort.h"

enum {
    FOREST_BUFFER_PER_POINT = 8,
    TICKS_PER_SORTED_EDGE = 30,
    TICKS_PER_TRIANGLE = 6
};

/* Below every real cost, so that Kruskal's algorithm takes forced edges first. */
static const int64_t FORCED_COST = -((int64_t)1 << 61);

static minstab_status judge_matching(Verdict *verdict, const Case *allowed, Budget *budget) {
    Scan scan = {.allowed = allowed, .prices = &verdict->prices};
    while (scan_next(&scan, budget))
        for (size_t i = 0; i < scan.count; i++)
            if (scan.block[i].forced || scan.block[i].cost < 0)
                verdict->slack -= scan.block[i].cost;
    return budget_charge(budget, 0);
}

static int32_t forest_root(const Forest *forest, int32_t point) {
    while (forest->parent[point] != point)
        point = forest->parent[point];
    return point;
}

static bool forest_join(Forest *forest, Edge edge, int64_t cost) {
    int32_t a = forest_root(forest, edge.a), b = forest_root(forest, edge.b);
    if (a == b)
        return false;
    int32_t large = forest->size[a] >= forest->size[b] ? a : b, small = a + b - large;
    forest->parent[small] = large;
    forest->size[large] += forest->size[small];
    forest->joined_at[small] = cost;
    return true;
}

/* The dearest edge on the tree's path. Unions grow dearer towards the root. */
static int64_t forest_bottleneck(const Forest *forest, Edge edge) {
    int64_t dearest = FORCED_COST;
    while (edge.a != edge.b) {
        int32_t *lower = forest->size[edge.a] < forest->size[edge.b] ? &edge.a : &edge.b;
        dearest = MAX(dearest, forest->joined_at[*lower]);
        *lower = forest->parent[*lower];
    }
    return dearest;
}

/* Keeps only the cheapest forest of the edges gathered so far, in rising order. */
static minstab_status thin_forest(Verdict *verdict, int32_t n, Budget *budget) {
    Forest *forest = &verdict->forest;
    size_t count = forest->edges.count;
    Keyed *order = NEW(&verdict->arena, Keyed, 2 * count);
    Scanned *edges = arena_copy(&verdict->arena, forest->edges.items, count, sizeof *edges);
    TRY(arena_status(&verdict->arena));
    for (size_t i = 0; i < count; i++)
        order[i] =
            (Keyed){key_of_signed(edges[i].forced ? FORCED_COST : edges[i].cost), (int32_t)i};
    sort_keyed_with(order, order + count, count);
    for (int32_t point = 0; point < n; point++) {
        forest->parent[point] = point;
        forest->size[point] = 1;
    }
    forest->edges.count = 0;
    for (size_t i = 0; i < count; i++) {
        Scanned edge = edges[order[i].item];
        if (forest_join(forest, edge.ends, edge.forced ? FORCED_COST : edge.cost))
            forest->edges.items[forest->edges.count++] = edge;
        else if (edge.forced)
            verdict->empty = true;
    }
    arena_release(&verdict->arena, order);
    arena_release(&verdict->arena, edges);
    return budget_charge(budget, TICKS_PER_SORTED_EDGE * count);
}

static minstab_status judge_tree(Verdict *verdict, const Case *allowed, Budget *budget) {
    int32_t n = allowed->problem->n;
    Forest *forest = &verdict->forest;
    forest->parent = NEW(&verdict->arena, int32_t, n);
    forest->size = NEW(&verdict->arena, int32_t, n);
    forest->joined_at = NEW(&verdict->arena, int64_t, n);
    TRY(arena_status(&verdict->arena));
    bool spanning = false;
    Scan scan = {.allowed = allowed, .prices = &verdict->prices};
    while (scan_next(&scan, budget)) {
        for (size_t i = 0; i < scan.count; i++) {
            Scanned edge = scan.block[i];
            if (!spanning || edge.forced || edge.cost < forest_bottleneck(forest, edge.ends))
                TRY(PUSH(&verdict->arena, forest->edges, edge));
        }
        if (forest->edges.count > FOREST_BUFFER_PER_POINT * (size_t)n) {
            TRY(thin_forest(verdict, n, budget));
            spanning = forest->edges.count + 1 == (size_t)n;
        }
    }
    TRY(thin_forest(verdict, n, budget));
    verdict->empty |= forest->edges.count + 1 < (size_t)n;
    for (size_t i = 0; i < forest->edges.count; i++)
        verdict->slack -= forest->edges.items[i].cost;
    return MINSTAB_OK;
}

int64_t verdict_triangle_cost(const Verdict *verdict, const CaseTriangle *triangle) {
    const int64_t *costs = verdict->side_costs;
    return costs[triangle->sides[0]] + costs[triangle->sides[1]] + costs[triangle->sides[2]];
}

/* Passes each edge's cost on to its sides. */
static minstab_status judge_triangulation(Verdict *verdict, const Case *allowed, Budget *budget) {
    verdict->side_costs = NEW(&verdict->arena, int64_t, 2 * allowed->edges.count);
    TRY(arena_status(&verdict->arena));
    const Duals *duals = verdict->duals;
    double scale = verdict->prices.scale;
    Scan scan = {.allowed = allowed, .prices = &verdict->prices};
    while (scan_next(&scan, budget))
        for (size_t i = 0; i < scan.count; i++) {
            int32_t edge = scan.block[i].index;
            int64_t passed = scan.block[i].cost;
            int64_t potential = scaled_weight(duals->potentials[edge], scale);
            int64_t *sides = verdict->side_costs + 2 * (size_t)edge;
            bool on_hull = allowed->edges.items[edge].on_hull;
            sides[0] = (on_hull ? passed : passed / 2) + potential;
            sides[1] = on_hull ? 0 : passed - sides[0];
            verdict->slack += on_hull ? potential : 0;
        }
    for (size_t i = 0; i < allowed->live_triangles.count; i++) {
        int32_t triangle = allowed->live_triangles.items[i];
        int64_t cost = verdict_triangle_cost(verdict, &allowed->triangles.items[triangle]);
        if (cost < 0 && case_triangle_is_alive(allowed, triangle))
            verdict->slack -= cost;
    }
    return budget_charge(budget, TICKS_PER_TRIANGLE * allowed->live_triangles.count);
}

minstab_status verdict_new(Verdict *verdict, const Case *allowed, const Duals *duals,
                           Budget *budget) {
    *verdict = (Verdict){.duals = duals};
    double largest = 0;
    for (size_t i = 0; duals->potentials && i < allowed->live_edges.count; i++)
        largest = MAX(largest, fabs(duals->potentials[allowed->live_edges.items[i]]));
    double scale = prices_scale(&duals->weights, largest);
    TRY(prices_new(&verdict->arena, &allowed->problem->plane, &duals->weights, scale, false,
                   &verdict->prices));
    for (size_t i = 0; i < duals->weights.count; i++) {
        const Weight *weight = &duals->weights.items[i];
        int64_t scaled = weight->implied ? 0 : scaled_weight(weight->weight, scale);
        verdict->slack += (int128)scaled * weight->limit;
    }
    switch (allowed->problem->structure) {
    case MINSTAB_MATCHING:
        return judge_matching(verdict, allowed, budget);
    case MINSTAB_TREE:
        return judge_tree(verdict, allowed, budget);
    default:
        return judge_triangulation(verdict, allowed, budget);
    }
}

void verdict_free(Verdict *verdict) {
    arena_free(&verdict->arena);
}

int64_t verdict_excess(const Verdict *verdict, const Case *allowed, const Scanned *edge) {
    if (allowed->problem->structure == MINSTAB_MATCHING)
        return edge->cost;
    if (allowed->problem->structure == MINSTAB_TRIANGULATION)
        return 0; /* its triangles carry all of its cost */
    int64_t replaced = forest_bottleneck(&verdict->forest, edge->ends);
    return replaced == FORCED_COST ? INT64_MAX : edge->cost - replaced;
}

static minstab_status narrow_triangles(const Verdict *verdict, Case *allowed) {
    bool any_cost = false;
    for (size_t i = 0; i < allowed->live_triangles.count; i++) {
        int32_t triangle = allowed->live_triangles.items[i];
        if (!case_triangle_is_alive(allowed, triangle))
            continue;
        int64_t cost = verdict_triangle_cost(verdict, &allowed->triangles.items[triangle]);
        any_cost |= cost != 0;
        if (cost > verdict->slack)
            TRY(case_remove(allowed, triangle));
    }
    /* A checker looks at triangles only in a step that lists a multiplier on some side. */
    return any_cost ? case_propagate(allowed) : MINSTAB_OK;
}

static minstab_status list_survivors(const Verdict *verdict, Case *allowed, size_t most,
                                     Budget *budget, Arena *arena) {
    EdgeArray survivors = {0};
    Scan scan = {.allowed = allowed, .prices = &verdict->prices};
    while (survivors.count <= most && scan_next(&scan, budget))
        for (size_t i = 0; i < scan.count; i++)
            if (scan.block[i].index < 0 &&
                verdict_excess(verdict, allowed, &scan.block[i]) <= verdict->slack)
                TRY(PUSH(arena, survivors, scan.block[i].ends));
    TRY(budget_charge(budget, 0));
    allowed->listed = survivors.count <= most;
    for (size_t i = 0; allowed->listed && i < survivors.count; i++)
        TRY(case_meet(allowed, survivors.items[i], &(int32_t){0}));
    return MINSTAB_OK;
}

minstab_status verdict_list(const Verdict *verdict, Case *allowed, size_t most, Budget *budget) {
    Arena arena = {0};
    minstab_status status = list_survivors(verdict, allowed, most, budget, &arena);
    arena_free(&arena);
    return status;
}

minstab_status verdict_narrow(const Verdict *verdict, Case *allowed, Budget *budget) {
    Scan scan = {.allowed = allowed, .prices = &verdict->prices};
    while (scan_next(&scan, budget) && scan.block[0].index >= 0)
        for (size_t i = 0; i < scan.count; i++)
            if (!scan.block[i].forced &&
                verdict_excess(verdict, allowed, &scan.block[i]) > verdict->slack)
                TRY(case_drop(allowed, scan.block[i].index));
    TRY(budget_charge(budget, 0));
    return narrow_triangles(verdict, allowed);
}
