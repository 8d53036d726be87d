/* The start of a run: its plan, and its first structure. */
#include "crossing/balanced.h"
#include "solve/run.h"
#include "structures/common/chain.h"

enum {
    ESTIMATE_PIVOTS = 8
};

/* A first structure may outlast the limit by so much. */
static const double GRACE_SECONDS = 0.3;
/* A sweep or two bring a start along cuts down to this share of its value. Delaunay's long edges
 * give way far less, so it is the better start only if it is below that already. */
static const double CUT_START_SHARE = 0.8;

minstab_status run_estimate(Run *run, Range heavy, Count *count) {
    const Problem *problem = run->problem;
    int32_t pivots[ESTIMATE_PIVOTS];
    for (int i = 0; i < ESTIMATE_PIVOTS; i++)
        pivots[i] = (int32_t)((2 * i + 1) * (int64_t)problem->n / (2 * (int64_t)ESTIMATE_PIVOTS));
    bool is_known = heavy.kind <= LINE_THROUGH;
    if (is_known) {
        pivots[0] = heavy.a;
        pivots[1] = heavy.b;
    }
    HeavyQuery query = {.edges = run->edges,
                        .count = (size_t)problem->edge_count,
                        .pivots = pivots,
                        .pivot_count = is_known ? 2 : ESTIMATE_PIVOTS};
    LoadedLine heaviest;
    Budget budget = run_endless_budget(run);
    TRY(run_heaviest_line(run, query, &budget, &heaviest));
    *count = (Count){(int64_t)heaviest.load, heaviest.line};
    return MINSTAB_OK;
}

/* Offers run->edges with their exact value, if they are to be counted. Unless all are counted, they
 * are proposed too, so that rivals are compared by the same estimate. */
static minstab_status hand_in(Run *run, bool is_counted, bool has_rival, const char *source,
                              Count *count) {
    Count estimate = *count = (Count){UNKNOWN_VALUE, {.kind = LINE_NONE}};
    if (is_counted) {
        TRY(run_count(run, count));
        incumbent_offer(&run->incumbent, run->edges, count->value, source);
    }
    if (run->plan.counts_first)
        return MINSTAB_OK;
    if (has_rival)
        TRY(run_estimate(run, estimate.worst, &estimate));
    if (estimate.value < incumbent_outlook(&run->incumbent))
        incumbent_propose(&run->incumbent, run->edges, estimate, source);
    count->value = is_counted ? count->value : estimate.value;
    return MINSTAB_OK;
}

static bool check_greedy(Budget *budget) {
    Run *run = budget->owner;
    watch_report(&run->watch, budget);
    return watch_seconds(&run->watch) < watch_deadline(&run->watch) + GRACE_SECONDS;
}

/* On listed ranges the time of greed is hard to foresee, so the limit may stop it. */
static minstab_status make_first(Run *run, bool by_cuts) {
    const Problem *problem = run->problem;
    const StructureKind *structure = problem->structure;
    Budget budget = run_endless_budget(run);
    if (!problem->family.kind->testing && !structure->always_plane)
        budget.check = check_greedy;
    minstab_status status = by_cuts ? structure->start(problem, &budget, run->edges)
                                    : structure->complete(problem, NULL, 0, &budget, run->edges);
    if (status != MINSTAB_ERROR_STOPPED)
        return status;
    context_notice(run->context, "the time limit stopped the first structure, so the points are "
                                 "joined in their order; a longer limit gives a far better result");
    chain_in_order(problem, run->edges);
    return MINSTAB_OK;
}

/* The user's start comes first, so that a bad one is refused at once, and a good one wins a tie. */
minstab_status run_begin(Run *run) {
    const StructureKind *structure = run->problem->structure;
    const RunPlan *plan = &run->plan;
    double began = clock_seconds();
    Budget budget = run_endless_budget(run);
    TRY(family_balance(&run->arena, &((Problem *)run->problem)->family, &budget));
    plan_open(&run->plan, run->problem, &run->watch, clock_seconds() - began, budget.spent);
    Count count;
    bool has_rival = run->context->start != NULL, by_cuts = plan->starts_by_cuts;
    if (run->context->start) {
        TRY(run_read_start(run));
        TRY(hand_in(run, plan->counts_rivals, true, "start", &count));
    }
    if (structure->reports_first) {
        TRY(make_first(run, false));
        TRY(hand_in(run, plan->counts_rivals, true, "first structure", &count));
        if (plan->counts_rivals)
            run->result->delaunay_value = count.value;
        has_rival = true;
        if (!by_cuts)
            return MINSTAB_OK;
    }
    TRY(make_first(run, by_cuts));
    int64_t rival = incumbent_outlook(&run->incumbent);
    TRY(hand_in(run, plan->counts_first, has_rival, "first structure", &count));
    if (by_cuts && !run->context->start && count.value >= rival &&
        CUT_START_SHARE * (double)count.value < (double)rival)
        run->plan.search_start =
            arena_copy(&run->arena, run->edges, (size_t)run->problem->edge_count, sizeof(Edge));
    return arena_status(&run->arena);
}
