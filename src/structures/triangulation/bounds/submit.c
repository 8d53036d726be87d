#include "structures/triangulation/bounds/submit.h"

#include "structures/triangulation/triangulation.h"

minstab_status submit_proof(Incumbent *incumbent, Proof *proof, const char *source,
                            minstab_status written) {
    if (written == MINSTAB_OK)
        incumbent_prove(incumbent, proof, source);
    proof_free(proof);
    return written;
}

minstab_status submit_fraction(Incumbent *incumbent, const Fractional *fraction,
                               WarmStart *warm_start) {
    Fractional *advised = &warm_start->fraction;
    advised->edges.count = advised->weights.count = 0;
    for (size_t i = 0; i < fraction->edges.count; i++)
        if (fraction->weights.items[i] > LEAST_SHARE)
            TRY(fractional_add(&warm_start->arena, advised, fraction->edges.items[i],
                               fraction->weights.items[i]));
    return incumbent_set_guide(incumbent, advised);
}

minstab_status submit_rounding(Arena *scratch, Incumbent *incumbent, const Fractional *fraction,
                               Budget *budget) {
    const Problem *problem = incumbent->problem;
    if (incumbent_value(incumbent) == NO_VALUE)
        return MINSTAB_OK;
    Edge *wanted = NEW(scratch, Edge, fraction->edges.count);
    Edge *edges = NEW(scratch, Edge, problem->edge_count);
    TRY(arena_status(scratch));
    Keyed *order = NULL;
    TRY(fractional_by_weight(scratch, fraction, &order));
    for (size_t i = 0; i < fraction->edges.count; i++)
        wanted[i] = fraction->edges.items[order[i].item];
    TRY(triangulation_greedy(problem, wanted, fraction->edges.count, budget, edges));
    Count count;
    TRY(problem_count(problem, edges, budget, &count));
    incumbent_offer(incumbent, edges, count.value, "rounding");
    return MINSTAB_OK;
}
