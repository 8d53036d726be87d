/* Weighted edges on sites: the distinct places of the points, numbered by x and then y.
 *
 * Both forms of line.h become one here. The load of a line is the weight of the edges that it
 * touches, plus `own` for each site on it. Under stabbing, `own` is the weight of the site's edges
 * of length zero; under crossing, it is 1 less the weight of the site's edges. */
#ifndef LINES_DRAWING_H
#define LINES_DRAWING_H

#include "lines/affine_frame.h"
#include "lines/count.h"

enum {
    DRAWING_TICKS = 40, /* for each point and edge */
    EXACT_BITS = 52     /* up to here, doubles hold the differences of coordinates and their sums */
};

typedef struct {
    int32_t a, b; /* a < b */
    int64_t weight;
} SiteEdge;

typedef struct {
    int32_t site, edge;
} Incidence;

/* What is left of a site's edges in a cell of lines: a line gains `rising` if the site is on it
 * or to its right, and loses `falling` if the site is to its right. Lines point to larger x, or up.
 */
typedef struct {
    int64_t rising, falling;
} Rays;

/* The true load of a line through two points, where the form is only a bound on it. */
typedef struct {
    int64_t (*load)(void *data, Line line);
    void *data;
} Recount;

typedef struct {
    const Plane *plane;
    const Recount *recount;    /* may be NULL */
    struct SectorPeaks *peaks; /* for a count to fill in; may be NULL */
    minstab_kernels kernels;
    bool crossing;
    int64_t unit, parity_k;

    int32_t sites;
    int32_t *point; /* the first at each site */
    int32_t *site;  /* of each point */
    /* The sites in `frame`, from some origin, over 2^shift. Unless they are exact, each is within
     * 2^-52 of its value relatively, or 2^-1074 absolutely. */
    double *x, *y;
    const AffineFrame *frame;
    int shift;
    bool exact;
    int64_t *own;
    Rays *rays;         /* NULL outside cells */
    bool *odd;          /* the site has an odd number of points */
    int32_t *positives; /* the sites whose `own` is positive */
    int32_t positive_count;

    SiteEdge *edges;
    int32_t edge_count;
    int32_t *first; /* site s has incidences[first[s] .. first[s + 1]) */
    Incidence *incidences;
} Drawing;

/* Uses the query's edges, weights and parity. */
minstab_status drawing_new(Arena *arena, const Family *family, const HeavyQuery *query,
                           Budget *budget, Drawing *drawing);

/* Allocates the arrays but for `site`. */
minstab_status drawing_reserve(Arena *arena, int32_t sites, size_t edges, Drawing *drawing);
/* Fills in the incidences and the positives. */
void drawing_link(Drawing *drawing);

/* Computes x and y anew, so that they are most precise near (x of origin[0], y of origin[1]).
 * Those are points. Returns the ticks. */
uint64_t drawing_centre(Drawing *drawing, const int32_t origin[2]);

/* The point at the median y of a sample of the sites. */
int32_t drawing_middle_by_y(const Drawing *drawing);

/* The orientation of three sites. Adds to `ticks`. */
int drawing_orientation(const Drawing *drawing, int32_t a, int32_t b, int32_t c, uint64_t *ticks);

/* Can a line that avoids the points be heavier than all that do not? */
static inline bool drawing_has_open_lines(const Drawing *drawing) {
    return drawing->crossing || drawing->parity_k >= 0;
}

#endif
