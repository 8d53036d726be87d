#include "solve/watch.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>

#include "base/machine.h"

static const double SECONDS_BETWEEN_REPORTS = 0.1;
static const uint64_t TICKS_PER_WORK = 100;

Watch watch_start(minstab_context *context, bool limited) {
    Watch watch = {.context = context,
                   .start = clock_seconds(),
                   .deadline = INFINITY,
                   .tick_limit = UINT64_MAX,
                   .threads = machine_threads_that_fit(context->threads),
                   .cancellable = true};
    if (limited && context->time_limit > 0)
        watch.deadline = context->time_limit;
    if (limited && context->work_limit > 0 && context->work_limit < UINT64_MAX / TICKS_PER_WORK)
        watch.tick_limit = context->work_limit * TICKS_PER_WORK;
    return watch;
}

double watch_seconds(const Watch *watch) {
    return clock_seconds() - watch->start;
}

double watch_deadline(const Watch *watch) {
    double seconds = 0;
    __atomic_load(&watch->deadline, &seconds, __ATOMIC_RELAXED);
    return seconds;
}

void watch_set_deadline(Watch *watch, double seconds) {
    __atomic_store(&watch->deadline, &seconds, __ATOMIC_RELAXED);
}

double watch_end(const Watch *watch) {
    atomic_store(&watch->context->cancelled, false);
    return watch_seconds(watch);
}

bool watch_is_unlimited(const Watch *watch) {
    return isinf(watch_deadline(watch)) && watch->tick_limit == UINT64_MAX;
}

bool watch_expired(const Watch *watch, uint64_t ticks) {
    return (watch->cancellable && atomic_load(&watch->context->cancelled)) ||
           ticks >= watch->tick_limit || watch_seconds(watch) >= watch_deadline(watch);
}

void watch_log(const Watch *watch) {
    const minstab_context *context = watch->context;
    Improvement news;
    while (context->on_log && watch->incumbent &&
           incumbent_take_improvement(watch->incumbent, &news)) {
        char line[MESSAGE_SIZE];
        (void)snprintf(line, sizeof line, "%8.3f s  %-8s %6" PRId64 "  %s",
                       news.time - watch->start, news.kind, news.number, news.source);
        context->on_log(line, context->log_user);
    }
}

void watch_note(const Watch *watch, const char *subject, const char *format, ...) {
    if (!watch->context->on_log)
        return;
    char line[MESSAGE_SIZE];
    int length =
        snprintf(line, sizeof line, "%8.3f s  %-8s %6s  ", watch_seconds(watch), "plan", subject);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line + length, sizeof line - (size_t)length, format, arguments);
    va_end(arguments);
    watch->context->on_log(line, watch->context->log_user);
}

void watch_report(Watch *watch, const Budget *budget) {
    const minstab_context *context = watch->context;
    watch_log(watch);
    if (!context->on_progress)
        return;
    double seconds = watch_seconds(watch);
    if (seconds < watch->next_report)
        return;
    watch->next_report = seconds + SECONDS_BETWEEN_REPORTS;
    bool counting = budget->counted > 0 && budget->counted < 1;
    minstab_progress progress = {seconds, counting ? budget->counted : -1, -1, 0};
    if (watch->incumbent) {
        int64_t value = incumbent_outlook(watch->incumbent);
        progress.lower_bound = incumbent_bound(watch->incumbent);
        progress.value = value >= UNKNOWN_VALUE ? -1 : MAX(value, progress.lower_bound);
    }
    context->on_progress(&progress, context->progress_user);
}

void watch_poll(Watch *watch, const Budget *budget) {
    watch_report(watch, budget);
    if (watch->on_poll)
        watch->on_poll(watch->poll_owner);
}

static bool check_watch(Budget *budget) {
    watch_poll(budget->owner, budget);
    return !watch_expired(budget->owner, budget->spent);
}

Budget watch_budget(Watch *watch) {
    return (Budget){.check = check_watch, .owner = watch, .threads = watch->threads};
}
