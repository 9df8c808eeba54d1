/* Failures as a Poisson count in the total exposure, which bounds the rate even where nothing
 * failed. With a known Weibull shape, W to that power has a constant rate. Meeker and Escobar
 * (1998), chapters 7 and 8. The bounds are χ² quantiles, in closed form. */
#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/life/estimates.h"
#include "estimators/life/estimators.h"
#include "estimators/life/plots.h"
#include "estimators/life/workings.h"

/* ln Σ W^shape. A failure found at an inspection counts up to `share` of its interval. */
static double log_total_exposure(const Observation *observations, size_t count, double shape,
                                 double share)
{
    double longest = -HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        longest = fmax(longest, observations[i].response);
    }
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const Observation *seen = &observations[i];
        const double end = exp(shape * (seen->response - longest));
        const double start =
            seen->censoring == CENSORING_LEFT ? 0 : exp(shape * (seen->response_from - longest));
        sum += seen->weight * (start + share * (end - start));
    }
    return shape * longest + log(sum);
}

static double life_at(LifeLaw law, double location, double probability)
{
    law.location = location;
    return exp(isnan(probability) ? life_law_mean_response(&law)
                                  : life_law_quantile_response(&law, probability));
}

/* `probability` is NAN for the mean. */
static Estimate life_of(const LifeLaw *law, Estimate location, double probability)
{
    const double life = life_at(*law, location.estimate, probability);
    return (Estimate){life, life * location.se, life_at(*law, location.lower, probability),
                      life_at(*law, location.upper, probability)};
}

static double index_at(LifeLaw law, const Problem *problem, double location)
{
    law.location = location;
    return isinf(location) ? location : life_law_index(&law, problem, PRECISION_FULL);
}

static void report(Fit *fit, const Problem *problem, const LifeLaw *law, Estimate location)
{
    if (law->scale == 1) {
        const double rate = exp(-location.estimate);
        fit_add_parameter(
            fit, "rate",
            (Estimate){rate, rate * location.se, exp(-location.upper), exp(-location.lower)});
    } else {
        fit_add_parameter(fit, "shape", estimate_of(problem->model.shape));
    }
    fit_add_parameter(fit, "location", location);
    fit_add_parameter(fit, "scale", estimate_of(law->scale));
    life_add_stated_slope(fit, &problem->model);
    fit_add_parameter(fit, "characteristic_life", life_from_response(law, location));
    fit_add_parameter(fit, "median_life", life_of(law, location, 0.5));
    fit_add_parameter(fit, "mean_life", life_of(law, location, NAN));
    fit_add_parameter(fit, "b10", life_of(law, location, 0.1));
    fit->reliability_index = (Estimate){index_at(*law, problem, location.estimate), NAN,
                                        index_at(*law, problem, location.lower),
                                        index_at(*law, problem, location.upper)};
    fit->bounds_method = "chi-square";
}

static void record_curves(Fit *fit, LifeModel *model, const LifeLaw *law, Estimate location)
{
    const double risk = model->problem->target.risk;
    Estimate lives[LIFE_QUANTILE_COUNT];
    for (size_t row = 0; row < LIFE_QUANTILE_COUNT; row++) {
        lives[row] = life_of(law, location, life_plotted_probability(row, risk));
    }
    life_record_quantiles(&fit->record, lives, risk);
    life_record_points(&fit->record, model, law);
    life_note_extrapolation(fit, model, law);
}

static void fit_constant_rate(Fit *fit, const Problem *problem, Effort effort)
{
    const Sample *sample = &problem->sample;
    const double failures = (double)sample_failures(sample);
    if (sample->specimen_count == 0) {
        fit_not_identifiable(fit, (Remark){.code = "no-exposure"});
        return;
    }
    if (failures == 0 && problem->basis == BASIS_ESTIMATES) {
        fit_not_identifiable(fit, (Remark){.code = "no-failure-to-estimate"});
        return;
    }

    const Distribution distribution = life_assumed_distribution(&constant_rate_estimator, problem);
    LifeModel model = life_model_new(problem, distribution, fit->arena);
    LifeLaw law = model.known;
    const Observation *observations = life_model_observe(&model, &law);
    const size_t count = sample->specimen_count;
    const double shape = 1 / law.scale;
    const double log_total = log_total_exposure(observations, count, shape, 0.5);
    const double log_least = log_total_exposure(observations, count, shape, 0);
    const double log_most = log_total_exposure(observations, count, shape, 1);

    const double confidence = problem->target.confidence;
    const double high = chi_square_quantile(confidence, 2 * failures + 2);
    const double low = failures > 0 ? chi_square_quantile(1 - confidence, 2 * failures) : 0;
    const Estimate location = {
        .estimate = (log_total - log(failures)) / shape,
        .se = failures > 0 ? law.scale / sqrt(failures) : (double)NAN,
        .lower = (log_least - log(high / 2)) / shape,
        .upper = (log_most - log(low / 2)) / shape,
    };
    law.location = location.estimate;
    report(fit, problem, &law, location);
    if (effort < EFFORT_FULL) {
        return;
    }

    record_number(&fit->record, "workings.failures", failures);
    record_number(&fit->record, "workings.shape", shape);
    record_number(&fit->record, "workings.total_exposure", exp(log_total));
    record_number(&fit->record, "workings.least_exposure", exp(log_least));
    record_number(&fit->record, "workings.chi_square_low", low);
    record_number(&fit->record, "workings.chi_square_high", high);
    life_record_law(&fit->record, &model, &law);
    life_record_known_conditions(&fit->record, &model, &law);
    if (effort == EFFORT_DECIDING) {
        record_curves(fit, &model, &law, location);
    }
}

const Estimator constant_rate_estimator = {
    .name = "constant-rate",
    .obstacle = life_known_acceleration_obstacle,
    .fit = fit_constant_rate,
    .decider = &life_decider,
    .assumes_line = true,
};
