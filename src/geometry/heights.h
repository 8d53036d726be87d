/* Exact inner products in any dimension: the height of a point along a normal, and so its side of a
 * hyperplane. */
#ifndef GEOMETRY_HEIGHTS_H
#define GEOMETRY_HEIGHTS_H

#include "geometry/plane.h"
#include "geometry/vectors.h"

enum {
    MAX_HEIGHT_LIMBS = 2 * MAX_LIMBS + 1,
    TILE_POINTS = 32,
    TILE_EQUATIONS = 32
};

/* Vectors, all times one positive factor that makes them whole. */
typedef struct {
    int32_t count, width;
    int limbs;
    const mp_limb_t *magnitudes;
    const bool *negative; /* NULL: none is */
    /* Each row on a scale of its own, within [-1, 1]: off by at most 2^-52 relatively, or 2^-1000
     * absolutely. NULL for the points of a plane. */
    const double *rounded;
} IntegerVectors;

/* The equations a . x = c, as rows a, c; or normals. MINSTAB_ERROR_LIMIT if they would take more
 * than MAX_COORDINATE_BYTES. */
minstab_status integers_of_rows(Arena *arena, const Vectors *rows, IntegerVectors *integers);
/* The `chosen` points (NULL: the first so many), each followed by -1. Its product with an equation
 * is then a . x - c, times a positive factor. The limit is the same. */
minstab_status integers_of_points(Arena *arena, const Vectors *points, const int32_t *chosen,
                                  int32_t count, IntegerVectors *integers);
/* These are moved, and lack the -1, so they serve only with normals. */
IntegerVectors integers_of_plane(const Plane *plane);

static inline int height_limbs(const IntegerVectors *points, const IntegerVectors *rows) {
    return points->limbs + rows->limbs + 1;
}

/* The product of a point with a row, over the row's width, in two's complement. */
void height_of(const IntegerVectors *points, int32_t point, const IntegerVectors *rows, int32_t row,
               mp_limb_t *height);

static inline int height_sign(const mp_limb_t *height, int limbs) {
    return height[limbs - 1] >> 63 ? -1 : !mpn_zero_p(height, limbs);
}

/* The sign of a . x - c. */
int hyperplane_side(const IntegerVectors *points, int32_t point, const IntegerVectors *equations,
                    int32_t equation);

/* Some consecutive points, for a floating-point filter on their sides of many hyperplanes. */
typedef struct {
    const IntegerVectors *points;
    int32_t first, count;
    double (*values)[TILE_POINTS]; /* by column */
    double *middle, *radius;       /* by column, of their box */
    double *size;                  /* by column: the largest magnitude */
} PointTile;

minstab_status point_tile_new(Arena *arena, const IntegerVectors *points, PointTile *tile);
/* Takes up to TILE_POINTS points from `first` on. The last stands in for any that are missing. */
void point_tile_load(PointTile *tile, int32_t first);

/* One column of the rounded rows of some equations. */
typedef double EquationColumn[TILE_EQUATIONS];

/* Gives each point of the tile a word for the first `count` equations, with bit i set if it is
 * surely on side 1 of equation i, and bit 32 + i if surely on side -1. The other equations are 0.
 */
void tile_sides(minstab_kernels kernels, const PointTile *tile, const EquationColumn *columns,
                int count, uint64_t words[TILE_POINTS]);

/* For each point the number of distinct smaller heights, and the number of distinct heights. */
minstab_status rank_by_height(const IntegerVectors *points, const IntegerVectors *normals,
                              int32_t normal, int32_t *rank, int32_t *ranks);

#endif
