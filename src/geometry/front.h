/* The segments that a sweep line meets, from the bottom up, with a cursor between two of them.
 * They lie in short blocks, so that a change moves few. */
#ifndef GEOMETRY_FRONT_H
#define GEOMETRY_FRONT_H

#include "geometry/plane.h"

typedef struct {
    Edge ends; /* a comes before b, by x and then y */
    int32_t edge;
} Segment;

typedef struct FrontBlock FrontBlock;

/* Starts as {.arena, .plane}. */
typedef struct {
    Arena *arena;
    const Plane *plane;
    ARRAY(FrontBlock *) blocks; /* none is empty */
    FrontBlock *unused;
    size_t block; /* the cursor is in this block, */
    int place;    /* after so many of its segments */
} Front;

/* Puts the cursor above the segments that pass below the point. */
void front_seek(Front *front, int32_t point);

/* The neighbours of the cursor, or NULL. They are valid until the next change. */
const Segment *front_below(const Front *front);
const Segment *front_above(const Front *front);

void front_remove_below(Front *front);
void front_remove_above(Front *front);
/* The cursor ends above the new segment. */
minstab_status front_insert(Front *front, Segment segment);

#endif
