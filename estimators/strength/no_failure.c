/* The strength that run-outs alone prove, where the scatter is known: the mean at which they would
 * all have survived with a chance of only 1 − γ. It is exact, as the success run is for a share. */
#include <math.h>

#include "estimators/core/damage.h"
#include "estimators/core/root.h"
#include "estimators/risk/stress_strength.h"
#include "estimators/strength/estimators.h"
#include "estimators/strength/pass_fail.h"

/* In factors of e: no mean that far from the loads borne is of any use. */
static const double MEAN_REACH = 10;

typedef struct {
    Equation equation;
    const Problem *problem;
    const double *borne; /* by each specimen, for the target life */
} SurvivalEquation;

/* Without a slope, a part proves a load only by bearing it for the whole target life. */
static double load_borne(const Specimen *specimen, const Problem *problem)
{
    const double target = problem->target.cycles;
    if (problem->sample.kind == SAMPLE_CYCLES && problem->model.slope.kind != SLOPE_FITTED) {
        return damage_equivalent_strength(specimen, problem->model.slope.value, target);
    }
    const bool was_tested_enough =
        problem->sample.kind == SAMPLE_CYCLES || pass_fail_cycles(problem) >= target;
    const bool lasted = was_tested_enough && pass_fail_trial(specimen, target) == TRIAL_SURVIVED;
    return lasted ? specimen->steps[0].load : 0;
}

static Population strength_at(const Problem *problem, double mean)
{
    return population_from_moments(problem->model.distribution, mean, problem->model.cv * mean);
}

static double survival_residual(const Equation *equation, double log_mean)
{
    const SurvivalEquation *survival = (const SurvivalEquation *)equation;
    const Problem *problem = survival->problem;
    const Population strength = strength_at(problem, exp(log_mean));
    double log_chance = 0;
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        if (survival->borne[i] > 0) {
            log_chance += (double)problem->sample.specimens[i].count *
                          population_log_survival(&strength, survival->borne[i]);
        }
    }
    return log_chance - log(1 - problem->target.confidence);
}

static void fit_no_failure(Fit *fit, const Problem *problem, Effort effort)
{
    double *borne = ARENA_NEW(fit->arena, double, problem->sample.specimen_count);
    double highest = 0;
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        borne[i] = load_borne(&problem->sample.specimens[i], problem);
        highest = fmax(highest, borne[i]);
    }
    if (highest == 0 || problem->basis == BASIS_ESTIMATES) {
        fit_not_identifiable(
            fit, (Remark){.code = highest > 0 ? "no-failure-to-estimate" : "none-reached-target"});
        return;
    }

    const SurvivalEquation survival = {{survival_residual}, problem, borne};
    const double start = log(highest);
    const double reach =
        survival_residual(&survival.equation, start) < 0 ? MEAN_REACH : -MEAN_REACH;
    const double least = exp(root_towards(&survival.equation, start, 0.1, start + reach, 1e-12));
    if (isnan(least)) {
        fit_not_identifiable(fit, (Remark){.code = "no-bounds"});
        return;
    }

    const Population strength = strength_at(problem, least);
    const ServiceLoad load = service_load_of(&problem->target);
    const double index = stress_strength_index(&strength, &load, PRECISION_FULL);
    fit_add_parameter(fit, "mean", (Estimate){NAN, NAN, least, NAN});
    fit_add_parameter(fit, "cv", estimate_of(problem->model.cv));
    fit->reliability_index = (Estimate){HUGE_VAL, NAN, index, HUGE_VAL};
    fit->bounds_method = "exact";
    if (effort >= EFFORT_FULL) {
        record_number(&fit->record, "workings.highest_strength", highest);
        record_number(&fit->record, "workings.least_sd", strength.sd);
    }
}

static Remark obstacle(const Problem *problem)
{
    const Sample *sample = &problem->sample;
    if (strength_campaign_obstacle(problem).code != NULL) {
        return strength_campaign_obstacle(problem);
    }
    if (sample_failures(sample) > 0) {
        return (Remark){.code = "needs-no-failure"};
    }
    const bool knows_cv =
        !isnan(problem->model.cv) && problem->model.scatter == SCATTER_CONSTANT_CV;
    return (Remark){.code = knows_cv ? NULL : "needs-known-cv"};
}

const Estimator no_failure_estimator = {
    .name = "no-failure",
    .obstacle = obstacle,
    .fit = fit_no_failure,
    .decider = &strength_decider,
};
