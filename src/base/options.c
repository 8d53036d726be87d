/* The setters of a context. */
#include <string.h>

#include "base/context.h"
#include "base/limits.h"
#include "base/machine.h"
#include "base/parallel.h"

static minstab_status require(minstab_context *context, bool holds, const char *message) {
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    return holds ? MINSTAB_OK : context_fail(context, MINSTAB_ERROR_ARGUMENT, "%s", message);
}

static minstab_status out_of_memory(minstab_context *context) {
    context_enter(context);
    return context_leave(context, MINSTAB_ERROR_MEMORY);
}

minstab_status minstab_set_lines(minstab_context *context, minstab_lines lines) {
    TRY(require(context, (unsigned)lines <= MINSTAB_LINES_AXIS,
                "unknown family of lines: it must be all or axis, as the others have setters of "
                "their own"));
    context->lines = lines;
    return MINSTAB_OK;
}

minstab_status minstab_set_measure(minstab_context *context, minstab_measure measure) {
    TRY(require(context, (unsigned)measure <= MINSTAB_AVERAGE, "unknown measure"));
    context->measure = measure;
    return MINSTAB_OK;
}

minstab_status minstab_set_method(minstab_context *context, minstab_method method) {
    TRY(require(context, (unsigned)method <= MINSTAB_METHOD_ONE_SHOT, "unknown method"));
    context->method = method;
    return MINSTAB_OK;
}

minstab_status minstab_set_relaxation(minstab_context *context, minstab_relaxation relaxation) {
    TRY(require(context, (unsigned)relaxation <= MINSTAB_RELAXATION_CUTS, "unknown relaxation"));
    context->relaxation = relaxation;
    return MINSTAB_OK;
}

minstab_status minstab_set_count(minstab_context *context, minstab_count count) {
    TRY(require(context, (unsigned)count <= MINSTAB_COUNT_ESTIMATE, "unknown kind of count"));
    context->count = count;
    return MINSTAB_OK;
}

minstab_status minstab_set_time_limit(minstab_context *context, double seconds) {
    TRY(require(context, seconds >= 0, "the time limit must be 0 or more seconds"));
    context->time_limit = seconds;
    return MINSTAB_OK;
}

minstab_status minstab_set_work_limit(minstab_context *context, uint64_t work) {
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    context->work_limit = work;
    return MINSTAB_OK;
}

minstab_status minstab_set_threads(minstab_context *context, int threads) {
    TRY(require(context, threads >= 0, "the number of threads must be 0 or more"));
    context->threads = threads == 0 ? machine_cores() : MIN(threads, MAX_THREADS);
    return MINSTAB_OK;
}

minstab_status minstab_set_seed(minstab_context *context, uint64_t seed) {
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    context->seed = seed;
    return MINSTAB_OK;
}

minstab_status minstab_set_at_most(minstab_context *context, int64_t k) {
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    context->at_most = MAX(k, -1);
    return MINSTAB_OK;
}

minstab_status minstab_set_start(minstab_context *context, const int32_t *edges, size_t count) {
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    Edge *copy = edges ? arena_copy(&context->arena, edges, count, sizeof(Edge)) : NULL;
    if (edges && !copy)
        return out_of_memory(context);
    arena_release(&context->arena, context->start);
    context->start = copy;
    context->start_count = edges ? count : 0;
    return MINSTAB_OK;
}

minstab_status minstab_set_certify(minstab_context *context, int certify) {
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    context->certify = certify != 0;
    return MINSTAB_OK;
}

minstab_status minstab_set_statistics(minstab_context *context, int statistics) {
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    context->statistics = statistics != 0;
    return MINSTAB_OK;
}

minstab_status minstab_set_parameter(minstab_context *context, const char *name, double value) {
    TRY(require(context, name != NULL, "the parameter's name is NULL"));
    if (parameters_set(&context->parameters, name, value) == MINSTAB_OK)
        return MINSTAB_OK;
    return context_fail(context, MINSTAB_ERROR_ARGUMENT, "there is no parameter %s that can be %g",
                        name, value);
}

