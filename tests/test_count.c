#include "support/support.h"

#include <math.h>

#include "base/machine.h"
#include "geometry/neighbours.h"
#include "lines/count.h"

enum {
    MOST_EDGES = 64
};

typedef struct {
    Arena arena;
    minstab_points *points;
    Plane plane;
    Family family;
    Edge edges[MOST_EDGES];
    double weights[MOST_EDGES];
    HeavyQuery query;
} Case;

static double load_of(const Family *family, const HeavyQuery *query, Line line) {
    int64_t on = 0, left = 0;
    for (int32_t point = 0; point < family->plane->n; point++) {
        int side = line_side(family->plane, line, point);
        on += side == 0;
        left += side > 0;
    }
    double load = family->crossing ? (double)on : 0;
    if (on == 0 && query->parity_k >= 0)
        load += (double)(query->parity_k - parity_limit(query->parity_k, left));
    for (size_t i = 0; i < query->count; i++)
        load +=
            (query->weights ? query->weights[i] : 1) *
            edge_coefficient(family->crossing, line_side(family->plane, line, query->edges[i].a),
                             line_side(family->plane, line, query->edges[i].b));
    return load;
}

static double heaviest_through(const Family *family, const HeavyQuery *query, int32_t a) {
    double heaviest = -INFINITY;
    if (family->axis) {
        for (int axis = 0; axis < 2; axis++) {
            int gaps = family->plane->rank[axis][a] < family->plane->ranks[axis] - 1;
            for (int gap = 0; gap <= gaps; gap++) {
                Line line = {a, a, a, (int8_t)axis, 0, (int8_t)-gap};
                heaviest = fmax(heaviest, load_of(family, query, line));
            }
        }
        return heaviest;
    }
    heaviest = load_of(family, query, (Line){a, a, a, LINE_VERTICAL, 0, 0});
    for (int32_t b = 0; b < family->plane->n; b++) {
        for (int turn = -1; turn <= 1 && compare_points(family->plane, a, b) != 0; turn++) {
            for (int shift = -turn * turn; shift <= turn * turn; shift++) {
                Line line = {a, b, a, LINE_THROUGH, (int8_t)turn, (int8_t)shift};
                heaviest = fmax(heaviest, load_of(family, query, line));
            }
        }
    }
    return heaviest;
}

static double heaviest_of_all(const Family *family, const HeavyQuery *query) {
    double heaviest = 0;
    for (int32_t a = 0; a < family->plane->n; a++)
        heaviest = fmax(heaviest, heaviest_through(family, query, a));
    return heaviest;
}

static void open_case(Case *test, Random *random, int round) {
    SampleKind kind = (SampleKind)(round % SAMPLE_KINDS);
    int32_t n = 2 + 2 * random_below(random, 7);
    *test = (Case){.points = sample_points(random, kind, n)};
    const Plane *plane = &test->points->plane;
    test->family = (Family){plane, random_below(random, 4) == 0, random_below(random, 2) == 0,
                            MINSTAB_KERNELS_SCALAR};
    for (int32_t a = 0; a < n; a++)
        for (int32_t b = 0; b < a; b++)
            test->family.crossing &= compare_points(plane, a, b) != 0;
    size_t count = (size_t)random_below(random, 2 * n);
    for (size_t i = 0; i < count; i++) {
        test->edges[i] = (Edge){random_below(random, n), random_below(random, n)};
        test->weights[i] = random_below(random, 9) / 8.0;
    }
    test->query = (HeavyQuery){.edges = test->edges, .count = count, .parity_k = -1};
}

static void close_case(Case *test) {
    arena_free(&test->arena);
    minstab_points_free(test->points);
}

static void counts_agree_with_brute_force(void **state) {
    (void)state;
    Random random = random_seeded(1);
    for (int round = 0; round < 2000; round++) {
        Case test;
        open_case(&test, &random, round);
        Count count;
        assert_ok(family_count(&test.family, test.edges, test.query.count, &(Budget){0}, &count));
        assert_int_equal(count.value, (int64_t)heaviest_of_all(&test.family, &test.query));
        if (count.value > 0)
            assert_int_equal(count.value, (int64_t)load_of(&test.family, &test.query, count.worst));
        else
            assert_int_equal(count.worst.kind, LINE_NONE);
        close_case(&test);
    }
}

static void heavy_lines_have_their_loads_and_hold_the_heaviest(void **state) {
    (void)state;
    Random random = random_seeded(2);
    for (int round = 0; round < 3000; round++) {
        Case test;
        open_case(&test, &random, round);
        HeavyQuery *query = &test.query;
        int32_t pivot = random_below(&random, test.family.plane->n);
        query->weights = round % 2 ? test.weights : NULL;
        query->parity_k = test.family.crossing ? -1 : random_below(&random, 3) - 1;
        query->pivots = round % 3 && !test.family.axis ? &pivot : NULL;
        query->pivot_count = 1;
        query->per_pivot = 1 + random_below(&random, 4);
        query->sector_pairs = query->pivots ? 0 : random_below(&random, 4);
        double heaviest = query->pivots ? heaviest_through(&test.family, query, pivot)
                                        : heaviest_of_all(&test.family, query);
        query->above = fmax(1, heaviest - random_below(&random, 40) / 16.0);
        LoadedLineArray found = {0};
        assert_ok(family_heavy_lines(&test.family, query, &(Budget){0}, &test.arena, &found));
        double top = query->above;
        for (size_t i = 0; i < found.count; i++) {
            assert_true(found.items[i].load > query->above);
            assert_true(found.items[i].load == load_of(&test.family, query, found.items[i].line));
            top = fmax(top, found.items[i].load);
        }
        assert_true(top == fmax(heaviest, query->above));
        assert_true(!query->pivots || found.count <= (size_t)query->per_pivot);
        close_case(&test);
    }
}

