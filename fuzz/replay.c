/* Runs a harness on the files that are named, without libFuzzer. */
#include "harness.h"

enum {
    MAX_SEED_BYTES = 1 << 20
};

int main(int argc, char **argv) {
    static uint8_t data[MAX_SEED_BYTES];
    REQUIRE(argc > 1);
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        REQUIRE(file != NULL);
        size_t size = fread(data, 1, sizeof data, file);
        (void)fclose(file);
        (void)LLVMFuzzerTestOneInput(data, size);
    }
    return 0;
}
