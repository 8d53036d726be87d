/* Finds the columns that the program lacks, among all edges or all triangles of the case. */
#include "lines/length.h"
#include "program/program.h"

enum {
    TRIANGLE_BUCKETS_PER_POINT = 4,
    TICKS_PER_TRIANGLE = 6
};

/* Ten times the LP solver's own tolerance. */
static const double LEAST_GAIN = 1e-6;

/* Only the best of each bucket is taken, which spreads the new columns over the plane. */
typedef struct {
    double cost;
    Edge ends;
    int32_t triangle;
} Bucket;

static double reduced_cost(const Program *program, const Prices *prices, const Scanned *edge) {
    double cost = (double)edge->cost / prices->scale;
    if (program->objective.length != 0)
        cost +=
            program->objective.length * edge_length(&program->problem->plane, false, edge->ends);
    return cost;
}

static minstab_status price_edges(Program *program, const Prices *prices, Arena *arena,
                                  IntArray *items) {
    Case *allowed = &program->allowed;
    Bucket *best = NEW(arena, Bucket, program->problem->n);
    TRY(arena_status(arena));
    Scan scan = {.allowed = allowed, .prices = prices};
    while (scan_next(&scan, program->budget))
        for (const Scanned *edge = scan.block; edge < scan.block + scan.count; edge++) {
            if (edge->cost >= 0 ||
                (edge->index >= 0 && allowed->edges.items[edge->index].column >= 0))
                continue;
            double cost = reduced_cost(program, prices, edge);
            Bucket *first = &best[edge->ends.a], *second = &best[edge->ends.b];
            Bucket *worse = first->cost > second->cost ? first : second;
            if (cost < worse->cost)
                *worse = (Bucket){cost, edge->ends, -1};
        }
    TRY(budget_charge(program->budget, 0));
    for (int32_t point = 0; point < program->problem->n; point++) {
        int32_t edge = 0;
        if (best[point].cost > -LEAST_GAIN)
            continue;
        TRY(case_meet(allowed, best[point].ends, &edge));
        TRY(PUSH(arena, *items, edge));
    }
    return MINSTAB_OK;
}

static minstab_status price_triangles(Program *program, const Prices *prices, Arena *arena,
                                      IntArray *items) {
    const Case *allowed = &program->allowed;
    size_t buckets = TRIANGLE_BUCKETS_PER_POINT * (size_t)program->problem->n;
    Bucket *best = NEW(arena, Bucket, buckets);
    double *side_costs = NEW(arena, double, 2 * allowed->edges.count);
    TRY(arena_status(arena));
    Scan scan = {.allowed = allowed, .prices = prices};
    while (scan_next(&scan, program->budget))
        for (const Scanned *edge = scan.block; edge < scan.block + scan.count; edge++) {
            double share = allowed->edges.items[edge->index].on_hull ? 1 : 0.5;
            double cost = share * reduced_cost(program, prices, edge);
            side_costs[2 * (size_t)edge->index] = cost + program->duals.potentials[edge->index];
            side_costs[2 * (size_t)edge->index + 1] = cost - program->duals.potentials[edge->index];
        }
    for (size_t i = 0; i < allowed->live_triangles.count; i++) {
        int32_t index = allowed->live_triangles.items[i];
        const CaseTriangle *triangle = &allowed->triangles.items[index];
        const int32_t *sides = triangle->sides;
        double cost = side_costs[sides[0]] + side_costs[sides[1]] + side_costs[sides[2]];
        if (cost > -LEAST_GAIN || triangle->column >= 0 || !case_triangle_is_alive(allowed, index))
            continue;
        Bucket *bucket = &best[(size_t)sides[0] % buckets];
        if (cost < bucket->cost)
            *bucket = (Bucket){.cost = cost, .triangle = index};
    }
    for (size_t i = 0; i < buckets; i++)
        if (best[i].cost < 0)
            TRY(PUSH(arena, *items, best[i].triangle));
    return budget_charge(program->budget, TICKS_PER_TRIANGLE * allowed->live_triangles.count);
}

static minstab_status price_columns(Program *program, Arena *arena) {
    const WeightArray *weights = &program->duals.weights;
    Prices prices;
    TRY(prices_new(arena, &program->problem->plane, weights, prices_scale(weights, 0), true,
                   &prices));
    IntArray items = {0};
    if (program->problem->structure == MINSTAB_TRIANGULATION)
        TRY(price_triangles(program, &prices, arena, &items));
    else
        TRY(price_edges(program, &prices, arena, &items));
    return program_add_columns(program, &items);
}

minstab_status program_price(Program *program) {
    Arena arena = {0};
    minstab_status status = price_columns(program, &arena);
    arena_free(&arena);
    return status;
}
