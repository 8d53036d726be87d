/* Disjoint sets in one array: a root holds minus its set's size, any other item its parent. */
#ifndef BASE_UNION_FIND_H
#define BASE_UNION_FIND_H

#include "base/basics.h"

static inline void sets_reset(int32_t *sets, int32_t count) {
    for (int32_t i = 0; i < count; i++)
        sets[i] = -1;
}

static inline int32_t sets_find(int32_t *sets, int32_t item) {
    while (sets[item] >= 0) {
        if (sets[sets[item]] >= 0)
            sets[item] = sets[sets[item]];
        item = sets[item];
    }
    return item;
}

/* False if they were in one set already. */
static inline bool sets_unite(int32_t *sets, int32_t a, int32_t b) {
    a = sets_find(sets, a);
    b = sets_find(sets, b);
    if (a == b)
        return false;
    int32_t large = sets[a] <= sets[b] ? a : b, small = a + b - large;
    sets[large] += sets[small];
    sets[small] = large;
    return true;
}

#endif
