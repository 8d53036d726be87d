/* One sweep leaves a plane set of settled edges. Each other edge is then settled too, or traded
 * with what it runs into. A trade makes the structure shorter, or keeps its length and uses up an
 * edge of length zero, so no structure comes up twice. */
#include "structures/uncross.h"

#include "base/heap.h"
#include "base/link_cut.h"
#include "base/random.h"
#include "geometry/box_tree.h"
#include "lines/length.h"

enum {
    STEP_TICKS = 100,
    RELINK_TICKS = 800,
    PARTNERS = 4,      /* that a waiting edge tries in one round of thinning */
    FINEST_SCALE = 20, /* edges below 2^-20 are thinned as if they had that length */
    SHUFFLE_BITS = 16
};

/* Thinning ends with the first round that saves less than this share of the waiting length. */
static const double LEAST_SAVING = 0.002;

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

/* Edges of about the same length, with their middles in one square of that size, get close keys. */
static uint64_t neighbourhood_key(const Uncrossing *work, Edge edge, double offset,
                                  Random *random) {
    int exponent = 0;
    (void)frexp(length_of(work, edge.a, edge.b) * (1 + offset), &exponent);
    int scale = MAX(0, MIN(FINEST_SCALE, -exponent));
    uint64_t key = (uint64_t)scale;
    for (int axis = 0; axis < 2; axis++) {
        const double *unit = work->plane->unit[axis];
        key = key << (FINEST_SCALE + 1) |
              (uint64_t)(ldexp(unit[edge.a] + unit[edge.b], scale - 1) + offset);
    }
    return key << SHUFFLE_BITS | random_bits(random) >> (64 - SHUFFLE_BITS);
}

static double waiting_length(const Uncrossing *work) {
    double sum = 0;
    for (size_t i = 0; i < work->waiting.count; i++)
        sum += edge_length(work->plane, false, work->edges[work->waiting.items[i].item]);
    return sum;
}

static minstab_status thin_once(Uncrossing *work, Random *random, Budget *budget) {
    Keyed *order = work->waiting.items;
    size_t count = work->waiting.count;
    double offset = random_unit(random) / 2;
    for (size_t i = 0; i < count; i++)
        order[i].key = neighbourhood_key(work, work->edges[order[i].item], offset, random);
    TRY(sort_keyed(order, count));
    for (size_t i = 0; i < count; i++) {
        uint64_t ticks = STEP_TICKS;
        for (size_t j = i + 1; j < MIN(count, i + 1 + PARTNERS); j++) {
            if (!edges_cross(work->plane, work->edges[order[i].item], work->edges[order[j].item]))
                continue;
            trade_crossing(work, (Clash){order[i].item, order[j].item, -1});
            ticks += work->edge_of ? STEP_TICKS : RELINK_TICKS;
        }
        TRY(budget_charge(budget, ticks));
    }
    return MINSTAB_OK;
}

/* A trade saves at most about the shorter edge's length, and the settled edges are mostly short. So
 * the waiting edges are first traded with each other. Leaves them in the order of a heap. */
static minstab_status thin_edges(Uncrossing *work, Budget *budget) {
    Random random = random_seeded(0);
    double before = 0, after = waiting_length(work);
    do {
        before = after;
        TRY(thin_once(work, &random, budget));
        after = waiting_length(work);
    } while (after < (1 - LEAST_SAVING) * before);
    size_t count = work->waiting.count;
    for (work->waiting.count = 0; work->waiting.count < count;)
        add_waiting(work, work->waiting.items[work->waiting.count].item);
    return MINSTAB_OK;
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
    TRY(thin_edges(work, budget));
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
