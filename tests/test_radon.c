/* The Radon transform of the exact count: its bounds, and its vector code against the scalar. */
#include "support/support.h"

#include <math.h>

#include "base/machine.h"
#include "lines/radon.h"

enum {
    DUAL_LINES = 60
};

/* Level, sloped and steep segments, most of which pass through the point (s, v). */
static int draw_duals_through(Random *random, float s, float v, const DualSegments *duals) {
    int through = 0;
    for (int i = 0; i < DUAL_LINES; i++) {
        float slope = ldexpf((float)random_unit(random) - 0.5F, random_below(random, 16) - 8);
        float miss = i % 4 == 0 ? 4 * (float)random_unit(random) - 2 : 0;
        float margin = 0x1p-17F + 0x1p-20F * fabsf(slope);
        duals->lower.left[i] = v + miss - s * slope - margin;
        duals->lower.right[i] = v + miss + (1 - s) * slope - margin;
        duals->upper.left[i] = duals->lower.left[i] + 2 * margin;
        duals->upper.right[i] = duals->lower.right[i] + 2 * margin;
        through += miss == 0;
    }
    return through;
}

static bool runs_hold(const Radon *radon, int direction, int slot) {
    for (const HeavyRun *run = radon->runs.items; run < radon->runs.items + radon->runs.count;
         run++)
        if (run->direction == direction && run->first <= slot && slot <= run->last)
            return true;
    return false;
}

static void a_transform_marks_the_pixel_of_a_heavy_line(void **state) {
    (void)state;
    Random random = random_seeded(11);
    Arena arena = {0};
    DualSegments duals;
    assert_ok(dual_segments_new(&arena, DUAL_LINES, &duals));
    duals.count = DUAL_LINES;
    Radon twins[2] = {{.kernels = MINSTAB_KERNELS_SCALAR}, {.kernels = machine_best_kernels()}};
    for (int round = 0; round < 2000; round += CASE_STEP) {
        PixelGrid grid = {8 + random_below(&random, 40),
                          SLOT_BLOCK * (1 + random_below(&random, 8)),
                          16 + random_below(&random, 80), ldexpf(1, random_below(&random, 9) - 6)};
        int direction = random_below(&random, grid.directions);
        int slot = random_below(&random, grid.slots);
        /* The corners of a pixel are the hardest. */
        float s = (float)(direction + random_below(&random, 2)) / (float)grid.directions;
        float v = (float)(slot + random_below(&random, 2)) / (float)grid.slots;
        int through = draw_duals_through(&random, s, v, &duals);
        for (int i = 0; i < 2; i++) {
            assert_ok(radon_reserve(&arena, grid, &twins[i]));
            radon_transform(&twins[i], &duals, grid, through - 1);
        }
        assert_true(runs_hold(twins, direction, slot));
        assert_int_equal(twins[0].runs.count, twins[1].runs.count);
        assert_memory_equal(twins[0].runs.items, twins[1].runs.items,
                            twins[0].runs.count * sizeof(HeavyRun));
    }
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_transform_marks_the_pixel_of_a_heavy_line)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
