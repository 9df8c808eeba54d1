#include "estimators/strength/likelihood_fit.h"

#include <math.h>

#include "estimators/core/covariance.h"
#include "estimators/core/merged_sample.h"
#include "estimators/strength/estimates.h"
#include "estimators/strength/model.h"

static size_t failures_needed(const Model *model, SampleKind kind)
{
    const bool fits_slope = kind == SAMPLE_CYCLES && model->slope.kind == SLOPE_FITTED;
    if (!isnan(model->cv)) {
        return fits_slope ? 2 : 1;
    }
    return fits_slope ? 3 : 2;
}

static bool has_two_loads(const Sample *sample)
{
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        for (size_t k = 0; k < specimen->step_count; k++) {
            if (specimen->steps[k].load != sample->specimens[0].steps[0].load) {
                return true;
            }
        }
    }
    return false;
}

/* In a large sample, a thinned one finds the hill at a fraction of the cost. */
static void find_maximum(Maximum *maximum, StrengthModel *model, const Problem *problem,
                         Arena *arena)
{
    const size_t enough = 3000;
    const Sample *sample = &model->likelihood.sample;
    if (sample->specimen_count > 2 * enough) {
        const Sample thinned = sample_thinned(sample, enough, arena);
        StrengthModel small = strength_model_new(problem, &thinned, arena);
        Maximum rough;
        strength_model_maximise(&rough, &small);
        /* So large a sample is so nearly normal that the last step, taken unseen, does the rest. */
        strength_model_climb(maximum, model, rough.point, 1e-6);
        if (rough.status == MAXIMUM_FOUND && maximum->status == MAXIMUM_FOUND) {
            return;
        }
    }
    strength_model_maximise(maximum, model);
}

/* If one strength explains every result, the likelihood grows without end as the sd shrinks. */
static bool one_strength_fits_all(StrengthModel *model, const double *point)
{
    StrengthLikelihood *likelihood = &model->likelihood;
    if (likelihood->sample.kind == SAMPLE_SUMMARY) {
        return !(likelihood->sample.summary.sd > LEAST_CV * likelihood->sample.summary.mean);
    }
    strength_likelihood_set_slope(likelihood, strength_model_slope(model, point));

    double highest_survived = 0;
    double lowest_failed = HUGE_VAL;
    for (size_t i = 0; i < likelihood->sample.specimen_count; i++) {
        const Equivalent *equivalent = &likelihood->equivalents[i];
        if (likelihood->observations[i].censoring != CENSORING_LEFT) {
            highest_survived = fmax(highest_survived, equivalent->strength_from);
        }
        if (likelihood->observations[i].censoring != CENSORING_RIGHT) {
            lowest_failed = fmin(lowest_failed, equivalent->strength);
        }
    }
    return highest_survived <= lowest_failed * (1 + LEAST_CV);
}

static Remark why_no_maximum(StrengthModel *model, const Maximum *maximum)
{
    if (model->coordinates != COORDINATES_MEAN && one_strength_fits_all(model, maximum->point)) {
        return (Remark){.code = "no-scatter"};
    }
    if (maximum->status == MAXIMUM_NONE) {
        return (Remark){.code = "no-finite-maximum"};
    }
    if (model->fits_slope && maximum->on_edge[model->objective.dimension - 1]) {
        const double slope = round(strength_model_slope(model, maximum->point));
        return (Remark){"slope-on-edge", {remark_number("slope", slope)}};
    }
    return (Remark){.code = maximum->status == MAXIMUM_ON_EDGE ? "maximum-on-edge" : NULL};
}

/* By the delta method, from the observed information. */
static void set_standard_errors(StrengthEstimates *estimates, const StrengthModel *model,
                                const Maximum *maximum)
{
    const size_t dimension = model->objective.dimension;
    Matrix factor;
    if (!matrix_cholesky(&factor, &maximum->covariance, dimension)) {
        return;
    }

    const double step = 1e-4;
    Estimate *const moments[] = {&estimates->mean, &estimates->sd, &estimates->cv};
    double variances[COUNT_OF(moments)] = {0};
    for (size_t direction = 0; direction < dimension; direction++) {
        double point[MAX_PARAMETERS] = {0};
        for (size_t i = 0; i < dimension; i++) {
            point[i] = maximum->point[i] + step * factor.at[i][direction];
        }
        const Population moved = strength_model_population(model, point);
        const double values[] = {moved.mean, moved.sd, moved.sd / moved.mean};
        for (size_t i = 0; i < COUNT_OF(moments); i++) {
            variances[i] += pow((values[i] - moments[i]->estimate) / step, 2);
        }
    }
    for (size_t i = 0; i < COUNT_OF(moments); i++) {
        moments[i]->se = sqrt(variances[i]);
    }
}

