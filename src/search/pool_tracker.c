/* Tracks the lines of the pool through each point's bitsets of sides. */
#include "search/first.h"
#include "search/pool.h"

enum {
    CHANGE_TICKS = 30,
    EDGE_TICKS = 4,
    MEASURE_TICKS = 30,
    AIMED_LINES = 4
};

static const double SMOOTHING = 0.05; /* along the space-filling curve */

static minstab_status open_tracker(Engine *engine) {
    const Plane *plane = &engine->problem->plane;
    Frame frame;
    TRY(first_frame(engine->problem, &frame));
    for (int32_t point = 0; point < plane->n; point++)
        for (int axis = 0; axis < 2; axis++)
            engine->spots[point].at[axis] = frame_coordinate(frame, plane, axis, point);
    return pool_open(engine);
}

static void add_to_loads(int32_t *loads, uint32_t lines, int32_t step) {
    for (; lines != 0; lines &= lines - 1)
        loads[__builtin_ctz(lines)] += step;
}

static void add_edge(int32_t *loads, const Sides *sides, Edge edge) {
    const uint64_t *a = sides_of(sides, edge.a), *b = sides_of(sides, edge.b);
    bool crossing = sides->crossing;
    for (size_t block = 0, blocks = sides->blocks; block < blocks; block++, loads += BLOCK_LINES) {
        add_to_loads(loads, lines_hit(crossing, a[block], b[block]), 1);
        if (crossing)
            add_to_loads(loads, lines_along(a[block], b[block]), -1);
    }
}

/* A running geometric mean, which a few very long edges do not sway. It passes over zeros. */
static void smooth(double *lengths, int32_t count) {
    double mean = 0, seen = 0;
    for (int32_t i = 0; i < count; i++) {
        if (lengths[i] > 0)
            mean += fmax(SMOOTHING, 1 / ++seen) * (log(lengths[i]) - mean);
        lengths[i] = mean;
    }
    for (int32_t i = count - 1; i >= 0; i--) {
        mean += SMOOTHING * (lengths[i] - mean);
        lengths[i] = exp(mean);
    }
}

static void measure(Engine *engine) {
    const Pool *pool = engine->tracker;
    const Problem *problem = engine->problem;
    for (int32_t line = 0; line < engine->penalty.count; line++)
        engine->penalty.load[line] = pool->sides.crossing ? pool->points[line] : 0;
    for (int32_t slot = 0; slot < problem->edge_count; slot++) {
        Edge edge = engine->edges[slot];
        const double *a = engine->spots[edge.a].at, *b = engine->spots[edge.b].at;
        double x = a[0] - b[0], y = a[1] - b[1];
        add_edge(engine->penalty.load, &pool->sides, edge);
        pool->usual[edge.a] = pool->usual[edge.b] = sqrt(x * x + y * y);
    }
    smooth(pool->usual, problem->n);
    engine->ticks += (2 * pool->sides.blocks + MEASURE_TICKS) * (uint64_t)problem->edge_count;
}

static int64_t change(Engine *engine, const Exchange *exchange, bool apply) {
    const Pool *pool = engine->tracker;
    Rows rows = penalty_rows(&engine->penalty, 0);
    uint64_t busy = 0;
    int64_t rise = engine->penalty.kernels->sides(&rows, &pool->sides, exchange, apply, &busy);
    engine->ticks += CHANGE_TICKS + (busy + pool->sides.blocks / 8) * (uint64_t)exchange->count;
    return rise;
}

/* Edges of the usual length cost the same everywhere, so length is dear in dense clusters. */
static void warp(Engine *engine) {
    const Pool *pool = engine->tracker;
    int32_t n = engine->problem->n;
    for (int32_t point = 0; point < n; point++)
        engine->spots[point].rate = engine->edge_price / (2 * pool->usual[point]);
    engine->highest_price = engine->edge_price * sqrt(n);
    engine->ticks += EDGE_TICKS * (uint64_t)n;
}

/* Fills `lines` with a fair sample of the overloaded lines, and returns its size. */
static int32_t sample_overloaded(Engine *engine, int32_t lines[AIMED_LINES]) {
    const Penalty *penalty = &engine->penalty;
    int32_t seen = 0;
    for (int32_t line = 0; line < penalty->count; line++) {
        if (penalty->height[line] <= penalty->soft)
            continue;
        int32_t place = seen < AIMED_LINES ? seen : random_below(&engine->random, seen + 1);
        if (place < AIMED_LINES)
            lines[place] = line;
        seen++;
    }
    return MIN(seen, AIMED_LINES);
}

static void aim(Engine *engine) {
    const Pool *pool = engine->tracker;
    int32_t lines[AIMED_LINES], count = sample_overloaded(engine, lines);
    engine->aimed_count = 0;
    for (int32_t slot = 0; slot < engine->problem->edge_count; slot++) {
        const uint64_t *a = sides_of(&pool->sides, engine->edges[slot].a);
        const uint64_t *b = sides_of(&pool->sides, engine->edges[slot].b);
        uint32_t hits = 0;
        for (int32_t i = 0; i < count; i++) {
            int32_t block = lines[i] / BLOCK_LINES;
            hits |= lines_hit(false, a[block], b[block]) >> lines[i] % BLOCK_LINES;
        }
        engine->aimed[engine->aimed_count] = slot;
        engine->aimed_count += (int32_t)(hits & 1);
    }
    engine->ticks += EDGE_TICKS * (uint64_t)count * (uint64_t)engine->problem->edge_count;
}

const TrackerKind POOL_TRACKER = {open_tracker, measure, change, warp, aim};
