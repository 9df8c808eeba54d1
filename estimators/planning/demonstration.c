/* These invert the bounds of the estimators success-run and constant-rate. */
#include "estimators/planning/demonstration.h"

#include <math.h>

#include <gsl/gsl_cdf.h>

#include "estimators/core/quantiles.h"
#include "estimators/core/root.h"
#include "estimators/verdict/looks.h"

/* Beyond it, the binomial count is a Poisson one to more digits than GSL's beta function keeps. */
static const double POISSON_RISK = 1e-7;

/* Cycles are rounded up to this many digits, so that a test run as printed passes. */
static const double CYCLES_DIGITS = 4;

typedef struct {
    Equation equation;
    double failures;
    double risk;
    double confidence;
} SuccessRun;

static double success_run_residual(const Equation *equation, double survivors)
{
    const SuccessRun *run = (const SuccessRun *)equation;
    return gsl_cdf_beta_P(run->risk, run->failures + 1, survivors) - run->confidence;
}

/* The mean number of failures that would give so few only with probability 1 − confidence. */
static double poisson_bound(double failures, double confidence)
{
    return chi_square_quantile(confidence, 2 * failures + 2) / 2;
}

double success_run_specimens(double failures, double risk, double confidence)
{
    const double poisson = poisson_bound(failures, confidence) / risk;
    if (risk < POISSON_RISK) {
        return ceil(poisson);
    }
    const SuccessRun run = {{success_run_residual}, failures, risk, confidence};
    return failures + ceil(root_between(&run.equation, 1e-3, poisson + 1, 1e-9) - 1e-8);
}

static double rounded_up(double cycles)
{
    const double unit = pow(10, floor(log10(cycles)) + 1 - CYCLES_DIGITS);
    return ceil(cycles / unit * (1 - 1e-14)) * unit;
}

/* The location of ln life in service that just meets the risk and any limit on the mean. */
static double required_location(const Problem *problem, double shape, double slope)
{
    TruthValues values = truth_values_new(problem);
    values.risk = problem->target.risk;
    values.scale = 1 / shape;
    for (size_t j = 0; j < problem->model.stress_count; j++) {
        values.coefficients[j] = j == life_slope_index(&problem->model) && slope > 0 ? slope : 0;
    }
    Truth truth;
    if (!truth_from_values(&truth, &values, problem)) {
        return NAN;
    }
    const double mean_over_location = life_law_mean_response(&truth.life) - truth.life.location;
    return fmax(truth.life.location, log(problem->target.min_mean) - mean_over_location);
}

static double log_acceleration(const Problem *problem, double load, double slope)
{
    return isnan(load) ? 0 : slope * log(load / life_use_load(problem));
}

static void add_known_shape(Demonstration *plan, const Problem *problem, double load, double shape)
{
    const Slope *slope = &problem->model.slope;
    const double location_on_rig = fmax(required_location(problem, shape, slope->low) -
                                            log_acceleration(problem, load, slope->low),
                                        required_location(problem, shape, slope->high) -
                                            log_acceleration(problem, load, slope->high));
    const double failures = (double)plan->failures;
    const double lives = poisson_bound(failures, look_at(problem).confidence);

    const Protocol *protocol = &problem->protocol;
    plan->stop = isnan(protocol->runout) ? plan->service_cycles : protocol->runout;
    plan->specimens_at_stop =
        failures + ceil(lives * exp(shape * (location_on_rig - log(plan->stop))));
    if (shape == 1) {
        plan->total_cycles = rounded_up(lives * exp(location_on_rig));
    }
    if (protocol_planned_specimens(protocol) > plan->failures) {
        const double survivors = (double)protocol_planned_specimens(protocol) - failures;
        plan->cycles_per_specimen =
            rounded_up(exp(location_on_rig + log(lives / survivors) / shape));
    }
}

Demonstration demonstration_plan(const Problem *problem, double load, size_t failures)
{
    const Model *model = &problem->model;
    const Target *target = &problem->target;
    const double least_acceleration = fmin(log_acceleration(problem, load, model->slope.low),
                                           log_acceleration(problem, load, model->slope.high));
    const double service_cycles =
        isnan(load) ? target->cycles : rounded_up(target->cycles * exp(-least_acceleration));
    Demonstration plan = {failures, NAN, service_cycles, NAN, NAN, NAN, NAN};
    if (!life_service_scatters(problem) && isnan(target->min_mean)) {
        plan.success_run_specimens =
            success_run_specimens((double)failures, target->risk, look_at(problem).confidence);
    }
    const double shape = model_known_shape(model);
    if (!isnan(shape)) {
        add_known_shape(&plan, problem, load, shape);
    }
    return plan;
}
