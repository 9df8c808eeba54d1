/* A zip archive of XML parts, as xlsx and ods files are. Parts are parsed as they are unpacked. */
#pragma once

#include <stdint.h>

#include "generator/input/workbook/workbook.h"

#define NO_PART SIZE_MAX

enum {
    DEEPEST_ELEMENT = 32,
};

bool package_is_one(Bytes start);
bool package_open(Workbook *workbook);
void package_close(Workbook *workbook);

/* A part's number, or NO_PART. As ECMA-376 part 2 has it, a name's case and %20 escapes do not
 * count, and it may hold "." and "..". */
size_t package_find(const Workbook *workbook, const char *name);

typedef struct {
    const char *name;        /* without its prefix */
    const char **attributes; /* NULL in an end tag */
    char *text;              /* all since the last tag */
    size_t depth;            /* 1 for the root */
} XmlTag;

/* Either may be NULL. One that gives false ends the parsing. */
typedef struct PartReader PartReader;
struct PartReader {
    bool (*start)(PartReader *reader, const XmlTag *tag);
    bool (*end)(PartReader *reader, const XmlTag *tag);
};

/* False after any error, the reader's included. A part that is NO_PART is one. */
bool package_parse(PartReader *reader, Workbook *workbook, size_t part);

bool tag_is(const XmlTag *tag, const char *name);

/* By its name without a prefix. "" if it is absent. */
const char *tag_attribute(const XmlTag *tag, const char *name);

/* `otherwise` unless the attribute is a whole number of at most 32 bits. */
size_t tag_count(const XmlTag *tag, const char *name, size_t otherwise);
