/* Rows gathered by specimen. */
#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/input/results/reader.h"
#include "generator/input/text/words.h"

static Location row_location(const ResultsReader *reader, const ResultRow *row)
{
    return table_row_location(reader->table, row->index);
}

/* Passes the skipped rows above a line. Gives the last that could be a name on a row of its own. */
static const SkippedRow *pass_skipped(size_t *passed, const Table *table, size_t line)
{
    const SkippedRow *heading = NULL;
    for (; *passed < table->skipped_count && table->skipped[*passed].line < line; (*passed)++) {
        const SkippedRow *skipped = &table->skipped[*passed];
        const bool is_prose =
            skipped->reason == SKIPPED_COMMENT && g_unichar_isalpha(g_utf8_get_char(skipped->text));
        if (is_prose || skipped->reason == SKIPPED_NOT_TESTED) {
            heading = skipped;
        }
    }
    return heading;
}

/* In a test of steps, a name or a group is often written on the first row only. */
static void carry_names_down(const ResultsReader *reader)
{
    const ProtocolType type = reader->request->protocol->type;
    const bool has_steps = reader_expects_steps(reader);
    bool has_names = false;
    size_t passed = 0;
    for (size_t i = 0; i < reader->row_count; i++) {
        ResultRow *row = &reader->rows[i];
        const ResultRow *above = i > 0 ? row - 1 : NULL;
        const bool may_continue = above != NULL && above->name != NULL &&
                                  above->block == row->block && isnan(row->start) &&
                                  !isnan(row->step.load) && above->state != STATE_FAILURE;
        const SkippedRow *heading =
            pass_skipped(&passed, reader->table, row_location(reader, row).line);
        if (row->name == NULL && may_continue && has_steps && heading != NULL) {
            diagnostics_error(reader->diagnostics, row_location(reader, row),
                              "this row may continue the specimen above, or belong to \"%s\" on "
                              "line %zu; name its specimen",
                              words_excerpt(reader->arena, heading->text), heading->line);
        } else if (row->name == NULL && may_continue && has_steps) {
            row->name = above->name;
        } else if (row->name == NULL && has_names && protocol_raises_load(type) &&
                   isnan(row->start)) {
            diagnostics_error(reader->diagnostics, row_location(reader, row),
                              "this row names no specimen, and cannot continue the one above; "
                              "name it");
        } else if (row->name == NULL && may_continue && type == PROTOCOL_ACCELERATED_LIFE) {
            diagnostics_error(reader->diagnostics, row_location(reader, row),
                              "this row may be a new specimen or a step of the one above; name it");
        }
        if (row->group == NULL && above != NULL && row->name != NULL &&
            g_strcmp0(row->name, above->name) == 0) {
            row->group = above->group;
        }
        has_names = has_names || row->name != NULL;
    }

    const bool has_profile = reader->request->protocol->step_count > 0;
    if (reader->row_count > 0 && !has_names && protocol_raises_load(type) && !has_profile &&
        !reader_has(reader, ROLE_START)) {
        diagnostics_error(reader->diagnostics, reader->table->at,
                          "a Locati table must say which rows are one specimen's steps; add a "
                          "specimen column, or a start column with each specimen's first level");
    }
}

/* Names may start again in each group and each range. A tree, unlike a hash table, has no slow
 * inputs. */
static int compare_identity(const void *first, const void *second)
{
    const ResultRow *one = first;
    const ResultRow *other = second;
    if (one->block != other->block) {
        return one->block < other->block ? -1 : 1;
    }
    const int order = strcmp(one->name, other->name);
    return order != 0 ? order : g_strcmp0(one->group, other->group);
}

static void check_history(const ResultsReader *reader, History *history)
{
    const ResultRow *first = &history->rows[0];
    if (history->row_count > MAX_SPECIMEN_STEPS) {
        diagnostics_error(reader->diagnostics, row_location(reader, first + MAX_SPECIMEN_STEPS),
                          "this specimen has more than 10,000 steps, which is the limit; join "
                          "the steps that have the same load");
        return;
    }
    for (size_t i = 0; i < history->row_count; i++) {
        history->is_excluded = history->is_excluded || first[i].state == STATE_EXCLUDED;
    }
    for (size_t i = 1; i < history->row_count; i++) {
        const ResultRow *row = first + i;
        const char *name = words_excerpt(reader->arena, row->name);
        if (row[-1].state == STATE_FAILURE) {
            diagnostics_error(
                reader->diagnostics, row_location(reader, row),
                "specimen \"%s\" has a step after its failure on line %zu; correct "
                "that outcome, or if the names only repeat, list their column under results.ignore",
                name, row_location(reader, row - 1).line);
            return;
        }
        if (row->count != 0 && row->count != MAX(first->count, 1)) {
            diagnostics_error(reader->diagnostics, reader_cell(reader, row->index, ROLE_COUNT).at,
                              "the count of specimen \"%s\" changes between its steps; give each "
                              "set of identical specimens its own name",
                              name);
            return;
        }
    }
}

void histories_gather(ResultsReader *reader)
{
    carry_names_down(reader);
    reader->histories = ARENA_NEW(reader->scratch, History, reader->row_count);
    History **owners = ARENA_NEW(reader->scratch, History *, reader->row_count);
    GTree *named = g_tree_new(compare_identity);
    for (size_t i = 0; i < reader->row_count; i++) {
        ResultRow *row = &reader->rows[i];
        owners[i] = row->name != NULL ? g_tree_lookup(named, row) : NULL;
        if (owners[i] == NULL) {
            owners[i] = &reader->histories[reader->history_count++];
            if (row->name != NULL) {
                g_tree_insert(named, row, owners[i]);
            }
        }
        owners[i]->row_count++;
    }
    g_tree_destroy(named);

    ResultRow *room = ARENA_NEW(reader->scratch, ResultRow, reader->row_count);
    for (size_t i = 0; i < reader->history_count; i++) {
        reader->histories[i].rows = room;
        room += reader->histories[i].row_count;
        reader->histories[i].row_count = 0;
    }
    for (size_t i = 0; i < reader->row_count; i++) {
        owners[i]->rows[owners[i]->row_count++] = reader->rows[i];
    }
    for (size_t i = 0; i < reader->history_count; i++) {
        check_history(reader, &reader->histories[i]);
    }
}
