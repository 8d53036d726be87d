/* Quickhull, cut short: the polygon takes the farthest outside point until it has enough corners.
 * The points that are still outside a side become the slack of its two ends. So a curve with
 * thousands of hull points costs no more than a square. */
#include "ranges/lines/outline.h"

enum {
    RANGE_TICKS = 9,
    SIDES_PER_TICK = 7
};

/* A point is worth a corner if it lies this far outside a side: in the frame's units, and as a
 * share of the side. The second keeps rounding from misjudging the inside of a sliver. */
static const double LEAST_HEIGHT = 0x1p-6, LEAST_HEIGHT_SHARE = 0x1p-12;
/* Covers that rounding. */
static const double ROUNDING_SLACK = 0x1p-16;

/* A side of the polygon, and the places on its left. */
typedef struct {
    Offset from, to;
    Offset *outside;
    int32_t count, farthest;
    double height; /* of the farthest, or 0 if it is not worth a corner */
} HullSide;

static double cross(Offset from, Offset to, Offset place) {
    return (to.along[0] - from.along[0]) * (place.along[1] - from.along[1]) -
           (to.along[1] - from.along[1]) * (place.along[0] - from.along[0]);
}

/* Moves the places on the left of the side to the front. */
static HullSide take_outside(Offset from, Offset to, Offset *places, int32_t count) {
    HullSide side = {from, to, places, 0, 0, 0};
    for (int32_t i = 0; i < count; i++) {
        Offset place = places[i];
        places[i] = places[side.count];
        places[side.count] = place;
        side.count += cross(from, to, place) > 0;
    }
    double most = 0, length = hypot(to.along[0] - from.along[0], to.along[1] - from.along[1]);
    for (int32_t i = 0; i < side.count; i++) {
        double area = cross(from, to, places[i]);
        side.farthest = area > most ? i : side.farthest;
        most = MAX(most, area);
    }
    if (most > length * MAX(LEAST_HEIGHT, LEAST_HEIGHT_SHARE * length))
        side.height = most / length;
    return side;
}

/* The most that an outside place differs, in a coordinate, from its nearest point of the side. */
static double slack_of(const HullSide *side) {
    const double *from = side->from.along;
    double x = side->to.along[0] - from[0], y = side->to.along[1] - from[1], most = 0;
    double scale = x * x + y * y > 0x1p-200 ? 1 / (x * x + y * y) : 0;
    for (const Offset *place = side->outside; place < side->outside + side->count; place++) {
        double u = place->along[0] - from[0], v = place->along[1] - from[1];
        double share = MAX(0, MIN((u * x + v * y) * scale, 1));
        most = MAX(most, MAX(fabs(u - share * x), fabs(v - share * y)));
    }
    return most;
}

/* Starts with the two sides between the leftmost and the rightmost place. */
static int find_sides(Offset *places, int32_t count, HullSide sides[MOST_CORNERS]) {
    Offset left = places[0], right = places[0];
    for (const Offset *place = places; place < places + count; place++) {
        left = place->along[0] < left.along[0] ? *place : left;
        right = place->along[0] > right.along[0] ? *place : right;
    }
    for (int32_t i = 0; left.along[0] == right.along[0] && i < count; i++) {
        left.along[1] = MIN(left.along[1], places[i].along[1]);
        right.along[1] = MAX(right.along[1], places[i].along[1]);
    }
    sides[0] = take_outside(left, right, places, count);
    sides[1] = take_outside(right, left, places + sides[0].count, count - sides[0].count);
    int total = 2;
    for (; total < MOST_CORNERS; total++) {
        HullSide *worst = sides;
        for (HullSide *side = sides; side < sides + total; side++)
            worst = side->height > worst->height ? side : worst;
        if (worst->height == 0)
            break;
        HullSide old = *worst;
        Offset corner = old.outside[old.farthest];
        for (HullSide *side = sides + total; side > worst + 1; side--)
            side[0] = side[-1];
        worst[0] = take_outside(old.from, corner, old.outside, old.count);
        worst[1] =
            take_outside(corner, old.to, old.outside + worst->count, old.count - worst->count);
    }
    return total;
}

