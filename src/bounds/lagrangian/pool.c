/* Weights on any lines. An edge's coefficient under crossing is that under stabbing, less its ends
 * on the line; so one search by sides serves both measures. */
#include <stdlib.h>
#include <string.h>

#include "base/bits.h"
#include "base/map.h"
#include "base/random.h"
#include "bounds/lagrangian/weighing.h"

enum {
    MOST_STORED_HITS = 100000000,
    TICKS_PER_SIDE = 2,
    TICKS_PER_EXACT_SIDE = 10,
    TICKS_PER_WORD = 6,
    TICKS_PER_EDGE = 8,
    HITS_PER_TICK = 3
};

/* Above the error of a cross product of differences of unit coordinates. */
static const double SURE_CROSS = 0x1p-47;

typedef struct {
    const uint16_t *items;
    size_t count;
} Hits;

static size_t append_bits(uint16_t *hits, size_t count, uint64_t bits, size_t first) {
    for (; bits; bits &= bits - 1)
        hits[count++] = (uint16_t)(first + (size_t)__builtin_ctzll(bits));
    return count;
}

static Hits find_hits(const Weighing *weighing, Edge edge, uint16_t *hits) {
    size_t words = weighing->costs.words, count = 0;
    const Sides *a = weighing->costs.sides + (size_t)edge.a * words;
    const Sides *b = weighing->costs.sides + (size_t)edge.b * words;
    for (size_t word = 0; word < words; word++) {
        uint64_t touched = sides_touched(a[word], b[word]);
        if (weighing->problem->family.crossing) {
            uint64_t off_a = a[word].plus | a[word].minus, off_b = b[word].plus | b[word].minus;
            count = append_bits(hits, count, ~(off_a | off_b), 64 * word + (size_t)weighing->count);
            touched &= off_a & off_b;
        }
        count = append_bits(hits, count, touched, 64 * word);
    }
    return (Hits){hits, count};
}

static minstab_status store_hits(Weighing *weighing, const EdgeArray *edges, Budget *budget) {
    LinePool *pool = &weighing->pool;
    while (pool->first_hit.count <= edges->count && pool->hits.count < MOST_STORED_HITS) {
        TRY(RESERVE(&weighing->arena, pool->hits, pool->hits.count + (size_t)weighing->count));
        Edge edge = edges->items[pool->first_hit.count - 1];
        size_t found = find_hits(weighing, edge, pool->hits.items + pool->hits.count).count;
        pool->hits.count += found;
        TRY(PUSH(&weighing->arena, pool->first_hit, (int32_t)pool->hits.count));
        TRY(budget_charge(budget, TICKS_PER_WORD * weighing->costs.words + found));
    }
    return MINSTAB_OK;
}

static minstab_status get_hits(Weighing *weighing, const EdgeArray *edges, size_t edge,
                               Budget *budget, Hits *hits) {
    const LinePool *pool = &weighing->pool;
    if (edge + 1 < pool->first_hit.count) {
        const int32_t *first = pool->first_hit.items + edge;
        *hits = (Hits){pool->hits.items + first[0], (size_t)(first[1] - first[0])};
        return budget_charge(budget, TICKS_PER_EDGE + hits->count / HITS_PER_TICK);
    }
    *hits = find_hits(weighing, edges->items[edge], pool->spare_hits);
    return budget_charge(budget, TICKS_PER_WORD * weighing->costs.words + hits->count);
}

static int64_t sum_weights(const int64_t *weights, Hits hits) {
    int64_t even = 0, odd = 0;
    size_t i = 0;
    for (; i + 4 <= hits.count; i += 4) {
        even += weights[hits.items[i]] + weights[hits.items[i + 2]];
        odd += weights[hits.items[i + 1]] + weights[hits.items[i + 3]];
    }
    for (; i < hits.count; i++)
        even += weights[hits.items[i]];
    return even + odd;
}

