/* Every vector kernel against its scalar twin. Without cmocka, so that a bare cross compiler can
 * build it: see scripts/cross. */
#include <math.h>
#include <stdio.h>

#include "base/machine.h"
#include "base/random.h"
#include "kernels/kernels.h"

enum {
    EXIT_SKIPPED = 77,
    TRIALS = 300,
    BLOCKS = 9 * GROUP_BLOCKS, /* more than the 64 that the kernels take at once */
    LINES = BLOCKS * BLOCK_RANGES,
    POINTS = 12
};

/* Runs a kernel on the input that `random` gives, and returns a hash of all its output. */
typedef uint64_t (*Run)(minstab_kernels level, Random *random);

static uint64_t hash_of(uint64_t hash, const void *data, size_t bytes) {
    for (size_t i = 0; i < bytes; i++)
        hash = scramble(hash + 1) ^ ((const uint8_t *)data)[i];
    return hash;
}

static uint64_t join(uint64_t hash, uint64_t more) {
    return scramble(hash) ^ more;
}

/* Half of the time the heights are so large that they wrap. */
static PenaltyRows draw_rows(Random *random, int16_t *height, int16_t *weight) {
    int32_t range = random_below(random, 2) ? 16 : 1 << 16;
    for (int line = 0; line < LINES; line++) {
        height[line] = (int16_t)(random_below(random, range) - range / 2);
        weight[line] = (int16_t)random_below(random, INT16_MAX);
    }
    return (PenaltyRows){height, weight, (int16_t)random_below(random, 4)};
}

static uint64_t run_spans(minstab_kernels level, Random *random) {
    int16_t height[LINES], weight[LINES];
    PenaltyRows rows = draw_rows(random, height, weight);
    Spans spans = {.count = 1 + random_below(random, 2 * MOST_MOVED)};
    for (int i = 0; i < spans.count; i++) {
        int32_t begin = random_below(random, LINES);
        spans.begin[i] = (int16_t)begin;
        spans.end[i] = (int16_t)(begin + random_below(random, LINES + 1 - begin));
        spans.step[i] = (int16_t)(2 * random_below(random, 2) - 1);
    }
    int32_t rise = kernels_choose(level)->spans(&rows, &spans, LINES, random_below(random, 2));
    return hash_of((uint32_t)rise, height, sizeof height);
}

/* Most words are the first point's, and the others lack one of its bits or are drawn afresh. */
static void draw_sides(Random *random, uint64_t *words) {
    for (int i = 0; i < POINTS * BLOCKS; i++) {
        uint64_t left = random_bits(random) >> BLOCK_RANGES;
        int kind = i < BLOCKS ? 0 : random_below(random, 16);
        words[i] = kind ? words[i % BLOCKS] : left | (random_bits(random) & ~left) << BLOCK_RANGES;
        words[i] &= ~((uint64_t)(kind == 1) << random_below(random, 64));
    }
}

static uint64_t run_sides(minstab_kernels level, Random *random) {
    int16_t height[LINES], weight[LINES];
    PenaltyRows rows = draw_rows(random, height, weight);
    uint64_t words[POINTS * BLOCKS], busy = 0;
    draw_sides(random, words);
    SideMatrix sides = {.words = words, .blocks = BLOCKS, .crossing = random_below(random, 2)};
    Exchange exchange = {.count = 2 + 2 * random_below(random, MOST_MOVED)};
    for (int i = 0; i < exchange.count; i++)
        exchange.edges[i] = (Edge){random_below(random, POINTS), random_below(random, POINTS)};
    int32_t rise =
        kernels_choose(level)->sides(&rows, &sides, &exchange, random_below(random, 2), &busy);
    return hash_of(join(busy, (uint32_t)rise), height, sizeof height);
}

static void draw_floats(Random *random, float *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        values[i] = (float)random_unit(random);
}

static uint64_t run_locate(minstab_kernels level, Random *random) {
    Equations lines[GROUP_BLOCKS];
    for (int block = 0; block < GROUP_BLOCKS; block++) {
        draw_floats(random, lines[block].normal[0], BLOCK_RANGES);
        draw_floats(random, lines[block].normal[1], BLOCK_RANGES);
        draw_floats(random, lines[block].offset, BLOCK_RANGES);
    }
    PlacedPoint points[2] = {{.margin = 0.1F}, {.margin = 0.001F}};
    for (int i = 0; i < 2; i++)
        draw_floats(random, points[i].at, 2);
    uint64_t words[2 * GROUP_BLOCKS];
    uint64_t unsure[2] = {0};
    SideMatrix sides = {.words = words, .blocks = GROUP_BLOCKS};
    kernels_choose(level)->locate(lines, points, 2, &sides, unsure);
    return hash_of(hash_of(0, unsure, sizeof unsure), words, sizeof words);
}

