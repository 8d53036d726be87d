#include "structures/triangulation/bounds/local_program.h"

#include "structures/triangulation/bounds/floors.h"
#include "structures/triangulation/bounds/near_floors.h"
#include "structures/triangulation/bounds/submit.h"

enum {
    PATIENCE = 8,                /* rounds without a gain */
    MOST_UNEVEN_POINTS = 200000, /* their working set takes about 3 kB for each point */
    FIRST_ITERATIONS = 15,       /* of a round; they grow, as the working set settles */
    MORE_ITERATIONS = 4,
    ITERATION_TICKS = 4, /* for each triangle and edge */
    FACE_TICKS = 100
};

static const double LEAST_GAIN = 5e-4;
/* Even splits are several times cheaper. They stay until a round gains, and promises, less. */
static const double EVEN_GAIN = 0.025;

/* An edge hits about 1 / sqrt(n) of a pool's ranges. So at first a pool keeps the hits of all edges
 * at a constant, but has enough for each edge. It grows by a share of that in each round. */
static const double POOL_HITS = 1.2e5, POOL_PER_ROOT = 8, POOL_GROWTH = 0.06, MOST_GROWTH = 5;
/* Before the first round, it grows by a factor with each quick bound, until it has so many ranges
 * for each point. So small sets, which can afford many rounds, leave all to those. */
static const double QUICK_GROWTH = 1.5, QUICK_PER_POINT = 0.05;
static const double POOL_PER_POINT = 4; /* small sets need no more */

/* The multipliers exploit any triangle that the working set lacks. So the radius grows when a round
 * keeps much of the gain that the set promised, or nearly all of its value, and shrinks when it
 * keeps little. It sets the steps of the weights, and the damping. */
static const double FIRST_RADIUS = 0.5, LEAST_RADIUS = 0.2, MOST_RADIUS = 5;
static const double GOOD_RATIO = 0.4, POOR_RATIO = 0.1, NEGLIGIBLE_LOSS = 0.003;
static const double WIDENING = 1.6, NARROWING = 0.5;
static const double HALF_DAMPED_RADIUS = 0.7;
/* Timid, for the same reason. */
static const StepScales SCALES = {.potential = 0.2, .weight = 2, .own_share = 0.8};
static const double BALANCE = 0.5;

/* An unused triangle leaves above this multiple of its floor, plus a share of the mean floor. */
static const double LEAVING_FACTOR = 1.6, LEAVING_SHARE = 0.3;
/* The neighbours settle most spots of uniform points. Uneven splits need many triangles to choose
 * from, so the last even round brings those. Huge sets save memory. */
static const FloorDemand EVEN_DEMAND = {2, 0.1, 14}, LAST_EVEN_DEMAND = {6, 0.6, 32},
                         UNEVEN_DEMAND = {4, 0.05, 96}, HUGE_DEMAND = {1, 0, 12};

static double first_pool_size(const Problem *problem) {
    double root = sqrt(problem->n);
    return fmin(fmax(POOL_HITS / root, POOL_PER_ROOT * root), POOL_PER_POINT * problem->n);
}

static minstab_status open_program(LocalProgram *program) {
    const Problem *problem = program->incumbent->problem;
    double size = first_pool_size(problem);
    if (program->pooled)
        TRY(rows_open_pool(&program->arena, problem, (int32_t)size, (int32_t)(MOST_GROWTH * size),
                           program->budget, &program->rows));
    else
        TRY(rows_open_orders(&program->arena, problem,
                             orders_stride(problem, 0.4 * sqrt(problem->n)), program->budget,
                             &program->rows));
    program->pdhg = (Pdhg){.set = &program->set, .rows = &program->rows, .split = SPLIT_EVENLY};
    program->radius = FIRST_RADIUS;
    return working_open(&program->arena, problem, program->axis, &program->set);
}

/* The sides of the set's edges, in whole numbers. */
static minstab_status split_costs(Arena *scratch, LocalProgram *program, int64_t **split) {
    const WorkingSet *set = &program->set;
    int64_t *costs = NEW(scratch, int64_t, set->edges.count);
    int64_t *sides = *split = NEW(scratch, int64_t, 2 * set->edges.count);
    TRY(arena_status(scratch));
    TRY(rows_round(&program->rows));
    uint64_t ticks = range_set_whole_costs(program->rows.set, costs);
    for (size_t edge = 0; edge < set->edges.count; edge++) {
        double side = (double)costs[edge] / 2 + set->potentials.items[edge] * WEIGHT_UNIT;
        sides[2 * edge] = (int64_t)fmax(0, fmin(side, (double)costs[edge]));
        sides[2 * edge + 1] = costs[edge] - sides[2 * edge];
    }
    return budget_charge(program->budget, ticks);
}

