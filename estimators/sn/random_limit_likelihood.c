/* Each result's likelihood is an integral over its unknown limit E, taken in t = ln(E/(S − E)).
 * In t both factors are smooth and die out, and no parameter moves the range, so the derivatives
 * are means over the same nodes (Louis's identity). */
#include <math.h>

#include "estimators/core/span.h"
#include "estimators/sn/quadrature.h"
#include "estimators/sn/random_limit.h"

typedef struct {
    Integrand integrand;
    const CurveLaw *law;
    const Observation *observation;
    double log_load;
    double scale;
    double limit_scale;
    double precision; /* the reciprocals of the two */
    double limit_precision;
} LimitIntegral;

/* A part whose limit is at t. */
typedef struct {
    double share;     /* (S − E)/S */
    double log_share; /* which is also ln(d ln E/dt) */
    double limit_z;   /* the score of its limit */
    double z;         /* of its life */
    double z_from;
} ObservedPart;

static double limit_score(const LimitIntegral *integral, double log_limit)
{
    return (log_limit - integral->law->at[LAW_LIMIT_LOCATION]) * integral->limit_precision;
}

/* Alone, the library's functions answer sooner. */
ALWAYS_INLINE ObservedPart part_at(const LimitIntegral *integral, double t, bool is_in_lanes)
{
    const double *law = integral->law->at;
    const double lesser = is_in_lanes ? lane_exp(-fabs(t)) : exp(-fabs(t));
    const double log_share = -larger(t, 0) - (is_in_lanes ? lane_log(1 + lesser) : log(1 + lesser));
    const double log_excess = integral->log_load + log_share;
    const double location = law[LAW_LOG_A] - law[LAW_SLOPE] * log_excess;
    return (ObservedPart){
        .share = (t > 0 ? lesser : 1) / (1 + lesser),
        .log_share = log_share,
        .limit_z = limit_score(integral, log_excess + t),
        .z = (integral->observation->response - location) * integral->precision,
        .z_from = (integral->observation->response_from - location) * integral->precision,
    };
}

typedef struct {
    double log_share[QUADRATURE_MOST_NODES];
    double limit_z[QUADRATURE_MOST_NODES];
    double z[QUADRATURE_MOST_NODES];
    double z_from[QUADRATURE_MOST_NODES];
} ObservedParts;

VECTORISED static void parts_at(ObservedParts *parts, const LimitIntegral *integral,
                                const double *t, size_t count)
{
    const size_t padded = lanes_for(count);
#pragma omp simd
    for (size_t i = 0; i < padded; i++) {
        const ObservedPart part = part_at(integral, t[i], true);
        parts->log_share[i] = part.log_share;
        parts->limit_z[i] = part.limit_z;
        parts->z[i] = part.z;
        parts->z_from[i] = part.z_from;
    }
}

static void log_integrands(double *values, const Integrand *integrand, const double *t,
                           size_t count)
{
    const LimitIntegral *integral = (const LimitIntegral *)integrand;
    const Censoring censoring = integral->observation->censoring;
    ObservedParts parts;
    parts_at(&parts, integral, t, count);
    for (size_t i = 0; i < count; i++) {
        values[i] = likelihood_log_term(FAMILY_NORMAL, censoring, parts.z[i], parts.z_from[i]) +
                    normal_log_density(parts.limit_z[i]) + parts.log_share[i];
    }
}

/* The integrand is sharpest near the likeliest limit for a failure at these cycles. */
static void find_centre(LimitIntegral *integral)
{
    const double location_share = integral->law->at[LAW_LIMIT_LOCATION] - integral->log_load;
    double t = location_share < -0.01 ? -log(expm1(-location_share)) : 4;
    double width = 1;
    for (int i = 0; i < 40; i++) {
        const ObservedPart part = part_at(integral, t, false);
        const double limit_rate = part.share * integral->limit_precision;
        const double life_rate =
            -(1 - part.share) * integral->law->at[LAW_SLOPE] * integral->precision;
        const double bend =
            part.z * life_rate * part.share - part.limit_z * limit_rate * (1 - part.share);
        width = 1 / sqrt(limit_rate * limit_rate + life_rate * life_rate + larger(bend, 0));

        const double step = (part.limit_z * limit_rate + part.z * life_rate) * width * width;
        t -= clamp(step, -1.5, 1.5);
        if (fabs(step) < 0.5 * width) {
            break;
        }
    }
    integral->integrand.centre = t;
    integral->integrand.width = fmin(width, 1);
}

static LimitIntegral integral_at(const CurveLaw *law, double load)
{
    return (LimitIntegral){
        .integrand = {.log_values = log_integrands},
        .law = law,
        .log_load = log(load),
        .scale = exp(law->at[LAW_LOG_SCALE]),
        .limit_scale = exp(law->at[LAW_LOG_LIMIT_SCALE]),
        .precision = exp(-law->at[LAW_LOG_SCALE]),
        .limit_precision = exp(-law->at[LAW_LOG_LIMIT_SCALE]),
    };
}

