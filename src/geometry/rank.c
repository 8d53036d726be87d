#include "geometry/points.h"

int32_t minstab_points_rank(const minstab_points *points, size_t point, int axis) {
    if (!points || point >= (size_t)points->plane.n || axis < 0 || axis > 1)
        return -1;
    return points->plane.rank[axis][point];
}