/* Returns the number of corners. */
static int enclose(Offset *places, int32_t count, PlacedPoint *corners) {
    for (int32_t i = 0; i < count; i++)
        if (!(fabs(places[i].along[0]) + fabs(places[i].along[1]) <= MOST_LOCAL_DISTANCE)) {
            corners[0] = placed_point(places[i], 0);
            return 1;
        }
    HullSide sides[MOST_CORNERS];
    int total = count > 0 ? find_sides(places, count, sides) : 0;
    double before = total > 0 ? slack_of(&sides[total - 1]) : 0;
    for (int i = 0; i < total; i++) {
        double after = slack_of(&sides[i]);
        corners[i] = placed_point(sides[i].from, MAX(before, after) + ROUNDING_SLACK);
        before = after;
    }
    return total;
}

minstab_status outline_parts(const RangeFamily *family, const int32_t *points,
                             const int32_t starts[OUTLINED_PARTS + 1], void *outline) {
    Outline *own = outline;
    const Offsets *offsets = family->data;
    int32_t count = starts[OUTLINED_PARTS] - starts[0];
    *own = (Outline){0};
    if (count == 0)
        return MINSTAB_OK;
    own->frame = local_frame(offsets, points + starts[0], count);
    Arena scratch = {0};
    for (int part = 0; part < OUTLINED_PARTS; part++) {
        int32_t size = starts[part + 1] - starts[part];
        Offset *places = NEW(&scratch, Offset, size);
        TRY(arena_status(&scratch));
        for (int32_t i = 0; i < size; i++)
            places[i] = frame_place(&own->frame, offsets->at[points[starts[part] + i]]);
        own->starts[part + 1] =
            own->starts[part] + enclose(places, size, own->corners + own->starts[part]);
        arena_free(&scratch);
    }
    return MINSTAB_OK;
}

/* A line misses a part if all of its corners are on one side. */
static void sift_group(const Outline *outline, const SideMatrix *sides, const int32_t *chosen,
                       int32_t count, IntArray *lists) {
    for (int part = 0; part < OUTLINED_PARTS; part++) {
        int32_t *to = lists[part].items + lists[part].count;
        for (int32_t first = 0; first < count; first += BLOCK_RANGES) {
            uint64_t all = UINT64_MAX;
            for (int32_t corner = outline->starts[part]; corner < outline->starts[part + 1];
                 corner++)
                all &= sides_of(sides, corner)[first / BLOCK_RANGES];
            uint32_t met = ~either_side(all);
            if (count - first < BLOCK_RANGES)
                met &= (1U << (count - first)) - 1;
            for (; met != 0; met &= met - 1)
                *to++ = chosen[first + __builtin_ctz(met)];
        }
        lists[part].count = (size_t)(to - lists[part].items);
    }
}

uint64_t outline_sift(const RangeTable *table, const void *outline, const IntArray *chosen,
                      IntArray lists[OUTLINED_PARTS]) {
    const Outline *own = outline;
    const Kernels *kernels = kernels_choose(table->family->kernels);
    int32_t corners = own->starts[OUTLINED_PARTS];
    Equations equations[GROUP_BLOCKS];
    uint64_t words[OUTLINED_PARTS * MOST_CORNERS * GROUP_BLOCKS];
    uint64_t unsure[OUTLINED_PARTS * MOST_CORNERS] = {0};
    SideMatrix sides = {.words = words, .blocks = GROUP_BLOCKS};
    for (size_t first = 0; corners > 0 && first < chosen->count; first += GROUP_RANGES) {
        int32_t count = (int32_t)MIN(chosen->count - first, GROUP_RANGES);
        frame_equations(kernels, &own->frame, table->prepared, chosen->items + first, count,
                        GROUP_BLOCKS, equations);
        kernels->locate(equations, own->corners, corners, &sides, unsure);
        sift_group(own, &sides, chosen->items + first, count, lists);
    }
    return chosen->count * (RANGE_TICKS + (uint64_t)corners / SIDES_PER_TICK);
}
