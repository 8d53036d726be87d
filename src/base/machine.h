/* What the processor offers. */
#ifndef BASE_MACHINE_H
#define BASE_MACHINE_H

#include "base/basics.h"

/* The AVX2 kernels may also use BMI, BMI2 and POPCNT; the AVX-512 ones F, BW, DQ and VL. */
minstab_kernels machine_best_kernels(void);
bool machine_has_kernels(minstab_kernels kernels);
/* The cores that this process may use, by its affinity and its CPU quota; at most MAX_THREADS. */
int machine_cores(void);
/* Fewer than `wanted` if the address space is limited, as by ulimit -v. */
int machine_threads_that_fit(int wanted);

#endif
