#include "bounds/lagrangian/renewal.h"

#include "base/sort.h"
#include "lines/axis.h"

enum {
    MOST_POOLED_POINTS = 200000,
    LEAST_POOL = 64,
    LINES_PER_POINT = 3,
    LINES_PER_PIVOT = 2,
    LEAST_PIVOTS = 16,
    FIRST_TICKS_PER_PIVOT_POINT = 30
};

/* Lines times points, which sets the memory of a pool. */
static const double MOST_SIDES = 6e8;
/* Parts of a pool: the axis lines of the first, and the new lines of a later one, at most. */
static const double AXIS_PART = 0.2;
static const double RENEWED_PART = 0.3;
/* Shares relative to the mean one: of a line that may go, and of a new line at rate 1. */
static const double LIGHT_SHARE = 0.02;
static const double NEW_SHARE = 0.5;

bool renewal_has_pool(int32_t n) {
    return n <= MOST_POOLED_POINTS;
}

static int32_t pool_size(int32_t n) {
    return (int32_t)MIN(MIN(MOST_POOLED_LINES, MOST_SIDES / n), LEAST_POOL + LINES_PER_POINT * n);
}

minstab_status renew_row(Ascent *ascent) {
    Weighing *weighing = &ascent->weighing;
    const Problem *problem = weighing->problem;
    double *shares = NEW(&ascent->arena, double, axis_place_count(&problem->plane));
    if (!shares)
        return MINSTAB_ERROR_MEMORY;
    for (int32_t line = 0; line < weighing->count; line++)
        shares[axis_place_of_line(&problem->plane, weighing->lines[line])] = weighing->shares[line];
    weighing_close(weighing);
    TRY(weighing_open_row(weighing, problem, ascent->k, shares, ascent->budget));
    arena_release(&ascent->arena, shares);
    return MINSTAB_OK;
}

static minstab_status open_pool(Ascent *ascent, const Renewal *renewal, SharedLineArray *lines) {
    weighing_close(&ascent->weighing);
    TRY(ascent_forget(ascent));
    TRY(weighing_open_pool(&ascent->weighing, ascent->board->problem, renewal->tree, lines,
                           ascent->budget));
    arena_release(&ascent->arena, lines->items);
    return MINSTAB_OK;
}

/* Takes a line wherever the running sum of the shares passes a multiple of 1 / count. */
static minstab_status sample_row(Ascent *ascent, int32_t count, SharedLineArray *lines) {
    const Weighing *weighing = &ascent->weighing;
    double due = 0.5;
    for (int32_t line = 0; line < weighing->count; line++) {
        due += ascent->round.shares[line] * count;
        double share = floor(due);
        due -= share;
        if (share > 0)
            TRY(PUSH(&ascent->arena, *lines, (SharedLine){weighing->lines[line], share, 0}));
    }
    return MINSTAB_OK;
}

/* A line through two random points tends to run far through the dense parts. */
minstab_status renew_as_pool(Ascent *ascent, Renewal *renewal) {
    const Plane *plane = &ascent->board->problem->plane;
    int32_t size = pool_size(plane->n);
    SharedLineArray lines = {0};
    TRY(sample_row(ascent, (int32_t)(AXIS_PART * size), &lines));
    for (size_t i = lines.count; i < (size_t)size; i++) {
        int32_t a = random_below(&renewal->random, plane->n);
        int32_t b = random_below(&renewal->random, plane->n);
        if (compare_points(plane, a, b) != 0)
            TRY(PUSH(&ascent->arena, lines, (SharedLine){{a, b, a, LINE_THROUGH, 0, 0}, 1, 0}));
    }
    for (int32_t i = 0; i < plane->n; i++) {
        KdEntry *entry = &renewal->tree->entries[i];
        for (int axis = 0; axis < 2; axis++)
            entry->at[axis] = plane->unit[axis][entry->point];
    }
    kd_tree_refit(renewal->tree);
    renewal->ticks_per_pivot = FIRST_TICKS_PER_PIVOT_POINT * (uint64_t)plane->n;
    return open_pool(ascent, renewal, &lines);
}

