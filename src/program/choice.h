/* Chooses what to branch on. */
#ifndef PROGRAM_CHOICE_H
#define PROGRAM_CHOICE_H

#include "program/basis.h"

/* The form is at most `limit`, or else at least limit + step. */
typedef struct {
    Form *form; /* NULL if there is nothing to branch on */
    int64_t limit, step;
    double value;  /* in the last solution */
    double score;  /* the share of the gap that its trial closed: the mean of both sides */
    bool up_first; /* the side that is more likely to hold a structure */
} Split;

/* What trials on each form have gained so far. Starts as {0}. */
typedef struct {
    Arena arena;
    Map record_of_key;
    ARRAY(struct Merit) records;
} Experience;

/* `basis` is that of the last solution. The caller gets one use of the form. */
minstab_status choose_split(Program *program, const Basis *basis, Experience *experience,
                            Split *split);

#endif
