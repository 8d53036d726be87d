/* The likely partners of each point, from which matchings and trees take their new edges. */
#ifndef SEARCH_CANDIDATES_H
#define SEARCH_CANDIDATES_H

#include "search/annealer.h"

enum {
    FAR_DRAW_ODDS = 64 /* one draw in so many is of each far kind */
};

/* Chooses the nearest points in the embedding. */
minstab_status candidates_choose(Annealer *annealer, Budget *budget);
/* Makes each end of the edges a candidate of the other, in place of a poor one. The first edges
 * matter most. */
void candidates_add(Annealer *annealer, const Edge *edges, size_t count);

/* Mostly one of the first candidates, and now and then any point, even the given one. */
static inline int32_t candidates_draw(Annealer *annealer, int32_t point) {
    uint64_t bits = random_bits(&annealer->random), count = (uint64_t)annealer->candidate_count;
    if (bits % FAR_DRAW_ODDS == 1 && annealer->focused_count > 0) {
        /* Two edges over one line can be exchanged for two that miss it, however far apart. */
        Edge edge = annealer->edges[annealer->focused[random_below(&annealer->random,
                                                                   annealer->focused_count)]];
        return bits & FAR_DRAW_ODDS ? edge.a : edge.b;
    }
    if (bits % FAR_DRAW_ODDS == 0) {
        /* The points are numbered along a space-filling curve. */
        int32_t n = annealer->n, reach = MIN(n, 16 << (bits >> 6) % 8);
        int32_t first = MAX(0, MIN(point - reach / 2, n - reach));
        return first + random_below(&annealer->random, reach);
    }
    uint64_t place = (bits >> 48) * (bits >> 32 & 0xffff) * count >> 32;
    return annealer->candidates[(uint64_t)point * count + place];
}

#endif
