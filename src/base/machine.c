/* For sched_getaffinity, which sees the cores that a batch system has granted. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#include "base/machine.h"

#include <sched.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#include "base/cgroup.h"
#include "base/parallel.h"

/* For each thread that allocates, glibc reserves 64 MB of address space and never returns it. With
 * so much for each further thread, those heaps and the stacks take about a quarter of a limit. */
static const rlim_t ADDRESS_SPACE_PER_THREAD = 256 << 20;

minstab_kernels machine_best_kernels(void) {
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
        bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
        return avx512 ? MINSTAB_KERNELS_AVX512 : MINSTAB_KERNELS_AVX2;
    }
#elif defined(__aarch64__)
    return MINSTAB_KERNELS_NEON;
#endif
    return MINSTAB_KERNELS_SCALAR;
}

bool machine_has_kernels(minstab_kernels kernels) {
    minstab_kernels best = machine_best_kernels();
    return kernels == best || kernels == MINSTAB_KERNELS_BEST ||
           kernels == MINSTAB_KERNELS_SCALAR ||
           (kernels == MINSTAB_KERNELS_AVX2 && best == MINSTAB_KERNELS_AVX512);
}

int machine_cores(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#if defined(__linux__)
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
    int quota = cores > 1 ? cgroup_cores("/proc/self/cgroup", "/sys/fs/cgroup") : 1;
    cores = MIN(cores, quota);
#endif
    return (int)MAX(1, MIN(cores, MAX_THREADS));
}

int machine_threads_that_fit(int wanted) {
    struct rlimit limit;
    if (wanted == 1 || getrlimit(RLIMIT_AS, &limit) != 0)
        return wanted;
    return (int)MIN((rlim_t)wanted, 1 + limit.rlim_cur / ADDRESS_SPACE_PER_THREAD);
}
