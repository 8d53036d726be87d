#include "caption.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "../kinds.h"
#include "../text.h"
#include "../words.h"
#include "given_lines.h"
#include "markers.h"
#include "profile.h"

/* Sizes and baselines, at a font_scale of 1. */
static const double INDENT = 10;
static const double SUBJECT_SIZE = 8.5, SUBJECT_BASELINE = 10;
static const double HEADLINE_SIZE = 9, HEADLINE_BASELINE = 23;
static const double LEGEND_SIZE = 7, LEGEND_BASELINE = 39;
static const double SAMPLE_WIDTH = 16;
static const double LETTER_WIDTH = 0.54; /* of the font size, on average, in a wide font */

enum {
    CAPTION_SIZE = 400
};

static void write_solve_headline(const minstab_result *result, const char *amount, char *text) {
    if (minstab_result_is_optimal(result))
        snprintf(text, CAPTION_SIZE, "%s, optimal", amount);
    else if (minstab_result_measure(result) == MINSTAB_AVERAGE)
        snprintf(text, CAPTION_SIZE, "%s, lower bound %.6g", amount,
                 minstab_result_length_bound(result));
    else
        snprintf(text, CAPTION_SIZE, "%s, lower bound %" PRId64, amount,
                 minstab_result_lower_bound(result));
}

static void write_headline(const Figure *figure, char text[CAPTION_SIZE]) {
    const minstab_result *result = figure->result;
    const Command *command = figure->session->command;
    const char *measure = MEASURE_WORDS[minstab_result_measure(result)];
    bool average = minstab_result_measure(result) == MINSTAB_AVERAGE;
    const char *metric = family_traits(minstab_result_lines(result)).metric;
    char amount[CAPTION_SIZE / 2];
    if (average)
        snprintf(amount, sizeof amount, "average %.4g, %s length %.6g",
                 minstab_result_average(result), metric, minstab_result_length(result));
    else
        snprintf(amount, sizeof amount, "%s number %s%" PRId64, measure,
                 minstab_result_is_counted(result) ? "" : "at least ",
                 minstab_result_value_at_least(result));

    if (command->kind == COMMAND_SOLVE)
        write_solve_headline(result, amount, text);
    else if (command->kind == COMMAND_EVAL)
        snprintf(text, CAPTION_SIZE, "%s", amount);
    else if (command->kind == COMMAND_REDUCE)
        snprintf(text, CAPTION_SIZE, "%s number at most %" PRId64 " if and only if satisfiable",
                 measure, minstab_result_target(result));
    else if (average)
        snprintf(text, CAPTION_SIZE, "fractional %s length %.6g, lower bound %.6g", metric,
                 minstab_result_relaxation_value(result), minstab_result_length_bound(result));
    else
        snprintf(text, CAPTION_SIZE, "fractional %s number %.3f%s, lower bound %" PRId64, measure,
                 minstab_result_relaxation_value(result),
                 minstab_result_relaxation_solved(result) ? "" : " (unfinished)",
                 minstab_result_lower_bound(result));
    text[0] = (char)toupper((unsigned char)text[0]);
}

static void write_subject(const Figure *figure, char text[CAPTION_SIZE]) {
    const Session *session = figure->session;
    char name[SHORT_NAME_SIZE];
    text_short_name(session->source, name);
    if (!figure->result) {
        snprintf(text, CAPTION_SIZE, "%s: %zu point%s", name, figure->point_count,
                 plural(figure->point_count));
        return;
    }
    const char *lines = family_traits_in(figure->result, session->points).name;
    size_t used = session_points_used(session);
    if (session->command->kind == COMMAND_EVAL)
        snprintf(text, CAPTION_SIZE, "%s: %zu segment%s, %s", name, figure->edge_count,
                 plural(figure->edge_count), lines);
    else
        snprintf(text, CAPTION_SIZE, "%s: %s of %zu %s%s, %s%s", name,
                 structure_traits(session->structure).name, used,
                 session_has_ranges(session) ? "element" : "point", plural(used), lines,
                 figure->by_rank     ? " (coordinates by rank)"
                 : figure->stretched ? " (axes not to scale)"
                                     : "");
}

/* The legend is laid out from left to right. */
typedef struct {
    Canvas *canvas;
    double unit;
    PagePoint next; /* on the baseline */
} Legend;

/* Sets the label after room for a sample, and returns the middle of that room. */
static PagePoint add_label(Legend *legend, double sample_width, const char *label) {
    double size = LEGEND_SIZE * legend->unit, width = sample_width * legend->unit;
    PagePoint sample = {legend->next.x + width / 2, legend->next.y + size / 3};
    legend->next.x += width + size / 2;
    legend->canvas->text(legend->canvas, (Font){size, 0, false}, legend->next, label);
    legend->next.x += size * (LETTER_WIDTH * (double)strlen(label) + 1.4);
    return sample;
}

