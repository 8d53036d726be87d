/* The sparse family's loads, prices and neighbours, against sums over the input's own rows. */
#include "support/support.h"

#include "crossing/embedding.h"
#include "crossing/range_set.h"
#include "io/result.h"
#include "ranges/matrix/matrix.h"

enum {
    ELEMENTS = 400,
    RANGES = 300,
    TWINS = 40, /* the last elements repeat the first */
    MOST_WEIGHT = 50
};

/* A few long ranges, one with nearly all elements, many short ones, and some twice. */
static minstab_points *skewed_system(Random *random) {
    Arena arena = {0};
    EdgeArray pairs = {0};
    for (int32_t range = 0; range < RANGES - 10; range++) {
        double share = range == 0 ? 0.9 : range < 6 ? 0.42 : 0.8 / range + 0.003;
        for (int32_t element = 0; element < ELEMENTS - TWINS; element++) {
            if (random_unit(random) >= share)
                continue;
            assert_ok(PUSH(&arena, pairs, (Edge){range, element}));
            for (int32_t twin = 0; element == 0 && twin < TWINS; twin++)
                assert_ok(PUSH(&arena, pairs, (Edge){range, ELEMENTS - 1 - twin}));
            if (element > 0 && range >= 20 && range < 30)
                assert_ok(PUSH(&arena, pairs, (Edge){RANGES - 30 + range, element}));
        }
    }
    minstab_points *elements = NULL;
    assert_ok(elements_from_pairs(ELEMENTS, RANGES, pairs, &elements));
    arena_free(&arena);
    return elements;
}

static bool is_crossed(const Problem *problem, Range range, Edge edge) {
    SparseRow row = sparse_row(&problem->family.input.points->ranges, range.b);
    return sparse_row_has(row, problem->file_number[edge.a]) !=
           sparse_row_has(row, problem->file_number[edge.b]);
}

static int64_t plain_cost(const Problem *problem, const RangeSet *set, const double *weights,
                          Edge edge) {
    int64_t cost = 0;
    for (int32_t range = 0; range < set->count; range++)
        cost += (int64_t)weights[range] * is_crossed(problem, set->ranges[range], edge);
    return cost;
}

typedef struct {
    CostQuery query;
    int64_t limit, found[ELEMENTS];
} CheapEdgeQuery;

static int64_t fixed_limit(const CostQuery *query, int32_t subject) {
    (void)subject;
    return ((const CheapEdgeQuery *)query)->limit;
}

static void note_edge(CostQuery *query, int32_t point, int64_t cost) {
    int64_t *found = &((CheapEdgeQuery *)query)->found[point];
    assert_true(*found == INT64_MAX);
    *found = cost;
}

static void check_search(const Problem *problem, RangeSet *set, const double *weights,
                         Random *random) {
    int64_t tolls[ELEMENTS], wanted[ELEMENTS];
    for (int32_t point = 0; point < ELEMENTS; point++)
        tolls[point] = random_below(random, MOST_WEIGHT) - MOST_WEIGHT / 2;
    const EdgeCosts *costs = NULL;
    assert_ok(set->kind->all_costs(set, tolls, &(Budget){0}, &costs));
    for (int32_t leaf = costs->tree.first_leaf; leaf < 2 * costs->tree.first_leaf; leaf += 4) {
        int32_t entry = leaf_begin(&costs->tree, leaf), from = costs->tree.points[entry];
        CheapEdgeQuery search = {.query = {fixed_limit, fixed_limit, note_edge, 0, 0}};
        for (int32_t to = 0; to < ELEMENTS; to++) {
            wanted[to] =
                tolls[from] + tolls[to] + plain_cost(problem, set, weights, (Edge){from, to});
            search.found[to] = INT64_MAX;
        }
        search.limit = wanted[random_below(random, ELEMENTS)] / (1 + random_below(random, 2));
        costs->search(costs, leaf, entry, &search.query);
        for (int32_t to = 0; to < ELEMENTS; to++) {
            bool is_cheap = to != from && wanted[to] < search.limit;
            assert_true(search.found[to] == (is_cheap ? wanted[to] : INT64_MAX));
            assert_true(to == from || search.query.floor <= wanted[to]);
        }
    }
}

static void check_linear_maps(const Problem *problem, RangeSet *set, const double *weights,
                              Random *random) {
    Edge edges[ELEMENTS];
    int64_t bound[ELEMENTS], any[ELEMENTS];
    double loads[2 * RANGES + 1];
    for (int32_t i = 0; i < ELEMENTS; i++)
        edges[i] = (Edge){i, random_below(random, ELEMENTS)};
    assert_ok(range_set_bind(set, &(EdgeArray){edges, ELEMENTS, ELEMENTS}, false, &(Budget){0}));
    range_set_whole_costs(set, bound);
    assert_ok(set->kind->any_costs(set, edges, ELEMENTS, &(Budget){0}, any));
    for (int32_t i = 0; i < ELEMENTS; i++) {
        assert_int_equal(bound[i], plain_cost(problem, set, weights, edges[i]));
        assert_int_equal(any[i], bound[i]);
    }
    set->kind->loads(set, (EdgeChoice){.count = ELEMENTS}, loads);
    for (int32_t range = 0; range < set->count; range++) {
        for (int32_t i = 0; i < ELEMENTS; i++)
            loads[range] -= is_crossed(problem, set->ranges[range], edges[i]);
        assert_true(loads[range] == 0);
    }
}

