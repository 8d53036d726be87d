#include "certificate/costs.h"

#include "base/limits.h"

enum {
    TICKS_PER_SIDE = 4,
    SIDES_PER_MEMBERSHIP = 32 /* cuts are the quicker below this: they come 64 to a word */
};

static void allow_line(const Checker *checker, const LineTerm *term, StepCosts *costs) {
    ProofLimits limits = checker->loads[term->term.index];
    if (structure_rules(checker->problem->structure->id).parity && term->on == 0) {
        limits.upper = parity_limit(limits.upper, term->beyond);
        limits.lower = parity_limit(limits.lower + 1, term->beyond);
    }
    int64_t limit = term->term.weight > 0 ? limits.upper : limits.lower;
    int64_t constant = checker->problem->family.crossing ? term->on : 0;
    costs->allowance += (int128)term->term.weight * (limit - constant);
}

/* What an end on a line adds to twice an edge's coefficient. */
static int end_sign(const Checker *checker) {
    return checker->problem->family.crossing ? -1 : 1;
}

static minstab_status add_order(const Checker *checker, Order order, const LineTermArray *terms,
                                Arena *arena, StepCosts *costs) {
    const int32_t *rank = order.rank, ranks = order.ranks;
    int128 *position = NEW(arena, int128, ranks + 1);
    int128 *through = NEW(arena, int128, ranks);
    int32_t *before = NEW(arena, int32_t, ranks + 1); /* the points of smaller rank */
    TRY(arena_status(arena));
    for (int32_t point = 0; point < costs->n; point++)
        before[rank[point] + 1]++;
    for (int32_t r = 0; r < ranks; r++)
        before[r + 1] += before[r];
    for (size_t i = 0; i < terms->count; i++) {
        LineTerm term = terms->items[i];
        int32_t r = rank[term.line.a];
        int8_t shift = term.line.shift;
        /* From rank to rank, the side goes from -1 to the shift, and on to 1. */
        position[r] += (int128)term.term.weight * (1 + shift);
        position[r + 1] += (int128)term.term.weight * (1 - shift);
        through[r] += shift == 0 ? term.term.weight : 0;
        term.on = shift == 0 ? before[r + 1] - before[r] : 0;
        term.beyond = costs->n - before[shift > 0 ? r : r + 1];
        allow_line(checker, &term, costs);
    }
    for (int32_t r = 0; r < ranks; r++)
        position[r + 1] += position[r];
    for (int32_t point = 0; point < costs->n; point++)
        costs->end[point] += end_sign(checker) * through[rank[point]];
    arena_release(arena, through);
    arena_release(arena, before);
    return PUSH(arena, costs->orders, (WeightedOrder){rank, position});
}

static minstab_status add_cuts(const Checker *checker, const LineTermArray *terms, bool is_first,
                               Arena *arena, StepCosts *costs) {
    TRY(line_cuts_new(checker, terms, is_first, end_sign(checker), costs->end, arena,
                      &costs->cuts));
    for (size_t i = 0; i < terms->count; i++)
        allow_line(checker, &terms->items[i], costs);
    return MINSTAB_OK;
}

static int64_t count_memberships(const SparseRows *ranges, const LineTermArray *terms) {
    int64_t count = 0;
    for (size_t i = 0; i < terms->count; i++)
        count += sparse_row_size(ranges, terms->items[i].line.b);
    return count;
}

/* Row i lists the members of term i, in the problem's numbers. */
static minstab_status list_members(const Checker *checker, const LineTermArray *terms, Arena *arena,
                                   WeightedRanges *ranges) {
    const SparseRows *all = checker->family->ranges;
    const Problem *problem = checker->problem;
    EdgeArray pairs = {0};
    for (size_t i = 0; i < terms->count; i++)
        for (SparseRow row = sparse_row(all, terms->items[i].line.b); row.begin < row.end;
             row.begin++)
            if (problem->number[*row.begin] >= 0)
                TRY(PUSH(arena, pairs, (Edge){(int32_t)i, problem->number[*row.begin]}));
    int32_t count = (int32_t)terms->count;
    TRY(sparse_rows_of_pairs(arena, pairs.items, pairs.count, count, problem->n, &ranges->members));
    arena_release(arena, pairs.items);
    return sparse_rows_transpose(arena, &ranges->members, NULL, count, problem->n,
                                 &ranges->of_point);
}

