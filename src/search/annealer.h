/* What the moves and the trackers share: the current edges, and the cost of changing them. */
#ifndef SEARCH_ANNEALER_H
#define SEARCH_ANNEALER_H

#include <math.h>

#include "base/map.h"
#include "base/random.h"
#include "crossing/embedding.h"
#include "model/problem.h"
#include "search/penalty.h"

/* The edge in slot[i] is replaced by added[i]. The slots differ. */
typedef struct {
    int count;
    int32_t slot[MOST_MOVED];
    Edge added[MOST_MOVED];
} Move;

enum {
    FULL_BONUS = 256
};

typedef struct Annealer Annealer;

/* Follows the loads of some or all ranges of a family. */
typedef struct TrackerKind {
    /* Makes annealer->tracker and the embedding, opens the penalty, and sets tracks_all. */
    minstab_status (*open)(Annealer *annealer, Budget *budget);
    /* Fills in penalty.load from the edges; it may skip the first penalty.known. */
    void (*measure)(Annealer *annealer);
    /* The rise of the penalty, or with `apply` that of the number of overloaded ranges. */
    int64_t (*change)(Annealer *annealer, const Exchange *exchange, bool apply);
    /* Fits the embedding to the ranges' prices. */
    void (*embed)(Annealer *annealer);
    /* Lists edges that hit overloaded ranges. */
    void (*focus)(Annealer *annealer);
    /* Unless it tracks all: takes in these ranges, in place of cheap ones. The loads are then
     * unknown. */
    minstab_status (*refill)(Annealer *annealer, const LoadedLineArray *found, Budget *budget);
} TrackerKind;

/* For the ranges of a family's orders, and for a pool of any others. */
extern const TrackerKind ORDER_TRACKER, POOL_TRACKER;

struct Annealer {
    const Problem *problem;
    Arena arena;
    Random random;
    uint64_t ticks;  /* work that has yet to be charged to the budget */
    uint64_t worked; /* the ticks that have been */
    bool frugal;     /* one of many searches, which must share the memory */
    Edge *edges;

    const TrackerKind *tracking;
    void *tracker;
    bool tracks_all;
    Penalty penalty;
    int32_t *focused, focused_count; /* slots */

    Embedding embedding; /* an edge's length in it is its price */
    /* The price of passing a point, whatever the loads. It keeps edges short where no tracked range
     * does: with a short edge passing about sqrt(n) points, it is part of the next figure. */
    double plain_price;
    double edge_price; /* the mean over the current edges */
    double temperature;
    bool polishing; /* moves start on overloaded ranges, and must gain much */
    double least_gain;
    double price_share; /* of a move's price that counts towards its cost */
    double allowance;   /* for this attempt: a move whose price is higher is not worth trying */

    int32_t *candidates; /* for each point, `candidate_count` likely partners, the best first */
    int candidate_count;

    /* An edge of the guide earns `trust` times its bonus, in temperatures. */
    Map bonuses;
    double trust;

    uint64_t moves; /* accepted, and not yet in the statistics */
};

static inline double annealer_price(const Annealer *annealer, int32_t a, int32_t b) {
    return embedding_distance(&annealer->embedding, a, b);
}

/* For the ranges on which the current edges have a load above `above`. */
static inline HeavyQuery annealer_query(const Annealer *annealer, int64_t above, int per_pivot) {
    return (HeavyQuery){.edges = annealer->edges,
                        .count = (size_t)annealer->problem->edge_count,
                        .above = (double)above,
                        .parity_k = -1,
                        .per_pivot = per_pivot};
}

static inline int64_t heaviest_load(const LoadedLineArray *found) {
    double peak = 0;
    for (size_t i = 0; i < found->count; i++)
        peak = fmax(peak, found->items[i].load);
    return (int64_t)peak;
}

/* Decides by the Metropolis rule. On true, it has updated the edges and the loads. */
bool annealer_try(Annealer *annealer, const Move *move);

#endif
