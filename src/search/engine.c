#include "search/engine.h"

enum {
    EDGE_TICKS = 5
};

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
    if (cost + engine->price_share * price > engine->temperature * engine_exponential(engine))
        return false;
    engine->penalty.overloaded += engine->tracking->change(engine, &exchange, true);
    for (int i = 0; i < move->count; i++)
        engine->edges[move->slot[i]] = move->added[i];
    return true;
}
