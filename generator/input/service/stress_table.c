#include "generator/input/service/stress_table.h"

#include "generator/input/service/data_file.h"
#include "generator/input/table/names.h"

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

static const char *const nil_words[] = {"none"};

#define STRESS_KEY(name)                                                                           \
    {                                                                                              \
        name, "That of this stress, or `none` if it is nil", .type = KEY_TEXT,                     \
                                                             KEY_WORDS(nil_words)                  \
    }

static const Key column_rows[COLUMN_KINDS] = {
    [TENSOR_XX] = STRESS_KEY("sxx"),
    [TENSOR_YY] = STRESS_KEY("syy"),
    [TENSOR_ZZ] = STRESS_KEY("szz"),
    [TENSOR_XY] = STRESS_KEY("sxy"),
    [TENSOR_YZ] = STRESS_KEY("syz"),
    [TENSOR_XZ] = STRESS_KEY("sxz"),
    [COLUMN_POINT] = {"point", "Header or number of the points' names", .type = KEY_TEXT},
};
static const KeyMap column_keys = {KEY_ROWS(column_rows)};

static const Key points_rows[] = {
    {"file", "Path of the table", .otherwise = KEY_REQUIRED},
    {"columns", "Which hold `point`, `sxx` and so on", .type = KEY_MAP, KEY_MAPS(&column_keys)},
};
const KeyMap points_keys = {KEY_ROWS(points_rows), .more = &table_keys};

typedef struct {
    DataReader data;
    Calculation *calculation;
    size_t columns[COLUMN_KINDS];
    Diagnostics *diagnostics;
} StressTable;

typedef struct {
    size_t first_row;
    Tensor *stresses;
    size_t count;
} GatheredPoint;

static size_t kind_named(const char *name)
{
    size_t kind = 0;
    while (kind < COLUMN_KINDS && !words_among(name, column_words[kind])) {
        kind++;
    }
    return kind;
}

static bool is_known_header(Arena *scratch, const char *header, G_GNUC_UNUSED const void *context)
{
    return kind_named(heading_parse(scratch, header).name) < COLUMN_KINDS;
}

static size_t guess_kind(const Table *table, size_t column)
{
    return kind_named(heading_of_column(table, column).name);
}

static bool find_columns(StressTable *stresses)
{
    static const ColumnKinds kinds = {&column_keys, guess_kind, 0};
    Table *table = &stresses->data.table;
    const Field map = field_child(stresses->data.file->field, "columns");
    if (!data_file_find_columns(stresses->columns, table, map, &kinds)) {
        return false;
    }
    for (size_t kind = 0; kind < COLUMN_KINDS; kind++) {
        const char *name = column_rows[kind].name;
        if (stresses->columns[kind] == NO_COLUMN && !field_is_given(field_child(map, name))) {
            return FAIL(map.diagnostics, table->at,
                        "no column is named %s; set %s.%s to one of %s%s", name, map.name, name,
                        table_list_columns(table),
                        kind == COLUMN_POINT ? "" : ", or to none if that stress is nil");
        }
    }
    table->columns[stresses->columns[COLUMN_POINT]].holds_names = true;
    table_find_decimal(table);
    return true;
}

static bool check_units(const StressTable *stresses)
{
    const Table *table = &stresses->data.table;
    const char **unit = &stresses->calculation->unit;
    const char *source = *unit != NULL ? "calculation.unit" : "an earlier column";
    for (size_t kind = 0; kind < TENSOR_COMPONENTS; kind++) {
        const size_t column = stresses->columns[kind];
        if (column == NO_COLUMN) {
            continue;
        }
        const Heading heading = heading_of_column(table, column);
        if (!data_file_check_scale(table, column, stresses->diagnostics) ||
            !heading_check_unit(heading, *unit, source, table->columns[column].at,
                                stresses->diagnostics)) {
            return false;
        }
        *unit = *unit != NULL ? *unit : heading.unit.symbol;
    }
    return true;
}

static bool read_tensor(Tensor *tensor, const StressTable *stresses, size_t row)
{
    const Table *table = &stresses->data.table;
    bool is_read = true;
    *tensor = (Tensor){0};
    for (size_t kind = 0; kind < TENSOR_COMPONENTS; kind++) {
        const size_t column = stresses->columns[kind];
        is_read &= column == NO_COLUMN ||
                   data_file_number(&tensor->of[kind], table, table_cell(table, row, column),
                                    column, stresses->calculation->unit, stresses->diagnostics);
    }
    return is_read;
}

/* A point's rows need not follow each other, as solvers write one instant at a time. */
static bool gather_points(GatheredPoint *points, NameList *names, const StressTable *stresses)
{
    const Table *table = &stresses->data.table;
    bool is_read = true;
    for (size_t row = 0; row < table->row_count; row++) {
        const Cell name = table_cell(table, row, stresses->columns[COLUMN_POINT]);
        if (*name.text == '\0') {
            diagnostics_error(stresses->diagnostics, name.at,
                              "this row names no point; give the name on every row");
            is_read = false;
        }
        GatheredPoint *point = &points[name_list_number(names, name.text)];
        point->first_row = point->count == 0 ? row : point->first_row;
        point->stresses = ARENA_GROW(table->arena, Tensor, point->stresses, point->count);
        is_read &= read_tensor(&point->stresses[point->count++], stresses, row);
    }
    name_list_close(names);
    return is_read;
}

static bool read_points(DataReader *data)
{
    StressTable *stresses = (StressTable *)data;
    const Table *table = &data->table;
    GatheredPoint *gathered = ARENA_NEW(table->arena, GatheredPoint, table->row_count);
    NameList names = {.arena = table->arena};
    if (!find_columns(stresses) || !check_units(stresses) ||
        !gather_points(gathered, &names, stresses)) {
        return false;
    }
    CalculatedPoint *points = ARENA_NEW(table->arena, CalculatedPoint, names.count);
    for (size_t i = 0; i < names.count; i++) {
        /* A lone row of amplitudes would be a static stress, with no shear, and pass. */
        if (gathered[i].count < 2) {
            return FAIL(stresses->diagnostics, table_row_location(table, gathered[i].first_row),
                        "point %s has only this row; give a row for each instant of the "
                        "cycle, at least its two extremes",
                        words_excerpt(table->arena, names.names[i]));
        }
        points[i] = (CalculatedPoint){names.names[i], gathered[i].stresses, gathered[i].count};
    }
    stresses->calculation->points = points;
    stresses->calculation->point_count = names.count;
    return true;
}

void stress_table_read(Calculation *calculation, CampaignReader *reader, Field points)
{
    DataFile file;
    const Field columns = field_child(points, "columns");
    const bool has_columns = !field_is_given(columns) || keys_check(columns, &column_keys);
    if (!data_file_describe(&file, points, &points_keys) || !has_columns) {
        return;
    }
    file.options.is_known_header = is_known_header;
    StressTable stresses = {{"stresses", read_points, &file, .campaign = reader},
                            calculation,
                            .diagnostics = points.diagnostics};
    if (data_file_read(&stresses.data)) {
        calculation->file = sources_public_path(reader->campaign->sources, file.reference.path);
    }
}
