/* Runs rounds of the ascent: on axis lines, and then, for all lines, on a pool. Between rounds it
 * sets the rate, aims at the next k, and decides whether to go on. */
#include "bounds/lagrangian/renewal.h"

enum {
    NEIGHBOURS = 6,
    OPENING_STEPS = 15, /* on axis lines, before a pool */
    FIRST_REVIEW = 30,  /* steps */
    LONGEST_ROUND = 400,
    MOST_STEPS = 1 << 20,
    /* Up to so many points, a linear program copes well with all lines. */
    FEW_POINTS = 300
};

typedef struct {
    double first_rate, most_rate;
    int32_t first_round;
    double round; /* its steps times the rate, at most */
} Pace;

static const Pace ROW_PACE = {1, 1, 1, 8};
static const Pace POOL_PACE = {2, 2.5, 8, 24};

/* The ascent goes on while `factor` times its last gain would close the gap and the margin. */
typedef struct {
    double factor, margin;
} Patience;

static const Patience FULL_PATIENCE = {20, 0.001};
static const Patience BRIEF_TREE_PATIENCE = {3, 0.003};
static const Patience BRIEF_MATCHING_PATIENCE = {1.5, 0.02};

static const double SLOWING = 0.55;
static const double QUICKENING = 1.2;
static const double NOISE_WEIGHT = 0.8;
static const double LEAST_PROGRESS = 0.002; /* of a round at rate 1 */
/* The search for new lines takes this share of the time of a round. */
static const double RENEWAL_SHARE = 0.35;

typedef struct {
    Ascent ascent;
    Renewal renewal;
    KdTree tree;
    Patience patience;
    const Pace *pace;
    int32_t length; /* of the next round */
    /* Values of rounds under the present limits, or 0: the last, the best, and the best at the
     * last review. */
    double value, peak, reviewed;
    int32_t next_review; /* in steps */
} Course;

/* Candidates are near in rank space, where equal weights on the axis lines put the points. */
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
    return weighing_open_row(&ascent->weighing, problem, ascent->k, NULL, ascent->budget);
}

/* Earlier values say nothing about progress under new lines or new limits. */
static void forget_values(Course *course) {
    int32_t steps = course->ascent.steps;
    course->value = course->peak = course->reviewed = course->ascent.best = 0;
    course->next_review = MAX(course->next_review, steps + MAX(FIRST_REVIEW, steps / 2));
}

static void set_pace(Course *course, const Pace *pace) {
    course->pace = pace;
    course->ascent.rate = pace->first_rate;
    course->length = pace->first_round;
    forget_values(course);
}

/* The steps scatter about their mean, and so fall short of its value. */
static double noise_of(const Round *round) {
    return round->value - round->step_value;
}

/* When the noise outweighs the progress of a round, the steps are too long. */
static void set_rate(Course *course) {
    Ascent *ascent = &course->ascent;
    double noise = noise_of(&ascent->round), progress = ascent->round.value - course->value;
    if (progress < NOISE_WEIGHT * noise + LEAST_PROGRESS * ascent->rate)
        ascent->rate *= SLOWING;
    else if (progress > noise)
        ascent->rate = MIN(course->pace->most_rate, ascent->rate * QUICKENING);
    double longest = MIN(LONGEST_ROUND, course->pace->round / ascent->rate);
    course->length = (int32_t)MIN(2 * course->length, longest);
    course->value = ascent->round.value;
}

/* Returns whether the lines' limits have changed. */
static bool aim(Course *course) {
    Ascent *ascent = &course->ascent;
    int64_t k = MAX(board_bound(ascent->board), (int64_t)ceil(course->value) - 1);
    bool flip = (k - ascent->k) % 2 != 0 && ascent->board->problem->structure == MINSTAB_MATCHING;
    ascent->k = k;
    if (flip)
        forget_values(course);
    return flip;
}

/* Each time the number of steps has doubled, the gain is compared with what is still missing. */
static bool has_stalled(Course *course) {
    Ascent *ascent = &course->ascent;
    course->peak = MAX(course->peak, course->value);
    if (course->reviewed == 0)
        course->reviewed = course->peak;
    if (ascent->steps < course->next_review)
        return false;
    double gain = MAX(course->peak - course->reviewed, noise_of(&ascent->round));
    double gap = MAX(0, (double)board_bound(ascent->board) - course->peak);
    course->reviewed = course->peak;
    course->next_review = 2 * ascent->steps;
    return ascent->steps > MOST_STEPS ||
           gap + course->patience.margin > course->patience.factor * gain;
}

static minstab_status renew(Course *course, bool flip, uint64_t round_ticks) {
    Ascent *ascent = &course->ascent;
    if (course->pace == &POOL_PACE)
        return renew_pool(ascent, &course->renewal, flip,
                          (uint64_t)(RENEWAL_SHARE * (double)round_ticks));
    TRY(ascent_forget(ascent));
    return flip ? renew_row(ascent) : MINSTAB_OK;
}

/* An opening only prepares the weights, so it publishes no guide. */
static minstab_status climb(Course *course, const Pace *pace, bool opening) {
    Ascent *ascent = &course->ascent;
    Board *board = ascent->board;
    for (set_pace(course, pace);;) {
        uint64_t start = ascent->budget->spent;
        TRY(ascent_round(ascent, course->length));
        TRY(ascent_average(ascent));
        if (board_settled(board) || (opening && ascent->steps >= OPENING_STEPS))
            return MINSTAB_OK;
        if (!opening)
            TRY(board_set_guide(board, &ascent->advice->fraction));
        set_rate(course);
        bool flip = aim(course);
        if (has_stalled(course))
            return MINSTAB_OK;
        TRY(renew(course, flip, ascent->budget->spent - start));
        /* No weights can refute a limit that the mean of the structures keeps. */
        if (!opening && !flip && ascent->round.top_load <= (double)board_bound(board))
            return MINSTAB_OK;
    }
}

static minstab_status follow_course(Course *course) {
    Board *board = course->ascent.board;
    bool pooled = !board->problem->family.axis && renewal_has_pool(board->problem->n);
    TRY(open_course(course));
    TRY(climb(course, &ROW_PACE, pooled));
    if (!pooled || board_settled(board))
        return MINSTAB_OK;
    course->renewal.tree = &course->tree;
    TRY(renew_as_pool(&course->ascent, &course->renewal));
    return climb(course, &POOL_PACE, false);
}

static Patience patience_for(const Problem *problem, bool brief) {
    if (!brief || (!problem->family.axis && problem->n > FEW_POINTS))
        return FULL_PATIENCE;
    return problem->structure == MINSTAB_TREE ? BRIEF_TREE_PATIENCE : BRIEF_MATCHING_PATIENCE;
}

minstab_status lagrangian_bound(Board *board, bool brief, Budget *budget, RootAdvice *advice) {
    if (board->problem->n < 2)
        return MINSTAB_OK;
    TRY(prove_by_fullest_line(board, budget));
    if (board_settled(board))
        return MINSTAB_OK;
    Course course = {.patience = patience_for(board->problem, brief)};
    Ascent *ascent = &course.ascent;
    *ascent = (Ascent){.board = board,
                       .budget = budget,
                       .advice = advice,
                       .advises = brief,
                       .oracle = {.problem = board->problem}};
    minstab_status status = follow_course(&course);
    ascent_close(ascent);
    return status;
}
