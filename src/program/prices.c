#include "program/prices.h"

#include <math.h>

#include "lines/axis.h"

static const double TOTAL_WEIGHT = 0x1p46;

double prices_scale(const WeightArray *weights, double largest_extra) {
    double total = largest_extra;
    for (size_t i = 0; i < weights->count; i++)
        total += fabs(weights->items[i].weight);
    return TOTAL_WEIGHT / MAX(total, 1);
}

typedef struct {
    Prices *prices;
    int64_t *place_weights;
    size_t cuts;
} Builder;

/* Adds `twice` to twice the cost of each edge with just one end on the side. */
static void add_cut(Builder *builder, const int8_t *sides, int side, int64_t twice) {
    Prices *prices = builder->prices;
    size_t byte = builder->cuts / 8, bit = builder->cuts % 8;
    builder->cuts++;
    for (int32_t point = 0; point < prices->plane->n; point++)
        prices->codes[prices->code_size * (size_t)point + byte] |= (sides[point] == side) << bit;
    int64_t *costs = prices->code_costs + 256 * byte;
    for (size_t code = 0; code < (size_t)1 << bit; code++)
        costs[code | (size_t)1 << bit] = costs[code] + twice;
}

static void add_ends(Prices *prices, const int8_t *sides, int side, int64_t twice) {
    for (int32_t point = 0; point < prices->plane->n; point++)
        prices->end_cost[point] += sides[point] == side ? twice : 0;
}

static bool avoids_points(const Form *form) {
    return form->line.shift != 0;
}

static void add_sided_form(Builder *builder, const Form *form, int64_t weight) {
    if (form->kind == FORM_INSIDE || form->kind == FORM_TOUCH) {
        add_cut(builder, form->sides, 1, form->kind == FORM_TOUCH ? weight : -weight);
        add_ends(builder->prices, form->sides, 1, weight);
    } else if (form->kind == FORM_CUT || avoids_points(form)) {
        add_cut(builder, form->sides, 1, 2 * weight);
    } else {
        add_cut(builder, form->sides, 1, weight);
        add_cut(builder, form->sides, -1, weight);
        add_ends(builder->prices, form->sides, 0, form->crossing ? -weight : weight);
    }
}

static void add_form(Builder *builder, const Form *form, int64_t weight) {
    Prices *prices = builder->prices;
    if (form->sides) {
        add_sided_form(builder, form, weight);
    } else if (form->kind == FORM_DEGREE) {
        prices->end_cost[form->edge.a] += 2 * weight;
    } else if (form->kind == FORM_TOTAL) {
        prices->constant += 2 * weight;
    } else if (form->kind == FORM_LINE) {
        /* A line just before the first rank has no place, and hits nothing. */
        if (form->line.shift > 0 && prices->plane->rank[form->line.kind][form->line.a] == 0)
            return;
        builder->place_weights[axis_place_of_line(prices->plane, form->line)] += weight;
    }
}

/* A point stands at twice the weight before it, plus that of its own line. */
static void place_points(Builder *builder, bool crossing) {
    Prices *prices = builder->prices;
    const Plane *plane = prices->plane;
    int64_t *before = builder->place_weights, sum = 0;
    for (int32_t place = 0; place <= axis_place_count(plane); place++) {
        int64_t weight = before[place];
        before[place] = sum;
        sum += weight;
    }
    for (int axis = 0; axis < 2; axis++)
        for (int32_t point = 0; point < plane->n; point++) {
            const int64_t *at = before + axis_place(plane, axis, point);
            prices->position[axis][point] = at[0] + at[1];
            prices->end_cost[point] += crossing ? at[0] - at[1] : at[1] - at[0];
        }
}

static int64_t weight_in_use(const Weight *weight, double scale, bool with_implied) {
    return with_implied || !weight->implied ? scaled_weight(weight->weight, scale) : 0;
}

minstab_status prices_new(Arena *arena, const Plane *plane, const WeightArray *weights,
                          double scale, bool with_implied, Prices *prices) {
    size_t cuts = 0;
    bool crossing = false;
    for (size_t i = 0; i < weights->count; i++) {
        const Form *form = weights->items[i].form;
        crossing |= form->crossing;
        if (form->sides && weight_in_use(&weights->items[i], scale, with_implied) != 0)
            cuts += form->kind == FORM_LINE && !avoids_points(form) ? 2 : 1;
    }
    *prices = (Prices){.plane = plane, .scale = scale, .code_size = (cuts + 7) / 8};
    prices->end_cost = NEW(arena, int64_t, plane->n);
    prices->position[0] = NEW(arena, int64_t, plane->n);
    prices->position[1] = NEW(arena, int64_t, plane->n);
    prices->codes = NEW(arena, uint8_t, prices->code_size * (size_t)plane->n);
    prices->code_costs = NEW(arena, int64_t, 256 * prices->code_size);
    Builder builder = {prices, NEW(arena, int64_t, axis_place_count(plane) + 1), 0};
    TRY(arena_status(arena));
    for (size_t i = 0; i < weights->count; i++) {
        int64_t weight = weight_in_use(&weights->items[i], scale, with_implied);
        if (weight != 0)
            add_form(&builder, weights->items[i].form, weight);
    }
    place_points(&builder, crossing);
    return MINSTAB_OK;
}
