/* A hash map from 64-bit keys to numbers that are not negative. */
#ifndef BASE_MAP_H
#define BASE_MAP_H

#include "base/arena.h"

/* Starts as {0}. */
typedef struct {
    struct MapSlot *slots;
    size_t count, capacity;
} Map;

/* -1 if the key is absent. */
int32_t map_get(const Map *map, uint64_t key);
/* Putting -1 makes the key absent. */
minstab_status map_put(Arena *arena, Map *map, uint64_t key, int32_t value);
void map_clear(Map *map);

#endif
