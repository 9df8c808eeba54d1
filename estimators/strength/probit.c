/* Maximum likelihood on pass/fail trials alone. Finney, Probit Analysis (1971); docs/methods.md
 * measures its bounds. */
#include <math.h>

#include "estimators/risk/stress_strength.h"
#include "estimators/strength/estimates.h"
#include "estimators/strength/estimators.h"
#include "estimators/strength/likelihood_fit.h"
#include "estimators/strength/pass_fail.h"
#include "estimators/strength/probit_bounds.h"

/* A cv that has reached the end of its range, as it does where the outcomes have no overlap. */
static const double NO_SCATTER = 2 / STEEPEST_PROBIT;

typedef struct {
    double count;
    double response_sum;
    double lowest;
    double highest;
} Loads;

static Loads loads_with(const Sample *trials, Outcome outcome, Distribution distribution)
{
    Loads loads = {0, 0, HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < trials->specimen_count; i++) {
        const Specimen *trial = &trials->specimens[i];
        const double load = trial->steps[0].load;
        if (trial->outcome == outcome) {
            loads.count += (double)trial->count;
            loads.response_sum += (double)trial->count *
                                  (distribution_is_logarithmic(distribution) ? log(load) : load);
            loads.lowest = fmin(loads.lowest, load);
            loads.highest = fmax(loads.highest, load);
        }
    }
    return loads;
}

/* The conditions for a finite maximum, after Silvapulle (1981). */
static const char *why_no_maximum(const Model *model, const Sample *trials)
{
    const Loads failures = loads_with(trials, OUTCOME_FAILURE, model->distribution);
    const Loads runouts = loads_with(trials, OUTCOME_RUNOUT, model->distribution);
    if (failures.count == 0) {
        return NULL; /* the fit itself says how many it needs */
    }
    if (runouts.count == 0) {
        return "no-runout";
    }
    if (!isnan(model->cv)) {
        return NULL;
    }
    if (runouts.highest <= failures.lowest) {
        return "no-overlap";
    }
    const double failed_at = failures.response_sum / failures.count;
    const double survived_at = runouts.response_sum / runouts.count;
    return failed_at - survived_at > 1e-12 * fabs(failed_at) ? NULL : "failures-do-not-rise";
}

static double mean_of(const StrengthProperty *property, const Population *strength)
{
    (void)property;
    return strength->mean;
}

static double sd_of(const StrengthProperty *property, const Population *strength)
{
    (void)property;
    return strength->sd;
}

static double inverse_cv_of(const StrengthProperty *property, const Population *strength)
{
    (void)property;
    return strength->mean / strength->sd;
}

static double index_of(const StrengthProperty *property, const Population *strength)
{
    const ServiceLoad load = service_load_of(property->target);
    return stress_strength_index(strength, &load, PRECISION_FULL);
}

static void set_bounds(Estimate *estimate, const ProbitInference *inference,
                       StrengthProperty property)
{
    estimate->lower = probit_bound(inference, &property, SIDE_LOWER).value;
    estimate->upper = probit_bound(inference, &property, SIDE_UPPER).value;
}

static void bound_index(Estimate *index, Record *record, const ProbitInference *inference,
                        const Target *target)
{
    const StrengthProperty property = {.of = index_of, .target = target};
    const ProbitBound lower = probit_bound(inference, &property, SIDE_LOWER);
    index->lower = lower.value;
    index->upper = probit_bound(inference, &property, SIDE_UPPER).value;
    record_number(record, "workings.critical_root", lower.root);
}

typedef struct {
    KeptIndex kept;
    ProbitInference inference;
    Population estimate; /* NAN if there is none */
} KeptOutcomes;

static Estimate index_under(const KeptIndex *base, const Problem *varied, Effort effort,
                            Arena *arena)
{
    (void)arena;
    const KeptOutcomes *kept = (const KeptOutcomes *)base;
    Estimate index = strength_estimates_at(varied, &kept->estimate).index;
    ProbitInference inference = kept->inference;
    inference.confidence = varied->target.confidence;
    if (effort >= EFFORT_BOUNDS) {
        set_bounds(&index, &inference,
                   (StrengthProperty){.of = index_of, .target = &varied->target});
    }
    return index;
}

static void bound_cv(Estimate *cv, const ProbitInference *inference)
{
    Estimate inverse;
    set_bounds(&inverse, inference, (StrengthProperty){.of = inverse_cv_of, .is_unbounded = true});
    cv->lower = 1 / inverse.upper;
    cv->upper = inverse.lower > 0 ? 1 / inverse.lower : (double)NAN;
}

