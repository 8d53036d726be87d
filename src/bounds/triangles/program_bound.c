/* Each round iterates on a working set, extends its multipliers to all empty triangles, proves a
 * bound from them, and exchanges triangles and lines. */
#include "bounds/triangles/program_bound.h"

#include <string.h>

#include "bounds/triangles/pdhg.h"
#include "bounds/triangles/sides.h"
#include "bounds/triangles/weighing.h"
#include "geometry/empty_triangles.h"
#include "structures/triangulation.h"

enum {
    MOST_TRIANGLES = 4500000
};

/* A round has so many iterations, or as many as some passes over all triangles take, plus a share
 * of all before it. */
static const double PRICING_PASSES = 3;
static const double FIRST_ITERATIONS = 80;
static const double ROUND_SHARE = 0.1;
/* As shares of the mean cost of an edge: triangles with a sum below the first join the working
 * set, and unused ones above the second leave it. */
static const double JOINING_SUM = 0.01;
static const double LEAVING_SUM = 0.05;
static const double JOINING_PER_POINT = 30;
/* The fraction's peak load stands for the program's value once the imbalance is below this. */
static const double FEASIBLE_IMBALANCE = 0.1;
/* Gaps between that peak and the proven value: where advice and guide are good enough, and where
 * the program counts as solved. */
static const double USEFUL_GAP = 0.1;
static const double CLOSED_GAP = 1e-3;
static const double MOST_BRIEF_ITERATIONS = 4e4;
static const double MOST_ITERATIONS = 1e6;
static const double LEAST_SHARE = 1e-3;

typedef struct {
    Board *board;
    Budget *budget;
    RootAdvice *advice;
    Arena arena;
    TriangleIndex index;
    LineRows rows;
    WorkingSet set;
    Pdhg pdhg;
    Sides sides, settled;
    int64_t iterations;
    double peak;  /* the largest load of the latest fraction */
    double value; /* the best real bound */
    /* What proved `value`. */
    Sides best;
    LineArray best_lines;
    ARRAY(int64_t) best_weights;
} Ascent;

static minstab_status write_step(Ascent *ascent, Proof *proof) {
    TRY(weighed_leaf(proof, ascent->best_lines.items, ascent->best_weights.items,
                     ascent->best_lines.count));
    SideTermArray *terms = &proof->steps.items[0].multipliers.sides;
    TRY(RESERVE(&proof->arena, *terms, 2 * (size_t)ascent->index.edge_count));
    for (int32_t dart = 0; dart < 2 * ascent->index.edge_count; dart++) {
        Edge ends = index_ends(&ascent->index, dart);
        if (ascent->best.side[dart] != 0)
            terms->items[terms->count++] = (SideTerm){ends.a, ends.b, ascent->best.side[dart]};
    }
    return MINSTAB_OK;
}

static minstab_status keep_best(Ascent *ascent, const int64_t *weights) {
    size_t count = ascent->rows.lines.count;
    TRY(RESERVE(&ascent->arena, ascent->best_lines, count));
    TRY(RESERVE(&ascent->arena, ascent->best_weights, count));
    memcpy(ascent->best_lines.items, ascent->rows.lines.items, count * sizeof(Line));
    memcpy(ascent->best_weights.items, weights, count * sizeof *weights);
    ascent->best_lines.count = ascent->best_weights.count = count;
    int64_t *spare = ascent->best.side;
    ascent->best.side = ascent->settled.side;
    ascent->settled.side = spare;
    return MINSTAB_OK;
}

static minstab_status prove(Ascent *ascent, const int64_t *weights, int64_t total) {
    memcpy(ascent->settled.side, ascent->sides.side,
           2 * (size_t)ascent->index.edge_count * sizeof(int64_t));
    int128 least = 0;
    TRY(sides_settle(&ascent->settled, ascent->budget, &least));
    Proof proof = {.bound = weighed_bound(least, total)};
    if (proof.bound == 0 || (double)least / (double)total < ascent->value)
        return MINSTAB_OK;
    TRY(keep_best(ascent, weights));
    ascent->value = (double)least / (double)total;
    minstab_status status =
        needs_step(ascent->board, &proof) ? write_step(ascent, &proof) : MINSTAB_OK;
    return submit_proof(ascent->board, &proof, status);
}

static minstab_status price(Ascent *ascent, Arena *scratch) {
    const WorkingSet *set = &ascent->set;
    int64_t *weights = NEW(scratch, int64_t, ascent->rows.lines.count);
    TRY(arena_status(scratch));
    int64_t total = round_weights(ascent->rows.weights.items, ascent->rows.lines.count, weights);
    TRY(rows_exact_costs(&ascent->rows, weights, ascent->index.edges,
                         (size_t)ascent->index.edge_count, ascent->budget, ascent->sides.cost));
    for (size_t slot = 0; slot < set->numbers.count; slot++)
        sides_tilt(&ascent->sides, set->numbers.items[slot],
                   ascent->pdhg.tilts[slot] * WEIGHT_UNIT);
    TRY(sides_extend(&ascent->sides, set->slot, ascent->budget));

    return prove(ascent, weights, total);
}

static minstab_status exchange_faces(Ascent *ascent, Arena *scratch) {
    WorkingSet *set = &ascent->set;
    const Problem *problem = ascent->board->problem;
    double mean = WEIGHT_UNIT * ascent->peak / problem->edge_count;
    bool *unwanted = NEW(scratch, bool, set->faces.count);
    TRY(arena_status(scratch));
    for (size_t i = 0; i < set->faces.count; i++)
        unwanted[i] = set->values.items[i] == 0 &&
                      (double)sides_sum(&ascent->sides, set->faces.items[i]) > LEAVING_SUM * mean;
    TRY(working_remove(set, unwanted));
    FaceArray cheap = {0};
    TRY(sides_cheap_faces(&ascent->sides, (int64_t)(JOINING_SUM * mean),
                          (size_t)(JOINING_PER_POINT * problem->n), ascent->budget, scratch,
                          &cheap));
    return working_add(set, &cheap);
}

