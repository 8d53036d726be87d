/* For sched_getaffinity, which sees the cores that a batch system has granted. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include "base/machine.h"

#include <sched.h>
#include <unistd.h>

#include "base/parallel.h"

minstab_kernels machine_best_kernels(void) {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
        bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
        return avx512 ? MINSTAB_KERNELS_AVX512 : MINSTAB_KERNELS_AVX2;
    }
#endif
    return MINSTAB_KERNELS_SCALAR;
}

int machine_cores(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#if defined(__linux__)
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return (int)MAX(1, MIN(cores, MAX_THREADS));
}
