#include "bounds/lagrangian/weighing.h"

minstab_status weighing_allocate(Weighing *weighing, const Problem *problem, size_t most) {
    Arena *arena = &weighing->arena;
    weighing->problem = problem;
    weighing->lines = NEW(arena, Line, most);
    weighing->shares = NEW(arena, double, most);
    weighing->drift = NEW(arena, double, most);
    weighing->on_line = NEW(arena, int32_t, most);
    weighing->on_plus = NEW(arena, int32_t, most);
    weighing->tolls = NEW(arena, int64_t, problem->n);
    return arena_status(arena);
}

void weighing_close(Weighing *weighing) {
    arena_free(&weighing->row.tree_arena);
    arena_free(&weighing->arena);
    *weighing = (Weighing){0};
}
