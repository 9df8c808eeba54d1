/* The units and scales in the headers, against those of the campaign. */
#include <math.h>

#include <glib.h>

#include "generator/input/results/reader.h"
#include "generator/input/text/words.h"

/* Ultrasonic rigs stop at about 10^10 cycles, and few other tests before 10^5. */
static const double LONGEST_TEST = 1e11;
static const double SHORTEST_LIMIT = 1e5;

static Location header_location(const ResultsReader *reader, Role role)
{
    return reader->table->columns[reader->column_of[role]].at;
}

static void check_load(ResultsReader *reader, Role role)
{
    const ResultsRequest *request = reader->request;
    const Heading *heading = &reader->headings[reader->column_of[role]];
    const Location at = header_location(reader, role);
    heading_check_unit(*heading, reader->load_unit,
                       request->load_unit != NULL ? "units.load" : "the other column of loads", at,
                       reader->diagnostics);
    if (heading->unit.scale != 1) {
        diagnostics_error(reader->diagnostics, at,
                          "this header scales the loads; give them in the unit of the campaign's "
                          "own values, without a scale");
    }
    if (reader->load_unit == NULL) {
        reader->load_unit = heading->unit.symbol;
    }
}

static void check_measure(const ResultsReader *reader)
{
    const ResultsRequest *request = reader->request;
    const size_t column = reader->column_of[ROLE_LOAD];
    const LoadMeasure measure = reader->meanings[column].measure;
    if (measure == MEASURE_COUNT || measure == request->measure) {
        return;
    }
    if (!request->measure_is_stated) {
        REMARKS_ADD(reader->findings, reader->arena, "header-names-other-measure",
                    remark_text("header", reader->table->columns[column].header),
                    remark_text("measure", measure_names[measure]));
        return;
    }
    diagnostics_error(reader->diagnostics, header_location(reader, ROLE_LOAD),
                      "%s gives the %s, but units.measure is %s; set units.measure to %s, and give "
                      "the campaign's own loads in that measure",
                      table_column_name(reader->table, column), measure_names[measure],
                      measure_names[request->measure], measure_names[measure]);
}

static Unit stated_life_unit(const ResultsReader *reader)
{
    Unit stated = NO_UNIT;
    if (reader->request->life_unit != NULL) {
        unit_parse(&stated, reader->request->life_unit);
    }
    return stated;
}

/* The factor from the table's numbers to the campaign's unit, which may have a scale of its own. */
static double header_scale(const ResultsReader *reader, Unit unit)
{
    const bool says_nothing = unit.symbol == NULL && unit.scale == 1;
    return says_nothing ? 1 : unit.scale / stated_life_unit(reader).scale;
}

/* A 10^7 over the cycles may be the run-out limit, not their scale. Gives NAN if it is in doubt. */
static double scale_unless_limit(const ResultsReader *reader, size_t column, double scale)
{
    const double highest = column_content(reader->table, column).highest;
    if (!(scale >= SHORTEST_LIMIT && (highest * scale >= LONGEST_TEST || highest >= scale))) {
        return scale;
    }
    const bool is_limit = scale == reader->request->protocol->runout || scale == highest;
    return is_limit ? 1 : (double)NAN;
}

/* A title or a footnote may give the scale, in words that are not safe to act on. */
static void check_announced_scale(const ResultsReader *reader)
{
    const SkippedRow *row = vocabulary_find_announced_scale(reader->table);
    if (row != NULL) {
        diagnostics_error(reader->diagnostics, (Location){reader->table->at.file, row->line, 0},
                          "\"%s\" may scale the cycles; set results.cycles_scale to what they "
                          "must be multiplied by, or to 1",
                          words_excerpt(reader->arena, row->text));
    }
}

static void check_cycles(ResultsReader *reader)
{
    const size_t column = reader->column_of[ROLE_CYCLES];
    const char *name = table_column_name(reader->table, column);
    const Location at = header_location(reader, ROLE_CYCLES);
    const double stated = reader->request->layout.cycles_scale;
    Heading heading = reader->headings[column];
    double scale =
        vocabulary_hints_at_scale(heading.name) ? (double)NAN : header_scale(reader, heading.unit);
    scale = scale_unless_limit(reader, column, scale);

    /* "Cycles [N]" repeats the symbol. Any other unit that is not a life's may hide a scale. */
    const bool is_symbol = g_strcmp0(heading.unit.symbol, "N") == 0;
    const bool is_half_cycles = g_strcmp0(heading.unit.symbol, "reversals") == 0;
    const bool is_strange =
        heading.unit.symbol != NULL && (heading.unit.kind != UNIT_OF_LIFE || is_half_cycles);
    if (is_symbol || (is_strange && (reader->life_unit == NULL || stated > 0))) {
        scale = is_symbol ? scale : (double)NAN;
        reader->reading->units[column] = NULL;
        heading.unit.symbol = NULL;
    }
    /* With a stated scale, the table may count hours where the campaign counts cycles. */
    if (stated == 0) {
        heading_check_unit(heading, reader->life_unit, "units.life", at, reader->diagnostics);
        reader->life_unit = reader->life_unit != NULL ? reader->life_unit : heading.unit.symbol;
    }

    if (stated == 0 && isnan(scale)) {
        diagnostics_error(reader->diagnostics, at,
                          "the unit or scale of %s is not clear; set results.cycles_scale to what "
                          "its numbers must be multiplied by, or units.life to their unit",
                          name);
    } else if (stated > 0 && !isnan(scale) && scale != 1 && scale != stated) {
        diagnostics_error(reader->diagnostics, at,
                          "%s has a scale of %g, but results.cycles_scale is %g; correct one", name,
                          scale, stated);
    } else if (stated == 0 && heading.unit.scale == 1 && stated_life_unit(reader).scale == 1) {
        check_announced_scale(reader);
    }
    /* After an error, the rows are still read for theirs. */
    reader->reading->cycles_scale = stated > 0 ? stated : (isnan(scale) ? 1 : scale);
}

static void check_cycles_from(const ResultsReader *reader)
{
    const Unit *from = &reader->headings[reader->column_of[ROLE_CYCLES_FROM]].unit;
    const Unit *to = &reader->headings[reader->column_of[ROLE_CYCLES]].unit;
    const bool names_differ =
        from->symbol != NULL && to->symbol != NULL && !unit_is_same(from->symbol, to->symbol);
    if (names_differ || from->scale != to->scale) {
        diagnostics_error(reader->diagnostics, header_location(reader, ROLE_CYCLES_FROM),
                          "the two ends of the inspection intervals have different units or "
                          "scales; give both headers the same");
    }
}

void columns_check_units(ResultsReader *reader)
{
    reader->load_unit = reader->request->load_unit;
    reader->life_unit = reader->request->life_unit;
    for (size_t column = 0; column < reader->table->column_count; column++) {
        reader->reading->units[column] = reader->headings[column].unit.symbol;
    }

    if (reader_has(reader, ROLE_LOAD)) {
        check_load(reader, ROLE_LOAD);
        check_measure(reader);
    }
    if (reader_has(reader, ROLE_START)) {
        check_load(reader, ROLE_START);
    }
    if (reader_has(reader, ROLE_CYCLES)) {
        check_cycles(reader);
        if (reader_has(reader, ROLE_CYCLES_FROM)) {
            check_cycles_from(reader);
        }
    }
}
