#include "estimators/sn/strength.h"

#include <math.h>

#include "estimators/risk/service_load.h"
#include "estimators/risk/stress_strength.h"
#include "estimators/sn/quadrature.h"

/* The trapezoid rule over the normal score, further on the side where strength has a long tail. */
static Moments integrated_moments(const CurveLaw *law, double log_cycles)
{
    const double step = 0.7;
    const double median = law->curve->load_at(law, log_cycles, 0);
    double first = 0;
    double second = 0;
    for (int node = -9; node <= 12; node++) {
        const double score = node * step;
        const double weight = step * exp(family_log_density(FAMILY_NORMAL, score));
        const double deviation = law->curve->load_at(law, log_cycles, score) / median - 1;
        first += weight * deviation;
        second += weight * deviation * deviation;
    }
    return (Moments){median * (1 + first), median * sqrt(second - first * first)};
}

static Moments moments_of(const CurveLaw *law, const Target *target)
{
    const double log_cycles = log(target->cycles);
    return law->curve->strength_moments != NULL ? law->curve->strength_moments(law, log_cycles)
                                                : integrated_moments(law, log_cycles);
}

static double log_mean_of(const CurveProperty *property, const CurveLaw *law)
{
    return log(moments_of(law, property->target).mean);
}

static double log_sd_of(const CurveProperty *property, const CurveLaw *law)
{
    return log(moments_of(law, property->target).sd);
}

CurveProperty property_log_mean_strength(const Target *target)
{
    return (CurveProperty){.of = log_mean_of, .target = target};
}

CurveProperty property_log_strength_sd(const Target *target)
{
    return (CurveProperty){.of = log_sd_of, .target = target};
}

static double log_load_of(const CurveProperty *property, const CurveLaw *law)
{
    return log(law->curve->load_at(law, property->log_cycles, property->score));
}

CurveProperty property_log_load(double log_cycles, double score)
{
    return (CurveProperty){.of = log_load_of, .log_cycles = log_cycles, .score = score};
}

/* The chance of failing, given the normal score of one of the things that scatter. */
typedef struct Risk Risk;
struct Risk {
    Integrand integrand;
    double (*log_given)(const Risk *risk, double score);
    const CurveLaw *law;
    const ServiceLoad *load;
    double log_cycles;
};

static double log_integrand(const Integrand *integrand, double score)
{
    const Risk *risk = (const Risk *)integrand;
    return family_log_density(FAMILY_NORMAL, score) + risk->log_given(risk, score);
}

static double log_mean_risk(Risk risk)
{
    risk.integrand = (Integrand){log_integrand, 0, 1};
    Quadrature nodes;
    return quadrature_run(&nodes, &risk.integrand);
}

static double given_strength(const Risk *risk, double score)
{
    const double strength = risk->law->curve->load_at(risk->law, risk->log_cycles, score);
    return service_load_log_exceedance(risk->load, strength);
}

static double given_limit(const Risk *risk, double score)
{
    const CurveLaw law = risk->law->curve->given_limit(risk->law, score);
    Risk given = *risk;
    given.law = &law;
    given.log_given = given_strength;
    return log_mean_risk(given);
}

static double given_load(const Risk *risk, double score)
{
    const double load = population_at_score(&risk->load->population, score);
    if (!(load > 0)) {
        return -HUGE_VAL;
    }
    const double failed = risk->law->curve->scatter->score(risk->law, load, risk->log_cycles);
    return family_log_cdf(FAMILY_NORMAL, failed);
}

static double rough_sd(const CurveLaw *law, double log_cycles)
{
    const Curve *curve = law->curve;
    return curve->strength_moments != NULL
               ? curve->strength_moments(law, log_cycles).sd
               : (curve->load_at(law, log_cycles, 1) - curve->load_at(law, log_cycles, -1)) / 2;
}

/* Over the strength, which has no kink at the fatigue limit, unless the load is far narrower. */
static double log_failure_probability(const CurveLaw *law, const ServiceLoad *load,
                                      const Target *target)
{
    Risk risk = {.law = law, .load = load, .log_cycles = log(target->cycles)};
    if (load->population.sd == 0) {
        return given_load(&risk, 0);
    }
    if (isnan(load->events) && 20 * load->population.sd < rough_sd(law, risk.log_cycles)) {
        risk.log_given = given_load;
    } else {
        risk.log_given = law->curve->given_limit != NULL ? given_limit : given_strength;
    }
    return log_mean_risk(risk);
}

static double index_of(const CurveProperty *property, const CurveLaw *law)
{
    const ServiceLoad load = service_load_of(property->target);
    if (isnan(load.population.mean)) {
        return NAN;
    }
    return index_of_log_probability(log_failure_probability(law, &load, property->target));
}

CurveProperty property_reliability_index(const Target *target)
{
    return (CurveProperty){.of = index_of, .target = target};
}
