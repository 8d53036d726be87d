/* Solves with the search on blocks, whatever the size. */
#ifndef TESTS_SUPPORT_SWEEPING_H
#define TESTS_SUPPORT_SWEEPING_H

#include "support/samples.h"

/* Sets the method, the plan and a work limit. */
void force_sweeps(minstab_context *context, int32_t block_points, uint64_t work);

/* Seeded points of this kind, with their problem. */
Sample sample_open(SampleKind kind, int32_t n, minstab_structure structure, minstab_lines lines);
void sample_close(Sample *sample);

/* The value of the result's edges, by a new count. */
int64_t recounted_value(const Sample *sample, const minstab_result *result);

#endif