/* The share of parts whose limit is above the load. */
static LikelihoodTerm immune_term(const LimitIntegral *integral)
{
    return likelihood_term(FAMILY_NORMAL, CENSORING_RIGHT,
                           limit_score(integral, integral->log_load), 0);
}

/* The log-likelihood, and in `nodes` the part of it that is due to parts that can fail. */
static double integrate(Quadrature *nodes, LimitIntegral *integral, const Observation *observation)
{
    integral->observation = observation;
    find_centre(integral);
    const double *law = integral->law->at;
    const double value = quadrature_run(nodes, &integral->integrand) - law[LAW_LOG_LIMIT_SCALE];
    if (observation->censoring == CENSORING_RIGHT) {
        return log_sum(value, immune_term(integral).value);
    }
    return observation->censoring == CENSORING_NONE ? value - law[LAW_LOG_SCALE] : value;
}

static void add_observation(Curvature *total, LimitIntegral *integral,
                            const Observation *observation)
{
    Quadrature nodes;
    Curvature means = {.value = integrate(&nodes, integral, observation)};
    double immune_share = 0;
    if (observation->censoring == CENSORING_RIGHT) {
        const double z = limit_score(integral, integral->log_load);
        const TermDerivatives limit =
            likelihood_derivatives(FAMILY_NORMAL, CENSORING_RIGHT, z, 0, integral->limit_scale);
        immune_share = exp(immune_term(integral).value - means.value);
        curve_add_terms(&means, immune_share, immune_share, &(TermDerivatives){0}, &limit, 0);
    }
    ObservedParts parts;
    parts_at(&parts, integral, nodes.x, nodes.count);
    for (size_t k = 0; k < nodes.count; k++) {
        if (nodes.shares[k] > 1e-13) {
            const TermDerivatives life =
                likelihood_derivatives(FAMILY_NORMAL, observation->censoring, parts.z[k],
                                       parts.z_from[k], integral->scale);
            const TermDerivatives limit = likelihood_derivatives(
                FAMILY_NORMAL, CENSORING_NONE, parts.limit_z[k], 0, integral->limit_scale);
            const double share = (1 - immune_share) * nodes.shares[k];
            curve_add_terms(&means, share, share, &life, &limit,
                            integral->log_load + parts.log_share[k]);
        }
    }

    total->value += observation->weight * means.value;
    for (size_t i = 0; i < CURVE_MOST_PARAMETERS; i++) {
        total->gradient[i] += observation->weight * means.gradient[i];
        for (size_t j = 0; j <= i; j++) {
            const double second = means.hessian.at[i][j] - means.gradient[i] * means.gradient[j];
            total->hessian.at[i][j] += observation->weight * second;
            total->hessian.at[j][i] = total->hessian.at[i][j];
        }
    }
}

static void curvature_at(Curvature *curvature, const CurveLaw *law, const SnField *field)
{
    *curvature = (Curvature){.value = law->at[LAW_SLOPE] > 0 ? 0 : -HUGE_VAL};
    for (size_t i = 0; i < field->level_count && isfinite(curvature->value); i++) {
        LimitIntegral integral = integral_at(law, field->levels[i].load);
        for (size_t k = 0; k < field->levels[i].count; k++) {
            add_observation(curvature, &integral, &field->levels[i].observations[k]);
        }
    }
}

static double log_likelihood(const CurveLaw *law, const SnField *field)
{
    Quadrature nodes;
    double sum = law->at[LAW_SLOPE] > 0 ? 0 : -HUGE_VAL;
    for (size_t i = 0; i < field->level_count && isfinite(sum); i++) {
        LimitIntegral integral = integral_at(law, field->levels[i].load);
        for (size_t k = 0; k < field->levels[i].count; k++) {
            const Observation *observation = &field->levels[i].observations[k];
            sum += observation->weight * integrate(&nodes, &integral, observation);
        }
    }
    return sum;
}

static double score_at(const CurveLaw *law, double load, double log_cycles)
{
    if (!(load > 0)) {
        return -HUGE_VAL;
    }
    Quadrature nodes;
    LimitIntegral integral = integral_at(law, load);
    Observation observation = {.censoring = CENSORING_LEFT, .response = log_cycles};
    const double log_failed = integrate(&nodes, &integral, &observation);
    if (log_failed < -1e-3) {
        return normal_score_of_log(log_failed);
    }
    observation.censoring = CENSORING_RIGHT;
    return -normal_score_of_log(integrate(&nodes, &integral, &observation));
}

const CurveScatter random_limit_scatter = {log_likelihood, curvature_at, score_at};
