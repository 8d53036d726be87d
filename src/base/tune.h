/* Temporary: a constant that the environment may override while it is tuned. */
#ifndef BASE_TUNE_H
#define BASE_TUNE_H
#include <stdlib.h>
#define TUNE(name, preset)                                                                         \
    __extension__({                                                                                \
        static double tuned = -1e300;                                                              \
        if (tuned == -1e300)                                                                       \
            tuned = getenv("T_" #name) ? atof(getenv("T_" #name)) : (preset);                      \
        tuned;                                                                                     \
    })
#endif
