#include <math.h>
#include <string.h>

#include "model/validate.h"
#include "search/search.h"
#include "structures/triangulation/triangulation.h"
#include "support/brute.h"
#include "support/support.h"

static const uint64_t MILLISECOND = 1000000;

typedef struct {
    minstab_points *points;
    Fixture fixture;
    const Problem *problem;
    Incumbent incumbent;
    Edge *edges;
} Case;

static int64_t value_of(const Problem *problem, const Edge *edges) {
    size_t size = (size_t)problem->edge_count;
    if (problem->n <= 30)
        return brute_value(problem, edges, size);
    Count count;
    assert_ok(ranges_count(&problem->family, edges, size, &(Budget){0}, &count));
    return count.value;
}

/* One of the twelve problems, with its first structure on the incumbent. False if it has none. */
static bool case_on_points(Case *test, minstab_points *points, int which) {
    test->points = points;
    test->fixture = fixture_open(test->points, (minstab_structure)(which / 4),
                                 (minstab_lines)(which % 2), (minstab_measure)(which / 2 % 2));
    const Problem *problem = test->problem = test->fixture.problem;
    if (!problem) {
        fixture_close(&test->fixture);
        minstab_points_free(test->points);
        return false;
    }
    test->edges = NEW(&test->fixture.arena, Edge, problem->edge_count);
    assert_ok(problem->structure->complete(problem, NULL, 0, &(Budget){0}, test->edges));
    assert_ok(incumbent_open(&test->incumbent, problem, -1, false));
    incumbent_offer(&test->incumbent, test->edges, value_of(problem, test->edges), "test");
    return true;
}

static bool case_open(Case *test, uint64_t seed, SampleKind kind, int32_t n, int which) {
    Random random = random_seeded(seed);
    return case_on_points(test, sample_points(&random, kind, n), which);
}

static void case_close(Case *test) {
    incumbent_close(&test->incumbent);
    fixture_close(&test->fixture);
    minstab_points_free(test->points);
}

/* Checks the incumbent's structure, leaves it in test->edges, and returns its true value. */
static int64_t check_best(Case *test) {
    int64_t offered = incumbent_best(&test->incumbent, test->edges);
    char fault[FAULT_SIZE];
    assert_ok(validate_structure(test->problem, test->edges, (size_t)test->problem->edge_count,
                                 false, fault));
    int64_t value = value_of(test->problem, test->edges);
    assert_int_equal(offered, value);
    return value;
}

/* Returns the ticks spent. */
static uint64_t search_for(Case *test, int index, uint64_t ticks, uint64_t slice) {
    Budget budget = {0};
    Search *search = NULL;
    assert_ok(search_new(&test->incumbent, 1, index, &budget, &search));
    while (budget.spent < ticks && !incumbent_settled(&test->incumbent))
        assert_ok(search_run(search, &budget, MIN(slice, ticks - budget.spent)));
    search_free(search);
    return budget.spent;
}

enum {
    SHAPE_POINTS = 1000
};

static int64_t first_value(const double *coordinates, int which) {
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_points_from_doubles(context, coordinates, SHAPE_POINTS, &points));
    minstab_context_free(context);
    Case test;
    assert_true(case_on_points(&test, points, which));
    int64_t value = check_best(&test);
    case_close(&test);
    return value;
}

static void first_matching_follows_a_circle(void **state) {
    (void)state;
    double circle[SHAPE_POINTS][2];
    for (int i = 0; i < SHAPE_POINTS; i++) {
        circle[i][0] = cos(2 * M_PI * i / SHAPE_POINTS);
        circle[i][1] = sin(2 * M_PI * i / SHAPE_POINTS);
    }
    assert_int_equal(first_value(circle[0], 0), 2);
}

static void first_structure_is_as_good_in_a_thin_strip(void **state) {
    (void)state;
    Random random = random_seeded(2);
    double square[SHAPE_POINTS][2], strip[SHAPE_POINTS][2];
    for (int i = 0; i < SHAPE_POINTS; i++) {
        square[i][0] = random_below(&random, 100000);
        square[i][1] = random_below(&random, 100000);
        strip[i][0] = 3000 * square[i][0];
        strip[i][1] = 1000 * square[i][0] + square[i][1];
    }
    for (int which = 0; which <= 4; which += 4)
        assert_true(first_value(strip[0], which) <= first_value(square[0], which) + 4);
}

static void first_structure_is_as_good_with_a_far_outlier(void **state) {
    (void)state;
    Random random = random_seeded(3);
    double points[SHAPE_POINTS][2];
    for (int i = 0; i < 2 * SHAPE_POINTS; i++)
        points[i / 2][i % 2] = random_below(&random, 100000);
    int64_t plain = first_value(points[0], 4);
    points[0][0] = points[0][1] = -1e60;
    assert_true(first_value(points[0], 4) <= plain + 4);
}

