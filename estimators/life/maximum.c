/* Newton's method, from least squares or a scan of the slope, and the tests for a likelihood that
 * has no finite maximum (Silvapulle and Burridge, 1986). */
#include "estimators/life/maximum.h"

#include <math.h>

#include "estimators/life/conditions.h"
#include "estimators/strength/model.h"

/* Wear and corrosion can depend on load far less than fatigue does. */
static const double LOWEST_LIFE_SLOPE = 0.1;

/* In scales, across the tested range: a standard error beyond it is that of an asymptote. */
static const double WIDEST_ERROR = 300;

/* Of ln life: lives that agree so well have no scatter. */
static const double LEAST_SCALE = 1e-7;

bool life_slope_is_held(const LifeModel *model)
{
    return model->has_steps && life_model_axis(model, life_slope_index(&model->problem->model)) > 0;
}

/* A typical response: the middle of an interval. */
static double typical_response(const Observation *observation)
{
    const bool has_start = isfinite(observation->response_from);
    return has_start ? (observation->response + observation->response_from) / 2
                     : observation->response;
}

/* By least squares, as if every specimen had failed. Step histories give no such line. */
static void guess_coefficients(LifeLaw *law, LifeModel *model, const ConditionSpread *spread)
{
    Matrix factor;
    if (model->has_steps || !matrix_cholesky(&factor, &spread->covariance, model->fitted_count)) {
        return;
    }
    double covariances[MAX_PARAMETERS] = {0};
    for (size_t i = 0; i < model->problem->sample.specimen_count; i++) {
        const StressHistory *history = &model->histories[i];
        const double log_exposure = damage_log_exposure(history, law->coefficients, UNTIL_END);
        const double share = model->observations[i].weight / spread->weight;
        for (size_t j = 0; j < model->fitted_count; j++) {
            const double offset = history->covariates[model->fitted[j]] - spread->means[j];
            covariances[j] -= share * offset * log_exposure;
        }
    }
    double coefficients[MAX_PARAMETERS];
    matrix_solve(coefficients, &factor, covariances, model->fitted_count);
    for (size_t j = 0; j < model->fitted_count; j++) {
        law->coefficients[model->fitted[j]] = coefficients[j];
    }
}

/* Exact where nothing is censored but run-outs, and it keeps every exp(z) within reach. */
static double extreme_value_location(const Observation *observations, size_t count, double scale,
                                     double failures)
{
    double highest = -HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        highest = fmax(highest, typical_response(&observations[i]));
    }
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += observations[i].weight * exp((typical_response(&observations[i]) - highest) / scale);
    }
    return highest + scale * log(sum / failures);
}

/* The responses' moments, stretched for the run-outs, whose lives lie beyond them. */
static void guess_location_and_scale(LifeLaw *law, LifeModel *model)
{
    const Sample *sample = &model->problem->sample;
    const Observation *observations = life_model_observe(model, law);
    const double origin = typical_response(&observations[0]);
    double size = 0;
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const double offset = typical_response(&observations[i]) - origin;
        size += observations[i].weight;
        sum += observations[i].weight * offset;
        squares += observations[i].weight * offset * offset;
    }

    const double failures = (double)sample_failures(sample);
    const double mean = origin + sum / size;
    if (model->fits_scale) {
        const double unit = distribution_is_logarithmic(law->distribution) ? 1 : mean;
        const double scale = sqrt((squares - sum * sum / size) / failures);
        law->scale = scale > LEAST_SCALE * unit ? scale : unit;
    }
    law->location =
        model->family == FAMILY_EXTREME_VALUE
            ? extreme_value_location(observations, sample->specimen_count, law->scale, failures)
            : mean + law->scale * (1 - failures / size) * 0.8;
}

static void start_from(Coordinate *coordinates, LifeModel *model, const ConditionSpread *spread,
                       LifeLaw law)
{
    guess_location_and_scale(&law, model);
    double point[MAX_PARAMETERS];
    life_model_point(point, model, &law);

    /* Steps are limited in these units, so a chance agreement of lives must not shrink them. */
    const double unit = fmax(law.scale, distribution_is_logarithmic(law.distribution) ? 0.1 : 0);
    coordinates[0] = coordinate_free(point[0], unit);
    for (size_t j = 0; j < model->fitted_count; j++) {
        coordinates[1 + j] =
            coordinate_free(point[1 + j], unit / sqrt(spread->covariance.at[j][j]));
    }
    if (model->fits_scale) {
        coordinates[1 + model->fitted_count] = coordinate_free(log(law.scale), 0.05);
    }
}

