/* The checker against the rules of docs/certificates.md, worked out the slow and plain way. */
#include "support/support.h"

#include "base/union_find.h"
#include "certificate/pairs.h"
#include "certificate/root.h"
#include "certificate/step_bound.h"

enum {
    MOST_POINTS = 64,
    FEW_POINTS = 20,
    MOST_LINES = 80,
    MOST_SETS = 24,
    MANY_POINTS = 300,
    MANY_LINES = 400,
    K = 6
};

typedef struct {
    const Problem *problem;
    Proof proof;
    Multipliers multipliers;
    bool holds[MOST_SETS][MOST_POINTS];
    int64_t cost[MOST_POINTS][MOST_POINTS], allowance;
} Trial;

static Line random_line(Random *random, const Problem *problem) {
    Line line = {.a = random_below(random, problem->n), .b = random_below(random, problem->n)};
    line.kind = (int8_t)random_below(random, 2);
    line.shift = (int8_t)(random_below(random, 3) - 1);
    line.pivot = line.a;
    if (problem->family.kind->id == MINSTAB_LINES_AXIS)
        return line;
    if (random_below(random, 4) > 0 && compare_points(problem->plane, line.a, line.b) != 0)
        line.kind = LINE_THROUGH;
    line.turn = (int8_t)(random_below(random, 3) - 1);
    return line;
}

static void weigh_line(Trial *trial, Line line, int64_t weight) {
    const Problem *problem = trial->problem;
    Term term = {(int32_t)trial->proof.lines.count, weight};
    assert_ok(PUSH(&trial->proof.arena, trial->proof.lines, line));
    assert_ok(PUSH(&trial->proof.arena, trial->multipliers.lines, term));
    int sides[MOST_POINTS], on = 0, left = 0;
    for (int32_t point = 0; point < problem->n; point++) {
        sides[point] = line_side(problem->plane, line, point);
        on += sides[point] == 0;
        left += sides[point] > 0;
    }
    int64_t limit = weight > 0 ? K : 0;
    if (problem->structure->id == MINSTAB_MATCHING && on == 0 && limit % 2 != left % 2)
        limit += weight > 0 ? -1 : 1;
    trial->allowance += weight * (limit - (problem->family.crossing ? on : 0));
    for (int32_t a = 0; a < problem->n; a++)
        for (int32_t b = 0; b < problem->n; b++)
            trial->cost[a][b] +=
                weight * edge_coefficient(problem->family.crossing, sides[a], sides[b]);
}

static void weigh_point(Trial *trial, int32_t point, int64_t weight) {
    const Problem *problem = trial->problem;
    assert_ok(PUSH(&trial->proof.arena, trial->multipliers.points, (Term){point, weight}));
    int64_t least = problem->structure->id == MINSTAB_TRIANGULATION ? 3 : 1;
    for (size_t i = 0; i < problem->hull.count; i++)
        least -= problem->hull.items[i] == point;
    int64_t most = problem->structure->id == MINSTAB_MATCHING ? 1
                   : problem->structure->id == MINSTAB_PATH   ? 2
                                                              : problem->n - 1;
    trial->allowance -= weight * (weight > 0 ? least : most);
    for (int32_t other = 0; other < problem->n; other++) {
        trial->cost[point][other] -= weight;
        trial->cost[other][point] -= weight;
    }
}

/* An earlier set or a point, and two more points nearby. Sets so made both nest and overlap. */
static void weigh_set(Trial *trial, Random *random, int64_t weight) {
    int32_t n = trial->problem->n, number = (int32_t)trial->proof.sets.count;
    Arena *arena = &trial->proof.arena;
    bool *holds = trial->holds[number];
    ProofSet set = {0};
    int32_t part = number - 1 - random_below(random, 3), size = 0;
    for (int32_t point = 0; part >= 0 && point < n; point++)
        size += holds[point] = trial->holds[part][point];
    if (part >= 0)
        assert_ok(PUSH(arena, set.subsets, part));
    size_t wanted = part < 0 ? 3 : 2;
    for (int32_t point = random_below(random, n); size + 3 <= n && set.points.count < wanted;
         point = (point + 1) % n)
        if (!holds[point]) {
            holds[point] = true;
            assert_ok(PUSH(arena, set.points, point));
        }
    assert_ok(PUSH(arena, trial->proof.sets, set));
    assert_ok(PUSH(arena, trial->multipliers.sets, (Term){number, weight}));
    trial->allowance -= weight;
    for (int32_t a = 0; a < n; a++)
        for (int32_t b = 0; b < n; b++)
            trial->cost[a][b] -= holds[a] != holds[b] ? weight : 0;
}

