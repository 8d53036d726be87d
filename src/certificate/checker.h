/* What the parts of the proof checker share. docs/certificates.md defines the terms. */
#ifndef CERTIFICATE_CHECKER_H
#define CERTIFICATE_CHECKER_H

#include "io/text.h"
#include "structures/problem.h"
#include "structures/proof.h"

/* Above any cost and any allowance, with room for sums of a few. */
#define BEYOND ((int128)1 << 120)

typedef struct {
    int64_t lower, upper;
} Limits;

typedef struct {
    Arena arena;
    const Text *file; /* for messages */
    Budget *budget;
    const Problem *problem;
    const Proof *proof;
    Limits *loads, *degrees; /* of the case at hand, for each line of the proof and each point */
} Checker;

#define reject_proof(checker, ...)                                                                 \
    text_fail_as((checker)->file, MINSTAB_ERROR_REJECTED, __VA_ARGS__)
#define refuse_proof(checker, ...) text_fail_as((checker)->file, MINSTAB_ERROR_LIMIT, __VA_ARGS__)

static inline bool argues_from_faces(const ProofStep *step) {
    return step->kind == STEP_ROW || step->kind == STEP_PERIMETERS;
}

static inline size_t child_count(const ProofStep *step) {
    return step->kind == STEP_LEAF || argues_from_faces(step) ? 0
           : step->kind == STEP_NARROW                        ? 1
                                                              : 2;
}

/* Fills in `loads` and `degrees`. */
minstab_status set_root_limits(Checker *checker);

/* Checks a proof that read_proof has accepted. */
minstab_status check_proof(const Text *file, const Problem *problem, const Proof *proof,
                           Budget *budget);

#endif
