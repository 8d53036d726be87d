#include "base/map.h"

#include <string.h>

#include "base/random.h"

typedef struct MapSlot {
    uint64_t key;
    int32_t value;
    bool used;
} MapSlot;

static MapSlot *slot_of(const Map *map, uint64_t key) {
    size_t mask = map->capacity - 1, place = scramble(key) & mask;
    while (map->slots[place].used && map->slots[place].key != key)
        place = (place + 1) & mask;
    return &map->slots[place];
}

static minstab_status grow(Arena *arena, Map *map) {
    Map grown = {.capacity = MAX(16, 2 * map->capacity)};
    grown.slots = NEW(arena, MapSlot, grown.capacity);
    if (!grown.slots)
        return MINSTAB_ERROR_MEMORY;
    for (size_t i = 0; i < map->capacity; i++)
        if (map->slots[i].used && map->slots[i].value >= 0) {
            *slot_of(&grown, map->slots[i].key) = map->slots[i];
            grown.count++;
        }
    arena_release(arena, map->slots);
    *map = grown;
    return MINSTAB_OK;
}

int32_t map_get(const Map *map, uint64_t key) {
    if (map->count == 0)
        return -1;
    const MapSlot *slot = slot_of(map, key);
    return slot->used ? slot->value : -1;
}

minstab_status map_put(Arena *arena, Map *map, uint64_t key, int32_t value) {
    if (2 * map->count >= map->capacity)
        TRY(grow(arena, map));
    MapSlot *slot = slot_of(map, key);
    map->count += !slot->used;
    *slot = (MapSlot){key, value, true};
    return MINSTAB_OK;
}

void map_clear(Map *map) {
    if (map->count > 0)
        memset(map->slots, 0, map->capacity * sizeof *map->slots);
    map->count = 0;
}
