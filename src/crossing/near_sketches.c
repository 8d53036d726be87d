#include "crossing/near_sketches.h"

enum {
    POINT_TICKS = 100,
    PAIR_TICKS = 2
};

minstab_status near_sketches(const Kernels *kernels, const FoldedSides *sketches,
                             const int32_t *points, int32_t count, int k, Budget *budget,
                             int32_t *neighbours) {
    Arena scratch = {0};
    size_t rows = ((size_t)count + NEAR_LANES - 1) / NEAR_LANES;
    ShortSketches *table = NEW(&scratch, ShortSketches, rows);
    TRY(arena_status(&scratch));
    for (size_t i = 0; i < rows * NEAR_LANES; i++) {
        ShortSketches *row = &table[i / NEAR_LANES];
        bool is_point = i < (size_t)count;
        for (int word = 0; is_point && word < SHORT_WORDS; word++)
            row->words[word][i % NEAR_LANES] =
                sketches[points ? points[i] : (int32_t)i].words[word];
        row->keys[i % NEAR_LANES] = is_point ? i : NO_NEAR_KEY | i;
    }
    for (int32_t i = 0; i < count; i++) {
        uint64_t *own_key = &table[i / NEAR_LANES].keys[i % NEAR_LANES];
        int32_t keys[NEAR_LANES];
        *own_key |= NO_NEAR_KEY;
        kernels->nearest(table, rows, sketches[points ? points[i] : i].words, (uint64_t)i, keys);
        *own_key ^= NO_NEAR_KEY;
        for (int j = 0; j < k; j++)
            *neighbours++ = (keys[j] ^ i) & ((1 << NEAR_PLACE_BITS) - 1);
    }
    arena_free(&scratch);
    return budget_charge(budget, (uint64_t)count * (POINT_TICKS + PAIR_TICKS * (uint64_t)count));
}
