/* Keeps the pool of line_rows.h to the lines that matter. */
#include "base/map.h"
#include "base/random.h"
#include "base/sort.h"
#include "bounds/triangles/line_rows.h"
#include "geometry/slowdown.h"

enum {
    MOST_LINES = UINT16_MAX,
    PER_PIVOT = 1,
    NEW_PER_POINT = 1,
    SIDE_TICKS = 8
};

/* Lines above the weighted mean load join. Those without weight go below this share of it. */
static const double LEAVING = 0.99;

/* Moves the line off its points, to a side that has others. */
static Line line_beside(const Plane *plane, Line line) {
    if (line.shift != 0)
        return line;
    line.shift = -1;
    for (int32_t point = 0; point < plane->n; point++)
        if (line_side(plane, line, point) > 0)
            return line;
    line.shift = 1;
    return line;
}

/* Alike for lines that part the points alike. */
static uint64_t parting_key(const Plane *plane, Line line) {
    int64_t sides = 0, on = 0;
    for (int32_t point = 0; point < plane->n; point++) {
        int64_t mark = (int64_t)(scramble((uint64_t)point + 1) >> 20);
        int side = line_side(plane, line, point);
        sides += side * mark;
        on += (side == 0) * mark;
    }
    return scramble((uint64_t)on) + (uint64_t)(sides < 0 ? -sides : sides);
}

static minstab_status admit(Arena *scratch, LineRows *rows, const LoadedLineArray *found,
                            Budget *budget) {
    const Plane *plane = rows->family->plane;
    Keyed *order = NULL;
    TRY(lines_by_load(scratch, found, &order));
    Map known = {0};
    size_t old = rows->lines.count, most = old + NEW_PER_POINT * (size_t)plane->n;
    for (size_t i = 0; i < old + found->count && rows->lines.count < MIN(most, MOST_LINES); i++) {
        Line line = i < old ? rows->lines.items[i] : found->items[order[i - old].item].line;
        line = rows->family->crossing ? line_beside(plane, line) : line;
        uint64_t key = parting_key(plane, line);
        if (i >= old && map_get(&known, key) < 0) {
            TRY(PUSH(rows->arena, rows->lines, line));
            TRY(PUSH(rows->arena, rows->weights, 0));
        }
        TRY(map_put(scratch, &known, key, 0));
        TRY(budget_charge(budget, SIDE_TICKS * plane_slowdown(plane) * (uint64_t)plane->n));
    }
    return MINSTAB_OK;
}

/* Returns the weighted mean load. */
static double dismiss_idle(LineRows *rows, const double *loads) {
    double *weights = rows->weights.items, mean = 0;
    for (size_t line = 0; line < rows->lines.count; line++)
        mean += weights[line] * loads[line];
    size_t kept = 0;
    for (size_t line = 0; line < rows->lines.count; line++)
        if (weights[line] > 0 || loads[line] >= LEAVING * mean) {
            rows->lines.items[kept] = rows->lines.items[line];
            weights[kept++] = weights[line];
        }
    rows->lines.count = rows->weights.count = kept;
    return mean;
}

static minstab_status renew(Arena *scratch, LineRows *rows, const Fraction *fraction,
                            Budget *budget, double *peak) {
    HeavyQuery query = {.edges = fraction->edges.items,
                        .weights = fraction->weights.items,
                        .count = fraction->edges.count,
                        .parity_k = -1,
                        .per_pivot = PER_PIVOT};
    bool first = rows->lines.count == 0;
    *peak = 0;
    if (!first) {
        double *loads = NEW(scratch, double, rows->lines.count + 1);
        TRY(arena_status(scratch));
        rows_loads(rows, query.weights, loads);
        for (size_t line = 0; line < rows->lines.count; line++)
            *peak = MAX(*peak, loads[line]);
        if (rows->family->axis)
            return MINSTAB_OK;
        query.above = dismiss_idle(rows, loads);
    }
    LoadedLineArray found = {0};
    TRY(family_heavy_lines(rows->family, &query, budget, scratch, &found));
    for (size_t i = 0; i < found.count; i++)
        *peak = MAX(*peak, found.items[i].load);
    TRY(admit(scratch, rows, &found, budget));
    for (size_t line = 0; first && line < rows->lines.count; line++)
        rows->weights.items[line] = 1 / (double)rows->lines.count;
    return MINSTAB_OK;
}

minstab_status rows_renew(LineRows *rows, const Fraction *fraction, Budget *budget, double *peak) {
    Arena scratch = {0};
    minstab_status status = renew(&scratch, rows, fraction, budget, peak);
    arena_free(&scratch);
    return status;
}
