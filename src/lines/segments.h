/* What the Radon filter knows of a drawing: a segment for each edge, and one of length zero for
 * each unit of a site's positive `own`. A line's load is at most the number of segments that it
 * touches, and leaving segments out raises no load. */
#ifndef LINES_SEGMENTS_H
#define LINES_SEGMENTS_H

#include "lines/drawing.h"

typedef struct {
    double x[2], y[2];
} SegmentEnds;

typedef struct {
    int32_t count;          /* 0 if the filter cannot serve the drawing */
    SegmentEnds *items;     /* by place, so that those of a trapezoid share their cache lines */
    int32_t *all;           /* the numbers from 0 to count - 1 */
    int32_t *source;        /* of each: its edge, or -1 less its site */
    double origin[2];       /* in the drawing; the segments are measured from there */
    double low[2], high[2]; /* the bounding box */
} FilterSegments;

/* Gives none for a drawing with weights or a recount, or under crossing with overlapping edges. */
minstab_status segments_new(Arena *arena, const Drawing *drawing, Budget *budget,
                            FilterSegments *segments);

#endif
