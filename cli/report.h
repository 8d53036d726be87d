/* Results in plain words, on standard output. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "session.h"

void report_solve(const Session *session);
void report_bound(const Session *session);
void report_eval(const Session *session);
void report_verify(const Session *session);

/* The number of points that the result's structure covers. */
size_t report_points_used(const Session *session);
/* "Euclidean" or "Manhattan": how the result's lines measure length. */
const char *report_metric(const minstab_result *result);

#endif
