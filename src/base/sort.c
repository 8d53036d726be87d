#include "base/sort.h"

#include "base/arena.h"

enum {
    DIGIT_BITS = 8,
    DIGITS = 1 << DIGIT_BITS,
    FEW_KEYS = 40,
    FEW_ITEMS = 6
};

static void insert_keyed(Keyed *entries, size_t count) {
    for (size_t i = 1; i < count; i++) {
        Keyed entry = entries[i];
        size_t place = i;
        for (; place > 0 && entries[place - 1].key > entry.key; place--)
            entries[place] = entries[place - 1];
        entries[place] = entry;
    }
}

/* Splits on the highest bits that differ, so the depth follows the count, not the key width. */
void sort_keyed_with(Keyed *entries, Keyed *spare, size_t count) {
    if (count <= FEW_KEYS) {
        insert_keyed(entries, count);
        return;
    }
    uint64_t low = UINT64_MAX, high = 0;
    for (size_t i = 0; i < count; i++) {
        low = MIN(low, entries[i].key);
        high = MAX(high, entries[i].key);
    }
    if (low == high)
        return;
    int shift = MAX(0, 64 - __builtin_clzll(high - low) - DIGIT_BITS);
    size_t end[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        end[((entries[i].key - low) >> shift) + 1]++;
    for (int digit = 1; digit < DIGITS; digit++)
        end[digit] += end[digit - 1];
    for (size_t i = 0; i < count; i++)
        spare[end[(entries[i].key - low) >> shift]++] = entries[i];
    memcpy(entries, spare, count * sizeof *entries);
    size_t begin = 0;
    for (int digit = 0; digit < DIGITS && shift > 0; begin = end[digit++])
        if (end[digit] - begin > 1)
            sort_keyed_with(entries + begin, spare, end[digit] - begin);
}

minstab_status sort_keyed(Keyed *entries, size_t count) {
    Arena arena = {0};
    Keyed *spare = NEW(&arena, Keyed, count);
    if (!spare)
        return MINSTAB_ERROR_MEMORY;
    sort_keyed_with(entries, spare, count);
    arena_free(&arena);
    return MINSTAB_OK;
}

void sort_items_with(int32_t *items, int32_t *spare, size_t count, Comparison compare,
                     const void *data) {
    if (count <= FEW_ITEMS) {
        for (size_t i = 1; i < count; i++) {
            int32_t item = items[i];
            size_t place = i;
            for (; place > 0 && compare(data, item, items[place - 1]) < 0; place--)
                items[place] = items[place - 1];
            items[place] = item;
        }
        return;
    }
    size_t half = count / 2;
    sort_items_with(items, spare, half, compare, data);
    sort_items_with(items + half, spare, count - half, compare, data);
    if (compare(data, items[half], items[half - 1]) >= 0)
        return;
    memcpy(spare, items, half * sizeof *items);
    for (size_t left = 0, right = half, out = 0; left < half; out++) {
        bool take_right = right < count && compare(data, items[right], spare[left]) < 0;
        items[out] = take_right ? items[right++] : spare[left++];
    }
}

minstab_status sort_items(int32_t *items, size_t count, Comparison compare, const void *data) {
    Arena arena = {0};
    int32_t *spare = NEW(&arena, int32_t, count);
    if (!spare)
        return MINSTAB_ERROR_MEMORY;
    sort_items_with(items, spare, count, compare, data);
    arena_free(&arena);
    return MINSTAB_OK;
}
