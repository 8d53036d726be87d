/* The claims of a result file, other than its certificate. */
#ifndef CERTIFICATE_CLAIMS_H
#define CERTIFICATE_CLAIMS_H

#include "certificate/fields.h"
#include "io/result.h"

/* The members of a result. Those before CLAIM_OMITTED are required. */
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
    CLAIM_TRIANGLES,
    CLAIM_HASH,
    CLAIM_WORST_LINE,
    CLAIM_AT_MOST,
    CLAIM_ANSWER,
    CLAIM_AVERAGE,
    CLAIM_CERTIFICATE,
    CLAIM_COUNT
} Claim;

typedef struct {
    Arena arena;
    Text file; /* at no line */
    JsonReader claims[CLAIM_COUNT];
    const minstab_points *points;
    Numbering numbering;
    Budget budget;
    EdgeArray edges;        /* in the problem's numbers */
    minstab_result *result; /* takes each claim that holds */
} Verification;

#define reject_claim(work, ...) text_fail_as(&(work)->file, MINSTAB_ERROR_REJECTED, __VA_ARGS__)

/* The omitted points, the edges and the triangles. */
minstab_status check_structure_claims(Verification *work);
/* After that: the value and what depends on it, and that the bound is not above it. */
minstab_status check_value_claims(Verification *work);

#endif
