/* From a study's scenarios and factors to its cells: documents with one value for each key. */
#pragma once

#include "generator/input/yaml/field.h"

enum {
    MOST_CELLS = 1000,
};

typedef struct {
    const char *name;      /* as "protocol.type", or "scenario" */
    const YamlNode *value; /* NULL where the key is left to its default */
} FactorValue;

typedef struct {
    const YamlNode *document;
    const FactorValue *factors;
    size_t factor_count;
} CellSource;

/* The first factor changes slowest. There are none after an error. */
size_t study_cells(const CellSource **cells, Field root);