static minstab_status write_step(const LocalProgram *program, const int64_t *sides, Proof *proof) {
    TRY(rows_write_step(&program->rows, proof));
    ProofStep *step = &proof->steps.items[0];
    step->kind = STEP_PERIMETERS;
    for (size_t edge = 0; edge < program->set.edges.count; edge++) {
        Edge ends = program->set.edges.items[edge];
        if (sides[2 * edge] != sides[2 * edge + 1])
            TRY(PUSH(&proof->arena, step->multipliers.sides,
                     (SideTerm){ends.a, ends.b, sides[2 * edge]}));
    }
    return MINSTAB_OK;
}

/* `value` is the round's bound, and `promised` what the working set alone would give. */
static void judge_round(LocalProgram *program, double value, double promised) {
    double gain = value - program->latest, hoped = promised - program->latest;
    if (program->rounds > 0) {
        double noise = NEGLIGIBLE_LOSS * value;
        if ((promised - value < noise && gain > -noise) || gain > GOOD_RATIO * fabs(hoped))
            program->radius = fmin(WIDENING * program->radius, MOST_RADIUS);
        else if (gain < POOR_RATIO * fabs(hoped))
            program->radius = fmax(NARROWING * program->radius, LEAST_RADIUS);
    }
    program->may_split = program->radius > 1 && hoped < EVEN_GAIN * value &&
                         program->set.problem->n <= MOST_UNEVEN_POINTS;
    program->idle_rounds++;
    if (value > program->record * (1 + LEAST_GAIN)) {
        program->record = value;
        program->idle_rounds = 0;
    }
}

static minstab_status prove(LocalProgram *program, const int64_t *sides, const Floors *floors) {
    int128 least = floors->total;
    for (size_t edge = 0; edge < program->set.problem->hull.count; edge++)
        least += sides[2 * edge + 1];
    double total = (double)MAX(1, program->rows.total), value = (double)least / total;
    if (floors->least)
        judge_round(program, value, value + (double)floors->gained / total);
    program->latest = value;
    program->value = MAX(program->value, value);
    program->warm_start->value = MAX(program->warm_start->value, value);
    Proof proof = {.bound = weighed_bound(least, program->rows.total)};
    minstab_status status =
        needs_step(program->incumbent, &proof) ? write_step(program, sides, &proof) : MINSTAB_OK;
    return submit_proof(program->incumbent, &proof, "perimeters", status);
}

static minstab_status exchange(Arena *scratch, LocalProgram *program, const FloorQuery *query,
                               const Floors *floors) {
    WorkingSet *set = &program->set;
    int32_t spots = 2 * set->problem->n;
    bool *unwanted = NEW(scratch, bool, set->faces.count), *covered = NEW(scratch, bool, spots);
    TRY(arena_status(scratch));
    double spare = LEAVING_SHARE * (double)floors->total / spots;
    for (size_t i = 0; i < set->faces.count; i++) {
        const FaceColumn *face = &set->faces.items[i];
        covered[face->spots[0]] = true;
        unwanted[i] = set->values.items[i] == 0 &&
                      (double)face_sum(query->sides, face) >
                          spare + LEAVING_FACTOR * (double)floors->least[face->spots[0]];
    }
    TRY(working_remove(set, unwanted));
    for (int32_t spot = 0; spot < spots; spot++) {
        const SpotTriangle *cheap = floors->cheap + (size_t)spot * (size_t)query->demand.count;
        if (!covered[spot] && cheap[0].sum < NO_SUM)
            set->prices[spot] = -(double)cheap[0].sum / WEIGHT_UNIT;
        for (int i = 0; i < query->demand.count && cheap[i].sum < NO_SUM; i++)
            TRY(working_add(set, (Triangle){spot / 2, cheap[i].base.a, cheap[i].base.b},
                            i == 0 && !covered[spot]));
    }
    return budget_charge(program->budget, FACE_TICKS * set->faces.count);
}

/* At least for half as long as the pricing took. */
static minstab_status iterate(LocalProgram *program) {
    const WorkingSet *set = &program->set;
    Pdhg *pdhg = &program->pdhg;
    double radius = program->radius / HALF_DAMPED_RADIUS;
    pdhg->balance = BALANCE;
    pdhg->scales = SCALES;
    pdhg->scales.weight *= program->radius;
    pdhg->damping = 1 / (1 + radius * radius);
    uint64_t ticks = ITERATION_TICKS * (set->faces.count + set->edges.count) + pdhg->row_ticks;
    int64_t iterations = FIRST_ITERATIONS + MORE_ITERATIONS * program->rounds;
    if (program->rounds > 1)
        iterations = MAX(iterations, (int64_t)(program->pricing_ticks / 2 / ticks));
    return pdhg_run(pdhg, iterations, program->budget);
}

