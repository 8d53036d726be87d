/* A few rotations find a heavy line, and tell what rotating about every site would cost. The cells
 * then get as long as that to rule out heavier lines; they fall behind only if nearly every line is
 * about as heavy as the heaviest. Threads share the sectors, or the pivots. */
#include "lines/crew.h"

#include <stdatomic.h>

#include "base/parallel.h"
#include "lines/cell_search.h"

enum {
    TRIAL_PIVOTS = 8,
    FEWEST_SECTORS = 32,
    MOST_SECTORS = 512,
    SITES_PER_SECTOR = 1000,
    /* The cells' rotations count for less, as long rows bunch them in a few sectors. They must
     * count: where the doubles cannot tell the sites apart, every cell rotates all of them. */
    TURNING_DISCOUNT = 4
};

/* The cells may be ahead of their share of the allowance by this share of it. */
static const double HEAD_START = 0.25;

typedef struct Worker Worker;

typedef struct {
    Arena arena;
    const Drawing *drawing;
    Budget *budget; /* the caller's, for worker 0 */
    Worker *workers;
    int threads;
    bool by_cells;
    int32_t tasks;
    double allowance; /* in ticks, for all threads */
    atomic_int next_task, tasks_done;
    atomic_bool stopped;
    atomic_uint_least64_t spent; /* of the allowance */
    atomic_int_least64_t record; /* the heaviest load that a worker has announced */
} Crew;

struct Worker {
    Crew *crew;
    Arena arena;
    Rotation rotation;
    CellSearch cells;
    Budget budget;
    uint64_t announced, clock_seen; /* of budget.spent, and of the cells' time */
    Sighting best;                  /* its load may be another worker's, and then it has no line */
    minstab_status status;
};

static void share_record(Worker *worker) {
    int_least64_t record = atomic_load(&worker->crew->record);
    while (record < worker->best.load &&
           !atomic_compare_exchange_weak(&worker->crew->record, &record, worker->best.load))
        continue;
    if (record > worker->best.load)
        worker->best = (Sighting){{.kind = LINE_NONE}, record};
}

static bool check_crew(Budget *budget) {
    Worker *worker = budget->owner;
    Crew *crew = worker->crew;
    uint64_t ticks = budget->spent - worker->announced;
    worker->announced = budget->spent;
    share_record(worker);
    double done = (double)atomic_load(&crew->tasks_done) / crew->tasks;
    uint64_t clock = worker->cells.clock + worker->cells.turning / TURNING_DISCOUNT;
    double spent = (double)atomic_fetch_add(&crew->spent, clock - worker->clock_seen);
    worker->clock_seen = clock;
    bool going = !crew->by_cells || spent <= (done + HEAD_START) * crew->allowance;
    if (worker == crew->workers) {
        crew->budget->counted = done;
        going &= budget_spend(crew->budget, ticks);
    }
    if (!going)
        atomic_store(&crew->stopped, true);
    return !atomic_load(&crew->stopped);
}

/* Counts with the bits reversed, so that the first sectors lie all around. */
static int32_t spread_out(int32_t task, int32_t tasks) {
    int32_t index = 0;
    for (; tasks > 1; tasks /= 2, task /= 2)
        index = 2 * index + task % 2;
    return index;
}

static uint64_t turn_fully(Worker *worker, int32_t pivot) {
    return rotation_improve(&worker->rotation, worker->crew->drawing,
                            (Fan){.pivot = pivot, .range = all_keys()}, &worker->best);
}

static minstab_status do_tasks(Worker *worker) {
    Crew *crew = worker->crew;
    if (!worker->rotation.keys)
        TRY(rotation_new(&worker->arena, crew->drawing->sites, 1, &worker->rotation));
    if (crew->by_cells)
        TRY(cell_search_new(crew->drawing, &worker->rotation, &worker->cells));
    for (int32_t task = 0; (task = atomic_fetch_add(&crew->next_task, 1)) < crew->tasks;) {
        if (crew->by_cells)
            TRY(cell_search_run(&worker->cells,
                                cell_sector(spread_out(task, crew->tasks), crew->tasks),
                                &worker->budget, &worker->best));
        else
            TRY(budget_charge(&worker->budget, turn_fully(worker, task)));
        atomic_fetch_add(&crew->tasks_done, 1);
    }
    return MINSTAB_OK;
}

