/* Weights on any lines. An edge's coefficient under crossing is that under stabbing, less its ends
 * on the line; so one search by sides serves both measures. */
#include <string.h>

#include "base/bits.h"
#include "bounds/lagrangian/weighing.h"

enum {
    MOST_STORED_HITS = 100000000,
    TICKS_PER_WORD = 3,
    TICKS_PER_EDGE = 8,
    HITS_PER_TICK = 3
};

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
    const SideWord *a = weighing->costs.sides + (size_t)edge.a * words;
    const SideWord *b = weighing->costs.sides + (size_t)edge.b * words;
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
        const SideWord *sides = costs->sides + (size_t)point * costs->words;
        weighing->tolls[point] = 0;
        for (size_t word = 0; word < costs->words; word++)
            for (uint64_t on = ~(sides[word].plus | sides[word].minus); on; on &= on - 1)
                weighing->tolls[point] -= weighing->weights[64 * word + __builtin_ctzll(on)];
        TRY(budget_charge(budget, costs->words));
    }
    costs->tolls = weighing->tolls;
    return costs_gather_tolls(&weighing->arena, costs);
}

minstab_status weighing_open_pool(Weighing *weighing, const Problem *problem, const KdTree *tree,
                                  const SharedLineArray *lines, Budget *budget) {
    *weighing =
        (Weighing){.set_costs = set_costs, .set_loads = set_loads, .set_all_costs = set_all_costs};
    Arena *arena = &weighing->arena;
    size_t words = bits_words(lines->count);
    SideWord *sides = NEW(arena, SideWord, (size_t)problem->n * words);
    weighing->weights = NEW(arena, int64_t, 2 * lines->count);
    weighing->loads = NEW(arena, int32_t, 2 * lines->count);
    weighing->pool.spare_hits = NEW(arena, uint16_t, lines->count);
    TRY(weighing_allocate(weighing, problem, lines->count));
    TRY(PUSH(arena, weighing->pool.first_hit, 0));
    weighing->costs =
        (EdgeCosts){.tree = *tree, .sides = sides, .words = words, .weights = weighing->weights};
    TRY(weighing_place(weighing, lines, sides, budget));
    return costs_gather_sides(arena, &weighing->costs, budget);
}
