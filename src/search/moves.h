/* How a structure changes. The engine owns the edges; each keeps its slot until a move replaces it.
 */
#ifndef SEARCH_MOVES_H
#define SEARCH_MOVES_H

#include "search/engine.h"

typedef struct {
    /* Allocates the state in the engine's arena. */
    minstab_status (*open)(Engine *engine, void **state);
    /* Reads engine->edges, which are new. */
    minstab_status (*load)(void *state, Engine *engine);
    /* Proposes a move or a few to engine_try, at or near the edge in this slot, and follows the one
     * that is accepted. Adds its own work to engine->ticks. */
    void (*attempt)(void *state, Engine *engine, int32_t slot);
    /* Makes a structure that has many of the wanted edges, above all the early ones. */
    minstab_status (*round)(const Problem *problem, const Edge *wanted, size_t count,
                            Budget *budget, Edge *edges);
    bool needs_candidates;
} MoveKind;

extern const MoveKind MATCHING_MOVES, TREE_MOVES, FLIP_MOVES;

#endif