/* Mostly between near neighbours, which leaves many lines close to the heaviest. */
static Edge *mixed_edges(Arena *arena, Random *random, const Plane *plane, size_t count) {
    enum {
        NEAR = 4
    };
    Edge *edges = NEW(arena, Edge, count);
    int32_t(*near)[NEAR] = arena_allocate(arena, (size_t)plane->n, sizeof *near);
    assert_ok(nearest_neighbours(plane->unit[0], plane->unit[1], plane->n, METRIC_EUCLIDEAN, NEAR,
                                 &(Budget){0}, (int32_t *)near));
    int32_t long_in_100 = random_below(random, 3) * random_below(random, 20);
    for (size_t i = 0; i < count; i++) {
        int32_t a = (int32_t)(i % (size_t)plane->n);
        bool is_long = random_below(random, 100) < long_in_100;
        edges[i] = (Edge){a, is_long ? random_below(random, plane->n)
                                     : near[a][random_below(random, NEAR)]};
    }
    return edges;
}

static double heaviest_listed(const Family *family, const HeavyQuery *query) {
    Arena arena = {0};
    LoadedLineArray found = {0};
    assert_ok(family_heavy_lines(family, query, &(Budget){0}, &arena, &found));
    double heaviest = 0;
    for (size_t i = 0; i < found.count; i++) {
        assert_true(found.items[i].load == load_of(family, query, found.items[i].line));
        heaviest = fmax(heaviest, found.items[i].load);
    }
    arena_free(&arena);
    return heaviest;
}

/* Frees the points. */
static void check_large_count(Random *random, minstab_points *points, bool distinct) {
    Arena arena = {0};
    int32_t n = points->plane.n;
    Family family = {&points->plane, false, distinct && random_below(random, 2),
                     MINSTAB_KERNELS_SCALAR};
    HeavyQuery query = {.count = (size_t)(n / 2 + random_below(random, 2 * n)), .parity_k = -1};
    query.edges = mixed_edges(&arena, random, family.plane, query.count);
    Count scalar, other;
    assert_ok(family_count(&family, query.edges, query.count, &(Budget){0}, &scalar));
    assert_true((double)scalar.value == load_of(&family, &query, scalar.worst));
    family.kernels = machine_best_kernels();
    assert_ok(family_count(&family, query.edges, query.count, &(Budget){0}, &other));
    assert_true(other.worst.a == scalar.worst.a && other.worst.b == scalar.worst.b);
    assert_ok(family_count(&family, query.edges, query.count, &(Budget){.threads = 3}, &other));
    assert_int_equal(other.value, scalar.value);
    assert_true((double)other.value == load_of(&family, &query, other.worst));
    query.above = (double)scalar.value - 3;
    assert_true((double)scalar.value == heaviest_listed(&family, &query));
    query.sector_pairs = 1 + random_below(random, 8);
    assert_true((double)scalar.value == heaviest_listed(&family, &query));
    minstab_points_free(points);
    arena_free(&arena);
}

static void cells_kernels_and_threads_agree_with_rotations(void **state) {
    (void)state;
    Random random = random_seeded(3);
    for (int round = 0; round < 146; round++) {
        SampleKind kind = (SampleKind)(round < 140 ? round % SAMPLE_KINDS : round % 3);
        int32_t n = round < 140 ? 60 + random_below(&random, 200) : 2000;
        check_large_count(&random, sample_points(&random, kind, n), kind != SAMPLE_REPEATS);
    }
}

/* Clusters and rounded rows, down to scales that the cells' floating point cannot resolve. */
static void cells_are_exact_at_every_scale(void **state) {
    (void)state;
    enum {
        POINTS = 150
    };
    Random random = random_seeded(4);
    minstab_context *context = minstab_context_new();
    for (int round = 0; round < 30; round++) {
        double xy[POINTS][2];
        for (int i = 0; i < POINTS; i++) {
            int exponent = round % 3 == 0 ? i / 2 : i % 2 * 2 * round;
            xy[i][0] = ldexp(0.1 * (i + 1), -exponent);
            xy[i][1] = ldexp(0.3 * (i + 1) + random_below(&random, 3 + round % 2 * 40), -exponent);
        }
        minstab_points *points = NULL;
        assert_ok(minstab_points_from_doubles(context, (const double *)xy, POINTS, &points));
        check_large_count(&random, points, points->plane.ranks[0] == POINTS);
    }
    minstab_context_free(context);
}

static bool stop_halfway(Budget *budget) {
    return budget->counted < 0.5;
}

static void a_count_shows_progress_and_can_be_stopped(void **state) {
    (void)state;
    Random random = random_seeded(5);
    Arena arena = {0};
    minstab_points *points = sample_points(&random, SAMPLE_GENERAL, 2000);
    Family family = {&points->plane, false, false, MINSTAB_KERNELS_SCALAR};
    const Edge *edges = mixed_edges(&arena, &random, family.plane, 4000);
    Count count;
    assert_int_equal(family_count(&family, edges, 4000, &(Budget){.check = stop_halfway}, &count),
                     MINSTAB_ERROR_STOPPED);
    minstab_points_free(points);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counts_agree_with_brute_force),
        cmocka_unit_test(heavy_lines_have_their_loads_and_hold_the_heaviest),
        cmocka_unit_test(cells_kernels_and_threads_agree_with_rotations),
        cmocka_unit_test(cells_are_exact_at_every_scale),
        cmocka_unit_test(a_count_shows_progress_and_can_be_stopped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
