#include "bounds/triangles/program_bound.h"

#include <string.h>

#include "bounds/triangles/relaxation.h"
#include "bounds/triangles/weighing.h"
#include "structures/triangulation.h"

enum {
    MOST_BRIEF_ROUNDS = 45,
    MOST_ROUNDS = 80
};

/* The fraction's peak load stands for the program's value once the imbalance is below this. */
static const double FEASIBLE_IMBALANCE = 0.1;
/* Gaps between that peak and the proven value: where advice and guide are good enough, and where
 * the program counts as solved. */
static const double USEFUL_GAP = 0.1;
static const double CLOSED_GAP = 1e-3;
static const double LEAST_SHARE = 1e-3;

typedef struct {
    Board *board;
    RootAdvice *advice;
    Relaxation relaxation;
    LineRows rows;
    ARRAY(int64_t) weights;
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
    TRY(RESERVE(&proof->arena, *terms, 2 * (size_t)ascent->best.index->edge_count));
    for (int32_t dart = 0; dart < 2 * ascent->best.index->edge_count; dart++) {
        Edge ends = index_ends(ascent->best.index, dart);
        if (ascent->best.side[dart] != 0)
            terms->items[terms->count++] = (SideTerm){ends.a, ends.b, ascent->best.side[dart]};
    }
    return MINSTAB_OK;
}

static minstab_status keep_best(Ascent *ascent) {
    Relaxation *relaxation = &ascent->relaxation;
    size_t count = ascent->rows.lines.count;
    TRY(RESERVE(&relaxation->arena, ascent->best_lines, count));
    TRY(RESERVE(&relaxation->arena, ascent->best_weights, count));
    memcpy(ascent->best_lines.items, ascent->rows.lines.items, count * sizeof(Line));
    memcpy(ascent->best_weights.items, ascent->weights.items, count * sizeof(int64_t));
    ascent->best_lines.count = ascent->best_weights.count = count;
    int64_t *spare = ascent->best.side;
    ascent->best.side = relaxation->settled.side;
    relaxation->settled.side = spare;
    return MINSTAB_OK;
}

static minstab_status prove(Ascent *ascent) {
    Relaxation *relaxation = &ascent->relaxation;
    const LineRows *rows = &ascent->rows;
    TRY(RESERVE(&relaxation->arena, ascent->weights, rows->lines.count));
    int64_t total = round_weights(rows->weights.items, rows->lines.count, ascent->weights.items);
    TRY(rows_exact_costs(rows, ascent->weights.items, relaxation->index.edges,
                         (size_t)relaxation->index.edge_count, relaxation->budget,
                         relaxation->sides.cost));
    int128 least = 0;
    TRY(relaxation_price(relaxation, &least));
    Proof proof = {.bound = weighed_bound(least, total)};
    if (proof.bound == 0 || (double)least / (double)total < ascent->value)
        return MINSTAB_OK;
    TRY(keep_best(ascent));
    ascent->value = (double)least / (double)total;
    minstab_status status =
        needs_step(ascent->board, &proof) ? write_step(ascent, &proof) : MINSTAB_OK;
    return submit_proof(ascent->board, &proof, status);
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

static minstab_status run_round(Ascent *ascent) {
    Relaxation *relaxation = &ascent->relaxation;
    TRY(relaxation_iterate(relaxation, &ascent->rows));
    TRY(prove(ascent));
    Fraction fraction = relaxation_fraction(relaxation);
    TRY(rows_renew(&ascent->rows, &fraction, relaxation->budget, &ascent->peak));
    TRY(publish(ascent, &fraction));
    return relaxation_exchange(relaxation, WEIGHT_UNIT * ascent->peak);
}

static minstab_status start(Ascent *ascent, Budget *budget) {
    const Problem *problem = ascent->board->problem;
    Relaxation *relaxation = &ascent->relaxation;
    Arena *arena = &relaxation->arena;
    size_t count = (size_t)problem->edge_count;
    Fraction first = {.edges = {NEW(arena, Edge, count), count, count}};
    TRY(arena_status(arena));
    if (board_best(ascent->board, first.edges.items) == NO_VALUE)
        TRY(triangulation_delaunay(problem, first.edges.items));
    TRY(relaxation_start(relaxation, problem, first.edges.items, budget));
    ascent->best = relaxation->sides;
    ascent->best.side = NEW(arena, int64_t, 2 * (size_t)relaxation->index.edge_count);
    TRY(arena_status(arena));
    TRY(rows_open(arena, &problem->family, &ascent->rows));
    if (problem->family.axis)
        return MINSTAB_OK;
    return rows_renew(&ascent->rows, &first, budget, &ascent->peak);
}

static bool is_done(const Ascent *ascent) {
    const Relaxation *relaxation = &ascent->relaxation;
    if (relaxation->iterations == 0 || relaxation->pdhg.imbalance > FEASIBLE_IMBALANCE)
        return false;
    double upper = ascent->peak + relaxation->pdhg.imbalance, gap = upper - ascent->value;
    return gap < CLOSED_GAP || (gap < USEFUL_GAP && upper <= (double)board_bound(ascent->board));
}

static minstab_status advise(Ascent *ascent) {
    RootAdvice *advice = ascent->advice;
    TRY(sides_sharpen(&ascent->best, ascent->relaxation.budget));
    proof_free(&advice->multipliers);
    advice->multipliers.bound = board_bound(ascent->board);
    return write_step(ascent, &advice->multipliers);
}

minstab_status triangle_program_bound(Board *board, bool brief, Budget *budget,
                                      RootAdvice *advice) {
    Ascent ascent = {.board = board, .advice = advice};
    minstab_status status = start(&ascent, budget);
    for (int left = brief ? MOST_BRIEF_ROUNDS : MOST_ROUNDS;
         left > 0 && status == MINSTAB_OK && !board_settled(board) && !is_done(&ascent); left--)
        status = run_round(&ascent);
    advice->value = MAX(advice->value, ascent.value);
    if (status == MINSTAB_OK && brief && ascent.value > 0)
        status = advise(&ascent);
    arena_free(&ascent.relaxation.arena);
    return status;
}
