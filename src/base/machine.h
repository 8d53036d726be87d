/* What the processor offers. */
#ifndef BASE_MACHINE_H
#define BASE_MACHINE_H

#include "base/basics.h"

/* The AVX2 kernels may also use BMI, BMI2 and POPCNT; the AVX-512 ones F, BW, DQ and VL. */
minstab_kernels machine_best_kernels(void);
/* The cores that this process may use, at most MAX_THREADS. */
int machine_cores(void);

#endif
