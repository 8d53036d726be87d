#include "solve/race.h"

#include <math.h>
#include <time.h>

#include "base/parallel.h"
#include "branch_cut/branch.h"
#include "search/search.h"
#include "search/sweeps.h"
#include "solve/relaxation.h"

enum {
    /* On one thread the two take turns of at least so many ticks. */
    TURN_TICKS = 500000,
    /* So often a searching thread looks whether there is a tree to help with. */
    HELPER_TURN_TICKS = 4000000,
    /* Even when no time is left, the prover gets this much for a first bound. */
    FIRST_BOUND_TICKS = 200000000,
    /* All searches together hold at most about so many points, which bounds the memory. */
    MOST_SEARCHED_POINTS = 2000000,
    /* With no limit and no prover, nothing would end the search. It gets so much for each point. */
    LAST_SEARCH_TICKS_PER_POINT = 2000000,
    NAP_NANOSECONDS = 10000000
};

/* Where a tree is small enough to finish, the search has nearly always found the optimum early. */
static const double EXACT_SEARCH_SHARE = 0.08, NEAR_SEARCH_SHARE = 0.08, FAR_SEARCH_SHARE = 4;
static const uint64_t LONG_RUN_TICKS = 1000000000, MOST_LAST_SEARCH_TICKS = 10000000000;

typedef struct Race Race;

/* A thread. While it proves, its search takes turns within the checks of the prover's budget. */
typedef struct {
    Race *race;
    int index;
    Search *search;
    Budget searching, proving;
    minstab_status status; /* of the search */
    uint64_t last_check, search_due;
    double search_seconds;
} Racer;

struct Race {
    RunPlan *plan;
    Watch *watch;
    Incumbent *incumbent;
    BranchTree tree;
    atomic_bool ended, search_lacked_memory;
    atomic_int others; /* threads that have begun and not ended, besides the calling one */
    /* The one search on blocks, if the plan has that. Its thread leads all that do not prove. */
    SweepSearch *sweeps;
    double start; /* by watch_seconds */
    atomic_bool is_proving;
    bool prover_lacked_memory;
    bool alone;    /* there is only the calling thread */
    bool branches; /* the method and the size allow it */
    /* The first is the calling thread, which leads the proof. The others may help it to branch. */
    Racer racers[MAX_THREADS];
};

/* A lack of memory ends only the part that meets it. */
static bool is_failure(minstab_status status) {
    return status != MINSTAB_OK && status != MINSTAB_ERROR_STOPPED &&
           status != MINSTAB_ERROR_MEMORY;
}

static bool is_over(Race *race) {
    return atomic_load(&race->ended) || incumbent_settled(race->incumbent);
}

static bool is_expired(const Racer *racer, const Budget *budget) {
    if (racer->index == 0)
        watch_poll(racer->race->watch, budget);
    return watch_expired(racer->race->watch, racer->proving.spent + racer->searching.spent);
}

/* The share of the limit that is gone; 0 if there is none. */
static double share_used(const Racer *racer) {
    const Race *race = racer->race;
    const Watch *watch = race->watch;
    if (watch->tick_limit != UINT64_MAX)
        return (double)(racer->proving.spent + racer->searching.spent) / (double)watch->tick_limit;
    return (watch_seconds(watch) - race->start) / fmax(watch_deadline(watch) - race->start, 1e-9);
}

static bool check_searcher(Budget *budget) {
    Racer *racer = budget->owner;
    Race *race = racer->race;
    if (race->plan->in_blocks) {
        int proving = atomic_load(&race->is_proving) ? race->plan->bound_threads : 0;
        budget->threads = MAX(1, race->watch->threads - proving);
        budget->used = share_used(racer);
    }
    return !is_expired(racer, budget) && !is_over(race);
}

static minstab_status sweep_for(Racer *racer, uint64_t ticks) {
    Race *race = racer->race;
    Budget *budget = &racer->searching;
    TRY(budget_check(budget) ? MINSTAB_OK : MINSTAB_ERROR_STOPPED);
    if (!race->sweeps)
        TRY(sweeps_new(race->incumbent, race->plan->search_start, race->watch->context->seed,
                       race->plan->counts_last, budget, &race->sweeps));
    return sweeps_run(race->sweeps, budget, ticks);
}

static minstab_status anneal_for(Racer *racer, uint64_t ticks) {
    Race *race = racer->race;
    /* The search that starts first is the plain one; the others vary it. */
    int variant =
        race->alone || racer->index > 0 ? MAX(0, racer->index - 1) : race->watch->threads - 1;
    if (!racer->search)
        TRY(search_new(race->incumbent, race->watch->context->seed, variant, &racer->searching,
                       &racer->search));
    return search_run(racer->search, &racer->searching, ticks);
}

