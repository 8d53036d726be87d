#include "search/sweeps.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/machine.h"
#include "base/tune.h"
#include "crossing/sampler.h"
#include "search/block_annealing.h"

enum {
    RANGE_TICKS = 10,
    MOST_BLOCK_SOFT = 200,
    MOST_EXTRA_WEIGHT = 100,
    FEWEST_ANNEALING_SWEEPS = 4,
    PATIENT_SWEEPS = 64 /* polishing goes on for so many without a gain, and as long as it took */
};

static const double ANNEALING_SHARE = 0.35;
static const float MOST_WEIGHT_STEP = 0.5F;

/* Exact counts may take these shares of the work of the sweeps. */
static const double ANNEALING_COUNT_SHARE = 0.05, POLISHING_COUNT_SHARE = 0.7;

struct SweepSearch {
    Arena arena;
    Incumbent *incumbent;
    const TestRangeKind *testing;
    TestRanges tests;
    Edge *edges;
    void *shared; /* of the moves */
    Random random;
    bool may_count;
    bool is_changed;         /* since the last structure went to the incumbent */
    uint64_t count_ticks;    /* of one exact count, on all threads together */
    int64_t sweeps, annealing_from, last_gain; /* in sweeps */
    uint64_t swept, counted; /* the ticks of all sweeps and of all counts, likewise */
};

static int32_t heaviest_test(const TestRanges *tests) {
    int32_t best = 0;
    for (int32_t i = 0; i < tests->count; i++)
        best = tests->loads[i] > tests->loads[best] ? i : best;
    return best;
}

/* The least load that at most this share of the ranges exceed. */
static minstab_status load_quantile(const TestRanges *tests, double share, int32_t *load) {
    int32_t peak = MAX(0, tests->loads[heaviest_test(tests)]);
    Arena scratch = {0};
    int32_t *counts = NEW(&scratch, int32_t, peak + 1), above = 0;
    TRY(arena_status(&scratch));
    for (int32_t i = 0; i < tests->count; i++)
        counts[MAX(0, tests->loads[i])]++;
    for (*load = peak; *load > 0 && above + counts[*load] <= share * tests->count; --*load)
        above += counts[*load];
    arena_free(&scratch);
    return MINSTAB_OK;
}

static SweepStyle style_at(const TestRangeKind *testing, double progress) {
    SweepStyle style = progress < 1 ? testing->first : testing->polishing;
#define BLEND(field) style.field = progress < 1 ? TUNE(field##0, style.field) + progress * (TUNE(field##1, testing->last.field) - TUNE(field##0, style.field)) : TUNE(P##field, style.field)
    BLEND(rarity);
    BLEND(soft);
    BLEND(breadth);
    BLEND(learning);
    BLEND(plain);
    BLEND(heat);
    BLEND(least_gain);
    BLEND(price_share);
    BLEND(price_credit);
    BLEND(allowance);
    BLEND(attempts);
    BLEND(focused_share);
#undef BLEND
    return style;
}

static minstab_status choose_limit(const TestRanges *tests, BlockWork *work) {
    int32_t median = 0;
    TRY(load_quantile(tests, exp(-work->style.rarity), &work->limit));
    TRY(load_quantile(tests, 0.5, &median));
    double soft =
        fmax(work->style.soft * sqrt(1 + work->limit), work->style.breadth * (work->limit - median));
    work->soft = (int32_t)fmin(soft, MOST_BLOCK_SOFT);
    return MINSTAB_OK;
}

/* Multiplicative weights, between the least and a small multiple of it. */
static void learn_weights(TestRanges *tests, const BlockWork *work) {
    float rate = (float)(work->style.learning / sqrt(1 + work->limit));
    if (TUNE(rise, 0) > 0) {
        for (int32_t i = 0; i < tests->count; i++)
            tests->extra[i] = MIN(1000, tests->extra[i] * (float)(1 - TUNE(fade, 0.02)) + (float)TUNE(rise, 0) * (float)MAX(0, MIN(tests->loads[i] - work->limit, 3)));
        return;
    }
    for (int32_t i = 0; rate > 0 && i < tests->count; i++) {
        float step = rate * ((float)(tests->loads[i] - work->limit) + (float)TUNE(bias, 0));
        step = MAX(-MOST_WEIGHT_STEP, MIN(step, MOST_WEIGHT_STEP));
        float extra = tests->extra[i] + step * (LEAST_WEIGHT + tests->extra[i]);
        tests->extra[i] = MAX(0, MIN(extra, (float)TUNE(most, MOST_EXTRA_WEIGHT)));
    }
}

