/* The rows of a sparse system as a range set. Each bound edge keeps the rows that hold both its
 * ends. */
#include "ranges/matrix/sparse_costs.h"
#include "ranges/matrix/sparse_parts.h"

enum {
    EDGE_TICKS = 8,
    MEMBERSHIP_TICKS = 2
};

typedef struct {
    RangeSet set;
    const Incidences *incidences;
    Incidences longest; /* what that points to once the set is shortened */
    IntArray shared;
    ARRAY(size_t) first_shared; /* by bound edge, and one more */
    int32_t *spare_rows;
    double *weights;
    double *held;    /* by point: the weight of its rows */
    double *degrees; /* scratch space */
    int64_t *whole_weights, *tolls;
    SparseCosts *costs; /* made on first use */
} SparseRangeSet;

static minstab_status bind(RangeSet *set, size_t kept, Budget *budget) {
    SparseRangeSet *own = (SparseRangeSet *)set;
    own->first_shared.count = MIN(own->first_shared.count, kept + 1);
    own->shared.count = own->first_shared.items[own->first_shared.count - 1];
    while (own->first_shared.count <= set->edge_count) {
        uint64_t ticks = EDGE_TICKS;
        TRY(RESERVE(&set->arena, own->shared,
                    own->shared.count + (size_t)own->incidences->most_rows + 1));
        own->shared.count +=
            (size_t)shared_rows(own->incidences, set->edges[own->first_shared.count - 1],
                                own->shared.items + own->shared.count, &ticks);
        TRY(PUSH(&set->arena, own->first_shared, own->shared.count));
        TRY(budget_charge(budget, ticks));
    }
    return MINSTAB_OK;
}

static SparseRow shared_by(const SparseRangeSet *own, size_t edge) {
    const size_t *first = own->first_shared.items + edge;
    return (SparseRow){own->shared.items + first[0], own->shared.items + first[1]};
}

static double sum_over(SparseRow row, const double *values) {
    double sum = 0;
    for (; row.begin < row.end; row.begin++)
        sum += values[*row.begin];
    return sum;
}

static uint64_t pass_ticks(const Incidences *incidences) {
    return MEMBERSHIP_TICKS * (uint64_t)sparse_rows_size(&incidences->rows) +
           EDGE_TICKS * (uint64_t)incidences->rows.count;
}

static uint64_t sum_loads(const RangeSet *set, EdgeChoice choice, double *loads) {
    const SparseRangeSet *own = (const SparseRangeSet *)set;
    uint64_t ticks = pass_ticks(own->incidences) + EDGE_TICKS * choice.count;
    memset(loads, 0, (size_t)set->count * sizeof *loads);
    memset(own->degrees, 0, (size_t)set->family->n * sizeof *own->degrees);
    for (size_t i = 0; i < choice.count; i++) {
        size_t edge = choice.indices ? (size_t)choice.indices[i] : i;
        double value = choice.values ? choice.values[i] : 1;
        if (value == 0)
            continue;
        own->degrees[set->edges[edge].a] += value;
        own->degrees[set->edges[edge].b] += value;
        for (SparseRow rows = shared_by(own, edge); rows.begin < rows.end; rows.begin++, ticks++)
            loads[*rows.begin] -= 2 * value;
    }
    for (int32_t row = 0; row < set->count; row++)
        loads[row] += sum_over(sparse_row(&own->incidences->members, row), own->degrees);
    return ticks;
}

static uint64_t set_weights(RangeSet *set, const double *weights) {
    SparseRangeSet *own = (SparseRangeSet *)set;
    for (int32_t row = 0; row < set->count; row++)
        own->whole_weights[row] = (int64_t)(own->weights[row] = weights[row]);
    for (int32_t point = 0; point < set->family->n; point++)
        own->held[point] = sum_over(sparse_row(&own->incidences->rows, point), weights);
    return pass_ticks(own->incidences);
}

static double cost_of(const SparseRangeSet *own, Edge edge, SparseRow shared) {
    return own->held[edge.a] + own->held[edge.b] - 2 * sum_over(shared, own->weights);
}

static uint64_t bound_costs(const RangeSet *set, size_t first, size_t count, double *costs) {
    const SparseRangeSet *own = (const SparseRangeSet *)set;
    for (size_t i = 0; i < count; i++)
        costs[i] = cost_of(own, set->edges[first + i], shared_by(own, first + i));
    return EDGE_TICKS * count + own->first_shared.items[first + count] -
           own->first_shared.items[first];
}

