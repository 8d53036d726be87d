/* A counting sort. Its keys are coarse, so the edges of one key sweep through the points in their
 * order, which is kind to the cache. */
#include "crossing/near_edges.h"

#include <stdlib.h>
#include <string.h>

#include "base/random.h"

enum {
    /* A key has 7 bits of a double's exponent, 6 of its fraction, and 3 for ties. */
    TIE_BITS = 3,
    DROPPED_BITS = 52 - 6,
    LEAST_GRADE = (1023 - 80) << 6,
    GRADES = 1 << (16 - TIE_BITS),
    NO_EDGE = 0, /* the first grade is left free, and the second is for the length 0 */
    KEY_TICKS = 10,
    MOVE_TICKS = 3
};

typedef struct {
    NearLists lists;
    bool consecutive;
    uint16_t *keys; /* for each point: of its neighbours, and of the next point */
} EdgeKeys;

static uint16_t key_of_edge(const NearLists *lists, int32_t a, int32_t b) {
    double length = lists->length(lists->data, a, b);
    int64_t bits = 0;
    memcpy(&bits, &length, sizeof bits);
    int64_t grade = MAX(1, MIN((bits >> DROPPED_BITS) - LEAST_GRADE, GRADES - 1));
    return (uint16_t)((uint64_t)grade << TIE_BITS | scramble(pair_key(a, b)) >> (64 - TIE_BITS));
}

static minstab_status make_keys(const EdgeKeys *work, Budget *budget) {
    const NearLists *lists = &work->lists;
    uint16_t *key = work->keys;
    for (int32_t a = 0; a < lists->n; a++) {
        TRY(budget_charge(budget, KEY_TICKS * ((uint64_t)lists->k + 1)));
        bool next = work->consecutive && a + 1 < lists->n;
        for (int32_t i = 0; i < lists->k; i++) {
            int32_t b = near_list(lists, a)[i];
            bool given = near_gives_edge(lists, a, b) & !(work->consecutive & (abs(a - b) == 1));
            *key++ = key_of_edge(lists, a, b) * given;
        }
        *key++ = next ? key_of_edge(lists, a, a + 1) : NO_EDGE;
    }
    return MINSTAB_OK;
}

/* Turns the keys' counts into their first places, and returns the number of edges. */
static uint32_t place_keys(const uint16_t *keys, size_t count, uint32_t *places) {
    uint16_t least = UINT16_MAX, most = 0;
    for (size_t i = 0; i < count; i++) {
        places[keys[i]]++;
        least = MIN(least, (uint16_t)(keys[i] - 1));
        most = MAX(most, keys[i]);
    }
    uint32_t total = 0;
    for (uint32_t key = least + 1U; key <= most; key++) {
        uint32_t own = places[key];
        places[key] = total;
        total += own;
    }
    return places[NO_EDGE] = total;
}

/* What is no edge goes to one place past the end. */
static void deal_edges(const EdgeKeys *work, uint32_t *places, NearEdges *sorted) {
    const NearLists *lists = &work->lists;
    const uint16_t *key = work->keys;
    for (int32_t a = 0; a < lists->n; a++)
        for (int32_t i = 0; i <= lists->k; i++, key++) {
            uint32_t place = places[*key];
            places[*key] = place + (*key != NO_EDGE);
            sorted->edges[place] = (Edge){a, i < lists->k ? near_list(lists, a)[i] : a + 1};
        }
}

minstab_status near_edges_new(Arena *arena, NearLists lists, bool consecutive, Budget *budget,
                              NearEdges *sorted) {
    size_t slots = (size_t)lists.n * ((size_t)lists.k + 1);
    EdgeKeys work = {lists, consecutive, NEW(arena, uint16_t, slots)};
    uint32_t *places = NEW(arena, uint32_t, GRADES << TIE_BITS);
    TRY(arena_status(arena));
    TRY(make_keys(&work, budget));
    size_t count = place_keys(work.keys, slots, places);
    *sorted = (NearEdges){NEW(arena, Edge, count + 1), count};
    TRY(arena_status(arena));
    deal_edges(&work, places, sorted);
    arena_release(arena, work.keys);
    arena_release(arena, places);
    return budget_charge(budget, MOVE_TICKS * slots);
}
