/* A few rotations find a heavy line, and tell what rotating about every site would cost. The cells
 * then get as long as that to rule out heavier lines; they fall behind only if nearly every line is
 * about as heavy as the heaviest. Threads share the sectors, or the pivots. */
#include "lines/parallel_count.h"

#include <stdatomic.h>

#include "base/parallel.h"
#include "lines/count_cost.h"
#include "lines/sector_search.h"
#include "lines/sectors.h"

enum {
    TRIAL_PIVOTS = 8, /* more hardly raise the first threshold */
    /* Sectors are many enough to share out evenly, and wide enough to be worth a pass each. */
    FEWEST_SECTORS = 32,
    SECTORS_PER_THREAD = (MOST_SECTORS - 1) / MAX_THREADS,
    SITES_PER_PEAK = 100,
    FEWEST_FILTERED = 500,     /* edges: with fewer, the cells alone are quicker */
    WHOLE_CELL_KEYS = 1 << 18, /* in a sector that may go to the cells whole */
    PART_CELL_KEYS = 1 << 10,
    FEWEST_JOINED_SITES = 12000,
    JOINED_SLOWDOWN = 3,  /* against the usual time, at which the cells get their turn */
    TASK_STEPS = 1 << 12, /* in which a task's progress is told */
    /* The cells' rotations count for less, as long rows bunch them in a few sectors. They must
     * count: where the doubles cannot tell the sites apart, every cell rotates all of them. */
    TURNING_DISCOUNT = 4
};

/* The cells may be ahead of their share of the allowance by this share of it: on skewed points a
 * few sectors take a third of the time. */
static const double HEAD_START = 0.4;

typedef struct CountWorker CountWorker;

typedef struct {
    Arena arena;
    const Drawing *drawing;
    FilterSegments segments;
    KeyRange sectors[MOST_SECTORS];
    Budget *budget; /* the caller's, for worker 0 */
    CountWorker *workers;
    int threads;
    bool by_cells;
    int32_t tasks;
    double allowance; /* in ticks, for all threads */
    atomic_int next_task, tasks_done;
    atomic_int open_steps; /* the progress of the tasks that are not done */
    atomic_bool stopped;
    atomic_uint_least64_t spent; /* of the allowance */
    atomic_int_least64_t record; /* the heaviest load that a worker has announced */
} ParallelCount;

struct CountWorker {
    ParallelCount *shared;
    Arena arena;
    Rotation rotation;
    SectorSearch search;
    Budget budget;
    uint64_t announced, clock_seen; /* of budget.spent, and of the cells' time */
    int steps;                      /* its part of open_steps */
    HeavyLine best;                 /* its load may be another worker's, and then it has no line */
    minstab_status status;
};

static void share_record(CountWorker *worker) {
    int_least64_t record = atomic_load(&worker->shared->record);
    while (record < worker->best.load &&
           !atomic_compare_exchange_weak(&worker->shared->record, &record, worker->best.load))
        continue;
    if (record > worker->best.load)
        worker->best = (HeavyLine){{.kind = LINE_NONE}, record};
}

static void share_progress(CountWorker *worker) {
    int steps = (int)(worker->search.done * TASK_STEPS);
    if (steps != worker->steps)
        atomic_fetch_add(&worker->shared->open_steps, steps - worker->steps);
    worker->steps = steps;
}

static bool check_worker(Budget *budget) {
    CountWorker *worker = budget->owner;
    ParallelCount *shared = worker->shared;
    uint64_t ticks = budget->spent - worker->announced;
    worker->announced = budget->spent;
    share_record(worker);
    share_progress(worker);
    double done = atomic_load(&shared->tasks_done);
    done = (done + (double)atomic_load(&shared->open_steps) / TASK_STEPS) / shared->tasks;
    uint64_t clock = worker->search.ticks + worker->search.exact.cells.clock +
                     worker->search.exact.cells.turning / TURNING_DISCOUNT;
    double spent = (double)atomic_fetch_add(&shared->spent, clock - worker->clock_seen);
    worker->clock_seen = clock;
    bool going = !shared->by_cells || spent <= (done + HEAD_START) * shared->allowance;
    if (worker == shared->workers) {
        shared->budget->counted = MAX(shared->budget->counted, done);
        going &= budget_spend(shared->budget, ticks);
    }
    if (!going)
        atomic_store(&shared->stopped, true);
    return !atomic_load(&shared->stopped);
}

