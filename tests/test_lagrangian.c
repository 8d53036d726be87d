#include "support/support.h"

#include <math.h>

#include "certificate/checker.h"
#include "lagrangian/lagrangian.h"
#include "support/brute.h"

enum {
    VARIANTS = 8,
    BRUTE_POINTS = 7
};

typedef struct {
    Fixture fixture;
    Incumbent incumbent;
    WarmStart warm_start;
    minstab_status status;
} Trial;

static bool refuse(Budget *budget) {
    (void)budget;
    return false;
}

static void check(const Trial *trial, const Proof *proof) {
    Text file = {.context = trial->fixture.context, .name = "proof"};
    if (check_proof(&file, trial->fixture.problem, proof, &(Budget){0}) != MINSTAB_OK)
        fail_msg("%s", trial->fixture.context->message);
}

/* Runs for so many ticks, or with 0 to the end, and has the checker judge the proofs. */
static void trial_run(Trial *trial, const minstab_points *points, int variant, bool brief,
                      uint64_t ticks) {
    *trial = (Trial){.fixture = fixture_open(points, variant & 1 ? MINSTAB_TREE : MINSTAB_MATCHING,
                                             variant & 2 ? MINSTAB_LINES_AXIS : MINSTAB_LINES_ALL,
                                             variant & 4 ? MINSTAB_CROSSING : MINSTAB_STABBING)};
    assert_ok(incumbent_open(&trial->incumbent, trial->fixture.problem, -1, true));
    Budget budget = {.check = ticks > 0 ? refuse : NULL, .next_check = ticks};
    trial->status = lagrangian_bound(&trial->incumbent, brief, &budget, &trial->warm_start);
    assert_int_equal(trial->status, budget.exhausted ? MINSTAB_ERROR_STOPPED : MINSTAB_OK);
    assert_int_equal(trial->incumbent.proof.bound, incumbent_bound(&trial->incumbent));
    assert_true(trial->warm_start.value <= (double)incumbent_bound(&trial->incumbent));
    check(trial, &trial->incumbent.proof);
    check(trial, &trial->warm_start.multipliers);
}

static void trial_close(Trial *trial) {
    warm_start_free(&trial->warm_start);
    incumbent_close(&trial->incumbent);
    fixture_close(&trial->fixture);
}

static void no_bound_exceeds_the_optimum_and_most_meet_it(void **state) {
    (void)state;
    Random random = random_seeded(1);
    int cases = 0, tight = 0;
    for (int round = 0; round < 4 * BRUTE_POINTS * SAMPLE_KINDS; round++) {
        int32_t n = 1 + round / SAMPLE_KINDS % BRUTE_POINTS;
        minstab_points *points = sample_points(&random, round % SAMPLE_KINDS, n);
        for (int variant = 0; variant < VARIANTS; variant++, cases++) {
            Trial trial;
            trial_run(&trial, points, variant, round % 2, 0);
            int64_t optimum = brute_optimum(trial.fixture.problem);
            assert_in_range(incumbent_bound(&trial.incumbent), 0, optimum);
            tight += incumbent_bound(&trial.incumbent) == optimum;
            trial_close(&trial);
        }
        minstab_points_free(points);
    }
    assert_true(10 * tight > 9 * cases);
}

static void proofs_hold_wherever_the_work_stops(void **state) {
    (void)state;
    Random random = random_seeded(2);
    int stopped = 0;
    for (int round = 0; round < 3 * SAMPLE_KINDS; round++) {
        minstab_points *points =
            sample_points(&random, round % SAMPLE_KINDS, 10 + random_below(&random, 150));
        for (int variant = 0; variant < VARIANTS; variant++) {
            Trial trial;
            trial_run(&trial, points, variant, round % 2, 1000 << random_below(&random, 15));
            assert_true(incumbent_bound(&trial.incumbent) > 0);
            stopped += trial.status == MINSTAB_ERROR_STOPPED;
            trial_close(&trial);
        }
        minstab_points_free(points);
    }
    assert_true(stopped > 20);
}

