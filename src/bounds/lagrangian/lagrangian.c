/* Runs rounds of the ascent: on axis lines, and then, for all lines, on a pool. Between rounds it
 * sets the rate, aims at the next k, and decides whether to go on. */
#include "bounds/lagrangian/renewal.h"

static const double NEIGHBOURS = 6;
static const double FIRST_RATE = 1;
static const double MOST_RATE = 1;
static const double SLOWING = 0.55;
static const double QUICKENING = 1.2;
static const double NOISE_WEIGHT = 0.8;
static const double ROUND_LENGTH = 8;
static const double POOLED_ROUND_LENGTH = 16;
static const double MOST_ROUND = 400;
static const double HEAVY_SHARE = 0.5;
static const double OPENING_STEPS = 15;
static const double FIRST_POOLED_ROUND = 8;
static const double BRIEF_PATIENCE = 2;
static const double PATIENCE = 20;
static const double LEAST_STEPS = 60;

typedef struct {
    Ascent ascent;
    Renewal renewal;
    KdTree tree; /* in rank space */
    bool brief, pooled;
    int32_t length;        /* of the next round */
    double value;          /* of the last round */
    int32_t next_review;   /* the number of steps at which progress is next judged */
    int32_t first_step;    /* of this phase */
    double reviewed, peak; /* the best value of a round: at the last review, and now */
} Course;

static minstab_status open_course(Course *course) {
    Ascent *ascent = &course->ascent;
    const Problem *problem = ascent->board->problem;
    double *at[2];
    for (int axis = 0; axis < 2; axis++) {
        at[axis] = NEW(&ascent->arena, double, problem->n);
        if (!at[axis])
            return MINSTAB_ERROR_MEMORY;
        for (int32_t point = 0; point < problem->n; point++)
            at[axis][point] = problem->plane.rank[axis][point] / (double)problem->plane.ranks[axis];
    }
    TRY(kd_tree_new(&ascent->arena, at[0], at[1], problem->n, ascent->budget, &course->tree));
    arena_release(&ascent->arena, at[0]);
    arena_release(&ascent->arena, at[1]);
    TRY(oracle_open(&ascent->oracle, &course->tree, METRIC_MANHATTAN, NEIGHBOURS, ascent->budget));
    ascent->k = board_bound(ascent->board);
    return weighing_open_row(&ascent->weighing, problem, ascent->k, NULL);
}

static void begin_phase(Course *course) {
    course->ascent.rate = FIRST_RATE;
    course->length = course->pooled ? FIRST_POOLED_ROUND : 1;
    course->value = course->reviewed = course->peak = 0;
    course->first_step = course->ascent.steps;
    course->next_review = LEAST_STEPS / 2;
}

/* The steps scatter about their mean, and so fall short of its value. When that loss outweighs the
 * progress of a round, the steps are too long. */
static void set_rate(Course *course) {
    Ascent *ascent = &course->ascent;
    double noise = ascent->round.value - ascent->round.step_value;
    double progress = ascent->round.value - course->value;
    if (progress < NOISE_WEIGHT * noise)
        ascent->rate *= SLOWING;
    else if (progress > noise)
        ascent->rate = MIN(MOST_RATE, ascent->rate * QUICKENING);
    course->value = ascent->round.value;
    course->peak = MAX(course->peak, course->value);
    course->length =
        (int32_t)MIN(MIN(2 * course->length,
                         (course->pooled ? POOLED_ROUND_LENGTH : ROUND_LENGTH) / ascent->rate),
                     MOST_ROUND);
}

/* Returns whether the lines' limits have changed. */
static bool aim(Course *course) {
    Ascent *ascent = &course->ascent;
    int64_t k = MAX(board_bound(ascent->board), (int64_t)ceil(course->value) - 1);
    bool flip = (k - ascent->k) % 2 != 0 && ascent->board->problem->structure == MINSTAB_MATCHING;
    ascent->k = k;
    if (flip)
        ascent->best = course->value = 0;
    return flip;
}

/* Each time the number of steps has doubled, the gain is compared with what is still missing. */
static bool has_stalled(Course *course) {
    Ascent *ascent = &course->ascent;
    int32_t steps = ascent->steps - course->first_step;
    if (steps < course->next_review)
        return false;
    double gain = course->peak - course->reviewed;
    double missing = (double)board_bound(ascent->board) - course->peak;
    double noise = ascent->round.value - ascent->round.step_value;
    course->reviewed = course->peak;
    course->next_review = 2 * steps;
    double patience = course->brief ? BRIEF_PATIENCE : PATIENCE;
    return MAX(missing, 1e-4) > patience * MAX(gain, noise);
}

static minstab_status climb(Course *course, int32_t most_steps) {
    Ascent *ascent = &course->ascent;
    Board *board = ascent->board;
    for (begin_phase(course);;) {
        uint64_t start = ascent->budget->spent;
        TRY(ascent_round(ascent, course->length));
        TRY(ascent_average(ascent));
        if (board_settled(board) || ascent->steps >= most_steps)
            return MINSTAB_OK;
        if (most_steps == INT32_MAX)
            TRY(board_set_guide(board, &ascent->advice->fraction));
        set_rate(course);
        bool flip = aim(course);
        if (has_stalled(course))
            return MINSTAB_OK;
        if (course->pooled) {
            uint64_t ticks = (uint64_t)(HEAVY_SHARE * (double)(ascent->budget->spent - start));
            TRY(renew_pool(ascent, &course->renewal, flip, ticks));
        } else {
            TRY(ascent_forget(ascent));
            if (flip)
                TRY(renew_row(ascent));
        }
        if (!flip && ascent->round.top_load <= (double)board_bound(board) &&
            most_steps == INT32_MAX)
            return MINSTAB_OK;
    }
}

static minstab_status follow_course(Course *course) {
    Board *board = course->ascent.board;
    TRY(open_course(course));
    if (board->problem->family.axis || !renewal_has_pool(board->problem->n))
        return climb(course, INT32_MAX);
    TRY(climb(course, OPENING_STEPS));
    if (board_settled(board))
        return MINSTAB_OK;
    course->pooled = true;
    course->renewal.tree = &course->tree;
    TRY(renew_as_pool(&course->ascent, &course->renewal));
    return climb(course, INT32_MAX);
}

minstab_status lagrangian_bound(Board *board, bool brief, Budget *budget, RootAdvice *advice) {
    if (board->problem->n < 2)
        return MINSTAB_OK;
    TRY(prove_by_fullest_line(board));
    if (board_settled(board))
        return MINSTAB_OK;
    Course course = {.brief = brief};
    Ascent *ascent = &course.ascent;
    *ascent = (Ascent){.board = board,
                       .budget = budget,
                       .advice = advice,
                       .advises = brief,
                       .oracle = {.problem = board->problem}};
    minstab_status status = follow_course(&course);
    weighing_close(&ascent->weighing);
    oracle_close(&ascent->oracle);
    arena_free(&ascent->round.arena);
    arena_free(&ascent->arena);
    return status;
}
