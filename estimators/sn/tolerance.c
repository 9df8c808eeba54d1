/* The quantile of the noncentral t, which GSL lacks, is right to about seven digits. */
#include "estimators/sn/tolerance.h"

#include <math.h>

#include "estimators/core/family.h"
#include "estimators/core/quantiles.h"
#include "estimators/core/root.h"
#include "estimators/sn/quadrature.h"

/* P(T > t) = E Φ(δ − t·s), where ν·s² is χ². The integral runs over ln s. */
typedef struct {
    Integrand integrand;
    double degrees_of_freedom;
    double noncentrality;
    double t;
} NoncentralT;

typedef struct {
    Equation equation;
    NoncentralT distribution;
    double log_mass; /* of the density of ln s, which lacks its constant */
    double score;
} NoncentralEquation;

static double log_integrand(const Integrand *integrand, double log_s)
{
    const NoncentralT *of = (const NoncentralT *)integrand;
    return of->degrees_of_freedom * (log_s - expm1(2 * log_s) / 2) +
           family_log_cdf(FAMILY_NORMAL, of->noncentrality - of->t * exp(log_s));
}

static double quantile_residual(const Equation *equation, double t)
{
    const NoncentralEquation *wanted = (const NoncentralEquation *)equation;
    NoncentralT distribution = wanted->distribution;
    distribution.t = t;
    Quadrature nodes;
    const double log_probability =
        quadrature_run(&nodes, &distribution.integrand) - wanted->log_mass;
    return -normal_score_of_log(log_probability) - wanted->score;
}

double noncentral_t_quantile(double probability, double degrees_of_freedom, double noncentrality)
{
    const double width = 1 / sqrt(2 * degrees_of_freedom);
    const NoncentralT certain = {{log_integrand, .width = width}, degrees_of_freedom, HUGE_VAL, 0};
    Quadrature nodes;
    const NoncentralEquation wanted = {
        {quantile_residual},
        {certain.integrand, degrees_of_freedom, noncentrality, 0},
        quadrature_run(&nodes, &certain.integrand),
        normal_quantile(probability),
    };

    const double spread = hypot(1, noncentrality * width);
    const double start = noncentrality + wanted.score * spread;
    const double limit = quantile_residual(&wanted.equation, start) < 0 ? HUGE_VAL : -HUGE_VAL;
    return root_towards(&wanted.equation, start, spread / 2, limit, 1e-8 * spread);
}

/* The likeliest scale for a quantile at that limit is the root of a quadratic. */
double tolerance_matching_root(double confidence, double count, double degrees_of_freedom,
                               double noncentrality)
{
    const double limit = noncentral_t_quantile(confidence, degrees_of_freedom, noncentrality) *
                         sqrt(count / degrees_of_freedom);
    const double leading = count + limit * limit;
    const double half = limit * noncentrality / (2 * leading);
    const double precision = half + sqrt(half * half + count / leading);
    return sqrt(count * (precision * precision - 1 - 2 * log(precision)) +
                pow(limit * precision - noncentrality, 2));
}
