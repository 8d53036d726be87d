#include "geometry/kd_tree.h"

#include <math.h>

#include "base/random.h"

enum {
    TICKS_PER_SPLIT_ENTRY = 12
};

static void fit_entries(KdNode *node, const KdEntry *entries) {
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    for (int32_t i = node->begin; i < node->end; i++)
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = MIN(low[axis], entries[i].at[axis]);
            high[axis] = MAX(high[axis], entries[i].at[axis]);
        }
    *node = (KdNode){{low[0], low[1]}, {high[0], high[1]}, node->begin, node->end};
}

/* Ties go by the other axis, and then by number, so that the halves never interleave. */
static bool comes_before(const KdEntry *a, const KdEntry *b, int axis) {
    if (a->at[axis] != b->at[axis])
        return a->at[axis] < b->at[axis];
    if (a->at[!axis] != b->at[!axis])
        return a->at[!axis] < b->at[!axis];
    return a->point < b->point;
}

static void swap_entries(KdEntry *a, KdEntry *b) {
    KdEntry kept = *a;
    *a = *b;
    *b = kept;
}

/* Quickselect. Swapping every entry keeps unpredictable branches out of the partition. */
static void split_at(KdEntry *entries, int32_t begin, int32_t end, int32_t middle, int axis,
                     Random *random) {
    while (begin < middle && middle < end) {
        swap_entries(&entries[begin + random_below(random, end - begin)], &entries[end - 1]);
        KdEntry pivot = entries[end - 1];
        int32_t smaller = begin;
        for (int32_t i = begin; i < end - 1; i++) {
            bool before = comes_before(&entries[i], &pivot, axis);
            swap_entries(&entries[i], &entries[smaller]);
            smaller += before;
        }
        swap_entries(&entries[smaller], &entries[end - 1]);
        if (smaller < middle)
            begin = smaller + 1;
        else
            end = smaller;
    }
}

minstab_status kd_tree_new(Arena *arena, const double *x, const double *y, int32_t n,
                           Budget *budget, KdTree *tree) {
    *tree = (KdTree){.n = n, .first_leaf = 1};
    while (tree->first_leaf * KD_LEAF_SIZE < n)
        tree->first_leaf *= 2;
    tree->entries = NEW(arena, KdEntry, n);
    tree->nodes = NEW(arena, KdNode, 2 * tree->first_leaf);
    if (!tree->entries || !tree->nodes)
        return MINSTAB_ERROR_MEMORY;
    for (int32_t point = 0; point < n; point++)
        tree->entries[point] = (KdEntry){{x[point], y[point]}, point};
    tree->nodes[1].end = n;
    Random random = random_seeded((uint64_t)n);
    for (int32_t index = 1; index < 2 * tree->first_leaf; index++) {
        KdNode *node = &tree->nodes[index];
        fit_entries(node, tree->entries);
        if (index >= tree->first_leaf)
            continue;
        int32_t size = node->end - node->begin, middle = node->begin + size / 2;
        TRY(budget_charge(budget, TICKS_PER_SPLIT_ENTRY * (uint64_t)size));
        int axis = node->high[1] - node->low[1] > node->high[0] - node->low[0];
        split_at(tree->entries, node->begin, node->end, middle, axis, &random);
        KdNode *children = &tree->nodes[2 * (size_t)index];
        children[0] = (KdNode){.begin = node->begin, .end = middle};
        children[1] = (KdNode){.begin = middle, .end = node->end};
    }
    return MINSTAB_OK;
}

void kd_tree_refit(KdTree *tree) {
    for (int32_t index = tree->first_leaf; index < 2 * tree->first_leaf; index++)
        fit_entries(&tree->nodes[index], tree->entries);
    for (int32_t index = tree->first_leaf - 1; index >= 1; index--) {
        const KdNode *children = &tree->nodes[2 * (size_t)index];
        for (int axis = 0; axis < 2; axis++) {
            tree->nodes[index].low[axis] = MIN(children[0].low[axis], children[1].low[axis]);
            tree->nodes[index].high[axis] = MAX(children[0].high[axis], children[1].high[axis]);
        }
    }
}
