/* A binary heap of keyed items, least key first. Starts as {0}. */
#ifndef BASE_HEAP_H
#define BASE_HEAP_H

#include "base/arena.h"
#include "base/sort.h"

typedef ARRAY(Keyed) Heap;

static inline minstab_status heap_push(Arena *arena, Heap *heap, uint64_t key, int32_t item) {
    TRY(RESERVE(arena, *heap, heap->count + 1));
    size_t place = heap->count++;
    for (; place > 0 && heap->items[(place - 1) / 2].key > key; place = (place - 1) / 2)
        heap->items[place] = heap->items[(place - 1) / 2];
    heap->items[place] = (Keyed){key, item};
    return MINSTAB_OK;
}

/* The heap is not empty. */
static inline Keyed heap_pop(Heap *heap) {
    Keyed top = heap->items[0], last = heap->items[--heap->count];
    size_t place = 0;
    for (size_t child = 1; child < heap->count; place = child, child = 2 * child + 1) {
        child += child + 1 < heap->count && heap->items[child + 1].key < heap->items[child].key;
        if (heap->items[child].key >= last.key)
            break;
        heap->items[place] = heap->items[child];
    }
    heap->items[place] = last;
    return top;
}

#endif
