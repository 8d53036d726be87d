#include "io/ipe_layers.h"

#include <string.h>

minstab_status ipe_layers_declare(IpeLayers *layers, const char *name) {
    if (!name || labels_find(&layers->names, span_of(name)) >= 0)
        return MINSTAB_OK;
    TRY(PUSH(&layers->arena, layers->layers, (IpeLayer){0}));
    return labels_add(&layers->arena, &layers->names, span_of(name), true);
}

void ipe_layers_show(IpeLayers *layers, const char *names) {
    layers->views++;
    for (Span rest = span_of(names ? names : ""), name; span_next_word(&rest, &name);) {
        int32_t number = labels_find(&layers->names, name);
        if (number >= 0 && !layers->layers.items[number].is_shown)
            layers->layers.items[number] = (IpeLayer){true, layers->views, NULL};
    }
}

minstab_status ipe_layers_transform(IpeLayers *layers, const char *name, const char *matrix) {
    int32_t number = name && matrix ? labels_find(&layers->names, span_of(name)) : -1;
    if (number >= 0 && layers->layers.items[number].view == layers->views)
        layers->layers.items[number].matrix =
            arena_copy(&layers->arena, matrix, strlen(matrix) + 1, 1);
    return arena_status(&layers->arena);
}

void ipe_layers_enter(IpeLayers *layers, const char *name) {
    layers->current = labels_find(&layers->names, span_of(name));
}

IpeLayer ipe_layers_current(const IpeLayers *layers) {
    if (layers->views == 0 || layers->current < 0 || layers->layers.count == 0)
        return (IpeLayer){.is_shown = true};
    return layers->layers.items[layers->current];
}

void ipe_layers_clear(IpeLayers *layers) {
    arena_free(&layers->arena);
    *layers = (IpeLayers){0};
}