static bool is_hidden(const Plane *plane, int32_t a, int32_t b) {
    for (int32_t point = 0; point < plane->n; point++)
        if (lies_between(plane, a, b, point))
            return true;
    return false;
}

/* Through the forced edge, unless its ends are one point. */
static int64_t cheapest_tree(const Trial *trial, Edge forced) {
    int32_t n = trial->problem->n, sets[MOST_POINTS];
    sets_reset(sets, n);
    bool forces = sets_unite(sets, forced.a, forced.b);
    int64_t sum = forces ? trial->cost[forced.a][forced.b] : 0;
    for (int32_t joined = 1 + forces; joined < n; joined++) {
        Edge best = {0};
        for (int32_t a = 0; a < n; a++)
            for (int32_t b = 0; b < a; b++)
                if ((best.a == 0 || trial->cost[a][b] < trial->cost[best.a][best.b]) &&
                    sets_find(sets, a) != sets_find(sets, b) &&
                    !is_hidden(trial->problem->plane, a, b))
                    best = (Edge){a, b};
        sets_unite(sets, best.a, best.b);
        sum += trial->cost[best.a][best.b];
    }
    return sum;
}

static int64_t least_cost(const Trial *trial) {
    const Problem *problem = trial->problem;
    if (structure_rules(problem->structure->id).spanning_tree)
        return cheapest_tree(trial, (Edge){0});
    int64_t sum = 0;
    for (int32_t a = 0; a < problem->n; a++)
        for (int32_t b = 0; b < a; b++) {
            bool forced = false;
            const IntArray *hull = &problem->hull;
            for (size_t i = 0; i < hull->count; i++)
                forced |=
                    edge_key(hull->items[i], hull->items[(i + 1) % hull->count]) == edge_key(a, b);
            if (forced || (trial->cost[a][b] < 0 && !is_hidden(problem->plane, a, b)))
                sum += trial->cost[a][b];
        }
    return sum;
}

static void weigh_at_random(Trial *trial, Random *random) {
    const Problem *problem = trial->problem;
    int64_t lowest = random_below(random, 4) == 0 ? -5 : 0;
    for (int lines = random_below(random, MOST_LINES); lines > 0; lines--)
        weigh_line(trial, random_line(random, problem), lowest + random_below(random, 20));
    for (int32_t point = random_below(random, 2) * problem->n; point-- > 0;)
        weigh_point(trial, point, random_below(random, 60) - 15);
    for (int sets = random_below(random, MOST_SETS);
         sets > 0 && problem->structure->id == MINSTAB_MATCHING; sets--)
        weigh_set(trial, random, random_below(random, 3) * random_below(random, 10));
    trial->multipliers.total = random_below(random, 60) - 10;
    trial->allowance -= trial->multipliers.total * problem->edge_count;
    for (int32_t a = 0; a < problem->n; a++)
        for (int32_t b = 0; b < problem->n; b++)
            trial->cost[a][b] -= trial->multipliers.total;
}