static void finds_the_optimum_of_small_sets(void **state) {
    (void)state;
    for (int seed = 0; seed < 12 * SAMPLE_KINDS * 8; seed++) {
        Case test;
        if (!case_open(&test, (uint64_t)seed, (SampleKind)(seed / 12 % SAMPLE_KINDS),
                       1 + seed / (12 * SAMPLE_KINDS), seed % 12))
            continue;
        int64_t optimum = brute_optimum(test.problem);
        search_for(&test, 0, MILLISECOND / 10, MILLISECOND);
        incumbent_prove(&test.incumbent, &(Proof){.bound = optimum}, "test");
        search_for(&test, seed % 3, 500 * MILLISECOND, MILLISECOND);
        assert_int_equal(check_best(&test), optimum);
        case_close(&test);
    }
}

static void offers_valid_structures_with_exact_values(void **state) {
    (void)state;
    for (int seed = 0; seed < 12 * SAMPLE_KINDS; seed++) {
        Case test;
        if (!case_open(&test, (uint64_t)seed, (SampleKind)(seed / 12), 20 + seed, seed % 12))
            continue;
        int64_t first = check_best(&test);
        search_for(&test, seed % 5, 8 * MILLISECOND, MILLISECOND);
        assert_true(check_best(&test) <= first);
        case_close(&test);
    }
}

static void gains_on_larger_sets(void **state) {
    (void)state;
    for (int which = 0; which < 12; which++) {
        Case test;
        assert_true(case_open(&test, 3, SAMPLE_GENERAL, which % 2 ? 5000 : 400, which));
        int64_t first = check_best(&test), wanted = first - MIN(3, first / 5);
        test.incumbent.at_most = wanted;
        search_for(&test, 0, 1000 * MILLISECOND, MILLISECOND);
        assert_true(check_best(&test) <= wanted);
        case_close(&test);
    }
}

static void repeats_for_any_slices_and_kernels(void **state) {
    (void)state;
    for (int which = 0; which < 12; which++) {
        Case whole, sliced;
        assert_true(case_open(&whole, 5, SAMPLE_GRID, 120, which));
        assert_true(case_open(&sliced, 5, SAMPLE_GRID, 120, which));
        ((Problem *)sliced.problem)->family.kernels = MINSTAB_KERNELS_SCALAR;
        assert_int_equal(search_for(&whole, 1, 10 * MILLISECOND, UINT64_MAX),
                         search_for(&sliced, 1, 10 * MILLISECOND, 1));
        assert_int_equal(check_best(&whole), check_best(&sliced));
        assert_memory_equal(whole.edges, sliced.edges,
                            (size_t)whole.problem->edge_count * sizeof(Edge));
        case_close(&whole);
        case_close(&sliced);
    }
}

static void stops_at_the_wanted_value(void **state) {
    (void)state;
    Case test;
    assert_true(case_open(&test, 6, SAMPLE_GENERAL, 300, 5));
    test.incumbent.at_most = check_best(&test) - 2;
    assert_true(search_for(&test, 0, 1000 * MILLISECOND, UINT64_MAX) < 100 * MILLISECOND);
    assert_true(check_best(&test) <= test.incumbent.at_most);
    case_close(&test);
}

static bool allow_briefly(Budget *budget) {
    return budget->spent < *(const uint64_t *)budget->owner;
}

static void offers_its_gain_when_stopped_within_a_round(void **state) {
    (void)state;
    Case test;
    assert_true(case_open(&test, 7, SAMPLE_GENERAL, 20000, 1));
    int64_t first = check_best(&test);
    Budget budget = {0};
    Search *search = NULL;
    assert_ok(search_new(&test.incumbent, 1, 0, &budget, &search));
    uint64_t allowed = 4 * MILLISECOND;
    budget = (Budget){.check = allow_briefly, .owner = &allowed};
    assert_int_equal(search_run(search, &budget, UINT64_MAX), MINSTAB_ERROR_STOPPED);
    assert_true(check_best(&test) < first);
    search_free(search);
    case_close(&test);
}

/* A guide of arbitrary edges, which no structure can all take, must do no harm. */
static void restarts_from_a_guide(void **state) {
    (void)state;
    for (int which = 1; which < 12; which += 2) {
        Case test;
        assert_true(case_open(&test, 8, SAMPLE_GRID, 24, which));
        Fractional guide = {0};
        Random random = random_seeded(8);
        for (int32_t i = 0; i < 72; i++) {
            Edge edge = {i % 24, (i + 1 + random_below(&random, 23)) % 24};
            assert_ok(PUSH(&test.fixture.arena, guide.edges, edge));
            assert_ok(PUSH(&test.fixture.arena, guide.weights, random_unit(&random)));
        }
        assert_ok(incumbent_set_guide(&test.incumbent, &guide));
        int64_t first = check_best(&test);
        search_for(&test, 0, 50 * MILLISECOND, MILLISECOND);
        assert_true(check_best(&test) <= first);
        case_close(&test);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(first_matching_follows_a_circle),
        cmocka_unit_test(first_structure_is_as_good_in_a_thin_strip),
        cmocka_unit_test(first_structure_is_as_good_with_a_far_outlier),
        cmocka_unit_test(finds_the_optimum_of_small_sets),
        cmocka_unit_test(offers_valid_structures_with_exact_values),
        cmocka_unit_test(gains_on_larger_sets),
        cmocka_unit_test(repeats_for_any_slices_and_kernels),
        cmocka_unit_test(stops_at_the_wanted_value),
        cmocka_unit_test(offers_its_gain_when_stopped_within_a_round),
        cmocka_unit_test(restarts_from_a_guide),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