static void search_for(Racer *racer, uint64_t ticks) {
    Race *race = racer->race;
    double start = clock_seconds();
    if (racer->status == MINSTAB_OK)
        racer->status = (race->plan->in_blocks ? sweep_for : anneal_for)(racer, ticks);
    statistics_add_time(race->incumbent->problem->statistics, PHASE_SEARCH, start);
    racer->search_seconds += clock_seconds() - start;
    if (race->plan->in_blocks && racer->status == MINSTAB_OK)
        plan_note_speed(race->plan, racer->search_seconds, racer->searching.spent);
    if (is_failure(racer->status))
        atomic_store(&race->ended, true);
    if (racer->status == MINSTAB_ERROR_MEMORY) {
        search_free(racer->search);
        racer->search = NULL;
        atomic_store(&race->search_lacked_memory, true);
    }
}

static bool is_exact(const Race *race) {
    return race->watch->context->method == MINSTAB_METHOD_EXACT;
}

/* Do the other threads leave their searches for the tree? */
static bool others_branch(const Race *race) {
    return tree_is_growing(&race->tree) && !race->plan->in_blocks &&
           (is_exact(race) || atomic_load(&race->tree.outlook) != OUTLOOK_FAR);
}

/* The search's ticks on a thread that proves, for each of the prover's. */
static double search_share(const Race *race) {
    bool others_search = !race->alone && !others_branch(race);
    if (race->plan->in_blocks)
        return race->alone ? 2 / race->plan->bound_share - 1 : 0;
    if (is_exact(race))
        return others_search ? 0 : EXACT_SEARCH_SHARE;
    Outlook outlook = (Outlook)atomic_load(&race->tree.outlook);
    if (outlook == OUTLOOK_FAR)
        return FAR_SEARCH_SHARE;
    if (others_search)
        return 0;
    const Incumbent *incumbent = race->incumbent;
    bool is_last_step =
        incumbent_value(incumbent) == MAX(incumbent_bound(incumbent), incumbent->at_most) + 1;
    return outlook == OUTLOOK_NEAR && is_last_step ? NEAR_SEARCH_SHARE : 1;
}

/* The prover keeps its thread beyond its share while its bound says next to nothing. */
static bool has_had_its_share(const Racer *racer) {
    const Race *race = racer->race;
    return !race->alone && share_used(racer) > race->plan->bound_share &&
           3 * incumbent_bound(race->incumbent) >= incumbent_outlook(race->incumbent);
}

static bool check_prover(Budget *budget) {
    Racer *racer = budget->owner;
    Race *race = racer->race;
    if (is_over(race))
        return false;
    if (incumbent_bound(race->incumbent) == 0 && budget->spent < FIRST_BOUND_TICKS)
        return true;
    racer->search_due +=
        (uint64_t)(search_share(race) * (double)(budget->spent - racer->last_check));
    racer->last_check = budget->spent;
    if (racer->search_due >= racer->searching.spent + TURN_TICKS)
        search_for(racer, racer->search_due - racer->searching.spent);
    return !is_over(race) && !is_expired(racer, budget) && !has_had_its_share(racer);
}

/* The prover's clock stands still while the search takes a turn. */
static double prover_seconds(const Racer *racer) {
    return clock_seconds() - racer->search_seconds;
}

static void end_phase(const Racer *racer, Statistic phase, double *start) {
    statistics_add_time(racer->race->incumbent->problem->statistics, phase,
                        *start + racer->search_seconds);
    *start = prover_seconds(racer);
}

/* The bounds that need no linear program, and then, with `branch`, the complete method. It returns
 * when it can do no more. */
static minstab_status prove(Race *race, bool branch) {
    Incumbent *incumbent = race->incumbent;
    Racer *leader = &race->racers[0];
    WarmStart warm_start = {0};
    double start = prover_seconds(leader);
    minstab_status status = first_order_bound(incumbent, branch, &leader->proving, &warm_start);
    end_phase(leader, PHASE_FIRST_ORDER_BOUND, &start);
    if (status == MINSTAB_OK && branch && !incumbent_settled(incumbent)) {
        status = branch_and_cut(&race->tree, &warm_start, &leader->proving);
        end_phase(leader, PHASE_BRANCH_AND_CUT, &start);
    }
    warm_start_free(&warm_start);
    if (status != MINSTAB_ERROR_LIMIT && status != MINSTAB_ERROR_MEMORY)
        return status;
    if (status == MINSTAB_ERROR_MEMORY) {
        race->prover_lacked_memory = true;
        context_notice(race->watch->context, "%s",
                       branch ? NO_PROGRAM_NOTICE
                              : "memory ran short; the lower bound stays as it is");
    }
    return branch ? prove(race, false) : MINSTAB_OK;
}

static void search_to_the_end(Racer *racer) {
    while (racer->status == MINSTAB_OK && budget_check(&racer->searching))
        search_for(racer, racer->race->plan->in_blocks ? TURN_TICKS : LONG_RUN_TICKS);
}

