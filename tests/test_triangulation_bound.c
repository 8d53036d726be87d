#include "support/support.h"

#include <math.h>

#include "certificate/checker.h"
#include "model/validate.h"
#include "structures/triangulation/bounds/local_program.h"
#include "structures/triangulation/bounds/program_bound.h"
#include "structures/triangulation/bounds/row_bound.h"
#include "structures/triangulation/bounds/triangulation_bound.h"
#include "structures/triangulation/triangulation.h"
#include "support/brute.h"

typedef minstab_status (*Bounder)(Incumbent *incumbent, Budget *budget, WarmStart *warm_start);

enum {
    LOCAL_ROUNDS = 9
};

static minstab_status run_local(LocalProgram program) {
    minstab_status status = MINSTAB_OK;
    program.leads = true;
    while (status == MINSTAB_OK && program.rounds < LOCAL_ROUNDS)
        status = local_program_round(&program);
    local_program_close(&program);
    return status;
}

/* With a pool, if the family has one. */
static minstab_status by_other_floors(Incumbent *incumbent, Budget *budget, WarmStart *warm_start) {
    return run_local((LocalProgram){.incumbent = incumbent,
                                    .warm_start = warm_start,
                                    .budget = budget,
                                    .axis = 1,
                                    .pooled = incumbent->problem->family.kind->pool != NULL});
}

static minstab_status by_program(Incumbent *incumbent, Budget *budget, WarmStart *warm_start) {
    return triangle_program_bound(incumbent, true, budget, warm_start);
}

static minstab_status by_floors(Incumbent *incumbent, Budget *budget, WarmStart *warm_start) {
    return run_local(
        (LocalProgram){.incumbent = incumbent, .warm_start = warm_start, .budget = budget});
}

/* Returns the bound, after the checker has accepted its proof and any advised one. */
static int64_t checked_bound(const Fixture *fixture, Bounder bounder) {
    Incumbent incumbent;
    WarmStart warm_start = {0};
    assert_ok(incumbent_open(&incumbent, fixture->problem, -1, true));
    assert_ok(bounder(&incumbent, &(Budget){0}, &warm_start));
    Text file = {.context = fixture->context, .name = "proof"};
    assert_ok(check_proof(&file, fixture->problem, &incumbent.proof, &(Budget){0}));
    if (warm_start.multipliers.steps.count > 0)
        assert_ok(check_proof(&file, fixture->problem, &warm_start.multipliers, &(Budget){0}));
    int64_t bound = incumbent_bound(&incumbent);
    assert_true(warm_start.value <= (double)bound && warm_start.value > (double)bound - 1);
    warm_start_free(&warm_start);
    incumbent_close(&incumbent);
    return bound;
}

static Fixture open_variant(const minstab_points *points, int variant) {
    return fixture_open(points, MINSTAB_TRIANGULATION,
                        variant % 2 ? MINSTAB_LINES_AXIS : MINSTAB_LINES_ALL,
                        variant / 2 % 2 ? MINSTAB_CROSSING : MINSTAB_STABBING);
}

static void no_bound_exceeds_the_optimum(void **state) {
    (void)state;
    Random random = random_seeded(1);
    int solved = 0, tight = 0;
    for (int round = 0; round < 20 * SAMPLE_KINDS; round++) {
        minstab_points *points =
            sample_points(&random, round % SAMPLE_KINDS, 3 + random_below(&random, 6));
        Fixture fixture = open_variant(points, round);
        if (fixture.problem) {
            int64_t optimum = brute_optimum(fixture.problem);
            int64_t bound = checked_bound(&fixture, by_program);
            assert_in_range(bound, 1, optimum);
            assert_in_range(checked_bound(&fixture, by_other_floors), 1, bound);
            assert_in_range(checked_bound(&fixture, by_floors), 1, bound);
            assert_in_range(checked_bound(&fixture, triangle_row_bound), 1, optimum);
            solved++;
            tight += bound == optimum;
        }
        fixture_close(&fixture);
        minstab_points_free(points);
    }
    assert_true(10 * tight >= 9 * solved);
}

static void the_checker_accepts_larger_proofs(void **state) {
    (void)state;
    Random random = random_seeded(2);
    for (int round = 0; round < 4 * SAMPLE_KINDS; round++) {
        for (int large = 0; large < 2; large++) {
            minstab_points *points = sample_points(&random, round % SAMPLE_KINDS, large ? 80 : 25);
            Fixture fixture = open_variant(points, round);
            if (fixture.problem && large) {
                assert_true(checked_bound(&fixture, by_other_floors) > 2);
                assert_true(checked_bound(&fixture, by_floors) > 2);
                assert_true(checked_bound(&fixture, triangle_row_bound) > 0);
            } else if (fixture.problem) {
                assert_true(checked_bound(&fixture, by_program) >=
                            checked_bound(&fixture, by_floors));
            }
            fixture_close(&fixture);
            minstab_points_free(points);
        }
    }
}

