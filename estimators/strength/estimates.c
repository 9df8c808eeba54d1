#include "estimators/strength/estimates.h"

#include <math.h>
#include <string.h>

#include "estimators/core/quantiles.h"
#include "estimators/risk/stress_strength.h"

/* Far points of a very wide lognormal posterior have moments beyond any double. */
static const double LARGEST_LOG = 700;

typedef double (*Property)(const Population *population);

StrengthEstimates strength_estimates_at(const Problem *problem, const Population *strength)
{
    const ServiceLoad load = service_load_of(&problem->target);
    return (StrengthEstimates){
        .mean = estimate_of(strength->mean),
        .sd = estimate_of(strength->sd),
        .cv = estimate_of(strength->sd / strength->mean),
        .index = estimate_of(stress_strength_index(strength, &load, PRECISION_FULL)),
    };
}

const double *strength_indices(const Problem *problem, const StrengthPosterior *posterior,
                               Arena *arena)
{
    const ServiceLoad load = service_load_of(&problem->target);
    double *indices = ARENA_NEW(arena, double, posterior->grid.point_count);
    stress_strength_indices(indices, posterior->populations, posterior->grid.weights,
                            posterior->grid.point_count, &load);
    return indices;
}

static double mean_of(const Population *population)
{
    return fmin(population->mean, exp(LARGEST_LOG));
}

static double log_sd_of(const Population *population)
{
    return fmin(log(population->sd), LARGEST_LOG);
}

/* It stays smooth where a wide posterior's mean passes through zero. */
static double inverse_cv_of(const Population *population)
{
    return isfinite(population->sd) ? population->mean / population->sd : 0;
}

static Estimate property_bounds(const StrengthPosterior *posterior, Property property,
                                double confidence, Arena *arena)
{
    double *values = ARENA_NEW(arena, double, posterior->grid.point_count);
    for (size_t i = 0; i < posterior->grid.point_count; i++) {
        if (posterior->grid.weights[i] > 0) {
            values[i] = property(&posterior->populations[i]);
        }
    }
    return posterior_bounds(&posterior->grid, values, estimate_of(NAN), confidence);
}

static void set_bounds(Estimate *estimate, Estimate bounds)
{
    estimate->lower = bounds.lower;
    estimate->upper = bounds.upper;
}

/* The load under which that share of the parts fails. `responses` is room for each point's. */
static Estimate quantile_of(const Population *estimate, const StrengthPosterior *posterior,
                            double probability, double confidence, double *responses)
{
    const Posterior *grid = &posterior->grid;
    const double z = family_quantile(family_of(estimate->distribution), probability);
    for (size_t i = 0; i < grid->point_count; i++) {
        responses[i] = posterior->populations[i].location + z * posterior->populations[i].scale;
    }
    const Estimate response = posterior_bounds(
        grid, responses, estimate_of(estimate->location + z * estimate->scale), confidence);
    return distribution_is_logarithmic(estimate->distribution) ? estimate_map(response, exp)
                                                               : response;
}

static void record_quantile_band(Fit *fit, const Problem *problem, const Population *estimate,
                                 const StrengthPosterior *posterior)
{
    static const double probabilities[] = {0.001, 0.02, 0.15, 0.5, 0.85, 0.98, 0.999};
    RECORD_SERIES(&fit->record, "quantiles", "probability", "load", "lower", "upper");

    const Target *target = &problem->target;
    double *responses = ARENA_NEW(fit->arena, double, posterior->grid.point_count);
    for (size_t row = 0; row < COUNT_OF(probabilities); row++) {
        const Estimate load =
            quantile_of(estimate, posterior, probabilities[row], target->confidence, responses);
        RECORD_CELLS(&fit->record, probabilities[row], load.estimate, load.lower, load.upper);
    }
    for (size_t row = 0; row < COUNT_OF(fit->reached); row++) {
        const double share = survival_failed_share(row, target->risk);
        if (!isnan(share)) {
            fit->reached[row] =
                quantile_of(estimate, posterior, share, target->confidence, responses);
        }
    }
}

static bool is_bounded(Estimate estimate)
{
    return isfinite(estimate.lower) && isfinite(estimate.upper);
}

