/* A pass takes each point's cheapest neighbours, and prices the empty triangles among them. Where
 * there are too many neighbours to take, the next pass takes more. */
#include "structures/triangulation/bounds/floors.h"

#include <stdlib.h>

#include "base/graph.h"
#include "base/heap.h"
#include "geometry/star.h"

enum {
    GROWTH = 4,
    MOST_NEIGHBOURS = 8000, /* in convex position, their triangles grow with the square */
    /* Later passes may take so many times the ticks of the first ones, and so many more. */
    LATER_SHARE = 3,
    SPARE_TICKS = 400000000,
    MOST_HALF_PLANES = 4,
    BATCH = 200000, /* triangles whose bases are priced at once */
    NEIGHBOUR_TICKS = 25,
    LOOKUP_TICKS = 40
};

/* A spot is left alone once this share of its least sum is proven by half-planes. */
static const double NEAR_ENOUGH = 0.9;

typedef struct {
    int64_t proven; /* no triangle that has not been priced has a smaller sum */
    /* The neighbours next to it by angle, clockwise and counter-clockwise; -1 if there is none. */
    int32_t beside[2];
    int64_t costs[2];
    bool open;
} SpotState;

/* The sides of the edge between the apex and a neighbour. */
typedef struct {
    int32_t apex; /* plus 1, if the edge is in the set */
    int64_t out, in;
} Spoke;

typedef struct {
    CostQuery search;
    const FloorQuery *query;
    Floors *floors;
    const Plane *plane;
    Arena *arena;
    Budget *budget;
    const EdgeCosts *costs;
    Graph graph; /* of the set's edges, if they are uneven */
    SpotState *spots;

    uint64_t last_tick; /* of the budget, at which a pass gives up */

    int32_t apex, most;
    int64_t limit;   /* of the search */
    Heap heap;       /* of the cheapest neighbours, the dearest on top */
    Edge half_plane; /* unless its ends agree, the search is for points on its left */
    IntArray neighbours;
    Spoke *spokes; /* by point */
    Star star;

    /* Triangles that wait for the cost of their base. */
    EdgeArray bases;
    ARRAY(Keyed) waiting; /* the sum of the other two sides, and the spot */
} FloorSearch;

static int64_t node_limit(const CostQuery *query, int32_t node) {
    (void)node;
    return ((const FloorSearch *)query)->limit;
}

static int64_t point_limit(const CostQuery *query, int32_t point) {
    const FloorSearch *own = (const FloorSearch *)query;
    Edge line = own->half_plane;
    if (line.a != line.b)
        return orientation(own->plane, line.a, line.b, point) > 0 ? own->limit : NO_INTEREST;
    return own->spokes[point].apex == own->apex + 1 ? NO_INTEREST : own->limit;
}

static int64_t cost_of(Keyed neighbour) {
    return (int64_t)~neighbour.key;
}

/* The heap has room. */
static void take(CostQuery *query, int32_t point, int64_t cost) {
    FloorSearch *own = (FloorSearch *)query;
    if (own->heap.count == (size_t)own->most)
        heap_pop(&own->heap);
    (void)heap_push(own->arena, &own->heap, ~(uint64_t)cost, point);
    if (own->heap.count == (size_t)own->most)
        own->limit = cost_of(own->heap.items[0]);
}

/* Fills the heap, and lowers own->limit to a cost below which no point is missing. */
static minstab_status search(FloorSearch *own, int32_t leaf, int32_t entry, int32_t most,
                             int64_t limit) {
    TRY(RESERVE(own->arena, own->heap, most));
    own->heap.count = 0;
    own->most = most;
    own->limit = limit;
    uint64_t ticks = own->costs->search(own->costs, leaf, entry, &own->search);
    return budget_charge(own->budget, ticks + NEIGHBOUR_TICKS * own->heap.count);
}

/* Triangles are of interest below this sum. */
static int64_t spot_limit(const FloorSearch *own, int32_t spot) {
    int64_t least = own->floors->least[spot];
    return least + (int64_t)(own->query->demand.margin * (double)least);
}

