#include "structures/triangulation/bounds/triangulation_bound.h"

#include <math.h>

#include "structures/triangulation/bounds/local_program.h"
#include "structures/triangulation/bounds/program_bound.h"
#include "structures/triangulation/bounds/relaxation.h"
#include "structures/triangulation/bounds/row_bound.h"

enum {
    MOST_PROGRAMS = 3,
    MOST_TURNED_POINTS = 100000 /* larger sets have no time for a second axis */
};

/* A program that is behind gets so many ticks to show its worth, and then this share. */
static const double TRIAL_TICKS = 2e8, TRAILING_SHARE = 0.05;

/* The whole program is stronger and can be branched on, but its time grows about with the cube of
 * the points. The local ones come first, for so many ticks times that cube. */
static const double LOCAL_TICKS = 1;

/* Shares the work between the program with the best bound and the pool's, which can catch up with
 * any other. NULL if all have stalled. */
static LocalProgram *next_program(LocalProgram *programs, int count) {
    double best = 0, earliest = INFINITY;
    for (int i = 0; i < count; i++)
        best = local_program_has_stalled(&programs[i]) ? best : fmax(best, programs[i].value);
    LocalProgram *next = NULL;
    for (LocalProgram *program = programs; program < programs + count; program++) {
        double spent = (double)program->spent;
        program->leads = program->value >= best;
        double turn = program->leads || program->pooled
                          ? spent
                          : fmax(spent, (spent - TRIAL_TICKS) / TRAILING_SHARE);
        if (program->spent > 0 && !program->leads && !program->pooled && program->rounds == 0)
            turn = fmax(turn, spent / TRAILING_SHARE);
        if (turn < earliest && !local_program_has_stalled(program)) {
            earliest = turn;
            next = program;
        }
    }
    return next;
}

static minstab_status run_programs(LocalProgram *programs, int count, double ticks) {
    const Budget *budget = programs->budget;
    for (uint64_t start = budget->spent; (double)(budget->spent - start) < ticks;) {
        LocalProgram *next = next_program(programs, count);
        if (!next || incumbent_settled(next->incumbent))
            break;
        TRY(local_program_round(next));
    }
    return MINSTAB_OK;
}

static minstab_status run_all(LocalProgram *programs, int count, bool brief) {
    Incumbent *incumbent = programs->incumbent;
    TRY(run_programs(programs, count, LOCAL_TICKS * pow(incumbent->problem->n, 3)));
    if (incumbent->problem->n <= MOST_RELAXED_POINTS && !incumbent_settled(incumbent)) {
        minstab_status status =
            triangle_program_bound(incumbent, brief, programs->budget, programs->warm_start);
        if (status != MINSTAB_ERROR_LIMIT)
            return status;
    }
    return run_programs(programs, count, INFINITY);
}

minstab_status triangulation_bound(Incumbent *incumbent, bool brief, Budget *budget,
                                   WarmStart *warm_start) {
    const Problem *problem = incumbent->problem;
    /* Under crossing, these bounds take the lines beside a line, which listed lines lack. */
    if (problem->family.crossing && problem->family.listed > 0)
        return MINSTAB_OK;
    TRY(triangle_row_bound(incumbent, budget, warm_start));
    LocalProgram plain = {.incumbent = incumbent, .warm_start = warm_start, .budget = budget};
    LocalProgram programs[MOST_PROGRAMS] = {plain, plain, plain};
    bool ordered = problem->family.orders.count > 0;
    int count = ordered;
    if (problem->family.kind->pool)
        programs[count++].pooled = true;
    if (ordered && problem->n <= MOST_TURNED_POINTS)
        programs[count++].axis = 1;
    minstab_status status = run_all(programs, count, brief);
    for (int i = 0; i < count; i++)
        local_program_close(&programs[i]);
    return status;
}
