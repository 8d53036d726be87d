/* The heaviest line of a drawing, by cells or by rotations, on several threads. */
#ifndef LINES_CREW_H
#define LINES_CREW_H

#include "lines/drawing.h"

enum {
    FEW_SITES = 100 /* up to here, rotations alone are quickest */
};

/* `result` starts as count_of_nothing(). `threads` is from 1 to MAX_THREADS. */
minstab_status crew_count(const Drawing *drawing, int threads, Budget *budget, Count *result);

#endif