/* The best program's fraction is the guide, and is rounded. */
static minstab_status use_fraction(Arena *scratch, LocalProgram *program) {
    Fractional fraction = working_fraction(&program->set);
    WarmStart *warm_start = program->warm_start;
    if (program->leads) {
        TRY(submit_fraction(program->incumbent, &fraction, warm_start));
        if (problem_count_ticks(program->set.problem) < program->pricing_ticks)
            TRY(submit_rounding(scratch, program->incumbent, &warm_start->fraction,
                                program->budget));
    }
    if (!program->pooled)
        return MINSTAB_OK;
    double size = first_pool_size(program->set.problem) * (1 + POOL_GROWTH * program->rounds);
    EvolvingPool *ranges = &program->rows.ranges;
    ranges->size = MAX(ranges->size, (int32_t)fmin(size, ranges->pool.capacity));
    return rows_resample(&program->rows, &fraction, program->pricing_ticks / 3, program->budget);
}

static FloorDemand demand_of(const LocalProgram *program) {
    if (program->set.problem->n > MOST_UNEVEN_POINTS)
        return HUGE_DEMAND;
    if (program->pdhg.split != SPLIT_EVENLY)
        return UNEVEN_DEMAND;
    return program->may_split ? LAST_EVEN_DEMAND : EVEN_DEMAND;
}

/* Each call but the first has a larger pool, which leans to the ranges that the last has loaded. */
static minstab_status prove_quickly(Arena *scratch, LocalProgram *program) {
    RangeRows *rows = &program->rows;
    if (!rows->problem)
        TRY(open_program(program));
    else
        TRY(rows_grow(rows, &program->quick_edges, program->latest, QUICK_GROWTH, program->budget));
    arena_free(&program->quick_arena);
    program->quick_edges = (Fractional){0};
    TRY(range_set_bind(rows->set, &program->set.edges, false, program->budget));
    int64_t *sides = NULL;
    TRY(split_costs(scratch, program, &sides));
    bool grows = program->pooled && rows->ranges.size < rows->ranges.pool.capacity &&
                 rows->ranges.size < QUICK_PER_POINT * rows->problem->n;
    Floors floors = {0};
    TRY(near_floors_sum(&program->set, rows->set, program->budget, &floors.total,
                        &program->quick_arena, grows ? &program->quick_edges : NULL));
    program->is_past_quick = !grows;
    return prove(program, sides, &floors);
}

static minstab_status run_round(Arena *scratch, LocalProgram *program) {
    Budget *budget = program->budget;
    TRY(range_set_bind(program->rows.set, &program->set.edges, false, budget));
    if (program->rounds > 0)
        TRY(iterate(program));
    uint64_t before = budget->spent;
    int64_t *sides = NULL;
    TRY(split_costs(scratch, program, &sides));
    bool uneven = program->pdhg.split != SPLIT_EVENLY, last_even = !uneven && program->may_split;
    FloorQuery query = {&program->set, program->rows.set, sides, uneven, demand_of(program)};
    Floors floors;
    TRY(floors_find(scratch, &query, budget, &floors));
    TRY(prove(program, sides, &floors));
    program->pricing_ticks = budget->spent - before;
    if (program->rounds++ > 0)
        TRY(use_fraction(scratch, program));
    if (last_even) {
        program->pdhg.split = SPLIT_NONNEGATIVE;
        program->radius = fmin(program->radius, 1);
        program->idle_rounds = 0;
    }
    TRY(exchange(scratch, program, &query, &floors));
    /* A run that is stopped early still has some fraction to show. */
    Fractional fraction = working_fraction(&program->set);
    return program->warm_start->fraction.edges.count > 0
               ? MINSTAB_OK
               : submit_fraction(program->incumbent, &fraction, program->warm_start);
}

minstab_status local_program_round(LocalProgram *program) {
    uint64_t before = program->budget->spent;
    Arena scratch = {0};
    minstab_status status =
        program->is_past_quick ? run_round(&scratch, program) : prove_quickly(&scratch, program);
    arena_free(&scratch);
    program->spent += program->budget->spent - before;
    return status;
}

bool local_program_has_stalled(const LocalProgram *program) {
    return program->idle_rounds >= PATIENCE;
}

void local_program_close(LocalProgram *program) {
    arena_free(&program->quick_arena);
    rows_close(&program->rows);
    arena_free(&program->arena);
}
