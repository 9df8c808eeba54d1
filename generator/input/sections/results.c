/* The `results` key in its four forms: a path, a layout, rows, or a summary. */
#include "generator/input/sections/sections.h"

#include <math.h>

#include <glib.h>

#include "generator/input/keys/layout.h"

enum {
    LARGEST_SUMMARY = 1000000000,
};

static const Key summary_rows[] = {
    {"n", "Number of specimens in a summary", KEY_AT(results.sample.summary.size),
     KEY_FROM(1, LARGEST_SUMMARY), KEY_NEEDED("give the number of specimens")},
    {"mean", "Their mean equivalent strength", KEY_AT(results.sample.summary.mean),
     .rule = &positive_load, KEY_NEEDED("give the mean of the equivalent strengths")},
    {"sd", "Their standard deviation", .type = KEY_NUMBER},
    {"cv", "Their coefficient of variation, in place of `sd`", .type = KEY_NUMBER},
};
const KeyMap summary_keys = {"results", KEY_ROWS(summary_rows)};

/* Keys in the wrong case count, so that their errors suggest those of a summary. */
static bool is_summary(Field results)
{
    if (!field_is(results, YAML_KIND_MAP) || field_is_given(field_child(results, "file"))) {
        return false;
    }
    for (size_t i = 0; i < field_count(results); i++) {
        for (size_t k = 0; k < summary_keys.count; k++) {
            if (g_ascii_strcasecmp(field_key_at(results, i), summary_rows[k].name) == 0) {
                return true;
            }
        }
    }
    return false;
}

/* A summary keeps neither cycles nor single values, so nothing can be worked out from it again. */
static void fit_model_to_summary(CampaignReader *reader)
{
    Model *model = &reader->problem->model;
    if (model->slope.kind != SLOPE_STATED) {
        field_refuse(reader_field(reader, "model", "slope"),
                     "cannot be fitted or varied on a summary; state the slope at which its "
                     "strengths were worked out, or give each specimen's results");
        model->slope = problem_default(PROTOCOL_LOCATI).model.slope;
    }
}

static void read_summary_scatter(Summary *summary, const CampaignReader *reader, Field results)
{
    const Field sd = field_child(results, "sd");
    const Field cv = field_child(results, "cv");
    NumberRule rule = field_is_given(sd) ? reader_load_rule(reader) : proper_fraction;
    rule.takes_low = true;
    if (field_is_given(sd)) {
        field_number(&summary->sd, sd, rule);
        field_refuse(cv, "cannot go with 'sd'; keep one of them");
    } else if (field_number(&summary->sd, cv, rule)) {
        summary->sd *= summary->mean;
    } else if (!field_is_given(cv) && summary->size != 1) {
        field_require(sd, "give the standard deviation of the strengths, or their 'cv'");
    }
}

static void read_summary(CampaignReader *reader, Field results)
{
    if (reader_is_life(reader)) {
        field_error(results, "is a summary of strengths, which a life campaign cannot use; give "
                             "each specimen's life");
        return;
    }

    Sample *sample = &reader->campaign->results.sample;
    *sample = (Sample){.kind = SAMPLE_SUMMARY, .summary.sd = NAN};
    reader_read_keys(reader, results, &summary_keys);
    read_summary_scatter(&sample->summary, reader, results);
    fit_model_to_summary(reader);
}

/* Gives false past a limit. Rows are many, so they are read from their nodes. */
static bool add_row(Table *table, Field row)
{
    if (!field_is(row, YAML_KIND_MAP)) {
        field_error(row, "has a row without keys; write it as {load: 15, cycles: 250000, outcome: "
                         "failure}");
        return true;
    }
    bool fits = table_add_row(table, row.location, row.diagnostics);
    for (size_t i = 0; fits && i < field_count(row); i++) {
        const YamlEntry cell = row.node->entries[i];
        if (cell.value->kind == YAML_KIND_LIST || cell.value->kind == YAML_KIND_MAP) {
            field_error(field_at(row, i), "must be one value; give each step a row of its own");
        }
        fits = table_add_cell(table, cell.key->text, cell.key->location, cell.value->text,
                              cell.value->location, row.diagnostics);
    }
    return fits;
}

static bool read_rows(CampaignReader *reader, Field rows, const ResultsRequest *request)
{
    Campaign *campaign = reader->campaign;
    const size_t errors_before = rows.diagnostics->error_count;
    Table table = table_inline(rows.arena, rows.location);
    for (size_t i = 0; i < field_count(rows); i++) {
        const Field row = field_at(rows, i);
        if (field_is_given(row) && !add_row(&table, row)) {
            return false;
        }
    }
    return rows.diagnostics->error_count == errors_before && !reader->has_bad_layout &&
           results_from_table(&campaign->results, &campaign->findings, &table, request,
                              rows.diagnostics);
}

