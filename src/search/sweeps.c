#include "search/sweeps.h"

#include <stdlib.h>
#include <string.h>

#include "search/block_annealing.h"

enum {
    RANGE_TICKS = 10,
    FEWEST_ANNEALING_SWEEPS = 2,
    PATIENT_SWEEPS =
        64 /* polishing goes on without a gain for so many, and as many as came before */
};

static const double ANNEALING_SHARE = 0.4; /* of the limit */
/* Renewing the test ranges may take this share of the time that is left. */
static const double RENEWING_SHARE = 0.75;
/* Exact counts may take these shares of the work of the sweeps. */
static const double ANNEALING_COUNT_SHARE = 0.05, POLISHING_COUNT_SHARE = 0.7;

struct SweepSearch {
    Incumbent *incumbent;
    const TestRangeKind *testing;
    Random random;
    bool may_count;

    /* These belong to the structure that it started from. */
    Arena arena;
    TestRanges tests;
    Edge *edges;
    void *shared; /* of the moves */

    int64_t known_value;                       /* the incumbent's, as this search last left it */
    int64_t sweeps, annealing_from, last_gain; /* in sweeps; the last is 0 until a count gains */
    uint64_t count_ticks;                      /* of one exact count, on all threads together */
    uint64_t sweep_ticks;                      /* of the longest sweep, likewise */
    bool knows_peaks;                          /* a count has just listed them */
    uint64_t swept, counted; /* the ticks of all sweeps and of all counts, likewise */
};

static minstab_status start(SweepSearch *search, const Edge *first, Budget *budget) {
    const Problem *problem = search->incumbent->problem;
    const MoveKind *moves = problem->structure->moves;
    search->tests =
        (TestRanges){.problem = problem, .random = random_seeded(random_bits(&search->random))};
    search->known_value = incumbent_value(search->incumbent);
    search->edges = NEW(&search->arena, Edge, problem->edge_count);
    TRY(arena_status(&search->arena));
    if (first)
        memcpy(search->edges, first, (size_t)problem->edge_count * sizeof *first);
    else
        incumbent_latest(search->incumbent, search->edges);
    if (moves->share)
        TRY(moves->share(&search->arena, problem, search->edges, budget, &search->shared));
    TRY(search->testing->open(&search->tests, budget));
    if (problem->parameters.block_points > 0)
        search->tests.block_points = (int32_t)problem->parameters.block_points;
    return MINSTAB_OK;
}

static void stop(SweepSearch *search) {
    if (search->testing->close)
        search->testing->close(&search->tests);
    arena_free(&search->tests.arena);
    arena_free(&search->arena);
    search->tests.state = search->edges = NULL;
}

/* Annealing takes a share of the limit, but neither very few sweeps nor very many. */
static double annealing_progress(const SweepSearch *search, const Budget *budget) {
    double sweeps = (double)(search->sweeps - search->annealing_from);
    double most = search->tests.problem->parameters.annealing_rounds;
    double by_limit = search->annealing_from > 0 ? 0 : budget->used / ANNEALING_SHARE;
    return sweeps >= most ? 1
                          : fmin(sweeps / FEWEST_ANNEALING_SWEEPS, fmax(by_limit, sweeps / most));
}

/* On all threads together; infinite if there is no limit. */
static double ticks_left(const SweepSearch *search, const Budget *budget) {
    double done = (double)(search->swept + search->counted);
    return budget->used > 0 ? done * (1 - budget->used) / budget->used : INFINITY;
}

/* A sweep that the limit stops before its blocks is lost, so the last ones are made to fit. */
static double renewing_effort(const SweepSearch *search, const Budget *budget) {
    if (search->knows_peaks || search->sweep_ticks == 0)
        return !search->knows_peaks;
    double sweeps = ticks_left(search, budget) / (double)search->sweep_ticks;
    return fmax(0, fmin(1, RENEWING_SHARE * sweeps));
}

/* A count pays if the structure may beat the best, and the work so far affords it or the run may
 * end with it. */
static bool is_worth_counting(const SweepSearch *search, bool polishes, int64_t at_least) {
    const Incumbent *incumbent = search->incumbent;
    bool may_settle = at_least <= MAX(incumbent_bound(incumbent), incumbent->at_most);
    double share = polishes ? POLISHING_COUNT_SHARE : ANNEALING_COUNT_SHARE;
    share = may_settle ? 1 : share * search->may_count;
    return at_least < incumbent_value(incumbent) &&
           (double)(search->counted + search->count_ticks) <= share * (double)search->swept;
}

/* `count` begins as the heaviest test range. While polishing, a count also tells the peaks. */
static minstab_status count_exactly(SweepSearch *search, bool polishes, Budget *budget,
                                    Count *count) {
    uint64_t before = budget->spent;
    Count peak = {0};
    if (polishes && search->testing->count_peaks)
        TRY(search->testing->count_peaks(&search->tests, search->edges, count->value - 1, budget,
                                         &peak));
    search->knows_peaks = peak.value > 0;
    if (search->knows_peaks)
        *count = peak;
    else
        TRY(problem_count(search->tests.problem, search->edges, budget, count));
    search->count_ticks = (budget->spent - before) * (uint64_t)MAX(1, budget->threads);
    search->counted += search->count_ticks;
    return MINSTAB_OK;
}

