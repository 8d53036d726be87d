#include "base/parallel.h"

#include <pthread.h>

typedef struct {
    pthread_t thread;
    ParallelTask task;
    void *data;
    int index;
    bool started;
} Helper;

static void *run_helper(void *argument) {
    const Helper *helper = argument;
    helper->task(helper->data, helper->index);
    return NULL;
}

void parallel_run(int threads, ParallelTask task, void *data) {
    Helper helpers[MAX_THREADS];
    threads = MIN(threads, MAX_THREADS);
    for (int i = 1; i < threads; i++) {
        helpers[i] = (Helper){.task = task, .data = data, .index = i};
        helpers[i].started = pthread_create(&helpers[i].thread, NULL, run_helper, &helpers[i]) == 0;
    }
    task(data, 0);
    for (int i = 1; i < threads; i++) {
        if (helpers[i].started)
            pthread_join(helpers[i].thread, NULL);
        else
            task(data, i);
    }
}
