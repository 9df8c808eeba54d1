/* The input is the parts of an xlsx workbook. */
#include "tests/fuzz/read_package.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const part_names[] = {
        "_rels/.rels",
        "xl/workbook.xml",
        "xl/_rels/workbook.xml.rels",
        "xl/strings.xml",
        "xl/styles.xml",
        "xl/1.xml",
        "xl/2.xml",
        NULL,
    };
    read_package(part_names, data, size);
    return 0;
}
