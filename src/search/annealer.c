#include "search/annealer.h"

#include "search/moves.h"

enum {
    EDGE_TICKS = 5,
    ATTEMPT_TICKS = 15,
    MEASURED_EDGES = 256
};

static int32_t bonus_gained(Annealer *annealer, const Exchange *exchange) {
    int32_t gain = 0;
    for (int i = 0; i < exchange->count; i++) {
        int32_t bonus =
            map_get(&annealer->bonuses, edge_key(exchange->edges[i].a, exchange->edges[i].b));
        gain += MAX(bonus, 0) * (i % 2 == 0 ? 1 : -1);
    }
    annealer->ticks += EDGE_TICKS * (uint64_t)exchange->count;
    return gain;
}

bool annealer_try(Annealer *annealer, const Move *move) {
    Exchange exchange;
    exchange.count = 2 * move->count;
    double price = 0;
    for (size_t i = 0; i < (size_t)move->count; i++) {
        Edge added = exchange.edges[2 * i] = move->added[i];
        Edge removed = exchange.edges[2 * i + 1] = annealer->edges[move->slot[i]];
        price += annealer_price(annealer, added.a, added.b) -
                 annealer_price(annealer, removed.a, removed.b);
    }
    annealer->ticks += EDGE_TICKS * (uint64_t)move->count;
    if (price > annealer->allowance)
        return false;
    double cost = (double)annealer->tracking->change(annealer, &exchange, false);
    double leeway = random_exponential(&annealer->random);
    if (annealer->trust > 0)
        leeway += annealer->trust * bonus_gained(annealer, &exchange) / FULL_BONUS;
    if (cost + (price > 0 ? annealer->price_share : annealer->price_credit) * price >
        annealer->temperature * leeway - annealer->least_gain * move->count)
        return false;
    annealer->penalty.overloaded += annealer->tracking->change(annealer, &exchange, true);
    for (int i = 0; i < move->count; i++)
        annealer->edges[move->slot[i]] = move->added[i];
    annealer->moves++;
    return true;
}

/* Both lists are taken in order, which is kind to the cache. */
static int32_t next_slot(Annealer *annealer) {
    if (random_unit(&annealer->random) < annealer->focused_share) {
        int32_t next = annealer->focused_cursor + 1;
        annealer->focused_cursor = next < annealer->focused_count ? next : 0;
        return annealer->focused[annealer->focused_cursor];
    }
    annealer->cursor = annealer->cursor + 1 < annealer->edge_count ? annealer->cursor + 1 : 0;
    return annealer->cursor;
}

void annealer_attempt(Annealer *annealer, uint64_t most_ticks, bool watchful) {
    for (; annealer->attempts_left > 0 && annealer->ticks < most_ticks; annealer->attempts_left--) {
        annealer->allowance = annealer->mean_allowance * random_exponential(&annealer->random);
        annealer->moving->attempt(annealer->mover, annealer, next_slot(annealer));
        annealer->ticks += ATTEMPT_TICKS;
        annealer->attempts++;
        if (annealer->penalty.overloaded <= 0 && watchful)
            annealer->attempts_left = 0;
    }
}

void annealer_scale_prices(Annealer *annealer) {
    int32_t edges = annealer->edge_count, step = 1 + edges / MEASURED_EDGES, count = 0;
    double sum = 0;
    for (int32_t slot = random_below(&annealer->random, step); slot < edges; slot += step, count++)
        sum += annealer_price(annealer, annealer->edges[slot].a, annealer->edges[slot].b);
    if (sum > 0)
        embedding_rescale(&annealer->embedding, annealer->n, annealer->edge_price * count / sum);
    annealer->ticks += 2 * (uint64_t)EDGE_TICKS * (uint64_t)count + SKETCH_BITS / 8;
}

void annealer_report(Annealer *annealer) {
    statistics_add(annealer->problem->statistics, STATISTIC_ATTEMPTS, annealer->attempts);
    statistics_add(annealer->problem->statistics, STATISTIC_MOVES, annealer->moves);
    annealer->attempts = annealer->moves = 0;
}