static int32_t greatest_common_divisor(int32_t a, int32_t b) {
    return b == 0 ? a : greatest_common_divisor(b, a % b);
}

/* The first sectors lie all around, so they soon give a high threshold and a fair pace. */
static int32_t spread_out(int32_t task, int32_t tasks) {
    int32_t step = 3 * tasks / 8;
    while (greatest_common_divisor(step, tasks) != 1)
        step++;
    return (task + 1) * step % tasks;
}

/* Under crossing, the edges of a site on the line are one piece. The cells' bounds allow for that,
 * and the filter's do not. So where sites have several edges, the filter pays only on larger sets,
 * and fails where many lines tie or pass through many sites. */
static bool has_joined_edges(const Drawing *drawing) {
    return drawing->crossing && 4 * (int64_t)drawing->edge_count > 3 * (int64_t)drawing->sites;
}

static uint64_t filter_allowance(const Drawing *drawing) {
    uint64_t usual = usual_count_ticks(drawing->plane, (size_t)drawing->edge_count);
    return has_joined_edges(drawing) ? JOINED_SLOWDOWN * usual / FEWEST_SECTORS : 0;
}

static uint64_t turn_fully(CountWorker *worker, int32_t pivot) {
    return rotation_improve(&worker->rotation, worker->shared->drawing,
                            (Pencil){.pivot = pivot, .range = all_keys()}, &worker->best);
}

/* For peaks, each sector starts from their threshold, and not from the record. */
static minstab_status search_sector(CountWorker *worker, int32_t sector) {
    ParallelCount *shared = worker->shared;
    SectorPeaks *peaks = shared->drawing->peaks;
    if (!peaks)
        return sector_search_run(&worker->search, shared->sectors[sector], &worker->budget,
                                 &worker->best);
    HeavyLine peak = {{.kind = LINE_NONE}, peaks->above};
    TRY(sector_search_run(&worker->search, shared->sectors[sector], &worker->budget, &peak));
    if (peak.load > peaks->above)
        peaks->heaviest[sector] = (Count){peak.load, peak.line};
    if (peak.load > MAX(peaks->above, worker->best.load))
        worker->best = peak;
    return MINSTAB_OK;
}

static minstab_status do_tasks(CountWorker *worker) {
    ParallelCount *shared = worker->shared;
    if (!worker->rotation.keys)
        TRY(rotation_new(&worker->arena, shared->drawing->sites, 1, &worker->rotation));
    if (shared->by_cells)
        TRY(sector_search_new(shared->drawing, &shared->segments, &worker->rotation,
                              &worker->search));
    worker->search.allowance = filter_allowance(shared->drawing);
    for (int32_t task = 0; (task = atomic_fetch_add(&shared->next_task, 1)) < shared->tasks;) {
        if (shared->by_cells)
            TRY(search_sector(worker, spread_out(task, shared->tasks)));
        else
            TRY(budget_charge(&worker->budget, turn_fully(worker, task)));
        share_progress(worker);
        atomic_fetch_add(&shared->tasks_done, 1);
    }
    return MINSTAB_OK;
}

static void run_worker(void *data, int index) {
    ParallelCount *shared = data;
    CountWorker *worker = &shared->workers[index];
    worker->budget = (Budget){.check = check_worker, .owner = worker};
    worker->announced = 0;
    share_record(worker);
    worker->status = do_tasks(worker);
    if (worker->status != MINSTAB_OK)
        atomic_store(&shared->stopped, true);
}

/* Gives MINSTAB_OK with tasks left if the cells have used up their allowance. */
static minstab_status run_tasks(ParallelCount *shared, bool by_cells, int32_t tasks) {
    shared->by_cells = by_cells;
    shared->tasks = tasks;
    shared->budget->counted = 0;
    atomic_store(&shared->next_task, 0);
    atomic_store(&shared->tasks_done, 0);
    atomic_store(&shared->stopped, false);
    parallel_run(shared->threads, run_worker, shared);
    for (const CountWorker *worker = shared->workers; worker < shared->workers + shared->threads;
         worker++)
        if (worker->status != MINSTAB_ERROR_STOPPED)
            TRY(worker->status);
    return budget_charge(shared->budget,
                         shared->workers->budget.spent - shared->workers->announced);
}

