/* Draws the parts of a picture, from the back to the front. */
#include "figure.h"

#include <math.h>

static const double LEAST_WEIGHT = 0.03; /* a lighter edge would vanish in print */
static const double SMALLEST_RING = 1.2; /* its radius */

/* From Okabe and Ito's palette, which readers with colour blindness can tell apart. */
static const Colour ROLE_COLOURS[ROLE_COUNT] = {
    [MINSTAB_ROLE_FILLER] = 0x999999,   [MINSTAB_ROLE_BARRIER] = BLACK,
    [MINSTAB_ROLE_VARIABLE] = 0x0072B2, [MINSTAB_ROLE_LITERAL] = 0xD55E00,
    [MINSTAB_ROLE_REDUCER] = 0x009E73,
};

static bool is_hit(const Figure *figure, size_t edge) {
    if (figure->worst.kind == MINSTAB_LINE_NONE)
        return false;
    const minstab_points *points = figure->session->points;
    int a = minstab_result_worst_side(figure->result, points, (size_t)figure->ends[2 * edge]);
    int b = minstab_result_worst_side(figure->result, points, (size_t)figure->ends[2 * edge + 1]);
    return a * b <= 0;
}

static void draw_edges(const Figure *figure, Canvas *canvas, bool hit) {
    for (size_t edge = 0; edge < figure->edge_count; edge++) {
        if (is_hit(figure, edge) != hit)
            continue;
        Pen pen = hit ? figure->hit_pen : figure->edge_pen;
        if (figure->weights)
            pen.width *= fmax(figure->weights[edge], LEAST_WEIGHT);
        canvas->line(canvas, pen, figure_place(figure, (size_t)figure->ends[2 * edge]),
                     figure_place(figure, (size_t)figure->ends[2 * edge + 1]));
    }
}

void figure_draw_omitted(Canvas *canvas, Place centre, double radius) {
    canvas->dot(canvas, BLACK, centre, 1.6 * radius);
    canvas->dot(canvas, WHITE, centre, 1.25 * radius);
}

/* A regular polygon whose first corner is `turns` of a full turn from the x axis. */
static void draw_marker(Canvas *canvas, Colour colour, Place centre, double radius, size_t count,
                        double turns) {
    Place corners[4];
    for (size_t i = 0; i < count; i++) {
        double angle = 2 * M_PI * (turns + (double)i / (double)count);
        corners[i] = (Place){centre.x + radius * cos(angle), centre.y + radius * sin(angle)};
    }
    canvas->polygon(canvas, colour, corners, count);
}

void figure_draw_role(Canvas *canvas, minstab_role role, Place centre, double radius) {
    Colour colour = ROLE_COLOURS[role];
    if (role == MINSTAB_ROLE_VARIABLE)
        draw_marker(canvas, colour, centre, 1.7 * radius, 4, 0.125);
    else if (role == MINSTAB_ROLE_LITERAL)
        draw_marker(canvas, colour, centre, 1.9 * radius, 3, 0.25);
    else if (role == MINSTAB_ROLE_REDUCER)
        draw_marker(canvas, colour, centre, 1.5 * radius, 4, 0);
    else
        canvas->dot(canvas, colour, centre, role == MINSTAB_ROLE_FILLER ? 0.65 * radius : radius);
}

/* The rings go under the edges and dots, since an omitted point often lies on one that is used. */
static void draw_omitted_points(const Figure *figure, Canvas *canvas) {
    size_t count = figure->result ? minstab_result_omitted_count(figure->result) : 0;
    for (size_t i = 0; i < count; i++) {
        size_t point = (size_t)minstab_result_omitted(figure->result)[i];
        figure_draw_omitted(canvas, figure_place(figure, point),
                            fmax(figure->dot_radius, SMALLEST_RING));
    }
}

static void draw_used_points(const Figure *figure, Canvas *canvas) {
    size_t omitted = figure->result ? minstab_result_omitted_count(figure->result) : 0, passed = 0;
    for (size_t point = 0; point < figure->point_count; point++) {
        Place place = figure_place(figure, point);
        if (passed < omitted && (size_t)minstab_result_omitted(figure->result)[passed] == point)
            passed++;
        else if (figure->has_roles)
            figure_draw_role(canvas, minstab_result_role(figure->result, point), place,
                             figure->dot_radius);
        else
            canvas->dot(canvas, BLACK, place, figure->dot_radius);
    }
}

minstab_status figure_draw(const Figure *figure, Canvas *canvas) {
    minstab_measure profile_measure = MINSTAB_STABBING;
    if (figure->has_profiles) {
        minstab_status status = figure_draw_profiles(figure, canvas, &profile_measure);
        if (status != MINSTAB_OK)
            return status;
    }
    draw_omitted_points(figure, canvas);
    draw_edges(figure, canvas, false);
    bool crowded = 2 * figure->dot_radius < figure->hit_pen.width; /* dots would bury the hits */
    if (crowded)
        draw_used_points(figure, canvas);
    Place ends[2];
    if (figure_worst_line(figure, ends))
        canvas->line(canvas, figure->line_pen, ends[0], ends[1]);
    draw_edges(figure, canvas, true);
    if (!crowded)
        draw_used_points(figure, canvas);
    figure_draw_caption(figure, canvas, profile_measure);
    return MINSTAB_OK;
}