static void run_worker(void *data, int index) {
    Crew *crew = data;
    Worker *worker = &crew->workers[index];
    worker->budget = (Budget){.check = check_crew, .owner = worker};
    worker->announced = 0;
    share_record(worker);
    worker->status = do_tasks(worker);
    if (worker->status != MINSTAB_OK)
        atomic_store(&crew->stopped, true);
}

/* Gives MINSTAB_OK with tasks left if the cells have used up their allowance. */
static minstab_status run_tasks(Crew *crew, bool by_cells, int32_t tasks) {
    crew->by_cells = by_cells;
    crew->tasks = tasks;
    atomic_store(&crew->next_task, 0);
    atomic_store(&crew->tasks_done, 0);
    atomic_store(&crew->stopped, false);
    parallel_run(crew->threads, run_worker, crew);
    for (const Worker *worker = crew->workers; worker < crew->workers + crew->threads; worker++)
        if (worker->status != MINSTAB_ERROR_STOPPED)
            TRY(worker->status);
    return budget_charge(crew->budget, crew->workers->budget.spent - crew->workers->announced);
}

/* Turns about some sites, each time going on to the other end of a new heaviest line. */
static minstab_status try_pivots(Crew *crew) {
    Worker *worker = crew->workers;
    const Drawing *drawing = crew->drawing;
    for (int64_t trial = 0; trial < TRIAL_PIVOTS; trial++) {
        int32_t pivot = (int32_t)((2 * trial + 1) * drawing->sites / (2 * (int64_t)TRIAL_PIVOTS));
        uint64_t ticks = turn_fully(worker, pivot);
        TRY(budget_charge(crew->budget, ticks));
        if (2 * trial >= TRIAL_PIVOTS) /* by now the threshold is a typical one */
            crew->allowance += 2.0 * (double)ticks * drawing->sites / TRIAL_PIVOTS;
        for (int step = 0; step < TRIAL_PIVOTS && worker->rotation.found_count > 0; step++) {
            pivot = drawing->site[worker->best.line.a] + drawing->site[worker->best.line.b] - pivot;
            TRY(budget_charge(crew->budget, turn_fully(worker, pivot)));
        }
    }
    share_record(worker);
    return MINSTAB_OK;
}

static minstab_status run_crew(Crew *crew) {
    int32_t sites = crew->drawing->sites, sectors = FEWEST_SECTORS;
    if (sites > FEW_SITES) {
        TRY(rotation_new(&crew->workers->arena, sites, 1, &crew->workers->rotation));
        TRY(try_pivots(crew));
        while (sectors < MOST_SECTORS && sectors * SITES_PER_SECTOR < sites)
            sectors *= 2;
        TRY(run_tasks(crew, true, sectors));
        if (atomic_load(&crew->tasks_done) == sectors)
            return MINSTAB_OK;
    }
    return run_tasks(crew, false, sites);
}

static minstab_status count_drawing(Crew *crew, Count *result) {
    crew->workers = NEW(&crew->arena, Worker, crew->threads);
    TRY(arena_status(&crew->arena));
    for (int i = 0; i < crew->threads; i++)
        crew->workers[i].crew = crew;
    minstab_status status = run_crew(crew);
    for (Worker *worker = crew->workers; worker < crew->workers + crew->threads; worker++) {
        if (worker->best.load > result->value && worker->best.line.kind != LINE_NONE)
            *result = (Count){worker->best.load, worker->best.line};
        cell_search_free(&worker->cells);
        arena_free(&worker->arena);
    }
    return status;
}

minstab_status crew_count(const Drawing *drawing, int threads, Budget *budget, Count *result) {
    Crew crew = {.drawing = drawing, .budget = budget, .threads = threads};
    minstab_status status = count_drawing(&crew, result);
    budget->counted = 0;
    arena_free(&crew.arena);
    return status;
}
