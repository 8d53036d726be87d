/* Sweeps for large sets, which look only about a sample of the points.
 *
 * The pool holds few of the heavy ranges, and each move disturbs the others. So the search first
 * anneals, which lowers the loads on the whole. Then it polishes: it makes only the moves that
 * relieve an overloaded range, so that the peaks are found faster than new ones arise. */
#include "base/sort.h"
#include "search/state.h"

enum {
    FEWEST_PIVOTS = 32,
    /* Up to here, turning about every point is quick enough to repeat, and gets a little further.
     */
    MOST_SWEPT_POINTS = 3000
};

/* Pairs of a pivot and a point or edge: about a second. */
static const double MOST_SAMPLE_PAIRS = 1.5e8;

static const double PER_PIVOT = 6;
/* Annealing aims a share below the level: some multiple of the last sweep's fall, so that the
 * ranges that are heaviest next already have a price. It goes on while the level falls by a share.
 */
static const double LEAST_DEPTH = 0.05, DEPTH_PER_FALL = 1.5, MOST_DEPTH = 0.3, LEAST_FALL = 0.01;
/* Polishing soon brings the heaviest range within this distance of the level. */
static const double POLISHED_PEAK = 1.5;
/* The heaviest range is about so far above a sample's: after polishing, and after annealing. */
static const double POLISHED_DOUBT = 1, ANNEALED_DOUBT = 4;
/* A sample sees about half of the peaks. The limit counts as kept when it finds at most so many
 * ranges above it, so many times. */
static const double FEW_OVERLOADED = 3, CLEAN_SWEEPS = 2;
static const double STUCK_SWEEPS = 12; /* polishing gives way to annealing after so many */
/* The share of the time that counts of the value may take, for each unit that they may gain. */
static const double VALUE_COUNT_SHARE = 0.08, MOST_GAIN = 4;
/* Likewise for counts of all peaks, which take so many times as long as one of a first structure.
 */
static const double PEAK_COUNT_SHARE = 0.15;
static const double PEAK_COUNT_FACTOR = 8;

void sampling_open(Search *search) {
    const Problem *problem = search->annealer.problem;
    int64_t rounds = (int64_t)problem->parameters.annealing_rounds;
    uint64_t count_ticks = problem_count_ticks(problem);
    search->sampling =
        (Sampling){.level = INFINITY,
                   .best = INFINITY,
                   .annealing_rounds = rounds,
                   .polish_from = rounds,
                   .value_counts.last = count_ticks / 2,
                   .peak_counts.last = (uint64_t)(PEAK_COUNT_FACTOR * (double)count_ticks)};
}

/* Sets the level: the mean load of the heaviest few. The pool's own ranges would flatter the
 * structure, and the very heaviest is too noisy. */
static minstab_status turn_sample(Search *search, Arena *scratch, Budget *budget,
                                  LoadedLineArray *found) {
    Annealer *annealer = &search->annealer;
    const Problem *problem = annealer->problem;
    Sampling *sampling = &search->sampling;
    int64_t above = annealer->polishing ? annealer->penalty.limit - annealer->penalty.soft : 0;
    HeavyQuery query = annealer_query(annealer, above, (int)PER_PIVOT);
    query.spread = true;
    double affordable = fmax(MOST_SAMPLE_PAIRS / (problem->n + problem->edge_count), FEWEST_PIVOTS);
    query.pivot_count =
        (int32_t)fmin(problem->parameters.sample_pivots * sqrt(problem->n), affordable);
    int32_t *pivots = NEW(scratch, int32_t, query.pivot_count);
    TRY(arena_status(scratch));
    for (int32_t i = 0; i < query.pivot_count; i++)
        pivots[i] = random_below(&annealer->random, problem->n);
    query.pivots = pivots;
    uint64_t before = budget->spent;
    TRY(ranges_heavy(&problem->family, &query, budget, scratch, found));
    sampling->sample_ticks = budget->spent - before;
    Keyed *order = NULL;
    TRY(lines_by_load(scratch, found, &order));
    size_t top = (size_t)query.pivot_count / 4;
    double sum = 0;
    for (size_t i = 0; i < top; i++)
        sum += i < found->count ? found->items[order[i].item].load : (double)above;
    sampling->level = sum / (double)top;
    return MINSTAB_OK;
}

static bool can_afford(CountCosts counts, double share, const Budget *budget) {
    return (double)(counts.total + counts.last) <= share * (double)budget->spent;
}

static void record_count(CountCosts *counts, uint64_t ticks) {
    *counts = (CountCosts){ticks, counts->total + ticks};
}

static void offer(Search *search, int64_t value, double doubt) {
    if ((double)value + doubt > search->sampling.best)
        return;
    incumbent_offer(search->incumbent, search->annealer.edges, value, "local search");
    search->sampling.best = (double)value + doubt;
}

static minstab_status count_value(Search *search, Budget *budget) {
    uint64_t before = budget->spent;
    Count count;
    TRY(problem_count(search->annealer.problem, search->annealer.edges, budget, &count));
    record_count(&search->sampling.value_counts, budget->spent - before);
    offer(search, count.value, 0);
    return MINSTAB_OK;
}

