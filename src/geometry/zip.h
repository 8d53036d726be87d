/* Triangulates by divide and conquer: halves the points along lines, and zips the halves together
 * (Guibas and Stolfi, 1985). */
#ifndef GEOMETRY_ZIP_H
#define GEOMETRY_ZIP_H

#include "geometry/mesh.h"

/* Part 1 has all points, and part i the halves 2i and 2i + 1. */
typedef struct {
    int64_t number;
    int32_t begin, end; /* places in Halving.points */
} ZipPart;

/* In some order along a direction, with ties broken along another, the first half comes before the
 * second. Each has at least two points. */
typedef struct {
    int32_t middle;      /* the first place of the second half */
    int32_t last, first; /* points, in that order: of the first half, and of the second */
} ZipCut;

typedef struct Halving {
    int32_t *points;
    /* Rearranges a part of at least four points. */
    ZipCut (*halve)(const struct Halving *halving, ZipPart part);
    const void *data;
    bool is_delaunay; /* if not, no edge is ever deleted, so the hull of each part stays */
} Halving;

/* Fills a new mesh. Its points are distinct, and not all on one line. */
void mesh_zip(Mesh *mesh, const Halving *halving);

#endif
