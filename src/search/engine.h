/* What the moves and the trackers share: the current edges, and the cost of changing them. */
#ifndef SEARCH_ENGINE_H
#define SEARCH_ENGINE_H

#include <math.h>

#include "base/map.h"
#include "base/random.h"
#include "search/penalty.h"
#include "structures/problem.h"

/* The edge in slot[i] is replaced by added[i]. The slots differ. */
typedef struct {
    int count;
    int32_t slot[MOST_MOVED];
    Edge added[MOST_MOVED];
} Move;

/* A point in a plane where the length of an edge estimates its cost. */
typedef struct {
    double at[2];
    union {
        double end;  /* axis lines: what an edge pays for ending here */
        double rate; /* all lines: half of what a unit of length costs here */
    };
} Spot;

enum {
    FULL_FAVOUR = 256
};

typedef struct Engine Engine;

/* Follows the loads of some lines of one family. */
typedef struct {
    /* Makes engine->tracker, and opens the penalty. */
    minstab_status (*open)(Engine *engine);
    /* Fills in penalty.load from the edges. */
    void (*measure)(Engine *engine);
    /* The rise of the penalty, or with `apply` that of the number of overloaded lines. */
    int64_t (*change)(Engine *engine, const Exchange *exchange, bool apply);
    /* Places the spots by the lines' prices. */
    void (*warp)(Engine *engine);
    /* Lists edges that hit overloaded lines. */
    void (*aim)(Engine *engine);
} TrackerKind;

extern const TrackerKind AXIS_TRACKER, POOL_TRACKER;

struct Engine {
    const Problem *problem;
    Arena arena;
    Random random;
    uint64_t ticks; /* work that has yet to be charged to the budget */
    bool frugal;    /* one of many searches, which must share the memory */
    Edge *edges;

    const TrackerKind *tracking;
    void *tracker;
    Penalty penalty;
    int32_t *aimed, aimed_count; /* slots */

    Spot *spots;
    /* The price of passing a point, whatever the loads. It keeps edges short where no tracked line
     * does: with a short edge passing about sqrt(n) points, it is part of the next figure. */
    double plain_price;
    double edge_price;    /* the mean over the current edges */
    double highest_price; /* for all lines: however long an edge is, it hits each only once */
    double temperature;
    double price_share; /* of a move's price that counts towards its cost */
    double allowance;   /* for this attempt: a move whose price is higher is not worth trying */

    int32_t *candidates; /* for each point, `candidate_count` likely partners, the best first */
    int candidate_count;

    /* An edge of the guide earns `trust` times its favour, in temperatures. */
    Map favours;
    double trust;
};

static inline double engine_price(const Engine *engine, int32_t a, int32_t b) {
    const Spot *p = &engine->spots[a], *q = &engine->spots[b];
    double x = fabs(p->at[0] - q->at[0]), y = fabs(p->at[1] - q->at[1]);
    if (engine->problem->family.axis)
        return x + y + p->end + q->end;
    double price = sqrt(x * x + y * y) * (p->rate + q->rate);
    return MIN(price, engine->highest_price);
}

/* Nearly exponential with mean 1: the bits of a float are a piecewise linear logarithm. */
static inline double engine_exponential(Engine *engine) {
    union {
        float real;
        int32_t bits;
    } draw = {(float)(int32_t)(random_bits(&engine->random) >> 40) + 1};
    return ((127 + 24) * 0x1p23 - draw.bits) * (M_LN2 * 0x1p-23);
}

/* Decides by the Metropolis rule. On true, it has updated the edges and the loads. */
bool engine_try(Engine *engine, const Move *move);

#endif
