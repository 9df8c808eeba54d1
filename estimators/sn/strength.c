#include "estimators/sn/strength.h"

#include <math.h>

#include "estimators/risk/service_load.h"
#include "estimators/risk/stress_strength.h"
#include "estimators/sn/quadrature.h"

static Moments integrated_moments(const CurveLaw *law, double log_cycles)
{
    const double median = law->curve->load_at(law, log_cycles, 0);
    double first = 0;
    double second = 0;
    for (int node = FIRST_MOMENT_NODE; node <= LAST_MOMENT_NODE; node++) {
        const double score = node * MOMENT_STEP;
        const double weight = MOMENT_STEP * exp(family_log_density(FAMILY_NORMAL, score));
        const double deviation = law->curve->load_at(law, log_cycles, score) / median - 1;
        first += weight * deviation;
        second += weight * deviation * deviation;
    }
    return (Moments){median * (1 + first), median * sqrt(second - first * first)};
}

static double log_moment_of(const CurveLaw *law, double log_cycles, bool is_sd)
{
    const Curve *curve = law->curve;
    if (curve->strength_moments == NULL && curve->parts != NULL) {
        const StrengthParts parts = curve->parts(law, log_cycles);
        return parts_log_moment(NULL, &parts, is_sd);
    }
    const Moments moments = (curve->strength_moments != NULL ? curve->strength_moments
                                                             : integrated_moments)(law, log_cycles);
    return log(is_sd ? moments.sd : moments.mean);
}

static double log_mean_of(const CurveProperty *property, const CurveLaw *law)
{
    return log_moment_of(law, property->log_cycles, false);
}

static double log_sd_of(const CurveProperty *property, const CurveLaw *law)
{
    return log_moment_of(law, property->log_cycles, true);
}

static double log_load_of(const CurveProperty *property, const CurveLaw *law)
{
    return log(law->curve->load_at(law, property->log_cycles, property->score));
}

static bool strength_in_parts(Curvature *curvature, const CurveProperty *property,
                              const CurveLaw *law)
{
    const StrengthParts parts = law->curve->parts(law, property->log_cycles);
    if (!parts.are_added) {
        curvature->value = property->of == log_load_of
                               ? parts_log_load(curvature, &parts, property->score)
                               : parts_log_moment(curvature, &parts, property->of == log_sd_of);
    }
    return !parts.are_added;
}

CurveProperty property_log_mean_strength(const Target *target)
{
    return (CurveProperty){log_mean_of, strength_in_parts, .log_cycles = log(target->cycles)};
}

CurveProperty property_log_strength_sd(const Target *target)
{
    return (CurveProperty){log_sd_of, strength_in_parts, .log_cycles = log(target->cycles)};
}

CurveProperty property_log_load(double log_cycles, double score)
{
    return (CurveProperty){log_load_of, strength_in_parts, .log_cycles = log_cycles,
                           .score = score};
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
    risk.integrand = (Integrand){log_integrand, .width = 1};
    Quadrature nodes;
    return quadrature_run(&nodes, &risk.integrand);
}

static double given_strength(const Risk *risk, double score)
{
    const double strength = risk->law->curve->load_at(risk->law, risk->log_cycles, score);
    return service_load_log_exceedance(risk->load, strength);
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

/* The integral is over the strength, which has no kink at the fatigue limit, unless the load is far
 * narrower. */
static bool is_over_load(const CurveLaw *law, const ServiceLoad *load, double log_cycles)
{
    return load->population.sd == 0 ||
           (isnan(load->events) && 20 * load->population.sd < rough_sd(law, log_cycles));
}

static double index_of(const CurveProperty *property, const CurveLaw *law)
{
    const ServiceLoad load = service_load_of(property->target);
    if (isnan(load.population.mean)) {
        return NAN;
    }
    Risk risk = {.law = law, .load = &load, .log_cycles = property->log_cycles};
    risk.log_given = is_over_load(law, &load, risk.log_cycles) ? given_load : given_strength;
    if (risk.log_given == given_strength && law->curve->parts != NULL) {
        const StrengthParts parts = law->curve->parts(law, risk.log_cycles);
        return parts_index(NULL, &parts, &load);
    }
    return index_of_log_probability(load.population.sd == 0 ? given_load(&risk, 0)
                                                            : log_mean_risk(risk));
}

static bool index_in_parts(Curvature *curvature, const CurveProperty *property, const CurveLaw *law)
{
    const ServiceLoad load = service_load_of(property->target);
    if (isnan(load.population.mean) || is_over_load(law, &load, property->log_cycles)) {
        return false;
    }
    const StrengthParts parts = law->curve->parts(law, property->log_cycles);
    curvature->value = parts_index(curvature, &parts, &load);
    return true;
}

CurveProperty property_reliability_index(const Target *target)
{
    return (CurveProperty){index_of, index_in_parts, .log_cycles = log(target->cycles),
                           .target = target};
}
