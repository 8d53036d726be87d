#include "support/support.h"

#include "bounds/lagrangian/weighing.h"

enum {
    MOST_POINTS = 40,
    LINES = 150,
    VARIANTS = 3
};

static int coefficient(const Problem *problem, Line line, Edge edge) {
    return edge_coefficient(problem->family.crossing, line_side(&problem->plane, line, edge.a),
                            line_side(&problem->plane, line, edge.b));
}

static void assert_lines(const Weighing *weighing, const Edge *edges, int32_t count) {
    const Problem *problem = weighing->problem;
    for (int32_t line = 0; line < weighing->count; line++) {
        int32_t sides[3] = {0};
        for (int32_t point = 0; point < problem->n; point++)
            sides[1 + line_side(&problem->plane, weighing->lines[line], point)]++;
        assert_int_equal(weighing->on_line[line], sides[1]);
        assert_int_equal(weighing->on_plus[line], sides[2]);
        int32_t load = problem->family.crossing ? sides[1] : 0;
        for (int32_t i = 0; i < count; i++)
            load += coefficient(problem, weighing->lines[line], edges[i]);
        assert_int_equal(weighing->loads[line], load);
    }
}

/* Takes every edge that it is offered, and compares its cost. */
typedef struct {
    Seeker seeker;
    const int64_t *expected; /* by point */
    int64_t limit;
    int32_t taken;
} Taker;

static int64_t fixed_limit(const Seeker *seeker, int32_t item) {
    (void)item;
    return ((const Taker *)seeker)->limit;
}

static void take(Seeker *seeker, int32_t point, int64_t cost) {
    Taker *taker = (Taker *)seeker;
    assert_int_equal(cost, taker->expected[point]);
    taker->taken++;
}

static void assert_searches(Random *random, const EdgeCosts *costs,
                            int64_t expected[MOST_POINTS][MOST_POINTS]) {
    const KdTree *tree = &costs->tree;
    for (int32_t leaf = tree->first_leaf; leaf < 2 * tree->first_leaf; leaf++)
        for (int32_t i = tree->nodes[leaf].begin; i < tree->nodes[leaf].end; i++) {
            int32_t from = tree->entries[i].point, below = 0;
            int64_t limit = expected[from][random_below(random, tree->n)] + random_below(random, 2);
            Taker taker = {{fixed_limit, fixed_limit, take, 0}, expected[from], limit, 0};
            costs_search(costs, leaf, i, &taker.seeker);
            for (int32_t to = 0; to < tree->n; to++) {
                below += to != from && expected[from][to] < limit;
                assert_true(to == from || taker.seeker.floor <= expected[from][to]);
            }
            assert_int_equal(taker.taken, below);
        }
}

static void assert_weighing(Random *random, Weighing *weighing) {
    const Problem *problem = weighing->problem;
    for (int32_t line = 0; line < weighing->count; line++)
        weighing->weights[line] = (int64_t)2 * random_below(random, 4) * random_below(random, 100);
    Candidates candidates = {0};
    for (int32_t a = 0; a < problem->n; a++)
        for (int32_t b = 0; b < a; b++)
            assert_ok(candidates_add(&candidates, (Edge){a, b}, 0));
    assert_ok(weighing->set_costs(weighing, &candidates, &(Budget){0}));
    int64_t expected[MOST_POINTS][MOST_POINTS] = {0};
    for (size_t i = 0; i < candidates.edges.count; i++) {
        Edge edge = candidates.edges.items[i];
        int64_t cost = 0;
        for (int32_t line = 0; line < weighing->count; line++)
            cost += weighing->weights[line] * coefficient(problem, weighing->lines[line], edge);
        assert_int_equal(candidates.costs.items[i], cost);
        expected[edge.a][edge.b] = expected[edge.b][edge.a] = cost;
    }
    int32_t chosen[MOST_POINTS];
    Edge edges[MOST_POINTS];
    for (int32_t i = 0; i < problem->n; i++) {
        chosen[i] = random_below(random, (int32_t)candidates.edges.count);
        edges[i] = candidates.edges.items[chosen[i]];
    }
    assert_ok(weighing->set_loads(weighing, &candidates, chosen, problem->n, &(Budget){0}));
    assert_lines(weighing, edges, problem->n);
    assert_ok(weighing->set_all_costs(weighing, &(Budget){0}));
    assert_searches(random, &weighing->costs, expected);
    arena_free(&candidates.arena);
    weighing_close(weighing);
}

static void open_random_pool(Random *random, Fixture *fixture, Weighing *weighing) {
    const Plane *plane = &fixture->problem->plane;
    SharedLineArray lines = {0};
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
        assert_ok(PUSH(&fixture->arena, lines, (SharedLine){line, 1, 0}));
    }
    KdTree tree;
    assert_ok(kd_tree_new(&fixture->arena, plane->unit[0], plane->unit[1], plane->n, &(Budget){0},
                          &tree));
    assert_ok(weighing_open_pool(weighing, fixture->problem, &tree, &lines, &(Budget){0}));
    double shares = 0;
    for (int32_t line = 0; line < weighing->count; line++)
        shares += weighing->shares[line];
    assert_int_equal(shares, LINES);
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
            Weighing weighing;
            assert_ok(weighing_open_row(&weighing, fixture.problem, round, NULL, &(Budget){0}));
            assert_weighing(&random, &weighing);
            open_random_pool(&random, &fixture, &weighing);
            assert_weighing(&random, &weighing);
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
