#include "crossing/pool.h"

#include <math.h>

#include "base/assertion.h"
#include "base/map.h"
#include "base/sort.h"

enum {
    /* A range's fingerprint is the parity of each of 64 random sets of points on its sides. Each
     * point is in two of the sets. */
    PRINT_SETS = 64,
    LEAST_APPENDING_POINTS = 500, /* for fewer, a refill is quick, and weeds out many twins */
    OFFER_TICKS = 150,
    BLOCK_TICKS = 1
};

/* Appended ranges are not arranged, so each of their blocks slows every user. They may be this
 * share of the others, and a refill that must drop some leaves them as much room. */
static const double APPENDED_SHARE = 0.12;

static bool allocate_sides(Arena *arena, RangePool *pool) {
    size_t words = sides_blocks((size_t)pool->capacity) * (size_t)pool->family->n;
    bool failed = arena->failed;
    pool->sides.words = NEW(arena, uint64_t, words);
    arena->failed = failed;
    return pool->sides.words != NULL;
}

static minstab_status allocate_members(Arena *arena, RangePool *pool) {
    pool->members = NEW(arena, PoolMember, pool->capacity);
    pool->on_range = NEW(arena, int32_t, pool->capacity);
    pool->odd = NEW(arena, bool, pool->capacity);
    return arena_status(arena);
}

minstab_status pool_open(Arena *arena, const RangeFamily *family, int32_t capacity,
                         RangePool *pool) {
    *pool = (RangePool){.family = family,
                        .capacity = MIN(capacity, MOST_POOL_RANGES),
                        .sides.crossing = family->crossing};
    /* A quarter, so that what just fails leaves room for the owner's other needs. */
    for (; !allocate_sides(arena, pool); pool->capacity /= 4)
        if (pool->capacity <= GROUP_RANGES)
            return MINSTAB_ERROR_MEMORY;
    return allocate_members(arena, pool);
}

minstab_status pool_open_on(Arena *arena, PoolBlocks *blocks, int32_t capacity, RangePool *pool) {
    const RangeFamily *family = blocks->partition.family;
    *pool = (RangePool){.family = family,
                        .capacity = MIN(capacity, MOST_POOL_RANGES),
                        .sides.crossing = family->crossing,
                        .blocks = blocks};
    TRY(blocks->count > 0 ? allocate_members(arena, pool)
                          : pool_open(arena, family, capacity, pool));
    pool->tree = blocks->tree;
    return MINSTAB_OK;
}

minstab_status pool_offer_all(Arena *arena, const RangeFamily *family, PoolMemberArray *offers) {
    for (int32_t index = 0; index < family->listed; index++)
        TRY(PUSH(arena, *offers,
                 (PoolMember){.range = family->kind->listed_range(family, index), .weight = 1}));
    return MINSTAB_OK;
}

static uint64_t name_key(Range range) {
    int32_t style = 9 * range.kind + 3 * range.turn + range.shift;
    return scramble(pair_key(range.a, range.b)) ^ pair_key(range.pivot, style + 4);
}

static minstab_status merge_names(Arena *scratch, const RangeFamily *family,
                                  PoolMemberArray *offers) {
    Map known = {0};
    size_t kept = 0;
    for (size_t i = 0; i < offers->count; i++) {
        PoolMember offer = offers->items[i];
        offer.range = family->kind->pool->canonical(family, offer.range);
        int32_t first = map_get(&known, name_key(offer.range));
        if (first >= 0) {
            PoolMember *twin = &offers->items[first];
            twin->weight += offer.weight;
            twin->memory = fabs(offer.memory) > fabs(twin->memory) ? offer.memory : twin->memory;
        } else {
            TRY(map_put(scratch, &known, name_key(offer.range), (int32_t)kept));
            offers->items[kept++] = offer;
        }
    }
    offers->count = kept;
    return MINSTAB_OK;
}

