/* Learns from the prover's fractional structure. When the bound is tight, a structure that meets it
 * can use little but the edges of that one. */
#include "base/sort.h"
#include "search/candidates.h"
#include "search/state.h"

enum {
    EDGE_TICKS = 50
};

static const double LEAST_SHARE = 0.05; /* lighter edges are ignored */
static const double NOISE = 0.3;        /* added to the weights, so that roundings differ */

/* Lists the edges that matter, heaviest first but for the noise, and notes their bonuses. */
static minstab_status rank_edges(Annealer *annealer, const Fractional *guide, Arena *scratch,
                                 EdgeArray *ranked) {
    Keyed *order = NEW(scratch, Keyed, guide->edges.count);
    TRY(arena_status(scratch));
    size_t count = 0;
    map_clear(&annealer->bonuses);
    for (size_t i = 0; i < guide->edges.count; i++) {
        Edge edge = guide->edges.items[i];
        double weight = fmin(guide->weights.items[i], 1);
        if (weight < LEAST_SHARE)
            continue;
        double noisy = weight + NOISE * random_unit(&annealer->random);
        order[count++] = (Keyed){key_of_real(-noisy), (int32_t)i};
        TRY(map_put(&annealer->arena, &annealer->bonuses, edge_key(edge.a, edge.b),
                    (int32_t)(FULL_BONUS * sqrt(weight))));
    }
    TRY(sort_keyed(order, count));
    for (size_t i = 0; i < count; i++)
        TRY(PUSH(scratch, *ranked, guide->edges.items[order[i].item]));
    annealer->ticks += EDGE_TICKS * guide->edges.count;
    return MINSTAB_OK;
}

static minstab_status follow(Search *search, bool restart, Arena *scratch, Budget *budget) {
    Annealer *annealer = &search->annealer;
    const Problem *problem = annealer->problem;
    EdgeArray ranked = {0};
    TRY(rank_edges(annealer, &search->guide, scratch, &ranked));
    annealer->trust = ranked.count > 0 ? search->annealing.trust : 0;
    if (search->annealer.moving->needs_candidates)
        candidates_add(annealer, ranked.items, ranked.count);
    if (ranked.count == 0 || !restart)
        return MINSTAB_OK;
    Edge *edges = NEW(scratch, Edge, problem->edge_count);
    TRY(arena_status(scratch));
    TRY(problem->structure->complete(problem, ranked.items, ranked.count, budget, edges));
    memcpy(annealer->edges, edges, (size_t)problem->edge_count * sizeof *edges);
    return search_load(search);
}

minstab_status guide_follow(Search *search, bool restart, Budget *budget) {
    TRY(incumbent_get_guide(search->incumbent, &search->guide_version, &search->annealer.arena,
                            &search->guide));
    Arena scratch = {0};
    minstab_status status = follow(search, restart, &scratch, budget);
    arena_free(&scratch);
    return status;
}
