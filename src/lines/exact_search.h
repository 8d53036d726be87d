/* The heaviest line that some of a drawing's segments give, in a range of directions. */
#ifndef LINES_EXACT_SEARCH_H
#define LINES_EXACT_SEARCH_H

#include "lines/cell_search.h"
#include "lines/trapezoid.h"

/* Serves one thread. It grows with the parts that it is given. */
typedef struct {
    Arena arena, part_arena;
    const Drawing *drawing;
    const FilterSegments *segments;
    CellSearch cells;
    LineCell whole, part;
    int32_t room; /* of the part, in segments */
    uint64_t *site_bits;
} ExactSearch;

/* The drawing has no parity, and the rotation keeps one line. `search` starts as {0}, and needs
 * exact_search_free even if this fails. */
minstab_status exact_search_new(const Drawing *drawing, const FilterSegments *segments,
                                Rotation *rotation, ExactSearch *search);
void exact_search_free(ExactSearch *search);

/* As cell_search_run, for the whole drawing. */
minstab_status exact_search_all(ExactSearch *search, KeyRange range, Budget *budget,
                                HeavyLine *best);

/* The same for a trapezoid's lines within the range. They touch no segments but those listed. */
minstab_status exact_search_part(ExactSearch *search, const Trapezoid *trapezoid,
                                 const IntArray *numbers, KeyRange range, Budget *budget,
                                 HeavyLine *best);

#endif
