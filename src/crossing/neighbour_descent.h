/* Near neighbours among sketches, by the rule that a neighbour's neighbour is likely to be near
 * (the NN-descent of Dong, Charikar and Li). */
#ifndef CROSSING_NEIGHBOUR_DESCENT_H
#define CROSSING_NEIGHBOUR_DESCENT_H

#include "crossing/embedding.h"

/* As embedding_neighbours. */
minstab_status descend_to_neighbours(const Embedding *embedding, const int32_t *points,
                                     int32_t count, int k, Budget *budget, int32_t *neighbours);

#endif