/* The parameters make a small set take the ways of a large one. */
static Fixture open_as_if_large(const minstab_points *points, minstab_structure structure,
                                minstab_lines lines, minstab_measure measure, Problem *problem) {
    Fixture fixture = fixture_open(points, structure, lines, measure);
    if (!fixture.problem)
        return fixture;
    *problem = *fixture.problem;
    problem->parameters.bound_first_sides = problem->parameters.quick_listing_ticks = 0;
    problem->parameters.triangle_dense_sides = 0;
    problem->parameters.bound_ranges_per_edge = 1;
    problem->parameters.bound_pool_ranges = 64;
    problem->parameters.bound_pool_roots = 4;
    problem->parameters.bound_block_points = 16;
    fixture.problem = problem;
    return fixture;
}

/* Checks the proofs at rising limits on the work. Returns the last bound. */
static int64_t check_as_if_large(const minstab_points *points, minstab_structure structure,
                                 minstab_lines lines, minstab_measure measure, int threads) {
    int64_t bound = 0;
    for (uint64_t ticks = 4000000; ticks <= 40000000; ticks *= 3) {
        Problem problem;
        Trial trial = {.fixture = open_as_if_large(points, structure, lines, measure, &problem)};
        if (trial.fixture.problem) {
            assert_ok(incumbent_open(&trial.incumbent, &problem, -1, true));
            Budget budget = {.check = refuse, .next_check = ticks, .threads = threads};
            assert_ok(unless_stopped(
                first_order_bound(&trial.incumbent, false, &budget, &trial.warm_start)));
            check(&trial, &trial.incumbent.proof);
            bound = incumbent_bound(&trial.incumbent);
            warm_start_free(&trial.warm_start);
            incumbent_close(&trial.incumbent);
        }
        fixture_close(&trial.fixture);
    }
    return bound;
}

static void proofs_hold_on_blocks_and_thinned_orders(void **state) {
    (void)state;
    static const minstab_structure STRUCTURES[] = {MINSTAB_MATCHING, MINSTAB_TREE, MINSTAB_PATH,
                                                   MINSTAB_TRIANGULATION};
    Random random = random_seeded(4);
    for (int round = 0; round < 4 * SAMPLE_KINDS; round += CASE_STEP) {
        SampleKind kind = round % SAMPLE_KINDS;
        minstab_points *points = sample_points(&random, kind, kind == SAMPLE_GENERAL ? 1100 : 150);
        int64_t bound =
            check_as_if_large(points, STRUCTURES[round / SAMPLE_KINDS], MINSTAB_LINES_ALL,
                              random_below(&random, 2) ? MINSTAB_CROSSING : MINSTAB_STABBING, 2);
        assert_true(kind != SAMPLE_GENERAL || bound >= 7);
        minstab_points_free(points);
    }
}

/* Three dimensions have no byte codes, seven have one for each point, and twenty have two. */
static void proofs_hold_in_many_dimensions(void **state) {
    (void)state;
    enum {
        POINTS = 300,
        MOST_DIMENSION = 20
    };
    static const int DIMENSIONS[] = {3, 7, MOST_DIMENSION};
    static const minstab_structure STRUCTURES[] = {MINSTAB_MATCHING, MINSTAB_TREE, MINSTAB_PATH};
    Random random = random_seeded(5);
    minstab_context *context = minstab_context_new();
    for (size_t round = 0; round < 9; round++) {
        int64_t coordinates[POINTS * MOST_DIMENSION];
        for (size_t i = 0; i < COUNT_OF(coordinates); i++)
            coordinates[i] = random_below(&random, round % 2 ? 4 : 1000000);
        minstab_points *points = NULL;
        assert_ok(minstab_points_from_integer_rows(context, coordinates, POINTS,
                                                   DIMENSIONS[round % 3], &points));
        assert_true(check_as_if_large(points, STRUCTURES[round / 3], MINSTAB_LINES_AXIS,
                                      MINSTAB_STABBING, 1) >= 8);
        minstab_points_free(points);
    }
    minstab_context_free(context);
}

