#include "generator/input/service/data_file.h"

#include <math.h>
#include <string.h>

static const double LARGEST_VALUE = 1e30;

bool data_file_describe(DataFile *file, Field field, const KeyMap *keys)
{
    const size_t errors_before = field.diagnostics->error_count;
    *file = (DataFile){
        .field = field,
        .keys = keys,
        .options = {.key = field.name, .is_known_header = data_file_knows_header, .context = file},
    };
    Field path = field;
    if (field_is(field, YAML_KIND_MAP)) {
        keys_check(field, keys);
        layout_read_options(&file->options, field);
        field_text(&file->column, field_child(field, "column"));
        path = field_child(field, "file");
    }
    return field_require(path, "give the path of the table") &&
           reader_file_reference(&file->reference, path) &&
           field.diagnostics->error_count == errors_before;
}

/* A customer whose load is missing looks like a line of prose, and one called Max like a footer. */
static bool may_be_data(const SkippedRow *row, size_t last_data_line)
{
    const bool is_among_data = row->line < last_data_line;
    if (row->reason == SKIPPED_COMMENT) {
        return g_unichar_isalpha(g_utf8_get_char(row->text)) &&
               (is_among_data || strpbrk(row->text, " :") == NULL);
    }
    return row->reason == SKIPPED_COMMENTED_OUT || (row->reason == SKIPPED_FOOTER && is_among_data);
}

static void note_skipped(const Table *table, CampaignReader *reader)
{
    if (table->quoted_row > 0) {
        REMARKS_ADD(&reader->campaign->findings, table->arena, "row-within-quotes",
                    remark_text("key", table->key), remark_count("line", table->quoted_row));
    }
    const size_t last_line = table_row_location(table, table->row_count - 1).line;
    for (size_t i = 0; i < table->skipped_count; i++) {
        const SkippedRow *row = &table->skipped[i];
        if (may_be_data(row, last_line)) {
            REMARKS_ADD(&reader->campaign->findings, table->arena, "data-row-skipped",
                        remark_text("key", table->key), remark_count("line", row->line),
                        remark_text("text", words_excerpt(table->arena, row->text)));
            return;
        }
    }
}

void data_file_keep(CampaignReader *reader, const DataFile *file, const Table *table)
{
    Arena *arena = file->field.arena;
    Campaign *campaign = reader->campaign;
    const DataTable kept = {file->field.name, file->keys, table_copy_start(arena, table),
                            table->skipped_count};
    ARENA_APPEND(arena, campaign->data_tables, campaign->data_table_count, kept);
}

bool data_file_read(DataReader *reader)
{
    const DataFile *file = reader->file;
    Diagnostics *diagnostics = file->field.diagnostics;
    Sources *sources = reader->campaign->campaign->sources;
    SourceFile *source = &reader->source;
    if (!sources_read(source, sources, file->reference.path, MAX_TABLE_BYTES,
                      file->reference.named_at, diagnostics) ||
        !table_read(&reader->table, file->field.arena, source->content, source->shown_path,
                    &file->options, diagnostics)) {
        return false;
    }
    const bool is_read = data_file_check_rows(&reader->table, diagnostics) && reader->read(reader);
    data_file_keep(reader->campaign, file, &reader->table);
    if (is_read) {
        note_skipped(&reader->table, reader->campaign);
        sources_enclose(sources, source, reader->role);
    }
    return is_read;
}

bool data_file_check_rows(const Table *table, Diagnostics *diagnostics)
{
    if (table->row_count == 0) {
        diagnostics_error(diagnostics, table->at, "the table has no rows of data; add them");
    }
    return table->row_count > 0;
}

bool data_file_check_size(double value, Location at, Diagnostics *diagnostics)
{
    if (fabs(value) < LARGEST_VALUE) {
        return true;
    }
    return FAIL(diagnostics, at,
                "%g is too large, and may be a mark for a missing value; correct it", value);
}

bool data_file_number(double *value, const Table *table, Cell cell, size_t column, const char *unit,
                      Diagnostics *diagnostics)
{
    const char *rest = "";
    if (!table_number(value, unit != NULL ? &rest : NULL, table, cell, column, diagnostics)) {
        return false;
    }
    Unit written = NO_UNIT;
    unit_parse(&written, rest);
    if (*rest != '\0' && (written.scale != 1 || !unit_is_same(rest, unit))) {
        return FAIL(diagnostics, cell.at, "\"%s\" is not a number of %s; correct it",
                    words_excerpt(table->arena, cell.text), unit);
    }
    return data_file_check_size(*value, cell.at, diagnostics);
}
