/* Stands in for public functions that do not exist yet. It is last in the archive, so that the
 * linker takes a real definition wherever there is one. */
#include "base/context.h"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#define PENDING(name, ...)                                                                         \
    __attribute__((weak)) minstab_status name(minstab_context *context, __VA_ARGS__) {             \
        return context_fail(context, MINSTAB_ERROR_INTERNAL, #name " is not built yet");           \
    }

#pragma GCC diagnostic ignored "-Wmissing-prototypes"
#define MISSING(name, status)                                                                      \
    __attribute__((weak)) int name(void) {                                                         \
        return status;                                                                             \
    }
