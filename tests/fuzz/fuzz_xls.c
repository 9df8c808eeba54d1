/* The input is an xls workbook. */
#include "tests/fuzz/read_results.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const KeyedInput input = keyed_input(data, size);
    if (workbook_is_one(input.content)) {
        read_results(input, size);
    }
    return 0;
}
