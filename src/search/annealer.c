#include "search/annealer.h"

enum {
    EDGE_TICKS = 5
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
    if (cost + annealer->price_share * price >
        annealer->temperature * leeway - annealer->least_gain)
        return false;
    annealer->penalty.overloaded += annealer->tracking->change(annealer, &exchange, true);
    for (int i = 0; i < move->count; i++)
        annealer->edges[move->slot[i]] = move->added[i];
    annealer->moves++;
    return true;
}