void minstab_set_log_callback(minstab_context *context, minstab_log_callback callback, void *user) {
    if (!context)
        return;
    context->on_log = callback;
    context->log_user = user;
}

minstab_status minstab_set_kernels(minstab_context *context, minstab_kernels kernels) {
    TRY(require(context, machine_has_kernels(kernels),
                "this processor does not have those vector instructions"));
    context->kernels = kernels == MINSTAB_KERNELS_BEST ? machine_best_kernels() : kernels;
    return MINSTAB_OK;
}

minstab_status minstab_set_format(minstab_context *context, minstab_format format) {
    TRY(require(context, (unsigned)format <= MINSTAB_FORMAT_KONECT, "unknown format"));
    context->format = format;
    return MINSTAB_OK;
}

minstab_status context_check_dimension(minstab_context *context, int dimension) {
    if (dimension >= 1 && dimension <= MAX_DIMENSION)
        return MINSTAB_OK;
    return context_fail(context, MINSTAB_ERROR_ARGUMENT, "the dimension must be from 1 to %d",
                        MAX_DIMENSION);
}

minstab_status minstab_set_dimension(minstab_context *context, int dimension) {
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    TRY(context_check_dimension(context, dimension));
    context->dimension = dimension;
    return MINSTAB_OK;
}

minstab_status context_check_columns(minstab_context *context, const char *columns) {
    int count = 0;
    bool has_empty = false;
    for (const char *at = columns; at; count++) {
        const char *comma = strchr(at, ',');
        has_empty |= *at == '\0' || at == comma;
        at = comma ? comma + 1 : NULL;
    }
    if (context->format == MINSTAB_FORMAT_SETS)
        return require(context, count <= MAX_DIMENSION && !has_empty,
                       "the columns must be up to 128 names or numbers, with commas between");
    int wanted = context_reads_set_system(context) ? 2 : context->dimension;
    return require(
        context, !columns || (count == wanted && !has_empty),
        wanted == 2
            ? "the columns must be two names or numbers with a comma between, such as lon,lat"
            : "the columns must be a name or a number for each dimension, with commas between");
}

minstab_status minstab_set_columns(minstab_context *context, const char *columns) {
    if (!context)
        return MINSTAB_ERROR_ARGUMENT;
    TRY(context_check_columns(context, columns));
    char *copy = columns ? arena_copy(&context->arena, columns, strlen(columns) + 1, 1) : NULL;
    if (columns && !copy)
        return out_of_memory(context);
    arena_release(&context->arena, context->columns);
    context->columns = copy;
    return MINSTAB_OK;
}

minstab_status minstab_set_decimal_mark(minstab_context *context, char mark) {
    TRY(require(context, mark == 0 || mark == '.' || mark == ',',
                "the decimal mark must be a point or a comma"));
    context->decimal_mark = mark;
    return MINSTAB_OK;
}

minstab_status minstab_set_first_element(minstab_context *context, int first) {
    TRY(require(context, first == 0 || first == 1, "the first element's number must be 0 or 1"));
    context->first_element = first;
    return MINSTAB_OK;
}

void minstab_set_progress_callback(minstab_context *context, minstab_progress_callback callback,
                                   void *user) {
    if (!context)
        return;
    context->on_progress = callback;
    context->progress_user = user;
}

void minstab_set_notice_callback(minstab_context *context, minstab_notice_callback callback,
                                 void *user) {
    if (!context)
        return;
    context->on_notice = callback;
    context->notice_user = user;
}

minstab_status minstab_set_checkpoint(minstab_context *context, double seconds,
                                      minstab_checkpoint_callback callback, void *user) {
    TRY(require(context, seconds >= 0, "the time between checkpoints must be 0 or more seconds"));
    context->checkpoint_seconds = seconds;
    context->on_checkpoint = callback;
    context->checkpoint_user = user;
    return MINSTAB_OK;
}
