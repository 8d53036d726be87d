#include "base/parameters.h"

#include <string.h>

typedef struct {
    const char *name;
    size_t offset;
    double preset, least, most;
    const char *reason;
} Parameter;

#define FIELD(name) #name, offsetof(Parameters, name)

static const Parameter TABLE[] = {
    /* The plan */
    {FIELD(plan_blocks), -1, -1, 1,
     "1 makes the search sweep over blocks, and 0 keeps one block; -1 goes by the size"},
    {FIELD(plan_cut_start), -1, -1, 1,
     "1 or 0: a search on blocks starts along the cuts of a partition, or does not; -1: as "
     "planned"},
    {FIELD(plan_quick_count), -1, -1, 1,
     "1 treats an exact count over all lines as quick, and 0 as slow; -1 goes by the limit"},
    {FIELD(least_bound_share), 0.4, 0, 1,
     "share of a short limit after which the bound leaves its thread to a search on blocks"},

    /* Local search */
    {FIELD(round_attempts), 2, 0.1, 100,
     "moves tried for each edge between weight updates; fewer spend the time on the updates"},
    {FIELD(focus_share), 0.6, 0, 1,
     "most attempts that start on an overloaded range; the others keep the rest short"},
    {FIELD(candidates), 14, 2, 64, "likely partners of a point; good edges seldom lead further"},
    {FIELD(phase_patience), 400, 1, 1e6,
     "rounds without a gain before a restart; the weights need about 1 / weight_fade to settle"},
    {FIELD(soft_margin), 1, 0, 30, "how far below the limit a range begins to resist"},
    {FIELD(soft_share), 0.04, 0, 0.5,
     "share of the limit added to that margin, as loads scatter more when they are larger"},
    {FIELD(weight_rise), 12, 0, 1000,
     "weight that an overloaded range gains in a round, beside a least weight of 16"},
    {FIELD(weight_fade), 0.004, 0, 1, "share of its extra weight that a range loses in a round"},
    {FIELD(heat), 1, 0, 100, "factor on the temperature, which follows the price of an edge"},
    {FIELD(price_share), 0.25, 0, 10,
     "part of a move's price that counts as its cost; it speaks for the untracked ranges"},
    {FIELD(price_allowance), 0.3, 0, 100,
     "mean price, in edges, above which a move is dropped unseen; more wastes exact evaluations"},
    {FIELD(guide_trust), 5, 0, 100, "bonus, in temperatures, for an edge of the prover's solution"},
    {FIELD(search_pool_ranges), 32768, 256, 32768,
     "most ranges that a search tracks; each move takes time in proportion"},
    {FIELD(search_pool_megabytes), 200, 1, 4000, "most memory for the sides of that pool"},
    {FIELD(separation_pause), 2, 0.5, 100,
     "time for moves between two searches for heavy ranges, in units of one such search"},

    {FIELD(block_points), 0, 0, 1e6,
     "most points of a mean block; 0 takes as many as keep its sides in the cache"},
    {FIELD(test_ranges), 100, 0.1, 1e4,
     "lines that a sweep follows, over the root of n; with fewer, moves fit them and not the "
     "family"},
    {FIELD(sample_pivots), 2.5, 0.1, 100,
     "pivots of a sweep that polishes, over the root of n; this many see a third of the peaks"},
    {FIELD(annealing_rounds), 10, 0, 1e6,
     "most sweeps before the first that polishes; the loads have about settled by then"},
    {FIELD(polish_gain), 0.18, 0, 10,
     "gain, in edge prices, that each edge of a move must bring while a sample is polished"},

    /* Lagrangian bound */
    {FIELD(momentum_damping), 0.93, 0, 1,
     "memory of the momentum; about 15 steps average out the swings of single structures"},
    {FIELD(momentum_gain), 0.3, 0, 10, "weight of the momentum in a step; more overshoots"},
    {FIELD(ascent_patience), 20, 0, 1e6,
     "the ascent goes on while so many of its last gains would raise the integer bound"},
    {FIELD(bound_first_sides), 4e6, 0, 1e12,
     "points times the longest ranges of a sparse system that it weighs first; those matter most"},
    {FIELD(quick_listing_ticks), 12000, 0, 1e9,
     "ticks to find a point's nearest neighbour, above which a shorter search gives a first bound"},
    {FIELD(bound_ranges_per_edge), 32, 0.01, 1e6,
     "ranges of an order that it weighs along an edge; more change the edge's cost little"},
    {FIELD(bound_pool_ranges), 8192, 64, 32768,
     "ranges that it weighs on a few thousand points; more slow each step"},
    {FIELD(bound_pool_roots), 64, 0.1, 1e4,
     "ranges that it weighs on more, over the root of n; with fewer, edges slip between them"},
    {FIELD(bound_pool_megabytes), 300, 0.001, 1e5, "most memory for those ranges, roughly"},
    {FIELD(bound_block_points), 256, 2, 1e9,
     "most points of a mean block of its pool; an edge that leaves its block is slow to follow"},
    {FIELD(triangle_dense_sides), 2e8, 0, 1e10,
     "most sides of a triangulation's pool without blocks, which prices long edges faster"},
    {FIELD(bound_separation_share), 0.35, 0, 10,
     "time to look for heavy ranges, as part of a round"},
    {FIELD(toll_step), 0.03, 0, 1,
     "step of a path's tolls on points, in edge costs; longer ones make the degrees swing"},

    /* Branch and cut */
    {FIELD(strong_candidates), 4, 1, 100,
     "branchings tried at a node; each costs two short solves"},
    {FIELD(strong_iterations), 30, 1, 1e6, "dual simplex steps of such a solve"},
    {FIELD(length_tie_break), 0.02, 0, 1,
     "cost of length at the root, which keeps the solution from wandering among ties"},
    {FIELD(dense_rows), 1000, 0, 5000,
     "most rows of a subtree for the dense simplex method, whose steps take their square"},
};

static void store(Parameters *parameters, const Parameter *parameter, double value) {
    memcpy((char *)parameters + parameter->offset, &value, sizeof value);
}

Parameters parameters_default(void) {
    _Static_assert(sizeof(Parameters) == COUNT_OF(TABLE) * sizeof(double), "one row for each");
    Parameters parameters = {0};
    for (size_t i = 0; i < COUNT_OF(TABLE); i++)
        store(&parameters, &TABLE[i], TABLE[i].preset);
    return parameters;
}

const char *minstab_parameter(size_t index, double *preset, double *least, double *most,
                              const char **reason) {
    if (index >= COUNT_OF(TABLE))
        return NULL;
    const Parameter *parameter = &TABLE[index];
    if (preset)
        *preset = parameter->preset;
    if (least)
        *least = parameter->least;
    if (most)
        *most = parameter->most;
    if (reason)
        *reason = parameter->reason;
    return parameter->name;
}

minstab_status parameters_set(Parameters *parameters, const char *name, double value) {
    for (const Parameter *row = TABLE; row < TABLE + COUNT_OF(TABLE); row++)
        if (strcmp(name, row->name) == 0 && value >= row->least && value <= row->most) {
            store(parameters, row, value);
            return MINSTAB_OK;
        }
    return MINSTAB_ERROR_ARGUMENT;
}
