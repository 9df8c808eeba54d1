/* What a column's cells hold, where its header does not tell enough. */
#pragma once

#include "generator/input/table/table.h"

enum {
    SURVEYED_CELLS = 1000, /* the first that are not blank */
};

typedef struct {
    size_t filled;
    size_t numbers;
    double lowest; /* these three are NAN without a plain number */
    double highest;
    double lowest_positive;
    bool are_whole;
    bool are_halves; /* or whole, as rainflow counts are */
    bool always_rise;
    bool are_sorted;   /* either way */
    bool is_counter;   /* that rises by one step, or stays */
    bool numbers_rows; /* as 1, 2, 3 */
} ColumnContent;

ColumnContent column_content(const Table *table, size_t column);
