/* Excel workbooks since 2007: SpreadsheetML (ECMA-376). This file finds their parts. */
#include "generator/input/workbook/xlsx.h"

#include <string.h>

#include "generator/input/text/words.h"
#include "generator/support/paths.h"

typedef struct {
    PartReader reader;
    Workbook *workbook;
    const char *folder; /* that the relationships being read start from */
    const char *main_part;
    const char *strings_part;
    const char *styles_part;
    const char **sheet_ids;
} Contents;

static void link_sheet(const Contents *contents, const char *id, const char *part)
{
    const Workbook *workbook = contents->workbook;
    for (size_t i = 0; i < workbook->sheet_count; i++) {
        if (strcmp(contents->sheet_ids[i], id) == 0) {
            workbook->sheets[i].has_cells = true;
            workbook->sheets[i].place = package_find(workbook, part);
        }
    }
}

static bool start_in_relationships(PartReader *reader, const XmlTag *tag)
{
    Contents *contents = (Contents *)reader;
    if (!tag_is(tag, "Relationship")) {
        return true;
    }
    const char *type = tag_attribute(tag, "Type");
    const char *target = tag_attribute(tag, "Target");
    const bool is_absolute = *target == '/' || *target == '\\';
    const char *part = arena_format(contents->workbook->arena, "%s%s",
                                    is_absolute ? "" : contents->folder, target);

    if (g_str_has_suffix(type, "/officeDocument")) {
        contents->main_part = part;
    } else if (g_str_has_suffix(type, "/sharedStrings")) {
        contents->strings_part = part;
    } else if (g_str_has_suffix(type, "/styles")) {
        contents->styles_part = part;
    } else if (g_str_has_suffix(type, "/worksheet")) {
        link_sheet(contents, tag_attribute(tag, "Id"), part);
    }
    return workbook_spend(contents->workbook, strlen(contents->folder));
}

static bool start_in_workbook(PartReader *reader, const XmlTag *tag)
{
    Contents *contents = (Contents *)reader;
    Workbook *workbook = contents->workbook;
    Arena *arena = workbook->arena;
    if (tag_is(tag, "workbookPr") && words_among(tag_attribute(tag, "date1904"), "1|true")) {
        workbook->counts_from_1904 = true;
    }
    if (!tag_is(tag, "sheet")) {
        return true;
    }
    contents->sheet_ids =
        ARENA_GROW(arena, const char *, contents->sheet_ids, workbook->sheet_count);
    contents->sheet_ids[workbook->sheet_count] =
        arena_format(arena, "%s", tag_attribute(tag, "id"));
    const Sheet sheet = {
        .name = arena_format(arena, "%s", tag_attribute(tag, "name")),
        .is_hidden = words_among(tag_attribute(tag, "state"), "hidden|veryhidden"),
    };
    return workbook_add_sheet(workbook, sheet);
}

static bool parse(Contents *contents, const char *part,
                  bool (*start)(PartReader *reader, const XmlTag *tag))
{
    contents->reader.start = start;
    return package_parse(&contents->reader, contents->workbook,
                         package_find(contents->workbook, part));
}

static bool open_xlsx(Workbook *workbook)
{
    Contents contents = {.workbook = workbook, .folder = "", .main_part = "xl/workbook.xml"};
    if (package_find(workbook, "_rels/.rels") == NO_PART) {
        return workbook_refuse(workbook, "it is some other zip archive");
    }
    if (!parse(&contents, "_rels/.rels", start_in_relationships)) {
        return false;
    }
    char *part = g_strdelimit(arena_format(workbook->arena, "%s", contents.main_part), "\\", '/');
    if (g_str_has_suffix(part, ".bin")) {
        return workbook_refuse(workbook, "it is a binary one, .xlsb");
    }
    const char *name = path_tail(part);
    contents.folder = arena_copy(workbook->arena, part, (size_t)(name - part));
    const char *links = arena_format(workbook->arena, "%s_rels/%s.rels", contents.folder, name);
    return parse(&contents, part, start_in_workbook) &&
           parse(&contents, links, start_in_relationships) &&
           (contents.strings_part == NULL ||
            xlsx_read_strings(workbook, package_find(workbook, contents.strings_part))) &&
           (contents.styles_part == NULL ||
            xlsx_read_styles(workbook, package_find(workbook, contents.styles_part)));
}

const WorkbookFormat xlsx_format = {"xlsx", open_xlsx, xlsx_read_sheet};
