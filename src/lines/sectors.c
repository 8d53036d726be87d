#include "lines/sectors.h"

#include <math.h>
#include <stdlib.h>

#include "base/random.h"

enum {
    SAMPLED_PAIRS = 512
};

static uint64_t rough_key(const Drawing *drawing, int32_t a, int32_t b) {
    double rise = drawing->y[b] - drawing->y[a], run = fabs(drawing->x[b] - drawing->x[a]);
    return (uint64_t)((rise / (run + fabs(rise) + 0x1p-1000) + 1) * TILT_SCALE);
}

int32_t cut_sectors(const Drawing *drawing, int32_t wanted, int32_t fewest_keys,
                    KeyRange *sectors) {
    Keyed keys[2 * SAMPLED_PAIRS];
    Random random = random_seeded(0);
    for (int i = 0; i < SAMPLED_PAIRS; i++) {
        int32_t a = random_below(&random, drawing->sites),
                b = random_below(&random, drawing->sites);
        keys[i] = (Keyed){rough_key(drawing, MIN(a, b), MAX(a, b)), 0};
    }
    sort_keyed_with(keys, keys + SAMPLED_PAIRS, SAMPLED_PAIRS);
    int32_t count = 0, first = 0;
    for (int32_t i = 1; i <= wanted; i++) {
        int32_t last = i < wanted ? (int32_t)keys[i * SAMPLED_PAIRS / wanted].key : all_keys().last;
        if (i < wanted && (last - first < fewest_keys || abs(last - TILT_SCALE) < fewest_keys ||
                           all_keys().last - last < fewest_keys))
            continue;
        if (first < TILT_SCALE && last >= TILT_SCALE) {
            sectors[count++] = (KeyRange){first, TILT_SCALE - 1};
            first = TILT_SCALE;
        }
        sectors[count++] = (KeyRange){first, last};
        first = last + 1;
    }
    return count;
}
