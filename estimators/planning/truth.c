#include "estimators/planning/truth.h"

#include <math.h>

#include "estimators/core/damage.h"
#include "estimators/core/quantiles.h"
#include "estimators/core/root.h"
#include "estimators/life/estimators.h"
#include "estimators/life/model.h"
#include "estimators/planning/part.h"
#include "estimators/service/customers.h"

enum {
    /* Over the service load. Its narrowest feature, a strength of cv 0.01, spans ten of them. */
    LOAD_NODES = 4000,
};

/* In normal scores of the service load; beyond it lies a chance of 1e-33. */
static const double LOAD_REACH = 12;

/* How far from ln N₀ a location is sought. */
static const double FARTHEST_LOCATION = 200;

/* A normal strength is cut off here, as a share of its mean. */
static const double WEAKEST_PART = 1e-3;

TruthValues truth_values_new(const Problem *problem)
{
    TruthValues values = {
        .distribution = problem->model.distribution,
        .mean = NAN,
        .location = NAN,
        .risk = NAN,
        .sd = NAN,
        .cv = NAN,
        .scale = NAN,
    };
    for (size_t j = 0; j < MAX_STRESSES; j++) {
        values.coefficients[j] = NAN;
    }
    return values;
}

bool truth_is_strength(const Truth *truth)
{
    return !isnan(truth->strength.mean);
}

bool truth_is_regular(const Truth *truth)
{
    const Irregularities *irregular = &truth->irregular;
    return irregular->knee == 0 && irregular->curvature == 0 && irregular->high_load_scatter == 0 &&
           irregular->weak_share == 0;
}

static bool is_normal_strength(const Truth *truth)
{
    return truth_is_strength(truth) && truth->strength.distribution == DISTRIBUTION_NORMAL;
}

/* With the use values that the truth's location refers to, and a settled service load. */
static Problem seen_by(const Truth *truth, const Problem *problem)
{
    const size_t load = life_slope_index(&problem->model);
    Problem seen =
        customers_settle(problem, load < MAX_STRESSES ? truth->life.coefficients[load] : 0);
    for (size_t j = 0; j < truth->stress_count; j++) {
        seen.model.stresses[j] = truth->stresses[j];
    }
    return seen;
}

/* The trapezoid rule, in normal scores of a single service load. Its fixed nodes keep the sum
 * smooth in the truth's location, in which a root is sought, as an adaptive rule's would not. */
static double irregular_failure_probability(const Truth *truth, const Target *target)
{
    const ServiceLoad service = service_load_of(target);
    if (service.population.sd == 0) {
        return part_failure_chance(truth, service.population.mean, target->cycles);
    }
    const double width = 2 * LOAD_REACH / LOAD_NODES;
    double sum = isnan(service.population.mean) ? (double)NAN : 0;
    for (int node = 0; node <= LOAD_NODES; node++) {
        const double score = node * width - LOAD_REACH;
        const double load = population_at_score(&service.population, score);
        if (load > 0) {
            const double log_being_largest = service_load_log_density(&service, load) -
                                             population_log_density(&service.population, load);
            sum += width * exp(family_log_density(FAMILY_NORMAL, score) + log_being_largest) *
                   part_failure_chance(truth, load, target->cycles);
        }
    }
    return sum;
}

double truth_reliability_index(const Truth *truth, const Problem *problem)
{
    const Problem seen = seen_by(truth, problem);
    if (!truth_is_regular(truth)) {
        const double probability = irregular_failure_probability(truth, &seen.target);
        return index_of_log_probability(log(probability > 1 ? 1 : probability));
    }
    if (!truth_is_strength(truth)) {
        return life_law_index(&truth->life, &seen, PRECISION_FULL);
    }
    const ServiceLoad load = service_load_of(&seen.target);
    return isnan(load.population.mean)
               ? (double)NAN
               : stress_strength_index(&truth->strength, &load, PRECISION_FULL);
}

static void set_strength(Truth *truth, const TruthValues *values, const Problem *problem,
                         double mean)
{
    const double slope = values->coefficients[0];
    const double sd = isnan(values->sd) ? values->cv * mean : values->sd;
    const bool is_normal = values->distribution == DISTRIBUTION_NORMAL;
    const Distribution of_life = distribution_types[values->distribution]->under_power_law;
    const Population logarithmic =
        isnan(sd) ? population_from_parameters(of_life, log(mean), values->scale / slope)
                  : population_from_moments(of_life, mean, sd);
    truth->strength =
        is_normal ? population_from_moments(DISTRIBUTION_NORMAL, logarithmic.mean, logarithmic.sd)
                  : logarithmic;
    truth->nominal_load = mean;

    const double use = problem->model.stresses[0].use;
    truth->stresses[0].use = isnan(use) ? mean : use;
    truth->life.distribution = of_life;
    truth->life.scale = slope * logarithmic.scale;
    truth->life.location =
        log(truth->line_cycles) + slope * (logarithmic.location - log(truth->stresses[0].use));
}

