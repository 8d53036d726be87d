/* Under weights on axis lines, an edge costs its Manhattan length in warped coordinates, plus (for
 * crossing: less) half the weight of the lines through its ends. */
#include <string.h>

#include "bounds/lagrangian/weighing.h"
#include "lines/axis.h"

enum {
    TICKS_PER_POINT = 6,
    TICKS_PER_PLACED_POINT = 40,
    TICKS_PER_EDGE = 2,
    TICKS_PER_LOADED_EDGE = 8
};

static minstab_status set_costs(Weighing *weighing, Candidates *candidates, Budget *budget) {
    LineRow *row = &weighing->row;
    const int64_t *weights = weighing->weights;
    int64_t *tolls = weighing->tolls, sign = weighing->problem->family.crossing ? -1 : 1;
    int32_t n = weighing->problem->n;
    for (int32_t line = 0; line < weighing->count; line++)
        row->before[line + 1] = row->before[line] + weights[line];
    for (int32_t point = 0; point < n; point++) {
        int64_t halves = 0;
        for (int axis = 0; axis < 2; axis++) {
            int32_t step = row->steps[axis][point];
            int64_t half = (step & 1) * (weights[step >> 1] >> 1);
            row->at[axis][point] = (double)(row->before[step >> 1] + half);
            halves += half;
        }
        tolls[point] = sign * halves;
    }
    const double *x = row->at[0], *y = row->at[1];
    size_t count = candidates->edges.count;
    for (size_t i = 0; i < count; i++) {
        Edge edge = candidates->edges.items[i];
        double span = fabs(x[edge.a] - x[edge.b]) + fabs(y[edge.a] - y[edge.b]);
        candidates->costs.items[i] = (int64_t)span + tolls[edge.a] + tolls[edge.b];
    }
    return budget_charge(budget, TICKS_PER_POINT * (uint64_t)n + TICKS_PER_EDGE * count);
}

static minstab_status set_loads(Weighing *weighing, const Candidates *candidates,
                                const int32_t *chosen, int32_t count, Budget *budget) {
    int32_t *loads = weighing->loads, inwards = weighing->problem->family.crossing;
    memset(loads, 0, ((size_t)weighing->count + 1) * sizeof *loads);
    for (int32_t i = 0; i < count; i++) {
        Edge edge = candidates->edges.items[chosen[i]];
        for (int axis = 0; axis < 2; axis++) {
            int32_t a = weighing->row.steps[axis][edge.a], b = weighing->row.steps[axis][edge.b];
            loads[(MIN(a, b) + inwards) >> 1]++;
            loads[(MAX(a, b) + 1 - inwards) >> 1]--;
        }
    }
    for (int32_t line = 0, edges = 0; line < weighing->count; line++) {
        edges += loads[line];
        loads[line] = edges + weighing_constant(weighing, line);
    }
    return budget_charge(budget, TICKS_PER_LOADED_EDGE * (uint64_t)count);
}

static minstab_status set_all_costs(Weighing *weighing, Budget *budget) {
    LineRow *row = &weighing->row;
    EdgeCosts *costs = &weighing->costs;
    *costs = (EdgeCosts){.metric = METRIC_MANHATTAN, .scale = 1, .tolls = weighing->tolls};
    arena_free(&row->tree_arena);
    TRY(kd_tree_new(&row->tree_arena, row->at[0], row->at[1], weighing->problem->n, budget,
                    &costs->tree));
    return costs_gather_tolls(&row->tree_arena, costs);
}

typedef struct {
    int32_t point, points; /* one of those on the line before or at this place, and their number */
    int32_t step;
} Place;

/* In a matching, the load of a line through one point is within 1 of the gaps beside it, and one
 * of those has the limit k - 1. Any gap's load is at most that of the line before it. The last
 * line stays in any case, so that there is one. */
static bool is_needed(const Problem *problem, int64_t k, bool gap, int32_t points, int32_t after) {
    if (problem->structure == MINSTAB_TREE)
        return !gap || (problem->family.crossing && after > 0);
    return gap ? after > 0 && parity_excess(k, after) > 0 : points > 1 || after == 0;
}

static void add_axis(Weighing *weighing, int axis, int64_t k, const double *shares, Place *places) {
    const Problem *problem = weighing->problem;
    int32_t first = axis_first_place(&problem->plane, axis), after = problem->n;
    int32_t first_line = weighing->count;
    double carried = 0;
    for (int32_t place = first; place < first + 2 * problem->plane.ranks[axis]; place++) {
        bool gap = place % 2 == 1;
        Place *own = &places[place - gap];
        after -= gap ? 0 : own->points;
        bool needed = is_needed(problem, k, gap, own->points, after);
        int32_t line = weighing->count;
        double share = shares ? shares[place] : needed * (gap ? 1 : own->points);
        if (!gap)
            own->step = 2 * line + needed;
        if (!needed) {
            carried += share / 2;
            if (line > first_line)
                weighing->shares[line - 1] += share / 2;
            continue;
        }
        weighing->lines[line] = axis_line(axis, own->point, gap);
        weighing->on_line[line] = gap ? 0 : own->points;
        weighing->on_plus[line] = after;
        weighing->shares[line] = share + carried;
        weighing->count++;
        carried = 0;
    }
}

minstab_status weighing_open_row(Weighing *weighing, const Problem *problem, int64_t k,
                                 const double *place_shares, Budget *budget) {
    const Plane *plane = &problem->plane;
    *weighing =
        (Weighing){.set_costs = set_costs, .set_loads = set_loads, .set_all_costs = set_all_costs};
    Arena *arena = &weighing->arena;
    LineRow *row = &weighing->row;
    size_t most = (size_t)axis_place_count(plane);
    Place *places = NEW(arena, Place, most);
    for (int axis = 0; axis < 2; axis++) {
        row->steps[axis] = NEW(arena, int32_t, plane->n);
        row->at[axis] = NEW(arena, double, plane->n);
    }
    TRY(weighing_allocate(weighing, problem, most));
    for (int axis = 0; axis < 2; axis++) {
        for (int32_t point = 0; point < plane->n; point++) {
            Place *place = &places[axis_place(plane, axis, point)];
            *place = (Place){point, place->points + 1, 0};
        }
        TRY(budget_charge(budget, TICKS_PER_PLACED_POINT * (uint64_t)plane->n));
        add_axis(weighing, axis, k, place_shares, places);
        for (int32_t point = 0; point < plane->n; point++)
            row->steps[axis][point] = places[axis_place(plane, axis, point)].step;
    }
    arena_release(arena, places);
    weighing->weights = NEW(arena, int64_t, weighing->count + 1);
    weighing->loads = NEW(arena, int32_t, weighing->count + 1);
    row->before = NEW(arena, int64_t, weighing->count + 1);
    return arena_status(arena);
}
