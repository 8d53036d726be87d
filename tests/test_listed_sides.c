/* The matrix of sides of given hyperplanes, and its count, against one exact test for each. */
#include "support/support.h"

#include "base/machine.h"
#include "geometry/heights.h"
#include "kinds/kinds.h"

enum {
    POINTS = 150,
    PLANES = 300,
    EDGES = 400,
    MOST_DIMENSION = 4
};

/* A small lattice far from the origin: many points lie on a hyperplane, or within a rounding. */
static minstab_points *draw_arrangement(Random *random, minstab_context *context, int dimension,
                                        int64_t offset) {
    int64_t at[POINTS * MOST_DIMENSION];
    double rows[PLANES * (MOST_DIMENSION + 1)], *row = rows;
    for (int i = 0; i < POINTS * dimension; i++)
        at[i] = offset + random_below(random, 12);
    for (int plane = 0; plane < PLANES; plane++) {
        const int64_t *through = at + random_below(random, POINTS) * dimension;
        int64_t height = random_below(random, 3) - 1;
        for (int axis = 0; axis < dimension; axis++) {
            int factor = axis == 0 ? 1 + random_below(random, 3) : random_below(random, 5) - 2;
            height += factor * through[axis];
            *row++ = factor;
        }
        *row++ = (double)height;
    }
    minstab_points *points = NULL;
    assert_ok(minstab_points_from_integer_rows(context, at, POINTS, dimension, &points));
    assert_ok(minstab_set_given_lines(context, rows, PLANES, dimension));
    return points;
}

static void check_family(Arena *arena, Random *random, const RangeFamily *family) {
    IntegerVectors at, equations;
    Vectors values = points_vectors(family->input.points);
    assert_ok(integers_of_points(arena, &values, family->input.file_number, family->n, &at));
    assert_ok(integers_of_rows(arena, family->input.hyperplanes, &equations));
    Edge edges[EDGES];
    for (int i = 0; i < EDGES; i++)
        edges[i] = (Edge){random_below(random, family->n), random_below(random, family->n)};
    HeavyQuery query = {.edges = edges, .count = EDGES, .above = -EDGES, .parity_k = -1};
    LoadedLineArray found = {0};
    assert_ok(ranges_heavy(family, &query, &(Budget){.threads = 2}, arena, &found));
    assert_int_equal(found.count, PLANES);
    for (const LoadedLine *line = found.items; line < found.items + found.count; line++) {
        int8_t sides[POINTS];
        int load = 0;
        family->kind->sides(family, line->line, sides);
        for (int32_t point = 0; point < family->n; point++) {
            assert_int_equal(sides[point], hyperplane_side(&at, point, &equations, line->line.b));
            load += family->crossing && sides[point] == 0;
        }
        for (int i = 0; i < EDGES; i++)
            load += edge_coefficient(family->crossing, sides[edges[i].a], sides[edges[i].b]);
        assert_true(line->load == load);
    }
}

static void sides_and_loads_are_exact(void **state) {
    (void)state;
    Random random = random_seeded(1);
    for (int round = 0; round < 30; round++) {
        Arena arena = {0};
        minstab_context *context = minstab_context_new();
        int dimension = 2 + round % 3;
        minstab_points *points =
            draw_arrangement(&random, context, dimension, ((int64_t)1 << round % 5 * 13) - 5);
        assert_ok(minstab_set_kernels(context, round < 15 ? machine_best_kernels()
                                                          : MINSTAB_KERNELS_SCALAR));
        if (dimension == 2 && round % 2 == 0)
            assert_ok(minstab_set_measure(context, MINSTAB_CROSSING));
        const Problem *problem = NULL;
        assert_ok(problem_new(context, &arena, points, MINSTAB_TREE, &problem));
        check_family(&arena, &random, &problem->family);
        arena_free(&arena);
        minstab_points_free(points);
        minstab_context_free(context);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(sides_and_loads_are_exact)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