/* `centre` is the location of a life, or the logarithm of a mean strength. */
static Truth truth_centred_at(const TruthValues *values, const Problem *problem, double centre)
{
    const Stress *load = model_load_stress(&problem->model);
    Truth truth = {
        .strength = {.mean = NAN, .sd = NAN},
        .nominal_load = load != NULL ? load->use : (double)NAN,
        .life = {.distribution = values->distribution, .location = centre, .scale = values->scale},
        .stress_count = problem->model.stress_count,
        .load_index = life_slope_index(&problem->model),
        .line_cycles = values->irregular.knee > 0 ? values->irregular.knee : problem->target.cycles,
        .irregular = values->irregular,
    };
    for (size_t j = 0; j < truth.stress_count; j++) {
        truth.stresses[j] = problem->model.stresses[j];
        truth.life.coefficients[j] = values->coefficients[j];
    }
    if (!problem_is_life(problem)) {
        set_strength(&truth, values, problem, isnan(values->mean) ? exp(centre) : values->mean);
    }
    return truth;
}

typedef struct {
    Equation equation;
    const TruthValues *values;
    const Problem *problem;
} RiskEquation;

static double risk_residual(const Equation *equation, double centre)
{
    const RiskEquation *risk = (const RiskEquation *)equation;
    const Truth truth = truth_centred_at(risk->values, risk->problem, centre);
    return truth_reliability_index(&truth, risk->problem) - required_index(risk->values->risk);
}

static double centre_at_risk(const TruthValues *values, const Problem *problem)
{
    const RiskEquation risk = {{risk_residual}, values, problem};
    const Problem settled = customers_settle(problem, values->coefficients[0]);
    const double start = log(problem_is_life(problem) ? problem->target.cycles
                                                      : service_reference_load(&settled.target));
    const double direction = risk_residual(&risk.equation, start) < 0 ? 1 : -1;
    return root_towards(&risk.equation, start, 0.25 * direction,
                        start + FARTHEST_LOCATION * direction, 1e-12);
}

bool truth_from_values(Truth *truth, const TruthValues *values, const Problem *problem)
{
    const double centre = isnan(values->risk) ? values->location : centre_at_risk(values, problem);
    *truth = truth_centred_at(values, problem, centre);
    return isfinite(truth->life.location);
}

double truth_log_life(const Truth *truth, double rank)
{
    const LifeLaw *life = &truth->life;
    if (!is_normal_strength(truth)) {
        return life_law_quantile_response(life, rank);
    }
    /* The location belongs to the median of the lognormal twin. */
    const double cv = truth->strength.sd / truth->strength.mean;
    const double over_mean = fmax(1 + cv * normal_quantile(rank), WEAKEST_PART);
    return life->location + life->coefficients[0] * log(over_mean * sqrt(1 + cv * cv));
}

double truth_log_rate(const Truth *truth, const Step *step)
{
    double log_rate = 0;
    for (size_t j = 0; j < truth->stress_count; j++) {
        log_rate +=
            damage_log_factor(&truth->stresses[j], truth->life.coefficients[j], step->stress[j]);
    }
    return log_rate;
}

static void add_value(Fit *fit, const char *name, double value)
{
    fit_add_parameter(fit, name, estimate_of(value));
}

/* Location and scale mean one thing in each family. */
static bool has_same_law(const Truth *truth, const Problem *problem, const Estimator *estimator)
{
    const Distribution assumed = life_assumed_distribution(estimator, problem);
    return estimator != &life_normal_estimator && estimator != &life_weibull3_estimator &&
           family_of(assumed) == family_of(truth->life.distribution);
}

static void add_lives(Fit *fit, const Truth *truth, bool is_same_law)
{
    const LifeLaw *life = &truth->life;
    const double law = is_same_law && !is_normal_strength(truth) ? 1 : (double)NAN;
    add_value(fit, "location", law * life->location);
    add_value(fit, "scale", law * life->scale);
    add_value(fit, "shape", law / life->scale);
    add_value(fit, "median_life", exp(truth_log_life(truth, 0.5)));
    add_value(fit, "mean_life",
              is_normal_strength(truth) ? (double)NAN : exp(life_law_mean_response(life)));
    add_value(fit, "b10", exp(truth_log_life(truth, 0.1)));
}

static void add_knee(Fit *fit, const Truth *truth)
{
    const double life_scale = truth->irregular.life_scale;
    add_value(fit, "fatigue_limit", population_at_score(&truth->strength, 0));
    add_value(fit, "limit_scale", truth->life.scale / truth->life.coefficients[0]);
    add_value(fit, "scale", life_scale > 0 ? life_scale : truth->life.scale);
}

void truth_add_parameters(Fit *fit, const Truth *truth, const Problem *problem,
                          const Estimator *estimator)
{
    if (truth_is_strength(truth)) {
        add_value(fit, "mean", truth->strength.mean);
        add_value(fit, "sd", truth->strength.sd);
        add_value(fit, "cv", truth->strength.sd / truth->strength.mean);
    }
    if (truth->irregular.knee > 0) {
        add_knee(fit, truth);
    } else if (!truth_is_strength(truth) || estimator_is_among(estimator, life_estimators)) {
        add_lives(fit, truth, has_same_law(truth, problem, estimator));
    }
    for (size_t j = 0; j < truth->stress_count; j++) {
        add_value(fit, life_coefficient_name(&problem->model, j), truth->life.coefficients[j]);
    }
}