static void note_triangle(FloorSearch *own, int32_t spot, SpotTriangle triangle) {
    if (triangle.sum >= spot_limit(own, spot))
        return;
    int64_t *least = &own->floors->least[spot];
    own->floors->gained += *least < NO_SUM ? MAX(0, *least - triangle.sum) : 0;
    *least = MIN(*least, triangle.sum);
    if (working_has(own->query->set, (Triangle){spot / 2, triangle.base.a, triangle.base.b}))
        return;
    int count = own->query->demand.count;
    SpotTriangle *cheap = own->floors->cheap + (size_t)spot * (size_t)count;
    for (int i = 0; i < count; i++) {
        if (cheap[i].base.a == triangle.base.a && cheap[i].base.b == triangle.base.b)
            return;
        if (triangle.sum < cheap[i].sum) {
            SpotTriangle dearer = cheap[i];
            cheap[i] = triangle;
            triangle = dearer;
        }
    }
}

static minstab_status price_waiting(FloorSearch *own) {
    const RangeSet *ranges = own->query->ranges;
    int64_t *costs = NEW(own->arena, int64_t, own->bases.count);
    TRY(arena_status(own->arena));
    if (own->bases.count > 0)
        TRY(ranges->kind->any_costs(ranges, own->bases.items, own->bases.count, own->budget,
                                    costs));
    for (size_t i = 0; i < own->bases.count; i++) {
        Keyed waiting = own->waiting.items[i];
        note_triangle(own, waiting.item,
                      (SpotTriangle){(int64_t)waiting.key + costs[i] / 2, own->bases.items[i]});
    }
    arena_release(own->arena, costs);
    own->bases.count = own->waiting.count = 0;
    return MINSTAB_OK;
}

/* The spokes of the base's ends are set. */
static minstab_status price_triangle(FloorSearch *own, int32_t spot, Edge base) {
    const FloorQuery *query = own->query;
    Spoke a = own->spokes[base.a], b = own->spokes[base.b];
    int64_t sum = a.out + b.in, limit = spot_limit(own, spot);
    if (sum >= limit)
        return MINSTAB_OK;
    own->budget->spent += LOOKUP_TICKS;
    int32_t dart = working_dart(query->set, base.a, base.b);
    if (dart >= 0) {
        sum += query->sides[dart];
        note_triangle(own, spot, (SpotTriangle){sum, base});
        return MINSTAB_OK;
    }
    if (sum + llabs(a.out + a.in - b.out - b.in) / 2 >= limit)
        return MINSTAB_OK;
    TRY(PUSH(own->arena, own->bases, base));
    return PUSH(own->arena, own->waiting, (Keyed){(uint64_t)sum, spot});
}

static minstab_status add_working_neighbours(FloorSearch *own) {
    const FloorQuery *query = own->query;
    for (int32_t i = own->graph.first[own->apex]; i < own->graph.first[own->apex + 1]; i++) {
        Arc arc = own->graph.arcs[i];
        int32_t dart = 2 * arc.edge + (query->set->edges.items[arc.edge].a != own->apex);
        own->spokes[arc.to] = (Spoke){own->apex + 1, query->sides[dart], query->sides[dart ^ 1]};
        TRY(PUSH(own->arena, own->neighbours, arc.to));
    }
    return MINSTAB_OK;
}

static void set_even_spoke(FloorSearch *own, int32_t point, int64_t cost) {
    own->spokes[point] = (Spoke){0, cost / 2, cost / 2};
}

/* A triangle's sum is at least half the cost of any edge outside the set. If all edges are even, it
 * is at least the whole cost, by the triangle inequality. */
static minstab_status gather(FloorSearch *own, int32_t leaf, int32_t entry, int32_t most,
                             int64_t *sum) {
    int64_t reach = own->query->uneven ? 2 : 1;
    own->neighbours.count = 0;
    if (own->query->uneven)
        TRY(add_working_neighbours(own));
    own->half_plane = (Edge){0, 0};
    TRY(search(own, leaf, entry, most, reach * *sum));
    *sum = own->limit / reach;
    for (size_t i = 0; i < own->heap.count; i++) {
        set_even_spoke(own, own->heap.items[i].item, cost_of(own->heap.items[i]));
        TRY(PUSH(own->arena, own->neighbours, own->heap.items[i].item));
    }
    star_set(&own->star, own->apex, own->neighbours.items, (int32_t)own->neighbours.count);
    return budget_charge(own->budget, star_ticks(&own->star));
}