static minstab_status choose_members(Arena *scratch, RangePool *pool, PoolMemberArray *offers,
                                     size_t most) {
    TRY(merge_names(scratch, pool->family, offers));
    Keyed *order = NEW(scratch, Keyed, offers->count);
    TRY(arena_status(scratch));
    size_t count = 0;
    for (size_t i = 0; i < offers->count; i++)
        if (!offers->items[i].is_twin)
            order[count++] = (Keyed){key_of_real(-offers->items[i].weight) >> 32, (int32_t)i};
    if (count > most)
        TRY(sort_keyed(order, count));
    pool->count = (int32_t)MIN(count, most);
    for (int32_t i = 0; i < pool->count; i++)
        pool->members[i] = offers->items[order[i].item];
    pool->sides.blocks = sides_blocks((size_t)pool->count);
    return pool->family->kind->pool->arrange(pool->family, pool->members, (size_t)pool->count);
}

static void add_to_prints(RangePool *pool, const uint64_t *words, uint64_t *prints) {
    size_t blocks = pool->sides.blocks, half = PRINT_SETS / 2;
    uint64_t bits = random_bits(&pool->random);
    uint64_t *restrict first = prints + bits % half * blocks;
    uint64_t *restrict second = prints + (half + bits / half % half) * blocks;
    for (size_t block = 0; block < blocks; block++) {
        first[block] ^= words[block];
        second[block] ^= words[block];
    }
}

/* Of a 64 by 64 matrix of bits, by swapping ever smaller quarters. */
static void transpose(uint64_t rows[PRINT_SETS]) {
    uint64_t mask = UINT32_MAX;
    for (int width = PRINT_SETS / 2; width > 0; width /= 2, mask ^= mask << width)
        for (int row = 0; row < PRINT_SETS; row = (row + width + 1) & ~width) {
            uint64_t swapped = (rows[row] >> width ^ rows[row + width]) & mask;
            rows[row] ^= swapped << width;
            rows[row + width] ^= swapped;
        }
}

/* Two ranges that differ may share a fingerprint, which only costs the pool one of them. */
static minstab_status read_prints(Arena *scratch, RangePool *pool, const uint64_t *prints) {
    Map seen = {0};
    uint64_t rows[PRINT_SETS];
    for (int32_t i = 0; i < pool->count; i++) {
        int32_t bit = i % BLOCK_RANGES;
        if (bit == 0) {
            for (size_t set = 0; set < PRINT_SETS; set++)
                rows[set] = prints[set * pool->sides.blocks + (size_t)i / BLOCK_RANGES];
            transpose(rows);
        }
        pool->odd[i] = __builtin_parity((uint32_t)rows[bit]);
        uint64_t key = scramble(rows[bit]) + scramble(rows[BLOCK_RANGES + bit]);
        int32_t first = map_get(&seen, key);
        if (first < 0) {
            TRY(map_put(scratch, &seen, key, i));
            continue;
        }
        pool->members[first].weight += pool->members[i].weight;
        pool->members[i].weight = 0;
        pool->members[i].is_twin = true;
    }
    return MINSTAB_OK;
}

static minstab_status table_of_members(Arena *arena, const RangePool *pool, size_t first,
                                       RangeTable *table) {
    int32_t count = pool->count - (int32_t)first;
    Range *ranges = NEW(arena, Range, count);
    TRY(arena_status(arena));
    for (int32_t i = 0; i < count; i++)
        ranges[i] = pool->members[first + (size_t)i].range;
    return range_table_new(arena, pool->family, ranges, count, table);
}