/* Along the first axis only the location changes, so the costly moments of the scale are kept. */
static const Population *populations_on(const Posterior *grid, const StrengthModel *model,
                                        Arena *arena)
{
    const bool is_logarithmic = distribution_is_logarithmic(model->likelihood.distribution);
    Population *populations = ARENA_NEW(arena, Population, grid->point_count);
    const double *last_point = NULL;
    Population last = {0};
    for (size_t i = 0; i < grid->point_count; i++) {
        const double *point = &grid->points[i * grid->dimension];
        if (grid->weights[i] == 0) {
            continue;
        }
        if (model->coordinates != COORDINATES_LOCATION_SCALE || last_point == NULL ||
            point[1] != last_point[1] || !isnormal(last.sd)) {
            last = strength_model_population(model, point);
            last_point = point;
        }
        const double location = point == last_point ? last.location : point[0];
        const double factor =
            is_logarithmic && point != last_point ? exp(location - last.location) : 1;
        populations[i] =
            (Population){last.distribution, is_logarithmic ? factor * last.mean : location,
                         factor * last.sd, location, last.scale};
    }
    return populations;
}

static bool bound_by_posterior(StrengthEstimates *estimates, Estimate *slope, Fit *fit,
                               const Problem *problem, StrengthModel *model, const Maximum *maximum,
                               Effort effort)
{
    Posterior grid;
    if (!strength_model_posterior(&grid, model, maximum, fit->arena)) {
        return false;
    }
    const StrengthPosterior posterior = {grid, populations_on(&grid, model, fit->arena)};
    const Population likeliest = strength_model_population(model, maximum->point);
    strength_keep_index(fit, &likeliest, &posterior);

    if (model->fits_slope && effort >= EFFORT_FULL) {
        const double *log_slopes = posterior_coordinate(&grid, grid.dimension - 1, fit->arena);
        const Estimate bounds =
            posterior_bounds(&grid, log_slopes, *slope, problem->target.confidence);
        slope->lower = exp(bounds.lower);
        slope->upper = exp(bounds.upper);
    }
    fit->bounds_method = "reference-posterior";
    return strength_bound(estimates, fit, problem, &posterior, effort);
}

/* Each specimen's share of the log-likelihood, so that an auditor can add them up. */
static void record_terms(Fit *fit, StrengthModel *model, const Population *strength, double slope)
{
    const size_t most_rows = 50;
    StrengthLikelihood *likelihood = &model->likelihood;
    const size_t count = likelihood->sample.specimen_count;
    record_number(&fit->record, "workings.location", strength->location);
    record_number(&fit->record, "workings.scale", strength->scale);
    if (count > most_rows) {
        return;
    }

    RECORD_SERIES(&fit->record, "workings.terms", "number", "failed", "count", "strength", "score",
                  "log_jacobian", "log_likelihood");
    strength_log_likelihood(likelihood, strength, slope);
    for (size_t i = 0; i < count; i++) {
        const Observation *observation = &likelihood->observations[i];
        RECORD_CELLS(
            &fit->record, (double)(i + 1), observation->censoring == CENSORING_RIGHT ? 0 : 1,
            observation->weight, likelihood->equivalents[i].strength,
            (observation->response - strength->location) / strength->scale,
            observation->censoring == CENSORING_NONE ? observation->log_jacobian : (double)NAN,
            likelihood_log(family_of(strength->distribution), observation, 1, strength->location,
                           strength->scale));
    }
}

typedef struct {
    Estimand estimand;
    const StrengthModel *model;
    bool is_sd;
} MomentEstimand;

