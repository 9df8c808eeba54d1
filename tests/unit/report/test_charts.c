/* The named charts, on the example campaigns. */
#include "tests/support/testing.h"

#include <stdlib.h>
#include <string.h>

#include <gsl/gsl_errno.h>

#include "generator/report/charts/sketch.h"
#include "generator/report/language/expansion.h"
#include "generator/report/templates.h"
#include "generator/results/results.h"

static Pool *charts;

static json_t *results_of(Arena *arena, const char *path)
{
    Diagnostics diagnostics = {.arena = arena};
    Campaign campaign;
    assert_true(campaign_read(&campaign, arena, (CampaignRequest){.path = path}, &diagnostics));
    return results_build(&campaign, arena);
}

/* The chart is NULL if there is nothing to show. Any mistake in a phrase fails the test. */
static ReportChart figure_in(const char *language, ChartRequest request)
{
    Diagnostics diagnostics = {.arena = request.arena};
    const Templates *templates = report_load_built_in(request.arena, language, &diagnostics);
    Wording wording = wording_open(&templates->parts, &templates->phrases, request.results);
    request.wording = &wording;

    ReportChart figure;
    request.pool = charts;
    const ChartStatus status = report_chart(&figure, &request);
    wording_close(&wording);
    diagnostics_print(&diagnostics, stderr);
    assert_int_equal(diagnostics.error_count, 0);
    assert_int_equal(status, figure.chart != NULL ? CHART_READY : CHART_NO_DATA);
    return figure;
}

static Chart *chart_of(Arena *arena, const json_t *results, const char *name)
{
    return figure_in("en", (ChartRequest){.arena = arena, .results = results, .name = name}).chart;
}

static const ChartSeries *series_called(const ChartPanel *panel, const char *label)
{
    for (size_t i = 0; i < panel->series_count; i++) {
        if (panel->series[i]->label != NULL && strcmp(panel->series[i]->label, label) == 0) {
            return panel->series[i];
        }
    }
    fail_msg("no series is called %s", label);
    abort();
}

static void check_every_chart(Arena *arena, const json_t *results, const char *language)
{
    const char **names = NULL;
    const size_t count = report_chart_names(&names, arena);
    for (size_t i = 0; i < count; i++) {
        const ReportChart figure = figure_in(
            language, (ChartRequest){.arena = arena, .results = results, .name = names[i]});
        if (figure.chart != NULL) {
            assert_true(strlen(figure.caption) > 20 && strlen(figure.chart->description) > 20);
            assert_in_range(chart_height(figure.chart, CHART_WIDTH), 80, 620);
        }
    }
}

static void every_chart_has_its_words_and_fits_a_page(void **state)
{
    static const char *const examples[] = {"control-arm", "constant-amplitude", "staircase",
                                           "staircase-locati", "wishbone-step-down"};
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        json_t *results = results_of(*state, arena_format(*state, "specs/%s.yaml", examples[i]));
        check_every_chart(*state, results, "en");
        check_every_chart(*state, results, "fr");
        json_decref(results);
    }
}

/* A small results.json, with units added. */
static json_t *parsed(const char *text)
{
    json_t *results = json_loads(text, 0, NULL);
    assert_non_null(results);
    json_object_set_new(
        results, "units",
        json_pack("{ss ss ss}", "load", "kN", "life", "cycles", "measure", "range"));
    return results;
}

static void without_data_there_is_no_chart(void **state)
{
    json_t *nothing = parsed("{}");
    const char **names = NULL;
    const size_t count = report_chart_names(&names, *state);
    for (size_t i = 0; i < count; i++) {
        assert_null(chart_of(*state, nothing, names[i]));
    }
    json_decref(nothing);

    ReportChart figure;
    assert_int_equal(report_chart(&figure, &(ChartRequest){.name = "pie"}), CHART_UNKNOWN);
}

static void a_locati_history_lays_the_specimens_end_to_end(void **state)
{
    json_t *results = parsed(
        "{\"protocol\": {\"type\": \"locati\"}, \"service\": {\"fn\": 5}, \"target\": {\"fn\": 5},"
        " \"decision\": {\"criteria\": {\"mean\": {\"limit\": null}}},"
        " \"tests\": {\"kind\": \"cycles\", \"specimens\": 2, \"failures\": 1, \"runouts\": 1},"
        " \"specimens\": ["
        "  {\"name\": \"A\", \"outcome\": \"runout\", \"steps\": [{\"load\": 8, \"cycles\": 300}]},"
        "  {\"name\": \"B\", \"outcome\": \"failure\", \"count\": 2,"
        "   \"steps\": [{\"load\": 9, \"cycles\": 300}, {\"load\": 10, \"cycles\": 50}]}]}");
    const ChartPanel *panel = chart_of(*state, results, "test-history")->panels[0];

    assert_string_equal(panel->y.title, "Load range (kN)");
    assert_within(series_called(panel, "Run-out")->points[0].x, 300, 0);
    const ChartPoint failure = series_called(panel, "Failure")->points[0];
    assert_within(failure.x, 650, 0);
    assert_within(failure.y, 10, 0);
    assert_string_equal(failure.label, "B");
    assert_within(failure.count, 2, 0);
    json_decref(results);
}

