/* Runs one function on several threads. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include "base/basics.h"

enum {
    MAX_THREADS = 64
};

typedef void (*ParallelTask)(void *data, int index);

/* Calls task(data, i) for each i below `threads` (at most MAX_THREADS), and waits for all. Task 0
 * runs on the calling thread. A task whose thread cannot be started runs there after it. */
void parallel_run(int threads, ParallelTask task, void *data);

#endif
