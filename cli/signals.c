#include "signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

enum {
    /* timeout(1) and make send one signal twice, to the process and to its group. A repeat that
     * comes sooner than any finger could is the same request. */
    ECHO_MILLISECONDS = 100,
    SIGNAL_EXIT_BASE = 128 /* a shell reports this plus the number of the fatal signal */
};

/* Atomic, since the handler may run on any thread. */
static _Atomic(minstab_context *) cancellable;
static _Atomic(const char *) temporary_path;
static atomic_llong first_signal; /* in milliseconds; 0: none yet */

static void end_process(int number) {
    const char *path = atomic_load(&temporary_path);
    if (path)
        unlink(path);
    (void)signal(number, SIG_DFL);
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL); /* it is blocked within its own handler */
    (void)raise(number);
    /* Process 1, as in a container, is immune to a signal that it does not handle. */
    _exit(SIGNAL_EXIT_BASE + number);
}

static void on_signal(int number) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    long long now = 1 + time.tv_sec * 1000LL + time.tv_nsec / 1000000, first = 0;
    bool repeated = !atomic_compare_exchange_strong(&first_signal, &first, now);
    minstab_context *context = atomic_load(&cancellable);
    if (!repeated && context)
        minstab_cancel(context);
    else if (!repeated || (number == SIGINT && now - first > ECHO_MILLISECONDS))
        end_process(number);
}

void signals_install(void) {
    /* Both would kill the run in the middle of one output. Ignored, they become write errors. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);

    /* Schedulers send the last three as a warning, before they kill a job. */
    static const int stopping[] = {SIGINT, SIGTERM, SIGHUP, SIGXCPU, SIGUSR1, SIGUSR2};
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART}, before;
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(stopping); i++)
        if (sigaction(stopping[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(stopping[i], &action, NULL);
}

void signals_cancel(minstab_context *context) {
    atomic_store(&cancellable, context);
}

bool signals_interrupted(void) {
    return atomic_load(&first_signal) != 0;
}

void signals_remove_on_exit(const char *path) {
    atomic_store(&temporary_path, path);
}
