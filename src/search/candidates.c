#include "search/candidates.h"

#include "geometry/neighbours.h"

static const double CANDIDATES = 14;
static const double FEW_CANDIDATES = 8;
static const double GUIDE_PLACE = 0.1;   /* how far down its list an added candidate stands */
static const double MANY_POINTS = 50000; /* these get few candidates, to start sooner */

minstab_status candidates_choose(Engine *engine, Budget *budget) {
    int32_t n = engine->problem->n;
    if (!engine->candidates) {
        engine->candidate_count = (int)fmin(n - 1, n > MANY_POINTS ? FEW_CANDIDATES : CANDIDATES);
        engine->candidates =
            NEW(&engine->arena, int32_t, (size_t)n * (size_t)engine->candidate_count);
    }
    double *x = NEW(&engine->arena, double, 2 * (size_t)n);
    TRY(arena_status(&engine->arena));
    double *y = x + n;
    for (int32_t point = 0; point < n; point++) {
        x[point] = engine->spots[point].at[0];
        y[point] = engine->spots[point].at[1];
    }
    Metric metric = engine->problem->family.axis ? METRIC_MANHATTAN : METRIC_EUCLIDEAN;
    TRY(nearest_neighbours(x, y, n, metric, engine->candidate_count, budget, engine->candidates));
    arena_release(&engine->arena, x);
    return MINSTAB_OK;
}

static void add_partner(Engine *engine, int32_t point, int32_t partner) {
    int count = engine->candidate_count, place = 0;
    int32_t *list = engine->candidates + (size_t)point * (size_t)count;
    while (place < count - 1 && list[place] != partner)
        place++;
    for (; place > count * GUIDE_PLACE; place--)
        list[place] = list[place - 1];
    list[place] = partner;
}

void candidates_add(Engine *engine, const Edge *edges, size_t count) {
    for (size_t i = count; i-- > 0;) {
        add_partner(engine, edges[i].a, edges[i].b);
        add_partner(engine, edges[i].b, edges[i].a);
    }
    engine->ticks += 2 * count * (uint64_t)engine->candidate_count;
}