static minstab_status set_costs(Weighing *weighing, Candidates *candidates, Budget *budget) {
    TRY(store_hits(weighing, &candidates->edges, budget));
    for (int32_t line = 0; line < weighing->count; line++)
        weighing->weights[weighing->count + line] = -weighing->weights[line];
    for (size_t edge = 0; edge < candidates->edges.count; edge++) {
        Hits hits;
        TRY(get_hits(weighing, &candidates->edges, edge, budget, &hits));
        candidates->costs.items[edge] = sum_weights(weighing->weights, hits);
    }
    return MINSTAB_OK;
}

static minstab_status set_loads(Weighing *weighing, const Candidates *candidates,
                                const int32_t *chosen, int32_t count, Budget *budget) {
    int32_t *loads = weighing->loads;
    memset(loads, 0, 2 * (size_t)weighing->count * sizeof *loads);
    for (int32_t i = 0; i < count; i++) {
        Hits hits;
        TRY(get_hits(weighing, &candidates->edges, (size_t)chosen[i], budget, &hits));
        for (size_t hit = 0; hit < hits.count; hit++)
            loads[hits.items[hit]]++;
    }
    for (int32_t line = 0; line < weighing->count; line++)
        loads[line] += weighing_constant(weighing, line) - loads[weighing->count + line];
    return MINSTAB_OK;
}

static minstab_status set_all_costs(Weighing *weighing, Budget *budget) {
    EdgeCosts *costs = &weighing->costs;
    if (!weighing->problem->family.crossing)
        return MINSTAB_OK;
    for (int32_t point = 0; point < weighing->problem->n; point++) {
        const Sides *sides = costs->sides + (size_t)point * costs->words;
        weighing->tolls[point] = 0;
        for (size_t word = 0; word < costs->words; word++)
            for (uint64_t on = ~(sides[word].plus | sides[word].minus); on; on &= on - 1)
                weighing->tolls[point] -= weighing->weights[64 * word + __builtin_ctzll(on)];
        TRY(budget_charge(budget, costs->words));
    }
    costs->tolls = weighing->tolls;
    return costs_gather_tolls(&weighing->arena, costs);
}

/* The lines are placed one at a time, and 64 of them make a word for each point. */
typedef struct {
    Arena arena;
    int32_t *keys;
    int8_t *sides;
    Sides *word;
    Map seen;
} Placing;

/* Returns the ticks. */
static uint64_t find_sides(const Plane *plane, Line line, int8_t *restrict sides) {
    const double *x = plane->unit[0], *y = plane->unit[1];
    double from_x = x[line.a], from_y = y[line.a];
    double dx = line.kind == LINE_THROUGH ? x[line.b] - from_x : line.kind == LINE_HORIZONTAL;
    double dy = line.kind == LINE_THROUGH ? y[line.b] - from_y : -(line.kind == LINE_VERTICAL);
    size_t n = (size_t)plane->n;
    for (size_t point = 0; point < n; point++) {
        double cross = dx * (y[point] - from_y) - dy * (x[point] - from_x);
        sides[point] = (int8_t)((cross > SURE_CROSS) - (cross < -SURE_CROSS));
    }
    uint64_t ticks = TICKS_PER_SIDE * n;
    for (int8_t *unsure = memchr(sides, 0, n); unsure;
         unsure = memchr(unsure + 1, 0, n - (size_t)(unsure + 1 - sides))) {
        *unsure = (int8_t)line_side(plane, line, (int32_t)(unsure - sides));
        ticks += TICKS_PER_EXACT_SIDE * (uint64_t)(plane->narrow ? 1 : 4 * plane->limbs);
    }
    return ticks;
}