/* Turns about some sites, each time going on to the other end of a new heaviest line. */
static minstab_status try_pivots(ParallelCount *shared) {
    CountWorker *worker = shared->workers;
    const Drawing *drawing = shared->drawing;
    for (int64_t trial = 0; trial < TRIAL_PIVOTS; trial++) {
        int32_t pivot = (int32_t)((2 * trial + 1) * drawing->sites / (2 * (int64_t)TRIAL_PIVOTS));
        uint64_t ticks = turn_fully(worker, pivot);
        TRY(budget_charge(shared->budget, ticks));
        if (2 * trial >= TRIAL_PIVOTS) /* by now the threshold is a typical one */
            shared->allowance += 2.0 * (double)ticks * drawing->sites / TRIAL_PIVOTS;
        for (int step = 0; step < TRIAL_PIVOTS && worker->rotation.found_count > 0; step++) {
            pivot = drawing->site[worker->best.line.a] + drawing->site[worker->best.line.b] - pivot;
            TRY(budget_charge(shared->budget, turn_fully(worker, pivot)));
        }
    }
    share_record(worker);
    return MINSTAB_OK;
}

static bool filter_pays(const Drawing *drawing) {
    if (!drawing->exact && has_mixed_scales(drawing->plane))
        return false;
    return has_joined_edges(drawing) ? drawing->sites >= FEWEST_JOINED_SITES
                                     : drawing->edge_count >= FEWEST_FILTERED;
}

/* The cells part their pivots only while they can halve the keys, or magnify one. */
static int32_t fewest_keys(const ParallelCount *shared) {
    if (!shared->drawing->exact)
        return 1;
    return shared->segments.count == 0 || has_joined_edges(shared->drawing) ? WHOLE_CELL_KEYS
                                                                            : PART_CELL_KEYS;
}

static minstab_status count_by_cells(ParallelCount *shared, bool *done) {
    const Drawing *drawing = shared->drawing;
    if (filter_pays(drawing))
        TRY(segments_new(&shared->arena, drawing, shared->budget, &shared->segments));
    int32_t wanted = MAX(FEWEST_SECTORS, SECTORS_PER_THREAD * shared->threads);
    if (drawing->peaks)
        wanted = MAX(wanted, MIN(drawing->sites / SITES_PER_PEAK, MOST_SECTORS - 1));
    int32_t sectors = cut_sectors(drawing, wanted, fewest_keys(shared), shared->sectors);
    TRY(run_tasks(shared, true, sectors));
    *done = atomic_load(&shared->tasks_done) == sectors;
    return MINSTAB_OK;
}

static minstab_status run_count(ParallelCount *shared) {
    int32_t sites = shared->drawing->sites;
    if (sites > FEW_SITES) {
        TRY(rotation_new(&shared->workers->arena, sites, 1, &shared->workers->rotation));
        TRY(try_pivots(shared));
        bool done = false;
        minstab_status status = count_by_cells(shared, &done);
        /* On one thread the rotations need no more memory. They are slow, but save the result. */
        bool is_last_resort = status == MINSTAB_ERROR_MEMORY && shared->threads == 1;
        if (!is_last_resort && (done || status != MINSTAB_OK))
            return status;
    }
    return run_tasks(shared, false, sites);
}

static minstab_status count_drawing(ParallelCount *shared, Count *result) {
    shared->workers = NEW(&shared->arena, CountWorker, shared->threads);
    TRY(arena_status(&shared->arena));
    for (int i = 0; i < shared->threads; i++)
        shared->workers[i].shared = shared;
    minstab_status status = run_count(shared);
    for (CountWorker *worker = shared->workers; worker < shared->workers + shared->threads;
         worker++) {
        if (worker->best.load > result->value && worker->best.line.kind != LINE_NONE)
            *result = (Count){worker->best.load, worker->best.line};
        sector_search_free(&worker->search);
        arena_free(&worker->arena);
    }
    return status;
}

minstab_status parallel_count(const Drawing *drawing, int threads, Budget *budget, Count *result) {
    ParallelCount shared = {.drawing = drawing, .budget = budget, .threads = threads};
    minstab_status status = count_drawing(&shared, result);
    budget->counted = 0;
    arena_free(&shared.arena);
    return status;
}
