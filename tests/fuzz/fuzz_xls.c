/* The input is an xls workbook. */
#include "tests/fuzz/read_results.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Bytes content = {(const char *)data, size};
    if (workbook_is_one(content)) {
        read_results(content, size);
    }
    return 0;
}
