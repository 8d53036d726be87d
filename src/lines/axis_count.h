/* The loads of axis lines, by prefix sums over the places of axis.h. */
#ifndef LINES_AXIS_COUNT_H
#define LINES_AXIS_COUNT_H

#include "lines/count.h"

uint64_t axis_count_ticks(const Plane *plane, size_t edge_count);
minstab_status axis_count(const Family *family, const Edge *edges, size_t count, Budget *budget,
                          Count *result);
minstab_status axis_heavy_lines(const Family *family, const HeavyQuery *query, Budget *budget,
                                Arena *arena, LoadedLineArray *found);

#endif