static bool read_file(CampaignReader *reader, const char *path, Field named_by,
                      const ResultsRequest *request)
{
    Campaign *campaign = reader->campaign;
    SourceFile file;
    if (!sources_read(&file, campaign->sources, path, MAX_TABLE_BYTES, named_by.location,
                      named_by.diagnostics) ||
        reader->has_bad_layout ||
        !results_from_file(&campaign->results, &campaign->findings, named_by.arena, file.content,
                           file.shown_path, request, named_by.diagnostics)) {
        return false;
    }
    sources_enclose(campaign->sources, &file, "results");
    return true;
}

static bool read_laid_out(CampaignReader *reader, Field results, const ResultsRequest *request)
{
    const Field rows = field_child(results, "rows");
    const Field file = field_child(results, "file");
    const char *path = NULL;
    if (!field_is_given(rows)) {
        return field_require(
                   file, "name the table, list its 'rows', or give a summary as {n, mean, sd}") &&
               field_text(&path, file) && read_file(reader, path, file, request);
    }
    if (!field_is(rows, YAML_KIND_LIST)) {
        return FIELD_FAIL(rows,
                          "must be a list; start each row with a dash, or name a table as 'file'");
    }
    static const char *const file_keys[] = {"file", "range", "first_row", "where", "ignore"};
    bool is_refused = false;
    for (size_t i = 0; i < COUNT_OF(file_keys); i++) {
        is_refused |= field_refuse(field_child(results, file_keys[i]),
                                   "cannot go with 'rows'; keep one of them");
    }
    return !is_refused && (field_count(rows) == 0 || read_rows(reader, rows, request));
}

static bool is_empty(Field results)
{
    return field_count(results) == 0 ||
           (field_is(results, YAML_KIND_SCALAR) && *results.node->text == '\0');
}

/* Gives false if there are results that could not be read. */
static bool read_any_form(CampaignReader *reader, Field results, ResultsRequest *request)
{
    const bool has_layout = field_is(results, YAML_KIND_MAP) && !is_summary(results);
    if (has_layout) {
        const size_t errors_before = results.diagnostics->error_count;
        keys_check(results, &results_keys);
        layout_read_results(&request->layout, results);
        reader->has_bad_layout |= results.diagnostics->error_count > errors_before;
    }

    const char *path = sources_replaced_results(reader->campaign->sources);
    if (path != NULL) {
        return read_file(reader, path, results, request);
    }
    if (is_empty(results)) {
        return true;
    }
    if (is_summary(results)) {
        read_summary(reader, results);
        return true;
    }
    if (has_layout) {
        return read_laid_out(reader, results, request);
    }
    if (field_is(results, YAML_KIND_LIST)) {
        return read_rows(reader, results, request);
    }
    return field_text(&path, results) && read_file(reader, path, results, request);
}

/* Tests in N against a reference load in kN would pass any part. */
static void check_scale_of_loads(Campaign *campaign, Arena *arena)
{
    const double suspect_ratio = 20;
    const Sample *sample = &campaign->problem.sample;
    const double service_load = campaign->problem.model.stresses[0].use;
    double nearest = sample->kind == SAMPLE_SUMMARY ? sample->summary.mean : (double)NAN;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const double load = specimen_last_step(&sample->specimens[i])->load;
        if (i == 0 || fabs(log(load / service_load)) < fabs(log(nearest / service_load))) {
            nearest = load;
        }
    }
    if (fabs(log(nearest / service_load)) > log(suspect_ratio)) {
        REMARKS_ADD(&campaign->findings, arena, "loads-far-from-service",
                    remark_number("load", nearest), remark_number("service_load", service_load));
    }
}

void section_read_results(CampaignReader *reader, Field results)
{
    Campaign *campaign = reader->campaign;
    Problem *problem = reader->problem;
    const bool states_life_unit = field_is_given(reader_field(reader, "units", "life"));
    const bool states_stresses = field_is_given(reader_field(reader, "model", "stresses"));
    Model model = problem->model;
    ResultsRequest request = {
        .protocol = &problem->protocol,
        .model = &model,
        .stresses_are_default = reader_is_life(reader) && !states_stresses,
        .measure = problem->measure,
        .measure_is_stated = field_is_given(reader_field(reader, "units", "measure")),
        .load_unit = campaign->units.load,
        .life_unit = states_life_unit ? campaign->units.life : NULL,
    };
    if (!read_any_form(reader, results, &request)) {
        reader->has_bad_layout = true;
        campaign->results = (Results){.reading = campaign->results.reading};
    }

    problem->sample = campaign->results.sample;
    if (problem->sample.specimen_count > 0) {
        problem->model = model;
    }
    if (campaign->units.load == NULL) {
        campaign->units.load = campaign->results.load_unit;
    }
    if (!states_life_unit && campaign->results.life_unit != NULL) {
        campaign->units.life = campaign->results.life_unit;
    }
    if (reader_is_strength(reader)) {
        check_scale_of_loads(campaign, results.arena);
    }
}
