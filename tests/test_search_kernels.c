#include <string.h>

#include "base/machine.h"
#include "kernels/kernels.h"
#include "support/support.h"

enum {
    BLOCKS = 9 * GROUP_BLOCKS,
    LINES = BLOCKS * BLOCK_RANGES,
    POINTS = 12,
    SOFT = 2,
    TRIALS = 200
};

typedef struct {
    int16_t height[LINES], weight[LINES];
    int steps[LINES]; /* what the change must add to each height */
    Spans spans;
    SideMatrix sides;
    Exchange exchange;
} Trial;

static void draw_rows(Trial *trial, Random *random) {
    for (int line = 0; line < LINES; line++) {
        trial->height[line] = (int16_t)(random_below(random, 30) - 15);
        trial->weight[line] = (int16_t)random_below(random, 1000);
        trial->steps[line] = 0;
    }
}

static int32_t run_kernel(const Kernels *kernels, const Trial *trial, const PenaltyRows *rows,
                          bool apply) {
    uint64_t busy = 0;
    return trial->sides.words ? kernels->sides(rows, &trial->sides, &trial->exchange, apply, &busy)
                              : kernels->spans(rows, &trial->spans, LINES, apply);
}

static void check_every_kernel(const Trial *trial) {
    int16_t expected[LINES];
    int32_t cost = 0, overloaded = 0;
    for (int line = 0; line < LINES; line++) {
        int before = trial->height[line], after = before + trial->steps[line];
        expected[line] = (int16_t)after;
        cost += trial->weight[line] * (MAX(after, 0) * after - MAX(before, 0) * before);
        overloaded += (after > SOFT) - (before > SOFT);
    }
    for (int level = MINSTAB_KERNELS_SCALAR; level <= (int)machine_best_kernels(); level++) {
        if (!machine_has_kernels((minstab_kernels)level))
            continue;
        const Kernels *kernels = kernels_choose((minstab_kernels)level);
        int16_t height[LINES];
        memcpy(height, trial->height, sizeof height);
        PenaltyRows rows = {height, trial->weight, SOFT};
        assert_int_equal(run_kernel(kernels, trial, &rows, false), cost);
        assert_int_equal(run_kernel(kernels, trial, &rows, true), overloaded);
        assert_memory_equal(height, expected, sizeof height);
    }
}

static void spans_follow_the_definition(void **state) {
    (void)state;
    Random random = random_seeded(1);
    for (int i = 0; i < TRIALS; i++) {
        Trial trial = {.spans.count = 1 + i % (2 * MOST_MOVED)};
        draw_rows(&trial, &random);
        for (int j = 0; j < trial.spans.count; j++) {
            int32_t begin = random_below(&random, LINES);
            int32_t end = begin + random_below(&random, LINES + 1 - begin);
            trial.spans.begin[j] = (int16_t)begin;
            trial.spans.end[j] = (int16_t)end;
            trial.spans.step[j] = (int16_t)(2 * random_below(&random, 2) - 1);
            for (int32_t line = begin; line < end; line++)
                trial.steps[line] += trial.spans.step[j];
        }
        check_every_kernel(&trial);
    }
}

static int side_in(const uint64_t *words, int32_t point, int line) {
    uint64_t word = words[point * BLOCKS + line / BLOCK_RANGES] >> line % BLOCK_RANGES;
    return (int)(word & 1) - (int)(word >> BLOCK_RANGES & 1);
}

/* In some blocks all points agree. */
static void draw_sides(uint64_t *words, Random *random) {
    for (int i = 0; i < POINTS * BLOCKS; i++) {
        uint64_t left = random_bits(random) >> BLOCK_RANGES;
        uint64_t word = left | (random_bits(random) & ~left) << BLOCK_RANGES;
        words[i] = i >= BLOCKS && random_below(random, 4) > 0 ? words[i % BLOCKS] : word;
    }
}

static void sides_follow_the_definition(void **state) {
    (void)state;
    Random random = random_seeded(2);
    for (int i = 0; i < TRIALS; i++) {
        uint64_t words[POINTS * BLOCKS];
        Trial trial = {.sides = {.words = words, .blocks = BLOCKS, .crossing = i % 3 == 0},
                       .exchange.count = 2 + 2 * (i % MOST_MOVED)};
        draw_rows(&trial, &random);
        draw_sides(words, &random);
        for (int j = 0; j < trial.exchange.count; j++) {
            Edge edge = {random_below(&random, POINTS), random_below(&random, POINTS)};
            trial.exchange.edges[j] = edge;
            for (int line = 0; line < LINES; line++)
                trial.steps[line] +=
                    (j % 2 == 0 ? 1 : -1) * edge_coefficient(trial.sides.crossing,
                                                             side_in(words, edge.a, line),
                                                             side_in(words, edge.b, line));
        }
        check_every_kernel(&trial);
    }
}

/* Small integers make floats exact. */
static void locating_follows_the_definition(void **state) {
    (void)state;
    Random random = random_seeded(3);
    Equations equations[BLOCKS];
    int away[LINES];
    for (int line = 0; line < LINES; line++) {
        int x = random_below(&random, 5) - 2, y = random_below(&random, 5) - 2;
        int offset = random_below(&random, 9) - 4;
        equations[line / BLOCK_RANGES].normal[0][line % BLOCK_RANGES] = (float)x;
        equations[line / BLOCK_RANGES].normal[1][line % BLOCK_RANGES] = (float)y;
        equations[line / BLOCK_RANGES].offset[line % BLOCK_RANGES] = (float)offset;
        away[line] = 2 * x + 3 * y - offset;
    }
    for (int level = MINSTAB_KERNELS_SCALAR; level <= (int)machine_best_kernels(); level++) {
        if (!machine_has_kernels((minstab_kernels)level))
            continue;
        uint64_t words[BLOCKS];
        kernels_choose((minstab_kernels)level)
            ->locate(equations, &(PlacedPoint){{2, 3}, 1}, 1,
                     &(SideMatrix){.words = words, .blocks = BLOCKS}, &(uint64_t){0});
        for (int line = 0; line < LINES; line++)
            assert_int_equal(side_in(words, 0, line), (away[line] > 1) - (away[line] < -1));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spans_follow_the_definition),
        cmocka_unit_test(sides_follow_the_definition),
        cmocka_unit_test(locating_follows_the_definition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
