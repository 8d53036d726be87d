#include "program/case.h"

#include "base/bits.h"
#include "geometry/empty_triangles.h"

enum {
    TICKS_PER_PRICE = 4,
    TICKS_PER_TRIANGLE = 60
};

int32_t case_find(const Case *allowed, Edge edge) {
    return map_get(&allowed->edge_of_key, edge_key(edge.a, edge.b));
}

static size_t pair_bit(const Case *allowed, Edge sorted) {
    return (size_t)(sorted.b - sorted.a) * (size_t)allowed->problem->n + (size_t)sorted.a;
}

minstab_status case_meet(Case *allowed, Edge edge, int32_t *index) {
    *index = case_find(allowed, edge);
    if (*index >= 0)
        return MINSTAB_OK;
    *index = (int32_t)allowed->edges.count;
    if (!allowed->listed)
        bits_set(allowed->met, pair_bit(allowed, edge_sorted(edge.a, edge.b)));
    TRY(PUSH(&allowed->arena, allowed->edges, (CaseEdge){.ends = edge, .column = -1, .row = -1}));
    TRY(PUSH(&allowed->arena, allowed->live_edges, *index));
    return map_put(&allowed->arena, &allowed->edge_of_key, edge_key(edge.a, edge.b), *index);
}

static minstab_status add_triangle(Case *allowed, Triangle corners) {
    const int32_t at[4] = {corners.a, corners.b, corners.c, corners.a};
    CaseTriangle triangle = {.column = -1};
    for (int i = 0; i < 3; i++) {
        int32_t edge = 0;
        TRY(case_meet(allowed, (Edge){at[i], at[i + 1]}, &edge));
        triangle.sides[i] = 2 * edge + (allowed->edges.items[edge].ends.a != at[i]);
    }
    TRY(PUSH(&allowed->arena, allowed->live_triangles, (int32_t)allowed->triangles.count));
    return PUSH(&allowed->arena, allowed->triangles, triangle);
}

minstab_status case_open(Case *allowed, const Problem *problem, Budget *budget) {
    *allowed = (Case){.problem = problem};
    if (problem->structure != MINSTAB_TRIANGULATION) {
        size_t n = (size_t)problem->n;
        allowed->met = NEW(&allowed->arena, uint64_t, bits_words(n * n));
        return arena_status(&allowed->arena);
    }
    allowed->listed = true;
    const IntArray *hull = &problem->hull;
    for (size_t i = 0; i < hull->count; i++) {
        int32_t edge = 0;
        TRY(case_meet(allowed, (Edge){hull->items[i], hull->items[(i + 1) % hull->count]}, &edge));
        allowed->edges.items[edge].on_hull = true;
        allowed->edges.items[edge].state = EDGE_FORCED;
    }
    TriangleArray empty = {0};
    TRY(empty_triangles(&problem->plane, MOST_CASE_TRIANGLES, budget, &allowed->arena, &empty));
    for (size_t i = 0; i < empty.count; i++) {
        TRY(add_triangle(allowed, empty.items[i]));
        TRY(budget_charge(budget, TICKS_PER_TRIANGLE));
    }
    arena_release(&allowed->arena, empty.items);
    return MINSTAB_OK;
}

void case_close(Case *allowed) {
    arena_free(&allowed->arena);
}

static minstab_status set_state(Case *allowed, int32_t edge, EdgeState state) {
    TRY(PUSH(&allowed->arena, allowed->trail, edge));
    allowed->edges.items[edge].state = (uint8_t)state;
    return MINSTAB_OK;
}

minstab_status case_drop(Case *allowed, int32_t edge) {
    return set_state(allowed, edge, EDGE_DROPPED);
}

minstab_status case_force(Case *allowed, int32_t edge) {
    return set_state(allowed, edge, EDGE_FORCED);
}

minstab_status case_drop_crossing(Case *allowed, int32_t edge, Budget *budget) {
    const CaseEdge *edges = allowed->edges.items;
    for (size_t i = 0; i < allowed->live_edges.count; i++) {
        int32_t other = allowed->live_edges.items[i];
        if (edges[other].state == EDGE_FREE &&
            edges_cross(&allowed->problem->plane, edges[edge].ends, edges[other].ends))
            TRY(case_drop(allowed, other));
    }
    return budget_charge(budget, 2 * (size_t)TICKS_PER_PRICE * allowed->live_edges.count);
}

minstab_status case_remove(Case *allowed, int32_t triangle) {
    TRY(PUSH(&allowed->arena, allowed->trail, ~triangle));
    allowed->triangles.items[triangle].removed = true;
    return MINSTAB_OK;
}

