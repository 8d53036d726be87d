/* Between the multipliers of a program and those of a proof. */
#ifndef PROGRAM_RECORD_H
#define PROGRAM_RECORD_H

#include "program/verdict.h"

/* Appends a leaf with the verdict's multipliers. One table of forms serves one proof. */
minstab_status record_step(Proof *proof, const Verdict *verdict, const Case *allowed);
/* Lists a line in the proof, if it is not there yet. */
minstab_status record_line(Proof *proof, Form *line);

/* The multipliers of a proof's first step, scaled so that the lines weigh 1 together. The limits
 * of lines are left for the caller to set. No weights result if it weighs no line. */
minstab_status recall_step(const Proof *proof, Forms *forms, const Case *allowed, Arena *arena,
                           Duals *duals);

#endif
