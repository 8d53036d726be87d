#include "support/support.h"

#include <math.h>

#include "crossing/box_costs.h"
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
        double reach = distance(plane, metric, point, found[i]) * (1 - 0x1p-40) - 0x1p-1000;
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

static const int32_t DIMENSIONS[] = {1, 2, 3, 4, 7, 16, 70};

/* Whole coordinates, with one number more for each point, which is to be ignored. */
static double *random_rows(Arena *arena, Random *random, int32_t n, int32_t dimension,
                           int32_t values) {
    double *at = NEW(arena, double, n *(dimension + 1));
    for (int32_t i = 0; i < n * (dimension + 1); i++)
        at[i] = random_below(random, values);
    return at;
}

static int64_t row_distance(const double *at, int32_t dimension, int32_t a, int32_t b) {
    double sum = 0;
    for (int32_t axis = 0; axis < dimension; axis++)
        sum += fabs(at[a * (dimension + 1) + axis] - at[b * (dimension + 1) + axis]);
    return (int64_t)sum;
}

static void finds_the_nearest_of_few_in_any_dimension(void **state) {
    (void)state;
    Random random = random_seeded(2);
    for (size_t round = 0; round < 6 * COUNT_OF(DIMENSIONS); round++) {
        Arena arena = {0};
        int32_t dimension = DIMENSIONS[round % COUNT_OF(DIMENSIONS)];
        int32_t n = 2 + random_below(&random, 100), k = MIN(n - 1, 3), found[3 * MOST_POINTS];
        const double *at = random_rows(&arena, &random, n, dimension, round % 2 ? 3 : 1000);
        assert_ok(nearest_neighbours_in(at, (size_t)dimension + 1, dimension, n, METRIC_MANHATTAN,
                                        k, &(Budget){0}, found));
        for (int32_t slot = 0; slot < n * k; slot++) {
            int32_t point = slot / k, nearer = 0;
            int64_t reach = row_distance(at, dimension, point, found[slot]);
            for (int32_t other = 0; other < n; other++)
                nearer += other != point && row_distance(at, dimension, point, other) < reach;
            assert_true(found[slot] != point && nearer <= slot % k);
        }
        arena_free(&arena);
    }
}

/* These points fill too many dimensions for the search to be exact. */
static void no_point_outside_a_list_is_below_its_floor(void **state) {
    (void)state;
    const int32_t n = 3000, dimension = 12, k = 2;
    Arena arena = {0};
    Random random = random_seeded(5);
    const double *at = random_rows(&arena, &random, n, dimension, 1000);
    int32_t *found = NEW(&arena, int32_t, n * k);
    double *floors = NEW(&arena, double, n);
    KdTree tree;
    assert_ok(kd_tree_new_in(&arena, at, (size_t)dimension + 1, dimension, n, &(Budget){0}, &tree));
    assert_ok(nearest_with_floors(&tree, METRIC_MANHATTAN, k, 1, &(Budget){0}, found, floors));
    for (int32_t point = 0; point < n; point += 10) {
        const int32_t *list = found + (size_t)point * k;
        assert_true(floors[point] > 0);
        for (int32_t other = 0; other < n; other++)
            assert_true(other == point || other == list[0] || other == list[1] ||
                        (double)row_distance(at, dimension, point, other) >= floors[point]);
    }
    arena_free(&arena);
}

static void threads_find_the_same_neighbours(void **state) {
    (void)state;
    const int32_t n = 20000, k = 2;
    Random random = random_seeded(3);
    for (int32_t dimension = 2; dimension <= 3; dimension++) {
        Arena arena = {0};
        const double *at = random_rows(&arena, &random, n, dimension, 1000);
        int32_t *found[2] = {NEW(&arena, int32_t, n * k), NEW(&arena, int32_t, n * k)};
        for (int i = 0; i < 2; i++)
            assert_ok(nearest_neighbours_in(at, (size_t)dimension + 1, dimension, n,
                                            METRIC_EUCLIDEAN, k, &(Budget){.threads = 1 + 2 * i},
                                            found[i]));
        assert_memory_equal(found[0], found[1], (size_t)n * k * sizeof(int32_t));
        arena_free(&arena);
    }
}

typedef struct {
    CostQuery query;
    int64_t limit, taken[MOST_POINTS];
} Listing;

static int64_t fixed_limit(const CostQuery *query, int32_t item) {
    (void)item;
    return ((const Listing *)query)->limit;
}

static void list_edge(CostQuery *query, int32_t point, int64_t cost) {
    ((Listing *)query)->taken[point] = cost + 1;
}

static void check_cheap_edges(const EdgeCosts *costs, const double *at, int32_t dimension,
                              int32_t leaf, int32_t entry) {
    int32_t point = costs->tree.points[entry];
    Listing listing = {.query = {fixed_limit, fixed_limit, list_edge, 0, 0},
                       .limit = row_distance(at, dimension, point, 0)};
    costs->search(costs, leaf, entry, &listing.query);
    for (int32_t other = 0; other < costs->tree.n; other++) {
        int64_t cost = row_distance(at, dimension, point, other);
        assert_int_equal(listing.taken[other],
                         other != point && cost < listing.limit ? cost + 1 : 0);
        assert_true(other == point || listing.query.floor <= cost);
    }
}

static void lists_all_cheap_edges_in_any_dimension(void **state) {
    (void)state;
    Random random = random_seeded(4);
    for (size_t round = 0; round < 4 * COUNT_OF(DIMENSIONS); round++) {
        Arena arena = {0};
        int32_t dimension = DIMENSIONS[round % COUNT_OF(DIMENSIONS)];
        int32_t n = 1 + random_below(&random, MOST_POINTS);
        const double *at = random_rows(&arena, &random, n, dimension, round % 2 ? 3 : 1000);
        BoxCosts boxes;
        assert_ok(box_costs_new_in(&arena, at, (size_t)dimension + 1, dimension, n,
                                   METRIC_MANHATTAN, &(Budget){0}, &boxes));
        const PointTree *tree = &boxes.costs.tree;
        for (int32_t leaf = tree->first_leaf; leaf < 2 * tree->first_leaf; leaf++)
            for (int32_t entry = leaf_begin(tree, leaf); entry < leaf_end(tree, leaf); entry++)
                check_cheap_edges(&boxes.costs, at, dimension, leaf, entry);
        arena_free(&arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_the_nearest_in_order),
        cmocka_unit_test(coincident_points_take_little_work),
        cmocka_unit_test(finds_the_nearest_of_few_in_any_dimension),
        cmocka_unit_test(no_point_outside_a_list_is_below_its_floor),
        cmocka_unit_test(threads_find_the_same_neighbours),
        cmocka_unit_test(lists_all_cheap_edges_in_any_dimension),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