static void note_beside(const FloorSearch *own, bool right, SpotState *state) {
    star_beside(&own->star, right, state->beside);
    for (int end = 0; end < 2; end++)
        state->costs[end] = state->beside[end] < 0 ? 0 : 2 * own->spokes[state->beside[end]].out;
}

static minstab_status price_neighbours(FloorSearch *own, int32_t leaf, int32_t entry,
                                       int32_t most) {
    int64_t sum = 0;
    for (int32_t spot = 2 * own->apex; spot < 2 * own->apex + 2; spot++)
        sum = own->spots[spot].open ? MAX(sum, spot_limit(own, spot)) : sum;
    TRY(gather(own, leaf, entry, most, &sum));
    uint64_t ticks = 0;
    for (int32_t spot = 2 * own->apex; spot < 2 * own->apex + 2; spot++) {
        SpotState *state = &own->spots[spot];
        if (!state->open)
            continue;
        state->proven = MAX(state->proven, sum);
        note_beside(own, spot % 2, state);
        TRY(star_list_middle(&own->star, spot % 2, &ticks));
        for (size_t i = 0; i < own->star.bases.count; i++)
            TRY(price_triangle(own, spot, own->star.bases.items[i]));
    }
    return budget_charge(own->budget, ticks);
}

/* Beside a curve or a gap, all cheap neighbours lie to one side. But each triangle has a corner in
 * any open half-plane that holds its spot and has the apex on its boundary. */
static minstab_status search_half_planes(FloorSearch *own, int32_t leaf, int32_t entry,
                                         int32_t spot) {
    SpotState *state = &own->spots[spot];
    int32_t *beside = state->beside;
    int end = beside[0] < 0;
    for (int step = 0; step < MOST_HALF_PLANES && beside[end] >= 0; step++) {
        own->half_plane = end ? (Edge){beside[1], own->apex} : (Edge){own->apex, beside[0]};
        TRY(search(own, leaf, entry, 1, own->floors->least[spot]));
        state->proven = MAX(state->proven, own->limit);
        if (own->heap.count == 0)
            break;
        end = (own->star.place[own->heap.items[0].item] < own->star.place[own->apex]) != spot % 2;
        beside[end] = own->heap.items[0].item;
        state->costs[end] = own->limit;
        if (beside[!end] >= 0 && orientation(own->plane, own->apex, beside[0], beside[1]) > 0) {
            for (end = 0; end < 2; end++)
                set_even_spoke(own, beside[end], state->costs[end]);
            TRY(price_triangle(own, spot, (Edge){beside[0], beside[1]}));
            break;
        }
    }
    return MINSTAB_OK;
}

static minstab_status price_half_planes(FloorSearch *own, int32_t leaf, int32_t entry,
                                        int32_t most) {
    (void)most;
    for (int32_t spot = 2 * own->apex; spot < 2 * own->apex + 2; spot++)
        if (own->spots[spot].open)
            TRY(search_half_planes(own, leaf, entry, spot));
    return MINSTAB_OK;
}

typedef minstab_status (*PointPricer)(FloorSearch *own, int32_t leaf, int32_t entry, int32_t most);

static minstab_status run_pass(FloorSearch *own, PointPricer price, int32_t most) {
    const PointTree *tree = &own->costs->tree;
    for (int32_t leaf = tree->first_leaf; leaf < 2 * tree->first_leaf; leaf++)
        for (int32_t entry = leaf_begin(tree, leaf); entry < leaf_end(tree, leaf); entry++) {
            own->apex = tree->points[entry];
            const SpotState *spots = own->spots + 2 * (size_t)own->apex;
            if ((spots[0].open || spots[1].open) && own->budget->spent < own->last_tick)
                TRY(price(own, leaf, entry, most));
            if (own->bases.count >= BATCH)
                TRY(price_waiting(own));
        }
    return price_waiting(own);
}

