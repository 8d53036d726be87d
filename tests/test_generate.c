/* The generators of points. */
#include "base/map.h"
#include "support/support.h"

static minstab_points *generated(minstab_distribution distribution, size_t count, double removed,
                                 uint64_t seed) {
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_set_seed(context, seed));
    assert_ok(minstab_points_generate(context, distribution, count, removed, &points));
    minstab_context_free(context);
    return points;
}

static int64_t coordinate(const minstab_points *points, size_t point, int axis) {
    return (int64_t)minstab_points_coordinate(points, point % minstab_points_count(points), axis);
}

static bool are_equal(const minstab_points *a, const minstab_points *b) {
    for (size_t i = 0; i < 2 * minstab_points_count(a); i++)
        if (coordinate(a, i / 2, (int)(i % 2)) != coordinate(b, i / 2, (int)(i % 2)))
            return false;
    return true;
}

static void assert_distinct(const minstab_points *points) {
    Arena arena = {0};
    Map seen = {0};
    for (size_t i = 0; i < minstab_points_count(points); i++) {
        uint64_t key =
            pair_key(minstab_points_rank(points, i, 0), minstab_points_rank(points, i, 1));
        assert_int_equal(map_get(&seen, key), -1);
        assert_ok(map_put(&arena, &seen, key, 0));
    }
    arena_free(&arena);
}

static void points_are_distinct_and_as_many_as_asked(void **state) {
    (void)state;
    static const size_t counts[] = {0, 1, 2, 3, 17, 30000};
    for (int kind = MINSTAB_UNIFORM; kind <= MINSTAB_CONVEX; kind++)
        for (size_t i = 0; i < COUNT_OF(counts); i++) {
            minstab_points *points = generated(kind, counts[i], 0, i);
            assert_int_equal(minstab_points_count(points), counts[i]);
            assert_distinct(points);
            minstab_points_free(points);
        }
}

static void the_seed_decides(void **state) {
    (void)state;
    for (int kind = MINSTAB_UNIFORM; kind <= MINSTAB_CONVEX; kind++) {
        minstab_points *first = generated(kind, 100, 0.2, 1), *again = generated(kind, 100, 0.2, 1);
        minstab_points *other = generated(kind, 100, 0.2, 2);
        assert_true(are_equal(first, again));
        assert_false(are_equal(first, other));
        minstab_points_free(first);
        minstab_points_free(again);
        minstab_points_free(other);
    }
}

/* Only left turns, and x has one maximum: the points go once round a convex polygon. */
static void convex_position_is_strict(void **state) {
    (void)state;
    static const size_t counts[] = {3, 4, 5, 100, 707, 708, 20000};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        minstab_points *points = generated(MINSTAB_CONVEX, counts[i], 0, i);
        int peaks = 0;
        for (size_t point = 0; point < counts[i]; point++) {
            int128 steps[2][2];
            for (int step = 0; step < 2; step++)
                for (int axis = 0; axis < 2; axis++)
                    steps[step][axis] = coordinate(points, point + step + 1, axis) -
                                        coordinate(points, point + step, axis);
            assert_true(steps[0][0] * steps[1][1] > steps[0][1] * steps[1][0]);
            peaks += steps[0][0] > 0 && steps[1][0] <= 0;
        }
        assert_int_equal(peaks, 1);
        minstab_points_free(points);
    }
}

static void a_grid_loses_its_share(void **state) {
    (void)state;
    minstab_points *points = generated(MINSTAB_GRID, 400, 0.2, 3);
    assert_int_equal(minstab_points_count(points), 320);
    assert_distinct(points);
    for (size_t i = 0; i < 640; i++)
        assert_in_range(coordinate(points, i / 2, (int)(i % 2)), 0, 19);
    minstab_points_free(points);
}

static void bad_requests_are_refused(void **state) {
    (void)state;
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_int_equal(minstab_points_generate(context, MINSTAB_GRID, SIZE_MAX, 0, &points),
                     MINSTAB_ERROR_LIMIT);
    assert_int_equal(minstab_points_generate(context, MINSTAB_GRID, 9, 1.5, &points),
                     MINSTAB_ERROR_ARGUMENT);
    assert_int_equal(minstab_points_generate(context, MINSTAB_CONVEX + 1, 9, 0, &points),
                     MINSTAB_ERROR_ARGUMENT);
    assert_null(points);
    minstab_context_free(context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_are_distinct_and_as_many_as_asked),
        cmocka_unit_test(the_seed_decides),
        cmocka_unit_test(convex_position_is_strict),
        cmocka_unit_test(a_grid_loses_its_share),
        cmocka_unit_test(bad_requests_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
