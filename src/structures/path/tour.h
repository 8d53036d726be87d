/* A path that changes by exchanges of edges, each in amortised time O(sqrt n).
 *
 * An extra point, the depot, joins the two ends, so that the path is a closed tour and its ends
 * need no cases of their own. The points lie still in an array. The tour is a list of segments of
 * that array, each read forwards or backwards. An exchange splits a few segments and reorders the
 * list; when that has grown to about sqrt n segments, the array is laid out anew. */
#ifndef STRUCTURES_PATH_TOUR_H
#define STRUCTURES_PATH_TOUR_H

#include "base/arena.h"

enum {
    NO_SLOT = -1,      /* of the depot's edges */
    FIXED_SLOT = -2,   /* of a link that no exchange may remove */
    MOST_EXCHANGED = 8 /* edges */
};

typedef struct {
    int32_t neighbour[2], slot[2]; /* in no order; a slot is an index into the path's edges */
    int32_t index, segment;
} TourPoint;

typedef struct {
    int32_t position, size;
    int32_t index, step; /* its points are array[index], array[index + step], ... */
} TourSegment;

typedef struct {
    int32_t depot; /* the number of points; it has position 0 */
    TourPoint *points;
    int32_t *array, *spare;
    TourSegment *segments;
    int32_t *list, segment_count, most_segments;
    uint64_t ticks; /* for the owner to collect */
} Tour;

/* Removes the distinct edges from end[2i] to end[2i + 1], and joins end[2i + 1] to end[2i + 2],
 * and the last to the first. */
typedef struct {
    int count;
    int32_t end[2 * MOST_EXCHANGED];
} TourExchange;

static inline Edge exchange_added(const TourExchange *exchange, int i) {
    return (Edge){exchange->end[2 * i + 1], exchange->end[i + 1 < exchange->count ? 2 * i + 2 : 0]};
}

/* The n points along a path's edges. */
minstab_status path_order(int32_t n, const Edge *edges, int32_t *order);

/* For at least two points. */
minstab_status tour_new(Arena *arena, int32_t n, Tour *tour);
void tour_load(Tour *tour, const Edge *edges);
/* Loads several paths. `ends` lists their ends, in the order of the tour; fixed links join them. */
void tour_load_strands(Tour *tour, const Edge *edges, int32_t count, const int32_t *ends);
/* Lists those ends in the tour's present order, and returns their number. */
int32_t tour_strand_ends(const Tour *tour, int32_t *ends);

static inline int32_t tour_position(const Tour *tour, int32_t point) {
    const TourSegment *segment = &tour->segments[tour->points[point].segment];
    return segment->position + (tour->points[point].index - segment->index) * segment->step;
}

/* Of two neighbours, is the second the next along the tour? */
static inline bool tour_leads_to(const Tour *tour, int32_t from, int32_t to) {
    int32_t step = tour_position(tour, to) - tour_position(tour, from);
    return step == 1 || step < -1;
}

static inline bool tour_joins(const Tour *tour, int32_t a, int32_t b) {
    return (tour->points[a].neighbour[0] == b) | (tour->points[a].neighbour[1] == b);
}

static inline bool tour_is_fixed(const Tour *tour, int32_t point, int32_t neighbour) {
    const TourPoint *at = &tour->points[point];
    return at->slot[at->neighbour[0] != neighbour] == FIXED_SLOT;
}

/* The point's neighbour other than this one. */
static inline int32_t tour_beyond(const Tour *tour, int32_t neighbour, int32_t point) {
    return tour->points[point].neighbour[0] ^ tour->points[point].neighbour[1] ^ neighbour;
}

/* Does the exchange leave a single tour? */
bool tour_allows(const Tour *tour, const TourExchange *exchange);
/* What it does to the path: added[i] takes the place of the edge in slots[i]. Returns how many. */
int tour_changes(const Tour *tour, const TourExchange *exchange, int32_t *slots, Edge *added);
/* It must be allowed. */
void tour_apply(Tour *tour, const TourExchange *exchange);

#endif
