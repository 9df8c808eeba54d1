/* OpenDocument spreadsheets (OASIS ODF 1.3, part 3, section 9). All their sheets are in one part,
 * so that is parsed once and its cells are kept, each run of equal rows or cells as one. */
#include <math.h>
#include <string.h>

#include "generator/input/text/number.h"
#include "generator/input/text/words.h"
#include "generator/input/workbook/package.h"
#include "generator/input/workbook/rich_text.h"

typedef struct {
    SheetCell cell;
    size_t lines; /* over which it is repeated */
    size_t columns;
} CellRun;

struct OdsSheet {
    CellRun *runs;
    size_t run_count;
    CellRange *merges;
    size_t merge_count;
};

typedef struct {
    RunFont font;
    bool hides_sheet;
} Style;

typedef struct {
    PartReader reader;
    Workbook *workbook;
    GHashTable *styles;
    Style *style;       /* being read */
    size_t sheet_depth; /* 0 outside a sheet; the same for the next two */
    size_t cell_depth;
    size_t passed_depth; /* of a comment, a drawing or a covered cell */
    CellRun run;         /* being read */
    bool is_percentage;
    bool has_formula;
    RichText shown;
    RunFont fonts[DEEPEST_ELEMENT + 1]; /* by depth */
} ContentReader;

static OdsSheet *last_sheet(const ContentReader *content)
{
    return &content->workbook->ods_sheets[content->workbook->sheet_count - 1];
}

static Style style_of(const ContentReader *content, const XmlTag *tag)
{
    const Style *style = g_hash_table_lookup(content->styles, tag_attribute(tag, "style-name"));
    return style != NULL ? *style : (Style){0};
}

static bool is_set(const XmlTag *tag, const char *attribute)
{
    const char *value = tag_attribute(tag, attribute);
    return *value != '\0' && strcmp(value, "none") != 0;
}

static void start_in_styles(ContentReader *content, const XmlTag *tag)
{
    Arena *arena = content->workbook->arena;
    if (tag_is(tag, "style")) {
        content->style = ARENA_NEW(arena, Style, 1);
        g_hash_table_insert(content->styles, arena_format(arena, "%s", tag_attribute(tag, "name")),
                            content->style);
    } else if (content->style != NULL && tag_is(tag, "table-properties")) {
        content->style->hides_sheet = strcmp(tag_attribute(tag, "display"), "false") == 0;
    } else if (content->style != NULL && tag_is(tag, "text-properties")) {
        const char *position = tag_attribute(tag, "text-position"); /* "super 58%", "-33% 58%" */
        const double rise = g_ascii_strtod(position, NULL);
        content->style->font = (RunFont){
            .is_raised = rise > 0 || g_str_has_prefix(position, "super"),
            .is_lowered = rise < 0 || g_str_has_prefix(position, "sub"),
            .is_struck_out =
                is_set(tag, "text-line-through-style") || is_set(tag, "text-line-through-type"),
        };
    }
}

static bool start_sheet(ContentReader *content, const XmlTag *tag)
{
    Workbook *workbook = content->workbook;
    content->sheet_depth = tag->depth;
    content->run = (CellRun){.cell.line = 1};
    workbook->ods_sheets =
        ARENA_GROW(workbook->arena, OdsSheet, workbook->ods_sheets, workbook->sheet_count);
    workbook->ods_sheets[workbook->sheet_count] = (OdsSheet){0};
    const Sheet sheet = {
        .name = arena_format(workbook->arena, "%s", tag_attribute(tag, "name")),
        .has_cells = true,
        .is_hidden = style_of(content, tag).hides_sheet,
        .place = workbook->sheet_count,
    };
    return workbook_add_sheet(workbook, sheet);
}

static void note_merge(const ContentReader *content, const XmlTag *tag)
{
    const size_t lines = MAX(tag_count(tag, "number-rows-spanned", 1), 1);
    const size_t columns = MAX(tag_count(tag, "number-columns-spanned", 1), 1);
    if (lines > 1 || columns > 1) {
        const SheetCell *cell = &content->run.cell;
        OdsSheet *sheet = last_sheet(content);
        ARENA_APPEND(content->workbook->arena, sheet->merges, sheet->merge_count,
                     (CellRange){cell->line, cell->line + lines - 1, cell->column,
                                 cell->column + columns - 1});
    }
}

