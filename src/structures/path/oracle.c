/* The bound of Held and Karp. With a toll on each edge at a point, a path costs at least the
 * cheapest spanning tree less twice the tolls. The tolls take a subgradient step whenever the
 * ranges' weights do, and are averaged with them. */
#include <math.h>

#include "structures/path/parts.h"
#include "structures/path/toll_floors.h"
#include "structures/tree/boruvka.h"
#include "structures/tree/parts.h"
#include "structures/tree/pricing.h"

enum {
    PLANE_SWEEPS = 6, /* for the first tolls */
    OTHER_SWEEPS = 20,
    MOST_RAISINGS = 10,
    TICKS_PER_POINT = 30,
    TICKS_PER_CANDIDATE = 6
};

/* The first tolls move this share of the way in a sweep. In the plane they are then scaled by the
 * second number, as a 2-matching has many short cycles there. */
static const double GUESS_STEP = 0.7, PLANE_TRUST = 0.9;
/* Remote points have far to go. So this part of a point's own edges' cost counts instead, if that
 * is more; it is a mean over about five trees. */
static const double OWN_SCALE = 0.4, SCALE_MEMORY = 0.8;
/* Degrees swing from tree to tree, as loads do; the momentum averages about ten steps. */
static const double DAMPING = 0.9, GAIN = 0.3;
/* Among equal costs one point takes all the edges, though the least toll would stop that. */
static const double MOST_EXCESS = 30;

/* Costs and tolls are shares of the ranges' total weight. */
typedef struct {
    double toll; /* at most 0; only differences matter */
    double sum;  /* of the tolls in this round */
    double momentum;
    double scale; /* what its edges have lately cost */
    double cost;  /* of its edges in the last tree, together, in magnitude */
    int32_t degree;
    int32_t first; /* of its run of twins, which share that one's toll and count as one point */
} TolledPoint;

typedef struct {
    TolledPoint *points;
    int64_t *tolls;
    double total_weight;
    double rate;   /* of the step that is due, or 0 */
    int32_t steps; /* in the sums */
    bool averaged; /* the round has ended */
    bool has_twins;
    bool guessed; /* the tolls have left 0 */
} HeldKarp;

static minstab_status open_oracle(Oracle *oracle) {
    HeldKarp *state = oracle->state = NEW(&oracle->arena, HeldKarp, 1);
    TRY(arena_status(&oracle->arena));
    state->points = NEW(&oracle->arena, TolledPoint, oracle->problem->n);
    oracle->tolls = state->tolls = NEW(&oracle->arena, int64_t, oracle->problem->n);
    return arena_status(&oracle->arena);
}

static TolledPoint *first_twin(const HeldKarp *state, int32_t point) {
    return &state->points[state->points[point].first];
}

/* Consecutive points are twins if their edge is a candidate that costs nothing. */
static void find_twins(Oracle *oracle) {
    HeldKarp *state = oracle->state;
    TolledPoint *points = state->points;
    const CandidateEdges *candidates = &oracle->candidates;
    for (int32_t point = 0; point < oracle->problem->n; point++)
        points[point].first = point;
    for (size_t i = 0; !oracle->problem->plane && i < candidates->edges.count; i++) {
        Edge edge = candidates->edges.items[i];
        if (edge.b == edge.a + 1 && candidates->costs.items[i] == 0) {
            points[edge.b].first = points[edge.a].first;
            state->has_twins = true;
        }
    }
}

static double toll_of(const HeldKarp *state, int32_t point) {
    const TolledPoint *at = first_twin(state, point);
    return state->averaged ? at->sum / MAX(1, state->steps) : at->toll;
}

/* The two points of least toll, the least first. It is cheapest to end there. */
static Edge cheapest_ends(const HeldKarp *state, int32_t n) {
    Edge ends = toll_of(state, 0) <= toll_of(state, 1) ? (Edge){0, 1} : (Edge){1, 0};
    for (int32_t point = 2; point < n; point++)
        if (toll_of(state, point) < toll_of(state, ends.b))
            ends = toll_of(state, point) < toll_of(state, ends.a) ? (Edge){point, ends.a}
                                                                  : (Edge){ends.a, point};
    return ends;
}

/* The ends pay no toll. */
static void round_tolls(HeldKarp *state, int32_t n) {
    double base = toll_of(state, cheapest_ends(state, n).b);
    for (int32_t point = 0; point < n; point++)
        state->tolls[point] =
            (int64_t)(MAX(0, MIN(1, toll_of(state, point) - base)) * state->total_weight);
}