static minstab_status any_costs(const RangeSet *set, const Edge *edges, size_t count,
                                Budget *budget, int64_t *costs) {
    const SparseRangeSet *own = (const SparseRangeSet *)set;
    for (size_t i = 0; i < count; i++) {
        uint64_t ticks = EDGE_TICKS;
        int32_t *rows = own->spare_rows,
                found = shared_rows(own->incidences, edges[i], rows, &ticks);
        costs[i] = (int64_t)cost_of(own, edges[i], (SparseRow){rows, rows + found});
        TRY(budget_charge(budget, ticks));
    }
    return MINSTAB_OK;
}

static minstab_status all_costs(RangeSet *set, const int64_t *tolls, Budget *budget,
                                const EdgeCosts **costs) {
    SparseRangeSet *own = (SparseRangeSet *)set;
    Arena *arena = &set->pricing_arena;
    if (!own->costs) {
        SparseCosts *made = NEW(arena, SparseCosts, 1);
        TRY(arena_status(arena));
        TRY(sparse_costs_new(arena, own->incidences, own->whole_weights, made));
        own->costs = made;
    }
    for (int32_t point = 0; point < set->family->n; point++)
        own->tolls[point] = tolls ? tolls[point] : 0;
    *costs = &own->costs->costs;
    TRY(sparse_costs_update(arena, own->costs, own->tolls));
    return budget_charge(budget, pass_ticks(own->incidences));
}

/* A point's rows rise, so those that stay come first. */
static minstab_status shorten(RangeSet *set, int32_t count, int32_t least_size, Budget *budget) {
    SparseRangeSet *own = (SparseRangeSet *)set;
    const Incidences *all = set->family->data;
    while (set->listed > 1 && sparse_row_size(&all->members, set->listed - 1) < least_size)
        set->listed--;
    count = MIN(count, set->listed);
    arena_free(&set->pricing_arena);
    arena_release(&set->arena, own->longest.rows.first);
    arena_release(&set->arena, own->longest.rows.items);
    own->costs = NULL;
    set->count = count;
    set->edge_count = 0;
    own->longest = *all;
    own->longest.members.count = count;
    SparseRows *rows = &own->longest.rows;
    rows->first = NEW(&set->arena, int32_t, rows->count + 1);
    rows->items = NEW(&set->arena, int32_t, sparse_rows_size(&own->longest.members));
    TRY(arena_status(&set->arena));
    for (int32_t point = 0, size = 0; point < rows->count; rows->first[++point] = size)
        for (SparseRow row = sparse_row(&all->rows, point);
             row.begin < row.end && *row.begin < count;)
            rows->items[size++] = *row.begin++;
    own->incidences = &own->longest;
    return budget_charge(budget, pass_ticks(own->incidences));
}

minstab_status range_set_of_incidences(const Problem *problem, Budget *budget, RangeSet **set) {
    static const RangeSetKind KIND = {.bind = bind,
                                      .loads = sum_loads,
                                      .set_weights = set_weights,
                                      .costs = bound_costs,
                                      .any_costs = any_costs,
                                      .all_costs = all_costs,
                                      .shorten = shorten};
    const Incidences *incidences = problem->family.data;
    const RangeList *list = &incidences->list;
    Arena first = {0};
    SparseRangeSet *own = NEW(&first, SparseRangeSet, 1);
    *set = own ? &own->set : NULL;
    TRY(arena_status(&first));
    own->set = (RangeSet){.kind = &KIND,
                          .arena = first,
                          .family = &problem->family,
                          .count = list->count,
                          .listed = list->count,
                          .on_range = list->on_range,
                          .odd = list->odd};
    Arena *arena = &own->set.arena;
    own->incidences = incidences;
    own->set.ranges = NEW(arena, Range, list->count);
    own->spare_rows = NEW(arena, int32_t, incidences->most_rows + 1);
    own->weights = NEW(arena, double, list->count);
    own->whole_weights = NEW(arena, int64_t, list->count);
    own->held = NEW(arena, double, problem->n);
    own->degrees = NEW(arena, double, problem->n);
    own->tolls = NEW(arena, int64_t, problem->n);
    TRY(arena_status(arena));
    for (int32_t row = 0; row < list->count; row++)
        own->set.ranges[row] = range_of_row(list, row);
    TRY(PUSH(arena, own->first_shared, 0));
    return budget_charge(budget, (uint64_t)list->count);
}