static void start_cell(ContentReader *content, const XmlTag *tag)
{
    static const struct {
        const char *attribute;
        CellKind kind;
    } values[] = {
        {"value", CELL_NUMBER},       {"date-value", CELL_DATE},   {"time-value", CELL_DATE},
        {"boolean-value", CELL_TEXT}, {"string-value", CELL_TEXT},
    };
    SheetCell *cell = &content->run.cell;
    *cell = (SheetCell){.line = cell->line, .column = cell->column, .text = ""};
    for (size_t i = 0; i < COUNT_OF(values) && *cell->text == '\0'; i++) {
        const char *value = tag_attribute(tag, values[i].attribute);
        if (*value != '\0') {
            cell->text = words_trim(arena_copy(content->workbook->arena, value, strlen(value)));
            cell->kind = values[i].kind;
        }
    }
    content->is_percentage = strcmp(tag_attribute(tag, "value-type"), "percentage") == 0;
    content->has_formula = *tag_attribute(tag, "formula") != '\0';
    content->cell_depth = tag->depth;
    content->fonts[tag->depth] = (RunFont){0};
    note_merge(content, tag);
}

/* The file holds each number as it is shown too, which tells its format without the styles. */
static const NumberFormat *format_shown(Arena *arena, const char *stored, const char *shown)
{
    const size_t lead = strcspn(shown, "-0123456789");
    static const int powers[] = {2, 0, -3, -6};
    const size_t first = g_str_has_suffix(shown, "%") ? 0 : 1;
    for (size_t i = first; i < COUNT_OF(powers) && strcmp(stored, shown) != 0; i++) {
        const int power = powers[i];
        for (DecimalMark mark = DECIMAL_POINT; mark <= DECIMAL_COMMA; mark++) {
            double value = 0;
            const char *after = "";
            if (number_parse_start(&value, &after, shown + lead, mark) == NUMBER_READ &&
                fabs(value - g_ascii_strtod(stored, NULL) * pow(10, power)) <= 0.5) {
                NumberFormat *format = ARENA_NEW(arena, NumberFormat, 1);
                *format =
                    (NumberFormat){false, power, words_trim(arena_copy(arena, shown, lead)), after};
                return format;
            }
        }
    }
    return NULL;
}

static void end_cell(ContentReader *content)
{
    static const NumberFormat percentage = {false, 2, "", "%"};
    Arena *arena = content->workbook->arena;
    SheetCell *cell = &content->run.cell;
    const char *shown = rich_text_take(&content->shown, arena);
    const bool is_error = *shown == '#' ? shown[1] != '#' : g_str_has_prefix(shown, "Err:");
    if (content->has_formula && is_error) {
        cell->text = shown;
        cell->kind = CELL_ERROR;
    } else if (words_among(shown, "true|false|wahr|falsch|vrai|faux")) {
        cell->text = shown;
        cell->kind = CELL_TEXT;
    } else if (cell->kind == CELL_NUMBER) {
        cell->format =
            content->is_percentage ? &percentage : format_shown(arena, cell->text, shown);
    } else if (*cell->text == '\0') {
        cell->text = shown;
    }
    if (*cell->text != '\0') {
        OdsSheet *sheet = last_sheet(content);
        ARENA_APPEND(arena, sheet->runs, sheet->run_count, content->run);
    }
    content->cell_depth = 0;
}

static void start_in_cell(ContentReader *content, const XmlTag *tag)
{
    const RunFont outer = content->fonts[tag->depth - 1];
    const RunFont own = tag_is(tag, "span") ? style_of(content, tag).font : outer;
    content->fonts[tag->depth] =
        (RunFont){own.is_raised || outer.is_raised, own.is_lowered || outer.is_lowered,
                  own.is_struck_out || outer.is_struck_out};
    if (tag->depth > content->cell_depth + 1) {
        rich_text_add(&content->shown, tag->text, outer);
    } else if (!tag_is(tag, "p")) {
        content->passed_depth = tag->depth;
    }
    if (tag_is(tag, "s") || tag_is(tag, "tab")) {
        rich_text_add(&content->shown, " ", outer);
    } else if ((tag_is(tag, "p") || tag_is(tag, "line-break")) && content->shown.kept->len > 0) {
        rich_text_add(&content->shown, "\n", outer);
    }
}

