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
    double price_share; /* see Annealer */
    double allowance;   /* its mean, in edge prices */
    double trust;       /* see Annealer */
} AnnealingParameters;

struct Search {
    Incumbent *incumbent;
    Annealer annealer;

    /* The best value that this search knows of. */
    int64_t value;
    int64_t depth; /* while gains come easily, the limit is this much lower than it need be */
    uint64_t earliest_sweep, latest_sweep; /* in the budget's ticks */

    double slowdown; /* a factor on the annealer's ticks */
    int64_t rounds;

    AnnealingParameters annealing;
    int64_t phases, phase_end;
    Fractional guide;
    unsigned guide_version;
};

/* Measures the loads, and sets the limit below the best value. */
void search_level(Search *search);
/* Continues from annealer.edges, which are new. */
minstab_status search_load(Search *search);

/* Between rounds: offers a gain, and keeps the tracked lines up to date. */
minstab_status evaluation_round(Search *search, Budget *budget);
/* When the work has been stopped: offers a gain that is quick to confirm. */
minstab_status evaluation_last(Search *search);

/* Chooses the first annealing parameters, which depend on the search's index. */
void phase_open(Search *search, int index);
/* Gives the phase more time, after a gain. */
void phase_extend(Search *search);
/* Changes the parameters and the candidates, and may start afresh from the guide. */
minstab_status phase_next(Search *search, Budget *budget);

/* Takes candidates and bonuses from the incumbent's guide, if it has one; with `restart`, also the
 * edges. */
minstab_status guide_follow(Search *search, bool restart, Budget *budget);

#endif