static double moment_at(const Estimand *estimand, const double *point)
{
    const MomentEstimand *moment = (const MomentEstimand *)estimand;
    const Population strength = strength_model_population(moment->model, point);
    return moment->is_sd ? strength.sd : strength.mean;
}

static void record_covariance(Fit *fit, StrengthModel *model, const Maximum *maximum)
{
    Coordinate coordinates[MAX_PARAMETERS];
    for (size_t i = 0; i < model->objective.dimension; i++) {
        coordinates[i] = coordinate_free(maximum->point[i], sqrt(maximum->covariance.at[i][i]));
    }
    const Profile profile = {
        .likelihood = &model->objective, .coordinates = coordinates, .maximum = maximum};
    Covariance covariance = {.profile = &profile};
    covariance_add(&covariance, "mean", &(MomentEstimand){{moment_at}, model, false}.estimand);
    covariance_add(&covariance, "sd", &(MomentEstimand){{moment_at}, model, true}.estimand);
    if (model->fits_slope) {
        covariance_add_axis(&covariance, "slope", model->objective.dimension - 1);
    }
    covariance_record(fit, &covariance);
}

static void report_maximum(Fit *fit, const Problem *problem, StrengthModel *model,
                           const Maximum *maximum, Effort effort)
{
    const Population strength = strength_model_population(model, maximum->point);
    StrengthEstimates estimates = strength_estimates_at(problem, &strength);
    set_standard_errors(&estimates, model, maximum);

    Estimate slope = estimate_of(strength_model_slope(model, maximum->point));
    if (model->fits_slope) {
        const size_t last = model->objective.dimension - 1;
        slope.se = slope.estimate * sqrt(maximum->covariance.at[last][last]);
    }
    if (effort >= EFFORT_BOUNDS && model->likelihood.sample.kind != SAMPLE_PASS_FAIL &&
        !bound_by_posterior(&estimates, &slope, fit, problem, model, maximum, effort)) {
        fit_not_identifiable(fit, (Remark){.code = "no-bounds"});
        return;
    }

    strength_report(fit, &estimates);
    if (model->likelihood.sample.kind == SAMPLE_CYCLES) {
        fit_add_parameter(fit, "slope", slope);
    }
    fit->log_likelihood = maximum->value;
    fit->fitted_count = model->objective.dimension;
    if (effort >= EFFORT_FULL) {
        record_covariance(fit, model, maximum);
    }
}

void strength_fit_by_likelihood(Fit *fit, const Problem *problem, const Sample *sample,
                                Effort effort)
{
    const size_t needed = failures_needed(&problem->model, sample->kind);
    if (sample_failures(sample) < needed) {
        fit_too_few_failures(fit, sample_failures(sample), needed);
        return;
    }
    const Sample merged = sample_merged(sample, 0, fit->arena);
    StrengthModel model = strength_model_new(problem, &merged, fit->arena);
    if (model.fits_slope && !has_two_loads(sample)) {
        fit_not_identifiable(fit, (Remark){.code = "one-load-level"});
        return;
    }
    /* A stored dossier must recompute to 1e-6, and carries the rounding of the differences. */
    if (!problem->needs_only_verdict && merged.specimen_count <= MOST_PROFILED_ROWS) {
        model.objective.curvature = NULL;
    }

    Maximum maximum;
    find_maximum(&maximum, &model, problem, fit->arena);
    if (isfinite(maximum.value)) {
        const Population likeliest = strength_model_population(&model, maximum.point);
        record_number(&fit->record, "highest_log_likelihood", maximum.value);
        record_number(&fit->record, "likeliest_cv", likeliest.sd / likeliest.mean);
        record_number(&fit->record, "likeliest_slope", strength_model_slope(&model, maximum.point));
    }

    const Remark reason = why_no_maximum(&model, &maximum);
    if (reason.code != NULL) {
        fit_not_identifiable(fit, reason);
        return;
    }
    report_maximum(fit, problem, &model, &maximum, effort);
    if (fit->status == FIT_OK && effort >= EFFORT_FULL) {
        const Population strength = strength_model_population(&model, maximum.point);
        StrengthModel whole = strength_model_new(problem, sample, fit->arena);
        record_terms(fit, &whole, &strength, strength_model_slope(&model, maximum.point));
    }
}
