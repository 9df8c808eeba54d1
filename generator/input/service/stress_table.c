#include "generator/input/service/stress_table.h"

#include <string.h>

#include <glib.h>

#include "generator/input/service/data_file.h"
#include "generator/input/table/names.h"
#include "generator/input/text/words.h"

/* A column holds a TensorComponent, or one of these. */
enum {
    COLUMN_POINT = TENSOR_COMPONENTS,
    COLUMN_KINDS,
};

static const char *const column_words[COLUMN_KINDS] = {
    [TENSOR_XX] = "sxx|sx|s11|ss11|σxx|σx|σ11|sigmaxx|sigmax|sigma11|sigxx|sixx|stressxx",
    [TENSOR_YY] = "syy|sy|s22|ss22|σyy|σy|σ22|sigmayy|sigmay|sigma22|sigyy|siyy|stressyy",
    [TENSOR_ZZ] = "szz|sz|s33|ss33|σzz|σz|σ33|sigmazz|sigmaz|sigma33|sigzz|sizz|stresszz",
    [TENSOR_XY] = "sxy|syx|s12|ss12|σxy|τxy|σ12|sigmaxy|tauxy|txy|sigma12|sigxy|sixy|stressxy",
    [TENSOR_YZ] = "syz|szy|s23|ss23|σyz|τyz|σ23|sigmayz|tauyz|tyz|sigma23|sigyz|siyz|stressyz",
    [TENSOR_XZ] = "sxz|szx|s13|ss13|s31|σxz|σzx|τxz|τzx|σ13|sigmaxz|sigmazx|tauxz|tauzx|txz|tzx|"
                  "sigma13|sigxz|sixz|stressxz|stresszx",
    [COLUMN_POINT] = "point|pointid|node|nodeid|nodelabel|nodenumber|noeud|nœud|knoten|punkt|"
                     "element|elementid|elementlabel",
};

typedef struct {
    Table table;
    size_t columns[COLUMN_KINDS];
    const char *unit;
    Diagnostics *diagnostics;
} StressTable;

typedef struct {
    const char *name;
    size_t first_row;
    Tensor *stresses;
    size_t count;
} GatheredPoint;

static bool is_known_header(const char *header, const void *context)
{
    const DataFile *file = context;
    const char *name = heading_parse(file->field.arena, header).name;
    bool is_known = false;
    for (size_t kind = 0; kind < COLUMN_KINDS; kind++) {
        is_known |= words_among(name, column_words[kind]);
    }
    return is_known;
}

static bool find_column(StressTable *stresses, size_t kind)
{
    const Table *table = &stresses->table;
    const char *name = kind == COLUMN_POINT ? "point" : tensor_component_names[kind];
    size_t found = 0;
    for (size_t column = 0; column < table->column_count; column++) {
        if (words_among(heading_of_column(table, column).name, column_words[kind])) {
            stresses->columns[kind] = column;
            found++;
        }
    }
    if (found == 0) {
        diagnostics_error(
            stresses->diagnostics, table->at,
            "no column is named %s; give point, sxx, syy, szz, sxy, syz and sxz, with "
            "zeros for a stress that is nil",
            name);
    } else if (found > 1) {
        diagnostics_error(stresses->diagnostics, table->columns[stresses->columns[kind]].at,
                          "this is a second column for %s; rename one of them", name);
    }
    return found == 1;
}

static bool find_columns(StressTable *stresses)
{
    Table *table = &stresses->table;
    const char *unit_source = "calculation.unit";
    for (size_t kind = 0; kind < COLUMN_KINDS; kind++) {
        if (!find_column(stresses, kind)) {
            return false;
        }
    }
    for (size_t kind = 0; kind < TENSOR_COMPONENTS; kind++) {
        const size_t column = stresses->columns[kind];
        const Heading heading = heading_of_column(table, column);
        if (!data_file_check_scale(table, column, stresses->diagnostics) ||
            !heading_check_unit(heading, stresses->unit, unit_source, table->columns[column].at,
                                stresses->diagnostics)) {
            return false;
        }
        if (stresses->unit == NULL) {
            stresses->unit = heading.unit.symbol;
            unit_source = "an earlier column";
        }
    }
    table->columns[stresses->columns[COLUMN_POINT]].holds_names = true;
    table_unify_names(table, stresses->columns[COLUMN_POINT]);
    table_find_decimal(table, table->decimal_is_stated ? table->decimal : DECIMAL_UNKNOWN);
    return true;
}

