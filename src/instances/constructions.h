/* The four hardness constructions; docs/reductions.md has their layouts and proofs. Each draws the
 * points and sets the target. Its structure meets the target if the plan's assignment satisfies
 * every clause. */
#ifndef INSTANCES_CONSTRUCTIONS_H
#define INSTANCES_CONSTRUCTIONS_H

#include "instances/plan.h"
#include "instances/sketch.h"

minstab_status construct_matching(const Plan *plan, Sketch *sketch);
minstab_status construct_stabbing_tree(const Plan *plan, Sketch *sketch);
minstab_status construct_crossing_tree(const Plan *plan, Sketch *sketch);
minstab_status construct_triangulation(const Plan *plan, Sketch *sketch);

#endif