static minstab_points *points_of(const int64_t *xy, size_t n) {
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_points_from_integers(context, xy, n, &points));
    minstab_context_free(context);
    return points;
}

enum {
    GRID_SIDE = 30,
    RING = 150,
    ROWS = 4,
    ROW_LENGTH = 12
};

static void local_bounds_are_tight_on_a_full_grid(void **state) {
    (void)state;
    int64_t xy[GRID_SIDE * GRID_SIDE][2];
    for (int point = 0; point < GRID_SIDE * GRID_SIDE; point++) {
        xy[point][0] = point / GRID_SIDE;
        xy[point][1] = point % GRID_SIDE;
    }
    minstab_points *points = points_of(xy[0], COUNT_OF(xy));
    Fixture fixture = open_variant(points, 3);
    assert_int_equal(checked_bound(&fixture, by_other_floors), 2 * GRID_SIDE - 1);
    assert_int_equal(checked_bound(&fixture, by_floors), 2 * GRID_SIDE - 1);
    fixture_close(&fixture);
    minstab_points_free(points);
}

/* The largest a + b - 1 over neighbouring rows. */
static int64_t fill_rows(Random *random, int64_t (*xy)[2], size_t *n) {
    int64_t forced = 0, last = 0;
    for (int row = 0; row < ROWS; row++) {
        int64_t count = 1 + random_below(random, ROW_LENGTH), x = random_below(random, 40);
        for (int i = 0; i < count; i++, ++*n) {
            xy[*n][0] = x += 1 + random_below(random, 4);
            xy[*n][1] = row;
        }
        forced = row > 0 ? MAX(forced, last + count - 1) : 0;
        last = count;
    }
    return forced;
}

/* The lemma of Fekete, Luebbecke and Meijer, on random triangulations and on the program. */
static void two_rows_force_their_points_less_one(void **state) {
    (void)state;
    Random random = random_seeded(3);
    for (int round = 0; round < 40; round++) {
        int64_t xy[ROWS * ROW_LENGTH][2];
        size_t n = 0;
        int64_t forced = fill_rows(&random, xy, &n);
        minstab_points *points = points_of(xy[0], n);
        Fixture fixture = open_variant(points, 3);
        const Problem *problem = fixture.problem;
        Edge wanted[ROWS * ROW_LENGTH], edges[3 * ROWS * ROW_LENGTH];
        for (size_t count = 0; count < n; count++) {
            assert_ok(triangulation_greedy(problem, wanted, count, &(Budget){0}, edges));
            assert_true(brute_value(problem, edges, (size_t)problem->edge_count) >= forced);
            wanted[count] =
                (Edge){random_below(&random, problem->n), random_below(&random, problem->n)};
        }
        assert_in_range(checked_bound(&fixture, triangle_row_bound), forced,
                        checked_bound(&fixture, by_program));
        fixture_close(&fixture);
        fixture = open_variant(points, 1);
        assert_in_range(checked_bound(&fixture, triangle_row_bound), forced,
                        checked_bound(&fixture, by_program));
        fixture_close(&fixture);
        minstab_points_free(points);
    }
}

/* Two rows of slope 2, and a point beyond the second, which does not count. */
static void slanted_rows_force_as_much_as_level_ones(void **state) {
    (void)state;
    int64_t xy[2 * ROW_LENGTH + 1][2] = {{0, 9}};
    for (int64_t i = 1; i <= 2 * (int64_t)ROW_LENGTH; i++) {
        xy[i][0] = 5 * i;
        xy[i][1] = 10 * i + (i > ROW_LENGTH + 2);
    }
    minstab_points *points = points_of(xy[0], COUNT_OF(xy));
    for (int crossing = 0; crossing < 2; crossing++) {
        Fixture fixture = open_variant(points, 2 * crossing);
        assert_int_equal(checked_bound(&fixture, triangle_row_bound),
                         2 * ROW_LENGTH - 1 + (crossing ? 0 : ROW_LENGTH + 1));
        fixture_close(&fixture);
    }
    minstab_points_free(points);
}

/* The points of the inner ring have all their cheap neighbours on one side. Each needs an edge to
 * the outer ring, which a third of the inner ring's tangents meet. */