/* The edges with a share become the advice and the guide. */
static minstab_status publish(Ascent *ascent, const Fraction *fraction) {
    Fraction *advised = &ascent->advice->fraction;
    advised->edges.count = advised->weights.count = 0;
    for (size_t i = 0; i < fraction->edges.count; i++)
        if (fraction->weights.items[i] > LEAST_SHARE)
            TRY(fraction_add(&ascent->advice->arena, advised, fraction->edges.items[i],
                             fraction->weights.items[i]));
    return board_set_guide(ascent->board, advised);
}

static minstab_status run_round(Ascent *ascent, Arena *scratch) {
    WorkingSet *set = &ascent->set;
    size_t count = set->edges.count;
    Pdhg *pdhg = &ascent->pdhg;
    pdhg->tilts = NEW(scratch, double, count);
    pdhg->shares = NEW(scratch, double, count);
    TRY(arena_status(scratch));
    for (size_t slot = 0; slot < count; slot++)
        pdhg->tilts[slot] = sides_tilt_of(&ascent->sides, set->numbers.items[slot]) / WEIGHT_UNIT;
    TRY(rows_bind(&ascent->rows, &set->edges, ascent->budget));
    double pricing =
        PRICING_PASSES * (double)ascent->index.triangle_count / (double)set->faces.count;
    int64_t iterations =
        (int64_t)(fmax(FIRST_ITERATIONS, pricing) + ROUND_SHARE * (double)ascent->iterations);
    TRY(pdhg_run(pdhg, iterations, ascent->budget));
    ascent->iterations += iterations;
    TRY(price(ascent, scratch));
    Fraction fraction = {set->edges, {pdhg->shares, count, count}};
    TRY(rows_renew(&ascent->rows, &fraction, ascent->budget, &ascent->peak));
    TRY(publish(ascent, &fraction));
    return exchange_faces(ascent, scratch);
}

static minstab_status start(Ascent *ascent, Arena *scratch) {
    const Problem *problem = ascent->board->problem;
    Arena *arena = &ascent->arena;
    TriangleArray triangles = {0};
    TRY(empty_triangles(&problem->plane, MOST_TRIANGLES, ascent->budget, scratch, &triangles));
    TRY(triangle_index_new(arena, &problem->plane, &triangles, ascent->budget, &ascent->index));
    TRY(sides_new(arena, &ascent->index, &ascent->sides));
    ascent->settled = ascent->best = ascent->sides;
    ascent->settled.side = NEW(arena, int64_t, 2 * (size_t)ascent->index.edge_count);
    ascent->best.side = NEW(arena, int64_t, 2 * (size_t)ascent->index.edge_count);
    TRY(arena_status(arena));

    size_t count = (size_t)problem->edge_count;
    Fraction first = {.edges = {NEW(scratch, Edge, count), count, count}};
    TRY(arena_status(scratch));
    if (board_best(ascent->board, first.edges.items) == NO_VALUE)
        TRY(triangulation_delaunay(problem, first.edges.items));
    TRY(working_open(arena, problem, &ascent->index, first.edges.items, &ascent->set));
    TRY(rows_open(arena, &problem->family, &ascent->rows));
    ascent->pdhg = (Pdhg){.set = &ascent->set, .rows = &ascent->rows};
    TRY(covers_new(arena, &problem->plane, &ascent->pdhg.covers));
    if (problem->family.axis)
        return MINSTAB_OK;
    return rows_renew(&ascent->rows, &first, ascent->budget, &ascent->peak);
}

static minstab_status with_scratch(Ascent *ascent, minstab_status (*work)(Ascent *, Arena *)) {
    Arena scratch = {0};
    minstab_status status = work(ascent, &scratch);
    arena_free(&scratch);
    return status;
}

static bool is_done(const Ascent *ascent, bool brief) {
    if ((double)ascent->iterations > (brief ? MOST_BRIEF_ITERATIONS : MOST_ITERATIONS))
        return true;
    if (ascent->iterations == 0 || ascent->pdhg.imbalance > FEASIBLE_IMBALANCE)
        return false;
    double upper = ascent->peak + ascent->pdhg.imbalance, gap = upper - ascent->value;
    return gap < CLOSED_GAP || (gap < USEFUL_GAP && upper <= (double)board_bound(ascent->board));
}

static minstab_status advise(Ascent *ascent) {
    RootAdvice *advice = ascent->advice;
    TRY(sides_sharpen(&ascent->best, ascent->budget));
    proof_free(&advice->multipliers);
    advice->multipliers.bound = board_bound(ascent->board);
    return write_step(ascent, &advice->multipliers);
}

minstab_status triangle_program_bound(Board *board, bool brief, Budget *budget,
                                      RootAdvice *advice) {
    Ascent ascent = {.board = board, .budget = budget, .advice = advice};
    minstab_status status = with_scratch(&ascent, start);
    while (status == MINSTAB_OK && !board_settled(board) && !is_done(&ascent, brief))
        status = with_scratch(&ascent, run_round);
    advice->value = MAX(advice->value, ascent.value);
    if (status == MINSTAB_OK && brief && ascent.value > 0)
        status = advise(&ascent);
    arena_free(&ascent.arena);
    return status;
}