static void pass_fail_results_are_plotted_as_shares(void **state)
{
    json_t *results =
        parsed("{\"model\": {\"distribution\": \"weibull\"}, \"stress_strength\": {\"scale\": 0.1},"
               " \"decision\": {\"confidence\": 0.9}, \"tests\": {\"kind\": \"pass-fail\", "
               "\"specimens\": 5},"
               " \"specimens\": ["
               "  {\"outcome\": \"runout\", \"count\": 3, \"steps\": [{\"load\": 8}]},"
               "  {\"outcome\": \"failure\", \"count\": 1, \"steps\": [{\"load\": 9}]},"
               "  {\"outcome\": \"excluded\", \"count\": 1, \"steps\": [{\"load\": 8}]},"
               "  {\"outcome\": \"failure\", \"count\": 1, \"steps\": [{\"load\": 8}]}]}");
    const ChartPanel *panel = chart_of(*state, results, "probability-plot")->panels[0];

    assert_int_equal(panel->x.scale, SCALE_LOG);
    assert_int_equal(panel->y.scale, SCALE_WEIBULL_PROBABILITY);
    assert_within(series_called(panel, "Share that failed")->points[0].y, 0.25, 0);
    assert_string_equal(series_called(panel, "All failed")->points[0].label, "1/1");
    json_decref(results);
}

static void the_fitted_line_is_the_deciding_distribution(void **state)
{
    json_t *results = results_of(*state, "specs/control-arm.yaml");
    const double mean = json_number_at(results, "decision.criteria.mean.estimate");
    const double sd = json_number_at(results, "decision.criteria.sd.estimate");
    const ChartSeries *line = series_called(
        chart_of(*state, results, "probability-plot")->panels[0], "Fitted normal distribution");

    assert_true(line->count > 10);
    for (size_t i = 0; i < line->count; i++) {
        assert_close(line->points[i].y, erfc((mean - line->points[i].x) / sd * M_SQRT1_2) / 2,
                     1e-6);
    }
    json_decref(results);
}

static void the_deciding_row_shows_what_the_verdict_compared(void **state)
{
    json_t *results = results_of(*state, "specs/control-arm.yaml");
    json_object_set_new(json_at(results, "decision.criteria.mean"), "lower", json_real(13.25));
    const ChartPanel *panel = chart_of(*state, results, "estimators")->panels[0];

    const ChartSeries *deciding = series_called(panel, "Decides the verdict");
    assert_int_equal(deciding->count, 1);
    assert_within(deciding->points[0].low, 13.25, 0);
    assert_true(panel->y.categories[(size_t)deciding->points[0].y].strong);
    json_decref(results);
}

static void only_an_overlap_too_small_to_see_gets_an_inset(void **state)
{
    json_t *results = results_of(*state, "specs/control-arm.yaml");
    assert_non_null(chart_of(*state, results, "stress-strength")->panels[0]->inset);

    json_object_set_new(json_at(results, "stress_strength.curves"), "tail",
                        json_pack("[{sf sf sf}]", "load", 10.0, "service", 0.2, "strength", 0.2));
    assert_null(chart_of(*state, results, "stress-strength")->panels[0]->inset);
    json_decref(results);
}

static void the_verdict_changes_colour_where_it_stops_holding(void **state)
{
    json_t *results = results_of(*state, "specs/staircase.yaml");
    const char *verdict = json_text_at(results, "slope_sensitivity.verdict");
    const ChartPanel *panel = chart_of(*state, results, "slope")->panels[0];

    size_t found = 0;
    for (size_t i = 0; i < panel->guide_count; i++) {
        const ChartGuide *guide = &panel->guides[i];
        if (guide->kind == GUIDE_X_SPAN && strcasecmp(guide->label, verdict) == 0) {
            assert_within(fmax(guide->at, 3),
                          json_number_at(results, "slope_sensitivity.holds_from"), 0);
            assert_within(fmin(guide->until, 15),
                          json_number_at(results, "slope_sensitivity.holds_to"), 0);
            found++;
        }
    }
    assert_int_equal(found, 1);
    json_decref(results);
}

static void priors_get_a_panel_each_or_the_one_that_is_named(void **state)
{
    json_t *results =
        parsed("{\"estimators\": {\"bayes\": {\"priors\": {"
               " \"mean\": {\"sd\": 1, \"weighted_sd\": 3, \"curves\": [{\"value\": 14, "
               "\"weighted_prior\": 0.5}]},"
               " \"slope\": {\"sd\": 1, \"weighted_sd\": 1, \"curves\": [{\"value\": 8}]}}}}}");
    const Chart *both = chart_of(*state, results, "priors");
    assert_int_equal(both->panel_count, 2);
    assert_within(series_called(both->panels[0], "Prior, weighted")->points[0].y, 0.5, 0);
    assert_int_equal(both->panels[1]->series_count, 3);

    ChartRequest request = {
        .arena = *state, .results = results, .name = "priors", .argument = "slope"};
    const Chart *one = figure_in("fr", request).chart;
    assert_string_equal(one != NULL ? one->panels[0]->x.title : "", "Pente");
    request.argument = "cv";
    assert_null(figure_in("fr", request).chart);
    json_decref(results);
}

int main(void)
{
    gsl_set_error_handler_off();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_chart_has_its_words_and_fits_a_page),
        cmocka_unit_test(without_data_there_is_no_chart),
        cmocka_unit_test(a_locati_history_lays_the_specimens_end_to_end),
        cmocka_unit_test(pass_fail_results_are_plotted_as_shares),
        cmocka_unit_test(the_fitted_line_is_the_deciding_distribution),
        cmocka_unit_test(the_deciding_row_shows_what_the_verdict_compared),
        cmocka_unit_test(only_an_overlap_too_small_to_see_gets_an_inset),
        cmocka_unit_test(the_verdict_changes_colour_where_it_stops_holding),
        cmocka_unit_test(priors_get_a_panel_each_or_the_one_that_is_named),
    };
    charts = pool_new();
    const int failures = cmocka_run_group_tests(tests, arena_up, arena_down);
    pool_free(charts);
    return failures;
}
