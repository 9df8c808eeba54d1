/* Maximum likelihood on pass/fail trials alone. */
#include <math.h>

#include "estimators/strength/estimators.h"
#include "estimators/strength/likelihood_fit.h"
#include "estimators/strength/pass_fail.h"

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
        return;
    }
    strength_fit_by_likelihood(fit, problem, &trials, effort);
}

const Estimator probit_estimator = {
    .name = "probit",
    .obstacle = pass_fail_obstacle,
    .fit = fit_probit,
    .decider = &strength_decider,
};
