#include "support/support.h"

#include <math.h>

#include "geometry/neighbours.h"

enum {
    MOST_POINTS = 150,
    MOST_NEIGHBOURS = 12
};

static double distance(const Plane *plane, Metric metric, int32_t a, int32_t b) {
    double dx = plane->unit[0][a] - plane->unit[0][b], dy = plane->unit[1][a] - plane->unit[1][b];
    return metric == METRIC_MANHATTAN ? fabs(dx) + fabs(dy) : dx * dx + dy * dy;
}

static void check_point(const Plane *plane, Metric metric, int32_t point, const int32_t *found,
                        int k) {
    bool taken[MOST_POINTS] = {false};
    taken[point] = true;
    for (int i = 0; i < k; i++) {
        assert_false(taken[found[i]]);
        taken[found[i]] = true;
        double reach = distance(plane, metric, point, found[i]);
        for (int32_t other = 0; other < plane->n; other++)
            assert_true(taken[other] || distance(plane, metric, point, other) >= reach);
    }
}

static void finds_the_nearest_in_order(void **state) {
    (void)state;
    Random random = random_seeded(1);
    int32_t found[MOST_POINTS * MOST_NEIGHBOURS];
    for (int round = 0; round < 10 * SAMPLE_KINDS; round++) {
        int32_t n = 1 + random_below(&random, round % 3 == 0 ? 10 : MOST_POINTS);
        minstab_points *points = sample_points(&random, round % SAMPLE_KINDS, n);
        const Plane *plane = &points->plane;
        Metric metric = round % 2 ? METRIC_MANHATTAN : METRIC_EUCLIDEAN;
        int k = MIN(n - 1, 1 + round % MOST_NEIGHBOURS);
        assert_ok(
            nearest_neighbours(plane->unit[0], plane->unit[1], n, metric, k, &(Budget){0}, found));
        for (int32_t point = 0; point < n; point++)
            check_point(plane, metric, point, found + (size_t)point * k, k);
        minstab_points_free(points);
    }
}

static void coincident_points_take_little_work(void **state) {
    (void)state;
    const int32_t n = 20000;
    Arena arena = {0};
    const double *zeros = NEW(&arena, double, n);
    int32_t *found = NEW(&arena, int32_t, 5 * n);
    Budget budget = {0};
    assert_ok(nearest_neighbours(zeros, zeros, n, METRIC_EUCLIDEAN, 5, &budget, found));
    assert_true(budget.spent < 2000 * (uint64_t)n);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_the_nearest_in_order),
        cmocka_unit_test(coincident_points_take_little_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