static void report_while_others_search(Race *race) {
    while (atomic_load(&race->others) > 0) {
        watch_poll(race->watch, &race->racers[0].proving);
        nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
    }
}

static void search_after_proving(Race *race) {
    Racer *racer = &race->racers[0];
    if (racer->status == MINSTAB_ERROR_MEMORY)
        racer->status = MINSTAB_OK; /* the prover's memory is free now */
    if (race->prover_lacked_memory && watch_is_unlimited(race->watch)) {
        uint64_t ticks = LAST_SEARCH_TICKS_PER_POINT * (uint64_t)race->incumbent->problem->n;
        if (!is_over(race))
            search_for(racer, MIN(ticks, MOST_LAST_SEARCH_TICKS));
        atomic_store(&race->ended, true);
    }
    search_to_the_end(racer);
    if (racer->status == MINSTAB_ERROR_MEMORY)
        report_while_others_search(race);
}

static void prove_then_search(Race *race) {
    minstab_status status = prove(race, race->branches);
    if (is_failure(status)) {
        race->racers[0].status = status;
        atomic_store(&race->ended, true);
    }
    atomic_store(&race->is_proving, false);
    if (race->plan->in_blocks && !race->alone)
        report_while_others_search(race);
    else
        search_after_proving(race);
}

static void help_to_branch(Racer *racer) {
    double start = prover_seconds(racer);
    racer->search_due = MAX(racer->search_due, racer->searching.spent);
    while (others_branch(racer->race) && budget_check(&racer->proving))
        branch_help(&racer->race->tree, &racer->proving);
    end_phase(racer, PHASE_BRANCH_AND_CUT, &start);
}

static void search_and_help(Racer *racer) {
    const Race *race = racer->race;
    while (racer->status == MINSTAB_OK && budget_check(&racer->searching)) {
        if (others_branch(race))
            help_to_branch(racer);
        else
            search_for(racer, race->branches || race->plan->in_blocks ? HELPER_TURN_TICKS
                                                                      : LONG_RUN_TICKS);
    }
}

static void take_part(void *data, int index) {
    Race *race = data;
    if (index == 0) {
        prove_then_search(race);
    } else {
        atomic_fetch_add(&race->others, 1);
        search_and_help(&race->racers[index]);
        atomic_fetch_sub(&race->others, 1);
    }
    search_free(race->racers[index].search);
}

/* A search on blocks has one racer, whatever its threads. */
static int count_racers(const RunPlan *plan) {
    int most = plan->in_blocks ? 2 : MAX(2, MOST_SEARCHED_POINTS / MAX(1, plan->problem->n));
    return MIN(plan->watch->threads, most);
}

/* The time for the last count is only a guess. Whatever that count leaves goes to the search. */
static void conclude_sweeps(Race *race, RaceEnd end) {
    Racer *racer = &race->racers[0];
    bool goes_on =
        race->sweeps && !atomic_load(&race->ended) && !atomic_load(&race->search_lacked_memory);
    while (goes_on && end.conclude(end.owner, &goes_on) == MINSTAB_OK && goes_on) {
        racer->searching.exhausted = false;
        racer->status = MINSTAB_OK;
        search_to_the_end(racer);
        goes_on = racer->status == MINSTAB_OK || racer->status == MINSTAB_ERROR_STOPPED;
    }
}

minstab_status race_run(RunPlan *plan, Incumbent *incumbent, bool program_failed, RaceEnd end) {
    if (incumbent_settled(incumbent))
        return MINSTAB_OK;
    int racers = count_racers(plan);
    Race race = {.plan = plan,
                 .watch = plan->watch,
                 .incumbent = incumbent,
                 .start = watch_seconds(plan->watch),
                 .prover_lacked_memory = program_failed,
                 .alone = racers == 1,
                 .branches = plan->branches && !program_failed};
    atomic_init(&race.ended, false);
    atomic_init(&race.search_lacked_memory, false);
    atomic_init(&race.is_proving, true);
    atomic_init(&race.others, 0);
    TRY(tree_open(&race.tree, incumbent));
    for (int i = 0; i < racers; i++) {
        Racer *racer = &race.racers[i];
        *racer = (Racer){
            .race = &race,
            .index = i,
            .searching = {.check = check_searcher, .owner = racer},
            .proving = {.check = check_prover, .owner = racer, .threads = plan->bound_threads}};
    }
    parallel_run(racers, take_part, &race);
    tree_close(&race.tree);
    plan_warn(plan);
    conclude_sweeps(&race, end);
    sweeps_free(race.sweeps);
    for (int i = 0; i < racers; i++)
        if (is_failure(race.racers[i].status))
            return race.racers[i].status;
    if (atomic_load(&race.search_lacked_memory))
        context_notice(plan->watch->context, "memory ran short; a search ended early");
    return MINSTAB_OK;
}
