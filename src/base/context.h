/* The options, messages and callbacks behind minstab_context. */
#ifndef BASE_CONTEXT_H
#define BASE_CONTEXT_H

#include <stdatomic.h>

#include "base/arena.h"
#include "base/parameters.h"

enum {
    MESSAGE_SIZE = 1024
};

struct minstab_context {
    Arena arena;
    minstab_lines lines;
    Arena hyperplane_arena;
    const struct Vectors *hyperplanes; /* see context_hyperplanes */
    minstab_measure measure;
    minstab_method method;
    minstab_relaxation relaxation;
    minstab_count count;
    minstab_kernels kernels; /* never MINSTAB_KERNELS_BEST: that is resolved when it is set */
    double time_limit;       /* 0: none */
    uint64_t work_limit;     /* 0: none */
    int threads;             /* at least 1 */
    uint64_t seed;
    int64_t at_most; /* negative: optimise */
    bool certify, statistics;
    Parameters parameters;
    Edge *start; /* NULL: none */
    size_t start_count;

    minstab_format format;
    int dimension;
    char *columns;     /* NULL: from the content */
    char decimal_mark; /* 0: from the content */
    int first_element; /* the number that rows of sets give to element 0 */

    minstab_progress_callback on_progress;
    void *progress_user;
    minstab_notice_callback on_notice;
    void *notice_user;
    minstab_log_callback on_log;
    void *log_user;
    minstab_checkpoint_callback on_checkpoint;
    void *checkpoint_user;
    double checkpoint_seconds;

    atomic_bool cancelled;
    char message[MESSAGE_SIZE];
};

struct minstab_progress {
    double seconds, counted;
    int64_t value, lower_bound;
};

/* The normals or the given lines, if they are the family; else NULL. */
static inline const struct Vectors *context_hyperplanes(const minstab_context *context) {
    bool has_them =
        context->lines == MINSTAB_LINES_NORMALS || context->lines == MINSTAB_LINES_GIVEN;
    return has_them ? context->hyperplanes : NULL;
}

static inline bool context_reads_set_system(const minstab_context *context) {
    return context->format >= MINSTAB_FORMAT_SETS;
}

minstab_status context_check_dimension(minstab_context *context, int dimension);
/* There must be one for each of the context's dimensions, or for each end of a graph's edge. Rows
 * of sets may have any number. NULL passes. */
minstab_status context_check_columns(minstab_context *context, const char *columns);

/* A public function runs between these two. context_leave gives a failure that has no message yet
 * the text of its status, and returns the status. */
void context_enter(minstab_context *context);
minstab_status context_leave(minstab_context *context, minstab_status status);

/* Both are for the calling thread only. context_fail returns `status`. */
minstab_status context_fail(minstab_context *context, minstab_status status, const char *format,
                            ...) __attribute__((format(printf, 3, 4)));
void context_notice(minstab_context *context, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
