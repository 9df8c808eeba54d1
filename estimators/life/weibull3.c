/* The Weibull distribution with a threshold. Its likelihood grows without end as the threshold
 * nears the first failure with a shape below 1, so the estimate is a local maximum away from it.
 * Meeker and Escobar (1998), chapter 11. It is as accurate as core/optimiser.c. */
#include <math.h>

#include "estimators/core/profile.h"
#include "estimators/life/estimates.h"
#include "estimators/life/estimators.h"
#include "estimators/life/workings.h"

enum {
    LOCATION,
    LOG_SCALE,
    THRESHOLD,
    DIMENSION,
};

/* Shares of the first failure's life that are left above the threshold. */
static const double SCANNED_GAPS[] = {1,   0.999, 0.8,  0.6,  0.45, 0.3, 0.2,
                                      0.1, 0.05,  0.02, 5e-3, 1e-3, 1e-4};

static double first_failure(LifeModel *model)
{
    const Observation *observations = life_model_observe(model, &model->known);
    double first = HUGE_VAL;
    for (size_t i = 0; i < model->problem->sample.specimen_count; i++) {
        if (observations[i].censoring != CENSORING_RIGHT) {
            first = fmin(first, observations[i].response);
        }
    }
    return exp(first);
}

/* Carries the last maximum to a new threshold, keeping its characteristic life and spread. */
static void maximise_at(Maximum *maximum, LifeModel *model, double last_threshold, double threshold)
{
    const double characteristic = exp(maximum->point[LOCATION]);
    const double moved = fmax(characteristic + last_threshold - threshold, characteristic / 10);
    const double log_scale = maximum->point[LOG_SCALE] + log(characteristic / moved);
    const Coordinate coordinates[] = {coordinate_free(log(moved), exp(log_scale)),
                                      coordinate_free(log_scale, 0.05)};
    model->known.threshold = threshold;
    optimiser_maximise(maximum, &model->objective, coordinates);
}

/* Leaves `found` at the highest hump of the profile in the threshold, with the threshold free. */
static Remark scan_thresholds(LifeMaximum *found, LifeModel *model)
{
    const double first = first_failure(model);
    Maximum scanned[COUNT_OF(SCANNED_GAPS)] = {found->maximum};
    size_t best = 0;
    for (size_t i = 1; i < COUNT_OF(SCANNED_GAPS); i++) {
        scanned[i] = scanned[i - 1];
        maximise_at(&scanned[i], model, first * (1 - SCANNED_GAPS[i - 1]),
                    first * (1 - SCANNED_GAPS[i]));
        const Maximum *middle = &scanned[i - 1];
        const bool is_hump =
            i > 1 && middle->value > scanned[i - 2].value && middle->value >= scanned[i].value;
        best = is_hump && (best == 0 || middle->value > scanned[best].value) ? i - 1 : best;
    }
    if (best == 0) {
        const bool rises = scanned[1].value > scanned[0].value;
        return (Remark){.code = rises ? "threshold-at-first-failure" : "no-threshold"};
    }

    const double *start = scanned[best].point;
    const double gap = first * SCANNED_GAPS[best];
    found->coordinates[LOCATION] = coordinate_free(start[LOCATION], exp(start[LOG_SCALE]));
    found->coordinates[LOG_SCALE] = (Coordinate){start[LOG_SCALE], 0.05, -HUGE_VAL, 0};
    found->coordinates[THRESHOLD] = (Coordinate){first - gap, gap / 50, 0, first * (1 - 1e-6)};
    return (Remark){0};
}

static double life_of(const LifeProperty *property, const LifeLaw *law)
{
    const double response = isnan(property->argument)
                                ? life_law_mean_response(law)
                                : life_law_quantile_response(law, property->argument);
    return life_law_life(law, response);
}

/* `probability` is NAN for the mean. */
static void add_life(Fit *fit, const LifeInference *inference, const char *name, double probability)
{
    const LifeProperty life = {.of = life_of, .argument = probability};
    fit_add_parameter(fit, name, life_infer(inference, life, DETAIL_ERROR));
}

static Estimate coordinate_estimate(LifeModel *model, const LifeMaximum *found, size_t axis,
                                    bool is_profiled)
{
    const Maximum *maximum = &found->maximum;
    if (is_profiled) {
        const Profile profile = life_profile(model, found);
        return profile_coordinate(&profile, axis);
    }
    return (Estimate){maximum->point[axis], sqrt(maximum->covariance.at[axis][axis]), NAN, NAN};
}

static void report(Fit *fit, LifeModel *model, const LifeMaximum *found, Effort effort)
{
    const Problem *problem = model->problem;
    const bool is_profiled =
        effort >= EFFORT_FULL && problem->sample.specimen_count <= MOST_PROFILED_ROWS;
    const LifeInference inference = {.model = model, .law = found->law, .found = found};
    const Estimate scale =
        estimate_exponential(coordinate_estimate(model, found, LOG_SCALE, is_profiled));

    fit_add_parameter(fit, "threshold", coordinate_estimate(model, found, THRESHOLD, is_profiled));
    fit_add_parameter(fit, "location", coordinate_estimate(model, found, LOCATION, is_profiled));
    fit_add_parameter(fit, "scale", scale);
    fit_add_parameter(fit, "shape", life_shape_of(scale));
    add_life(fit, &inference, "characteristic_life", -expm1(-1));
    add_life(fit, &inference, "median_life", 0.5);
    add_life(fit, &inference, "mean_life", NAN);
    add_life(fit, &inference, "b10", 0.1);
    fit->reliability_index = estimate_of(life_law_index(&found->law, problem, PRECISION_FULL));
    fit->log_likelihood = found->maximum.value;
    fit->fitted_count = DIMENSION;
    fit->bounds_method = is_profiled ? "profile-likelihood" : NULL;
    life_record_law(&fit->record, model, &found->law);
    life_record_covariance(fit, &inference);
}

static void fit_weibull3(Fit *fit, const Problem *problem, Effort effort)
{
    if (sample_failures(&problem->sample) < DIMENSION) {
        fit_too_few_failures(fit, sample_failures(&problem->sample), DIMENSION);
        return;
    }
    Problem with_free_shape = *problem;
    with_free_shape.model.shape = NAN;
    LifeModel model = life_model_new(&with_free_shape, DISTRIBUTION_WEIBULL, fit->arena);
    LifeMaximum found;
    life_maximise(&found, &model, fit->arena);
    const Remark reason =
        found.reason.code != NULL ? found.reason : scan_thresholds(&found, &model);
    if (reason.code != NULL) {
        fit_not_identifiable(fit, reason);
        return;
    }

    life_model_free_threshold(&model);
    optimiser_maximise(&found.maximum, &model.objective, found.coordinates);
    if (found.maximum.status != MAXIMUM_FOUND) {
        fit_not_identifiable(fit, (Remark){.code = "threshold-at-first-failure"});
        return;
    }
    found.law = life_model_law(&model, found.maximum.point);
    report(fit, &model, &found, effort);
}

const Estimator life_weibull3_estimator = {
    .name = "life-weibull3",
    .obstacle = life_one_condition_obstacle,
    .fit = fit_weibull3,
};
