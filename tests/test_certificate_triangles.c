/* The checker's rules for triangles against a plain reading of docs/certificates.md. */
#include "support/support.h"

#include "certificate/step_bound.h"

enum {
    MOST_POINTS = 12,
    STEPS = 3
};

/* A case as tables, with each edge and triangle under all of its names. */
typedef struct {
    const Plane *plane;
    bool dropped[MOST_POINTS][MOST_POINTS], forced[MOST_POINTS][MOST_POINTS];
    bool outer[MOST_POINTS][MOST_POINTS];
    bool alive[MOST_POINTS][MOST_POINTS][MOST_POINTS];
    int64_t side[MOST_POINTS][MOST_POINTS], cost[MOST_POINTS][MOST_POINTS];
} Plain;

static bool is_empty(const Plane *plane, int32_t a, int32_t b, int32_t c) {
    bool empty = orientation(plane, a, b, c) > 0;
    for (int32_t p = 0; p < plane->n; p++)
        empty &= p == a || p == b || p == c || orientation(plane, a, b, p) < 0 ||
                 orientation(plane, b, c, p) < 0 || orientation(plane, c, a, p) < 0;
    return empty;
}

static void open_plain(Plain *plain, const Problem *problem) {
    *plain = (Plain){.plane = problem->plane};
    for (int32_t a = 0; a < plain->plane->n; a++)
        for (int32_t b = 0; b < plain->plane->n; b++)
            for (int32_t c = 0; c < plain->plane->n; c++) {
                plain->dropped[a][b] |= a == b || lies_between(plain->plane, a, b, c);
                plain->alive[a][b][c] = is_empty(plain->plane, a, b, c);
            }
    for (size_t i = 0; i < problem->hull.count; i++) {
        int32_t a = problem->hull.items[i], b = problem->hull.items[(i + 1) % problem->hull.count];
        plain->forced[a][b] = plain->forced[b][a] = plain->outer[b][a] = true;
    }
}

static void settle(Plain *plain) {
    for (bool changed = true; changed;) {
        changed = false;
        for (int32_t a = 0; a < plain->plane->n; a++)
            for (int32_t b = 0; b < plain->plane->n; b++) {
                bool covered = false;
                for (int32_t c = 0; c < plain->plane->n; c++) {
                    plain->alive[a][b][c] &=
                        !plain->dropped[a][b] && !plain->dropped[b][c] && !plain->dropped[c][a];
                    covered |= plain->alive[a][b][c];
                }
                if (!covered && !plain->dropped[a][b] && !plain->forced[a][b])
                    changed = plain->dropped[a][b] = plain->dropped[b][a] = true;
            }
    }
}

static int64_t price(const Plain *plain, int32_t a, int32_t b, int32_t c) {
    return plain->side[a][b] + plain->side[b][c] + plain->side[c][a];
}

static int64_t excess(const Plain *plain, int32_t a, int32_t b) {
    return plain->forced[a][b] ? 0 : MAX(plain->cost[a][b], 0);
}

static int64_t least_cost(const Plain *plain) {
    int64_t least = 0;
    for (int32_t a = 0; a < plain->plane->n; a++)
        for (int32_t b = 0; b < a; b++) {
            if (!plain->dropped[a][b])
                least += plain->cost[a][b] - excess(plain, a, b);
            for (int32_t c = 0; c < a; c++)
                least += plain->alive[a][b][c] ? MIN(price(plain, a, b, c), 0) : 0;
        }
    return least;
}

static void narrow(Plain *plain, int64_t slack) {
    for (int32_t a = 0; a < plain->plane->n; a++)
        for (int32_t b = 0; b < plain->plane->n; b++) {
            plain->dropped[a][b] |= excess(plain, a, b) > slack;
            for (int32_t c = 0; c < plain->plane->n; c++)
                plain->alive[a][b][c] &= MAX(price(plain, a, b, c), 0) + excess(plain, a, b) +
                                             excess(plain, b, c) + excess(plain, c, a) <=
                                         slack;
        }
    settle(plain);
}

static void expect_same(const Plain *plain, const ProofColumns *columns) {
    size_t names = 0;
    for (int32_t a = 0; a < plain->plane->n; a++)
        for (int32_t b = 0; b < plain->plane->n; b++) {
            int32_t edge = map_get(&columns->numbers, edge_key(a, b));
            assert_int_equal(edge < 0 || columns->edges.items[edge].dropped, plain->dropped[a][b]);
            assert_int_equal(edge >= 0 && columns->edges.items[edge].forced, plain->forced[a][b]);
            for (int32_t c = 0; c < plain->plane->n; c++)
                names += plain->alive[a][b][c];
        }
    assert_int_equal(names, 3 * columns->triangles.count);
}

