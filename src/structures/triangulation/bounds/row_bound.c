#include "structures/triangulation/bounds/row_bound.h"

#include "structures/triangulation/bounds/submit.h"

/* Crossing: of the edges over the gap, in order, each shares an end with the one before, so only
 * the first brings two points of the rows, and each of those points has such an edge.
 * Stabbing: the edges over both gaps, and one along the row between any two neighbours. Where edges
 * cross the row instead, each counts for both gaps but brings just one new end. */
static int64_t forced_load(bool crossing, int64_t last, int64_t own, int64_t next) {
    int64_t before = last > 0 ? last + own - 1 : 0, after = next > 0 ? own + next - 1 : 0;
    return crossing ? MAX(before, after) : before + own - 1 + after;
}

typedef struct {
    Line line;
    int64_t load;
} FullestRow;

static minstab_status try_order(const Problem *problem, int32_t number, FullestRow *best) {
    const Order *order = &problem->family.orders.items[number];
    Arena arena = {0};
    /* By rank, with an empty row at each end. */
    int32_t *points = NEW(&arena, int32_t, order->ranks + 2);
    TRY(arena_status(&arena));
    for (int32_t point = 0; point < problem->n; point++)
        points[order->rank[point] + 1]++;
    for (int32_t point = 0; point < problem->n; point++) {
        const int32_t *rows = points + order->rank[point];
        int64_t load = forced_load(problem->family.crossing, rows[0], rows[1], rows[2]);
        if (load > best->load)
            *best = (FullestRow){order_range(number, point, false), load};
    }
    arena_free(&arena);
    return MINSTAB_OK;
}

static minstab_status try_slanted_row(const Problem *problem, Budget *budget, FullestRow *best) {
    const Plane *plane = problem->plane;
    Line line = {0};
    int32_t own = 0, beside[2] = {0}, nearest[2] = {0};
    TRY(problem->family.kind->fullest(&problem->family, budget, &line, &own));
    if (line.kind != LINE_THROUGH)
        return MINSTAB_OK;
    for (int32_t point = 0; point < plane->n; point++) {
        int side = line_side(plane, line, point), left = side > 0;
        if (side == 0)
            continue;
        int farther = side * cross_sign(plane, line.a, line.b, nearest[left], point);
        if (beside[left] == 0 || farther < 0) {
            nearest[left] = point;
            beside[left] = 1;
        } else if (farther == 0) {
            beside[left]++;
        }
    }
    int64_t load = forced_load(problem->family.crossing, beside[0], own, beside[1]);
    if (load > best->load)
        *best = (FullestRow){line, load};
    return MINSTAB_OK;
}

static minstab_status write_step(Line line, Proof *proof) {
    TRY(PUSH(&proof->arena, proof->lines, line));
    return PUSH(&proof->arena, proof->steps, (ProofStep){.kind = STEP_ROW});
}

minstab_status triangle_row_bound(Incumbent *incumbent, Budget *budget, WarmStart *warm_start) {
    FullestRow best = {0};
    for (int32_t order = 0; order < incumbent->problem->family.orders.count; order++)
        TRY(try_order(incumbent->problem, order, &best));
    TRY(try_slanted_row(incumbent->problem, budget, &best));
    warm_start->value = MAX(warm_start->value, (double)best.load);
    Proof proof = {.bound = best.load};
    return submit_proof(incumbent, &proof, "fullest row", write_step(best.line, &proof));
}