static minstab_status find_heavy(Ascent *ascent, Renewal *renewal, uint64_t ticks, Arena *arena,
                                 LoadedLineArray *found) {
    const Problem *problem = ascent->board->problem;
    const Fraction *fraction = &ascent->advice->fraction;
    uint64_t affordable = MAX(LEAST_PIVOTS, ticks / renewal->ticks_per_pivot);
    HeavyQuery query = {.edges = fraction->edges.items,
                        .weights = fraction->weights.items,
                        .count = fraction->edges.count,
                        .above = ascent->round.value,
                        .parity_k = problem->structure == MINSTAB_MATCHING ? ascent->k : -1,
                        .pivot_count = (int32_t)MIN(affordable, (uint64_t)problem->n),
                        .per_pivot = LINES_PER_PIVOT};
    if (query.pivot_count < problem->n) {
        int32_t *pivots = NEW(arena, int32_t, query.pivot_count);
        if (!pivots)
            return MINSTAB_ERROR_MEMORY;
        for (int32_t i = 0; i < query.pivot_count; i++)
            pivots[i] = random_below(&renewal->random, problem->n);
        query.pivots = pivots;
        ascent->round.top_load = INFINITY;
    }
    uint64_t start = ascent->budget->spent;
    TRY(family_heavy_lines(&problem->family, &query, ascent->budget, arena, found));
    renewal->ticks_per_pivot = 1 + (ascent->budget->spent - start) / (uint64_t)query.pivot_count;
    return MINSTAB_OK;
}

/* Moves a line that avoids the points across one of them, where it is in general position. */
static Line flipped(const Plane *plane, Line line) {
    if (line.kind == LINE_THROUGH && line.turn == 0) {
        line.pivot = line.a;
        line.turn = (int8_t)(line.shift * compare_points(plane, line.b, line.a));
    }
    line.shift = (int8_t)-line.shift;
    return line;
}

/* Heaviest first. */
static minstab_status add_heavy(Ascent *ascent, const LoadedLineArray *found, size_t most,
                                Arena *arena, SharedLineArray *lines) {
    Keyed *order = NULL;
    TRY(lines_by_load(arena, found, &order));
    if (found->count > 0)
        ascent->round.top_load = MAX(ascent->round.top_load, found->items[order[0].item].load);
    double share = NEW_SHARE * ascent->rate / ascent->weighing.count;
    for (size_t i = 0; i < MIN(found->count, most); i++)
        TRY(PUSH(&ascent->arena, *lines, (SharedLine){found->items[order[i].item].line, share, 0}));
    return MINSTAB_OK;
}

/* Largest share first, until the pool is full. */
static minstab_status add_old(Ascent *ascent, bool flip, size_t size, Arena *arena,
                              SharedLineArray *lines) {
    const Weighing *weighing = &ascent->weighing;
    Keyed *order = NEW(arena, Keyed, weighing->count);
    if (!order)
        return MINSTAB_ERROR_MEMORY;
    for (int32_t line = 0; line < weighing->count; line++)
        order[line] = (Keyed){key_of_real(-weighing->shares[line]), line};
    TRY(sort_keyed(order, (size_t)weighing->count));
    for (int32_t i = 0; i < weighing->count && lines->count < size; i++) {
        int32_t line = order[i].item;
        SharedLine old = {weighing->lines[line], weighing->shares[line], weighing->drift[line]};
        if (old.share * weighing->count < LIGHT_SHARE &&
            ascent->round.loads[line] < ascent->round.value)
            continue;
        if (flip && weighing->on_line[line] == 0 && weighing_excess(weighing, line, ascent->k) == 0)
            old.line = flipped(&weighing->problem->plane, old.line);
        TRY(PUSH(&ascent->arena, *lines, old));
    }
    return MINSTAB_OK;
}

minstab_status renew_pool(Ascent *ascent, Renewal *renewal, bool flip, uint64_t ticks) {
    size_t size = (size_t)pool_size(ascent->board->problem->n);
    Arena arena = {0};
    LoadedLineArray found = {0};
    SharedLineArray lines = {0};
    minstab_status status = find_heavy(ascent, renewal, ticks, &arena, &found);
    if (status == MINSTAB_OK)
        status = add_heavy(ascent, &found, (size_t)(RENEWED_PART * (double)size), &arena, &lines);
    if (status == MINSTAB_OK)
        status = add_old(ascent, flip, size, &arena, &lines);
    arena_free(&arena);
    TRY(status);
    return open_pool(ascent, renewal, &lines);
}