static uint64_t run_transform(minstab_kernels level, Random *random) {
    LocalFrame frame = {.slope = random_unit(random), .error = ldexp(1, -random_below(random, 50))};
    RoundedLine lines[BLOCK_RANGES];
    const RoundedLine *chosen[BLOCK_RANGES];
    for (int axis = 0; axis < 2; axis++) {
        frame.origin[axis] = frame.size[axis] = random_unit(random);
        frame.units[axis] = frame.radius[axis] = ldexp(1, -random_below(random, 12));
        for (int i = 0; i < BLOCK_RANGES; i++) {
            lines[i].normal[axis] = random_unit(random) - 0.5;
            lines[i].through[axis] = lines[i].size[axis] = random_unit(random);
            chosen[i] = &lines[BLOCK_RANGES - 1 - i];
        }
    }
    Equations block;
    kernels_choose(level)->transform(&frame, chosen, &block);
    return hash_of(0, &block, sizeof block);
}

static uint64_t run_fold(minstab_kernels level, Random *random) {
    uint64_t words[BLOCKS], masks[BLOCKS];
    for (int i = 0; i < BLOCKS; i++) {
        words[i] = random_bits(random);
        masks[i] = random_bits(random) >> BLOCK_RANGES;
    }
    FoldedSides sketch;
    size_t groups = 1 + (size_t)random_below(random, BLOCKS / GROUP_BLOCKS);
    kernels_choose(level)->fold(words, masks, groups * GROUP_BLOCKS, &sketch);
    return hash_of(0, &sketch, sizeof sketch);
}

static uint64_t run_separations(minstab_kernels level, Random *random) {
    enum {
        ROWS = 4,
        MOST_EDGES = 600
    };
    uint64_t words[ROWS * GROUP_BLOCKS];
    for (size_t i = 0; i < COUNT_OF(words); i++)
        words[i] = random_bits(random);
    Edge edges[MOST_EDGES];
    for (int i = 0; i < MOST_EDGES; i++)
        edges[i] = (Edge){0, 1 + random_below(random, ROWS - 1)};
    int32_t sums[GROUP_RANGES];
    kernels_choose(level)->separations(&(SideMatrix){.words = words, .blocks = GROUP_BLOCKS}, 0,
                                       edges, random_below(random, MOST_EDGES), sums);
    return hash_of(0, sums, sizeof sums);
}

static uint64_t run_nearest(minstab_kernels level, Random *random) {
    ShortSketches rows[3];
    uint64_t own[SHORT_WORDS];
    for (int word = 0; word < SHORT_WORDS; word++) {
        own[word] = random_bits(random);
        for (int i = 0; i < 3 * NEAR_LANES; i++) {
            rows[i / NEAR_LANES].words[word][i % NEAR_LANES] =
                i == 5 ? ~own[word] : random_bits(random);
            rows[i / NEAR_LANES].keys[i % NEAR_LANES] = i % 7 == 0 ? NO_NEAR_KEY | i : i;
        }
    }
    int32_t keys[NEAR_LANES];
    kernels_choose(level)->nearest(rows, 1 + (size_t)random_below(random, 3), own, 7, keys);
    return hash_of(0, keys, sizeof keys);
}

static uint64_t run_differing_bits(minstab_kernels level, Random *random) {
    FoldedSides sides[2];
    for (int i = 0; i < 2 * SKETCH_WORDS; i++)
        sides[i % 2].words[i / 2] = random_bits(random);
    return (uint64_t)kernels_choose(level)->differing_bits(&sides[0], &sides[1]);
}

static bool twins_agree(Run run, minstab_kernels level) {
    for (uint64_t seed = 0; seed < TRIALS; seed++) {
        Random first = random_seeded(seed), second = first;
        if (run(level, &first) != run(MINSTAB_KERNELS_SCALAR, &second))
            return false;
    }
    return true;
}

static int count_failures(minstab_kernels level) {
    static const struct {
        const char *name;
        Run run;
    } kernels[] = {{"spans", run_spans},
                   {"sides", run_sides},
                   {"locate", run_locate},
                   {"transform", run_transform},
                   {"fold", run_fold},
                   {"nearest", run_nearest},
                   {"separations", run_separations},
                   {"differing_bits", run_differing_bits}};
    int failures = 0;
    for (size_t i = 0; i < COUNT_OF(kernels); i++) {
        bool agree = twins_agree(kernels[i].run, level);
        printf("%s %s, kernels %d\n", agree ? "ok    " : "FAILED", kernels[i].name, level);
        failures += !agree;
    }
    return failures;
}

int main(void) {
    if (machine_best_kernels() == MINSTAB_KERNELS_SCALAR) {
        puts("skipped: this processor has no vector kernels");
        return EXIT_SKIPPED;
    }
    int failures = 0;
    for (minstab_kernels level = MINSTAB_KERNELS_AVX2; level <= machine_best_kernels(); level++)
        if (machine_has_kernels(level))
            failures += count_failures(level);
    return failures > 0;
}
