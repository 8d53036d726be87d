/* A trapezoid of lines: those whose tilt lies between two walls, and whose offset lies between a
 * bottom and a top that are linear in the tilt. cell.h defines offsets.
 *
 * A projective map takes it to the unit square. There a line is a point (s, v), and the lines
 * through a site are the dual line v = (1 - s) p + s q, where p and q are the site's heights on the
 * two walls. */
#ifndef LINES_TRAPEZOID_H
#define LINES_TRAPEZOID_H

#include "lines/angles.h"
#include "lines/segments.h"

typedef struct {
    double tilt[2], bottom[2], top[2]; /* on each wall */
    double sign;                       /* of the tilts */
    double magnitude;                  /* no site has a larger |x| + |y| */
} Trapezoid;

/* A part of the unit square. Either it is a rectangle, or it has the square's walls; then it may
 * also reach beyond the bottom and the top. */
typedef struct {
    float wall[2], bottom[2], top[2];
} Window;

/* A dual line for each of some segments, by its heights on the walls. */
typedef struct {
    float *left, *right;
} DualLines;

/* A line touches a segment only if it lies between the segment's lower and upper dual line. Both
 * are moved outwards by 2^-17 + 2^-20 (|p| + |q|) more than their errors, which covers the float
 * arithmetic of their users. Up to a multiple of 64, the arrays go on with lines above the square.
 */
typedef struct {
    DualLines lower, upper;
    /* 0 if the ends' own dual lines cross, as then the two hold far more lines than touch it. */
    int32_t *is_tight;
    int32_t count;
} DualSegments;

static inline __attribute__((always_inline)) float clamped(float value, float least, float most) {
    value = MAX(value, least);
    return MIN(value, most);
}

/* The lines that meet the segments' box, in a range of keys whose tilts have one sign. */
Trapezoid trapezoid_of_keys(const FilterSegments *segments, KeyRange range);
/* Holds all lines of the window. */
Trapezoid trapezoid_part(const Trapezoid *whole, Window window);
/* The keys of its lines, as far as they are within `limit`. */
KeyRange trapezoid_keys(const Trapezoid *trapezoid, KeyRange limit);
/* False if it is too thin for doubles to place the sites in it. */
bool trapezoid_is_sharp(const Trapezoid *trapezoid);

/* May one of its lines pass through the site at (x, y), in the segments' coordinates? */
bool trapezoid_may_meet(const Trapezoid *trapezoid, double x, double y);

minstab_status dual_segments_new(Arena *arena, int32_t room, DualSegments *duals);

/* Fills `duals` with duals->count of the segments, whose numbers are given. */
void place_segments(minstab_kernels kernels, const Trapezoid *trapezoid,
                    const SegmentEnds *segments, const int32_t *numbers, const DualSegments *duals);

/* A bit for each of 64 segments. The others are touched by no line of a window. */
typedef struct {
    uint64_t spanning; /* tight, and may be touched by all of its lines */
    uint64_t partial;
} SegmentBits;

/* Also adds to `corners` the tight segments that the line at each corner of the window may touch.
 */
void classify_segments(minstab_kernels kernels, const DualSegments *duals, Window window,
                       SegmentBits *bits, int32_t corners[4]);

#endif
