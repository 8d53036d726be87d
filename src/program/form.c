#include "program/form.h"

#include <string.h>

#include "base/random.h"

minstab_status forms_open(Forms *forms, const Problem *problem) {
    *forms = (Forms){.problem = problem};
    forms->sides = NEW(&forms->arena, int8_t, problem->n);
    return arena_status(&forms->arena);
}

void forms_close(Forms *forms) {
    arena_free(&forms->arena);
}

/* Two forms with one key count as one. That could lose a row, but never makes a bound false: the
 * form that is kept is used throughout. */
static minstab_status intern(Forms *forms, Form wanted, Form **form) {
    wanted.key = scramble(wanted.key) + wanted.kind;
    int32_t slot = map_get(&forms->slot_of_key, wanted.key);
    if (slot >= 0) {
        *form = form_share(forms->slots.items[slot]);
        return MINSTAB_OK;
    }
    Arena *arena = &forms->arena;
    if (forms->free_slots.count == 0) {
        TRY(RESERVE(arena, forms->free_slots, forms->slots.count + 1));
        TRY(PUSH(arena, forms->slots, NULL)); /* NOLINT(bugprone-sizeof-expression) */
        TRY(PUSH(arena, forms->free_slots, (int32_t)forms->slots.count - 1));
    }
    wanted.slot = forms->free_slots.items[--forms->free_slots.count];
    wanted.uses = 1;
    wanted.proof_index = -1;
    if (wanted.sides)
        wanted.sides = arena_copy(arena, wanted.sides, (size_t)forms->problem->n, 1);
    *form = forms->slots.items[wanted.slot] = arena_copy(arena, &wanted, 1, sizeof wanted);
    TRY(arena_status(arena));
    return map_put(arena, &forms->slot_of_key, wanted.key, wanted.slot);
}

/* Alike for a line and its reverse. */
static uint64_t key_of_sides(const int8_t *sides, int32_t n) {
    uint64_t key = 0;
    int8_t first = 0;
    for (int32_t point = 0; point < n; point++) {
        if (first == 0)
            first = sides[point];
        key = (key ^ key >> 29) * 0x9e3779b97f4a7c15ULL + (uint64_t)(2 + first * sides[point]);
    }
    return key;
}

minstab_status form_of_line(Forms *forms, Line line, Form **form) {
    const Problem *problem = forms->problem;
    int32_t on_side[3] = {0};
    for (int32_t point = 0; point < problem->n; point++) {
        forms->sides[point] = (int8_t)line_side(&problem->plane, line, point);
        on_side[forms->sides[point] + 1]++;
    }
    bool has_parity = problem->structure == MINSTAB_MATCHING && on_side[1] == 0;
    Form wanted = {.kind = FORM_LINE,
                   .line = line,
                   .sides = line.kind == LINE_THROUGH || line.turn != 0 ? forms->sides : NULL,
                   .crossing = problem->family.crossing,
                   .constant = problem->family.crossing ? on_side[1] : 0,
                   .parity = has_parity ? on_side[0] % 2 : NO_PARITY,
                   .key = key_of_sides(forms->sides, problem->n)};
    return intern(forms, wanted, form);
}

minstab_status form_of_set(Forms *forms, FormKind kind, const int32_t *points, size_t count,
                           Form **form) {
    memset(forms->sides, 0, (size_t)forms->problem->n);
    Form wanted = {.kind = kind, .sides = forms->sides, .parity = NO_PARITY};
    for (size_t i = 0; i < count; i++) {
        forms->sides[points[i]] = 1;
        wanted.key += scramble((uint64_t)points[i] + 1);
    }
    return intern(forms, wanted, form);
}

minstab_status form_of_edge(Forms *forms, FormKind kind, Edge edge, Form **form) {
    Form wanted = {
        .kind = kind, .edge = edge, .parity = NO_PARITY, .key = edge_key(edge.a, edge.b)};
    return intern(forms, wanted, form);
}

void form_release(Forms *forms, Form *form) {
    if (--form->uses > 0 || form->proof_index >= 0)
        return;
    /* If the map cannot forget the key, the form simply stays. */
    if (map_put(&forms->arena, &forms->slot_of_key, form->key, -1) != MINSTAB_OK)
        return;
    forms->free_slots.items[forms->free_slots.count++] = form->slot;
    forms->slots.items[form->slot] = NULL;
    arena_release(&forms->arena, form->sides);
    arena_release(&forms->arena, form);
}

void forms_forget_proof(Forms *forms) {
    for (size_t i = 0; i < forms->slots.count; i++)
        if (forms->slots.items[i])
            forms->slots.items[i]->proof_index = -1;
}
