#include "estimators/checks/residuals.h"

#include <math.h>

#include "estimators/life/estimates.h"
#include "estimators/life/estimators.h"
#include "estimators/strength/likelihood.h"

static Observation *standardised(const Observation *observations, size_t count, double location,
                                 double scale, Arena *arena)
{
    Observation *residuals = ARENA_NEW(arena, Observation, count);
    for (size_t i = 0; i < count; i++) {
        residuals[i] = observations[i];
        residuals[i].response = (observations[i].response - location) / scale;
        residuals[i].response_from = (observations[i].response_from - location) / scale;
        residuals[i].log_jacobian = 0;
    }
    return residuals;
}

static const Observation *residuals_under(const Problem *problem, const Fit *fit, Arena *arena)
{
    const Distribution distribution = problem->model.distribution;
    const size_t count = problem->sample.specimen_count;
    if (problem_is_life(problem)) {
        LifeModel model = life_model_new(problem, distribution, arena);
        const LifeLaw law = life_law_of_fit(fit, &problem->model, distribution);
        return standardised(life_model_observe(&model, &law), count, law.location, law.scale,
                            arena);
    }

    StrengthLikelihood likelihood = strength_likelihood_new(problem, &problem->sample, arena);
    const Population strength = population_from_moments(
        distribution, fit_parameter(fit, "mean").estimate, fit_parameter(fit, "sd").estimate);
    strength_log_likelihood(&likelihood, &strength, fit_parameter(fit, "slope").estimate);
    return standardised(likelihood.observations, count, strength.location, strength.scale, arena);
}

/* The protocol's run-out, or else the longest test that was stopped. A Locati has none. */
static double stopping_cycles(const Problem *problem)
{
    if (protocol_raises_load(problem->protocol.type)) {
        return NAN;
    }
    return isnan(problem->protocol.runout) ? sample_longest(&problem->sample, true)
                                           : problem->protocol.runout;
}

/* Each failure as a run-out, with its last step carried on to the stop. */
static Problem carried_on(const Problem *problem, double stop, Arena *arena)
{
    Problem longer = *problem;
    Specimen *specimens = sample_edit(&longer.sample, arena);
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        const double left = stop - specimen_total_cycles(&specimens[i]);
        if (specimens[i].outcome == OUTCOME_FAILURE && left > 0) {
            specimen_end_at(&specimens[i], specimen_last_step(&specimens[i])->cycles + left, arena);
            specimens[i].outcome = OUTCOME_RUNOUT;
        }
    }
    return longer;
}

bool residuals_find(Residuals *residuals, const Problem *problem, Arena *arena)
{
    const Estimator *estimator = campaign_model_estimator(problem);
    const Fit fit = estimator_run(estimator, problem, EFFORT_ESTIMATES, arena);
    if (fit.status != FIT_OK) {
        return false;
    }

    const size_t count = problem->sample.specimen_count;
    const Problem longer = carried_on(problem, stopping_cycles(problem), arena);
    const Observation *at_stop = residuals_under(&longer, &fit, arena);
    double *limits = ARENA_NEW(arena, double, count);
    for (size_t i = 0; i < count; i++) {
        limits[i] = at_stop[i].censoring == CENSORING_RIGHT ? at_stop[i].response : HUGE_VAL;
    }
    *residuals = (Residuals){estimator,        family_of(problem->model.distribution),
                             fit.fitted_count, residuals_under(problem, &fit, arena),
                             limits,           count};
    return true;
}
