#include "progress.h"

#include <inttypes.h>
#include <math.h>
#include <time.h>
#include <unistd.h>

#include "messages.h"
#include "options.h"
#include "signals.h"

static const double QUIET_SECONDS = 0.5; /* a run shorter than this shows nothing */
static const double SECONDS_BETWEEN_ROWS = 0.5;
static const double LEAST_TIME_LEFT = 0.001; /* since 0 would mean no limit */
static const double MOST_KEPT_SHARE = 0.5;   /* of the time limit, for writing the outputs */

enum {
    LINE_WIDTH = 64
};

double progress_clock(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

double progress_elapsed(const Session *session) {
    return progress_clock() - session->started;
}

bool progress_out_of_time(const Session *session) {
    return session->time_limit > 0 && progress_elapsed(session) >= session->time_limit;
}

void progress_clear(Display *display) {
    if (display->has_passing_line)
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    display->has_passing_line = false;
}

static void print_cells(double seconds, int64_t value, int64_t bound) {
    if (value < 0)
        fprintf(stderr, "%8.1f s %10s %10" PRId64 " %8s", seconds, "-", bound, "-");
    else
        fprintf(stderr, "%8.1f s %10" PRId64 " %10" PRId64 " %8" PRId64, seconds, value, bound,
                value - bound);
}

/* A row stays for each change. The last line is drawn over and over, to show that time passes. */
static void show(Display *display, double seconds, const minstab_progress *progress) {
    int64_t value = minstab_progress_value(progress);
    int64_t bound = minstab_progress_lower_bound(progress);
    bool has_figures = value >= 0 || bound > 0;
    progress_clear(display);
    bool is_news =
        !display->has_heading || ((value != display->row_value || bound != display->row_bound) &&
                                  seconds >= display->row_seconds + SECONDS_BETWEEN_ROWS);
    if (has_figures && !display->has_heading) {
        fprintf(stderr, "%10s %10s %10s %8s\n", "time", "best value", "bound", "gap");
        display->has_heading = true;
    }
    if (has_figures)
        print_cells(seconds, value, bound);
    else
        fprintf(stderr, "%8.1f s", seconds);
    if (has_figures && is_news) {
        fputc('\n', stderr);
        display->row_seconds = seconds;
        display->row_value = value;
        display->row_bound = bound;
        return;
    }
    double counted = minstab_progress_counted(progress);
    if (counted >= 0)
        fprintf(stderr, "   exact count: %.0f%%", floor(100 * counted));
    display->has_passing_line = true;
}

static void on_progress(const minstab_progress *progress, void *user) {
    Session *session = user;
    double seconds = progress_elapsed(session);
    if (session->display.shown && seconds >= QUIET_SECONDS)
        show(&session->display, seconds, progress);
    /* The library never cuts a count short by itself, since half a count is no result. */
    if (session->command == &EVAL_COMMAND && progress_out_of_time(session))
        minstab_cancel(session->context);
}

static void on_notice(const char *text, void *user) {
    notice(user, "%s", text);
}

void progress_attach(Session *session) {
    session->display.shown = !option_given(session, OPTION_QUIET) && isatty(STDERR_FILENO);
    minstab_set_progress_callback(session->context, on_progress, session);
    minstab_set_notice_callback(session->context, on_notice, session);
}

ExitStatus progress_begin(Session *session, double kept) {
    session->time_limit -= fmin(kept, MOST_KEPT_SHARE * session->time_limit);
    double left = fmax(session->time_limit - progress_elapsed(session), LEAST_TIME_LEFT);
    signals_cancel(session->context);
    return check(session,
                 minstab_set_time_limit(session->context, session->time_limit > 0 ? left : 0));
}
