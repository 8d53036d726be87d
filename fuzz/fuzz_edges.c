#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    harness_read_result(minstab_edges_read, data, size);
    return 0;
}
