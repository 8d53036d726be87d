/* A path whose edges are shared among blocks. A strand is a longest stretch of the path within one
 * block, and a junction is a point where two strands meet, or an end of the path. A block sees the
 * rest of the path as the gaps between its strands, which it may reorder and reverse but not cut.
 * The order of the junctions is all that the blocks share. */
#ifndef STRUCTURES_PATH_STRANDS_H
#define STRUCTURES_PATH_STRANDS_H

#include "crossing/partition.h"

typedef struct Strands Strands;

minstab_status strands_new(Arena *arena, int32_t n, Strands **strands);
/* Finds the junctions of a path, whose edges the partition holds. */
minstab_status strands_find(Strands *strands, const Edge *edges, const Partition *partition,
                            Budget *budget);

/* Any thread may call these two. Their `ends` are the ends of one block's strands, as places among
 * its `points`.
 *
 * The first puts them in their order along the path, so that ends[2i + 1] and ends[2i + 2] have a
 * gap between them. */
minstab_status strands_order(Strands *strands, const int32_t *points, int32_t *ends, int32_t count);
/* Now ends[2i] and ends[2i + 1] are the two of one strand. Sets `is_path` and reorders the
 * junctions if those strands and the gaps form a path. They may not, if another block has changed
 * the gaps. */
minstab_status strands_replace(Strands *strands, const int32_t *points, const int32_t *ends,
                               int32_t count, bool *is_path);

#endif
