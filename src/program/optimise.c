/* The loop of solving, separating and pricing. */
#include <math.h>
#include <stdlib.h>

#include "lines/length.h"
#include "program/program.h"

enum {
    /* Purges grow rarer within one call, so that rows cannot come and go for ever. */
    FIRST_PURGE_ROUND = 4,
    MOST_IDLE_ROW = 3,
    MOST_IDLE_COLUMN = 6,
    STALLED_ROUNDS = 2
};

static const double LEAST_WEIGHT = 1e-9;
static const double LEAST_DUAL = 1e-9;
/* A round of cuts that closes less of the gap than this share has stalled. */
static const double LEAST_HEADWAY = 0.02;

static minstab_status read_duals(Program *program) {
    Duals *duals = &program->duals;
    const Case *allowed = &program->allowed;
    const double *prices = lp_duals(program->lp);
    duals->weights.count = 0;
    for (size_t i = 0; i < program->base.count; i++) {
        const Weight *weight = &program->base.items[i];
        TRY(PUSH(&program->arena, duals->weights, *weight));
        program->surplus -= weight->weight * (double)weight->limit;
    }
    for (size_t i = 0; duals->potentials && i < allowed->live_edges.count; i++) {
        const CaseEdge *edge = &allowed->edges.items[allowed->live_edges.items[i]];
        duals->potentials[allowed->live_edges.items[i]] =
            edge->potential -
            (edge->row >= 0 && isfinite(prices[edge->row]) ? prices[edge->row] : 0);
    }
    for (size_t i = 0; i < program->rows.count; i++) {
        Row *row = &program->rows.items[i];
        bool tight = lp_row_state(program->lp, (int32_t)i) != LP_BASIC;
        row->tenure.idle = tight ? 0 : row->tenure.idle + 1;
        double weight = tight ? -prices[i] : 0; /* any other row may be purged */
        int64_t limit = weight > 0 ? row->upper : row->lower;
        if (row->form && isfinite(weight) && fabs(weight) > LEAST_DUAL && llabs(limit) != NO_LIMIT)
            TRY(PUSH(&program->arena, duals->weights,
                     (Weight){row->form, weight, limit, row->implied}));
    }
    return MINSTAB_OK;
}

static minstab_status add_to_support(Program *program, Map *places, Arena *arena, int32_t edge,
                                     double weight) {
    Fraction *support = &program->support;
    int32_t place = map_get(places, (uint64_t)edge);
    if (place >= 0) {
        support->weights.items[place] += weight;
        return MINSTAB_OK;
    }
    TRY(map_put(arena, places, (uint64_t)edge, (int32_t)support->edges.count));
    TRY(PUSH(&program->arena, support->edges, program->allowed.edges.items[edge].ends));
    return PUSH(&program->arena, support->weights, weight);
}

static minstab_status read_support(Program *program, Arena *arena) {
    const Case *allowed = &program->allowed;
    const double *values = lp_values(program->lp), *costs = lp_reduced_costs(program->lp);
    program->excess = values[COLUMN_EXCESS];
    program->breach = values[COLUMN_BREACH] + values[COLUMN_MISSING];
    program->support.edges.count = program->support.weights.count = 0;
    Map places = {0};
    for (size_t i = 0; i < program->columns.count; i++) {
        Column *column = &program->columns.items[i];
        double value = values[FIRST_COLUMN + i];
        bool used = value > LEAST_WEIGHT;
        column->tenure.idle =
            used || costs[FIRST_COLUMN + i] < LEAST_DUAL ? 0 : column->tenure.idle + 1;
        if (used && allowed->triangles.count == 0)
            TRY(add_to_support(program, &places, arena, column->item, value));
        for (int side = 0; used && allowed->triangles.count > 0 && side < 3; side++) {
            int32_t edge = allowed->triangles.items[column->item].sides[side] / 2;
            double share = allowed->edges.items[edge].on_hull ? 1 : 0.5;
            TRY(add_to_support(program, &places, arena, edge, share * value));
        }
    }
    return MINSTAB_OK;
}

static minstab_status solve_once(Program *program, bool primal) {
    LpOutcome outcome = LP_UNFINISHED;
    TRY(lp_solve(program->lp, primal, 0, program->budget, &outcome));
    if (outcome != LP_OPTIMAL) /* it is always feasible, so this is numerical trouble */
        TRY(lp_solve(program->lp, !primal, 0, program->budget, &outcome));
    program->solved = outcome == LP_OPTIMAL;
    program->surplus = program->objective_value = lp_objective(program->lp);
    const Case *allowed = &program->allowed;
    for (size_t i = 0; i < program->problem->hull.count; i++)
        program->surplus -= allowed->edges.items[i].potential;
    TRY(read_duals(program));
    Arena arena = {0};
    minstab_status status = read_support(program, &arena);
    arena_free(&arena);
    TRY(status);
    const Fraction *support = &program->support;
    for (size_t i = 0; i < support->edges.count; i++)
        program->surplus -= program->objective.length * support->weights.items[i] *
                            edge_length(&program->problem->plane, false, support->edges.items[i]);
    return MINSTAB_OK;
}

static bool solution_is_whole(const Program *program) {
    const RealArray *weights = &program->support.weights;
    for (size_t i = 0; i < weights->count; i++)
        if (fabs(weights->items[i] - round(weights->items[i])) > WHOLE_TOLERANCE)
            return false;
    return true;
}

typedef struct {
    double surplus;
    int stalls;
} Headway;

static bool wants_rows(const Program *program, Goal goal, Headway *headway) {
    if (goal == GOAL_OPTIMUM)
        return true;
    if (program->surplus > LEAST_SURPLUS)
        return false;
    if (goal == GOAL_REFUTE)
        return true;
    bool stalled =
        program->surplus - headway->surplus < LEAST_HEADWAY * MAX(-program->surplus, LEAST_SURPLUS);
    headway->stalls = stalled ? headway->stalls + 1 : 0;
    headway->surplus = program->surplus;
    return headway->stalls < STALLED_ROUNDS || solution_is_whole(program);
}

minstab_status program_optimise(Program *program, Goal goal, bool primal) {
    Headway headway = {-INFINITY, 0};
    for (int64_t round = 1, purge_round = FIRST_PURGE_ROUND;; round++) {
        TRY(solve_once(program, primal));
        if (round == purge_round) {
            purge_round += MAX(FIRST_PURGE_ROUND, round / 4);
            TRY(program_purge_columns(program, MOST_IDLE_COLUMN));
            TRY(program_purge_rows(program, MOST_IDLE_ROW));
        }
        size_t rows = program->rows.count, columns = program->columns.count;
        if (program->breach < WHOLE_TOLERANCE && wants_rows(program, goal, &headway)) {
            TRY(program_separate_lines(program));
            TRY(program_separate_sets(program));
        }
        primal = program->rows.count == rows;
        if (primal)
            TRY(program_price(program));
        if (primal && program->columns.count == columns)
            return MINSTAB_OK;
    }
}
