#include "estimators/risk/tally.h"

#include <math.h>

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>

#include "estimators/core/damage.h"
#include "estimators/core/root.h"
#include "estimators/risk/service_load.h"

/* An exposure that equals the target must not miss it by rounding. */
static const double ROUNDING = 1e-12;

Acceleration acceleration_unknown(void)
{
    Acceleration acceleration;
    for (size_t j = 0; j < MAX_STRESSES; j++) {
        acceleration.of[j] = NAN;
    }
    return acceleration;
}

Acceleration acceleration_stated(const Model *model)
{
    Acceleration acceleration = acceleration_unknown();
    const Stress *load = model_load_stress(model);
    if (load != NULL) {
        acceleration.of[load - model->stresses] = model->slope.value;
    }
    return acceleration;
}

/* ln of a step's rate against service lies between these. */
typedef struct {
    double least;
    double most;
} RateLimits;

static RateLimits rate_limits(const Step *step, const Model *model,
                              const Acceleration *acceleration)
{
    RateLimits log_rate = {0};
    for (size_t j = 0; j < model->stress_count; j++) {
        const Stress *stress = &model->stresses[j];
        const double covariate = damage_covariate(stress, step->stress[j]);
        const double log_factor = damage_log_factor(stress, acceleration->of[j], step->stress[j]);
        if (!isnan(log_factor)) {
            log_rate.least += log_factor;
            log_rate.most += log_factor;
        } else if (!(fabs(covariate) <= ROUNDING)) {
            const bool has_direction = stress->law != LAW_LINEAR;
            log_rate.least -= has_direction && covariate > 0 ? 0 : HUGE_VAL;
            log_rate.most += has_direction && covariate < 0 ? 0 : HUGE_VAL;
        }
    }
    return log_rate;
}

static double log_add(double log_total, double cycles, double log_rate)
{
    return log_sum(log_total, cycles > 0 ? log(cycles) + log_rate : -HUGE_VAL);
}

static Fate fate_of(const Specimen *specimen, const Ordeal *ordeal)
{
    const bool has_failed = specimen->outcome == OUTCOME_FAILURE;
    if (has_failed && ordeal->log_most <= ROUNDING) {
        return FATE_FAILED;
    }
    if (ordeal->log_least >= -ROUNDING) {
        return FATE_SURVIVED;
    }
    return has_failed ? FATE_STRADDLING : FATE_STOPPED;
}

static Ordeal ordeal_of(const Specimen *specimen, const Problem *problem,
                        const Acceleration *acceleration)
{
    const double target = problem->target.cycles;
    const double runout = isnan(problem->protocol.runout) ? target : problem->protocol.runout;
    Ordeal ordeal = {.log_least = -HUGE_VAL, .log_most = -HUGE_VAL};
    for (size_t k = 0; k < specimen->step_count; k++) {
        const Step *step = &specimen->steps[k];
        const double cycles = isnan(step->cycles) ? runout : step->cycles;
        double whole = cycles;
        if (specimen->outcome == OUTCOME_FAILURE && k + 1 == specimen->step_count) {
            whole = isnan(step->cycles) ? 0 : fmin(cycles, specimen->cycles_from);
        }
        const RateLimits log_rate = rate_limits(step, &problem->model, acceleration);
        ordeal.log_least = log_add(ordeal.log_least, whole / target, log_rate.least);
        ordeal.log_most = log_add(ordeal.log_most, cycles / target, log_rate.most);
    }
    ordeal.fate = fate_of(specimen, &ordeal);
    return ordeal;
}

Tally tally_at_target(const Problem *problem, const Acceleration *acceleration, Arena *arena)
{
    Problem in_service = *problem;
    const double reference = service_reference_load(&problem->target);
    if (!isnan(reference)) {
        model_set_use_load(&in_service.model, reference);
    }

    const Sample *sample = &problem->sample;
    Ordeal *ordeals = ARENA_NEW(arena, Ordeal, sample->specimen_count);
    Tally tally = {.sample = sample, .ordeals = ordeals};
    for (size_t i = 0; i < sample->specimen_count; i++) {
        ordeals[i] = ordeal_of(&sample->specimens[i], &in_service, acceleration);
        tally.counts[ordeals[i].fate] += (double)sample->specimens[i].count;
    }
    return tally;
}

typedef struct {
    Equation equation;
    double probability;
    double a;
    double b;
} BetaEquation;

static double beta_residual(const Equation *equation, double log_x)
{
    const BetaEquation *beta = (const BetaEquation *)equation;
    return gsl_cdf_beta_P(exp(log_x), beta->a, beta->b) - beta->probability;
}

/* GSL's own inverse gives up on large counts. */
static double beta_quantile(double probability, double a, double b)
{
    if (a == 0 || b == 0) {
        return a == 0 ? 0 : 1;
    }
    const BetaEquation beta = {{beta_residual}, probability, a, b};
    return exp(root_between(&beta.equation, log(a / (a + b)) - 12, 0, 1e-12));
}

Estimate tally_share(const Tally *tally, double confidence)
{
    const double *counts = tally->counts;
    const double failed = counts[FATE_FAILED] + counts[FATE_STRADDLING];
    const double trials = failed + counts[FATE_SURVIVED];
    const double others = (double)sample_size(tally->sample) - counts[FATE_FAILED];
    const double share = failed / trials;
    return (Estimate){
        .estimate = share,
        .se = sqrt(share * (1 - share) / trials),
        .lower = beta_quantile(1 - confidence, counts[FATE_FAILED], others + 1),
        .upper = beta_quantile(confidence, failed + 1, counts[FATE_SURVIVED]),
    };
}

double tally_least_share(const Tally *tally, double log_exposure, double confidence, Arena *arena)
{
    if (tally->counts[FATE_FAILED] == 0) {
        return 0;
    }
    /* A part that began above service conditions could not have shown such a failure. */
    const Specimen *specimens = tally->sample->specimens;
    const size_t count = tally->sample->specimen_count;
    double *ends = ARENA_NEW(arena, double, count);
    double at_risk = 0;
    for (size_t i = 0; i < count; i++) {
        const Ordeal *ordeal = &tally->ordeals[i];
        const bool could_show = ordeal->log_most < HUGE_VAL || specimens[i].step_count > 1;
        ends[i] = ordeal->log_most + (ordeal->fate == FATE_FAILED ? 0 : 2 * ROUNDING);
        at_risk += could_show ? (double)specimens[i].count : 0;
    }
    size_t *order = ARENA_NEW(arena, size_t, count);
    gsl_sort_index(order, ends, 1, count);

    double failed = 0;
    double survival = 1;
    for (size_t i = 0; i < count && ends[order[i]] <= log_exposure + ROUNDING; i++) {
        const double parts = (double)specimens[order[i]].count;
        if (tally->ordeals[order[i]].fate == FATE_FAILED) {
            failed += parts;
            survival *= 1 - parts / at_risk;
        }
        at_risk -= parts;
    }
    return failed > 0 ? beta_quantile(1 - confidence, failed, failed / (1 - survival) - failed + 1)
                      : 0;
}
