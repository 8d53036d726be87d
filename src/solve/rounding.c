/* Iterated rounding, and the heaviest structure in the support. */
#include "base/sort.h"
#include "base/union_find.h"
#include "solve/relaxation.h"
#include "structures/blossom.h"
#include "structures/triangulation.h"

static const double WEIGHT_SCALE = 1e9;
/* After the time limit, completing a triangulation may still take this long. */
static const uint64_t COMPLETION_TICKS = 200000000;

typedef struct {
    Run *run;
    Program program;
    EdgeArray fixed;
    int32_t *components; /* of the fixed edges */
} Rounding;

/* Joins the edge's ends, unless the structure cannot hold it beside the edges before. */
static bool take_edge(const Problem *problem, int32_t *components, Edge edge) {
    if (problem->structure == MINSTAB_MATCHING &&
        (components[edge.a] != -1 || components[edge.b] != -1))
        return false;
    return sets_unite(components, edge.a, edge.b) || problem->structure == MINSTAB_TRIANGULATION;
}

static minstab_status fix_edge(Rounding *rounding, int32_t edge, double weight) {
    Program *program = &rounding->program;
    double *lightest = &rounding->run->result->lightest_fixed;
    *lightest = MIN(*lightest < 0 ? 1 : *lightest, weight > 1 - WHOLE_TOLERANCE ? 1 : weight);
    TRY(PUSH(&rounding->run->arena, rounding->fixed, program->allowed.edges.items[edge].ends));
    if (program->problem->structure == MINSTAB_TRIANGULATION)
        TRY(case_drop_crossing(&program->allowed, edge, program->budget));
    TRY(program_force(program, edge));
    case_commit(&program->allowed);
    return MINSTAB_OK;
}

/* Fixes a heaviest edge. While that leaves the solution as it is, it goes on to the next. An edge
 * that would close a cycle is dropped instead. */
static minstab_status fix_heaviest(Rounding *rounding) {
    Program *program = &rounding->program;
    const Fraction *support = &program->support;
    Keyed *order = NULL;
    TRY(fraction_by_weight(&rounding->run->arena, support, &order));
    bool changed = false;
    for (size_t i = 0; i < support->edges.count && !changed; i++) {
        Edge ends = support->edges.items[order[i].item];
        double weight = support->weights.items[order[i].item];
        int32_t edge = case_find(&program->allowed, ends);
        if (program->allowed.edges.items[edge].state != EDGE_FREE)
            continue;
        bool taken = take_edge(program->problem, rounding->components, ends);
        TRY(taken ? fix_edge(rounding, edge, weight) : case_drop(&program->allowed, edge));
        changed = !taken || weight < 1 - WHOLE_TOLERANCE || weight > 1 + WHOLE_TOLERANCE;
    }
    arena_release(&rounding->run->arena, order);
    return MINSTAB_OK;
}

static minstab_status drop_cycles(Rounding *rounding) {
    Case *allowed = &rounding->program.allowed;
    for (size_t i = 0; i < allowed->live_edges.count; i++) {
        const CaseEdge *edge = &allowed->edges.items[allowed->live_edges.items[i]];
        if (edge->state == EDGE_FREE && sets_find(rounding->components, edge->ends.a) ==
                                            sets_find(rounding->components, edge->ends.b))
            TRY(case_drop(allowed, allowed->live_edges.items[i]));
    }
    return MINSTAB_OK;
}

static minstab_status round_iteratively(Rounding *rounding) {
    enum {
        MOST_IDLE = 10
    };
    Program *program = &rounding->program;
    const Problem *problem = program->problem;
    size_t wanted = (size_t)problem->edge_count - problem->hull.count;
    for (bool first = true; rounding->fixed.count < wanted; first = false) {
        if (problem->structure == MINSTAB_TREE)
            TRY(drop_cycles(rounding));
        program_follow_case(program);
        if (!first)
            TRY(root_optimise_for(program, root_objective(program), GOAL_OPTIMUM, false));
        size_t changes = rounding->fixed.count + program->allowed.trail.count;
        TRY(program_purge_rows(program, MOST_IDLE));
        TRY(fix_heaviest(rounding));
        if (changes == rounding->fixed.count + program->allowed.trail.count)
            break; /* numerical trouble; the greedy completion takes over */
    }
    return MINSTAB_OK;
}

