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
    /* It works on this block of the edges, whose points and slots have numbers of their own. NULL
     * stands for the whole structure. */
    const struct Block *block;
    void *shared; /* by the blocks: see MoveKind.share */
    int32_t n, edge_count;
    Arena arena;
    Random random;
    uint64_t ticks;  /* work that has yet to be charged to the budget */
    uint64_t worked; /* the ticks that have been */
    bool frugal;     /* one of many searches, which must share the memory */
    Edge *edges;

    const struct MoveKind *moving;
    void *mover;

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
    double least_gain;  /* that a move must bring for each edge, beside the temperature's leeway */
    double price_share; /* of a move's price that counts towards its cost */
    /* The same for a negative price. Where prices are noisy it is 0, or moves would chase the
     * noise. */
    double price_credit;
    double allowance; /* for this attempt: a move whose price is higher is not worth trying */
    double mean_allowance;

    int32_t *candidates; /* for each point, `candidate_count` likely partners, the best first */
    int candidate_count;

    /* An edge of the guide earns `trust` times its bonus, in temperatures. */
    Map bonuses;
    double trust;

    int64_t attempts_left;
    double focused_share; /* of the attempts, which start at a focused edge */
    int32_t cursor, focused_cursor;
    uint64_t attempts, moves; /* tried and accepted, and not yet in the statistics */
};

static inline double annealer_price(const Annealer *annealer, int32_t a, int32_t b) {
    return embedding_distance(&annealer->embedding, a, b);
}

/* Decides by the Metropolis rule. On true, it has updated the edges and the loads. */
bool annealer_try(Annealer *annealer, const Move *move);

/* Uses up the attempts that are left, until its ticks reach `most_ticks`. If it is `watchful`, none
 * are left once no range is overloaded. */
void annealer_attempt(Annealer *annealer, uint64_t most_ticks, bool watchful);

/* Scales the embedding, so that the mean length of the edges is annealer->edge_price. */
void annealer_scale_prices(Annealer *annealer);

/* Moves its counters to the problem's statistics. */
void annealer_report(Annealer *annealer);

#endif