/* The profile in the slope can have two humps, so it is scanned before the slope is set free. */
static void start_at_best_slope(Coordinate *coordinates, LifeModel *model,
                                const ConditionSpread *spread)
{
    const size_t stress = life_slope_index(&model->problem->model);
    const size_t axis = life_model_axis(model, stress);
    const double lowest = problem_is_life(model->problem) ? LOWEST_LIFE_SLOPE : LOWEST_SLOPE;
    const double scanned[] = {lowest, 2, 5, 12, 35, HIGHEST_SLOPE};

    Maximum best = {.value = -HUGE_VAL};
    LifeLaw law = model->known;
    for (size_t i = 0; i < COUNT_OF(scanned); i++) {
        law.coefficients[stress] = scanned[i];
        start_from(coordinates, model, spread, law);
        coordinates[axis] = coordinate_fixed(scanned[i]);
        Maximum maximum;
        optimiser_maximise(&maximum, &model->objective, coordinates);
        best = maximum.value >= best.value ? maximum : best;
    }

    start_from(coordinates, model, spread, life_model_law(model, best.point));
    for (size_t i = 0; i < model->objective.dimension; i++) {
        coordinates[i].start = best.point[i];
    }
    coordinates[axis].low = lowest;
    coordinates[axis].high = HIGHEST_SLOPE;
}

/* If one life explains every result, the likelihood only grows as the scale shrinks. */
static bool one_life_fits_all(LifeModel *model, const LifeLaw *law)
{
    const Observation *observations = life_model_observe(model, law);
    double longest_survived = -HUGE_VAL;
    double shortest_failed = HUGE_VAL;
    for (size_t i = 0; i < model->problem->sample.specimen_count; i++) {
        const Observation *seen = &observations[i];
        if (seen->censoring != CENSORING_LEFT && seen->response_from > longest_survived) {
            longest_survived = seen->response_from;
        }
        if (seen->censoring != CENSORING_RIGHT && seen->response < shortest_failed) {
            shortest_failed = seen->response;
        }
    }
    const double unit = distribution_is_logarithmic(law->distribution) ? 1 : fabs(law->location);
    return longest_survived <= shortest_failed + LEAST_SCALE * unit;
}

/* A likelihood that creeps up to an asymptote stops with errors beyond all reason. */
static bool has_run_away(const LifeMaximum *found, const LifeModel *model,
                         const ConditionSpread *spread)
{
    const Matrix *covariance = &found->maximum.covariance;
    const double widest = pow(WIDEST_ERROR * found->law.scale, 2);
    bool is_too_wide = covariance->at[0][0] > widest;
    for (size_t j = 0; j < model->fitted_count; j++) {
        is_too_wide |= covariance->at[1 + j][1 + j] * spread->covariance.at[j][j] > widest;
    }
    const size_t last = 1 + model->fitted_count;
    return is_too_wide || (model->fits_scale && sqrt(covariance->at[last][last]) > WIDEST_ERROR);
}

static Remark why_no_maximum(const LifeMaximum *found, LifeModel *model,
                             const ConditionSpread *spread)
{
    if (found->maximum.status == MAXIMUM_NONE || has_run_away(found, model, spread)) {
        return (Remark){.code = "no-finite-life-maximum"};
    }
    const Problem *problem = model->problem;
    const size_t axis = life_model_axis(model, life_slope_index(&problem->model));
    const RemarkValue slope = remark_number("slope", found->maximum.point[axis]);
    if (found->maximum.status == MAXIMUM_ON_EDGE) {
        return (Remark){"slope-on-edge", {slope}};
    }
    if (axis > 0 && life_is_judged_as_strength(problem) && slope.number <= 0) {
        return (Remark){"slope-not-positive", {slope}};
    }
    return (Remark){0};
}

static Remark why_not_searched(const LifeModel *model, const ConditionSpread *spread, Arena *arena)
{
    const size_t failures = sample_failures(&model->problem->sample);
    const size_t needed = model->objective.dimension;
    if (failures < needed) {
        return (Remark){"too-few-failures",
                        {remark_count("failures", failures), remark_count("needed", needed)}};
    }
    return conditions_confounding(spread, model, arena);
}

void life_maximise(LifeMaximum *found, LifeModel *model, Arena *arena)
{
    ConditionSpread spread;
    conditions_spread(&spread, model);
    *found = (LifeMaximum){
        .reason = why_not_searched(model, &spread, arena),
        .maximum = {.status = MAXIMUM_NONE, .value = -HUGE_VAL},
        .law = model->known,
    };
    if (found->reason.code != NULL) {
        return;
    }

    if (life_slope_is_held(model)) {
        start_at_best_slope(found->coordinates, model, &spread);
    } else {
        guess_coefficients(&found->law, model, &spread);
        start_from(found->coordinates, model, &spread, found->law);
    }
    optimiser_maximise(&found->maximum, &model->objective, found->coordinates);
    found->law = life_model_law(model, found->maximum.point);

    if (model->fits_scale && one_life_fits_all(model, &found->law)) {
        found->reason = (Remark){.code = "no-life-scatter"};
        found->maximum.value = -HUGE_VAL;
    } else {
        found->reason = why_no_maximum(found, model, &spread);
    }
}
