/* The picture of a session's result. Whatever colour tells apart, shape or weight does too. */
#ifndef CLI_PICTURE_FIGURE_H
#define CLI_PICTURE_FIGURE_H

#include "canvas.h"

enum {
    BLACK = 0x000000,
    WHITE = 0xFFFFFF,
    PROFILE_COLOUR = 0xB4BCC8,
    ROLE_COUNT = MINSTAB_ROLE_REDUCER + 1
};

typedef struct {
    const Session *session;
    const minstab_result *result; /* NULL for bare points */
    size_t point_count, edge_count;
    const int32_t *ends;
    const double *weights; /* NULL unless the structure is fractional */
    minstab_line worst;
    bool has_roles, has_profiles;
    bool stretched; /* the axes have different scales */

    Place page;          /* its size */
    Place low, high;     /* the frame about the points, in which lines are drawn */
    Place origin, scale; /* from unit coordinates to the page */
    double lettering;    /* 1, or more on a large page: scales all but the structure */
    double profile_depth;
    double dot_radius;
    Pen edge_pen, hit_pen, line_pen; /* the edge pen is for a weight of 1 */
} Figure;

/* layout.c */
Figure figure_lay_out(const Session *session);
Place figure_place(const Figure *figure, size_t point);

/* figure.c */
minstab_status figure_draw(const Figure *figure, Canvas *canvas);
void figure_draw_omitted(Canvas *canvas, Place centre, double radius);
void figure_draw_role(Canvas *canvas, minstab_role role, Place centre, double radius);

/* worst_line.c: the part of the line within the frame; false if there is none to draw. */
bool figure_worst_line(const Figure *figure, Place ends[2]);

/* profile.c: sets *measure to what the profiles show. */
minstab_status figure_draw_profiles(const Figure *figure, Canvas *canvas, minstab_measure *measure);

/* caption.c: the text and the legend, which fill the page up to figure_caption_height. */
double figure_caption_height(const Figure *figure);
void figure_draw_caption(const Figure *figure, Canvas *canvas, minstab_measure profile_measure);

#endif
