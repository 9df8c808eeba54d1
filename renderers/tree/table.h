/* Tables, and where their numbers line up. */
#pragma once

#include "renderers/tree/text.h"

typedef enum {
    ALIGN_LEFT,
    ALIGN_CENTRE,
    ALIGN_RIGHT,
} Alignment;

typedef struct {
    Text text;
    size_t units_end; /* the byte that a number is lined up on; 0 for other text */
} DocumentCell;

typedef struct {
    size_t column_count;
    size_t row_count; /* with the header */
    bool has_header;  /* otherwise the first column holds keys */
    Alignment *alignments;
    DocumentCell *cells;
} DocumentTable;

DocumentCell *table_cell_at(const DocumentTable *table, size_t row, size_t column);

bool table_row_is_header(const DocumentTable *table, size_t row);
bool table_column_holds_keys(const DocumentTable *table, size_t column);
size_t table_first_body_row(const DocumentTable *table);

/* Whether it names its column or its row. */
bool table_cell_heads(const DocumentTable *table, size_t row, size_t column);

/* A row whose first cell is empty belongs with the one above, and no rule parts them. */
bool table_row_continues(const DocumentTable *table, size_t row);

/* Sets units_end in the right-aligned columns. */
void table_align_numbers(DocumentTable *table, Document *document);