static void rings_get_a_bound_from_their_tangents(void **state) {
    (void)state;
    int64_t xy[2 * RING][2];
    for (int i = 0; i < 2 * RING; i++) {
        double radius = i < RING ? 1e6 : 2e6, angle = 2 * M_PI * (i + 0.3) / RING;
        xy[i][0] = llround(radius * cos(angle));
        xy[i][1] = llround(radius * sin(angle));
    }
    minstab_points *points = points_of(xy[0], COUNT_OF(xy));
    Fixture fixture = open_variant(points, 2);
    assert_true(checked_bound(&fixture, by_other_floors) >= RING / 3);
    fixture_close(&fixture);
    minstab_points_free(points);
}

static minstab_points *uniform_points(uint64_t seed) {
    Random random = random_seeded(seed);
    int64_t xy[RING][2];
    for (int i = 0; i < 2 * RING; i++)
        xy[i / 2][i % 2] = random_below(&random, 1000000);
    return points_of(xy[0], COUNT_OF(xy));
}

static void rounding_improves_on_delaunay(void **state) {
    (void)state;
    minstab_points *points = uniform_points(5);
    Fixture fixture = open_variant(points, 1);
    const Problem *problem = fixture.problem;
    Edge edges[3 * RING];
    size_t count = (size_t)problem->edge_count;
    assert_ok(triangulation_delaunay(problem, edges));
    int64_t first = brute_value(problem, edges, count);
    Incumbent incumbent;
    WarmStart warm_start = {0};
    assert_ok(incumbent_open(&incumbent, problem, -1, false));
    incumbent_offer(&incumbent, edges, first, "test");
    assert_ok(by_floors(&incumbent, &(Budget){0}, &warm_start));
    int64_t value = incumbent_best(&incumbent, edges);
    assert_in_range(value, incumbent_bound(&incumbent), first - 1);
    assert_int_equal(value, brute_value(problem, edges, count));
    char fault[FAULT_SIZE];
    assert_ok(validate_structure(problem, edges, count, true, fault));
    warm_start_free(&warm_start);
    incumbent_close(&incumbent);
    fixture_close(&fixture);
    minstab_points_free(points);
}

static bool is_accepted(const Fixture *fixture, const Proof *proof) {
    Text file = {.context = fixture->context, .name = "proof"};
    minstab_status status = check_proof(&file, fixture->problem, proof, &(Budget){0});
    assert_true(status == MINSTAB_OK || status == MINSTAB_ERROR_REJECTED);
    return status == MINSTAB_OK;
}

static void a_proof_by_floors_does_not_survive_mutation(void **state) {
    (void)state;
    minstab_points *points = uniform_points(4);
    Fixture fixture = open_variant(points, 0);
    Incumbent incumbent;
    WarmStart warm_start = {0};
    assert_ok(incumbent_open(&incumbent, fixture.problem, -1, true));
    assert_ok(by_other_floors(&incumbent, &(Budget){0}, &warm_start));
    Proof *proof = &incumbent.proof;
    SideTermArray *sides = &proof->steps.items[0].multipliers.sides;
    assert_true(sides->count > 1 && is_accepted(&fixture, proof));
    SideTerm first = sides->items[0], second = sides->items[1];
    const SideTerm wrong[] = {{first.a, first.b, -1},
                              {first.a, first.b, MAX_MULTIPLIER},
                              {first.a, first.a, 0},
                              {second.b, second.a, 0}};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        sides->items[0] = wrong[i];
        assert_false(is_accepted(&fixture, proof));
    }
    sides->items[0] = first;
    proof->bound++;
    assert_false(is_accepted(&fixture, proof));
    proof->bound--;
    for (SideTerm *term = sides->items; term < sides->items + sides->count; term++)
        *term = (SideTerm){term->b, term->a, term->weight};
    assert_false(is_accepted(&fixture, proof));
    sides->count = 0;
    assert_false(is_accepted(&fixture, proof));
    warm_start_free(&warm_start);
    incumbent_close(&incumbent);
    fixture_close(&fixture);
    minstab_points_free(points);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_bound_exceeds_the_optimum),
        cmocka_unit_test(the_checker_accepts_larger_proofs),
        cmocka_unit_test(local_bounds_are_tight_on_a_full_grid),
        cmocka_unit_test(rings_get_a_bound_from_their_tangents),
        cmocka_unit_test(a_proof_by_floors_does_not_survive_mutation),
        cmocka_unit_test(rounding_improves_on_delaunay),
        cmocka_unit_test(two_rows_force_their_points_less_one),
        cmocka_unit_test(slanted_rows_force_as_much_as_level_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