static minstab_status drop_unsupported(Case *allowed, bool *supported, bool *changed) {
    for (size_t i = 0; i < allowed->live_triangles.count; i++) {
        int32_t triangle = allowed->live_triangles.items[i];
        if (case_triangle_is_alive(allowed, triangle))
            for (int side = 0; side < 3; side++)
                supported[allowed->triangles.items[triangle].sides[side]] = true;
    }
    *changed = false;
    for (size_t i = 0; i < allowed->live_edges.count; i++) {
        int32_t edge = allowed->live_edges.items[i];
        bool *sides = supported + 2 * (size_t)edge;
        if (allowed->edges.items[edge].state == EDGE_FREE && !(sides[0] && sides[1])) {
            TRY(case_drop(allowed, edge));
            *changed = true;
        }
        sides[0] = sides[1] = false;
    }
    return MINSTAB_OK;
}

minstab_status case_propagate(Case *allowed) {
    bool *supported = NEW(&allowed->arena, bool, 2 * allowed->edges.count);
    if (!supported)
        return MINSTAB_ERROR_MEMORY;
    for (bool changed = true; changed;)
        TRY(drop_unsupported(allowed, supported, &changed));
    arena_release(&allowed->arena, supported);
    return MINSTAB_OK;
}

minstab_status case_drop_hidden(Case *allowed, Budget *budget) {
    const Plane *plane = &allowed->problem->plane;
    int32_t *order = NEW(&allowed->arena, int32_t, 2 * (size_t)plane->n);
    if (!order)
        return MINSTAB_ERROR_MEMORY;
    int32_t *place = order + plane->n;
    TRY(plane_sorted(plane, order));
    for (int32_t i = 0; i < plane->n; i++)
        place[order[i]] = i;
    for (size_t i = 0; i < allowed->live_edges.count; i++) {
        int32_t edge = allowed->live_edges.items[i];
        Edge ends = allowed->edges.items[edge].ends,
             span = edge_sorted(place[ends.a], place[ends.b]);
        for (int32_t at = span.a + 1; at < span.b && allowed->edges.items[edge].state == EDGE_FREE;
             at++)
            if (lies_between(plane, ends.a, ends.b, order[at]))
                TRY(case_drop(allowed, edge));
        TRY(budget_charge(budget, TICKS_PER_PRICE * (uint64_t)(span.b - span.a)));
    }
    arena_release(&allowed->arena, order);
    return MINSTAB_OK;
}

void case_undo(Case *allowed, size_t mark) {
    while (allowed->trail.count > mark) {
        int32_t change = allowed->trail.items[--allowed->trail.count];
        if (change >= 0)
            allowed->edges.items[change].state = EDGE_FREE;
        else
            allowed->triangles.items[~change].removed = false;
    }
}

void case_commit(Case *allowed) {
    IntArray *edges = &allowed->live_edges, *triangles = &allowed->live_triangles;
    size_t kept = 0;
    for (size_t i = 0; i < edges->count; i++)
        if (allowed->edges.items[edges->items[i]].state != EDGE_DROPPED)
            edges->items[kept++] = edges->items[i];
    edges->count = kept;
    kept = 0;
    for (size_t i = 0; i < triangles->count; i++)
        if (case_triangle_is_alive(allowed, triangles->items[i]))
            triangles->items[kept++] = triangles->items[i];
    triangles->count = kept;
    allowed->trail.count = 0;
}

static void list_live_edges(Scan *scan) {
    const Case *allowed = scan->allowed;
    for (; scan->count < SCAN_BLOCK && scan->next < allowed->live_edges.count; scan->next++) {
        int32_t index = allowed->live_edges.items[scan->next];
        const CaseEdge *edge = &allowed->edges.items[index];
        if (edge->state != EDGE_DROPPED)
            scan->block[scan->count++] =
                (Scanned){edge->ends, index, edge->state == EDGE_FORCED, 0};
    }
}

/* By rising difference of the numbers, so that short edges come early. */
static void list_pairs(Scan *scan) {
    int32_t n = scan->allowed->problem->n;
    while (scan->count < SCAN_BLOCK && scan->gap + 1 < n) {
        Edge pair = {scan->first, scan->first + scan->gap + 1};
        if (!bits_get(scan->allowed->met, pair_bit(scan->allowed, pair)))
            scan->block[scan->count++] = (Scanned){pair, -1, false, 0};
        scan->first++;
        if (pair.b == n - 1) {
            scan->first = 0;
            scan->gap++;
        }
    }
}

bool scan_next(Scan *scan, Budget *budget) {
    scan->count = 0;
    if (scan->first == 0 && scan->gap == 0)
        list_live_edges(scan);
    if (scan->count == 0 && !scan->allowed->listed)
        list_pairs(scan);
    for (size_t i = 0; i < scan->count; i++)
        scan->block[i].cost = price_of(scan->prices, scan->block[i].ends);
    uint64_t ticks = scan->count * (2 * (size_t)TICKS_PER_PRICE + scan->prices->code_size / 2);
    return scan->count > 0 && budget_spend(budget, ticks);
}
