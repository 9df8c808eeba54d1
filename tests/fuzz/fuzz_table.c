/* The input is a table of results. */
#include "tests/fuzz/read_results.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_results(keyed_input(data, size), size);
    return 0;
}
