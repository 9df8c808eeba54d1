#include "estimators/core/fit.h"

#include <math.h>
#include <string.h>

#include "estimators/core/family.h"

Estimate estimate_of(double value)
{
    return (Estimate){value, NAN, NAN, NAN};
}

Estimate estimate_map(Estimate estimate, double (*function)(double))
{
    return (Estimate){function(estimate.estimate), NAN, function(estimate.lower),
                      function(estimate.upper)};
}

Estimate estimate_exponential(Estimate logarithm)
{
    Estimate estimate = estimate_map(logarithm, exp);
    estimate.se = estimate.estimate * logarithm.se;
    return estimate;
}

Estimate estimate_symmetric(double value, double se, double quantile)
{
    return (Estimate){value, se, value - quantile * se, value + quantile * se};
}

static Estimate negated(Estimate estimate)
{
    return (Estimate){-estimate.estimate, estimate.se, -estimate.upper, -estimate.lower};
}

static bool is_outside_bounds(Estimate estimate)
{
    const double rounding = 1e-9 * fabs(estimate.estimate);
    return estimate.estimate < estimate.lower - rounding ||
           estimate.estimate > estimate.upper + rounding;
}

const double survival_levels[] = {0.5, 0.9, 0.95, 0.977, 0.99};

double survival_failed_share(size_t row, double risk)
{
    return row < SURVIVAL_LEVEL_COUNT ? 1 - survival_levels[row] : risk;
}

Fit fit_new(Arena *arena)
{
    Fit fit = {
        .arena = arena,
        .reliability_index = estimate_of(NAN),
        .log_likelihood = NAN,
        .record = {.arena = arena},
    };
    for (size_t row = 0; row < COUNT_OF(fit.reached); row++) {
        fit.reached[row] = estimate_of(NAN);
    }
    return fit;
}

void fit_add_parameter(Fit *fit, const char *name, Estimate value)
{
    ARENA_APPEND(fit->arena, fit->parameters, fit->parameter_count, (Parameter){name, value});
}

void fit_replace_parameter(Fit *fit, const char *name, Estimate value)
{
    for (size_t i = 0; i < fit->parameter_count; i++) {
        if (strcmp(fit->parameters[i].name, name) == 0) {
            fit->parameters[i].value = value;
        }
    }
}

Estimate fit_parameter(const Fit *fit, const char *name)
{
    for (size_t i = 0; i < fit->parameter_count; i++) {
        if (fit->parameters[i].name[0] == name[0] && strcmp(fit->parameters[i].name, name) == 0) {
            return fit->parameters[i].value;
        }
    }
    return estimate_of(NAN);
}

bool fit_has_bounds(const Fit *fit)
{
    return fit->status == FIT_OK || fit->bounds_method != NULL;
}

bool fit_has_stray_estimate(const Fit *fit)
{
    bool has_stray = is_outside_bounds(fit->reliability_index);
    for (size_t i = 0; i < fit->parameter_count; i++) {
        has_stray = has_stray || is_outside_bounds(fit->parameters[i].value);
    }
    return has_stray;
}

double fit_aic(const Fit *fit)
{
    return 2 * ((double)fit->fitted_count - fit->log_likelihood);
}

void fit_not_identifiable(Fit *fit, Remark reason)
{
    fit->status = FIT_NOT_IDENTIFIABLE;
    fit->reason = reason;
    fit->parameter_count = 0;
    fit->reliability_index = estimate_of(NAN);
    fit->log_likelihood = NAN;
    fit->bounds_method = NULL;
}

void fit_too_few_failures(Fit *fit, size_t failures, size_t needed)
{
    const RemarkValue found = remark_count("failures", failures);
    const RemarkValue wanted = remark_count("needed", needed);
    fit_not_identifiable(fit, (Remark){"too-few-failures", {found, wanted}});
}

Estimate fit_failure_probability(const Fit *fit)
{
    return estimate_map(negated(fit->reliability_index), normal_cdf);
}

void fit_set_failure_probability(Fit *fit, Estimate probability)
{
    const Estimate score = estimate_map(estimate_map(probability, log), normal_score_of_log);
    fit->reliability_index = negated(score);
}

void record_number(Record *record, const char *name, double number)
{
    ARENA_APPEND(record->arena, record->figures, record->figure_count,
                 (RecordFigure){name, number, NULL});
}

void record_text(Record *record, const char *name, const char *text)
{
    ARENA_APPEND(record->arena, record->figures, record->figure_count,
                 (RecordFigure){name, NAN, text});
}

void record_series(Record *record, const char *name, const char *const *columns)
{
    Series series = {.name = name};
    for (; *columns != NULL; columns++) {
        ARENA_APPEND(record->arena, series.columns, series.column_count, *columns);
    }
    ARENA_APPEND(record->arena, record->series, record->series_count, series);
}

void record_cells(Record *record, const double *cells, size_t count)
{
    Series *series = &record->series[record->series_count - 1];
    for (size_t i = 0; i < count; i++) {
        ARENA_APPEND(record->arena, series->cells, series->cell_count, cells[i]);
    }
}

double record_find(const Record *record, const char *name)
{
    for (size_t i = 0; i < record->figure_count; i++) {
        if (strcmp(record->figures[i].name, name) == 0) {
            return record->figures[i].number;
        }
    }
    return NAN;
}
