/* One sweep leaves a plane set of settled edges. Each other edge is then settled too, or traded
 * with what it runs into. A trade makes the structure shorter, or keeps its length and uses up an
 * edge of length zero, so no structure comes up twice. */
#include "structures/uncross.h"

#include "base/heap.h"
#include "base/link_cut.h"
#include "geometry/box_tree.h"
#include "lines/length.h"

enum {
    STEP_TICKS = 100,
    RELINK_TICKS = 800
};

typedef struct {
    Arena arena;
    const Plane *plane;
    Edge *edges;
    bool *settled;
    BoxTree boxes;    /* the settled edges */
    Heap waiting;     /* the others, shortest first */
    int32_t *edge_of; /* for a matching: each point's */
    LinkCut forest;   /* for a tree */
} Uncrossing;

static double length_of(const Uncrossing *work, int32_t a, int32_t b) {
    return edge_length(work->plane, false, (Edge){a, b});
}

/* The heap has room for every edge. */
static void add_waiting(Uncrossing *work, int32_t edge) {
    double length = length_of(work, work->edges[edge].a, work->edges[edge].b);
    (void)heap_push(&work->arena, &work->waiting, key_of_real(length), edge);
}

/* The edge in hand is neither settled nor waiting; any other that changes must come to wait. */
static void replace_pair(Uncrossing *work, int32_t in_hand, Edge first, int32_t other,
                         Edge second) {
    bool was_settled = work->settled[other];
    if (was_settled)
        box_tree_remove(&work->boxes, other);
    work->settled[other] = false;
    work->edges[in_hand] = first;
    work->edges[other] = second;
    if (was_settled)
        add_waiting(work, other);
    if (work->edge_of) {
        work->edge_of[first.a] = work->edge_of[first.b] = in_hand;
        work->edge_of[second.a] = work->edge_of[second.b] = other;
    }
}

/* Joins e.a to f.a and e.b to f.b, after swapping the ends of f if that is better or needed. */
static void trade_crossing(Uncrossing *work, Clash clash) {
    Edge e = work->edges[clash.edge], f = work->edges[clash.other];
    LinkCut *forest = &work->forest;
    bool swap = length_of(work, e.a, f.b) + length_of(work, e.b, f.a) <
                length_of(work, e.a, f.a) + length_of(work, e.b, f.b);
    if (!work->edge_of) {
        link_cut_remove(forest, e);
        link_cut_remove(forest, f);
        swap = link_cut_root(forest, e.a) == link_cut_root(forest, f.a) ||
               link_cut_root(forest, e.b) == link_cut_root(forest, f.b);
    }
    Edge first = {e.a, swap ? f.b : f.a}, second = {e.b, swap ? f.a : f.b};
    if (!work->edge_of) {
        link_cut_add(forest, first);
        link_cut_add(forest, second);
    }
    replace_pair(work, clash.edge, first, clash.other, second);
}

/* The point takes one end of the edge, and its partner the other: the nearer, if it is in line. */
static void trade_in_matching(Uncrossing *work, Clash clash) {
    const Plane *plane = work->plane;
    int32_t point = clash.point, other = work->edge_of[point];
    int32_t partner = work->edges[other].a + work->edges[other].b - point;
    Edge e = work->edges[clash.edge];
    bool swap = orientation(plane, e.a, e.b, partner) == 0
                    ? compare_points(plane, partner, point) == compare_points(plane, e.a, point)
                    : length_of(work, e.b, point) + length_of(work, e.a, partner) <
                          length_of(work, e.a, point) + length_of(work, e.b, partner);
    replace_pair(work, clash.edge, (Edge){swap ? e.b : e.a, point}, other,
                 (Edge){swap ? e.a : e.b, partner});
}

/* The edge ends at the point, in place of the end that the point is connected to. */
static void shorten_in_tree(Uncrossing *work, Clash clash) {
    Edge *edge = &work->edges[clash.edge];
    link_cut_remove(&work->forest, *edge);
    if (link_cut_root(&work->forest, edge->a) == link_cut_root(&work->forest, clash.point))
        edge->a = clash.point;
    else
        edge->b = clash.point;
    link_cut_add(&work->forest, *edge);
}

static minstab_status settle_edges(Uncrossing *work, Budget *budget) {
    while (work->waiting.count > 0) {
        Clash clash = {.edge = heap_pop(&work->waiting).item};
        uint64_t ticks = STEP_TICKS;
        if (box_tree_find_clash(&work->boxes, work->edges[clash.edge], &clash)) {
            if (clash.other >= 0)
                trade_crossing(work, clash);
            else if (work->edge_of)
                trade_in_matching(work, clash);
            else
                shorten_in_tree(work, clash);
            add_waiting(work, clash.edge);
            ticks += work->edge_of ? STEP_TICKS : RELINK_TICKS;
        } else {
            work->settled[clash.edge] = true;
            box_tree_insert(&work->boxes, clash.edge);
        }
        TRY(budget_charge(budget, ticks + work->boxes.ticks));
        work->boxes.ticks = 0;
    }
    return MINSTAB_OK;
}

static minstab_status index_structure(Uncrossing *work, const Problem *problem) {
    if (problem->structure == MINSTAB_TREE)
        return link_cut_new(&work->arena, problem->n, work->edges, &work->forest);
    work->edge_of = NEW(&work->arena, int32_t, problem->n);
    TRY(arena_status(&work->arena));
    for (int32_t i = 0; i < problem->edge_count; i++)
        work->edge_of[work->edges[i].a] = work->edge_of[work->edges[i].b] = i;
    return MINSTAB_OK;
}

static minstab_status run_uncrossing(Uncrossing *work, const Problem *problem, Budget *budget) {
    size_t count = (size_t)problem->edge_count;
    ClashArray clashes = {0};
    TRY(find_clashes(work->plane, work->edges, count, SIZE_MAX, budget, &work->arena, &clashes));
    if (clashes.count == 0)
        return MINSTAB_OK;
    work->settled = NEW(&work->arena, bool, count);
    TRY(arena_status(&work->arena));
    TRY(RESERVE(&work->arena, work->waiting, count));
    memset(work->settled, true, count);
    for (size_t i = 0; i < clashes.count; i++) {
        work->settled[clashes.items[i].edge] = false;
        add_waiting(work, clashes.items[i].edge);
    }
    TRY(box_tree_new(&work->arena, work->plane, work->edges, count, work->settled, &work->boxes));
    TRY(index_structure(work, problem));
    return settle_edges(work, budget);
}

minstab_status uncross(const Problem *problem, Edge *edges, Budget *budget) {
    if (problem->structure == MINSTAB_TRIANGULATION)
        return MINSTAB_OK;
    Uncrossing work = {.plane = &problem->plane, .edges = edges};
    minstab_status status = run_uncrossing(&work, problem, budget);
    arena_free(&work.arena);
    return status;
}
