/* Tracks the lines of the pool through each point's bitsets of sides. */
#include "search/pool.h"

enum {
    CHANGE_TICKS = 30,
    EDGE_TICKS = 4,
    AIMED_LINES = 4
};

static void add_to_loads(int32_t *loads, uint32_t lines, int32_t step) {
    for (; lines != 0; lines &= lines - 1)
        loads[__builtin_ctz(lines)] += step;
}

static void measure(Engine *engine) {
    const Pool *pool = engine->tracker;
    const Sides *sides = &pool->sides;
    int32_t *loads = engine->penalty.load;
    for (int32_t line = 0; line < engine->penalty.count; line++)
        loads[line] = sides->crossing ? pool->points[line] : 0;
    for (int32_t slot = 0; slot < engine->problem->edge_count; slot++) {
        const uint64_t *a = sides_of(sides, engine->edges[slot].a);
        const uint64_t *b = sides_of(sides, engine->edges[slot].b);
        for (size_t block = 0; block < sides->blocks; block++) {
            int32_t *first = loads + block * BLOCK_LINES;
            add_to_loads(first, lines_hit(sides->crossing, a[block], b[block]), 1);
            if (sides->crossing)
                add_to_loads(first, lines_along(a[block], b[block]), -1);
        }
    }
    engine->ticks += 2 * sides->blocks * (uint64_t)engine->problem->edge_count;
}

static int64_t change(Engine *engine, const Exchange *exchange, bool apply) {
    const Pool *pool = engine->tracker;
    Rows rows = penalty_rows(&engine->penalty, 0);
    uint64_t busy = 0;
    int64_t rise = engine->penalty.kernels->sides(&rows, &pool->sides, exchange, apply, &busy);
    engine->ticks += CHANGE_TICKS + (busy + pool->sides.blocks / 8) * (uint64_t)exchange->count;
    return rise;
}

/* The price of an edge is its Euclidean length, scaled to the right mean. */
static void warp(Engine *engine) {
    const Problem *problem = engine->problem;
    double *const *unit = problem->plane.unit, length = 0;
    for (int32_t slot = 0; slot < problem->edge_count; slot++) {
        Edge edge = engine->edges[slot];
        double x = unit[0][edge.a] - unit[0][edge.b], y = unit[1][edge.a] - unit[1][edge.b];
        length += sqrt(x * x + y * y);
    }
    double scale = length > 0 ? engine->edge_price * problem->edge_count / length : 1;
    for (int32_t point = 0; point < problem->n; point++)
        engine->spots[point] = (Spot){{scale * unit[0][point], scale * unit[1][point]}, 0};
    engine->ticks += EDGE_TICKS * (uint64_t)problem->n;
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

const TrackerKind POOL_TRACKER = {pool_open, measure, change, warp, aim};
