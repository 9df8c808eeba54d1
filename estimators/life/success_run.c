/* The Clopper-Pearson bounds on the share of parts that fail before the target life. They assume no
 * distribution. Biometrika 26, 1934; they are beta quantiles, in closed form. */
#include <math.h>

#include "estimators/life/estimates.h"
#include "estimators/life/estimators.h"
#include "estimators/life/workings.h"
#include "estimators/risk/tally.h"

static void record_workings(Fit *fit, const Problem *problem, const Tally *tally)
{
    const double *counts = tally->counts;
    const double failed = counts[FATE_FAILED] + counts[FATE_STRADDLING];
    record_number(&fit->record, "workings.trials", failed + counts[FATE_SURVIVED]);
    record_number(&fit->record, "workings.failures", failed);
    record_number(&fit->record, "workings.straddling", counts[FATE_STRADDLING]);
    record_number(&fit->record, "workings.stopped_early", counts[FATE_STOPPED]);
    if (problem_is_life(problem) && life_knows_acceleration(problem)) {
        LifeModel model = life_model_new(problem, DISTRIBUTION_EXPONENTIAL, fit->arena);
        model.known.location = NAN;
        life_record_known_conditions(&fit->record, &model, &model.known);
    }
}

static void fit_success_run(Fit *fit, const Problem *problem, Effort effort)
{
    const Acceleration acceleration = acceleration_stated(&problem->model);
    const Tally tally = tally_at_target(problem, &acceleration, fit->arena);
    const Estimate probability = tally_share(&tally, problem->target.confidence);
    if (isnan(probability.estimate)) {
        const bool was_tested = tally.counts[FATE_STOPPED] > 0;
        fit_not_identifiable(fit,
                             (Remark){.code = was_tested ? "none-reached-target" : "no-exposure"});
        return;
    }
    if (probability.estimate == 0 && problem->basis == BASIS_ESTIMATES) {
        fit_not_identifiable(fit, (Remark){.code = "no-failure-to-estimate"});
        return;
    }

    const double share = probability.estimate;
    fit_set_failure_probability(fit, probability);
    fit_add_parameter(
        fit, "reliability",
        (Estimate){1 - share, probability.se, 1 - probability.upper, 1 - probability.lower});
    life_add_stated_slope(fit, &problem->model);
    fit->bounds_method = "clopper-pearson";
    if (effort >= EFFORT_FULL) {
        record_workings(fit, problem, &tally);
    }
}

/* Where the acceleration is not known, a part still counts if it survived harsher conditions than
 * service. One that broke under them leaves the count open. */
static Remark obstacle(const Problem *problem)
{
    const Sample *sample = &problem->sample;
    if (problem->target.service.source != SERVICE_FIXED) {
        return (Remark){.code = "needs-fixed-service"};
    }
    if (problem_is_life(problem)) {
        const bool is_plain_count = sample->kind == SAMPLE_CYCLES && sample_failures(sample) == 0;
        return is_plain_count ? (Remark){0} : life_known_acceleration_obstacle(problem);
    }
    if (sample->kind == SAMPLE_SUMMARY) {
        return (Remark){.code = "needs-specimens"};
    }
    return (Remark){.code = isnan(problem->target.fn) ? "needs-fixed-service" : NULL};
}

static const Decider success_run_decider = {.assumes_no_distribution = true};

const Estimator success_run_estimator = {
    .name = "success-run",
    .obstacle = obstacle,
    .fit = fit_success_run,
    .decider = &success_run_decider,
};
