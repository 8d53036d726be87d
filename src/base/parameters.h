/* The tuning parameters that matter. parameters.c has each one's default, range and reason. No
 * value makes a result false. */
#ifndef BASE_PARAMETERS_H
#define BASE_PARAMETERS_H

#include "base/basics.h"

typedef struct {
    double plan_blocks, plan_cut_start, plan_quick_count, least_bound_share;

    double round_attempts, focus_share, candidates, phase_patience;
    double soft_margin, soft_share, weight_rise, weight_fade;
    double heat, price_share, price_allowance, guide_trust;
    double search_pool_ranges, search_pool_megabytes, separation_pause;
    double block_points, test_ranges, sample_pivots, annealing_rounds, polish_gain;

    double momentum_damping, momentum_gain, ascent_patience;
    double bound_first_sides, quick_listing_ticks, bound_ranges_per_edge, bound_pool_ranges,
        bound_pool_roots, bound_pool_megabytes, bound_block_points, triangle_dense_sides,
        bound_separation_share, toll_step;

    double strong_candidates, strong_iterations, length_tie_break, dense_rows;
} Parameters;

Parameters parameters_default(void);
/* Refuses an unknown name, and a value out of range. */
minstab_status parameters_set(Parameters *parameters, const char *name, double value);

#endif
