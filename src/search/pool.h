/* The lines that the search tracks out of all lines: those that have lately been heavy. */
#ifndef SEARCH_POOL_H
#define SEARCH_POOL_H

#include "search/engine.h"

typedef struct {
    int32_t capacity;
    Line *lines;     /* penalty.count of them, similar ones side by side */
    double (*at)[2]; /* the offsets of the points, to which the equations refer */
    Equations *equations;
    Sides sides;
    int32_t *points; /* on each line */
    double *usual;   /* the length of the edges near each point */
} Pool;

minstab_status pool_open(Engine *engine);

/* Takes in the lines, and drops the cheapest if there are too many. The loads are then unknown. */
minstab_status pool_refill(Engine *engine, const LoadedLineArray *found, Budget *budget);

#endif
