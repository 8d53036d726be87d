/* From line weights to a proof. If the lines weigh W in all, and no triangulation costs less than
 * C, then some line has a load of at least C / W. */
#ifndef BOUNDS_TRIANGLES_WEIGHING_H
#define BOUNDS_TRIANGLES_WEIGHING_H

#include <math.h>

#include "structures/board.h"

/* The integer that stands for the weight 1. */
static const double WEIGHT_UNIT = 0x1p36;

/* Takes weights in [0, 1], and returns the sum of the integers. */
static inline int64_t round_weights(const double *weights, size_t count, int64_t *rounded) {
    int64_t sum = 0;
    for (size_t line = 0; line < count; line++)
        sum += rounded[line] = llround(fmin(fmax(weights[line], 0), 1) * WEIGHT_UNIT);
    return sum;
}

static inline int64_t weighed_bound(int128 least, int64_t total) {
    return least > 0 && total > 0 ? (int64_t)((least + total - 1) / total) : 0;
}

/* Gives an empty proof its one step, with the lines that have weight. */
static inline minstab_status weighed_leaf(Proof *proof, const Line *lines, const int64_t *weights,
                                          size_t count) {
    TRY(PUSH(&proof->arena, proof->steps, (ProofStep){.kind = STEP_LEAF}));
    TermArray *terms = &proof->steps.items[0].multipliers.lines;
    for (size_t line = 0; line < count; line++)
        if (weights[line] != 0) {
            TRY(PUSH(&proof->arena, *terms, (Term){(int32_t)proof->lines.count, weights[line]}));
            TRY(PUSH(&proof->arena, proof->lines, lines[line]));
        }
    return MINSTAB_OK;
}

static inline bool needs_step(const Board *board, const Proof *proof) {
    return board->certify && proof->bound > board_bound(board);
}

/* Hands the proof to the board, or frees it if writing it has failed. Returns `written`. */
static inline minstab_status submit_proof(Board *board, Proof *proof, minstab_status written) {
    if (written == MINSTAB_OK)
        board_prove(board, proof);
    proof_free(proof);
    return written;
}

static inline minstab_status fraction_add(Arena *arena, Fraction *fraction, Edge edge,
                                          double share) {
    TRY(RESERVE(arena, fraction->edges, fraction->edges.count + 1));
    TRY(PUSH(arena, fraction->weights, share));
    return PUSH(arena, fraction->edges, edge);
}

#endif
