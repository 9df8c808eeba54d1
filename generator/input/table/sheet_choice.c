/* Which sheet of a workbook holds the table. */
#include <string.h>

#include <glib.h>

#include "generator/input/table/names.h"
#include "generator/input/table/sheet.h"
#include "generator/input/text/words.h"

typedef enum {
    PROMISE_NONE,
    PROMISE_WORDS,
    PROMISE_NUMBERS,
    PROMISE_A_KNOWN_HEADER,
    PROMISE_KNOWN_HEADERS,
    PROMISE_KNOWN_HEADERS_AND_DATA,
} Promise;

static Promise promise_of(const Grid *grid)
{
    Promise best = PROMISE_NONE;
    for (size_t i = 0; i < grid->row_count; i++) {
        Promise promise =
            best >= PROMISE_KNOWN_HEADERS ? PROMISE_KNOWN_HEADERS_AND_DATA : PROMISE_NUMBERS;
        if (!row_has_number(&grid->rows[i])) {
            const size_t known = grid_known_header_count(grid, &grid->rows[i]);
            promise = known > 0 ? PROMISE_A_KNOWN_HEADER : PROMISE_WORDS;
            promise = known > 1 ? PROMISE_KNOWN_HEADERS : promise;
        }
        best = MAX(best, promise);
    }
    return best;
}

/* False after an error. */
static bool survey(Promise *promise, Workbook *workbook, const Sheet *sheet, const Grid *empty)
{
    Grid sample = *empty;
    sample.arena = arena_new();
    sample.is_sample = true;
    const bool is_read = !sheet->has_cells || sheet_fill_grid(&sample, workbook, sheet);
    *promise = promise_of(&sample);
    arena_free(sample.arena);
    return is_read;
}

/* Some programs save a chart as a sheet without cells, so only sheets that have some are offered.
 */
static void refuse_choice(Workbook *workbook, const char *fault, const Grid *empty)
{
    GString *names = g_string_new(NULL);
    Promise promise = PROMISE_NONE;
    for (size_t i = 0;
         i < workbook->sheet_count && survey(&promise, workbook, &workbook->sheets[i], empty);
         i++) {
        if (promise != PROMISE_NONE) {
            g_string_append_printf(names, "%s\"%s\"", names->len > 0 ? ", " : "",
                                   words_excerpt(workbook->arena, workbook->sheets[i].name));
        }
    }
    const Location at = {.file = workbook->file};
    if (names->len == 0) {
        diagnostics_error(
            workbook->diagnostics, at,
            "the workbook has only charts or empty sheets; name the one that holds their data");
    } else {
        diagnostics_error(workbook->diagnostics, at, "%s; set %s.sheet to one of %s", fault,
                          empty->options->key, names->str);
    }
    g_string_free(names, TRUE);
}

static const Sheet *named_sheet(Workbook *workbook, const Grid *empty)
{
    const TableOptions *options = empty->options;
    const Sheet *found = NULL;
    for (size_t i = 0; i < workbook->sheet_count; i++) {
        const Sheet *sheet = &workbook->sheets[i];
        if (strcmp(sheet->name, options->sheet) == 0 ||
            (found == NULL && names_are_same(sheet->name, options->sheet))) {
            found = sheet;
        }
    }
    guint64 number = 0;
    if (found == NULL &&
        g_ascii_string_to_unsigned(options->sheet, 10, 1, workbook->sheet_count, &number, NULL)) {
        found = &workbook->sheets[number - 1];
    }
    if (found == NULL || !found->has_cells) {
        refuse_choice(
            workbook,
            arena_format(workbook->arena, "there is no sheet of cells \"%s\"", options->sheet),
            empty);
        return NULL;
    }
    return found;
}

/* Covers, notes and empty sheets are passed over; between two tables the user must choose. */
static const Sheet *only_likely_sheet(Workbook *workbook, const Grid *empty)
{
    const Sheet *likeliest = NULL;
    Promise best = PROMISE_NONE;
    bool is_tied = false;
    for (size_t i = 0; i < workbook->sheet_count; i++) {
        const Sheet *sheet = &workbook->sheets[i];
        Promise promise = PROMISE_NONE;
        if (!sheet->has_cells || sheet->is_hidden) {
            continue;
        }
        if (!survey(&promise, workbook, sheet, empty)) {
            return NULL;
        }
        if (likeliest == NULL || promise >= best) {
            is_tied = likeliest != NULL && promise == best && promise != PROMISE_NONE;
            likeliest = sheet;
            best = promise;
        }
    }
    if (likeliest == NULL || is_tied) {
        refuse_choice(workbook,
                      is_tied ? "several sheets hold a table" : "no sheet of cells is visible",
                      empty);
        return NULL;
    }
    return likeliest;
}

bool sheet_read(Table *table, Grid *grid, Bytes content)
{
    Workbook workbook;
    const Sheet *sheet = NULL;
    if (workbook_open(&workbook, grid->arena, content, grid->file, grid->diagnostics)) {
        sheet = grid->options->sheet != NULL ? named_sheet(&workbook, grid)
                                             : only_likely_sheet(&workbook, grid);
    }
    const bool is_read = sheet != NULL && sheet_fill_grid(grid, &workbook, sheet);
    if (is_read) {
        table->sheet = sheet->name;
        table->format = TABLE_WORKBOOK;
        table->format_name = workbook.format->name;
    }
    workbook_close(&workbook);
    return is_read;
}
