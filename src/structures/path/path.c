#include "structures/path/path.h"
#include "structures/common/chain.h"

#include "lagrangian/lagrangian.h"
#include "model/validate.h"
#include "structures/common/greedy.h"
#include "structures/path/parts.h"
#include "structures/path/tour.h"
#include "structures/tree/tree.h"

static minstab_status open_path(minstab_context *context, Arena *arena, Problem *problem) {
    return TREE.open(context, arena, problem);
}

static minstab_status validate(Validation *validation) {
    int32_t point = 0;
    TRY(validation_find_crowded(validation, 2, &point));
    if (point >= 0)
        return validation_reject(validation, "point %d is in three edges of the path", point);
    return validate_acyclic(validation);
}

/* From the end that comes first in the file. */
static minstab_status list_parts(const Problem *problem, const Edge *edges, Arena *arena,
                                 StructureParts *parts) {
    int32_t n = problem->n;
    TRY(RESERVE(arena, parts->order, (size_t)n));
    int32_t *order = parts->order.items;
    TRY(path_order(n, edges, order));
    parts->order.count = (size_t)n;
    if (problem->file_number[order[0]] > problem->file_number[order[n - 1]])
        for (int32_t low = 0, high = n - 1; low < high; low++, high--) {
            int32_t point = order[low];
            order[low] = order[high];
            order[high] = point;
        }
    return MINSTAB_OK;
}

static bool needs_place(const Problem *problem, int64_t k, OrderPlace place) {
    return TREE.needs_place(problem, k, place);
}

const StructureKind PATH = {
    .id = MINSTAB_PATH,
    .name = "spanning path",
    .most_degree = 2,
    .acyclic = true,
    .open = open_path,
    .validate = validate,
    .complete = greedy_complete,
    .start = chain_along_cuts,
    .uncross = path_uncross,
    .list_parts = list_parts,
    .needs_place = needs_place,
    .first_order_bound = lagrangian_bound,
    .moves = &PATH_MOVES,
    .oracle = &PATH_ORACLE,
    .formulation = &PATH_FORMULATION,
};
