#include "base/budget.h"

#include <time.h>

enum {
    TICKS_BETWEEN_CHECKS = 100000
};

bool budget_check(Budget *budget) {
    if (!budget->exhausted && budget->check && !budget->check(budget))
        budget->exhausted = true;
    budget->next_check = budget->exhausted ? 0 : budget->spent + TICKS_BETWEEN_CHECKS;
    return !budget->exhausted;
}

double clock_seconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