/* Random multipliers on the sides and on the number of edges, and an allowance close to `least`. */
static void step(Random *random, Plain *plain, StepBound *bound) {
    Checker *checker = bound->columns->checker;
    Multipliers multipliers = {.total = random_below(random, 5) - 2};
    for (int32_t a = 0; a < plain->plane->n; a++)
        for (int32_t b = 0; b < plain->plane->n; b++) {
            int64_t weight = plain->outer[a][b] ? 0 : random_below(random, 13) - 6;
            plain->side[a][b] = weight;
            if (weight != 0)
                assert_ok(PUSH(&checker->arena, multipliers.sides, (SideTerm){a, b, weight}));
        }
    for (int32_t a = 0; a < plain->plane->n; a++)
        for (int32_t b = 0; b < plain->plane->n; b++)
            plain->cost[a][b] = -multipliers.total - plain->side[a][b] - plain->side[b][a];
    StepCosts costs;
    assert_ok(costs_new(checker, &multipliers, true, &checker->arena, &costs));
    const int64_t slacks[] = {-1, random_below(random, 20)};
    for (size_t i = 0; i < COUNT_OF(slacks); i++) {
        bool refuted = false;
        costs.allowance = least_cost(plain) + slacks[i];
        assert_ok(step_bound_apply(bound, &costs, &multipliers.sides, &refuted));
        assert_int_equal(refuted, slacks[i] < 0);
    }
    narrow(plain, slacks[1]);
}

static void branch(Random *random, Plain *plain, ProofColumns *columns) {
    int32_t n = plain->plane->n, a = random_below(random, n);
    int32_t b = (a + 1 + random_below(random, n - 1)) % n;
    bool force = random_below(random, 2), empty = false;
    assert_ok(columns_decide(columns, (Edge){a, b}, force, &empty));
    assert_int_equal(empty, force ? plain->dropped[a][b] : plain->forced[a][b]);
    if (empty)
        return;
    plain->forced[a][b] = plain->forced[b][a] = force;
    plain->dropped[a][b] = plain->dropped[b][a] = !force;
    for (int32_t c = 0; c < plain->plane->n; c++)
        for (int32_t d = 0; d < plain->plane->n; d++)
            plain->dropped[c][d] |= force && edges_cross(plain->plane, (Edge){a, b}, (Edge){c, d});
    settle(plain);
}

/* Goes down twice from each case, to see that changes are taken back. */
static void explore(Random *random, const Plain *above, StepBound *bound, int depth) {
    ColumnsMark mark = columns_mark(bound->columns);
    for (int way = 0; way < 2 && depth > 0; way++) {
        Plain plain = *above;
        step(random, &plain, bound);
        expect_same(&plain, bound->columns);
        branch(random, &plain, bound->columns);
        expect_same(&plain, bound->columns);
        explore(random, &plain, bound, depth - 1);
        columns_restore(bound->columns, mark);
        expect_same(above, bound->columns);
    }
}

static void steps_and_branches_drop_just_what_the_rules_say(void **state) {
    (void)state;
    Random random = random_seeded(1);
    for (int round = 0; round < 20 * SAMPLE_KINDS; round++) {
        minstab_points *points = sample_points(&random, (SampleKind)(round % SAMPLE_KINDS),
                                               MOST_POINTS - random_below(&random, 6));
        Fixture fixture =
            fixture_open(points, MINSTAB_TRIANGULATION, MINSTAB_LINES_AXIS, MINSTAB_STABBING);
        Checker checker = {
            .budget = &(Budget){0}, .problem = fixture.problem, .proof = &(Proof){.bound = 1}};
        if (fixture.problem) {
            CheckedFamily family;
            assert_ok(checked_family_new(&checker.arena, fixture.problem, &family));
            checker.family = &family;
            ProofColumns columns = {.checker = &checker};
            StepBound bound;
            Plain plain;
            assert_ok(columns_add_triangles(&columns));
            assert_ok(step_bound_new(&columns, &bound));
            open_plain(&plain, fixture.problem);
            explore(&random, &plain, &bound, STEPS);
        }
        arena_free(&checker.arena);
        fixture_close(&fixture);
        minstab_points_free(points);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steps_and_branches_drop_just_what_the_rules_say)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