/* Checks the root with the allowance moved, over all pairs and over listed columns. */
static void expect_verdicts(Checker *checker, const StepCosts *costs, int64_t allowance,
                            bool refutes) {
    StepCosts moved = *costs;
    moved.allowance = allowance;
    bool refuted = !refutes;
    assert_ok(check_root(checker, &moved, &checker->arena, NULL, &refuted));
    assert_int_equal(refuted, refutes);

    ProofColumns columns = {.checker = checker};
    if (checker->problem->structure->id == MINSTAB_TRIANGULATION)
        assert_ok(columns_add_triangles(&columns));
    else
        assert_ok(check_root(checker, &moved, &checker->arena, &columns, &refuted));
    if (refuted && columns.edges.count == 0)
        return;
    StepBound bound;
    assert_ok(step_bound_new(&columns, &bound));
    assert_ok(step_bound_apply(&bound, &moved, &(SideTermArray){0}, &refuted));
    assert_int_equal(refuted, refutes);
}

/* A matching or a tree keeps just the edges whose excess is within the slack. */
static void expect_survivors(Checker *checker, const Trial *trial, StepCosts costs, int64_t slack) {
    int64_t least = least_cost(trial);
    costs.allowance = least + slack;
    ProofColumns columns = {.checker = checker};
    StepBound bound;
    bool refuted = false;
    assert_ok(check_root(checker, &costs, &checker->arena, &columns, &refuted));
    assert_ok(step_bound_new(&columns, &bound));
    assert_ok(step_bound_apply(&bound, &costs, &(SideTermArray){0}, &refuted));
    for (int32_t a = 0; a < trial->problem->n; a++)
        for (int32_t b = 0; b < a; b++) {
            int64_t excess = structure_rules(trial->problem->structure->id).spanning_tree
                                 ? cheapest_tree(trial, (Edge){a, b}) - least
                                 : trial->cost[a][b];
            int32_t number = map_get(&columns.numbers, edge_key(a, b));
            assert_int_equal(number >= 0 && !columns.edges.items[number].dropped,
                             excess <= slack && !is_hidden(trial->problem->plane, a, b));
        }
}

static Checker checker_of(const Fixture *fixture, const Proof *proof, const CheckedFamily *family,
                          const Text *file, Budget *budget) {
    return (Checker){.file = file,
                     .family = family,
                     .budget = budget,
                     .problem = fixture->problem,
                     .proof = proof};
}

static void run_trial(const Fixture *fixture, Random *random) {
    static Trial trial;
    trial = (Trial){.problem = fixture->problem, .proof = {.bound = K + 1}};
    weigh_at_random(&trial, random);
    CheckedFamily family;
    Checker checker = checker_of(fixture, &trial.proof, &family,
                                 &(Text){.context = fixture->context}, &(Budget){0});
    assert_ok(checked_family_new(&checker.arena, trial.problem, &family));
    assert_ok(set_root_limits(&checker));
    StepCosts costs;
    assert_ok(costs_new(&checker, &trial.multipliers, true, &checker.arena, &costs));
    assert_true(costs.allowance == trial.allowance);
    for (int32_t a = 0; a < trial.problem->n; a++)
        for (int32_t b = 0; b < a; b++)
            assert_true(edge_cost(&costs, (Edge){a, b}) == trial.cost[a][b]);
    int64_t least = least_cost(&trial);
    expect_verdicts(&checker, &costs, least - 1, true);
    expect_verdicts(&checker, &costs, least, false);
    if (trial.problem->structure->id != MINSTAB_TRIANGULATION && trial.problem->n <= FEW_POINTS)
        expect_survivors(&checker, &trial, costs, random_below(random, 80));
    arena_free(&checker.arena);
    proof_free(&trial.proof);
}

static void costs_verdicts_and_drops_are_exact(void **state) {
    (void)state;
    Random random = random_seeded(1);
    for (int round = 0; round < 6 * SAMPLE_KINDS; round++) {
        int32_t n = 8 + random_below(&random, (round % 2 ? MOST_POINTS : FEW_POINTS) - 8);
        minstab_points *points = sample_points(&random, (SampleKind)(round % SAMPLE_KINDS), n);
        for (int i = 0; i < 16; i++) {
            Fixture fixture = fixture_open(points, (minstab_structure)(i % 4),
                                           (minstab_lines)(i / 4 % 2), (minstab_measure)(i / 8));
            if (fixture.problem && fixture.problem->n >= 4)
                run_trial(&fixture, &random);
            fixture_close(&fixture);
        }
        minstab_points_free(points);
    }
}

