#include "report.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "kinds.h"
#include "options.h"
#include "progress.h"
#include "signals.h"
#include "text.h"
#include "words.h"

enum {
    READING_SIZE = 1024
};

static void row(const char *label, const char *format, ...) __attribute__((format(printf, 2, 3)));

static void row(const char *label, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("%-13s", label);
    vprintf(format, arguments);
    va_end(arguments);
}

static bool is_average(const minstab_result *result) {
    return minstab_result_measure(result) == MINSTAB_AVERAGE;
}

static const char *structure_name(const minstab_result *result) {
    return structure_traits(minstab_result_structure(result)).name;
}

static FamilyTraits family_of(const Session *session) {
    return family_traits_in(session->result, session->points);
}

static const char *point_noun(const Session *session) {
    return session_has_ranges(session) ? "element" : "point";
}

static void print_measure(const Session *session) {
    const minstab_result *result = session->result;
    row("measure", "%s number, over %s\n",
        is_average(result) ? "average stabbing" : MEASURE_WORDS[minstab_result_measure(result)],
        family_of(session).name);
}

static void print_reading(const Session *session) {
    char reading[READING_SIZE];
    snprintf(reading, sizeof reading, "%s", minstab_points_reading(session->points));
    text_make_printable(reading); /* it quotes the names of columns */
    if (reading[0] != '\0')
        row("read as", "%s\n", reading);
}

static void print_problem(const Session *session) {
    char name[SHORT_NAME_SIZE];
    text_short_name(session->source, name);
    size_t used = session_points_used(session);
    size_t omitted = minstab_result_omitted_count(session->result);
    row("structure", "%s of %zu %s%s from %s", structure_name(session->result), used,
        point_noun(session), plural(used), name);
    if (omitted > 0)
        printf(" (%zu more omitted)", omitted);
    putchar('\n');
    print_reading(session);
    print_measure(session);
}

static void print_length(const char *label, const Session *session) {
    const minstab_result *result = session->result;
    row(label, "%.10g: the total %s length\n", minstab_result_length(result),
        family_of(session).metric);
    row("average", "%.6g: the edges that a random %s is expected to hit\n",
        minstab_result_average(result), family_of(session).member);
}

static void print_value(const Session *session) {
    const minstab_result *result = session->result;
    int64_t value = minstab_result_value(result);
    size_t edges = minstab_result_edge_count(result);
    if (is_average(result))
        print_length("value", session);
    else if (!minstab_result_is_counted(result))
        row("value", "at least %" PRId64 ": the load of the heaviest %s that was seen\n",
            minstab_result_value_at_least(result), family_of(session).member);
    else if (edges == 0 && value == 0)
        row("value", "0: there are no edges\n");
    else if (edges == 0)
        row("value", "%" PRId64 ": the structure is a single point, which is one piece\n", value);
    else if (minstab_result_measure(result) == MINSTAB_STABBING || session_has_ranges(session))
        row("value", "%" PRId64 ": no %s %s more than %" PRId64 " of the %zu edge%s\n", value,
            family_of(session).member, session_has_ranges(session) ? "is crossed by" : "touches",
            value, edges, plural(edges));
    else
        row("value", "%" PRId64 ": no %s meets the %zu edge%s in more than %" PRId64 " piece%s\n",
            value, family_of(session).member, edges, plural(edges), value, plural((size_t)value));
}

static void print_bound_figure(const minstab_result *result) {
    if (is_average(result))
        row("lower bound", "%.10g", minstab_result_length_bound(result));
    else
        row("lower bound", "%" PRId64, minstab_result_lower_bound(result));
}

static void print_bound(const minstab_result *result) {
    print_bound_figure(result);
    printf(": no %s has a smaller value%s\n", structure_name(result),
           minstab_result_is_certified(result) ? " (with certificate)" : "");
}