static void add_pen(Legend *legend, Pen pen, const char *label) {
    PagePoint middle = add_label(legend, SAMPLE_WIDTH, label);
    double half = SAMPLE_WIDTH * legend->unit / 2;
    legend->canvas->line(legend->canvas, pen, (PagePoint){middle.x - half, middle.y},
                         (PagePoint){middle.x + half, middle.y});
}

static void add_marker(Legend *legend, Marker marker, const char *label) {
    marker_draw(legend->canvas, marker, add_label(legend, SAMPLE_WIDTH / 3, label));
}

static void add_roles(Legend *legend, const Figure *figure) {
    static const minstab_role order[ROLE_COUNT] = {MINSTAB_ROLE_VARIABLE, MINSTAB_ROLE_LITERAL,
                                                   MINSTAB_ROLE_REDUCER, MINSTAB_ROLE_BARRIER,
                                                   MINSTAB_ROLE_FILLER};
    bool present[ROLE_COUNT] = {false};
    for (size_t point = 0; point < figure->point_count; point++)
        present[minstab_result_role(figure->result, point)] = true;
    for (size_t i = 0; i < ROLE_COUNT; i++)
        if (present[order[i]])
            add_marker(legend, marker_of_role(order[i], 2 * legend->unit), ROLE_WORDS[order[i]]);
}

static void add_profile(Legend *legend, const Figure *figure, minstab_measure measure) {
    bool as_measured = measure == minstab_result_measure(figure->result);
    PagePoint middle =
        add_label(legend, SAMPLE_WIDTH / 2,
                  as_measured ? "load of each line" : "segments that each line touches");
    double x = SAMPLE_WIDTH * legend->unit / 4, y = LEGEND_SIZE * legend->unit / 2.5;
    const PagePoint corners[] = {{middle.x - x, middle.y - y},
                                 {middle.x + x, middle.y - y},
                                 {middle.x + x, middle.y + y},
                                 {middle.x - x, middle.y + y}};
    legend->canvas->polygon(legend->canvas, PROFILE_COLOUR, corners, COUNT_OF(corners));
}

static void draw_legend(const Figure *figure, Canvas *canvas, minstab_measure profile_measure) {
    double unit = figure->font_scale;
    Legend legend = {canvas, unit, {INDENT * unit, LEGEND_BASELINE * unit}};
    if (session_has_ranges(figure->session)) {
        add_label(&legend, 0,
                  "a row for each range, a column for each element; the darker, the more members");
        return;
    }
    if (figure->has_roles)
        add_roles(&legend, figure);
    if (figure->weights) {
        Pen pen = figure->edge_pen;
        add_pen(&legend, pen, "weight 1");
        pen.width /= 4;
        add_pen(&legend, pen, "1/4");
    }
    if (figure->given_count > 0)
        add_pen(&legend, figure->given_pen,
                figure->given_count > MOST_DRAWN_LINES ? "some of the given lines" : "given lines");
    if (figure->worst.kind != MINSTAB_LINE_NONE && session_is_planar(figure->session)) {
        add_pen(&legend, figure->line_pen, "a worst line");
        add_pen(&legend, figure->hit_pen, "edges it hits");
    } else if (figure->worst.kind != MINSTAB_LINE_NONE) {
        add_pen(&legend, figure->hit_pen, "edges that a worst hyperplane hits");
    }
    if (figure->has_profiles)
        add_profile(&legend, figure, profile_measure);
    if (minstab_result_omitted_count(figure->result) > 0)
        add_marker(&legend, marker_of_omitted(1.8 * unit), "omitted");
}

double figure_caption_height(const Figure *figure) {
    return figure->font_scale * (figure->result ? LEGEND_BASELINE + 2 * LEGEND_SIZE
                                                : SUBJECT_BASELINE + 2 * SUBJECT_SIZE);
}

static void note_projection(const Figure *figure, Canvas *canvas) {
    int dimension = minstab_points_dimension(figure->session->points);
    char text[CAPTION_SIZE];
    snprintf(text, sizeof text, "Projection on the first 2 of %d axes", dimension);
    if (dimension > 2)
        canvas->text(canvas, (Font){LEGEND_SIZE, 1, false},
                     (PagePoint){figure->page.x - INDENT,
                                 figure->result ? HEADLINE_BASELINE : SUBJECT_BASELINE},
                     text);
}

void figure_draw_caption(const Figure *figure, Canvas *canvas, minstab_measure profile_measure) {
    double unit = figure->font_scale;
    char text[CAPTION_SIZE];
    if (figure->result) {
        draw_legend(figure, canvas, profile_measure);
        write_headline(figure, text);
        canvas->text(canvas, (Font){HEADLINE_SIZE * unit, 0, true},
                     (PagePoint){INDENT * unit, HEADLINE_BASELINE * unit}, text);
    }
    note_projection(figure, canvas);
    write_subject(figure, text);
    canvas->text(canvas, (Font){SUBJECT_SIZE * unit, 0, false},
                 (PagePoint){INDENT * unit, SUBJECT_BASELINE * unit}, text);
}