/* From 0 to 1 while it anneals, which takes a share of the limit, but neither very few sweeps nor
 * very many. */
static double progress_of(const SweepSearch *search, const Budget *budget) {
    double sweeps = (double)(search->sweeps - search->annealing_from);
    double by_limit = search->annealing_from > 0 ? 0 : budget->used / TUNE(pol, ANNEALING_SHARE);
    double most = TUNE(mostsw, search->tests.problem->parameters.annealing_rounds);
    return sweeps >= most ? 1 : fmin(sweeps / TUNE(fewest, FEWEST_ANNEALING_SWEEPS), fmax(by_limit, sweeps / most));
}

/* A count pays if the structure may beat the best, and the work so far affords it or the run may
 * end with it. While polishing, it also tells the peaks. */
static bool is_worth_counting(const SweepSearch *search, bool polishes, int64_t at_least) {
    const Incumbent *incumbent = search->incumbent;
    bool may_settle = at_least <= MAX(incumbent_bound(incumbent), incumbent->at_most);
    double share = polishes ? TUNE(cshare, POLISHING_COUNT_SHARE) : ANNEALING_COUNT_SHARE;
    share = may_settle ? 1 : share * search->may_count;
    return at_least < incumbent_value(incumbent) &&
           (double)(search->counted + search->count_ticks) <= share * (double)search->swept;
}

/* `count` begins as the heaviest test range. */
static minstab_status count_exactly(SweepSearch *search, bool polishes, Budget *budget,
                                    Count *count) {
    uint64_t before = budget->spent;
    Count peak = {0};
    if (polishes && search->testing->count_peaks)
        TRY(search->testing->count_peaks(&search->tests, search->edges, count->value - 1 + (int)TUNE(above, 0), budget, &peak));
    if (peak.value > 0)
        *count = peak;
    else
        TRY(problem_count(search->tests.problem, search->edges, budget, count));
    search->count_ticks = (budget->spent - before) * (uint64_t)MAX(1, budget->threads);
    search->counted += search->count_ticks;
    if (TUNE(log, 0))
        fprintf(stderr, "p count %d ticks %.0f\n", (int)count->value, 1e-6 * search->count_ticks);
    return MINSTAB_OK;
}

static minstab_status hand_in(SweepSearch *search, const Sweep *sweep, bool is_whole, Budget *budget) {
    if (!search->is_changed)
        return MINSTAB_OK;
    TestRanges *tests = &search->tests;
    int32_t heaviest = heaviest_test(tests);
    Count count = {tests->loads[heaviest], search->testing->range(tests, heaviest)};
    incumbent_propose(search->incumbent, search->edges, count, "local search");
    search->is_changed = false;
    if (!is_whole || !is_worth_counting(search, sweep->polishes, count.value))
        return MINSTAB_OK;
    TRY(count_exactly(search, sweep->polishes, budget, &count));
    if (count.value < incumbent_value(search->incumbent))
        search->last_gain = search->sweeps + 1;
    incumbent_offer(search->incumbent, search->edges, count.value, "local search");
    incumbent_propose(search->incumbent, search->edges, count, "local search");
    return MINSTAB_OK;
}

static minstab_status run_sweep(SweepSearch *search, Sweep *sweep, Budget *budget) {
    TestRanges *tests = &search->tests;
    const Problem *problem = tests->problem;
    double progress = progress_of(search, budget);
    sweep->polishes = progress >= 1;
    double t0 = thread_seconds();
    uint64_t k0 = budget->spent;
    /* A block of a matching has two points for each edge, and any other about one for each point.
     */
    double edges_per_point = (double)problem->edge_count / problem->n;
    PartitionRequest request = {.edges = search->edges,
                                .count = problem->edge_count,
                                .block_size = 1 + (int32_t)(tests->block_points * edges_per_point),
                                .ranges = tests->cuts.items,
                                .range_count = (int32_t)tests->cuts.count,
                                .seed = random_bits(&search->random)};
    TRY(partition_new(&problem->family, &request, budget, &sweep->partition));
    TRY(partition_outline(&sweep->partition, &request, budget));
    double t1 = thread_seconds();
    uint64_t k1 = budget->spent;
    TRY(search->testing->renew(tests, sweep, budget));
    double t2 = thread_seconds();
    uint64_t k2 = budget->spent;
    BlockWork work = {.testing = search->testing,
                      .tests = tests,
                      .partition = &sweep->partition,
                      .edges = search->edges,
                      .shared = search->shared,
                      .style = style_at(search->testing, progress),
                      .seed = random_bits(&search->random)};
    work.style.least_gain *= sweep->polishes ? problem->parameters.polish_gain : 1;
    TRY(choose_limit(tests, &work));
    learn_weights(tests, &work);
    TRY(budget_charge(budget, RANGE_TICKS * (uint64_t)tests->count));
    int32_t peak = tests->loads[heaviest_test(tests)];
    search->is_changed = true;
    uint64_t moves = problem->statistics->sums[STATISTIC_MOVES];
    minstab_status status = blocks_anneal(&work, budget);
    statistics_add(problem->statistics, STATISTIC_SEARCH_ROUNDS, 1);
    if (TUNE(log, 0))
        fprintf(stderr,
                "p %.2f peak %d limit %d soft %d -> %d moves %d | part %.0f/%.0f renew %.0f/%.0f "
                "blocks %.0f/%.0f\n",
                progress, peak, work.limit, work.soft,
                tests->loads[heaviest_test(tests)],
                (int)(problem->statistics->sums[STATISTIC_MOVES] - moves), 1e3 * (t1 - t0),
                1e-6 * (k1 - k0), 1e3 * (t2 - t1), 1e-6 * (k2 - k1), 1e3 * (thread_seconds() - t2),
                1e-6 * (budget->spent - k2));
    return status;
}