static void costs_and_loads_are_exact(void **state) {
    (void)state;
    Random random = random_seeded(1);
    for (int round = 0; round < 3; round++) {
        minstab_points *elements = skewed_system(&random);
        Fixture fixture = fixture_open(elements, MINSTAB_TREE, MINSTAB_LINES_ALL, MINSTAB_STABBING);
        assert_ptr_equal(fixture.problem->family.kind, &SPARSE_RANGES);
        RangeSet *set = NULL;
        assert_ok(SPARSE_RANGES.open_ranges(fixture.problem, &(Budget){0}, &set));
        assert_in_range(set->count, 100, RANGES - 5);
        double weights[RANGES];
        for (int32_t range = 0; range < set->count; range++)
            weights[range] =
                random_below(&random, 4) == 0 ? 0 : 2 * random_below(&random, MOST_WEIGHT);
        set->kind->set_weights(set, weights);
        check_linear_maps(fixture.problem, set, weights, &random);
        check_search(fixture.problem, set, weights, &random);
        range_set_close(&set);
        fixture_close(&fixture);
        minstab_points_free(elements);
    }
}

static void neighbours_are_distinct_others(void **state) {
    (void)state;
    enum {
        K = 7
    };
    Random random = random_seeded(2);
    minstab_points *elements = skewed_system(&random);
    Fixture fixture = fixture_open(elements, MINSTAB_TREE, MINSTAB_LINES_ALL, MINSTAB_STABBING);
    Embedding embedding;
    assert_ok(
        SPARSE_RANGES.embed(&fixture.problem->family, &fixture.arena, &(Budget){0}, &embedding));
    int32_t chosen[ELEMENTS], near[ELEMENTS * K];
    for (int32_t count = K + 1; count <= ELEMENTS; count *= 7) {
        for (int32_t i = 0; i < count; i++)
            chosen[i] = i * ELEMENTS / count;
        assert_ok(embedding_neighbours(&embedding, chosen, count, K, &(Budget){0}, near));
        for (int32_t i = 0; i < count * K; i++) {
            assert_in_range(near[i], 0, count - 1);
            assert_int_not_equal(near[i], i / K);
            for (int32_t j = i / K * K; j < i; j++)
                assert_int_not_equal(near[i], near[j]);
        }
    }
    fixture_close(&fixture);
    minstab_points_free(elements);
}

/* Many ranges with few members: the checker then takes lists, and not cuts. */
static minstab_points *ring_with_chords(Random *random) {
    Arena arena = {0};
    EdgeArray pairs = {0};
    int32_t n = 3 * ELEMENTS;
    for (int32_t i = 0; i < 2 * n; i++) {
        Edge edge = {i % n, i < n ? (i + 1) % n : random_below(random, n)};
        assert_ok(PUSH(&arena, pairs, edge));
        assert_ok(PUSH(&arena, pairs, (Edge){edge.b, edge.a}));
    }
    minstab_points *elements = NULL;
    assert_ok(elements_from_pairs(n, n, pairs, &elements));
    arena_free(&arena);
    return elements;
}

static minstab_status verify_result(const Fixture *fixture, const minstab_points *elements,
                                    const minstab_result *result) {
    FILE *file = tmpfile();
    minstab_result *checked = NULL;
    assert_ok(minstab_result_write_json(fixture->context, result, elements, file));
    rewind(file);
    minstab_status status = minstab_verify(fixture->context, elements, file, "result", &checked);
    minstab_result_free(checked);
    assert_int_equal(fclose(file), 0);
    return status;
}

static void the_checker_finds_just_the_proven_bound(void **state) {
    (void)state;
    static const minstab_structure STRUCTURES[] = {MINSTAB_MATCHING, MINSTAB_TREE, MINSTAB_PATH};
    Random random = random_seeded(3);
    for (size_t i = 0; i < 2 * COUNT_OF(STRUCTURES); i++) {
        minstab_points *elements = i % 2 ? skewed_system(&random) : ring_with_chords(&random);
        Fixture fixture =
            fixture_open(elements, STRUCTURES[i / 2], MINSTAB_LINES_ALL, MINSTAB_STABBING);
        assert_ok(minstab_set_method(fixture.context, MINSTAB_METHOD_SEARCH));
        assert_ok(minstab_set_certify(fixture.context, true));
        assert_ok(minstab_set_work_limit(fixture.context, 1000000));
        minstab_result *result = NULL;
        assert_ok(minstab_solve(fixture.context, elements, STRUCTURES[i / 2], &result));
        assert_true(result->lower_bound >= 2);
        assert_ok(verify_result(&fixture, elements, result));
        result->proof.bound += 2; /* past any rounding by parity */
        assert_int_equal(verify_result(&fixture, elements, result), MINSTAB_ERROR_REJECTED);
        minstab_result_free(result);
        fixture_close(&fixture);
        minstab_points_free(elements);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(costs_and_loads_are_exact),
        cmocka_unit_test(neighbours_are_distinct_others),
        cmocka_unit_test(the_checker_finds_just_the_proven_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
