#include "structures/triangulation/bounds/program_bound.h"

#include "structures/triangulation/bounds/relaxation.h"
#include "structures/triangulation/bounds/submit.h"
#include "structures/triangulation/triangulation.h"

enum {
    MOST_BRIEF_ROUNDS = 45,
    MOST_ROUNDS = 80,
    RANGES_PER_POINT = 16 /* in a pool; an optimum weighs a few for each point */
};

/* The fraction's peak load stands for the program's value once the imbalance is below this. */
static const double FEASIBLE_IMBALANCE = 0.1;
/* Gaps between that peak and the proven value: where advice and guide are good enough, and where
 * the program counts as solved. */
static const double USEFUL_GAP = 0.1;
static const double CLOSED_GAP = 1e-3;

typedef struct {
    Incumbent *incumbent;
    WarmStart *warm_start;
    Relaxation relaxation;
    RangeRows rows;
    double peak;  /* the largest load of the latest fraction */
    double value; /* the best real bound */
    /* What proved `value`. */
    SideCosts best;
    Proof best_weights;
} TriangleProgram;

static minstab_status write_step(TriangleProgram *program, Proof *proof) {
    const Proof *weights = &program->best_weights;
    TRY(proof_add_leaf(proof));
    for (size_t i = 0; i < weights->lines.count; i++)
        TRY(proof_weigh_range(proof, weights->lines.items[i],
                              weights->steps.items[0].multipliers.lines.items[i].weight));
    SideTermArray *terms = &proof->steps.items[0].multipliers.sides;
    TRY(RESERVE(&proof->arena, *terms, 2 * (size_t)program->best.index->edge_count));
    for (int32_t dart = 0; dart < 2 * program->best.index->edge_count; dart++) {
        Edge ends = index_ends(program->best.index, dart);
        if (program->best.side[dart] != 0)
            terms->items[terms->count++] = (SideTerm){ends.a, ends.b, program->best.side[dart]};
    }
    return MINSTAB_OK;
}

static minstab_status keep_best(TriangleProgram *program) {
    Relaxation *relaxation = &program->relaxation;
    proof_free(&program->best_weights);
    TRY(rows_write_step(&program->rows, &program->best_weights));
    int64_t *spare = program->best.side;
    program->best.side = relaxation->settled.side;
    relaxation->settled.side = spare;
    return MINSTAB_OK;
}

static minstab_status prove(TriangleProgram *program) {
    Relaxation *relaxation = &program->relaxation;
    RangeRows *rows = &program->rows;
    TRY(rows_round(rows));
    int64_t total = rows->total;
    TRY(rows->set->kind->any_costs(rows->set, relaxation->index.edges,
                                   (size_t)relaxation->index.edge_count, relaxation->budget,
                                   relaxation->sides.cost));
    int128 least = 0;
    TRY(relaxation_price(relaxation, &least));
    Proof proof = {.bound = weighed_bound(least, total)};
    if (proof.bound == 0 || (double)least / (double)total < program->value)
        return MINSTAB_OK;
    TRY(keep_best(program));
    program->value = (double)least / (double)total;
    minstab_status status =
        needs_step(program->incumbent, &proof) ? write_step(program, &proof) : MINSTAB_OK;
    return submit_proof(program->incumbent, &proof, "triangle program", status);
}

static minstab_status run_round(TriangleProgram *program) {
    Relaxation *relaxation = &program->relaxation;
    TRY(relaxation_iterate(relaxation, &program->rows));
    TRY(prove(program));
    Fractional fraction = working_fraction(&relaxation->set);
    TRY(rows_renew(&program->rows, &fraction, relaxation->budget, &program->peak));
    TRY(submit_fraction(program->incumbent, &fraction, program->warm_start));
    return relaxation_exchange(relaxation, WEIGHT_UNIT * program->peak);
}

static minstab_status start(TriangleProgram *program, Budget *budget) {
    const Problem *problem = program->incumbent->problem;
    Relaxation *relaxation = &program->relaxation;
    Arena *arena = &relaxation->arena;
    size_t count = (size_t)problem->edge_count;
    Fractional first = {.edges = {NEW(arena, Edge, count), count, count}};
    TRY(arena_status(arena));
    if (incumbent_best(program->incumbent, first.edges.items) == NO_VALUE)
        TRY(triangulation_delaunay(problem, first.edges.items));
    TRY(relaxation_start(relaxation, problem, first.edges.items, budget));
    program->best = relaxation->sides;
    program->best.side = NEW(arena, int64_t, 2 * (size_t)relaxation->index.edge_count);
    TRY(arena_status(arena));
    if (!problem->family.kind->pool)
        return rows_open_orders(arena, problem, 1, budget, &program->rows);
    TRY(rows_open_pool(arena, problem, 0, RANGES_PER_POINT * problem->n, budget, &program->rows));
    program->rows.ranges.size = program->rows.ranges.pool.capacity;
    return rows_renew(&program->rows, &first, budget, &program->peak);
}

static bool is_done(const TriangleProgram *program) {
    const Relaxation *relaxation = &program->relaxation;
    if (relaxation->iterations == 0 || relaxation->pdhg.imbalance > FEASIBLE_IMBALANCE)
        return false;
    double upper = program->peak + relaxation->pdhg.imbalance, gap = upper - program->value;
    return gap < CLOSED_GAP ||
           (gap < USEFUL_GAP && upper <= (double)incumbent_bound(program->incumbent));
}

static minstab_status advise(TriangleProgram *program) {
    WarmStart *warm_start = program->warm_start;
    TRY(sides_sharpen(&program->best, program->relaxation.budget));
    proof_free(&warm_start->multipliers);
    warm_start->multipliers.bound = incumbent_bound(program->incumbent);
    return write_step(program, &warm_start->multipliers);
}

minstab_status triangle_program_bound(Incumbent *incumbent, bool brief, Budget *budget,
                                      WarmStart *warm_start) {
    TriangleProgram program = {.incumbent = incumbent, .warm_start = warm_start};
    minstab_status status = start(&program, budget);
    for (int left = brief ? MOST_BRIEF_ROUNDS : MOST_ROUNDS;
         left > 0 && status == MINSTAB_OK && !incumbent_settled(incumbent) && !is_done(&program);
         left--)
        status = run_round(&program);
    warm_start->value = MAX(warm_start->value, program.value);
    if (status == MINSTAB_OK && brief && program.value > 0)
        status = advise(&program);
    rows_close(&program.rows);
    proof_free(&program.best_weights);
    arena_free(&program.relaxation.arena);
    return status;
}
