/* Where to draw the worst line. Its infinitesimal shift or turn is made as large as the eye needs,
 * but never so large that a point changes sides. */
#include <math.h>

#include "figure.h"

static const double CLEAR_DISTANCE = 6; /* from a point to the line that passes it */
static const double STEEPEST_TURN = 0.2;

/* The base line, and how far the drawn line lies to its left: slope * along + offset. */
typedef struct {
    Place from, direction;
    double slope, offset;
} Course;

static double along(const Course *course, Place place) {
    return (place.x - course->from.x) * course->direction.x +
           (place.y - course->from.y) * course->direction.y;
}

static double leftward(const Course *course, Place place) {
    return (place.y - course->from.y) * course->direction.x -
           (place.x - course->from.x) * course->direction.y;
}

static int compare_points(const minstab_points *points, size_t a, size_t b) {
    int32_t step = minstab_points_rank(points, a, 0) - minstab_points_rank(points, b, 0);
    if (step == 0)
        step = minstab_points_rank(points, a, 1) - minstab_points_rank(points, b, 1);
    return (step > 0) - (step < 0);
}

/* Side 1 is on the left. Fails if the line's two points fall on one spot of the page. */
static bool base_course(const Figure *figure, Course *course) {
    minstab_line line = figure->worst;
    *course = (Course){.from = figure_place(figure, (size_t)line.a), .direction = {1, 0}};
    if (line.kind == MINSTAB_LINE_VERTICAL)
        course->direction = (Place){0, -1};
    if (line.kind != MINSTAB_LINE_THROUGH)
        return true;
    const minstab_points *points = figure->session->points;
    double step[2];
    for (int axis = 0; axis < 2; axis++)
        step[axis] = minstab_points_unit_coordinate(points, (size_t)line.b, axis) -
                     minstab_points_unit_coordinate(points, (size_t)line.a, axis);
    double length = hypot(step[0], step[1]);
    if (length > 0)
        course->direction = (Place){step[0] / length, step[1] / length};
    return length > 0;
}

static bool is_on_base_line(const Course *course, Place place) {
    return fabs(leftward(course, place)) < 1e-9;
}

/* The shape of the nudge. A turned and shifted line meets its base line between the pivot and the
 * next point. To put a point on the left, the line moves to the right. */
static void shape_nudge(const Figure *figure, Course *course) {
    minstab_line line = figure->worst;
    course->offset = -line.shift;
    if (line.turn == 0)
        return;
    double pivot = along(course, figure_place(figure, (size_t)line.pivot));
    double gap = figure->page.x;
    for (size_t point = 0; point < figure->point_count; point++) {
        Place place = figure_place(figure, point);
        double distance = fabs(along(course, place) - pivot);
        if (distance > 0 && is_on_base_line(course, place))
            gap = fmin(gap, distance);
    }
    int rising = line.kind == MINSTAB_LINE_VERTICAL ? -1 : 1;
    if (line.kind == MINSTAB_LINE_THROUGH)
        rising = compare_points(figure->session->points, (size_t)line.b, (size_t)line.a);
    course->slope = -line.turn * rising;
    course->offset = -course->slope * pivot - line.shift * gap / 2;
}

static void scale_nudge(const Figure *figure, Course *course) {
    double allowed = course->slope == 0 ? CLEAR_DISTANCE : STEEPEST_TURN, needed = 0;
    for (size_t point = 0; point < figure->point_count; point++) {
        Place place = figure_place(figure, point);
        double nudge = course->slope * along(course, place) + course->offset;
        if (is_on_base_line(course, place) && nudge != 0)
            needed = fmax(needed, CLEAR_DISTANCE / fabs(nudge));
        else if (nudge * leftward(course, place) > 0)
            allowed = fmin(allowed, leftward(course, place) / nudge / 2);
    }
    course->slope *= fmin(needed, allowed);
    course->offset *= fmin(needed, allowed);
}

/* Narrows the range of t to where start + t * step lies between low and high. */
static void clip(double start, double step, double low, double high, double range[2]) {
    if (step == 0)
        return;
    double first = (low - start) / step, second = (high - start) / step;
    range[0] = fmax(range[0], fmin(first, second));
    range[1] = fmin(range[1], fmax(first, second));
}

bool figure_worst_line(const Figure *figure, Place ends[2]) {
    Course course;
    if (figure->worst.kind == MINSTAB_LINE_NONE || !base_course(figure, &course))
        return false;
    shape_nudge(figure, &course);
    scale_nudge(figure, &course);
    Place left = {-course.direction.y, course.direction.x};
    Place start = {course.from.x + course.offset * left.x, course.from.y + course.offset * left.y};
    Place step = {course.direction.x + course.slope * left.x,
                  course.direction.y + course.slope * left.y};
    double range[2] = {-INFINITY, INFINITY};
    clip(start.x, step.x, figure->low.x, figure->high.x + figure->profile_depth, range);
    clip(start.y, step.y, figure->low.y, figure->high.y + figure->profile_depth, range);
    for (int end = 0; end < 2; end++)
        ends[end] = (Place){start.x + range[end] * step.x, start.y + range[end] * step.y};
    return range[0] < range[1];
}