bool strength_bound(StrengthEstimates *estimates, Fit *fit, const Problem *problem,
                    const StrengthPosterior *posterior, Effort effort)
{
    const double confidence = problem->target.confidence;
    Arena *arena = fit->arena;
    const bool needs_moments = !problem->needs_only_verdict || problem->basis == BASIS_RAISED_SD ||
                               target_limits_mean_or_sd(&problem->target);
    if (needs_moments && !is_bounded(estimates->mean)) {
        set_bounds(&estimates->mean, property_bounds(posterior, mean_of, confidence, arena));
    }
    if (needs_moments && !is_bounded(estimates->sd)) {
        const Estimate log_sd = property_bounds(posterior, log_sd_of, confidence, arena);
        set_bounds(&estimates->sd, estimate_map(log_sd, exp));
    }
    const bool has_service = !isnan(estimates->index.estimate);
    if (has_service) {
        const double *indices = strength_indices(problem, posterior, arena);
        estimates->index =
            posterior_bounds(&posterior->grid, indices, estimates->index, confidence);
    }

    if (effort >= EFFORT_FULL) {
        const Estimate inverse = property_bounds(posterior, inverse_cv_of, confidence, arena);
        estimates->cv.lower = 1 / inverse.upper;
        estimates->cv.upper = inverse.lower > 0 ? 1 / inverse.lower : (double)NAN;
    }
    if (effort == EFFORT_DECIDING) {
        const Population estimate = population_from_moments(
            problem->model.distribution, estimates->mean.estimate, estimates->sd.estimate);
        record_quantile_band(fit, problem, &estimate, posterior);
    }
    return (!needs_moments || (is_bounded(estimates->mean) && is_bounded(estimates->sd))) &&
           (!has_service || is_bounded(estimates->index));
}

typedef struct {
    KeptIndex kept;
    Population estimate;
    StrengthPosterior posterior;
} KeptStrength;

static Estimate index_under(const KeptIndex *base, const Problem *varied, Effort effort,
                            Arena *arena)
{
    const KeptStrength *kept = (const KeptStrength *)base;
    const Estimate index = strength_estimates_at(varied, &kept->estimate).index;
    if (effort == EFFORT_ESTIMATES) {
        return index;
    }
    Posterior grid = kept->posterior.grid;
    grid.arena = arena;
    return posterior_bounds(&grid, strength_indices(varied, &kept->posterior, arena), index,
                            varied->target.confidence);
}

static const KeptIndex *copy_kept(const KeptIndex *base, Arena *arena)
{
    const KeptStrength *kept = (const KeptStrength *)base;
    const Posterior *grid = &kept->posterior.grid;
    Population *populations = ARENA_NEW(arena, Population, grid->point_count);
    memcpy(populations, kept->posterior.populations, grid->point_count * sizeof(Population));
    KeptStrength *copy = ARENA_NEW(arena, KeptStrength, 1);
    *copy = (KeptStrength){*base,
                           kept->estimate,
                           {posterior_new(grid->dimension, grid->knot_count, arena), populations}};
    return &copy->kept;
}

void strength_keep_index(Fit *fit, const Population *estimate, const StrengthPosterior *posterior)
{
    KeptStrength *kept = ARENA_NEW(fit->arena, KeptStrength, 1);
    *kept = (KeptStrength){{index_under, copy_kept}, *estimate, *posterior};
    fit->kept_index = &kept->kept;
}

bool strength_bound_by_errors(StrengthEstimates *estimates, Fit *fit, const Problem *problem,
                              double quantile, Effort effort)
{
    const double mean_se = estimates->mean.se;
    const double log_sd_se = estimates->sd.se / estimates->sd.estimate;
    const double mode[] = {estimates->mean.estimate, log(estimates->sd.estimate)};
    estimates->mean = estimate_symmetric(mode[0], mean_se, quantile);
    set_bounds(&estimates->sd, estimate_map(estimate_symmetric(mode[1], log_sd_se, quantile), exp));

    /* Widened so that its normal quantiles are the studentised ones. */
    const double normal = normal_quantile(problem->target.confidence);
    const double widening = normal > 0 ? quantile / normal : 1;
    Matrix covariance = {0};
    covariance.at[0][0] = pow(widening * mean_se, 2);
    covariance.at[1][1] = pow(widening * log_sd_se, 2);

    StrengthPosterior posterior;
    if (!posterior_normal(&posterior.grid, 2, mode, &covariance, fit->arena)) {
        return false;
    }
    Population *populations = ARENA_NEW(fit->arena, Population, posterior.grid.point_count);
    for (size_t i = 0; i < posterior.grid.point_count; i++) {
        const double *point = &posterior.grid.points[2 * i];
        populations[i] =
            population_from_moments(problem->model.distribution, point[0], exp(point[1]));
    }
    posterior.populations = populations;
    return strength_bound(estimates, fit, problem, &posterior, effort);
}

void strength_report(Fit *fit, const StrengthEstimates *estimates)
{
    fit_add_parameter(fit, "mean", estimates->mean);
    fit_add_parameter(fit, "sd", estimates->sd);
    fit_add_parameter(fit, "cv", estimates->cv);
    fit->reliability_index = estimates->index;
}