static Count heaviest_test(const SweepSearch *search) {
    int32_t heaviest = tests_heaviest(&search->tests);
    return (Count){search->tests.loads[heaviest], search->testing->range(&search->tests, heaviest)};
}

static minstab_status count_if_worth_it(SweepSearch *search, bool polishes, Budget *budget) {
    Count count = heaviest_test(search);
    if (!is_worth_counting(search, polishes, count.value) ||
        ticks_left(search, budget) < (double)search->count_ticks)
        return MINSTAB_OK;
    TRY(count_exactly(search, polishes, budget, &count));
    if (count.value < incumbent_value(search->incumbent))
        search->last_gain = search->sweeps;
    search->known_value = MIN(search->known_value, count.value);
    incumbent_offer(search->incumbent, search->edges, count.value, "local search");
    incumbent_propose(search->incumbent, search->edges, count, "local search");
    return MINSTAB_OK;
}

static minstab_status cut_blocks(SweepSearch *search, Budget *budget, Partition *partition) {
    const TestRanges *tests = &search->tests;
    const Problem *problem = tests->problem;
    double edges_per_point = (double)problem->edge_count / problem->n;
    PartitionRequest request = {.edges = search->edges,
                                .count = problem->edge_count,
                                .block_size = 1 + (int32_t)(tests->block_points * edges_per_point),
                                .ranges = tests->cuts.items,
                                .range_count = (int32_t)tests->cuts.count,
                                .seed = random_bits(&search->random)};
    TRY(partition_new(&problem->family, &request, budget, partition));
    return partition_outline(partition, &request, budget);
}

/* Even a sweep that is cut short leaves a structure to propose. */
static minstab_status anneal_blocks(SweepSearch *search, BlockSweep *sweep, double progress,
                                    Budget *budget) {
    TestRanges *tests = &search->tests;
    TRY(cut_blocks(search, budget, &sweep->partition));
    TRY(search->testing->renew(tests, sweep, budget));
    BlockWork work = {.testing = search->testing,
                      .tests = tests,
                      .partition = &sweep->partition,
                      .edges = search->edges,
                      .shared = search->shared,
                      .seed = random_bits(&search->random)};
    TRY(sweep_aim(search->testing, progress, tests, &work.aim));
    TRY(budget_charge(budget, RANGE_TICKS * (uint64_t)tests->count));
    minstab_status status = blocks_anneal(&work, budget);
    statistics_add(tests->problem->statistics, STATISTIC_SEARCH_ROUNDS, 1);
    incumbent_propose(search->incumbent, search->edges, heaviest_test(search), "local search");
    return status;
}

static minstab_status make_sweep(SweepSearch *search, Budget *budget) {
    uint64_t before = budget->spent;
    double progress = annealing_progress(search, budget);
    BlockSweep sweep = {.edges = search->edges,
                        .polishes = progress >= 1,
                        .effort = renewing_effort(search, budget)};
    search->knows_peaks = false;
    minstab_status status = anneal_blocks(search, &sweep, progress, budget);
    if (search->testing->end_sweep)
        search->testing->end_sweep(&search->tests);
    arena_free(&sweep.partition.arena);
    uint64_t ticks = (budget->spent - before) * (uint64_t)MAX(1, budget->threads);
    search->swept += ticks;
    search->sweep_ticks = MAX(search->sweep_ticks, ticks);
    TRY(status);
    search->sweeps++;
    return count_if_worth_it(search, sweep.polishes, budget);
}

/* The prover's roundings may overtake the search. Annealing undoes the polish, so it begins anew
 * only if the search has had its best structure counted. */
static void choose_course(SweepSearch *search) {
    int64_t value = incumbent_value(search->incumbent);
    if (value < search->known_value && value <= heaviest_test(search).value)
        stop(search);
    search->known_value = value;
    int64_t since = MAX(search->last_gain, search->annealing_from);
    if (search->last_gain > 0 && search->sweeps > 2 * since + PATIENT_SWEEPS)
        search->annealing_from = search->sweeps;
}

minstab_status sweeps_run(SweepSearch *search, Budget *budget, uint64_t ticks) {
    for (uint64_t first = budget->spent;
         budget->spent - first < ticks && !incumbent_settled(search->incumbent);) {
        minstab_status status = search->edges ? MINSTAB_OK : start(search, NULL, budget);
        if (status != MINSTAB_OK)
            stop(search);
        TRY(status);
        TRY(make_sweep(search, budget));
        choose_course(search);
    }
    return MINSTAB_OK;
}

minstab_status sweeps_new(Incumbent *incumbent, const Edge *first, uint64_t seed, bool may_count,
                          Budget *budget, SweepSearch **search) {
    const Problem *problem = incumbent->problem;
    SweepSearch *made = *search = calloc(1, sizeof *made);
    if (!made)
        return MINSTAB_ERROR_MEMORY;
    *made = (SweepSearch){.incumbent = incumbent,
                          .testing = problem->family.kind->testing,
                          .random = random_seeded(seed),
                          .may_count = may_count,
                          .count_ticks = problem_count_ticks(problem)};
    minstab_status status = start(made, first, budget);
    if (status != MINSTAB_OK) {
        sweeps_free(made);
        *search = NULL;
    }
    return status;
}

void sweeps_free(SweepSearch *search) {
    if (search)
        stop(search);
    free(search);
}
