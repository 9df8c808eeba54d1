/* The input is the parts of an ods workbook. */
#include "tests/fuzz/read_package.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const part_names[] = {"content.xml", "META-INF/manifest.xml", NULL};
    read_package(part_names, data, size);
    return 0;
}
