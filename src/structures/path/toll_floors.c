/* Nearly all edges of the chosen tree cost less than some level, with their tolls. The edges below
 * that level which are no candidates are few, and each is found from its end with the lower toll.
 * With those, and every cost cut off at the level, the cheapest tree is a lower bound. */
#include "structures/path/toll_floors.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "structures/tree/boruvka.h"

enum {
    SAMPLED_EDGES = 1024,
    DEARER_EDGES = 8, /* of those, above the level */
    MOST_EDGES_PER_POINT = 2,
    TICKS_PER_POINT = 10
};

typedef struct {
    const Oracle *oracle;
    const EdgeCosts *costs;
    int64_t level;
    CandidateEdges found[MAX_THREADS];
    minstab_status statuses[MAX_THREADS];
} LevelSearch;

typedef struct {
    CostQuery query;
    LevelSearch *search;
    int32_t from;
} LevelQuery;

static int64_t node_limit(const CostQuery *query, int32_t node) {
    (void)node;
    const LevelQuery *own = (const LevelQuery *)query;
    bool goes_on = own->search->statuses[query->thread] == MINSTAB_OK;
    return goes_on ? own->search->level - 2 * own->search->oracle->tolls[own->from] : NO_INTEREST;
}

static int64_t point_limit(const CostQuery *query, int32_t point) {
    const LevelQuery *own = (const LevelQuery *)query;
    const int64_t *tolls = own->search->oracle->tolls;
    bool is_higher =
        tolls[point] > tolls[own->from] || (tolls[point] == tolls[own->from] && point > own->from);
    return is_higher ? own->search->level - tolls[own->from] - tolls[point] : NO_INTEREST;
}

static void take(CostQuery *query, int32_t point, int64_t cost) {
    const LevelQuery *own = (const LevelQuery *)query;
    const Oracle *oracle = own->search->oracle;
    CandidateEdges *found = &own->search->found[query->thread];
    minstab_status *status = &own->search->statuses[query->thread];
    if (cost < MAX(oracle->floors[own->from], oracle->floors[point]) || *status != MINSTAB_OK)
        return;
    *status = found->edges.count > MOST_EDGES_PER_POINT * (size_t)oracle->problem->n
                  ? MINSTAB_ERROR_LIMIT
                  : candidates_append(found, (Edge){own->from, point},
                                      cost + oracle->tolls[own->from] + oracle->tolls[point]);
}

static uint64_t search_point(void *data, SearchStart start) {
    LevelSearch *search = data;
    LevelQuery own = {{.node_limit = node_limit,
                       .point_limit = point_limit,
                       .take = take,
                       .thread = start.thread},
                      search,
                      search->costs->tree.points[start.entry]};
    bool is_needed = search->oracle->floors[own.from] < node_limit(&own.query, 1);
    return TICKS_PER_POINT + (is_needed ? costs_search(search->costs, start, &own.query) : 0);
}

static int64_t chosen_cost(const Oracle *oracle, int64_t i) {
    Edge edge = oracle->candidates.edges.items[oracle->chosen[i]];
    return oracle->candidates.costs.items[oracle->chosen[i]] + oracle->tolls[edge.a] +
           oracle->tolls[edge.b];
}

static minstab_status choose_level(Arena *scratch, LevelSearch *search) {
    const Oracle *oracle = search->oracle;
    Keyed *sample = NEW(scratch, Keyed, 2 * SAMPLED_EDGES);
    TRY(arena_status(scratch));
    int32_t count = MIN(SAMPLED_EDGES, oracle->chosen_count);
    for (int32_t i = 0; i < count; i++) {
        int32_t place = (int32_t)((int64_t)i * oracle->chosen_count / count);
        sample[i] = (Keyed){key_of_signed(-chosen_cost(oracle, place)), place};
    }
    sort_keyed_with(sample, sample + count, (size_t)count);
    search->level = chosen_cost(oracle, sample[DEARER_EDGES * count / SAMPLED_EDGES].item);
    return MINSTAB_OK;
}

static minstab_status find_least(Arena *scratch, LevelSearch *search, Budget *budget,
                                 int64_t *least) {
    const Oracle *oracle = search->oracle;
    int32_t n = oracle->problem->n, *chosen = NEW(scratch, int32_t, n), count = 0;
    TRY(choose_level(scratch, search));
    TRY(costs_visit_points(search->costs, search_point, search, budget));
    CandidateEdges *all = &search->found[0];
    for (int thread = 0; thread < MAX_THREADS; thread++) {
        TRY(search->statuses[thread]);
        const CandidateEdges *own = &search->found[thread];
        for (size_t i = 0; thread > 0 && i < own->edges.count; i++)
            TRY(candidates_append(all, own->edges.items[i], own->costs.items[i]));
    }
    for (int32_t i = 0; i < oracle->chosen_count; i++)
        TRY(candidates_append(all, oracle->candidates.edges.items[oracle->chosen[i]],
                              MIN(search->level, chosen_cost(oracle, i))));
    TRY(cheapest_forest(n, all->edges.items, all->costs.items, all->edges.count, budget, chosen,
                        &count));
    for (int32_t point = 0; point < n; point++)
        *least += (point < count ? all->costs.items[chosen[point]] : 0) - 2 * oracle->tolls[point];
    return MINSTAB_OK;
}

minstab_status bound_path_by_floors(Oracle *oracle, const EdgeCosts *costs, Budget *budget) {
    Arena scratch = {0};
    LevelSearch search = {.oracle = oracle, .costs = costs};
    int64_t least = 0;
    minstab_status status = find_least(&scratch, &search, budget, &least);
    oracle->twice_least = 2 * least;
    oracle->provable = status == MINSTAB_OK;
    for (int thread = 0; thread < MAX_THREADS; thread++)
        arena_free(&search.found[thread].arena);
    arena_free(&scratch);
    return status == MINSTAB_ERROR_LIMIT ? MINSTAB_OK : status;
}