static void start_in_sheet(ContentReader *content, const XmlTag *tag)
{
    CellRun *run = &content->run;
    if (tag_is(tag, "table-row")) {
        run->cell.line += run->lines;
        run->lines = MAX(tag_count(tag, "number-rows-repeated", 1), 1);
        run->cell.column = 1;
        run->columns = 0;
    } else if (tag_is(tag, "table-cell") || tag_is(tag, "covered-table-cell")) {
        run->cell.column += run->columns;
        run->columns = MAX(tag_count(tag, "number-columns-repeated", 1), 1);
        if (tag_is(tag, "table-cell")) {
            start_cell(content, tag);
        } else {
            content->passed_depth = tag->depth;
        }
    } else if (tag_is(tag, "shapes")) {
        content->passed_depth = tag->depth;
    }
}

static bool start_in_content(PartReader *reader, const XmlTag *tag)
{
    ContentReader *content = (ContentReader *)reader;
    if (content->passed_depth > 0) {
        return true;
    }
    if (content->cell_depth > 0) {
        start_in_cell(content, tag);
    } else if (content->sheet_depth > 0) {
        start_in_sheet(content, tag);
    } else if (tag_is(tag, "table")) {
        return start_sheet(content, tag);
    } else if (tag_is(tag, "tracked-changes") || tag_is(tag, "dde-links")) {
        content->passed_depth = tag->depth;
    } else {
        start_in_styles(content, tag);
    }
    return true;
}

static bool end_in_content(PartReader *reader, const XmlTag *tag)
{
    ContentReader *content = (ContentReader *)reader;
    if (content->passed_depth > 0) {
        content->passed_depth = tag->depth == content->passed_depth ? 0 : content->passed_depth;
    } else if (tag->depth == content->cell_depth) {
        end_cell(content);
    } else if (content->cell_depth > 0) {
        rich_text_add(&content->shown, tag->text, content->fonts[tag->depth]);
    } else if (tag->depth == content->sheet_depth) {
        content->sheet_depth = 0;
    }
    return true;
}

typedef struct {
    PartReader reader;
    Workbook *workbook;
} ManifestReader;

static bool start_in_manifest(PartReader *reader, const XmlTag *tag)
{
    return !tag_is(tag, "encryption-data") ||
           workbook_refuse_locked(((ManifestReader *)reader)->workbook);
}

static bool open_ods(Workbook *workbook)
{
    ManifestReader manifest = {{.start = start_in_manifest}, workbook};
    const size_t manifest_part = package_find(workbook, "META-INF/manifest.xml");
    if (manifest_part != NO_PART && !package_parse(&manifest.reader, workbook, manifest_part)) {
        return false;
    }
    ContentReader content = {
        .reader = {start_in_content, end_in_content},
        .workbook = workbook,
        .styles = g_hash_table_new(g_str_hash, g_str_equal),
        .shown = rich_text_new(),
    };
    const bool is_read =
        package_parse(&content.reader, workbook, package_find(workbook, "content.xml"));
    g_hash_table_destroy(content.styles);
    rich_text_free(&content.shown);
    return is_read;
}

/* A repeated cell costs about what it would if it were written out. */
static bool put_run(SheetSink *sink, Workbook *workbook, const CellRun *run, size_t repeat)
{
    SheetCell cell = run->cell;
    cell.line += repeat;
    for (size_t i = 0; i < run->columns; i++, cell.column++) {
        const size_t cost = i + repeat > 0 ? sizeof cell + strlen(cell.text) : 0;
        if (!workbook_spend(workbook, cost) || !sink->put(sink, cell)) {
            return false;
        }
    }
    return true;
}

static void read_ods_sheet(SheetSink *sink, Workbook *workbook, const Sheet *sheet)
{
    const OdsSheet *kept = &workbook->ods_sheets[sheet->place];
    const CellRun *runs = kept->runs;
    for (size_t first = 0, end = 0; first < kept->run_count; first = end) {
        while (end < kept->run_count && runs[end].cell.line == runs[first].cell.line) {
            end++;
        }
        for (size_t repeat = 0; repeat < runs[first].lines; repeat++) {
            for (size_t i = first; i < end; i++) {
                if (!put_run(sink, workbook, &runs[i], repeat)) {
                    return;
                }
            }
        }
    }
    for (size_t i = 0; i < kept->merge_count; i++) {
        sink->merge(sink, kept->merges[i]);
    }
}

const WorkbookFormat ods_format = {"ods", open_ods, read_ods_sheet};
