/* The sides of all points, for the lines of a pool. A line marks the largest nodes of the tree that
 * it misses, and only the points of the leaves that it meets. The marks of 64 lines then flow down
 * to the points together. */
#include <float.h>
#include <stdlib.h>

#include "base/map.h"
#include "base/random.h"
#include "base/sort.h"
#include "bounds/lagrangian/weighing.h"

enum {
    TICKS_PER_TEST = 5,
    TICKS_PER_WIDE_LIMB = 6,
    TICKS_PER_STORE = 12
};

/* Above the error of a cross product of differences of unit coordinates. */
static const double SURE_CROSS = 0x1p-46;

typedef struct {
    Arena arena;
    const Plane *plane;
    const KdTree *tree;
    int64_t *keys_before; /* the sum of the random keys of the earlier entries */
    SideWord *node_marks, *entry_marks;
    Map seen;
    uint64_t ticks;
} Placing;

typedef struct {
    Line line;
    double from[2], step[2];
    uint64_t bit;
    int32_t plus, on;
    int64_t key; /* the same, but for its sign, for lines that split the points alike */
} Stroke;

static Stroke stroke_of(const Plane *plane, Line line) {
    Stroke stroke = {.line = line,
                     .step = {line.kind == LINE_HORIZONTAL, -(line.kind == LINE_VERTICAL)}};
    for (int axis = 0; axis < 2; axis++) {
        stroke.from[axis] = plane->unit[axis][line.a];
        if (line.kind == LINE_THROUGH)
            stroke.step[axis] = plane->unit[axis][line.b] - stroke.from[axis];
    }
    return stroke;
}

static double cross_at(const Stroke *stroke, double x, double y) {
    return stroke->step[0] * (y - stroke->from[1]) - stroke->step[1] * (x - stroke->from[0]);
}

/* 0 if the box may meet the line. */
static int side_of_box(const Stroke *stroke, const double *low, const double *high) {
    const double *ends[2] = {low, high};
    bool right = stroke->step[0] > 0, up = stroke->step[1] > 0;
    return (cross_at(stroke, ends[up][0], ends[!right][1]) > SURE_CROSS) -
           (cross_at(stroke, ends[!up][0], ends[right][1]) < -SURE_CROSS);
}

static void mark(const Placing *placing, Stroke *stroke, SideWord *marks, int side, int32_t begin,
                 int32_t end) {
    marks->plus ^= side > 0 ? stroke->bit : 0;
    marks->minus ^= side < 0 ? stroke->bit : 0;
    stroke->plus += side > 0 ? end - begin : 0;
    stroke->on += side == 0;
    stroke->key += side * (placing->keys_before[end] - placing->keys_before[begin]);
}

/* Drawing a stroke a second time takes its marks away. Recurses no deeper than the tree. */
static void draw(Placing *placing, Stroke *stroke, int32_t index) {
    const KdNode *node = &placing->tree->nodes[index];
    int side = side_of_box(stroke, node->low, node->high);
    placing->ticks += TICKS_PER_TEST;
    if (side != 0) {
        mark(placing, stroke, &placing->node_marks[index], side, node->begin, node->end);
        return;
    }
    if (index < placing->tree->first_leaf) {
        draw(placing, stroke, 2 * index);
        draw(placing, stroke, 2 * index + 1);
        return;
    }
    for (int32_t i = node->begin; i < node->end; i++) {
        const KdEntry *entry = &placing->tree->entries[i];
        side = side_of_box(stroke, entry->at, entry->at);
        placing->ticks += TICKS_PER_TEST;
        if (side == 0) {
            side = line_side(placing->plane, stroke->line, entry->point);
            placing->ticks +=
                placing->plane->narrow ? 0 : TICKS_PER_WIDE_LIMB * placing->plane->limbs;
        }
        mark(placing, stroke, &placing->entry_marks[i], side, i, i + 1);
    }
}

/* Two lines that differ and share a key only cost the bound one of them. */
static minstab_status place_line(Weighing *weighing, Placing *placing, SharedLine shared) {
    int32_t line = weighing->count;
    Stroke stroke = stroke_of(placing->plane, shared.line);
    stroke.bit = (uint64_t)1 << line % 64;
    draw(placing, &stroke, 1);
    uint64_t key = (uint64_t)llabs(stroke.key);
    int32_t twin = map_get(&placing->seen, key);
    if (twin >= 0) {
        weighing->shares[twin] += shared.share;
        draw(placing, &stroke, 1);
        return MINSTAB_OK;
    }
    weighing->lines[line] = shared.line;
    weighing->shares[line] = shared.share;
    weighing->drift[line] = shared.drift;
    weighing->on_line[line] = stroke.on;
    weighing->on_plus[line] = stroke.plus;
    weighing->count++;
    return map_put(&placing->arena, &placing->seen, key, line);
}

