/* The state of one search, and the steps of its main loop. */
#ifndef SEARCH_STATE_H
#define SEARCH_STATE_H

#include "search/moves.h"
#include "search/search.h"

/* The settings that change from phase to phase. */
typedef struct {
    double soft;        /* how far below the limit the penalty begins, for small limits */
    double rise, fade;  /* of the weights, in each round */
    double heat;        /* a factor on the temperature */
    double price_share; /* see Engine */
    double allowance;   /* its mean, in edge prices */
    double trust;       /* see Engine */
} Temper;

struct Search {
    Board *board;
    Engine engine;
    const MoveKind *moving;
    void *mover;

    /* The best value that this search knows of. With estimates, a load that few lines now reach. */
    int64_t value;
    int64_t depth; /* while gains come easily, the limit is this much lower than it need be */
    uint64_t earliest_sweep, latest_sweep; /* in the budget's ticks */

    /* With estimates: see review.c. */
    double best_level, counted_level;
    uint64_t next_count;
    bool gaining;

    double slowdown; /* a factor on the engine's ticks */
    int64_t rounds, attempts_left;
    int32_t cursor, aimed_cursor;
    double aimed_share, allowance;

    Temper temper;
    int64_t phases, phase_end;
    Fraction guide;
    unsigned guide_version;
};

/* Measures the loads, and sets the limit below the best value. */
void search_level(Search *search);
/* Continues from engine.edges, which are new. */
minstab_status search_load(Search *search);

void review_open(Search *search);
/* Between rounds: offers a gain, and keeps the tracked lines up to date. */
minstab_status review_round(Search *search, Budget *budget);
/* When the work has been stopped: offers a gain that is quick to confirm. */
minstab_status review_last(Search *search);

/* Chooses the first temper, which depends on the search's index. */
void phase_open(Search *search, int index);
/* Gives the phase more time, after a gain. */
void phase_extend(Search *search);
/* Changes the temper and the candidates, and may start afresh from the guide. */
minstab_status phase_next(Search *search, Budget *budget);

/* Takes candidates and favours from the board's guide, if it has one; with `restart`, also the
 * edges. */
minstab_status guide_follow(Search *search, bool restart, Budget *budget);

#endif