static minstab_status add_sparse_ranges(const Checker *checker, const LineTermArray *terms,
                                        Arena *arena, StepCosts *costs) {
    WeightedRanges *ranges = &costs->ranges;
    ranges->weights = NEW(arena, int64_t, terms->count);
    ranges->held = NEW(arena, int128, costs->n);
    TRY(list_members(checker, terms, arena, ranges));
    for (int32_t i = 0; i < ranges->members.count; i++) {
        LineTerm *term = &terms->items[i];
        ranges->weights[i] = term->term.weight;
        term->beyond = sparse_row_size(&ranges->members, i);
        allow_line(checker, term, costs);
        for (SparseRow row = sparse_row(&ranges->members, i); row.begin < row.end;)
            ranges->held[*row.begin++] += term->term.weight;
    }
    for (int32_t point = 0; point < costs->n; point++)
        costs->end[point] += 2 * ranges->held[point];
    return budget_charge(checker->budget,
                         TICKS_PER_SIDE * (uint64_t)sparse_rows_size(&ranges->members));
}

static bool are_sparse(const Checker *checker, const LineTermArray *terms) {
    if (!checker->family->ranges)
        return false;
    int64_t memberships = count_memberships(checker->family->ranges, terms);
    return memberships <= MAX_MEMBERSHIPS &&
           SIDES_PER_MEMBERSHIP * memberships < (int64_t)terms->count * checker->problem->n;
}

static minstab_status add_lines(const Checker *checker, const TermArray *terms, bool is_first,
                                Arena *arena, StepCosts *costs) {
    size_t orders = checker->family->orders.count;
    LineTermArray *by_order = NEW(arena, LineTermArray, orders), others = {0};
    TRY(arena_status(arena));
    for (size_t i = 0; i < terms->count; i++) {
        LineTerm term = {.line = checker->proof->lines.items[terms->items[i].index],
                         .term = terms->items[i]};
        int32_t order = order_of_range(term.line);
        LineTermArray *list = order == NO_ORDER ? &others : &by_order[order];
        TRY(PUSH(arena, *list, term));
        costs->monotone &= term.term.weight >= 0;
    }
    for (size_t order = 0; order < orders; order++) {
        if (by_order[order].count > 0)
            TRY(add_order(checker, checker->family->orders.items[order], &by_order[order], arena,
                          costs));
        arena_release(arena, by_order[order].items);
    }
    if (are_sparse(checker, &others)) {
        TRY(add_sparse_ranges(checker, &others, arena, costs));
        others.count = 0;
    }
    return add_cuts(checker, &others, is_first, arena, costs);
}

minstab_status costs_new(const Checker *checker, const Multipliers *multipliers, bool is_first,
                         Arena *arena, StepCosts *costs) {
    const Problem *problem = checker->problem;
    *costs = (StepCosts){.plane = problem->plane,
                         .n = problem->n,
                         .allowance = -(int128)multipliers->total * problem->edge_count,
                         .monotone = true,
                         .end = NEW(arena, int128, problem->n)};
    TRY(chains_new(checker, &multipliers->sets, arena, &costs->chains));
    for (size_t i = 0; i < multipliers->sets.count; i++)
        costs->allowance -= multipliers->sets.items[i].weight;
    for (int32_t point = 0; point < problem->n; point++) {
        int128 held = costs->chains.links.items[costs->chains.of_point[point]].total;
        costs->end[point] = -2 * held - multipliers->total;
    }
    for (size_t i = 0; i < multipliers->points.count; i++) {
        Term term = multipliers->points.items[i];
        ProofLimits limits = checker->degrees[term.index];
        costs->allowance -= (int128)term.weight * (term.weight > 0 ? limits.lower : limits.upper);
        costs->end[term.index] -= 2 * (int128)term.weight;
    }
    return add_lines(checker, &multipliers->lines, is_first, arena, costs);
}

static int128 shared_weight(const WeightedRanges *ranges, Edge edge) {
    const SparseRows *rows = &ranges->of_point;
    if (sparse_row_size(rows, edge.a) > sparse_row_size(rows, edge.b))
        edge = (Edge){edge.b, edge.a};
    int128 weight = 0;
    for (SparseRow own = sparse_row(rows, edge.a); own.begin < own.end; own.begin++)
        if (sparse_row_has(sparse_row(rows, edge.b), *own.begin))
            weight += ranges->weights[*own.begin];
    return weight;
}

int128 twice_uncut_cost(const StepCosts *costs, Edge edge) {
    int128 twice = costs->end[edge.a] + costs->end[edge.b];
    for (size_t i = 0; i < costs->orders.count; i++) {
        const WeightedOrder *order = &costs->orders.items[i];
        int32_t a = order->rank[edge.a], b = order->rank[edge.b];
        twice += order->position[MAX(a, b)] - order->position[MIN(a, b)];
    }
    if (costs->ranges.held)
        twice -= 4 * shared_weight(&costs->ranges, edge);
    const Chains *chains = &costs->chains;
    return twice + 4 * chains_shared(chains, chains->of_point[edge.a], chains->of_point[edge.b]);
}

int128 edge_cost(const StepCosts *costs, Edge edge) {
    return (twice_uncut_cost(costs, edge) + cuts_between(&costs->cuts, edge)) / 2;
}