/* Returns the mean scale. */
static double update_scales(HeldKarp *state, int32_t n) {
    double sum = 0, count = 0;
    for (TolledPoint *at = state->points; at < state->points + n; at++) {
        if (at->first != at - state->points)
            continue;
        double cost = at->cost / MAX(1, at->degree);
        count++;
        at->scale = at->scale > 0 ? SCALE_MEMORY * at->scale + (1 - SCALE_MEMORY) * cost : cost;
        sum += at->scale;
    }
    return sum / count;
}

static void move_tolls(HeldKarp *state, int32_t n, double toll_step) {
    double mean_scale = update_scales(state, n);
    Edge ends = cheapest_ends(state, n);
    first_twin(state, ends.a)->degree++;
    first_twin(state, ends.b)->degree++;
    for (TolledPoint *at = state->points; at < state->points + n; at++) {
        if (at->first != at - state->points)
            continue;
        double excess = MIN(at->degree - 2, MOST_EXCESS);
        at->momentum = DAMPING * at->momentum + excess;
        double step = toll_step * state->rate * MAX(mean_scale, OWN_SCALE * at->scale);
        at->toll = MIN(0, at->toll + step * (excess + GAIN * at->momentum));
    }
}

/* If costs obey the triangle inequality, the best tolls of two points differ by at most the cost of
 * their edge. A toll far below that, as when a weight has fallen, would draw all edges to its
 * point. */
static bool raise_low_tolls(HeldKarp *state, const CandidateEdges *candidates) {
    double unit = 1 / state->total_weight;
    bool raised = false;
    for (size_t i = 0; i < candidates->edges.count; i++) {
        double *a = &first_twin(state, candidates->edges.items[i].a)->toll;
        double *b = &first_twin(state, candidates->edges.items[i].b)->toll;
        double cost = (double)candidates->costs.items[i] * unit;
        raised |= fabs(*a - *b) > cost + unit;
        *a = MAX(*a, *b - cost);
        *b = MAX(*b, *a - cost);
    }
    return raised;
}

/* The toll at which just two of the point's edges cost less than 0 with their tolls. */
static double toll_for_two_edges(const Graph *graph, const int64_t *costs, const double *tolls,
                                 int32_t point) {
    double first = INFINITY, second = INFINITY, third = INFINITY;
    for (int32_t i = graph->first[point]; i < graph->first[point + 1]; i++) {
        if (graph->arcs[i].to == point)
            continue;
        double cost = (double)costs[graph->arcs[i].edge] + tolls[graph->arcs[i].to];
        third = MIN(third, MAX(second, cost));
        second = MIN(second, MAX(first, cost));
        first = MIN(first, cost);
    }
    return third < INFINITY ? -(second + third) / 2 : 0;
}

/* Coordinate ascent on the dual of the fractional 2-matching. Its tolls give the tree most of what
 * the best ones do, and a sweep takes a small part of a step. */
static minstab_status guess_tolls(Arena *scratch, Oracle *oracle, double total_weight,
                                  Budget *budget) {
    HeldKarp *state = oracle->state;
    const CandidateEdges *candidates = &oracle->candidates;
    int32_t n = oracle->problem->n;
    bool plane = oracle->problem->plane != NULL;
    Graph graph;
    Edge *edges = NEW(scratch, Edge, candidates->edges.count);
    TRY(arena_status(scratch));
    for (size_t i = 0; i < candidates->edges.count; i++)
        edges[i] = (Edge){state->points[candidates->edges.items[i].a].first,
                          state->points[candidates->edges.items[i].b].first};
    TRY(graph_new(scratch, n, edges, candidates->edges.count, &graph));
    arena_release(scratch, edges);
    double *tolls = NEW(scratch, double, n);
    TRY(arena_status(scratch));
    for (int sweep = 0; sweep < (plane ? PLANE_SWEEPS : OTHER_SWEEPS); sweep++) {
        for (int32_t point = 0; point < n; point++)
            tolls[point] +=
                GUESS_STEP *
                (toll_for_two_edges(&graph, candidates->costs.items, tolls, point) - tolls[point]);
        TRY(budget_charge(budget, TICKS_PER_CANDIDATE * candidates->edges.count));
    }
    double top = -INFINITY;
    for (int32_t point = 0; point < n; point++)
        top = MAX(top, tolls[state->points[point].first]);
    for (int32_t point = 0; point < n; point++)
        state->points[point].toll = (plane ? PLANE_TRUST : 1) * (tolls[point] - top) / total_weight;
    state->guessed = true;
    return MINSTAB_OK;
}

/* The first step after a mean begins a new round. */
static void add_to_round(HeldKarp *state, int32_t n) {
    for (TolledPoint *at = state->points; at < state->points + n; at++)
        at->sum = at->toll + (state->averaged ? 0 : at->sum);
    state->steps = 1 + (state->averaged ? 0 : state->steps);
}