/* An incumbent of exact values takes no estimate, so it gets a count as often as time allows. */
static minstab_status offer_estimate(Search *search, const LoadedLineArray *found, Budget *budget) {
    Sampling *sampling = &search->sampling;
    /* One low peak may be luck, which the level shows. */
    double peak = fmax((double)heaviest_load(found), sampling->level + POLISHED_PEAK);
    int64_t estimate = (int64_t)peak;
    if (search->incumbent->estimates) {
        double doubt = search->annealer.polishing ? POLISHED_DOUBT : ANNEALED_DOUBT;
        offer(search, estimate, peak - (double)estimate + doubt);
        return MINSTAB_OK;
    }
    double gain = (double)(incumbent_value(search->incumbent) - heaviest_load(found));
    double share = VALUE_COUNT_SHARE * fmin(gain, search->annealer.polishing ? MOST_GAIN : 1);
    return can_afford(sampling->value_counts, share, budget) ? count_value(search, budget)
                                                             : MINSTAB_OK;
}

/* Lists the heaviest range, if that is above `above`. */
static minstab_status count_peaks(Search *search, int64_t above, Arena *scratch, Budget *budget,
                                  LoadedLineArray *found) {
    uint64_t before = budget->spent;
    Count count;
    TRY(problem_count(search->annealer.problem, search->annealer.edges, budget, &count));
    record_count(&search->sampling.peak_counts, budget->spent - before);
    offer(search, count.value, 0);
    if (count.value <= above)
        return MINSTAB_OK;
    return PUSH(scratch, *found, (LoadedLine){count.worst, (double)count.value});
}

static void aim_at(Search *search, int64_t limit) {
    int64_t enough = MAX(incumbent_bound(search->incumbent), search->incumbent->at_most);
    search->value = MAX(limit, enough) + 1;
    search->depth = search->sampling.stuck_sweeps = search->sampling.clean_sweeps = 0;
}

static minstab_status after_annealing(Search *search, double last_level,
                                      const LoadedLineArray *found, Budget *budget) {
    Sampling *sampling = &search->sampling;
    double level = sampling->level, fall = isfinite(last_level) ? 1 - level / last_level : 0;
    TRY(offer_estimate(search, found, budget));
    /* An aim that was too deep ends the fall too. */
    search->annealer.polishing = search->rounds >= sampling->polish_from && fall < LEAST_FALL &&
                                 sampling->depth == LEAST_DEPTH;
    sampling->depth = fmin(fmax(LEAST_DEPTH, DEPTH_PER_FALL * fall), MOST_DEPTH);
    aim_at(search, search->annealer.polishing ? (int64_t)(level + POLISHED_PEAK)
                                              : llround(level * (1 - sampling->depth)));
    return MINSTAB_OK;
}

static minstab_status end_polishing(Search *search, Budget *budget) {
    Sampling *sampling = &search->sampling;
    search->annealer.polishing = false;
    sampling->annealing_rounds += sampling->annealing_rounds / 2;
    sampling->polish_from = search->rounds + sampling->annealing_rounds;
    /* Annealing would undo the polish. */
    if (!search->incumbent->estimates)
        TRY(count_value(search, budget));
    if (search->annealer.problem->n > MOST_SWEPT_POINTS || search->incumbent->estimates)
        return phase_next(search, budget);
    search->is_sampled = false;
    search->value = incumbent_value(search->incumbent);
    phase_extend(search);
    return MINSTAB_OK;
}

static minstab_status after_polishing(Search *search, Arena *scratch, Budget *budget,
                                      LoadedLineArray *found) {
    Sampling *sampling = &search->sampling;
    int64_t limit = search->annealer.penalty.limit, overloaded = 0;
    for (size_t i = 0; i < found->count; i++)
        overloaded += found->items[i].load > (double)limit;
    if (search->annealer.penalty.overloaded > 0 && ++sampling->stuck_sweeps > STUCK_SWEEPS)
        return end_polishing(search, budget);

    if ((double)overloaded > FEW_OVERLOADED || search->annealer.penalty.overloaded > 0)
        return offer_estimate(search, found, budget);
    if ((double)limit < sampling->best &&
        can_afford(sampling->peak_counts, PEAK_COUNT_SHARE, budget)) {
        TRY(count_peaks(search, heaviest_load(found) < limit ? heaviest_load(found) : limit,
                        scratch, budget, found));
        if (heaviest_load(found) > limit)
            return MINSTAB_OK;
    } else {
        TRY(offer_estimate(search, found, budget));
        if (++sampling->clean_sweeps < CLEAN_SWEEPS)
            return MINSTAB_OK;
    }
    aim_at(search, MIN(limit - 1, (int64_t)(sampling->level + POLISHED_PEAK)));
    return MINSTAB_OK;
}

minstab_status sampling_sweep(Search *search, Arena *scratch, Budget *budget,
                              LoadedLineArray *found) {
    double last_level = search->sampling.level;
    TRY(turn_sample(search, scratch, budget, found));
    return search->annealer.polishing ? after_polishing(search, scratch, budget, found)
                                      : after_annealing(search, last_level, found, budget);
}
