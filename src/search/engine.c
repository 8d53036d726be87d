#include "search/engine.h"

enum {
    EDGE_TICKS = 5
};

static int32_t favour_gained(Engine *engine, const Exchange *exchange) {
    int32_t gain = 0;
    for (int i = 0; i < exchange->count; i++) {
        int32_t favour =
            map_get(&engine->favours, edge_key(exchange->edges[i].a, exchange->edges[i].b));
        gain += MAX(favour, 0) * (i % 2 == 0 ? 1 : -1);
    }
    engine->ticks += EDGE_TICKS * (uint64_t)exchange->count;
    return gain;
}

bool engine_try(Engine *engine, const Move *move) {
    Exchange exchange;
    exchange.count = 2 * move->count;
    double price = 0;
    for (size_t i = 0; i < (size_t)move->count; i++) {
        Edge added = exchange.edges[2 * i] = move->added[i];
        Edge removed = exchange.edges[2 * i + 1] = engine->edges[move->slot[i]];
        price +=
            engine_price(engine, added.a, added.b) - engine_price(engine, removed.a, removed.b);
    }
    engine->ticks += EDGE_TICKS * (uint64_t)move->count;
    if (price > engine->allowance)
        return false;
    double cost = (double)engine->tracking->change(engine, &exchange, false);
    double leeway = engine_exponential(engine);
    if (engine->trust > 0)
        leeway += engine->trust * favour_gained(engine, &exchange) / FULL_FAVOUR;
    if (cost + engine->price_share * price > engine->temperature * leeway)
        return false;
    engine->penalty.overloaded += engine->tracking->change(engine, &exchange, true);
    for (int i = 0; i < move->count; i++)
        engine->edges[move->slot[i]] = move->added[i];
    return true;
}