static bool read_tensor(Tensor *tensor, const StressTable *stresses, size_t row)
{
    bool is_read = true;
    for (size_t kind = 0; kind < TENSOR_COMPONENTS; kind++) {
        const size_t column = stresses->columns[kind];
        is_read &= data_file_number(&tensor->of[kind], &stresses->table,
                                    table_cell(&stresses->table, row, column), column,
                                    stresses->unit, stresses->diagnostics);
    }
    return is_read;
}

/* A point's rows need not follow each other, as solvers write one instant at a time. Gives the
 * number of points, or 0 after an error. */
static size_t gather_points(GatheredPoint *points, const StressTable *stresses)
{
    const Table *table = &stresses->table;
    GHashTable *by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    size_t count = 0;
    bool is_read = true;
    for (size_t row = 0; row < table->row_count; row++) {
        const Cell name = table_cell(table, row, stresses->columns[COLUMN_POINT]);
        if (*name.text == '\0') {
            diagnostics_error(stresses->diagnostics, name.at,
                              "this row names no point; give the name on every row");
            is_read = false;
        }
        GatheredPoint *point = g_hash_table_lookup(by_name, name.text);
        if (point == NULL) {
            point = &points[count++];
            *point = (GatheredPoint){.name = name.text, .first_row = row};
            g_hash_table_insert(by_name, g_strdup(name.text), point);
        }
        point->stresses = ARENA_GROW(table->arena, Tensor, point->stresses, point->count);
        is_read &= read_tensor(&point->stresses[point->count++], stresses, row);
    }
    g_hash_table_destroy(by_name);
    return is_read ? count : 0;
}

static bool read_points(Calculation *calculation, const StressTable *stresses)
{
    const Table *table = &stresses->table;
    if (table->row_count == 0) {
        diagnostics_error(stresses->diagnostics, table->at, "the table has no stresses; add them");
        return false;
    }
    GatheredPoint *gathered = ARENA_NEW(table->arena, GatheredPoint, table->row_count);
    const size_t count = gather_points(gathered, stresses);
    CalculatedPoint *points = ARENA_NEW(table->arena, CalculatedPoint, count);
    for (size_t i = 0; i < count; i++) {
        /* A lone row of amplitudes would be a static stress, with no shear, and pass. */
        if (gathered[i].count < 2) {
            diagnostics_error(stresses->diagnostics,
                              table_row_location(table, gathered[i].first_row),
                              "point %s has only this row; give a row for each instant of the "
                              "cycle, at least its two extremes",
                              words_excerpt(table->arena, gathered[i].name));
            return false;
        }
        points[i] = (CalculatedPoint){gathered[i].name, gathered[i].stresses, gathered[i].count};
    }
    calculation->points = points;
    calculation->point_count = count;
    return count > 0;
}

static const Key points_rows[] = {{"file", "Path of the table", .otherwise = KEY_REQUIRED}};
const KeyMap points_keys = {KEY_ROWS(points_rows), .more = &table_keys};

void stress_table_read(Calculation *calculation, CampaignReader *reader, Field points)
{
    DataFile file;
    if (!data_file_describe(&file, points, &points_keys)) {
        return;
    }
    file.options.is_known_header = is_known_header;
    SourceFile source;
    StressTable stresses = {.unit = calculation->unit, .diagnostics = points.diagnostics};
    if (data_file_read(&stresses.table, &source, &file, reader) && find_columns(&stresses) &&
        read_points(calculation, &stresses)) {
        data_file_note_skipped(&stresses.table, reader);
        sources_enclose(reader->campaign->sources, &source, "stresses");
        calculation->file = sources_public_path(reader->campaign->sources, file.reference.path);
        calculation->unit = stresses.unit;
    }
}
