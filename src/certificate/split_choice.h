/* The direction in which to split a node of the points' tree. It matters to the speed alone. */
#ifndef CERTIFICATE_SPLIT_CHOICE_H
#define CERTIFICATE_SPLIT_CHOICE_H

#include "certificate/checked_family.h"
#include "certificate/point_tree.h"

enum {
    SPLIT_LINES = 24 /* are enough to judge a direction by */
};

/* Fills in the heights for point_tree_split, such that few of the lines cut both halves. There are
 * at most SPLIT_LINES, and the tree has a plane. */
void choose_split(const CheckedFamily *family, const SplitTree *tree, int32_t node,
                  const Line *lines, int line_count, double *heights);

#endif
