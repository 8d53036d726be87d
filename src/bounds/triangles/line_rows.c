#include "bounds/triangles/line_rows.h"

#include <string.h>

#include "base/bits.h"
#include "geometry/slowdown.h"

enum {
    RUN_TICKS = 2,
    SIDE_TICKS = 6
};

minstab_status rows_open(Arena *arena, const Family *family, LineRows *rows) {
    *rows = (LineRows){.family = family, .arena = arena};
    if (!family->axis)
        return MINSTAB_OK;
    size_t count = (size_t)axis_row_count(family->plane);
    TRY(RESERVE(arena, rows->lines, count));
    TRY(RESERVE(arena, rows->sums, count + 1));
    axis_row_lines(family, rows->lines.items);
    rows->lines.count = count;
    for (size_t row = 0; row < count; row++)
        TRY(PUSH(arena, rows->weights, 1 / (double)count));
    return MINSTAB_OK;
}

static minstab_status locate_points(LineRows *rows, Budget *budget) {
    const Plane *plane = rows->family->plane;
    size_t words = rows->words = bits_words(rows->lines.count);
    TRY(RESERVE(rows->arena, rows->sides, 2 * words * (size_t)plane->n));
    for (int32_t point = 0; point < plane->n; point++) {
        uint64_t *left = rows->sides.items + 2 * words * (size_t)point, *right = left + words;
        /* The places after the last line count as missed. */
        memset(left, 0xff, words * sizeof *left);
        memset(right, 0, words * sizeof *right);
        for (size_t line = 0; line < rows->lines.count; line++) {
            int side = line_side(plane, rows->lines.items[line], point);
            left[line / 64] ^= (uint64_t)(side <= 0) << line % 64;
            right[line / 64] |= (uint64_t)(side < 0) << line % 64;
        }
        TRY(budget_charge(budget, SIDE_TICKS * rows->lines.count * plane_slowdown(plane)));
    }
    return MINSTAB_OK;
}

static inline uint64_t lines_hit(const LineRows *rows, Edge edge, size_t word) {
    const uint64_t *a = rows->sides.items + 2 * rows->words * (size_t)edge.a + word;
    const uint64_t *b = rows->sides.items + 2 * rows->words * (size_t)edge.b + word;
    return ~((a[0] & b[0]) | (a[rows->words] & b[rows->words]));
}

static minstab_status bind_pool(LineRows *rows, const EdgeArray *edges, Budget *budget) {
    TRY(locate_points(rows, budget));
    TRY(RESERVE(rows->arena, rows->first, edges->count + 1));
    size_t count = rows->first.items[0] = 0;
    for (size_t i = 0; i < edges->count; i++) {
        TRY(RESERVE(rows->arena, rows->hits, count + rows->lines.count));
        for (size_t word = 0; word < rows->words; word++)
            for (uint64_t hit = lines_hit(rows, edges->items[i], word); hit; hit &= hit - 1)
                rows->hits.items[count++] = (uint16_t)(64 * word + (size_t)__builtin_ctzll(hit));
        TRY(budget_charge(budget, 4 * rows->words + count - rows->first.items[i]));
        rows->first.items[i + 1] = count;
    }
    rows->ticks = count / 3 + 4 * edges->count;
    return MINSTAB_OK;
}

minstab_status rows_bind(LineRows *rows, const EdgeArray *edges, Budget *budget) {
    rows->bound_count = edges->count;
    if (!rows->family->axis)
        return bind_pool(rows, edges, budget);
    TRY(RESERVE(rows->arena, rows->runs, edges->count));
    for (size_t i = 0; i < edges->count; i++)
        rows->runs.items[i] = axis_runs(rows->family, edges->items[i]);
    rows->ticks = RUN_TICKS * edges->count + rows->lines.count;
    return budget_charge(budget, rows->ticks);
}

void rows_loads(const LineRows *rows, const double *values, double *loads) {
    if (rows->family->axis) {
        axis_row_loads(rows->family->plane, rows->runs.items, values, rows->bound_count, loads);
        return;
    }
    memset(loads, 0, rows->lines.count * sizeof *loads);
    for (size_t i = 0; i < rows->bound_count; i++) {
        double value = values[i];
        for (size_t k = rows->first.items[i]; value != 0 && k < rows->first.items[i + 1]; k++)
            loads[rows->hits.items[k]] += value;
    }
}

/* Four sums, so that the additions overlap. */
static double sum_of(const double *weights, const uint16_t *line, const uint16_t *end) {
    double sums[4] = {0};
    for (; end - line >= 4; line += 4)
        for (int lane = 0; lane < 4; lane++)
            sums[lane] += weights[line[lane]];
    for (; line < end; line++)
        sums[0] += weights[*line];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

void rows_costs(const LineRows *rows, const double *weights, double *costs) {
    if (!rows->family->axis) {
        for (size_t i = 0; i < rows->bound_count; i++)
            costs[i] = sum_of(weights, rows->hits.items + rows->first.items[i],
                              rows->hits.items + rows->first.items[i + 1]);
        return;
    }
    double *before = rows->sums.items, sum = before[0] = 0;
    for (size_t row = 0; row < rows->lines.count; row++)
        before[row + 1] = sum += weights[row];
    for (size_t i = 0; i < rows->bound_count; i++) {
        Runs runs = rows->runs.items[i];
        costs[i] = (before[runs.end[0]] - before[runs.begin[0]]) +
                   (before[runs.end[1]] - before[runs.begin[1]]);
    }
}

static minstab_status exact_axis_costs(Arena *scratch, const LineRows *rows, const int64_t *weights,
                                       const Edge *edges, size_t count, int64_t *costs) {
    int64_t *before = NEW(scratch, int64_t, rows->lines.count + 1);
    TRY(arena_status(scratch));
    sum_rows(rows->family->plane, weights, before);
    for (size_t i = 0; i < count; i++)
        costs[i] = runs_weight(axis_runs(rows->family, edges[i]), before);
    return MINSTAB_OK;
}

/* A word of lines at a time, by a table of the sums for each of its bytes. */
static void add_word_costs(const LineRows *rows, const int64_t *weights, size_t word,
                           const Edge *edges, size_t count, int64_t *costs) {
    int64_t sums[8][256];
    for (size_t byte = 0; byte < 8; byte++) {
        sums[byte][0] = 0;
        for (unsigned set = 1; set < 256; set++) {
            size_t line = 64 * word + 8 * byte + (size_t)__builtin_ctz(set);
            sums[byte][set] =
                sums[byte][set & (set - 1)] + (line < rows->lines.count ? weights[line] : 0);
        }
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t hit = lines_hit(rows, edges[i], word);
        int64_t cost = word > 0 ? costs[i] : 0;
        for (size_t byte = 0; byte < 8; byte++)
            cost += sums[byte][hit >> 8 * byte & 255];
        costs[i] = cost;
    }
}

minstab_status rows_exact_costs(const LineRows *rows, const int64_t *weights, const Edge *edges,
                                size_t count, Budget *budget, int64_t *costs) {
    if (rows->family->axis) {
        Arena scratch = {0};
        minstab_status status = exact_axis_costs(&scratch, rows, weights, edges, count, costs);
        arena_free(&scratch);
        TRY(status);
        return budget_charge(budget, 2 * count * RUN_TICKS);
    }
    for (size_t word = 0; word < rows->words; word++) {
        add_word_costs(rows, weights, word, edges, count, costs);
        TRY(budget_charge(budget, 4 * count + 2000));
    }
    return MINSTAB_OK;
}
