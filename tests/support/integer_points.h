/* Points at given places. */
#ifndef TESTS_SUPPORT_INTEGER_POINTS_H
#define TESTS_SUPPORT_INTEGER_POINTS_H

#include "support/support.h"

static inline minstab_points *integer_points(const int64_t *xy, int32_t n) {
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_points_from_integers(context, xy, (size_t)n, &points));
    minstab_context_free(context);
    return points;
}

#endif