minstab_status sweeps_run(SweepSearch *search, Budget *budget, uint64_t ticks) {
    for (uint64_t start = budget->spent;
         budget->spent - start < ticks && !incumbent_settled(search->incumbent);) {
        uint64_t before = budget->spent;
        Sweep sweep = {.edges = search->edges};
        minstab_status status = run_sweep(search, &sweep, budget);
        if (search->testing->end_sweep)
            search->testing->end_sweep(&search->tests);
        arena_free(&sweep.partition.arena);
        search->swept += (budget->spent - before) * (uint64_t)MAX(1, budget->threads);
        TRY(hand_in(search, &sweep, status == MINSTAB_OK, budget));
        TRY(status);
        /* Annealing undoes the polish, so it starts anew only if the best structure is counted. */
        search->sweeps++;
        if (search->last_gain > 0 && search->sweeps > 2 * MAX(search->last_gain, search->annealing_from) + PATIENT_SWEEPS)
            search->annealing_from = search->sweeps;
    }
    return MINSTAB_OK;
}

static minstab_status start(SweepSearch *search, const Edge *first, Budget *budget) {
    const Problem *problem = search->incumbent->problem;
    const MoveKind *moves = problem->structure->moves;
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

minstab_status sweeps_new(Incumbent *incumbent, const Edge *first, uint64_t seed, bool may_count, Budget *budget,
                          SweepSearch **search) {
    const Problem *problem = incumbent->problem;
    SweepSearch *made = *search = calloc(1, sizeof *made);
    if (!made)
        return MINSTAB_ERROR_MEMORY;
    *made = (SweepSearch){.incumbent = incumbent,
                          .may_count = may_count,
                          .testing = problem->family.kind->tracker->testing,
                          .tests = {.problem = problem, .random = random_seeded(seed)},
                          .random = random_seeded(~seed),
                          .count_ticks = problem_count_ticks(problem)};
    minstab_status status = start(made, first, budget);
    if (status != MINSTAB_OK) {
        sweeps_free(made);
        *search = NULL;
    }
    return status;
}

void sweeps_free(SweepSearch *search) {
    if (!search)
        return;
    if (TUNE(probe, 0) && search->tests.problem->family.kind->pool) { // PROBE
        const Problem *problem = search->tests.problem;
        HeavySample s = {.family = &problem->family};
        Budget b = {0};
        heavy_sample_open(&s, (int32_t)TUNE(probe, 0), &b);
        PartitionRequest r = {search->edges, NULL, problem->edge_count, 128, s.ranges, s.count, 1};
        Partition p;
        partition_new(s.family, &r, &b, &p);
        partition_outline(&p, &r, &b);
        heavy_sample_measure(&s, &p, &b);
        TestRanges t = {.count = s.count, .loads = s.loads};
        double z = 0, m = 0;
        int32_t q;
        load_quantile(&t, 0.001, &q);
        double beta = 5 / sqrt(q);
        for (int i = 0; i < s.count; i++)
            z += exp(beta * MIN(s.loads[i] - q, 6)), m += s.loads[i];
        fprintf(stderr, "probe mean %.1f tail %.2f\n", m / s.count, q + log(1000 * z / s.count) / beta);
    } // PROBE
    if (search->testing->close)
        search->testing->close(&search->tests);
    arena_free(&search->tests.arena);
    arena_free(&search->arena);
    free(search);
}
