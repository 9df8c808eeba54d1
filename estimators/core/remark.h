/* A finding, an assumption or a reason: a code with values. Its words are in templates/. */
#pragma once

#include "estimators/core/arena.h"

enum {
    MAX_REMARK_VALUES = 8,
};

typedef struct {
    const char *name;
    double number;
    const char *text; /* if set, it is the value */
} RemarkValue;

/* Written as (Remark){"too-few-failures", {remark_count("needed", 2)}}. A number named
 * "specimen" is an index in the Sample, and reaches results.json as that specimen's name. */
typedef struct {
    const char *code;
    RemarkValue values[MAX_REMARK_VALUES]; /* up to the first without a name */
} Remark;

typedef struct {
    Remark *items;
    size_t count;
} Remarks;

RemarkValue remark_number(const char *name, double number);
RemarkValue remark_count(const char *name, size_t count);
RemarkValue remark_text(const char *name, const char *text);

void remarks_add(Remarks *remarks, Arena *arena, Remark remark);
#define REMARKS_ADD(remarks, arena, code, ...)                                                     \
    remarks_add(remarks, arena, (Remark){code, {__VA_ARGS__}})
void remarks_add_all(Remarks *remarks, Arena *arena, const Remarks *others);

/* NULL if there is none with that code. */
const Remark *remarks_find(const Remarks *remarks, const char *code);