static SideWord both(SideWord a, SideWord b) {
    return (SideWord){a.plus | b.plus, a.minus | b.minus};
}

/* The bits past the last line get every point on side 1, so that they touch no edge. */
static minstab_status store_word(const Weighing *weighing, Placing *placing, SideWord *sides,
                                 size_t word, Budget *budget) {
    const KdTree *tree = placing->tree;
    SideWord *marks = placing->node_marks;
    int64_t lines = weighing->count - 64 * (int64_t)word;
    marks[0] = (SideWord){lines < 64 ? UINT64_MAX << MAX(lines, 0) : 0, 0};
    for (int32_t node = 1; node < 2 * tree->first_leaf; node++)
        marks[node] = both(marks[node], marks[node / 2]);
    for (int32_t leaf = tree->first_leaf; leaf < 2 * tree->first_leaf; leaf++)
        for (int32_t i = tree->nodes[leaf].begin; i < tree->nodes[leaf].end; i++) {
            sides[(size_t)tree->entries[i].point * weighing->costs.words + word] =
                both(marks[leaf], placing->entry_marks[i]);
            TRY(budget_charge(budget, TICKS_PER_STORE));
        }
    memset(marks, 0, 2 * (size_t)tree->first_leaf * sizeof *marks);
    memset(placing->entry_marks, 0, (size_t)tree->n * sizeof *marks);
    return MINSTAB_OK;
}

/* The same line, running to the right. */
static Line rightwards(const Plane *plane, Line line) {
    if (line.kind != LINE_THROUGH || compare_points(plane, line.a, line.b) < 0)
        return line;
    return (Line){line.b, line.a, line.pivot, line.kind, (int8_t)-line.turn, (int8_t)-line.shift};
}

/* Puts similar lines side by side: by slope into bands, and in each band by offset. */
static minstab_status sort_lines(Placing *placing, const SharedLineArray *lines, Keyed *order) {
    const double *middle = placing->tree->entries[placing->tree->n / 2].at;
    size_t band = 64 * (size_t)ceil(sqrt((double)lines->count / 64 / 2));
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < lines->count; i++) {
            int32_t item = pass == 0 ? (int32_t)i : order[i].item;
            Stroke stroke =
                stroke_of(placing->plane, rightwards(placing->plane, lines->items[item].line));
            double length = MAX(DBL_MIN, fabs(stroke.step[0]) + fabs(stroke.step[1]));
            double key = pass == 0 ? stroke.step[1] : cross_at(&stroke, middle[0], middle[1]);
            order[i] = (Keyed){key_of_real(key / length), item};
        }
        size_t size = pass == 0 ? lines->count : band;
        for (size_t first = 0; first < lines->count; first += size)
            TRY(sort_keyed(order + first, MIN(size, lines->count - first)));
    }
    return MINSTAB_OK;
}

static minstab_status place_lines(Weighing *weighing, Placing *placing,
                                  const SharedLineArray *lines, SideWord *sides, Budget *budget) {
    const KdTree *tree = placing->tree;
    Keyed *order = NEW(&placing->arena, Keyed, lines->count);
    placing->keys_before = NEW(&placing->arena, int64_t, tree->n + 1);
    placing->node_marks = NEW(&placing->arena, SideWord, 2 * tree->first_leaf);
    placing->entry_marks = NEW(&placing->arena, SideWord, tree->n);
    TRY(arena_status(&placing->arena));
    TRY(sort_lines(placing, lines, order));
    Random random = {0};
    for (int32_t i = 0; i < tree->n; i++)
        placing->keys_before[i + 1] = placing->keys_before[i] + random_below(&random, INT32_MAX);
    size_t stored = 0;
    for (size_t i = 0; i < lines->count; i++) {
        SharedLine shared = lines->items[order[i].item];
        shared.line = rightwards(placing->plane, shared.line);
        TRY(place_line(weighing, placing, shared));
        if ((size_t)weighing->count == 64 * (stored + 1))
            TRY(store_word(weighing, placing, sides, stored++, budget));
        TRY(budget_charge(budget, placing->ticks));
        placing->ticks = 0;
    }
    while (stored < weighing->costs.words)
        TRY(store_word(weighing, placing, sides, stored++, budget));
    return MINSTAB_OK;
}

minstab_status weighing_place(Weighing *weighing, const SharedLineArray *lines, SideWord *sides,
                              Budget *budget) {
    Placing placing = {.plane = &weighing->problem->plane, .tree = &weighing->costs.tree};
    minstab_status status = place_lines(weighing, &placing, lines, sides, budget);
    arena_free(&placing.arena);
    return status;
}
