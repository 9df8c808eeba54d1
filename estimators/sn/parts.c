/* Moments and risk are integrals over the normal score of the strength. No parameter moves their
 * range, so their derivatives are sums over the same nodes. */
#include "estimators/sn/parts.h"

#include <math.h>

#include "estimators/core/likelihood.h"
#include "estimators/risk/stress_strength.h"
#include "estimators/sn/quadrature.h"

/* A node with less of the integral is left out of its derivatives. */
static const double NEGLIGIBLE_SHARE = 1e-11;

/* Adds the derivatives of f(inner) to the sum, given those of f. */
static inline void add_through(Curvature *restrict sum, const Curvature *restrict inner,
                               double first, double second)
{
    for (size_t i = 0; i < PART_VARIABLES; i++) {
        sum->gradient[i] += first * inner->gradient[i];
#pragma omp simd
        for (size_t j = 0; j < PART_VARIABLES; j++) {
            sum->hessian.at[i][j] +=
                first * inner->hessian.at[i][j] + second * inner->gradient[i] * inner->gradient[j];
        }
    }
}

/* Of ln P(part < load). It is left out where it is below 1e-16 of ln Φ(score). */
ALWAYS_INLINE LikelihoodTerm term_below(const StrengthParts *parts, double z, double score)
{
    const double least = larger(score, 0);
    const bool is_negligible =
        parts->family == FAMILY_NORMAL && z > 0 && z * z > least * least + 75;
    return is_negligible ? (LikelihoodTerm){0}
                         : likelihood_term(parts->family, CENSORING_LEFT, z, 0);
}

/* By implicit differentiation: the parts' log probabilities must keep their sum. */
static void differentiate_log_load(Curvature *curvature, const StrengthParts *parts, double score,
                                   double log_load)
{
    double z[PART_COUNT];
    LikelihoodTerm terms[PART_COUNT];
    double rise = 0;
    for (size_t k = 0; k < PART_COUNT; k++) {
        z[k] = (log_load - parts->of[k].location) / parts->of[k].scale;
        terms[k] = term_below(parts, z[k], score);
        rise += terms[k].by_z / parts->of[k].scale;
    }
    for (size_t k = 0; k < PART_COUNT; k++) {
        curvature->gradient[2 * k] = terms[k].by_z / (parts->of[k].scale * rise);
        curvature->gradient[2 * k + 1] = z[k] * curvature->gradient[2 * k];
    }
    for (size_t k = 0; k < PART_COUNT; k++) {
        const double precision = 1 / parts->of[k].scale;
        double moves[PART_VARIABLES]; /* of z */
        for (size_t i = 0; i < PART_VARIABLES; i++) {
            const double own = i == 2 * k ? 1 : i == 2 * k + 1 ? z[k] : 0;
            moves[i] = (curvature->gradient[i] - own) * precision;
        }
        const double bend = terms[k].by_z_z / rise;
        for (size_t i = 0; i < PART_VARIABLES; i++) {
            curvature->hessian.at[i][2 * k + 1] += curvature->gradient[2 * k] * moves[i];
            curvature->hessian.at[2 * k + 1][i] += curvature->gradient[2 * k] * moves[i];
            for (size_t j = 0; j < PART_VARIABLES; j++) {
                curvature->hessian.at[i][j] -= bend * moves[i] * moves[j];
            }
        }
    }
}

/* ln P(failed) is concave in ln load, so Halley's method rises to the root from a start below it.
 * After a step of 1e-4 of the narrower part's scale, it is within about 1e-12 of that. */
double parts_log_load(Curvature *curvature, const StrengthParts *parts, double score)
{
    const LogStrength *of = parts->of;
    const double wanted = normal_log_survival(-score);
    const double z = family_at_score(parts->family, score);
    double log_load = larger(of[0].location + z * of[0].scale, of[1].location + z * of[1].scale);
    const double precisions[PART_COUNT] = {1 / of[0].scale, 1 / of[1].scale};
    const double last_step = 1e-4 * smaller(of[0].scale, of[1].scale);
    double step = HUGE_VAL;
    for (int i = 0; i < 50 && fabs(step) > last_step; i++) {
        double miss = wanted;
        double rise = 0;
        double bend = 0;
        for (size_t k = 0; k < PART_COUNT; k++) {
            const LikelihoodTerm term =
                term_below(parts, (log_load - of[k].location) * precisions[k], score);
            miss -= term.value;
            rise += term.by_z * precisions[k];
            bend += term.by_z_z * precisions[k] * precisions[k];
        }
        const double squared = rise * rise;
        step = squared > 0 ? miss * rise / larger(squared + miss * bend / 2, squared / 2) : 0;
        log_load += step;
    }
    if (curvature != NULL) {
        differentiate_log_load(curvature, parts, score, log_load);
    }
    return log_load;
}

/* The first two moments of strength / median − 1. Gives ln median. */
static double deviation_moments(Curvature *first, Curvature *second, const StrengthParts *parts)
{
    const double log_median = parts_log_load(NULL, parts, 0);
    for (int node = FIRST_MOMENT_NODE; node <= LAST_MOMENT_NODE; node++) {
        const double score = node * MOMENT_STEP;
        const double weight = MOMENT_STEP * exp(normal_log_density(score));
        Curvature of_load = {0};
        const double ratio = exp(parts_log_load(&of_load, parts, score) - log_median);
        first->value += weight * (ratio - 1);
        second->value += weight * (ratio - 1) * (ratio - 1);
        add_through(first, &of_load, weight * ratio, weight * ratio);
        add_through(second, &of_load, 2 * weight * ratio * (ratio - 1),
                    2 * weight * ratio * (2 * ratio - 1));
    }
    return log_median;
}

