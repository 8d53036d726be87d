/* 3SAT formulas in DIMACS form, and the assignments that SAT solvers print. */
#ifndef IO_DIMACS_H
#define IO_DIMACS_H

#include "io/text.h"

enum {
    MAX_CLAUSE_LENGTH = 3,
    MAX_VARIABLES = 1000000,
    MAX_CLAUSES = 100000
};

/* Distinct literals as the file writes them: 2 is the second variable, and -2 its negation. */
typedef struct {
    int32_t literals[MAX_CLAUSE_LENGTH];
    int32_t length;
    size_t line; /* where the clause begins */
} Clause;

typedef struct {
    int32_t variables;
    ARRAY(Clause) clauses;
} Formula;

minstab_status formula_read(Text text, Arena *arena, Formula *formula);

/* `values` has a zeroed entry for each variable, from 1. It gets 1 for true and -1 for false; a
 * variable that the text leaves out keeps its 0. */
minstab_status assignment_read(Text text, int32_t variables, int8_t *values);

#endif
