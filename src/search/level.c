/* Sets the limit that the moves aim at. */
#include "search/state.h"

enum {
    MOST_DEPTH = 200 /* keeps the heights far within 16 bits */
};

void search_level(Search *search) {
    Annealer *annealer = &search->annealer;
    const Incumbent *incumbent = search->incumbent;
    int64_t enough = MAX(incumbent_bound(incumbent), incumbent->at_most);
    search->depth = MAX(0, MIN(MIN(search->depth, MOST_DEPTH), search->value - 1 - enough));
    int64_t limit = search->value - 1 - search->depth;
    double soft =
        fmin(search->annealing.soft + annealer->problem->parameters.soft_share * (double)limit,
             MOST_SOFT);
    annealer->tracking->measure(annealer);
    penalty_level(&annealer->penalty, limit, (int)soft);
}

minstab_status search_load(Search *search) {
    search->annealer.penalty.known = 0;
    search_level(search);
    return search->annealer.moving->load(search->annealer.mover, &search->annealer);
}
