/* Chooses between a transform and a cut for a trapezoid. The choice affects only the time. */
#ifndef LINES_REFINEMENT_H
#define LINES_REFINEMENT_H

#include "lines/cuts.h"
#include "lines/radon.h"

typedef struct {
    SquareCut cut; /* has no parts if the grid will do */
    bool widens;   /* its one part holds the square, and more */
    PixelGrid grid;
    float blur;      /* the mean amount by which the grid's bounds may exceed the loads */
    float steepness; /* of the dual lines that enter the square, the share at the top or bottom */
} Refinement;

/* How many of a trapezoid's `count` partial segments choose_refinement wants to see. */
int32_t sample_size(int32_t count);

/* Gives a grid if one transform of a fair size can keep to that blur, and else a cut. */
Refinement choose_refinement(const DualSegments *sampled, int32_t count, float blur,
                             bool may_widen);

#endif