/* Fills in the sides from the block `first` on, and adds them to the fingerprints, if any. */
static minstab_status locate_points(Arena *scratch, RangePool *pool, size_t first, uint64_t *prints,
                                    Budget *budget) {
    size_t skipped = first * BLOCK_RANGES;
    SideQuery query = {.count = pool->count - (int32_t)skipped,
                       .point_count = pool->family->n,
                       .sides = {.words = pool->sides.words + first,
                                 .blocks = pool->sides.blocks - first,
                                 .spare = pool->sides.spare + first}};
    RangeTable table;
    TRY(table_of_members(scratch, pool, skipped, &table));
    TRY(range_table_locate(&table, &query, budget));
    int32_t *on_range = memset(pool->on_range + skipped, 0, (size_t)query.count * sizeof *on_range);
    for (int32_t point = 0; point < pool->family->n; point++) {
        const uint64_t *words = sides_of(&query.sides, point);
        for (size_t block = 0; block < query.sides.blocks; block++)
            for (uint32_t on = ~either_side(words[block]); on != 0; on &= on - 1)
                on_range[block * BLOCK_RANGES + (size_t)__builtin_ctz(on)]++;
        if (prints)
            add_to_prints(pool, words, prints);
        TRY(budget_charge(budget, BLOCK_TICKS * query.sides.blocks));
    }
    return MINSTAB_OK;
}

static minstab_status refill(Arena *scratch, RangePool *pool, PoolMemberArray *offers, double room,
                             Budget *budget) {
    TRY(budget_charge(budget, OFFER_TICKS * offers->count));
    TRY(choose_members(scratch, pool, offers, (size_t)(pool->capacity / (1 + room))));
    if (pool->blocks) {
        RangeTable table;
        TRY(table_of_members(scratch, pool, 0, &table));
        return pool_blocks_fill(pool->blocks, &table, budget, pool->on_range, pool->odd);
    }
    size_t reach = sides_blocks((size_t)MIN(pool->count * (1 + room), pool->capacity));
    pool->sides.spare = reach - pool->sides.blocks;
    uint64_t *prints = NEW(scratch, uint64_t, PRINT_SETS * pool->sides.blocks);
    TRY(arena_status(scratch));
    TRY(locate_points(scratch, pool, 0, prints, budget));
    return read_prints(scratch, pool, prints);
}

static minstab_status finish(Arena *scratch, RangePool *pool, minstab_status status) {
    arena_free(scratch);
    if (status != MINSTAB_OK)
        pool->sides.blocks = pool->sides.spare = pool->count = 0;
    ASSERT(pool->count <= pool->capacity);
    return status;
}

minstab_status pool_refill(RangePool *pool, PoolMemberArray *offers, Budget *budget) {
    Arena scratch = {0};
    return finish(&scratch, pool, refill(&scratch, pool, offers, 0, budget));
}

static minstab_status extend(Arena *scratch, RangePool *pool, const PoolMemberArray *offers,
                             Budget *budget, int32_t *kept) {
    size_t old = (size_t)pool->count, stride = pool->sides.blocks + pool->sides.spare;
    PoolMemberArray all = {0};
    for (size_t i = 0; i < old + offers->count; i++)
        TRY(PUSH(scratch, all, i < old ? pool->members[i] : offers->items[i - old]));
    TRY(merge_names(scratch, pool->family, &all));
    if (pool->family->n < LEAST_APPENDING_POINTS)
        return refill(scratch, pool, &all, 0, budget);
    if (all.count > (size_t)pool->capacity || sides_blocks(all.count) > stride)
        return refill(scratch, pool, &all, APPENDED_SHARE, budget);
    TRY(budget_charge(budget, OFFER_TICKS / 4 * all.count));
    for (size_t i = 0; i < all.count; i++)
        pool->members[i] = all.items[i];
    pool->count = (int32_t)all.count;
    pool->sides.blocks = sides_blocks(all.count);
    pool->sides.spare = stride - pool->sides.blocks;
    *kept = (int32_t)old;
    return all.count > old ? locate_points(scratch, pool, old / BLOCK_RANGES, NULL, budget)
                           : MINSTAB_OK;
}

minstab_status pool_extend(RangePool *pool, const PoolMemberArray *offers, Budget *budget,
                           int32_t *kept) {
    Arena scratch = {0};
    *kept = 0;
    return finish(&scratch, pool, extend(&scratch, pool, offers, budget, kept));
}