static minstab_status match_heaviest(Rounding *rounding) {
    Run *run = rounding->run;
    const Fraction *support = &rounding->program.support;
    int64_t *costs = NEW(&run->arena, int64_t, support->edges.count);
    int32_t *chosen = NEW(&run->arena, int32_t, run->problem->edge_count);
    TRY(arena_status(&run->arena));
    for (size_t i = 0; i < support->edges.count; i++)
        costs[i] = (int64_t)(WEIGHT_SCALE * (2 - support->weights.items[i]));
    bool exists = false;
    TRY(cheapest_matching(run->problem->n, support->edges.items, costs, support->edges.count,
                          rounding->program.budget, chosen, &exists));
    for (int32_t i = 0; exists && i < run->problem->edge_count; i++)
        TRY(PUSH(&run->arena, rounding->fixed, support->edges.items[chosen[i]]));
    return MINSTAB_OK;
}

static minstab_status solve_and_round(Rounding *rounding, Budget *budget, RootAdvice *advice) {
    Run *run = rounding->run;
    Program *program = &rounding->program;
    TRY(relaxation_advice(run, budget, advice));
    TRY(relaxation_open(run, MINSTAB_RELAXATION_CUTS, 0, advice, budget, program));
    TRY(root_solve(program, &run->board, GOAL_OPTIMUM));
    TRY(root_shorten(program));
    if (run->context->method == MINSTAB_METHOD_ROUNDING)
        return round_iteratively(rounding);
    return run->problem->structure == MINSTAB_MATCHING ? match_heaviest(rounding) : MINSTAB_OK;
}

static bool within_completion_ticks(Budget *budget) {
    return budget->spent < COMPLETION_TICKS;
}

/* The fixed edges, then the support by falling weight, then the first structure, as far as they
 * fit. For a tree that is the heaviest one in the support. */
static minstab_status complete_greedily(Rounding *rounding, bool stopped) {
    Run *run = rounding->run;
    const Problem *problem = run->problem;
    const Fraction *support = &rounding->program.support;
    EdgeArray *wanted = &rounding->fixed;
    Keyed *order = NULL;
    TRY(fraction_by_weight(&run->arena, support, &order));
    for (size_t i = 0; i < support->edges.count; i++)
        TRY(PUSH(&run->arena, *wanted, support->edges.items[order[i].item]));
    if (problem->structure == MINSTAB_TRIANGULATION) {
        Budget budget = {.check = stopped ? within_completion_ticks : NULL};
        return unless_stopped(
            triangulation_greedy(problem, wanted->items, wanted->count, &budget, run->edges));
    }
    for (int32_t i = 0; i < problem->edge_count; i++)
        TRY(PUSH(&run->arena, *wanted, run->edges[i]));
    sets_reset(rounding->components, problem->n);
    int32_t count = 0, single = -1;
    for (size_t i = 0; i < wanted->count; i++)
        if (take_edge(problem, rounding->components, wanted->items[i]))
            run->edges[count++] = wanted->items[i];
    for (int32_t point = 0; count < problem->edge_count; point++) {
        if (rounding->components[point] != -1)
            continue;
        if (single >= 0)
            run->edges[count++] = (Edge){single, point};
        single = single >= 0 ? -1 : point;
    }
    return MINSTAB_OK;
}

minstab_status run_rounding(Run *run) {
    Rounding rounding = {.run = run, .components = NEW(&run->arena, int32_t, run->problem->n)};
    TRY(arena_status(&run->arena));
    sets_reset(rounding.components, run->problem->n);
    Budget budget = watch_budget(&run->watch);
    RootAdvice advice = {0};
    minstab_status status = solve_and_round(&rounding, &budget, &advice);
    bool stopped = status == MINSTAB_ERROR_STOPPED;
    if (stopped)
        context_notice(run->context, "the rounding was stopped early, and completed greedily");
    if (stopped || status == MINSTAB_OK)
        status = complete_greedily(&rounding, stopped);
    if (stopped && status == MINSTAB_OK)
        status = relaxation_salvage(run);
    program_close(&rounding.program);
    root_advice_free(&advice);
    return status;
}