/* Closes the spots at which this share of the least sum is proven, and counts the others. */
static int64_t close_spots(FloorSearch *own, double share) {
    int64_t open = 0;
    for (int32_t spot = 0; spot < 2 * own->plane->n; spot++) {
        SpotState *state = &own->spots[spot];
        state->open &= (double)state->proven < share * (double)own->floors->least[spot];
        open += state->open;
    }
    return open;
}

static void open_spots(FloorSearch *own) {
    const FloorQuery *query = own->query;
    const WorkingSet *set = query->set;
    size_t count = 2 * (size_t)own->plane->n;
    int64_t *least = own->floors->least;
    for (size_t spot = 0; spot < count; spot++)
        least[spot] = NO_SUM;
    for (size_t i = 0; i < count * (size_t)query->demand.count; i++)
        own->floors->cheap[i].sum = NO_SUM;
    for (const FaceColumn *face = set->faces.items; face < set->faces.items + set->faces.count;
         face++)
        least[face->spots[0]] = MIN(least[face->spots[0]], face_sum(query->sides, face));
    working_clear_outer_spots(set, least);
    for (size_t spot = 0; spot < count; spot++)
        own->spots[spot].open = least[spot] > 0;
}

/* The first began at the tick `start`. */
static minstab_status run_later_passes(FloorSearch *own, uint64_t start) {
    int64_t open = close_spots(own, 1);
    if (!own->query->uneven) {
        TRY(run_pass(own, price_half_planes, 1));
        open = close_spots(own, NEAR_ENOUGH);
    }
    own->last_tick = own->budget->spent + LATER_SHARE * (own->budget->spent - start) + SPARE_TICKS;
    for (int32_t most = GROWTH * own->query->demand.neighbours; open > 0 && most < MOST_NEIGHBOURS;
         most *= GROWTH) {
        TRY(run_pass(own, price_neighbours, most));
        open = close_spots(own, 1);
    }
    return MINSTAB_OK;
}

static minstab_status find(FloorSearch *own) {
    const FloorQuery *query = own->query;
    int32_t n = own->plane->n;
    own->spots = NEW(own->arena, SpotState, 2 * (size_t)n);
    own->spokes = NEW(own->arena, Spoke, n);
    TRY(star_open(own->arena, own->plane, query->set->covers.orders[0], &own->star));
    if (query->uneven)
        TRY(graph_new(own->arena, n, query->set->edges.items, query->set->edges.count,
                      &own->graph));
    query->ranges->neighbours =
        query->demand.neighbours <= MOST_LISTED ? query->demand.neighbours : 0;
    TRY(query->ranges->kind->all_costs(query->ranges, NULL, own->budget, &own->costs));
    open_spots(own);
    uint64_t start = own->budget->spent;
    TRY(run_pass(own, price_neighbours, query->demand.neighbours));
    TRY(run_later_passes(own, start));
    for (int32_t spot = 0; spot < 2 * n; spot++)
        own->floors->total += MIN(own->spots[spot].proven, own->floors->least[spot]);
    return MINSTAB_OK;
}

minstab_status floors_find(Arena *arena, const FloorQuery *query, Budget *budget, Floors *floors) {
    const Plane *plane = query->set->problem->plane;
    size_t spots = 2 * (size_t)plane->n;
    *floors = (Floors){.least = NEW(arena, int64_t, spots),
                       .cheap = NEW(arena, SpotTriangle, spots * (size_t)query->demand.count)};
    TRY(arena_status(arena));
    Arena scratch = {0};
    FloorSearch own = {
        .search = {.node_limit = node_limit, .point_limit = point_limit, .take = take},
        .query = query,
        .floors = floors,
        .plane = plane,
        .arena = &scratch,
        .budget = budget,
        .last_tick = UINT64_MAX};
    minstab_status status = find(&own);
    arena_free(&scratch);
    return status;
}
