/* The members of a result file, and the record of those that go unchecked. */
#ifndef CERTIFICATE_CLAIMS_H
#define CERTIFICATE_CLAIMS_H

#include "certificate/fields.h"
#include "io/result.h"

/* Those before CLAIM_OMITTED are required. */
typedef enum {
    CLAIM_FORMAT,
    CLAIM_STRUCTURE,
    CLAIM_LINES,
    CLAIM_MEASURE,
    CLAIM_N,
    CLAIM_EDGES,
    CLAIM_VALUE,
    CLAIM_LOWER_BOUND,
    CLAIM_STATUS,
    CLAIM_OMITTED,
    CLAIM_COMMAND,
    CLAIM_TRIANGLES,
    CLAIM_HASH,
    CLAIM_WORST_LINE,
    CLAIM_AT_MOST,
    CLAIM_ANSWER,
    CLAIM_AVERAGE,
    CLAIM_DELAUNAY_VALUE,
    CLAIM_CERTIFICATE,
    CLAIM_ORDER,
    CLAIM_DIMENSION,
    CLAIM_NORMALS,
    CLAIM_LABELS,
    CLAIM_FAMILY_HASH,
    CLAIM_VALUE_AT_LEAST,
    CLAIM_COUNT
} Claim;

typedef struct {
    Arena arena;
    Text file; /* at no line */
    JsonReader claims[CLAIM_COUNT];
    bool unchecked[CLAIM_COUNT];
    ARRAY(Span) unknown; /* the names of other members */
    const minstab_points *points;
    PointNumbering numbering;
    Vectors normals; /* of the file */
    CheckedFamily family;
    Budget budget;
    EdgeArray edges;        /* in the problem's numbers */
    minstab_result *result; /* takes each claim that holds */
} Verification;

#define reject_claim(work, ...) text_fail_as(&(work)->file, MINSTAB_ERROR_REJECTED, __VA_ARGS__)

/* Finds the members of the file, which must be a result of solve. */
minstab_status read_claims(Verification *work);

/* Is the claim there, and not null? */
static inline bool is_claimed(const Verification *work, Claim claim) {
    return is_present(&work->claims[claim]) && work->claims[claim].token != TOKEN_NULL;
}

/* Names the unchecked and the unknown members in the result. */
minstab_status list_unchecked_claims(Verification *work);

#endif