static void record_quantile_band(Record *record, const ProbitInference *inference)
{
    static const double probabilities[] = {0.001, 0.02, 0.15, 0.5, 0.85, 0.98, 0.999};
    RECORD_SERIES(record, "quantiles", "probability", "load", "lower", "upper");
    const Population strength = probit_population(inference->design.model, inference->summit);
    for (size_t i = 0; i < COUNT_OF(probabilities); i++) {
        StrengthProperty quantile = strength_quantile(probabilities[i]);
        quantile.is_unbounded = true;
        Estimate load = estimate_of(population_quantile(&strength, probabilities[i]));
        set_bounds(&load, inference, quantile);
        RECORD_CELLS(record, probabilities[i], load.estimate, load.lower, load.upper);
    }
}

/* The row of the target's own risk is left to reruns, so that it agrees with the verdict. */
static void set_reached(Fit *fit, const ProbitInference *inference)
{
    const Population strength = probit_population(inference->design.model, inference->summit);
    for (size_t row = 0; row < SURVIVAL_LEVEL_COUNT; row++) {
        const StrengthProperty load = strength_quantile(1 - survival_levels[row]);
        fit->reached[row].lower = probit_bound(inference, &load, SIDE_LOWER).value;
        if (fit->status == FIT_OK) {
            fit->reached[row].estimate = population_quantile(&strength, load.probability);
        }
    }
}

/* Whether or not the fit found estimates. */
static void add_bounds(Fit *fit, const Problem *problem, const Sample *trials, Effort effort)
{
    const ProbitInference inference = probit_inference_new(problem, trials, fit->arena);
    StrengthEstimates estimates = {fit_parameter(fit, "mean"), fit_parameter(fit, "sd"),
                                   fit_parameter(fit, "cv"), fit->reliability_index};
    /* Each bound costs a bootstrap, which a simulation spends only on those that can decide. */
    KeptOutcomes *kept = ARENA_NEW(fit->arena, KeptOutcomes, 1);
    *kept = (KeptOutcomes){{index_under, NULL},
                           inference,
                           population_from_moments(problem->model.distribution,
                                                   estimates.mean.estimate, estimates.sd.estimate)};
    fit->kept_index = &kept->kept;
    if (effort >= EFFORT_FULL || problem->basis == BASIS_RAISED_SD ||
        target_limits_mean_or_sd(&problem->target)) {
        set_bounds(&estimates.mean, &inference,
                   (StrengthProperty){.of = mean_of, .is_central = true, .is_unbounded = true});
        set_bounds(&estimates.sd, &inference,
                   (StrengthProperty){.of = sd_of, .is_unbounded = true});
    }
    if (!isnan(service_load_of(&problem->target).population.mean)) {
        bound_index(&estimates.index, &fit->record, &inference, &problem->target);
    }
    if (effort >= EFFORT_FULL && isnan(problem->model.cv)) {
        bound_cv(&estimates.cv, &inference);
    }
    if (effort == EFFORT_DECIDING) {
        set_reached(fit, &inference);
    }
    if (effort == EFFORT_DECIDING && fit->status == FIT_OK) {
        record_quantile_band(&fit->record, &inference);
    }
    if (estimates.sd.lower < NO_SCATTER * inference.design.model->centre) {
        estimates.sd.lower = 0;
        estimates.cv.lower = 0;
    }
    fit->parameter_count = 0;
    strength_report(fit, &estimates);
    fit->bounds_method = "calibrated-likelihood-ratio";
}

static void fit_probit(Fit *fit, const Problem *problem, Effort effort)
{
    const Sample trials = pass_fail_sample(problem, fit->arena);
    record_number(&fit->record, "runout", pass_fail_cycles(problem));
    if (effort >= EFFORT_FULL) {
        pass_fail_record_levels(fit, &trials);
    }

    const char *reason = why_no_maximum(&problem->model, &trials);
    if (reason != NULL) {
        fit_not_identifiable(fit, (Remark){.code = reason});
    } else {
        strength_fit_by_likelihood(fit, problem, &trials, effort);
    }
    if (effort >= EFFORT_BOUNDS && trials.specimen_count > 0) {
        add_bounds(fit, problem, &trials, effort);
    }
}

const Estimator probit_estimator = {
    .name = "probit",
    .obstacle = pass_fail_obstacle,
    .fit = fit_probit,
    .decider = &strength_decider,
};
