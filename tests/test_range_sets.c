#include "support/support.h"

#include "crossing/range_set.h"

enum {
    MOST_POINTS = 40,
    LINES = 150,
    VARIANTS = 3
};

static int coefficient(const Problem *problem, Line line, Edge edge) {
    return edge_coefficient(problem->family.crossing, line_side(problem->plane, line, edge.a),
                            line_side(problem->plane, line, edge.b));
}

static void assert_ranges(const Problem *problem, const RangeSet *set, const Edge *edges,
                          const double *loads) {
    for (int32_t range = 0; range < set->count; range++) {
        int32_t sides[3] = {0};
        for (int32_t point = 0; point < problem->n; point++)
            sides[1 + line_side(problem->plane, set->ranges[range], point)]++;
        assert_int_equal(set->on_range[range], sides[1]);
        assert_int_equal(set->odd[range], sides[2] % 2);
        int32_t load = problem->family.crossing ? sides[1] : 0;
        for (int32_t i = 0; i < problem->n; i++)
            load += coefficient(problem, set->ranges[range], edges[i]);
        assert_true(loads[range] == load);
    }
}

/* Takes every edge that it is offered, and compares its cost. */
typedef struct {
    CostQuery query;
    const int64_t *expected; /* by point */
    int64_t limit;
    int32_t taken;
} Taker;

static int64_t fixed_limit(const CostQuery *query, int32_t item) {
    (void)item;
    return ((const Taker *)query)->limit;
}

static void take(CostQuery *query, int32_t point, int64_t cost) {
    Taker *taker = (Taker *)query;
    assert_int_equal(cost, taker->expected[point]);
    taker->taken++;
}

static void assert_searches(Random *random, const EdgeCosts *costs,
                            int64_t expected[MOST_POINTS][MOST_POINTS]) {
    const PointTree *tree = &costs->tree;
    for (int32_t leaf = tree->first_leaf; leaf < 2 * tree->first_leaf; leaf++)
        for (int32_t i = leaf_begin(tree, leaf); i < leaf_end(tree, leaf); i++) {
            int32_t from = tree->points[i], below = 0;
            int64_t limit = expected[from][random_below(random, tree->n)] + random_below(random, 2);
            Taker taker = {{fixed_limit, fixed_limit, take, 0, 0}, expected[from], limit, 0};
            costs->search(costs, leaf, i, &taker.query);
            for (int32_t to = 0; to < tree->n; to++) {
                below += to != from && expected[from][to] < limit;
                assert_true(to == from || taker.query.floor <= expected[from][to]);
            }
            assert_int_equal(taker.taken, below);
        }
}

/* No edge outside a list costs less than its floor. */
static void assert_lists(const EdgeCosts *costs, int64_t reach,
                         int64_t expected[MOST_POINTS][MOST_POINTS]) {
    enum {
        K = 4
    };
    int32_t near[MOST_POINTS][K];
    int64_t floors[MOST_POINTS];
    assert_ok(
        costs_list_neighbours(costs, (NeighbourLists){K, reach, near[0], floors}, &(Budget){0}));
    for (int32_t from = 0; from < costs->tree.n; from++)
        for (int32_t to = 0; to < costs->tree.n; to++) {
            int listed = 0;
            for (int i = 0; i < K; i++)
                listed += near[from][i] == to;
            assert_true(to == from || listed == 1 ||
                        (listed == 0 && floors[from] <= expected[from][to]));
        }
}

static void assert_costs(const Problem *problem, RangeSet *set, const double *weights,
                         int64_t expected[MOST_POINTS][MOST_POINTS]) {
    int64_t costs[MOST_POINTS * MOST_POINTS], others[MOST_POINTS * MOST_POINTS];
    set->kind->set_weights(set, weights);
    range_set_whole_costs(set, costs);
    assert_ok(set->kind->any_costs(set, set->edges, set->edge_count, &(Budget){0}, others));
    for (size_t i = 0; i < set->edge_count; i++) {
        Edge edge = set->edges[i];
        int64_t cost = 0;
        for (int32_t range = 0; range < set->count; range++)
            cost += (int64_t)weights[range] * coefficient(problem, set->ranges[range], edge);
        assert_int_equal(costs[i], cost);
        assert_int_equal(others[i], cost);
        expected[edge.a][edge.b] = expected[edge.b][edge.a] = cost;
    }
}