static bool holds_other_point(const Plane *plane, Triangle t) {
    for (int32_t point = 0; point < plane->n; point++)
        if (point != t.a && point != t.b && point != t.c &&
            orientation(plane, t.a, t.b, point) >= 0 && orientation(plane, t.b, t.c, point) >= 0 &&
            orientation(plane, t.c, t.a, point) >= 0)
            return true;
    return false;
}

static minstab_status take_cost(EdgeVisitor *visit, Edge edge, int128 cost) {
    ((int128 *)visit->data)[edge.b] = cost;
    return MINSTAB_OK;
}

static int128 plain_cost(const Plane *plane, const Proof *proof, Edge edge) {
    int128 cost = 0;
    const TermArray *terms = &proof->steps.items[0].multipliers.lines;
    for (const Term *term = terms->items; term < terms->items + terms->count; term++) {
        Line line = proof->lines.items[term->index];
        cost += term->weight * edge_coefficient(false, line_side(plane, line, edge.a),
                                                line_side(plane, line, edge.b));
    }
    return cost;
}

/* Compares the cheap edges at a point, and some shapes at it, with those of plain loops. */
static void check_point(Random *random, const Checker *checker, Pairs *pairs, int32_t point) {
    const Plane *plane = checker->problem->plane;
    int128 found[MANY_POINTS];
    for (int32_t other = 0; other < plane->n; other++)
        found[other] = -1;
    EdgeVisitor visit = {1 + random_below(random, 1000), take_cost, found};
    assert_ok(pairs_visit(pairs, point, &visit));
    for (int32_t other = 0; other < plane->n; other++) {
        Edge edge = {point, other};
        int128 cost = plain_cost(plane, checker->proof, edge);
        assert_true(edge_cost(pairs->costs, edge) == cost);
        assert_true(found[other] == (other != point && cost < visit.below ? cost : -1));
        assert_int_equal(point_tree_hides(pairs->tree, edge), is_hidden(plane, point, other));
        Triangle t = {point, other, (point + 1) % plane->n};
        if (orientation(plane, t.a, t.b, t.c) > 0)
            assert_int_equal(point_tree_is_empty(pairs->tree, t), !holds_other_point(plane, t));
    }
}

/* So many points make several blocks, with several words of cuts in each. */
static void a_deep_tree_finds_every_cheap_edge(void **state) {
    (void)state;
    Random random = random_seeded(2);
    for (int round = 0; round < SAMPLE_KINDS; round++) {
        minstab_points *points = sample_points(&random, (SampleKind)round, MANY_POINTS);
        Fixture fixture = fixture_open(points, MINSTAB_TREE, MINSTAB_LINES_ALL, MINSTAB_STABBING);
        Proof proof = {.bound = K + 1};
        assert_ok(proof_add_leaf(&proof));
        for (int line = 0; line < MANY_LINES; line++)
            assert_ok(proof_weigh_range(&proof, random_line(&random, fixture.problem),
                                        random_below(&random, 20)));
        CheckedFamily family;
        Checker checker = checker_of(&fixture, &proof, &family, &(Text){.context = fixture.context},
                                     &(Budget){0});
        StepCosts costs;
        Pairs pairs;
        assert_ok(checked_family_new(&checker.arena, fixture.problem, &family));
        assert_ok(set_root_limits(&checker));
        assert_ok(
            costs_new(&checker, &proof.steps.items->multipliers, true, &checker.arena, &costs));
        assert_ok(pairs_new(&costs, checker.budget, &checker.arena, &pairs));
        pairs.unfiltered = true;
        for (int i = 0; i < 8; i++)
            check_point(&random, &checker, &pairs, random_below(&random, fixture.problem->n));
        arena_free(&checker.arena);
        proof_free(&proof);
        fixture_close(&fixture);
        minstab_points_free(points);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(costs_verdicts_and_drops_are_exact),
                                       cmocka_unit_test(a_deep_tree_finds_every_cheap_edge)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
