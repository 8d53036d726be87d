#include "structures/tree/tree.h"
#include "structures/common/chain.h"

#include "lagrangian/lagrangian.h"
#include "model/validate.h"
#include "structures/common/greedy.h"
#include "structures/tree/parts.h"

static minstab_status open_tree(minstab_context *context, Arena *arena, Problem *problem) {
    (void)context;
    (void)arena;
    problem->edge_count = problem->n - 1;
    return MINSTAB_OK;
}

/* Under stabbing, a gap's load is at most that of the range before it. */
static bool needs_place(const Problem *problem, int64_t k, OrderPlace place) {
    (void)k;
    return !place.gap || (problem->family.crossing && place.after > 0);
}

const StructureKind TREE = {
    .id = MINSTAB_TREE,
    .name = "spanning tree",
    .acyclic = true,
    .open = open_tree,
    .validate = validate_acyclic,
    .complete = greedy_complete,
    .start = chain_along_cuts,
    .uncross = tree_uncross,
    .needs_place = needs_place,
    .first_order_bound = lagrangian_bound,
    .moves = &TREE_MOVES,
    .oracle = &TREE_ORACLE,
    .formulation = &TREE_FORMULATION,
};
