#include "lines/order_count.h"
#include "support/support.h"

#include <math.h>
#include <stdio.h>

#include "base/machine.h"
#include "geometry/neighbours.h"
#include "lines/count.h"
#include "lines/loads.h"
#include "lines/sector_search.h"
#include "lines/sectors.h"

enum {
    MOST_EDGES = 64
};

typedef struct {
    Arena arena;
    minstab_points *points;
    Plane plane;
    Family family;
    OrderedPoints axes; /* if it has orders, they stand in for all lines */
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

static double heaviest_through(const Family *family, bool only_axes, const HeavyQuery *query,
                               int32_t a) {
    double heaviest = -INFINITY;
    if (only_axes) {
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

static double heaviest_of_all(const Family *family, bool only_axes, const HeavyQuery *query) {
    double heaviest = 0;
    for (int32_t a = 0; a < family->plane->n; a++)
        heaviest = fmax(heaviest, heaviest_through(family, only_axes, query, a));
    return heaviest;
}

static void open_case(Case *test, Random *random, int round) {
    SampleKind kind = (SampleKind)(round % SAMPLE_KINDS);
    int32_t n = 2 + 2 * random_below(random, 7);
    *test = (Case){.points = sample_points(random, kind, n)};
    const Plane *plane = &test->points->plane;
    if (random_below(random, 4) == 0)
        assert_ok(orders_of_axes(&test->arena, plane, &test->axes.orders));
    test->family = (Family){plane, random_below(random, 2) == 0, MINSTAB_KERNELS_SCALAR};
    for (int32_t a = 0; a < n; a++)
        for (int32_t b = 0; b < a; b++)
            test->family.crossing &= compare_points(plane, a, b) != 0;
    test->axes.n = n;
    test->axes.crossing = test->family.crossing;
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
    for (int round = 0; round < 2000 / CASE_STEP; round++) {
        Case test;
        open_case(&test, &random, round);
        bool only_axes = test.axes.orders.count > 0;
        Count count;
        assert_ok(
            only_axes
                ? order_count(&test.axes, test.edges, test.query.count, &(Budget){0}, &count)
                : family_count(&test.family, test.edges, test.query.count, &(Budget){0}, &count));
        assert_int_equal(count.value,
                         (int64_t)heaviest_of_all(&test.family, only_axes, &test.query));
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
    for (int round = 0; round < 3000 / CASE_STEP; round++) {
        Case test;
        open_case(&test, &random, round);
        bool only_axes = test.axes.orders.count > 0;
        HeavyQuery *query = &test.query;
        int32_t pivot = random_below(&random, test.family.plane->n);
        query->weights = round % 2 ? test.weights : NULL;
        query->parity_k = test.family.crossing ? -1 : random_below(&random, 3) - 1;
        query->pivots = round % 3 && !only_axes ? &pivot : NULL;
        query->pivot_count = 1;
        query->per_pivot = 1 + random_below(&random, 4);
        double heaviest = query->pivots ? heaviest_through(&test.family, false, query, pivot)
                                        : heaviest_of_all(&test.family, only_axes, query);
        query->above = fmax(1, heaviest - random_below(&random, 40) / 16.0);
        LoadedLineArray found = {0};
        assert_ok(only_axes
                      ? order_heavy_lines(&test.axes, query, &(Budget){0}, &test.arena, &found)
                      : family_heavy_lines(&test.family, query, &(Budget){0}, &test.arena, &found));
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

/* Uses the trapezoids on a set of any size, and the cells alone on a few edges. */
static double heaviest_by_sectors(const Family *family, const HeavyQuery *query, int32_t wanted) {
    Arena arena = {0};
    Budget budget = {0};
    Drawing drawing;
    FilterSegments segments;
    Rotation rotation;
    SectorSearch search = {0};
    assert_ok(drawing_new(&arena, family, query, &budget, &drawing));
    assert_ok(segments_new(&arena, &drawing, &budget, &segments));
    assert_ok(rotation_new(&arena, drawing.sites, 1, &rotation));
    assert_ok(sector_search_new(&drawing, &segments, &rotation, &search));
    /* With this, some sectors are left to the cells. */
    search.allowance = family->crossing ? 300 * query->count : 0;
    KeyRange sectors[MOST_SECTORS];
    HeavyLine best = {{.kind = LINE_NONE}, query_threshold(query)};
    for (int32_t i = 0, count = cut_sectors(&drawing, wanted, 1, sectors); i < count; i++)
        assert_ok(sector_search_run(&search, sectors[i], &budget, &best));
    assert_true(best.line.kind != LINE_NONE);
    assert_true((double)best.load == load_of(family, query, best.line));
    sector_search_free(&search);
    arena_free(&arena);
    return (double)best.load;
}

/* Frees the points. */
static void check_large_count(Random *random, minstab_points *points, bool distinct) {
    Arena arena = {0};
    int32_t n = points->plane.n;
    Family family = {&points->plane, distinct && random_below(random, 2), MINSTAB_KERNELS_SCALAR};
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
    query.by_sectors = true;
    assert_true(!family.plane->narrow || (double)scalar.value == heaviest_listed(&family, &query));
    query.above = family.plane->narrow && random_below(random, 2) ? 0 : (double)scalar.value - 1;
    assert_true((double)scalar.value == heaviest_by_sectors(&family, &query, 4));
    minstab_points_free(points);
    arena_free(&arena);
}

static void cells_kernels_and_threads_agree_with_rotations(void **state) {
    (void)state;
    Random random = random_seeded(3);
    for (int round = 0; round < 146; round += CASE_STEP) {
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

typedef enum {
    SCALES_BY_COORDINATE, /* each has an exponent of its own */
    SCALES_FAR_CLUSTERS,  /* grids in a row, so that the lines through two have one key */
    SCALES_THIN_BAND,     /* a grid, stretched along a slanted or a vertical line */
    SCALES_OUTLIERS,
    SCALES_KINDS
} ScaleKind;

enum {
    TEXT_SIZE = 512
};

/* high * 10^digits + low, for a low of at most four digits. */
static void write_number(char *text, int high, int digits, int low) {
    (void)snprintf(text, TEXT_SIZE, "%d%0*d", high, digits, low);
}

static void write_scaled_point(Random *random, ScaleKind kind, int digits, int32_t index,
                               char xy[2][TEXT_SIZE]) {
    int along = random_below(random, kind == SCALES_FAR_CLUSTERS ? 3 : 40);
    for (int axis = 0; axis < 2; axis++) {
        int low = random_below(random, 40), slope = axis == 0 ? digits % 3 : 3;
        if (kind == SCALES_BY_COORDINATE)
            (void)snprintf(xy[axis], TEXT_SIZE, "%de%d", low - 20,
                           random_below(random, 3) * digits / 2);
        else if (kind == SCALES_OUTLIERS)
            write_number(xy[axis], index < 3 ? low - 20 : 0, digits, low);
        else
            write_number(xy[axis], slope * along, digits, low);
    }
}

static minstab_points *scaled_points(Random *random, ScaleKind kind, int digits, int32_t n) {
    Arena arena = {0};
    char(*xy)[2][TEXT_SIZE] = arena_allocate(&arena, (size_t)n, sizeof *xy);
    const char **texts = NEW(&arena, const char *, 2 * n);
    for (int32_t i = 0; i < n; i++) {
        write_scaled_point(random, kind, digits, i, xy[i]);
        texts[2 * i] = xy[i][0];
        texts[2 * i + 1] = xy[i][1];
    }
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_points_from_strings(context, texts, (size_t)n, &points));
    minstab_context_free(context);
    arena_free(&arena);
    return points;
}

static bool are_distinct(const Plane *plane) {
    for (int32_t a = 0; a < plane->n; a++)
        for (int32_t b = 0; b < a; b++)
            if (compare_points(plane, a, b) == 0)
                return false;
    return true;
}

static const int SCALE_DIGITS[] = {9, 14, 16, 23, 40, 100, 401};

static void mixed_scales_agree_with_brute_force(void **state) {
    (void)state;
    Random random = random_seeded(6);
    for (int round = 0; round < 3 * 7 * SCALES_KINDS / CASE_STEP; round++) {
        Arena arena = {0};
        minstab_points *points =
            scaled_points(&random, (ScaleKind)(round % SCALES_KINDS), SCALE_DIGITS[round % 7], 14);
        Family family = {&points->plane, round % 3 == 0 && are_distinct(&points->plane),
                         machine_best_kernels()};
        HeavyQuery query = query_of_edges(mixed_edges(&arena, &random, family.plane, 20), 20);
        double heaviest = heaviest_of_all(&family, false, &query);
        query.per_pivot = 1;
        assert_true(heaviest == heaviest_listed(&family, &query));
        assert_true(heaviest == heaviest_by_sectors(&family, &query, 4));
        minstab_points_free(points);
        arena_free(&arena);
    }
}

static void magnified_cells_agree_with_rotations(void **state) {
    (void)state;
    Random random = random_seeded(7);
    for (int round = 0; round < 7 * SCALES_KINDS; round++) {
        minstab_points *points =
            scaled_points(&random, (ScaleKind)(round % SCALES_KINDS), SCALE_DIGITS[round % 7], 160);
        check_large_count(&random, points, are_distinct(&points->plane));
    }
}

/* In ticks, which do not depend on the machine. Exact keys for all pairs take over 200 a pair. */
static void mixed_scales_take_little_work(void **state) {
    (void)state;
    enum {
        POINTS = 1500
    };
    Random random = random_seeded(8);
    Arena arena = {0};
    minstab_points *points = scaled_points(&random, SCALES_OUTLIERS, 30, POINTS);
    Family family = {&points->plane, false, MINSTAB_KERNELS_SCALAR};
    const Edge *edges = mixed_edges(&arena, &random, family.plane, POINTS);
    Budget budget = {0};
    Count count;
    assert_ok(family_count(&family, edges, POINTS, &budget, &count));
    assert_true(budget.spent < 20 * (uint64_t)POINTS * POINTS);
    minstab_points_free(points);
    arena_free(&arena);
}

enum {
    ROWS = 40,
    ROW_EDGES = 8,
    ALL_ROW_EDGES = ROWS * ROW_EDGES + 1
};

/* Edge i joins the points 2i and 2i + 1, and is far shorter than a pixel. The even points of a row
 * lie on a line, and the last row has one more, so a bound that misses one by any amount loses the
 * heaviest line. The rows' sizes and the axes' scales differ by up to 2^spread. */
static minstab_points *rows_of_tiny_edges(Random *random, int spread, Edge *edges) {
    int64_t xy[2 * ALL_ROW_EDGES][2], from[2] = {0}, step[2] = {0};
    int stretch[2] = {random_below(random, spread + 1), random_below(random, spread + 1)};
    for (int32_t edge = 0; edge < ALL_ROW_EDGES; edge++) {
        int32_t row = MIN(ROWS - 1, edge / ROW_EDGES), place = edge - row * ROW_EDGES;
        int bits = 30 - random_below(random, spread + 1);
        for (int axis = 0; axis < 2; axis++) {
            if (place == 0) {
                from[axis] = random_below(random, 1 << bits);
                step[axis] = (random_below(random, 1 << bits) - from[axis]) / ROW_EDGES;
            }
            xy[2 * edge][axis] = (from[axis] + place * step[axis]) * (1 << stretch[axis]);
            xy[2 * edge + 1][axis] = xy[2 * edge][axis] + random_below(random, 3) - 1;
        }
        edges[edge] = (Edge){2 * edge, 2 * edge + 1};
    }
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_points_from_integers(context, xy[0], COUNT_OF(xy), &points));
    minstab_context_free(context);
    return points;
}

static void trapezoids_lose_no_line_that_barely_touches(void **state) {
    (void)state;
    Random random = random_seeded(9);
    for (int round = 0; round < 120; round += CASE_STEP) {
        Edge edges[ALL_ROW_EDGES];
        minstab_points *points = rows_of_tiny_edges(&random, round % 4 * 5, edges);
        Family family = {&points->plane, false, machine_best_kernels()};
        HeavyQuery query = query_of_edges(edges, ALL_ROW_EDGES);
        query.above = ROW_EDGES;
        assert_true(heaviest_listed(&family, &query) ==
                    heaviest_by_sectors(&family, &query, 1 + round % 5));
        minstab_points_free(points);
    }
}

typedef enum {
    SHAPE_SQUARE,
    SHAPE_LOG_UNIFORM,
    SHAPE_THIN_CLUSTERS,
    SHAPES
} Shape;

static minstab_points *shaped_points(Random *random, Shape shape, int32_t n) {
    Arena arena = {0};
    int64_t(*xy)[2] = arena_allocate(&arena, (size_t)n, sizeof *xy);
    for (int32_t i = 0; i < n; i++) {
        Random cluster = random_seeded((uint64_t)i % 5);
        double along = ldexp(random_unit(random), -3 * (i % 5));
        for (int axis = 0; axis < 2; axis++) {
            double share = random_unit(random), start = random_unit(&cluster);
            if (shape == SHAPE_LOG_UNIFORM)
                share = exp2(-20 * share);
            if (shape == SHAPE_THIN_CLUSTERS)
                share =
                    start + (random_unit(&cluster) - 0.5) * along + ldexp(share, -8 - 3 * (i % 5));
            xy[i][axis] = (int64_t)ldexp(share, 40);
        }
    }
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_points_from_integers(context, xy[0], (size_t)n, &points));
    minstab_context_free(context);
    arena_free(&arena);
    return points;
}

/* In ticks, which do not depend on the machine. */
static void skewed_points_are_counted_exactly_within_the_estimate(void **state) {
    (void)state;
    enum {
        POINTS = 2000
    };
    Random random = random_seeded(12);
    uint64_t square_ticks = 0;
    for (int round = 0; round < 4 * SHAPES; round++) {
        Arena arena = {0};
        minstab_points *points = shaped_points(&random, (Shape)(round % SHAPES), POINTS);
        Family family = {&points->plane, false, machine_best_kernels()};
        HeavyQuery query =
            query_of_edges(mixed_edges(&arena, &random, family.plane, POINTS), POINTS);
        Budget budget = {0};
        Count count;
        assert_ok(family_count(&family, query.edges, POINTS, &budget, &count));
        square_ticks = round % SHAPES == SHAPE_SQUARE ? budget.spent : square_ticks;
        assert_true(budget.spent < 5 * square_ticks);
        assert_true(budget.spent < family_count_ticks(&family, POINTS));
        query.above = (double)count.value - 1;
        assert_true((double)count.value == heaviest_listed(&family, &query));
        minstab_points_free(points);
        arena_free(&arena);
    }
}

/* Each point is joined to the next of its row, or column, with some left out: a plane drawing. */
static void filtered_lattices_agree_with_rotations(void **state) {
    (void)state;
    enum {
        SIDE = 36,
        POINTS = SIDE * SIDE
    };
    Random random = random_seeded(10);
    minstab_context *context = minstab_context_new();
    for (int round = 0; round < 6; round++) {
        int64_t xy[POINTS][2];
        Edge edges[POINTS];
        HeavyQuery query = query_of_edges(edges, 0);
        for (int32_t i = 0; i < POINTS; i++) {
            int32_t noise = round < 2 ? 1 : 400, next = i + (random_below(&random, 2) ? 1 : SIDE);
            xy[i][0] = (int64_t)(i % SIDE * 1000 + random_below(&random, noise)) << round / 4 * 20;
            xy[i][1] = i / SIDE * 1000 + random_below(&random, noise);
            if (next < POINTS && next % SIDE != 0 && random_below(&random, 3) > 0)
                edges[query.count++] = (Edge){i, next};
        }
        minstab_points *points = NULL;
        assert_ok(minstab_points_from_integers(context, xy[0], POINTS, &points));
        Family family = {&points->plane, round % 2 == 1, machine_best_kernels()};
        Count count;
        assert_ok(family_count(&family, edges, query.count, &(Budget){.threads = 2}, &count));
        assert_true((double)count.value == load_of(&family, &query, count.worst));
        query.above = (double)count.value - 2;
        assert_true((double)count.value == heaviest_listed(&family, &query));
        assert_true((double)count.value == heaviest_by_sectors(&family, &query, 200));
        minstab_points_free(points);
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
    Family family = {&points->plane, false, MINSTAB_KERNELS_SCALAR};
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
        cmocka_unit_test(mixed_scales_agree_with_brute_force),
        cmocka_unit_test(magnified_cells_agree_with_rotations),
        cmocka_unit_test(mixed_scales_take_little_work),
        cmocka_unit_test(trapezoids_lose_no_line_that_barely_touches),
        cmocka_unit_test(skewed_points_are_counted_exactly_within_the_estimate),
        cmocka_unit_test(filtered_lattices_agree_with_rotations),
        cmocka_unit_test(a_count_shows_progress_and_can_be_stopped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
