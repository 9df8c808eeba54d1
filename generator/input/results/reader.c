#include "generator/input/results/reader.h"

#include <string.h>

bool reader_has(const ResultsReader *reader, Role role)
{
    return reader->column_of[role] != NO_COLUMN;
}

Cell reader_cell(const ResultsReader *reader, size_t row, Role role)
{
    if (!reader_has(reader, role)) {
        return (Cell){.text = "", .at = table_row_location(reader->table, row)};
    }
    return table_cell(reader->table, row, reader->column_of[role]);
}

const char *reader_name(const ResultsReader *reader, size_t row, Role role)
{
    const char *text = reader_cell(reader, row, role).text;
    return text_is_blank(text) || vocabulary_is_ditto(text) ? NULL : text;
}

bool reader_continues(const ResultsReader *reader, size_t row)
{
    if (row == 0 || row >= reader->table->row_count || !reader_has(reader, ROLE_SPECIMEN) ||
        !reader_expects_steps(reader)) {
        return false;
    }
    const char *name = reader_name(reader, row, ROLE_SPECIMEN);
    return name == NULL || strcmp(name, reader_cell(reader, row - 1, ROLE_SPECIMEN).text) == 0;
}

bool reader_is_unread(const ResultsReader *reader, size_t column)
{
    return reader->table->columns[column].meaning == NULL;
}

bool reader_expects_steps(const ResultsReader *reader)
{
    const ProtocolType type = reader->request->protocol->type;
    return protocol_raises_load(type) || type == PROTOCOL_STEP_STRESS;
}

void reader_assign(ResultsReader *reader, size_t column, Role role)
{
    reader->column_of[role] = column;
    reader->table->columns[column].holds_names =
        role == ROLE_SPECIMEN || role == ROLE_GROUP || role == ROLE_MODE || role == ROLE_NOTE;
    reader->table->columns[column].meaning = role_names[role];
    const Model *model = reader->request->model;
    for (size_t i = 0; i < model->stress_count; i++) {
        if (strcmp(model->stresses[i].name, role_names[role]) == 0) {
            reader->column_of_stress[i] = column;
        }
    }
}