/* Two lines that differ and share a key only cost the bound one of them. */
static minstab_status place_line(Weighing *weighing, Placing *placing, SharedLine shared) {
    const int8_t *sides = placing->sides;
    int32_t n = weighing->problem->n, plus = 0, on = 0, line = weighing->count;
    int64_t sum = 0;
    for (int32_t point = 0; point < n; point++) {
        sum += sides[point] * placing->keys[point];
        plus += sides[point] > 0;
        on += sides[point] == 0;
    }
    int32_t twin = map_get(&placing->seen, (uint64_t)llabs(sum));
    if (twin >= 0) {
        weighing->shares[twin] += shared.share;
        return MINSTAB_OK;
    }
    uint64_t bit = (uint64_t)1 << line % 64;
    for (int32_t point = 0; point < n; point++) {
        placing->word[point].plus ^= bit & -(uint64_t)(sides[point] <= 0);
        placing->word[point].minus |= bit & -(uint64_t)(sides[point] < 0);
    }
    weighing->lines[line] = shared.line;
    weighing->shares[line] = shared.share;
    weighing->drift[line] = shared.drift;
    weighing->on_line[line] = on;
    weighing->on_plus[line] = plus;
    weighing->count++;
    return map_put(&placing->arena, &placing->seen, (uint64_t)llabs(sum), line);
}

/* Lines that do not exist have every point on side 1, so they touch no edge. */
static const Sides NO_LINES = {UINT64_MAX, 0};

static void store_word(const Weighing *weighing, Placing *placing, Sides *sides, size_t word) {
    for (int32_t point = 0; point < weighing->problem->n; point++) {
        sides[(size_t)point * weighing->costs.words + word] = placing->word[point];
        placing->word[point] = NO_LINES;
    }
}

static minstab_status place_lines(Weighing *weighing, Placing *placing,
                                  const SharedLineArray *lines, Sides *sides, Budget *budget) {
    const Plane *plane = &weighing->problem->plane;
    placing->keys = NEW(&placing->arena, int32_t, plane->n);
    placing->sides = NEW(&placing->arena, int8_t, plane->n);
    placing->word = NEW(&placing->arena, Sides, plane->n);
    TRY(arena_status(&placing->arena));
    for (int32_t point = 0; point < plane->n; point++) {
        placing->keys[point] = (int32_t)(scramble((uint64_t)point + 1) >> 33);
        placing->word[point] = NO_LINES;
    }
    size_t stored = 0;
    for (size_t i = 0; i < lines->count; i++) {
        TRY(budget_charge(budget, find_sides(plane, lines->items[i].line, placing->sides)));
        TRY(place_line(weighing, placing, lines->items[i]));
        if ((size_t)weighing->count == 64 * (stored + 1))
            store_word(weighing, placing, sides, stored++);
    }
    while (stored < weighing->costs.words)
        store_word(weighing, placing, sides, stored++);
    return MINSTAB_OK;
}

minstab_status weighing_open_pool(Weighing *weighing, const Problem *problem, const KdTree *tree,
                                  const SharedLineArray *lines, Budget *budget) {
    *weighing =
        (Weighing){.set_costs = set_costs, .set_loads = set_loads, .set_all_costs = set_all_costs};
    Arena *arena = &weighing->arena;
    size_t words = bits_words(lines->count);
    Sides *sides = NEW(arena, Sides, (size_t)problem->n * words);
    weighing->weights = NEW(arena, int64_t, 2 * lines->count);
    weighing->loads = NEW(arena, int32_t, 2 * lines->count);
    weighing->pool.spare_hits = NEW(arena, uint16_t, lines->count);
    TRY(weighing_allocate(weighing, problem, lines->count));
    TRY(PUSH(arena, weighing->pool.first_hit, 0));
    weighing->costs =
        (EdgeCosts){.tree = *tree, .sides = sides, .words = words, .weights = weighing->weights};
    Placing placing = {0};
    minstab_status status = place_lines(weighing, &placing, lines, sides, budget);
    arena_free(&placing.arena);
    TRY(status);
    return costs_gather_sides(arena, &weighing->costs);
}
