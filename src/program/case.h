/* The edges and triangles that one case of a proof still allows. Changes can be taken back. */
#ifndef PROGRAM_CASE_H
#define PROGRAM_CASE_H

#include "base/map.h"
#include "program/prices.h"

enum {
    MOST_CASE_TRIANGLES = 4000000
};

typedef enum {
    EDGE_FREE,
    EDGE_FORCED,
    EDGE_DROPPED
} EdgeState;

typedef struct {
    Edge ends;
    uint8_t state;
    bool on_hull;     /* of a triangulation; the inside is on its left */
    int32_t column;   /* in the LP, or -1 */
    int32_t row;      /* that balances its two sides in a triangulation's LP, or -1 */
    double potential; /* a cost on its left side and a gain on its right, which cancel */
} CaseEdge;

typedef struct {
    int32_t sides[3]; /* 2 * edge, plus 1 if the triangle is on its right */
    int32_t column;
    bool removed;
} CaseTriangle;

typedef struct {
    Arena arena;
    const Problem *problem;
    /* Until a case is listed, `edges` holds only the pairs met so far, and every other pair is a
     * free edge. A triangulation's case is always listed. */
    bool listed;
    uint64_t *met;         /* a bit for each pair, until then */
    ARRAY(CaseEdge) edges; /* the hull edges of a triangulation come first */
    ARRAY(CaseTriangle) triangles;
    Map edge_of_key;
    IntArray live_edges, live_triangles; /* those not ruled out for good */
    IntArray trail;                      /* edges changed, and ~triangles removed */
} Case;

/* Gives MINSTAB_ERROR_LIMIT if there are too many empty triangles. */
minstab_status case_open(Case *allowed, const Problem *problem, Budget *budget);
void case_close(Case *allowed);

/* -1 if it is not known. */
int32_t case_find(const Case *allowed, Edge edge);
/* Finds the edge, or adds it. */
minstab_status case_meet(Case *allowed, Edge edge, int32_t *index);

minstab_status case_drop(Case *allowed, int32_t edge);
minstab_status case_force(Case *allowed, int32_t edge);
/* Drops the free edges, of those met, that cross the edge. */
minstab_status case_drop_crossing(Case *allowed, int32_t edge, Budget *budget);
minstab_status case_remove(Case *allowed, int32_t triangle);
/* Drops edges that lack a triangle on a side, until there are none. */
minstab_status case_propagate(Case *allowed);
/* Drops edges that run over a point. */
minstab_status case_drop_hidden(Case *allowed, Budget *budget);

/* Returns to when trail.count was `mark`. */
void case_undo(Case *allowed, size_t mark);
/* Makes the changes so far final. */
void case_commit(Case *allowed);

static inline bool case_triangle_is_alive(const Case *allowed, int32_t index) {
    const CaseTriangle *triangle = &allowed->triangles.items[index];
    for (int i = 0; i < 3; i++)
        if (allowed->edges.items[triangle->sides[i] / 2].state == EDGE_DROPPED)
            return false;
    return !triangle->removed;
}

enum {
    SCAN_BLOCK = 256
};

typedef struct {
    Edge ends;
    int32_t index; /* -1 if it has not been met */
    bool forced;
    int64_t cost;
} Scanned;

/* Goes through the edges that are not dropped, with their costs. Set the first two fields. */
typedef struct {
    const Case *allowed;
    const Prices *prices;
    size_t next, count;
    int32_t first, gap;
    Scanned block[SCAN_BLOCK];
} Scan;

/* Fills the next block. False at the end, and when the budget is spent. */
bool scan_next(Scan *scan, Budget *budget);

#endif
