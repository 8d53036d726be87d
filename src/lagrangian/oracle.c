#include "lagrangian/oracle.h"

#include <stdlib.h>

enum {
    TICKS_PER_EDGE = 10
};

static bool is_listed(const int32_t *list, int count, int32_t point) {
    bool found = false;
    for (int i = 0; i < count; i++)
        found |= list[i] == point;
    return found;
}

/* The path makes the candidates connected, and holds a perfect matching. */
static minstab_status add_neighbours(Oracle *oracle, const int32_t *order, const int32_t *near,
                                     int k, Budget *budget) {
    for (int32_t place = 0; place < oracle->problem->n; place++)
        oracle->places[order ? order[place] : place] = place;
    for (int32_t place = 0, last = 0, a = 0; place < oracle->problem->n; place++, last = a) {
        a = order ? order[place] : place;
        if (place > 0)
            TRY(candidates_append(&oracle->candidates, (Edge){last, a}, 0));
        for (int i = 0; i < k; i++) {
            int32_t b = near[(size_t)a * (size_t)k + (size_t)i];
            if (abs(place - oracle->places[b]) > 1 &&
                (a < b || !is_listed(near + (size_t)b * (size_t)k, k, a)))
                TRY(candidates_append(&oracle->candidates, (Edge){a, b}, 0));
        }
        TRY(budget_charge(budget, TICKS_PER_EDGE * (uint64_t)k));
    }
    return MINSTAB_OK;
}

minstab_status oracle_open(Oracle *oracle, const int32_t *order, const int32_t *neighbours, int k,
                           Budget *budget) {
    const OracleKind *kind = oracle->problem->structure->oracle;
    oracle_close(oracle);
    *oracle = (Oracle){.problem = oracle->problem};
    oracle->places = NEW(&oracle->arena, int32_t, oracle->problem->n);
    oracle->chosen = NEW(&oracle->arena, int32_t, oracle->problem->edge_count);
    TRY(arena_status(&oracle->arena));
    TRY(add_neighbours(oracle, order, neighbours, k, budget));
    return kind->open ? kind->open(oracle) : MINSTAB_OK;
}

void oracle_close(Oracle *oracle) {
    if (oracle->state && oracle->problem->structure->oracle->close)
        oracle->problem->structure->oracle->close(oracle);
    arena_free(&oracle->candidates.arena);
    arena_free(&oracle->arena);
}

void oracle_keep(Oracle *oracle, bool *keep) {
    CandidateEdges *candidates = &oracle->candidates;
    size_t kept = 0;
    for (size_t i = 0; i < candidates->edges.count; i++) {
        Edge edge = candidates->edges.items[i];
        keep[i] |= abs(oracle->places[edge.a] - oracle->places[edge.b]) == 1;
        if (keep[i])
            candidates->edges.items[kept++] = edge;
    }
    candidates->edges.count = candidates->costs.count = kept;
    oracle->generation++;
    oracle->chosen_count = 0;
}
