/* Partitions, conflict lists and the loads that they give, against exact sides. */
#include <math.h>
#include <stdlib.h>

#include "crossing/balanced.h"
#include "crossing/conflicts.h"
#include "crossing/sampler.h"
#include "support/support.h"

enum {
    POINTS = 400,
    RANGES = 300,
    HARD_SHAPES = 5
};

/* Shapes on which floats and doubles lose their precision. */
static void draw_hard_point(Random *random, int shape, double at[2]) {
    double u = random_unit(random), v = random_unit(random), cluster = random_below(random, 4);
    double size = pow(1e-4, cluster);
    const double shapes[HARD_SHAPES][2] = {
        {cluster + size * u, 2 * cluster + size * (u + 1e-7 * v)},
        {exp(60 * u), exp(-60 * v)},
        {u < 0.02 ? 1e80 * u : u, v},
        {u, 3 * u + 1e-13 * v},
        {cos(6 * u), sin(6 * u)},
    };
    at[0] = shapes[shape][0];
    at[1] = shapes[shape][1];
}

static minstab_points *points_of_shape(Random *random, int shape) {
    if (shape < SAMPLE_KINDS)
        return sample_points(random, (SampleKind)shape, POINTS);
    double at[POINTS][2];
    for (int i = 0; i < POINTS; i++)
        draw_hard_point(random, shape - SAMPLE_KINDS, at[i]);
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_points_from_doubles(context, at[0], POINTS, &points));
    minstab_context_free(context);
    return points;
}

static int64_t exact_load(const Problem *problem, Range range, const Edge *edges) {
    bool crossing = problem->family.crossing;
    int64_t load = 0;
    for (int32_t point = 0; crossing && point < problem->n; point++)
        load += line_side(problem->plane, range, point) == 0;
    for (int32_t i = 0; i < problem->edge_count; i++)
        load += edge_coefficient(crossing, line_side(problem->plane, range, edges[i].a),
                                 line_side(problem->plane, range, edges[i].b));
    return load;
}

static void check_blocks(const Partition *partition, const Edge *edges, int32_t count) {
    bool seen[POINTS] = {0};
    assert_int_equal(partition->starts[partition->blocks], count);
    for (int32_t number = 0; number < partition->blocks; number++) {
        Block block = partition_block(partition, number);
        assert_non_null(block.edges);
        for (int32_t i = 0; block.edges && i < block.item_count; i++) {
            assert_false(seen[block.items[i]]);
            seen[block.items[i]] = true;
            assert_int_equal(block.points[block.edges[i].a], edges[block.items[i]].a);
            assert_int_equal(block.points[block.edges[i].b], edges[block.items[i]].b);
        }
    }
}

static void check_conflicts(Arena *arena, const Partition *partition, const RangeTable *table) {
    ConflictLists lists;
    assert_ok(conflicts_new(partition, table, &(Budget){.threads = 2}, &lists));
    for (int32_t number = 0; number < partition->blocks; number++) {
        Block block = partition_block(partition, number);
        IntArray conflicts = {0};
        assert_ok(conflicts_of(&lists, number, arena, &conflicts));
        for (int32_t range = 0, next = 0; range < table->count; range++) {
            if ((size_t)next < conflicts.count && conflicts.items[next] == range) {
                next++;
                continue;
            }
            int sum = 0;
            for (int32_t i = 0; i < block.point_count; i++)
                sum += line_side(table->family->plane, table->ranges[range], block.points[i]);
            assert_int_equal(abs(sum), block.point_count);
        }
    }
    conflicts_close(&lists);
}

static void check_shape(int seed) {
    Random random = random_seeded((uint64_t)seed);
    minstab_points *points = points_of_shape(&random, seed / 2 % (SAMPLE_KINDS + HARD_SHAPES));
    Fixture fixture =
        fixture_open(points, MINSTAB_TREE, MINSTAB_LINES_ALL, (minstab_measure)(seed % 2));
    const Problem *problem = fixture.problem;
    const RangeFamily *family = &problem->family;
    Edge edges[POINTS];
    assert_ok(problem->structure->complete(problem, NULL, 0, &(Budget){0}, edges));
    Range ranges[RANGES];
    for (int i = 0; i < RANGES; i++) {
        ranges[i] = family->kind->sample(family, &random, i % 2);
        if (i % 3 == 0)
            ranges[i] = family->kind->pool->varied(family, ranges[i], 50, 1 + i % 20, &random);
        if (i % 10 == 0)
            ranges[i] = order_range(i / 10 % 2, ranges[i].a, i / 20 % 2);
    }
    PartitionRequest request = {edges, NULL, problem->edge_count, 3 << seed % 8, ranges, RANGES, 1};
    Partition partition;
    Budget budget = {.threads = 1 + seed % 3};
    assert_ok(partition_new(family, &request, &budget, &partition));
    assert_ok(partition_outline(&partition, &request, &budget));
    check_blocks(&partition, edges, problem->edge_count);
    RangeTable table;
    assert_ok(range_table_new(&fixture.arena, family, ranges, RANGES, &table));
    check_conflicts(&fixture.arena, &partition, &table);
    int32_t loads[RANGES];
    assert_ok(conflicts_loads(&partition, &table, &budget, loads));
    for (int i = 0; i < RANGES; i++)
        assert_int_equal(loads[i], exact_load(problem, ranges[i], edges));
    arena_free(&partition.arena);
    fixture_close(&fixture);
    minstab_points_free(points);
}

static void blocks_give_exact_conflicts_and_loads(void **state) {
    (void)state;
    for (int seed = 0; seed < 6 * (SAMPLE_KINDS + HARD_SHAPES); seed += CASE_STEP)
        check_shape(seed);
}

/* Of the lines through two random points of ten thin roads, a tenth run along a road. But those are
 * the ones that a structure can load the most. */
static void balanced_lines_run_along_thin_roads(void **state) {
    (void)state;
    enum {
        ROADS = 10,
        ROAD_POINTS = 20000
    };
    Random random = random_seeded(1);
    Arena arena = {0};
    double(*at)[2] = arena_allocate(&arena, ROAD_POINTS, sizeof *at);
    for (int i = 0; i < ROAD_POINTS; i++) {
        double along = 1 + random_unit(&random), angle = 0.6 * (i % ROADS);
        at[i][0] = along * cos(angle) + 1e-6 * random_unit(&random) + sin(5 * angle) / 3;
        at[i][1] = along * sin(angle) + 1e-6 * random_unit(&random);
    }
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_points_from_doubles(context, at[0], ROAD_POINTS, &points));
    Fixture fixture = fixture_open(points, MINSTAB_TREE, MINSTAB_LINES_ALL, MINSTAB_STABBING);
    Range ranges[RANGES];
    assert_ok(ranges_balanced(&fixture.problem->family, &random, &(Budget){0}, RANGES, ranges));
    const int32_t *name = fixture.problem->file_number;
    int along = 0;
    for (int i = 0; i < RANGES; i++)
        along += name[ranges[i].a] % ROADS == name[ranges[i].b] % ROADS;
    assert_true(along > RANGES / 3);
    fixture_close(&fixture);
    minstab_points_free(points);
    minstab_context_free(context);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_give_exact_conflicts_and_loads),
        cmocka_unit_test(balanced_lines_run_along_thin_roads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
