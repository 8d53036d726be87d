#include "structures/matching/matching.h"
#include "structures/common/chain.h"

#include "lagrangian/lagrangian.h"
#include "model/validate.h"
#include "structures/matching/parts.h"

static minstab_status open_matching(minstab_context *context, Arena *arena, Problem *problem) {
    (void)context;
    (void)arena;
    problem->edge_count = problem->n / 2;
    return MINSTAB_OK;
}

static minstab_status validate(Validation *validation) {
    int32_t point = 0;
    TRY(validation_find_crowded(validation, 1, &point));
    return point < 0
               ? MINSTAB_OK
               : validation_reject(validation, "point %d is in two edges of the matching", point);
}

/* Any gap's load is at most that of the range before it. With parity, the load of a range through
 * one point is within 1 of the gaps beside it, and one of those has the limit k - 1. The last range
 * stays in any case, so that there is one. */
static bool needs_place(const Problem *problem, int64_t k, OrderPlace place) {
    (void)problem;
    if (k < 0)
        return !place.gap;
    return place.gap ? place.after > 0 && parity_limit(k, place.after) < k
                     : place.points > 1 || place.after == 0;
}

const StructureKind MATCHING = {
    .id = MINSTAB_MATCHING,
    .name = "perfect matching",
    .most_degree = 1,
    .acyclic = true,
    .has_parity = true,
    .open = open_matching,
    .validate = validate,
    .complete = matching_complete,
    .start = chain_along_cuts,
    .uncross = matching_uncross,
    .needs_place = needs_place,
    .first_order_bound = lagrangian_bound,
    .moves = &MATCHING_MOVES,
    .oracle = &MATCHING_ORACLE,
    .formulation = &MATCHING_FORMULATION,
};
