/* What a number format (ECMA-376 part 1, 18.8.30 and 18.8.31) does to a cell's meaning. Its
 * rounding and its marks are left out, as they only hide digits. */
#pragma once

#include <stdbool.h>

#include "estimators/core/arena.h"

typedef struct {
    bool is_date;       /* or a time */
    int power;          /* of ten, by which the stored number is multiplied: 2 for a percentage */
    const char *before; /* the texts on either side of the digits, trimmed: ">", "%", "kN" */
    const char *after;
} NumberFormat;

/* The formats that a workbook defines, by their number. Start with all zero. */
typedef struct {
    const NumberFormat **defined;
} NumberFormats;

void number_formats_define(NumberFormats *formats, Arena *arena, size_t number, const char *code);

/* A defined or a built-in format. NULL for one that shows the number as it is. */
const NumberFormat *number_formats_find(const NumberFormats *formats, size_t number);