static void print_axis_line(const minstab_points *points, minstab_line line) {
    /* A shift of 1 puts the point on the larger side, so the line lies before it. */
    static const char *const places[2][3] = {{"just right of ", "", "just left of "},
                                             {"just above ", "", "just below "}};
    int axis = line.kind == MINSTAB_LINE_HORIZONTAL;
    char text[MINSTAB_COORDINATE_TEXT_SIZE];
    minstab_points_coordinate_text(points, (size_t)line.a, axis, text, sizeof text);
    row("worst line", "%s, %s%c = %s (point %" PRId32 ")\n", axis ? "horizontal" : "vertical",
        places[axis][line.shift + 1], "xy"[axis], text, line.a);
}

static void print_listed_line(const Session *session, minstab_line line) {
    const char *label = minstab_points_label(session->points, (size_t)line.b);
    char name[SHORT_NAME_SIZE];
    snprintf(name, sizeof name, "%s", label ? label : "");
    text_make_printable(name);
    if (label)
        row("worst range", "the neighbours of %s (vertex %" PRId32 ")\n", name, line.b);
    else
        row(session_has_ranges(session) ? "worst range" : "worst line",
            "number %" PRId32 " of the file, from 0\n", line.b);
}

static void print_normal_line(const Session *session, minstab_line line) {
    static const char *const places[] = {"just past", "through", "just before"};
    if (minstab_result_lines(session->result) == MINSTAB_LINES_AXIS) {
        row("worst line", "across axis %" PRId32 " (from 0)", line.b);
    } else {
        row("worst line", "with the normal ");
        for (int axis = 0; axis < minstab_points_dimension(session->points); axis++)
            printf("%s%g", axis > 0 ? "," : "",
                   minstab_result_hyperplane(session->result, (size_t)line.b, axis));
    }
    printf(", %s point %" PRId32 "\n", places[line.shift + 1], line.a);
}

static void print_worst_line(const Session *session) {
    minstab_line line;
    minstab_result_worst_line(session->result, &line);
    if (line.kind == MINSTAB_LINE_NONE)
        return;
    if (line.kind == MINSTAB_LINE_LISTED || line.kind == MINSTAB_LINE_NORMAL) {
        (line.kind == MINSTAB_LINE_LISTED ? print_listed_line : print_normal_line)(session, line);
        return;
    }
    if (line.kind != MINSTAB_LINE_THROUGH && line.turn == 0) {
        print_axis_line(session->points, line);
        return;
    }
    if (line.kind == MINSTAB_LINE_THROUGH)
        row("worst line", "through points %" PRId32 " and %" PRId32, line.a, line.b);
    else
        row("worst line", "%s through point %" PRId32,
            line.kind == MINSTAB_LINE_VERTICAL ? "vertical" : "horizontal", line.a);
    if (line.turn != 0)
        printf(", turned a little %s point %" PRId32, line.shift == 0 ? "about" : "beside",
               line.pivot);
    else if (line.shift != 0)
        printf(", moved a little to its %s", line.shift > 0 ? "right" : "left");
    putchar('\n');
}

static void print_answer(const Session *session) {
    const char *name = structure_name(session->result);
    minstab_answer answer = minstab_result_answer(session->result);
    if (answer == MINSTAB_ANSWER_YES)
        row("answer", "yes: this %s has", name);
    else if (answer == MINSTAB_ANSWER_NO)
        row("answer", "no: no %s has", name);
    else
        row("answer", "unknown: some %s may have", name);
    printf(" a value of at most %" PRId64 "\n", session->at_most);
}

static const char *why_it_stopped(const Session *session) {
    if (signals_interrupted())
        return ", interrupted";
    return progress_out_of_time(session) ? ", at the time limit" : "";
}

static void print_statistics(const minstab_result *result) {
    const char *name = NULL;
    for (size_t i = 0; (name = minstab_result_statistic_name(result, i)) != NULL; i++)
        row(i == 0 ? "statistics" : "", "%-26s%.*f\n", name, strstr(name, "_seconds") ? 3 : 0,
            minstab_result_statistic(result, i));
}

