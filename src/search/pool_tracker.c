/* Tracks the lines of the pool through each point's bitsets of sides. */
#include "search/pool.h"

enum {
    CHANGE_TICKS = 30,
    EDGE_TICKS = 4,
    AIMED_LINES = 4
};

static const double SHORTEST_TYPICAL = 1e-30; /* keeps the prices finite */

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

static void place_spots(Engine *engine, double scale) {
    const Pool *pool = engine->tracker;
    const Plane *plane = &engine->problem->plane;
    for (int32_t point = 0; point < plane->n; point++)
        for (int axis = 0; axis < 2; axis++)
            engine->spots[point].at[axis] =
                scale * frame_coordinate(pool->frame, plane, axis, point);
}

/* The price of an edge is its length in the frame, scaled so that a typical edge has the mean
 * price. Typical is the mean of the fourth roots, which a few very long edges do not sway. */
static void warp(Engine *engine) {
    int32_t edges = engine->problem->edge_count;
    place_spots(engine, 1);
    double root = 0;
    for (int32_t slot = 0; slot < edges; slot++)
        root += sqrt(sqrt(engine_price(engine, engine->edges[slot].a, engine->edges[slot].b)));
    double typical = (root / edges) * (root / edges) * (root / edges) * (root / edges);
    place_spots(engine, engine->edge_price / fmax(typical, SHORTEST_TYPICAL));
    engine->ticks += 2 * (uint64_t)EDGE_TICKS * (uint64_t)engine->problem->n;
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
