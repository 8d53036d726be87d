#include "crossing/sampler.h"

#include <math.h>

#include "base/bits.h"
#include "crossing/balanced.h"
#include "crossing/conflicts.h"

enum {
    GRADES = 4096,     /* of priority, in the choice of the survivors */
    SHARE_PIVOTS = 32, /* are worth a thread, which must first copy the edges */
    MOST_SHARES = 64,
    DRAW_CHUNK = 4096,
    DRAW_TICKS = 120,
    CHOICE_TICKS = 40
};

/* These shares of the new ranges are drawn afresh, and are varied widely from any parent. The
 * others are varied slightly from a heavy one. */
static const double FRESH_SHARE = 0.15, WIDE_SHARE = 0.25;
/* This share of the pivots lies on heavy ranges. */
static const double HEAVY_PIVOT_SHARE = 0.7;

minstab_status heavy_sample_open(HeavySample *sample, int32_t capacity, Budget *budget) {
    sample->ranges = NEW(&sample->arena, Range, capacity);
    sample->loads = NEW(&sample->arena, int32_t, capacity);
    sample->memory = NEW(&sample->arena, float, capacity);
    TRY(arena_status(&sample->arena));
    sample->count = sample->capacity = capacity;
    return ranges_balanced(sample->family, &sample->random, budget, capacity, sample->ranges);
}

minstab_status heavy_sample_measure(HeavySample *sample, const Partition *partition,
                                    Budget *budget) {
    return conflicts_measure(partition, sample->ranges, sample->count, budget, sample->loads);
}

/* The new ranges of one renewal. */
typedef struct {
    const HeavySample *sample;
    const Partition *partition;
    uint64_t seed;
    Range *ranges;
    int32_t *loads;
} Offspring;

/* The heaviest of a few. */
static Range draw_parent(const HeavySample *sample, Random *random) {
    int32_t best = random_below(random, sample->count);
    for (int rivals = 1 << random_below(random, 3); rivals > 0; rivals--) {
        int32_t rival = random_below(random, sample->count);
        best = sample->loads[rival] > sample->loads[best] ? rival : best;
    }
    return sample->ranges[best];
}

static Range draw_range(const HeavySample *sample, Random *random) {
    const RangeFamily *family = sample->family;
    double kind = random_unit(random);
    if (kind < FRESH_SHARE)
        return family->kind->sample(family, random, family->crossing);
    if (kind < FRESH_SHARE + WIDE_SHARE) {
        int32_t reach = 1 + (family->n >> (2 + random_below(random, 8)));
        Range range = sample->ranges[random_below(random, sample->count)];
        range = range_varied(family, range, reach, 1, random);
        return range_varied(family, range, reach, 1, random);
    }
    int32_t tries = 1 << random_below(random, 8);
    Range range = range_varied(family, draw_parent(sample, random), 8 * tries, tries, random);
    range.shift = (int8_t)(family->crossing ? random_below(random, 3) - 1 : 0);
    return range;
}

static uint64_t draw_ranges(void *data, size_t begin, size_t end) {
    const Offspring *offspring = data;
    Random random = random_seeded(offspring->seed + begin);
    for (size_t i = begin; i < end; i++)
        offspring->ranges[i] = draw_range(offspring->sample, &random);
    return DRAW_TICKS * (end - begin);
}

static uint64_t name_of(const RangeFamily *family, Range range) {
    range = family->kind->pool->canonical(family, range);
    return scramble(pair_key(range.a, range.b) + ((uint64_t)(3 * range.kind + range.shift) << 56));
}

/* Drops the new ranges that have the name of an earlier one. A few others go too, by chance. */
static minstab_status drop_repeats(Arena *scratch, const Offspring *offspring, int32_t *count) {
    const HeavySample *sample = offspring->sample;
    size_t bits = 32 * ((size_t)sample->count + (size_t)*count);
    uint64_t *seen = NEW(scratch, uint64_t, bits_words(bits));
    TRY(arena_status(scratch));
    for (int32_t i = 0; i < sample->count; i++)
        bits_set(seen, name_of(sample->family, sample->ranges[i]) % bits);
    int32_t kept = 0;
    for (int32_t i = 0; i < *count; i++) {
        size_t bit = name_of(sample->family, offspring->ranges[i]) % bits;
        offspring->ranges[kept] = offspring->ranges[i];
        offspring->loads[kept] = offspring->loads[i];
        kept += !bits_get(seen, bit);
        bits_set(seen, bit);
    }
    *count = kept;
    return MINSTAB_OK;
}

/* New ranges take the places of those that go, which keeps the order random. */
static minstab_status choose_survivors(Arena *scratch, HeavySample *sample,
                                       const Offspring *offspring, int32_t fresh,
                                       double temperature) {
    int32_t old = sample->count, total = old + fresh, counts[GRADES] = {0};
    float *priorities = NEW(scratch, float, total), least = INFINITY, most = -INFINITY;
    TRY(arena_status(scratch));
    for (int32_t i = 0; i < total; i++) {
        double load = i < old ? sample->loads[i] : offspring->loads[i - old];
        priorities[i] = (float)(load + temperature * random_exponential(&sample->random));
        least = MIN(least, priorities[i]);
        most = MAX(most, priorities[i]);
    }
    float scale = (GRADES - 1) / (most - least + 1);
    for (int32_t i = 0; i < total; i++)
        counts[(int32_t)((priorities[i] - least) * scale)]++;
    int32_t grade = 0, going = fresh;
    for (; counts[grade] < going; grade++)
        going -= counts[grade];
    bool *stays = NEW(scratch, bool, total);
    TRY(arena_status(scratch));
    for (int32_t i = 0; i < total; i++) {
        int32_t own = (int32_t)((priorities[i] - least) * scale);
        stays[i] = own > grade || (own == grade && going-- <= 0);
    }
    for (int32_t i = 0, place = 0; i < fresh; i++) {
        if (!stays[old + i])
            continue;
        while (stays[place])
            place++;
        sample->ranges[place] = offspring->ranges[i];
        sample->loads[place] = offspring->loads[i];
        sample->memory[place++] = 0;
    }
    return MINSTAB_OK;
}