static void set_tolls(Oracle *oracle, OracleRequest request) {
    HeldKarp *state = oracle->state;
    int32_t n = oracle->problem->n;
    if (state->rate > 0)
        move_tolls(state, n, oracle->problem->parameters.toll_step);
    state->rate = request.rate;
    state->total_weight = MAX(1, request.total_weight);
    if (request.rate > 0) {
        /* Each of a point's twins would pay for a low toll, so then none may be left. */
        int passes = state->has_twins ? MOST_RAISINGS : oracle->problem->family.crossing ? 0 : 1;
        while (passes > 0 && raise_low_tolls(state, &oracle->candidates))
            passes--;
        add_to_round(state, n);
    }
    state->averaged = request.rate == 0;
    round_tolls(state, n);
}

static void charge_tolls(Oracle *oracle, int64_t sign) {
    CandidateEdges *candidates = &oracle->candidates;
    for (size_t i = 0; i < candidates->edges.count; i++) {
        Edge edge = candidates->edges.items[i];
        candidates->costs.items[i] += sign * (oracle->tolls[edge.a] + oracle->tolls[edge.b]);
    }
}

static void add_edge(TolledPoint *point, double cost) {
    point->degree++;
    point->cost += cost;
}

static minstab_status sum_tree(Oracle *oracle, Budget *budget) {
    HeldKarp *state = oracle->state;
    int32_t n = oracle->problem->n;
    for (TolledPoint *at = state->points; at < state->points + n; at++)
        at->cost = at->degree = 0;
    int64_t sum = 0;
    for (int32_t i = 0; i < oracle->chosen_count; i++) {
        Edge edge = oracle->candidates.edges.items[oracle->chosen[i]];
        int64_t cost = oracle->candidates.costs.items[oracle->chosen[i]];
        sum += cost + state->tolls[edge.a] + state->tolls[edge.b];
        double share = (double)MAX(cost, -cost) / state->total_weight;
        TolledPoint *a = first_twin(state, edge.a), *b = first_twin(state, edge.b);
        if (a != b) {
            add_edge(a, share);
            add_edge(b, share);
        }
    }
    for (int32_t point = 0; point < n; point++)
        sum -= 2 * state->tolls[point];
    oracle->twice_cost = 2 * sum;
    return budget_charge(budget, TICKS_PER_POINT * (uint64_t)n +
                                     TICKS_PER_CANDIDATE * oracle->candidates.edges.count);
}

static minstab_status choose(Oracle *oracle, OracleRequest request, Budget *budget) {
    const CandidateEdges *candidates = &oracle->candidates;
    int32_t n = oracle->problem->n;
    if (!((HeldKarp *)oracle->state)->guessed)
        find_twins(oracle);
    if (request.rate > 0 && !((HeldKarp *)oracle->state)->guessed) {
        Arena scratch = {0};
        minstab_status guessed = guess_tolls(&scratch, oracle, request.total_weight, budget);
        arena_free(&scratch);
        TRY(guessed);
    }
    set_tolls(oracle, request);
    charge_tolls(oracle, 1);
    minstab_status status =
        cheapest_forest(n, candidates->edges.items, candidates->costs.items,
                        candidates->edges.count, budget, oracle->chosen, &oracle->chosen_count);
    charge_tolls(oracle, -1);
    TRY(status);
    return sum_tree(oracle, budget);
}

static minstab_status price(Oracle *oracle, const EdgeCosts *costs, Budget *budget) {
    charge_tolls(oracle, 1);
    TRY(price_tree(oracle, costs, budget));
    charge_tolls(oracle, -1);
    TRY(sum_tree(oracle, budget));
    oracle->twice_least = oracle->twice_cost;
    return MINSTAB_OK;
}

static minstab_status explain(const Oracle *oracle, Proof *proof) {
    for (int32_t point = 0; point < oracle->problem->n; point++)
        if (oracle->tolls[point] != 0)
            TRY(PUSH(&proof->arena, proof->steps.items[0].multipliers.points,
                     (Term){point, -2 * oracle->tolls[point]}));
    return MINSTAB_OK;
}

static int64_t forced_load(const Problem *problem, int32_t points, int64_t *multiplier) {
    return TREE_ORACLE.forced_load(problem, points, multiplier);
}

const OracleKind PATH_ORACLE = {.open = open_oracle,
                                .choose = choose,
                                .price = price,
                                .bound_by_floors = bound_tree_by_floors,
                                .bound_under_tolls = bound_path_by_floors,
                                .explain = explain,
                                .forced_load = forced_load,
                                .brief_stall = {3, 0.003}};
