#include "structures/triangulation/bounds/near_floors.h"

#include "geometry/slowdown.h"

enum {
    NEIGHBOURS = 12,
    BATCH_POINTS = 8192, /* whose edges are priced at once */
    PAIR_TICKS = 5
};

typedef struct {
    const Plane *plane;
    const int32_t *place; /* in the order of the spots */
    RangeSet *ranges;
    NeighbourLists lists;
    int64_t *floors; /* by spot */
    Edge *bases;     /* by spot: of the triangle that has set its floor; else its ends agree */
    /* Of one batch: spokes and then bases, their costs, and for each base its spot and the costs of
     * its two spokes. */
    Edge *edges;
    int64_t *spoke_costs, *base_costs, *spoke_sums;
    int32_t *spots;
} NearPass;

/* Appends the bases of the triangles that may be the cheapest at a spot of the apex. A base costs
 * no more than its two spokes, so that sum bounds a floor from above. */
static size_t list_bases(NearPass *pass, int32_t apex, const int64_t *costs, size_t count) {
    int k = pass->lists.k, ends[2][MOST_LISTED], sizes[2] = {0, 0};
    const int32_t *near = pass->lists.near + (size_t)apex * (size_t)k;
    for (int i = 0; i < k; i++) {
        bool later = pass->place[near[i]] > pass->place[apex];
        ends[later][sizes[later]++] = i;
    }
    int64_t limits[2] = {pass->floors[2 * (size_t)apex], pass->floors[2 * (size_t)apex + 1]};
    for (const int *i = ends[0]; i < ends[0] + sizes[0]; i++)
        for (const int *j = ends[1]; j < ends[1] + sizes[1]; j++) {
            int turn = orientation(pass->plane, near[*i], apex, near[*j]);
            bool right = turn < 0;
            pass->edges[count] = (Edge){near[*i], near[*j]};
            pass->spots[count] = 2 * apex + right;
            pass->spoke_sums[count] = costs[*i] + costs[*j];
            count += (turn != 0) & (MAX(costs[*i], costs[*j]) < limits[right]);
            if (turn != 0)
                limits[right] = MIN(limits[right], costs[*i] + costs[*j] + 1);
        }
    return count;
}

static minstab_status lower_floors(NearPass *pass, int32_t first, int32_t end, Budget *budget) {
    const RangeSet *ranges = pass->ranges;
    size_t k = (size_t)pass->lists.k, count = 0;
    for (int32_t apex = first; apex < end; apex++)
        for (size_t i = 0; i < k; i++)
            pass->edges[count++] = (Edge){apex, pass->lists.near[(size_t)apex * k + i]};
    TRY(ranges->kind->any_costs(ranges, pass->edges, count, budget, pass->spoke_costs));
    count = 0;
    for (int32_t apex = first; apex < end; apex++)
        count = list_bases(pass, apex, pass->spoke_costs + (size_t)(apex - first) * k, count);
    TRY(ranges->kind->any_costs(ranges, pass->edges, count, budget, pass->base_costs));
    for (size_t i = 0; i < count; i++) {
        int64_t sum = (pass->spoke_sums[i] + pass->base_costs[i]) / 2;
        if (sum < pass->floors[pass->spots[i]]) {
            pass->floors[pass->spots[i]] = sum;
            pass->bases[pass->spots[i]] = pass->edges[i];
        }
    }
    return budget_charge(budget, PAIR_TICKS * plane_slowdown(pass->plane) * k * k / 4 *
                                     (uint64_t)(end - first));
}

/* Without a triangle, the floor is the cost of the edge to the last neighbour. */
static minstab_status list_used(const NearPass *pass, Arena *arena, Fractional *used) {
    size_t k = (size_t)pass->lists.k;
    for (int32_t spot = 0; spot < 2 * pass->plane->n; spot++) {
        int32_t apex = spot / 2;
        Edge base = pass->bases[spot];
        if (base.a != base.b) {
            TRY(fractional_add(arena, used, (Edge){apex, base.a}, 0.5));
            TRY(fractional_add(arena, used, (Edge){apex, base.b}, 0.5));
            TRY(fractional_add(arena, used, base, 0.5));
        } else if (pass->floors[spot] > 0) {
            TRY(fractional_add(arena, used,
                               (Edge){apex, pass->lists.near[(size_t)apex * k + k - 1]}, 1));
        }
    }
    return MINSTAB_OK;
}

static minstab_status sum_floors(Arena *scratch, const WorkingSet *set, RangeSet *ranges,
                                 Budget *budget, int128 *total, Arena *arena, Fractional *used) {
    int32_t n = set->problem->n, batch = MIN(n, BATCH_POINTS);
    int k = ranges->neighbours = MIN(NEIGHBOURS, n - 1);
    size_t room = (size_t)batch * (size_t)MAX(k, k * k / 4) + 1;
    NearPass pass = {.plane = set->problem->plane,
                     .place = set->covers.orders[0].place,
                     .ranges = ranges,
                     .lists = {k, INT64_MAX, NEW(scratch, int32_t, (size_t)n * (size_t)k),
                               NEW(scratch, int64_t, n)},
                     .floors = NEW(scratch, int64_t, 2 * (size_t)n),
                     .bases = NEW(scratch, Edge, 2 * (size_t)n),
                     .edges = NEW(scratch, Edge, room),
                     .spoke_costs = NEW(scratch, int64_t, room),
                     .base_costs = NEW(scratch, int64_t, room),
                     .spoke_sums = NEW(scratch, int64_t, room),
                     .spots = NEW(scratch, int32_t, room)};
    TRY(arena_status(scratch));
    const EdgeCosts *costs = NULL;
    TRY(ranges->kind->all_costs(ranges, NULL, budget, &costs));
    TRY(costs_list_neighbours(costs, pass.lists, budget));
    for (size_t spot = 0; spot < 2 * (size_t)n; spot++)
        pass.floors[spot] = pass.lists.floors[spot / 2];
    working_clear_outer_spots(set, pass.floors);
    for (int32_t first = 0; first < n; first += batch)
        TRY(lower_floors(&pass, first, MIN(n, first + batch), budget));
    *total = 0;
    for (size_t spot = 0; spot < 2 * (size_t)n; spot++)
        *total += pass.floors[spot];
    return used ? list_used(&pass, arena, used) : MINSTAB_OK;
}

minstab_status near_floors_sum(const WorkingSet *set, RangeSet *ranges, Budget *budget,
                               int128 *total, Arena *arena, Fractional *used) {
    Arena scratch = {0};
    minstab_status status = sum_floors(&scratch, set, ranges, budget, total, arena, used);
    arena_free(&scratch);
    return status;
}