double parts_log_mean(Curvature *curvature, const StrengthParts *parts)
{
    Curvature first = {0};
    Curvature second = {0};
    const double log_median = deviation_moments(&first, &second, parts);
    const double mean = 1 + first.value;
    add_through(curvature, &first, 1 / mean, -1 / (mean * mean));
    return log_median + log(mean);
}

double parts_log_sd(Curvature *curvature, const StrengthParts *parts)
{
    Curvature first = {0};
    Curvature second = {0};
    const double log_median = deviation_moments(&first, &second, parts);
    const double variance = second.value - first.value * first.value;
    add_through(&second, &first, -2 * first.value, -2);
    add_through(curvature, &second, 0.5 / variance, -0.5 / (variance * variance));
    return log_median + log(variance) / 2;
}

/* Over the score of the greater part or, where they are added, over that of each in turn. */
typedef struct {
    Integrand integrand;
    const StrengthParts *parts;
    const ServiceLoad *load;
    double limit_score; /* the one given, with that limit, where the line's score is free */
    double limit;
} PartsRisk;

static double part_at(const LogStrength *part, double score)
{
    return exp(part->location + score * part->scale);
}

static double given_strength(const Integrand *integrand, double score)
{
    const PartsRisk *risk = (const PartsRisk *)integrand;
    const double strength = risk->parts->are_added
                                ? risk->limit + part_at(&risk->parts->of[1], score)
                                : exp(parts_log_load(NULL, risk->parts, score));
    return normal_log_density(score) + service_load_log_exceedance(risk->load, strength);
}

static PartsRisk with_limit(const PartsRisk *risk, double score)
{
    return (PartsRisk){{given_strength, .width = 1},
                       risk->parts,
                       risk->load,
                       score,
                       part_at(&risk->parts->of[0], score)};
}

static double given_limit(const Integrand *integrand, double score)
{
    const PartsRisk given = with_limit((const PartsRisk *)integrand, score);
    Quadrature nodes;
    return normal_log_density(score) + quadrature_run(&nodes, &given.integrand);
}

static void differentiate_strength(Curvature *strength, const PartsRisk *risk, double score)
{
    if (!risk->parts->are_added) {
        Curvature of_log = {0};
        strength->value = exp(parts_log_load(&of_log, risk->parts, score));
        add_through(strength, &of_log, strength->value, strength->value);
        return;
    }
    const double scores[PART_COUNT] = {risk->limit_score, score};
    const double values[PART_COUNT] = {risk->limit, part_at(&risk->parts->of[1], score)};
    for (size_t k = 0; k < PART_COUNT; k++) {
        const size_t location = 2 * k;
        const size_t scale = location + 1;
        strength->value += values[k];
        strength->gradient[location] = strength->hessian.at[location][location] = values[k];
        strength->gradient[scale] = values[k] * scores[k];
        strength->hessian.at[location][scale] = strength->gradient[scale];
        strength->hessian.at[scale][location] = strength->gradient[scale];
        strength->hessian.at[scale][scale] = strength->gradient[scale] * scores[k];
    }
}

/* Adds the derivatives of that share of the risk, over the whole risk. */
static void differentiate_risk(Curvature *sum, const PartsRisk *risk, const Quadrature *nodes,
                               double share)
{
    for (size_t i = 0; i < nodes->count; i++) {
        const double weight = share * nodes->shares[i];
        if (weight > NEGLIGIBLE_SHARE && risk->integrand.log_value == given_limit) {
            const PartsRisk given = with_limit(risk, nodes->x[i]);
            Quadrature inner;
            quadrature_run(&inner, &given.integrand);
            differentiate_risk(sum, &given, &inner, weight);
        } else if (weight > NEGLIGIBLE_SHARE) {
            Curvature strength = {0};
            differentiate_strength(&strength, risk, nodes->x[i]);
            const double step = 1e-3 * smaller(risk->load->population.sd, strength.value);
            const double middle = service_load_log_exceedance(risk->load, strength.value);
            const double above = service_load_log_exceedance(risk->load, strength.value + step);
            const double below = service_load_log_exceedance(risk->load, strength.value - step);
            const double slope = (above - below) / (2 * step);
            const double bend = (above - 2 * middle + below) / (step * step);
            add_through(sum, &strength, weight * slope, weight * (bend + slope * slope));
        }
    }
}

double parts_index(Curvature *curvature, const StrengthParts *parts, const ServiceLoad *load)
{
    const PartsRisk risk = {
        {parts->are_added ? given_limit : given_strength, .width = 1}, parts, .load = load};
    Quadrature nodes;
    const double log_risk = quadrature_run(&nodes, &risk.integrand);
    const double index = index_of_log_probability(log_risk);
    const bool is_held = index != -normal_score_of_log(log_risk);
    if (curvature != NULL && !is_held) {
        Curvature of_risk = {0};
        differentiate_risk(&of_risk, &risk, &nodes, 1);
        const double hazard = normal_tail(index).hazard;
        add_through(curvature, &of_risk, -1 / hazard, index / (hazard * hazard));
    }
    return index;
}