static minstab_status renew(Arena *scratch, HeavySample *sample, const Partition *partition,
                            int32_t fresh, double temperature, Budget *budget) {
    Offspring offspring = {sample, partition, random_bits(&sample->random),
                           NEW(scratch, Range, fresh), NEW(scratch, int32_t, fresh)};
    TRY(arena_status(scratch));
    TRY(parallel_for(budget, (size_t)fresh, DRAW_CHUNK, draw_ranges, &offspring));
    TRY(drop_repeats(scratch, &offspring, &fresh));
    TRY(conflicts_measure(partition, offspring.ranges, fresh, budget, offspring.loads));
    TRY(choose_survivors(scratch, sample, &offspring, fresh, temperature));
    return budget_charge(budget, CHOICE_TICKS * ((uint64_t)sample->count + (uint64_t)fresh));
}

minstab_status heavy_sample_renew(HeavySample *sample, const Partition *partition, int32_t fresh,
                                  double temperature, Budget *budget) {
    Arena scratch = {0};
    minstab_status status = renew(&scratch, sample, partition, fresh, temperature, budget);
    arena_free(&scratch);
    return status;
}

/* One thread's part of a search. */
typedef struct {
    HeavyQuery query;
    Arena arena;
    LoadedLineArray found;
} PeakShare;

typedef struct {
    const RangeFamily *family;
    PeakShare shares[MOST_SHARES];
    int32_t count;
} SharedSeparation;

static minstab_status separate_share(void *data, size_t index, Arena *scratch, Budget *budget) {
    (void)scratch;
    SharedSeparation *search = data;
    PeakShare *share = &search->shares[index];
    return ranges_heavy(search->family, &share->query, budget, &share->arena, &share->found);
}

static minstab_status find_peaks(Arena *scratch, HeavySample *sample, HeavyQuery query,
                                 Budget *budget, SharedSeparation *search) {
    PeakShare *shares = search->shares;
    search->count = MIN(1 + query.pivot_count / SHARE_PIVOTS, MOST_SHARES);
    if (query.by_sectors)
        return ranges_heavy(sample->family, &query, budget, &shares->arena, &shares->found);
    int32_t *pivots = NEW(scratch, int32_t, query.pivot_count);
    TRY(arena_status(scratch));
    Random *random = &sample->random;
    for (int32_t i = 0; i < query.pivot_count; i++)
        pivots[i] = random_unit(random) < HEAVY_PIVOT_SHARE
                        ? draw_parent(sample, random).a
                        : random_below(random, sample->family->n);
    for (int32_t i = 0; i < search->count; i++) {
        int32_t first = i * query.pivot_count / search->count;
        shares[i].query = query;
        shares[i].query.pivots = pivots + first;
        shares[i].query.pivot_count = (i + 1) * query.pivot_count / search->count - first;
    }
    return parallel_jobs(budget, (size_t)search->count, separate_share, search);
}

static minstab_status take_peaks(Arena *scratch, HeavySample *sample,
                                 const SharedSeparation *search, double temperature,
                                 Count *heaviest) {
    size_t most = 0;
    for (int32_t i = 0; i < search->count; i++)
        most += search->shares[i].found.count;
    Offspring offspring = {.sample = sample,
                           .ranges = NEW(scratch, Range, most),
                           .loads = NEW(scratch, int32_t, most)};
    TRY(arena_status(scratch));
    int32_t fresh = 0;
    for (int32_t i = 0; i < search->count; i++) {
        const LoadedLineArray *found = &search->shares[i].found;
        for (size_t j = 0; j < found->count; j++, fresh++) {
            offspring.ranges[fresh] = found->items[j].line;
            offspring.loads[fresh] = (int32_t)found->items[j].load;
            if (offspring.loads[fresh] > heaviest->value)
                *heaviest = (Count){offspring.loads[fresh], offspring.ranges[fresh]};
        }
    }
    TRY(drop_repeats(scratch, &offspring, &fresh));
    return choose_survivors(scratch, sample, &offspring, fresh, temperature);
}

minstab_status heavy_sample_separate(HeavySample *sample, HeavyQuery query, double temperature,
                                     Budget *budget, Count *heaviest) {
    *heaviest = (Count){0, {.kind = LINE_NONE}};
    Arena scratch = {0};
    SharedSeparation search = {.family = sample->family};
    minstab_status status = find_peaks(&scratch, sample, query, budget, &search);
    if (status == MINSTAB_OK)
        status = take_peaks(&scratch, sample, &search, temperature, heaviest);
    budget->spent += CHOICE_TICKS * (uint64_t)sample->count;
    for (int32_t i = 0; i < search.count; i++)
        arena_free(&search.shares[i].arena);
    arena_free(&scratch);
    return status;
}