void report_solve(const Session *session) {
    const minstab_result *result = session->result;
    print_problem(session);
    print_value(session);
    print_bound(result);
    if (minstab_result_delaunay_value(result) >= 0)
        row("Delaunay", "%" PRId64 ": the value of the Delaunay triangulation\n",
            minstab_result_delaunay_value(result));
    if (minstab_result_lightest_fixed(result) >= 0)
        row("rounding", "%.4g: the lightest edge weight that was fixed\n",
            minstab_result_lightest_fixed(result));
    print_worst_line(session);
    if (option_given(session, OPTION_AT_MOST))
        print_answer(session);
    if (minstab_result_is_optimal(result))
        row("status", "optimal (%.2f s)\n", minstab_result_seconds(result));
    else if (!minstab_result_is_counted(result))
        row("status", "uncounted: eval or verify gives the exact value (%.2f s%s)\n",
            minstab_result_seconds(result), why_it_stopped(session));
    else
        row("status", "feasible: a smaller value is not ruled out (%.2f s%s)\n",
            minstab_result_seconds(result), why_it_stopped(session));
    print_statistics(result);
}

void report_bound(const Session *session) {
    const minstab_result *result = session->result;
    size_t edges = minstab_result_edge_count(result);
    print_problem(session);
    row("relaxation", "%s, with %s %.6f on %zu weighted edge%s\n",
        RELAXATION_WORDS[session->relaxation],
        minstab_result_relaxation_solved(result) ? "the value" : "a value of at least",
        minstab_result_relaxation_value(result), edges, plural(edges));
    print_bound(result);
    print_worst_line(session);
    if (minstab_result_relaxation_solved(result))
        row("status", "solved (%.2f s)\n", minstab_result_seconds(result));
    else
        row("status", "not solved to the end, but the lower bound holds (%.2f s%s)\n",
            minstab_result_seconds(result), why_it_stopped(session));
    print_statistics(result);
}

void report_eval(const Session *session) {
    print_reading(session);
    print_measure(session);
    print_value(session);
    print_worst_line(session);
    if (!is_average(session->result) && family_of(session).metric)
        print_length("length", session);
}

void report_export(const Session *session) {
    char name[SHORT_NAME_SIZE];
    text_short_name(session->source, name);
    size_t count = minstab_points_count(session->points);
    row("model", "%s, for the %zu %s%s of %s\n", structure_traits(session->structure).name, count,
        point_noun(session), plural(count), name);
    print_reading(session);
}

static const char *recount_words(minstab_recount recount) {
    switch (recount) {
    case MINSTAB_RECOUNT_PLAIN:
        return "verified by an exact count, the checker's own";
    case MINSTAB_RECOUNT_PRUNED:
        return "verified by an exact count, the solver's: too large for the checker's own";
    case MINSTAB_RECOUNT_NONE:
        break;
    }
    return "verified by an exact count";
}

static const char *verify_status(const minstab_result *result) {
    if (!minstab_result_is_certified(result))
        return "valid; whether it is optimal was not checked";
    return minstab_result_is_optimal(result) ? "valid, and proven optimal"
                                             : "valid; a smaller value is not ruled out";
}

void report_verify(const Session *session) {
    const minstab_result *result = session->result;
    print_problem(session);
    row("edges", "verified: they form a %s%s\n", session_is_planar(session) ? "plane " : "",
        structure_name(result));
    if (is_average(result))
        row("value", "%.10g: verified by adding up the lengths\n", minstab_result_length(result));
    else
        row("value", "%" PRId64 ": %s\n", minstab_result_value(result),
            recount_words(minstab_result_recount(result)));
    if (minstab_result_is_certified(result)) {
        print_bound_figure(result);
        puts(": verified from the certificate, in exact arithmetic");
    } else {
        row("lower bound", "not checked: the result has no certificate%s\n",
            is_average(result) ? "" : " (see solve --certify)");
    }
    if (minstab_result_unchecked(result)[0] != '\0')
        row("not checked", "%s\n", minstab_result_unchecked(result));
    row("status", "%s\n", verify_status(result));
}
