#include "generator/input/workbook/workbook.h"

#include <string.h>

#include "generator/input/workbook/compound_file.h"
#include "generator/input/workbook/package.h"

enum {
    MAX_SHEETS = 1000,
};

bool workbook_is_one(Bytes start)
{
    return package_is_one(start) || compound_file_is_one(start);
}

bool workbook_open(Workbook *workbook, Arena *arena, Bytes content, const char *file,
                   Diagnostics *diagnostics)
{
    *workbook = (Workbook){
        .arena = arena,
        .content = content,
        .file = file,
        .diagnostics = diagnostics,
        .format = package_is_one(content) ? &xlsx_format : &xls_format,
    };
    if (package_is_one(content)) {
        if (!package_open(workbook)) {
            return false;
        }
        if (package_find(workbook, "content.xml") != NO_PART) {
            workbook->format = &ods_format;
        }
    }
    return workbook->format->open(workbook) &&
           (workbook->sheet_count > 0 || workbook_refuse(workbook, "it has no sheet"));
}

void workbook_close(Workbook *workbook)
{
    package_close(workbook);
}

bool workbook_read_sheet(SheetSink *sink, Workbook *workbook, const Sheet *sheet)
{
    const size_t earlier_errors = workbook->diagnostics->error_count;
    workbook->format->read_sheet(sink, workbook, sheet);
    return workbook->diagnostics->error_count == earlier_errors;
}

bool workbook_spend(Workbook *workbook, size_t bytes)
{
    workbook->unpacked += bytes;
    if (workbook->unpacked <= MAX_UNPACKED_BYTES) {
        return true;
    }
    return FAIL(workbook->diagnostics, (Location){.file = workbook->file},
                "the workbook unpacks to more than 64 MB, which is the limit; save the table "
                "alone, or as CSV");
}

bool workbook_refuse(const Workbook *workbook, const char *fault)
{
    return FAIL(workbook->diagnostics, (Location){.file = workbook->file},
                "this is not a sound %s workbook (%s); save the table as .xlsx or CSV",
                workbook->format->name, fault);
}

bool workbook_refuse_locked(const Workbook *workbook)
{
    return FAIL(workbook->diagnostics, (Location){.file = workbook->file},
                "this workbook is locked with a password; save a copy without one");
}

bool workbook_add_sheet(Workbook *workbook, Sheet sheet)
{
    if (workbook->sheet_count == MAX_SHEETS) {
        return workbook_refuse(workbook, "it has more than 1,000 sheets, which is the limit");
    }
    ARENA_APPEND(workbook->arena, workbook->sheets, workbook->sheet_count, sheet);
    return true;
}

void workbook_add_string(Workbook *workbook, const char *text)
{
    ARENA_APPEND(workbook->arena, workbook->strings, workbook->string_count, text);
}

void workbook_add_style(Workbook *workbook, const NumberFormat *format)
{
    ARENA_APPEND(workbook->arena, workbook->styles, workbook->style_count, format);
}

bool workbook_find_string(const char **text, Workbook *workbook, size_t index)
{
    if (index >= workbook->string_count) {
        return workbook_refuse(workbook, "a cell refers to a text that is not there");
    }
    *text = workbook->strings[index];
    return workbook_spend(workbook, strlen(*text));
}

const NumberFormat *workbook_find_style(const Workbook *workbook, size_t index)
{
    return index < workbook->style_count ? workbook->styles[index] : NULL;
}