/* Under the longest ranges most elements are twins. */
static void proofs_hold_on_the_longest_ranges(void **state) {
    (void)state;
    enum {
        ELEMENTS = 1200,
        RANGES = 900
    };
    static const minstab_structure STRUCTURES[] = {MINSTAB_MATCHING, MINSTAB_TREE, MINSTAB_PATH};
    Random random = random_seeded(6);
    Arena arena = {0};
    EdgeArray pairs = {0};
    for (int32_t range = 0; range < RANGES; range++)
        for (int32_t member = 0; member < 2 + 100 / (range + 1); member++)
            assert_ok(PUSH(&arena, pairs, (Edge){range, random_below(&random, ELEMENTS)}));
    minstab_points *elements = NULL;
    assert_ok(elements_from_pairs(ELEMENTS, RANGES, pairs, &elements));
    for (size_t i = 0; i < COUNT_OF(STRUCTURES); i++)
        assert_true(check_as_if_large(elements, STRUCTURES[i], MINSTAB_LINES_ALL, MINSTAB_STABBING,
                                      1) >= 2);
    minstab_points_free(elements);
    arena_free(&arena);
}

static void the_guide_is_a_fractional_structure(void **state) {
    (void)state;
    Random random = random_seeded(3);
    minstab_points *points = sample_points(&random, SAMPLE_GENERAL, 60);
    for (int variant = 0; variant < VARIANTS; variant++) {
        Trial trial;
        trial_run(&trial, points, variant, true, 0);
        const Fractional *guide = &trial.incumbent.guide;
        double degrees[60] = {0}, total = 0;
        for (size_t i = 0; i < guide->edges.count; i++) {
            degrees[guide->edges.items[i].a] += guide->weights.items[i];
            degrees[guide->edges.items[i].b] += guide->weights.items[i];
            total += guide->weights.items[i];
        }
        assert_true(fabs(total - trial.fixture.problem->edge_count) < 1e-9);
        for (size_t point = 0; point < COUNT_OF(degrees); point++)
            assert_true(degrees[point] > 1 - 1e-9);
        assert_true(trial.warm_start.fraction.edges.count > 0);
        assert_int_equal(trial.warm_start.multipliers.steps.count, 1);
        trial_close(&trial);
    }
    minstab_points_free(points);
}

/* A row of 1,000 points has one more point below it and one above. Either they are matched across
 * the row, or each with a point of it: 501 edges touch it both ways. */
static void weight_gathers_on_one_heavy_line(void **state) {
    (void)state;
    int64_t coordinates[1002][2] = {{300, -5}, {700, 5}};
    for (int point = 2; point < 1002; point++)
        coordinates[point][0] = point;
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_points_from_integers(context, coordinates[0], 1002, &points));
    for (int variant = 0; variant < VARIANTS; variant += 2) {
        Trial trial;
        trial_run(&trial, points, variant, false, 0);
        assert_int_equal(incumbent_bound(&trial.incumbent), 501);
        trial_close(&trial);
    }
    minstab_points_free(points);
    minstab_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_bound_exceeds_the_optimum_and_most_meet_it),
        cmocka_unit_test(proofs_hold_wherever_the_work_stops),
        cmocka_unit_test(proofs_hold_on_blocks_and_thinned_orders),
        cmocka_unit_test(proofs_hold_in_many_dimensions),
        cmocka_unit_test(proofs_hold_on_the_longest_ranges),
        cmocka_unit_test(the_guide_is_a_fractional_structure),
        cmocka_unit_test(weight_gathers_on_one_heavy_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