static void assert_set(Random *random, const Problem *problem, RangeSet *set) {
    double *weights = NEW(&set->arena, double, set->count);
    double *loads = NEW(&set->arena, double, 2 * set->count + 1);
    EdgeArray pairs = {0};
    for (int32_t a = 0; a < problem->n; a++) {
        for (int32_t b = 0; b < a; b++)
            assert_ok(PUSH(&set->arena, pairs, (Edge){a, b}));
        assert_ok(range_set_bind(set, &pairs, true, &(Budget){0}));
    }
    int64_t expected[MOST_POINTS][MOST_POINTS] = {0};
    for (int least = -50; least <= 0; least += 50) {
        for (int32_t range = 0; range < set->count; range++)
            weights[range] = 2 * random_below(random, 4) * (least + random_below(random, 100));
        assert_costs(problem, set, weights, expected);
    }
    int32_t chosen[MOST_POINTS];
    Edge edges[MOST_POINTS];
    for (int32_t i = 0; i < problem->n; i++) {
        chosen[i] = random_below(random, (int32_t)pairs.count);
        edges[i] = pairs.items[chosen[i]];
    }
    set->kind->loads(set, (EdgeChoice){chosen, NULL, (size_t)problem->n}, loads);
    assert_ranges(problem, set, edges, loads);
    const EdgeCosts *costs = NULL;
    int64_t tolls[MOST_POINTS];
    for (int32_t point = 0, most = 1 + 2000 * random_below(random, 2); point < problem->n; point++)
        tolls[point] = random_below(random, most);
    for (int32_t a = 0; a < problem->n; a++)
        for (int32_t b = 0; b < problem->n; b++)
            expected[a][b] += tolls[a] + tolls[b];
    set->neighbours = random_below(random, 10);
    assert_ok(set->kind->all_costs(set, tolls, &(Budget){0}, &costs));
    assert_searches(random, costs, expected);
    assert_lists(costs, INT64_MAX, expected);
    assert_lists(costs, expected[0][1], expected);
    range_set_close(&set);
}

/* With `blocks`, the pool has some of two to four points. */
static void fill_random_pool(Random *random, Fixture *fixture, PoolBlocks *blocks,
                             RangePool *pool) {
    const Plane *plane = fixture->problem->plane;
    PoolMemberArray lines = {0};
    for (int i = 0; i < LINES; i++) {
        int32_t a = random_below(random, plane->n), b = random_below(random, plane->n);
        Line line = {a,
                     b,
                     a,
                     LINE_THROUGH,
                     (int8_t)(random_below(random, 3) - 1),
                     (int8_t)(random_below(random, 3) - 1)};
        if (i % 5 == 0 || compare_points(plane, a, b) == 0)
            line = (Line){a, a, a, (int8_t)(i % 2), 0, line.shift};
        assert_ok(PUSH(&fixture->arena, lines, (PoolMember){.range = line, .weight = 1}));
    }
    const RangeFamily *family = &fixture->problem->family;
    if (blocks) {
        Range cuts[LINES];
        for (int i = 0; i < LINES; i++)
            cuts[i] = lines.items[i].range;
        assert_ok(pool_blocks_open(family, cuts, LINES, 2 + random_below(random, 3), &(Budget){0},
                                   blocks));
        assert_true(blocks->count > 1);
    }
    assert_ok(blocks ? pool_open_on(&fixture->arena, blocks, LINES, pool)
                     : pool_open(&fixture->arena, family, LINES, pool));
    assert_ok(pool_refill(pool, &lines, &(Budget){0}));
    double shares = 0;
    for (int32_t line = 0; line < pool->count; line++)
        shares += pool->members[line].weight;
    assert_int_equal(shares, LINES);
}

/* Of members that split the points alike, only the first is no twin. */
static void assert_twins_are_marked(const Plane *plane, const RangePool *pool) {
    for (int32_t i = 0; i < pool->count; i++)
        for (int32_t j = 0; j < i; j++) {
            bool alike = true;
            for (int32_t point = 0; point < plane->n && alike; point++)
                alike = line_side(plane, pool->members[i].range, point) ==
                        line_side(plane, pool->members[j].range, point);
            assert_true(!alike || pool->members[i].is_twin);
        }
}

static void costs_loads_and_searches_follow_the_definition(void **state) {
    (void)state;
    Random random = random_seeded(1);
    for (int round = 0; round < 20 * SAMPLE_KINDS; round++) {
        minstab_points *points = sample_points(&random, round % SAMPLE_KINDS,
                                               10 + random_below(&random, MOST_POINTS - 10));
        for (int variant = 0; variant < VARIANTS; variant++) {
            Fixture fixture =
                fixture_open(points, variant == 0 ? MINSTAB_MATCHING : MINSTAB_TREE,
                             MINSTAB_LINES_ALL, variant == 2 ? MINSTAB_CROSSING : MINSTAB_STABBING);
            RangeSet *set = NULL;
            assert_ok(
                range_set_of_orders(fixture.problem, round, 1 + round % 3 * 2, &(Budget){0}, &set));
            assert_set(&random, fixture.problem, set);
            RangePool pool;
            fill_random_pool(&random, &fixture, NULL, &pool);
            assert_twins_are_marked(fixture.problem->plane, &pool);
            assert_ok(range_set_of_pool(&pool, &set));
            assert_set(&random, fixture.problem, set);
            PoolBlocks blocks = {0};
            fill_random_pool(&random, &fixture, &blocks, &pool);
            assert_ok(range_set_of_pool(&pool, &set));
            assert_set(&random, fixture.problem, set);
            pool_blocks_close(&blocks);
            fixture_close(&fixture);
        }
        minstab_points_free(points);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(costs_loads_and_searches_follow_the_definition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
